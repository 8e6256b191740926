//! An asset's quoted volatilities at one expiry, and the law that they imply.

mod fit;
mod law;

pub use law::Law;

use crate::error::Mark::{Fraction, Path, Strike};
use crate::error::{Error, ErrorKind::InvalidInput, Phrase, Result};
use crate::formula::{Black, implied_deviation};
use crate::phrase;
use crate::remark::Remark;
use fit::{Fit, Quotes};
use std::sync::{Arc, Mutex, PoisonError};

/// A quote this many of its own standard deviations from the forward is worth too little to be fitted.
const FARTHEST: f64 = 6.5;

/// The fit may change a quote by this much volatility without a note.
const UNNOTED: f64 = 1e-4;

/// A fit is refused if it changes a quote by more than the first volatility and the second share of the quote.
const MOST_CHANGE: [f64; 2] = [0.02, 0.1];

/// No change is refused if it moves the option's price by less than this share of the forward.
const LEAST_PRICE_CHANGE: f64 = 1e-4;

/// Implied volatilities by strike. Copies of a smile share the law that was last fitted.
#[derive(Clone, Debug, Default)]
pub struct Smile {
    /// The strikes, in the asset's own price, rising.
    pub strikes: Vec<f64>,
    /// The implied volatility at each strike.
    pub vols: Vec<f64>,
    /// The asset's forward when the volatilities were quoted. If the forward moves, the smile moves with it.
    pub forward: f64,
    last: Arc<Mutex<Option<Arc<Fitted>>>>,
}

impl PartialEq for Smile {
    fn eq(&self, other: &Self) -> bool {
        (&self.strikes, &self.vols) == (&other.strikes, &other.vols)
    }
}

/// A smile's law.
#[derive(Debug)]
pub struct Fitted {
    quotes: Quotes,
    fit: Fit,
    /// The strike of the quote that the law changes most, and that change in volatility.
    change: [f64; 2],
}

impl Smile {
    /// A smile that has not been checked, and has no forward yet.
    pub fn new(strikes: Vec<f64>, vols: Vec<f64>) -> Self {
        Self { strikes, vols, ..Self::default() }
    }

    /// The volatility at the forward, on the straight line between the quotes next to it.
    pub fn at_forward(&self) -> f64 {
        let next =
            self.strikes.partition_point(|&strike| strike < self.forward).clamp(1, self.strikes.len() - 1);
        let share = (self.forward - self.strikes[next - 1]) / (self.strikes[next] - self.strikes[next - 1]);
        self.vols[next - 1] + share.clamp(0.0, 1.0) * (self.vols[next] - self.vols[next - 1])
    }

    /// What to say if the smile's strikes, which are those of `asset`, all lie to one side of the forward.
    pub fn note_on_strikes(&self, asset: usize) -> Option<Remark> {
        let (strikes, forward) = ([self.strikes[0], self.strikes[self.strikes.len() - 1]], self.forward);
        (forward < strikes[0] || strikes[1] < forward).then_some(Remark::SmileToOneSide {
            asset,
            strikes,
            forward,
        })
    }

