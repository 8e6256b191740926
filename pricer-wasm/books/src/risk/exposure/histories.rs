//! A note or a barrier option on a group of paths, each of which carries its own calls, missed coupons and touches.

use super::dated::OnPaths;
use super::diffusion::Diffusion;
use super::settings::INSTANT;
use crate::book::Position;
use pricer_core::contract::{Barrier, Contract, Monitoring, Product};
use pricer_core::route::Trade;
use std::sync::Arc;

/// A barrier that is watched continuously is checked at the end of each step, and there at most this many years apart.
const LONGEST_STEP: f64 = 1.0 / 256.0;

/// The first steps end at these multiples of the longest, since a spot may start next to its barrier.
const FIRST_STEPS: [f64; 6] = [1.0 / 64.0, 1.0 / 16.0, 0.15, 0.3, 0.55, 1.0];

/// A continuous barrier takes at most this many steps, which are longer for a long contract.
const MOST_STEPS: f64 = 1024.0;

/// The times at which a simulation must stop for a `trade`: its observations, and each check of its barrier.
pub fn stops(trade: &Trade) -> Vec<f64> {
    let Contract { product, maturity, .. } = &trade.contract;
    let mut stops =
        Vec::from_iter(product.note().iter().flat_map(|note| &note.observations).map(|own| own.time));
    match product.barrier().filter(|barrier| !barrier.touched).map(Barrier::dates) {
        Some(Some(dates)) => stops.extend(dates),
        Some(None) => {
            let step = LONGEST_STEP.max(maturity / MOST_STEPS);
            let ends = FIRST_STEPS.into_iter().chain((2..).map(f64::from)).map(|steps| steps * step);
            stops.extend(ends.take_while(|end| end < maturity).chain([*maturity]));
        }
        None => {}
    }
    stops
}

fn barrier_of(contract: &mut Contract) -> Option<&mut Barrier> {
    match &mut contract.product {
        Product::Barrier(_, barrier) => Some(Arc::make_mut(barrier)),
        Product::Note(note) => Arc::make_mut(note).barrier.as_mut(),
        Product::European(_) | Product::Asian(..) | Product::American | Product::Bermudan(_) => None,
    }
}

/// The `contract` after `elapsed` years at whose end the level is `level`. The payments made before then are gone.
fn later(contract: &Contract, elapsed: f64, level: f64) -> Contract {
    let mut left = contract.clone();
    if let Product::Note(note) = &mut left.product
        && note.due.iter().any(|&[time, _]| time < elapsed - INSTANT)
    {
        Arc::make_mut(note).due.retain(|&[time, _]| time >= elapsed - INSTANT);
    }
    left.after(elapsed, &|_| level)
}

/// One position's past on each path.
pub struct Histories {
    /// The position's place in the book.
    pub place: usize,
    /// The time of the last observation, or zero.
    observed: f64,
    /// On each path, the contract as that observation left it. Its barrier has no dates, since this module watches it.
    contracts: Vec<Contract>,
}

impl Histories {
    /// The position at a `place`, today, on so many `paths`.
    pub fn new(place: usize, position: &Position, paths: usize) -> Self {
        let mut contract = position.trade.settled_today().contract;
        barrier_of(&mut contract).into_iter().for_each(|own| own.monitoring = Monitoring::Dates([].into()));
        Self { place, observed: 0.0, contracts: vec![contract; paths] }
    }

    /// Checks the barrier and makes the observation, if either falls at the end of the step that the `paths` have just taken.
    /// `at` gives the position at that `time`.
    pub fn follow<'a>(
        &mut self,
        position: &Position,
        time: f64,
        paths: &Diffusion,
        at: &dyn Fn() -> OnPaths<'a>,
    ) {
        let Contract { product, maturity, .. } = &position.trade.contract;
        let is_watched = |own: &&Barrier| own.dates().is_none_or(|dates| dates.contains(&time));
        let barrier = product.barrier().filter(is_watched).filter(|_| 0.0 < time && time <= *maturity);
        let is_observed = time > 0.0
            && product.note().is_some_and(|note| note.observations.iter().any(|own| own.time == time));
        if barrier.is_none() && !is_observed {
            return;
        }
        let (now, assets) = (at(), paths.spots.len() / self.contracts.len());
        for (path, contract) in self.contracts.iter_mut().enumerate() {
            let is_clear =
                contract.product.barrier().is_some_and(|own| !own.touched) && !contract.product.is_over();
            let Some(barrier) = barrier.filter(|_| is_clear) else { continue };
            let level = now.level(&paths.spots[path * assets..]);
            let reach =
                if barrier.dates().is_none() { Barrier::SHIFT * now.deviation(paths, path) } else { 0.0 };
            if barrier.is_touched_by(level - reach) || barrier.is_touched_by(level + reach) {
                barrier_of(contract).into_iter().for_each(|own| own.touched = true);
            }
        }
        if is_observed {
            for (contract, spots) in self.contracts.iter_mut().zip(paths.spots.chunks_exact(assets)) {
                *contract = later(contract, time - self.observed, now.level(spots));
            }
            self.observed = time;
        }
    }

    /// The paths on which the position may still pay something at `time`. A knock-out's rebate is paid at its touch.
    pub fn alive(&self, time: f64) -> Vec<usize> {
        let is_owed = |contract: &Contract| {
            let mut due = contract.product.note().into_iter().flat_map(|note| &note.due);
            due.any(|&[paid, _]| paid >= time - self.observed - INSTANT)
        };
        let is_alive = |contract: &Contract| time == 0.0 || !contract.product.is_over() || is_owed(contract);
        (0..self.contracts.len()).filter(|&path| is_alive(&self.contracts[path])).collect()
    }

    /// A function that gives what is left of the `position` on a path at `time`.
    pub fn contracts(&self, position: &Position, time: f64) -> impl Fn(usize) -> Contract {
        // The level is no number here, since no observation and no check of the barrier is left for it to decide.
        let aged = position.trade.contract.after(time, &|_| f64::NAN);
        let monitoring = aged.product.barrier().map(|barrier| barrier.monitoring.clone());
        move |path| {
            let mut contract = later(&self.contracts[path], time - self.observed, f64::NAN);
            barrier_of(&mut contract)
                .into_iter()
                .zip(monitoring.clone())
                .for_each(|(own, left)| own.monitoring = left);
            contract
        }
    }
}
