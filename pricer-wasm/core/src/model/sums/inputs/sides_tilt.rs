//! The spread as it would be, were its factor to carry its two sides towards each other.

use super::factor::{ByFactor, Factor};
use super::sides::Sides;
use crate::number::{BySide, Lanes, Real};

/// The number of changes.
pub const CHANGES: usize = 5;

pub struct SidesTilt<T> {
    /// The share of the way that the tilt carries the sides towards each other.
    fraction: f64,
    pub sides: Sides<T>,
    /// Each side's log growth, each side's mean of today's `u`, and the deviation's log growth. The
    /// first four are in today's deviations, and all are halved.
    changes: [T; CHANGES],
}

impl<T: Real> SidesTilt<T> {
    pub fn new(fraction: f64, terms: usize, zero: T) -> Self {
        Self { fraction, sides: Sides::new(terms, zero), changes: [zero; CHANGES] }
    }

    /// Grows each holding by `exp(fraction × u (distance - side × s/2 - u/2))`, and returns the changes.
    #[inline(never)]
    pub fn find<L: Lanes>(
        &mut self,
        lanes: L,
        (today, distance): (&Factor<T>, T),
        (sides, covariance): (&[T], &[T]),
    ) -> [T; CHANGES] {
        lanes.vectorize(
            #[inline(always)]
            || {
                let (shares, zero) = (&mut self.sides.factor.shares, distance.constant(0.0));
                let (mut growth, mut leaves) = (BySide::splat(zero), BySide::splat(zero));
                for (i, (holding, &side)) in shares.iter_mut().zip(sides).enumerate() {
                    let leaf = today.nodes[i].leaf;
                    let lag = side.times_plus(today.deviation, leaf).times(0.5);
                    *holding = today.shares[i] * (leaf * (distance - lag)).times(self.fraction).exp();
                    growth.add(side, *holding * side);
                    leaves.add(side, *holding * side * leaf);
                }
                let per_growth = BySide { long: growth.long.inverse(), short: growth.short.inverse() };
                for (share, &side) in shares.iter_mut().zip(sides) {
                    *share = *share * per_growth.of(side);
                }
                self.sides.find(lanes, sides, covariance);
                let scale = today.per_deviation.times(0.5);
                self.changes = [
                    growth.long.ln() * scale,
                    growth.short.ln() * scale,
                    leaves.long * per_growth.long * scale,
                    leaves.short * per_growth.short * scale,
                    (self.sides.factor.deviation * today.per_deviation).ln().times(0.5),
                ];
                self.changes
            },
        )
    }

    /// Carries the derivatives in the changes and in the tilt's `log_shares` back. Adds to `by_today`,
    /// and returns the derivative in the distance. The last change's part in the tilt's deviation is
    /// left to the caller.
    #[inline(never)]
    pub fn reverse<L: Lanes>(
        &self,
        lanes: L,
        (today, distance, sides): (&Factor<T>, T, &[T]),
        (by_changes, by_log_shares): (&[T; CHANGES], &[T]),
        by_today: &mut ByFactor<T>,
    ) -> T {
        lanes.vectorize(
            #[inline(always)]
            || {
                let scale = today.per_deviation.times(0.5);
                let by_leaves = BySide { long: by_changes[2] * scale, short: by_changes[3] * scale };
                // Raising one holding dilutes every share on its side.
                let mut dilution = BySide {
                    long: by_changes[2] * self.changes[2] - by_changes[0] * scale,
                    short: by_changes[3] * self.changes[3] - by_changes[1] * scale,
                };
                for (&by_log_share, &side) in by_log_shares.iter().zip(sides) {
                    dilution.add(side, by_log_share);
                }
                let (mut by_distance, mut by_lag) = (distance.constant(0.0), distance.constant(0.0));
                for (i, (node, &side)) in today.nodes.iter().zip(sides).enumerate() {
                    let share = self.sides.factor.shares[i] * side;
                    let by_leaf = by_leaves.of(side) * share;
                    let by_log_holding = by_log_shares[i] + by_leaf * node.leaf - dilution.of(side) * share;
                    let by_exponent = by_log_holding.times(self.fraction);
                    let centre = distance - (side * today.deviation).times(0.5);
                    by_today.log_shares[i] = by_today.log_shares[i] + by_log_holding;
                    by_today.nodes[i].leaf =
                        by_today.nodes[i].leaf + by_leaf + by_exponent * (centre - node.leaf);
                    by_distance = by_exponent.times_plus(node.leaf, by_distance);
                    by_lag = by_exponent.times_plus(node.leaf * side, by_lag);
                }
                let scaled = crate::number::dot(&by_changes[..4], &self.changes);
                let halved = by_lag.times_plus(today.deviation, by_changes[4]).times(0.5);
                by_today.log_deviation = by_today.log_deviation - scaled - halved;
                by_distance
            },
        )
    }
}
