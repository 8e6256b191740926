//! What a note's network is asked for one trade, and how its answers make a valuation. The Greeks are central differences.

use crate::contract::MOMENT;
use crate::market::Shift;
use crate::model::note::{Answer, Asset, Declined, Layout, NoteNetwork, Placed, State};
use crate::number::{Real, Taylor};
use crate::pricer::{Detail, Request, Source, Tolerance, Valuation};
use crate::remark::Remark;
use crate::route::Trade;
use std::borrow::Cow;

/// A spot moves by this share of its standard deviation until the next date, within these limits.
const SPOT_STEP: (f64, [f64; 2]) = (0.1, [1e-3, 1e-2]);

/// The steps in a volatility and in the correlation, and in the rate.
const MARKET_STEP: f64 = 2e-3;
const RATE_STEP: f64 = 1e-3;

/// A trade that a network covers, with the states at which the network is needed.
pub struct Question<'a> {
    /// The trade once today's level has decided what it can.
    pub trade: Cow<'a, Trade>,
    pub placed: Placed,
    pub detail: Detail,
}

impl<'a> Question<'a> {
    /// The question for a trade as it was `given`, if the `network` covers it.
    pub fn of(network: &NoteNetwork, given: &'a Trade, detail: Detail) -> Option<Self> {
        let product = &given.contract.product;
        let is_observed =
            product.note().and_then(|note| note.observations.first()).is_some_and(|own| own.time <= MOMENT);
        let is_watched = product.barrier().is_some_and(|own| {
            own.dates().is_none_or(|dates| dates.first().is_some_and(|&time| time <= MOMENT))
        });
        // Settling copies the trade, which is a large part of one price.
        let trade =
            if is_observed || is_watched { Cow::Owned(given.settled_today()) } else { Cow::Borrowed(given) };
        let placed = network.layout.place(&trade).ok().filter(|_| !trade.contract.product.is_over())?;
        Some(Self { trade, placed, detail })
    }

    /// The step in each spot's logarithm, and in the time.
    fn steps(&self, layout: &Layout, room: f64) -> (Vec<f64>, f64) {
        let State { wait, offsets, .. } = &self.placed.state;
        let step = |(asset, offset): (&Asset, &f64)| {
            let vol = asset.vol + offset;
            (SPOT_STEP.0 * vol * wait.sqrt()).clamp(SPOT_STEP.1[0], SPOT_STEP.1[1]).min(0.25 * room * vol)
        };
        (layout.model.outline.assets.iter().zip(&offsets.vols).map(step).collect(), (0.02 * wait).min(2e-3))
    }

