//! Prices batches and ladders: in SIMD lanes where it can, and one row at a time where it cannot.

mod columns;
mod kernel;
mod loading;
mod results;

pub use columns::{Batch, Column, Correlations, Layout};
pub use results::BatchResult;

use super::methods::in_lanes;
use super::{Detail, Pricer, Request, Solver};
use crate::contract::Payoff;
use crate::error::Result;
use crate::note::Note;
use crate::record::{Field, check_strike_is_free};
use crate::route::Trade;
use kernel::BatchKernel;
use std::ops::Range;
use std::sync::atomic::Ordering;

/// What changes from one rung of a ladder to the next.
#[derive(Clone, Copy, Debug)]
pub enum Rungs<'a> {
    /// Strikes, in place of the option's own.
    Strikes(&'a [f64]),
    /// Factors by which every spot is multiplied.
    SpotFactors(&'a [f64]),
}

impl Pricer {
    /// Prices every row, on every core if the `parallel` feature is on. A bad row gets an entry in
    /// [`BatchResult::errors`], and the others are still priced.
    pub fn batch(&self, batch: &Batch, request: impl Into<Request>, greeks: bool) -> Result<BatchResult> {
        let request = request.into();
        batch.check_shared()?;
        #[cfg(feature = "parallel")]
        {
            use rayon::prelude::*;
            let chunk = ((1 << 17) / batch.assets.pow(2)).clamp(1, 4096).next_multiple_of(16);
            let price = |first: usize| {
                self.price_rows(batch, first..batch.count.min(first + chunk), request, greeks, false)
            };
            let parts: Vec<_> = (0..batch.count).into_par_iter().step_by(chunk).map(price).collect();
            Ok(parts.into_iter().reduce(BatchResult::append).unwrap_or_default())
        }
        #[cfg(not(feature = "parallel"))]
        Ok(self.price_rows(batch, 0..batch.count, request, greeks, false))
    }

    /// Some rows of a batch that has passed [`Batch::check_shared`], on this thread. Errors and notes have
    /// their places in the whole batch.
    pub fn rows(&self, batch: &Batch, rows: Range<usize>, request: Request, greeks: bool) -> BatchResult {
        self.price_rows(batch, rows, request, greeks, false)
    }

    /// One basket at many strikes or levels. It is checked and described once.
    pub fn ladder(
        &self,
        trade: &Trade,
        rungs: Rungs,
        request: impl Into<Request>,
        greeks: bool,
    ) -> BatchResult {
        if !trade.fits_columns() {
            let (Rungs::Strikes(numbers) | Rungs::SpotFactors(numbers)) = rungs;
            return self.each(trade, numbers.len(), &|at| rung(trade, rungs, at), request.into(), greeks);
        }
        let spots: Vec<f64>;
        let batch = match rungs {
            Rungs::Strikes(strikes) => Batch {
                strike: Some(Column::with_steps(strikes, (1, 0))),
                ..Batch::repeating(trade, strikes.len())
            },
            Rungs::SpotFactors(factors) => {
                let moved = |&factor: &f64| trade.market.spots.iter().map(move |spot| spot * factor);
                spots = factors.iter().flat_map(moved).collect();
                let spots = Column::with_steps(&spots, (trade.assets(), 1));
                Batch { spots, ..Batch::repeating(trade, factors.len()) }
            }
        };
        self.price_rows(&batch, 0..batch.count, request.into(), greeks, true)
    }

    /// Prices some of the rows: in lanes first, and then one at a time those that are left.
    fn price_rows(
        &self,
        batch: &Batch,
        rows: Range<usize>,
        request: Request,
        greeks: bool,
        one_basket: bool,
    ) -> BatchResult {
        let mut result = BatchResult::unpriced(rows.len(), if greeks { 3 * batch.assets + 3 } else { 0 });
        let shared = match &batch.correlation {
            Correlations::Shared(shared) => Some(shared),
            Correlations::Each(_) => None,
        };
        if rows.contains(&0) {
            result.notes.extend(shared.and_then(|shared| shared.note()).map(|note| (0, note)));
        }
        let fits = shared.is_none_or(|shared| shared.assets() == batch.assets);
        let is_flat_sum =
            batch.payoff == Payoff::Arithmetic && batch.shared.is_none() && batch.strike.is_some();
        if let (Solver::Market(networks), true) =
            (&self.solver, request.method.takes_network() && fits && is_flat_sum)
        {
            let allowance = self.allowance(request, false);
            let kernel = BatchKernel {
                networks,
                allowance,
                batch,
                rows: rows.clone(),
                one_basket,
                result: &mut result,
            };
            in_lanes(batch.assets, kernel);
        }
        self.price_the_rest(&mut result, rows, &|row| batch.trade(row), request, shared.is_some());
        result
    }

    /// Prices `count` variants of `trade`, one at a time.
    pub(crate) fn each(
        &self,
        trade: &Trade,
        count: usize,
        variant: Rows,
        request: Request,
        greeks: bool,
    ) -> BatchResult {
        let mut result = BatchResult::unpriced(count, if greeks { 3 * trade.assets() + 3 } else { 0 });
        result.notes.extend(trade.market.correlation.note().filter(|_| count > 0).map(|note| (0, note)));
        self.price_the_rest(&mut result, 0..count, variant, request, true);
        result
    }

    /// Prices the `rows` that have no result yet. If they share a matrix, its note is not repeated.
    fn price_the_rest(
        &self,
        result: &mut BatchResult,
        rows: Range<usize>,
        trade: Rows,
        request: Request,
        share_matrix: bool,
    ) {
        let detail = if result.greeks.is_empty() { Detail::Price } else { Detail::Greeks };
        for (at, row) in rows.enumerate() {
            if result.sources[at].is_some()
                || self.stop.as_ref().is_some_and(|stop| stop.load(Ordering::Relaxed))
            {
                continue;
            }
            match trade(row).and_then(|trade| self.value(&trade, request, detail)) {
                Ok(valuation) => {
                    result.set(at, &valuation);
                    let is_own = |note: &Note| !share_matrix || *note != Note::RoundedMatrix;
                    result.notes.extend(valuation.notes.into_iter().filter(is_own).map(|note| (row, note)));
                }
                Err(error) => result.errors.push((row, error)),
            }
        }
    }
}

/// Gives the trade in a row, checked.
type Rows<'a> = &'a dyn Fn(usize) -> Result<Trade>;

/// `trade` on one rung of a ladder, checked.
fn rung(trade: &Trade, rungs: Rungs, at: usize) -> Result<Trade> {
    let mut moved = trade.clone();
    match rungs {
        Rungs::Strikes(strikes) => {
            check_strike_is_free(trade.contract.average.as_ref().map(|average| average.of), strikes[at])?;
            moved.contract.strike = Field::Strike.check(strikes[at], None)?;
        }
        Rungs::SpotFactors(factors) => {
            for (asset, spot) in moved.market.spots.iter_mut().enumerate() {
                *spot = Field::Spots.check(*spot * factors[at], Some(asset))?;
            }
        }
    }
    moved.check_combination().map(|()| moved)
}
