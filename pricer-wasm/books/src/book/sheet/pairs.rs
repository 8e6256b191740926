//! Reads correlations that are listed as pairs: two names and a number on each row.

use super::cells::{Cell, Row, TOP_ROWS};
use super::heading::{headed, recognise};
use super::number::{Decimal, Evidence, rough};
use crate::book::{Fault, NamedMatrix, Names};
use pricer_core::error::{ErrorKind::InvalidInput, Quoted};
use pricer_core::record::Field;

/// Where a list of pairs stands.
pub struct Pairs {
    /// The place of the list's first row.
    pub top: usize,
    /// The columns of the two names, and of the number.
    columns: [usize; 3],
    /// Whether the number's heading says that it is a percentage.
    percent: bool,
}

fn is_number(cell: &Cell) -> bool {
    rough(cell, false).is_some()
}

impl Pairs {
    /// The list in `rows`: under a header with a column of correlations, or else with no header.
    pub fn find(rows: &[Row]) -> Option<Self> {
        (0..rows.len().min(TOP_ROWS)).find_map(|top| {
            let (row, heading) =
                (&rows[top], |index: usize| Some(rows.get(top.checked_sub(1)?)?.get(index)?.text()));
            let is_headed = |index: &usize| {
                heading(*index)
                    .and_then(|name| recognise(name, headed))
                    .is_some_and(|((field, _), _)| field == Field::Correlation)
            };
            let (numbers, texts): (Vec<_>, Vec<_>) =
                row.filled().map(|(index, _)| index).partition(|&index| is_number(&row.cells[index]));
            let number = match (&texts[..], &numbers[..]) {
                ([_, _], &[number])
                    if rough(&row.cells[number], false)?.abs() <= 1.0 || is_headed(&number) =>
                {
                    number
                }
                // Names may be numbers, as Tokyo's are.
                _ if row.filled().count() == 3 => numbers.iter().copied().find(is_headed)?,
                _ => return None,
            };
            let mut names = row.filled().map(|(index, _)| index).filter(|&index| index != number);
            let columns = [names.next()?, names.next()?, number];
            let is_pair = |row: &Row| {
                row.filled().count() <= 3
                    && row.get(columns[1]).is_none_or(|name| !is_number(name) || is_headed(&number))
            };
            rows[top..].iter().all(is_pair).then(|| Self {
                top,
                columns,
                percent: heading(number).is_some_and(|name| name.contains('%')),
            })
        })
    }

    /// The correlations that the list in `rows` gives.
    pub fn read(&self, rows: &[Row], decimal: Option<Decimal>) -> Result<NamedMatrix, Fault> {
        let (mut names, mut pairs, mut evidence) = (Names::default(), Vec::new(), Evidence::default());
        // A footer has one cell.
        for row in rows[self.top..].iter().filter(|row| row.filled().count() > 1) {
            let [Some(one), Some(other), Some(cell)] = self.columns.map(|index| row.get(index)) else {
                let error =
                    InvalidInput.at("correlation", "a cell is blank", "give two names and their correlation");
                return Err(Fault::on_line(row.line, error));
            };
            evidence.observe(row.line, "correlation", cell);
            pairs.push((row.line, names.place(one.text()), names.place(other.text()), cell));
        }
        let (mut matrix, decimal) =
            (NamedMatrix::new(names.list())?, decimal.map_or_else(|| evidence.decimal_mark(), Ok)?);
        for (line, i, j, cell) in pairs {
            let set = correlation(cell, decimal, self.percent).and_then(|value| matrix.set(i, j, value));
            set.map_err(|error| Fault::on_line(line, error))?;
        }
        Ok(matrix)
    }
}

/// The correlation in a cell of a list or of a matrix.
pub fn correlation(cell: &Cell, decimal: Decimal, percent: bool) -> pricer_core::error::Result<f64> {
    let unreadable = || {
        InvalidInput.at(
            "correlation",
            format!("{} is no number", Quoted(cell.text())),
            "give one, or leave it blank",
        )
    };
    decimal.read(cell, percent).ok_or_else(|| cell.damage("correlation").unwrap_or_else(unreadable))
}
