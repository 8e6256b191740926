//! Turns a range's cells into the text of the form: decimal points, dates as `2027-03-19`, and the form's units.

use super::meaning::{Meaning, Unit, largest_fraction};
use super::range::{Range, is_number};
use super::reading::{Reading, refusal};
use crate::book::sheet::date::{Date, DateOrder, day_number};
use crate::book::sheet::list::{entries, timed};
use crate::book::sheet::number::{Decimal, Evidence};
use crate::book::sheet::{tenor, words};
use crate::book::{Currency, Fault};
use pricer_core::error::{Figure, Quoted};
use pricer_core::record::Field;
use pricer_core::record::fields::FUTURE;

/// How a range writes its numbers and its dates.
pub struct Values {
    decimal: Decimal,
    /// The orders in which the range's dates may be written.
    orders: Vec<DateOrder>,
}

/// The times and values in a cell that holds a list, or else the cell itself.
fn parts(text: &str) -> Vec<&str> {
    let is_one_date = Date::parse(text).is_some() && !text.contains(": ");
    let listed = pairs(text, Field::Vols).filter(|_| !is_one_date);
    listed.map_or(vec![text], |pairs| pairs.into_iter().flat_map(<[&str; 2]>::from).collect())
}

/// The keys and values of a cell that holds a list, in the column of a field that takes one.
pub fn pairs(text: &str, field: Field) -> Option<Vec<(&str, &str)>> {
    let is_list = matches!(field, Field::Vols | Field::Dividends | Field::Smile) && timed(text).is_some();
    is_list.then(|| entries(text).into_iter().map(timed).collect())?
}

impl Values {
    /// Settles the decimal mark from all of the range's cells, and asks the user where they do not show it.
    pub fn new(range: &Range, reading: &mut Reading) -> Result<Self, Fault> {
        let texts = || (0..range.width()).flat_map(|column| range.texts(column)).flat_map(parts);
        let mut evidence = Evidence::default();
        texts().for_each(|text| evidence.observe_text(0, "", text));
        let decimal = evidence.decimal_mark().or_else(|_| {
            let open = texts().find(|text| text.contains(',') && is_number(text));
            let marks = [("Point: 1.5", Decimal::Point), ("Comma: 1,5", Decimal::Comma)];
            // A point with no comma in sight is a decimal point, as it is when a number is typed.
            if open.is_none() && reading.answer("Decimal mark").is_none() {
                reading
                    .hints
                    .push("Each point is read as a decimal point, not as a mark for thousands.".into());
            }
            reading.offer("Decimal mark", &marks, open.is_none().then_some(Decimal::Point)).ok_or_else(|| {
                let cause =
                    format!("the comma in {} may mark decimals or thousands", Quoted(open.unwrap_or("")));
                refusal(cause, "choose the decimal mark")
            })
        })?;
        let dates = Vec::from_iter(texts().filter_map(Date::parse));
        Ok(Self { decimal, orders: DateOrder::fitting(&DateOrder::ALL, &dates) })
    }

    pub fn decimal(&self) -> Decimal {
        self.decimal
    }

    /// The number that `text` shows, whether a percent sign follows it or not.
    pub fn number(&self, text: &str) -> Option<f64> {
        self.decimal.read_shown(text, 0)
    }

    /// The number in a text that [`Self::text`] wrote.
    pub fn plain(text: &str) -> Option<f64> {
        Decimal::Point.parse(text, 0)
    }

    /// The years from the date `as_of` to a time that [`Self::text`] wrote.
    pub fn years(text: &str, as_of: &str) -> Option<f64> {
        let day = |text: &str| Date::parse(text)?.day(DateOrder::Ymd);
        Self::plain(text).or_else(|| Some(f64::from(day(text)? - day(as_of)?) / 365.0))
    }

