//! The covariance that a factor leaves, and what each node sees through it.

use super::factor::Node;
use super::rows::{Eights, LEAST_ASSETS};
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

    #[inline(always)]
    pub fn map<U>(self, f: impl Fn(T) -> U) -> Ends<U> {
        Ends {
            single: f(self.single),
            double: f(self.double),
            double_leaf: f(self.double_leaf),
            triple: f(self.triple),
        }
    }
}

impl<T: Real> Ends<T> {
    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self {
            single: self.single + other.single,
            double: self.double + other.double,
            double_leaf: self.double_leaf + other.double_leaf,
            triple: self.triple + other.triple,
        }
    }

    /// Adds the edge to `far` from a node with this `loading`, and returns its `C`.
    #[inline(always)]
    pub fn add(&mut self, covariance: T, loading: T, far: &Node<T>) -> T {
        let c = covariance - loading * far.loading;
        let single = c * far.weight;
        let double = c * single;
        self.single = single.times_plus(far.leaf, self.single);
        self.double = self.double + double;
        self.double_leaf = double.times_plus(far.leaf, self.double_leaf);
        self.triple = double.times_plus(c, self.triple);
        c
    }
}

pub struct Edges<T> {
    /// `C = covariance - loadings × loadings'`, row after row.
    pub rest: Vec<T>,
    pub ends: Vec<Ends<T>>,
    /// The nodes again, for one large basket in `f32`.
    pub eights: Eights,
}

impl<T: Real> Edges<T> {
    pub fn new(assets: usize, zero: T) -> Self {
        Self {
            rest: vec![zero; assets * assets],
            ends: vec![Ends::splat(zero); assets],
            eights: Eights::default(),
        }
    }

    #[inline(never)]
    pub fn find<L: Lanes>(&mut self, lanes: L, nodes: &[Node<T>], covariance: &[T]) {
        lanes.vectorize(
            #[inline(always)]
            || {
                let n = nodes.len();
                if n >= LEAST_ASSETS && T::as_f32s(covariance).is_some() {
                    self.eights.fill(nodes);
                }
                for (i, (own, ends)) in nodes.iter().zip(&mut self.ends).enumerate() {
                    let (rest, covariance) = (&mut self.rest[i * n..][..n], &covariance[i * n..][..n]);
                    let (mut sums, mut done) = (Ends::splat(own.loading.constant(0.0)), 0);
                    if let (Some(rest), Some(covariance), Some(loading), LEAST_ASSETS..) =
                        (T::as_f32s_mut(rest), T::as_f32s(covariance), own.loading.plain(), n)
                    {
                        let found = self.eights.edges(rest, covariance, loading as f32);
                        (sums, done) = (found.map(|sum| own.loading.constant(sum.into())), n / 8 * 8);
                    }
                    for ((rest, &entry), far) in
                        rest[done..].iter_mut().zip(&covariance[done..]).zip(&nodes[done..])
                    {
                        *rest = sums.add(entry, own.loading, far);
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
