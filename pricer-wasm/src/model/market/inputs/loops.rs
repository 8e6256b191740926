//! The graphs that close: triangles and the square. They cost the cube of the basket's size.

use super::factor::Node;
use crate::number::{Lanes, Real, product};

/// They run from `triangle` to `square` in [`super::INPUTS`].
pub const COUNT: usize = 4;

pub struct Loops<T> {
    /// `C diag(a)`.
    weighted: Vec<T>,
    /// The lower triangle of `P = C diag(a) C`: two edges in a row.
    paths: Vec<T>,
}

/// Adds a pair's terms, without the near node's weight and leaf.
#[inline(always)]
fn add_pair<T: Real>([triangle, far_leaf, doubled, square]: &mut [T; COUNT], path: T, c: T, far: &Node<T>) {
    let weighted = path * far.weight;
    let closed = weighted * c;
    *triangle = *triangle + closed;
    *far_leaf = closed.times_plus(far.leaf, *far_leaf);
    *doubled = closed.times_plus(c, *doubled);
    *square = weighted.times_plus(path, *square);
}

impl<T: Real> Loops<T> {
    pub fn new(assets: usize, zero: T) -> Self {
        Self { weighted: vec![zero; assets * assets], paths: vec![zero; assets * assets] }
    }

    /// The sums over pairs of `a_i a_j P_ij` times `C_ij`, `u_i C_ij`, `C_ij²` and `P_ij`.
    #[inline(always)]
    pub fn find<L: Lanes>(&mut self, lanes: L, nodes: &[Node<T>], rest: &[T]) -> [T; COUNT] {
        let (n, zero) = (nodes.len(), rest[0].constant(0.0));
        for i in 0..n {
            for ((weighted, &c), far) in
                self.weighted[i * n..][..n].iter_mut().zip(&rest[i * n..][..n]).zip(nodes)
            {
                *weighted = c * far.weight;
            }
        }
        product(lanes, &mut self.paths, &self.weighted, rest, n, true);

        let mut sums = [zero; COUNT];
        for (i, own) in nodes.iter().enumerate() {
            let (paths, rest, mut row) = (&self.paths[i * n..][..=i], &rest[i * n..][..=i], [zero; COUNT]);
            for ((&path, &c), far) in paths.iter().zip(rest).zip(&nodes[..i]) {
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
    /// It uses up the forward pass's matrices.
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
        product(lanes, by_weighted, by_paths, rest, n, false);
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
