//! Random options of the kinds that users bring, for training, for the error model and for measuring.

mod contracts;
mod correlation;
mod early;
mod edges;
mod paper;
mod smile;
mod spread;
mod surface;
mod variation;
mod watched;
pub use contracts::{Draw, extreme};
pub use early::{american_put, as_record};
pub use paper::{interest_point, trained_point};
pub use smile::with_smiles;
pub use spread::{Spread, spread};
pub use variation::varied;

use correlation::{chain, estimated, factor_model, flat, mixed};
use pricer_core::contract::Kind;
use pricer_core::market::CorrelationForm;
use pricer_core::number::variance_along;
use pricer_core::record::{PerAsset, Quote, Record};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_distr::{Distribution, Gamma, StandardNormal};

/// The generator behind every draw. Its stream is the same on every machine.
pub type Random = rand_pcg::Pcg64;

/// What a stream of draws is for. No two purposes share a stream, whatever their seeds.
#[derive(Clone, Copy)]
pub enum Purpose {
    Weights,
    Batch,
    Validation,
    Guard,
    Evaluation,
    Search,
}

/// The `index`th stream for a purpose.
pub fn stream(purpose: Purpose, seed: u64, index: u64) -> Random {
    let mix = |state: u64, word: u64| Random::seed_from_u64(state ^ word).random::<u64>();
    Random::seed_from_u64(mix(mix(mix(0, purpose as u64), seed), index))
}

/// A standard normal number.
pub fn normal(random: &mut Random) -> f64 {
    random.sample(StandardNormal)
}

/// A number whose logarithm is uniform.
pub fn log_uniform(random: &mut Random, low: f64, high: f64) -> f64 {
    low * (high / low).powf(random.random())
}

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    *choices.choose(random).expect("every list of choices has an entry")
}

/// A kind of basket. [`Draw`] describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Market,
    Paper,
    History,
    Index,
    Currency,
    Crypto,
    Stress,
}

/// What a basket's price depends on, apart from its strike.
pub struct Basket {
    /// Each asset's part of the basket's value; they sum to one.
    pub shares: Vec<f64>,
    pub vols: Vec<f64>,
    /// Row after row.
    pub correlation: Vec<f64>,
    pub maturity: f64,
}

impl Basket {
    /// The covariance of the log returns to expiry, row after row.
    pub fn covariance(&self) -> Vec<f64> {
        let n = self.vols.len();
        (0..n * n)
            .map(|at| self.vols[at / n] * self.vols[at % n] * self.correlation[at] * self.maturity)
            .collect()
    }
}

/// `values`, scaled to sum to one.
pub fn normalised(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let values: Vec<f64> = values.collect();
    let total: f64 = values.iter().sum();
    values.iter().map(|value| value / total).collect()
}

fn dirichlet(random: &mut Random, assets: usize, concentrations: &[f64]) -> Vec<f64> {
    let gamma = Gamma::new(pick(random, concentrations), 1.0).expect("concentrations are positive");
    normalised(gamma.sample_iter(random).take(assets).map(|share: f64| share.max(1e-4)))
}

fn uniforms(random: &mut Random, count: usize, low: f64, high: f64) -> Vec<f64> {
    (0..count).map(|_| random.random_range(low..high)).collect()
}

impl Style {
    /// A usual number of assets.
    pub fn assets(self, random: &mut Random) -> usize {
        let sizes: &[usize] = match self {
            Self::Market | Self::History => &[2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50],
            Self::Paper => &[2, 3, 5, 8],
            Self::Index => &[30, 50, 100, 200],
            Self::Currency | Self::Crypto => &[2, 3, 4, 5, 6, 8, 12],
            Self::Stress => &[2, 3, 4, 5, 8, 12, 20],
        };
        pick(random, sizes)
    }

