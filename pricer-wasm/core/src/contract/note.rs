//! A structured note: a bond whose coupons, life and redemption depend on the basket's level.

use super::{Average, Barrier, MOMENT, Payout};
use serde::{Deserialize, Serialize};

/// One date on which a note reads its level. Amounts are shares of the notional. Model files store the fields by
/// their order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Observation {
    /// Years from today.
    pub time: f64,
    /// The date's own coupon.
    pub coupon: f64,
    /// The coupon is paid at this level and above it. Infinite if the date has no coupon.
    pub coupon_level: f64,
    /// The note is called at this level and above it. Infinite if the date has no call.
    pub call_level: f64,
    /// What a call pays beyond the notional.
    pub premium: f64,
}

/// What a note will do, under the pricing measure.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcomes {
    /// For each observation, the chance that it calls the note.
    pub autocall: Vec<f64>,
    /// For each observation, the chance that it pays a coupon.
    pub coupon: Vec<f64>,
    /// The chance that less than the notional is repaid.
    pub loss: f64,
    /// The mean time until the call or the last observation, in years.
    pub life: f64,
}

/// A note's terms. Amounts are shares of the notional.
#[derive(Clone, Debug)]
pub struct Note {
    /// In the basket's currency.
    pub notional: f64,
    /// The observations to come, the last of which is at maturity. A note that has ended has none.
    pub observations: Vec<Observation>,
    /// Whether a coupon that is paid brings the missed ones with it.
    pub memory: bool,
    /// What is owed from missed coupons.
    pub missed: f64,
    /// A knock-in. With one, capital is lost only after a touch.
    pub barrier: Option<Barrier>,
    /// What a note that was never called pays at maturity, after a touch or with no barrier.
    pub redemption: Payout,
    /// What an untouched barrier adds to the redemption.
    pub bonus: f64,
    /// The issuer's spread, which is added to the rate at which payments are discounted.
    pub funding: f64,
    /// Years from each observation to its payment.
    pub settlement: f64,
    /// The fixings, if the redemption sees their mean.
    pub average: Option<Average>,
    /// The time and the amount of each payment that an observation has decided since the note was given.
    pub due: Vec<[f64; 2]>,
    /// The outcomes of those observations, each of which is certain.
    pub decided: Outcomes,
}

impl Note {
    /// The redemption if the barrier is never touched, and the redemption if it is. With no barrier both are the latter.
    pub fn payouts(&self) -> [Payout; 2] {
        let protected = Payout { base: 1.0 + self.bonus, gearing: 0.0, ..self.redemption };
        [if self.barrier.is_some() { protected } else { self.redemption }, self.redemption]
    }

    /// The note after `elapsed` years, in which the level follows `level_at`. An observation at the end of those years
    /// has been made. A payment that falls within them stays in the note, as money in hand.
    pub(super) fn after(&self, elapsed: f64, maturity: f64, level_at: &dyn Fn(f64) -> f64) -> Self {
        let mut note = self.clone();
        note.barrier = self.barrier.as_ref().map(|barrier| barrier.after(elapsed, maturity, level_at));
        note.average = self.average.as_ref().map(|average| average.after(elapsed, MOMENT, level_at));
        while note.observations.first().is_some_and(|next| next.time <= elapsed + MOMENT) {
            note.observe(level_at(note.observations[0].time));
        }
        note.observations.iter_mut().for_each(|observation| observation.time -= elapsed);
        note.due.iter_mut().for_each(|[time, _]| *time = (*time - elapsed).max(0.0));
        note
    }

    /// Makes the next observation, at this `level`.
    pub fn observe(&mut self, level: f64) {
        let Observation { time, coupon, coupon_level, call_level, premium } = self.observations.remove(0);
        let (owed, pays_coupon, is_called) =
            (self.missed + coupon, level >= coupon_level, level >= call_level);
        self.missed = if self.memory && !pays_coupon { owed } else { 0.0 };
        self.decided.coupon.push(f64::from(pays_coupon));
        self.decided.autocall.push(f64::from(is_called));
        let mut paid = if pays_coupon { owed } else { 0.0 };
        if is_called {
            paid += 1.0 + premium;
            let count = self.decided.coupon.len() + self.observations.drain(..).len();
            self.decided.coupon.resize(count, 0.0);
            self.decided.autocall.resize(count, 0.0);
        } else if self.observations.is_empty() {
            let last =
                self.average.as_ref().map_or(level, |average| average.past_total / average.past as f64);
            let repaid =
                self.payouts()[usize::from(self.barrier.as_ref().is_some_and(|own| own.touched))].at(last);
            (paid, self.decided.loss) = (paid + repaid, f64::from(repaid < 1.0));
        }
        self.due.push([time + self.settlement, paid]);
    }
}
