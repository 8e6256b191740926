//! A table of market data: a row of headings, and below it rows of numbers, dates and names.
//!
//! A book has a reader of its own. This one serves chains, yield curves, price histories, scenarios and a market's sheets,
//! each of which brings its own [`Vocabulary`].

use super::cells::{Cell, Row, TOP_ROWS};
use super::date::{Date, DateOrder, day_number};
use super::heading::{among, at_bracket, letters};
use super::meaning::IGNORE;
use super::number::{Decimal, Evidence, rough};
use super::settings::Settings;
use super::words::is_total;
use crate::book::Fault;
use crate::calendar::{Day, days_after};
use pricer_core::error::{Error, ErrorKind::InvalidInput, Phrase, Quoted, Setting};
use pricer_core::phrase;

/// What vendors and programs write where they have no number, in lower case.
const PLACEHOLDERS: &str = "- -- --- – — . n/a na #n/a nan null none nil nd";

/// Each meaning that a column may have, with its headings as letters alone. Of two columns, the earlier heading counts.
pub type Vocabulary = &'static [(&'static str, &'static str)];

/// The meaning of a `heading` in a `vocabulary`, and the heading's rank there. A unit after the name does not count.
pub fn look_up(vocabulary: Vocabulary, heading: &str) -> Option<(&'static str, usize)> {
    let name = letters(at_bracket(heading).0);
    let name = name.strip_suffix("pct").unwrap_or(&name);
    let place = |meaning: &str, headings| among(headings, name).or((letters(meaning) == name).then_some(0));
    vocabulary.iter().find_map(|&(meaning, headings)| Some((meaning, 1 + place(meaning, headings)?)))
}

/// The place in a `row` of headings of the column that a user calls `key`: a heading, or a number such as `#3`.
pub fn column_called(row: &Row, key: &str) -> Option<usize> {
    let by_heading =
        row.filled().find(|(_, cell)| cell.text().eq_ignore_ascii_case(key.trim())).map(|own| own.0);
    let by_number =
        || key.strip_prefix('#')?.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < row.cells.len());
    by_heading.or_else(by_number)
}

/// A table, with the way in which its numbers and dates are written.
#[derive(Clone)]
pub struct Table<'a> {
    /// The row of headings.
    pub header: &'a Row<'a>,
    /// The rows that hold data.
    pub rows: Vec<&'a Row<'a>>,
    /// The titles above the header, and the rows below it that hold no number and no date.
    pub remarks: Vec<&'a Row<'a>>,
    /// Each column's name: its heading, or the meaning that the user gave it.
    pub names: Vec<&'a str>,
    /// Whether the user gave each column its meaning.
    is_chosen: Vec<bool>,
    vocabulary: Vocabulary,
    decimal: Decimal,
    orders: Vec<DateOrder>,
}

