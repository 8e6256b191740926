//! How each of a book's columns is read, for the user to check.

use super::Settings;
use super::cells::Row;
use super::column::{Column, Scale, takes_text};
use super::header::IGNORE;
use super::options::open;
use super::reader::Reader;
use crate::book::Fault;
use pricer_core::error::Figure;
use pricer_core::record::Field;
use pricer_core::record::fields::{TABLE, Unit};

const SHARE_OF_VALUE: &str = "share of value";

/// One column of a file.
#[derive(Clone, Debug)]
pub struct ColumnReading {
    /// As the file has it.
    pub heading: String,
    /// One of [`meanings`]; `None` if the column is not used.
    pub meaning: Option<String>,
    /// The unit of the column's plain numbers; empty if it has none.
    pub unit: String,
    /// The column's first cell that is not blank.
    pub first: String,
    /// The number that is made of that cell, if it is one.
    pub read_as: String,
}

/// What a user may say that a column holds.
pub fn meanings() -> Vec<String> {
    let mut meanings = vec![IGNORE.into()];
    for spec in TABLE.iter().filter(|spec| !spec.headings.is_empty()) {
        let (name, units) = (
            spec.field.heading(),
            match spec.unit {
                Unit::Fraction => &["%"][..],
                Unit::Years if spec.field == Field::Maturity => &["days", "weeks", "months"],
                _ => &[],
            },
        );
        meanings.push(name.into());
        meanings.extend(units.iter().map(|unit| format!("{name} ({unit})")));
        meanings.extend((spec.field == Field::Weights).then(|| SHARE_OF_VALUE.into()));
    }
    meanings
}

/// Every column of the book in `rows`, even if those do not make a valid book.
pub fn describe(rows: &[Row], settings: &Settings) -> Result<Vec<ColumnReading>, Fault> {
    let (header, rows) = open(rows, settings)?;
    let rows = Vec::from_iter(rows);
    let reader = Reader::new(&header, &rows, settings).ok();
    let reading = |index: usize| {
        let (column, row) = (
            header.columns().find(|column| column.index == index),
            rows.iter().find(|row| row.get(index).is_some()),
        );
        let number = || {
            let field = column
                .map(|column| column.field)
                .filter(|&field| !takes_text(field) || matches!(field, Field::Expiry | Field::Side))?;
            reader.as_ref()?.number(row?, field).ok()?
        };
        let (meaning, unit) = column.map(meaning_and_unit).unzip();
        ColumnReading {
            heading: header.row.cells[index].text().to_string(),
            meaning,
            unit: unit.unwrap_or_default(),
            first: row.map_or(String::new(), |row| row.cells[index].text().to_string()),
            read_as: number().map_or(String::new(), |number| Figure(number).to_string()),
        }
    };
    Ok((0..header.row.cells.len().min(1000)).map(reading).collect())
}

fn meaning_and_unit(column: &Column) -> (String, String) {
    let name = column.field.heading();
    let (suffix, unit) = match (column.field, column.scale) {
        _ if column.is_of_value => return (SHARE_OF_VALUE.into(), "of the basket's value".into()),
        (Field::Weights, Scale::Percent) => (" (%)", "hundredths of a unit held"),
        (Field::Weights, _) => ("", "units held"),
        (Field::Quantity, _) => ("", "contracts"),
        (Field::Multiplier, _) => ("", "options per contract"),
        (Field::Expiry, _) => ("", "date or tenor"),
        (_, Scale::Percent) => (" (%)", "percent"),
        (_, Scale::PerYear(365.0)) => (" (days)", "days"),
        (_, Scale::PerYear(12.0)) => (" (months)", "months"),
        (_, Scale::PerYear(count)) if count > 1.0 => (" (weeks)", "weeks"),
        (field, _) => match field.spec().unit {
            Unit::Money => ("", column.currency.as_ref().map_or("amount", |currency| currency.name())),
            Unit::Years if field != Field::Exercise => ("", "years"),
            Unit::Fraction => ("", "fraction"),
            _ => ("", ""),
        },
    };
    (format!("{name}{suffix}"), unit.into())
}
