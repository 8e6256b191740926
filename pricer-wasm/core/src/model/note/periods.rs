//! A note's life, cut at each date on which its level decides something. Between two such dates its value solves the PDE.

use super::Terms;
use super::terms::SAME_DATE;
use crate::contract::{Observation, Payoff};
use crate::number::{merge, sorted};

/// The time up to one date, and what that date decides. Amounts are in the network's unit of money.
#[derive(Clone, Debug)]
pub struct Period {
    /// Years from the day of training to the period's date.
    pub end: f64,
    /// The period's length in years.
    pub length: f64,
    /// The date's coupon.
    pub coupon: f64,
    /// The coupon is paid at this level and above it. Infinite if the date has no coupon.
    pub coupon_level: f64,
    /// The note is called at this level and above it. Infinite with no call, and at maturity, where the payout holds it.
    pub call_level: f64,
    /// What a call pays, apart from the coupon.
    pub call_pays: f64,
    /// Whether the barrier is watched on the date. At maturity the payout holds that.
    pub is_watched: bool,
    /// The time and the amount of each coupon within the period that is paid at any level.
    pub fixed_coupons: Vec<[f64; 2]>,
    /// A rough figure for the coupons that the note will pay after the period's date, if it is not called on it.
    pub(super) later_coupons: f64,
    /// The level of the first coupon on the period's date or after it. Infinite if none is left.
    pub(super) next_coupon_level: f64,
}

/// A level at which the payouts jump or bend.
#[derive(Clone, Copy, Debug)]
pub struct Knot {
    /// The level.
    pub level: f64,
    /// What each payout gains as the level rises past this one.
    pub(super) jumps: [f64; 2],
    /// What each payout's slope gains there.
    pub(super) bends: [f64; 2],
}

/// Two payouts at maturity: that after a touch, and what an untouched barrier adds to it.
#[derive(Clone, Debug)]
pub struct Payouts {
    /// Below every knot: each payout at a level of zero, and each payout's slope.
    pub(super) lines: [[f64; 2]; 2],
    /// In rising order.
    pub knots: Vec<Knot>,
}

impl Terms {
    /// Whether the value depends on a touch before maturity. A barrier that is watched only then is part of the payout.
    pub fn has_touches(&self) -> bool {
        self.barrier.is_some() && self.single_dates() != [self.maturity]
    }

    /// Whether an `observation` pays the same at every level, and so need not end a period.
    pub(super) fn is_fixed(&self, observation: &Observation) -> bool {
        let Observation { coupon_level, call_level, .. } = *observation;
        !self.memory && call_level == f64::INFINITY && !(0.0 < coupon_level && coupon_level < f64::INFINITY)
    }

    /// The periods, in their order.
    pub(super) fn periods(&self) -> Vec<Period> {
        let (mut ends, watched) = (vec![self.maturity], self.single_dates());
        merge(&mut ends, watched);
        self.observations
            .iter()
            .filter(|own| !self.is_fixed(own))
            .for_each(|own| merge(&mut ends, &[own.time]));
        ends.reverse();
        ends.dedup_by(|earlier, later| *later - *earlier <= SAME_DATE || *earlier <= SAME_DATE);
        let (mut periods, mut later_coupons) = (Vec::new(), 0.0);
        let next_coupon_level = |end: f64| {
            let later = self.observations.iter().filter(|own| own.time >= end - SAME_DATE);
            later.map(|own| own.coupon_level).find(|level| level.is_finite()).unwrap_or(f64::INFINITY)
        };
        for (at, &end) in ends.iter().enumerate() {
            let (start, is_now) =
                (ends.get(at + 1).unwrap_or(&0.0), |time: f64| (time - end).abs() <= SAME_DATE);
            let observed = self.observations.iter().find(|own| is_now(own.time));
            let within =
                self.observations.iter().filter(|own| *start < own.time && own.time < end - SAME_DATE);
            let period = Period {
                end,
                length: end - start,
                coupon: observed.map_or(0.0, |own| own.coupon),
                coupon_level: observed.map_or(f64::INFINITY, |own| own.coupon_level),
                call_level: observed.filter(|_| at > 0).map_or(f64::INFINITY, |own| own.call_level),
                call_pays: observed.map_or(0.0, |own| 1.0 + own.premium),
                is_watched: at > 0 && watched.iter().any(|&time| is_now(time)),
                fixed_coupons: within.map(|own| [own.time, own.coupon]).collect(),
                later_coupons,
                next_coupon_level: next_coupon_level(end),
            };
            let survives = if period.call_level.is_finite() { 0.8 } else { 1.0 };
            later_coupons = survives * later_coupons + period.coupon + period.fixed_total();
            periods.push(period);
        }
        periods.reverse();
        periods
    }

