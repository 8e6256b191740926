//! What a model family gives the training loop.

use super::highway::Highway;
use crate::draws::Random;
use anyhow::Result;
use burn::tensor::{Device, Tensor};
use pricer_wasm::model::Model;
use pricer_wasm::record::Record;

/// A PDE with its sampler, its inputs and its localisation.
pub trait Problem: Sync {
    /// Fresh points, on the host.
    type Sample: Send + Sync;

    /// Draws `points` points.
    fn sample(&self, random: &mut Random, points: usize) -> Self::Sample;

    /// The loss, summed over the points.
    fn loss(&self, network: &Highway, sample: &Self::Sample, device: &Device) -> Tensor<1>;

    /// An option on which to measure the run's progress.
    fn example(&self, random: &mut Random) -> Record;

    /// Changes the random weights that a run starts from.
    fn prepare(&self, _weights: &mut [f32], _width: usize) {}

    /// Measures a model's error once its weights are final, and stores that in it.
    fn finish(&self, model: Model) -> Result<Model>;
}
