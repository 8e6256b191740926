//! The bids and asks of one expiry that must go for the others to be met.
//!
//! Quotes that were saved at slightly different moments make small arbitrages with each other. A fit of all of them shares
//! its misses among many, so those that it misses most are left out, a few at a time.

use pricer_core::formula::Black;
use pricer_core::market::Smile;
use pricer_core::record::fields::QUOTES;

/// No option that is out of the money is worth more than the highest ask among this many nearest to the forward, on its side.
const NEAREST: usize = 3;

/// Of this many quotes that a fit misses, the worst one is left out before the next fit.
const MISSES_FOR_ONE: usize = 4;

/// A fitted volatility may be this far outside its bid and ask, which are rounded by as much.
const ROUNDING: f64 = 1e-6;

/// The places of the quotes whose bid is above the asks nearest to the money. Quotes from before a split agree with each other,
/// and may be more than the live ones, so a fit cannot tell them.
pub fn stale(smile: &Smile, years: f64) -> Vec<usize> {
    let Smile { strikes, bids, asks, forward, .. } = smile;
    let first_call = strikes.partition_point(|strike| strike < forward);
    let price = |vols: &[f64], at: usize| {
        let sign = if at < first_call { -1.0 } else { 1.0 };
        Black::new(sign, *forward, strikes[at], (strikes[at] / forward).ln(), vols[at] * years.sqrt()).price
    };
    let limits = [first_call.saturating_sub(NEAREST)..first_call, first_call..first_call + NEAREST]
        .map(|side| side.filter(|&at| at < asks.len()).map(|at| price(asks, at)).fold(0.0, f64::max));
    let is_stale = |&at: &usize| price(bids, at) > limits[usize::from(at >= first_call)];
    (0..bids.len()).filter(is_stale).collect()
}

/// The place of each quote that the `fit` misses, with the distance between their volatilities.
pub fn missed<'a>(smile: &'a Smile, fit: &'a [f64]) -> impl Iterator<Item = (usize, f64)> + 'a {
    let miss = |at: usize| (at, (smile.bids[at] - fit[at]).max(fit[at] - smile.asks[at]));
    (0..smile.bids.len()).map(miss).filter(|own| own.1 > ROUNDING)
}

/// The places of the quotes that the `fit` misses by the most spreads. A quote with no spread is not expected to be met.
pub fn worst(smile: &Smile, fit: &[f64]) -> Vec<usize> {
    let in_spreads = |(at, miss): (usize, f64)| (at, miss / (smile.asks[at] - smile.bids[at]));
    let mut misses = Vec::from_iter(missed(smile, fit).map(in_spreads).filter(|own| own.1.is_finite()));
    misses.sort_by(|a, b| b.1.total_cmp(&a.1));
    let count = misses.len().div_ceil(MISSES_FOR_ONE).min(smile.strikes.len().saturating_sub(QUOTES[0]));
    misses[..count].iter().map(|own| own.0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn quoted(quotes: &[(f64, f64)]) -> Smile {
        let side = |step: f64| quotes.iter().map(|own| own.1 + step).collect();
        let strikes = quotes.iter().map(|own| own.0).collect();
        Smile { forward: 100.0, bids: side(-0.005), asks: side(0.005), ..Smile::new(strikes, Vec::new()) }
    }

    #[test]
    fn a_block_of_stale_calls_is_found_though_it_is_larger_than_the_live_ones() {
        let live = [90.0, 100.0, 105.0, 110.0].map(|strike| (strike, 0.3));
        let old = [500.0, 600.0, 700.0, 800.0, 900.0].map(|strike| (strike, 2.5));
        assert_eq!(stale(&quoted(&[&live[..], &old].concat()), 1.0), [4, 5, 6, 7, 8]);
    }

    #[test]
    fn only_the_worst_of_a_few_misses_goes() {
        let smile = quoted(&[(80.0, 0.3), (90.0, 0.31), (100.0, 0.33), (110.0, 0.29), (120.0, 0.3)]);
        assert_eq!(missed(&smile, &[0.3; 5]).count(), 3);
        assert_eq!(worst(&smile, &[0.3; 5]), [2]);
    }
}
