//! One contract in many moved markets, priced as a batch.

use crate::book::Book;
use pricer_core::contract::Contract;
use pricer_core::error::{ErrorKind::Limit, Phrase, Result};
use pricer_core::pricer::{Batch, BatchResult, Column, Correlations};
use pricer_core::route::{Plan, Trade};

/// The most markets × rows of the book: some ten minutes of one core, for small baskets.
const MAX_WORK: f64 = 1e10;

/// The rows' worth of time that one row takes outside the SIMD lanes, before its fixings.
const WORK_ALONE: usize = 50;

/// The rows' worth of time that one row takes with a smile, or in a best-of or a worst-of that has no closed form.
const WORK_SAMPLED: usize = 3000;

/// The rows' worth of time that one row of a barrier option or a note takes, or one under local volatility.
const WORK_WATCHED: usize = 10_000;

/// The rows' worth of time that one row takes in a note's own network, with the few paths that it leaves.
const WORK_NOTE_NETWORK: usize = 300;

/// The rows' worth of time that one row takes with early exercise, on one or two assets and on more.
const WORK_EARLY: [usize; 2] = [100_000, 2_000_000];

/// The rows' worth of time that one row takes by the `american` network or the lattice: where each row has its own quickest
/// method, and where all take the slowest of those.
const WORK_AMERICAN: [usize; 2] = [WORK_ALONE, WORK_SAMPLED];

/// Refuses to price a book of so many [`plain_rows`] in too many markets, which `remedy` says how to lessen.
pub fn check_work(states: usize, per_state: usize, rows: usize, remedy: Phrase) -> Result<()> {
    if per_state <= most_repricings(states, rows) {
        return Ok(());
    }
    let cause = format!(
        "{states} × {per_state} repricings of a book worth {rows} plain rows pass the limit of 1e10 rows"
    );
    Err(Limit.at("options", cause, remedy))
}

/// The most times that a book of so many [`plain_rows`] may be priced in each of `states` states.
pub fn most_repricings(states: usize, rows: usize) -> usize {
    (MAX_WORK / (states as f64 * rows as f64)) as usize
}

/// The time that one pricing of a book takes, in rows of a batch. If it is `by_networks`, each row has its own quickest
/// method, and the notes and barrier options all have networks.
pub fn plain_rows(book: &Book, by_networks: bool) -> Result<usize> {
    book.rows().map(|_| book.positions().iter().map(|held| work_of(&held.trade, by_networks)).sum())
}

/// The part of [`plain_rows`] that one `trade` takes.
pub fn work_of(trade: &Trade, by_networks: bool) -> usize {
    let Contract { payoff, ref product, .. } = trade.contract;
    let extra = match trade.plan() {
        Plan::Early if trade.american_basket().is_some() => WORK_AMERICAN[usize::from(!by_networks)],
        Plan::Early => WORK_EARLY[usize::from(trade.assets() > 2)],
        Plan::Watched if product.note().is_some_and(|note| note.observations.is_empty()) => WORK_ALONE,
        Plan::Watched if by_networks => WORK_NOTE_NETWORK,
        Plan::Local | Plan::Watched => WORK_WATCHED,
        Plan::Smiles => WORK_SAMPLED,
        Plan::Flat | Plan::Dated if payoff.is_extreme() && trade.assets() > 5 => WORK_SAMPLED,
        Plan::Dated => WORK_ALONE + product.fixings().len(),
        Plan::Flat => WORK_ALONE * usize::from(product.is_digital() || payoff.is_extreme()),
    };
    trade.assets() * (1 + extra)
}

/// The result, unless a row was refused.
pub fn whole(mut result: BatchResult) -> Result<BatchResult> {
    result.errors.pop().map_or(Ok(result), |(_, error)| Err(error))
}

/// The market of a trade that fits a batch's columns, after moves, one market after another. Its rate and dividends
/// stay as they are.
pub struct MovedMarkets<'a> {
    /// Years that have passed; one number serves all markets.
    pub elapsed: Vec<f64>,
    /// In each market, one spot per asset of the trade.
    pub spots: Vec<f64>,
    /// In each market, one volatility per asset. The volatilities of one market may serve all.
    pub vols: Vec<f64>,
    pub correlation: Correlations<'a>,
}

impl MovedMarkets<'_> {
    /// What `price` makes of the batch that has `trade`'s contract in each market. A contract that has expired
    /// has a maturity of zero there. `None` if no batch can describe the trade.
    pub fn with_batch<T>(self, trade: &Trade, price: impl FnOnce(&Batch) -> T) -> Option<T> {
        let n = trade.assets();
        let left: Vec<f64> =
            self.elapsed.iter().map(|years| (trade.contract.maturity - years).max(0.0)).collect();
        let batch = Batch {
            maturity: Column::with_steps(&left, (usize::from(left.len() > 1), 0)),
            spots: Column::with_steps(&self.spots, (n, 1)),
            vols: Column::with_steps(&self.vols, (if self.vols.len() > n { n } else { 0 }, 1)),
            correlation: self.correlation,
            ..Batch::repeating(trade, self.spots.len() / n)?
        };
        Some(price(&batch))
    }
}
