//! Reads a book's cells, once the file's way of writing numbers and dates is settled.

use super::Settings;
use super::cells::Row;
use super::date::{Date, DateOrder, day_number};
use super::header::{Column, Header};
use super::number::{CURRENCIES, Decimal, Evidence};
use crate::book::Fault;
use crate::contract::{Kind, Payoff};
use crate::error::{Error, ErrorKind::InvalidInput, Figure, Quoted, Result, Setting};
use crate::market::{Correlation, CorrelationForm};
use crate::phrase;
use crate::record::Field;
use crate::record::fields::Unit;

/// A file's columns and conventions.
pub struct Reader<'a> {
    pub header: Header<'a>,
    decimal: Decimal,
    /// The orders in which the file's dates may be written.
    orders: Vec<DateOrder>,
    /// The day number of the valuation date.
    today: Option<i32>,
}

impl<'a> Reader<'a> {
    /// Settles the conventions from all of the `rows`, or says which setting is needed.
    pub fn new(header: Header<'a>, rows: &[Row], settings: &Settings) -> std::result::Result<Self, Fault> {
        let (mut evidence, mut dates) = (Evidence::default(), Vec::new());
        for row in rows {
            for column in header.columns() {
                let Some(cell) = row.get(column.index) else { continue };
                match column.field {
                    Field::Id | Field::Assets | Field::Kind | Field::Payoff => {}
                    Field::Expiry | Field::Maturity if let Some(date) = Date::parse(&cell.text) => {
                        dates.push((row.line, *column, &cell.text, date));
                    }
                    _ => evidence.observe(row.line, column.heading, cell),
                }
            }
        }
        let decimal = settings.decimal.map_or_else(|| evidence.decimal_mark(), Ok)?;

        let allowed = settings.date_order.as_ref().map_or(&DateOrder::ALL[..], std::slice::from_ref);
        let today = settings
            .as_of
            .as_ref()
            .map(|text| day_number(Setting::AsOf.into(), text, allowed))
            .transpose()?;
        // One date such as 21/12/2027 shows the order of all. One that is no date in any shows nothing.
        dates.retain(|(.., date)| allowed.iter().any(|&order| date.day(order).is_some()));
        let mut orders = allowed.to_vec();
        orders.retain(|&order| dates.iter().all(|(.., date)| date.day(order).is_some()));
        if orders.is_empty() {
            orders = allowed.to_vec();
        }
        for (line, column, text, _) in dates {
            let fault = |error| Fault::in_cell(line, column.heading, error);
            day_number(column.field.heading().into(), text, &orders).map_err(fault)?;
            today.ok_or_else(|| fault(no_valuation_date(text)))?;
        }
        Ok(Self { header, decimal, orders, today })
    }

    /// The text of a field in a row, unless it is blank.
    pub fn text<'r>(&self, row: &'r Row, field: Field) -> Option<&'r str> {
        Some(&row.get(self.header.get(field)?.index)?.text)
    }

    /// `error`, at a field's cell.
    pub fn fault(&self, row: &Row, field: Field, error: Error) -> Fault {
        Fault::in_cell(
            row.line,
            self.header.get(field).map_or(field.heading(), |column| column.heading),
            error,
        )
    }

    /// The number in a field of a row, unless it is blank. A date gives the years until it, and a
    /// kind or a payoff its place among the choices, so that any two cells can be compared.
    pub fn number(&self, row: &Row, field: Field) -> std::result::Result<Option<f64>, Fault> {
        let column = self.header.get(field).filter(|column| row.get(column.index).is_some());
        let number =
            column.map(|column| self.parse(row, column).and_then(|value| within_limits(field, value)));
        number.transpose().map_err(|error| self.fault(row, field, error))
    }

    fn parse(&self, row: &Row, column: &Column) -> Result<f64> {
        let (cell, field, name) = (&row.cells[column.index], column.field, column.field.heading());
        let text = &*cell.text;
        let wanted = match field {
            Field::Kind => return kind(text).map(|kind| f64::from(kind as u8)),
            Field::Payoff => return text.parse().map(|payoff: Payoff| f64::from(payoff as u8)),
            Field::Expiry => return self.years_until(name, text),
            Field::Maturity if Date::parse(text).is_some() => return self.years_until(name, text),
            _ if text.ends_with('%') && field.spec().unit != Unit::Fraction => "an amount, not a percentage",
            _ if text.contains(CURRENCIES) && field.spec().unit != Unit::Money => {
                "a number, not an amount of money"
            }
            _ if let Some(value) = self.decimal.read(cell, column.percent) => return Ok(value),
            Field::Maturity => "a number of years, or a date",
            _ if self.decimal == Decimal::Comma => "a number, with a decimal comma",
            _ => "a number",
        };
        Err(InvalidInput.at(name, format!("{name} is {}", Quoted(text)), format!("give {wanted}")))
    }

    /// A warning if a heading says percentages, but all of the numbers below it look like fractions.
    pub fn fraction_warning(&self, column: &Column, rows: &[Row]) -> Option<String> {
        let (column, mut largest) = (column.percent.then_some(column)?, 0.0);
        for cell in
            rows.iter().filter_map(|row| row.get(column.index)).filter(|cell| !cell.text.ends_with('%'))
        {
            largest = self.decimal.read(cell, false).map_or(largest, |value| value.abs().max(largest));
        }
        (largest > 0.0 && largest < 1.0).then(|| {
            format!(
                "column {} is read as percentages, so its largest number means {}%",
                Quoted(column.heading),
                Figure(largest)
            )
        })
    }

    /// Actual/365.
    fn years_until(&self, name: &str, date: &str) -> Result<f64> {
        match day_number(name.into(), date, &self.orders)?
            - self.today.ok_or_else(|| no_valuation_date(date))?
        {
            ..0 => Err(InvalidInput.at(
                name,
                phrase![format!("{name} is {}, before ", Quoted(date)), Setting::AsOf],
                "the option has expired",
            )),
            days => Ok(f64::from(days) / 365.0),
        }
    }
}

fn no_valuation_date(expiry: &str) -> Error {
    InvalidInput.at(
        Setting::AsOf,
        format!("{} is a date", Quoted(expiry)),
        phrase!["give today's with ", Setting::AsOf, ", to count from"],
    )
}

fn kind(text: &str) -> Result<Kind> {
    match text {
        "C" | "c" => Ok(Kind::Call),
        "P" | "p" => Ok(Kind::Put),
        _ => text.parse(),
    }
}

/// The record's own checks, made here so that the error has the cell's line and column.
fn within_limits(field: Field, value: f64) -> Result<f64> {
    match field {
        Field::Expiry => Field::Maturity.check(value, None),
        Field::Correlation => Correlation::new(Some(CorrelationForm::Flat(value)), 2).map(|_| value),
        _ => field.check(value, None),
    }
}
