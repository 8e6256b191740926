//! Prints the tables of a report.

use super::{Format, Line, Printer};
use anyhow::Result;
use pricer_books::report::Table;
use pricer_core::record::Datum;
use serde_json::Value;
use std::io::Write;

fn value(cell: &Datum) -> Value {
    match cell {
        Datum::Number(number) => (*number).into(),
        Datum::Text(text) => text.as_str().into(),
        _ => Value::Null,
    }
}

/// Prints some `tables`. Where there are several, each row of JSON Lines names its table, and on a terminal each table has a
/// title. A total with many figures then runs down the page.
pub fn print_tables(format: Format, tables: &[&Table]) -> Result<()> {
    let (mut out, are_several) = (std::io::stdout().lock(), tables.len() > 1);
    for table in tables.iter().filter(|table| !(are_several && table.rows.is_empty())) {
        let columns = Vec::from_iter(table.columns.iter().map(String::as_str));
        let line = |row: &Vec<Datum>| {
            let named = Line::default()
                .with_some("table", (are_several && format == Format::Jsonl).then_some(&table.name[..]));
            let cells = columns.iter().zip(row).filter(|own| *own.1 != Datum::Null);
            cells.fold(named, |line, (column, cell)| line.with(column, value(cell)))
        };
        if format == Format::Table && are_several {
            writeln!(out, "\n{}", table.name.replace('_', " ").to_uppercase())?;
        }
        if format == Format::Table && table.name == Table::TOTAL {
            out.write_all(&super::table::down_the_page(
                &columns,
                &Vec::from_iter(table.rows.iter().flatten().map(value)),
            )?)?;
            continue;
        }
        let mut printer = Printer::in_order(format, &columns, &mut out)?;
        printer.write(table.rows.iter().map(line))?;
        printer.finish()?;
    }
    Ok(())
}
