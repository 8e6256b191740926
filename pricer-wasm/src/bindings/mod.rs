//! What `web/api` calls. Conversion only: numbers cross as flat arrays, never as JSON text.

mod batch;
#[cfg(feature = "bench")]
mod bench;
#[cfg(feature = "books")]
mod book;
mod fetch;
#[cfg(feature = "books")]
mod risk;
mod wire;

pub use batch::{BatchLayout, Sink};
#[cfg(feature = "books")]
pub use book::{Ledger, read_matrix};
pub use fetch::download_model;
#[cfg(feature = "books")]
pub use risk::Run;

use crate::error::Error;
use crate::model::Family;
use crate::option::{self, CorrelationForm};
use crate::pricer::{self, Detail, Method, Pricer};
use js_sys::Array;
use wasm_bindgen::prelude::*;

/// An error crosses as `[kind, field, message]`, of which JS makes a `PricingError`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        Array::of3(&error.kind.name().into(), &error.field.into(), &error.message.into()).into()
    }
}

/// The method with this place in `web/api/settings.js`'s list.
fn method(index: usize) -> Method {
    [Method::Auto, Method::Network, Method::Reference, Method::MonteCarlo][index % 4]
}

/// A valuation as [`Engine::value`] gives it.
fn flat(found: &pricer::Valuation) -> Vec<f64> {
    let head = [
        found.price,
        found.implied_vol.unwrap_or(f64::NAN),
        f64::from(found.source as u8),
        found.std_error.unwrap_or(0.0),
        f64::from(found.note.is_some()),
    ];
    [&head[..], &found.flat_greeks(), &found.cross_gammas].concat()
}

/// A pricer with its model.
#[wasm_bindgen]
pub struct Engine(Pricer);

#[wasm_bindgen]
impl Engine {
    /// From a model file.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &js_sys::Uint8Array) -> Result<Self, Error> {
        // One byte past the limit is enough to have the file refused.
        let kept = bytes.subarray(0, crate::model::MAX_MODEL_BYTES as u32 + 1);
        Pricer::from_bytes(&kept.to_vec()).map(Self)
    }

    /// Layers and width; then, for a `paper` model, its assets, 1 if geometric, and its ranges.
    pub fn describe(&self) -> Vec<f64> {
        let model = self.0.model();
        let mut numbers = vec![model.shape.layers as f64, model.shape.width as f64];
        if let Family::Paper(domain) = &model.family {
            numbers.extend([domain.assets as f64, f64::from(domain.payoff == option::Payoff::Geometric)]);
            numbers.extend(
                [domain.spot, domain.maturity, domain.rate, domain.vol, domain.correlation].as_flattened(),
            );
        }
        numbers
    }

    /// The price, implied volatility (or NaN), source, error, and 1 if there is a note; then the
    /// Greeks and cross gammas that `detail` (0, 1 or 2) asks for.
    pub fn value(&self, record: &[f64], method_index: usize, detail: usize) -> Result<Vec<f64>, Error> {
        let detail = [Detail::Price, Detail::Greeks, Detail::CrossGammas][detail % 3];
        let found = self.0.value(&wire::record(record)?.validate()?, method(method_index), detail)?;
        Ok(flat(&found))
    }

    /// The option at each strike or, if not `strikes`, each factor on its spots.
    pub fn ladder(
        &self,
        sink: &Sink,
        record: &[f64],
        strikes: bool,
        rungs: &[f64],
        method_index: usize,
        greeks: bool,
    ) -> Result<(), Error> {
        let rungs = if strikes { pricer::Rungs::Strikes(rungs) } else { pricer::Rungs::SpotFactors(rungs) };
        sink.pour(self.0.ladder(&wire::record(record)?.validate()?, rungs, method(method_index), greeks));
        Ok(())
    }

    /// See [`Pricer::implied_correlation`].
    #[wasm_bindgen(js_name = impliedCorrelation)]
    pub fn implied_correlation(&self, record: &[f64], price: f64) -> Result<f64, Error> {
        self.0.implied_correlation(wire::record(record)?, price)
    }
}

/// See [`pricer::implied_vol`].
#[wasm_bindgen(js_name = impliedVol)]
pub fn implied_vol(record: &[f64], price: f64) -> Result<f64, Error> {
    pricer::implied_vol(wire::record(record)?, price)
}

/// The valid matrix nearest to the record's `correlation`, row after row.
#[wasm_bindgen(js_name = nearestCorrelation)]
pub fn nearest_correlation(record: &[f64]) -> Result<Vec<f64>, Error> {
    match wire::record(record)?.correlation {
        Some(CorrelationForm::Matrix(matrix)) => option::nearest_correlation(&matrix),
        _ => option::nearest_correlation(&[]),
    }
}

/// The one note that a result can carry.
#[wasm_bindgen(js_name = roundingNote)]
pub fn rounding_note() -> String {
    option::Correlation::ROUNDING_NOTE.into()
}

/// Throws the error for a key that is not among `known`, which are separated by spaces.
#[wasm_bindgen(js_name = refuseKey)]
pub fn refuse_key(key: &str, known: &str) -> Result<(), Error> {
    Err(option::unknown_field(key, &known.split(' ').collect::<Vec<_>>()))
}