    /// Whether the level can be zero or below.
    pub(super) fn is_spread(&self) -> bool {
        self.payoff == Payoff::Arithmetic && self.weights.iter().any(|&weight| weight < 0.0)
    }

    /// What is paid at maturity, with the call and the barrier of that date.
    pub(super) fn payouts_at_maturity(&self) -> Payouts {
        let is_watched = self.spacing().is_some() || self.single_dates().last() == Some(&self.maturity);
        let (barrier, last) = (self.barrier.as_ref().filter(|_| is_watched), self.observations.last());
        let has_touches = self.has_touches();
        let paid = |level: f64| {
            let [untouched, touched] = self.payouts.map(|payout| payout.at(level));
            let untouched = match barrier.filter(|own| level < own.levels[0] || own.levels[1] < level) {
                // The rebate of a barrier that is watched always is a condition on the barrier, and no payout.
                Some(barrier) => touched + if self.spacing().is_some() { 0.0 } else { barrier.rebate },
                None => untouched,
            };
            let paid = match last.filter(|last| level >= last.call_level) {
                Some(last) => [1.0 + last.premium, 0.0],
                None if has_touches => [touched, untouched - touched],
                None => [untouched, 0.0],
            };
            paid.map(|amount| amount / self.money)
        };
        let mut levels = Vec::from_iter(self.payouts.iter().flat_map(|payout| payout.breaks(0.0)));
        levels.extend(barrier.iter().flat_map(|own| own.levels).chain(last.map(|last| last.call_level)));
        levels.retain(|level| level.is_finite() && (self.is_spread() || *level > 1e-9 * self.money));
        let mut levels = sorted(&levels);
        levels.dedup_by(|later, earlier| *later - *earlier <= 1e-7 * earlier.abs());

        // The line of each payout through two points between the levels `at - 1` and `at`.
        let lines = |at: usize| {
            let first = levels.first().map_or(1.0, |level| level - self.money);
            let from = if at > 0 { levels[at - 1] } else { first * f64::from(self.is_spread()) };
            let to = levels.get(at).copied().unwrap_or(from + self.money.max(from.abs()));
            let (low, high) = (0.75 * from + 0.25 * to, 0.25 * from + 0.75 * to);
            let slopes = [0, 1].map(|kind| (paid(high)[kind] - paid(low)[kind]) / (high - low));
            [[0, 1].map(|kind| paid(low)[kind] - slopes[kind] * low), slopes]
        };
        let knot = |(at, &level): (usize, &f64)| {
            let (below, above) = (lines(at), lines(at + 1));
            let notable = |change: f64, scale: f64| if (change * scale).abs() > 1e-7 { change } else { 0.0 };
            let bends = [0, 1].map(|kind| above[1][kind] - below[1][kind]);
            let jumps =
                [0, 1].map(|kind| notable(above[0][kind] - below[0][kind] + bends[kind] * level, 1.0));
            let bends = bends.map(|bend| notable(bend, self.money.max(level.abs())));
            (jumps != [0.0; 2] || bends != [0.0; 2]).then_some(Knot { level, jumps, bends })
        };
        Payouts { lines: lines(0), knots: levels.iter().enumerate().filter_map(knot).collect() }
    }
}

impl Period {
    /// The sum of the period's fixed coupons.
    pub(super) fn fixed_total(&self) -> f64 {
        self.fixed_coupons.iter().map(|[_, amount]| amount).sum()
    }
}
