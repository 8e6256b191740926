//! Model files of format 3, which hold the network of one note. Every other family is still written in format 2.

use super::note::{NoteModel, OUTPUTS};
use super::{Family, Model, Progress, stored_text};
use crate::network::Shape;
use serde::{Deserialize, Serialize};

/// A family that only format 3 can hold. The variants keep their order.
#[derive(Serialize, Deserialize)]
enum StoredFamily {
    Note(Box<NoteModel>),
}

#[derive(Serialize, Deserialize)]
pub struct StoredModel {
    family: StoredFamily,
    shape: Shape,
    #[serde(deserialize_with = "stored_text")]
    recipe: String,
    seed: u64,
    history: Vec<Progress>,
    weights: Vec<f32>,
}

impl StoredModel {
    /// The `model` as it is stored, if its family needs this format.
    pub fn of(model: &Model) -> Option<Self> {
        let Model { family: Family::Note(note), shape, recipe, seed, history, weights } = model.clone()
        else {
            return None;
        };
        Some(Self { family: StoredFamily::Note(note), shape, recipe, seed, history, weights })
    }
}

impl From<StoredModel> for Model {
    fn from(StoredModel { family, shape, recipe, seed, history, weights }: StoredModel) -> Self {
        let StoredFamily::Note(note) = family;
        let shape = Shape { outputs: OUTPUTS, ..shape };
        Self { family: Family::Note(note), shape, recipe, seed, history, weights }
    }
}
