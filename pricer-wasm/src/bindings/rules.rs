//! The rules that the element asks for, so that JS does not write them again.

use super::wire;
use crate::failure::Thrown;
use pricer_books::book::shares;
use pricer_books::book::sheet::{Decimal, days_since_1970, list};
use pricer_core::contract::{Contract, Kind, Pays, Product};
use pricer_core::record::{fields::FUTURE, unknown_field};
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

/// The numbers that a typed `text` may be: none, one, or two.
#[wasm_bindgen(js_name = readNumber)]
pub fn read_number(text: &str) -> Vec<f64> {
    Decimal::readings(text)
}

/// The days from 1970 to the date in `text`; NaN if it holds none, or could be read as two.
#[wasm_bindgen(js_name = readDay)]
pub fn read_day(text: &str) -> f64 {
    days_since_1970(text).map_or(f64::NAN, f64::from)
}

/// Whether `text` is a dividend that marks its asset as a future.
#[wasm_bindgen(js_name = isFuture)]
pub fn is_future(text: &str) -> bool {
    text.trim().eq_ignore_ascii_case(FUTURE)
}

/// Whether `count` shares that add up to `total` make a whole, give or take their rounding.
#[wasm_bindgen(js_name = makeAWhole)]
pub fn make_a_whole(total: f64, count: usize) -> bool {
    shares::make_a_whole(total, count)
}

/// The units held for these `weights`, which are shares of a basket worth `level`. `spots` may be left out.
#[wasm_bindgen(js_name = unitsHeld)]
pub fn units_held(mut weights: Vec<f64>, level: f64, spots: Option<Vec<f64>>) -> Vec<f64> {
    shares::to_units(&mut weights, 1.0, level, spots.as_deref());
    weights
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
