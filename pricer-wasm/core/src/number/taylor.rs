//! A number with its first two derivatives along one path.

use super::Real;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// `f(0)`, `f'(0)` and `f''(0)`. One such series per Brownian motion makes a jet.
#[derive(Clone, Copy, Debug)]
pub struct Taylor<T> {
    /// `f(0)`.
    pub value: T,
    /// `f'(0)`.
    pub slope: T,
    /// `f''(0)`.
    pub curvature: T,
}

impl<T: Real> Taylor<T> {
    /// A series from its three parts.
    #[inline(always)]
    pub fn new(value: T, slope: T, curvature: T) -> Self {
        Self { value, slope, curvature }
    }

    /// A number that does not move along the path.
    #[inline(always)]
    pub fn fixed(value: T) -> Self {
        Self::new(value, value.constant(0.0), value.constant(0.0))
    }

    /// The chain rule, given `g`, `g'` and `g''` at `self.value`.
    #[inline(always)]
    fn through(self, value: T, first: T, second: T) -> Self {
        let curvature = first.times_plus(self.curvature, second * self.slope * self.slope);
        Self::new(value, first * self.slope, curvature)
    }
}

impl<T: Real> Add for Taylor<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.value + other.value, self.slope + other.slope, self.curvature + other.curvature)
    }
}

impl<T: Real> Neg for Taylor<T> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(-self.value, -self.slope, -self.curvature)
    }
}

impl<T: Real> Sub for Taylor<T> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl<T: Real> Mul for Taylor<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.times_plus(other, self.constant(0.0))
    }
}

impl<T: Real> Div for Taylor<T> {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        self.mul(other.inverse())
    }
}

impl<T: Real> Real for Taylor<T> {
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        let zero = self.value.constant(0.0);
        Self::new(self.value.constant(value), zero, zero)
    }
    #[inline(always)]
    fn times_plus(self, factor: Self, term: Self) -> Self {
        let (p, q) = (self, factor);
        let cross = (p.slope + p.slope).times_plus(q.slope, term.curvature);
        Self::new(
            p.value.times_plus(q.value, term.value),
            p.value.times_plus(q.slope, p.slope.times_plus(q.value, term.slope)),
            p.value.times_plus(q.curvature, p.curvature.times_plus(q.value, cross)),
        )
    }
    #[inline(always)]
    fn inverse(self) -> Self {
        let y = self.value.inverse();
        self.through(y, -y * y, (y * y * y).times(2.0))
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        let y = self.value.sqrt();
        let first = y.inverse().times(0.5);
        self.through(y, first, (first / self.value).times(-0.5))
    }
    #[inline(always)]
    fn exp(self) -> Self {
        let y = self.value.exp();
        self.through(y, y, y)
    }
    #[inline(always)]
    fn ln(self) -> Self {
        let first = self.value.inverse();
        self.through(self.value.ln(), first, -first * first)
    }
    #[inline(always)]
    fn asinh(self) -> Self {
        let first = (self.value * self.value).plus(1.0).sqrt().inverse();
        self.through(self.value.asinh(), first, -self.value * first * first * first)
    }
    #[inline(always)]
    fn tanh(self) -> Self {
        let y = self.value.tanh();
        let first = (-y * y).plus(1.0);
        self.through(y, first, (y * first).times(-2.0))
    }
}
