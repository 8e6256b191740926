//! Splits CSV and its relatives into rows of cells.
//!
//! The usual CSV readers let a quote that is never closed swallow the rest of the file, and take a
//! quote after a space for text. Both happen in books that were edited by hand.

use crate::book::Fault;
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::error::{Error, Quoted};
use serde::{Deserialize, Deserializer, Serialize};

/// The longest spreadsheet. One is read whole, since an option's rows may stand anywhere in it.
pub const MAX_BYTES: usize = 64 << 20;

/// The most cells in a spreadsheet.
pub const MAX_CELLS: usize = 10_000_000;

/// A header is looked for among this many rows.
pub(super) const TOP_ROWS: usize = 100;

/// What a workbook says of a cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stored {
    /// What the cell shows, without the spaces around it.
    pub text: String,
    /// The number behind the text, if there is one.
    pub value: Option<f64>,
    /// Whether the text ends with a unit, from the cell's number format, that the number does not allow for.
    pub has_unread_unit: bool,
    /// Whether the cell is a formula whose result the workbook does not store.
    pub is_uncalculated: bool,
    /// Whether the cell's row or its column is hidden.
    pub is_hidden: bool,
}

/// One cell. A file may have millions, so a cell of plain text takes no more room than a slice.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(into = "Stored")]
pub enum Cell<'a> {
    /// A part of a text file, without the spaces around it.
    Text(&'a str),
    /// A workbook's cell, or quoted text that had to be rewritten.
    Stored(Box<Stored>),
}

impl<'de> Deserialize<'de> for Cell<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer).map(Self::from)
    }
}

impl From<Stored> for Cell<'_> {
    fn from(stored: Stored) -> Self {
        if stored.text.is_empty() { Self::BLANK } else { Self::Stored(Box::new(stored)) }
    }
}

impl From<Cell<'_>> for Stored {
    fn from(cell: Cell) -> Self {
        match cell {
            Cell::Text(text) => Self::of(text),
            Cell::Stored(stored) => *stored,
        }
    }
}

impl Stored {
    /// A cell that holds text alone.
    pub fn of(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

impl Cell<'_> {
    /// A cell that shows nothing.
    pub const BLANK: Self = Self::Text("");

    /// What the cell shows.
    pub fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Stored(stored) => &stored.text,
        }
    }

    /// The number behind the cell's text, if a workbook stores one.
    pub fn value(&self) -> Option<f64> {
        self.stored()?.value
    }

    /// Whether the cell is a formula whose result the workbook does not store.
    pub fn is_uncalculated(&self) -> bool {
        self.stored().is_some_and(|stored| stored.is_uncalculated)
    }

    /// What the cell holds beyond its text, if it is from a workbook.
    pub fn stored(&self) -> Option<&Stored> {
        if let Self::Stored(stored) = self { Some(stored) } else { None }
    }

    /// The error for a cell of `field` that holds no value, though it is not blank.
    pub(crate) fn damage(&self, field: &str) -> Option<Error> {
        let text = self.text();
        if self.is_uncalculated() {
            let cause = format!("{field} is a formula with no stored result");
            return Some(InvalidInput.at(
                field,
                cause,
                "open the workbook in a spreadsheet program, and save it",
            ));
        }
        let is_error = ["#N/", "#NV", "#NA ", "###", "Err:5", "#BUSY", "#GETTING"]
            .iter()
            .any(|start| text.starts_with(start))
            || text.starts_with('#') && text.ends_with(['!', '?']);
        is_error.then(|| {
            InvalidInput.at(
                field,
                format!("{field} is the error value {}", Quoted(text)),
                "correct its formula",
            )
        })
    }
}

/// Finds the place of a table's header among a sheet's rows.
pub type Finder<'a> = &'a dyn Fn(&[Row]) -> Option<usize>;

/// A row of cells. A file's blank rows are left out, and those of a pasted range are kept.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Row<'a> {
    /// The line on which the row starts, from 1.
    pub line: usize,
    /// The row's cells, from the first column on.
    pub cells: Vec<Cell<'a>>,
    /// Whether the file leaves out the blank cells at the end of a row, as a workbook does.
    pub omits_blanks: bool,
}

impl<'a> Row<'a> {
    /// The cell in a column, unless it is blank.
    pub(crate) fn get(&self, column: usize) -> Option<&Cell<'a>> {
        self.cells.get(column).filter(|cell| !cell.text().is_empty())
    }

    /// Whether every cell is blank.
    pub(crate) fn is_blank(&self) -> bool {
        self.filled().next().is_none()
    }

    /// The cells that are not blank, with their columns.
    pub(crate) fn filled(&self) -> impl Iterator<Item = (usize, &Cell<'a>)> {
        self.cells.iter().enumerate().filter(|(_, cell)| !cell.text().is_empty())
    }
}

