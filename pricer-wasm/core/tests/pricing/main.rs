//! The pricer with its shipped models: accuracy, laws, awkward input and stored files.
//!
//! The program's crate lends its random options, its JSON reader and its measures of error.

#![cfg(not(target_arch = "wasm32"))]

mod accuracy;
mod awkward;
mod batches;
mod contracts;
mod error_bars;
mod greeks;
mod implausible;
mod laws;
mod model_file;
mod note_networks;
mod paper;
mod quotes;
mod reference;
mod shared_cases;
mod surfaces;
mod watched;

use deep_basket::draws::{Purpose, Style, stream};
use pricer_core::error::Result;
use pricer_core::pricer::{Detail, Method, Pricer, Request, Valuation};
use pricer_core::record::{PerAsset, Quote, Record};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

static MARKET: LazyLock<Pricer> = LazyLock::new(|| deep_basket::models::load("market").unwrap());

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// Seeded options of `style`, on at most `most` assets.
fn draws(style: Style, count: u64, most: usize) -> impl Iterator<Item = Record> {
    (0..count).map(move |index| {
        let random = &mut stream(Purpose::Evaluation, 2718, index);
        let assets = style.assets(random).min(most);
        style.option(random, assets)
    })
}

/// A three-asset call with `changes`. A change to `"-"` removes the field.
fn option(changes: Value) -> Result<Record> {
    let mut json = json!({"spots": [90, 105, 120], "strike": 100, "maturity": 1, "rate": 0.03, "vols": [0.2, 0.3, 0.25], "correlation": 0.4});
    let fields = json.as_object_mut().unwrap();
    fields.extend(changes.as_object().unwrap().clone());
    fields.retain(|_, value| value != "-");
    deep_basket::json::record(&json)
}

fn value(record: &Record, request: impl Into<Request>, detail: Detail) -> Result<Valuation> {
    MARKET.value(&record.clone().validate()?, request, detail)
}

fn price(record: &Record, method: Method) -> f64 {
    value(record, method, Detail::Price).unwrap().price
}

fn each(field: &mut Option<PerAsset>) -> &mut Vec<f64> {
    match field {
        Some(PerAsset::Each(values)) => values,
        _ => panic!("not a list: {field:?}"),
    }
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64, case: impl std::fmt::Debug) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}: {case:?}"
    );
}
