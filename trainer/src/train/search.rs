//! A random search over a recipe's layers, nodes, optimiser and rate, judged by the loss.

use super::device::Hardware;
use super::{Ending, Job};
use crate::draws::{Purpose, log_uniform, stream};
use crate::recipe::{Optimiser, Recipe};
use anyhow::{Context, Result};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::time::{Duration, Instant};

/// The least and greatest value of each thing that is searched.
#[derive(clap::Args)]
pub struct Space {
    /// The gated layers
    #[arg(long, value_name = "LOW..HIGH", default_value = "2..10", value_parser = range::<usize>)]
    layers: [usize; 2],
    /// The nodes in each
    #[arg(long, value_name = "LOW..HIGH", default_value = "10..110", value_parser = range::<usize>)]
    width: [usize; 2],
    /// The learning rate, drawn on a logarithmic scale
    #[arg(long, value_name = "LOW..HIGH", default_value = "0.0001..0.01", value_parser = range::<f64>)]
    rate: [f64; 2],
    /// The optimisers to choose among
    #[arg(long, value_enum, value_delimiter = ',', default_value = "adam,rmsprop,sgd,soap")]
    optimisers: Vec<Optimiser>,
}

fn range<T: FromStr + PartialOrd>(text: &str) -> Result<[T; 2], &'static str> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    match (low.parse(), high.parse()) {
        (Ok(low), Ok(high)) if low <= high => Ok([low, high]),
        _ => Err("give one number, or two rising ones as LOW..HIGH"),
    }
}

/// One recipe, and how it did.
pub struct Trial {
    pub recipe: Recipe,
    pub steps: u32,
    /// The lowest mean loss over an epoch, or over the trial's steps if it finished no epoch. `None` if the trial
    /// diverged.
    pub loss: Option<f64>,
}

impl Space {
    /// The `index`th recipe of a search. Its seed is `base`'s, and so are the draws'.
    pub fn candidate(&self, base: &Recipe, index: u32) -> Result<Recipe> {
        let (random, mut recipe) = (&mut stream(Purpose::Search, base.seed, index.into()), base.clone());
        recipe.network.layers = random.random_range(self.layers[0]..=self.layers[1]);
        recipe.network.width = random.random_range(self.width[0]..=self.width[1]);
        recipe.training.rate = format!("{:.2e}", log_uniform(random, self.rate[0], self.rate[1])).parse()?;
        recipe.training.optimiser = *self.optimisers.choose(random).context("give at least one optimiser")?;
        Recipe::parse(&toml::to_string(&recipe)?)
    }
}

/// Trains until the recipe ends, or until the first step that ends after `time`.
pub fn attempt(recipe: Recipe, hardware: &Hardware, time: Duration) -> Result<Trial> {
    let start = Instant::now();
    let go_on = || if start.elapsed() < time { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    let outcome = Job { recipe: &recipe, text: "", hardware }.run(None, &mut |_| Ok(go_on()))?;
    let state = outcome.state;
    let loss = state
        .epochs
        .get(state.best_epoch)
        .map_or(state.epoch_loss / f64::from(state.step), |best| best.0.loss.into());
    Ok(Trial { recipe, steps: state.step, loss: (outcome.ending != Ending::Diverged).then_some(loss) })
}
