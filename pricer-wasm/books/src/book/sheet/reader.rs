//! Reads a book's cells, once the file's way of writing numbers and dates is settled.

use super::cells::{Cell, Row};
use super::column::{Column, Columns, Scale, takes_text};
use super::date::{Date, DateOrder, day_number};
use super::list::{entries, timed};
use super::number::{Decimal, Evidence};
use super::term_sheet::period;
use super::{settings::Settings, tenor, words};
use crate::book::{Currency, Fault};
use crate::calendar::Day;
use pricer_core::contract::Averaged;
use pricer_core::error::{Error, ErrorKind::InvalidInput, Figure, Quoted, Setting};
use pricer_core::market::{Correlation, CorrelationForm};
use pricer_core::phrase;
use pricer_core::record::Field;
use pricer_core::record::fields::Unit;

/// What the rows of a trade for a named market give.
#[derive(Clone, Copy)]
pub struct Basis {
    pub has_start: bool,
    /// Whether the trade's times are dates. All of them then must be.
    pub has_dates: bool,
}

/// A file's columns and conventions.
pub struct Reader<'a> {
    pub columns: &'a Columns<'a>,
    pub settings: &'a Settings,
    pub decimal: Decimal,
    /// The orders in which the file's dates may be written.
    orders: Vec<DateOrder>,
    /// The day number of the valuation date.
    today: Option<i32>,
    /// Set while the rows of a trade for a named market are read.
    pub basis: Option<Basis>,
}

impl<'a> Reader<'a> {
    /// Settles the conventions from all of the `rows`, or says which setting is needed.
    pub fn new(columns: &'a Columns<'a>, rows: &[&Row], settings: &'a Settings) -> Result<Self, Fault> {
        let (mut evidence, mut dates) = (Evidence::default(), Vec::new());
        for row in rows {
            for column in columns.iter() {
                let Some(cell) = row.get(column.index) else { continue };
                match column.field {
                    _ if let Some(term) = column.term => {
                        for entry in entries(cell.text()) {
                            match Date::parse(entry).filter(|_| term.takes_dates()) {
                                Some(date) => dates.push((row.line, column, entry, date)),
                                None if cell.value().is_some() => {}
                                None => evidence.observe_text(row.line, column.heading, entry),
                            }
                        }
                    }
                    field if takes_text(field) && field != Field::Expiry => {}
                    Field::Expiry | Field::Maturity | Field::AverageStart
                        if let Some(date) = Date::parse(cell.text()) =>
                    {
                        dates.push((row.line, column, cell.text(), date));
                    }
                    field if is_list(field, cell) => {
                        for entry in entries(cell.text()) {
                            let pair = timed(entry).filter(|_| field != Field::Average);
                            for part in pair.map_or([entry, ""], <[&str; 2]>::from) {
                                match Date::parse(part).filter(|_| field != Field::PastFixings) {
                                    Some(date) => dates.push((row.line, column, part, date)),
                                    None => evidence.observe_text(row.line, column.heading, part),
                                }
                            }
                        }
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
        dates.retain(|(.., date)| allowed.iter().any(|&order| date.day(order).is_some()));
        let orders = DateOrder::fitting(allowed, &Vec::from_iter(dates.iter().map(|(.., date)| *date)));
        for (line, column, text, _) in dates {
            let fault = |error| Fault::in_cell(line, column.heading, error);
            day_number(column.name().into(), text, &orders).map_err(fault)?;
            today.ok_or_else(|| fault(no_valuation_date(text)))?;
        }
        Ok(Self { columns, settings, decimal, orders, today, basis: None })
    }

    /// The reader for one trade, which counts times from the `origin`.
    pub fn for_trade(&self, basis: Basis, origin: Option<Day>) -> Self {
        let today = origin.and_then(|day| Date::parse(&day.to_string())?.day(DateOrder::Ymd)).or(self.today);
        Self { today, basis: Some(basis), orders: self.orders.clone(), ..*self }
    }

    /// The valuation date.
    pub fn today(&self) -> Option<Day> {
        let date = Date::parse(self.settings.as_of.as_deref()?)?;
        DateOrder::ALL
            .into_iter()
            .find(|&order| date.day(order) == self.today)
            .and_then(|order| date.civil(order))
    }

    /// The date in `text`, which a message calls `name`.
    pub fn day(&self, name: &str, text: &str) -> Result<Day, Error> {
        day_number(name.into(), text, &self.orders)?;
        Ok(self.orders.iter().find_map(|&order| Date::parse(text)?.civil(order)).unwrap_or_default())
    }

    /// The frequency in a field of a row, such as `monthly`, if the row is of a trade with dates.
    pub fn frequency<'r>(&self, row: &'r Row, field: Field) -> Option<&'r str> {
        let is_frequency = |text: &&str| period(text).is_some() || text.eq_ignore_ascii_case("daily");
        self.text(row, field).filter(is_frequency).filter(|_| self.basis.is_some_and(|own| own.has_dates))
    }

    /// The years in a cell that holds a length of time.
    pub fn span(&self, cell: &Cell) -> Result<f64, Error> {
        Self { basis: None, orders: self.orders.clone(), ..*self }.time(cell)
    }

    /// The text of a field in a row, unless it is blank.
    pub fn text<'r>(&self, row: &'r Row, field: Field) -> Option<&'r str> {
        self.columns.text(row, field)
    }

