//! Doubles the Sobol points of an integral until its error is small enough.

use super::Effort;
use super::points::{MAX_POINTS, SCRAMBLINGS, mean_and_error};

/// The spread of the scramblings understates the error when that comes from a few points in a tail, as
/// it does for a payoff that is not smoothed along every factor. It is multiplied by this.
const SKEW: f64 = 1.25;

/// When to stop.
#[derive(Clone, Copy)]
pub struct Aim {
    /// The standard error that is wanted.
    pub error: f64,
    /// Its operations and its least points count.
    pub effort: Effort,
}

impl Aim {
    /// The integral, its standard error, and the points that each scrambling took. `estimates` gives each
    /// scrambling's estimate from a number of points, at this `cost` for each point. The error allows for a
    /// region that no point has met, where the integrand is `missed`.
    pub(super) fn integrate(
        self,
        cost: f64,
        missed: f64,
        estimates: &mut dyn FnMut(usize) -> [f64; SCRAMBLINGS],
    ) -> (f64, f64, usize) {
        let (affordable, least) =
            (self.effort.operations / (cost * SCRAMBLINGS as f64), self.effort.least_points.min(512));
        let (mut points, mut last_spread) = (least / 2, 0.0);
        loop {
            let (mean, spread) = mean_and_error(&estimates(points));
            // A spread that falls by more than half as the points double is more likely luck than progress.
            let error = (SKEW * spread.max(0.5 * last_spread)).hypot(missed / (SCRAMBLINGS * points) as f64);
            if points >= least
                && (error <= self.error || 2 * points > MAX_POINTS || 2.0 * points as f64 > affordable)
            {
                return (mean, error, points);
            }
            (points, last_spread) = (2 * points, spread);
        }
    }
}
