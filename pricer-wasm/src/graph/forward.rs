//! Replays a graph forwards.

use super::{Function, Graph, Id, Op, Rank};
use crate::number::{Real, add_scaled, dot, is_plain, sum};
use std::ops::Range;

/// From this many assets on, one option's matrix is read row after row, as the cache prefers.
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
        let mut end = 0;
        let places = graph.steps.iter().map(|step| {
            let start = end;
            end += match step.rank {
                Rank::Scalar => 1,
                Rank::Vector => assets,
                Rank::Matrix => assets * assets,
                Rank::List(length) => length,
            };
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

    /// A step's numbers.
    #[inline(always)]
    pub fn get(&self, id: Id) -> &[T] {
        &self.values[self.places[id].clone()]
    }

    /// A scalar's value.
    #[inline(always)]
    pub fn scalar(&self, id: Id) -> T {
        self.values[self.places[id].start]
    }

    /// Computes every step or, if `scalars_only` changed, those that depend on a scalar argument.
    #[inline(always)]
    pub fn forward(&mut self, scalars_only: bool) {
        for (step, place) in self.graph.steps.iter().zip(&self.places) {
            if scalars_only && !step.varies {
                continue;
            }
            let (earlier, later) = self.values.split_at_mut(place.start);
            let known = Known { values: earlier, places: &self.places };
            let out = &mut later[..place.len()];
            match step.op {
                Op::Argument => {}
                Op::Stack(first) => {
                    for (out, &x) in out.iter_mut().zip(&self.graph.stacked[first..]) {
                        *out = known.get(x)[0];
                    }
                }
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
                Op::Mul(x, y) => multiply(out, known.get(x), known.get(y)),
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
                Op::Map(x, Function::Asinh) => asinh(out, known.get(x)),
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
fn combine<T: Real>(out: &mut [T], x: &[T], y: &[T], f: impl Fn(T, T) -> T) {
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

/// Plain numbers go four at a time, which the compiler packs into a vector.
#[inline(always)]
fn asinh<T: Real>(out: &mut [T], x: &[T]) {
    let mut done = 0;
    if is_plain::<T>() {
        for (out, x) in out.as_chunks_mut::<4>().0.iter_mut().zip(x.as_chunks::<4>().0) {
            *out = [x[0].asinh(), x[1].asinh(), x[2].asinh(), x[3].asinh()];
            done += 4;
        }
    }
    map(
        &mut out[done..],
        &x[done..],
        #[inline(always)]
        |x| x.asinh(),
    );
}

/// `out = x × y`, element by element.
#[inline(always)]
fn multiply<T: Real>(out: &mut [T], x: &[T], y: &[T]) {
    let mut done = 0;
    if is_plain::<T>() {
        for ((out, x), y) in
            out.as_chunks_mut::<4>().0.iter_mut().zip(x.as_chunks::<4>().0).zip(y.as_chunks::<4>().0)
        {
            *out = [x[0] * y[0], x[1] * y[1], x[2] * y[2], x[3] * y[3]];
            done += 4;
        }
    }
    combine(
        &mut out[done..],
        &x[done..],
        &y[done..],
        #[inline(always)]
        |x, y| x * y,
    );
}

/// `out = matrix × x` from element `first` on, for a symmetric matrix. Earlier ones may change.
#[inline(always)]
pub(super) fn apply<T: Real>(out: &mut [T], matrix: &[T], x: &[T], first: usize) {
    if is_plain::<T>() {
        apply_plain(out, matrix, x, first)
    } else {
        apply_tiles::<T, 2>(out, matrix, x, first)
    }
}

#[inline(never)]
fn apply_plain<T: Real>(out: &mut [T], matrix: &[T], x: &[T], first: usize) {
    if x.len() < LONG_ROW {
        return apply_tiles::<T, 4>(out, matrix, x, first);
    }
    out[first..].fill(x[0].constant(0.0));
    for (row, &element) in matrix.chunks_exact(x.len()).zip(x) {
        add_scaled(&mut out[first..], element, &row[first..]);
    }
}

/// `TILE` sums at a time stay in registers, and share each load from `x`.
#[inline(always)]
fn apply_tiles<T: Real, const TILE: usize>(out: &mut [T], matrix: &[T], x: &[T], first: usize) {
    let (n, mut start) = (x.len(), first - first % TILE);
    while start + TILE <= n {
        let mut sums = [x[0].constant(0.0); TILE];
        for (j, &element) in x.iter().enumerate() {
            for (sum, &entry) in sums.iter_mut().zip(&matrix[j * n + start..][..TILE]) {
                *sum = entry.times_plus(element, *sum);
            }
        }
        out[start..start + TILE].copy_from_slice(&sums);
        start += TILE;
    }
    for i in start..n {
        out[i] = dot(&matrix[i * n..][..n], x);
    }
}

#[inline(always)]
fn sandwich<T: Real>(out: &mut [T], matrix: &[T], x: &[T], scaled: &mut [T]) {
    let n = x.len();
    for (i, row) in matrix.chunks_exact(n).enumerate() {
        multiply(scaled, row, x);
        apply(&mut out[i * n..][..n], matrix, scaled, i);
        for j in 0..i {
            out[i * n + j] = out[j * n + i];
        }
    }
}
