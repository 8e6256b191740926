//! All that a run needs to go on exactly where it stopped.
//!
//! Each batch is drawn from the seed and its step alone, so there is no generator to save.

use super::optimiser::Descent;
use crate::files::{read_capped, write_atomically};
use anyhow::{Context, Result};
use pricer_core::model::{Container, Progress, stored_text};
use serde::{Deserialize, Serialize};
use std::path::Path;

const FILE: Container = Container { magic: *b"DEEPBCKP", version: 1, name: "checkpoint", max_bytes: 1 << 30 };

/// A run, between two steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checkpoint {
    /// The recipe's text.
    #[serde(deserialize_with = "stored_text")]
    pub recipe: String,
    pub seed: u64,
    /// The steps taken.
    pub step: u32,
    pub weights: Vec<f32>,
    pub descent: Descent,
    /// The sum of the losses so far in this epoch.
    pub epoch_loss: f64,
    /// Each finished epoch, with the seconds trained by its end.
    pub epochs: Vec<(Progress, f64)>,
    /// The place in `epochs` of the lowest loss.
    pub best_epoch: usize,
    /// The weights after the epoch with the lowest loss.
    pub best_weights: Vec<f32>,
}

impl Checkpoint {
    pub fn read(path: &Path) -> Result<Self> {
        let read = || -> Result<Self> { Ok(FILE.open(&read_capped(path, FILE.max_bytes)?)?.decode()?) };
        read().with_context(|| format!("cannot resume from {}", path.display()))
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        write_atomically(path, &FILE.write(self)?)
    }
}
