//! Settles whether the plain numbers of each of a note's columns are fractions or percentages.

use super::columns::has_notes;
use super::term::Term;
use crate::book::sheet::cells::{Cell, Row};
use crate::book::sheet::column::Column;
use crate::book::sheet::list::entries;
use crate::book::sheet::reader::Reader;
use pricer_core::error::Figure;
use pricer_core::record::Field;

/// The unit of a column's numbers that have no percent sign.
#[derive(Clone, Debug)]
pub enum Unit {
    Fraction,
    Percent,
    /// The numbers do not show one unit, for this reason.
    Unsure(String),
}

/// The unit of each column of ratios, by the column's place. Only the rows of notes count, since an option's strike
/// or barrier in the same column is an amount.
pub struct Units(Vec<(usize, Unit)>);

impl Units {
    /// The units in a book whose options have these `groups` of rows.
    pub fn of(reader: &Reader, groups: &[Vec<&Row>]) -> Self {
        let notes = groups.iter().filter(|rows| has_notes(reader.columns.iter(), rows));
        let rows = Vec::from_iter(notes.flatten().copied());
        let unit = |column: &Column| {
            let sure_sizes = term_in_note(column)?.sure_sizes()?;
            let parts = column.cells(&rows).flat_map(parts).filter(|part| !part.text().contains('%'));
            let sizes = parts.filter_map(|part| reader.decimal.read(&part, false)).map(f64::abs);
            let unit = match column.is_percent() {
                true => Unit::Percent,
                false => unit_of(&Vec::from_iter(sizes.filter(|&size| size > 0.0)), sure_sizes),
            };
            Some((column.index, unit))
        };
        Self(reader.columns.iter().filter_map(unit).collect())
    }

    /// The unit of a column of a note's ratios.
    pub fn get(&self, column: &Column) -> &Unit {
        self.0.iter().find(|(index, _)| *index == column.index).map_or(&Unit::Fraction, |(_, unit)| unit)
    }
}

/// The term that a column holds on the rows of a note.
pub fn term_in_note(column: &Column) -> Option<Term> {
    column.term.or((column.field == Field::Strike).then_some(Term::Strike))
}

/// The entries of a cell's list, or the cell itself if a workbook stores its number.
pub fn parts<'a>(cell: &'a Cell<'a>) -> Vec<Cell<'a>> {
    match cell.value() {
        Some(_) => vec![cell.clone()],
        None => entries(cell.text()).into_iter().map(Cell::Text).collect(),
    }
}

fn unit_of(sizes: &[f64], [largest_fraction, least_percentage]: [f64; 2]) -> Unit {
    let fraction = sizes.iter().find(|&&size| size <= largest_fraction);
    match (fraction, sizes.iter().find(|&&size| size >= least_percentage), sizes.first()) {
        (Some(&small), Some(&large), _) => Unit::Unsure(format!(
            "the column has both {} and {}, so it shows no one unit",
            Figure(small),
            Figure(large)
        )),
        (None, Some(_), _) => Unit::Percent,
        (None, None, Some(&size)) => {
            Unit::Unsure(format!("that may mean {}% or {}%", Figure(size), Figure(100.0 * size)))
        }
        _ => Unit::Fraction,
    }
}
