//! A recipe: all that decides a training run, as TOML. `docs/training.md` explains each key.

use crate::note::{Note, option_in};
use anyhow::{Context, Result, bail, ensure};
use pricer_core::model::Family;
use pricer_core::model::american::{self, AmericanModel};
use pricer_core::model::note::Ranges;
use pricer_core::model::paper::{PaperDomain, PaperModel, STRIKE};
use pricer_core::model::sums::{ErrorModel, Sums};
use pricer_core::network::Shape;
use serde::{Deserialize, Serialize};
use std::path::Path;
use std::sync::Arc;

/// A checked recipe. It has a `market`, a `spread`, a `paper`, a `note` or an `american` table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    #[serde(default)]
    pub seed: u64,
    pub network: Size,
    pub training: Training,
    pub market: Option<Market>,
    pub spread: Option<Market>,
    pub paper: Option<PaperDomain>,
    pub note: Option<NoteKeys>,
    pub american: Option<AmericanKeys>,
    /// What the `note` table's option and ranges come to.
    #[serde(skip)]
    pub resolved_note: Option<Arc<Note>>,
}

/// The recipe of `train --note`, but for its option. Any recipe with a `note` table takes its missing keys from here.
const USUAL_NOTE: &str = include_str!("note/recipe.toml");

/// The most bytes in a recipe, and in a note's file. A note's surfaces take the most.
pub const MAX_BYTES: usize = 1 << 20;

/// The table of the `note` family. Each range is how far that part of the market may move, to either side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NoteKeys {
    /// The note in its market, as an option record in JSON.
    pub option: String,
    pub vols: f64,
    pub correlation: f64,
    pub rate: f64,
    pub yields: f64,
    pub funding: f64,
    /// The residual, as a share of the size, at which the loss turns from its square to its size.
    pub knee: f64,
    /// The fresh states on which the network is measured against paths.
    pub draws: usize,
}

/// The table of the `american` family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AmericanKeys {
    /// The residual, in hundredths of the strike, at which the loss turns from its square to its size.
    pub knee: f64,
    /// The binary places to which the trained weights are rounded, so that the file compresses.
    pub places: Option<u8>,
    /// The fresh puts on which the network is measured against the grid.
    pub draws: usize,
}

