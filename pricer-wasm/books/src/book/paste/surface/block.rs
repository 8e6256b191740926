//! Volatilities with no expiries or strikes beside them, which cover a part of the surface's table.

use super::units::{self, sides};
use crate::book::Fault;
use crate::book::paste::range::{Range, is_time};
use crate::book::paste::reading::{Change, Reading, counted, no_values};
use crate::book::paste::values::Values;

/// Whether `range` has no headings: its first row and its first column hold no words, dates or tenors.
pub fn is_in(range: &Range) -> bool {
    let mut edges = range.rows[0].filled().map(|(_, cell)| cell.text()).chain(range.texts(0));
    edges.all(|text| !is_time(text) && (text.starts_with('#') || !text.contains(char::is_alphabetic)))
}

/// The cells that `range` covers from this row and column on. A cell with no quote clears the one that it covers.
pub fn read(
    range: &Range,
    [top, left]: [usize; 2],
    values: &mut Values,
    reading: &mut Reading,
) -> Result<Change, Fault> {
    let texts = (0..range.width()).flat_map(|column| range.texts(column)).flat_map(sides);
    let unit = units::of_vols(texts, "", values, reading);
    let mut cells = Vec::new();
    for (row, line) in range.rows.iter().enumerate() {
        for (column, cell) in line.cells.iter().enumerate() {
            let text = units::quote_text(sides(cell.text()), unit, values, reading);
            let place = |fault: Fault| fault.error.after(format!("in row {}, ", line.line));
            cells.push((top + row, left + column, text.map_err(place)?.unwrap_or_default()));
        }
    }
    if cells.iter().all(|(.., text)| text.is_empty()) {
        return Err(no_values());
    }
    reading.remarks.insert(0, format!("Pasted {} into this asset's surface.", counted(cells.len(), "cell")));
    Ok(Change::Quotes(cells))
}
