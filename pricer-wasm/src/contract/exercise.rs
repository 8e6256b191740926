//! When the holder may take the payoff.

use std::sync::Arc;

/// When the holder may take the payoff.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Exercise {
    /// At maturity.
    #[default]
    European,
    /// At any time until then, today included.
    American,
    /// At maturity, and at these rising times.
    Bermudan(Arc<[f64]>),
}

impl Exercise {
    /// Whether it may be before maturity.
    pub fn is_early(&self) -> bool {
        !matches!(self, Self::European)
    }

    /// The times of a Bermudan option; none for the others.
    pub fn times(&self) -> &[f64] {
        match self {
            Self::Bermudan(times) => times,
            _ => &[],
        }
    }

    /// What is left of it after `elapsed` years.
    pub(super) fn after(&self, elapsed: f64) -> Self {
        match self {
            Self::Bermudan(times) => {
                let left: Vec<f64> =
                    times.iter().map(|time| time - elapsed).filter(|&time| time >= 0.0).collect();
                Self::Bermudan(left.into())
            }
            other => other.clone(),
        }
    }
}
