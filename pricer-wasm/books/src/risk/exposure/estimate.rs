//! Means and quantiles of a sample, with their standard errors.

use crate::risk::check_finite;
use pricer_core::error::Result;

/// A number that was estimated from independent paths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The estimate.
    pub value: f64,
    /// The estimate's sampling error. The pricer's own error is far smaller, and is not in it.
    pub std_error: f64,
}

impl Estimate {
    /// The mean of two values or more.
    pub(super) fn mean(sample: &[f64]) -> Result<Self> {
        // Measured from the first value, the mean of a constant is that constant exactly.
        let (count, first) = (sample.len() as f64, sample[0]);
        let value = first + sample.iter().map(|x| x - first).sum::<f64>() / count;
        let squares: f64 = sample.iter().map(|x| (x - value).powi(2)).sum();
        check_finite(squares)?;
        Ok(Self { value, std_error: (squares / (count * (count - 1.0))).sqrt() })
    }

    /// The quantile at each of `levels`. Reorders the sample.
    ///
    /// The rank of a true quantile in a sample is binomial, so the values one standard deviation of
    /// rank to either side lie one standard error from it.
    pub(super) fn quantiles(sample: &mut [f64], levels: &[f64]) -> Vec<Self> {
        let last = sample.len() - 1;
        let ranks = |&level: &f64| {
            let (rank, spread) = (level * last as f64, (level * (1.0 - level) * last as f64).sqrt());
            [rank - spread, rank, rank + spread]
        };
        // Levels are usually high, and nothing below the lowest rank needs to be in order.
        let lowest = levels.iter().map(|level| ranks(level)[0] as usize).fold(last - 1, usize::min);
        sample.select_nth_unstable_by(lowest, f64::total_cmp).2.sort_unstable_by(f64::total_cmp);
        let at = |rank: f64| {
            let below = (rank as usize).min(last - 1);
            sample[below] + (rank - below as f64) * (sample[below + 1] - sample[below])
        };
        let quantile = |[low, value, high]: [f64; 3]| Self { value, std_error: 0.5 * (high - low).abs() };
        levels.iter().map(|level| quantile(ranks(level).map(at))).collect()
    }
}
