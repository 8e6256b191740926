//! One contract in many states of the market, priced as a batch.

use crate::error::{ErrorKind::Limit, Result};
use crate::option::BasketOption;
use crate::pricer::{Batch, BatchResult, Column, Correlations, Pricer, Request};

/// The most states × rows of the book: some ten minutes of one core, for small baskets.
const MAX_WORK: f64 = 1e10;

/// Refuses to price a book of `rows` in too many `states`, which `remedy` says how to lessen.
pub fn check_work(states: usize, per_state: usize, rows: usize, remedy: &str) -> Result<()> {
    if states as f64 * per_state as f64 * rows as f64 <= MAX_WORK {
        return Ok(());
    }
    let message =
        format!("{states} × {per_state} repricings of a book of {rows} rows pass the limit of 1e10 rows");
    Err(Limit.at("options", message + "; " + remedy))
}

/// What differs from today, state after state.
#[derive(Default)]
pub struct States {
    /// Years left to expiry; one number serves all states.
    pub maturities: Vec<f64>,
    /// One per asset of the option.
    pub spots: Vec<f64>,
    /// Likewise; one state's serve all.
    pub vols: Vec<f64>,
}

impl States {
    /// The price of `option` in every state.
    pub fn price(
        &self,
        pricer: &Pricer,
        option: &BasketOption,
        correlation: Correlations,
        request: Request,
    ) -> Result<BatchResult> {
        let n = option.assets();
        let batch = Batch {
            maturity: Column::with_steps(&self.maturities, (usize::from(self.maturities.len() > 1), 0)),
            spots: Column::with_steps(&self.spots, (n, 1)),
            vols: Column::with_steps(&self.vols, (if self.vols.len() > n { n } else { 0 }, 1)),
            correlation,
            ..Batch::repeating(option, self.spots.len() / n)
        };
        let mut result = pricer.batch(&batch, request, false)?;
        match result.errors.pop() {
            Some((_, error)) => Err(error),
            None => Ok(result),
        }
    }
}
