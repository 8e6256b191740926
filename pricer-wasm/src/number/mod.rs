//! The number types that every formula is written over: plain, SIMD lanes, and Taylor series.
//!
//! A formula generic over [`Real`] prices one option as `f64`, sixteen as [`Lanes::Wide`], and
//! gives the trainer its derivatives as [`Taylor`]. Native SIMD code must be inlined into
//! [`Lanes::vectorize`] to be compiled for the CPU at hand: hence `#[inline(always)]` on all that
//! touches lanes, and `for` loops in place of closures.

pub mod approximate;
mod eigen;
mod lanes;
mod taylor;
mod vectors;

pub use eigen::eigenpairs;
pub use lanes::{Kernel, Lanes, Single, widest};
pub use taylor::Taylor;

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
    /// `2^self`, for a whole number within the type's range of exponents.
    fn power_of_two(self) -> Self;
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

/// Whether `T` is one number, so that SIMD must run along a list and not across options.
pub const fn is_plain<T>() -> bool {
    size_of::<T>() <= size_of::<f64>()
}

/// The sum of products of two lists, which must not be empty.
#[inline(always)]
pub fn dot<T: Real>(left: &[T], right: &[T]) -> T {
    let mut sum = left[0] * right[0];
    for (&x, &y) in left[1..].iter().zip(&right[1..]) {
        sum = x.times_plus(y, sum);
    }
    sum
}

/// The variance of a weighted sum: `weights' covariance weights`, with the matrix row after row.
#[inline(always)]
pub fn variance_along<T: Real>(covariance: &[T], weights: &[T]) -> T {
    let mut variance = weights[0].constant(0.0);
    for (row, &weight) in covariance.chunks_exact(weights.len()).zip(weights) {
        variance = dot(row, weights).times_plus(weight, variance);
    }
    variance
}

/// The sum of a list, which must not be empty.
#[inline(always)]
pub fn sum<T: Real>(terms: &[T]) -> T {
    let mut sum = terms[0];
    for &term in &terms[1..] {
        sum = sum + term;
    }
    sum
}

/// `target += factor × source`, as far as the shorter one goes.
#[inline(always)]
pub fn add_scaled<T: Real>(target: &mut [T], factor: T, source: &[T]) {
    if is_plain::<T>() {
        return add_scaled_plain(target, factor, source);
    }
    for (target, &source) in target.iter_mut().zip(source) {
        *target = factor.times_plus(source, *target);
    }
}

/// Plain numbers go eight at a time, which the compiler packs into vectors. The wasm is built
/// without loop vectorisation, which would bloat every other loop for no gain.
#[inline(never)]
fn add_scaled_plain<T: Real>(target: &mut [T], factor: T, source: &[T]) {
    let length = target.len().min(source.len());
    let (target, target_rest) = target[..length].as_chunks_mut::<8>();
    let (source, source_rest) = source[..length].as_chunks::<8>();
    for (target, source) in target.iter_mut().zip(source) {
        *target = std::array::from_fn(|i| factor.times_plus(source[i], target[i]));
    }
    for (target, &source) in target_rest.iter_mut().zip(source_rest) {
        *target = factor.times_plus(source, *target);
    }
}
