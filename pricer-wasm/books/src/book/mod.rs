//! A book: options in quantities, on assets that have names.
//!
//! Every reader makes an [`Entry`] of each option. An entry can be priced alone, or added to a
//! [`Book`] for [`crate::risk`].

#[cfg(feature = "files")]
mod bytes;
mod chain;
mod currency;
mod entry;
mod fault;
mod matrix;
mod names;
pub mod paste;
pub mod shares;
pub mod sheet;
mod source;
mod trades;
#[cfg(feature = "workbooks")]
pub mod workbook;

#[cfg(feature = "files")]
pub use bytes::evident_encoding;
pub use chain::{Chain, ChainQuote};
pub use currency::Currency;
pub use entry::Entry;
pub(crate) use entry::check_names;
pub use fault::Fault;
pub use matrix::NamedMatrix;
pub use names::Names;
pub use source::Source;
pub use trades::{Trades, needs_market};

use crate::market::NamedMarket;
use crate::plain::{number, text};
use crate::trade::Currencies;
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::error::{Error, Figure, Phrase, Quoted, Result};
use pricer_core::pricer::{Detail, Pricer, Request, Valuation};
use pricer_core::record::Datum;
use pricer_core::route::Trade;

/// The most options in a book that is summed, shocked or simulated.
pub const MAX_OPTIONS: usize = 200_000;

/// The most entries in all the options' correlation matrices, at eight bytes each.
const MAX_ENTRIES: usize = 50_000_000;

/// An option that a book holds.
#[derive(Clone, Debug)]
pub struct Position {
    /// The option's id, or else its number in the book.
    pub id: String,
    /// What a message calls the option.
    pub label: String,
    /// The contract and its market.
    pub trade: Trade,
    /// Options held; negative if sold.
    pub quantity: f64,
    /// The place of each of the option's assets in [`Book::assets`].
    pub assets: Vec<usize>,
    /// The currencies of a trade in a named market.
    pub currencies: Option<Currencies>,
    /// Whether the option is a trade that has ended, and holds only what it has still to pay.
    pub has_ended: bool,
    /// What one option has paid since the first day that its resolver asked for.
    pub paid: f64,
    /// What the option's result should say of how it was read, and of its past.
    pub notes: Vec<Phrase>,
}

impl AsRef<Self> for Position {
    fn as_ref(&self) -> &Self {
        self
    }
}

/// The valuation of a `trade`. One that `has_ended` has a stand-in market, on which the pricer's remarks say nothing.
pub fn valuation(
    pricer: &Pricer,
    (trade, has_ended): (&Trade, bool),
    request: Request,
    detail: Detail,
) -> Result<Valuation> {
    let found = pricer.value(trade, request, detail)?;
    Ok(if has_ended { Valuation { notes: Vec::new(), outcomes: None, ..found } } else { found })
}

impl Position {
    /// What one option counts for in the book's value: the quantity, times the exchange rate of the option's currency.
    pub fn weight(&self) -> f64 {
        self.quantity * self.currencies.as_ref().map_or(1.0, |own| own.exchange_rate)
    }

    /// The valuation of one option.
    pub fn value(&self, pricer: &Pricer, request: Request, detail: Detail) -> Result<Valuation> {
        valuation(pricer, (&self.trade, self.has_ended), request, detail)
    }

    /// `error`, with this option's label before it.
    pub fn named_in(&self, error: Error) -> Error {
        error.after(format!("{}: ", self.label))
    }
}

/// Positions that have all been checked.
#[derive(Clone, Debug, Default)]
pub struct Book {
    positions: Vec<Position>,
    assets: Names,
    /// For each asset, its spot in the first option that holds it, and the place of that option.
    first_spots: Vec<(f64, usize)>,
    correlation: Option<NamedMatrix>,
    /// The number of entries in the options' own correlation matrices.
    entries: usize,
    /// The currency of the options that name one.
    currency: Option<Currency>,
    /// The currency of the named market that the book's trades are in.
    base_currency: Option<String>,
}

impl Book {
    /// An empty book, whose options may take their correlations from `correlation`.
    pub fn new(correlation: Option<NamedMatrix>) -> Self {
        Self { correlation, ..Self::default() }
    }

    /// An empty book for trades in a named `market`.
    pub fn in_market(market: &NamedMarket) -> Self {
        Self { base_currency: Some(market.currency.clone()), ..Self::new(market.correlations()) }
    }

