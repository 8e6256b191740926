//! The cells of an xlsx workbook, each as a spreadsheet program shows it.

mod bulk;
mod format;
mod structure;

use super::Fault;
use super::sheet::{Cell, Row, Sheet, Stored, check_size};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Style, Xlsx};
use pricer_core::error::ErrorKind::InvalidInput;
use std::io::Cursor;
use structure::{Package, Structure};

fn damaged<Cause>(_: Cause) -> Fault {
    InvalidInput.at("file", "the file is not a readable xlsx workbook", "save it again as xlsx or CSV").into()
}

/// Every worksheet in a file.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Fault> {
    bulk::check(bytes)?;
    let (mut workbook, mut package) =
        (Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, Package::open(bytes).ok_or(()).map_err(damaged)?);
    let (mut sheets, mut used) = (Vec::new(), Used::default());
    for (place, sheet) in workbook.sheets_metadata().to_vec().into_iter().enumerate() {
        if sheet.typ == SheetType::WorkSheet {
            let structure = package.structure(place).ok_or(()).map_err(damaged)?;
            let mut rows = rows(&mut workbook, &sheet.name, &structure, &mut used)?;
            fill_merged(&mut rows, &structure, &mut used)?;
            sheets.push(Sheet { name: sheet.name, is_visible: sheet.visible == SheetVisible::Visible, rows });
        }
    }
    Ok(sheets)
}

/// A sheet's rows. They are read cell by cell, so that a stray cell far from the others costs no memory for the gap.
fn rows(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    structure: &Structure,
    used: &mut Used,
) -> Result<Vec<Row<'static>>, Fault> {
    let (mut reader, mut rows) = (workbook.worksheet_cells_reader(name).map_err(damaged)?, Vec::<Row>::new());
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let (line, column) = (found.get_position().0 as usize + 1, found.get_position().1 as usize);
        let cell = match structure.uncalculated.binary_search(&(line, column)) {
            Ok(_) => Stored { is_uncalculated: true, ..Stored::of("=") },
            Err(_) => cell(found.get_value(), reader.styles().get(style)),
        };
        if cell.text.is_empty() {
            continue;
        }
        if rows.last().is_none_or(|row| row.line != line) {
            rows.push(Row { line, cells: Vec::new(), omits_blanks: true });
        }
        let Some(row) = rows.last_mut() else { continue };
        used.put(row, column, cell, structure)?;
    }
    Ok(rows)
}

fn cell(data: &DataRef, style: Option<&Style>) -> Stored {
    let shown = |value: f64| format::shown(value, style.and_then(|style| style.number_format.as_ref()));
    match data {
        DataRef::Int(value) => shown(*value as f64),
        DataRef::Float(value) => shown(*value),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Stored::of(text.trim())
        }
        DataRef::SharedString(text) => Stored::of(text.trim()),
        DataRef::DateTime(moment) => Stored::of(match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, ..) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, ..) => {
                format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}")
            }
        }),
        DataRef::Bool(value) => Stored::of(value.to_string()),
        DataRef::Error(error) => Stored::of(error.to_string()),
        DataRef::Empty => Stored::default(),
    }
}

/// Gives a merged cell's value to each row that it covers, and a number to each column too; text across
/// columns is a title.
fn fill_merged(rows: &mut [Row<'static>], structure: &Structure, used: &mut Used) -> Result<(), Fault> {
    for &[(top, left), (bottom, right)] in &structure.merged {
        let first = rows.partition_point(|row| row.line < top);
        let cell =
            rows.get(first).filter(|row| row.line == top).and_then(|row| row.cells.get(left)?.stored());
        let Some(cell) = cell.cloned() else { continue };
        let right = if cell.value.is_some() { right } else { left };
        for row in rows[first..].iter_mut().take_while(|row| row.line <= bottom) {
            (left..=right).try_for_each(|column| used.put(row, column, cell.clone(), structure))?;
        }
    }
    Ok(())
}

/// What a workbook's sheets hold so far.
#[derive(Default)]
struct Used {
    /// The number of cells, with the blank cells before the last one in each row.
    cells: usize,
    /// The bytes of text in the cells.
    bytes: usize,
}

impl Used {
    /// Puts `cell` in a `column` of `row`, unless that takes the workbook past its limits.
    fn put(
        &mut self,
        row: &mut Row,
        column: usize,
        cell: Stored,
        structure: &Structure,
    ) -> Result<(), Fault> {
        let width = row.cells.len().max(column.saturating_add(1));
        self.cells = self.cells.saturating_add((width - row.cells.len()).max(1));
        self.bytes += cell.text.len();
        check_size(self.bytes, self.cells)?;
        row.cells.resize(width, Cell::BLANK);
        row.cells[column] = Stored { is_hidden: structure.hides(row.line, column), ..cell }.into();
        Ok(())
    }
}
