//! Many options of one size, given as columns.

use super::SharedRemarks;
use crate::contract::{Exercise, Kind, Payoff};
use crate::error::{ErrorKind::InvalidInput, Result};
use crate::market::{Correlation, CorrelationForm};
use crate::record::fields::Shape;
use crate::record::{Field, PerAsset, Quote, Record, check_assets, check_sign_of_level};
use crate::route::{Plan, Trade};

/// Each kind's code, in the order of [`Kind::ALL`].
static CODES: [f64; 4] =
    [Kind::Call.code(), Kind::Put.code(), Kind::DigitalCall.code(), Kind::DigitalPut.code()];

/// What a caller has said of a column's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Nothing: its length decides.
    Unstated,
    /// All options share it.
    PerAsset,
    /// Each option has its own part of it.
    PerOption,
}

/// One field of every option.
#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    pub(super) values: &'a [f64],
    /// The distance from one option's numbers to the next option's; zero if they share them.
    pub(super) row_step: usize,
    /// The distance from one asset's number to the next asset's; zero if they share it.
    pub(super) item_step: usize,
}

impl<'a> Column<'a> {
    /// A field with `width` numbers per option, read by its length: see [`Self::steps`].
    pub fn new(field: Field, values: &'a [f64], count: usize, width: usize) -> Result<Self> {
        Ok(Self::with_steps(values, Self::steps(field, values.len(), count, width, Layout::Unstated)?))
    }

    /// A table with `width` numbers in each row. As in numpy, one row stands for every option, and one
    /// number in a row for every asset.
    pub fn broadcast(values: &'a [f64], width: usize) -> Self {
        Self::with_steps(values, (if values.len() > width { width } else { 0 }, usize::from(width > 1)))
    }

    /// The same number throughout.
    pub fn constant(value: &'a f64) -> Self {
        Self { values: std::slice::from_ref(value), row_step: 0, item_step: 0 }
    }

    /// A part of a column whose [`Self::steps`] are known.
    pub fn with_steps(values: &'a [f64], (row_step, item_step): (usize, usize)) -> Self {
        Self { values, row_step, item_step }
    }

    /// The steps between rows and between items in a column of `length` numbers: one number for
    /// all, `width` numbers that all options share, `count × width` row after row, or else one
    /// number per option. The first of those that fits and that `layout` allows is taken.
    pub fn steps(
        field: Field,
        length: usize,
        count: usize,
        width: usize,
        layout: Layout,
    ) -> Result<(usize, usize)> {
        let (shared, own) = (layout != Layout::PerOption, layout != Layout::PerAsset);
        match length {
            1 if layout == Layout::Unstated => Ok((0, 0)),
            _ if shared && length == width => Ok((0, 1)),
            _ if own && Some(length) == count.checked_mul(width) => Ok((width, 1)),
            _ if own && length == count && field.spec().shape != Shape::List => Ok((1, 0)),
            _ => {
                let remedy = match layout {
                    Layout::Unstated => {
                        format!("give {width} for all options, or {width} for each of the {count}")
                    }
                    Layout::PerAsset => format!("perAsset takes {width}"),
                    Layout::PerOption => format!("perOption takes {width} for each of the {count} options"),
                };
                Err(InvalidInput.at(field.name(), format!("{} has {length} numbers", field.name()), remedy))
            }
        }
    }

    /// Whether a column of `length` numbers could be read both as shared and as one number per option.
    pub fn is_ambiguous(field: Field, length: usize, count: usize, width: usize) -> bool {
        let fits = |layout| Self::steps(field, length, count, width, layout).is_ok();
        length > 1 && fits(Layout::PerAsset) && fits(Layout::PerOption)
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
    Shared(Correlation),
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
    /// See [`Kind::code`].
    pub kind: Column<'a>,
    /// `None` where an average takes its place.
    pub strike: Option<Column<'a>>,
    pub maturity: Column<'a>,
    pub rate: Column<'a>,
    pub spots: Column<'a>,
    /// `None` for the default weights.
    pub weights: Option<Column<'a>>,
    pub vols: Column<'a>,
    pub dividends: Column<'a>,
    pub correlation: Correlations<'a>,
    pub initial: Option<Column<'a>>,
    /// The average, the exercise and the quanto data that all rows share. A rate, volatilities or
    /// dividends in it take the place of their columns.
    pub shared: Option<&'a Record>,
}

impl<'a> Batch<'a> {
    /// The fields that may have a column, in the order in which JS sends them.
    pub const COLUMNS: [Field; 10] = {
        use Field::*;
        [Kind, Strike, Maturity, Rate, Spots, Weights, Vols, Dividends, Initial, Correlation]
    };

    /// `count` rows on `assets` assets, from each field's `column` where it has one. `shared` holds all else, but for a
    /// `correlation` that has been checked. Without that correlation, each row has its own.
    pub fn new(
        [count, assets]: [usize; 2],
        shared: &'a Record,
        correlation: Option<Correlation>,
        column: &dyn Fn(Field) -> Option<Column<'a>>,
    ) -> Self {
        let or_zero = |field| column(field).unwrap_or(Column::constant(&0.0));
        Self {
            count,
            assets,
            payoff: shared.payoff,
            kind: or_zero(Field::Kind),
            strike: column(Field::Strike),
            maturity: or_zero(Field::Maturity),
            rate: or_zero(Field::Rate),
            spots: or_zero(Field::Spots),
            weights: column(Field::Weights),
            vols: or_zero(Field::Vols),
            dividends: or_zero(Field::Dividends),
            correlation: correlation
                .map_or(Correlations::Each(or_zero(Field::Correlation)), Correlations::Shared),
            initial: column(Field::Initial),
            shared: (!shared.has_only(shared.payoff, Exercise::European)).then_some(shared),
        }
    }

