//! One option of a book, as a reader found it.

use super::{Currency, NamedMatrix, Names};
use crate::plain::Fields;
use crate::trade::Resolved;
use pricer_core::error::ErrorKind::{InvalidInput, Unsupported};
use pricer_core::error::{Naming, Phrase, Quoted, Result};
use pricer_core::market::{Correlation, CorrelationForm};
use pricer_core::record::{Field, Record, check_assets};

/// An option's record and what a book adds to it, unchecked.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// The line on which the option starts in its file, from 1; zero if it has no file.
    pub line: usize,
    /// The option.
    pub record: Record,
    /// The assets' names, one per spot.
    pub assets: Option<Vec<String>>,
    /// Options held; negative if sold.
    pub quantity: Option<f64>,
    /// A quote for one option, from which to imply a volatility or a correlation.
    pub price: Option<f64>,
    /// What the option's result should say of how its rows were read.
    pub notes: Vec<Phrase>,
    /// The currency of the option's price, if the file says.
    pub currency: Option<Currency>,
    /// The fields of a trade that a spreadsheet gives for a named market, with their dates. They take the record's place.
    pub dated: Option<Fields>,
    /// What a named market has made of the trade.
    pub resolved: Option<Box<Resolved>>,
}

impl Entry {
    /// The option's notes, with settings named as a front end names them.
    pub fn remarks(&self, naming: Naming) -> Vec<String> {
        self.notes.iter().map(|note| note.text(naming)).collect()
    }

    /// The entry's record, for a question that is asked of the record alone. A trade must have nothing in it that a record cannot
    /// hold.
    pub fn whole_record(&self) -> Result<Record> {
        let is_owed =
            |own: &Resolved| own.trade.contract.product.note().is_some_and(|note| !note.due.is_empty());
        match self.resolved.as_deref() {
            Some(own) if own.has_ended => {
                Err(InvalidInput.at("maturity", "the trade has ended", "leave it out"))
            }
            Some(own) if is_owed(own) => Err(Unsupported.at(
                "settlement",
                "the note has a payment that is decided but not yet made",
                "ask again once that is paid",
            )),
            _ => Ok(self.record.clone()),
        }
    }

    /// Whether the option has several assets, and no correlation between them.
    pub fn lacks_correlation(&self) -> bool {
        self.record.correlation.is_none() && self.record.spots.as_ref().is_some_and(|spots| spots.len() > 1)
    }

    /// Checks what a book adds to the record, and takes a missing correlation from `matrix`.
    pub fn complete(&mut self, matrix: Option<&NamedMatrix>) -> Result<()> {
        Field::Quantity.check(self.quantity.unwrap_or(0.0), None)?;
        let Some(count) = self.record.spots.as_ref().map(Vec::len) else { return Ok(()) };
        check_assets("spots", count)?;
        if let Some(names) = &self.assets {
            check_names(names, count)?;
        }
        match (matrix, &self.assets, &self.record.correlation) {
            (Some(matrix), Some(names), None) => {
                self.record.correlation = Some(CorrelationForm::Matrix(matrix.among(names)?));
                Ok(())
            }
            (Some(matrix), Some(names), own) => {
                matrix.check_agrees(names, Correlation::new(own.clone(), count)?.entries())
            }
            (Some(_), None, _) if count > 1 => Err(InvalidInput.at(
                "assets",
                "the assets have no names to look up in the correlation matrix",
                "name them",
            )),
            _ => Ok(()),
        }
    }
}

/// Refuses `names` that are blank or repeated, or are not one for each of so many `spots`.
pub(crate) fn check_names(names: &[String], spots: usize) -> Result<()> {
    let refuse = |cause: String, remedy| Err(InvalidInput.at("assets", cause, remedy));
    if names.len() != spots {
        return refuse(
            format!("assets has {} names but spots has {spots}", names.len()),
            "give one per asset",
        );
    }
    let mut seen = Names::default();
    for (index, name) in names.iter().enumerate() {
        if name.trim().is_empty() {
            return refuse(format!("assets[{index}] is blank"), "give every asset a name");
        }
        if seen.place(name) != index {
            return refuse(
                format!("asset {} appears twice", Quoted(name)),
                "give it once, or give each option its own id",
            );
        }
    }
    Ok(())
}
