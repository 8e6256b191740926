//! A batch's fast path: checks, reduction, network, Black's formula and Greeks, all in lanes.
//!
//! A row whose bar is too wide is split, and its parts take the lanes in turn. Rows that fail the
//! checks, have a closed form or need the reference pricer are left to be priced one at a time.

use super::loading::LoadedRows;
use super::{Batch, BatchResult};
use crate::formula::{Sensitivities, implied_deviation};
use crate::model::market::{Estimate, Evaluator, MarketNetwork};
use crate::number::{Float, Kernel, Lanes, Real};
use crate::pricer::methods::in_parts;
use crate::pricer::valuation::{Finding, LEAST_TIME_VALUE};
use crate::pricer::{Allowance, Source};
use crate::problem::{LognormalSum, Problem};
use crate::route::{Greeks, route};
use std::ops::Range;

/// The rows of a batch to price, and where their results go.
pub(super) struct BatchKernel<'a> {
    pub network: &'a MarketNetwork,
    /// As shares of each row's size.
    pub allowance: Allowance,
    pub batch: &'a Batch<'a>,
    pub rows: Range<usize>,
    /// Whether all rows have the same shares and covariance.
    pub one_basket: bool,
    pub result: &'a mut BatchResult,
}

impl Kernel for BatchKernel<'_> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let Self { network, allowance, batch, rows, one_basket, result } = self;
        let (n, zero, wants_greeks) = (batch.assets, lanes.wide(0.0), !result.greeks.is_empty());
        let mut loaded = LoadedRows::new(lanes, batch);
        let mut room = LognormalSum::filled(n, zero);
        let mut evaluator = Evaluator::new(lanes, network, n);
        let (mut value, mut greeks) = (Sensitivities::new(zero, n, wants_greeks), Greeks::new(zero, n));
        let mut described = false;
        for first in rows.clone().step_by(L::COUNT) {
            let filled = (rows.end - first).min(L::COUNT);
            lanes.vectorize(
                #[inline(always)]
                || {
                    let valid = loaded.load(first, filled, &mut room.covariance);
                    let LoadedRows { contract, market, .. } = &loaded;
                    let sum = match route(contract, market, &mut room) {
                        Problem::Sum(sum) => sum,
                        Problem::Product(_) => return,
                    };
                    let mut estimate = evaluator.value(sum, described, &mut value);
                    described = one_basket && (described || valid.count_ones() as usize == L::COUNT);
                    let (size, mut accepted) =
                        (contract.size(&market.spots), valid & estimate.defined & sum.has_several_terms());
                    let allowed = size.times(allowance.accepted);
                    let hard = accepted & !estimate.error_bar.at_most(allowed);
                    for lane in (0..filled).filter(|lane| hard >> lane & 1 == 1) {
                        split_lane(
                            &mut evaluator,
                            sum,
                            lane,
                            allowed.lane(lane),
                            (&mut value, &mut estimate),
                        );
                        described = false;
                    }
                    accepted &= estimate.error_bar.at_most(size.times(allowance.wanted));
                    if wants_greeks {
                        greeks.derive(contract.maturity, market, &value);
                        for (cash_delta, &spot) in value.cash_deltas.iter_mut().zip(&market.spots) {
                            *cash_delta = *cash_delta / spot;
                        }
                        let total = crate::number::sum(&greeks.gammas) + greeks.theta + greeks.cega;
                        accepted &= total.within(f64::MIN, f64::MAX);
                    }
                    let implied_vol = implied_vol(contract.maturity, sum, &estimate, value.price);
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
    sum: &LognormalSum<L::Wide>,
    lane: usize,
    allowed: f64,
    (value, estimate): (&mut Sensitivities<L::Wide>, &mut Estimate<L::Wide>),
) {
    let list = |values: &[L::Wide]| values.iter().map(|value| value.lane(lane)).collect();
    let (sign, strike) = (sum.sign.lane(lane), sum.strike.lane(lane));
    let option =
        LognormalSum { sign, strike, amounts: list(&sum.amounts), covariance: list(&sum.covariance) };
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

/// NaN where no time value is left.
#[inline(always)]
fn implied_vol<T: Float>(maturity: T, sum: &LognormalSum<T>, estimate: &Estimate<T>, price: T) -> T {
    let intrinsic = price.constant(0.0).max(sum.sign * (estimate.forward - sum.strike));
    let floor = price.max(estimate.forward).times(LEAST_TIME_VALUE);
    floor.if_below(price - intrinsic, estimate.deviation / maturity.sqrt(), price.constant(f64::NAN))
}
