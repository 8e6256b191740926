//! The smoothed payoff of a basket's put.
//!
//! Along the first factor a basket is convex, so the put is exercised on one interval.

use super::{Conditional, Sums};
use crate::number::{Float, Lanes, Real};

impl<L: Lanes> Conditional<'_, L> {
    /// Adds the holdings at the present levels to `sums`, and returns the put's value there.
    #[inline(always)]
    pub(super) fn add_interval(&mut self, weight: L::Wide, sums: &mut Sums<L::Wide>) -> L::Wide {
        let high = self.root(1.0, weight);
        let low = if self.has_one_root { None } else { Some(self.root(-1.0, weight).min(high)) };
        let exercised = between(low, high, 0.0);
        sums.exercised = weight.times_plus(exercised, sums.exercised);
        let mut put = exercised;
        for (asset, (sums, &loading)) in sums.holdings.iter_mut().zip(self.lead).enumerate() {
            let holding = self.levels[asset].plus(0.5 * loading * loading).exp();
            let delivered = holding * between(low, high, loading);
            *sums = [delivered.times_plus(weight, sums[0]), holding.times_plus(weight, sums[1])];
            put = put - delivered;
        }
        put
    }

    /// The end of the interval of exercise on the side of `direction`, or the far end of the
    /// reach if there is no such interval.
    ///
    /// The logarithm of the basket is convex in `z`, so Newton's method closes in from outside.
    #[inline(never)]
    fn root(&mut self, direction: f64, weight: L::Wide) -> L::Wide {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let zero = self.lanes.wide(0.0);
                let (mut z, mut slope, mut total) = (zero, zero, zero);
                // A step leaves an error of about its square, and the price errs by the square of that.
                // Only the curvature, which is taken before the last step, needs it to be tiny.
                let close = if self.curvature.is_empty() { 1e-3 } else { 1e-6 };
                for round in 0..60 {
                    let mut peak = zero.constant(-1e300);
                    for ((holding, &level), &loading) in
                        self.holdings.iter_mut().zip(&self.levels).zip(self.lead)
                    {
                        *holding = z.times_plus(zero.constant(direction * loading), level);
                        peak = peak.max(*holding);
                    }
                    (slope, total) = (zero, zero);
                    for (holding, &loading) in self.holdings.iter_mut().zip(self.lead) {
                        *holding = (*holding - peak).exp();
                        slope = holding.times_plus(zero.constant(direction * loading), slope);
                        total = total + *holding;
                    }
                    let excess = peak + total.ln();
                    // Where the basket is not rising, start again from outside; if that is where
                    // the search came from, and the put is still not exercised, it never is.
                    let outside = zero.constant(self.reach);
                    let falling = if round == 0 { outside } else { zero.if_below(excess, -outside, outside) };
                    let next = zero
                        .if_below(slope, z - excess * total / slope, falling)
                        .limit(-self.reach, self.reach);
                    let next = if round == 0 {
                        next
                    } else {
                        next.min(z.if_below(-outside.plus(-1e-9), z, outside))
                    };
                    let settled = (next - z).within(-close, close).count_ones() as usize == L::COUNT;
                    z = next;
                    if settled {
                        break;
                    }
                }
                if !self.curvature.is_empty() {
                    let density = (weight * z.normal_pdf() / (slope * total)).times(0.5);
                    let density = z.abs().if_below(zero.constant(self.reach), density, zero);
                    self.add_curvature(0, zero.if_below(slope, density, zero));
                }
                z.times(direction)
            },
        )
    }
}

/// The probability that a unit normal with this `mean` lies from `low` (if any) to `high`.
#[inline(always)]
fn between<T: Float>(low: Option<T>, high: T, mean: f64) -> T {
    let below_high = high.plus(-mean).normal_cdf();
    match low {
        Some(low) => below_high - low.plus(-mean).normal_cdf(),
        None => below_high,
    }
}
