//! A pasted text as rows of cells. Blank rows are kept, since a cell's place says where it goes.

use super::reading::{Reading, no_values, refusal};
use super::target::Target;
use crate::book::sheet::cells::{Cell, Row, check_size, split_all};
use crate::book::sheet::date::Date;
use crate::book::sheet::number::rough;
use crate::book::sheet::{list, tenor};
use crate::book::{Currency, Fault};
use pricer_core::record::Field;

/// Titles may take this many rows above the headings.
const MOST_TITLES: usize = 10;

/// The most rows, and the most columns, in a range. No list and no basket is half as long.
const MOST_LINES: usize = 10_000;

/// The cells that were pasted.
pub struct Range<'a> {
    /// The row of headings, once it is found.
    pub headings: Option<Row<'a>>,
    /// The rows of values. Each has the range's whole width, and the last is not blank.
    pub rows: Vec<Row<'a>>,
    /// Whether the text is one line with no tabs, such as `98, 101, 103`.
    pub is_typed_list: bool,
}

/// Whether `text` is a number, by either decimal mark.
pub fn is_number(text: &str) -> bool {
    rough(&Cell::Text(text), false).is_some()
}

/// Whether `text` is a date or a tenor.
pub fn is_time(text: &str) -> bool {
    Date::parse(text).is_some_and(Date::is_real) || tenor::years(text).is_some()
}

/// Whether `text` is a number, a time, or a list of numbers with their times or strikes.
pub fn is_value(text: &str) -> bool {
    let is_pair = |entry: &&str| list::timed(entry).is_some_and(|(_, value)| is_number(value));
    is_number(text) || is_time(text) || list::entries(text).first().is_some_and(is_pair)
}

/// Whether some cell of `row` is a value, so that the row holds no headings.
pub fn has_values(row: &Row) -> bool {
    row.filled().any(|(_, cell)| is_value(cell.text()))
}

/// Whether the first row holds several times, and the next row has values that are no times below them.
pub fn has_times_across(range: &Range) -> bool {
    let [top, next, ..] = &range.rows[..] else { return false };
    let times =
        Vec::from_iter(top.filled().filter(|(_, cell)| is_time(cell.text())).map(|(column, _)| column));
    times.len() > 1 && !times.iter().any(|&column| is_time(next.cells[column].text())) && has_values(next)
}

impl<'a> Range<'a> {
    /// Spreadsheets put tabs between cells. Text from elsewhere may have another separator.
    pub fn split(text: &'a str, target: Target) -> Result<Self, Fault> {
        let by_tabs = split_all(text, b'\t')?;
        let is_one_column = text.contains('\t')
            || by_tabs.iter().skip(1).flat_map(Row::filled).all(|(_, cell)| is_number(cell.text()))
                && by_tabs.iter().flat_map(Row::filled).take(2).any(|(_, cell)| is_number(cell.text()));
        // A name may hold spaces, and a list holds semicolons between its colons.
        let separators = match target {
            _ if is_one_column => "",
            Target::Asset { field: Field::Assets, .. } => ";|,",
            _ if text.trim_end().lines().next_back().is_some_and(|line| line.contains(':')) => ":",
            _ => ";|, ",
        };
        let by_other = separators.bytes().find_map(|separator| {
            let mut rows = split_all(text, separator).ok()?;
            if separator == b' ' {
                rows.iter_mut().for_each(|row| row.cells.retain(|cell| !cell.text().is_empty()));
            }
            is_table(&rows, separator, target).then_some(rows)
        });
        let is_typed_list = !text.trim().contains(['\t', '\n', '\r']);
        Ok(Self { is_typed_list, ..Self::of(by_other.unwrap_or(by_tabs))? })
    }

    fn of(mut rows: Vec<Row<'a>>) -> Result<Self, Fault> {
        rows.truncate(rows.iter().rposition(|row| !row.is_blank()).ok_or_else(no_values)? + 1);
        let width = rows.iter().flat_map(Row::filled).map(|(index, _)| index + 1).max().unwrap_or(0);
        if rows.len().max(width) > MOST_LINES {
            let cause = format!("the range has {} rows and {width} columns", rows.len());
            return Err(refusal(cause, &format!("copy at most {MOST_LINES} of each")));
        }
        check_size(0, width.saturating_mul(rows.len()))?;
        for (place, row) in rows.iter_mut().enumerate() {
            row.line = place + 1;
            row.cells.resize(width, Cell::BLANK);
        }
        Ok(Self { headings: None, rows, is_typed_list: false })
    }

    pub fn width(&self) -> usize {
        self.rows.iter().chain(&self.headings).next().map_or(0, |row| row.cells.len())
    }

    /// The heading of a column; blank if it has none.
    pub fn heading(&self, column: usize) -> &str {
        self.headings.as_ref().map_or("", |row| row.cells[column].text())
    }

