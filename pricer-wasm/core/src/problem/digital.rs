//! What a digital needs: its legs, as the slope of a call or a put in the strike, and its certain terms.

use super::LognormalSum;
use crate::number::variance_along;

/// The moves of one and two `step`s to either side, each with the weight of its value in a slope.
pub fn slope_stencil(step: f64) -> [(f64, f64); 4] {
    [(-2.0, 1.0), (-1.0, -8.0), (1.0, 8.0), (2.0, -1.0)]
        .map(|(steps, share)| (steps * step, share / (12.0 * step)))
}

impl LognormalSum {
    /// The standard deviation of the sum about its strike, to first order; at most its short side.
    pub fn deviation(&self) -> f64 {
        self.sides().short * variance_along(&self.covariance, &self.shares()).sqrt().min(1.0)
    }

    /// The most that the option can be worth, whatever its terms are.
    pub fn ceiling(&self) -> f64 {
        self.payment.unwrap_or(f64::INFINITY)
    }

    /// Prepares a digital on the best or the worst of these terms. Only a certain term's side of the strike counts,
    /// so the term is put well to that side. A certain term on the strike goes to the side that pays nothing.
    pub fn set_certain_terms_apart(&mut self) {
        for (amount, &variance) in
            self.amounts.iter_mut().zip(self.covariance.iter().step_by(self.covariance.len().isqrt() + 1))
        {
            if variance == 0.0 && self.payment.is_some() && self.strike.is_normal() {
                let is_above = *amount > self.strike || *amount == self.strike && self.sign < 0.0;
                *amount = self.strike * if is_above { 2.0 } else { 0.5 };
            }
        }
    }

    /// The strikes and the quantities of plain options that make up a digital of this `payment`. The
    /// strikes are `step` apart.
    pub fn digital_legs(&self, payment: f64, step: f64) -> [(f64, f64); 4] {
        slope_stencil(step).map(|(change, weight)| (self.strike + change, -self.sign * weight * payment))
    }
}
