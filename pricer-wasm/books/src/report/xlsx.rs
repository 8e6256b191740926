//! Reports as an xlsx workbook, with a sheet for each table.

use super::{Report, Table};
use crate::plain::text;
use pricer_core::error::{ErrorKind::Limit, Result};
use pricer_core::record::Datum;
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

/// A column of notes is no wider than this many pixels.
const WIDEST: u32 = 420;

/// The bytes of a workbook that holds the `reports`. Each sheet's name begins with that of its report, if that has one. A text is
/// written as a text, so no spreadsheet runs it as a formula.
pub fn workbook(reports: &[(&str, &Report)]) -> Result<Vec<u8>> {
    let write = || {
        let mut workbook = Workbook::new();
        for (title, report) in reports {
            let notes =
                Table::new("notes", &["note"], report.notes.iter().map(|note| vec![text(note)]).collect());
            for table in report.tables.iter().chain([&notes]).filter(|table| !table.rows.is_empty()) {
                fill(workbook.add_worksheet().set_name(format!("{title} {}", table.name).trim())?, table)?;
            }
        }
        workbook.save_to_buffer()
    };
    write().map_err(|error: XlsxError| {
        Limit.at("file", format!("the report does not fit a workbook: {error}"), "write it as CSV")
    })
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    sheet.write_row_with_format(0, 0, &table.columns, &Format::new().set_bold())?.set_freeze_panes(1, 0)?;
    for (row, cells) in (1..).zip(&table.rows) {
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Datum::Number(value) => sheet.write_number(row, column, *value)?,
                Datum::Text(text) => sheet.write_string(row, column, text)?,
                _ => continue,
            };
        }
    }
    sheet.set_autofit_max_width(WIDEST).autofit();
    Ok(())
}
