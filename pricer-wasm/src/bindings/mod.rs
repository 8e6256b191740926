//! What `web/api` calls. Conversion only: an option crosses as a flat array of numbers, and a market, a trade or a
//! report as plain objects.

mod batch;
#[cfg(feature = "bench")]
mod bench;
#[cfg(feature = "books")]
mod book;
mod fetch;
#[cfg(feature = "books")]
mod market;
#[cfg(feature = "books")]
mod models;
#[cfg(feature = "books")]
mod paste;
#[cfg(feature = "books")]
mod plain;
#[cfg(feature = "books")]
mod reader;
#[cfg(feature = "books")]
mod reports;
#[cfg(feature = "books")]
mod risk;
mod rules;
#[cfg(feature = "books")]
mod tables;
mod wire;

pub use batch::{Collector, WasmBatch};
#[cfg(feature = "books")]
pub use book::WasmBook;
pub use fetch::download_model;
#[cfg(feature = "books")]
pub use market::WasmMarket;
#[cfg(feature = "books")]
pub use models::WasmModels;
#[cfg(feature = "books")]
pub use paste::WasmPaste;
#[cfg(feature = "books")]
pub use reader::WasmReader;
#[cfg(feature = "books")]
pub use reports::WasmHoldings;
#[cfg(feature = "books")]
pub use risk::WasmSimulation;

use crate::failure::Thrown;
use pricer_core::fields::Field;
use pricer_core::market::{CorrelationForm, Sticky};
use pricer_core::model::Family;
use pricer_core::model::paper::PaperModel;
use pricer_core::pricer::{self, Detail, Method, Pricer, Request, Tolerance};
use wasm_bindgen::prelude::*;

/// A request at a tolerance, if one is given. `method` counts through [`Method::ALL`], once for each of [`Sticky::ALL`].
fn request(method: usize, tolerance: Option<f64>) -> Result<Request, Thrown> {
    let sticky = Sticky::ALL[method / Method::ALL.len() % Sticky::ALL.len()];
    Ok(Request {
        method: Method::ALL[method % Method::ALL.len()],
        sticky,
        tolerance: tolerance.map(Tolerance::new).transpose()?,
    })
}

/// A valuation as [`WasmPricer::value`] gives it.
fn flat(found: &pricer::Valuation) -> Vec<f64> {
    let notes =
        Vec::from_iter(found.notes.iter().map(|note| crate::failure::marked(&note.phrase()))).join("\n");
    let notes: Vec<f64> = notes.encode_utf16().map(f64::from).collect();
    let outcomes =
        found.outcomes.as_ref().map(|own| [&[own.loss, own.life], &own.autocall[..], &own.coupon].concat());
    let outcomes = outcomes.unwrap_or_default();
    // A browser allocates an array of eight numbers much faster than a longer one.
    let head = [
        found.price,
        found.implied_vol.unwrap_or(f64::NAN),
        f64::from(found.source as u8),
        found.std_error.unwrap_or(0.0),
        notes.len() as f64,
        found.error_bar,
        found.early.map_or(f64::NAN, |early| early.european),
        found.early.map_or(outcomes.len() as f64, |early| f64::from(early.exercise_now)),
    ];
    [&head[..], &found.flat_greeks(), &found.cross_gammas, &outcomes, &notes].concat()
}

/// A model file in the wasm's memory. One byte past the limit is enough to have the file refused.
fn model_file(bytes: &js_sys::Uint8Array) -> Vec<u8> {
    bytes.subarray(0, pricer_core::model::MAX_MODEL_BYTES as u32 + 1).to_vec()
}

/// A pricer with its model.
#[wasm_bindgen]
pub struct WasmPricer(Pricer);