    /// `count` rows that are all `trade`, unless columns cannot describe it. Callers replace the columns that vary.
    pub fn repeating(trade: &'a Trade, count: usize) -> Option<Self> {
        let Trade { contract, market } = match trade.plan() {
            Plan::Flat => trade,
            Plan::Dated | Plan::Smiles | Plan::Local | Plan::Early | Plan::Watched => return None,
        };
        let shared = |values| Column::with_steps(values, (0, 1));
        Some(Self {
            count,
            assets: market.assets(),
            payoff: contract.payoff,
            kind: Column::constant(
                &CODES[2 * usize::from(contract.product.is_digital()) + usize::from(contract.sign < 0.0)],
            ),
            strike: Some(Column::constant(&contract.strike)),
            maturity: Column::constant(&contract.maturity),
            rate: Column::constant(&market.rate),
            spots: shared(&market.spots),
            weights: Some(shared(&contract.weights)),
            vols: shared(&market.vols),
            dividends: shared(&market.dividends),
            correlation: Correlations::Shared(market.correlation.clone()),
            initial: (!contract.initial.is_empty()).then(|| shared(&contract.initial)),
            shared: None,
        })
    }

    /// Refuses a number that every row shares: it is a fault of the batch, not of each row.
    pub fn check_shared(&self) -> Result<()> {
        check_assets("assets", self.assets)?;
        if let Some(shared) = self.shared.filter(|_| self.count > 1) {
            shared.check_shared(self.assets)?;
        }
        for (column, field) in self.limited_columns() {
            if let Some(column) = column.filter(|column| column.row_step == 0 && self.count > 1) {
                for (index, &value) in column.values.iter().enumerate() {
                    field.check(value, (column.item_step > 0).then_some(index))?;
                }
            }
        }
        // Where the rows have one kind and one maturity, the first row's fault in the terms is every row's.
        let is_alike = self.count > 1 && self.kind.row_step == 0 && self.maturity.row_step == 0;
        let terms = self.shared.filter(|_| is_alike).map_or(&[][..], |shared| shared.terms.given());
        if let Some(Err(error)) = terms.first().map(|_| self.trade(0))
            && terms.iter().any(|(term, _)| error.field == term.name())
        {
            return Err(error);
        }
        let weights = self.weights.unwrap_or(Column::constant(&1.0));
        match self.strike.filter(|strike| strike.row_step == 0 && weights.row_step == 0 && self.count > 1) {
            Some(strike) => {
                check_sign_of_level(Field::Strike, &|| "strike".into(), strike.get(0, 0), weights.values)
            }
            None => Ok(()),
        }
    }

    /// Whether `field` may differ from row to row.
    pub(super) fn varies(&self, field: Field) -> bool {
        let is_own = |&(column, own): &(Option<&Column>, Field)| {
            own == field && column.is_some_and(|column| column.row_step > 0)
        };
        match (field, &self.correlation) {
            (Field::Correlation, correlation) => matches!(correlation, Correlations::Each(_)),
            _ => self.limited_columns().iter().any(is_own),
        }
    }

    /// What gives a note on its shared numbers once.
    pub fn shared_notes(&self) -> SharedRemarks {
        SharedRemarks::new(|field| self.varies(field))
    }

    /// The columns whose numbers have limits, each with its field.
    #[inline(always)]
    pub(super) fn limited_columns(&self) -> [(Option<&Column<'a>>, Field); 8] {
        [
            (self.strike.as_ref(), Field::Strike),
            (Some(&self.maturity), Field::Maturity),
            (Some(&self.rate), Field::Rate),
            (Some(&self.spots), Field::Spots),
            (self.weights.as_ref(), Field::Weights),
            (Some(&self.vols), Field::Vols),
            (Some(&self.dividends), Field::Dividends),
            (self.initial.as_ref(), Field::Initial),
        ]
    }

    /// One row, checked.
    pub(super) fn trade(&self, row: usize) -> Result<Trade> {
        let n = self.assets;
        let (shared, correlation) = match &self.correlation {
            Correlations::Shared(shared) => (Some(shared), None),
            Correlations::Each(column) if column.item_step == 0 => {
                (None, Some(CorrelationForm::Flat(column.get(row, 0))))
            }
            Correlations::Each(column) => (None, Some(CorrelationForm::Matrix(column.row(row, n * n)))),
        };
        let kind =
            Kind::ALL.into_iter().find(|kind| kind.code() == self.kind.get(row, 0)).ok_or_else(|| {
                InvalidInput.at(
                    "kind",
                    "kind is none of its words",
                    format!("give {}", Field::Kind.spec().shape.wanted()),
                )
            })?;
        let common = self.shared.cloned().unwrap_or_default();
        let record = Record {
            kind,
            payoff: self.payoff,
            strike: self.strike.map(|strike| strike.get(row, 0)),
            maturity: Some(self.maturity.get(row, 0)),
            rate: common.rate.or(Some(Quote::Flat(self.rate.get(row, 0)))),
            spots: Some(self.spots.row(row, n)),
            weights: self.weights.map(|weights| weights.row(row, n)),
            vols: common.vols.or_else(|| Some(PerAsset::Each(self.vols.row(row, n)))),
            dividends: common.dividends.or_else(|| Some(PerAsset::Each(self.dividends.row(row, n)))),
            correlation,
            initial: self.initial.map(|initial| initial.row(row, n)),
            ..common
        };
        record.validate_sharing(shared)
    }
}
