//! Finds a book's header, and what each of its columns holds.

use super::cells::{Row, TOP_ROWS};
use crate::book::Fault;
use crate::error::{ErrorKind::InvalidInput, Quoted};

/// What a column can hold, in the order of [`NAMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Id,
    Asset,
    Kind,
    Payoff,
    Expiry,
    Maturity,
    Strike,
    Rate,
    Correlation,
    Quantity,
    Price,
    Spot,
    Weight,
    Vol,
    Dividend,
}

/// Each field's headings, as letters alone. Where a file has two, the earlier one here is read.
const NAMES: [(Field, &str); 15] = [
    (Field::Id, "id optionid tradeid dealid basketid option trade deal basket"),
    (Field::Asset, "asset assets ticker symbol underlying underlier assetname stock name"),
    (Field::Kind, "kind callput putcall optiontype cp right type"),
    (Field::Payoff, "payoff payofftype"),
    (Field::Expiry, "expiry expirydate expiration expirationdate maturitydate"),
    (Field::Maturity, "maturity timetomaturity timetoexpiry tenor ttm t"),
    (Field::Strike, "strike strikeprice exerciseprice k"),
    (Field::Rate, "rate interestrate riskfreerate riskfree r"),
    (Field::Correlation, "correlation correl corr"),
    (Field::Quantity, "quantity qty position contracts"),
    (Field::Price, "price optionprice premium quote marketprice"),
    (Field::Spot, "spot spots spotprice underlyingprice assetprice s"),
    (Field::Weight, "weight weights units"),
    (Field::Vol, "vol vols volatility volatilities sigma impliedvol impliedvolatility iv"),
    (Field::Dividend, "dividend dividends dividendyield divyield div yield q"),
];

impl Field {
    /// Its usual heading.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1.split(' ').next().unwrap_or_default()
    }

    /// Whether it can be written as a percentage. A strike of 100% is no amount of money.
    pub fn is_fraction(self) -> bool {
        matches!(self, Self::Rate | Self::Correlation | Self::Weight | Self::Vol | Self::Dividend)
    }

    /// Whether it can be written with a currency.
    pub fn is_money(self) -> bool {
        matches!(self, Self::Strike | Self::Spot | Self::Price)
    }
}

/// A column that is understood.
#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    pub field: Field,
    /// Its place in a row.
    pub index: usize,
    pub heading: &'a str,
    /// Whether the heading says that its numbers are percentages.
    pub percent: bool,
    /// The heading's place among its field's names.
    rank: usize,
}

/// The letters and digits of `text` in lower case, with a percent sign spelled out.
fn letters(text: &str) -> String {
    let mut letters = String::new();
    for byte in text.bytes() {
        match byte {
            b'%' => letters += "pct",
            _ if byte.is_ascii_alphanumeric() => letters.push(byte.to_ascii_lowercase().into()),
            _ => {}
        }
    }
    letters
}

const PERCENT: &str = "pct inpct percent pctpa";
const YEARS: &str = "years inyears yrs yr y";
/// Units in which a number would be misread.
const FOREIGN: &str = "bp bps days months";

fn among(words: &str, word: &str) -> Option<usize> {
    words.split(' ').position(|known| known == word)
}

/// The column that a heading names, and the unit that follows the name: `Vol (%)`, `rate_pct`.
fn recognise(index: usize, heading: &str) -> Option<(Column<'_>, String)> {
    let bracket = heading.bytes().position(|byte| byte == b'(' || byte == b'[').unwrap_or(heading.len());
    let (words, bracketed) = (letters(&heading[..bracket]), letters(&heading[bracket..]));
    (1..=words.len().min(20)).rev().find_map(|length| {
        let (name, unit) = words.split_at(length);
        let (field, rank) = NAMES.iter().find_map(|&(field, names)| Some((field, among(names, name)?)))?;
        let is_unit =
            length > 1 && [PERCENT, YEARS, FOREIGN].iter().any(|units| among(units, unit).is_some());
        let unit = (unit.is_empty() || is_unit).then(|| String::from(unit) + &bracketed)?;
        Some((Column { field, index, heading, percent: among(PERCENT, &unit).is_some(), rank }, unit))
    })
}

/// The place of a book's header: of the top rows, the first with the most known headings.
pub fn find(rows: &[Row]) -> Option<usize> {
    let (mut header, mut most) = (None, 2);
    for (place, row) in rows.iter().take(TOP_ROWS).enumerate() {
        let known =
            row.filled().take(1000).filter(|(index, cell)| recognise(*index, &cell.text).is_some()).count();
        if known > most {
            (header, most) = (Some(place), known);
        }
    }
    header
}

/// The columns of a book.
pub struct Header<'a>([Option<Column<'a>>; NAMES.len()]);

impl<'a> Header<'a> {
    /// Reads the header's row. The `price` column counts only if `quotes` are wanted.
    pub fn read(row: &'a Row, quotes: bool) -> Result<Self, Fault> {
        let mut header = Self([None; NAMES.len()]);
        for (column, unit) in row.filled().filter_map(|(index, cell)| recognise(index, &cell.text)) {
            let (field, name) = (column.field, column.field.name());
            let refuse =
                |message| Err(Fault::in_cell(row.line, column.heading, InvalidInput.at(name, message)));
            match header.get(field) {
                _ if field == Field::Price && !quotes => {}
                Some(other) if other.rank < column.rank => {}
                Some(other) if other.rank == column.rank => {
                    return refuse(format!(
                        "there is a column {} already; remove one",
                        Quoted(other.heading)
                    ));
                }
                _ if !understood(&column, &unit) => {
                    let wanted = match field {
                        Field::Maturity => "years, or dates",
                        _ if field.is_fraction() => "fractions, or percentages under a heading with (%)",
                        _ => "plain amounts",
                    };
                    return refuse(format!("{name} cannot be read in this heading's unit; give {wanted}"));
                }
                _ => header.0[field as usize] = Some(column),
            }
        }
        let timing = if header.get(Field::Expiry).is_some() { Field::Expiry } else { Field::Maturity };
        let required = [Field::Id, Field::Strike, timing, Field::Rate, Field::Spot];
        match required.into_iter().find(|&field| header.get(field).is_none()).map(Field::name) {
            Some(name) => {
                let message =
                    format!("the header has no column \"{name}\"; add it, or rename the one that holds it");
                Err(Fault::on_line(row.line, InvalidInput.at(name, message)))
            }
            None => Ok(header),
        }
    }

    /// The column that holds a field.
    pub fn get(&self, field: Field) -> Option<&Column<'a>> {
        self.0[field as usize].as_ref()
    }

    /// The columns that are read.
    pub fn columns(&self) -> impl Iterator<Item = &Column<'a>> {
        self.0.iter().flatten()
    }
}

/// Whether the column's numbers can be read in `unit`.
fn understood(column: &Column, unit: &str) -> bool {
    match column.field {
        Field::Id | Field::Asset | Field::Kind | Field::Payoff | Field::Expiry => true,
        _ if unit.is_empty() => true,
        Field::Maturity => among(YEARS, unit).is_some(),
        Field::Weight if unit == "units" => true,
        field if field.is_fraction() => column.percent || among("pa decimal", unit).is_some(),
        field => field.is_money() && unit.len() == 3 && among("pct bps 000", unit).is_none(),
    }
}
