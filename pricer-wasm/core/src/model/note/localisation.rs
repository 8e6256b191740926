//! A note's value as closed forms, which hold its jumps, plus the network's outputs times factors that vanish where those
//! closed forms are exact. The trainer runs this code on jets, and the pricer on plain numbers.
//!
//! The value is `bond + owed × coupon + untouched × protection`. `owed` is the next coupon with any missed ones, and
//! `untouched` is one until the barrier is touched. Each of the three parts solves the PDE by itself.

use super::law::Law;
use super::stand_in::StandIn;
use super::survival::Survival;
use super::{Layout, Offsets, PerAsset, Period, Smooth};

/// The network's outputs.
pub const OUTPUTS: usize = 12;

/// The parts of the value: the bond, the coupon and the protection.
pub const PARTS: usize = 3;

/// The part of the value that each output adds to.
pub const PART_OF_OUTPUT: [usize; OUTPUTS] = [0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2];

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
    /// How far from certain each of these is, from zero to about one: the next call, the next coupon, the payout's jumps, a
    /// touch, and the protection's jumps.
    pub doubts: [f64; 5],
    /// See [`Survival::room`]. Infinite unless a barrier is watched always.
    pub room: f64,
    /// Whether the state is within the region in which the protection solves the PDE.
    pub is_protected: bool,
}

/// The payout after a touch, and what an untouched barrier adds to it.
struct Europeans<T> {
    /// The mean of each payout.
    values: [T; 2],
    /// How near the level is to each payout's jumps, times their sizes.
    edges: [T; 2],
}

/// What a barrier does before maturity.
struct Touches<T> {
    /// About the chance of no touch: until maturity if the barrier is watched always, and otherwise on the next date.
    safe: T,
    /// See [`Survival::room`].
    room: f64,
    /// About the value of the rebate for that touch.
    rebate: T,
}

/// Appends an input for each score of a `level` under a `law`.
fn write_scores<T: Smooth>(inputs: &mut Vec<T>, law: &Law<T>, level: f64) {
    inputs.extend(law.scores(level)[..law.assets.scores()].iter().map(|&score| (score * 0.5).squashed()));
}

impl Layout {
    /// The closed forms and the factors at a `state`. The network's `inputs` are overwritten.
    pub fn localise<T: Smooth>(&self, state: &State<T>, inputs: &mut Vec<T>) -> Localised<T> {
        let terms = &self.model.terms;
        let (now, next) = (&self.periods[state.period], self.periods.get(state.period + 1));
        let (wait, life) = (state.wait, state.wait + (terms.maturity - now.end));
        let rate = self.discount_rate() + state.offsets.discount;
        inputs.clear();
        let market = StandIn::new(self, state);
        market.write_inputs(inputs);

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
        let [pays, then_pays] =
            chances(self.has_coupon_levels, [now.coupon_level, following.next_coupon_level]);
        let [discount, then_discount] = [wait, until_then].map(|years| (years * -rate).exponential());

        let at_maturity = market.law(life, self.main_mark());
        market.write_vols(inputs, &at_maturity);
        let Europeans { values, edges } = self.europeans(&at_maturity, inputs);
        let [redemption, protection] = values.map(|value| value * (life * -rate).exponential());
        let Touches { safe, room, rebate } =
            self.touches(&market, &at_maturity, (now, wait, discount), inputs);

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
        let doubts = [called.doubt(), goes_on * pays.doubt(), edges[0], safe.doubt(), protected * edges[1]];
        Localised {
            closed_forms: [
                discount * called * now.call_pays + goes_on * afterwards,
                discount * pays + stays_owed * then_discount * then_pays,
                protected * goes_further * protection + rebate,
            ],
            factors: factors.map(|factor| factor * CORRECTION),
            doubts: doubts.map(|doubt| (4.0 * doubt.value()).min(2.0)),
            room,
            is_protected: self.has_touches && (self.spacing.is_none() || safe.value() > 0.0),
        }
    }

    /// The level at maturity that matters most, or else zero.
    fn main_mark(&self) -> f64 {
        self.marks.first().copied().unwrap_or(0.0)
    }

    /// The two payouts under the level's `law` at maturity. Appends their `inputs`.
    fn europeans<T: Smooth>(&self, law: &Law<T>, inputs: &mut Vec<T>) -> Europeans<T> {
        let (whole, [constants, slopes], n) =
            (law.lognormal(), self.payouts.lines, self.model.terms.weights.len());
        let mut values = [0, 1].map(|kind| whole.forward * slopes[kind] + constants[kind]);
        let mut edges = [T::fixed(0.0); 2];
        for knot in &self.payouts.knots {
            let (chance, call) = (law.chance(knot.level), law.call(&whole, knot.level));
            for kind in 0..2 {
                values[kind] = values[kind] + chance * knot.jumps[kind] + call * knot.bends[kind];
                edges[kind] = edges[kind] + chance.doubt() * knot.jumps[kind].abs();
            }
            inputs.push(chance * 2.0 + -1.0);
        }
        self.marks.iter().for_each(|&level| write_scores(inputs, law, level));
        if n > 1 {
            inputs.extend(whole.shares[..n].iter().map(|&share| share * 2.0 + -0.7));
        }
        inputs.push((whole.forward * self.level_scale[1] + self.level_scale[0]).squashed());
        Europeans { values, edges }
    }

    /// What the barrier does in the period `now`, whose date has this `wait` and this `discount`. Appends its `inputs`.
    fn touches<T: Smooth>(
        &self,
        market: &StandIn<T>,
        at_maturity: &Law<T>,
        (now, wait, discount): (&Period, T, T),
        inputs: &mut Vec<T>,
    ) -> Touches<T> {
        let (terms, zero) = (&self.model.terms, T::fixed(0.0));
        let Some(barrier) = terms.barrier.as_ref().filter(|_| self.has_touches) else {
            return Touches { safe: zero, room: f64::INFINITY, rebate: zero };
        };
        let rebate = barrier.rebate / terms.money;
        if let Some(spacing) = self.spacing {
            let Survival { chance, room } =
                Survival::new(at_maturity, barrier.levels, spacing, &market.correlation);
            return Touches { safe: chance, room, rebate: chance.complement() * rebate };
        }
        let soon = market.law(wait, self.main_mark());
        let levels = if now.is_watched { barrier.levels } else { [f64::NEG_INFINITY, f64::INFINITY] };
        for side in (0..2).filter(|&side| barrier.levels[side].is_finite()) {
            write_scores(inputs, &soon, levels[side]);
        }
        let safe = soon.chance(levels[0]) - soon.chance(levels[1]);
        inputs.push(safe * 2.0 + -1.0);
        Touches { safe, room: f64::INFINITY, rebate: safe.complement() * discount * rebate }
    }
}
