//! The number types that every formula is written over: plain, SIMD lanes, and Taylor series.
//!
//! A formula generic over [`Real`] prices one option as `f64`, several as [`Lanes::Wide`], and
//! gives the trainer its derivatives as [`Taylor`]. Native SIMD code must be inlined into
//! [`Lanes::vectorize`] to be compiled for the CPU at hand: hence `#[inline(always)]` on all that
//! touches lanes, and `for` loops in place of closures.

pub mod approximate;
mod by_side;
mod cholesky;
mod dense;
mod eigen;
mod gauss;
mod lanes;
mod lists;
#[cfg(target_feature = "simd128")]
mod simd128;
mod sort;
mod taylor;
mod tridiagonal;
mod vectors;

pub use by_side::BySide;
pub use cholesky::solve_symmetric;
pub use dense::{Dense, PAD};
pub use eigen::{eigenpairs, principal_factors};
pub use gauss::{gauss_hermite, gauss_legendre};
pub use lanes::{Kernel, Lanes, Single, widest};
pub use lists::{add_scaled, divided, dot, goes_in_fours, merge, product, sum, variance_along, zip_with};
pub(crate) use sort::{sorted, sorted_by};
pub use taylor::Taylor;
pub use tridiagonal::{backward_formula, diffuse, graded, weights_of};

use std::ops::{Add, Div, Mul, Neg, Sub};

/// Smooth arithmetic.
pub trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    /// `value`, as a number of the same type as `self`.
    fn constant(self, value: f64) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// The exponential.
    fn exp(self) -> Self;
    /// The natural logarithm.
    fn ln(self) -> Self;
    /// The inverse hyperbolic sine.
    fn asinh(self) -> Self;
    /// The hyperbolic tangent.
    fn tanh(self) -> Self;

    /// The value, if this is one plain number and not lanes or a series.
    #[inline(always)]
    fn plain(self) -> Option<f64> {
        None
    }

    /// `list`, if it holds plain `f32`s, so that SIMD can run along it.
    #[inline(always)]
    fn as_f32s(_list: &[Self]) -> Option<&[f32]> {
        None
    }

    /// The list as `f32`s that can be written, if that is the type of its numbers.
    #[inline(always)]
    fn as_f32s_mut(_list: &mut [Self]) -> Option<&mut [f32]> {
        None
    }

    /// `self × factor + term`, in one instruction where there is one.
    #[inline(always)]
    fn times_plus(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    /// `self × factor`.
    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        self * self.constant(factor)
    }

    /// `self + term`.
    #[inline(always)]
    fn plus(self, term: f64) -> Self {
        self + self.constant(term)
    }

    /// `1 / self`.
    #[inline(always)]
    fn inverse(self) -> Self {
        self.constant(1.0) / self
    }

    /// Replaces each value by its [`Self::asinh`]. Two at a time share the series' constants.
    #[inline(always)]
    fn asinh_each(values: &mut [[Self; 8]]) {
        for [a, b] in values.as_flattened_mut().as_chunks_mut().0 {
            [*a, *b] = [a.asinh(), b.asinh()];
        }
    }

    /// Replaces each value by its [`Self::tanh`]. Two at a time share the approximation's constants.
    #[inline(always)]
    fn tanh_each(values: &mut [[Self; 8]]) {
        for [a, b, c, d] in values.as_flattened_mut().as_chunks_mut().0 {
            (*a, *b) = (a.tanh(), b.tanh());
            (*c, *d) = (c.tanh(), d.tanh());
        }
    }
}

/// Floating-point numbers, one or several side by side, that can also be compared.
pub trait Float: Real {
    /// Whether each lane is an `f64`, so that a series must run to sixteen digits.
    const DOUBLE: bool;

    /// Lane by lane, `then` where `self < other`, else (NaN included) `otherwise`.
    fn if_below(self, other: Self, then: Self, otherwise: Self) -> Self;
    /// Bit `i` is set if lane `i` has `self <= other`; NaN clears it.
    fn at_most(self, other: Self) -> u32;
    /// The absolute value.
    fn abs(self) -> Self;
    /// The value in one lane.
    fn lane(&self, index: usize) -> f64;
    /// `(n, 2^n)` for the nearest whole number `n`, which must be among the type's exponents.
    fn nearest_power(self) -> (Self, Self);
    /// `(m, e)` with `self = m 2^e` and `m` between √½ and √2, for a positive normal number.
    fn split_exponent(self) -> (Self, Self);

    /// The smaller of the two; NaN in `self` stays.
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        other.if_below(self, other, self)
    }

    /// The larger of the two; NaN in `self` stays.
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.if_below(other, other, self)
    }

    /// The nearest value from `low` to `high`.
    #[inline(always)]
    fn limit(self, low: f64, high: f64) -> Self {
        self.max(self.constant(low)).min(self.constant(high))
    }

    /// Bit `i` is set if lane `i` is from `low` to `high`; NaN clears it.
    #[inline(always)]
    fn within(self, low: f64, high: f64) -> u32 {
        self.constant(low).at_most(self) & self.at_most(self.constant(high))
    }

    /// The standard normal distribution function.
    #[inline(always)]
    fn normal_cdf(self) -> Self {
        approximate::normal_cdf(self)
    }

    /// The standard normal density.
    #[inline(always)]
    fn normal_pdf(self) -> Self {
        (self * self).times(-0.5).exp().times(0.398_942_280_401_432_7)
    }
}
