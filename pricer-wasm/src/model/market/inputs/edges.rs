//! The covariance that a factor leaves, and what each node sees through it.

use super::factor::Node;
use crate::number::{Lanes, Real};

/// What node `i` finds at the far end of its edges.
#[derive(Clone, Copy)]
pub struct Ends<T> {
    /// `sum_j C_ij a_j u_j`.
    pub single: T,
    /// `sum_j C_ij² a_j`.
    pub double: T,
    /// `sum_j C_ij² a_j u_j`.
    pub double_leaf: T,
    /// `sum_j C_ij³ a_j`.
    pub triple: T,
}

impl<T: Copy> Ends<T> {
    #[inline(always)]
    pub fn splat(value: T) -> Self {
        Self { single: value, double: value, double_leaf: value, triple: value }
    }
}

pub struct Edges<T> {
    /// `C = covariance - loadings × loadings'`, row after row.
    pub rest: Vec<T>,
    pub ends: Vec<Ends<T>>,
}

impl<T: Real> Edges<T> {
    pub fn new(assets: usize, zero: T) -> Self {
        Self { rest: vec![zero; assets * assets], ends: vec![Ends::splat(zero); assets] }
    }

    #[inline(never)]
    pub fn find<L: Lanes>(&mut self, lanes: L, nodes: &[Node<T>], covariance: &[T]) {
        lanes.vectorize(
            #[inline(always)]
            || {
                let n = nodes.len();
                for (i, (own, ends)) in nodes.iter().zip(&mut self.ends).enumerate() {
                    let (loading, mut sums) = (own.loading, Ends::splat(own.loading.constant(0.0)));
                    let row = self.rest[i * n..][..n].iter_mut().zip(&covariance[i * n..][..n]);
                    for ((rest, &entry), far) in row.zip(nodes) {
                        let c = entry - loading * far.loading;
                        *rest = c;
                        let single = c * far.weight;
                        let double = c * single;
                        sums.single = single.times_plus(far.leaf, sums.single);
                        sums.double = sums.double + double;
                        sums.double_leaf = double.times_plus(far.leaf, sums.double_leaf);
                        sums.triple = double.times_plus(c, sums.triple);
                    }
                    *ends = sums;
                }
            },
        );
    }

    /// Carries `by_ends` and `by_rest` back, and adds to `by_nodes` and `by_covariance`.
    #[inline(never)]
    pub fn reverse<L: Lanes>(
        &self,
        lanes: L,
        nodes: &[Node<T>],
        (by_ends, by_rest): (&[Ends<T>], &[T]),
        by_nodes: &mut [Node<T>],
        by_covariance: &mut [T],
    ) {
        lanes.vectorize(
            #[inline(always)]
            || {
                let n = nodes.len();
                for (i, own) in nodes.iter().enumerate() {
                    let (mut by_own, mut by_weighted_leaf) = (by_nodes[i], own.weight.constant(0.0));
                    let row = self.rest[i * n..][..n].iter().zip(&by_rest[i * n..][..n]);
                    let by_row = by_covariance[i * n..][..n].iter_mut().zip(by_nodes.iter_mut());
                    let mut pull = by_weighted_leaf;
                    // Here node `i` is at the far end of the other nodes' edges.
                    for (((&c, &by_c), (by_entry, by_other)), (by, other)) in
                        row.zip(by_row).zip(by_ends.iter().zip(nodes))
                    {
                        let by_double = by.double_leaf.times_plus(own.leaf, by.double);
                        let curved = c.times_plus(by.triple.times(3.0), by_double + by_double);
                        let by_c = own.weight.times_plus(c.times_plus(curved, by.single * own.leaf), by_c);
                        by_own.weight = (c * c).times_plus(c.times_plus(by.triple, by.double), by_own.weight);
                        by_weighted_leaf =
                            c.times_plus(c.times_plus(by.double_leaf, by.single), by_weighted_leaf);
                        *by_entry = *by_entry + by_c;
                        by_other.loading = by_other.loading - by_c * own.loading;
                        pull = by_c.times_plus(other.loading, pull);
                    }
                    by_nodes[i] = Node {
                        weight: by_weighted_leaf.times_plus(own.leaf, by_own.weight),
                        loading: by_nodes[i].loading - pull,
                        leaf: by_weighted_leaf.times_plus(own.weight, by_own.leaf),
                    };
                }
            },
        );
    }
}