/// Adds to a `table` each key of the `usual` one that it lacks, and does so in the tables within it.
fn fill(table: &mut toml::Table, usual: toml::Table) {
    for (key, value) in usual {
        match (table.get_mut(&key), value) {
            (Some(toml::Value::Table(own)), toml::Value::Table(usual)) => fill(own, usual),
            (Some(_), _) => {}
            (None, value) => drop(table.insert(key, value)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Size {
    pub layers: usize,
    pub width: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Optimiser {
    Adam,
    Rmsprop,
    Sgd,
    Soap,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Training {
    pub epochs: u32,
    /// Steps in an epoch.
    pub batches: u32,
    /// Fresh points in a batch.
    pub points: usize,
    pub optimiser: Optimiser,
    /// The highest learning rate.
    pub rate: f64,
    /// How slowly the running means of the gradient and of its square forget.
    #[serde(default = "usual_betas")]
    pub betas: [f32; 2],
    /// The steps over which the rate rises from zero.
    #[serde(default)]
    pub warmup: u32,
    /// The last part of the run, over which the rate falls to zero.
    #[serde(default)]
    pub decay: f64,
    /// The greatest norm of a gradient.
    pub clip: Option<f32>,
    /// Stop after this many epochs with no better loss, and keep the best weights.
    pub patience: Option<u32>,
}

fn usual_betas() -> [f32; 2] {
    [0.9, 0.999]
}

/// The table of the `market` and `spread` families.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Market {
    /// The Brownian motions that a point's jet keeps.
    pub tangents: usize,
    /// The residual at which the loss turns from its square to its size.
    pub knee: f64,
    /// The rate of change of the inputs past which a point's residual counts less.
    #[serde(default = "usual_roughness")]
    pub roughness: f64,
    /// The power of the inputs' rate of change by which a rough point's residual is divided.
    #[serde(default = "usual_roughness_power")]
    pub roughness_power: f64,
    /// The binary places to which the trained weights are rounded, so that the file compresses.
    pub places: Option<u8>,
    #[serde(default)]
    pub guard: Guard,
}

fn usual_roughness() -> f64 {
    3.0
}

fn usual_roughness_power() -> f64 {
    2.0
}

/// How the error model is fitted, once the network is trained.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Guard {
    /// The fresh options on which the network is measured.
    pub draws: usize,
    /// The least width of the bar, in fitted scales of the error.
    pub scales: f64,
    /// With no tolerance given, the network answers up to this mean error on a basket of 100.
    pub error: Option<f64>,
}

impl Default for Guard {
    fn default() -> Self {
        Self { draws: 20_000, scales: 4.0, error: None }
    }
}

impl Training {
    /// The steps in a run that does not stop early.
    pub fn steps(&self) -> u32 {
        self.epochs * self.batches
    }

    /// The learning rate of a step, counted from zero.
    pub fn rate_at(&self, step: u32) -> f64 {
        let rising = f64::from(step + 1) / f64::from(self.warmup.max(1));
        let falling = (1.0 - f64::from(step) / f64::from(self.steps())) / self.decay;
        self.rate * rising.min(falling).min(1.0)
    }
}

impl Recipe {
    /// A recipe file's text and meaning.
    pub fn read(path: &Path) -> Result<(String, Self)> {
        let read = || {
            let text = crate::files::read_text(path, MAX_BYTES)?;
            Self::parse(&text).map(|recipe| (text, recipe))
        };
        read().with_context(|| format!("recipe {}", path.display()))
    }

    /// The text and the meaning of the usual recipe for the note in a file. It is a trade in the files of a `market`, if any
    /// are given.
    pub fn for_note(path: &Path, market: &[std::path::PathBuf]) -> Result<(String, Self)> {
        let read = || {
            let option = option_in(&crate::files::read_text(path, MAX_BYTES / 2)?)?;
            let option = if market.is_empty() { option } else { crate::note::in_market(&option, market)? };
            let text = format!("{USUAL_NOTE}option = {}\n", toml::Value::String(option.to_string()));
            let usual = Self::parse(&text)?;
            let effort = usual.note().map_or(1, |(_, note)| note.effort());
            let [epochs, more] =
                [1, effort].map(|times| format!("epochs = {}", times * usual.training.epochs));
            let text = text.replacen(&epochs, &more, 1);
            Self::parse(&text).map(|recipe| (text, recipe))
        };
        read().with_context(|| format!("note {}", path.display()))
    }

    /// Checks every key and value.
    pub fn parse(text: &str) -> Result<Self> {
        let mut keys: toml::Table = toml::from_str(text)?;
        let has_epochs = keys.get("training").is_some_and(|table| table.get("epochs").is_some());
        let mut recipe: Self = if keys.contains_key("note") {
            fill(&mut keys, toml::from_str(USUAL_NOTE)?);
            keys.try_into()?
        } else {
            // From the text, an error has its line.
            toml::from_str(text)?
        };
        let Self { network, training, .. } = &recipe;
        let checks = [
            ("network.layers", network.layers as f64, 0.0, Shape::MAX_LAYERS as f64),
            ("network.width", network.width as f64, 1.0, Shape::MAX_WIDTH as f64),
            ("training.epochs", training.epochs.into(), 1.0, 1e6),
            ("training.batches", training.batches.into(), 1.0, 1e3),
            ("training.points", training.points as f64, 1.0, 1e5),
            ("training.rate", training.rate, 1e-9, 1e6),
            ("training.betas", training.betas[0].into(), 0.0, 0.99999),
            ("training.betas", training.betas[1].into(), 0.0, 0.99999),
            ("training.decay", training.decay, 0.0, 1.0),
            ("training.clip", training.clip.unwrap_or(1.0).into(), 1e-9, 1e9),
            ("training.patience", training.patience.unwrap_or(1).into(), 1.0, 1e6),
        ];
        let mut family_checks = Vec::new();
        match (&recipe.market, &recipe.spread, &recipe.paper, &recipe.note, &recipe.american) {
            (Some(market), None, None, None, None) | (None, Some(market), None, None, None) => family_checks
                .extend([
                    ("tangents", market.tangents as f64, 1.0, 64.0),
                    ("knee", market.knee, 1e-9, 1e3),
                    ("roughness", market.roughness, 1e-6, 1e6),
                    ("roughness_power", market.roughness_power, 0.0, 10.0),
                    ("places", market.places.unwrap_or(12).into(), 8.0, 24.0),
                    ("guard.draws", market.guard.draws as f64, 10.0, 1e6),
                    ("guard.scales", market.guard.scales, 2.6, 100.0),
                    ("guard.error", market.guard.error.unwrap_or(1.0), 1e-6, 100.0),
                ]),
            (None, None, None, Some(note), None) => family_checks.extend([
                ("vols", note.vols, 0.0, 0.5),
                ("correlation", note.correlation, 0.0, 1.0),
                ("rate", note.rate, 0.0, 0.2),
                ("yields", note.yields, 0.0, 0.2),
                ("funding", note.funding, 0.0, 0.2),
                ("knee", note.knee, 1e-9, 1e3),
                ("draws", note.draws as f64, 100.0, 1e6),
            ]),
            (None, None, None, None, Some(american)) => family_checks.extend([
                ("knee", american.knee, 1e-9, 1e3),
                ("places", american.places.unwrap_or(12).into(), 8.0, 24.0),
                ("draws", american.draws as f64, 100.0, 1e6),
            ]),
            (None, None, Some(domain), None, None) => {
                domain.fault().map_or(Ok(()), |fault| Err(anyhow::anyhow!("paper.{fault}")))?
            }
            _ => bail!(
                "give either a [market] table, a [spread] table, a [paper] table, a [note] table or an [american] table, to choose the family"
            ),
        }
        let table = match (&recipe.spread, &recipe.note) {
            (Some(_), _) => "spread.",
            (_, Some(_)) => "note.",
            _ if recipe.american.is_some() => "american.",
            _ => "market.",
        };
        let checks =
            checks.iter().map(|check| ("", check)).chain(family_checks.iter().map(|check| (table, check)));
        for (table, &(key, value, low, high)) in checks {
            ensure!(
                (low..=high).contains(&value),
                "{table}{key} is {value}; it must be from {low} to {high}"
            );
        }
        if let Some(&NoteKeys { ref option, vols, correlation, rate, yields, funding, .. }) =
            recipe.note.as_ref()
        {
            let ranges = Ranges { vols, correlation, rate, yields, funding };
            let note = Note::new(option, ranges)?;
            recipe.training.epochs *= if has_epochs { 1 } else { note.effort() };
            recipe.resolved_note = Some(Arc::new(note));
        }
        Ok(recipe)
    }

    /// The recipe's `note` table, with its note.
    pub fn note(&self) -> Option<(&NoteKeys, &Note)> {
        self.note.as_ref().zip(self.resolved_note.as_deref())
    }

    /// The family, as it is while the network trains: its error has not been measured.
    pub fn family(&self) -> Family {
        if let Some((_, note)) = self.note() {
            return Family::Note(Box::new(note.layout.model.clone()));
        }
        if self.american.is_some() {
            // The bar is too narrow to matter, so that the network always answers.
            let mut unmeasured = AmericanModel::default();
            unmeasured.error_bar[american::INPUTS] = -30.0;
            return Family::American(unmeasured);
        }
        match self.paper.clone() {
            Some(domain) => Family::Paper(PaperModel { domain, error_bar: STRIKE as f32 }),
            None => {
                let sums = if self.spread.is_some() { Sums::Spreads } else { Sums::Baskets };
                Family::Sums(sums, ErrorModel::unmeasured(sums))
            }
        }
    }

    /// The recipe's `market` or `spread` table, with the sums that the table is for.
    pub fn sums(&self) -> Option<(Sums, &Market)> {
        let spreads = self.spread.as_ref().map(|table| (Sums::Spreads, table));
        self.market.as_ref().map(|table| (Sums::Baskets, table)).or(spreads)
    }

    /// The network's shape.
    pub fn shape(&self) -> Shape {
        let family = self.family();
        let (inputs, outputs) =
            (self.note().map_or_else(|| family.inputs(), |own| own.1.inputs), family.outputs());
        Shape { inputs, width: self.network.width, layers: self.network.layers, outputs }
    }
}
