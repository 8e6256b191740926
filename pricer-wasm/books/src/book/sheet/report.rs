//! How each of a book's columns is read, for the user to check.

use super::cells::Row;
use super::column::takes_text;
use super::header::Header;
use super::meaning::meaning_and_unit;
use super::reader::Reader;
use super::settings::Settings;
use pricer_core::error::Figure;
use pricer_core::record::Field;

/// One column of a file.
#[derive(Clone, Debug)]
pub struct ColumnReading {
    /// The column's heading, as the file has it.
    pub heading: String,
    /// The column's meaning, one of those that a user may give; `None` if the column is not used.
    pub meaning: Option<String>,
    /// The unit of the column's plain numbers; empty if it has none.
    pub unit: String,
    /// The column's first cell that is not blank.
    pub first: String,
    /// The number that is made of the first cell, if that is a number.
    pub read_as: String,
}

/// Every column of `header`, even if the `rows` below it do not make a valid book.
pub fn describe(header: &Header, rows: &[Row], settings: &Settings) -> Vec<ColumnReading> {
    let rows = Vec::from_iter(rows);
    let reader = Reader::new(&header.columns, &rows, settings).ok();
    let reading = |index: usize| {
        let (column, row) = (
            header.columns.iter().find(|column| column.index == index),
            rows.iter().find(|row| row.get(index).is_some()),
        );
        let number = || {
            let has_numbers = |field| !takes_text(field) || matches!(field, Field::Expiry | Field::Side);
            reader
                .as_ref()?
                .number_in(row?, column.filter(|column| has_numbers(column.field) && column.term.is_none())?)
                .ok()?
        };
        let start = (header.start == Some(index)).then(|| ("start".into(), "date".into()));
        let (meaning, unit) = column.map(meaning_and_unit).or(start).unzip();
        ColumnReading {
            heading: header.row.cells[index].text().to_string(),
            meaning,
            unit: unit.unwrap_or_default(),
            first: row.map_or(String::new(), |row| row.cells[index].text().to_string()),
            read_as: number().map_or(String::new(), |number| Figure(number).to_string()),
        }
    };
    (0..header.row.cells.len().min(1000)).map(reading).collect()
}
