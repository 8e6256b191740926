//! The graphs in which every edge meets one node.

use super::edges::Ends;
use super::factor::Node;
use crate::number::{Lanes, Real, dot};

/// They run from `uu` to `C²-C²` in [`super::INPUTS`].
pub const COUNT: usize = 17;
pub const UU: usize = 0;
pub const UUU: usize = 1;
pub const U_C_U: usize = 3;
pub const CC: usize = 5;

/// An asset whose own noise rivals the basket's adds less than its moments suggest.
#[inline(always)]
fn damping<T: Real>(double: T) -> T {
    (double + double).plus(1.0).inverse()
}

/// Each graph's term for one centre, times `a`.
#[inline(always)]
#[rustfmt::skip]
fn terms<T: Real>(a: T, u: T, &Ends { single, double, double_leaf, triple }: &Ends<T>) -> [T; COUNT] {
    let (au, a_single, a_double, a_triple) = (a * u, a * single, a * double, a * triple);
    let (auu, damping) = (au * u, damping(double));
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
pub fn sums<T: Real>(nodes: &[Node<T>], ends: &[Ends<T>]) -> [T; COUNT] {
    let mut sums = [nodes[0].weight.constant(0.0); COUNT];
    for (node, ends) in nodes.iter().zip(ends) {
        let terms = terms(node.weight, node.leaf, ends);
        for graph in 0..COUNT {
            sums[graph] = sums[graph] + terms[graph];
        }
    }
    sums
}

/// Carries the derivatives in the sums back: adds to `by_nodes`, and overwrites `by_ends`.
#[inline(never)]
pub fn reverse<L: Lanes, T: Real>(
    lanes: L,
    (nodes, ends): (&[Node<T>], &[Ends<T>]),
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
                let (two_u, damping) = (u + u, damping(double));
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
                    + damping * damping * (cc_damped - (triple + triple) * ccc_damped)
                    + single * u_c_cc
                    + (double + double) * cc_cc;
                by_node.weight = by_node.weight + dot(by, &terms(a.constant(1.0), u, ends));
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
