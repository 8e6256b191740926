//! What a whole book is worth: today, under shocks, and along simulated paths.

pub mod exposure;
pub mod moves;
mod repricing;
mod scenarios;
mod totals;

pub use scenarios::{Scenario, Shifts, scenarios};
pub use totals::{AssetGreeks, Totals, totals};

use pricer_core::error::{ErrorKind::Limit, Result};

/// Refuses results that overflowed.
fn check_finite(sum_of_results: f64) -> Result<()> {
    match sum_of_results.is_finite() {
        true => Ok(()),
        false => Err(Limit.at("quantity", "the book's results overflow", "change the unit of its amounts")),
    }
}
