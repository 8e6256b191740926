//! The problems that need no numerical method: products, single terms, exchanges, the better or
//! worse of two terms, one term with a smile, and certain payoffs. The best or the worst of up to five terms needs only
//! a fixed rule of quadrature.

mod barrier;
mod bivariate;
mod johnson;
mod orthant;
mod smile;
mod stulz;

pub use barrier::barrier;
pub use johnson::value as extreme_of_few;
pub use smile::{OnSmile, on_smile};

use crate::contract::Payoff;
use crate::formula::{Black, Sensitivities};
use crate::number::{BySide, Float, dot, variance_along};
use crate::problem::{LognormalProduct, LognormalSum, Problem};

/// An exact value, and the total variance of the lognormal that it is an option on.
pub type Exact = (Sensitivities, f64);

/// The value of a `problem` that has a closed form.
pub fn value(problem: &Problem, greeks: bool) -> Option<Exact> {
    match problem {
        Problem::Product(product) => Some(tilted_product(product, 0.0, greeks)),
        Problem::Extreme(terms, payoff) => simple_extreme(terms, *payoff, greeks).map(|value| (value, 0.0)),
        Problem::Sum(sum) => simple_sum(sum, greeks),
    }
}

/// The value of an option on a product if, for a digital, the forward's logarithm is larger by `tilt`.
fn tilted_product(product: &LognormalProduct, tilt: f64, greeks: bool) -> Exact {
    let (mut value, n) = (lognormal(product, tilt, greeks), product.powers.len());
    // A product is concave in each factor, which a sum is not.
    for (i, cash_delta) in value.cash_deltas.iter().enumerate() {
        for (j, power) in product.powers.iter().enumerate() {
            value.by_covariance[i * n + j] += 0.5 * cash_delta * (power - f64::from(i == j));
        }
    }
    (value, product.total_variance)
}

/// The value of an option on a sum, if it has an empty side, no variance, or one term on each side.
fn simple_sum(sum: &LognormalSum, greeks: bool) -> Option<Exact> {
    let BySide { long, short } = sum.sides();
    if sum.is_certain() {
        return Some((certain(sum, long - short, greeks), 0.0));
    }
    if sum.has_several_terms() != 0 {
        return None;
    }
    // The long term over the short one, or over the strike, is lognormal.
    let (&LognormalSum { sign, payment, .. }, powers) = (sum, &sum.shares());
    let total_variance = variance_along(&sum.covariance, powers).max(0.0);
    let ratio = LognormalProduct { sign, strike: short, forward: long, total_variance, powers, payment };
    if payment.is_some() {
        return Some(tilted_product(&ratio, 0.5 * (total_variance - dot(&sum.variances(), powers)), greeks));
    }
    // Margrabe (1978): Black's formula, with the short term as the strike.
    let mut value = lognormal(&ratio, 0.0, greeks);
    for (cash_delta, _) in value.cash_deltas.iter_mut().zip(powers).filter(|(_, power)| **power < 0.0) {
        *cash_delta += value.price;
    }
    Some((value, total_variance))
}

/// The value of an option on the best or the worst of some terms, if they are two or all certain.
fn simple_extreme(terms: &LognormalSum, payoff: Payoff, greeks: bool) -> Option<Sensitivities> {
    if terms.variances().iter().any(|&variance| variance > 0.0) {
        return (terms.amounts.len() == 2).then(|| stulz::value(terms, payoff.direction(), greeks));
    }
    let (mut alone, leader) = (terms.clone(), payoff.leader(&terms.amounts));
    alone.amounts.fill(0.0);
    alone.amounts[leader] = terms.amounts[leader];
    Some(certain(&alone, terms.amounts[leader] - terms.strike, greeks))
}

/// The share of the payoff that is exercised, at a certain `gain`. On the kink the delta is the mean of
/// its two sides, the gamma is left at zero, and a digital pays nothing.
fn exercised(gain: f64, payment: Option<f64>) -> f64 {
    if gain == 0.0 && payment.is_none() { 0.5 } else { f64::from(gain > 0.0) }
}

/// An option that is known to be exercised, or known not to be. `excess` is the forward less the strike.
fn certain(sum: &LognormalSum, excess: f64, greeks: bool) -> Sensitivities {
    let (gain, mut value) = (sum.sign * excess, Sensitivities::new(0.0, sum.amounts.len(), greeks));
    let share = exercised(gain, sum.payment);
    value.price = share * sum.payment.unwrap_or(gain.abs());
    for (cash_delta, amount) in value.cash_deltas.iter_mut().zip(&sum.amounts) {
        *cash_delta = if sum.payment.is_some() { 0.0 } else { sum.sign * amount * share };
    }
    value
}

/// Black's formula, with the sensitivities through the forward and the total variance.
fn lognormal(option: &LognormalProduct, tilt: f64, greeks: bool) -> Sensitivities {
    let LognormalProduct { sign, strike, forward, total_variance, powers, payment } = *option;
    let (log_moneyness, deviation, gain) =
        ((strike / forward).ln(), total_variance.sqrt(), sign * (forward - strike));
    let (price, cash_delta, by_variance) = match (payment, total_variance > 0.0 && strike > 0.0) {
        (None, true) => {
            let black = Black::new(sign, forward, strike, log_moneyness, deviation);
            (black.price, black.cash_delta, black.by_variance())
        }
        (Some(payment), true) => {
            let d2 = (tilt - log_moneyness) / deviation - 0.5 * deviation;
            let cash_delta = sign * payment * d2.normal_pdf() / deviation;
            (payment * (sign * d2).normal_cdf(), cash_delta, -0.5 * cash_delta * (d2 / deviation + 1.0))
        }
        (None, false) => (exercised(gain, None) * gain.abs(), sign * forward * exercised(gain, None), 0.0),
        (Some(paid), false) => (paid * exercised(gain, payment), 0.0, 0.0),
    };
    let powers = if greeks { powers } else { &[] };
    let row = |&left: &f64| powers.iter().map(move |right| by_variance * left * right);
    Sensitivities {
        price,
        cash_deltas: powers.iter().map(|power| cash_delta * power).collect(),
        by_covariance: powers.iter().flat_map(row).collect(),
    }
}
