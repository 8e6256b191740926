//! The graphs that close: triangles and the square. They need a product of matrices, which for a
//! large basket comes from a [`Sketch`] if that is close enough.

use super::edges::Edges;
use super::factor::Node;
use super::rows::LEAST_ASSETS;
use super::sketch::{MAX_EXACT_ASSETS, Sketch};
use super::stars::Weights;
use crate::number::{Lanes, Real, product};

/// The number of loops, which run from `triangle` to `square` in [`super::basket::INPUTS`].
pub const COUNT: usize = 4;

pub struct Loops<T> {
    /// The signs of the nodes' weights. A sketch needs positive weights.
    weights: Weights,
    /// `C diag(a)`.
    weighted: Vec<T>,
    /// The lower triangle of `P = C diag(a) C`: two edges in a row.
    paths: Vec<T>,
    sketch: Sketch<T>,
    /// Whether `paths` came from the sketch.
    pub sketched: bool,
}

/// Adds a pair's terms, without the near node's weight and leaf.
#[inline(always)]
pub fn add_pair<T: Real>(
    [triangle, far_leaf, doubled, square]: &mut [T; COUNT],
    path: T,
    c: T,
    far: &Node<T>,
) {
    let weighted = path * far.weight;
    let closed = weighted * c;
    *triangle = *triangle + closed;
    *far_leaf = closed.times_plus(far.leaf, *far_leaf);
    *doubled = closed.times_plus(c, *doubled);
    *square = weighted.times_plus(path, *square);
}

impl<T: Real> Loops<T> {
    pub fn new(weights: Weights, assets: usize, zero: T) -> Self {
        let matrix = vec![zero; assets * assets];
        Self { weights, weighted: matrix.clone(), paths: matrix, sketch: Sketch::new(), sketched: false }
    }

    /// The sums over pairs of `a_i a_j P_ij` times `C_ij`, `u_i C_ij`, `C_ij²` and `P_ij`.
    #[inline(always)]
    pub fn find<L: Lanes>(&mut self, lanes: L, nodes: &[Node<T>], edges: &Edges<T>) -> [T; COUNT] {
        let (n, rest, zero) = (nodes.len(), &edges.rest, edges.rest[0].constant(0.0));
        self.sketched = zero.plain().is_some()
            && n > MAX_EXACT_ASSETS
            && self.weights == Weights::Positive
            && self.sketch.find(lanes, nodes, edges);
        if self.sketched {
            self.sketch.paths(edges, &mut self.paths);
        } else {
            for i in 0..n {
                for ((weighted, &c), far) in
                    self.weighted[i * n..][..n].iter_mut().zip(&rest[i * n..][..n]).zip(nodes)
                {
                    *weighted = c * far.weight;
                }
            }
            product(lanes, &mut self.paths, &self.weighted, rest, n, true);
        }

        let mut sums = [zero; COUNT];
        for (i, own) in nodes.iter().enumerate() {
            let (paths, rest, mut row) = (&self.paths[i * n..][..=i], &rest[i * n..][..=i], [zero; COUNT]);
            let mut done = 0;
            if let (Some(paths), Some(rest), LEAST_ASSETS..) = (T::as_f32s(paths), T::as_f32s(rest), n) {
                (row, done) =
                    (edges.eights.loops(&paths[..i], rest).map(|sum| zero.constant(sum.into())), i / 8 * 8);
            }
            for ((&path, &c), far) in paths[done..].iter().zip(&rest[done..]).zip(&nodes[done..i]) {
                add_pair(&mut row, path, c, far);
            }
            // The pairs above the diagonal mirror those below it.
            for sum in &mut row {
                *sum = *sum + *sum;
            }
            add_pair(&mut row, paths[i], rest[i], own);
            row[1] = row[0].times_plus(own.leaf, row[1]).times(0.5);
            for graph in 0..COUNT {
                sums[graph] = row[graph].times_plus(own.weight, sums[graph]);
            }
        }
        sums
    }

    /// Carries the derivatives in the sums back: adds to `by_nodes`, and overwrites `by_rest`.
    /// The reverse pass uses up the forward pass's matrices.
    #[inline(always)]
    pub fn reverse<L: Lanes>(
        &mut self,
        lanes: L,
        (nodes, rest): (&[Node<T>], &[T]),
        &[triangle, u_triangle, doubled, square]: &[T; COUNT],
        (by_nodes, by_rest): (&mut [Node<T>], &mut [T]),
    ) {
        let (n, zero) = (nodes.len(), rest[0].constant(0.0));
        let by_paths = &mut self.weighted;
        for (i, (own, by_own)) in nodes.iter().zip(by_nodes.iter_mut()).enumerate() {
            let (mut by_weight, mut triangles) = (zero, zero);
            let near = own.leaf.times_plus(u_triangle.times(0.5), triangle);
            let row = rest[i * n..][..n].iter().zip(nodes).zip(&mut by_paths[i * n..][..n]);
            for (j, (((&c, far), by_path), by_c)) in row.zip(&mut by_rest[i * n..][..n]).enumerate() {
                let (path, both) = (self.paths[i.max(j) * n + i.min(j)], own.weight * far.weight);
                let by_closed = c.times_plus(doubled, far.leaf.times_plus(u_triangle.times(0.5), near));
                let (weighted, per_path) = (path * far.weight, c.times_plus(by_closed, path * square));
                by_weight = weighted.times_plus(per_path, by_weight);
                triangles = weighted.times_plus(c, triangles);
                *by_path = both * path.times_plus(square, per_path);
                *by_c = both * path * c.times_plus(doubled, by_closed);
            }
            by_own.weight = by_own.weight + by_weight + by_weight;
            by_own.leaf = (triangles * u_triangle).times_plus(own.weight, by_own.leaf);
        }

        let by_weighted = &mut self.paths;
        if zero.plain().is_some() && self.sketched {
            self.sketch.multiply(lanes, by_paths, by_weighted);
        } else {
            product(lanes, by_weighted, by_paths, rest, n, false);
        }
        for i in 0..n {
            let row =
                by_weighted[i * n..][..n].iter().zip(&rest[i * n..][..n]).zip(&mut by_rest[i * n..][..n]);
            for (((&by, &c), by_c), (middle, by_middle)) in row.zip(nodes.iter().zip(by_nodes.iter_mut())) {
                by_middle.weight = by.times_plus(c, by_middle.weight);
                *by_c = (by + by).times_plus(middle.weight, *by_c);
            }
        }
    }
}
