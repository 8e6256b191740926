//! What a whole book is worth: today, under shocks, from one market to another, and along simulated paths.

mod buckets;
mod explain;
pub mod exposure;
pub mod moves;
mod named;
mod question;
mod repricing;
mod run;
mod scenarios;
mod sensitivities;
mod shock;
mod totals;
mod var;

pub use explain::explain;
pub use named::{named_scenarios, read_scenarios};
pub use question::{Holdings, Question};
pub use run::Run;
pub use scenarios::{Scenario, Shifts, scenarios};
pub use sensitivities::sensitivities;
pub use totals::{AssetGreeks, Totals, totals};
pub(crate) use var::exchange_rate_named;
pub use var::{VarSettings, value_at_risk};

use pricer_core::error::{ErrorKind::Limit, Result};

/// Refuses results that overflowed.
pub(crate) fn check_finite(sum_of_results: f64) -> Result<()> {
    match sum_of_results.is_finite() {
        true => Ok(()),
        false => Err(Limit.at("quantity", "the book's results overflow", "change the unit of its amounts")),
    }
}
