//! The option: the record that users give, and the validated form that the pricers take.

mod correlation;
pub mod limits;
mod nearest;
mod record;
mod reduced;

pub use correlation::{Correlation, positive_definite};
pub use nearest::nearest_correlation;
pub use record::{CorrelationForm, Datum, FIELDS, PerAsset, Record, unknown_field};
pub use reduced::{Reduced, Terms};

use crate::error::{Error, ErrorKind::InvalidInput, Quoted, Result};
use limits::Bounds;
use serde::{Deserialize, Serialize};
use std::str::FromStr;
use std::sync::Arc;

/// The holder's right, at expiry only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// To buy the basket.
    #[default]
    Call,
    /// To sell it.
    Put,
}

impl Kind {
    /// The payoff is `max(sign × (basket - strike), 0)`.
    pub fn sign(self) -> f64 {
        match self {
            Self::Call => 1.0,
            Self::Put => -1.0,
        }
    }
}

/// How the assets make up the basket.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Payoff {
    /// `sum weight × spot`.
    #[default]
    Arithmetic,
    /// `product spot ^ weight`.
    Geometric,
}

impl Payoff {
    /// The payoff's name in a record.
    pub fn name(self) -> &'static str {
        match self {
            Self::Arithmetic => "arithmetic",
            Self::Geometric => "geometric",
        }
    }
}

/// The value that `text` names, in any letter case.
pub(crate) fn choose<T: Copy>(field: &str, text: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
        InvalidInput.at(field, format!("{field} is {}; give one of: {}", Quoted(text), names.join(", ")))
    })
}

impl FromStr for Kind {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        choose("kind", text, &[("call", Self::Call), ("put", Self::Put)])
    }
}

impl FromStr for Payoff {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        choose("payoff", text, &[Self::Arithmetic, Self::Geometric].map(|payoff| (payoff.name(), payoff)))
    }
}

/// A European basket option whose every number has been checked. See [`Record`] for the units.
#[derive(Clone, Debug)]
pub struct BasketOption {
    pub(crate) kind: Kind,
    pub(crate) payoff: Payoff,
    pub(crate) strike: f64,
    pub(crate) maturity: f64,
    pub(crate) rate: f64,
    pub(crate) spots: Vec<f64>,
    pub(crate) weights: Vec<f64>,
    pub(crate) vols: Vec<f64>,
    pub(crate) dividends: Vec<f64>,
    pub(crate) correlation: Arc<Correlation>,
}

impl BasketOption {
    /// The number of assets.
    pub fn assets(&self) -> usize {
        self.spots.len()
    }

    /// Call or put.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Arithmetic or geometric.
    pub fn payoff(&self) -> Payoff {
        self.payoff
    }

    /// The correlation matrix.
    pub fn correlation(&self) -> &Arc<Correlation> {
        &self.correlation
    }

    /// The level that the payoff sees today, of which a tolerance is a share.
    pub fn size(&self) -> f64 {
        self.level(&self.spots)
    }

    /// The basket's level at these `spots`.
    pub fn level(&self, spots: &[f64]) -> f64 {
        let holdings = spots.iter().zip(&self.weights);
        match self.payoff {
            Payoff::Arithmetic => holdings.map(|(spot, weight)| weight * spot).sum(),
            Payoff::Geometric => holdings.map(|(spot, weight)| weight * spot.ln()).sum::<f64>().exp(),
        }
    }

    /// All of its numbers.
    pub fn terms(&self) -> Terms<'_, f64> {
        Terms {
            sign: self.kind.sign(),
            strike: self.strike,
            maturity: self.maturity,
            rate: self.rate,
            spots: &self.spots,
            weights: &self.weights,
            vols: &self.vols,
            dividends: &self.dividends,
            correlation: self.correlation.entries(),
        }
    }
}

impl Record {
    /// Checks every field, and fills in the defaults.
    pub fn validate(self) -> Result<BasketOption> {
        self.validate_sharing(None)
    }

    /// Likewise, taking `shared`, which is already checked, in place of the record's correlation.
    pub fn validate_sharing(self, shared: Option<&Arc<Correlation>>) -> Result<BasketOption> {
        let spots = required("spots", self.spots)?;
        let assets = spots.len();
        limits::check_assets("spots", assets)?;
        let number = |bounds: Bounds, value| bounds.check(required(bounds.field, value)?, None);
        let list = |bounds, values| per_asset(bounds, values, assets);
        let weights = self.weights.map_or(PerAsset::All(1.0 / assets as f64), PerAsset::Each);
        let option = BasketOption {
            kind: self.kind,
            payoff: self.payoff,
            strike: number(limits::STRIKE, self.strike)?,
            maturity: number(limits::MATURITY, self.maturity)?,
            rate: number(limits::RATE, self.rate)?,
            spots: list(limits::SPOT, PerAsset::Each(spots))?,
            weights: list(limits::WEIGHT, weights)?,
            vols: list(limits::VOL, required("vols", self.vols)?)?,
            dividends: list(limits::DIVIDEND, self.dividends.unwrap_or(PerAsset::All(0.0)))?,
            correlation: match shared {
                Some(shared) if shared.assets() == assets => shared.clone(),
                _ => Arc::new(Correlation::new(self.correlation, assets)?),
            },
        };
        if option.weights.iter().all(|&weight| weight == 0.0) {
            return Err(InvalidInput.at("weights", "weights are all zero; hold at least one asset"));
        }
        Ok(option)
    }
}

fn required<T>(field: &str, value: Option<T>) -> Result<T> {
    value.ok_or_else(|| InvalidInput.at(field, format!("{field} is missing; it is required")))
}

fn per_asset(bounds: Bounds, given: PerAsset, assets: usize) -> Result<Vec<f64>> {
    match given {
        PerAsset::All(value) => Ok(vec![bounds.check(value, None)?; assets]),
        PerAsset::Each(values) if values.len() == assets => {
            for (index, &value) in values.iter().enumerate() {
                bounds.check(value, Some(index))?;
            }
            Ok(values)
        }
        PerAsset::Each(values) => {
            let (field, length) = (bounds.field, values.len());
            let message = format!("{field} has {length} numbers but spots has {assets}; give one per asset");
            Err(InvalidInput.at(field, message))
        }
    }
}
