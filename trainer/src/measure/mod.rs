//! Measures a pricer against options whose values are known. Nothing here feeds training.

mod cases;
mod summary;
mod watched;

pub use cases::{Case, Expected, Finer, draw, read};
pub use summary::Summary;
pub use watched::{Tolerances, by_paths, simulate};

use anyhow::{Context, Result};
use pricer_core::error::ErrorKind::OutOfDomain;
use pricer_core::formula::{Black, implied_deviation, price_range};
use pricer_core::number::variance_along;
use pricer_core::pricer::{Detail, Pricer, Request, Source, Tolerance};
use pricer_core::route::{Plan, Trade};

/// Below this time value, on a strike of 100, an implied volatility is too sensitive to judge by.
pub const LEAST_TIME_VALUE: f64 = 0.5;

/// How one option was missed.
#[derive(Clone, Debug)]
pub struct Miss {
    pub source: Source,
    /// The price less the expected one.
    pub price: f64,
    /// The expected price's own standard error.
    pub noise: f64,
    /// The stated error bar.
    pub error_bar: f64,
    /// The part of the price's error that three times `noise` does not explain, in error bars.
    pub bars: f64,
    /// The price's error in estimated standard errors, if the reference pricer answered.
    pub standard_errors: Option<f64>,
    /// The relative error of the implied volatility, where there is time value enough.
    pub implied_vol: Option<f64>,
    /// The error of a hedge for a 1% move: `sum |error| × spot / 100`.
    pub delta: Option<f64>,
    /// `sum |error| × spot² / 10000`.
    pub gamma: Option<f64>,
    /// Per volatility point: `sum |error| / 100`.
    pub vega: Option<f64>,
    /// The price error of a closed-form approximation, if the contract has one.
    pub baseline: Option<f64>,
    /// The error bar, as a multiple of the tolerance.
    pub width: f64,
    /// The distance from a much finer price, in the two prices' error bars combined as independent errors are.
    pub bars_from_finer: Option<f64>,
    /// The error of the chance that a note is called.
    pub autocall: Option<f64>,
}

/// Prices a case; `None` if the model does not cover it.
pub fn miss(pricer: &Pricer, request: impl Into<Request>, case: &Case) -> Result<Option<Miss>> {
    let (Case { option, expected, .. }, request) = (case, request.into());
    let detail = if expected.deltas.is_empty() { Detail::Price } else { Detail::Greeks };
    let found = match pricer.value(option, request, detail) {
        Err(error) if error.kind == OutOfDomain => return Ok(None),
        found => found.context("a case cannot be priced")?,
    };
    let distance = |found: &[f64], expected: &[f64], unit: fn(f64) -> f64| {
        let terms = found.iter().zip(expected).zip(&option.market.spots);
        let total = terms.map(|((found, expected), &spot)| (found - expected).abs() * unit(spot)).sum();
        (!expected.is_empty()).then_some(total)
    };
    let price = found.price - expected.price;
    // No expected price is trusted past about nine digits.
    let rounding = expected.rounding.max(1e-8) * expected.price.abs() + f64::MIN_POSITIVE;
    let unexplained = price.abs() - 3.0 * expected.std_error - rounding;
    let tolerance = request.tolerance.unwrap_or(Tolerance::usual(&option.contract.product));
    let called = found.outcomes.as_ref().map(|outcomes| outcomes.autocall.iter().sum::<f64>());
    Ok(Some(Miss {
        source: found.source,
        price,
        noise: expected.std_error,
        error_bar: found.error_bar,
        bars: if unexplained > 0.0 { unexplained / found.error_bar } else { 0.0 },
        standard_errors: found.std_error.map(|own| price.abs() / (own + expected.std_error + rounding)),
        implied_vol: implied_vol_error(option, found.price, expected.price),
        delta: distance(&found.deltas, &expected.deltas, |spot| spot / 100.0),
        gamma: found
            .greeks
            .as_ref()
            .and_then(|g| distance(&g.gammas, &expected.gammas, |spot| spot * spot / 1e4)),
        vega: found.greeks.as_ref().and_then(|g| distance(&g.vegas, &expected.vegas, |_| 0.01)),
        baseline: case
            .ju
            .or_else(|| is_plain(option).then(|| matched_moments(option, expected.price)))
            .map(|price| price - expected.price),
        width: found.error_bar / (tolerance.share() * option.size()),
        bars_from_finer: case.finer.map(|finer| {
            (found.price - finer.price).abs() / (found.error_bar.hypot(finer.error_bar) + rounding)
        }),
        autocall: called.zip(expected.chance_of_autocall).map(|(found, expected)| found - expected),
    }))
}

/// Whether it is a European call or put on a basket that cannot be negative.
fn is_plain(option: &Trade) -> bool {
    option.contract.without_implied_vol().is_none() && !matches!(option.plan(), Plan::Early)
}

/// The price above the no-arbitrage bound.
pub fn time_value(option: &Trade, price: f64) -> f64 {
    let (forward, strike) = option.forward_and_strike();
    price - price_range(option.contract.sign, forward, strike).0
}

/// The relative error of the volatility that `price` implies; 100% if it implies none.
pub fn implied_vol_error(option: &Trade, price: f64, exact: f64) -> Option<f64> {
    let (forward, strike) = is_plain(option).then(|| option.forward_and_strike())?;
    let implied = |price| implied_deviation(option.contract.sign, forward, strike, price);
    let truth = implied(exact).filter(|_| time_value(option, exact) > LEAST_TIME_VALUE)?;
    Some(implied(price).map_or(1.0, |found| (found / truth - 1.0).abs()))
}

/// The lognormal with the basket's mean and variance (Levy 1992), which is `exact` for a
/// geometric basket and for a certain payoff.
fn matched_moments(option: &Trade, exact: f64) -> f64 {
    let Some(mut reduced) = option.lognormal_sum() else { return exact };
    let forward = reduced.forward();
    reduced.covariance.iter_mut().for_each(|entry| *entry = entry.exp_m1());
    let variance = (variance_along(&reduced.covariance, &reduced.amounts) / (forward * forward)).ln_1p();
    if !variance.is_normal() || reduced.strike == 0.0 || reduced.is_spread() {
        return exact;
    }
    Black::new(reduced.sign, forward, reduced.strike, (reduced.strike / forward).ln(), variance.sqrt()).price
}
