//! Fits a network to the Black-Scholes PDE's residual with Burn. No price is ever a target.

mod american;
mod bsde;
pub mod checkpoint;
pub mod comparison;
pub mod device;
mod gpu;
pub mod highway;
pub mod jet;
mod note;
pub mod optimiser;
mod paper;
mod problem;
pub mod product;
mod run;
pub mod search;
mod steps;
mod sums;
pub mod transfer;

pub use run::{Ending, Observer, Outcome};

use crate::recipe::Recipe;
use anyhow::{Result, bail, ensure};
use checkpoint::Checkpoint;
use device::Hardware;
use pricer_core::model::Model;
use problem::Problem;
use steps::Steps;
use sums::SumPde;

/// A recipe, with the text that a model file keeps of it.
pub struct Job<'a> {
    pub recipe: &'a Recipe,
    pub text: &'a str,
    pub hardware: &'a Hardware,
}

impl Job<'_> {
    /// Trains from the start, or from a checkpoint of the same recipe and seed.
    pub fn run(&self, mut from: Option<Checkpoint>, observe: Observer) -> Result<Outcome> {
        if let Some(state) = &mut from {
            ensure!(
                self.trains_like(&state.recipe, state.seed)?
                    && state.weights.len() == self.recipe.shape().weights(),
                "the checkpoint is of another recipe or seed (its seed is {}); give the same ones, or delete it",
                state.seed
            );
            state.recipe = self.text.into();
        }
        let (Self { recipe, text, hardware }, problem) = (self, &*self.problem()?);
        let state = from.unwrap_or_else(|| run::start(problem, recipe, text));
        run::run(&Steps { problem, recipe, hardware }, state, observe)
    }

    /// The finished model has the weights of the best epoch if the run has patience or
    /// diverged, and else the last, which a falling rate makes the best.
    pub fn model(&self, outcome: &Outcome) -> Result<Model> {
        let Outcome { ending, state, .. } = outcome;
        let best = self.recipe.training.patience.is_some() || *ending == Ending::Diverged;
        let draft = run::draft(self.recipe, state, if best { &state.best_weights } else { &state.weights });
        self.problem()?.finish(draft)
    }

    /// A finished model of the same recipe, with its error measured afresh.
    pub fn remeasure(&self, model: Model) -> Result<Model> {
        ensure!(
            self.trains_like(&model.recipe, model.seed)?,
            "the model is of another recipe or seed; `deep-basket info` prints its own"
        );
        self.problem()?.finish(Model { family: self.recipe.family(), recipe: self.text.into(), ..model })
    }

    /// The PDE of the recipe's family.
    fn problem(&self) -> Result<Box<dyn Problem + '_>> {
        if let Some((keys, note)) = self.recipe.note() {
            return Ok(Box::new(note::NotePde { note, keys }));
        }
        if let Some(keys) = &self.recipe.american {
            return Ok(Box::new(american::Inequality { keys }));
        }
        match (self.recipe.sums(), &self.recipe.paper) {
            (Some((sums, keys)), _) => Ok(Box::new(SumPde { sums, keys })),
            (_, Some(paper)) => Ok(Box::new(paper.clone())),
            _ => bail!("the recipe names no family"),
        }
    }

    /// Whether a recipe's `text` with `seed` gives the same weights as this job's. The weights are
    /// rounded and measured after the last step, so `places` may be new, and the `guard` table and `draws` may differ.
    fn trains_like(&self, text: &str, seed: u64) -> Result<bool> {
        let mut other = Recipe { seed, ..Recipe::parse(text)? };
        if let (Some(other), Some((_, own))) =
            (other.market.as_mut().or(other.spread.as_mut()), self.recipe.sums())
        {
            (other.guard, other.places) = (own.guard.clone(), other.places.or(own.places));
        }
        if let (Some(other), Some(own)) = (&mut other.note, &self.recipe.note) {
            other.draws = own.draws;
        }
        if let (Some(other), Some(own)) = (&mut other.american, &self.recipe.american) {
            (other.draws, other.places) = (own.draws, other.places.or(own.places));
        }
        Ok(other == *self.recipe)
    }
}
