//! The range of each number in a record, and what to say of one that is outside it.

use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::{Error, Figure, Result};

/// The most assets in one basket.
pub const MAX_ASSETS: usize = 1000;

/// Far past any money, and small enough that no product of a weight and a spot overflows.
const HUGE: f64 = 1e100;

/// A numeric field and the values that it may take.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// The field's name.
    pub field: &'static str,
    /// The least value allowed.
    pub low: f64,
    /// The greatest value allowed.
    pub high: f64,
}

/// In the basket's currency.
pub const STRIKE: Bounds = Bounds { field: "strike", low: 0.0, high: HUGE };
/// In years.
pub const MATURITY: Bounds = Bounds { field: "maturity", low: 0.0, high: 100.0 };
/// Per year.
pub const RATE: Bounds = Bounds { field: "rate", low: -1.0, high: 1.0 };
/// In the basket's currency.
pub const SPOT: Bounds = Bounds { field: "spots", low: 1e-100, high: HUGE };
/// In units of the asset.
pub const WEIGHT: Bounds = Bounds { field: "weights", low: 0.0, high: HUGE };
/// Per square root of a year.
pub const VOL: Bounds = Bounds { field: "vols", low: 0.0, high: 5.0 };
/// Per year.
pub const DIVIDEND: Bounds = Bounds { field: "dividends", low: -1.0, high: 1.0 };

impl Bounds {
    /// `value` if it is in range. `index` is its place in a list.
    #[inline]
    pub fn check(self, value: f64, index: Option<usize>) -> Result<f64> {
        if (self.low..=self.high).contains(&value) { Ok(value) } else { Err(self.refuse(value, index)) }
    }

    #[cold]
    fn refuse(self, value: f64, index: Option<usize>) -> Error {
        let Self { field, low, high } = self;
        let (kind, remedy) = match field {
            _ if !value.is_finite() => (InvalidInput, "give a finite number".into()),
            "weights" if value < 0.0 => {
                (InvalidInput, "weights must be zero or more: spreads are not supported".into())
            }
            "spots" if value <= 0.0 => (InvalidInput, "a spot must be above zero".into()),
            "maturity" if value < 0.0 => {
                (InvalidInput, "the option has expired: give zero or more years to expiry".into())
            }
            "strike" | "vols" if value < 0.0 => (InvalidInput, "it must be zero or more".into()),
            "maturity" => (Limit, format!("the limit is {high}: give years to expiry, not days or a date")),
            "vols" | "rate" | "dividends" => {
                let (percent, fraction) = (Figure(value), Figure(value / 100.0));
                (Limit, format!("the limits are {low} and {high}: {percent}% is written {fraction}"))
            }
            _ => (Limit, format!("the limits are {} and {}: change the unit", Figure(low), Figure(high))),
        };
        let place = index.map_or(String::new(), |index| format!("[{index}]"));
        kind.at(field, format!("{field}{place} is {}; {remedy}", Figure(value)))
    }
}

/// Refuses a basket that is empty or too large.
pub fn check_assets(field: &str, assets: usize) -> Result<()> {
    match assets {
        0 => Err(InvalidInput.at(field, format!("{field} is empty; give at least one asset"))),
        1..=MAX_ASSETS => Ok(()),
        _ => Err(Limit.at(
            field,
            format!("{field} has {assets} assets; the limit is {MAX_ASSETS}, so group the smallest ones"),
        )),
    }
}
