//! What a spreadsheet cannot say of itself, and its user must.

use super::{date::DateOrder, number::Decimal};

/// What a file cannot say of itself.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Today's date, for a book with expiry dates.
    pub as_of: Option<String>,
    /// The order of day, month and year in dates such as 03/04/2027.
    pub date_order: Option<DateOrder>,
    /// The decimal mark in numbers such as 1,250.
    pub decimal: Option<Decimal>,
    /// The worksheet that holds the book.
    pub sheet: Option<String>,
    /// Whether the `price` column is read.
    pub quotes: bool,
    /// Whether an option chain will give the volatilities that are blank.
    pub has_chain: bool,
    /// Whether the book is for a named market, so that a row with no spot is of a trade that keeps its dates.
    pub has_market: bool,
    /// Headings, or numbers such as `#3`, each with one of the meanings that a column may have.
    pub columns: Vec<(String, String)>,
    /// The keys among the `columns` that another file has, and that this one therefore need not have.
    pub columns_elsewhere: Vec<String>,
}
