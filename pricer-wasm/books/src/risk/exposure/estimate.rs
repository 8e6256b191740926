//! Means and quantiles of a sample, with their standard errors.

use crate::risk::check_finite;
use pricer_core::error::Result;

/// With fewer scramblings than this, their spread says too little. The paths then count as independent, which
/// overstates the error.
const LEAST_SCRAMBLINGS: usize = 32;

/// A number that was estimated from paths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The estimate.
    pub value: f64,
    /// The estimate's sampling error. The error bars of the prices on the paths are not in it.
    pub std_error: f64,
}

/// One number from each of two paths or more.
pub(super) struct Sample {
    values: Vec<f64>,
    /// The values come in runs of this length, and each run is independent of the others.
    run: usize,
}

impl Sample {
    pub fn new(values: Vec<f64>, paths_per_scrambling: usize) -> Self {
        let run =
            if values.len() < LEAST_SCRAMBLINGS * paths_per_scrambling { 1 } else { paths_per_scrambling };
        Self { values, run }
    }

    pub fn mean(&self) -> Result<Estimate> {
        let mean = self.mean_of(|value| value);
        check_finite(mean.std_error).map(|_| mean)
    }

    /// The mean of a function of the values.
    fn mean_of(&self, function: impl Fn(f64) -> f64) -> Estimate {
        // Measured from the first value, the mean of a constant is that constant exactly.
        let excess = |values: &[f64], level: f64| values.iter().map(|&x| function(x) - level).sum::<f64>();
        let (count, first, runs) =
            (self.values.len() as f64, function(self.values[0]), self.values.chunks(self.run));
        let (value, freedom) = (first + excess(&self.values, first) / count, 1.0 - 1.0 / runs.len() as f64);
        let squares: f64 = runs.map(|run| excess(run, value).powi(2)).sum();
        Estimate { value, std_error: (squares / freedom).sqrt() / count }
    }

    /// The quantile at each of `levels`.
    ///
    /// The share of the paths that lie beyond a quantile has a standard error, and the values that far away in rank
    /// lie one standard error from the quantile (Woodruff 1952).
    pub fn quantiles(&self, levels: &[f64]) -> Vec<Estimate> {
        let (mut sorted, last) = (self.values.clone(), self.values.len() - 1);
        // Levels are usually high, and the values far below the lowest level need not be in order.
        let lowest = levels.iter().fold(1.0, |lowest, level| level.min(lowest)) * last as f64;
        let lowest = ((lowest - 2.0 * (last as f64).sqrt()) as usize).min(last - 1);
        sorted.select_nth_unstable_by(lowest, f64::total_cmp).2.sort_unstable_by(f64::total_cmp);
        let at = |rank: f64| {
            let below = (rank as usize).clamp(lowest, last - 1);
            sorted[below] + (rank - below as f64) * (sorted[below + 1] - sorted[below])
        };
        let quantile = |&level: &f64| {
            let (rank, value) = (level * last as f64, at(level * last as f64));
            let ranks = (self.mean_of(|x| f64::from(x > value)).std_error * last as f64).max(0.5);
            Estimate { value, std_error: 0.5 * (at(rank + ranks) - at(rank - ranks)).abs() }
        };
        levels.iter().map(quantile).collect()
    }
}
