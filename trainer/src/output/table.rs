//! Aligns rows for a terminal.

use anyhow::Result;
use serde_json::Value;
use std::io::Write;
use tabwriter::TabWriter;

/// The significant digits of a column's largest number.
const DIGITS: f64 = 6.0;

/// A table of the columns that hold something. Text is set to the left, and numbers to the right.
pub fn aligned(headings: &[&str], rows: &[Vec<Value>]) -> Result<Vec<u8>> {
    let column = |(index, heading): (usize, &&str)| {
        let values: Vec<&Value> = rows.iter().map(|row| &row[index]).collect();
        values.iter().any(|value| !value.is_null()).then(|| cells(heading, &values))
    };
    let columns: Vec<Vec<String>> = headings.iter().enumerate().filter_map(column).collect();
    let mut writer = TabWriter::new(Vec::new());
    for row in 0..=rows.len() {
        writeln!(
            writer,
            "{}",
            columns.iter().map(|cells| cells[row].as_str()).collect::<Vec<_>>().join("\t")
        )?;
    }
    let table = String::from_utf8(writer.into_inner()?)?;
    Ok(table.lines().flat_map(|line| [line.trim_end(), "\n"]).collect::<String>().into())
}

/// One row as a line for each of its `values`, after that value's heading. Each number has its own decimals.
pub fn down_the_page(headings: &[&str], values: &[Value]) -> Result<Vec<u8>> {
    let mut writer = TabWriter::new(Vec::new());
    for (heading, value) in headings.iter().zip(values).filter(|own| !own.1.is_null()) {
        writeln!(writer, "{heading}\t{:>14}", text(value, decimals(value.as_f64().as_slice())))?;
    }
    Ok(writer.into_inner()?)
}

/// A column's heading and values as text.
fn cells(heading: &str, values: &[&Value]) -> Vec<String> {
    let numbers: Vec<f64> = values.iter().filter_map(|value| value.as_f64()).collect();
    let decimals = decimals(&numbers);
    let texts = values.iter().map(|value| text(value, decimals));
    let cells: Vec<String> = [heading.into()].into_iter().chain(texts).collect();
    let width = if numbers.is_empty() { 0 } else { cells.iter().map(String::len).max().unwrap_or(0).min(40) };
    cells.iter().map(|cell| format!("{cell:>width$}")).collect()
}

/// The decimal places that give [`DIGITS`] and cents, or fewer if fewer show every number exactly.
fn decimals(numbers: &[f64]) -> usize {
    let largest = numbers.iter().fold(0.0, |most, number| number.abs().max(most));
    let most = (DIGITS - 1.0 - largest.log10().floor()).clamp(2.0, 8.0) as usize;
    let shows = |decimals: usize, number: f64| format!("{number:.decimals$}").parse() == Ok(number);
    (0..most).find(|&decimals| numbers.iter().all(|&number| shows(decimals, number))).unwrap_or(most)
}

fn text(value: &Value, decimals: usize) -> String {
    match (value, value.as_f64()) {
        (Value::Null, _) => String::new(),
        (Value::String(text), _) => printable(text),
        (Value::Array(items), _) => items.iter().map(|item| text(item, 6)).collect::<Vec<_>>().join(" "),
        // Fixed decimals would show a tiny number as zero, and a huge one with false digits.
        (Value::Number(raw), Some(number)) if raw.is_f64() => match number.abs() {
            size if size > 0.0 && size < 0.99 * 0.1f64.powi(decimals as i32) => format!("{number:.1e}"),
            1e15.. => format!("{number:.5e}"),
            _ => format!("{:.decimals$}", number + 0.0),
        },
        _ => printable(&value.to_string()),
    }
}

/// `text` with its control characters spelled out.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() }).collect()
}
