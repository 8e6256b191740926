//! A group of paths: reprices the book on each, date after date.

use super::dated::OnPaths;
use super::diffusion::Diffusion;
use super::joint::{Dependence, JointMarket};
use super::settings::INSTANT;
use crate::book::{Book, Position};
use crate::error::{Figure, Result};
use crate::note::Note;
use crate::number::add_scaled;
use crate::pricer::{BatchResult, Column, Correlations, Pricer, Request, Source};
use crate::risk::repricing::{MovedMarkets, whole};
use crate::route::Trade;

/// The move to one date.
pub struct Step<'a> {
    pub pricer: &'a Pricer,
    pub request: Request,
    pub book: &'a Book,
    pub market: &'a JointMarket,
    /// Years from today.
    pub time: f64,
    /// The date before, unless this one is the first.
    pub before: Option<f64>,
    /// The chance of a default within the step, times the share of a claim that is then lost.
    pub loss_share: f64,
}

pub struct Paths {
    assets: Diffusion,
    /// For each position with an average, each path's sum of the fixings so far.
    fixed: Vec<(usize, Vec<f64>)>,
    /// On each path, the book's value at the last date where that is positive.
    pub exposures: Vec<f64>,
    /// On each path, the exposure at the last date in today's money.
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
    pub fn new(book: &Book, market: &JointMarket, count: usize, seed: u64) -> Self {
        let [exposures, discounted, losses] = [(); 3].map(|()| vec![0.0; count]);
        let assets = Diffusion::new(market, count, seed);
        let averaged =
            book.positions().iter().enumerate().filter(|(_, held)| held.trade.contract.average.is_some());
        Self {
            assets,
            fixed: averaged.map(|(place, _)| (place, vec![0.0; count])).collect(),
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
        self.advance(step);
        self.exposures.fill(0.0);
        self.discounted.fill(0.0);
        let positions = step.book.positions().iter().enumerate();
        for (place, position) in
            positions.filter(|(_, held)| step.time < held.trade.contract.maturity + INSTANT)
        {
            let prices = self.reprice(place, position, step).map_err(|error| {
                position.named_in(error.after(format!("on a path after {} years, ", Figure(step.time))))
            })?;
            self.repricings += prices.len() as u64;
            let discount = position.trade.market.log_discount(step.time, Default::default()).value.exp();
            for (path, price) in (0..self.losses.len()).zip(prices.iter().cycle()) {
                self.exposures[path] += position.quantity * price;
                self.discounted[path] += position.quantity * price * discount;
            }
        }
        self.exposures.iter_mut().chain(&mut self.discounted).for_each(|value| *value = value.max(0.0));
        add_scaled(&mut self.losses, step.loss_share, &self.discounted);
        Ok(())
    }

    /// Moves the assets to the step's date, by way of every fixing and every change of volatility.
    fn advance(&mut self, &Step { book, market, time, before, .. }: &Step) {
        let is_done = |stop: f64| before.is_some_and(|before| stop <= before);
        let due = market.stops[market.stops.partition_point(|&stop| is_done(stop))..].iter().copied();
        let mut reached = before.unwrap_or(0.0);
        for stop in due.take_while(|&stop| stop < time).chain([time]) {
            self.assets.follow_curves(book, market, stop);
            self.assets.advance(market, stop - std::mem::replace(&mut reached, stop));
            for (place, fixed) in &mut self.fixed {
                let position = &book.positions()[*place];
                let times = position.trade.contract.average.iter().flat_map(|average| &average.times);
                let (fixings, now) = match times.filter(|&&fixing| fixing == stop).count() {
                    0 => continue,
                    fixings => (fixings as f64, OnPaths::new(position, market, stop)),
                };
                for (total, spots) in
                    fixed.iter_mut().zip(self.assets.spots.chunks_exact(market.assets.len()))
                {
                    *total += fixings * now.level(spots);
                }
            }
        }
    }

    /// One price per path, or one for all while the paths are still alike. `place` is the position's.
    fn reprice(&mut self, place: usize, position: &Position, step: &Step) -> Result<Vec<f64>> {
        let (trade, n, certain) = (&position.trade, step.market.assets.len(), step.market.is_certain());
        let Diffusion { spots, vols, correlations, .. } = &self.assets;
        let count = if step.time == 0.0 && certain { 1 } else { self.losses.len() };
        let left = trade.contract.maturity - step.time;
        if trade.is_dated() {
            let at = self.fixed.binary_search_by_key(&place, |(place, _)| *place);
            let (now, fixed) =
                (OnPaths::new(position, step.market, step.time), at.map_or(&[][..], |at| &self.fixed[at].1));
            let trades = now.trades(&self.assets, fixed);
            if left < INSTANT {
                let pays = |trade: Trade| trade.contract.pays(trade.contract.level(&trade.market.spots));
                return (0..count).map(|path| trades(path).map(pays)).collect();
            }
            let found = whole(step.pricer.each(trade.assets(), count, &trades, step.request))?;
            drop(trades);
            return Ok(self.counted(found));
        }
        let held = |all: &[f64], count: usize| {
            let mut held = vec![0.0; count * trade.assets()];
            for (held, path) in held.chunks_exact_mut(trade.assets()).zip(all.chunks_exact(n)) {
                held.iter_mut().zip(&position.assets).for_each(|(value, &asset)| *value = path[asset]);
            }
            held
        };
        let spots = held(spots, count);
        if left < INSTANT {
            return Ok(spots
                .chunks_exact(trade.assets())
                .map(|spots| trade.contract.pays(trade.contract.level(spots)))
                .collect());
        }
        let vols = held(vols, if certain { 1 } else { count });
        let correlation = match step.market.dependence {
            Dependence::Known(_) => Correlations::Shared(trade.market.correlation.clone()),
            Dependence::Drawn(_) => Correlations::Each(Column::with_steps(correlations, (1, 0))),
        };
        let moved = MovedMarkets { elapsed: vec![step.time], spots, vols, correlation };
        let found = whole(moved.with_batch(trade, |batch| step.pricer.batch(batch, step.request, false))?)?;
        Ok(self.counted(found))
    }

    /// The prices, once it is noted how they were found.
    fn counted(&mut self, found: BatchResult) -> Vec<f64> {
        self.by_reference += found.sources.iter().filter(|&&by| by == Some(Source::Reference)).count() as u64;
        self.missed_tolerance |= found.notes.iter().any(|&(_, note)| note == Note::ToleranceMissed);
        found.prices
    }
}
