//! An asset's quoted volatilities at one expiry, and the density that is fitted to them.
//!
//! `fit` weighs the quotes (`quotes`, `arbitrage`) and turns each into a range for its price (`band`). `newton` finds the
//! smoothest density (`density`) whose prices lie in those ranges, by steps that `sweep` solves. `law` is that density
//! as a function of a normal variable.

mod arbitrage;
mod band;
mod density;
mod fit;
mod law;
mod newton;
mod quotes;
mod sweep;

pub(super) use fit::{Calendar, Fit, fit};
pub use law::Law;
pub(super) use quotes::{Guide, Quote};

/// A smaller volatility × √years is fitted as this one, since the prices of a smaller one are lost in rounding.
const LEAST_DEVIATION: f64 = 1e-8;

/// Implied volatilities by strike. A list of volatilities is empty if it is not given, and NaN in it is no quote.
#[derive(Clone, Debug, Default)]
pub struct Smile {
    /// The strikes, in the asset's own price, rising.
    pub strikes: Vec<f64>,
    /// The implied volatility at each strike.
    pub vols: Vec<f64>,
    /// The volatility of the bid at each strike.
    pub bids: Vec<f64>,
    /// The volatility of the ask at each strike.
    pub asks: Vec<f64>,
    /// The forward that the strikes are measured against. If the asset's forward moves and this one stays, the smile
    /// moves with the asset.
    pub forward: f64,
}

impl PartialEq for Smile {
    fn eq(&self, other: &Self) -> bool {
        let bits = |smile: &Self| {
            Vec::from_iter(smile.lists().into_iter().flat_map(|own| own.1).map(|vol| vol.to_bits()))
        };
        self.strikes == other.strikes && bits(self) == bits(other)
    }
}

impl Smile {
    /// A smile that has not been checked, and has no forward yet.
    pub fn new(strikes: Vec<f64>, vols: Vec<f64>) -> Self {
        Self { strikes, vols, ..Self::default() }
    }

    /// The values, the bids and the asks, each with its key in a record.
    pub fn lists(&self) -> [(&'static str, &[f64]); 3] {
        [("values", &self.vols), ("bids", &self.bids), ("asks", &self.asks)]
    }

    /// Each strike that has a quote, with its value, its bid and its ask.
    pub fn quoted(&self) -> impl Iterator<Item = (f64, [f64; 3])> {
        let row = |at: usize| self.lists().map(|(_, list)| list.get(at).copied().unwrap_or(f64::NAN));
        let rows = self.strikes.iter().enumerate().map(move |(at, &strike)| (strike, row(at)));
        // A bid of zero says nothing by itself.
        rows.filter(|(_, vols)| vols.iter().any(|&vol| vol > 0.0))
    }

    /// Adds `shift` to every volatility. A bid that would fall below zero becomes zero, which is no bid.
    pub fn shift(&mut self, shift: f64) {
        self.vols.iter_mut().chain(&mut self.asks).for_each(|vol| *vol += shift);
        self.bids.iter_mut().filter(|bid| **bid > 0.0).for_each(|bid| *bid = (*bid + shift).max(0.0));
    }

    /// The quotes in the units of the fit, for an expiry in so many `years`.
    pub(super) fn quotes(&self, years: f64) -> Vec<Quote> {
        let deviation =
            |vol: f64| if vol > 0.0 { (vol * years.sqrt()).max(LEAST_DEVIATION) } else { f64::NAN };
        let quote = |(strike, vols): (f64, [f64; 3])| Quote {
            k: (strike / self.forward).ln(),
            deviations: vols.map(deviation),
        };
        self.quoted().map(quote).collect()
    }

    /// About the volatility at the forward. One bad quote does not move it far.
    pub fn at_forward(&self) -> f64 {
        Guide::new(&self.quotes(1.0)).at_forward
    }
}
