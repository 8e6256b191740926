//! The `market` model: one network for every basket.
//!
//! The price is Black's formula at the total variance `v exp(amplitude × network(inputs))`, where
//! `v` is the basket's first-order variance. So the payoff at expiry is exact, no price leaves the
//! no-arbitrage bounds, and the implied volatility needs no solver.

mod errors;
mod evaluator;
mod guard;
mod inputs;
mod split;

pub use errors::{ErrorModel, Fit, LEAST_BAR};
pub use evaluator::{Estimate, Evaluator, MarketNetwork, Memory};
pub use inputs::{Gradient, INPUTS, Inputs, MAX_EXACT_ASSETS};
pub use split::Split;
