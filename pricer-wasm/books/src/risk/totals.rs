//! A book's value and Greeks today.

use super::check_finite;
use crate::book::Book;
use pricer_core::error::{Error, ErrorKind::OutOfDomain, Result};
use pricer_core::pricer::{Detail, Pricer, Request, Valuation};

/// Quantity × each Greek, summed over the options that hold one asset.
#[derive(Clone, Copy, Debug, Default)]
pub struct AssetGreeks {
    /// Per unit of its spot.
    pub delta: f64,
    /// The delta times the spot, with each option's own spot.
    pub cash_delta: f64,
    /// The second derivative in its spot.
    pub gamma: f64,
    /// Per 1.00 of its volatility.
    pub vega: f64,
}

/// Sums over a book, each weighted by quantity, in the currency of the book's market if it has one.
#[derive(Clone, Debug, Default)]
pub struct Totals {
    /// The valuation of one option of each position.
    pub valuations: Vec<Valuation>,
    /// In the order of [`Book::assets`].
    pub assets: Vec<AssetGreeks>,
    /// Present value.
    pub value: f64,
    /// The options' bars times the sizes of their quantities, summed: their errors may all have one sign.
    pub error_bar: f64,
    /// Per year of time passing.
    pub theta: f64,
    /// Per 1.00 added to every rate.
    pub rho: f64,
    /// Per 1.00 added to every correlation.
    pub cega: f64,
}

/// The error for a model that has not all the Greeks.
pub(super) fn no_greeks() -> Error {
    OutOfDomain.at("model", "a paper model gives deltas alone", "a book's Greeks need the market model")
}

/// Prices every position with its Greeks, and sums them.
pub fn totals(pricer: &Pricer, book: &Book, request: Request) -> Result<Totals> {
    book.rows()?;
    let mut totals =
        Totals { assets: vec![AssetGreeks::default(); book.assets().len()], ..Totals::default() };
    for position in book.positions() {
        let found =
            position.value(pricer, request, Detail::Greeks).map_err(|error| position.named_in(error))?;
        let greeks = found.greeks.as_ref().ok_or_else(no_greeks)?;
        let quantity = position.weight();
        totals.value += quantity * found.price;
        totals.error_bar += quantity.abs() * found.error_bar;
        totals.theta += quantity * greeks.theta;
        totals.rho += quantity * greeks.rho;
        totals.cega += quantity * greeks.cega;
        for (index, &asset) in position.assets.iter().enumerate() {
            let sum = &mut totals.assets[asset];
            sum.delta += quantity * found.deltas[index];
            sum.cash_delta += quantity * found.deltas[index] * position.trade.market.spots[index];
            sum.gamma += quantity * greeks.gammas[index];
            sum.vega += quantity * greeks.vegas[index];
            check_finite(sum.delta + sum.gamma + sum.vega)?;
        }
        totals.valuations.push(found);
    }
    check_finite(totals.value + totals.error_bar + totals.theta + totals.rho + totals.cega)?;
    Ok(totals)
}
