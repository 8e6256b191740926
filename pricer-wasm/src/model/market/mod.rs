//! The `market` model: one network for every basket.
//!
//! The price is Black's formula at the total variance `v exp(amplitude × network(inputs))`, where
//! `v` is the basket's first-order variance. So the payoff at expiry is exact, no price leaves the
//! no-arbitrage bounds, and the implied volatility needs no solver.

mod domain;
mod evaluator;
mod inputs;

pub use domain::{TrustedDomain, symptoms};
pub use evaluator::{Estimate, Evaluator, Memory};
pub use inputs::{Gradient, INPUTS, Inputs};
