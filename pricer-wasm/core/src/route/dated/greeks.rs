//! From the sensitivities to the terms back to the Greeks.
//!
//! A reverse pass gives the price's derivatives in each asset's [`Leg`]. The legs' own slopes in the
//! rate, the volatility and the date then give rho, the vegas and theta. Each pool's line is held
//! fixed: the pooled price is right for any line near the best one.

use super::{Dated, Leg};
use crate::formula::Sensitivities;
use crate::market::Shift;
use crate::number::{add_scaled, dot};
use crate::route::Greeks;

/// The price's derivatives in one asset's leg.
struct ByLeg {
    log_forwards: Vec<f64>,
    /// The derivative in each step's variance, through the asset's own terms, and in its root, through other
    /// assets' terms.
    vols: Vec<[f64; 2]>,
}

impl Dated<'_> {
    /// Overwrites `greeks`, and returns the sensitivities to each asset's risky spot.
    pub fn greeks(&self, value: &Sensitivities, greeks: &mut Greeks) -> Sensitivities {
        let (n, terms, maturity) = (self.legs.len(), self.terms.len(), self.trade.contract.maturity);
        let mut by_asset = Sensitivities { price: value.price, ..Sensitivities::new(0.0, n, true) };
        for (k, term) in self.terms.iter().enumerate() {
            by_asset.cash_deltas[term.asset] += value.cash_deltas[k];
            for (l, (other, slope)) in self.terms.iter().zip(&value.by_covariance[k * terms..]).enumerate() {
                by_asset.by_covariance[term.asset * n + other.asset] += slope;
                if other.asset < term.asset {
                    greeks.cega += 2.0 * slope * self.overlap(k, l);
                }
            }
        }

        // Scaling all amounts and the strike scales the price alike, and leaves a digital's as it is.
        let scaled = if self.trade.contract.product.is_digital() { 0.0 } else { value.price };
        let (strike, by_log_strike) = (self.strike(), scaled - value.cash_deltas.iter().sum::<f64>());
        let by_strike = if strike == 0.0 { 0.0 } else { by_log_strike / strike };
        let [rate, vol, today] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]
            .map(|[rate, vol, today]| Shift { rate, vol, today });
        let by_discount = |shift| value.price * self.trade.market.log_discount(maturity, shift).slope;
        (greeks.rho, greeks.theta) = (by_discount(rate), by_discount(today));
        for asset in 0..n {
            let by = self.reverse(asset, value);
            let slope = |shift| self.slope(asset, &by, by_strike, shift);
            greeks.vegas[asset] = slope(vol);
            greeks.rho += slope(rate);
            greeks.theta += slope(today);
            greeks.gammas[asset] =
                2.0 * by_asset.by_covariance[asset * n + asset] / self.risky_spots[asset].powi(2);
        }
        by_asset
    }

    fn reverse(&self, asset: usize, value: &Sensitivities) -> ByLeg {
        let (vols, count) = (&self.legs[asset].vols, self.terms.len());
        let mut by =
            ByLeg { log_forwards: vec![0.0; self.steps.before.len()], vols: vec![[0.0; 2]; vols.len()] };
        for (k, term) in self.terms.iter().enumerate().filter(|(_, term)| term.asset == asset) {
            let exposures = &self.exposures[k];
            let (mut own, mut others) = (vec![0.0; exposures.len()], vec![0.0; exposures.len()]);
            for (l, &slope) in value.by_covariance[k * count..][..count].iter().enumerate() {
                match self.terms[l].asset == asset {
                    true => add_scaled(&mut own, slope, &self.exposures[l]),
                    false => add_scaled(&mut others, slope * self.correlation(k, l), &self.loadings[l]),
                }
            }
            // The running sums of the derivatives in the exposures, and their sum times the exposures.
            let (mut running, mut weighted) = (vec![0.0], 0.0);
            for (step, &exposure) in exposures.iter().enumerate() {
                let length = self.steps.length(step, Shift::default()).value;
                let pulls = [length * own[step], 2.0 * length.sqrt() * others[step]];
                add_scaled(&mut by.vols[step], exposure, &pulls);
                let by_exposure = 2.0 * pulls[0] * vols[step][0].value + pulls[1] * vols[step][1].value;
                running.push(running[step] + by_exposure);
                weighted += by_exposure * exposure;
            }
            for (fixing, part) in (term.first..).zip(&term.mix) {
                by.log_forwards[fixing] +=
                    part * (value.cash_deltas[k] + running[self.steps.before[fixing]] - weighted);
            }
        }
        by
    }

    /// How fast the price moves through one asset, with the discount to maturity held fixed.
    fn slope(&self, asset: usize, by: &ByLeg, by_strike: f64, shift: Shift) -> f64 {
        let Leg { forwards, escrows, vols } = self.leg(asset, shift);
        let mut slope = 0.0;
        for (fixing, (forward, escrow)) in forwards.iter().zip(escrows).enumerate() {
            slope += by.log_forwards[fixing] * forward.slope / forward.value;
            slope -= by_strike * self.amount(asset, fixing) * escrow.slope;
        }
        for (step, ([variance, vol], by)) in vols.iter().zip(&by.vols).enumerate() {
            // The covariances are proportional to the step's length. The other asset has half of a pair's.
            let length = self.steps.length(step, shift);
            let by_log_length = by[0] * variance.value + 0.5 * by[1] * vol.value;
            slope += dot(by, &[variance.slope, vol.slope]) + by_log_length * length.slope / length.value;
        }
        slope
    }
}