    /// What a message calls a column.
    pub fn name(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("Column {}", column + 1),
            heading => heading.into(),
        }
    }

    /// The texts of a column that are not blank.
    pub fn texts(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| Some(row.get(column)?.text()))
    }

    /// The range with each entry on a row. The user may say whether entries run across; `is_across` is the guess.
    pub fn upright(self, is_across: bool, reading: &mut Reading) -> Result<Self, Fault> {
        let directions = [("Down the rows", false), ("Across the columns", true)];
        if self.width() < 2 || !reading.decide("Entries run", &directions, is_across) {
            return Ok(self);
        }
        let turned = |column: usize| {
            let cells = self.rows.iter().map(|row| row.cells[column].clone()).collect();
            Row { line: 0, cells, omits_blanks: false }
        };
        Self::of((0..self.width()).map(turned).collect())
    }

    /// The place of the row that looks like headings: of the top rows with no values, the last with the most
    /// headings that are `known`. Unknown words are headings only if values stand below them.
    pub fn find_headings(&self, known: &dyn Fn(&str) -> bool) -> Option<usize> {
        // Dates and tenors may be headings, beside a known one.
        let has_times_alone = |row: &Row| {
            row.get(0).is_some_and(|cell| known(cell.text()) && !is_value(cell.text()))
                && row.filled().skip(1).all(|(_, cell)| is_time(cell.text()))
        };
        let may_head = |row: &Row| !has_values(row) || has_times_alone(row);
        let first_values = self.rows.iter().position(|row| !may_head(row)).unwrap_or(usize::MAX);
        let score = |row: &Row| row.filled().filter(|(_, cell)| known(cell.text())).count();
        // A title may hold a date or a number, so two known headings count below such a row too.
        let is_candidate = |(place, row): &(usize, &Row)| {
            !row.is_blank() && may_head(row) && (*place < first_values || score(row) > 1)
        };
        let candidates = self.rows.iter().take(MOST_TITLES).enumerate().filter(is_candidate);
        let (place, row) = candidates.max_by_key(|(_, row)| (score(row), row.filled().count()))?;
        let heads_values = |(column, cell): (usize, &Cell)| {
            let is_word = cell.text().contains(char::is_alphabetic) && cell.damage("").is_none();
            let is_entry = ["future", "n/a", "na"].iter().any(|word| cell.text().eq_ignore_ascii_case(word));
            is_word && !is_entry && self.texts(column).skip(1).any(is_value)
        };
        // A column of names alone has a heading only in its first row.
        let is_known = score(row) > 0 && (place == 0 || self.rows.iter().any(has_values));
        let is_above_values = row.filled().filter(|&cell| heads_values(cell)).count() * 2 >= self.width();
        (is_known || is_above_values).then_some(place)
    }

    /// Sets the row of headings apart, with any titles above it. The user may say whether there is one.
    pub fn take_headings(&mut self, known: &dyn Fn(&str) -> bool, reading: &mut Reading) {
        let found = self.find_headings(known);
        let first = self.rows.iter().position(|row| !row.is_blank()).unwrap_or(0);
        let answers = [("Headings", true), ("Values", false)];
        let may_be_headed = found.is_some() || self.rows.len() > 1 && !has_only_values(&self.rows[first]);
        if may_be_headed && reading.decide("First row", &answers, found.is_some()) {
            let place = found.unwrap_or(first);
            if place > first {
                reading.remarks.push("The title above the headings is not used.".into());
            }
            self.headings = self.rows.drain(..=place).next_back();
            if self.rows.first().is_some_and(is_row_of_units) {
                reading.remarks.push("The row of units below the headings is not used.".into());
                self.rows.remove(0);
            }
        }
    }
}

/// Whether a row below the headings holds only their units, such as `USD` and `%`.
fn is_row_of_units(row: &Row) -> bool {
    let is_unit = |text: &str| text.contains('%') || Currency::known(text.trim_matches(['(', ')'])).is_some();
    let units = row.filled().filter(|(column, cell)| *column > 0 && is_unit(cell.text()));
    !has_values(row) && units.count() > 0
}

fn has_only_values(row: &Row) -> bool {
    row.filled().all(|(_, cell)| is_value(cell.text()))
}

/// Whether `rows`, split at `separator`, are a table: below any titles, most have a number and the same width.
fn is_table(rows: &[Row], separator: u8, target: Target) -> bool {
    // A date such as `March 4, 2027` and a tenor such as `6 months` are one cell each.
    let is_one_time = |row: &Row| {
        is_time(&Vec::from_iter(row.cells.iter().map(Cell::text)).join(" "))
            && row.filled().any(|(_, cell)| cell.text().contains(char::is_alphabetic))
    };
    let has_numbers = |row: &&Row| row.filled().any(|(_, cell)| is_number(cell.text())) && !is_one_time(row);
    let Some(last) = rows.iter().rfind(has_numbers) else { return false };
    let body = Vec::from_iter(rows.iter().filter(|row| !row.is_blank()).skip_while(|row| !has_numbers(row)));
    // Half of a matrix has rows of every width.
    let is_matrix = matches!(target, Target::Correlation { .. });
    let fitting =
        body.iter().filter(|row| has_numbers(row) && (is_matrix || row.cells.len() == last.cells.len()));
    let is_wide = match separator {
        b':' => last.cells.len() == 2,
        _ => last.cells.len() > 1 || is_matrix && body[0].cells.len() > 1,
    };
    is_wide && 2 * fitting.count() > body.len()
}
