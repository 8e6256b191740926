//! A digital as the slope of its call or put in the strike.

use super::LognormalSum;
use crate::number::variance_along;

/// Strikes one and two steps to either side, each with its weight in the slope.
const STENCIL: [(f64, f64); 4] =
    [(-2.0, 1.0 / 12.0), (-1.0, -8.0 / 12.0), (1.0, 8.0 / 12.0), (2.0, -1.0 / 12.0)];

impl LognormalSum {
    /// The standard deviation of the sum about its strike, to first order; at most its short side.
    pub fn deviation(&self) -> f64 {
        self.sides().short * variance_along(&self.covariance, &self.shares()).sqrt().min(1.0)
    }

    /// The strikes and the quantities of plain options that make up a digital of this `payment`. The
    /// strikes are `step` apart.
    pub fn digital_legs(&self, payment: f64, step: f64) -> [(f64, f64); 4] {
        STENCIL.map(|(steps, weight)| (self.strike + steps * step, -self.sign * weight * payment / step))
    }
}
