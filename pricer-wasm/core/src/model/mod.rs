//! A trained model: its family, its network, and where it came from.

pub mod american;
pub(crate) mod built_in;
mod file;
mod format_1;
mod format_2;
mod format_3;
mod networks;
#[cfg(feature = "note-models")]
pub mod note;
pub mod paper;
pub mod sums;

pub use file::{Container, MAX_MODEL_BYTES, stored_text};
pub use networks::Networks;

use crate::error::{ErrorKind::BadModel, Result};
use crate::network::Shape;
use paper::PaperModel;
use serde::{Deserialize, Serialize};
use sums::{ErrorModel, Sums};

/// The problems that a network covers, and how wrong the network may be on them. The family also fixes what the
/// network's inputs and its output mean.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(from = "format_2::StoredFamily")]
pub enum Family {
    /// Options on every sum of lognormals of one kind: the families `market` and `spread`.
    Sums(Sums, ErrorModel),
    /// Calls and puts in one domain, by the method as it was published.
    Paper(PaperModel),
    /// One note or barrier option, over its whole life.
    #[cfg(feature = "note-models")]
    Note(Box<note::NoteModel>),
    /// The right to exercise early, on one asset and on baskets.
    American(american::AmericanModel),
}

impl Family {
    /// `american`, `market`, `note`, `paper` or `spread`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Sums(Sums::Baskets, _) => "market",
            Self::Sums(Sums::Spreads, _) => "spread",
            Self::Paper(_) => "paper",
            #[cfg(feature = "note-models")]
            Self::Note(_) => "note",
            Self::American(_) => "american",
        }
    }

    /// How many inputs the family's network takes.
    pub fn inputs(&self) -> usize {
        match self {
            Self::Sums(sums, _) => sums.inputs().len(),
            Self::Paper(paper) => paper.domain.ranges().len(),
            #[cfg(feature = "note-models")]
            Self::Note(note) => note::Layout::new(*note.clone()).inputs(),
            Self::American(_) => american::INPUTS,
        }
    }

    /// How many outputs the family's network has.
    pub fn outputs(&self) -> usize {
        match self {
            Self::Sums(..) | Self::Paper(_) => 1,
            #[cfg(feature = "note-models")]
            Self::Note(_) => note::OUTPUTS,
            Self::American(_) => american::OUTPUTS,
        }
    }

    /// Whether the family prices European baskets. A model of any other family answers beside one that does.
    pub fn prices_baskets(&self) -> bool {
        matches!(self, Self::Sums(..) | Self::Paper(_))
    }
}

/// One point on the curve of a training run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// Steps taken.
    pub step: u32,
    /// The mean loss over the last epoch.
    pub loss: f32,
    /// The mean absolute price error on fixed options. It measures the run, and never steers it.
    pub error: f32,
}

/// All that a model file holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Model {
    /// The family, with its error model.
    pub family: Family,
    /// The network's size.
    pub shape: Shape,
    /// The text of the recipe that trained the model.
    #[serde(deserialize_with = "stored_text")]
    pub recipe: String,
    /// The seed of the training run.
    pub seed: u64,
    /// Up to a hundred points of the training run.
    pub history: Vec<Progress>,
    /// The network's weights, in the order of [`Shape::matrices`].
    pub weights: Vec<f32>,
}

const MODEL_FILE: Container =
    Container { magic: *b"DEEPBSKT", version: 3, name: "model", max_bytes: MAX_MODEL_BYTES };

impl Model {
    /// The model as a file, in format 3 if its family needs that or its weights are rounded, and else in format 2.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        self.check()?;
        if let Some(stored) = format_3::StoredModel::of(self) {
            return MODEL_FILE.write(&stored);
        }
        Container { version: 2, ..MODEL_FILE }.write(self)
    }

    /// Reads a file, or says why it is not a model.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let payload = MODEL_FILE.open(bytes)?;
        let model: Self = match payload.version {
            1 => payload.decode::<format_1::StoredModel>()?.into(),
            3 => payload.decode::<format_3::StoredModel>()?.into(),
            _ => payload.decode()?,
        };
        model.check()?;
        Ok(model)
    }

    /// Refuses a model whose parts do not fit together.
    pub fn check(&self) -> Result<()> {
        let Shape { inputs, width, layers, outputs } = self.shape;
        let domain_fault = match &self.family {
            Family::Paper(paper) => paper.domain.fault(),
            Family::Sums(..) | Family::American(_) => None,
            #[cfg(feature = "note-models")]
            Family::Note(note) => (!note.is_sound()).then_some("its note's terms do not fit together"),
        };
        let has_errors = || match &self.family {
            Family::Sums(_, errors) => errors.is_complete(self.shape),
            Family::Paper(paper) => (0.0..=f32::MAX).contains(&paper.error_bar),
            #[cfg(feature = "note-models")]
            Family::Note(_) => true,
            Family::American(american) => american.error_bar.iter().all(|slope| slope.abs() < 1e3),
        };
        let fault = if let Some(fault) = domain_fault {
            fault
        } else if [inputs, outputs] != [self.family.inputs(), self.family.outputs()] {
            "its inputs or outputs are not its family's"
        } else if !(1..=Shape::MAX_WIDTH).contains(&width) || layers > Shape::MAX_LAYERS {
            "its network is empty or too large"
        } else if self.weights.len() != self.shape.weights() {
            "its weights do not fit its shape"
        } else if !self.weights.iter().all(|weight| weight.abs() < 1e6) {
            "a weight is not a number of any sensible size"
        } else if !has_errors() {
            "its error model does not fit its network"
        } else {
            return Ok(());
        };
        Err(BadModel.at("model", format!("the model is inconsistent: {fault}"), "train it again"))
    }
}
