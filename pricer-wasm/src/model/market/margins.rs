//! What the error bars add to the error model's answer, for sums unlike those that the model was fitted on.
//!
//! The error model learns from baskets and spreads such as markets have, and only errors above [`LEAST_BAR`].
//! So the model misses three kinds of error, and each has a margin here:
//!
//! - A hedged sum, or a sum of opposed assets, turns back as its factor moves, and has a highest or lowest
//!   value. The price changes quickly with the strike near that value.
//! - A small holding with a large variance hardly shows in the network's inputs, but has a long tail.
//! - A digital's error is a call's error over the sum's standard deviation. Where that deviation is small, a
//!   call's error far below [`LEAST_BAR`] still counts.
//!
//! The constants were fitted on draws of the styles `hedged`, `butterfly`, `opposed`, `expiring`, `lopsided`,
//! `stress` and `spread-stress`. `docs/accuracy.md` gives the results on other draws.
//!
//! [`LEAST_BAR`]: super::LEAST_BAR

use crate::number::Float;

/// A holding is volatile past this total variance plus the next constant times the sum's own total variance.
const CALM_VARIANCE: f64 = 0.45;
const CALM_PER_VARIANCE_OF_SUM: f64 = 3.5;

/// The bar for a volatile holding, over its share of the sum times the square of its excess variance.
const VOLATILE_HOLDING: f64 = 2.5e-3;

/// The share of the bar for a volatile holding that the parts of a split sum keep. They keep none of the bar for turning back: each part
/// turns at another strike, and the change from the whole sum's price is in the split's bar already.
const KEPT_IN_PARTS: f64 = 0.4;

/// The bar of a sum that turns back, in standard deviations of the sum, over `amplitude⁸` and over
/// `amplitude⁴ × correction²`.
const TURNING: [f64; 2] = [0.4, 0.03];

/// A digital's bar over `amplitude`, over `amplitude²` and over `correction²`.
const DIGITAL: [f64; 3] = [4e-4, 2e-3, 2e-3];

/// A digital's bar from the rounding of `f32`, over the ratio of the largest variance of a term to the sum's.
const ROUNDING: f64 = 1.5e-7;

/// The margins have halved where the square of the distance to the strike, in standard deviations, is this.
const SQUARED_REACH: f64 = 6.5;

/// How far a sum is from lognormal, or one sum in each SIMD lane.
#[derive(Clone, Copy)]
pub struct Departure<T> {
    /// See [`super::Inputs::amplitude`].
    pub amplitude: T,
    /// The logarithm of the network's variance over the first-order variance.
    pub correction: T,
    /// The first-order total variance.
    pub variance: T,
    /// `ln(short side / long side)`.
    pub log_moneyness: T,
}

impl<T: Float> Departure<T> {
    /// The margins of a call or a put, as shares of the long side: for a whole sum, and for a part of a split one.
    /// `deviation` is the root of the first-order variance, and `covariance` is that of the terms, which have these `shares`.
    #[inline(always)]
    pub fn plain_margins(&self, deviation: T, shares: &[T], covariance: &[T]) -> [T; 2] {
        let (calm, zero) =
            (self.variance.times(CALM_PER_VARIANCE_OF_SUM).plus(CALM_VARIANCE), deviation.constant(0.0));
        let mut volatile = zero;
        for (term, share) in shares.iter().enumerate() {
            let excess = (covariance[term * (shares.len() + 1)] - calm).max(zero);
            volatile = (excess * excess).times_plus(share.abs(), volatile);
        }
        let squared = self.amplitude * self.amplitude;
        let fourth = squared * squared;
        let turning =
            fourth * (fourth.times(TURNING[0]) + (self.correction * self.correction).times(TURNING[1]));
        let volatile = volatile.times(VOLATILE_HOLDING);
        [(turning * deviation).times_plus(self.nearness(), volatile), volatile.times(KEPT_IN_PARTS)]
    }

    /// The margin of a digital, as a share of its payment. `widest` is the largest total variance of a term.
    pub fn digital_margin(&self, widest: f64) -> T {
        let Self { amplitude, correction, variance, .. } = *self;
        let shape = amplitude * amplitude.times(DIGITAL[1]).plus(DIGITAL[0])
            + (correction * correction).times(DIGITAL[2]);
        (shape + variance.inverse().times(ROUNDING * widest)) * self.nearness()
    }

    /// One where the strike is at the forward, and falling to zero far from the forward.
    #[inline(always)]
    fn nearness(&self) -> T {
        let (squared, reach) = (self.log_moneyness * self.log_moneyness, self.variance.times(SQUARED_REACH));
        reach * reach / squared.times_plus(squared, reach * reach)
    }
}
