//! Reads a book, correlations and an option chain from spreadsheets as people save them.
//!
//! A `file` is split into rows of `cells`. The `header` is found, and each `column` gets its `meaning` from its
//! `heading` and its `words`, against any `rivals`. The `layout` passes over totals and footers. The `reader`
//! settles how numbers and dates are written, and each `group` of rows becomes one of the `options`, with its
//! `terms` and its `holding`. A column that stays `unread` stops an option whose value it is likely to change,
//! and otherwise gives the option a note, unless the column is known to be harmless.
//!
//! Nothing ambiguous is guessed: the error names the setting that settles it.

mod cells;
mod chain;
mod column;
mod date;
mod doubts;
mod file;
mod found;
mod group;
mod header;
mod heading;
mod holding;
mod layout;
pub mod list;
mod matrix;
mod meaning;
mod number;
mod options;
mod pairs;
mod reader;
mod report;
mod rivals;
mod settings;
mod tenor;
mod terms;
mod unread;
mod words;

pub use cells::{Cell, MAX_BYTES, MAX_CELLS, Row, Stored, check_size};
pub use chain::read_chain;
pub use date::DateOrder;
pub use file::{File, Sheet};
pub use found::{BookContents, FoundBook};
pub use heading::asset_field;
pub use meaning::meanings;
pub use number::Decimal;
pub use report::ColumnReading;
pub use settings::Settings;
#[cfg(feature = "workbooks")]
pub(super) use tenor::per_year;
