//! Prices batches and ladders: in SIMD lanes where it can, and one row at a time where it cannot.

mod american;
mod columns;
mod kernel;
mod loading;
mod results;

pub use columns::{Batch, Column, Correlations, Layout};
pub use kernel::Likeness;
pub use results::{BatchResult, SharedRemarks};

use super::methods::in_lanes;
use super::{Pricer, Request, Tolerance};
use crate::contract::Payoff;
use crate::depth::Depth;
use crate::error::Result;
use crate::market::Sticky;
use crate::record::{Field, check_strike_is_free, strike_of_note};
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

impl Rungs<'_> {
    /// Whether `field` differs from one rung to the next.
    fn vary(self, field: Field) -> bool {
        field == if let Self::Strikes(_) = self { Field::Strike } else { Field::Spots }
    }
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
            let price =
                |first: usize| self.rows(batch, first..batch.count.min(first + chunk), request, greeks);
            let parts: Vec<_> = (0..batch.count).into_par_iter().step_by(chunk).map(price).collect();
            let mut result = parts.into_iter().reduce(BatchResult::append).unwrap_or_default();
            batch.shared_notes().drop_repeats(&mut result.notes);
            Ok(result)
        }
        #[cfg(not(feature = "parallel"))]
        Ok(self.rows(batch, 0..batch.count, request, greeks))
    }

    /// Some rows of a batch that has passed [`Batch::check_shared`], on this thread: in SIMD lanes first, and then
    /// one at a time those that are left. Errors and notes have their places in the whole batch.
    pub fn rows(&self, batch: &Batch, rows: Range<usize>, request: Request, greeks: bool) -> BatchResult {
        let mut result = self.in_lanes(batch, rows.clone(), Likeness::None, request, greeks);
        self.price_the_rest(&mut result, rows, &|row| batch.trade(row), request);
        result.notes = crate::number::sorted_by(&result.notes, |(row, _)| row as f64);
        batch.shared_notes().drop_repeats(&mut result.notes);
        result
    }

    /// One option at many strikes or levels. Every rung is priced by one method, on one set of points.
    pub fn ladder(
        &self,
        trade: &Trade,
        rungs: Rungs,
        request: impl Into<Request>,
        greeks: bool,
    ) -> BatchResult {
        let (Rungs::Strikes(numbers) | Rungs::SpotFactors(numbers), request) = (rungs, request.into());
        let in_lanes = || {
            let (mut batch, spots): (_, Vec<f64>);
            batch = Batch::repeating(trade, numbers.len())?;
            match rungs {
                Rungs::Strikes(strikes) => batch.strike = Some(Column::with_steps(strikes, (1, 0))),
                Rungs::SpotFactors(factors) => {
                    let moved = |&factor: &f64| trade.market.spots.iter().map(move |spot| spot * factor);
                    spots = factors.iter().flat_map(moved).collect();
                    batch.spots = Column::with_steps(&spots, (trade.assets(), 1));
                }
            }
            self.by_whole_network(&batch, Likeness::OneBasket, request, greeks)
        };
        let mut result = in_lanes().unwrap_or_else(|| {
            self.alike(
                trade.assets(),
                numbers.len(),
                &|at| rung(trade, rungs, at, request.sticky),
                request,
                greeks,
            )
        });
        SharedRemarks::new(|field| rungs.vary(field)).drop_repeats(&mut result.notes);
        result
    }

    /// The results of a batch, if the network prices every row in SIMD lanes and splits none.
    pub fn by_whole_network(
        &self,
        batch: &Batch,
        likeness: Likeness,
        request: Request,
        greeks: bool,
    ) -> Option<BatchResult> {
        let result = self.in_lanes(batch, 0..batch.count, likeness, request, greeks);
        result.sources.iter().all(Option::is_some).then_some(result)
    }

    /// Prices `count` variants of one option on `assets` assets, each refined as far as the hardest of them.
    pub fn alike(
        &self,
        assets: usize,
        count: usize,
        variant: Rows,
        request: Request,
        greeks: bool,
    ) -> BatchResult {
        self.alike_from(&mut Depth::default(), [assets, count], variant, request, greeks)
    }

    /// Prices variants of one option as [`Self::alike`] does, each refined at least as far as `depth` requires. The depth is left
    /// as the variants needed it, so that some of them get the same prices again from it.
    pub fn alike_from(
        &self,
        depth: &mut Depth,
        [assets, count]: [usize; 2],
        variant: Rows,
        request: Request,
        greeks: bool,
    ) -> BatchResult {
        let mut result = BatchResult::unpriced(count, assets, greeks);
        #[cfg(feature = "note-models")]
        if !depth.is_required() {
            let mut in_lanes = result.clone();
            self.notes_in_lanes(&mut in_lanes, 0..count, variant, request);
            if in_lanes.sources.iter().all(Option::is_some) {
                return in_lanes;
            }
        }
        // The rows are taken in turn, round and round, until all have been priced since the depth last grew.
        let (mut row, mut left, mut remarks) = (0, count, vec![Ok(Vec::new()); count]);
        while left > 0 && !self.is_stopped() {
            let found = variant(row).and_then(|trade| self.value_to(depth, &trade, request, result.detail()));
            left = if depth.deepen() { count } else { left - 1 };
            result.set(row, found.as_ref().ok());
            remarks[row] = found.map(|valuation| valuation.notes);
            row = (row + 1) % count;
        }
        remarks.into_iter().enumerate().for_each(|(row, remarks)| result.remark(row, remarks));
        result
    }

    /// Prices `count` options on `assets` assets on this thread, each by its own quickest method.
    pub fn each(&self, assets: usize, count: usize, trade: Rows, request: Request) -> BatchResult {
        let mut result = BatchResult::unpriced(count, assets, false);
        self.price_the_rest(&mut result, 0..count, trade, request);
        result
    }

    /// Prices as many of the `rows` as the network can in SIMD lanes.
    fn in_lanes(
        &self,
        batch: &Batch,
        rows: Range<usize>,
        likeness: Likeness,
        request: Request,
        greeks: bool,
    ) -> BatchResult {
        let mut result = BatchResult::unpriced(rows.len(), batch.assets, greeks);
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
        if request.method.takes_network() && fits && is_flat_sum {
            let (networks, allowance) = (&self.networks, self.allowance(request, Tolerance::DEFAULT));
            in_lanes(
                batch.assets,
                BatchKernel { networks, allowance, batch, rows, likeness, result: &mut result },
            );
        } else if request.method.takes_network()
            && fits
            && !greeks
            && batch.is_american_alone()
            && let Some(network) = self.networks.for_early_exercise()
        {
            let share = request.tolerance.unwrap_or(Tolerance::LOOSE).share();
            american::price(network, (batch, rows), share, &mut result);
        }
        result
    }

    /// Prices the `rows` that have no result yet.
    fn price_the_rest(&self, result: &mut BatchResult, rows: Range<usize>, trade: Rows, request: Request) {
        #[cfg(feature = "note-models")]
        self.notes_in_lanes(result, rows.clone(), trade, request);
        for (at, row) in rows.enumerate() {
            if result.sources[at].is_none() && !self.is_stopped() {
                let found = trade(row).and_then(|trade| self.value(&trade, request, result.detail()));
                result.set(at, found.as_ref().ok());
                result.remark(row, found.map(|valuation| valuation.notes));
            }
        }
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.stop.as_ref().is_some_and(|stop| stop.load(Ordering::Relaxed))
    }
}

/// Gives the trade in a row, checked.
pub(super) type Rows<'a> = &'a dyn Fn(usize) -> Result<Trade>;

/// `trade` on one rung of a ladder, checked.
fn rung(trade: &Trade, rungs: Rungs, at: usize, sticky: Sticky) -> Result<Trade> {
    let mut moved = trade.clone();
    match rungs {
        Rungs::Strikes(strikes) => {
            trade.contract.product.note().map_or(Ok(()), |_| Err(strike_of_note()))?;
            check_strike_is_free(trade.contract.product.average().map(|average| average.of), strikes[at])?;
            moved.contract.strike = Field::Strike.check(strikes[at], None)?;
        }
        Rungs::SpotFactors(factors) => {
            let spot = |(asset, spot): (usize, &f64)| Field::Spots.check(spot * factors[at], Some(asset));
            let spots = trade.market.spots.iter().enumerate().map(spot).collect::<Result<_>>()?;
            moved.market = trade.market.at_spots(spots, sticky);
        }
    }
    moved.check_combination().map(|()| moved)
}
