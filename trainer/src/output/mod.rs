//! Prints results as JSON Lines, as CSV, or as a table for people.

mod chart;
mod progress;
mod report;
mod table;

pub use chart::exposure_chart;
pub use progress::{with_progress, with_share_done};
pub use report::print_tables;

use anyhow::Result;
use pricer_books::book::Fault;
use pricer_core::error::Naming;
use serde::ser::{Serialize, Serializer};
use serde_json::{Value, json};
use std::io::{self, BufWriter, IsTerminal, Write};

/// A table is aligned in pages of about this many rows, so that a long one needs no more memory.
const PAGE_ROWS: usize = 1000;

/// Columns that came after the first release, in their order. Programs may read a CSV by position,
/// so these follow all the others.
const LAST_IN_CSV: [&str; 8] = [
    "error_bar",
    "european_price",
    "exercise_now",
    "currency",
    "chance_of_autocall",
    "chance_of_loss",
    "life",
    "base_value",
];

/// How results are printed.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Aligned and rounded, for people
    Table,
    /// One JSON object a line
    Jsonl,
    /// For spreadsheets
    Csv,
}

impl Format {
    /// A table on a terminal, and JSON Lines otherwise.
    pub fn usual() -> Self {
        if io::stdout().is_terminal() { Self::Table } else { Self::Jsonl }
    }

    /// An `error` field's value.
    pub fn error(self, fault: &Fault) -> Value {
        if self != Self::Jsonl {
            return fault.clone().of(None).to_string().into();
        }
        let Fault { line, column, error, .. } = fault;
        let mut value = json!({"kind": error.kind.name(), "field": error.field.name(Naming::Flags), "message": error.to_string(), "line": line});
        if let Some(column) = column {
            value["column"] = column.as_str().into();
        }
        value
    }
}

/// One result: its fields, in order.
#[derive(Default)]
pub struct Line<'a>(Vec<(&'a str, Value)>);

impl<'a> Line<'a> {
    /// The line with one more field.
    pub fn with(mut self, field: &'a str, value: impl Into<Value>) -> Self {
        self.0.push((field, value.into()));
        self
    }

    /// The line with one more field, if that field has a value.
    pub fn with_some(self, field: &'a str, value: Option<impl Into<Value>>) -> Self {
        value.into_iter().fold(self, |line, value| line.with(field, value))
    }

    /// The line with the fields of `other` after its own.
    pub fn then(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// The line's rows, as a book is written: lists run down the rows, and all else but the id stands on the first.
    fn rows(&self, columns: &[&str]) -> Vec<Vec<Value>> {
        let height = self.0.iter().filter_map(|(_, value)| value.as_array()).map(Vec::len).max();
        let cell = |row: usize, column: &str| match self.0.iter().find(|(field, _)| *field == column) {
            Some((_, Value::Array(items))) => items.get(row).cloned().unwrap_or_default(),
            Some((_, value)) if row == 0 || column == "id" => value.clone(),
            _ => Value::Null,
        };
        (0..height.unwrap_or(1)).map(|row| columns.iter().map(|column| cell(row, column)).collect()).collect()
    }
}

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(field, value)| (field, value)))
    }
}

/// Results on their way out.
pub struct Printer<'a, W: Write> {
    format: Format,
    columns: Vec<&'a str>,
    /// A table's rows that are not yet aligned.
    page: Vec<Vec<Value>>,
    out: BufWriter<W>,
}

impl<'a, W: Write> Printer<'a, W> {
    /// `columns` are all the fields that a line may have.
    pub fn new(format: Format, columns: &[&'a str], out: W) -> Result<Self> {
        let mut columns = columns.to_vec();
        if format == Format::Csv {
            columns.sort_by_key(|column| LAST_IN_CSV.iter().position(|last| last == column));
        }
        Self::in_order(format, &columns, out)
    }

    /// A printer that keeps the order of its `columns` in CSV too.
    fn in_order(format: Format, columns: &[&'a str], out: W) -> Result<Self> {
        let (mut out, columns) = (BufWriter::new(out), columns.to_vec());
        if format == Format::Csv {
            writeln!(out, "{}", columns.join(","))?;
        }
        Ok(Self { format, columns, page: Vec::new(), out })
    }

    /// Prints some lines.
    pub fn write(&mut self, lines: impl IntoIterator<Item = Line<'a>>) -> Result<()> {
        for line in lines {
            let mut text = match self.format {
                Format::Jsonl => serde_json::to_vec(&line)?,
                Format::Csv => csv_rows(&line.rows(&self.columns))?,
                Format::Table => {
                    self.page.extend(line.rows(&self.columns));
                    if self.page.len() < PAGE_ROWS {
                        continue;
                    }
                    table::aligned(&self.columns, &std::mem::take(&mut self.page))?
                }
            };
            text.extend((self.format != Format::Csv).then_some(b'\n'));
            self.out.write_all(&text)?;
        }
        Ok(self.out.flush()?)
    }

    /// Prints what is left.
    pub fn finish(mut self) -> Result<()> {
        if !self.page.is_empty() {
            self.out.write_all(&table::aligned(&self.columns, &self.page)?)?;
        }
        Ok(self.out.flush()?)
    }
}

/// Prints lines that all have the first one's fields.
pub fn print(format: Format, lines: Vec<Line>) -> Result<()> {
    Ok(io::stdout().write_all(&printed(format, lines)?)?)
}

/// What [`print()`] would print.
pub fn printed(format: Format, lines: Vec<Line>) -> Result<Vec<u8>> {
    let columns: Vec<&str> =
        lines.iter().take(1).flat_map(|line| line.0.iter().map(|(field, _)| *field)).collect();
    let mut text = Vec::new();
    let mut printer = Printer::new(format, &columns, &mut text)?;
    printer.write(lines)?;
    printer.finish()?;
    Ok(text)
}

/// Says something on standard error, with no control character that a terminal would obey.
pub fn tell(message: std::fmt::Arguments) {
    // There is nowhere left to report a failure to write here.
    let _ = writeln!(io::stderr(), "{}", table::printable(&message.to_string()));
}

fn csv_rows(rows: &[Vec<Value>]) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.iter().map(csv_cell))?;
    }
    Ok(writer.into_inner()?)
}

fn csv_cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        // A spreadsheet would run this as a formula; the apostrophe marks it as text.
        Value::String(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => format!("'{text}"),
        Value::String(text) => text.clone(),
        _ => value.to_string(),
    }
}
