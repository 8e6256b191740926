//! Finds a book's header, and what each of its columns holds.

use super::cells::{Row, TOP_ROWS};
use crate::book::Fault;
use crate::error::{ErrorKind::InvalidInput, Quoted};
use crate::record::Field;
use crate::record::fields::{Shape, TABLE, Unit};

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

/// The field that has this word among its headings, and the word's place there.
fn headed(word: &str) -> Option<(Field, usize)> {
    TABLE.iter().find_map(|spec| Some((spec.field, among(spec.headings, word)?)))
}

/// The field that a heading names in a table of assets alone, such as one pasted into the page.
/// Its first word is enough, and a price there can only be a spot.
pub fn asset_field(heading: &str) -> Option<Field> {
    let first = letters(heading.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default());
    let by_word = |word: &str| match word {
        "price" | "last" => Some(Field::Spots),
        "share" | "unit" => Some(Field::Weights),
        _ => headed(word).filter(|_| word.len() > 1).map(|(field, _)| field),
    };
    let by_first_word = || by_word(&first).or_else(|| by_word(first.strip_suffix('s')?));
    let is_per_asset =
        |field: &Field| matches!(field.spec().shape, Shape::List | Shape::NumberOrList(_) | Shape::Names);
    recognise(0, heading)
        .map(|(column, _)| column.field)
        .filter(is_per_asset)
        .or_else(by_first_word)
        .filter(is_per_asset)
}

/// The column that a heading names, and the unit that follows the name: `Vol (%)`, `rate_pct`.
fn recognise(index: usize, heading: &str) -> Option<(Column<'_>, String)> {
    let bracket = heading.bytes().position(|byte| byte == b'(' || byte == b'[').unwrap_or(heading.len());
    let (words, bracketed) = (letters(&heading[..bracket]), letters(&heading[bracket..]));
    (1..=words.len().min(20)).rev().find_map(|length| {
        let (name, unit) = words.split_at(length);
        let (field, rank) = headed(name)?;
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
pub struct Header<'a>([Option<Column<'a>>; TABLE.len()]);

impl<'a> Header<'a> {
    /// Reads the header's row. The `price` column counts only if `quotes` are wanted. An expiry
    /// will do for a `required` maturity, and an average for a strike.
    pub fn read(row: &'a Row, quotes: bool, required: &[Field]) -> Result<Self, Fault> {
        let mut header = Self([None; TABLE.len()]);
        for (column, unit) in row.filled().filter_map(|(index, cell)| recognise(index, &cell.text)) {
            let (field, name) = (column.field, column.field.heading());
            let refuse = |cause: String, remedy: String| {
                Err(Fault::in_cell(row.line, column.heading, InvalidInput.at(name, cause, remedy)))
            };
            match header.get(field) {
                _ if field == Field::Price && !quotes => {}
                Some(other) if other.rank < column.rank => {}
                Some(other) if other.rank == column.rank => {
                    return refuse(
                        format!("there is a column {} already", Quoted(other.heading)),
                        "remove one".into(),
                    );
                }
                _ if !understood(&column, &unit) => {
                    let wanted = match field {
                        _ if field.spec().unit == Unit::Years => "years, or dates",
                        _ if field.spec().unit == Unit::Fraction => {
                            "fractions, or percentages under a heading with (%)"
                        }
                        _ => "plain amounts",
                    };
                    return refuse(
                        format!("{name} cannot be read in this heading's unit"),
                        format!("give {wanted}"),
                    );
                }
                _ => header.0[field as usize] = Some(column),
            }
        }
        let is_lacking = |&field: &Field| {
            let other = match field {
                Field::Maturity => Field::Expiry,
                Field::Strike => Field::AverageOf,
                _ => field,
            };
            header.get(field).or(header.get(other)).is_none()
        };
        match required.iter().copied().find(is_lacking).map(Field::heading) {
            Some(name) => Err(Fault::on_line(
                row.line,
                InvalidInput.at(
                    name,
                    format!("the header has no column \"{name}\""),
                    "add it, or rename the one that holds it",
                ),
            )),
            None => Ok(header),
        }
    }

    /// With the columns of `fields` alone.
    pub fn keeping(self, fields: &[Field]) -> Self {
        Self(self.0.map(|column| column.filter(|column| fields.contains(&column.field))))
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
        Field::Id | Field::Assets | Field::Kind | Field::Payoff | Field::Expiry | Field::AverageOf => true,
        _ if unit.is_empty() => true,
        Field::Maturity | Field::Average | Field::AverageStart | Field::Exercise => {
            among(YEARS, unit).is_some()
        }
        Field::Weights if unit == "units" => true,
        field if field.spec().unit == Unit::Fraction => column.percent || among("pa decimal", unit).is_some(),
        field => field.spec().unit == Unit::Money && unit.len() == 3 && among("pct bps 000", unit).is_none(),
    }
}
