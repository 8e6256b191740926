//! The numbers that a note's localisation is written over: plain ones to price, and the trainer's jets to train.

use crate::number::approximate;
use std::ops::{Add, Mul, Sub};

/// A normal variable is taken never to pass this many standard deviations.
const FARTHEST_SCORE: f64 = 12.0;

/// A number that may carry derivatives. Each function is given once, with its first two derivatives.
pub trait Smooth:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// A number with no derivatives.
    fn fixed(value: f64) -> Self;
    /// The number without its derivatives.
    fn value(self) -> f64;
    /// The chain rule, given a function's value, slope and curvature at this number.
    fn through(self, function: [f64; 3]) -> Self;

    /// `1 - self`.
    fn complement(self) -> Self {
        self * -1.0 + 1.0
    }

    /// `self × (1 - self)`, which is zero where a chance is certain either way.
    fn doubt(self) -> Self {
        self * self.complement()
    }

    /// `1 / self`.
    fn reciprocal(self) -> Self {
        let y = self.value().recip();
        self.through([y, -y * y, 2.0 * y * y * y])
    }

    /// The square root.
    fn root(self) -> Self {
        let y = self.value().sqrt();
        self.through([y, 0.5 / y, -0.25 / (y * self.value())])
    }

    /// The exponential.
    fn exponential(self) -> Self {
        self.through([approximate::exp(self.value()); 3])
    }

    /// The natural logarithm.
    fn logarithm(self) -> Self {
        let slope = self.value().recip();
        self.through([approximate::ln(self.value()), slope, -slope * slope])
    }

    /// The hyperbolic tangent, to seven digits.
    fn squashed(self) -> Self {
        let y = approximate::tanh(self.value());
        self.through([y, 1.0 - y * y, -2.0 * y * (1.0 - y * y)])
    }

    /// The standard normal distribution function and its density, to six digits.
    fn normal(self) -> [Self; 2] {
        let z = self.value();
        if z.abs() > FARTHEST_SCORE {
            return [f64::from(z > 0.0), 0.0].map(Self::fixed);
        }
        let (tail, gaussian) = approximate::normal_tail(z.abs());
        let density = 0.398_942_280_401_432_7 * gaussian;
        [
            self.through([if z < 0.0 { tail } else { 1.0 - tail }, density, -z * density]),
            self.through([density, -z * density, (z * z - 1.0) * density]),
        ]
    }
}

impl Smooth for f64 {
    fn fixed(value: f64) -> Self {
        value
    }

    fn value(self) -> f64 {
        self
    }

    #[inline(always)]
    fn through(self, [value, ..]: [f64; 3]) -> Self {
        value
    }
}
