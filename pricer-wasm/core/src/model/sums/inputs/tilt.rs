//! The basket as it would be, were its factor to carry it towards the strike.

use super::factor::{ByFactor, Factor};
use crate::number::{Lanes, Real, sum};

pub struct Tilt<T> {
    /// The share of the way that the tilt carries the basket towards the strike.
    fraction: f64,
    pub factor: Factor<T>,
    /// The basket's log growth, the mean of today's `u`, and the deviation's log growth. The first
    /// two are in today's deviations, and all are halved.
    changes: [T; 3],
}

impl<T: Real> Tilt<T> {
    pub fn new(fraction: f64, assets: usize, zero: T) -> Self {
        Self { fraction, factor: Factor::new(assets, zero), changes: [zero; 3] }
    }

    /// Grows each holding by `exp(fraction × u (distance - s/2 - u/2))`, and returns the changes.
    #[inline(never)]
    pub fn find<L: Lanes>(&mut self, lanes: L, today: &Factor<T>, distance: T, covariance: &[T]) -> [T; 3] {
        lanes.vectorize(
            #[inline(always)]
            || {
                let (shares, zero) = (&mut self.factor.shares, distance.constant(0.0));
                let centre = (distance - today.deviation.times(0.5)).times(self.fraction);
                let (bend, mut growth, mut leaves) = (zero.constant(-0.5 * self.fraction), zero, zero);
                for ((holding, &share), node) in shares.iter_mut().zip(&today.shares).zip(&today.nodes) {
                    *holding = share * (node.leaf * node.leaf.times_plus(bend, centre)).exp();
                    growth = growth + *holding;
                    leaves = holding.times_plus(node.leaf, leaves);
                }
                let (per_growth, scale) = (growth.inverse(), today.per_deviation.times(0.5));
                for share in shares {
                    *share = *share * per_growth;
                }
                self.factor.find(lanes, covariance);
                let widening = (self.factor.deviation * today.per_deviation).ln();
                self.changes = [growth.ln() * scale, leaves * per_growth * scale, widening.times(0.5)];
                self.changes
            },
        )
    }

    /// Carries the derivatives in the changes, and `by_own` in the tilt's factor, back. Adds to
    /// `by_today` and `by_covariance`, and returns the derivative in the distance.
    #[inline(never)]
    pub fn reverse<L: Lanes>(
        &self,
        lanes: L,
        (today, distance, covariance): (&Factor<T>, T, &[T]),
        (&[by_growth, by_leaves, by_widening], by_own): (&[T; 3], &mut ByFactor<T>),
        (by_today, by_covariance): (&mut ByFactor<T>, &mut [T]),
    ) -> T {
        lanes.vectorize(
            #[inline(always)]
            || {
                let ([growth, leaves, _], scale) = (self.changes, today.per_deviation.times(0.5));
                by_own.log_deviation = by_own.log_deviation + by_widening.times(0.5);
                self.factor.reverse(lanes, covariance, by_own, by_covariance);

                // Raising one holding dilutes every share.
                let dilution = by_leaves * leaves + sum(&by_own.log_shares) - by_growth * scale;
                let centre = distance - today.deviation.times(0.5);
                let mut by_distance = distance.constant(0.0);
                for (i, (node, by_node)) in today.nodes.iter().zip(&mut by_today.nodes).enumerate() {
                    let share = self.factor.shares[i];
                    let by_leaf = by_leaves * scale * share;
                    let by_log_holding = by_own.log_shares[i] + by_leaf * node.leaf - dilution * share;
                    let by_exponent = by_log_holding.times(self.fraction);
                    by_today.log_shares[i] = by_today.log_shares[i] + by_log_holding;
                    by_node.leaf = by_node.leaf + by_leaf + by_exponent * (centre - node.leaf);
                    by_distance = by_exponent.times_plus(node.leaf, by_distance);
                }
                let scaled = by_growth * growth + by_leaves * leaves;
                let halved = by_distance.times_plus(today.deviation, by_widening).times(0.5);
                by_today.log_deviation = by_today.log_deviation - scaled - halved;
                by_distance
            },
        )
    }
}
