//! `deep-basket tune`.

use crate::files::write_atomically;
use crate::output::{Format, Line, print, printed};
use crate::recipe::Recipe;
use crate::train::device::Backend;
use crate::train::search::{Space, Trial, attempt};
use anyhow::{Context, Result};
use indicatif::ProgressBar;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// Search at random for a recipe's best layers, nodes, optimiser and rate
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  deep-basket tune models/paper-1/recipe.toml --seconds 60 --trials 6 --layers 1..3"
)]
pub struct Tune {
    /// The recipe that supplies all else
    recipe: PathBuf,
    /// The folder for trials.csv and best.toml
    #[arg(long, value_name = "DIR", default_value = "tuning")]
    out: PathBuf,
    /// The time for all trials, which share it equally
    #[arg(long, value_name = "N", default_value_t = 600, value_parser = clap::value_parser!(u32).range(1..))]
    seconds: u32,
    /// The recipes to try
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=10_000))]
    trials: u32,
    #[command(flatten)]
    space: Space,
    /// The seed of the search and of each trial, in place of the recipe's
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How to print
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
    /// Where to train
    #[arg(long, value_enum, default_value_t)]
    device: Backend,
}

impl Tune {
    pub fn run(self) -> Result<ExitCode> {
        let (_, mut base) = Recipe::read(&self.recipe)?;
        base.seed = self.seed.unwrap_or(base.seed);

        let candidates: Vec<Recipe> =
            (0..self.trials).map(|index| self.space.candidate(&base, index)).collect::<Result<_>>()?;
        let (hardware, bar) = (self.device.hardware()?, ProgressBar::new(self.trials.into()));
        let deadline = Instant::now() + Duration::from_secs(self.seconds.into());

        let mut trials: Vec<Trial> = Vec::new();
        for (recipe, left) in candidates.into_iter().zip((1..=self.trials).rev()) {
            let Some(time) = deadline.checked_duration_since(Instant::now()) else { break };
            trials.push(attempt(recipe, &hardware, time / left)?);
            trials.sort_by(|a, b| a.loss.unwrap_or(f64::MAX).total_cmp(&b.loss.unwrap_or(f64::MAX)));
            // Written after every trial, so that stopping the search loses at most one.
            write_atomically(&self.out.join("trials.csv"), &printed(Format::Csv, lines(&trials))?)?;
            if trials[0].loss.is_some() {
                write_atomically(
                    &self.out.join("best.toml"),
                    toml::to_string(&trials[0].recipe)?.as_bytes(),
                )?;
            }
            bar.inc(1);
        }
        bar.finish_and_clear();

        print(self.format, lines(&trials))?;
        trials.first().and_then(|best| best.loss).context("every trial diverged; lower --rate")?;
        eprintln!(
            "ran {} of {} trials; wrote trials.csv and best.toml in {}",
            trials.len(),
            self.trials,
            self.out.display()
        );
        Ok(ExitCode::SUCCESS)
    }
}

fn lines(trials: &[Trial]) -> Vec<Line<'static>> {
    let line = |Trial { recipe: Recipe { network, training, .. }, steps, loss }: &Trial| {
        Line::default()
            .with("layers", network.layers)
            .with("width", network.width)
            .with("optimiser", format!("{:?}", training.optimiser).to_lowercase())
            .with("rate", training.rate)
            .with("steps", *steps)
            .with("loss", loss.map_or("diverged".into(), serde_json::Value::from))
    };
    trials.iter().map(line).collect()
}
