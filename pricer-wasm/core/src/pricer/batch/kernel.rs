//! A batch's fast path: checks, reduction, network, Black's formula and Greeks, all in lanes.
//!
//! A row whose bar is too wide is split, and its parts take the lanes in turn. Rows that fail the
//! checks, have a closed form or need the reference pricer are left to be priced one at a time.

use super::loading::LoadedRows;
use super::{Batch, BatchResult};
use crate::depth::Depth;
use crate::formula::{Sensitivities, implied_deviation};
use crate::model::Networks;
use crate::model::sums::{Estimate, Evaluator};
use crate::number::{Float, Kernel, Lanes, Real};
use crate::pricer::Source;
use crate::pricer::european::Allowance;
use crate::pricer::methods::in_parts;
use crate::pricer::valuation::{Finding, LEAST_TIME_VALUE};
use crate::problem::LognormalSum;
use crate::route::{Greeks, Screen, flat_route, implausible_inputs};
use std::ops::Range;

/// What the rows of a batch have in common.
#[derive(Clone, Copy, PartialEq)]
pub enum Likeness {
    /// Nothing: each row takes its own quickest method.
    None,
    /// The rows must take one method, so no row is split.
    OneMethod,
    /// The rows must take one method, and they also have the same shares and covariance.
    OneBasket,
}

/// The rows of a batch to price, and where their results go. They must be on arithmetic baskets, with
/// nothing shared that is dated.
pub(super) struct BatchKernel<'a> {
    pub networks: &'a Networks,
    /// As shares of each row's size.
    pub allowance: Allowance,
    pub batch: &'a Batch<'a>,
    pub rows: Range<usize>,
    pub likeness: Likeness,
    pub result: &'a mut BatchResult,
}

impl Kernel for BatchKernel<'_> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let Self { networks, allowance, batch, rows, likeness, result } = self;
        let (n, zero, wants_greeks) = (batch.assets, lanes.wide(0.0), !result.greeks.is_empty());
        let mut loaded = LoadedRows::new(lanes, batch);
        let mut sum = LognormalSum::filled(n, zero);
        // For baskets and for spreads, each made when a row first needs it.
        let mut evaluators = [None, None];
        let (mut value, mut greeks) = (Sensitivities::new(zero, n, wants_greeks), Greeks::new(zero, n));
        let (mut described, one_basket) = (false, likeness == Likeness::OneBasket);
        let mut screen = Screen::new(|field| batch.varies(field));
        for first in rows.clone().step_by(L::COUNT) {
            let filled = (rows.end - first).min(L::COUNT);
            lanes.vectorize(
                #[inline(always)]
                || {
                    let valid = loaded.load(first, filled, &mut sum.covariance);
                    let LoadedRows { contract, market, .. } = &loaded;
                    flat_route(contract, market, &mut sum);
                    let (valid, spreads) = (valid & sum.has_several_terms(), sum.spreads());
                    let size = contract.larger_side(&market.spots);
                    for (is_spread, own) in [(false, valid & !spreads), (true, valid & spreads)] {
                        let Some(network) = (own != 0).then(|| networks.for_sum(is_spread)).flatten() else {
                            continue;
                        };
                        let evaluator = evaluators[usize::from(is_spread)]
                            .get_or_insert_with(|| Evaluator::new(lanes, network, n));
                        let mut estimate = evaluator.value(&sum, described, &mut value);
                        described =
                            one_basket && !is_spread && (described || own.count_ones() as usize == L::COUNT);
                        let (mut accepted, allowed) =
                            (own & estimate.defined, size.times(allowance.accepted));
                        let is_within = estimate.error_bar.at_most(allowed);
                        let hard = if likeness == Likeness::None { accepted & !is_within } else { 0 };
                        for lane in (0..filled).filter(|lane| hard >> lane & 1 == 1) {
                            split_lane(
                                evaluator,
                                &sum,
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
                        // A basket that the route has turned round was short.
                        let is_long = if is_spread { -zero.plus(1.0) } else { sum.sign * contract.sign };
                        let implied_vol = zero.if_below(
                            is_long,
                            implied_vol(contract.maturity, &sum, &estimate, value.price),
                            zero.plus(f64::NAN),
                        );
                        for lane in (0..filled).filter(|lane| accepted >> lane & 1 == 1) {
                            let at = first - rows.start + lane;
                            result.prices[at] = value.price.lane(lane);
                            result.error_bars[at] = estimate.error_bar.lane(lane);
                            result.implied_vols[at] = implied_vol.lane(lane);
                            result.sources[at] = Some(Source::Network);
                        }
                        let doubtful =
                            screen.doubtful(contract, market, accepted & ((1 << filled) - 1), spreads);
                        if doubtful != 0 {
                            add_notes(&loaded, (first, doubtful), result);
                        }
                        if wants_greeks {
                            let scalars = [greeks.theta, greeks.rho, greeks.cega];
                            let columns = [&value.cash_deltas[..], &greeks.gammas, &greeks.vegas, &scalars];
                            scatter(
                                &columns,
                                (accepted, filled),
                                &mut result.greeks[(first - rows.start) * (3 * n + 3)..],
                            );
                        }
                    }
                },
            );
        }
    }
}

/// Adds the notes on the implausible inputs in the `doubtful` lanes, the first of which holds the row `first`.
#[inline(never)]
fn add_notes<L: Lanes>(loaded: &LoadedRows<L>, (first, doubtful): (usize, u32), result: &mut BatchResult) {
    for lane in (0..L::COUNT).filter(|lane| doubtful >> lane & 1 == 1) {
        result.remark(first + lane, Ok(implausible_inputs(&loaded.contract, &loaded.market, lane)));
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
    let option = LognormalSum {
        sign,
        strike,
        amounts: list(&sum.amounts),
        covariance: list(&sum.covariance),
        payment: None,
    };
    let price = value.price.lane(lane);
    let whole = Sensitivities { price, cash_deltas: list(&value.cash_deltas), by_covariance: Vec::new() };
    let whole = Finding::new(Source::Network, whole, estimate.error_bar.lane(lane));
    let Finding { value: found, error_bar, .. } =
        in_parts(evaluator, &option, whole, allowed, &Depth::default());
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

/// Writes the `accepted` lanes among the first `filled`, each to its own row of `table`.
#[inline(always)]
fn scatter<T: Float>(columns: &[&[T]], (accepted, filled): (u32, usize), table: &mut [f64]) {
    let rows = table.chunks_exact_mut(columns.iter().map(|column| column.len()).sum());
    for (lane, row) in rows.take(filled).enumerate().filter(|(lane, _)| accepted >> lane & 1 == 1) {
        let mut start = 0;
        for column in columns {
            for (slot, value) in row[start..].iter_mut().zip(*column) {
                *slot = value.lane(lane);
            }
            start += column.len();
        }
    }
}

/// NaN where no time value is left.
#[inline(always)]
fn implied_vol<T: Float>(maturity: T, sum: &LognormalSum<T>, estimate: &Estimate<T>, price: T) -> T {
    let intrinsic = price.constant(0.0).max(sum.sign * (estimate.forward - sum.strike));
    let floor = price.max(estimate.forward).times(LEAST_TIME_VALUE);
    floor.if_below(price - intrinsic, estimate.deviation / maturity.sqrt(), price.constant(f64::NAN))
}
