//! The cells of an xlsx workbook.

use anyhow::{Context, Result, bail, ensure};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Style, Xlsx};
use pricer_wasm::book::sheet::{Cell, MAX_BYTES, MAX_CELLS, Row};
use std::io::Cursor;

const DAMAGED: &str = "the file is not a readable xlsx workbook; save it again as xlsx or CSV";

/// The rows of the `chosen` worksheet, or else of the one visible worksheet that has a `header`.
pub fn rows(
    bytes: &[u8],
    chosen: Option<&str>,
    header: fn(&[Row]) -> Option<usize>,
) -> Result<Vec<Row<'static>>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).context(DAMAGED)?;
    if let Some(name) = chosen {
        let names = workbook.sheet_names();
        let found = names.iter().find(|known| known.eq_ignore_ascii_case(name));
        let found = found.with_context(|| format!("there is no sheet {name:?}; give one of {names:?}"))?;
        return worksheet(&mut workbook, found);
    }
    let (mut names, mut table) = (Vec::new(), Vec::new());
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible {
            let rows = worksheet(&mut workbook, &sheet.name)?;
            if header(&rows).is_some() {
                names.push(sheet.name);
                table = rows;
            }
        }
    }
    if names.len() > 1 {
        bail!("the sheets {names:?} could each be meant; name a book's with --sheet, or save one as CSV");
    }
    Ok(table)
}

/// Cell by cell, so that a stray cell far from the others costs no memory for the gap.
fn worksheet(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Vec<Row<'static>>> {
    let mut reader = workbook.worksheet_cells_reader(name).context(DAMAGED)?;
    let (mut rows, mut cells, mut bytes, mut width) = (Vec::<Row>::new(), 0, 0, 0);
    while let Some((found, style)) = reader.next_cell_with_style_id().context(DAMAGED)? {
        let cell = cell(found.get_value(), reader.styles().get(style));
        if cell.text.is_empty() {
            continue;
        }
        let (line, column) = (found.get_position().0 as usize + 1, found.get_position().1 as usize);
        width = width.max(column + 1);
        if rows.last().is_none_or(|row| row.line != line) {
            rows.push(Row { line, cells: Vec::new() });
        }
        let Some(row) = rows.last_mut() else { continue };
        // A workbook does not store blank cells; as in CSV, a row is as wide as those above it.
        (cells, bytes) = (cells + width - row.cells.len(), bytes + cell.text.len());
        ensure!(
            cells <= MAX_CELLS && bytes <= MAX_BYTES,
            "the sheet {name:?} is past the limit of {} MiB or {MAX_CELLS} cells; split it",
            MAX_BYTES >> 20
        );
        row.cells.resize(width, Cell::default());
        row.cells[column] = cell;
    }
    Ok(rows)
}

fn cell(data: &DataRef, style: Option<&Style>) -> Cell<'static> {
    let number = |value: f64| {
        let format = style.and_then(|style| style.number_format.as_ref());
        let percent = format.is_some_and(|format| scales_to_percent(&format.format_code));
        (if percent { format!("{}%", 100.0 * value) } else { value.to_string() }, Some(value))
    };
    let (text, value) = match data {
        DataRef::Int(value) => number(*value as f64),
        DataRef::Float(value) => number(*value),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            (text.trim().into(), None)
        }
        DataRef::SharedString(text) => (text.trim().into(), None),
        DataRef::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            (format!("{year:04}-{month:02}-{day:02}"), None)
        }
        DataRef::Bool(value) => (value.to_string(), None),
        DataRef::Error(error) => (error.to_string(), None),
        DataRef::Empty => (String::new(), None),
    };
    Cell { text: text.into(), value }
}

/// Whether a number format shows 0.25 as 25%. A percent sign in quotes, or escaped, is mere text.
fn scales_to_percent(format: &str) -> bool {
    format.split('"').step_by(2).any(|code| code.replace("\\%", "").contains('%'))
}
