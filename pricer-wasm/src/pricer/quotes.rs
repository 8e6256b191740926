//! From a quoted price back to a volatility or a correlation.

use super::{Detail, Method, Pricer, Request, Tolerance};
use crate::contract::Payoff;
use crate::error::ErrorKind::{InvalidInput, NoSolution};
use crate::error::{Error, Figure, Result};
use crate::formula::{implied_deviation, price_range};
use crate::market::{Correlation, CorrelationForm};
use crate::model::Family;
use crate::record::{PerAsset, Record};

fn check_quote(price: f64) -> Result<()> {
    match price.is_finite() {
        true => Ok(()),
        false => Err(InvalidInput.at("price", format!("price is {price}"), "give a finite number")),
    }
}

fn unexplained(unknown: &str, price: f64, low: f64, high: f64) -> Error {
    let [price, low, high] = [price, low, high].map(Figure);
    NoSolution.at(
        "price",
        format!("no {unknown} gives a price of {price}"),
        format!("the possible prices run from {low} to {high}"),
    )
}

/// The Black-Scholes volatility at which one asset with the basket's forward is worth `price`.
///
/// The record needs volatilities and a correlation only for a geometric basket, whose forward
/// depends on them.
pub fn implied_vol(mut record: Record, price: f64) -> Result<f64> {
    match record.payoff {
        Payoff::Arithmetic => {
            record.vols.get_or_insert(PerAsset::All(0.0));
            record.correlation.get_or_insert(CorrelationForm::Flat(0.0));
        }
        Payoff::Geometric => {}
    }
    let trade = record.validate()?;
    check_quote(price)?;
    let (sign, maturity, (forward, strike)) =
        (trade.contract.sign, trade.contract.maturity, trade.forward_and_strike());
    if !forward.is_finite() {
        return Err(crate::error::ErrorKind::Limit.at(
            "weights",
            "the basket's forward overflows",
            "lower the weights",
        ));
    }
    let (low, high) = price_range(sign, forward, strike);
    // The intrinsic value is a difference, and so carries the rounding of its terms.
    let rounding = if low > 0.0 { 8.0 * f64::EPSILON * forward.max(strike) } else { 0.0 };
    if (price - low).abs() <= rounding {
        return Ok(0.0);
    }
    if maturity == 0.0 {
        return Err(unexplained("volatility", price, low, low));
    }
    let deviation = implied_deviation(sign, forward, strike, price);
    Ok(deviation.ok_or_else(|| unexplained("volatility", price, low, high))? / maturity.sqrt())
}

impl Pricer {
    /// The one correlation for every pair at which the option is worth `price`. The record's own
    /// correlation is not used. `tolerance` is that of the prices which are tried.
    pub fn implied_correlation(
        &self,
        mut record: Record,
        price: f64,
        tolerance: Option<Tolerance>,
    ) -> Result<f64> {
        record.correlation = Some(CorrelationForm::Flat(0.0));
        let mut trade = record.validate()?;
        check_quote(price)?;
        let (assets, scale) = (trade.assets(), trade.forward_and_strike().0.max(trade.contract.strike));
        let method =
            if matches!(self.model.family, Family::Market(_)) { Method::Auto } else { Method::Reference };
        let mut excess = |correlation: f64| -> Result<(f64, f64)> {
            trade.market.correlation = Correlation::new(Some(CorrelationForm::Flat(correlation)), assets)?;
            Ok((correlation, self.value(&trade, Request { method, tolerance }, Detail::Price)?.price - price))
        };

        // The lowest correlation is a singular matrix and slow to price, so try without it first.
        let (middle, top) = (excess(0.0)?, excess(1.0)?);
        let bracketed = middle.1 * top.1 < 0.0 && (top.1 - middle.1).abs() > 1e-7 * scale;
        let bottom = if bracketed { middle } else { excess(Correlation::lowest_flat(assets))? };
        let (low, high) = (price + bottom.1.min(top.1), price + bottom.1.max(top.1));
        if high - low <= 1e-7 * scale {
            let cause = format!("this option is worth {} at any correlation", Figure(high));
            return Err(NoSolution.at("price", cause, "a price implies none"));
        }
        if let Some((end, _)) = [top, bottom].into_iter().find(|end| end.1.abs() <= 1e-12 * scale) {
            return Ok(end);
        }
        if !(low..=high).contains(&price) {
            return Err(unexplained("correlation", price, low, high));
        }
        root(bottom, top, &mut excess)
    }
}

/// The Illinois method, from two points `(x, f(x))` on either side of the root.
fn root(
    mut old: (f64, f64),
    mut new: (f64, f64),
    f: &mut dyn FnMut(f64) -> Result<(f64, f64)>,
) -> Result<f64> {
    for _ in 0..100 {
        if new.1 == 0.0 || (new.0 - old.0).abs() < 1e-7 {
            break;
        }
        let next = f(new.0 - new.1 / (new.1 - old.1) * (new.0 - old.0))?;
        old = if (next.1 > 0.0) != (new.1 > 0.0) { new } else { (old.0, 0.5 * old.1) };
        new = next;
    }
    Ok(new.0)
}
