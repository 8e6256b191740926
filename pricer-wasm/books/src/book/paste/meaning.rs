//! What a pasted column holds, and the one unit of its plain numbers.

use crate::book::sheet::column::Scale;
use pricer_core::record::Field;

/// A column of volatilities whose numbers are all below this holds fractions, unless it says otherwise.
const LARGEST_VOL_FRACTION: f64 = 1.5;

/// A column of rates or yields whose numbers are all below this holds fractions, unless it says otherwise.
const LARGEST_RATE_FRACTION: f64 = 0.15;

/// The unit of a column's plain numbers. A number with a percent sign is a percentage in any of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// Amounts, units held, years, or no numbers at all.
    Plain,
    Percent,
    Fraction,
    Days,
    Weeks,
    Months,
}

/// What a column holds. The times of any list are `Field::Maturity`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meaning {
    pub field: Field,
    pub unit: Unit,
}

impl Unit {
    /// The unit of a column of times whose heading has this `scale`.
    pub fn of_times(scale: Scale) -> Self {
        let has_scale = |unit: &Self| scale == Scale::PerYear(unit.per_year());
        [Self::Days, Self::Weeks, Self::Months].into_iter().find(has_scale).unwrap_or(Self::Plain)
    }

    /// How many of this unit of time make a year.
    pub fn per_year(self) -> f64 {
        match self {
            Self::Days => 365.0,
            Self::Weeks => 365.0 / 7.0,
            Self::Months => 12.0,
            Self::Plain | Self::Percent | Self::Fraction => 1.0,
        }
    }
}

impl Meaning {
    /// The meanings that a column of `field` may have.
    pub fn all_of(field: Field) -> impl Iterator<Item = Self> {
        use Unit::{Days, Fraction, Months, Percent, Plain, Weeks};
        let units: &[Unit] = match field {
            Field::Weights | Field::Strike => &[Plain, Percent, Fraction],
            Field::Maturity => &[Plain, Days, Weeks, Months],
            _ if largest_fraction(field).is_some() => &[Percent, Fraction],
            _ => &[Plain],
        };
        units.iter().map(move |&unit| Self { field, unit })
    }

    /// The meaning as the user reads it.
    pub fn words(self) -> String {
        let unit = match (self.field, self.unit) {
            (Field::Weights, Unit::Plain) => ", in units",
            (Field::Strike, Unit::Plain) => ", as a price",
            (Field::Strike, Unit::Percent) => ", in % of spot",
            (Field::Strike, _) => ", divided by spot",
            (Field::Maturity, Unit::Plain) => ", date or years",
            (_, Unit::Plain) => "",
            (_, Unit::Percent) => ", in %",
            (_, Unit::Fraction) => ", as a fraction",
            (_, Unit::Days) => ", in days",
            (_, Unit::Weeks) => ", in weeks",
            (_, Unit::Months) => ", in months",
        };
        format!("{}{unit}", label(self.field))
    }
}

/// What the page calls a field.
pub fn label(field: Field) -> &'static str {
    match field {
        Field::Assets => "Name",
        Field::Spots => "Spot",
        Field::Weights => "Weight",
        Field::Vols => "Volatility",
        Field::Dividends => "Dividend",
        Field::Initial => "Initial level",
        Field::QuantoRate => "Own rate",
        Field::QuantoVol => "FX vol",
        Field::QuantoCorrelation => "FX correlation",
        Field::Smile => "Smile",
        Field::Maturity => "Time",
        Field::Strike => "Strike",
        Field::Rate => "Rate",
        Field::CashDividends => "Cash dividend",
        Field::PastFixings => "Past fixing",
        other => other.heading(),
    }
}

/// The size below which a column of `field` looks like fractions, if its numbers may be percentages.
pub fn largest_fraction(field: Field) -> Option<f64> {
    match field {
        Field::Vols | Field::Smile | Field::QuantoVol => Some(LARGEST_VOL_FRACTION),
        Field::Correlation | Field::QuantoCorrelation => Some(LARGEST_VOL_FRACTION),
        Field::Rate | Field::Dividends | Field::QuantoRate => Some(LARGEST_RATE_FRACTION),
        _ => None,
    }
}
