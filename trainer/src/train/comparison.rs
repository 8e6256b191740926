//! Table 1 of the paper: six ways to price one call on eight independent assets.

use super::device::Hardware;
use super::{Job, bsde};
use crate::recipe::Recipe;
use anyhow::{Context, Result};
use pricer_core::market::CorrelationForm;
use pricer_core::pricer::{Detail, Method, Pricer};
use pricer_core::problem::Copula;
use pricer_core::record::{PerAsset, Quote, Record};
use pricer_core::reference::monte_carlo;
use pricer_core::route::Trade;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// The call's value by converged quadrature. No method reads this value.
pub const TRUE_VALUE: f64 = 3.91653;

const GALERKIN: &str = include_str!("../../../models/recipes/table-1-galerkin.toml");
const PARAMETRIC: &str = include_str!("../../../models/recipes/table-1-parametric.toml");

/// A way to price the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Contender {
    MonteCarlo,
    Reference,
    DeepBsde,
    DeepGalerkin,
    DeepParametric,
    Market,
}

/// What a run found.
pub struct Entry {
    pub value: f64,
    /// The time for training, if that is done here and serves more than this one price.
    pub offline: Option<Duration>,
    /// The time for one price.
    pub online: Duration,
}

fn option() -> Result<Trade> {
    let record = Record {
        strike: Some(100.0),
        maturity: Some(1.0),
        rate: Some(Quote::Flat(0.02)),
        spots: Some(vec![100.0; 8]),
        vols: Some(PerAsset::All(0.2)),
        correlation: Some(CorrelationForm::Flat(0.0)),
        ..Record::default()
    };
    Ok(record.validate()?)
}

/// The mean time of as many calls as fit in a fifth of a second, or of one.
fn timed(mut price: impl FnMut() -> Result<f64>) -> Result<Entry> {
    let (start, mut calls) = (Instant::now(), 0);
    loop {
        let value = price()?;
        calls += 1;
        if start.elapsed() > Duration::from_millis(200) {
            return Ok(Entry { value, offline: None, online: start.elapsed() / calls });
        }
    }
}

impl Contender {
    /// The paper's value, offline time and online time, if it has this method.
    pub fn published(self) -> Option<(f64, &'static str, &'static str)> {
        match self {
            Self::MonteCarlo => Some((3.9166, "-", "6 min 41 s")),
            Self::Reference => Some((3.9217, "-", "1.34 s")),
            Self::DeepBsde => Some((3.8986, "-", "12 min 7 s")),
            Self::DeepGalerkin => Some((3.9335, "28 min", "39.9 ms")),
            Self::DeepParametric => Some((3.9327, "59 min", "41.9 ms")),
            Self::Market => None,
        }
    }

    /// Prices the call, with `effort` times the usual paths or steps. `progress` gets the share done.
    pub fn run(
        self,
        market: &Pricer,
        hardware: &Hardware,
        effort: f64,
        progress: &dyn Fn(f64),
    ) -> Result<Entry> {
        let (option, scaled) = (option()?, |usual: f64| (usual * effort).ceil());
        let by = |pricer: &Pricer, method| timed(|| Ok(pricer.value(&option, method, Detail::Price)?.price));
        let train = |text| {
            let mut recipe = Recipe::parse(text)?;
            recipe.training.epochs = scaled(recipe.training.epochs.into()) as u32;
            let (job, start) = (Job { recipe: &recipe, text, hardware }, Instant::now());
            let outcome = job.run(None, &mut |state| {
                progress(f64::from(state.step) / f64::from(recipe.training.steps()));
                Ok(ControlFlow::Continue(()))
            })?;
            let offline = Some(start.elapsed());
            Ok(Entry { offline, ..by(&Pricer::new(job.model(&outcome)?)?, Method::Network)? })
        };
        let reduced = option.lognormal_sum().context("the call is on a sum")?;
        match self {
            Self::MonteCarlo => timed(|| {
                Ok(monte_carlo(&Copula::of_sum(&reduced), 0.0, scaled(5e7) as u64, None).0.value.price)
            }),
            Self::Reference => by(market, Method::Reference),
            Self::DeepBsde => timed(|| Ok(bsde::price(&reduced, scaled(3000.0) as u32, 1, &hardware.device))),
            Self::DeepGalerkin => train(GALERKIN),
            Self::DeepParametric => train(PARAMETRIC),
            Self::Market => by(market, Method::Network),
        }
    }
}
