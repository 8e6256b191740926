//! The term sheet that a note's model was trained for, and whether a contract is that one some time on.

use super::MAX_ASSETS;
use crate::contract::{Barrier, Contract, Observation, Payoff, Payout, Product};
use crate::error::{ErrorKind::Limit, ErrorKind::Unsupported, Result};
use crate::route::Trade;
use serde::{Deserialize, Serialize};

/// Two dates are the same if they are within this many years, so that times may be rounded to four decimals.
pub(super) const SAME_DATE: f64 = 1.5e-4;

/// The most dates on which a note may be observed.
const MAX_OBSERVATIONS: usize = 400;

/// A barrier with at most this many dates is watched on each. With more it is watched always, at a shifted level.
const MOST_SINGLE_DATES: usize = 64;

/// The dates of a barrier that is watched always lie at most this many times their mean spacing apart.
const LONGEST_GAP: f64 = 4.0;

/// A barrier as it was on the day of training.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Watch {
    /// See [`Barrier::levels`].
    pub levels: [f64; 2],
    /// What a touch pays at once.
    pub rebate: f64,
    /// The times at which the barrier is watched. `None` stands for every time.
    pub dates: Option<Vec<f64>>,
}

/// A note or a barrier option as it was on the day of training. Times are years from that day.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Terms {
    /// How the assets make up the level.
    pub payoff: Payoff,
    /// See [`Contract::weights`].
    pub weights: Vec<f64>,
    /// Years to expiry.
    pub maturity: f64,
    /// The amount that is the network's unit of money: an option's size, or 1 for the shares of a note's notional.
    pub money: f64,
    /// A note's observations. A barrier option has none.
    pub observations: Vec<Observation>,
    /// Whether a coupon that is paid brings the missed ones with it.
    pub memory: bool,
    /// Years from each observation to its payment.
    pub settlement: f64,
    /// What is paid at maturity if the barrier is never touched, and if it is.
    pub payouts: [Payout; 2],
    /// The barrier, if there is one.
    pub barrier: Option<Watch>,
}

/// A contract's payouts while its barrier is undecided, and what a touch pays at once.
fn payouts(contract: &Contract) -> Option<([Payout; 2], f64)> {
    match &contract.product {
        Product::Barrier(pays, barrier) => {
            Some(barrier.payouts(Payout::of_option(contract.sign, contract.strike, *pays)))
        }
        Product::Note(note) => Some((note.payouts(), 0.0)),
        Product::European(_) | Product::Asian(..) | Product::American | Product::Bermudan(_) => None,
    }
}

/// Whether two lists hold the same numbers, but for rounding.
fn are_same(ours: &[f64], theirs: &[f64]) -> bool {
    let is_same = |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= 1e-9 * a.abs().min(b.abs());
    ours.len() == theirs.len() && ours.iter().zip(theirs).all(is_same)
}

fn numbers(payout: &Payout) -> [f64; 9] {
    let Payout { base, participation, above, gearing, strike, floor, cap, window: [from, to] } = *payout;
    [base, participation, above, gearing, strike, floor, cap, from, to]
}

impl Terms {
    /// The terms of a `trade`, or why no network can be trained for it.
    pub fn of(trade: &Trade) -> Result<Self> {
        let Contract { product, payoff, weights, maturity, .. } = &trade.contract;
        let Some((payouts, rebate)) = payouts(&trade.contract) else {
            let cause = "the option is no note, and has no barrier";
            return Err(Unsupported.at("kind", cause, "price it with the default models"));
        };
        let note = product.note();
        let observations = note.map_or(Vec::new(), |note| note.observations.clone());
        let most = |what: &str, count: usize, most: usize| {
            (count > most)
                .then(|| (format!("there are {count} {what}"), format!("a network takes up to {most}")))
        };
        let watch = |own: &Barrier| Watch { levels: own.levels, rebate, dates: own.dates().map(Vec::from) };
        let terms = Self {
            payoff: *payoff,
            weights: weights.clone(),
            maturity: *maturity,
            money: note.map_or(trade.size(), |_| 1.0),
            observations,
            memory: note.is_some_and(|note| note.memory),
            settlement: note.map_or(0.0, |note| note.settlement),
            payouts,
            barrier: product.barrier().map(watch),
        };
        let limits = [
            ("spots", most("assets", weights.len(), MAX_ASSETS)),
            ("observations", most("observations", terms.observations.len(), MAX_OBSERVATIONS)),
            ("barrier", most("unevenly spaced barrier dates", terms.single_dates().len(), MAX_OBSERVATIONS)),
        ];
        if let Some((field, (cause, remedy))) = limits.into_iter().find_map(|own| Some((own.0, own.1?))) {
            return Err(Limit.at(field, cause, remedy));
        }
        let unsupported = [
            (product.average().is_some(), "average", "a note with an average", "price it by paths"),
            (weights.contains(&0.0), "weights", "an asset with a weight of 0", "leave the asset out"),
            (*maturity < 0.01, "maturity", "a maturity below 0.01 years", "price it by paths"),
        ];
        match unsupported.into_iter().find(|own| own.0) {
            Some((_, field, what, remedy)) => {
                Err(Unsupported.at(field, format!("no network is trained for {what}"), remedy))
            }
            None => Ok(terms),
        }
    }

