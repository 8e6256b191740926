//! The `market` and `spread` models: one network for every basket, and one for every spread.
//!
//! The price is Black's formula on the long side, struck at the short one, at the total variance
//! `v exp(amplitude × network(inputs))`, where `v` is the first-order variance of their ratio. So the
//! payoff at expiry is exact, no price leaves the no-arbitrage bounds, and the implied volatility
//! needs no solver.

mod digital;
mod errors;
mod evaluator;
mod guard;
mod inputs;
mod margins;
mod shares;
mod split;

pub use digital::least_bar;
pub use errors::{ErrorModel, Fit, LEAST_BAR};
pub use evaluator::{Estimate, Evaluator, Memory, SumNetwork};
use inputs::Gradient;
pub use inputs::{Inputs, MAX_EXACT_ASSETS, Slots, Sums};
pub use split::Split;
