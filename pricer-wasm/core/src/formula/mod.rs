//! Black's formula and its inverse, and the sensitivities that every pricer reports.

mod black;
mod implied;

pub use black::Black;
pub use implied::{implied_deviation, implied_deviation_from, price_range};

use crate::number::add_scaled;

/// A price with all that is needed for its Greeks, for one option or one per lane.
#[derive(Clone, Debug)]
pub struct Sensitivities<T = f64> {
    /// Present value.
    pub price: T,
    /// `spot_i × dV/dspot_i`. Empty unless Greeks were asked for.
    pub cash_deltas: Vec<T>,
    /// `dV/dcovariance_ij`, symmetric, row after row. By the Black-Scholes PDE it is also
    /// `spot_i spot_j d²V/dspot_i dspot_j / 2`. Empty unless Greeks were asked for.
    pub by_covariance: Vec<T>,
}

impl<T: Copy> Sensitivities<T> {
    /// All `zero`, with room for the Greeks of `assets` assets if they are wanted.
    pub fn new(zero: T, assets: usize, greeks: bool) -> Self {
        let assets = if greeks { assets } else { 0 };
        Self { price: zero, cash_deltas: vec![zero; assets], by_covariance: vec![zero; assets * assets] }
    }

    /// Whether there is room for Greeks.
    pub fn has_greeks(&self) -> bool {
        !self.cash_deltas.is_empty()
    }
}

impl Sensitivities {
    /// Adds `factor` times another value with as many Greeks.
    pub fn add_scaled(&mut self, factor: f64, other: &Self) {
        self.price += factor * other.price;
        add_scaled(&mut self.cash_deltas, factor, &other.cash_deltas);
        add_scaled(&mut self.by_covariance, factor, &other.by_covariance);
    }
}
