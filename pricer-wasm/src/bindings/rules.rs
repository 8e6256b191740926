//! The rules that the element asks for, so that JS does not write them again.

use super::wire;
use crate::book::sheet::{self, Decimal};
use crate::contract::{Kind, Payoff};
use crate::error::Error;
use crate::record::{Field, unknown_field};
use wasm_bindgen::prelude::*;

/// Throws what pricing the record would throw for its fields.
#[wasm_bindgen(js_name = checkOption)]
pub fn check_option(record: &[f64]) -> Result<(), Error> {
    wire::record(record)?.validate().map(drop)
}

/// Throws the error for a key that is not among `known`, which are separated by spaces.
#[wasm_bindgen(js_name = refuseKey)]
pub fn refuse_key(key: &str, known: &str) -> Result<(), Error> {
    Err(unknown_field(key, &known.split(' ').collect::<Vec<_>>()))
}

/// See [`Kind::sign`]; zero for text that names no kind.
#[wasm_bindgen(js_name = kindSign)]
pub fn kind_sign(text: &str) -> f64 {
    text.parse().map_or(0.0, Kind::sign)
}

/// The number in `text`, as a spreadsheet's cell is read; NaN if it holds none.
#[wasm_bindgen(js_name = readNumber)]
pub fn read_number(text: &str, decimal_comma: bool) -> f64 {
    if decimal_comma { Decimal::Comma } else { Decimal::Point }.parse(text, 0).unwrap_or(f64::NAN)
}

/// The usual heading of the field that [`sheet::asset_field`] finds.
#[wasm_bindgen(js_name = assetHeading)]
pub fn asset_heading(heading: &str) -> Option<String> {
    sheet::asset_field(heading).map(Field::heading).map(String::from)
}

/// See [`Payoff::level`]. The lists must not be empty.
#[wasm_bindgen(js_name = basketLevel)]
pub fn basket_level(payoff: &str, weights: &[f64], spots: &[f64]) -> Result<f64, Error> {
    Ok(payoff.parse::<Payoff>()?.level(weights, spots))
}
