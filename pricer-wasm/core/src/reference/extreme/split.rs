//! Cuts a covariance into each asset's own noise, which is independent of all else, and shared factors.

use crate::number::{eigenpairs, principal_factors};
use crate::problem::LognormalSum;

/// An eigenvalue of a correlation matrix counts as at least this, so that the matrix has an inverse.
const LEAST_EIGENVALUE: f64 = 1e-12;

pub struct Split {
    /// The standard deviation of each asset's own noise.
    pub own: Vec<f64>,
    /// Each factor's loading on every asset, the largest factor first. There is one at least.
    pub factors: Vec<Vec<f64>>,
    /// The largest standard deviation of any asset's whole log return.
    pub largest_deviation: f64,
}

impl Split {
    /// The own noises are proportional to what the other assets leave unexplained, and as large as they
    /// can be. With one correlation for all pairs, a single factor is then left.
    pub fn new(terms: &LognormalSum) -> Self {
        let (n, deviations) =
            (terms.amounts.len(), Vec::from_iter(terms.variances().into_iter().map(f64::sqrt)));
        let largest_deviation = deviations.iter().copied().fold(0.0, f64::max);
        let scaled = |units: &[f64]| {
            let entry = |at: usize| match units[at / n] * units[at % n] {
                0.0 => f64::from(at / n == at % n),
                unit => terms.covariance[at] / unit,
            };
            eigenpairs(&Vec::from_iter((0..n * n).map(entry)))
        };
        let mut precisions = vec![0.0; n];
        for (value, vector) in scaled(&deviations) {
            for (precision, entry) in precisions.iter_mut().zip(vector) {
                *precision += entry * entry / value.max(LEAST_EIGENVALUE);
            }
        }
        let mut own: Vec<f64> =
            deviations.iter().zip(precisions).map(|(whole, precision)| whole / precision.sqrt()).collect();
        let share = scaled(&own).iter().fold(1.0, |least, pair| pair.0.min(least)).max(0.0);
        let mut shared = terms.covariance.clone();
        for (asset, own) in own.iter_mut().enumerate() {
            *own *= share.sqrt();
            shared[asset * (n + 1)] -= *own * *own;
        }

        Self {
            own,
            factors: principal_factors(&shared, 1e-13 * largest_deviation.powi(2)),
            largest_deviation,
        }
    }
}
