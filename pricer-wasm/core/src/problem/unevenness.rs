//! How far a basket is from one lognormal asset, in the ways that matter to early exercise.

use crate::number::{dot, variance_along};

/// The convexity of the assets' own moves changes a basket's volatility by about this many times its share of the variance.
const CONVEXITY: f64 = 1.5;

/// A basket's volatility and its yield both change as its assets move apart.
pub struct Unevenness {
    /// The slopes of the logarithm of the basket's volatility, in each asset's log price.
    pub of_vol: Vec<f64>,
    /// The slopes of the basket's yield × years, in each asset's log price.
    pub of_dividends: Vec<f64>,
    shares: Vec<f64>,
    /// The variance of the basket's log return until maturity, at today's shares.
    variance: f64,
}

impl Unevenness {
    /// For assets with these `shares` of the basket, this `covariance` of their log returns until maturity, and these
    /// yields × years.
    pub fn new(shares: Vec<f64>, covariance: &[f64], dividends: &[f64]) -> Self {
        let (variance, mean) = (variance_along(covariance, &shares), dot(&shares, dividends));
        let (mut of_vol, mut of_dividends) = (shares.clone(), shares.clone());
        for (asset, row) in covariance.chunks_exact(shares.len()).enumerate() {
            of_vol[asset] *= dot(row, &shares) / variance - 1.0;
            of_dividends[asset] *= dividends[asset] - mean;
        }
        Self { of_vol, of_dividends, shares, variance }
    }

    /// The usual changes of the volatility's logarithm and of the dividends, if the log returns have this `covariance`.
    pub fn under(&self, covariance: &[f64]) -> [f64; 2] {
        let n = self.shares.len();
        let links = Vec::from_iter(covariance.chunks_exact(n).map(|row| dot(row, &self.shares)));
        // Moves that leave the level unchanged at first still move it by their squares.
        let mut squares = 0.0;
        for (at, entry) in covariance.iter().enumerate() {
            let (i, j) = (at / n, at % n);
            squares +=
                self.shares[i] * self.shares[j] * (entry - links[i] * links[j] / self.variance).powi(2);
        }
        let deviation = |slopes: &[f64]| variance_along(covariance, slopes).max(0.0).sqrt();
        [
            deviation(&self.of_vol).hypot(CONVEXITY * 0.5 * squares / self.variance),
            deviation(&self.of_dividends),
        ]
    }
}