    /// The smile's law after `years`, which are above zero. A message calls it `name`.
    pub fn fitted(&self, years: f64, name: &str) -> Result<Arc<Fitted>> {
        let (root_years, count) = (years.sqrt(), self.strikes.len());
        let place = |at: usize| [(self.strikes[at] / self.forward).ln(), self.vols[at] * root_years];
        let is_near = |&at: &usize| (place(at)[0] / place(at)[1]).abs() < FARTHEST + 0.5 * place(at)[1];
        let near: Vec<usize> = (0..count).filter(is_near).collect();
        if near.is_empty() && !(self.strikes[0]..=self.strikes[count - 1]).contains(&self.forward) {
            let [low, high, forward] =
                [self.strikes[0], self.strikes[count - 1], self.forward].map(|price| Strike.figure(price));
            let cause = phrase![
                Path.on(name),
                " has strikes from ",
                low,
                " to ",
                high,
                ", all far from the forward of ",
                forward
            ];
            return Err(InvalidInput.at("vols", cause, "give them in the asset's own price"));
        }
        let flat = self.at_forward() * root_years;
        let [log_moneyness, deviations] = [0, 1].map(|part| match near.is_empty() {
            true => vec![[0.0, flat][part]],
            false => near.iter().map(|&at| place(at)[part]).collect(),
        });

        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same = |Fitted { quotes, .. }: &Fitted| {
            (&quotes.log_moneyness, &quotes.deviations) == (&log_moneyness, &deviations)
        };
        if let Some(fitted) = last.as_ref().filter(|fitted| is_same(fitted)) {
            return Ok(fitted.clone());
        }
        let quotes = Quotes { log_moneyness, deviations, flat, root_years };
        let fit = quotes.fit().ok_or_else(|| self.arbitrage(name, count / 2, "no law fits it".into()))?;
        let quoted = |place: usize| near.get(place).copied().unwrap_or(0);
        let is_large = |place: &usize| {
            let [at, deviation, miss] =
                [&quotes.log_moneyness, &quotes.deviations, &fit.misses].map(|list| list[*place]);
            let price = |deviation| Black::new(1.0, 1.0, at.exp(), at, deviation).price;
            miss.abs() > (MOST_CHANGE[0] * root_years).max(MOST_CHANGE[1] * deviation)
                && (price(deviation) - price(deviation - miss)).abs() > LEAST_PRICE_CHANGE
        };
        let (worst, miss) = fit.worst();
        // The change is rounded to the digits that a message should show.
        let change = (1e5 * miss / root_years).round() / 1e5;
        if (0..fit.misses.len()).any(|place| is_large(&place)) {
            return Err(self.arbitrage(
                name,
                quoted(worst),
                phrase!["a fit changes a volatility there by ", Fraction.figure(change)],
            ));
        }
        Ok(last
            .insert(Arc::new(Fitted { change: [self.strikes[quoted(worst)], change], quotes, fit }))
            .clone())
    }

    fn arbitrage(&self, name: &str, at: usize, size: Phrase) -> Error {
        let first = at.clamp(1, self.strikes.len() - 2) - 1;
        let [low, middle, high] = [0, 1, 2].map(|next| Strike.figure(self.strikes[first + next]));
        let cause = phrase![
            Path.on(name),
            " has a large arbitrage at the strikes ",
            low,
            ", ",
            middle,
            " and ",
            high,
            ": ",
            size
        ];
        InvalidInput.at("vols", cause, "correct those quotes, or leave them out")
    }
}

impl Fitted {
    /// The law of `ln(price / forward)`.
    pub fn law(&self) -> &Law {
        &self.fit.law
    }

    /// The law's volatility at `ln(strike / forward)`, unless that is too far out to have one.
    pub fn vol_at(&self, log_moneyness: f64) -> Option<f64> {
        let (sign, strike) = (log_moneyness.signum(), log_moneyness.exp());
        let price = self.law().chances(log_moneyness).price(sign, strike);
        Some(implied_deviation(sign, 1.0, strike, price)? / self.quotes.root_years)
    }

    /// The laws after a small `step` in volatility × √years at the forward: with every quote's moved by
    /// as much, and with each moved in proportion to itself.
    pub fn moved(&self, step: f64) -> [Law; 2] {
        let speeds: [&dyn Fn(f64) -> f64; 2] = [&|_| 1.0, &|deviation| deviation / self.quotes.flat];
        speeds.map(|speed| self.quotes.moved(&self.fit, step, speed))
    }

    /// What to say if the law does not meet the quotes of `asset`.
    pub fn note(&self, asset: usize) -> Option<Remark> {
        let [strike, change] = self.change;
        (change > UNNOTED).then_some(Remark::SmileChanged { asset, strike, change })
    }
}