    /// Whether the lists have lengths and an order that the localisation can work with.
    pub(super) fn is_sound(&self) -> bool {
        let times = Vec::from_iter(self.observations.iter().map(|own| own.time));
        let rise = |times: &[f64]| {
            times.is_sorted() && times.iter().all(|time| (0.0..=self.maturity).contains(time))
        };
        (1..=MAX_ASSETS).contains(&self.weights.len())
            && (1e-3..=1e3).contains(&self.maturity)
            && self.money > 0.0
            && rise(&times)
            && self.barrier.iter().flat_map(|own| &own.dates).all(|dates| rise(dates))
            && times.len().max(self.single_dates().len()) <= MAX_OBSERVATIONS
    }

    /// The years between the dates of a barrier that is taken to be watched always. Zero if it truly is.
    pub(super) fn spacing(&self) -> Option<f64> {
        let Some(dates) = &self.barrier.as_ref()?.dates else { return Some(0.0) };
        let (spacing, mut before) = (self.maturity / dates.len() as f64, 0.0);
        let is_near = |&time: &f64| time - std::mem::replace(&mut before, time) <= LONGEST_GAP * spacing;
        (dates.len() > MOST_SINGLE_DATES && dates.iter().chain([&self.maturity]).all(is_near))
            .then_some(spacing)
    }

    /// The barrier's dates, if it is watched on each singly.
    pub(super) fn single_dates(&self) -> &[f64] {
        let dates = self.barrier.as_ref().and_then(|own| own.dates.as_deref());
        dates.filter(|_| self.spacing().is_none()).unwrap_or_default()
    }

    /// Whether `contract` is these terms some time on. Its notional, its initial levels and its missed coupons are free.
    /// `spacing` is [`Self::spacing`].
    pub(super) fn are_those_of(&self, contract: &Contract, spacing: Option<f64>) -> bool {
        let (product, elapsed) = (&contract.product, self.maturity - contract.maturity);
        let Some((payouts, rebate)) = payouts(contract) else { return false };
        let observations = product.note().map_or(&[][..], |note| &note.observations);
        let has_same_dates = |ours: &mut dyn ExactSizeIterator<Item = f64>,
                              theirs: &mut dyn ExactSizeIterator<Item = f64>| {
            let Some(past) = ours.len().checked_sub(theirs.len()) else { return false };
            ours.take(past).all(|time| time <= elapsed + SAME_DATE)
                && ours.zip(theirs).all(|(ours, theirs)| (ours - elapsed - theirs).abs() <= SAME_DATE)
        };
        let amounts = |own: &Observation| [own.coupon, own.coupon_level, own.call_level, own.premium];
        let has_same_barrier = |(ours, theirs): (&Watch, &Barrier)| {
            let is_as_often = |spacing: f64| {
                let ends = theirs.dates().and_then(|dates| Some((*dates.first()?, *dates.last()?)));
                theirs.spacing().is_some_and(|own| (own - spacing).abs() <= 0.05 * spacing)
                    && ends.is_none_or(|(first, last)| first.max(contract.maturity - last) <= 1.5 * spacing)
            };
            let is_watched_alike = spacing.is_some_and(is_as_often)
                || ours.dates.as_ref().zip(theirs.dates()).is_some_and(|(ours, theirs)| {
                    has_same_dates(&mut ours.iter().copied(), &mut theirs.iter().copied())
                });
            are_same(&ours.levels, &theirs.levels) && are_same(&[ours.rebate], &[rebate]) && is_watched_alike
        };
        elapsed >= -SAME_DATE
            && self.payoff == contract.payoff
            && are_same(&self.weights, &contract.weights)
            && self
                .payouts
                .iter()
                .zip(&payouts)
                .all(|(ours, theirs)| are_same(&numbers(ours), &numbers(theirs)))
            && product.average().is_none()
            && product.note().is_some() != self.observations.is_empty()
            && product.note().is_none_or(|note| {
                note.memory == self.memory && (note.settlement - self.settlement).abs() <= SAME_DATE
            })
            && has_same_dates(
                &mut self.observations.iter().map(|own| own.time),
                &mut observations.iter().map(|own| own.time),
            )
            && (self.observations.iter().rev().zip(observations.iter().rev()))
                .all(|(ours, theirs)| are_same(&amounts(ours), &amounts(theirs)))
            && self.barrier.is_some() == product.barrier().is_some()
            && self.barrier.as_ref().zip(product.barrier()).is_none_or(has_same_barrier)
    }
}
