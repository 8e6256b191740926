//! A batch's fast path: checks, reduction, network, Black's formula and Greeks, all in lanes.
//!
//! It only ever accepts a row. One that it doubts is left for the single-option path, which
//! knows the closed forms, the reference pricer and every message.

use super::block::Block;
use super::valuation::LEAST_TIME_VALUE;
use super::{Batch, BatchResult, Greeks, Source};
use crate::formula::Sensitivities;
use crate::model::market::{Estimate, Evaluator, TrustedDomain};
use crate::network::Network;
use crate::number::{Float, Kernel, Lanes};
use crate::option::{Reduced, Terms};
use std::ops::Range;

/// The rows of a batch to price, and where their results go.
pub(super) struct Blocks<'a> {
    pub network: &'a Network,
    pub domain: &'a TrustedDomain,
    pub batch: &'a Batch<'a>,
    pub rows: Range<usize>,
    /// Whether all rows have the same shares and covariance.
    pub one_basket: bool,
    pub result: &'a mut BatchResult,
}

impl Kernel for Blocks<'_> {
    /// The valid rows that lie outside the trusted domain, in order.
    type Output = Vec<usize>;

    fn run<L: Lanes>(self, lanes: L) -> Vec<usize> {
        let Self { network, domain, batch, rows, one_basket, result } = self;
        let (n, zero, wants_greeks) = (batch.assets, lanes.wide(0.0), !result.greeks.is_empty());
        let mut block = Block::new(lanes, batch);
        let mut reduced = Reduced::filled(n, zero);
        let mut evaluator = Evaluator::new(lanes, network, domain, n);
        let (mut value, mut greeks) = (Sensitivities::new(zero, n, wants_greeks), Greeks::new(zero, n));
        let (mut described, mut declined) = (false, Vec::new());
        for first in rows.clone().step_by(L::COUNT) {
            let filled = (rows.end - first).min(L::COUNT);
            lanes.vectorize(
                #[inline(always)]
                || {
                    let valid = block.load(first, filled, &mut reduced.covariance);
                    let terms = block.terms();
                    terms.reduce_into(&mut reduced);
                    let estimate = evaluator.value(&reduced, described, &mut value);
                    described = one_basket && (described || valid.count_ones() as usize == L::COUNT);
                    let untrusted = |lane: &usize| (valid & !estimate.trusted) >> lane & 1 == 1;
                    declined.extend((0..filled).filter(untrusted).map(|lane| first + lane));
                    let mut accepted = valid & estimate.trusted & held_twice(terms.weights);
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
        declined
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
