//! The sums over one large basket's pairs, with SIMD running along the rows of its matrices.
//!
//! The formulas are those of [`super::edges`] and [`super::loops`], on eight neighbours at a time.

use super::edges::Ends;
use super::factor::Node;
use super::loops::{COUNT, add_pair};
use crate::number::Real;
use fearless_simd::{Level, Simd, SimdBase, dispatch, f32x8};

/// Below this many assets, one number at a time is as quick.
pub const LEAST_ASSETS: usize = 16;

/// The nodes, eight at a time. The nodes past the last full eight are left out.
#[derive(Default)]
pub struct Eights(Vec<Node<[f32; 8]>>);

impl Eights {
    /// `T` must be a plain number.
    pub fn fill<T: Real>(&mut self, nodes: &[Node<T>]) {
        let narrow = |value: T| value.plain().unwrap_or(f64::NAN) as f32;
        self.0.clear();
        self.0.extend(nodes.as_chunks::<8>().0.iter().map(|eight| Node {
            weight: eight.map(|node| narrow(node.weight)),
            loading: eight.map(|node| narrow(node.loading)),
            leaf: eight.map(|node| narrow(node.leaf)),
        }));
    }

    /// Writes the full eights of a row of `C`, for a node with this `loading`, and gives the sums over those eights.
    #[inline(never)]
    pub fn edges(&self, rest: &mut [f32], covariance: &[f32], loading: f32) -> Ends<f32> {
        dispatch!(Level::new(), simd => {
            let (loading, mut sums) = (f32x8::splat(simd, loading), Ends::splat(f32x8::splat(simd, 0.0)));
            let row = rest.as_chunks_mut::<8>().0.iter_mut().zip(covariance.as_chunks::<8>().0);
            for ((rest, entries), far) in row.zip(&self.0) {
                sums.add(f32x8::from_slice(simd, entries), loading, &load(simd, far)).store_slice(rest);
            }
            sums.map(total)
        })
    }

    /// The terms of the pairs in a row of `paths`, as far as it holds whole eights.
    #[inline(never)]
    pub fn loops(&self, paths: &[f32], rest: &[f32]) -> [f32; COUNT] {
        dispatch!(Level::new(), simd => {
            let mut sums = [f32x8::splat(simd, 0.0); COUNT];
            for ((paths, rest), far) in paths.as_chunks::<8>().0.iter().zip(rest.as_chunks::<8>().0).zip(&self.0) {
                add_pair(&mut sums, f32x8::from_slice(simd, paths), f32x8::from_slice(simd, rest), &load(simd, far));
            }
            sums.map(total)
        })
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, node: &Node<[f32; 8]>) -> Node<f32x8<S>> {
    Node {
        weight: f32x8::from_slice(simd, &node.weight),
        loading: f32x8::from_slice(simd, &node.loading),
        leaf: f32x8::from_slice(simd, &node.leaf),
    }
}

fn total<S: Simd>(sums: f32x8<S>) -> f32 {
    (0..8).map(|lane| sums[lane]).sum()
}
