//! A group of paths: reprices the book on each, date after date.

use super::dated::OnPaths;
use super::diffusion::Diffusion;
use super::histories::Histories;
use super::joint::{Dependence, JointMarket};
use super::settings::{INSTANT, Settings};
use crate::book::{Book, Position};
use crate::risk::repricing::{MovedMarkets, whole};
use pricer_core::contract::Contract;
use pricer_core::error::{Figure, Result};
use pricer_core::number::add_scaled;
use pricer_core::pricer::{BatchResult, Column, Correlations, Pricer, Request, Source, Tolerance};
use pricer_core::remark::Remark;
use pricer_core::route::{Plan, Trade};

/// With no tolerance given, a note, a barrier option or an American option has this one on a path. The method that would
/// meet a narrower one where the network does not would take far longer than all the rest.
const PATH_TOLERANCE: f64 = 3e-3;

/// The move to one date.
pub struct Step<'a> {
    /// The pricer for most options, and that for options whose prices need paths of their own.
    pub pricers: &'a [Pricer; 2],
    pub settings: &'a Settings,
    pub book: &'a Book,
    /// The trades that have ended, but may still have a payment to make.
    pub ended: &'a [Position],
    pub market: &'a JointMarket,
    /// Years from today.
    pub time: f64,
    /// The chance of a default within the step, times the share of a claim that is then lost.
    pub loss_share: f64,
}

impl Step<'_> {
    /// What the trades that have ended still owe on the step's date, in that date's money and in today's.
    fn owed(&self) -> [f64; 2] {
        let mut owed = [0.0; 2];
        for held in self.ended {
            let discount = |time: f64| held.trade.market.log_discount(time, Default::default()).value.exp();
            let due = held
                .trade
                .contract
                .product
                .note()
                .into_iter()
                .flat_map(|note| note.due.iter().map(|own| [own[0], note.notional * own[1]]));
            let worth: f64 = due
                .filter(|[time, _]| time + INSTANT > self.time)
                .map(|[time, amount]| held.weight() * amount * discount(time))
                .sum();
            owed = [owed[0] + worth / discount(self.time), owed[1] + worth];
        }
        owed
    }

    /// The request for an option that has a network, on `count` paths; and whether each price is one of many.
    fn request_for(&self, count: usize) -> Result<(Request, bool)> {
        let mut request = self.settings.request;
        let is_one_of_many = count > 1 && request.method.takes_network();
        if is_one_of_many {
            request.tolerance = Some(request.tolerance.map_or(Tolerance::new(PATH_TOLERANCE), Ok)?);
        }
        Ok((request, is_one_of_many))
    }
}

