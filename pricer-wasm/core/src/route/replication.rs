//! A barrier option or a note that is only a bond and European options.

use super::Trade;
use crate::contract::{Contract, MOMENT, Payoff, Pays, Product};
use crate::market::Shift;
use crate::number::{Real, Taylor};
use std::sync::Arc;

/// A payment that depends on the level at one time: an amount of money, and European options that expire then.
#[derive(Default)]
pub struct Replica {
    /// The amount of money, not discounted.
    pub cash: f64,
    /// Each option, with the number held.
    pub options: Vec<(Contract, f64)>,
}

/// A payment of a contract that needs no paths.
pub struct Payment {
    /// What is paid.
    pub replica: Replica,
    /// The time at which the level is read.
    pub fixed: f64,
    /// The time at which the money is paid.
    pub paid: f64,
}

/// The whole of a contract that needs no paths.
#[derive(Default)]
pub struct Replication {
    /// All that the contract pays.
    pub payments: Vec<Payment>,
    /// For a note, a payment of one on each of its outcomes: each observation's coupon, the call at maturity, and a loss.
    pub outcomes: Vec<(Replica, f64)>,
}

impl Trade {
    /// The trade as a bond and European options, if it is no more than those and they are quicker to price than paths
    /// are. The trade must have been [settled](Self::settled_today).
    pub fn replication(&self) -> Option<Replication> {
        let (Contract { product, maturity, payoff, .. }, (payouts, rebate)) =
            (&self.contract, self.payouts());
        let barrier = product.barrier().filter(|barrier| !barrier.is_decided());
        let has_ended =
            *maturity <= MOMENT || product.note().is_some_and(|note| note.observations.is_empty());
        let needs_paths =
            self.is_local() && !has_ended && (self.only_surface().is_none() || product.average().is_some());
        if needs_paths || barrier.is_some_and(|barrier| barrier.dates() != Some(&[*maturity])) {
            return None;
        }
        let is_touched = |level: f64| barrier.is_some_and(|barrier| barrier.is_touched_by(level));
        let mut breaks = Vec::from_iter(payouts.iter().flat_map(|payout| payout.breaks(self.size())));
        breaks.extend(barrier.iter().flat_map(|barrier| barrier.levels));
        let repaid = |level: f64| {
            payouts[usize::from(is_touched(level))].at(level) + rebate * f64::from(is_touched(level))
        };
        let cash = |cash: f64, paid: f64| Payment {
            replica: Replica { cash, options: Vec::new() },
            fixed: 0.0,
            paid,
        };
        let mut found = Replication::default();
        let Some(note) = product.note() else {
            let replica = self.replica(*maturity, false, breaks, &repaid);
            found.payments.push(Payment { replica, fixed: *maturity, paid: *maturity });
            found.payments.extend(barrier.is_none().then(|| cash(rebate, 0.0)));
            return Some(found);
        };
        found.payments.extend(note.due.iter().map(|&[time, amount]| cash(note.notional * amount, time)));
        let Some((last, earlier)) = note.observations.split_last() else { return Some(found) };

        // An earlier coupon's digital would see the cash dividends up to its own date alone, and a digital on the best
        // or the worst of three assets takes longer than all the paths do.
        let has_earlier_digitals = earlier.iter().any(|own| own.coupon_level.is_normal());
        let has_cash = (0..self.assets())
            .flat_map(|asset| self.market.asset_terms(asset))
            .any(|own| !own.cash.times.is_empty());
        let is_slow = payoff.is_extreme() && self.assets() > 2;
        let sees_last_level = barrier.is_some() || last.call_level.is_finite();
        if earlier.iter().any(|own| own.call_level.is_finite())
            || has_earlier_digitals && (note.memory || has_cash || is_slow)
            || note.average.is_some() && (sees_last_level || *payoff != Payoff::Arithmetic)
        {
            return None;
        }
        let from = |time: f64, edge: f64, amount: f64| {
            self.replica(time, false, vec![edge], &|level| amount * f64::from(level >= edge))
        };
        for (at, own) in note.observations.iter().enumerate() {
            let replica = from(
                own.time,
                own.coupon_level,
                note.notional * (own.coupon + if at == 0 { note.missed } else { 0.0 }),
            );
            found.payments.push(Payment { replica, fixed: own.time, paid: own.time + note.settlement });
            found.outcomes.push((from(own.time, own.coupon_level, 1.0), own.time));
        }
        breaks.push(last.call_level);
        let redeemed = |level: f64| {
            if level >= last.call_level { note.notional * (1.0 + last.premium) } else { repaid(level) }
        };
        let is_lost = |level: f64| f64::from(redeemed(level) < note.notional * (1.0 - 1e-12));
        found.outcomes.push((from(*maturity, last.call_level, 1.0), *maturity));
        found.outcomes.push((self.replica(*maturity, true, breaks.clone(), &is_lost), *maturity));
        let replica = self.replica(*maturity, true, breaks, &redeemed);
        found.payments.push(Payment { replica, fixed: *maturity, paid: maturity + note.settlement });
        Some(found)
    }

