//! Reads a book, a correlation matrix and an option chain from spreadsheets as people save them.
//!
//! Text is split into rows of cells (`cells`), the header is found (`header`), the file's way
//! of writing numbers and dates is settled (`number`, `date`), and rows are gathered into options
//! (`options`), with their averages, curves and cash dividends (`terms`). Nothing ambiguous is guessed: the error names the setting that settles it.

mod cells;
mod chain;
mod date;
mod header;
pub mod list;
mod matrix;
mod number;
mod options;
mod reader;
mod terms;

pub use cells::{Cell, MAX_BYTES, MAX_CELLS, Row, split};
pub use chain::read_chain;
pub use date::DateOrder;
pub use header::{asset_field, find as find_header};
pub use matrix::{find_names, read_matrix};
pub use number::Decimal;
pub use options::read_book;

use super::{Entry, Fault};

/// What a file cannot say of itself.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Today's date, for a book with expiry dates.
    pub as_of: Option<String>,
    /// For dates such as 03/04/2027.
    pub date_order: Option<DateOrder>,
    /// For numbers such as 1,250.
    pub decimal: Option<Decimal>,
    /// Whether the `price` column is read.
    pub quotes: bool,
    /// Whether an option chain will give the volatilities that are blank.
    pub has_chain: bool,
}

/// What a spreadsheet held.
#[derive(Clone, Debug, Default)]
pub struct BookContents {
    /// The options, in order of first appearance. A bad one does not spoil the others.
    pub entries: Vec<Result<Entry, Fault>>,
    /// What was passed over.
    pub warnings: Vec<String>,
}
