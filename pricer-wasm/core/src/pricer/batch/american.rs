//! A batch's fast path for the prices of American options on one asset. Rows that fail the checks, or that the network
//! does not answer, are left to be priced one at a time.

use super::loading::LoadedRows;
use super::{Batch, BatchResult};
use crate::contract::{Exercise, Payoff};
use crate::model::american::AmericanNetwork;
use crate::number::Single;
use crate::pricer::Source;
use crate::pricer::valuation::LEAST_TIME_VALUE;
use crate::problem::Put;
use crate::record::Record;
use crate::route::{Screen, implausible_inputs};
use std::ops::Range;

impl Batch<'_> {
    /// Whether every row is an American option on one asset, in a market of flat numbers.
    pub(super) fn is_american_alone(&self) -> bool {
        let is_plain = |shared: &Record| shared.has_only(Payoff::Arithmetic, Exercise::American);
        self.assets == 1 && self.strike.is_some() && self.shared.is_some_and(is_plain)
    }
}

/// Prices those of the `rows` whose error bar is within this `share` of their size.
pub(super) fn price(
    network: &AmericanNetwork,
    (batch, rows): (&Batch, Range<usize>),
    share: f64,
    result: &mut BatchResult,
) {
    let (mut loaded, mut puts, mut others) = (LoadedRows::new(Single, batch), Vec::new(), Vec::new());
    let mut screen = Screen::new(|field| batch.varies(field));
    for row in rows.clone() {
        let is_valid = loaded.load(row, 1, &mut [0.0]) != 0;
        let LoadedRows { contract, market, .. } = &loaded;
        let (level, years) = (contract.units(0) * market.spots[0], contract.maturity);
        let carry = [market.rate * years, market.dividends[0] * years];
        let (put, unit) =
            Put::of(contract.sign, [level, contract.strike], market.vols[0] * years.sqrt(), carry);
        if is_valid && level > 0.0 && put.deviation > 0.0 && put.log_spot.is_finite() {
            let is_doubtful = screen.doubtful(contract, market, 1, 0) != 0;
            let notes = if is_doubtful { implausible_inputs(contract, market, 0) } else { Vec::new() };
            puts.push(put);
            others.push((row, [level, unit, market.vols[0]], notes));
        }
    }
    for ((put, found), (row, [level, unit, vol], notes)) in puts.iter().zip(network.prices(&puts)).zip(others)
    {
        let Some(found) = found.filter(|found| unit * found.error_bar <= share * level) else { continue };
        let at = row - rows.start;
        (result.prices[at], result.error_bars[at]) = (unit * found.price, unit * found.error_bar);
        result.implied_vols[at] =
            if unit * found.time_value > LEAST_TIME_VALUE * level { vol } else { f64::NAN };
        result.sources[at] = Some(if put.is_held_to_maturity() { Source::Formula } else { Source::Network });
        result.remark(row, Ok(notes));
    }
}
