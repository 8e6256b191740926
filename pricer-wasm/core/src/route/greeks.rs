//! Every Greek, from the sensitivities to the spots and to the covariance.
//!
//! The Black-Scholes PDE ties them together, for any European payoff.

use crate::formula::Sensitivities;
use crate::market::Market;
use crate::number::{Real, sum};

/// The Greeks beyond the deltas, for one option or one per lane.
#[derive(Clone, Debug)]
pub struct Greeks<T = f64> {
    /// The second derivative in each spot.
    pub gammas: Vec<T>,
    /// Per 1.00 of each volatility.
    pub vegas: Vec<T>,
    /// Per year of time passing.
    pub theta: T,
    /// Per 1.00 of rate.
    pub rho: T,
    /// Per 1.00 added to every correlation between two assets.
    pub cega: T,
}

impl<T: Real> Greeks<T> {
    pub(crate) fn new(zero: T, assets: usize) -> Self {
        Self { gammas: vec![zero; assets], vegas: vec![zero; assets], theta: zero, rho: zero, cega: zero }
    }

    #[inline(always)]
    pub(crate) fn derive<C: AsRef<[T]>>(
        &mut self,
        maturity: T,
        market: &Market<T, C>,
        value: &Sensitivities<T>,
    ) {
        let (n, zero) = (market.assets(), maturity.constant(0.0));
        (self.theta, self.cega) = (market.rate * value.price, zero);
        let rows = value.by_covariance.chunks_exact(n).zip(market.correlation.as_ref().chunks_exact(n));
        for (i, (slopes, correlations)) in rows.enumerate() {
            let (mut correlated, mut others) = (zero, zero);
            for j in 0..n {
                let slope = slopes[j] * market.vols[j];
                correlated = slope.times_plus(correlations[j], correlated);
                if j != i {
                    others = others + slope;
                }
            }
            let (vol, per_spot) = (market.vols[i], market.spots[i].inverse());
            self.gammas[i] = slopes[i].times(2.0) * per_spot * per_spot;
            self.vegas[i] = correlated.times(2.0) * maturity;
            self.cega = self.cega + others * vol * maturity;
            self.theta =
                self.theta - (market.rate - market.dividends[i]) * value.cash_deltas[i] - correlated * vol;
        }
        self.rho = maturity * (sum(&value.cash_deltas) - value.price);
    }
}