/// The rows of `text`. The separator is the one that Excel's `sep=` line names, or else the first
/// under which `header` finds a header.
pub fn split<'a>(text: &'a str, header: Finder) -> Result<Vec<Row<'a>>, Fault> {
    check_size(text.len(), 0)?;
    // Old Windows programs end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let start = Scanner { rest: text, line: 1, separator: b',', keeps_blanks: false };
    let declared = match text.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() => {
            Some(*separator)
        }
        _ => None,
    };
    let has_header = |&separator: &u8| {
        let mut top = Vec::new();
        // A fault further down is reported by the whole reading.
        let _ = Scanner { separator, ..start }.read(&mut top, TOP_ROWS);
        header(&top).is_some()
    };
    let separator = declared.or_else(|| b"\t;|,".iter().copied().find(has_header)).unwrap_or(b',');
    let mut rows = Vec::new();
    Scanner { separator, ..start }.read(&mut rows, usize::MAX)?;
    Ok(rows)
}

/// Every row of `text`, the blank ones too, with its cells split at `separator`.
pub fn split_all(text: &str, separator: u8) -> Result<Vec<Row<'_>>, Fault> {
    check_size(text.len(), 0)?;
    let (rest, mut rows) = (text.trim_start_matches('\u{feff}'), Vec::new());
    Scanner { rest, line: 1, separator, keeps_blanks: true }.read(&mut rows, usize::MAX)?;
    Ok(rows)
}

/// Refuses a spreadsheet that has too many `bytes` of text, or too many `cells`.
pub fn check_size(bytes: usize, cells: usize) -> Result<(), Fault> {
    if bytes <= MAX_BYTES && cells <= MAX_CELLS {
        return Ok(());
    }
    let cause = format!("the spreadsheet is past the limit of {} MiB or {MAX_CELLS} cells", MAX_BYTES >> 20);
    Err(Limit.at("file", cause, "split it, or use JSON Lines").into())
}

#[derive(Clone, Copy)]
struct Scanner<'a> {
    rest: &'a str,
    line: usize,
    separator: u8,
    /// Whether blank rows are kept.
    keeps_blanks: bool,
}

impl<'a> Scanner<'a> {
    fn read(mut self, rows: &mut Vec<Row<'a>>, most: usize) -> Result<(), Fault> {
        let (mut count, mut cells) = (0, Vec::new());
        while !self.rest.is_empty() && rows.len() < most {
            let line = self.line;
            loop {
                count += 1;
                check_size(0, count)?;
                cells.push(self.cell()?);
                if !self.skip(self.separator) {
                    break;
                }
            }
            self.skip(b'\r');
            self.skip(b'\n');
            self.line += 1;
            // A copy of the cells takes no more memory than they need.
            let row = Row { line, cells: cells.to_vec(), omits_blanks: false };
            cells.clear();
            if self.keeps_blanks || !row.is_blank() {
                rows.push(row);
            }
        }
        Ok(())
    }

    fn skip(&mut self, byte: u8) -> bool {
        let found = self.rest.as_bytes().first() == Some(&byte);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    /// Takes the text before the first ASCII byte that is one of `stops`.
    fn until(&mut self, stops: &[u8]) -> &'a str {
        let end = self.rest.bytes().position(|byte| stops.contains(&byte)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn cell(&mut self) -> Result<Cell<'a>, Fault> {
        let ends = [self.separator, b'\r', b'\n'];
        while self.separator != b' ' && self.skip(b' ') {}
        if !self.skip(b'"') {
            return Ok(Cell::Text(self.until(&ends).trim()));
        }
        let (opened, start, mut text) = (self.line, self.rest, String::new());
        let closed = loop {
            text += self.until(b"\"");
            match (self.skip(b'"'), self.skip(b'"')) {
                (true, true) => text.push('"'),
                (closed, _) => break closed,
            }
        };
        let (breaks, after) = (text.bytes().filter(|&byte| byte == b'\n').count(), self.until(&ends));
        // With text after it on a later line, the quote was not closed: another one was opened.
        if !closed || (breaks > 0 && !after.trim().is_empty()) {
            return Err(Fault::on_line(
                opened,
                InvalidInput.at("file", "a quote (\") is opened and never closed", "close it, or remove it"),
            ));
        }
        self.line += breaks;
        Ok(match start.get(..text.len()).filter(|&written| written == text && after.trim().is_empty()) {
            Some(written) => Cell::Text(written.trim()),
            None => Stored::of((text + after).trim()).into(),
        })
    }
}
