//! Each asset's forwards at the fixings, and its volatility on the steps between them.

use crate::market::{Market, Shift};
use crate::number::{Real, Taylor, merge};

/// The time until the last fixing, cut at every fixing and wherever a volatility changes.
pub struct Steps {
    /// The time at which each step ends.
    pub ends: Vec<f64>,
    /// For each fixing, the number of steps before it.
    pub before: Vec<usize>,
}

impl Steps {
    /// `fixings` must rise, and not be empty.
    pub fn new(market: &Market, fixings: &[f64]) -> Self {
        let mut ends = Vec::new();
        merge(&mut ends, fixings);
        (0..market.assets()).for_each(|asset| merge(&mut ends, market.vol_curve(asset).times()));
        ends.retain(|&time| 0.0 < time && time <= fixings[fixings.len() - 1]);
        Self { before: fixings.iter().map(|&time| ends.partition_point(|&end| end <= time)).collect(), ends }
    }

    /// A step's length in years. As time passes, only the first one shrinks.
    pub fn length(&self, step: usize, shift: Shift) -> Taylor<f64> {
        match step {
            0 => shift.until(self.ends[0]),
            _ => Taylor::fixed(self.ends[step] - self.ends[step - 1]),
        }
    }
}

/// One asset. Its price at a fixing is a lognormal, plus the cash dividends still to come before maturity.
pub struct Leg {
    /// The lognormal's mean at each fixing.
    pub forwards: Vec<Taylor<f64>>,
    /// The value at each fixing of the cash dividends that are still to come.
    pub escrows: Vec<Taylor<f64>>,
    /// On each step, the instantaneous variance and its root.
    pub vols: Vec<[Taylor<f64>; 2]>,
}

impl Leg {
    /// The `asset` of a contract with these `fixings` and this `maturity`.
    pub fn new(
        market: &Market,
        asset: usize,
        (fixings, maturity): (&[f64], f64),
        steps: &Steps,
        shift: Shift,
    ) -> Self {
        let (curve, zero) = (market.vol_curve(asset), Taylor::fixed(0.0));
        let vols: Vec<_> = steps.ends.iter().map(|&end| curve.forward_variance(end, shift)).collect();
        let dividends = market.cash_dividends(asset, maturity, shift);
        let mut escrow = dividends.iter().fold(zero, |total, &(_, worth)| total + worth);
        let risky_spot = (-escrow).plus(market.spots[asset]);

        let (mut forwards, mut escrows) =
            (Vec::with_capacity(fixings.len()), Vec::with_capacity(fixings.len()));
        let (mut deviation, mut done, mut paid) = (zero, 0, 0);
        for (&time, &before) in fixings.iter().zip(&steps.before) {
            for (step, [_, vol]) in vols.iter().enumerate().take(before).skip(done) {
                deviation = deviation + *vol * steps.length(step, shift);
            }
            done = before;
            while let Some(&(_, worth)) = dividends.get(paid).filter(|(date, _)| *date <= time) {
                (paid, escrow) = (paid + 1, escrow - worth);
            }
            forwards.push(risky_spot * market.log_growth(asset, time, deviation, shift).exp());
            let is_paid = paid == dividends.len();
            escrows.push(if is_paid { zero } else { escrow * market.own_interest(asset, time, shift).exp() });
        }
        Self { forwards, escrows, vols }
    }
}
