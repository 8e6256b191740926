//! A barrier option, a note, or an option under local volatility: payments that depend on the level on many dates.

use super::Date;
use crate::contract::{Barrier, MOMENT, Payoff, Payout};
use crate::market::LocalVol;

/// One of a note's observations. Amounts are in money.
#[derive(Clone, Copy, Debug)]
pub struct Observed {
    /// The observation's place among the dates.
    pub date: usize,
    /// Today's value of one unit of money that the observation decides to pay.
    pub discount: f64,
    /// The date's coupon. That of the first observation includes what was missed before today.
    pub coupon: f64,
    /// The coupon is paid at this level and above it. Infinite if there is no coupon.
    pub coupon_level: f64,
    /// The note is called at this level and above it. Infinite if there is no call.
    pub call_level: f64,
    /// What a call pays, apart from the coupon.
    pub call_pays: f64,
}

/// The mean level that a payout sees: `known`, plus the level on each of some `dates` times the date's share.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the formula above has every field")]
pub struct Fixings {
    pub known: f64,
    pub dates: Vec<(usize, f64)>,
}

/// Payments that depend on the path of a level. Only a note has observations.
#[derive(Clone, Debug)]
pub struct Watched {
    /// How the holdings make up the level.
    pub payoff: Payoff,
    /// Each asset's power in a geometric basket.
    pub powers: Vec<f64>,
    /// Between the assets' returns, row after row.
    pub correlation: Vec<f64>,
    /// From today to maturity. They need not hold the barrier's dates.
    pub dates: Vec<Date>,
    /// Each asset's local volatility on the dates. Empty if no asset has one.
    pub local: Vec<Option<LocalVol>>,
    /// The barrier, unless there is none or it has been decided.
    pub barrier: Option<Barrier>,
    /// What a touch pays at once.
    pub rebate: f64,
    /// A note's observations, in their order.
    pub observations: Vec<Observed>,
    /// Whether a coupon that is paid brings the missed ones with it.
    pub memory: bool,
    /// What is paid at maturity, with no call before: if the barrier was never touched, and if it was.
    pub payouts: [Payout; 2],
    /// Today's value of one unit of money in those payouts.
    pub discount: f64,
    /// The fixings, if the payouts see their mean and not the last level.
    pub fixings: Option<Fixings>,
    /// Today's value of the payments that are already decided.
    pub certain: f64,
    /// The contract's size. A note that repays less than its size makes a loss.
    pub size: f64,
}

/// The place of `time` among some `dates`, if one of them is at that moment.
pub fn place_of(dates: &[Date], time: f64) -> Option<usize> {
    let at = dates.partition_point(|date| date.time < time - MOMENT);
    dates.get(at).filter(|date| date.time <= time + MOMENT).map(|_| at)
}

impl Watched {
    /// The number of assets.
    pub fn assets(&self) -> usize {
        self.powers.len()
    }

    /// An `asset`'s local volatility, if it has one.
    pub fn local_vol(&self, asset: usize) -> Option<&LocalVol> {
        self.local.get(asset)?.as_ref()
    }

    /// Whether a payment may jump as the path moves.
    pub fn has_jumps(&self) -> bool {
        let has_window = self.payouts.iter().flat_map(|own| own.window).any(f64::is_finite);
        self.barrier.is_some() || !self.observations.is_empty() || has_window
    }

    /// The place of the last date.
    pub fn last(&self) -> usize {
        self.dates.len() - 1
    }

    /// Each holding's value today.
    pub fn holdings(&self) -> Vec<f64> {
        self.dates[0]
            .forwards
            .iter()
            .zip(&self.dates[0].escrows)
            .map(|(risky, escrow)| risky + escrow)
            .collect()
    }

    /// Today's level.
    pub fn level(&self) -> f64 {
        self.payoff.level(&self.holdings(), &self.powers)
    }

    /// The standard deviation of an `asset`'s log return from today to a `date`.
    pub fn deviation(&self, asset: usize, date: usize) -> f64 {
        self.dates[..=date].iter().map(|date| date.deviations[asset].powi(2)).sum::<f64>().sqrt()
    }

    /// The largest standard deviation of an asset's log return until maturity.
    pub fn largest_deviation(&self) -> f64 {
        (0..self.assets()).map(|asset| self.deviation(asset, self.last())).fold(0.0, f64::max)
    }

    /// The same contract after each of some assets has moved by its share of its spot.
    pub fn with_spots_moved(&self, moves: &[(usize, f64)]) -> Self {
        let mut moved = self.clone();
        for date in &mut moved.dates {
            moves.iter().for_each(|&(asset, share)| date.forwards[asset] *= 1.0 + share);
        }
        moved
    }
}

/// A contract in today's market and in slightly moved ones, with the differences that give its Greeks.
pub struct Bumped {
    /// The contract in today's market comes first. All have the same dates.
    pub options: Vec<Watched>,
    /// For each Greek, the places of some `options`, each with the weight of its price.
    pub stencils: Vec<Vec<(usize, f64)>>,
}

impl Bumped {
    /// From each option's price: the cash deltas, the cash gammas, the vegas, theta, rho, cega, and then the cash
    /// gamma of each pair of assets, as far as those were asked for.
    pub fn greeks(&self, prices: &[f64]) -> Vec<f64> {
        let greek = |stencil: &Vec<(usize, f64)>| {
            stencil.iter().map(|&(at, weight)| weight * (prices[at] - prices[0])).sum()
        };
        self.stencils.iter().map(greek).collect()
    }
}
