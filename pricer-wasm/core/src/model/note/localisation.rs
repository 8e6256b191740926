//! A note's value as closed forms, which hold its jumps, plus the network's outputs times factors that vanish where those
//! closed forms are exact. The trainer runs this code on jets, and the pricer on plain numbers.
//!
//! The value is `bond + owed × coupon + untouched × protection`. `owed` is the next coupon with any missed ones, and
//! `untouched` is one until the barrier is touched. Each of the three parts solves the PDE by itself.

use super::law::Law;
use super::stand_in::StandIn;
use super::survival::Survival;
use super::{Layout, Offsets, PerAsset, Smooth};

/// The network's outputs.
pub const OUTPUTS: usize = 12;

/// The parts of the value: the bond, the coupon and the protection.
pub const PARTS: usize = 3;

/// The part of the value that each output adds to.
pub const PART_OF_OUTPUT: [usize; OUTPUTS] = [0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2];

/// The number of the [`Localised::signs`].
pub const SIGNS: usize = 15;

/// The size of a usual correction to the closed forms, so that the network's outputs are near one.
const CORRECTION: f64 = 0.1;

/// One note in one market, at one moment.
#[derive(Clone, Copy, Debug)]
pub struct State<T = f64> {
    /// The place of the present period.
    pub period: usize,
    /// Years until the period's date.
    pub wait: T,
    /// Years since the curves and the surfaces were quoted.
    pub age: T,
    /// The logarithm of the size of each holding.
    pub logs: PerAsset<T>,
    /// The logarithm of each asset's price over the forward that its surface had for this moment.
    pub moneyness: PerAsset<T>,
    /// The market.
    pub offsets: Offsets,
}

/// The value of each part is its closed form, plus each of its outputs times that output's factor.
pub struct Localised<T = f64> {
    /// The closed form of each part.
    pub closed_forms: [T; PARTS],
    /// The factor on each output.
    pub factors: [T; OUTPUTS],
    /// Numbers near one on which the network's error may depend. The last two count only before a touch.
    pub signs: [f64; SIGNS],
    /// See [`Survival::room`]. Infinite unless a barrier is watched always.
    pub room: f64,
    /// Whether the state is within the region in which the protection solves the PDE.
    pub is_protected: bool,
}

