//! Gives each column of a range its meaning, with the user's corrections, and writes its cells for the form.

use super::meaning::{Meaning, Unit, label, largest_fraction};
use super::range::{Range, is_value};
use super::reading::{NOT_USED, PastedColumn, Reading, listed, no_values, refusal};
use super::values::{Values, pairs};
use crate::book::Fault;
use pricer_core::error::{Figure, Quoted};
use pricer_core::record::Field;

/// A reading lists this many columns, and any later one that is used.
const MOST_LISTED: usize = 50;

/// The columns of a range, each with its meaning unless it is not used.
pub struct Table<'a> {
    pub range: Range<'a>,
    pub values: Values,
    pub meanings: Vec<Option<Meaning>>,
}

/// A column that is used, with the form's text for each row's cell that is not blank.
pub struct Written {
    pub meaning: Meaning,
    pub texts: Vec<Option<String>>,
}

impl<'a> Table<'a> {
    /// A table none of whose columns is used yet.
    pub fn new(range: Range<'a>, reading: &mut Reading) -> Result<Self, Fault> {
        Ok(Self { values: Values::new(&range, reading)?, meanings: vec![None; range.width()], range })
    }

    /// The place of the column that holds `field`.
    pub fn column_of(&self, field: Field) -> Option<usize> {
        self.meanings.iter().position(|meaning| meaning.is_some_and(|meaning| meaning.field == field))
    }

    /// What a message calls a column.
    pub fn name(&self, column: usize) -> String {
        self.range.name(column)
    }

    /// The key of the user's answer for a column. It changes if the range is turned, or its headings are.
    fn key(&self, column: usize) -> String {
        format!("#{} {}", column + 1, self.range.texts(column).next().unwrap_or_default())
    }

    /// Whether the user said what a column holds.
    pub fn is_chosen(&self, column: usize, reading: &Reading) -> bool {
        reading.answer(&self.key(column)).is_some()
    }

    /// The largest size among the numbers of `field` in a column that have no percent sign, if any is above zero.
    pub fn largest_plain(&self, column: usize, field: Field) -> Option<f64> {
        let numbers = self.range.texts(column).flat_map(|text| match pairs(text, field) {
            // A list of dividends holds cash.
            Some(_) if field == Field::Dividends => Vec::new(),
            Some(pairs) => pairs.into_iter().map(|(_, value)| value).collect(),
            None => vec![text],
        });
        let sizes = numbers.filter(|text| !text.contains('%')).filter_map(|text| self.values.number(text));
        sizes.map(f64::abs).filter(|&size| size > 0.0).reduce(f64::max)
    }

    /// Reads a column as `field`. Ratios are in percent if `is_percent`, or else unless all look like fractions.
    pub fn assign(&mut self, column: usize, field: Field, is_percent: bool) {
        let unit = match (largest_fraction(field), self.largest_plain(column, field)) {
            (None, _) => Unit::Plain,
            (Some(limit), Some(largest)) if largest < limit && !is_percent => Unit::Fraction,
            (Some(_), _) => Unit::Percent,
        };
        self.meanings[column] = Some(Meaning { field, unit });
    }

    /// Puts the user's answers in place of the meanings that were found. A column may hold any of the `fields`.
    pub fn correct(&mut self, fields: &[Field], reading: &mut Reading) {
        let offered = || fields.iter().copied().flat_map(Meaning::all_of);
        reading.meanings = [NOT_USED.into()].into_iter().chain(offered().map(Meaning::words)).collect();
        for column in 0..self.meanings.len() {
            let Some(answer) = reading.answer(&self.key(column)) else { continue };
            let chosen = offered().find(|meaning| meaning.words() == answer);
            // A field has one column, so the one that was only found gives way.
            let rival = chosen.and_then(|meaning| self.column_of(meaning.field));
            if let Some(rival) = rival.filter(|&rival| !self.is_chosen(rival, reading)) {
                self.meanings[rival] = None;
            }
            self.meanings[column] = chosen;
        }
    }

    /// The columns that are used. Every column is listed in the `reading`, even if one of them is refused.
    pub fn write(&mut self, reading: &mut Reading) -> Result<Vec<Written>, Fault> {
        let (mut written, mut unused) = (Vec::new(), Vec::new());
        for (column, meaning) in self.meanings.clone().into_iter().enumerate() {
            let Some(first) = self.range.texts(column).next().map(String::from) else { continue };
            let result = meaning.map(|meaning| self.write_column(column, meaning, reading));
            let read_as = result.iter().flatten().flat_map(|column| &column.texts).flatten().next();
            if column < MOST_LISTED || meaning.is_some() {
                reading.columns.push(PastedColumn {
                    key: self.key(column),
                    heading: self.name(column),
                    meaning: meaning.map_or(NOT_USED.into(), Meaning::words),
                    read_as: read_as.cloned().unwrap_or_default(),
                    first,
                });
            }
            unused.extend(meaning.is_none().then(|| self.name(column)));
            written.extend(result);
        }
        let written: Vec<Written> = written.into_iter().collect::<Result<_, _>>()?;
        if !unused.is_empty() {
            reading
                .remarks
                .push(format!("Not used: {}.", listed(&Vec::from_iter(unused.iter().map(|name| &name[..])))));
        }
        if written.is_empty() { Err(no_values()) } else { Ok(written) }
    }

    fn write_column(
        &mut self,
        column: usize,
        meaning: Meaning,
        reading: &mut Reading,
    ) -> Result<Written, Fault> {
        let (name, field) = (self.name(column), meaning.field);
        let what = label(field).to_ascii_lowercase();
        if self.column_of(field) != Some(column) {
            return Err(refusal(format!("two columns are read as the {what}"), "leave one of them out"));
        }
        let mut texts = Vec::new();
        for row in &self.range.rows {
            let text = row.get(column).map(|cell| self.values.text(cell.text(), meaning, reading));
            let place = format!("in row {} of {}, ", row.line, Quoted(&name));
            texts.push(text.transpose().map_err(|fault| fault.error.after(place))?);
        }
        let is_read = |text: &String| is_value(text) || field == Field::Dividends && text == "future";
        if field != Field::Assets && !texts.iter().flatten().any(is_read) {
            let cause = format!("{} is read as the {what}, but holds no numbers", Quoted(&name));
            return Err(refusal(cause, "say what the column holds, or paste it elsewhere"));
        }
        self.tell_unit(column, meaning, reading);
        Ok(Written { meaning, texts })
    }

    /// Says so where a column is read as fractions, and gives a hint where percentages look like fractions.
    fn tell_unit(&self, column: usize, Meaning { field, unit }: Meaning, reading: &mut Reading) {
        let (Some(limit), Some(largest)) = (largest_fraction(field), self.largest_plain(column, field))
        else {
            return;
        };
        let (name, [given, meant]) =
            (Quoted(&self.name(column)).to_string(), [largest, 100.0 * largest].map(Figure));
        match unit {
            Unit::Fraction if field != Field::QuantoCorrelation => {
                reading.remarks.push(format!("{name} is read as fractions: {given} is {meant}%."));
            }
            Unit::Percent if largest < limit && !self.is_chosen(column, reading) => reading.hints.push(format!(
                "{name} is read as percentages, so its largest number is {given}%. If {meant}% is meant, read the column as a fraction."
            )),
            _ => {}
        }
    }
}
