//! The models that are part of the program, so that a caller who supplies the wasm and one model needs no other file.

use super::Model;
use crate::error::Result;

/// The model `spread`.
pub fn spread() -> Result<Model> {
    Model::from_bytes(include_bytes!("../../../../models/spread/model.bin"))
}

/// The model `american`.
pub fn american() -> Result<Model> {
    Model::from_bytes(include_bytes!("../../../../models/american/model.bin"))
}