impl Layout {
    /// The closed forms and the factors at a `state`. The network's `inputs` are overwritten.
    pub fn localise<T: Smooth>(&self, state: &State<T>, inputs: &mut Vec<T>) -> Localised<T> {
        let (zero, terms) = (T::fixed(0.0), &self.model.terms);
        let (now, next) = (&self.periods[state.period], self.periods.get(state.period + 1));
        let (wait, life) = (state.wait, state.wait + (terms.maturity - now.end));
        let rate = self.discount_rate() + state.offsets.discount;
        inputs.clear();
        let market = StandIn::new(self, state);
        market.write_inputs(inputs);
        let write_scores = |inputs: &mut Vec<T>, law: &Law<T>, level: f64| {
            inputs.extend(
                law.scores(level)[..law.assets.scores()].iter().map(|&score| (score * 0.5).squashed()),
            );
        };

        // The chances of a call and of a coupon, on the next date and on the one after it.
        let (following, until_then) =
            (next.unwrap_or(now), wait + next.map_or(now.length, |next| next.length));
        let mut chances = |is_read: bool, levels: [f64; 2]| {
            let [soon, then] = [(wait, levels[0]), (until_then, levels[1])].map(|(years, level)| {
                if !is_read {
                    return T::fixed(f64::from(level <= 0.0));
                }
                let law = market.law(years, level);
                write_scores(inputs, &law, level);
                law.chance(level)
            });
            let chances = [soon, then * f64::from(next.is_some())];
            inputs.extend(chances.iter().filter(|_| is_read).map(|&chance| chance * 2.0 + -1.0));
            chances
        };
        let [called, then_called] = chances(self.has_calls, [now.call_level, following.call_level]);
        let [pays, then_pays] = chances(self.has_coupon_levels, [now.coupon_level, following.coupon_level]);
        let [discount, then_discount] = [wait, until_then].map(|years| (years * -rate).exponential());

        // Maturity: the two payouts as European options, and how near the level is to their jumps.
        let at_maturity = market.law(life, self.marks.first().copied().unwrap_or(0.0));
        market.write_vols(inputs, &at_maturity);
        let (whole, [constants, slopes]) = (at_maturity.lognormal(), self.payouts.lines);
        let (mut europeans, mut edges) =
            ([0, 1].map(|kind| whole.forward * slopes[kind] + constants[kind]), [zero; 2]);
        for knot in &self.payouts.knots {
            let (chance, call) = (at_maturity.chance(knot.level), at_maturity.call(&whole, knot.level));
            for kind in 0..2 {
                europeans[kind] = europeans[kind] + chance * knot.jumps[kind] + call * knot.bends[kind];
                edges[kind] = edges[kind] + chance.doubt() * knot.jumps[kind].abs();
            }
            inputs.push(chance * 2.0 + -1.0);
        }
        let [redemption, protection] = europeans.map(|european| european * (life * -rate).exponential());
        self.marks.iter().for_each(|&level| write_scores(inputs, &at_maturity, level));
        if terms.weights.len() > 1 {
            inputs.extend(whole.shares[..terms.weights.len()].iter().map(|&share| share * 2.0 + -0.7));
        }
        inputs.push((whole.forward * self.level_scale[1] + self.level_scale[0]).squashed());

        // The barrier.
        let (mut safe, mut room, mut rebate) = (T::fixed(f64::from(self.has_touches)), f64::INFINITY, zero);
        if let Some(barrier) = terms.barrier.as_ref().filter(|_| self.has_touches) {
            if let Some(spacing) = self.spacing {
                let survival = Survival::new(&at_maturity, barrier.levels, spacing, &market.correlation);
                (safe, room, rebate) = (survival.chance, survival.room, survival.chance.complement());
            } else {
                let soon = market.law(wait, self.marks.first().copied().unwrap_or(0.0));
                for (level, never) in barrier.levels.into_iter().zip([f64::NEG_INFINITY, f64::INFINITY]) {
                    if level.is_finite() {
                        write_scores(inputs, &soon, if now.is_watched { level } else { never });
                    }
                }
                if now.is_watched {
                    safe = soon.chance(barrier.levels[0]) - soon.chance(barrier.levels[1]);
                }
                rebate = safe.complement() * discount;
                inputs.push(safe * 2.0 + -1.0);
            }
            rebate = rebate * (barrier.rebate / terms.money);
        }

        // Time.
        let (to_date, to_maturity) =
            ((wait * now.length.recip()).root(), (life * terms.maturity.recip()).root());
        let (periods_left, last) =
            ((self.periods.len() - 1 - state.period) as f64, f64::from(next.is_none()));
        inputs.push(to_maturity * 2.0 + -1.0);
        if self.periods.len() > 1 {
            let progress = 2.0 * now.end / terms.maturity - 1.0;
            inputs.extend([
                to_date * 2.0 + -1.0,
                T::fixed(2.0 / (1.0 + periods_left) - 1.0),
                T::fixed(progress),
            ]);
        }

        let (goes_on, goes_further) = (called.complement(), then_called.complement());
        let afterwards = next.map_or(redemption, |next| {
            let on_next_date = then_called * next.call_pays + then_pays * next.coupon + next.fixed_total();
            (on_next_date + goes_further * then_pays * next.later_coupons) * then_discount
                + goes_further * redemption
        });
        let remembers = f64::from(next.is_some() && (terms.memory || now.coupon_level == f64::INFINITY));
        let (stays_owed, protected) = (goes_on * pays.complement() * remembers, goes_on * safe);
        let (bond, curved) = (f64::from(self.has_bond), wait * f64::from(self.has_carry_curves));
        let factors = [
            goes_on * to_maturity * bond,
            goes_on * edges[0] * 4.0,
            called.doubt() * 2.0,
            goes_on * then_called.doubt() * 2.0,
            curved * bond,
            pays.doubt() * 4.0,
            stays_owed * 4.0,
            curved,
            protected * to_maturity,
            protected * edges[1] * 4.0,
            protected * safe.complement() * (self.touch_size * 4.0),
            safe * (called.doubt() * 2.0 + goes_on * protection * (4.0 * (1.0 - last))),
        ];
        let [distance, extremeness, vols, correlations] = self.remoteness(state);
        let signs = [
            1.0,
            (goes_on.value() + 0.01).sqrt(),
            4.0 * called.doubt().value(),
            4.0 * (goes_on * pays.doubt()).value(),
            (4.0 * edges[0].value()).min(2.0),
            to_maturity.value().sqrt(),
            to_date.value(),
            last,
            distance,
            extremeness,
            vols,
            correlations,
            (goes_on * then_pays).value(),
            4.0 * safe.doubt().value(),
            (4.0 * (protected * edges[1]).value()).min(2.0),
        ];
        Localised {
            closed_forms: [
                discount * called * now.call_pays + goes_on * afterwards,
                discount * pays + stays_owed * then_discount * then_pays,
                protected * goes_further * protection + rebate,
            ],
            factors: factors.map(|factor| factor * CORRECTION),
            signs,
            room,
            is_protected: self.has_touches && (self.spacing.is_none() || safe.value() > 0.0),
        }
    }

    /// How unusual a `state` is: its spots' squared distance, its market's mean squared offset, and the mean offsets of its
    /// volatilities and of its correlations. Each is a share of its limit.
    fn remoteness<T: Smooth>(&self, state: &State<T>) -> [f64; 4] {
        let (ranges, offsets, n) =
            (self.model.outline.ranges, &state.offsets, self.model.outline.assets.len());
        let elapsed = self.periods[state.period].end - state.wait.value();
        let (mut squares, mut vols, mut correlations) = (0.0, 0.0, 0.0);
        for i in 0..n {
            let vol = offsets.vols[i] / ranges.vols.max(0.005);
            let correlation = offsets.correlation[i].iter().sum::<f64>() / (n.max(2) - 1) as f64;
            let correlation = correlation / ranges.correlation.max(0.005);
            (vols, correlations) = (vols + vol, correlations + correlation);
            squares += vol * vol + 0.5 * correlation * correlation;
        }
        let distance = self.spots.distance(&state.logs.map(T::value), elapsed);
        [2.0 * distance * distance, squares / n as f64, vols / n as f64, correlations / n as f64]
    }
}
