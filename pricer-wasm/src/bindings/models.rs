//! Several models in one pricer, among them those of notes.

use super::{WasmPricer, model_file};
use crate::failure::Thrown;
use pricer_core::model::Model;
use pricer_core::pricer::Pricer;
use wasm_bindgen::prelude::*;

/// The models that have been read so far.
#[wasm_bindgen]
#[derive(Default)]
pub struct WasmModels(Vec<Model>);

#[wasm_bindgen]
impl WasmModels {
    /// No model yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a model file, and gives its family's name if the family answers only beside a model for baskets.
    pub fn add(&mut self, bytes: &js_sys::Uint8Array) -> Result<Option<String>, Thrown> {
        let model = Model::from_bytes(&model_file(bytes))?;
        let beside = (!model.family.prices_baskets()).then(|| model.family.name().into());
        self.0.push(model);
        Ok(beside)
    }

    /// The pricer for all the models, which ends this object.
    #[wasm_bindgen(js_name = intoPricer)]
    pub fn into_pricer(self) -> Result<WasmPricer, Thrown> {
        Ok(WasmPricer(Pricer::with_models(self.0)?))
    }
}
