//! The problems that need no numerical method: products, single terms and certain payoffs.

use super::{Black, Sensitivities};
use crate::problem::{LognormalProduct, LognormalSum};

/// An exact value, and the total variance of the lognormal that it is an option on.
pub type Exact = (Sensitivities, f64);

/// The value of an option on a product.
pub fn product(product: &LognormalProduct, greeks: bool) -> Exact {
    let (mut value, n) = (lognormal(product, greeks), product.powers.len());
    // A product is concave in each factor, which a sum is not.
    for (i, cash_delta) in value.cash_deltas.iter().enumerate() {
        for (j, power) in product.powers.iter().enumerate() {
            value.by_covariance[i * n + j] += 0.5 * cash_delta * (power - f64::from(i == j));
        }
    }
    (value, product.total_variance)
}

/// The value of an option on a sum, if it has no strike, no variance, or only one term.
pub fn simple_sum(sum: &LognormalSum, greeks: bool) -> Option<Exact> {
    let diagonal = sum.covariance.iter().step_by(sum.amounts.len() + 1);
    let variances: f64 =
        diagonal.zip(&sum.amounts).filter(|(_, amount)| **amount != 0.0).map(|(v, _)| v).sum();
    let total_variance = match sum.strike == 0.0 || variances == 0.0 {
        true => 0.0,
        false if sum.has_several_terms() == 0 => variances,
        false => return None,
    };
    let (sign, strike, forward) = (sum.sign, sum.strike, sum.forward());
    // To first order such a sum moves like the product whose powers are its shares.
    let alike = LognormalProduct { sign, strike, forward, total_variance, powers: &sum.shares() };
    Some((lognormal(&alike, greeks), total_variance))
}

/// Black's formula, with the sensitivities through the forward and the total variance.
fn lognormal(option: &LognormalProduct, greeks: bool) -> Sensitivities {
    let LognormalProduct { sign, strike, forward, total_variance, powers } = *option;
    let (price, cash_delta, by_variance) = if total_variance > 0.0 && strike > 0.0 {
        let black = Black::new(sign, forward, strike, (strike / forward).ln(), total_variance.sqrt());
        (black.price, black.cash_delta, black.by_variance())
    } else {
        // On the payoff's kink the delta is the mean of its two sides, and the gamma is left at zero.
        let gain = sign * (forward - strike);
        let exercised = if gain == 0.0 { 0.5 } else { f64::from(gain > 0.0) };
        (if gain < 0.0 { 0.0 } else { gain.abs() }, sign * forward * exercised, 0.0)
    };
    let powers = if greeks { powers } else { &[] };
    let row = |&left: &f64| powers.iter().map(move |right| by_variance * left * right);
    Sensitivities {
        price,
        cash_deltas: powers.iter().map(|power| cash_delta * power).collect(),
        by_covariance: powers.iter().flat_map(row).collect(),
    }
}
