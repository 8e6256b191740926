//! A group of paths: reprices the book on each, date after date.

use super::diffusion::Diffusion;
use super::joint::{Dependence, JointMarket};
use super::settings::INSTANT;
use crate::book::{Book, Position};
use crate::error::{Figure, Result};
use crate::note::Note;
use crate::number::add_scaled;
use crate::pricer::{Column, Correlations, Pricer, Request, Source};
use crate::risk::repricing::MovedMarkets;

/// The move to one date.
pub struct Step<'a> {
    pub pricer: &'a Pricer,
    pub request: Request,
    pub book: &'a Book,
    pub market: &'a JointMarket,
    /// Years from today.
    pub time: f64,
    /// Years from the date before.
    pub length: f64,
    /// The chance of a default within the step, times the share of a claim that is then lost.
    pub loss_share: f64,
}

pub struct Paths {
    assets: Diffusion,
    /// On each path, the book's value at the last date where that is positive.
    pub exposures: Vec<f64>,
    /// Likewise in today's money.
    pub discounted: Vec<f64>,
    /// On each path, the expected discounted loss from a default so far.
    pub losses: Vec<f64>,
    pub repricings: u64,
    pub by_reference: u64,
    /// Whether the bar of any repricing was wider than the tolerance.
    pub missed_tolerance: bool,
}

impl Paths {
    /// `count` paths that start today.
    pub fn new(market: &JointMarket, count: usize, seed: u64) -> Self {
        let [exposures, discounted, losses] = [(); 3].map(|()| vec![0.0; count]);
        let assets = Diffusion::new(market, count, seed);
        Self {
            assets,
            exposures,
            discounted,
            losses,
            repricings: 0,
            by_reference: 0,
            missed_tolerance: false,
        }
    }

    /// Moves to the step's date. An option is worth its payoff at expiry, and is settled after it.
    pub fn take(&mut self, step: &Step) -> Result<()> {
        self.assets.advance(step.market, step.length);
        self.exposures.fill(0.0);
        self.discounted.fill(0.0);
        for position in
            step.book.positions().iter().filter(|held| step.time < held.trade.contract.maturity + INSTANT)
        {
            let prices = self.reprice(position, step).map_err(|error| {
                position.named_in(error.after(format!("on a path after {} years, ", Figure(step.time))))
            })?;
            self.repricings += prices.len() as u64;
            let discount = position.trade.market.discount(step.time);
            for (path, price) in (0..self.losses.len()).zip(prices.iter().cycle()) {
                self.exposures[path] += position.quantity * price;
                self.discounted[path] += position.quantity * price * discount;
            }
        }
        self.exposures.iter_mut().chain(&mut self.discounted).for_each(|value| *value = value.max(0.0));
        add_scaled(&mut self.losses, step.loss_share, &self.discounted);
        Ok(())
    }

    /// One price per path, or one for all while the paths are still alike.
    fn reprice(&mut self, position: &Position, step: &Step) -> Result<Vec<f64>> {
        let (trade, n, certain) = (&position.trade, step.market.assets.len(), step.market.is_certain());
        let Diffusion { spots, vols, correlations, .. } = &self.assets;
        let count = if step.time == 0.0 && certain { 1 } else { self.losses.len() };
        let held = |all: &[f64], count: usize| {
            let mut held = vec![0.0; count * trade.assets()];
            for (held, path) in held.chunks_exact_mut(trade.assets()).zip(all.chunks_exact(n)) {
                held.iter_mut().zip(&position.assets).for_each(|(value, &asset)| *value = path[asset]);
            }
            held
        };
        let (left, spots) = (trade.contract.maturity - step.time, held(spots, count));
        if left < INSTANT {
            return Ok(spots.chunks_exact(trade.assets()).map(|spots| trade.contract.pays(spots)).collect());
        }
        let vols = held(vols, if certain { 1 } else { count });
        let correlation = match step.market.dependence {
            Dependence::Known(_) => Correlations::Shared(trade.market.correlation.clone()),
            Dependence::Drawn(_) => Correlations::Each(Column::with_steps(correlations, (1, 0))),
        };
        let found = MovedMarkets { elapsed: vec![step.time], spots, vols, correlation }.price(
            step.pricer,
            trade,
            step.request,
        )?;
        self.by_reference += found.sources.iter().filter(|&&by| by == Some(Source::Reference)).count() as u64;
        self.missed_tolerance |= found.notes.iter().any(|&(_, note)| note == Note::ToleranceMissed);
        Ok(found.prices)
    }
}