    /// Appends the moved states for the Greeks, each up and then down: every spot, every volatility, today's date, the
    /// rate, the correlation, and on request every pair of spots.
    fn add_moves(&self, layout: &Layout, room: f64, places: &mut Vec<Placed>) {
        let ((steps, time_step), assets) = (self.steps(layout, room), &layout.model.outline.assets);
        let n = assets.len();
        let mut add = |change: &dyn Fn(&mut State, f64)| {
            for way in [1.0, -1.0] {
                let mut moved = self.placed;
                change(&mut moved.state, way);
                places.push(moved);
            }
        };
        (0..n).for_each(|i| add(&|state, way| state.logs[i] += way * steps[i]));
        (0..n).for_each(|i| add(&|state, way| state.offsets.vols[i] += way * MARKET_STEP));
        add(&|state, way| state.wait -= way * time_step);
        add(&|state, way| {
            state.offsets.discount += way * RATE_STEP;
            (0..n)
                .filter(|&i| assets[i].follows_rate())
                .for_each(|i| state.offsets.carries[i] += way * RATE_STEP);
        });
        let pairs = || (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
        add(&|state, way| pairs().for_each(|(i, j)| state.offsets.correlation[i][j] += way * MARKET_STEP));
        for (i, j) in pairs().filter(|_| self.detail == Detail::CrossGammas) {
            add(&|state, way| [i, j].into_iter().for_each(|k| state.logs[k] += way * steps[k]));
        }
    }

    /// Today's value of the payments that are certain before the next date, as the market moves by `shift`.
    fn certain(&self, shift: Shift) -> Taylor<f64> {
        let zero = Taylor::fixed(0.0);
        let Some(note) = self.trade.contract.product.note() else { return zero };
        let fixed = note.observations.iter().take_while(|own| own.time < self.placed.state.wait - 3e-4);
        let payments =
            fixed.map(|own| [own.time + note.settlement, own.coupon]).chain(note.due.iter().copied());
        payments.fold(zero, |total, [time, amount]| {
            total + self.trade.log_discount_of_payment(time, shift).exp().times(note.notional * amount)
        })
    }

    /// The money that the network's value stands for, after the delay in settlement.
    fn money(&self, layout: &Layout) -> f64 {
        let settlement = layout.model.terms.settlement;
        self.placed.money * self.trade.log_discount_of_payment(settlement, Shift::default()).value.exp()
    }

    /// The error bar of the network's `answer`, or why that is not taken. `wanted` is a share of the size.
    fn error_bar(&self, layout: &Layout, answer: &Answer, wanted: f64) -> Result<f64, Declined> {
        if answer.room < layout.least_room() {
            return Err(Declined::NearBarrier);
        }
        // The bar was measured with usual amounts of missed coupons. More than all the coupons are no usual amount.
        let coupons = layout.periods.iter().map(|period| period.coupon).sum::<f64>() + 1e-9;
        let excess = (self.placed.weights[1] / coupons).max(1.0);
        let error_bar = excess * self.money(layout) * answer.error_bar;
        match error_bar / (wanted * self.trade.size()) {
            times if times <= 1.0 && answer.value.is_finite() => Ok(error_bar),
            times => Err(Declined::WideBar(times)),
        }
    }

    /// The valuation, from the `answer` today and those at the states of [`Self::add_moves`].
    fn valuation(&self, layout: &Layout, answer: &Answer, error_bar: f64, moved: &[Answer]) -> Valuation {
        let (money, n) = (self.money(layout), self.trade.assets());
        let (mut deltas, mut greeks, mut cross_gammas) = Default::default();
        if !moved.is_empty() {
            let (steps, time_step) = self.steps(layout, answer.room);
            let slope =
                |at: usize, step: f64| money * (moved[2 * at].value - moved[2 * at + 1].value) / (2.0 * step);
            let bend =
                |at: usize| money * (moved[2 * at].value + moved[2 * at + 1].value - 2.0 * answer.value);
            let mut found = Vec::from_iter((0..n).map(|i| slope(i, steps[i])));
            (0..n).for_each(|i| found.push(bend(i) / (steps[i] * steps[i]) - found[i]));
            found.extend((0..n).map(|i| slope(n + i, MARKET_STEP)));
            let delay = layout.model.terms.settlement * money * answer.value;
            found.extend([
                slope(2 * n, time_step) + self.certain(Shift { today: 1.0, ..Shift::default() }).slope,
                slope(2 * n + 1, RATE_STEP) - delay
                    + self.certain(Shift { rate: 1.0, ..Shift::default() }).slope,
                slope(2 * n + 2, MARKET_STEP),
            ]);
            let pairs = (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).zip(2 * n + 3..moved.len() / 2);
            found.extend(
                pairs.map(|((i, j), at)| (bend(at) - bend(i) - bend(j)) / (2.0 * steps[i] * steps[j])),
            );
            (deltas, greeks, cross_gammas) =
                self.trade.bumped_greeks(&found, self.detail == Detail::CrossGammas);
        }
        let has_rolling_theta = !moved.is_empty() && layout.model.outline.has_age();
        Valuation {
            // No note or option is worth less than nothing.
            price: (money * answer.value).max(0.0) + self.certain(Shift::default()).value,
            error_bar,
            implied_vol: None,
            source: Source::Network,
            std_error: None,
            notes: Vec::from_iter(has_rolling_theta.then_some(Remark::RollingTheta)),
            deltas,
            greeks,
            cross_gammas,
            early: None,
            outcomes: None,
        }
    }
}

/// The valuation of each of the `questions` by the `network`, or why it is not taken.
pub fn ask(
    network: &NoteNetwork,
    questions: &[Question],
    request: Request,
) -> Vec<Result<Valuation, Declined>> {
    let (layout, wanted) = (&network.layout, request.tolerance.unwrap_or(Tolerance::LOOSE).share());
    let answers = network.answers(&Vec::from_iter(questions.iter().map(|own| own.placed)));
    let mut moves = Vec::new();
    let valuation = |(question, answer): (&Question, &Answer)| {
        let error_bar = question.error_bar(layout, answer, wanted)?;
        if question.detail == Detail::Price {
            return Ok(question.valuation(layout, answer, error_bar, &[]));
        }
        moves.clear();
        question.add_moves(layout, answer.room, &mut moves);
        let moved = network.answers(&moves);
        match moved.iter().all(|own| own.room > 0.0) {
            true => Ok(question.valuation(layout, answer, error_bar, &moved)),
            false => Err(Declined::NearBarrier),
        }
    };
    questions.iter().zip(&answers).map(valuation).collect()
}
