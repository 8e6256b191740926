//! All that the wasm module for workbooks exports.

use crate::failure::Thrown;
use js_sys::{Array, Uint8Array};
use pricer_books::book::sheet::File;
use pricer_books::book::workbook;
use wasm_bindgen::prelude::*;

/// `[names, cells]`: the names of the sheets, and what the module for books reads them from.
#[wasm_bindgen(js_name = openWorkbook)]
pub fn open_workbook(bytes: &[u8]) -> Result<Array, Thrown> {
    let sheets = workbook::sheets(bytes)?;
    let names: Array = sheets.iter().map(|sheet| JsValue::from(&sheet.name)).collect();
    Ok(Array::of2(&names, &Uint8Array::from(&File::packed(&sheets)[..])))
}
