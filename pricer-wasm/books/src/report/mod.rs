//! Results as named tables, which the command line prints, JS and Python hand on, and a workbook holds as sheets.

mod book;
#[cfg(feature = "files")]
mod xlsx;

pub use book::{exposure_table, grid_table, prices};
#[cfg(feature = "files")]
pub use xlsx::workbook;

use crate::plain::{object, texts};
use pricer_core::record::Datum;

/// Rows of numbers, texts and nulls.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// The table's name in its report.
    pub name: String,
    /// The headings. The first names the rows.
    pub columns: Vec<String>,
    /// One cell for each column, in each row.
    pub rows: Vec<Vec<Datum>>,
}

impl Table {
    /// The name of the table that has one row, with the figures of the whole book.
    pub const TOTAL: &str = "total";

    /// A table with these `columns`.
    pub fn new(name: &str, columns: &[impl AsRef<str>], rows: Vec<Vec<Datum>>) -> Self {
        Self { name: name.into(), columns: columns.iter().map(|own| own.as_ref().into()).collect(), rows }
    }

    /// The table of the whole book's `figures`.
    pub fn total<'a>(figures: impl IntoIterator<Item = (&'a str, Datum)>) -> Self {
        let (columns, row): (Vec<_>, _) = figures.into_iter().unzip();
        Self::new(Self::TOTAL, &columns, vec![row])
    }

    /// One object for each row, without its null cells.
    pub fn objects(&self) -> impl Iterator<Item = Datum> {
        self.rows.iter().map(|row| object(self.columns.iter().map(String::as_str).zip(row.iter().cloned())))
    }
}

/// The tables of one calculation.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// The tables, with the most general first.
    pub tables: Vec<Table>,
    /// What the reader should know of the whole report.
    pub notes: Vec<String>,
}

impl Report {
    /// The table with this `name`.
    pub fn table(&self, name: &str) -> Option<&Table> {
        self.tables.iter().find(|table| table.name == name)
    }

    /// An object with the `notes`, and with each table as a list of objects. The total is one object.
    pub fn plain(&self) -> Datum {
        let rows = |table: &Table| match &table.name[..] {
            Table::TOTAL => table.objects().next().unwrap_or(Datum::Null),
            _ => Datum::Items(table.objects().collect()),
        };
        object(
            self.tables
                .iter()
                .map(|table| (&table.name[..], rows(table)))
                .chain([("notes", texts(&self.notes))]),
        )
    }
}

/// The cell for some `notes`: one text, or null if there are none.
pub fn note_cell(notes: &[String]) -> Datum {
    if notes.is_empty() { Datum::Null } else { Datum::Text(notes.join(". ")) }
}
