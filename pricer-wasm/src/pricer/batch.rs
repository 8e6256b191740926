//! Many options of one size, given as columns.

use super::block::Blocks;
use super::{Detail, Method, Pricer, Source, Valuation};
use crate::error::{Error, ErrorKind::InvalidInput, Result};
use crate::model::Family;
use crate::number::widest;
use crate::option::limits::{self, Bounds};
use crate::option::{BasketOption, Correlation, CorrelationForm, Kind, Payoff, PerAsset, Record};
use std::ops::Range;
use std::sync::Arc;

/// Above this many assets, sixteen options' matrices outgrow the cache, and one option's rows are
/// long enough to fill the vectors themselves. Such rows go the way of a single option.
const MAX_ASSETS_IN_LANES: usize = 128;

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
    fn check_shared(&self) -> Result<()> {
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
    fn option(&self, row: usize) -> Result<BasketOption> {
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

/// What changes from one rung of a ladder to the next.
#[derive(Clone, Copy, Debug)]
pub enum Rungs<'a> {
    /// Strikes, in place of the option's own.
    Strikes(&'a [f64]),
    /// Factors by which every spot is multiplied.
    SpotFactors(&'a [f64]),
}

/// A batch's results, row after row. NaN marks a value that is missing.
#[derive(Clone, Debug, Default)]
pub struct BatchResult {
    /// Present values.
    pub prices: Vec<f64>,
    /// See [`Valuation::implied_vol`].
    pub implied_vols: Vec<f64>,
    /// Zero unless the reference pricer answered.
    pub std_errors: Vec<f64>,
    /// What answered; `None` for a row in `errors`.
    pub sources: Vec<Option<Source>>,
    /// If asked for, `3 × assets + 3` numbers per row: deltas, gammas, vegas, theta, rho, cega.
    pub greeks: Vec<f64>,
    /// The rows that were refused, and why.
    pub errors: Vec<(usize, Error)>,
    /// See [`Valuation::note`]. A shared matrix's note is given for the first row alone.
    pub notes: Vec<(usize, &'static str)>,
}

impl BatchResult {
    fn unpriced(rows: usize, greeks_per_row: usize) -> Self {
        Self {
            prices: vec![f64::NAN; rows],
            implied_vols: vec![f64::NAN; rows],
            std_errors: vec![0.0; rows],
            sources: vec![None; rows],
            greeks: vec![f64::NAN; rows * greeks_per_row],
            ..Self::default()
        }
    }

    fn set(&mut self, at: usize, valuation: &Valuation) {
        self.prices[at] = valuation.price;
        self.implied_vols[at] = valuation.implied_vol.unwrap_or(f64::NAN);
        self.std_errors[at] = valuation.std_error.unwrap_or(0.0);
        self.sources[at] = Some(valuation.source);
        let width = self.greeks.len() / self.prices.len();
        for (slot, value) in self.greeks[at * width..][..width].iter_mut().zip(valuation.flat_greeks()) {
            *slot = value;
        }
    }

    #[cfg(feature = "parallel")]
    fn append(mut self, later: Self) -> Self {
        self.prices.extend(later.prices);
        self.implied_vols.extend(later.implied_vols);
        self.std_errors.extend(later.std_errors);
        self.sources.extend(later.sources);
        self.greeks.extend(later.greeks);
        self.errors.extend(later.errors);
        self.notes.extend(later.notes);
        self
    }
}

impl Pricer {
    /// Prices every row, on every core if the `parallel` feature is on. A bad row gets an entry in
    /// [`BatchResult::errors`], and the others are still priced.
    pub fn batch(&self, batch: &Batch, method: Method, greeks: bool) -> Result<BatchResult> {
        batch.check_shared()?;
        #[cfg(feature = "parallel")]
        {
            use rayon::prelude::*;
            let chunk = ((1 << 17) / batch.assets.pow(2)).clamp(1, 4096).next_multiple_of(16);
            let price =
                |first: usize| self.rows(batch, first..batch.count.min(first + chunk), method, greeks, false);
            let parts: Vec<_> = (0..batch.count).into_par_iter().step_by(chunk).map(price).collect();
            Ok(parts.into_iter().reduce(BatchResult::append).unwrap_or_default())
        }
        #[cfg(not(feature = "parallel"))]
        Ok(self.rows(batch, 0..batch.count, method, greeks, false))
    }

    /// One basket at many strikes or levels. It is checked and described once.
    pub fn ladder(&self, option: &BasketOption, rungs: Rungs, method: Method, greeks: bool) -> BatchResult {
        let spots: Vec<f64>;
        let batch = match rungs {
            Rungs::Strikes(strikes) => Batch {
                strike: Column::with_steps(strikes, (1, 0)),
                ..Batch::repeating(option, strikes.len())
            },
            Rungs::SpotFactors(factors) => {
                let rung = |&factor: &f64| option.spots.iter().map(move |spot| spot * factor);
                spots = factors.iter().flat_map(rung).collect();
                let spots = Column::with_steps(&spots, (option.assets(), 1));
                Batch { spots, ..Batch::repeating(option, factors.len()) }
            }
        };
        self.rows(&batch, 0..batch.count, method, greeks, true)
    }

    /// The network prices what it can in lanes; each other row then goes the way of a single option.
    fn rows(
        &self,
        batch: &Batch,
        rows: Range<usize>,
        method: Method,
        greeks: bool,
        one_basket: bool,
    ) -> BatchResult {
        let mut result = BatchResult::unpriced(rows.len(), if greeks { 3 * batch.assets + 3 } else { 0 });
        let fits = batch.assets <= MAX_ASSETS_IN_LANES
            && !matches!(&batch.correlation, Correlations::Shared(shared) if shared.assets() != batch.assets);
        if let (Family::Market(domain), Method::Auto | Method::Network, Payoff::Arithmetic, true) =
            (&self.model.family, method, batch.payoff, fits)
        {
            let blocks = Blocks {
                network: &self.network,
                domain,
                batch,
                rows: rows.clone(),
                one_basket,
                result: &mut result,
            };
            widest(blocks);
        }
        let detail = if greeks { Detail::Greeks } else { Detail::Price };
        for (at, row) in rows.clone().enumerate() {
            if result.sources[at].is_some() {
                continue;
            }
            match batch.option(row).and_then(|option| self.value(&option, method, detail)) {
                Ok(valuation) => {
                    result.set(at, &valuation);
                    let own_matrix = matches!(batch.correlation, Correlations::Each(_));
                    result.notes.extend(valuation.note.filter(|_| own_matrix).map(|note| (row, note)));
                }
                Err(error) => result.errors.push((row, error)),
            }
        }
        if let (Correlations::Shared(shared), true) = (&batch.correlation, rows.contains(&0)) {
            result.notes.extend(shared.note().map(|note| (0, note)));
        }
        result
    }
}
