//! Replays a graph backwards, for the derivatives of one result in every argument.
//!
//! A matrix's adjoint need not be symmetric: only its sum with its transpose has a meaning.

use super::forward::apply;
use super::{Function, Id, Op, Tape};
use crate::number::{Real, add_scaled, dot, sum};

impl<T: Real> Tape<'_, T> {
    /// Sets every adjoint to zero, ready for [`Self::seed`].
    #[inline(always)]
    pub fn clear_adjoints(&mut self) {
        self.adjoints.clear();
        self.adjoints.resize(self.values.len(), self.values[0].constant(0.0));
    }

    /// Where the result's derivatives in a step go before [`Self::reverse`].
    #[inline(always)]
    pub fn seed(&mut self, id: Id) -> &mut [T] {
        &mut self.adjoints[self.places[id].clone()]
    }

    /// The result's derivatives in an argument, after [`Self::reverse`].
    #[inline(always)]
    pub fn adjoint(&self, id: Id) -> &[T] {
        &self.adjoints[self.places[id].clone()]
    }

    /// Carries the seeds back to the arguments.
    #[inline(always)]
    pub fn reverse(&mut self) {
        let Self { graph, assets, places, values, adjoints, scratch } = self;
        let (n, at) = (*assets, |id: Id| places[id].clone());
        for (step, place) in graph.steps.iter().zip(places.iter()).rev() {
            let (earlier, later) = adjoints.split_at_mut(place.start);
            let (seed, out) = (&mut later[..place.len()], &values[place.clone()]);
            let one = out[0].constant(1.0);
            match step.op {
                Op::Argument => {}
                Op::Stack(first) => {
                    for (&seed, &x) in seed.iter().zip(&graph.stacked[first..]) {
                        earlier[at(x).start] = earlier[at(x).start] + seed;
                    }
                }
                Op::Add(x, y, scale) => {
                    add_scaled(&mut earlier[at(x)], one, seed);
                    match &mut earlier[at(y)] {
                        [by_y] => *by_y = *by_y + sum(seed).times(scale),
                        by_y => add_scaled(by_y, one.constant(scale), seed),
                    }
                }
                Op::Mul(x, y) if at(y).len() == 1 => {
                    add_scaled(&mut earlier[at(x)], values[at(y).start], seed);
                    earlier[at(y).start] = earlier[at(y).start] + dot(seed, &values[at(x)]);
                }
                Op::Mul(x, y) => {
                    for (target, other) in [(x, y), (y, x)] {
                        let pairs = seed.iter().zip(&values[at(other)]);
                        for (by, (&seed, &other)) in earlier[at(target)].iter_mut().zip(pairs) {
                            *by = seed.times_plus(other, *by);
                        }
                    }
                }
                Op::Affine(x, scale, _) => add_scaled(&mut earlier[at(x)], one.constant(scale), seed),
                Op::Map(x, function) => {
                    for (i, (by, &x)) in earlier[at(x)].iter_mut().zip(&values[at(x)]).enumerate() {
                        *by = seed[i].times_plus(slope(function, x, out[i]), *by);
                    }
                }
                Op::Sum(x) => {
                    for by in &mut earlier[at(x)] {
                        *by = *by + seed[0];
                    }
                }
                Op::Dot(x, y) => {
                    for (target, other) in [(x, y), (y, x)] {
                        add_scaled(&mut earlier[at(target)], seed[0], &values[at(other)]);
                    }
                }
                Op::Apply(matrix, x) => {
                    apply(scratch, &values[at(matrix)], seed, 0);
                    add_scaled(&mut earlier[at(x)], one, scratch);
                    for (by_row, &seed) in earlier[at(matrix)].chunks_exact_mut(n).zip(seed.iter()) {
                        add_scaled(by_row, seed, &values[at(x)]);
                    }
                }
                Op::Deflate(matrix, x) => {
                    add_scaled(&mut earlier[at(matrix)], one, seed);
                    add_transpose(seed, n);
                    apply(scratch, seed, &values[at(x)], 0);
                    add_scaled(&mut earlier[at(x)], -one, scratch);
                }
                Op::Sandwich(matrix, x) => {
                    add_transpose(seed, n);
                    for (k, row) in values[at(matrix)].chunks_exact(n).enumerate() {
                        apply(scratch, seed, row, 0);
                        let x_k = at(x).start + k;
                        earlier[x_k] = earlier[x_k] + dot(scratch, row).times(0.5);
                        add_scaled(&mut earlier[at(matrix)][k * n..][..n], values[x_k], scratch);
                    }
                }
            }
        }
    }
}

/// The derivative of `y = function(x)`.
#[inline(always)]
fn slope<T: Real>(function: Function, x: T, y: T) -> T {
    match function {
        Function::Exp => y,
        Function::Ln => x.inverse(),
        Function::Sqrt => y.constant(0.5) / y,
        Function::Inverse => -y * y,
        Function::Asinh => (x * x).plus(1.0).sqrt().inverse(),
    }
}

#[inline(always)]
fn add_transpose<T: Real>(matrix: &mut [T], n: usize) {
    for i in 0..n {
        for j in 0..=i {
            let both = matrix[i * n + j] + matrix[j * n + i];
            (matrix[i * n + j], matrix[j * n + i]) = (both, both);
        }
    }
}
