//! Model files of format 3, which hold the families `note` and `american`, and store rounded weights so that they compress.
//! Any other model is still written in format 2.

use super::american::AmericanModel;
use super::format_2;
use super::{Family, Model, Progress, stored_text};
use crate::network::Shape;
use serde::{Deserialize, Serialize};

/// A program without the code for notes reads no note's model.
#[cfg(not(feature = "note-models"))]
#[derive(Serialize, Deserialize)]
enum NoteModel {}
#[cfg(feature = "note-models")]
use super::note::NoteModel;

/// The variants keep their order.
#[derive(Serialize, Deserialize)]
enum StoredFamily {
    Note(Box<NoteModel>),
    American(AmericanModel),
    Older(format_2::StoredFamily),
}

/// The first weights, as far as each is a whole number of 24 bits over one power of two.
///
/// A whole number `k` is stored as `2k`, or as `-2k - 1` if it is negative. All the lowest bytes come first, then the middle
/// ones, then the highest. The last two groups then compress well.
#[derive(Default, Serialize, Deserialize)]
struct Rounded {
    places: u8,
    bytes: Vec<u8>,
}

impl Rounded {
    /// The most binary places that are tried.
    const MOST_PLACES: u8 = 16;

    /// With the fewest places that hold more than half of the `weights`; or else with no weight.
    fn of(weights: &[f32]) -> Self {
        let at = |places: u8| {
            let scale = 2f32.powi(places.into());
            let scaled = weights.iter().map(|weight| weight * scale);
            let wholes = scaled.take_while(|own| own.fract() == 0.0 && own.abs() < 8e6).map(|own| own as i32);
            let words = Vec::from_iter(wholes.map(|whole| (whole << 1 ^ whole >> 31).to_le_bytes()));
            Self { places, bytes: (0..3).flat_map(|byte| words.iter().map(move |word| word[byte])).collect() }
        };
        (0..=Self::MOST_PLACES).map(at).find(|own| 2 * own.count() > weights.len()).unwrap_or_default()
    }

    fn count(&self) -> usize {
        self.bytes.len() / 3
    }

    fn weight(&self, at: usize) -> f32 {
        let byte = |group: usize| i32::from(self.bytes[group * self.count() + at]) << (8 * group);
        let word = byte(0) | byte(1) | byte(2);
        (word >> 1 ^ -(word & 1)) as f32 / 2f32.powi(self.places.into())
    }
}

#[derive(Serialize, Deserialize)]
pub struct StoredModel {
    family: StoredFamily,
    shape: Shape,
    #[serde(deserialize_with = "stored_text")]
    recipe: String,
    seed: u64,
    history: Vec<Progress>,
    rounded: Rounded,
    /// The weights after the rounded ones.
    weights: Vec<f32>,
}

impl StoredModel {
    /// The `model` as it is stored, if its family needs this format or most of its weights are rounded.
    pub fn of(model: &Model) -> Option<Self> {
        let Model { family, shape, recipe, seed, history, weights } = model.clone();
        let rounded = Rounded::of(&weights);
        let family = match family {
            #[cfg(feature = "note-models")]
            Family::Note(note) => StoredFamily::Note(note),
            Family::American(american) => StoredFamily::American(american),
            older if rounded.count() > 0 => StoredFamily::Older(format_2::StoredFamily::of(older)?),
            Family::Sums(..) | Family::Paper(_) => return None,
        };
        Some(Self {
            family,
            shape,
            recipe,
            seed,
            history,
            weights: weights[rounded.count()..].to_vec(),
            rounded,
        })
    }
}

impl From<StoredModel> for Model {
    fn from(StoredModel { family, shape, recipe, seed, history, rounded, weights }: StoredModel) -> Self {
        let family = match family {
            #[cfg(feature = "note-models")]
            StoredFamily::Note(note) => Family::Note(note),
            #[cfg(not(feature = "note-models"))]
            StoredFamily::Note(note) => match *note {},
            StoredFamily::American(american) => Family::American(american),
            StoredFamily::Older(older) => older.into(),
        };
        let weights = (0..rounded.count()).map(|at| rounded.weight(at)).chain(weights).collect();
        Self { shape: Shape { outputs: family.outputs(), ..shape }, family, recipe, seed, history, weights }
    }
}
