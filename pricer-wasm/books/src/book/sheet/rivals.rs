//! Chooses among columns that could each hold one field: the one that is clearly meant, or none.

use super::cells::Row;
use super::column::{BY_VALUES, Column, Columns, Scale, takes_text};
use super::heading::{among, at_bracket, letters};
use super::number::rough;
use super::words::{self, is_value_of};
use crate::book::{Currency, Names};
use pricer_core::record::Field;
use pricer_core::route::FAR_STRIKE;

/// Headings that often mean something else, and so yield to any other for their field.
const LESSER: &str = "k t r s q tenor type right premium quote marketprice";

/// What a choice among columns may look at.
pub struct Evidence<'a> {
    /// The columns of the fields that are settled so far.
    pub settled: &'a Columns<'a>,
    /// The rows that hold data.
    pub rows: &'a [&'a Row<'a>],
    /// The assets that a correlation matrix names.
    pub names: Option<&'a Names>,
}

impl Evidence<'_> {
    /// The one of `rivals` that is meant, or two that could be. The rivals come in the order of their ranks.
    pub fn choose<'c, 'h>(
        &self,
        mut rivals: Vec<&'c Column<'h>>,
    ) -> Result<&'c Column<'h>, [&'c Column<'h>; 2]> {
        let mut prefer = |is_better: &dyn Fn(&Column) -> bool| {
            if rivals.len() > 1 && rivals.iter().any(|column| is_better(column)) {
                rivals.retain(|column| is_better(column));
            }
            rivals.clone()
        };
        let chosen = prefer(&|column| column.is_chosen);
        if let [one, other, ..] = chosen[..]
            && (one.is_chosen || one.is_plainly_named() && one.heading.eq_ignore_ascii_case(other.heading))
        {
            return Err([one, other]);
        }
        prefer(&|column| column.cells(self.rows).next().is_some());
        prefer(&says_dividend_yield);
        prefer(&|column| self.fits(column));
        // The program's own results have a column of this name.
        prefer(&|column| column.heading != "implied_vol");
        prefer(&|column| among(LESSER, &letters(at_bracket(column.heading).0)).is_none());
        match rivals[0].field {
            Field::Assets => rivals.sort_by_cached_key(|column| self.doubt_of_names(column)),
            Field::Id => {}
            _ => {
                if let Some(other) = rivals[1..].iter().find(|other| self.contradicts(other, rivals[0])) {
                    return Err([rivals[0], other]);
                }
            }
        }
        Ok(rivals[0])
    }

    /// Whether the column's values could be those of its field.
    pub fn fits(&self, column: &Column) -> bool {
        let (field, cells) = (column.field, || column.cells(self.rows).take(1000));
        let numbers = || cells().filter_map(|cell| rough(cell, column.is_percent()));
        let has_digits = || {
            cells().any(|cell| cell.text().contains(|c: char| c.is_ascii_digit()) || cell.is_uncalculated())
        };
        match field {
            _ if column.scale == Scale::Unknown => false,
            Field::Exercise if column.is_plainly_named() && has_digits() => true,
            Field::Currency => cells().any(|cell| !cell.text().contains(|c: char| c.is_ascii_digit())),
            Field::Kind | Field::Payoff | Field::Side | Field::Exercise => {
                cells().any(|cell| is_value_of(field, cell.text()) == Some(true))
            }
            _ if takes_text(field) => true,
            _ if !has_digits() => false,
            // A traded volume is a whole number.
            Field::Vols => {
                numbers().all(|vol| vol <= field.spec().limits[1])
                    && numbers().next().is_none_or(|_| numbers().any(|vol| vol.fract() != 0.0))
            }
            Field::Dividends => {
                numbers().all(|value| value.abs() < 0.15)
                    && cells().all(|cell| Currency::split(cell.text()).is_none())
            }
            Field::Weights => column.is_of_value || self.is_near_strike(column).unwrap_or(true),
            _ => true,
        }
    }

    /// Whether `other` says something else than the `first` rival does, and is as likely to be right.
    fn contradicts(&self, other: &Column, first: &Column) -> bool {
        let value = |column: &Column, row: &Row| {
            let cell = row.get(column.index)?;
            match (column.field, column.scale) {
                (Field::Kind, _) => words::kind(cell.text()).ok().map(|kind| kind as u8 as f64),
                (Field::Side, _) => words::side(cell.text()).ok(),
                (Field::Exercise, _) => {
                    words::exercise(cell.text()).ok().map(|style| f64::from(style.is_early()))
                }
                (_, Scale::PerYear(count)) => Some(rough(cell, false)? / count),
                _ => rough(cell, column.is_percent()),
            }
        };
        let differs = |row: &&Row| match [first, other].map(|column| value(column, row)) {
            [Some(a), Some(b)] if other.field == Field::Quantity && b < 0.0 && a > 0.0 => true,
            _ if !Self::is_as_likely(other, first) => false,
            [Some(a), Some(b)] => (a - b).abs() > 1e-9 * a.abs(),
            _ => row.get(other.index).is_some_and(|cell| {
                row.get(first.index).map_or(self.begins_option(row), |own| own.text() != cell.text())
            }),
        };
        self.rows.iter().any(differs)
    }

    fn is_as_likely(other: &Column, first: &Column) -> bool {
        match other.field {
            // Single letters under an unknown heading may be anything.
            Field::Kind | Field::Side | Field::Exercise | Field::Payoff => other.rank <= BY_VALUES,
            Field::Weights => !other.is_of_value,
            _ => other.is_plainly_named() || !first.is_plainly_named(),
        }
    }

    /// A score that is the lower, the more likely it is that the column names the assets, and not the contracts on them.
    fn doubt_of_names(&self, column: &Column) -> [usize; 4] {
        let (mut all, mut of_option, mut repeats) = (Names::default(), Names::default(), false);
        for row in self.rows {
            if self.begins_option(row) {
                of_option = Names::default();
            }
            let Some(cell) = row.get(column.index) else { continue };
            repeats |= of_option.find(cell.text()).is_some() && self.settled.get(Field::Id).is_some();
            of_option.place(cell.text());
            all.place(cell.text());
        }
        let is_unknown = |name: &String| self.names.is_some_and(|names| names.find(name).is_none());
        // Such as AAPL270319P00100000.
        let is_code = |name: &String| {
            name.as_bytes()
                .windows(2)
                .any(|pair| matches!(pair, [b'C' | b'P', b'0'..=b'9'] | [b'0'..=b'9', b'C' | b'P']))
        };
        let is_blank = |row: &&Row| row.get(column.index).is_none();
        let is_number =
            column.cells(self.rows).any(|cell| rough(cell, false).is_some_and(|value| value.fract() != 0.0));
        let is_unfit = repeats || is_number || self.rows.iter().any(is_blank);
        [
            is_unfit.into(),
            all.list().iter().any(is_unknown).into(),
            all.list().iter().all(is_code).into(),
            all.list().len(),
        ]
    }

    /// Whether the row's id is not that of the row above.
    fn begins_option(&self, row: &Row) -> bool {
        let id = |row| self.settled.text(row, Field::Id);
        let above = self.rows.partition_point(|earlier| earlier.line < row.line).checked_sub(1);
        id(row).is_some() && above.is_none_or(|above| id(self.rows[above]) != id(row))
    }

    /// Whether these `weights` make the first option's basket about as large as its strike.
    fn is_near_strike(&self, weights: &Column) -> Option<bool> {
        let number = |row: &Row, column: &Column| rough(row.get(column.index)?, column.is_percent());
        let (first, mut level) = (self.rows.first()?, 0.0);
        for row in self.rows.iter().take_while(|row| row.line == first.line || !self.begins_option(row)) {
            let initial = self.settled.get(Field::Initial).and_then(|column| number(row, column));
            let units = number(row, weights).filter(|&units| units >= 0.0)?;
            level += units * number(row, self.settled.get(Field::Spots)?)? / initial.unwrap_or(1.0);
        }
        let strike = number(first, self.settled.get(Field::Strike)?).filter(|&strike| strike > 0.0)?;
        Some((1.0 / FAR_STRIKE..=FAR_STRIKE).contains(&(level / strike)))
    }
}

fn says_dividend_yield(column: &Column) -> bool {
    let name = letters(column.heading);
    column.field == Field::Dividends
        && name.starts_with('d')
        && (name.contains("yield") || name.contains("yld"))
}