#[wasm_bindgen]
impl WasmPricer {
    /// From a model file.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &js_sys::Uint8Array) -> Result<Self, Thrown> {
        Ok(Self(Pricer::from_bytes(&model_file(bytes))?))
    }

    /// Layers, width, and 1 for a `spread` model; then, for a `paper` model, its assets, its payoff's place in the choices, and its ranges.
    pub fn describe(&self) -> Vec<f64> {
        let model = self.0.model();
        let mut numbers = vec![
            model.shape.layers as f64,
            model.shape.width as f64,
            f64::from(model.family.name() == "spread"),
        ];
        if let Family::Paper(PaperModel { domain, .. }) = &model.family {
            numbers.extend([domain.assets as f64, f64::from(domain.payoff as u8)]);
            numbers.extend(
                [domain.spot, domain.maturity, domain.rate, domain.vol, domain.correlation].as_flattened(),
            );
        }
        numbers
    }

    /// The price, implied volatility (or NaN), source, standard error, the notes' length, the error
    /// bar, the European price (or NaN), and either whether to exercise now or the length of the outcomes; then the Greeks and
    /// cross gammas that `detail` (0, 1 or 2) asks for; then a note's chance of a loss, life, and chances of each call and
    /// coupon; then the notes, one to a line, in UTF-16.
    pub fn value(
        &self,
        record: &[f64],
        method: usize,
        tolerance: Option<f64>,
        detail: usize,
    ) -> Result<Vec<f64>, Thrown> {
        let detail = [Detail::Price, Detail::Greeks, Detail::CrossGammas][detail % 3];
        let found = self.0.value(&wire::record(record)?.validate()?, request(method, tolerance)?, detail)?;
        Ok(flat(&found))
    }

    /// The option at each strike or, if not `strikes`, each factor on its spots.
    #[expect(clippy::too_many_arguments, reason = "wasm-bindgen takes numbers more quickly than an object")]
    pub fn ladder(
        &self,
        collector: &Collector,
        record: &[f64],
        strikes: bool,
        rungs: &[f64],
        method: usize,
        tolerance: Option<f64>,
        greeks: bool,
    ) -> Result<(), Thrown> {
        let rungs = if strikes { pricer::Rungs::Strikes(rungs) } else { pricer::Rungs::SpotFactors(rungs) };
        collector.add_rows(self.0.ladder(
            &wire::record(record)?.validate()?,
            rungs,
            request(method, tolerance)?,
            greeks,
        ));
        Ok(())
    }

    /// `[value, error bar]`: see [`Pricer::solve_for`].
    pub fn solve(
        &self,
        record: &[f64],
        term: &str,
        price: f64,
        method: usize,
        tolerance: Option<f64>,
    ) -> Result<Vec<f64>, Thrown> {
        let found = self.0.solve_for(
            wire::record(record)?,
            Field::solvable_named(term)?,
            price,
            request(method, tolerance)?,
        )?;
        Ok(vec![found.value, found.error_bar])
    }

    /// See [`Pricer::implied_correlation`].
    #[wasm_bindgen(js_name = impliedCorrelation)]
    pub fn implied_correlation(
        &self,
        record: &[f64],
        price: f64,
        tolerance: Option<f64>,
    ) -> Result<f64, Thrown> {
        Ok(self.0.implied_correlation(wire::record(record)?, price, request(0, tolerance)?.tolerance)?)
    }
}

/// See [`pricer::implied_vol`].
#[wasm_bindgen(js_name = impliedVol)]
pub fn implied_vol(record: &[f64], price: f64) -> Result<f64, Thrown> {
    Ok(pricer::implied_vol(wire::record(record)?, price)?)
}

/// The valid matrix nearest to the record's `correlation`, row after row.
#[wasm_bindgen(js_name = nearestCorrelation)]
pub fn nearest_correlation(record: &[f64]) -> Result<Vec<f64>, Thrown> {
    match wire::record(record)?.correlation {
        Some(CorrelationForm::Matrix(matrix)) => Ok(pricer_core::market::nearest_correlation(&matrix)?),
        _ => Ok(pricer_core::market::nearest_correlation(&[])?),
    }
}
