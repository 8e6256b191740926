//! A book on its way in from JS.

use super::wire;
use crate::failure::Thrown;
use js_sys::{Array, Float64Array};
use pricer_books::book::{Book, Currency, Entry, NamedMatrix};
use wasm_bindgen::prelude::*;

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
    pub fn new(names: Vec<String>, entries: &[f64]) -> Result<Self, Thrown> {
        let mut matrix = NamedMatrix::new(&names)?;
        matrix.merge(&Vec::from_iter(0..names.len()), entries)?;
        Ok(Self(Book::new((!names.is_empty()).then_some(matrix))))
    }

    /// Adds one option, and gives a note for each asset to which an earlier option gave another spot.
    pub fn add(
        &mut self,
        record: &[f64],
        id: Option<String>,
        assets: Option<Vec<String>>,
        quantity: f64,
        currency: Option<String>,
    ) -> Result<Vec<String>, Thrown> {
        let (record, currency) = (wire::record(record)?, currency.as_deref().map(Currency::new));
        let mut entry = Entry { record, assets, quantity: Some(quantity), currency, ..Entry::default() };
        entry.record.id = id;
        Ok(self.0.add(entry)?)
    }
}
