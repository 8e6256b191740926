//! When the holder may take the payoff.

use std::sync::Arc;

/// When the holder may take the payoff, as a record gives it.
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
}
