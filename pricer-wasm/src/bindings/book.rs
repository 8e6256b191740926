//! A book on its way in from JS, or out of a spreadsheet.

use super::{position, wire};
use crate::book::sheet::{self, Settings};
use crate::book::{Book, Entry, Fault, NamedMatrix};
use crate::error::Error;
use js_sys::{Array, Float64Array};
use wasm_bindgen::prelude::*;

/// A fault crosses as an error whose message starts with its place.
impl From<Fault> for JsValue {
    fn from(fault: Fault) -> Self {
        fault.located().into()
    }
}

pub fn numbers(values: &[f64]) -> JsValue {
    Float64Array::from(values).into()
}

pub fn texts(values: &[impl AsRef<str>]) -> JsValue {
    values.iter().map(|text| JsValue::from(text.as_ref())).collect::<Array>().into()
}

/// A book whose options have been checked.
#[wasm_bindgen]
pub struct WasmBook(pub(super) Book);

#[wasm_bindgen]
impl WasmBook {
    /// An empty book. `entries` are the correlations among `names`, row after row; NaN if unknown.
    #[wasm_bindgen(constructor)]
    pub fn new(names: Vec<String>, entries: &[f64]) -> Result<Self, Error> {
        let mut matrix = NamedMatrix::new(&names)?;
        matrix.merge(&Vec::from_iter(0..names.len()), entries)?;
        Ok(Self(Book::new((!names.is_empty()).then_some(matrix))))
    }

    /// Adds one option.
    pub fn add(
        &mut self,
        record: &[f64],
        id: Option<String>,
        assets: Option<Vec<String>>,
        quantity: f64,
    ) -> Result<(), Error> {
        let mut entry =
            Entry { record: wire::record(record)?, assets, quantity: Some(quantity), ..Entry::default() };
        entry.record.id = id;
        self.0.add(entry)
    }

    /// `[options, warnings]` from a spreadsheet's text.
    pub fn read(
        &self,
        text: &str,
        as_of: Option<String>,
        date_order: Option<String>,
        decimal: Option<String>,
    ) -> Result<Array, Fault> {
        let date_order = date_order.map(|order| order.parse()).transpose()?;
        let settings = Settings {
            as_of,
            date_order,
            decimal: decimal.map(|mark| mark.parse()).transpose()?,
            ..Settings::default()
        };
        let contents = sheet::read_book(&sheet::split(text, sheet::find_header)?, &settings)?;
        let options = Array::new();
        for entry in contents.entries {
            let mut entry = entry?;
            let checked = entry.complete(self.0.correlation()).and_then(|()| entry.record.clone().validate());
            checked.map_err(|error| Fault::on_line(entry.line, error).of(entry.record.id.clone()))?;
            options.push(&position::plain(entry));
        }
        Ok(Array::of2(&options, &texts(&contents.warnings)))
    }
}

/// `[names, entries]` of the correlation matrix in a spreadsheet's text.
#[wasm_bindgen(js_name = readMatrix)]
pub fn read_matrix(text: &str, decimal: Option<String>) -> Result<Array, Fault> {
    let decimal = decimal.map(|mark| mark.parse()).transpose()?;
    let matrix = sheet::read_matrix(&sheet::split(text, sheet::find_names)?, decimal)?;
    Ok(Array::of2(&texts(matrix.names().list()), &numbers(matrix.entries())))
}
