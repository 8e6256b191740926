//! `deep-basket train`.

use crate::files::{beside, write_atomically};
use crate::recipe::Recipe;
use crate::train::checkpoint::Checkpoint;
use crate::train::device::Backend;
use crate::train::{Ending, Job};
use anyhow::{Result, bail, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use pricer_core::model::{Family, Progress};
use std::fs::File;
use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const CHECKPOINT_EVERY: Duration = Duration::from_secs(10);

/// What a shell reports for a program that Ctrl-C ended.
const INTERRUPTED_STATUS: u8 = 130;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Train a model from a recipe, or for one note
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  deep-basket train --note my-note.json --out my-note.bin\n  deep-basket train models/paper-2/recipe.toml --out my-model.bin"
)]
pub struct Train {
    /// The recipe, a TOML file
    #[arg(required_unless_present = "note")]
    recipe: Option<PathBuf>,
    /// A note or a barrier option in its market, as one JSON record, in place of a recipe
    #[arg(long, value_name = "FILE", conflicts_with = "recipe")]
    note: Option<PathBuf>,
    /// A named market, if the note is a trade with assets and dates
    #[arg(long, value_name = "FILE", requires = "note")]
    market: Vec<PathBuf>,
    /// The model file to write. PATH.csv gets each epoch's loss, and PATH.checkpoint the run so far
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// Where to train
    #[arg(long, value_enum, default_value_t)]
    device: Backend,
    /// The seed, in place of the recipe's
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Go on from PATH.checkpoint
    #[arg(long)]
    resume: bool,
    /// Keep the weights of this model of the same recipe, and only measure its error again
    #[arg(long, value_name = "NAME|PATH", conflicts_with = "resume")]
    weights: Option<String>,
}

impl Train {
    pub fn run(self) -> Result<ExitCode> {
        let (text, mut recipe) = match (&self.recipe, &self.note) {
            (Some(path), _) => Recipe::read(path)?,
            (_, Some(path)) => Recipe::for_note(path, &self.market)?,
            _ => bail!("give a recipe, or --note"),
        };
        recipe.seed = self.seed.unwrap_or(recipe.seed);
        ensure!(!self.out.is_dir(), "--out {} is a folder; name a file", self.out.display());
        let hardware = self.device.hardware()?;
        let job = Job { recipe: &recipe, text: &text, hardware: &hardware };
        if let Some(name) = &self.weights {
            let model = job.remeasure(crate::models::load(name)?.model().clone())?;
            write_atomically(&self.out, &model.to_bytes()?)?;
            eprintln!("wrote {} with the weights of {name} and their measured error", self.out.display());
            return Ok(ExitCode::SUCCESS);
        }
        let (saved, log_path) = (beside(&self.out, ".checkpoint"), beside(&self.out, ".csv"));
        let from = match (saved.exists(), self.resume) {
            (true, true) => Some(Checkpoint::read(&saved)?),
            (true, false) => bail!("{} holds an unfinished run; add --resume, or delete it", saved.display()),
            (false, true) => {
                eprintln!("there is no {}: starting from the beginning", saved.display());
                None
            }
            (false, false) => None,
        };
        // A second Ctrl-C does not wait for the step to end.
        ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED_STATUS.into());
            }
        })?;

        eprintln!("training {} weights on {}", recipe.shape().weights(), hardware.name);
        let bar = ProgressBar::new(recipe.training.steps().into())
            .with_style(ProgressStyle::with_template("{wide_bar} {pos}/{len} {msg} {eta} left")?)
            .with_position(from.as_ref().map_or(0, |state| state.step.into()));
        let (mut log, mut logged, mut last_saved) = (None::<File>, 0, None::<Instant>);
        let outcome = job.run(from, &mut |state| {
            let log = match &mut log {
                Some(log) => log,
                None => {
                    write_atomically(&log_path, b"epoch,step,loss,error,seconds\n")?;
                    log.insert(File::options().append(true).open(&log_path)?)
                }
            };
            for &(Progress { step, loss, error }, seconds) in &state.epochs[logged..] {
                logged += 1;
                log.write_all(format!("{logged},{step},{loss:e},{error:e},{seconds:.1}\n").as_bytes())?;
                bar.set_message(format!("loss {loss:.2e} error {error:.2e}"));
            }
            bar.set_position(state.step.into());
            if last_saved.is_none_or(|then| then.elapsed() > CHECKPOINT_EVERY) {
                state.write(&saved)?;
                last_saved = Some(Instant::now());
            }
            Ok(if INTERRUPTED.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        })?;
        bar.finish_and_clear();

        let (state, out) = (&outcome.state, self.out.display());
        if outcome.ending != Ending::Diverged {
            state.write(&saved)?;
        }
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            eprintln!("stopped after step {}; add --resume to go on from {}", state.step, saved.display());
            return Ok(INTERRUPTED_STATUS.into());
        }
        if let Some((keys, _)) = recipe.note() {
            eprintln!("measuring the network against paths, on {} states", keys.draws);
        }
        let model = job.model(&outcome)?;
        write_atomically(&self.out, &model.to_bytes()?)?;
        if saved.exists() {
            std::fs::remove_file(&saved)?;
        }
        if outcome.ending == Ending::Diverged {
            let kept = state.epochs.get(state.best_epoch).map_or(0, |(best, _)| best.step);
            eprintln!(
                "error: the run diverged at step {}; lower training.rate or set training.clip",
                state.step + 1
            );
            eprintln!("wrote {out} with the best weights, those of step {kept}");
            return Ok(ExitCode::FAILURE);
        }
        if let Some((last, seconds)) = state.epochs.last() {
            let why = if outcome.ending == Ending::Converged { ", when its patience ran out" } else { "" };
            eprintln!(
                "wrote {out} after {} steps{why}: loss {:.2e}, mean price error {:.2e}",
                last.step, last.loss, last.error
            );
            eprintln!(
                "trained for {seconds:.0} s, {:.1}% of it waiting for the sampler",
                100.0 * outcome.waiting
            );
        }
        if let Family::Note(note) = &model.family {
            crate::note::describe::errors(&note.measured).iter().for_each(|line| eprintln!("{line}"));
        }
        Ok(ExitCode::SUCCESS)
    }
}
