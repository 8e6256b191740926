//! The route for barriers, notes and local volatility: the market on each of a list of dates, with the contract's terms on them.

use super::{Input, Trade};
use crate::contract::{MOMENT, Payout, Pays, Product, Schedule};
use crate::market::Shift;
use crate::number::{Real, Taylor, merge};
use crate::problem::{Fixings, Observed, Stopping, Watched, place_of};

/// A barrier is also watched this many years before an ex-date, since the level jumps on that date.
const BEFORE_EX_DATE: f64 = 1e-6;

impl Trade {
    /// The trade once today's level has decided what it can: a touch, or an observation that falls today.
    pub fn settled_today(&self) -> Self {
        let level = self.contract.level(&self.market.spots);
        Self { contract: self.contract.after(0.0, &|_| level), market: self.market.clone() }
    }

    /// The times, from today to maturity, that any list of dates must hold: observations, fixings and changes of
    /// volatility. With a barrier they also hold each change of a rate or a yield, and both sides of each ex-date.
    pub fn watched_events(&self) -> Vec<f64> {
        let (Self { contract, market }, mut times) = (self, self.events());
        merge(&mut times, contract.product.fixings());
        contract
            .product
            .note()
            .iter()
            .flat_map(|note| &note.observations)
            .for_each(|own| merge(&mut times, &[own.time]));
        if contract.product.barrier().is_some_and(|barrier| !barrier.is_decided()) {
            merge(&mut times, &market.changes_of_carry());
            for &time in
                (0..self.assets()).flat_map(|asset| market.asset_terms(asset)).flat_map(|own| &own.cash.times)
            {
                merge(&mut times, &[(time - BEFORE_EX_DATE).max(0.5 * time), time]);
            }
        }
        times.retain(|&time| time <= contract.maturity);
        // Of two times at one moment the later is kept, so that the list still ends at maturity.
        times.reverse();
        times.dedup_by(|earlier, later| *later - *earlier <= MOMENT && *earlier > 0.0);
        times.reverse();
        times
    }

    /// The logarithm of today's value of one unit of money that the contract pays at `time`.
    pub(crate) fn log_discount_of_payment(&self, time: f64, shift: Shift) -> Taylor<f64> {
        let funding = self.contract.product.note().map_or(0.0, |note| note.funding);
        self.market.log_discount(time, shift) - shift.until(time).times(funding)
    }

    /// What the contract pays at maturity if its barrier is never touched, and if the barrier is touched; and what a
    /// touch pays at once. Once the barrier is decided, both payouts are the one that holds.
    pub(super) fn payouts(&self) -> ([Payout; 2], f64) {
        let (payouts, rebate) = match &self.contract.product {
            Product::Barrier(pays, barrier) => {
                barrier.payouts(Payout::of_option(self.contract.sign, self.contract.strike, *pays))
            }
            Product::Note(note) if !note.observations.is_empty() => {
                (note.payouts().map(|own| own.in_units(1.0, 1.0 / note.notional)), 0.0)
            }
            Product::European(pays) | Product::Asian(pays, _) => {
                let option = Payout::of_option(self.contract.sign, self.contract.schedule().strike, *pays);
                // A gain is zero outside its window, so it needs none.
                let window = if *pays == Pays::Gain { Payout::fixed(0.0).window } else { option.window };
                ([Payout { window, ..option }; 2], 0.0)
            }
            Product::Note(_) | Product::American | Product::Bermudan(_) => ([Payout::fixed(0.0); 2], 0.0),
        };
        match self.contract.product.barrier().filter(|barrier| barrier.is_decided()) {
            Some(barrier) => {
                ([payouts[usize::from(barrier.touched)]; 2], if barrier.touched { rebate } else { 0.0 })
            }
            None => (payouts, rebate),
        }
    }

    /// The trade's problem on `times`, which must hold its [`Self::watched_events`]. If an input is `moved` by a small
    /// step, the problem follows it to first order. The trade must have been [settled](Self::settled_today).
    pub fn watched(&self, times: &[f64], moved: Option<(Input, f64)>) -> Watched {
        let Stopping { payoff, powers, correlation, mut dates, local, .. } = self.stopping(times, moved);
        dates.iter_mut().zip(times).for_each(|(date, &time)| date.time = time);
        let (product, (payouts, rebate)) = (&self.contract.product, self.payouts());
        let discount = |time: f64| {
            let discount = self.log_discount_of_payment(time, Input::shift(moved)).exp();
            discount.value + discount.slope
        };
        let place = |time: f64| place_of(&dates, time).unwrap_or(dates.len() - 1);
        let (mut observations, mut certain, mut settlement) = (Vec::new(), 0.0, 0.0);
        if let Some(note) = product.note() {
            observations.extend(note.observations.iter().enumerate().map(|(at, own)| Observed {
                date: place(own.time),
                discount: discount(own.time + note.settlement),
                coupon: note.notional * (own.coupon + if at == 0 { note.missed } else { 0.0 }),
                coupon_level: own.coupon_level,
                call_level: own.call_level,
                call_pays: note.notional * (1.0 + own.premium),
            }));
            certain = note.due.iter().map(|&[time, amount]| note.notional * amount * discount(time)).sum();
            settlement = note.settlement;
        }
        // A barrier that has been touched pays its rebate now.
        let barrier = product.barrier().filter(|barrier| !barrier.is_decided()).cloned();
        let (rebate, certain) = if barrier.is_some() { (rebate, certain) } else { (0.0, certain + rebate) };
        let fixings = product.average().map(|_| {
            let Schedule { times, shares, strike } = self.contract.schedule();
            // An option's strike has taken in what is already fixed. A note has no strike.
            let known = if product.note().is_some() { -strike } else { 0.0 };
            Fixings { known, dates: times.into_iter().map(place).zip(shares).collect() }
        });
        Watched {
            payoff,
            powers,
            correlation,
            barrier,
            rebate,
            observations,
            memory: product.note().is_some_and(|note| note.memory),
            payouts,
            discount: discount(self.contract.maturity + settlement),
            fixings,
            certain,
            size: self.size(),
            local,
            dates,
        }
    }
}