    /// A basket of `n` assets.
    pub fn basket(self, random: &mut Random, n: usize) -> Basket {
        let maturity = match self {
            Self::Paper => random.random_range(0.5..4.0),
            Self::Crypto => log_uniform(random, 1.0 / 365.0, 1.0),
            Self::Stress => log_uniform(random, 1.0 / 365.0, 20.0),
            _ => random.random_range(0.14..5f64.sqrt()).powi(2),
        };
        let shares = match self {
            Self::Paper => normalised(uniforms(random, n, 25.0, 150.0).into_iter()),
            Self::Index => {
                let steepness = random.random_range(0.4..1.3);
                normalised((1..=n).map(|rank| (rank as f64).powf(-steepness) * (0.3 * normal(random)).exp()))
            }
            Self::Crypto => dirichlet(random, n, &[0.7, 1.5, 5.0]),
            Self::Stress => dirichlet(random, n, &[0.7]),
            _ => dirichlet(random, n, &[1.0, 1.5, 5.0, 50.0]),
        };
        let highest = random.random_range(0.2..0.6);
        let vols = match self {
            Self::Market | Self::History => uniforms(random, n, 0.08, highest),
            Self::Paper => uniforms(random, n, 0.1, 0.3),
            Self::Index => uniforms(random, n, 0.12, highest + 0.05),
            Self::Currency => uniforms(random, n, 0.03, 0.16),
            Self::Crypto => uniforms(random, n, 0.4, 2.0 * highest + 0.3),
            Self::Stress => {
                (0..n).map(|_| log_uniform(random, 0.02, (2.5 / maturity.sqrt()).min(1.5))).collect()
            }
        };
        let level: f64 = random.random();
        let correlation = match self {
            Self::Market => mixed(random, n),
            Self::Paper => chain(&uniforms(random, n - 1, 0.2, 0.8)),
            Self::History => {
                let truth = mixed(random, n);
                let days = log_uniform(random, 10.0, 250.0) as usize;
                estimated(random, &truth, days)
            }
            Self::Index => factor_model(random, n, 0.3 + 0.5 * level, 0.15, 0.2),
            Self::Currency => factor_model(random, n, 0.2 + 0.6 * level, 0.35, 0.35),
            Self::Crypto if random.random_bool(0.3) => flat(n, 0.3 + 0.65 * level),
            Self::Crypto => factor_model(random, n, 0.6 + 0.35 * level, 0.1, 0.15),
            Self::Stress => factor_model(random, n, 0.8 * level, 0.5, 0.5),
        };
        Basket { shares, vols, correlation, maturity }
    }

    /// An option on `assets` assets, with the basket or (for the paper's domain) the strike at 100.
    pub fn option(self, random: &mut Random, assets: usize) -> Record {
        let basket = self.basket(random, assets);
        let mut record = Record {
            maturity: Some(basket.maturity),
            vols: Some(PerAsset::Each(basket.vols.clone())),
            correlation: Some(CorrelationForm::Matrix(basket.correlation.clone())),
            ..Record::default()
        };
        if self == Self::Paper {
            (record.strike, record.rate) = (Some(100.0), Some(Quote::Flat(random.random_range(0.1..0.3))));
            record.spots = Some(uniforms(random, assets, 25.0, 150.0));
            return record;
        }
        let (rate, dividends) = (random.random_range(-0.01..0.08), uniforms(random, assets, 0.0, 0.05));
        let spots: Vec<f64> = (0..assets).map(|_| log_uniform(random, 5.0, 500.0)).collect();
        let growth = |(share, dividend): (&f64, &f64)| share * ((rate - dividend) * basket.maturity).exp();
        let forward = 100.0 * basket.shares.iter().zip(&dividends).map(growth).sum::<f64>();
        let deviation = variance_along(&basket.covariance(), &basket.shares).max(0.0).sqrt();
        let log_moneyness = match self {
            Self::Stress => random.random_range(-3.0..3.0) * deviation.min(0.5),
            // One strike in ten is far out, so that the wings are measured too.
            _ if random.random_bool(0.1) => random.random_range(-6.0..6.0) * deviation.min(0.4),
            _ => normal(random).clamp(-2.5, 2.5) * deviation,
        };
        Record {
            kind: pick(random, &[Kind::Call, Kind::Put]),
            strike: Some(forward * log_moneyness.exp()),
            rate: Some(Quote::Flat(rate)),
            weights: Some(
                basket.shares.iter().zip(&spots).map(|(share, spot)| 100.0 * share / spot).collect(),
            ),
            spots: Some(spots),
            dividends: Some(PerAsset::Each(dividends)),
            ..record
        }
    }
}