impl<'a> Table<'a> {
    /// The table whose header is the first of the top `rows` that `is_header` accepts, with its numbers and dates unsettled.
    pub fn find(
        rows: &'a [Row<'a>],
        vocabulary: Vocabulary,
        settings: &'a Settings,
        is_header: &dyn Fn(&Self) -> bool,
    ) -> Option<Self> {
        let headed = |top: usize| {
            let (header, allowed) =
                (&rows[top], settings.date_order.map_or(DateOrder::ALL.to_vec(), |own| vec![own]));
            let (mut names, mut is_chosen) =
                (Vec::from_iter(header.cells.iter().map(Cell::text)), vec![false; header.cells.len()]);
            for (key, meaning) in &settings.columns {
                column_called(header, key)
                    .into_iter()
                    .for_each(|at| (names[at], is_chosen[at]) = (meaning, true));
            }
            let (below, decimal) = (Vec::from_iter(rows[top + 1..].iter().take(TOP_ROWS)), Decimal::Point);
            Self {
                header,
                rows: below,
                remarks: Vec::new(),
                names,
                is_chosen,
                vocabulary,
                decimal,
                orders: allowed,
            }
        };
        let top = (0..rows.len().min(TOP_ROWS)).find(|&top| is_header(&headed(top)))?;
        // A company may be called Total, so a row of totals must have a blank cell too, or stand under no column of names.
        let has_names = headed(top).columns("asset").contains(&0);
        let is_sum = |row: &Row| {
            row.get(0).is_some_and(|cell| is_total(cell.text())) && (!has_names || row.get(1).is_none())
        };
        let holds_data = |row: &&Row| {
            let is_datum = |(_, cell): (usize, &Cell)| rough(cell, false).is_some() || is_date(cell.text());
            row.filled().any(is_datum) && !is_sum(row)
        };
        let (data, below): (Vec<_>, Vec<_>) =
            rows[top + 1..].iter().filter(|row| row.cells != rows[top].cells).partition(holds_data);
        Some(Self { rows: data, remarks: rows[..top].iter().chain(below).collect(), ..headed(top) })
    }

    /// The columns that have a `meaning`, with the best named first.
    pub fn columns(&self, meaning: &str) -> Vec<usize> {
        let rank = |at: usize| {
            let (_, rank) = look_up(self.vocabulary, self.names[at]).filter(|own| own.0 == meaning)?;
            Some((if self.is_chosen[at] { 0 } else { rank }, at))
        };
        let mut ranked = Vec::from_iter((0..self.names.len()).filter_map(rank));
        ranked.sort_unstable();
        ranked.into_iter().map(|own| own.1).collect()
    }

    /// The best named column that has a `meaning`.
    pub fn column(&self, meaning: &str) -> Option<usize> {
        self.columns(meaning).first().copied()
    }

    /// Whether there is a column for each of the `meanings`.
    pub fn has(&self, meanings: &[&str]) -> bool {
        meanings.iter().all(|meaning| self.column(meaning).is_some())
    }

    /// Whether the user has said that a column is not to be read.
    pub fn is_ignored(&self, column: usize) -> bool {
        self.is_chosen[column] && letters(self.names[column]) == IGNORE
    }

    /// Whether the user gave a column its meaning.
    pub fn is_chosen(&self, column: usize) -> bool {
        self.is_chosen[column]
    }

    /// The keys of the user's choices of meanings that name a column of this table.
    pub fn used_choices(&self, settings: &Settings) -> Vec<String> {
        settings
            .columns
            .iter()
            .map(|own| own.0.clone())
            .filter(|key| column_called(self.header, key).is_some())
            .collect()
    }

    /// Refuses a column whose heading, or the user's word for it, has no meaning here. `is_known` may accept more columns.
    pub fn check_names(&self, is_known: &dyn Fn(usize) -> bool) -> Result<(), Fault> {
        let is_unknown = |&at: &usize| {
            !(is_known(at)
                || self.is_ignored(at)
                || self.names[at].is_empty()
                || look_up(self.vocabulary, self.names[at]).is_some())
        };
        let Some(column) = (0..self.names.len()).find(is_unknown) else { return Ok(()) };
        let meanings = Vec::from_iter(self.vocabulary.iter().map(|own| own.0).chain([IGNORE])).join(", ");
        let remedy = phrase![
            "head it with one of these, or give it one with ",
            Setting::Column,
            format!(": {meanings}")
        ];
        Err(self.fault(
            self.header,
            column,
            InvalidInput.at(Setting::Column, format!("{} is not known", Quoted(self.names[column])), remedy),
        ))
    }

    /// Settles the decimal mark from the columns of `numbers`, and the order of dates from those of `dates`. Refuses rows that
    /// do not fit the header.
    pub fn settle(&mut self, numbers: &[usize], dates: &[usize], settings: &Settings) -> Result<(), Fault> {
        self.check_widths()?;
        let (mut evidence, mut seen) = (Evidence::default(), Vec::new());
        for row in &self.rows {
            seen.extend(dates.iter().filter_map(|&column| Date::parse(row.get(column)?.text())));
            for (column, cell) in numbers.iter().filter_map(|&column| Some((column, row.get(column)?))) {
                evidence.observe(row.line, self.header.cells[column].text(), cell);
            }
        }
        self.decimal = settings.decimal.map_or_else(|| evidence.decimal_mark(), Ok)?;
        self.orders = DateOrder::fitting(&self.orders, &seen);
        Ok(())
    }

    fn check_widths(&self) -> Result<(), Fault> {
        let refuse = |row: &Row, cause: String, remedy| {
            Err(Fault::on_line(row.line, InvalidInput.at("file", cause, remedy)))
        };
        let width = self.names.len();
        if let Some((row, cell)) =
            self.rows.iter().find_map(|row| Some((row, row.filled().find(|own| own.0 >= width)?.1)))
        {
            let cause = format!("{} stands beyond the last heading", Quoted(cell.text()));
            return refuse(row, cause, "put quotes around a cell that holds the separator");
        }
        let is_short =
            |row: &&&Row| row.cells.len() < width && !row.omits_blanks && row.filled().nth(1).is_some();
        match (self.rows.iter().find(is_short), self.rows.last()) {
            (Some(short), Some(last)) if short.line == last.line && self.rows.len() > 2 => refuse(
                last,
                "the last row has fewer cells than the others, so the file may be cut short".into(),
                "complete the row, or delete it",
            ),
            _ => Ok(()),
        }
    }

    /// The fault that puts `error` in a cell.
    pub fn fault(&self, row: &Row, column: usize, error: Error) -> Fault {
        Fault::in_cell(row.line, self.header.cells[column].text(), error)
    }

    /// The refusal of a cell, with what is `wanted` in its place.
    pub fn refuse<T>(&self, row: &Row, column: usize, wanted: impl Into<Phrase>) -> Result<T, Fault> {
        let field = look_up(self.vocabulary, self.names[column]).map_or("file", |own| own.0);
        let cause = row
            .get(column)
            .map_or("the cell is blank".into(), |cell| format!("the cell holds {}", Quoted(cell.text())));
        Err(self.fault(row, column, InvalidInput.at(field, cause, phrase!["give ", wanted.into()])))
    }

    /// The text in a cell, unless the column is absent, or the cell is blank or a placeholder.
    pub fn text<'r>(&self, row: &'r Row, column: impl Into<Option<usize>>) -> Option<&'r str> {
        let text = row.get(column.into()?)?.text();
        let is_word = text.len() <= 4 && !text.starts_with(|c: char| c.is_ascii_digit());
        (!is_word || among(PLACEHOLDERS, &text.to_ascii_lowercase()).is_none()).then_some(text)
    }

    /// The name in a cell, which may not be blank. `NA` may be a ticker, so no name is a placeholder.
    pub fn name<'r>(&self, row: &'r Row, column: usize) -> Result<&'r str, Fault> {
        row.get(column).map_or_else(|| self.refuse(row, column, "a name"), |cell| Ok(cell.text()))
    }

    /// Whether a column's heading says that its numbers are percentages.
    pub fn is_percent(&self, column: usize) -> bool {
        self.names[column].contains('%') || letters(self.names[column]).ends_with("pct")
    }

    /// The number in a cell, unless the column is absent, or the cell is blank or a placeholder.
    pub fn number(&self, row: &Row, column: impl Into<Option<usize>>) -> Result<Option<f64>, Fault> {
        let Some(column) = column.into().filter(|&column| self.text(row, column).is_some()) else {
            return Ok(None);
        };
        let number = self.decimal.read(&row.cells[column], self.is_percent(column));
        number.map_or_else(|| self.refuse(row, column, "a number"), |value| Ok(Some(value)))
    }

    /// The date in a cell, unless the column is absent, or the cell is blank or a placeholder. A date may also be a count of
    /// seconds or milliseconds since 1970, or a spreadsheet's count of days.
    pub fn day(&self, row: &Row, column: impl Into<Option<usize>>) -> Result<Option<Day>, Fault> {
        let Some((column, text)) = column.into().and_then(|column| Some((column, self.text(row, column)?)))
        else {
            return Ok(None);
        };
        let since_1970 = |days: f64| Ok(Some(days_after(Day::default(), days.floor() as i64)));
        match (Date::parse(text), self.decimal.read(&row.cells[column], false)) {
            (_, Some(days @ 2e4..1e5)) => since_1970(days - 25_569.0),
            (_, Some(seconds @ 3e8..5e9)) => since_1970(seconds / 86_400.0),
            (_, Some(milliseconds @ 3e11..5e12)) => since_1970(milliseconds / 86_400_000.0),
            (Some(date), _) => {
                day_number("date".into(), text, &self.orders)
                    .map_err(|error| self.fault(row, column, error))?;
                Ok(self.orders.iter().find_map(|&order| date.civil(order)))
            }
            (None, _) => self.refuse(row, column, "a date, such as 2027-03-04"),
        }
    }
}

/// Whether `text` is a real date in some order.
pub fn is_date(text: &str) -> bool {
    Date::parse(text).is_some_and(Date::is_real)
}
