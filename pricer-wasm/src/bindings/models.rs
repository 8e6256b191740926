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

    /// Reads a model file, and tells whether it is the model of a note.
    pub fn add(&mut self, bytes: &js_sys::Uint8Array) -> Result<bool, Thrown> {
        let model = Model::from_bytes(&model_file(bytes))?;
        let is_note = model.family.is_note();
        self.0.push(model);
        Ok(is_note)
    }

    /// The pricer for all the models, which ends this object.
    #[wasm_bindgen(js_name = intoPricer)]
    pub fn into_pricer(self) -> Result<WasmPricer, Thrown> {
        Ok(WasmPricer(Pricer::with_models(self.0)?))
    }
}
