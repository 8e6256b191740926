//! A book that has been found in its file: its options, and how its columns are read.

use super::header::{self, Header};
use super::report::{ColumnReading, describe};
use super::term_sheet::Units;
use super::{cells::Row, group::Group, layout::Layout, reader::Reader, settings::Settings};
use crate::book::{Entry, Fault, NamedMatrix};
use pricer_core::error::{ErrorKind::InvalidInput, Quoted};
use pricer_core::record::Field;
use std::borrow::Cow;

const REQUIRED: [Field; 5] = [Field::Id, Field::Strike, Field::Maturity, Field::Rate, Field::Spots];

/// The columns that trades for a named market need.
const OF_TRADES: [Field; 4] = [Field::Id, Field::Strike, Field::Maturity, Field::Assets];

/// What a spreadsheet held.
pub struct BookContents<'a> {
    /// The options, in order of first appearance. Each is made when it is asked for, and a bad one does not spoil
    /// the others.
    pub entries: &'a mut dyn Iterator<Item = Result<Entry, Fault>>,
    /// The correlations by name that go with the options.
    pub matrix: Option<NamedMatrix>,
    /// The rows and columns that were passed over.
    pub warnings: Vec<String>,
}

/// A file's book, found but not yet read.
pub struct FoundBook<'a> {
    pub(super) rows: Cow<'a, [Row<'a>]>,
    pub(super) settings: Settings,
    pub(super) matrix: Option<NamedMatrix>,
    /// Whether the matrix is from the book's own workbook, so that it counts only if some option needs it.
    pub(super) is_own_matrix: bool,
}

impl FoundBook<'_> {
    /// How each column is read, even if the rows make no valid book.
    pub fn columns(&self) -> Result<Vec<ColumnReading>, Fault> {
        let (header, rows) = header::open(&self.rows, &self.settings, self.matrix.as_ref())?;
        Ok(describe(&header, rows, &self.settings))
    }

    /// What `take` makes of the book's contents. A fault of the whole file, such as an ambiguous date, is an `Err`.
    pub fn read<T>(self, take: impl FnOnce(BookContents) -> T) -> Result<T, Fault> {
        let (header, rows) = header::open(&self.rows, &self.settings, self.matrix.as_ref())?;
        header.check(if self.settings.has_market && header.columns.get(Field::Spots).is_none() {
            &OF_TRADES
        } else {
            &REQUIRED
        })?;
        let Layout { ids, groups, warnings: passed } = Layout::of(&header.columns, header.row, rows)?;
        if groups.is_empty() {
            return Err(InvalidInput
                .at("file", "there are no options below the header", "add a row for each asset")
                .into());
        }
        let mut rows = groups.concat();
        rows.sort_by_key(|row| row.line);
        let reader = Reader::new(&header.columns, &rows, &self.settings)?;
        let (mut warnings, mut notes) = (unused_columns(&header, &rows), Vec::new());
        for (warning, is_likely) in
            header.columns.iter().filter_map(|column| reader.fraction_warning(column, &rows))
        {
            notes.extend(is_likely.then(|| warning.clone().into()));
            warnings.push(warning);
        }
        warnings.extend(passed);

        let width = header
            .row
            .filled()
            .map(|(index, _)| index)
            .chain(header.columns.iter().map(|column| column.index))
            .max()
            .map_or(0, |index| index + 1);
        if let Some(row) = rows.iter().find(|row| row.cells.len() < width && !row.omits_blanks) {
            warnings.push(format!(
                "line {} has fewer cells than the header; the last are taken as blank",
                row.line
            ));
        }
        let units = Units::of(&reader, &groups);
        let entry = |(id, rows): (&String, &Vec<&Row>)| {
            let (group, read) = (Group { reader: &reader, id, rows }, |group: &Group| {
                group.entry(&header.unread, &units, width, notes.clone())
            });
            let is_trade =
                self.settings.has_market && rows.iter().all(|row| reader.text(row, Field::Spots).is_none());
            let has_start = rows.iter().any(|row| header.start.and_then(|column| row.get(column)).is_some());
            let entry = match (is_trade, has_start) {
                (true, _) => group.trade(header.start, &read),
                (false, true) => reader.refuse(
                    rows[0],
                    Field::Spots,
                    "is given as well as a start",
                    "leave it blank, so that the market gives it",
                ),
                (false, false) => read(&group),
            };
            entry.map_err(|fault| fault.of(Some(id.clone())))
        };
        let entries = || ids.list().iter().zip(&groups).map(entry);
        let is_needed = || entries().flatten().any(|entry| entry.lacks_correlation());
        let matrix = self.matrix.filter(|_| !self.is_own_matrix || is_needed());
        Ok(take(BookContents { entries: &mut entries(), matrix, warnings }))
    }
}

fn unused_columns(header: &Header, rows: &[&Row]) -> Vec<String> {
    let warning = |(index, heading): (usize, &str)| match heading {
        "" => (rows.iter().take(1000).any(|row| row.get(index).is_some()))
            .then(|| format!("column {} has no heading, and is not used", index + 1)),
        _ => Some(format!("column {} is not used", Quoted(heading))),
    };
    let unused = header.unread.iter().filter(|unread| !unread.is_read_in_notes);
    unused.map(|unread| (unread.index, unread.heading)).filter_map(warning).collect()
}
