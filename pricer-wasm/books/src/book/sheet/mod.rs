//! Reads a book, correlations and an option chain from spreadsheets as people save them.
//!
//! A `file` is split into rows of `cells`. The `header` is found, and each `column` gets its meaning from its
//! `heading` and its `words`, against any `rivals`. The `layout` passes over totals and footers. The `reader`
//! settles how numbers and dates are written, and the rows become `options`, with their `terms` and their
//! `holding`. A column that stays `unread` stops an option whose value it is likely to change, and otherwise
//! gives the option a note, unless it is known to be harmless.
//!
//! Nothing ambiguous is guessed: the error names the setting that settles it.

mod cells;
mod chain;
mod column;
mod date;
mod doubts;
mod file;
mod header;
mod heading;
mod holding;
mod layout;
pub mod list;
mod matrix;
mod number;
mod options;
mod pairs;
mod reader;
mod report;
mod rivals;
mod tenor;
mod terms;
mod unread;
mod words;

pub use cells::{Cell, MAX_BYTES, MAX_CELLS, Row, Stored};
pub use chain::read_chain;
pub use date::DateOrder;
pub use file::{File, FoundBook, Sheet};
pub use heading::asset_field;
pub use number::Decimal;
pub use report::{ColumnReading, meanings};
#[cfg(feature = "workbooks")]
pub(super) use tenor::per_year;

use super::{Entry, Fault, Names};

/// What a file cannot say of itself.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Today's date, for a book with expiry dates.
    pub as_of: Option<String>,
    /// For dates such as 03/04/2027.
    pub date_order: Option<DateOrder>,
    /// For numbers such as 1,250.
    pub decimal: Option<Decimal>,
    /// The worksheet that holds the book.
    pub sheet: Option<String>,
    /// Whether the `price` column is read.
    pub quotes: bool,
    /// Whether an option chain will give the volatilities that are blank.
    pub has_chain: bool,
    /// Headings, or numbers such as `#3`, each with one of the [`meanings`].
    pub columns: Vec<(String, String)>,
    /// The assets that have correlations. Of two columns of names, the one that has these is read.
    pub names: Option<Names>,
}

/// What a spreadsheet held.
pub struct BookContents<'a> {
    /// The options, in order of first appearance. Each is made when it is asked for, and a bad one does not spoil
    /// the others.
    pub entries: &'a mut dyn Iterator<Item = Result<Entry, Fault>>,
    /// What was passed over.
    pub warnings: Vec<String>,
}
