//! A spread's own factor: the log of its long side over its short side.
//!
//! Its price depends only on the terms' returns against each other. Here they are measured against
//! the mean of the two sides, on which those have the loadings `s / 2` and `-s / 2`. A term's `u` is
//! its loading less its own side's. So `u` and `C` vanish where both sides are lognormal.

use super::factor::{ByFactor, Factor, Node};
use crate::number::{Lanes, Real, add_scaled, dot, product, sum};

pub struct Sides<T> {
    /// The spread's factor. The caller fills its shares, which sum to 1 on the long side and to -1 on the short one.
    pub factor: Factor<T>,
    /// The factor's nodes, with every weight positive.
    pub unsigned: Vec<Node<T>>,
    /// The covariance of the returns against the mean of the sides.
    pub centred: Vec<T>,
    /// Each term's part of the mean of the sides.
    middle: Vec<T>,
    /// `covariance × middle`.
    pull: Vec<T>,
}

/// A result's derivatives in the parts of [`Sides`] that a [`Factor`] lacks.
pub struct BySides<T> {
    pub unsigned: Vec<Node<T>>,
    pub centred: Vec<T>,
    pull: Vec<T>,
    /// `covariance × pull`.
    pulled: Vec<T>,
}

impl<T: Real> Sides<T> {
    pub fn new(terms: usize, zero: T) -> Self {
        Self {
            factor: Factor::new(terms, zero),
            unsigned: vec![Node::splat(zero); terms],
            centred: vec![zero; terms * terms],
            middle: vec![zero; terms],
            pull: vec![zero; terms],
        }
    }

    /// Works out the other fields from the shares.
    #[inline(never)]
    pub fn find<L: Lanes>(&mut self, lanes: L, sides: &[T], covariance: &[T]) {
        lanes.vectorize(
            #[inline(always)]
            || {
                let n = sides.len();
                for ((middle, &share), &side) in self.middle.iter_mut().zip(&self.factor.shares).zip(sides) {
                    *middle = (share * side).times(0.5);
                }
                product(lanes, &mut self.pull, &self.middle, covariance, n, false);
                let variance = dot(&self.pull, &self.middle);
                for (i, &own) in self.pull.iter().enumerate() {
                    let (offset, row) = (variance - own, covariance[i * n..][..n].iter().zip(&self.pull));
                    for (centred, (&entry, &other)) in self.centred[i * n..][..n].iter_mut().zip(row) {
                        *centred = entry + (offset - other);
                    }
                }
                self.factor.find(lanes, &self.centred);
                let half = self.factor.deviation.times(0.5);
                for ((node, unsigned), &side) in
                    self.factor.nodes.iter_mut().zip(&mut self.unsigned).zip(sides)
                {
                    node.leaf = node.loading - side * half;
                    *unsigned = Node { weight: node.weight * side, ..*node };
                }
            },
        );
    }

    /// Carries `by` and `by_own` back to the former's `log_shares`, adds to `by_covariance`, and
    /// leaves `by_own` at zero.
    #[inline(never)]
    pub fn reverse<L: Lanes>(
        &self,
        lanes: L,
        (sides, covariance): (&[T], &[T]),
        (by, by_own): (&mut ByFactor<T>, &mut BySides<T>),
        by_covariance: &mut [T],
    ) {
        lanes.vectorize(
            #[inline(always)]
            || {
                let (n, deviation, zero) = (sides.len(), self.factor.deviation, sides[0].constant(0.0));
                for ((by_node, by_unsigned), &side) in
                    by.nodes.iter_mut().zip(&mut by_own.unsigned).zip(sides)
                {
                    by_node.weight = by_unsigned.weight.times_plus(side, by_node.weight);
                    by_node.loading = by_node.loading + by_unsigned.loading;
                    by_node.leaf = by_node.leaf + by_unsigned.leaf;
                    *by_unsigned = Node::splat(zero);
                    // The factor's own reverse pass takes a leaf to be the loading less the whole deviation.
                    let excess = deviation * side.times(-0.5).plus(1.0);
                    by.log_deviation = by_node.leaf.times_plus(excess, by.log_deviation);
                }
                self.factor.reverse(lanes, &self.centred, by, &mut by_own.centred);

                by_own.pull.fill(zero);
                for (i, row) in by_own.centred.chunks_exact(n).enumerate() {
                    add_scaled(&mut by_own.pull, zero.plus(-1.0), row);
                    by_own.pull[i] = by_own.pull[i] - sum(row);
                }
                let by_variance = sum(&by_own.pull).times(-0.5);
                add_scaled(&mut by_own.pull, by_variance, &self.middle);
                product(lanes, &mut by_own.pulled, &by_own.pull, covariance, n, false);
                for (i, by_row) in by_covariance.chunks_exact_mut(n).enumerate() {
                    let by_middle = by_variance.times_plus(self.pull[i], by_own.pulled[i]);
                    by.log_shares[i] = by_middle.times_plus(self.middle[i], by.log_shares[i]);
                    add_scaled(by_row, by_own.pull[i], &self.middle);
                    add_scaled(by_row, zero.plus(1.0), &by_own.centred[i * n..]);
                }
                by_own.centred.fill(zero);
            },
        );
    }
}

impl<T: Real> BySides<T> {
    pub fn new(terms: usize, zero: T) -> Self {
        Self {
            unsigned: vec![Node::splat(zero); terms],
            centred: vec![zero; terms * terms],
            pull: vec![zero; terms],
            pulled: vec![zero; terms],
        }
    }
}
