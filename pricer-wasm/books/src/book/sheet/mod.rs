//! Reads a book, correlations and an option chain from spreadsheets as people save them.
//!
//! A `file` is split into rows of `cells`. The `header` is found, and each `column` gets its `meaning` from its
//! `heading` and its `words`, against any `rivals`. The `layout` passes over totals and footers. The `reader`
//! settles how numbers and dates are written, and each `group` of rows becomes one of the `options`, with its
//! `terms`, its `holding` and any `term_sheet`. A column that stays `unread` stops an option whose value it is
//! likely to change, and otherwise gives the option a note, unless the column is known to be harmless.
//!
//! For a named market, a group of rows is a `trade` that keeps its dates. Market data has a plainer reader, the `table`.
//!
//! Nothing ambiguous is guessed: the error names the setting that settles it.

pub(crate) mod cells;
mod chain;
pub(crate) mod column;
pub(crate) mod date;
mod doubts;
mod file;
mod found;
mod group;
mod header;
pub(crate) mod heading;
mod holding;
pub(crate) mod layout;
pub mod list;
pub(crate) mod matrix;
mod meaning;
pub(crate) mod number;
mod options;
mod own_correlation;
mod pairs;
mod reader;
mod report;
pub(crate) mod rivals;
mod settings;
pub(crate) mod table;
pub(crate) mod tenor;
pub(crate) mod term_sheet;
mod terms;
mod trade;
pub(crate) mod unread;
pub(crate) mod words;

pub use cells::{Cell, MAX_BYTES, MAX_CELLS, Row, Stored, check_size};
pub use chain::read_chain;
pub use date::{DateOrder, days_since_1970};
pub use file::{File, Sheet};
pub use found::{BookContents, FoundBook};
pub use meaning::meanings;
pub use number::Decimal;
pub use report::ColumnReading;
pub use settings::Settings;
#[cfg(feature = "workbooks")]
pub(super) use tenor::per_year;