    /// Today's value of one unit of a `payment`'s money, and the factor on the price of each of its options.
    pub fn payment_factors(&self, payment: &Payment, shift: Shift) -> [Taylor<f64>; 2] {
        let paid = self.log_discount_of_payment(payment.paid, shift);
        [paid.exp(), (paid - self.market.log_discount(payment.fixed, shift)).exp()]
    }

    /// The money and the options that pay `pays(level)` at `time`. That function is a straight line between any two of
    /// the `breaks`. The options see the contract's average, if it has one and the payment `may_average`.
    fn replica(
        &self,
        time: f64,
        may_average: bool,
        mut breaks: Vec<f64>,
        pays: &dyn Fn(f64) -> f64,
    ) -> Replica {
        let (unit, is_signed) =
            (self.contract.level(&self.market.spots).abs().max(1e-100), self.contract.is_spread());
        breaks.retain(|&level| level.is_finite() && (level > 0.0 || is_signed));
        breaks = crate::number::sorted(&breaks);
        breaks.dedup_by(|later, earlier| *later - *earlier <= 1e-9 * later.abs());
        let (lowest, highest) =
            (breaks.first().copied().unwrap_or(unit), breaks.last().copied().unwrap_or(0.0));
        let first = if is_signed { lowest - unit - lowest.abs() } else { 0.0 };
        let ends = [&[first], &breaks[..], &[highest + unit + highest.abs()]].concat();
        // Each piece's slope, and a level on it with the payment there.
        let piece = |ends: &[f64]| {
            let [near, far] = [0.25, 0.75].map(|share| ends[0] + share * (ends[1] - ends[0]));
            [(pays(far) - pays(near)) / (far - near), near, pays(near)]
        };
        let pieces = Vec::from_iter(ends.windows(2).map(piece));
        let on = |[slope, level, paid]: [f64; 3], at: f64| paid + slope * (at - level);
        // The money is what a level piece pays. Puts make up the pieces below that one, and calls those above it.
        let anchor =
            (0..pieces.len()).min_by_key(|&at| (pieces[at][0] != 0.0, pieces[at][2] != 0.0)).unwrap_or(0);
        let pivot = breaks.first().copied().unwrap_or(unit);
        let mut legs =
            vec![(1.0, Pays::Gain, pivot, pieces[anchor][0]), (-1.0, Pays::Gain, pivot, -pieces[anchor][0])];
        for (at, (&strike, sides)) in breaks.iter().zip(pieces.windows(2)).enumerate() {
            let (sign, [below, above]) =
                (if at < anchor { -1.0 } else { 1.0 }, [0, 1].map(|side| on(sides[side], strike)));
            let significant =
                |change: f64, scale: f64| if change.abs() > 1e-7 * scale { change } else { 0.0 };
            let bend = significant(sides[1][0] - sides[0][0], sides[1][0].abs());
            let jump = significant(above - below, sides[0][2].abs() + sides[1][2].abs());
            legs.extend([(sign, Pays::Gain, strike, bend), (sign, Pays::One, strike, sign * jump)]);
        }
        let average = self.contract.product.average().filter(|_| may_average);
        let option = |(sign, pays, strike, quantity): (f64, Pays, f64, f64)| {
            let product =
                average.map_or(Product::European(pays), |own| Product::Asian(pays, Arc::new(own.clone())));
            (Contract { sign, product, strike, maturity: time, ..self.contract.clone() }, quantity)
        };
        Replica {
            cash: on(pieces[anchor], pivot),
            options: legs.into_iter().filter(|leg| leg.3 != 0.0).map(option).collect(),
        }
    }
}
