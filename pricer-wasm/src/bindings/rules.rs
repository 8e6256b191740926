//! The rules that the element asks for, so that JS does not write them again.

use super::wire;
use crate::failure::Thrown;
use pricer_books::book::sheet::{Decimal, list};
use pricer_core::contract::{Contract, Kind, Pays, Product};
use pricer_core::record::unknown_field;
use wasm_bindgen::prelude::*;

/// Throws what pricing the record would throw for its fields.
#[wasm_bindgen(js_name = checkOption)]
pub fn check_option(record: &[f64]) -> Result<(), Thrown> {
    Ok(wire::record(record)?.validate().map(drop)?)
}

/// Throws the error for a key that is not among `known`, which are separated by spaces.
#[wasm_bindgen(js_name = refuseKey)]
pub fn refuse_key(key: &str, known: &str) -> Result<(), Thrown> {
    Err(unknown_field(key, &known.split(' ').collect::<Vec<_>>()).into())
}

/// The number that stands for a kind in a batch; zero for text that names no kind.
#[wasm_bindgen(js_name = kindCode)]
pub fn kind_code(text: &str) -> f64 {
    text.parse().map_or(0.0, Kind::code)
}

/// The number in `text`, as a spreadsheet's cell is read; NaN if it holds none.
#[wasm_bindgen(js_name = readNumber)]
pub fn read_number(text: &str, decimal_comma: bool) -> f64 {
    if decimal_comma { Decimal::Comma } else { Decimal::Point }.parse(text, 0).unwrap_or(f64::NAN)
}

/// The entries of a list, as a spreadsheet's cell is read, one to a line. With `timed`, a tab stands
/// between an entry's time and its value.
#[wasm_bindgen(js_name = listEntries)]
pub fn list_entries(text: &str, timed: bool) -> String {
    let line = |entry| {
        list::timed(entry).filter(|_| timed).map_or(entry.into(), |(time, value)| [time, value].join("\t"))
    };
    list::entries(&text.replace('\t', " ")).into_iter().map(line).collect::<Vec<String>>().join("\n")
}

/// The basket's [`Contract::level`] and [`Contract::size`]. `initial` may be empty.
#[wasm_bindgen(js_name = basketLevels)]
pub fn basket_levels(
    payoff: &str,
    weights: Vec<f64>,
    initial: Vec<f64>,
    spots: &[f64],
) -> Result<Vec<f64>, Thrown> {
    let payoff = payoff.parse()?;
    let basket = Contract {
        sign: 1.0,
        product: Product::European(Pays::Gain),
        payoff,
        weights,
        initial,
        strike: 0.0,
        maturity: 0.0,
    };
    Ok(vec![basket.level(spots), basket.size(spots)])
}

/// What the option in `record` pays if its basket stays at each of the `levels`.
#[wasm_bindgen]
pub fn payoffs(record: &[f64], levels: &[f64]) -> Result<Vec<f64>, Thrown> {
    let contract = wire::record(record)?.validate()?.contract;
    Ok(levels.iter().map(|&level| contract.pays(level)).collect())
}
