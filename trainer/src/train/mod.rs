//! Fits a network to the Black-Scholes PDE's residual with Burn. No price is ever a target.

mod bsde;
pub mod checkpoint;
pub mod comparison;
pub mod device;
pub mod highway;
pub mod jet;
mod market;
pub mod optimiser;
mod paper;
mod problem;
mod run;
pub mod search;

pub use run::{Ending, Observer, Outcome};

use crate::recipe::Recipe;
use anyhow::{Result, bail, ensure};
use checkpoint::Checkpoint;
use device::Engine;
use pricer_wasm::model::Model;
use problem::Problem;

/// A recipe, with the text that a model file keeps of it.
pub struct Job<'a> {
    pub recipe: &'a Recipe,
    pub text: &'a str,
    pub engine: &'a Engine,
}

impl Job<'_> {
    /// Trains from the start, or from a checkpoint of the same recipe and seed.
    pub fn run(&self, mut from: Option<Checkpoint>, observe: Observer) -> Result<Outcome> {
        if let Some(state) = &mut from {
            let mut earlier = Recipe { seed: state.seed, ..Recipe::parse(&state.recipe)? };
            // The guard is measured after the last step, so its keys may still change.
            if let (Some(then), Some(now)) = (&mut earlier.market, &self.recipe.market) {
                then.guard = now.guard.clone();
            }
            state.recipe = self.text.into();
            ensure!(
                earlier == *self.recipe && state.weights.len() == earlier.shape().weights(),
                "the checkpoint is of another recipe or seed (its seed is {}); give the same ones, or delete it",
                state.seed
            );
        }
        match (&self.recipe.market, &self.recipe.paper) {
            (Some(market), _) => self.run_on(market, from, observe),
            (_, Some(paper)) => self.run_on(paper, from, observe),
            _ => bail!("the recipe names no family"),
        }
    }

    fn run_on(&self, problem: &impl Problem, from: Option<Checkpoint>, observe: Observer) -> Result<Outcome> {
        let state = from.unwrap_or_else(|| run::start(problem, self.recipe, self.text));
        run::run(problem, self.recipe, self.engine, state, observe)
    }

    /// The finished model. It has the weights of the best epoch if the run has patience or
    /// diverged, and else the last, which a falling rate makes the best.
    pub fn model(&self, outcome: &Outcome) -> Result<Model> {
        let Outcome { ending, state, .. } = outcome;
        let best = self.recipe.training.patience.is_some() || *ending == Ending::Diverged;
        let draft = run::draft(self.recipe, state, if best { &state.best_weights } else { &state.weights });
        match &self.recipe.market {
            Some(market) => market.finish(draft),
            None => Ok(draft),
        }
    }
}