    /// The fault that puts `error` in a field's cell.
    pub fn fault(&self, row: &Row, field: Field, error: Error) -> Fault {
        Fault::in_cell(
            row.line,
            self.columns.get(field).map_or(field.heading(), |column| column.heading),
            error,
        )
    }

    /// The refusal of a field's cell. The `fault` follows the field's name.
    pub fn refuse<T>(&self, row: &Row, field: Field, fault: &str, remedy: &str) -> Result<T, Fault> {
        let name = field.heading();
        Err(self.fault(row, field, InvalidInput.at(name, format!("{name} {fault}"), remedy)))
    }

    /// The number in a field of a row, unless it is blank. A date gives the years until it, and a
    /// kind or a payoff its place among the choices, so that any two cells can be compared.
    pub fn number(&self, row: &Row, field: Field) -> Result<Option<f64>, Fault> {
        self.columns.get(field).map_or(Ok(None), |column| self.number_in(row, column))
    }

    /// The number in a column of a row, unless it is blank.
    pub fn number_in(&self, row: &Row, column: &Column) -> Result<Option<f64>, Fault> {
        let field = column.field;
        let parse = |cell| within_limits(field, self.parse(cell, field, field.heading(), column.scale)?);
        let number = row.get(column.index).map(parse).transpose();
        number.map_err(|error| Fault::in_cell(row.line, column.heading, error))
    }

