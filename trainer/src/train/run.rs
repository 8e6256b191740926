//! The training loop, which is the same for every family.

use super::checkpoint::Checkpoint;
use super::highway::glorot;
use super::optimiser::Descent;
use super::problem::Problem;
use super::steps::Steps;
use crate::draws::{Purpose, stream};
use crate::recipe::Recipe;
use anyhow::Result;
use pricer_core::model::{Model, Progress};
use pricer_core::pricer::{Detail, Method, Pricer};
use pricer_core::reference::Effort;
use pricer_core::route::Trade;
use std::ops::ControlFlow;
use std::sync::mpsc::sync_channel;
use std::time::{Duration, Instant};

/// The fixed options on which each epoch's error is measured.
const EXAMPLES: usize = 200;

/// A loss this many times the first epoch's is taken as divergence.
const BLOW_UP: f32 = 1e3;

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The run took every step.
    Completed,
    /// The loss did not fall for as many epochs as the recipe's patience allows.
    Converged,
    /// The loss blew up.
    Diverged,
    /// The observer stopped the run.
    Interrupted,
}

/// Sees the run after each step on the CPU, and every few on a GPU, and may stop it.
pub type Observer<'a> = &'a mut dyn FnMut(&Checkpoint) -> Result<ControlFlow<()>>;

/// How a run went.
pub struct Outcome {
    pub ending: Ending,
    pub state: Checkpoint,
    /// The share of the time in which the network waited for the sampler.
    pub waiting: f64,
}

/// A run that has not taken a step.
pub fn start(problem: &dyn Problem, recipe: &Recipe, text: &str) -> Checkpoint {
    let shape = recipe.shape();
    let mut weights = glorot(shape, &mut stream(Purpose::Weights, recipe.seed, 0));
    problem.prepare(&mut weights, shape.width);
    Checkpoint {
        recipe: text.into(),
        seed: recipe.seed,
        step: 0,
        best_weights: weights.clone(),
        weights,
        descent: Descent::new(recipe.training.optimiser, shape.matrices()),
        epoch_loss: 0.0,
        epochs: Vec::new(),
        best_epoch: 0,
    }
}

/// The model with these weights, before its family completes it.
pub fn draft(recipe: &Recipe, state: &Checkpoint, weights: &[f32]) -> Model {
    let thinned = state.epochs.iter().rev().step_by(state.epochs.len().div_ceil(100).max(1)).rev();
    Model {
        family: recipe.family(),
        shape: recipe.shape(),
        recipe: state.recipe.clone(),
        seed: state.seed,
        history: thinned.map(|&(progress, _)| progress).collect(),
        weights: weights.to_vec(),
    }
}

/// Trains from `state` until the run ends. A second thread draws the batches ahead of it.
pub fn run(steps: &Steps, mut state: Checkpoint, observe: Observer) -> Result<Outcome> {
    let Steps { problem, recipe, .. } = *steps;
    let (training, first_step) = (&recipe.training, state.step);
    let effort = Effort { operations: 1e8, ..Effort::default() };
    let examples =
        examples(problem, &Pricer::new(draft(recipe, &state, &state.best_weights))?.with_effort(effort))?;
    let (began, earlier) = (Instant::now(), state.epochs.last().map_or(0.0, |epoch| epoch.1));
    let (mut resident, mut waited) = (None, Duration::ZERO);
    let ending = std::thread::scope(|scope| -> Result<Ending> {
        let (sender, batches) = sync_channel(8);
        scope.spawn(move || {
            (first_step..training.steps()).try_for_each(|step| sender.send(steps.batch(step)).ok())
        });
        let mut batches = std::iter::from_fn(|| {
            let asked = Instant::now();
            batches.recv().ok().inspect(|_| waited += asked.elapsed())
        });
        loop {
            let stale = state.epochs.len().saturating_sub(state.best_epoch + 1);
            if training.patience.is_some_and(|patience| stale >= patience as usize) {
                return Ok(Ending::Converged);
            }
            let losses = steps.advance(&mut state, &mut resident, &mut batches)?;
            if losses.is_empty() {
                return Ok(Ending::Completed);
            }
            let ceiling = state.epochs.first().map_or(f32::MAX, |(first, _)| BLOW_UP * first.loss);
            if !(losses.iter().all(|&loss| loss <= ceiling)
                && state.weights.iter().all(|weight| weight.abs() < 1e4))
            {
                return Ok(Ending::Diverged);
            }
            state.step += losses.len() as u32;
            state.epoch_loss += losses.into_iter().map(f64::from).sum::<f64>();
            if state.step.is_multiple_of(training.batches) {
                end_epoch(recipe, &mut state, &examples, earlier + began.elapsed().as_secs_f64())?;
            }
            if observe(&state)?.is_break() {
                return Ok(Ending::Interrupted);
            }
        }
    })?;
    Ok(Outcome { ending, state, waiting: waited.as_secs_f64() / began.elapsed().as_secs_f64() })
}

/// Options with their reference prices. They only fill the log's `error` column.
fn examples(problem: &dyn Problem, pricer: &Pricer) -> Result<Vec<(Trade, f64)>> {
    let random = &mut stream(Purpose::Validation, 0, 0);
    let example = |_| {
        let option = problem.example(random)?;
        let price = pricer.value(&option, Method::Reference, Detail::Price)?.price;
        Ok((option, price))
    };
    (0..EXAMPLES).map(example).collect()
}

fn end_epoch(recipe: &Recipe, state: &mut Checkpoint, examples: &[(Trade, f64)], seconds: f64) -> Result<()> {
    let pricer = Pricer::new(draft(recipe, state, &state.weights))?;
    let miss = |(option, exact): &(Trade, f64)| {
        pricer
            .value(option, Method::Network, Detail::Price)
            .map_or(*exact, |found| (found.price - exact).abs())
    };
    let error = (examples.iter().map(miss).sum::<f64>() / examples.len() as f64) as f32;
    let loss = (std::mem::take(&mut state.epoch_loss) / f64::from(recipe.training.batches)) as f32;
    if state.epochs.get(state.best_epoch).is_none_or(|(best, _)| loss < best.loss) {
        state.best_epoch = state.epochs.len();
        state.best_weights.clone_from(&state.weights);
    }
    state.epochs.push((Progress { step: state.step, loss, error }, seconds));
    Ok(())
}
