//! Replays a graph forwards.

use super::{Function, Graph, Id, Op};
use crate::number::{Real, add_scaled, dot, sum};
use std::ops::Range;

/// From this many assets on, a matrix is read as a sum of rows, which the compiler vectorises.
/// Below it, running sums that stay in registers are faster.
const LONG_ROW: usize = 24;

/// Every value of a graph, for baskets of one size. It can be used again and again.
pub struct Tape<'a, T> {
    pub(super) graph: &'a Graph,
    pub(super) assets: usize,
    /// Where each step's value lies.
    pub(super) places: Vec<Range<usize>>,
    pub(super) values: Vec<T>,
    /// Laid out like `values`; empty until the first reverse pass.
    pub(super) adjoints: Vec<T>,
    /// One vector.
    pub(super) scratch: Vec<T>,
}

impl<'a, T: Real> Tape<'a, T> {
    /// Room for `graph` on baskets of `assets`.
    pub fn new(graph: &'a Graph, assets: usize, zero: T) -> Self {
        let (lengths, mut end) = ([1, assets, assets * assets], 0);
        let places = graph.0.iter().map(|step| {
            let start = end;
            end += lengths[step.rank as usize];
            start..end
        });
        let places = places.collect();
        Self {
            graph,
            assets,
            places,
            values: vec![zero; end],
            adjoints: Vec::new(),
            scratch: vec![zero; assets],
        }
    }

    /// Where an argument goes before [`Self::forward`].
    #[inline(always)]
    pub fn argument(&mut self, id: Id) -> &mut [T] {
        &mut self.values[self.places[id].clone()]
    }

    /// A scalar's value.
    #[inline(always)]
    pub fn scalar(&self, id: Id) -> T {
        self.values[self.places[id].start]
    }

    /// Computes every step or, if `scalars_only` changed, those that depend on a scalar argument.
    #[inline(always)]
    pub fn forward(&mut self, scalars_only: bool) {
        for (step, place) in self.graph.0.iter().zip(&self.places) {
            if scalars_only && !step.varies {
                continue;
            }
            let (earlier, later) = self.values.split_at_mut(place.start);
            let known = Known { values: earlier, places: &self.places };
            let out = &mut later[..place.len()];
            match step.op {
                Op::Argument => {}
                Op::Add(x, y, scale) => {
                    let scale = out[0].constant(scale);
                    combine(
                        out,
                        known.get(x),
                        known.get(y),
                        #[inline(always)]
                        |x, y| y.times_plus(scale, x),
                    );
                }
                Op::Mul(x, y) => combine(
                    out,
                    known.get(x),
                    known.get(y),
                    #[inline(always)]
                    |x, y| x * y,
                ),
                Op::Affine(x, scale, shift) => {
                    let (scale, shift) = (out[0].constant(scale), out[0].constant(shift));
                    map(
                        out,
                        known.get(x),
                        #[inline(always)]
                        |x| x.times_plus(scale, shift),
                    );
                }
                Op::Map(x, Function::Exp) => map(
                    out,
                    known.get(x),
                    #[inline(always)]
                    |x| x.exp(),
                ),
                Op::Map(x, Function::Ln) => map(
                    out,
                    known.get(x),
                    #[inline(always)]
                    |x| x.ln(),
                ),
                Op::Map(x, Function::Sqrt) => map(
                    out,
                    known.get(x),
                    #[inline(always)]
                    |x| x.sqrt(),
                ),
                Op::Map(x, Function::Inverse) => map(
                    out,
                    known.get(x),
                    #[inline(always)]
                    |x| x.inverse(),
                ),
                Op::Map(x, Function::Asinh) => map(
                    out,
                    known.get(x),
                    #[inline(always)]
                    |x| x.asinh(),
                ),
                Op::Sum(x) => out[0] = sum(known.get(x)),
                Op::Dot(x, y) => out[0] = dot(known.get(x), known.get(y)),
                Op::Apply(matrix, x) => apply(out, known.get(matrix), known.get(x), 0),
                Op::Deflate(matrix, x) => {
                    out.copy_from_slice(known.get(matrix));
                    for (row, &element) in out.chunks_exact_mut(self.assets).zip(known.get(x)) {
                        add_scaled(row, -element, known.get(x));
                    }
                }
                Op::Sandwich(matrix, x) => sandwich(out, known.get(matrix), known.get(x), &mut self.scratch),
            }
        }
    }
}

/// The values of the steps so far.
struct Known<'a, T> {
    values: &'a [T],
    places: &'a [Range<usize>],
}

impl<'a, T> Known<'a, T> {
    #[inline(always)]
    fn get(&self, id: Id) -> &'a [T] {
        &self.values[self.places[id].clone()]
    }
}

#[inline(always)]
fn map<T: Real>(out: &mut [T], x: &[T], f: impl Fn(T) -> T) {
    for (out, &x) in out.iter_mut().zip(x) {
        *out = f(x);
    }
}

/// `f` element by element; a `y` of one element stands for all.
#[inline(always)]
pub(super) fn combine<T: Real>(out: &mut [T], x: &[T], y: &[T], f: impl Fn(T, T) -> T) {
    if let &[y] = y {
        map(
            out,
            x,
            #[inline(always)]
            |x| f(x, y),
        );
    } else {
        for ((out, &x), &y) in out.iter_mut().zip(x).zip(y) {
            *out = f(x, y);
        }
    }
}

/// `out = matrix × x` from element `first` on, for a symmetric matrix.
#[inline(always)]
pub(super) fn apply<T: Real>(out: &mut [T], matrix: &[T], x: &[T], first: usize) {
    let (rows, out) = (matrix.chunks_exact(x.len()), &mut out[first..]);
    if x.len() < LONG_ROW {
        for (out, row) in out.iter_mut().zip(rows.skip(first)) {
            *out = dot(row, x);
        }
    } else {
        out.fill(x[0].constant(0.0));
        for (row, &element) in rows.zip(x) {
            add_scaled(out, element, &row[first..]);
        }
    }
}

#[inline(always)]
fn sandwich<T: Real>(out: &mut [T], matrix: &[T], x: &[T], scaled: &mut [T]) {
    let n = x.len();
    for (i, row) in matrix.chunks_exact(n).enumerate() {
        combine(
            scaled,
            row,
            x,
            #[inline(always)]
            |entry, x| entry * x,
        );
        apply(&mut out[i * n..][..n], matrix, scaled, i);
        for j in 0..i {
            out[i * n + j] = out[j * n + i];
        }
    }
}
