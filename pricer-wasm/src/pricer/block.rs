//! A batch's fast path: checks, reduction, network, Black's formula and Greeks, all in lanes.
//!
//! It only ever accepts a row. One that it doubts is left for the single-option path, which
//! knows the closed forms, the reference pricer and every message.

use super::valuation::LEAST_TIME_VALUE;
use super::{Batch, BatchResult, Column, Correlations, Greeks, Source};
use crate::formula::Sensitivities;
use crate::model::market::{Estimate, Evaluator, TrustedDomain};
use crate::network::Network;
use crate::number::{Float, Kernel, Lanes, Real};
use crate::option::limits::Bounds;
use crate::option::{Correlation, Reduced, Terms, positive_definite};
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
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let Self { network, domain, batch, rows, one_basket, result } = self;
        let (n, zero, wants_greeks) = (batch.assets, lanes.wide(0.0), !result.greeks.is_empty());
        let mut block = Block::new(lanes, batch);
        let mut reduced = Reduced::filled(n, zero);
        let mut evaluator = Evaluator::new(lanes, network, domain, n);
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
                    let estimate = evaluator.value(&reduced, described, &mut value);
                    described = one_basket && (described || valid.count_ones() as usize == L::COUNT);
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

/// The numbers of one option per lane.
struct Block<'a, L: Lanes> {
    lanes: L,
    batch: &'a Batch<'a>,
    sign: L::Wide,
    /// Each field's column, its bounds, and its numbers, in the order of [`Terms`].
    fields: [(Column<'a>, Bounds, Vec<L::Wide>); 7],
    correlation: Vec<L::Wide>,
}

impl<'a, L: Lanes> Block<'a, L> {
    fn new(lanes: L, batch: &'a Batch<'a>) -> Self {
        let (n, zero) = (batch.assets, lanes.wide(0.0));
        let room = |(column, bounds): (Column<'a>, Bounds)| {
            let per_asset = !matches!(bounds.field, "strike" | "maturity" | "rate");
            (column, bounds, vec![zero; if per_asset { n } else { 1 }])
        };
        let correlation = match &batch.correlation {
            Correlations::Shared(shared) => shared.entries().iter().map(|&entry| lanes.wide(entry)).collect(),
            Correlations::Each(_) => vec![lanes.wide(1.0); n * n],
        };
        Self { lanes, batch, sign: zero, fields: batch.bounded_columns().map(room), correlation }
    }

    #[inline(always)]
    fn terms(&self) -> Terms<'_, L::Wide> {
        let field = |index: usize| &self.fields[index].2[..];
        Terms {
            sign: self.sign,
            strike: field(0)[0],
            maturity: field(1)[0],
            rate: field(2)[0],
            spots: field(3),
            weights: field(4),
            vols: field(5),
            dividends: field(6),
            correlation: &self.correlation,
        }
    }

    /// Reads `filled` rows from `first` on, and returns the lanes that are surely valid.
    #[inline(always)]
    fn load(&mut self, first: usize, filled: usize, scratch: &mut [L::Wide]) -> u32 {
        let (lanes, n) = (self.lanes, self.batch.assets);
        transpose::<L>(&self.batch.sign, first, filled, std::slice::from_mut(&mut self.sign));
        let mut valid = self.sign.abs().within(1.0, 1.0);
        for (column, bounds, values) in &mut self.fields {
            transpose::<L>(column, first, filled, values);
            for value in values {
                valid &= value.within(bounds.low, bounds.high);
            }
        }
        let Correlations::Each(column) = &self.batch.correlation else { return valid };

        let matrix = &mut self.correlation;
        transpose::<L>(column, first, filled, matrix);
        if column.item_step == 0 {
            valid &= matrix[0].within(Correlation::lowest_flat(n), 1.0);
            matrix.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = lanes.wide(1.0));
            return valid;
        }
        // A positive definite matrix with a unit diagonal has no entry beyond ±1.
        let mut blemish = lanes.wide(0.0);
        for i in 0..n {
            blemish = blemish + matrix[i * n + i].plus(-1.0).abs();
            for j in 0..i {
                blemish = blemish + (matrix[i * n + j] - matrix[j * n + i]).abs();
            }
        }
        scratch.copy_from_slice(matrix);
        valid & blemish.within(0.0, 1e-12) & positive_definite(scratch, n, 1e-12)
    }
}

/// Puts each of `filled` rows in its own lane. Spare lanes repeat the last row.
#[inline(always)]
fn transpose<L: Lanes>(column: &Column, first: usize, filled: usize, values: &mut [L::Wide]) {
    for lane in 0..L::COUNT {
        let row = &column.values[(first + lane.min(filled - 1)) * column.row_step..];
        if column.item_step == 0 {
            for value in values.iter_mut() {
                L::set(value, lane, row[0]);
            }
        } else {
            for (value, &number) in values.iter_mut().zip(row) {
                L::set(value, lane, number);
            }
        }
    }
}
