//! Takes a run from one report of its progress to the next: on the CPU, or with everything on a GPU.

use super::checkpoint::Checkpoint;
use super::device::Hardware;
use super::highway::Highway;
use super::optimiser::{REFRESH, Resident};
use super::problem::Problem;
use super::transfer::{Table, upload_together};
use crate::draws::{Purpose, stream};
use crate::recipe::{Optimiser, Recipe};
use anyhow::Result;
use burn::tensor::Tensor;

/// One step's points: a sample for each backward pass.
pub type Batch = Vec<Vec<Table>>;

/// What stays the same throughout a run.
pub struct Steps<'a> {
    pub problem: &'a dyn Problem,
    pub recipe: &'a Recipe,
    pub hardware: &'a Hardware,
}

impl Steps<'_> {
    /// A step's batch, which depends on the seed and the `step` alone.
    pub fn batch(&self, step: u32) -> Batch {
        let (random, points) =
            (&mut stream(Purpose::Batch, self.recipe.seed, step.into()), self.recipe.training.points);
        let shard = |first: usize| self.problem.sample(random, self.hardware.shard.min(points - first));
        (0..points).step_by(self.hardware.shard).map(shard).collect()
    }

    /// Moves the weights and the optimiser in `state` on by some of the `batches`, and gives each one's
    /// loss: none once they have run out. `resident` is the copy that a GPU keeps between calls.
    pub fn advance(
        &self,
        state: &mut Checkpoint,
        resident: &mut Option<Resident>,
        batches: &mut dyn Iterator<Item = Batch>,
    ) -> Result<Vec<f32>> {
        let training = &self.recipe.training;
        if !self.hardware.keeps_state {
            let step = |batch| {
                let (loss, gradient) = self.gradient_on_host(&state.weights, batch);
                state.descent.step(training, state.step, &mut state.weights, &gradient);
                loss
            };
            return Ok(Vec::from_iter(batches.next().map(step)));
        }
        let device = self.hardware.device.clone().without_autodiff();
        let kept = resident.get_or_insert_with(|| {
            Resident::upload(&state.weights, &mut state.descent, self.hardware.product, &device)
        });
        // The host needs the state at the end of an epoch, and to find SOAP's eigenvectors.
        let end = (state.step + 1)
            .next_multiple_of(REFRESH)
            .min((state.step + 1).next_multiple_of(training.batches));
        let step = |(step, batch)| {
            let (loss, gradient) = self.gradient_on_device(&kept.weights, &batch);
            kept.step(training, step, gradient);
            loss
        };
        let losses = (state.step..end).zip(batches).map(step).collect();
        let losses = kept.download(&mut state.weights, &mut state.descent, losses)?;
        if training.optimiser == Optimiser::Soap && !losses.is_empty() && end.is_multiple_of(REFRESH) {
            state.descent.refresh();
            *resident = None;
        }
        Ok(losses)
    }

    /// The mean loss and its gradient. The shards are summed in their order, so the result is the same on
    /// any number of threads.
    pub fn gradient_on_host(&self, weights: &[f32], mut batch: Batch) -> (f32, Vec<f32>) {
        let (device, scale) = (&self.hardware.device, 1.0 / self.recipe.training.points as f32);
        let gradient_of = |shard: &mut Vec<Table>| {
            let network = Highway::new(self.recipe.shape(), weights, device);
            network.gradient(
                self.problem.loss(&network, shard.drain(..).map(|table| table.upload(device)).collect()),
            )
        };
        let (mut loss, mut gradient) = (0.0, vec![0.0; weights.len()]);
        let mut add = |(own_loss, own_gradient): (f32, Vec<f32>)| {
            loss += scale * own_loss;
            pricer_core::number::add_scaled(&mut gradient, scale, &own_gradient);
        };
        for round in batch.chunks_mut(self.hardware.threads) {
            let (first, others) = round.split_at_mut(1);
            std::thread::scope(|scope| {
                let others: Vec<_> =
                    others.iter_mut().map(|shard| scope.spawn(|| gradient_of(shard))).collect();
                add(gradient_of(&mut first[0]));
                for other in others {
                    add(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
                }
            });
        }
        (loss, gradient)
    }

    /// The loss and its gradient on a batch, which stay on the device: there is one upload and no read.
    pub fn gradient_on_device(&self, weights: &Tensor<1>, batch: &Batch) -> (Tensor<1>, Tensor<1>) {
        let lists = Vec::from_iter(batch.iter().flatten().map(|table| &table.numbers[..]));
        let mut tensors = upload_together(&lists, &self.hardware.device).into_iter();
        let gradient_of = |shard: &Vec<Table>| {
            let network = Highway::resident(self.recipe.shape(), weights, self.hardware.product);
            let sample = shard.iter().zip(&mut tensors).map(|(table, flat)| flat.reshape(table.shape));
            network.gradient_and_loss(self.problem.loss(&network, sample.collect()))
        };
        let total = batch.iter().map(gradient_of).reduce(Tensor::add).expect("a batch has points");
        let (mean, [count]) = (total / self.recipe.training.points as f32, weights.dims());
        (mean.clone().narrow(0, count, 1), mean.narrow(0, 0, count))
    }
}

#[cfg(test)]
mod tests;
