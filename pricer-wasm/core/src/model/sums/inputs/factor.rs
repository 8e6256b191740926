//! A basket's own Gaussian factor.

use crate::number::{Lanes, Real, add_scaled, dot, product};

/// An asset as a node of a graph.
#[derive(Clone, Copy)]
pub struct Node<T> {
    /// `a = share / s`.
    pub weight: T,
    /// The asset's loading on the factor.
    pub loading: T,
    /// `u = loading - s`.
    pub leaf: T,
}

impl<T: Copy> Node<T> {
    pub fn splat(value: T) -> Self {
        Self { weight: value, loading: value, leaf: value }
    }
}

pub struct Factor<T> {
    /// The shares, which the caller fills and which sum to one.
    pub shares: Vec<T>,
    /// `covariance × shares`.
    pull: Vec<T>,
    /// The first-order total variance.
    pub variance: T,
    /// The factor's standard deviation, `s`.
    pub deviation: T,
    pub per_deviation: T,
    pub nodes: Vec<Node<T>>,
}

/// A result's derivatives in a factor's parts, as far as they have been gathered.
pub struct ByFactor<T> {
    pub log_shares: Vec<T>,
    pub log_deviation: T,
    pub nodes: Vec<Node<T>>,
    pull: Vec<T>,
    /// `covariance × pull`.
    pulled: Vec<T>,
}

impl<T: Real> Factor<T> {
    pub fn new(assets: usize, zero: T) -> Self {
        Self {
            shares: vec![zero; assets],
            pull: vec![zero; assets],
            variance: zero,
            deviation: zero,
            per_deviation: zero,
            nodes: vec![Node::splat(zero); assets],
        }
    }

    /// Works out the other fields from the shares.
    #[inline(always)]
    pub fn find<L: Lanes>(&mut self, lanes: L, covariance: &[T]) {
        product(lanes, &mut self.pull, &self.shares, covariance, self.shares.len(), false);
        self.variance = dot(&self.pull, &self.shares);
        self.deviation = self.variance.sqrt();
        self.per_deviation = self.deviation.inverse();
        for ((node, &share), &pull) in self.nodes.iter_mut().zip(&self.shares).zip(&self.pull) {
            let loading = pull * self.per_deviation;
            *node = Node { weight: share * self.per_deviation, loading, leaf: loading - self.deviation };
        }
    }

    /// Carries `by` back to its own `log_shares`, and adds to `by_covariance`.
    #[inline(never)]
    pub fn reverse<L: Lanes>(
        &self,
        lanes: L,
        covariance: &[T],
        by: &mut ByFactor<T>,
        by_covariance: &mut [T],
    ) {
        lanes.vectorize(
            #[inline(always)]
            || {
                let n = self.shares.len();
                for (i, (node, by_node)) in self.nodes.iter().zip(&by.nodes).enumerate() {
                    let (by_log_weight, by_loading) =
                        (by_node.weight * node.weight, by_node.loading + by_node.leaf);
                    by.log_shares[i] = by.log_shares[i] + by_log_weight;
                    by.pull[i] = by_loading * self.per_deviation;
                    by.log_deviation = by.log_deviation
                        - by_log_weight
                        - by_loading * node.loading
                        - by_node.leaf * self.deviation;
                }
                let by_variance = (by.log_deviation / self.variance).times(0.5);
                add_scaled(&mut by.pull, by_variance, &self.shares);
                product(lanes, &mut by.pulled, &by.pull, covariance, n, false);
                for (i, by_row) in by_covariance.chunks_exact_mut(n).enumerate() {
                    let by_share = by_variance.times_plus(self.pull[i], by.pulled[i]);
                    by.log_shares[i] = by_share.times_plus(self.shares[i], by.log_shares[i]);
                    add_scaled(by_row, by.pull[i], &self.shares);
                }
            },
        );
    }
}

impl<T: Real> ByFactor<T> {
    pub fn new(assets: usize, zero: T) -> Self {
        Self {
            log_shares: vec![zero; assets],
            log_deviation: zero,
            nodes: vec![Node::splat(zero); assets],
            pull: vec![zero; assets],
            pulled: vec![zero; assets],
        }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.log_deviation = self.log_deviation.constant(0.0);
        self.log_shares.fill(self.log_deviation);
        self.nodes.fill(Node::splat(self.log_deviation));
    }
}
