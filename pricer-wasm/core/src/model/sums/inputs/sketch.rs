//! A large basket's `C` as its diagonal plus a few factors, so that the loops cost the square of its size.
//!
//! Let `O` be `C` without its diagonal. Randomised subspace iteration (Halko, Martinsson and Tropp
//! 2011) finds rows `Z`, orthonormal under the weights `a`, that span its largest factors. With
//! `G = Z diag(a) O`, then `O ≈ Z' G` and `O diag(a) O ≈ G' G`. What that leaves out enters the
//! triangle only at the third order, and is estimated before the sketch is used.

use super::edges::Edges;
use super::factor::Node;
use crate::number::{Lanes, Real, add_scaled, dot, product, zip_with};

/// Up to this many assets the exact product is about as quick, and batches run in SIMD lanes.
pub const MAX_EXACT_ASSETS: usize = 128;

/// The numbers of factors that are tried in turn, as long as they cost less than the exact product.
const RANKS: [usize; 2] = [8, 24];

/// The most that `deviation × the triangle's error` may be. The price's error is then a few
/// hundred-millionths of the forward, well below the least error bar.
const MOST_ERROR: f64 = 1e-6;

pub struct Sketch<T> {
    /// `Z`, row after row.
    basis: Vec<T>,
    /// `G`, row after row.
    image: Vec<T>,
    /// `Z diag(a)`, or in the reverse pass `Z` times a matrix.
    weighted: Vec<T>,
    /// The diagonal of `C`, and that times `a`.
    diagonal: [Vec<T>; 2],
}

impl<T: Real> Sketch<T> {
    pub fn new() -> Self {
        Self {
            basis: Vec::new(),
            image: Vec::new(),
            weighted: Vec::new(),
            diagonal: [Vec::new(), Vec::new()],
        }
    }

    /// Whether a few factors describe this basket well enough. `T` must be a plain number.
    pub fn find<L: Lanes>(&mut self, lanes: L, nodes: &[Node<T>], edges: &Edges<T>) -> bool {
        let (n, plain) = (nodes.len(), |value: T| value.plain().unwrap_or(f64::NAN));
        let (mut squares, mut per_deviation) = (0.0, 0.0);
        self.diagonal.iter_mut().for_each(Vec::clear);
        for (i, (node, ends)) in nodes.iter().zip(&edges.ends).enumerate() {
            let own = edges.rest[i * n + i];
            self.diagonal[0].push(own);
            self.diagonal[1].push(own * node.weight);
            squares += plain(node.weight * (ends.double - node.weight * own * own));
            per_deviation += plain(node.weight);
        }
        RANKS.into_iter().filter(|rank| 8 * rank < n).any(|rank| {
            self.iterate(lanes, nodes, &edges.rest, rank);
            let (mut missed, mut smallest) = (squares, f64::INFINITY);
            for row in self.image.chunks_exact(n) {
                let found: f64 =
                    row.iter().zip(nodes).map(|(&entry, node)| plain(entry * entry * node.weight)).sum();
                (missed, smallest) = (missed - found, smallest.min(found));
            }
            // The factors left out are smaller than the smallest one found.
            missed * smallest.sqrt() <= MOST_ERROR * per_deviation
        })
    }

    /// Two rounds of subspace iteration from fixed random signs, and then `G`.
    fn iterate<L: Lanes>(&mut self, lanes: L, nodes: &[Node<T>], rest: &[T], rank: usize) {
        let (n, mut state) = (nodes.len(), 1u32);
        self.weighted.clear();
        for _ in 0..rank {
            for node in nodes {
                state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                self.weighted.push(node.weight.sqrt().times(if state >> 31 == 0 { 1.0 } else { -1.0 }));
            }
        }
        self.image.clone_from(&self.weighted);
        for round in 0..3 {
            if round > 0 {
                self.basis.clone_from(&self.image);
                self.orthonormalise(nodes);
            }
            product(lanes, &mut self.image, &self.weighted, rest, n, false);
            for (image, weighted) in self.image.chunks_exact_mut(n).zip(self.weighted.chunks_exact(n)) {
                for ((entry, &weighted), &own) in image.iter_mut().zip(weighted).zip(&self.diagonal[0]) {
                    *entry = *entry - weighted * own;
                }
            }
        }
    }

    /// Gram-Schmidt on the basis, twice over so that it holds where the rank runs out.
    fn orthonormalise(&mut self, nodes: &[Node<T>]) {
        let n = nodes.len();
        for start in (0..self.basis.len()).step_by(n) {
            let (done, row) = self.basis[..start + n].split_at_mut(start);
            let (weighted_done, weighted) = self.weighted[..start + n].split_at_mut(start);
            for _ in 0..2 {
                for (other, weighted) in done.chunks_exact(n).zip(weighted_done.chunks_exact(n)) {
                    add_scaled(row, -dot(row, weighted), other);
                }
            }
            weighted
                .iter_mut()
                .zip(row.iter().zip(nodes))
                .for_each(|(slot, (&entry, node))| *slot = entry * node.weight);
            let scale = dot(row, weighted).plus(1e-36).sqrt().inverse();
            row.iter_mut().chain(weighted).for_each(|entry| *entry = *entry * scale);
        }
    }

