//! Checks a number against its field's limits, and says what to do if it is outside them.

use super::fields::{Field, MAX_ASSETS, Unit};
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::{Error, Figure, Result};

impl Field {
    /// `value` if it is within the field's limits. `index` is its place in a list.
    #[inline]
    pub fn check(self, value: f64, index: Option<usize>) -> Result<f64> {
        let [low, high] = self.spec().limits;
        if (low..=high).contains(&value) { Ok(value) } else { Err(self.refuse(value, index)) }
    }

    #[cold]
    fn refuse(self, value: f64, index: Option<usize>) -> Error {
        let [low, high] = self.spec().limits.map(Figure);
        let (kind, remedy) = match self {
            _ if !value.is_finite() => (InvalidInput, "give a finite number".into()),
            Self::Weights if value < 0.0 => {
                (InvalidInput, "weights must be zero or more: spreads are not supported".into())
            }
            Self::Spots if value <= 0.0 => (InvalidInput, "a spot must be above zero".into()),
            Self::Maturity if value < 0.0 => {
                (InvalidInput, "the option has expired: give zero or more years to expiry".into())
            }
            _ if value < 0.0 && low.0 == 0.0 => (InvalidInput, "it must be zero or more".into()),
            Self::Maturity => {
                (Limit, format!("the limit is {high}: give years to expiry, not days or a date"))
            }
            Self::Quantity => (InvalidInput, format!("give a number within ±{high}")),
            _ if self.spec().unit == Unit::Fraction && self != Self::Weights => {
                let (percent, fraction) = (Figure(value), Figure(value / 100.0));
                (Limit, format!("the limits are {low} and {high}: {percent}% is written {fraction}"))
            }
            _ => (Limit, format!("the limits are {low} and {high}: change the unit")),
        };
        let (name, place) = (self.name(), index.map_or(String::new(), |index| format!("[{index}]")));
        kind.at(name, format!("{name}{place} is {}", Figure(value)), remedy)
    }
}

/// Refuses a basket that is empty or too large.
pub fn check_assets(field: &str, assets: usize) -> Result<()> {
    match assets {
        0 => Err(InvalidInput.at(field, format!("{field} is empty"), "give at least one asset")),
        1..=MAX_ASSETS => Ok(()),
        _ => Err(Limit.at(
            field,
            format!("{field} has {assets} assets"),
            format!("the limit is {MAX_ASSETS}, so group the smallest ones"),
        )),
    }
}
