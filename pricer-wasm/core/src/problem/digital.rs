//! What a digital needs: its legs, as the slope of a call or a put in the strike, its parity, the size of
//! its errors, and its certain terms.

use super::LognormalSum;
use crate::number::variance_along;

/// A digital is a call's slope in the strike. So a digital's error, as a share of its payment, is up to this many
/// times the call's error over the sum's standard deviation.
pub const DIGITAL_ERROR: f64 = 2.0;

/// A digital can pay in full just past the last point sampled, so an unseen region counts this many payments.
const UNSEEN_PAYMENTS: f64 = 10.0;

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
        let variances = self.covariance.iter().step_by(self.amounts.len() + 1);
        for (amount, &variance) in self.amounts.iter_mut().zip(variances) {
            if variance == 0.0 && self.payment.is_some() && self.strike.is_normal() {
                let is_above = *amount > self.strike || *amount == self.strike && self.sign < 0.0;
                *amount = self.strike * if is_above { 2.0 } else { 0.5 };
            }
        }
    }

    /// The size of the payoff in a region that no sampled point has met, if the level has this standard `deviation`.
    pub fn unseen_payoff(&self, deviation: f64) -> f64 {
        self.payment.map_or(deviation, |payment| UNSEEN_PAYMENTS * payment)
    }

    /// The option's price by parity, from that of the `put` on the same terms. A digital's put is a digital too.
    pub fn price_from_put(&self, put: f64) -> f64 {
        match self.payment {
            _ if self.sign < 0.0 => put,
            Some(payment) => payment - put,
            None => put + self.forward() - self.strike,
        }
    }

    /// The calls or puts that make up a digital of this `payment`, with their quantities. Their strikes are `step`
    /// apart.
    pub fn digital_legs(&self, payment: f64, step: f64) -> [(Self, f64); 4] {
        let leg = |change: f64| Self { strike: self.strike + change, payment: None, ..self.clone() };
        slope_stencil(step).map(|(change, weight)| (leg(change), -self.sign * weight * payment))
    }
}
