//! Loads a batch's rows into SIMD lanes, one option in each, and checks them there.

use super::{Batch, Column, Correlations};
use crate::contract::{Contract, Pays, Product};
use crate::market::{Correlation, Market, positive_definite};
use crate::number::{Float, Lanes, Real};

/// A contract and a market in each lane.
pub(super) struct LoadedRows<'a, L: Lanes> {
    lanes: L,
    batch: &'a Batch<'a>,
    pub contract: Contract<L::Wide>,
    pub market: Market<L::Wide, Vec<L::Wide>>,
    /// For each of [`Batch::limited_columns`], the lanes within its limits, once it has been read.
    within_limits: [Option<u32>; 8],
}

impl<'a, L: Lanes> LoadedRows<'a, L> {
    pub fn new(lanes: L, batch: &'a Batch<'a>) -> Self {
        let (n, zero) = (batch.assets, lanes.wide(0.0));
        let correlation = match &batch.correlation {
            Correlations::Shared(shared) => shared.entries().iter().map(|&entry| lanes.wide(entry)).collect(),
            Correlations::Each(_) => vec![lanes.wide(1.0); n * n],
        };
        let [spots, vols, dividends] = [(); 3].map(|()| vec![zero; n]);
        let weights = vec![lanes.wide(batch.payoff.default_weight(n)); n];
        let initial = vec![zero; if batch.initial.is_some() { n } else { 0 }];
        Self {
            lanes,
            batch,
            contract: Contract {
                sign: zero,
                product: Product::European(Pays::Gain),
                payoff: batch.payoff,
                weights,
                initial,
                strike: zero,
                maturity: zero,
            },
            market: Market { spots, rate: zero, vols, dividends, correlation, terms: None },
            within_limits: [None; 8],
        }
    }

    /// Reads `filled` rows from `first` on, and returns the lanes that pass every check.
    #[inline(always)]
    pub fn load(&mut self, first: usize, filled: usize, scratch: &mut [L::Wide]) -> u32 {
        use std::slice::from_mut;
        let (lanes, n) = (self.lanes, self.batch.assets);
        let Contract { sign, weights, initial, strike, maturity, .. } = &mut self.contract;
        let Market { spots, rate, vols, dividends, correlation: matrix, .. } = &mut self.market;
        transpose(lanes, &self.batch.kind, first, filled, from_mut(sign));
        // A digital has another code, and is left out.
        let mut valid = sign.abs().within(1.0, 1.0);
        let lists =
            [from_mut(strike), from_mut(maturity), from_mut(rate), spots, weights, vols, dividends, initial];
        let columns = self.batch.limited_columns();
        for (((column, field), values), within) in columns.iter().zip(lists).zip(&mut self.within_limits) {
            let Some(column) = column else { continue };
            if column.row_step > 0 || within.is_none() {
                transpose(lanes, column, first, filled, values);
                let ([low, high], mut outside) = (field.spec().limits, lanes.wide(0.0));
                for &value in &*values {
                    outside = outside + (value.limit(low, high) - value).abs();
                }
                *within = Some(outside.at_most(lanes.wide(0.0)));
            }
            valid &= within.unwrap_or(0);
        }
        let Correlations::Each(column) = &self.batch.correlation else { return valid };

        transpose(lanes, column, first, filled, matrix);
        if column.item_step == 0 {
            valid &= matrix[0].within(Correlation::lowest_flat(n), 1.0);
            matrix.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = lanes.wide(1.0));
            return valid;
        }
        // A positive definite matrix with a unit diagonal has no entry beyond ±1.
        let mut departure = lanes.wide(0.0);
        for i in 0..n {
            departure = departure + matrix[i * n + i].plus(-1.0).abs();
            for j in 0..i {
                departure = departure + (matrix[i * n + j] - matrix[j * n + i]).abs();
            }
        }
        scratch.copy_from_slice(matrix);
        valid & departure.within(0.0, 1e-12) & positive_definite(scratch, n, 1e-12)
    }
}

/// Puts each of `filled` rows in its own lane. Spare lanes repeat the last row.
#[inline(never)]
fn transpose<L: Lanes>(lanes: L, column: &Column, first: usize, filled: usize, values: &mut [L::Wide]) {
    lanes.vectorize(
        #[inline(always)]
        || {
            let width = if column.item_step == 0 { 1 } else { values.len() };
            let (given, repeated) = values.split_at_mut(width);
            for start in (0..L::COUNT).step_by(4) {
                let mut rows = [&[][..]; 4];
                for (lane, row) in (start..).zip(&mut rows) {
                    *row = &column.values[(first + lane.min(filled - 1)) * column.row_step..][..width];
                }
                for (item, value) in given.iter_mut().enumerate() {
                    for (lane, row) in (start..L::COUNT).zip(rows) {
                        L::set(value, lane, row[item]);
                    }
                }
            }
            repeated.fill(given[0]);
        },
    );
}