    /// The cell of a field in a row, if it holds a list.
    pub fn list<'r>(&self, row: &'r Row, field: Field) -> Option<&'r str> {
        Some(row.get(self.columns.get(field)?.index).filter(|cell| is_list(field, cell))?.text())
    }

    /// The number in a part of a list in the column of `field`, which is read as a cell of `like` would be.
    pub fn part(&self, text: &str, field: Field, like: Field) -> Result<f64, Error> {
        let scale =
            self.columns.get(field).filter(|_| like == field).map_or(Scale::Plain, |column| column.scale);
        self.parse(&Cell::Text(text), like, field.heading(), scale)
    }

    /// The years from today to the date in a cell, which may be past; or the cell's tenor or number of years.
    pub fn time(&self, cell: &Cell) -> Result<f64, Error> {
        self.parse(cell, Field::AverageStart, "time", Scale::Plain)
    }

    /// The years from today to the day that is some `months` before `date`, if that text is a date.
    pub fn years_to_months_before(&self, date: &str, months: i32) -> Option<f64> {
        let date = Date::parse(date)?;
        let day = self.orders.iter().find_map(|&order| date.months_before(months, order))?;
        Some(f64::from(day - self.today?) / 365.0)
    }

    fn parse(&self, cell: &Cell, field: Field, name: &str, scale: Scale) -> Result<f64, Error> {
        let (text, unit) = (cell.text(), field.spec().unit);
        let wanted = match field {
            Field::Kind => return words::kind(text).map(|kind| f64::from(kind as u8)),
            Field::Payoff => return words::payoff(text).map(|payoff| f64::from(payoff as u8)),
            Field::Side => return words::side(text),
            Field::AverageOf => return text.parse().map(|of: Averaged| f64::from(of as u8)),
            Field::Expiry | Field::Maturity | Field::AverageStart
                if self.basis.is_some_and(|own| own.has_dates) && Date::parse(text).is_none() =>
            {
                "a date, since the trade has other dates"
            }
            Field::Expiry | Field::Maturity | Field::AverageStart if let Some(years) = tenor::years(text) => {
                return Ok(years);
            }
            Field::Expiry => return self.years_to_expiry(name, text),
            Field::Maturity if Date::parse(text).is_some() => return self.years_to_expiry(name, text),
            Field::AverageStart if Date::parse(text).is_some() => return self.years_until(name, text),
            _ if text.contains('%') && unit != Unit::Fraction => "an amount, not a percentage",
            Field::Dividends if Currency::split(text).is_some() => {
                "a yield, not an amount of money; cash dividends need their ex-dates"
            }
            _ if Currency::split(text).is_some() && unit != Unit::Money => "a number, not an amount of money",
            _ if let Some(value) = self.decimal.read(cell, scale == Scale::Percent) => {
                return Ok(if let Scale::PerYear(count) = scale { value / count } else { value });
            }
            Field::Dividends if self.decimal == Decimal::Point => "a number, or \"future\"",
            _ if unit == Unit::Years => "a number of years, a tenor such as 6M, or a date",
            _ if self.decimal == Decimal::Comma => "a number, with a decimal comma",
            _ => "a number",
        };
        Err(InvalidInput.at(name, format!("{name} is {}", Quoted(text)), format!("give {wanted}")))
    }

    /// A warning if a heading says percentages, but all of the numbers below it look like fractions; and
    /// whether the numbers most likely are fractions.
    pub fn fraction_warning(&self, column: &Column, rows: &[&Row]) -> Option<(String, bool)> {
        let cells = column
            .cells(rows)
            .filter(|cell| column.is_percent() && column.term.is_none() && !cell.text().contains('%'));
        let largest = cells
            .filter_map(|cell| self.decimal.read(cell, false))
            .fold(0.0, |most, value| value.abs().max(most));
        let warning = format!(
            "column {} is read as percentages, so its largest number means {}%",
            Quoted(column.heading),
            Figure(largest)
        );
        let may_be_small = matches!(column.field, Field::Rate | Field::Dividends | Field::QuantoRate);
        (largest > 0.0 && largest < 1.0).then_some((warning, largest < 0.1 || !may_be_small))
    }

    /// The years from the valuation date to `date`, counted Actual/365.
    fn years_until(&self, name: &str, date: &str) -> Result<f64, Error> {
        let day = day_number(name.into(), date, &self.orders)?;
        Ok(f64::from(day - self.today.ok_or_else(|| no_valuation_date(date))?) / 365.0)
    }

    fn years_to_expiry(&self, name: &str, date: &str) -> Result<f64, Error> {
        match self.years_until(name, date)? {
            ..0.0 if self.basis.is_some_and(|own| own.has_start) => Err(InvalidInput.at(
                name,
                format!("{name} is {}, before the start", Quoted(date)),
                "give a later date",
            )),
            ..0.0 => Err(InvalidInput.at(
                name,
                phrase![format!("{name} is {}, before ", Quoted(date)), Setting::AsOf],
                "the option has expired",
            )),
            years => Ok(years),
        }
    }
}

/// Whether a cell holds several entries, or times with values. A lone whole number of fixings is their count.
fn is_list(field: Field, cell: &Cell) -> bool {
    match field {
        Field::Average => {
            cell.value().is_none() && !cell.text().bytes().all(|byte| byte.is_ascii_digit())
                || Date::parse(cell.text()).is_some()
        }
        Field::PastFixings => cell.value().is_none(),
        Field::CashDividends | Field::Exercise | Field::Smile => true,
        Field::Rate | Field::Vols | Field::Dividends => timed(cell.text()).is_some(),
        _ => false,
    }
}

fn no_valuation_date(expiry: &str) -> Error {
    InvalidInput.at(
        Setting::AsOf,
        format!("{} is a date", Quoted(expiry)),
        phrase!["give today's with ", Setting::AsOf, ", to count from"],
    )
}

/// The record's own checks, made here so that the error has the cell's line and column.
fn within_limits(field: Field, value: f64) -> Result<f64, Error> {
    match field {
        Field::Expiry => Field::Maturity.check(value, None),
        Field::Correlation => Correlation::new(Some(CorrelationForm::Flat(value)), 2).map(|_| value),
        // A count of fixings is no time, and is checked with the record.
        Field::Average => Ok(value),
        _ => field.check(value, None),
    }
}
