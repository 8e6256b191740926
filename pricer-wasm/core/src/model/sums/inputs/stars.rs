//! The graphs in which every edge meets one node.

use super::edges::Ends;
use super::factor::Node;
use crate::number::{Lanes, Real, dot};

/// The number of stars, which run from `uu` to `C²-C²` in [`super::basket::INPUTS`].
pub const COUNT: usize = 17;
pub const UU: usize = 0;
pub const UUU: usize = 1;
pub const U_C_U: usize = 3;
pub const CC: usize = 5;

/// Which signs the nodes' weights may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weights {
    Positive,
    Signed,
}

/// An asset whose own noise rivals the basket's adds less than its moments suggest.
#[inline(always)]
fn damping<T: Real>(weights: Weights, double: T) -> T {
    match weights {
        Weights::Positive => (double + double).plus(1.0).inverse(),
        Weights::Signed => (double * double).times(4.0).plus(1.0).sqrt().inverse(),
    }
}

/// The derivatives of `double × damping` and of `-damping / 2` in `double`.
#[inline(always)]
fn damping_slopes<T: Real>(weights: Weights, double: T, damping: T) -> [T; 2] {
    let squared = damping * damping;
    match weights {
        Weights::Positive => [squared, squared],
        Weights::Signed => [squared * damping, squared * damping * (double + double)],
    }
}

/// Each graph's term for one centre, times `a`.
#[inline(always)]
#[rustfmt::skip]
fn terms<T: Real>(a: T, u: T, damping: T, &Ends { single, double, double_leaf, triple }: &Ends<T>) -> [T; COUNT] {
    let (au, a_single, a_double, a_triple) = (a * u, a * single, a * double, a * triple);
    let auu = au * u;
    [
        auu, auu * u, auu * u * u,
        au * single, auu * single,
        a_double, au * double, auu * double, au * double_leaf,
        a_triple, au * triple,
        a_double * damping, a_triple * damping,
        a_single * single, au * single * single, a_single * double, a_double * double,
    ]
}

#[inline(always)]
pub fn sums<T: Real>(weights: Weights, nodes: &[Node<T>], ends: &[Ends<T>]) -> [T; COUNT] {
    let mut sums = [nodes[0].weight.constant(0.0); COUNT];
    for (node, ends) in nodes.iter().zip(ends) {
        let terms = terms(node.weight, node.leaf, damping(weights, ends.double), ends);
        for graph in 0..COUNT {
            sums[graph] = sums[graph] + terms[graph];
        }
    }
    sums
}

/// The derivatives in today's sums, from those in the size and in `uu`, `uuu` and `u-C-u`.
#[inline(always)]
pub fn seeds<T: Real>(by_size: T, &[uu, uuu, u_c_u]: &[T; 3]) -> [T; COUNT] {
    let mut by = [by_size.constant(0.0); COUNT];
    (by[UU], by[UUU], by[U_C_U], by[CC]) = (uu + by_size, uuu, u_c_u, by_size);
    by
}

/// Carries the derivatives in the sums back: adds to `by_nodes`, and overwrites `by_ends`.
#[inline(never)]
pub fn reverse<L: Lanes, T: Real>(
    lanes: L,
    (weights, nodes, ends): (Weights, &[Node<T>], &[Ends<T>]),
    by: &[T; COUNT],
    (by_nodes, by_ends): (&mut [Node<T>], &mut [Ends<T>]),
) {
    lanes.vectorize(
        #[inline(always)]
        || {
            #[rustfmt::skip]
            let &[
                uu, uuu, uuuu,
                u_c_u, uu_c_u,
                cc, u_cc, uu_cc, u_cc_u,
                ccc, u_ccc,
                cc_damped, ccc_damped,
                u_c_c_u, u_c_u_c_u, u_c_cc, cc_cc,
            ] = by;
            for ((node, ends), (by_node, by_ends)) in
                nodes.iter().zip(ends).zip(by_nodes.iter_mut().zip(by_ends))
            {
                let (a, u, &Ends { single, double, double_leaf, triple }) = (node.weight, node.leaf, ends);
                let (two_u, damping) = (u + u, damping(weights, double));
                let [rise, fall] = damping_slopes(weights, double, damping);
                let by_leaf = two_u * (uu + u * (uuu.times(1.5) + two_u * uuuu))
                    + single * (u_c_u + two_u * uu_c_u + single * u_c_u_c_u)
                    + double * (u_cc + two_u * uu_cc)
                    + double_leaf * u_cc_u
                    + triple * u_ccc;
                let by_single = u * (u_c_u + u * uu_c_u)
                    + (single + single) * (u_c_c_u + u * u_c_u_c_u)
                    + double * u_c_cc;
                let by_double = cc
                    + u * (u_cc + u * uu_cc)
                    + (rise * cc_damped - fall * (triple + triple) * ccc_damped)
                    + single * u_c_cc
                    + (double + double) * cc_cc;
                by_node.weight = by_node.weight + dot(by, &terms(a.constant(1.0), u, damping, ends));
                by_node.leaf = a.times_plus(by_leaf, by_node.leaf);
                *by_ends = Ends {
                    single: a * by_single,
                    double: a * by_double,
                    double_leaf: a * u * u_cc_u,
                    triple: a * (ccc + u * u_ccc + damping * ccc_damped),
                };
            }
        },
    );
}
