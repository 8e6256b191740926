//! What a model family gives the training loop.

use super::highway::Highway;
use super::transfer::Table;
use crate::draws::Random;
use anyhow::Result;
use burn::tensor::Tensor;
use pricer_core::model::Model;
use pricer_core::route::Trade;

/// A PDE with its sampler, its inputs and its localisation.
pub trait Problem: Sync {
    /// Draws `points` points, on the host.
    fn sample(&self, random: &mut Random, points: usize) -> Vec<Table>;

    /// The loss, summed over the points of a sample that is on the device.
    fn loss(&self, network: &Highway, sample: Vec<Tensor<3>>) -> Tensor<1>;

    /// An option on which to measure the run's progress.
    fn example(&self, random: &mut Random) -> Result<Trade>;

    /// Changes the random weights that a run starts from.
    fn prepare(&self, _weights: &mut [f32], _width: usize) {}

    /// Measures a model's error once its weights are final, and stores that in it.
    fn finish(&self, model: Model) -> Result<Model>;
}
