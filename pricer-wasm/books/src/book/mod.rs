//! A book: options in quantities, on assets that have names.
//!
//! Every reader makes an [`Entry`] of each option. An entry can be priced alone, or added to a
//! [`Book`] for [`crate::risk`].

mod chain;
mod currency;
mod entry;
mod fault;
mod matrix;
mod names;
pub mod paste;
pub mod shares;
pub mod sheet;
#[cfg(feature = "workbooks")]
pub mod workbook;

pub use chain::{Chain, ChainQuote};
pub use currency::Currency;
pub use entry::Entry;
pub use fault::Fault;
pub use matrix::NamedMatrix;
pub use names::Names;

use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::error::{Error, Figure, Quoted, Result};
use pricer_core::route::Trade;

const MAX_OPTIONS: usize = 200_000;

/// The most entries in all the options' correlation matrices, at eight bytes each.
const MAX_ENTRIES: usize = 50_000_000;

/// An option that a book holds.
#[derive(Clone, Debug)]
pub struct Position {
    /// What a message calls the option.
    pub label: String,
    /// The contract and its market.
    pub trade: Trade,
    /// Options held; negative if sold.
    pub quantity: f64,
    /// The place of each of the option's assets in [`Book::assets`].
    pub assets: Vec<usize>,
}

impl Position {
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
}

impl Book {
    /// An empty book, whose options may take their correlations from `correlation`.
    pub fn new(correlation: Option<NamedMatrix>) -> Self {
        Self { correlation, ..Self::default() }
    }

    /// Checks an option and adds it. No other option shares an asset that has no name. Returns a note for each
    /// asset to which an earlier option gave another spot.
    pub fn add(&mut self, mut entry: Entry) -> Result<Vec<String>> {
        entry.complete(self.correlation.as_ref())?;
        let (name, label) = match &entry.record.id {
            Some(id) => (id.clone(), format!("option {}", Quoted(id))),
            None => {
                let label = format!("option {}", self.positions.len() + 1);
                (label.clone(), label)
            }
        };
        let trade = entry.record.validate()?;
        entry.currency.map_or(Ok(()), |currency| self.check_currency(currency))?;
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
        self.positions.push(Position { label, trade, quantity: entry.quantity.unwrap_or(1.0), assets });
        Ok(notes)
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
                    "a total has one currency, so split the book",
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
