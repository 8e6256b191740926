//! Where a range is pasted, and what the form holds already.

use crate::book::Names;
use pricer_core::record::Field;

/// The input into which a range is pasted. Rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// A cell of the table of assets.
    Asset {
        /// The field that the cell's column holds.
        field: Field,
        /// The asset's place in the basket.
        row: usize,
    },
    /// A curve, a smile, cash dividends or a schedule.
    List(List),
    /// An asset's surface of volatilities.
    Surface {
        /// The asset's place in the basket.
        asset: usize,
        /// The row of the cell's strike and the column of its expiry. `None` for an input that holds no volatility.
        cell: Option<[usize; 2]>,
    },
    /// The one correlation, a link of the chain, or a cell of the matrix.
    Correlation {
        /// Whether the input is a link of the chain.
        is_chain: bool,
        /// The cell's row and column; a link is in column 0. `None` for the one correlation.
        cell: Option<[usize; 2]>,
    },
}

/// A cell in the table of a list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct List {
    /// `Rate`, `Vols`, `Smile`, `Dividends`, `CashDividends`, `Average`, `PastFixings` or `Exercise`.
    pub field: Field,
    /// The asset whose list it is, unless it is the option's.
    pub asset: Option<usize>,
    /// The cell's row and column. `None` for a field that shows no table.
    pub cell: Option<[usize; 2]>,
}

/// What a reading needs to know of the form.
#[derive(Clone, Debug, Default)]
pub struct Basket {
    /// Each asset's name, which may be blank.
    pub names: Vec<String>,
    /// Each asset's spot; NaN where the form has none.
    pub spots: Vec<f64>,
    /// Whether the weights are percentages of the basket's value.
    pub has_shares: bool,
    /// Whether the option is a best-of or a worst-of, whose assets have no shares.
    pub is_extreme: bool,
    /// Whether the smile that takes the paste has its strikes in percent of the spot.
    pub has_percent_strikes: bool,
    /// The valuation date.
    pub as_of: String,
}

impl Basket {
    /// The spot of the `asset` at this place; NaN if the form has none.
    pub(super) fn spot(&self, asset: usize) -> f64 {
        self.spots.get(asset).copied().unwrap_or(f64::NAN)
    }

    /// The place of the first asset with each of these `names`.
    pub(super) fn places<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<Option<usize>> {
        let (mut known, mut places) = (Names::default(), Vec::new());
        for (place, name) in self.names.iter().enumerate().filter(|(_, name)| !name.trim().is_empty()) {
            if known.place(name) == places.len() {
                places.push(place);
            }
        }
        names.map(|name| Some(places[known.find(name)?])).collect()
    }

    /// Whether an asset has one of these names.
    pub(super) fn has_any<'a>(&self, names: impl Iterator<Item = &'a str>) -> bool {
        self.places(names).iter().any(Option::is_some)
    }

    /// Whether an asset has this name.
    pub(super) fn has(&self, name: &str) -> bool {
        self.names.iter().any(|own| !own.is_empty() && Names::are_one(own, name))
    }
}