    /// The form's text for a cell. A cell that is no value at all stays as it is, for the form to mark.
    pub fn text(&mut self, text: &str, meaning: Meaning, reading: &mut Reading) -> Result<String, Fault> {
        let Meaning { field, unit } = meaning;
        if let Some(pairs) = pairs(text, field) {
            return self.list(&pairs, meaning, reading);
        }
        let is_percent = text.contains('%') || unit == Unit::Percent;
        let is_amount =
            matches!(field, Field::Spots | Field::Initial | Field::CashDividends | Field::PastFixings);
        let wanted = match field {
            Field::Assets => return Ok(text.into()),
            Field::Dividends if words::is_future(text) == Some(true) => return Ok(FUTURE.into()),
            // An accounting format shows zero as a dash.
            Field::Dividends if matches!(text, "-" | "–" | "—") => return Ok("0".into()),
            Field::Maturity if let Some(date) = self.date(text, reading)? => return Ok(date),
            Field::Maturity if let Some(years) = tenor::years(text) => return Ok(Figure(years).to_string()),
            _ if !is_number(text) => return Ok(text.into()),
            _ if is_percent && is_amount => "an amount, not a percentage",
            Field::Maturity if is_percent => "a date or a time, not a percentage",
            _ if Currency::split(text).is_some() && !is_amount && field != Field::Strike => match field {
                Field::Dividends => "a yield, or cash amounts with their ex-dates",
                _ => "a number, not an amount of money",
            },
            _ if let Some(number) = self.restated(text, meaning) => return Ok(number),
            _ => "every number with the same decimal mark",
        };
        Err(refusal(format!("the cell is {}", Quoted(text)), &format!("give {wanted}")))
    }

    /// A number in the form's unit: a correlation as a fraction, and any other ratio in percent.
    fn restated(&self, text: &str, Meaning { field, unit }: Meaning) -> Option<String> {
        let unit = if text.contains('%') { Unit::Percent } else { unit };
        let is_correlation = matches!(field, Field::Correlation | Field::QuantoCorrelation);
        let number = match unit {
            Unit::Percent if is_correlation => self.decimal.read_shown(text, -2)?,
            Unit::Fraction if !is_correlation => self.decimal.read_shown(text, 2)?,
            Unit::Days | Unit::Weeks | Unit::Months => {
                return Some(Figure(self.number(text)? / unit.per_year()).to_string());
            }
            _ => self.number(text)?,
        };
        // The sign keeps the form from asking whether a small percentage was meant as a fraction.
        let is_small = number != 0.0 && largest_fraction(field).is_some_and(|largest| number.abs() < largest);
        let is_sure = text.contains('%') || unit == Unit::Fraction;
        Some(format!("{number}{}", if is_small && is_sure && !is_correlation { "%" } else { "" }))
    }

    /// The text of a cell that holds a curve, a smile or cash dividends.
    fn list(
        &mut self,
        pairs: &[(&str, &str)],
        meaning: Meaning,
        reading: &mut Reading,
    ) -> Result<String, Fault> {
        let plain = |field| Meaning { field, unit: Unit::Plain };
        let (keys, values) = match meaning.field {
            Field::Smile => (plain(Field::Strike), meaning),
            Field::Dividends => (plain(Field::Maturity), plain(Field::CashDividends)),
            _ => (plain(Field::Maturity), meaning),
        };
        let mut entries = Vec::new();
        for (key, value) in pairs {
            let sign = if key.contains('%') { "%" } else { "" };
            let (key, value) = (self.text(key, keys, reading)?, self.text(value, values, reading)?);
            entries.push(format!("{key}{sign}: {value}"));
        }
        Ok(entries.join("; "))
    }

    /// The date in `text`, if it holds one. The user is asked for the order of a date that does not show it.
    fn date(&mut self, text: &str, reading: &mut Reading) -> Result<Option<String>, Fault> {
        let Some(date) = Date::parse(text).filter(|date| date.is_real()) else { return Ok(None) };
        if day_number("".into(), text, &self.orders).is_err() {
            use DateOrder::{Dmy, Mdy, Ymd};
            let orders = [("Day/month/year", Dmy), ("Month/day/year", Mdy), ("Year/month/day", Ymd)];
            let is_asked = reading.questions.iter().any(|question| question.label == "Order of dates");
            let order = if is_asked { None } else { reading.offer("Order of dates", &orders, None) };
            self.orders = Vec::from_iter(order);
        }
        let written = self.orders.iter().find_map(|&order| date.iso(order));
        reading.has_dates = true;
        let cause = || format!("{} can be read as more than one date", Quoted(text));
        written.map(Some).ok_or_else(|| refusal(cause(), "choose the order of dates that fits every row"))
    }
}
