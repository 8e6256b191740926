//! A recipe: all that decides a training run, as TOML. `docs/training.md` explains each key.

use anyhow::{Context, Result, bail, ensure};
use pricer_core::model::Family;
use pricer_core::model::paper::{PaperDomain, PaperModel, STRIKE};
use pricer_core::model::sums::{ErrorModel, Sums};
use pricer_core::network::Shape;
use serde::{Deserialize, Serialize};
use std::path::Path;

/// A checked recipe. It has a `market`, a `spread` or a `paper` table.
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
            let text = crate::files::read_text(path, 1 << 16)?;
            Self::parse(&text).map(|recipe| (text, recipe))
        };
        read().with_context(|| format!("recipe {}", path.display()))
    }

    /// Checks every key and value.
    pub fn parse(text: &str) -> Result<Self> {
        let recipe: Self = toml::from_str(text)?;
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
        match (&recipe.market, &recipe.spread, &recipe.paper) {
            (Some(market), None, None) | (None, Some(market), None) => family_checks.extend([
                ("tangents", market.tangents as f64, 1.0, 64.0),
                ("knee", market.knee, 1e-9, 1e3),
                ("roughness", market.roughness, 1e-6, 1e6),
                ("roughness_power", market.roughness_power, 0.0, 10.0),
                ("places", market.places.unwrap_or(12).into(), 8.0, 24.0),
                ("guard.draws", market.guard.draws as f64, 10.0, 1e6),
                ("guard.scales", market.guard.scales, 2.6, 100.0),
                ("guard.error", market.guard.error.unwrap_or(1.0), 1e-6, 100.0),
            ]),
            (None, None, Some(domain)) => {
                domain.fault().map_or(Ok(()), |fault| Err(anyhow::anyhow!("paper.{fault}")))?
            }
            _ => bail!(
                "give either a [market] table, a [spread] table or a [paper] table, to choose the family"
            ),
        }
        let table = if recipe.spread.is_some() { "spread." } else { "market." };
        let checks =
            checks.iter().map(|check| ("", check)).chain(family_checks.iter().map(|check| (table, check)));
        for (table, &(key, value, low, high)) in checks {
            ensure!(
                (low..=high).contains(&value),
                "{table}{key} is {value}; it must be from {low} to {high}"
            );
        }
        Ok(recipe)
    }

    /// The family, as it is while the network trains: its error has not been measured.
    pub fn family(&self) -> Family {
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
        Shape { inputs: self.family().inputs(), width: self.network.width, layers: self.network.layers }
    }
}
