//! A trained model: its family, its network, and where it came from.

mod file;
pub mod market;
pub mod paper;

pub use file::{Container, MAX_MODEL_BYTES};

use crate::error::{ErrorKind::BadModel, Result};
use crate::network::Shape;
use market::{INPUTS, TrustedDomain};
use paper::PaperDomain;
use serde::{Deserialize, Serialize};

/// What the network's inputs and output mean, and where it may be used.
///
/// A variant's inputs are part of the file format: other inputs need a new variant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Family {
    /// One network for every basket.
    Market(TrustedDomain),
    /// The method as published.
    Paper(PaperDomain),
}

impl Family {
    /// `market` or `paper`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Market(_) => "market",
            Self::Paper(_) => "paper",
        }
    }

    /// How many inputs its network takes.
    pub fn inputs(&self) -> usize {
        match self {
            Self::Market(_) => INPUTS.len(),
            Self::Paper(domain) => domain.ranges().len(),
        }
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
    /// The family, with its trusted domain.
    pub family: Family,
    /// The network's size.
    pub shape: Shape,
    /// The text of the recipe that trained it.
    pub recipe: String,
    /// The seed of that run.
    pub seed: u64,
    /// Up to a hundred points of that run.
    pub history: Vec<Progress>,
    /// In the order of [`Shape::matrices`].
    pub weights: Vec<f32>,
}

const MODEL_FILE: Container =
    Container { magic: *b"DEEPBSKT", version: 1, name: "model", max_bytes: MAX_MODEL_BYTES };

impl Model {
    /// The model as a file.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        self.check()?;
        MODEL_FILE.write(self)
    }

    /// Reads a file, or says why it is not a model.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let model: Self = MODEL_FILE.read(bytes)?;
        model.check()?;
        Ok(model)
    }

    /// Refuses a model whose parts do not fit together.
    pub fn check(&self) -> Result<()> {
        let Shape { inputs, width, layers } = self.shape;
        let domain_fault = match &self.family {
            Family::Market(domain) => (!domain.is_complete()).then_some("its domain does not fit its inputs"),
            Family::Paper(domain) => domain.fault(),
        };
        let fault = if let Some(fault) = domain_fault {
            fault
        } else if inputs != self.family.inputs() {
            "its inputs are not its family's"
        } else if !(1..=Shape::MAX_WIDTH).contains(&width) || layers > Shape::MAX_LAYERS {
            "its network is empty or too large"
        } else if self.weights.len() != self.shape.weights() {
            "its weights do not fit its shape"
        } else if !self.weights.iter().all(|weight| weight.abs() < 1e6) {
            "a weight is not a number of any sensible size"
        } else {
            return Ok(());
        };
        Err(BadModel.at("model", format!("the model is inconsistent: {fault}; train it again")))
    }
}
