//! A block of paths: moves the assets exactly from date to date, and reprices the book on them.

use super::market::{Dependence, Market};
use super::settings::INSTANT;
use crate::book::{Book, Position};
use crate::error::{Error, Figure, Result};
use crate::number::add_scaled;
use crate::pricer::{BatchResult, Column, Correlations, Method, Pricer, Source};
use crate::risk::repricing::States;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64Mcg;

/// The move to one date.
pub struct Step<'a> {
    pub pricer: &'a Pricer,
    pub method: Method,
    pub book: &'a Book,
    pub market: &'a Market,
    /// Years from today.
    pub time: f64,
    /// Years from the date before.
    pub length: f64,
    /// The chance of a default within the step, times the share of a claim that is then lost.
    pub loss_share: f64,
}

pub struct Paths {
    random: Pcg64Mcg,
    /// Of every asset, path after path.
    spots: Vec<f64>,
    /// Likewise.
    vols: Vec<f64>,
    /// Each path's correlation, if that is drawn.
    correlations: Vec<f64>,
    /// On each path, the book's value at the last date where that is positive.
    pub exposures: Vec<f64>,
    /// Likewise in today's money.
    pub discounted: Vec<f64>,
    /// On each path, the expected discounted loss from a default so far.
    pub losses: Vec<f64>,
    pub repricings: u64,
    pub by_reference: u64,
}

impl Paths {
    /// `count` paths at today's spots, each with its own draw of the uncertain parameters.
    pub fn new(market: &Market, count: usize, seed: u64) -> Self {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let mut uniform = |[low, high]: [f64; 2]| low + (high - low) * random.random::<f64>();
        let (mut spots, mut vols, mut correlations) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..count {
            for asset in &market.assets {
                spots.push(asset.spot);
                vols.push(uniform(asset.vols));
            }
            if let Dependence::Drawn(range) = market.dependence {
                correlations.push(uniform(range));
            }
        }
        let [exposures, discounted, losses] = [(); 3].map(|()| vec![0.0; count]);
        Self {
            random,
            spots,
            vols,
            correlations,
            exposures,
            discounted,
            losses,
            repricings: 0,
            by_reference: 0,
        }
    }

    /// Moves to the step's date. An option is worth its payoff at expiry, and is settled after it.
    pub fn take(&mut self, step: &Step) -> Result<()> {
        self.diffuse(step.market, step.length);
        self.exposures.fill(0.0);
        self.discounted.fill(0.0);
        for position in step.book.positions().iter().filter(|held| step.time < held.option.maturity + INSTANT)
        {
            let found = self.reprice(position, step).map_err(|error| {
                let message = format!("on a path after {} years, {error}", Figure(step.time));
                position.blame(Error { message, ..error })
            })?;
            self.repricings += found.prices.len() as u64;
            self.by_reference +=
                found.sources.iter().filter(|&&by| by == Some(Source::Reference)).count() as u64;
            let discount = (-position.option.rate * step.time).exp();
            for (path, price) in (0..self.losses.len()).zip(found.prices.iter().cycle()) {
                self.exposures[path] += position.quantity * price;
                self.discounted[path] += position.quantity * price * discount;
            }
        }
        self.exposures.iter_mut().chain(&mut self.discounted).for_each(|value| *value = value.max(0.0));
        add_scaled(&mut self.losses, step.loss_share, &self.discounted);
        Ok(())
    }

    /// `spot × exp((drift - vol² / 2) years + vol √years shock)`, with correlated normal shocks.
    fn diffuse(&mut self, market: &Market, years: f64) {
        let (n, root) = (market.assets.len(), years.sqrt());
        let mut shocks = vec![0.0; n];
        for (path, (spots, vols)) in self.spots.chunks_exact_mut(n).zip(self.vols.chunks_exact(n)).enumerate()
        {
            let mut normal = || self.random.sample::<f64, _>(StandardNormal);
            match &market.dependence {
                Dependence::Known(factors) => {
                    shocks.fill(0.0);
                    factors.iter().for_each(|loadings| add_scaled(&mut shocks, normal(), loadings));
                }
                Dependence::Drawn(_) => {
                    shocks.fill_with(normal);
                    correlate(&mut shocks, self.correlations[path]);
                }
            }
            for (((spot, vol), shock), asset) in spots.iter_mut().zip(vols).zip(&shocks).zip(&market.assets) {
                *spot *= ((asset.drift - 0.5 * vol * vol) * years + vol * root * shock).exp();
            }
        }
    }

    /// One price per path, or one for all while the paths are still alike.
    fn reprice(&self, position: &Position, step: &Step) -> Result<BatchResult> {
        let (option, n) = (&position.option, step.market.assets.len());
        let count = if step.time == 0.0 && step.market.is_certain() { 1 } else { self.losses.len() };
        let held = |all: &[f64]| {
            let mut held = Vec::with_capacity(count * position.assets.len());
            for path in all.chunks_exact(n).take(count) {
                held.extend(position.assets.iter().map(|&asset| path[asset]));
            }
            held
        };
        let left = option.maturity - step.time;
        let maturities = vec![if left < INSTANT { 0.0 } else { left }; count];
        let correlation = match step.market.dependence {
            Dependence::Known(_) => Correlations::Shared(option.correlation.clone()),
            Dependence::Drawn(_) => Correlations::Each(Column::with_steps(&self.correlations, (1, 0))),
        };
        let states = States { maturities, spots: held(&self.spots), vols: held(&self.vols) };
        states.price(step.pricer, option, correlation, step.method)
    }
}

/// Gives independent normals the correlation `rho` in every pair. Such a matrix has the eigenvalue
/// `1 + (n - 1) rho` along their mean, and `1 - rho` across it.
fn correlate(normals: &mut [f64], rho: f64) {
    let n = normals.len() as f64;
    let mean = normals.iter().sum::<f64>() / n;
    let (along, across) = ((1.0 + (n - 1.0) * rho).max(0.0).sqrt(), (1.0 - rho).max(0.0).sqrt());
    normals.iter_mut().for_each(|normal| *normal = along * mean + across * (*normal - mean));
}
