//! The fit of a whole surface, and the implied variance that it gives at any time.
//!
//! The expiries are fitted from the last one back. Each stays below the fit of the next and above the quotes of those
//! before, so no option is worth less for expiring later. Between two expiries, total variance is linear in time at
//! each `strike / forward`.

use super::Surface;
use super::local::Span;
use crate::market::Law;
use crate::market::smile::{Calendar, Fit, Guide, Quote, fit};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The latest fits, the newest last. A book, a batch or a ladder finds its surfaces here, and so fits each once.
static LATEST: Mutex<Vec<Arc<Fitted>>> = Mutex::new(Vec::new());

/// The oldest fits are dropped while there are more than so many, with more than so many quotes in all. A fit that a
/// caller still holds is never dropped.
const MOST_KEPT: [usize; 2] = [20, 300_000];

/// An expiry's own tables take the memory of this many quotes.
const QUOTES_PER_EXPIRY: usize = 200;

/// A surface's densities. They depend on the strikes only through `strike / forward`.
#[derive(Debug)]
pub struct Fitted {
    pub(super) times: Vec<f64>,
    pub(super) expiries: Vec<Expiry>,
}

#[derive(Debug)]
pub(super) struct Expiry {
    pub quotes: Vec<Quote>,
    pub fit: Fit,
    /// About the deviation at the forward.
    pub deviation: f64,
    law: OnceLock<Law>,
    /// The table for the times from the expiry before to this one.
    pub span: OnceLock<Span>,
}

/// A small move of a fitted surface, for a Greek.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moved {
    /// What is added to every implied volatility.
    pub vol: f64,
    /// The years by which today's date moves. Every expiry keeps its date and its volatilities.
    pub today: f64,
}

impl Surface {
    /// The surface's fit. Its times must be above zero.
    pub fn fitted(&self) -> Arc<Fitted> {
        let quotes =
            Vec::from_iter(self.smiles.iter().zip(&self.times).map(|(smile, &time)| smile.quotes(time)));
        let latest = || LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same = |known: &Arc<Fitted>| {
            known.times == self.times
                && known.expiries.iter().zip(&quotes).all(|(own, quotes)| own.quotes == *quotes)
        };
        let mut kept = latest();
        if let Some(at) = kept.iter().rposition(is_same) {
            let known = kept.remove(at);
            kept.push(known.clone());
            return known;
        }
        drop(kept);
        let (fitted, mut kept) = (Arc::new(Fitted::new(self.times.clone(), quotes)), latest());
        kept.push(fitted.clone());
        let mut size = 0;
        let is_too_old = |known: &Arc<Fitted>| {
            size += known.expiries.iter().map(|own| own.quotes.len() + QUOTES_PER_EXPIRY).sum::<usize>();
            size > MOST_KEPT[1]
        };
        if let Some(at) = kept.iter().rposition(is_too_old) {
            let mut old = 0..(at + 1).min(kept.len().saturating_sub(MOST_KEPT[0]));
            kept.retain(|known| old.next().is_none() || Arc::strong_count(known) > 1);
        }
        fitted
    }
}

impl Fitted {
    fn new(times: Vec<f64>, quotes: Vec<Vec<Quote>>) -> Self {
        let mut floors: Vec<Vec<[f64; 2]>> = vec![Vec::new()];
        for (at, pair) in quotes.windows(2).enumerate() {
            let least = |quote: &Quote| {
                [quote.k, quote.price_at(quote.deviations[0].min(quote.deviations[1]).max(0.0))]
            };
            let (first, last) = (pair[1][0].k, pair[1][pair[1].len() - 1].k);
            let earlier = pair[0].iter().map(least).chain(floors[at].iter().copied());
            floors.push(earlier.filter(|&[k, price]| price > 0.0 && (k < first || last < k)).collect());
        }
        let mut expiries: Vec<Expiry> = Vec::new();
        for (quotes, floors) in quotes.into_iter().zip(&floors).rev() {
            let ceiling = expiries.first().map(|later| &later.fit.density);
            let (fit, deviation) =
                (fit(&quotes, Calendar { floors, ceiling }), Guide::new(&quotes).at_forward);
            expiries
                .insert(0, Expiry { quotes, fit, deviation, law: OnceLock::new(), span: OnceLock::new() });
        }
        Self { times, expiries }
    }

    /// The law of `ln(price / forward)` at the first expiry.
    pub fn law(&self) -> &Law {
        let first = &self.expiries[0];
        first.law.get_or_init(|| Law::of(&first.fit.density))
    }

    /// The first expiry's law after a small `step` in the deviation, which is `flat` at the forward: with the deviation
    /// at every strike moved by as much, and with each moved in proportion to itself.
    pub fn moved_laws(&self, step: f64, flat: f64) -> [Law; 2] {
        self.law().moved(&self.expiries[0].fit.density, step, flat)
    }

    /// The years to the first expiry.
    pub fn first_expiry(&self) -> f64 {
        self.times[0]
    }

    /// The first expiry at `time` or after it, or else the last.
    pub(super) fn expiry_from(&self, time: f64) -> usize {
        self.times.partition_point(|&earlier| earlier < time).min(self.times.len() - 1)
    }

    /// The total variance at a `time` is the sum of two parts, one from the expiry before and one from the next. Each is
    /// `factor × (deviation + shift)²`. Gives both `[factor, shift]`, for the span of times that holds `within`.
    pub(super) fn parts(&self, time: f64, within: f64, moved: Moved) -> [[f64; 2]; 2] {
        let next = self.expiry_from(within);
        let (start, end) = (self.times[next.saturating_sub(1)], self.times[next]);
        let left = |expiry: f64| (expiry - moved.today) / expiry;
        let factors = match next > 0 && within <= end {
            true => [left(start) * (end - time), left(end) * (time - start)].map(|own| own / (end - start)),
            false => [0.0, (time - moved.today) / end],
        };
        [[factors[0], moved.vol * start.sqrt()], [factors[1], moved.vol * end.sqrt()]]
    }

    /// The implied volatility × √years at a `time` and at `k = ln(strike / forward)`.
    pub fn deviation(&self, time: f64, k: f64, moved: Moved) -> f64 {
        let (next, mut variance) = (self.expiry_from(time), 0.0);
        for ([factor, shift], at) in
            self.parts(time, time, moved).into_iter().zip([next.saturating_sub(1), next])
        {
            let own = &self.expiries[at];
            if factor > 0.0 {
                variance += factor * (own.fit.density.deviation(k, own.deviation) + shift).powi(2);
            }
        }
        variance.sqrt()
    }
}