pub struct Paths {
    assets: Diffusion,
    /// The steps of the timeline that have been taken.
    taken: usize,
    /// For each position with an average, each path's sum of the fixings so far.
    fixed: Vec<(usize, Vec<f64>)>,
    /// For each note and barrier option, each path's past.
    histories: Vec<Histories>,
    /// For each position that is an American option, the paths on which it has not been exercised.
    unexercised: Vec<(usize, Vec<usize>)>,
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
    /// The paths on which these `assets` start today.
    pub fn new(book: &Book, assets: Diffusion) -> Self {
        let count = assets.paths.len();
        let [exposures, discounted, losses] = [(); 3].map(|()| vec![0.0; count]);
        let averaged = book
            .positions()
            .iter()
            .enumerate()
            .filter(|(_, held)| held.trade.contract.product.average().is_some());
        let watched = book
            .positions()
            .iter()
            .enumerate()
            .filter(|(_, held)| matches!(held.trade.plan(), Plan::Watched));
        let early =
            book.positions().iter().enumerate().filter(|(_, held)| matches!(held.trade.plan(), Plan::Early));
        Self {
            unexercised: early.map(|(place, _)| (place, (0..count).collect())).collect(),
            histories: watched.map(|(place, held)| Histories::new(place, held, count)).collect(),
            assets,
            taken: 0,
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
        let [owed, discounted] = step.owed();
        self.exposures.fill(owed);
        self.discounted.fill(discounted);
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
                self.exposures[path] += position.weight() * price;
                self.discounted[path] += position.weight() * price * discount;
            }
        }
        self.exposures.iter_mut().chain(&mut self.discounted).for_each(|value| *value = value.max(0.0));
        add_scaled(&mut self.losses, step.loss_share, &self.discounted);
        Ok(())
    }

    /// Moves the assets to the step's date, by way of every stop of the timeline.
    fn advance(&mut self, &Step { book, market, settings, time, .. }: &Step) {
        while let Some(stop) = market.steps.get(self.taken).map(|step| step.end).filter(|&end| end <= time) {
            self.assets.advance(market, settings, self.taken);
            self.taken += 1;
            for histories in &mut self.histories {
                let position = &book.positions()[histories.place];
                histories.follow(position, stop, &self.assets, &|| OnPaths::new(position, market, stop));
            }
            for (place, fixed) in &mut self.fixed {
                let position = &book.positions()[*place];
                let times = position.trade.contract.product.fixings().iter();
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
        let count = if step.time == 0.0 && step.market.is_certain() { 1 } else { self.losses.len() };
        let (trade, has_expired) = (&position.trade, position.trade.contract.maturity - step.time < INSTANT);
        let pays = |contract: &Contract, spots: &[f64]| contract.pays(contract.level(spots));
        let in_columns = match trade.plan() {
            Plan::Flat => Some(self.moved_markets(position, step, count)),
            Plan::Watched => return self.reprice_watched(place, position, step, count),
            Plan::Early => return self.reprice_american(place, position, step, count),
            Plan::Dated | Plan::Smiles | Plan::Local => None,
        };
        if let Some(moved) = in_columns {
            if has_expired {
                return Ok(moved
                    .spots
                    .chunks_exact(trade.assets())
                    .map(|spots| pays(&trade.contract, spots))
                    .collect());
            }
            if let Some(found) =
                moved.with_batch(trade, |batch| step.pricers[0].batch(batch, step.settings.request, false))
            {
                return Ok(self.counted(whole(found?)?));
            }
        }
        let at = self.fixed.binary_search_by_key(&place, |(place, _)| *place);
        let now = OnPaths::new(position, step.market, step.time);
        let (contracts, markets) =
            (now.contracts(at.map_or(&[][..], |at| &self.fixed[at].1)), now.markets(&self.assets));
        let trades = move |path| Ok(Trade { contract: contracts(path), market: markets(path)? });
        if has_expired {
            return (0..count)
                .map(|path| trades(path).map(|left| pays(&left.contract, &left.market.spots)))
                .collect();
        }
        // Today one price serves every path, so its error would not cancel.
        let pricer = &step.pricers[usize::from(trade.is_local() && step.time > 0.0)];
        let found = whole(pricer.each(trade.assets(), count, &trades, step.settings.request))?;
        drop(trades);
        Ok(self.counted(found))
    }

    /// The prices of a note or a barrier option on the first `count` paths. It is worth nothing where it has ended.
    fn reprice_watched(
        &mut self,
        place: usize,
        position: &Position,
        step: &Step,
        count: usize,
    ) -> Result<Vec<f64>> {
        let histories = &self.histories[self.histories.partition_point(|own| own.place < place)];
        let (mut alive, now) = (histories.alive(step.time), OnPaths::new(position, step.market, step.time));
        alive.retain(|&path| path < count);
        let (request, is_one_of_many) = step.request_for(count)?;
        let found = {
            let (contracts, markets) = (histories.contracts(position, step.time), now.markets(&self.assets));
            let trades =
                |row: usize| Ok(Trade { contract: contracts(alive[row]), market: markets(alive[row])? });
            whole(step.pricers[usize::from(is_one_of_many)].each(
                position.assets.len(),
                alive.len(),
                &trades,
                request,
            ))?
        };
        let mut prices = vec![0.0; count];
        alive.into_iter().zip(self.counted(found)).for_each(|(path, price)| prices[path] = price);
        Ok(prices)
    }

    /// The prices of an American option on the first `count` paths. On a path where it is worth no more than its payoff, it is
    /// exercised, and is worth nothing on later dates.
    fn reprice_american(
        &mut self,
        place: usize,
        position: &Position,
        step: &Step,
        count: usize,
    ) -> Result<Vec<f64>> {
        let at = self.unexercised.partition_point(|own| own.0 < place);
        let (mut alive, now) =
            (std::mem::take(&mut self.unexercised[at].1), OnPaths::new(position, step.market, step.time));
        let (priced, contract) =
            (&alive[..alive.partition_point(|&path| path < count)], now.contracts(&[])(0));
        let (mut prices, mut is_kept) = (vec![0.0; count], vec![true; count]);
        let found = {
            let markets = now.markets(&self.assets);
            let trades = |row: usize| Ok(Trade { contract: contract.clone(), market: markets(priced[row])? });
            whole(step.pricers[0].each(
                position.assets.len(),
                priced.len(),
                &trades,
                step.request_for(count)?.0,
            ))?
        };
        for (&path, price) in priced.iter().zip(self.counted(found)) {
            let pays = contract.pays(now.level(&self.assets.spots[path * step.market.assets.len()..]));
            (prices[path], is_kept[path]) = (price, pays == 0.0 || price > pays * (1.0 + 1e-12));
        }
        alive.retain(|&path| is_kept[path.min(count - 1)]);
        self.unexercised[at].1 = alive;
        Ok(prices)
    }

    /// The position's market on the first `count` paths, as a batch's columns.
    fn moved_markets(&self, position: &Position, step: &Step, count: usize) -> MovedMarkets<'_> {
        let (Diffusion { spots, vols, correlations, .. }, assets) = (&self.assets, position.assets.len());
        let held = |all: &[f64], count: usize| {
            let mut held = vec![0.0; count * assets];
            for (held, path) in held.chunks_exact_mut(assets).zip(all.chunks_exact(step.market.assets.len()))
            {
                held.iter_mut().zip(&position.assets).for_each(|(value, &asset)| *value = path[asset]);
            }
            held
        };
        MovedMarkets {
            elapsed: vec![step.time],
            spots: held(spots, count),
            vols: held(vols, if step.market.is_certain() { 1 } else { count }),
            correlation: match step.market.dependence {
                Dependence::Known(_) => Correlations::Shared(position.trade.market.correlation.clone()),
                Dependence::Drawn(_) => Correlations::Each(Column::with_steps(correlations, (1, 0))),
            },
        }
    }

    /// The prices, once it is noted how they were found.
    fn counted(&mut self, found: BatchResult) -> Vec<f64> {
        self.by_reference += found.sources.iter().filter(|&&by| by == Some(Source::Reference)).count() as u64;
        self.missed_tolerance |= found.notes.iter().any(|&(_, note)| note == Remark::ToleranceMissed);
        found.prices
    }
}
