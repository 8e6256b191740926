//! The words of an error, with the settings in them left for each front end to name.

use super::Mark;
use std::fmt;

/// A setting that an error can be about, or can point to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the flag of that name")]
pub enum Setting {
    AsOf,
    Asset,
    Chain,
    Column,
    Confidence,
    Correlation,
    CorrelationRange,
    CorrelationShifts,
    CorrelationToOne,
    CouponsPerYear,
    DateOrder,
    Dates,
    Days,
    Decimal,
    Expiry,
    HazardRate,
    History,
    Horizon,
    Market,
    NearestCorrelation,
    OtherCorrelation,
    Paths,
    Quantiles,
    Rates,
    Recovery,
    Scenarios,
    Sheet,
    Spot,
    SpotShifts,
    To,
    VolRange,
    VolShifts,
    Window,
}

/// How a front end names its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// `--spot-shifts`.
    Flags,
    /// `spotShifts`.
    Js,
    /// `spot_shifts`.
    Python,
}

impl Setting {
    /// The setting's name, without a flag's leading dashes.
    pub fn name(self, naming: Naming) -> &'static str {
        let [flag, js, python] = match self {
            Self::AsOf => ["as-of", "asOf", "as_of"],
            Self::Asset => ["asset", "assets", "assets"],
            Self::Chain => ["chain", "chains", "chains"],
            Self::Column => ["column", "columns", "columns"],
            Self::Confidence => ["confidence"; 3],
            Self::Correlation => ["correlation"; 3],
            Self::CorrelationRange => ["correlation-range", "correlationRange", "correlation_range"],
            Self::CorrelationShifts => ["correlation-shifts", "correlationShifts", "correlation_shifts"],
            Self::CorrelationToOne => ["correlation-to-one", "correlationToOne", "correlation_to_one"],
            Self::CouponsPerYear => ["coupons-per-year", "couponsPerYear", "coupons_per_year"],
            Self::DateOrder => ["date-order", "dateOrder", "date_order"],
            Self::Dates => ["dates"; 3],
            Self::Days => ["days"; 3],
            Self::Decimal => ["decimal"; 3],
            Self::Expiry => ["expiry"; 3],
            Self::HazardRate => ["hazard-rate", "hazardRate", "hazard_rate"],
            Self::History => ["history"; 3],
            Self::Horizon => ["horizon"; 3],
            Self::Market => ["market"; 3],
            Self::NearestCorrelation => ["nearest-correlation", "nearestCorrelation", "nearest_correlation"],
            Self::OtherCorrelation => ["other-correlation", "otherCorrelation", "other_correlation"],
            Self::Paths => ["paths"; 3],
            Self::Quantiles => ["quantiles"; 3],
            Self::Rates => ["rates"; 3],
            Self::Recovery => ["recovery"; 3],
            Self::Scenarios => ["scenarios"; 3],
            Self::Sheet => ["sheet"; 3],
            Self::Spot => ["spot", "spots", "spots"],
            Self::SpotShifts => ["spot-shifts", "spotShifts", "spot_shifts"],
            Self::To => ["to"; 3],
            Self::VolRange => ["vol-range", "volRange", "vol_range"],
            Self::VolShifts => ["vol-shifts", "volShifts", "vol_shifts"],
            Self::Window => ["window"; 3],
        };
        match naming {
            Naming::Flags => flag,
            Naming::Js => js,
            Naming::Python => python,
        }
    }
}

/// Words that stand as they are, a setting's name, or words that a form has its own for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// Such as a field of the record, or anything that a user typed.
    Words(Box<str>),
    /// Named by the front end.
    Setting(Setting),
    /// In the terms of the record.
    Marked(Mark, Box<str>),
}

impl Part {
    /// As an error's `field`.
    pub fn name(&self, naming: Naming) -> &str {
        match self {
            Self::Words(words) | Self::Marked(_, words) => words,
            Self::Setting(setting) => setting.name(naming),
        }
    }
}

impl From<&str> for Part {
    fn from(words: &str) -> Self {
        Self::Words(words.into())
    }
}

impl From<String> for Part {
    fn from(words: String) -> Self {
        Self::Words(words.into())
    }
}

impl From<Setting> for Part {
    fn from(setting: Setting) -> Self {
        Self::Setting(setting)
    }
}

impl PartialEq<&str> for Part {
    fn eq(&self, name: &&str) -> bool {
        self.name(Naming::Flags) == *name
    }
}

/// Part of a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase(Box<[Part]>);

/// A [`Phrase`] of texts, settings and other phrases, one after another.
#[macro_export]
macro_rules! phrase {
    ($first:expr $(, $next:expr)* $(,)?) => {
        $crate::error::Phrase::from($first)$(.then($next.into()))*
    };
}

impl<T: Into<Part>> From<T> for Phrase {
    #[inline(never)]
    fn from(part: T) -> Self {
        Self(Box::new([part.into()]))
    }
}

impl Phrase {
    /// This, followed by `next`.
    #[inline(never)]
    pub fn then(self, next: Self) -> Self {
        Self(self.0.into_iter().chain(next.0).collect())
    }

    /// The parts, in order.
    pub fn parts(&self) -> &[Part] {
        &self.0
    }

    /// In a front end's terms.
    pub fn text(&self, naming: Naming) -> String {
        let mut text = String::new();
        for part in &self.0 {
            if naming == Naming::Flags && matches!(part, Part::Setting(_)) {
                text += "--";
            }
            text += part.name(naming);
        }
        text
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text(Naming::Flags))
    }
}
