//! A named, dated market, which many trades share.
//!
//! A market comes as plain data (`read`), or as the `sheets` of its parts, or is built from downloaded files (`build`).
//! A trade asks it for the `inputs` of its record, and all that the market `lacks` is gathered for one message.

pub mod build;
mod fits;
mod history;
mod inputs;
mod lacks;
mod read;
mod sheets;

pub use history::History;
pub use lacks::{Lack, Lacks};
pub use sheets::read_market;

use crate::book::{Currency, NamedMatrix, Names};
use crate::calendar::{Calendar, Day, years_between};
use crate::risk::moves::spots_ex_dividends;
use pricer_core::market::{Fitted, Market};
use pricer_core::record::Quote;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

/// The version of the format that this release writes.
pub const VERSION: f64 = 1.0;

/// One asset's closing prices.
pub type Closes = BTreeMap<Day, f64>;

/// What a market says of one asset.
#[derive(Clone, Debug)]
struct Asset {
    spot: Option<f64>,
    vol: Option<Quote>,
    dividend: Quote,
    currency: String,
    /// The asset's correlation with the exchange rate of each currency that is listed.
    fx_correlations: Vec<(String, f64)>,
    /// The asset alone, in its own currency. Its surface has the forwards at which every trade must see that surface.
    alone: Market,
    /// The fit of the surface, once a trade has asked for it. The pricer keeps a fit for as long as it is held here.
    fit: OnceLock<Arc<Fitted>>,
}

/// The price of one unit of another currency, in the market's currency.
#[derive(Clone, Copy, Debug)]
struct ExchangeRate {
    spot: Option<f64>,
    vol: Option<f64>,
}

/// The correlations between a market's assets.
#[derive(Clone, Debug)]
enum Correlations {
    /// One number for every pair.
    Flat(f64),
    Named(NamedMatrix),
}

/// A market whose numbers have all been checked. Its times are years from its date.
#[derive(Clone, Debug)]
pub struct NamedMarket {
    /// The day for which the market holds.
    pub date: Day,
    /// The currency of totals and of exchange rates, and the default for assets and trades.
    pub currency: String,
    /// The market's business days.
    pub calendar: Calendar,
    rates: BTreeMap<String, Quote>,
    fx: BTreeMap<String, ExchangeRate>,
    names: Names,
    /// The asset of each of the `names`.
    assets: Vec<Asset>,
    correlations: Option<Correlations>,
    history: History,
}

impl NamedMarket {
    fn asset(&self, name: &str) -> Option<&Asset> {
        self.names.find(name).map(|place| &self.assets[place])
    }

    /// Today's price of the asset with this `name`.
    pub fn spot(&self, name: &str) -> Option<f64> {
        self.asset(name)?.spot
    }

    /// Whether the market has rates or an exchange rate for the currency with this `code`.
    pub fn has_currency(&self, code: &str) -> bool {
        self.rates.contains_key(code) || self.fx.contains_key(code)
    }

    /// The correlations between the market's assets.
    pub fn correlations(&self) -> Option<NamedMatrix> {
        match self.correlations.as_ref()? {
            Correlations::Named(matrix) => Some(matrix.clone()),
            &Correlations::Flat(value) => {
                let (mut matrix, n) = (NamedMatrix::new(self.names.list()).ok()?, self.assets.len());
                (0..n)
                    .try_for_each(|i| (0..i).try_for_each(|j| matrix.set(i, j, value)))
                    .ok()
                    .map(|()| matrix)
            }
        }
    }

    /// The closing price of the asset with this `name` on a `day`.
    pub fn close(&self, name: &str, day: Day) -> Option<f64> {
        self.history.closes(name)?.get(&day).copied()
    }

    /// The market's code for the currency that a trade calls `name`. A sign such as `$` stands for the market's own
    /// currency if it can.
    pub fn currency_named(&self, name: &str) -> String {
        let named = Currency::new(name);
        let mut known = [&self.currency].into_iter().chain(self.fx.keys());
        known.find(|code| Currency::new(code).agrees_with(&named)).map_or(named.name(), |code| code).into()
    }

    /// The market as it would be on the date of a `later` one, if each asset closed at today's spot on every day until
    /// then, less the cash dividends that had gone ex. It serves to age contracts, and its curves are still today's.
    pub fn held_until(&self, later: &Self) -> Self {
        let mut held = Self { date: later.date, calendar: later.calendar.clone(), ..self.clone() };
        for (name, asset) in self.names.list().iter().zip(&self.assets).filter(|own| own.1.spot.is_some()) {
            let close = |day| (day, spots_ex_dividends(&asset.alone, years_between(self.date, day))[0]);
            held.history
                .closes_mut(name)
                .extend(self.date.iter_days().take_while(|&day| day < later.date).map(close));
        }
        held
    }
}
