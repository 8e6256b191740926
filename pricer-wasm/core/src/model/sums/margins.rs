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

use super::shares::Shares;
use crate::number::{Float, Lanes};

/// A holding is volatile past this total variance plus the next constant times the holdings' mean total variance.
const CALM_VARIANCE: f64 = 0.2;
const CALM_PER_MEAN_VARIANCE: f64 = 4.0;

/// The bar for a volatile holding, over its share of the sum times the square of its excess variance; and what
/// each unit of `correction²` adds to that.
const VOLATILE_HOLDING: [f64; 2] = [2.5e-3, 2e-2];

/// The bar of a sum that turns back, in standard deviations of the sum, over `amplitude⁸` and over
/// `amplitude⁴ × correction²`.
const TURNING: [f64; 2] = [0.8, 0.2];

/// The bar for turning back counts in full once the holdings that move against the sum take this share off its
/// variance.
const FULLY_OPPOSED: f64 = 0.1;

/// A digital's bar over `amplitude`, over `amplitude²` and over `correction²`.
const DIGITAL: [f64; 3] = [9e-4, 2e-3, 2e-3];

/// A digital's bar from the rounding of `f32`, over the ratio of the largest variance of a term to the sum's.
const ROUNDING: f64 = 1.5e-7;

/// The squares of the distances to the strike at which margins have halved. The margins for a volatile holding and
/// for turning back count the network's standard deviations, and a digital's margin counts first-order ones.
const VOLATILE_REACH: f64 = 2.1;
const TURNING_REACH: f64 = 6.5;
const DIGITAL_REACH: f64 = 6.5;

/// What the holdings that move against a sum take off `shares · pull`. If `pull` is `covariance × shares`, that
/// product is the sum's variance. If `pull` is the loadings on the sum's own factor, it is the standard deviation.
#[inline(always)]
pub fn opposed<T: Float>(shares: &[T], pull: &[T]) -> T {
    let zero = shares[0].constant(0.0);
    let mut total = zero;
    for (&share, &pull) in shares.iter().zip(pull) {
        total = total - (share * pull).min(zero);
    }
    total
}

/// How far a sum is from lognormal, or one sum in each SIMD lane.
#[derive(Clone, Copy)]
pub struct Departure<T> {
    /// The scale of the network's correction: see [`super::Inputs::amplitude`].
    pub amplitude: T,
    /// The logarithm of the network's variance over the first-order variance.
    pub correction: T,
    /// The first-order total variance.
    pub variance: T,
    /// `ln(short side / long side)`.
    pub log_moneyness: T,
}

impl<T: Float> Departure<T> {
    /// The margin of a call or a put, as a share of the long side. `deviation` is the root of the first-order
    /// variance, and `corrected` is the network's variance. `covariance` is that of the terms.
    #[inline(always)]
    pub fn plain_margin<L: Lanes<Wide = T>>(
        &self,
        [deviation, corrected]: [T; 2],
        Shares { shares, pull, .. }: &Shares<L>,
        covariance: &[T],
    ) -> T {
        let (zero, one) = (deviation.constant(0.0), deviation.constant(1.0));
        let squared_distance = self.log_moneyness * self.log_moneyness / corrected;
        let eighth = squared_distance * squared_distance * (squared_distance * squared_distance);
        let near_enough = eighth.times(VOLATILE_REACH.powi(-4)).plus(1.0).inverse();
        let (mut weighted, mut held) = (zero, zero);
        for (term, share) in shares.iter().enumerate() {
            weighted = covariance[term * (shares.len() + 1)].times_plus(share.abs(), weighted);
            held = held + share.abs();
        }
        let calm = (weighted / held).times(CALM_PER_MEAN_VARIANCE).plus(CALM_VARIANCE);
        let mut volatile = zero;
        for (term, &share) in shares.iter().enumerate() {
            let excess = (covariance[term * (shares.len() + 1)] - calm).max(zero);
            // A holding's long tail reaches a far strike only in the direction of the holding's own side.
            let reach = (share * self.log_moneyness).if_below(zero, near_enough, one);
            volatile = (excess * excess).times_plus(share.abs() * reach, volatile);
        }
        let (squared, change) = (self.amplitude * self.amplitude, self.correction * self.correction);
        let fourth = squared * squared;
        let turning = fourth * (fourth.times(TURNING[0]) + change.times(TURNING[1])) * deviation;
        let volatile = volatile * change.times(VOLATILE_HOLDING[1]).plus(VOLATILE_HOLDING[0]);
        let full = self.variance.times(FULLY_OPPOSED);
        let opposed = opposed(shares, pull);
        volatile + turning * opposed.min(full) / (full * eighth.times(TURNING_REACH.powi(-4)).plus(1.0))
    }

    /// The margin of a digital, as a share of its payment. `widest` is the largest total variance of a term.
    pub fn digital_margin(&self, widest: f64) -> T {
        let Self { amplitude, correction, variance, .. } = *self;
        let shape = amplitude * amplitude.times(DIGITAL[1]).plus(DIGITAL[0])
            + (correction * correction).times(DIGITAL[2]);
        let squared_distance = self.log_moneyness * self.log_moneyness / variance.times(DIGITAL_REACH);
        (shape + variance.inverse().times(ROUNDING * widest))
            / (squared_distance * squared_distance).plus(1.0)
    }
}
