//! The options that need no numerical method: geometric baskets, single assets, certain payoffs.

use super::{Black, Sensitivities};
use crate::number::variance_along;
use crate::option::{BasketOption, Payoff, Terms};

/// Today's value of the basket delivered at expiry.
pub fn forward(option: &BasketOption) -> f64 {
    let terms = option.terms();
    match option.payoff {
        Payoff::Arithmetic => (0..option.assets()).map(|asset| terms.amount(asset)).sum(),
        Payoff::Geometric => geometric(&terms).0,
    }
}

/// What the option pays if its assets end at `spots`.
pub fn payoff(option: &BasketOption, spots: &[f64]) -> f64 {
    (option.kind.sign() * (option.level(spots) - option.strike)).max(0.0)
}

/// The exact value and, where it has one, the basket's own total variance; `None` if no closed
/// form applies.
pub fn closed_form(option: &BasketOption, greeks: bool) -> Option<(Sensitivities, f64)> {
    let terms = option.terms();
    let held = || (0..option.assets()).filter(|&asset| option.weights[asset] > 0.0);
    let variance = |asset: usize| option.vols[asset].powi(2) * option.maturity;
    let total_variance = match option.payoff {
        Payoff::Geometric => {
            let (forward, total_variance) = geometric(&terms);
            let mut value = lognormal(&terms, forward, total_variance, terms.weights, greeks);
            // The basket is concave in each spot, which an arithmetic one is not.
            for (i, cash_delta) in value.cash_deltas.iter().enumerate() {
                for (j, weight) in terms.weights.iter().enumerate() {
                    let own = f64::from(i == j);
                    value.by_covariance[i * option.assets() + j] += 0.5 * cash_delta * (weight - own);
                }
            }
            return Some((value, total_variance));
        }
        _ if option.strike == 0.0 || held().all(|asset| variance(asset) == 0.0) => 0.0,
        _ if held().count() == 1 => held().map(variance).sum(),
        _ => return None,
    };
    let forward = forward(option);
    let shares: Vec<f64> = (0..option.assets()).map(|asset| terms.amount(asset) / forward).collect();
    Some((lognormal(&terms, forward, total_variance, &shares, greeks), total_variance))
}

/// The discounted forward and the total variance of `product spot ^ weight`, which is lognormal.
fn geometric(terms: &Terms<f64>) -> (f64, f64) {
    let total_variance = variance_along(&terms.reduce().covariance, terms.weights).max(0.0);
    let log_mean = |asset: usize| {
        let drift = terms.rate - terms.dividends[asset] - 0.5 * terms.vols[asset].powi(2);
        terms.weights[asset] * (terms.spots[asset].ln() + drift * terms.maturity)
    };
    let log_mean: f64 = (0..terms.spots.len()).map(log_mean).sum();
    ((log_mean + 0.5 * total_variance - terms.rate * terms.maturity).exp(), total_variance)
}

/// Black's formula for a basket whose logarithm moves by `exposures[i]` per unit of `ln spot_i`.
fn lognormal(
    terms: &Terms<f64>,
    forward: f64,
    total_variance: f64,
    exposures: &[f64],
    greeks: bool,
) -> Sensitivities {
    let (sign, strike) = (terms.sign, terms.discounted_strike());
    let (price, cash_delta, by_variance) = if total_variance > 0.0 && strike > 0.0 {
        let black = Black::new(sign, forward, strike, (strike / forward).ln(), total_variance.sqrt());
        (black.price, black.cash_delta, black.by_variance())
    } else {
        // On the payoff's kink the delta is the mean of its two sides, and the gamma is left at zero.
        let gain = sign * (forward - strike);
        let exercised = if gain == 0.0 { 0.5 } else { f64::from(gain > 0.0) };
        (if gain < 0.0 { 0.0 } else { gain.abs() }, sign * forward * exercised, 0.0)
    };
    let exposures = if greeks { exposures } else { &[] };
    let row = |&left: &f64| exposures.iter().map(move |right| by_variance * left * right);
    Sensitivities {
        price,
        cash_deltas: exposures.iter().map(|exposure| cash_delta * exposure).collect(),
        by_covariance: exposures.iter().flat_map(row).collect(),
    }
}
