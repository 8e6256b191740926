//! The cells of an xlsx workbook, each as a spreadsheet program shows it.

#[cfg(target_arch = "wasm32")]
mod bindings;
mod format;
mod structure;

use super::Fault;
use super::sheet::{Cell, MAX_BYTES, MAX_CELLS, Row, Sheet};
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::Quoted;
use calamine::{DataRef, Reader, SheetType, SheetVisible, Style, Xlsx};
use std::io::Cursor;
use structure::{Package, Structure};

fn damaged<Cause>(_: Cause) -> Fault {
    InvalidInput.at("file", "the file is not a readable xlsx workbook", "save it again as xlsx or CSV").into()
}

/// Every worksheet in a file.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Fault> {
    let (mut workbook, mut package) =
        (Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, Package::open(bytes).ok_or(()).map_err(damaged)?);
    let (mut sheets, mut used) = (Vec::new(), [0; 2]);
    for (place, sheet) in workbook.sheets_metadata().to_vec().into_iter().enumerate() {
        if sheet.typ == SheetType::WorkSheet {
            let structure = package.structure(place).ok_or(()).map_err(damaged)?;
            let mut rows = rows(&mut workbook, &sheet.name, &structure, &mut used)?;
            fill_merged(&mut rows, &structure, &mut used[1]).ok_or_else(|| too_large(&sheet.name))?;
            sheets.push(Sheet { name: sheet.name, is_visible: sheet.visible == SheetVisible::Visible, rows });
        }
    }
    Ok(sheets)
}

fn too_large(sheet: &str) -> Fault {
    let limits = format!("{} MiB or {MAX_CELLS} cells", MAX_BYTES >> 20);
    Limit
        .at(
            "file",
            format!("with the sheet {}, the workbook is past the limit of {limits}", Quoted(sheet)),
            "split it",
        )
        .into()
}

/// Cell by cell, so that a stray cell far from the others costs no memory for the gap. `used` counts the
/// workbook's cells and bytes.
fn rows(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    structure: &Structure,
    used: &mut [usize; 2],
) -> Result<Vec<Row<'static>>, Fault> {
    let (mut reader, mut rows, mut width) =
        (workbook.worksheet_cells_reader(name).map_err(damaged)?, Vec::<Row>::new(), 0);
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let (line, column) = (found.get_position().0 as usize + 1, found.get_position().1 as usize);
        let mut cell = match structure.uncalculated.binary_search(&(line, column)) {
            Ok(_) => Cell { is_uncalculated: true, ..Cell::of("=") },
            Err(_) => cell(found.get_value(), reader.styles().get(style)),
        };
        if cell.text.is_empty() {
            continue;
        }
        cell.is_hidden = structure.hides(line, column);
        width = width.max(column + 1);
        if rows.last().is_none_or(|row| row.line != line) {
            rows.push(Row { line, cells: Vec::new() });
        }
        let Some(row) = rows.last_mut() else { continue };
        // A workbook does not store blank cells; as in CSV, a row is as wide as those above it.
        *used = [used[0] + width - row.cells.len(), used[1] + cell.text.len()];
        if used[0] > MAX_CELLS || used[1] > MAX_BYTES {
            return Err(too_large(name));
        }
        row.cells.resize(width, Cell::default());
        row.cells[column] = cell;
    }
    Ok(rows)
}

fn cell(data: &DataRef, style: Option<&Style>) -> Cell<'static> {
    let shown = |value: f64| format::shown(value, style.and_then(|style| style.number_format.as_ref()));
    match data {
        DataRef::Int(value) => shown(*value as f64),
        DataRef::Float(value) => shown(*value),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Cell::of(text.trim().to_string())
        }
        DataRef::SharedString(text) => Cell::of(text.trim().to_string()),
        DataRef::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            Cell::of(format!("{year:04}-{month:02}-{day:02}"))
        }
        DataRef::Bool(value) => Cell::of(value.to_string()),
        DataRef::Error(error) => Cell::of(error.to_string()),
        DataRef::Empty => Cell::default(),
    }
}

/// Gives a merged cell's value to each row that it covers, and a number to each column too; text across
/// columns is a title. `None` if that takes the `bytes` past their limit.
fn fill_merged(rows: &mut [Row<'static>], structure: &Structure, bytes: &mut usize) -> Option<()> {
    for &[(top, left), (bottom, right)] in &structure.merged {
        let first = rows.partition_point(|row| row.line < top);
        let Some(cell) =
            rows.get(first).filter(|row| row.line == top).and_then(|row| row.cells.get(left)).cloned()
        else {
            continue;
        };
        let right = if cell.value.is_some() { right } else { left };
        for row in rows[first..].iter_mut().take_while(|row| row.line <= bottom) {
            for (column, covered) in row.cells.iter_mut().enumerate().take(right.saturating_add(1)).skip(left)
            {
                *bytes = Some(*bytes + cell.text.len() + 1).filter(|&bytes| bytes <= MAX_BYTES)?;
                *covered = Cell { is_hidden: structure.hides(row.line, column), ..cell.clone() };
            }
        }
    }
    Some(())
}
