//! Prices batches and ladders: in lanes where it can, and row by row where it cannot.

use super::blocks::Blocks;
use super::{Batch, BatchResult, Column, Correlations, Detail, Method, Pricer};
use crate::error::Result;
use crate::model::Family;
use crate::number::widest;
use crate::option::{BasketOption, Payoff};
use std::ops::Range;

/// Above this many assets, a block's matrices outgrow the cache, and one option's rows are long
/// enough to fill the vectors themselves. Such rows go the way of a single option.
const MAX_ASSETS_IN_LANES: usize = 128;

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
    pub fn batch(&self, batch: &Batch, method: Method, greeks: bool) -> Result<BatchResult> {
        batch.check_shared()?;
        #[cfg(feature = "parallel")]
        {
            use rayon::prelude::*;
            let chunk = ((1 << 17) / batch.assets.pow(2)).clamp(1, 4096).next_multiple_of(16);
            let price =
                |first: usize| self.rows(batch, first..batch.count.min(first + chunk), method, greeks, false);
            let parts: Vec<_> = (0..batch.count).into_par_iter().step_by(chunk).map(price).collect();
            Ok(parts.into_iter().reduce(BatchResult::append).unwrap_or_default())
        }
        #[cfg(not(feature = "parallel"))]
        Ok(self.rows(batch, 0..batch.count, method, greeks, false))
    }

    /// One basket at many strikes or levels. It is checked and described once.
    pub fn ladder(&self, option: &BasketOption, rungs: Rungs, method: Method, greeks: bool) -> BatchResult {
        let spots: Vec<f64>;
        let batch = match rungs {
            Rungs::Strikes(strikes) => Batch {
                strike: Column::with_steps(strikes, (1, 0)),
                ..Batch::repeating(option, strikes.len())
            },
            Rungs::SpotFactors(factors) => {
                let rung = |&factor: &f64| option.spots.iter().map(move |spot| spot * factor);
                spots = factors.iter().flat_map(rung).collect();
                let spots = Column::with_steps(&spots, (option.assets(), 1));
                Batch { spots, ..Batch::repeating(option, factors.len()) }
            }
        };
        self.rows(&batch, 0..batch.count, method, greeks, true)
    }

    /// The network prices what it can in lanes; each other row then goes the way of a single option.
    fn rows(
        &self,
        batch: &Batch,
        rows: Range<usize>,
        method: Method,
        greeks: bool,
        one_basket: bool,
    ) -> BatchResult {
        let mut result = BatchResult::unpriced(rows.len(), if greeks { 3 * batch.assets + 3 } else { 0 });
        let fits = batch.assets <= MAX_ASSETS_IN_LANES
            && !matches!(&batch.correlation, Correlations::Shared(shared) if shared.assets() != batch.assets);
        let mut declined = Vec::new();
        if let (Family::Market(domain), Method::Auto | Method::Network, Payoff::Arithmetic, true) =
            (&self.model.family, method, batch.payoff, fits)
        {
            let blocks = Blocks {
                network: &self.network,
                domain,
                batch,
                rows: rows.clone(),
                one_basket,
                result: &mut result,
            };
            declined = widest(blocks);
        }
        let detail = if greeks { Detail::Greeks } else { Detail::Price };
        for (at, row) in rows.clone().enumerate() {
            if result.sources[at].is_some() {
                continue;
            }
            let ask_network = declined.binary_search(&row).is_err();
            let value = |option| self.find(&option, method, greeks, ask_network)?.report(&option, detail);
            match batch.option(row).and_then(value) {
                Ok(valuation) => {
                    result.set(at, &valuation);
                    let own_matrix = matches!(batch.correlation, Correlations::Each(_));
                    result.notes.extend(valuation.note.filter(|_| own_matrix).map(|note| (row, note)));
                }
                Err(error) => result.errors.push((row, error)),
            }
        }
        if let (Correlations::Shared(shared), true) = (&batch.correlation, rows.contains(&0)) {
            result.notes.extend(shared.note().map(|note| (0, note)));
        }
        result
    }
}