    /// Overwrites the lower triangle of `paths` with `C diag(a) C`, whose diagonal is exact.
    pub fn paths(&self, edges: &Edges<T>, paths: &mut [T]) {
        let (n, own) = (edges.ends.len(), &self.diagonal[1]);
        for i in 0..n {
            let row = &mut paths[i * n..][..i];
            let near = own[i];
            zip_with(row, &edges.rest[i * n..], own, |c, far| c * (near + far));
            self.image.chunks_exact(n).for_each(|factor| add_scaled(row, factor[i], factor));
            paths[i * n + i] = edges.ends[i].double;
        }
    }

    /// Overwrites `out` with `symmetric × C`.
    pub fn multiply<L: Lanes>(&mut self, lanes: L, symmetric: &[T], out: &mut [T]) {
        let n = self.diagonal[0].len();
        product(lanes, &mut self.weighted, &self.basis, symmetric, n, false);
        for (i, (row, left)) in out.chunks_exact_mut(n).zip(symmetric.chunks_exact(n)).enumerate() {
            row.iter_mut()
                .zip(left.iter().zip(&self.diagonal[0]))
                .for_each(|(slot, (&left, &own))| *slot = left * own);
            for (along, factor) in self.weighted.chunks_exact(n).zip(self.image.chunks_exact(n)) {
                add_scaled(row, along[i], factor);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::Gradient;
    use super::super::basket::{BasketInputs, INPUTS, LOOPS};
    use crate::number::{Real, Single, Taylor};
    use rand::{RngExt, SeedableRng};

    const ASSETS: usize = 300;

    /// The loops' inputs, then their sum's slopes in the log shares. Taylor series are never sketched.
    fn loops<T: Real>(one: T, correlation: &dyn Fn(usize, usize) -> f64) -> (bool, Vec<T>) {
        let random = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let vols: Vec<f64> = (0..ASSETS).map(|_| random.random_range(0.2..0.9)).collect();
        let total: f64 = (1..=ASSETS).map(|rank| (rank as f64).powf(-0.8)).sum();
        let (zero, mut values) = (one.constant(0.0), [one; INPUTS.len()]);
        let mut inputs = BasketInputs::new(Single, ASSETS, zero);
        for (at, (i, j)) in (0..ASSETS * ASSETS).map(|at| (at, (at / ASSETS, at % ASSETS))) {
            inputs.today.shares[j] = one.times(((j + 1) as f64).powf(-0.8) / total);
            inputs.covariance[at] =
                one.times(vols[i] * vols[j] * if i == j { 1.0 } else { correlation(i, j) });
        }
        inputs.describe_today();
        inputs.describe(one.times(0.2), &mut values);
        let mut by = Gradient::new(ASSETS, zero);
        inputs.reverse(
            zero,
            &std::array::from_fn::<_, 34, _>(|at| one.times(f64::from(at >= LOOPS))),
            &mut by,
        );
        (inputs.loops.sketched, [&values[LOOPS..], &by.today.log_shares].concat())
    }

    #[test]
    fn a_sketch_is_used_only_where_it_agrees_with_the_exact_product() {
        let loading = |i: usize, k: f64| 0.3 * (k * i as f64).sin();
        type Entry<'a> = &'a dyn Fn(usize, usize) -> f64;
        let cases: [(&str, bool, Entry); 5] = [
            ("flat", true, &|_, _| 0.4),
            ("none", true, &|_, _| 0.0),
            ("three factors", true, &|i, j| {
                0.3 + loading(i, 1.0) * loading(j, 1.0) + loading(i, 2.3) * loading(j, 2.3)
            }),
            ("eleven sectors", true, &|i, j| if i % 11 == j % 11 { 0.6 } else { 0.3 }),
            ("a chain", false, &|i, j| 0.8f64.powi(i.abs_diff(j) as i32)),
        ];
        for (name, sketched, correlation) in cases {
            let (found, exact) = (loops(1f32, correlation), loops(Taylor::fixed(1.0), correlation).1);
            assert_eq!(found.0, sketched, "{name}");
            for (at, (&found, exact)) in found.1.iter().zip(exact).enumerate() {
                assert!(
                    (f64::from(found) - exact.value).abs() < 1e-4,
                    "{name}, {at}: {found}, not {}",
                    exact.value
                );
            }
        }
    }
}
