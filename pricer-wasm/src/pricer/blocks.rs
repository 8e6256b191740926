//! A batch's fast path: checks, reduction, network, Black's formula and Greeks, all in lanes.
//!
//! A row whose bar is too wide is split, and its parts take the lanes in turn. Rows that fail the
//! checks, have a closed form or need the reference pricer are left to be priced one at a time.

use super::block::Block;
use super::methods::in_parts;
use super::valuation::{Finding, LEAST_TIME_VALUE};
use super::{Allowance, Batch, BatchResult, Greeks, Source};
use crate::formula::{Sensitivities, implied_deviation};
use crate::model::market::{Estimate, Evaluator, MarketNetwork};
use crate::number::{Float, Kernel, Lanes, Real};
use crate::option::{Reduced, Terms};
use std::ops::Range;

/// The rows of a batch to price, and where their results go.
pub(super) struct Blocks<'a> {
    pub network: &'a MarketNetwork,
    /// As shares of each row's size.
    pub allowance: Allowance,
    pub batch: &'a Batch<'a>,
    pub rows: Range<usize>,
    /// Whether all rows have the same shares and covariance.
    pub one_basket: bool,
    pub result: &'a mut BatchResult,
}

impl Kernel for Blocks<'_> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let Self { network, allowance, batch, rows, one_basket, result } = self;
        let (n, zero, wants_greeks) = (batch.assets, lanes.wide(0.0), !result.greeks.is_empty());
        let mut block = Block::new(lanes, batch);
        let mut reduced = Reduced::filled(n, zero);
        let mut evaluator = Evaluator::new(lanes, network, n);
        let (mut value, mut greeks) = (Sensitivities::new(zero, n, wants_greeks), Greeks::new(zero, n));
        let mut described = false;
        for first in rows.clone().step_by(L::COUNT) {
            let filled = (rows.end - first).min(L::COUNT);
            lanes.vectorize(
                #[inline(always)]
                || {
                    let valid = block.load(first, filled, &mut reduced.covariance);
                    let terms = block.terms();
                    terms.reduce_into(&mut reduced);
                    let mut estimate = evaluator.value(&reduced, described, &mut value);
                    described = one_basket && (described || valid.count_ones() as usize == L::COUNT);
                    let (size, mut accepted) =
                        (terms.worth(), valid & estimate.defined & held_twice(terms.weights));
                    let allowed = size.times(allowance.accepted);
                    let hard = accepted & !estimate.error_bar.at_most(allowed);
                    for lane in (0..filled).filter(|lane| hard >> lane & 1 == 1) {
                        split_lane(
                            &mut evaluator,
                            &reduced,
                            lane,
                            allowed.lane(lane),
                            (&mut value, &mut estimate),
                        );
                        described = false;
                    }
                    accepted &= estimate.error_bar.at_most(size.times(allowance.wanted));
                    if wants_greeks {
                        greeks.derive(&terms, &value);
                        for (cash_delta, &spot) in value.cash_deltas.iter_mut().zip(terms.spots) {
                            *cash_delta = *cash_delta / spot;
                        }
                        let sum = crate::number::sum(&greeks.gammas) + greeks.theta + greeks.cega;
                        accepted &= sum.within(f64::MIN, f64::MAX);
                    }
                    let implied_vol = implied_vol(&terms, &reduced, &estimate, value.price);
                    for lane in (0..filled).filter(|lane| accepted >> lane & 1 == 1) {
                        let at = first - rows.start + lane;
                        result.prices[at] = value.price.lane(lane);
                        result.error_bars[at] = estimate.error_bar.lane(lane);
                        result.implied_vols[at] = implied_vol.lane(lane);
                        result.sources[at] = Some(Source::Network);
                    }
                    if wants_greeks {
                        let scalars = [greeks.theta, greeks.rho, greeks.cega];
                        let columns = [&value.cash_deltas[..], &greeks.gammas, &greeks.vegas, &scalars];
                        let table = &mut result.greeks[(first - rows.start) * (3 * n + 3)..];
                        for (lane, row) in table.chunks_exact_mut(3 * n + 3).take(filled).enumerate() {
                            if accepted >> lane & 1 == 1 {
                                scatter(&columns, lane, row);
                            }
                        }
                    }
                },
            );
        }
    }
}

/// Prices the option in one lane by its parts, and puts the result in that lane if its bar is within `allowed`.
#[inline(never)]
fn split_lane<L: Lanes>(
    evaluator: &mut Evaluator<L>,
    reduced: &Reduced<L::Wide>,
    lane: usize,
    allowed: f64,
    (value, estimate): (&mut Sensitivities<L::Wide>, &mut Estimate<L::Wide>),
) {
    let list = |values: &[L::Wide]| values.iter().map(|value| value.lane(lane)).collect();
    let (sign, strike) = (reduced.sign.lane(lane), reduced.strike.lane(lane));
    let option =
        Reduced { sign, strike, amounts: list(&reduced.amounts), covariance: list(&reduced.covariance) };
    let price = value.price.lane(lane);
    let whole = Sensitivities { price, cash_deltas: list(&value.cash_deltas), by_covariance: Vec::new() };
    let whole = Finding::new(Source::Network, whole, estimate.error_bar.lane(lane));
    let Finding { value: found, error_bar, .. } = in_parts(evaluator, &option, whole, allowed);
    if error_bar > allowed {
        return;
    }
    let deviation = implied_deviation(sign, estimate.forward.lane(lane), strike, found.price);
    L::set(&mut estimate.deviation, lane, deviation.unwrap_or(f64::NAN));
    L::set(&mut estimate.error_bar, lane, error_bar);
    L::set(&mut value.price, lane, found.price);
    let slots = value.cash_deltas.iter_mut().chain(&mut value.by_covariance);
    for (slot, &slope) in slots.zip(found.cash_deltas.iter().chain(&found.by_covariance)) {
        L::set(slot, lane, slope);
    }
}

#[inline(always)]
fn scatter<T: Float>(columns: &[&[T]], lane: usize, row: &mut [f64]) {
    let mut start = 0;
    for column in columns {
        for (slot, value) in row[start..].iter_mut().zip(*column) {
            *slot = value.lane(lane);
        }
        start += column.len();
    }
}

/// The lanes that hold two assets or more: the others have a closed form.
#[inline(always)]
fn held_twice<T: Float>(weights: &[T]) -> u32 {
    let (mut once, mut twice) = (0, 0);
    for weight in weights {
        let held = !weight.at_most(weight.constant(0.0));
        (once, twice) = (once | held, twice | once & held);
    }
    twice
}

/// NaN where no time value is left.
#[inline(always)]
fn implied_vol<T: Float>(terms: &Terms<T>, reduced: &Reduced<T>, estimate: &Estimate<T>, price: T) -> T {
    let intrinsic = price.constant(0.0).max(terms.sign * (estimate.forward - reduced.strike));
    let floor = price.max(estimate.forward).times(LEAST_TIME_VALUE);
    floor.if_below(price - intrinsic, estimate.deviation / terms.maturity.sqrt(), price.constant(f64::NAN))
}
