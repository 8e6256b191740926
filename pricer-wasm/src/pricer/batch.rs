//! Many options of one size, given as columns.

use crate::error::{ErrorKind::InvalidInput, Result};
use crate::option::limits::{self, Bounds};
use crate::option::{BasketOption, Correlation, CorrelationForm, Kind, Payoff, PerAsset, Record};
use std::sync::Arc;

/// One field of every option.
#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    pub(super) values: &'a [f64],
    /// The distance from one option's numbers to the next option's; zero if they share them.
    pub(super) row_step: usize,
    /// Likewise from one asset to the next.
    pub(super) item_step: usize,
}

impl<'a> Column<'a> {
    /// A field with `width` numbers per option: one number for all, `width` numbers for every
    /// option, `count × width` row after row, or else one number per option.
    pub fn new(field: &str, values: &'a [f64], count: usize, width: usize) -> Result<Self> {
        let (row_step, item_step) = Self::steps(field, values.len(), count, width)?;
        Ok(Self { values, row_step, item_step })
    }

    /// The same number throughout.
    pub fn constant(value: &'a f64) -> Self {
        Self { values: std::slice::from_ref(value), row_step: 0, item_step: 0 }
    }

    /// A part of a column whose [`Self::steps`] are known.
    pub(crate) fn with_steps(values: &'a [f64], (row_step, item_step): (usize, usize)) -> Self {
        Self { values, row_step, item_step }
    }

    /// The steps between rows and between items in a column of `length` numbers.
    pub(crate) fn steps(field: &str, length: usize, count: usize, width: usize) -> Result<(usize, usize)> {
        match length {
            1 => Ok((0, 0)),
            _ if length == width => Ok((0, 1)),
            _ if Some(length) == count.checked_mul(width) => Ok((width, 1)),
            _ if length == count && !matches!(field, "spots" | "weights") => Ok((1, 0)),
            _ => Err(InvalidInput.at(
                field,
                format!("{field} has {length} numbers; give {width} for all options, or {width} for each of the {count}"),
            )),
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, row: usize, item: usize) -> f64 {
        self.values[row * self.row_step + item * self.item_step]
    }

    fn row(&self, row: usize, width: usize) -> Vec<f64> {
        (0..width).map(|item| self.get(row, item)).collect()
    }
}

/// The correlations of a batch.
#[derive(Clone, Debug)]
pub enum Correlations<'a> {
    /// One matrix, checked once.
    Shared(Arc<Correlation>),
    /// A matrix per option (a column of width `assets²`), or one number per option.
    Each(Column<'a>),
}

/// Options on `assets` assets each, unchecked. See [`Record`] for the units.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are the record's")]
pub struct Batch<'a> {
    pub count: usize,
    pub assets: usize,
    pub payoff: Payoff,
    /// 1 for a call, -1 for a put.
    pub sign: Column<'a>,
    pub strike: Column<'a>,
    pub maturity: Column<'a>,
    pub rate: Column<'a>,
    pub spots: Column<'a>,
    pub weights: Column<'a>,
    pub vols: Column<'a>,
    pub dividends: Column<'a>,
    pub correlation: Correlations<'a>,
}

impl<'a> Batch<'a> {
    /// `count` rows that are all `option`. Callers replace the columns that vary.
    pub(crate) fn repeating(option: &'a BasketOption, count: usize) -> Self {
        let shared = |values| Column::with_steps(values, (0, 1));
        Self {
            count,
            assets: option.assets(),
            payoff: option.payoff,
            sign: Column::constant(if option.kind == Kind::Call { &1.0 } else { &-1.0 }),
            strike: Column::constant(&option.strike),
            maturity: Column::constant(&option.maturity),
            rate: Column::constant(&option.rate),
            spots: shared(&option.spots),
            weights: shared(&option.weights),
            vols: shared(&option.vols),
            dividends: shared(&option.dividends),
            correlation: Correlations::Shared(option.correlation.clone()),
        }
    }

    /// Refuses a number that every row shares: it is a fault of the batch, not of each row.
    pub(super) fn check_shared(&self) -> Result<()> {
        limits::check_assets("assets", self.assets)?;
        for (column, bounds) in self.bounded_columns() {
            if column.row_step == 0 && self.count > 1 {
                for (index, &value) in column.values.iter().enumerate() {
                    bounds.check(value, (column.item_step > 0).then_some(index))?;
                }
            }
        }
        Ok(())
    }

    /// The columns that hold amounts, in the order of [`crate::option::Terms`].
    pub(super) fn bounded_columns(&self) -> [(Column<'_>, Bounds); 7] {
        [
            (self.strike, limits::STRIKE),
            (self.maturity, limits::MATURITY),
            (self.rate, limits::RATE),
            (self.spots, limits::SPOT),
            (self.weights, limits::WEIGHT),
            (self.vols, limits::VOL),
            (self.dividends, limits::DIVIDEND),
        ]
    }

    /// One row, checked.
    pub(super) fn option(&self, row: usize) -> Result<BasketOption> {
        let n = self.assets;
        let (shared, correlation) = match &self.correlation {
            Correlations::Shared(shared) => (Some(shared), None),
            Correlations::Each(column) if column.item_step == 0 => {
                (None, Some(CorrelationForm::Flat(column.get(row, 0))))
            }
            Correlations::Each(column) => (None, Some(CorrelationForm::Matrix(column.row(row, n * n)))),
        };
        let kind = [Kind::Call, Kind::Put].into_iter().find(|kind| kind.sign() == self.sign.get(row, 0));
        let record = Record {
            id: None,
            kind: kind.ok_or_else(|| {
                InvalidInput.at("kind", "kind is neither \"call\" nor \"put\"; give one of them")
            })?,
            payoff: self.payoff,
            strike: Some(self.strike.get(row, 0)),
            maturity: Some(self.maturity.get(row, 0)),
            rate: Some(self.rate.get(row, 0)),
            spots: Some(self.spots.row(row, n)),
            weights: Some(self.weights.row(row, n)),
            vols: Some(PerAsset::Each(self.vols.row(row, n))),
            dividends: Some(PerAsset::Each(self.dividends.row(row, n))),
            correlation,
        };
        record.validate_sharing(shared)
    }
}
