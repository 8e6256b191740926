//! An error with its place in a file.

use pricer_core::error::{Error, Quoted};
use std::fmt;

/// What is wrong, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The line of the fault, from 1; zero if the fault is the whole file's.
    pub line: usize,
    /// The column's heading, as the file spells it.
    pub column: Option<String>,
    /// The option's id.
    pub id: Option<Box<str>>,
    /// What is wrong.
    pub error: Error,
}

impl Fault {
    /// A fault of a whole line.
    pub fn on_line(line: usize, error: Error) -> Self {
        Self { line, column: None, id: None, error }
    }

    /// A fault of one cell.
    pub fn in_cell(line: usize, column: &str, error: Error) -> Self {
        Self { column: Some(column.into()), ..Self::on_line(line, error) }
    }

    /// The fault, said of the option with this `id`.
    pub fn of(self, id: Option<String>) -> Self {
        Self { id: id.map(Into::into), ..self }
    }

    /// The error, after as much of `line 7, column "vol", option "TECH-5": ` as is known.
    pub fn located(&self) -> Error {
        let mut place = Vec::new();
        place.extend((self.line > 0).then(|| format!("line {}", self.line)));
        place.extend(self.column.as_ref().map(|column| format!("column {}", Quoted(column))));
        place.extend(self.id.as_ref().map(|id| format!("option {}", Quoted(id))));
        self.error.clone().after(place.join(", ") + if place.is_empty() { "" } else { ": " })
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::on_line(0, error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.located().fmt(out)
    }
}

impl std::error::Error for Fault {}
