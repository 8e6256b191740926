//! Reads a batch's rows into lanes, one option in each, and checks them there.

use super::{Batch, Column, Correlations};
use crate::number::{Float, Lanes, Real};
use crate::option::limits::Bounds;
use crate::option::{Correlation, Terms, positive_definite};

/// One bounded column, for the rows in the lanes.
struct Field<'a, T> {
    column: Column<'a>,
    bounds: Bounds,
    values: Vec<T>,
    /// The lanes that are within the bounds, once any have been read.
    valid: Option<u32>,
}

/// The numbers of one option per lane.
pub(super) struct Block<'a, L: Lanes> {
    lanes: L,
    batch: &'a Batch<'a>,
    sign: L::Wide,
    /// In the order of [`Terms`].
    fields: [Field<'a, L::Wide>; 7],
    correlation: Vec<L::Wide>,
}

impl<'a, L: Lanes> Block<'a, L> {
    pub fn new(lanes: L, batch: &'a Batch<'a>) -> Self {
        let (n, zero) = (batch.assets, lanes.wide(0.0));
        let room = |(column, bounds): (Column<'a>, Bounds)| {
            let per_asset = !matches!(bounds.field, "strike" | "maturity" | "rate");
            Field { column, bounds, values: vec![zero; if per_asset { n } else { 1 }], valid: None }
        };
        let correlation = match &batch.correlation {
            Correlations::Shared(shared) => shared.entries().iter().map(|&entry| lanes.wide(entry)).collect(),
            Correlations::Each(_) => vec![lanes.wide(1.0); n * n],
        };
        Self { lanes, batch, sign: zero, fields: batch.bounded_columns().map(room), correlation }
    }

    #[inline(always)]
    pub fn terms(&self) -> Terms<'_, L::Wide> {
        let field = |index: usize| &self.fields[index].values[..];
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
    pub fn load(&mut self, first: usize, filled: usize, scratch: &mut [L::Wide]) -> u32 {
        let (lanes, n) = (self.lanes, self.batch.assets);
        transpose(lanes, &self.batch.sign, first, filled, std::slice::from_mut(&mut self.sign));
        let mut valid = self.sign.abs().within(1.0, 1.0);
        for Field { column, bounds, values, valid: within } in &mut self.fields {
            if column.row_step > 0 || within.is_none() {
                transpose(lanes, column, first, filled, values);
                let mut outside = lanes.wide(0.0);
                for &value in &*values {
                    outside = outside + (value.limit(bounds.low, bounds.high) - value).abs();
                }
                *within = Some(outside.at_most(lanes.wide(0.0)));
            }
            valid &= within.unwrap_or(0);
        }
        let Correlations::Each(column) = &self.batch.correlation else { return valid };

        let matrix = &mut self.correlation;
        transpose(lanes, column, first, filled, matrix);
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