    /// Checks an option and adds it. No other option shares an asset that has no name. Returns a note for each
    /// asset to which an earlier option gave another spot.
    pub fn add(&mut self, mut entry: Entry) -> Result<Vec<String>> {
        let resolved = entry.resolved.take();
        if resolved.is_none() {
            entry.complete(self.correlation.as_ref())?;
        }
        let id = entry.record.id.clone().unwrap_or_else(|| (self.positions.len() + 1).to_string());
        let (name, label) = match &entry.record.id {
            Some(id) => (id.clone(), format!("option {}", Quoted(id))),
            None => {
                let label = format!("option {}", self.positions.len() + 1);
                (label.clone(), label)
            }
        };
        let (trade, currencies, paid, has_ended) = match resolved {
            Some(own) => (own.trade, Some(own.currencies), own.paid, own.has_ended),
            None => (entry.record.validate()?, None, 0.0, false),
        };
        entry
            .currency
            .filter(|_| currencies.is_none())
            .map_or(Ok(()), |currency| self.check_currency(currency))?;
        self.entries += trade.assets().pow(2);
        if self.positions.len() == MAX_OPTIONS || self.entries > MAX_ENTRIES {
            let limits = format!("{MAX_OPTIONS} options or {MAX_ENTRIES} correlations");
            return Err(Limit.at("options", format!("the book is past the limit of {limits}"), "split it"));
        }
        let place = |index: usize| match &entry.assets {
            Some(names) => self.assets.place(&names[index]),
            None => self.assets.add_unshared(format!("{name} #{}", index + 1)),
        };
        let assets: Vec<usize> = (0..trade.assets()).map(place).collect();
        let spots = assets.iter().zip(&trade.market.spots);
        let notes = spots.filter_map(|(&asset, &spot)| self.note_spot(asset, spot)).collect();
        let quantity = entry.quantity.unwrap_or(1.0);
        self.positions.push(Position {
            id,
            label,
            trade,
            quantity,
            assets,
            currencies,
            has_ended,
            paid,
            notes: entry.notes,
        });
        Ok(notes)
    }

    /// The book without the trades that have ended, and those trades. The book keeps only the assets that it still holds.
    pub(crate) fn without_ended(self) -> (Self, Vec<Position>) {
        let (ended, mut positions): (Vec<_>, Vec<_>) =
            self.positions.into_iter().partition(|held| held.has_ended);
        if ended.is_empty() {
            return (Self { positions, ..self }, ended);
        }
        let mut assets = Names::default();
        positions
            .iter_mut()
            .flat_map(|held| &mut held.assets)
            .for_each(|place| *place = assets.place(&self.assets.list()[*place]));
        (Self { positions, assets, first_spots: Vec::new(), ..self }, ended)
    }

    /// The positions, to be changed.
    pub(crate) fn positions_mut(&mut self) -> &mut [Position] {
        &mut self.positions
    }

    /// The currency of the book's totals, if its trades are in a named market.
    pub fn base_currency(&self) -> Option<&str> {
        self.base_currency.as_deref()
    }

    /// The figures with which a report's total begins.
    pub(crate) fn total(&self, value: f64, error_bar: f64) -> [(&'static str, Datum); 3] {
        let currency = self.base_currency().or(self.currency.as_ref().map(Currency::name));
        [
            ("value", number(value)),
            ("error_bar", number(error_bar)),
            ("currency", currency.map_or(Datum::Null, text)),
        ]
    }

    /// Keeps the spot of an asset that is new. Returns a note if an earlier option gave the asset another spot.
    fn note_spot(&mut self, asset: usize, spot: f64) -> Option<String> {
        if asset == self.first_spots.len() {
            self.first_spots.push((spot, self.positions.len()));
        }
        let (first, position) = self.first_spots[asset];
        ((spot - first).abs() > 1e-12 * first).then(|| {
            let (name, earlier) = (Quoted(&self.assets()[asset]), &self.positions[position].label);
            format!(
                "asset {name} has a spot of {} here, but {} in {earlier}; each option is priced at its own spot, and the asset's Greeks are summed over both",
                Figure(spot),
                Figure(first)
            )
        })
    }

    /// Amounts are summed as they stand, so all must be in one currency.
    fn check_currency(&mut self, currency: Currency) -> Result<()> {
        match &self.currency {
            Some(first) if !first.agrees_with(&currency) => {
                let cause = format!("its currency is {currency}, but an earlier option's is {first}");
                return Err(InvalidInput.at(
                    "currency",
                    cause,
                    pricer_core::phrase![
                        "a total has one currency, so split the book, or give exchange rates with ",
                        pricer_core::error::Setting::Market
                    ],
                ));
            }
            Some(first) if first.is_definite() => {}
            _ => self.currency = Some(currency),
        }
        Ok(())
    }

    /// The positions, in the order in which they were added.
    pub fn positions(&self) -> &[Position] {
        &self.positions
    }

    /// The assets' names, in order of first appearance.
    pub fn assets(&self) -> &[String] {
        self.assets.list()
    }

    /// The assets' names, in a form in which one can be looked up.
    pub(crate) fn names(&self) -> &Names {
        &self.assets
    }

    /// The correlations that were given by name.
    pub fn correlation(&self) -> Option<&NamedMatrix> {
        self.correlation.as_ref()
    }

    /// The assets of all options, counting one as often as it is held: the rows of its spreadsheet.
    /// An empty book is refused, since its zeros would pass for an answer.
    pub fn rows(&self) -> Result<usize> {
        match self.positions.iter().map(|position| position.assets.len()).sum() {
            0 => Err(InvalidInput.at("options", "the book has no options", "give at least one")),
            rows => Ok(rows),
        }
    }
}
