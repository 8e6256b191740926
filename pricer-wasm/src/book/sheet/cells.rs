//! Splits CSV and its relatives into rows of cells.
//!
//! The usual CSV readers let a quote that is never closed swallow the rest of the file, and take a
//! quote after a space for text. Both happen in books that were edited by hand.

use crate::book::Fault;
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::{Error, Quoted};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// The longest spreadsheet. One is read whole, since an option's rows may stand anywhere in it.
pub const MAX_BYTES: usize = 64 << 20;

/// The most cells in a spreadsheet.
pub const MAX_CELLS: usize = 10_000_000;

/// A header is looked for among this many rows.
pub(super) const TOP_ROWS: usize = 100;

/// One cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell<'a> {
    /// What it shows, without the spaces around it.
    pub text: Cow<'a, str>,
    /// The number behind the text, where a workbook stores one.
    pub value: Option<f64>,
    /// Whether it is a formula whose result the workbook does not store.
    pub is_uncalculated: bool,
    /// Whether its row or its column is hidden.
    pub is_hidden: bool,
}

impl<'a> Cell<'a> {
    /// One that holds text alone.
    pub fn of(text: impl Into<Cow<'a, str>>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// The error for a cell of `field` that holds no value, though it is not blank.
    pub(super) fn damage(&self, field: &str) -> Option<Error> {
        let text = &*self.text;
        if self.is_uncalculated {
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

/// A row in which some cell is not blank.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Row<'a> {
    /// Where it starts, from 1.
    pub line: usize,
    /// From the first column on.
    pub cells: Vec<Cell<'a>>,
}

impl<'a> Row<'a> {
    /// The cell in a column, unless it is blank.
    pub(super) fn get(&self, column: usize) -> Option<&Cell<'a>> {
        self.cells.get(column).filter(|cell| !cell.text.is_empty())
    }

    /// The cells that are not blank, with their columns.
    pub(super) fn filled(&self) -> impl Iterator<Item = (usize, &Cell<'a>)> {
        self.cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty())
    }
}

/// The rows of `text`. The separator is the one that Excel's `sep=` line names, or else the first
/// under which `header` finds a header.
pub fn split<'a>(text: &'a str, header: Finder) -> Result<Vec<Row<'a>>, Fault> {
    if text.len() > MAX_BYTES {
        return Err(too_large());
    }
    // Old Windows programs end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let start = Scanner { rest: text, line: 1, separator: b',' };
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

fn too_large() -> Fault {
    let limits = format!("{} MiB or {MAX_CELLS} cells", MAX_BYTES >> 20);
    Limit
        .at("file", format!("the spreadsheet is past the limit of {limits}"), "split it, or use JSON Lines")
        .into()
}

#[derive(Clone, Copy)]
struct Scanner<'a> {
    rest: &'a str,
    line: usize,
    separator: u8,
}

impl<'a> Scanner<'a> {
    fn read(mut self, rows: &mut Vec<Row<'a>>, most: usize) -> Result<(), Fault> {
        let mut room = MAX_CELLS;
        while !self.rest.is_empty() && rows.len() < most {
            let mut row = Row { line: self.line, cells: Vec::new() };
            loop {
                room = room.checked_sub(1).ok_or_else(too_large)?;
                row.cells.push(Cell::of(self.cell()?));
                if !self.skip(self.separator) {
                    break;
                }
            }
            self.skip(b'\r');
            self.skip(b'\n');
            self.line += 1;
            if row.filled().next().is_some() {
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

    fn cell(&mut self) -> Result<Cow<'a, str>, Fault> {
        let ends = [self.separator, b'\r', b'\n'];
        while self.separator != b' ' && self.skip(b' ') {}
        if !self.skip(b'"') {
            return Ok(self.until(&ends).trim().into());
        }
        let (opened, mut text) = (self.line, String::new());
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
        Ok(String::from((text + after).trim()).into())
    }
}
