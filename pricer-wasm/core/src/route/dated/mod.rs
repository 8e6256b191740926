//! The route for averages, curves, cash dividends and quanto assets.
//!
//! Each asset at each fixing is one lognormal, and `pools` merges neighbouring ones into terms. Time is
//! cut into steps on which every volatility is constant. A term's *exposure* to a step is the part of
//! that step's log return which its own holds: 1 before its first fixing, and 0 after its last.

mod greeks;
mod legs;
mod pools;

pub use legs::{Leg, Steps};

use super::Trade;
use crate::contract::Schedule;
use crate::fields::MAX_ASSETS;
use crate::market::Shift;
use crate::number::{dot, variance_along};
use crate::problem::{DIGITAL_ERROR, LognormalSum};
use pools::{Fixings, Pooling, Term};

pub struct Dated<'a> {
    trade: &'a Trade,
    schedule: Schedule,
    steps: Steps,
    legs: Vec<Leg>,
    /// Each spot less its cash dividends up to maturity.
    pub risky_spots: Vec<f64>,
    terms: Vec<Term>,
    /// Each term's exposures, up to its last step.
    exposures: Vec<Vec<f64>>,
    /// Each exposure times the step's standard deviation.
    loadings: Vec<Vec<f64>>,
    discount: f64,
    /// The most that the pooling of fixings may have moved the price.
    pub error_bar: f64,
}

impl<'a> Dated<'a> {
    /// Pools the fixings as far as an error bar of `allowed` lets them be.
    pub fn new(trade: &'a Trade, allowed: f64) -> Self {
        let (Trade { contract, market }, assets) = (trade, 0..trade.assets());
        let schedule = contract.schedule();
        let mut dated = Self {
            trade,
            steps: Steps::new(market, &schedule.times),
            schedule,
            legs: Vec::new(),
            risky_spots: assets.clone().map(|asset| market.risky_spot(asset, contract.maturity)).collect(),
            terms: Vec::new(),
            exposures: Vec::new(),
            loadings: Vec::new(),
            discount: market.log_discount(contract.maturity, Shift::default()).value.exp(),
            error_bar: 0.0,
        };
        dated.legs = assets.map(|asset| dated.leg(asset, Shift::default())).collect();
        dated.find_terms(allowed);
        dated.find_loadings();
        dated
    }

    /// The option, with a term for each of the pools' terms.
    pub fn sum(&self) -> LognormalSum {
        let (n, mut sum) = (self.terms.len(), LognormalSum::filled(self.terms.len(), 0.0));
        (sum.sign, sum.strike) = (self.trade.contract.sign, self.strike());
        for (k, term) in self.terms.iter().enumerate() {
            sum.amounts[k] = self.amount(term.asset, term.first) * term.forward;
            for l in 0..=k {
                let entry = self.correlation(k, l) * self.overlap(k, l);
                (sum.covariance[k * n + l], sum.covariance[l * n + k]) = (entry, entry);
            }
        }
        sum.orient();
        sum
    }

    fn leg(&self, asset: usize, shift: Shift) -> Leg {
        let Trade { contract, market } = self.trade;
        Leg::new(market, asset, (&self.schedule.times, contract.maturity), &self.steps, shift)
    }

    /// Today's value of each unit of an asset's price at a fixing.
    fn amount(&self, asset: usize, fixing: usize) -> f64 {
        self.discount * self.trade.contract.units(asset) * self.schedule.shares[fixing]
    }

    /// The strike, discounted, and less all that is certain of the level.
    fn strike(&self) -> f64 {
        let mut strike = self.discount * self.schedule.strike;
        for (asset, leg) in self.legs.iter().enumerate() {
            strike -= leg
                .escrows
                .iter()
                .enumerate()
                .map(|(at, escrow)| self.amount(asset, at) * escrow.value)
                .sum::<f64>();
        }
        strike
    }

    /// The correlation between two terms' assets.
    fn correlation(&self, k: usize, l: usize) -> f64 {
        self.trade.market.correlation.entries()[self.terms[k].asset * self.legs.len() + self.terms[l].asset]
    }

    /// The covariance that two terms would have if their assets moved as one.
    #[inline]
    fn overlap(&self, k: usize, l: usize) -> f64 {
        let (left, right) = (&self.loadings[k], &self.loadings[l]);
        if left.is_empty() || right.is_empty() { 0.0 } else { dot(left, right) }
    }

    fn find_terms(&mut self, allowed: f64) {
        let (shares, n) = (&self.schedule.shares, self.legs.len());
        let assets: Vec<Fixings> = self.legs.iter().map(|leg| Fixings::new(leg, &self.steps)).collect();
        let even = shares.iter().take_while(|&&share| share == shares[0]).count();
        let mut pools = vec![0..even, even..shares.len()];
        if even > 2 {
            let sizes: Vec<f64> = (0..n).map(|asset| self.amount(asset, 0).abs()).collect();
            let pooling = Pooling { assets: &assets, sizes: &sizes, deviation: self.deviation() };
            let scale = if self.trade.contract.product.is_digital() {
                DIGITAL_ERROR * self.discount / pooling.deviation
            } else {
                1.0
            };
            self.error_bar =
                scale * pooling.refine(&mut pools, allowed / scale, (MAX_ASSETS / n).div_ceil(2));
        }
        for (asset, fixings) in assets.iter().enumerate() {
            pools.iter().for_each(|pool| fixings.add_terms(asset, pool.clone(), &mut self.terms));
        }
    }

    /// The sum's first-order standard deviation, in today's money. It is never quite zero.
    fn deviation(&self) -> f64 {
        let (mut held, mut risks) = (vec![0.0; self.legs.len()], vec![0.0; self.legs.len()]);
        let (mut variance, mut fixings) = (0.0, self.steps.before.iter().enumerate().rev().peekable());
        for step in (0..self.steps.ends.len()).rev() {
            while let Some((at, _)) = fixings.next_if(|(_, before)| **before > step) {
                for (asset, leg) in self.legs.iter().enumerate() {
                    held[asset] += self.amount(asset, at) * leg.forwards[at].value;
                }
            }
            for ((risk, held), leg) in risks.iter_mut().zip(&held).zip(&self.legs) {
                *risk = held * leg.vols[step][1].value;
            }
            let length = self.steps.length(step, Shift::default()).value;
            variance += length * variance_along(self.trade.market.correlation.entries(), &risks);
        }
        variance.max(1e-200).sqrt()
    }

    fn find_loadings(&mut self) {
        let roots: Vec<f64> = (0..self.steps.ends.len())
            .map(|step| self.steps.length(step, Shift::default()).value.sqrt())
            .collect();
        for term in &self.terms {
            let (mut exposures, mut left) = (Vec::new(), 1.0);
            for (&before, part) in self.steps.before[term.first..].iter().zip(&term.mix) {
                exposures.resize(before, left);
                left -= part;
            }
            let steps = exposures.iter().zip(&self.legs[term.asset].vols).zip(&roots);
            self.loadings
                .push(steps.map(|((exposure, [_, vol]), root)| exposure * vol.value * root).collect());
            self.exposures.push(exposures);
        }
    }
}
