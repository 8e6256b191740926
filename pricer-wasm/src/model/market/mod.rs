//! The `market` model: one network for every basket.
//!
//! The price is Black's formula at the total variance `v exp(amplitude × network(inputs))`, where
//! `v` is the basket's first-order variance. So the payoff at expiry is exact, no price leaves the
//! no-arbitrage bounds, and the implied volatility needs no solver.

mod evaluator;
mod inputs;

pub use evaluator::{Estimate, Evaluator};
pub use inputs::{INPUTS, Inputs};

use serde::{Deserialize, Serialize};

/// Where the network has been measured to be right: a range for each of its inputs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TrustedDomain {
    /// The least and greatest value of each of [`Inputs::network`].
    pub ranges: Vec<[f32; 2]>,
}

impl TrustedDomain {
    /// No limit but that the inputs are finite: for measuring a network.
    pub fn everywhere() -> Self {
        Self { ranges: vec![[f32::MIN, f32::MAX]; INPUTS.network.len()] }
    }
}
