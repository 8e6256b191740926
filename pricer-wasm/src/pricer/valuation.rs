//! What comes back from the pricer.

use super::Detail;
use crate::contract::Contract;
use crate::error::{ErrorKind::Limit, Result};
use crate::formula::{Sensitivities, implied_deviation, price_range};
use crate::note::Note;
use crate::route::{Greeks, Trade};

/// What answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A trained network.
    Network = 1,
    /// A closed form.
    Formula = 2,
    /// A reference pricer.
    Reference = 3,
}

impl Source {
    /// In the order of their numbers.
    pub const ALL: [Self; 3] = [Self::Network, Self::Formula, Self::Reference];

    /// Its name in a result.
    pub fn name(self) -> &'static str {
        match self {
            Self::Network => "network",
            Self::Formula => "formula",
            Self::Reference => "reference",
        }
    }
}

/// A priced option. Every number in it is finite.
#[derive(Clone, Debug)]
pub struct Valuation {
    /// Present value.
    pub price: f64,
    /// The exact price is within this of `price` 99 times in 100. Zero for a closed form.
    pub error_bar: f64,
    /// The Black-Scholes volatility of one asset with the basket's forward that gives this price;
    /// `None` where no time value is left to define it.
    pub implied_vol: Option<f64>,
    /// What answered.
    pub source: Source,
    /// The estimated error, when the reference pricer answered.
    pub std_error: Option<f64>,
    /// What the caller should know.
    pub notes: Vec<Note>,
    /// Per unit of each spot. Empty unless Greeks were asked for.
    pub deltas: Vec<f64>,
    /// The other Greeks, if asked for. A `paper` model has none.
    pub greeks: Option<Greeks>,
    /// Second derivatives in each pair of spots, row after row. Empty unless asked for.
    pub cross_gammas: Vec<f64>,
}

impl Valuation {
    /// The deltas, gammas, vegas, theta, rho and cega in one list, as far as there are any.
    pub fn flat_greeks(&self) -> Vec<f64> {
        match &self.greeks {
            Some(g) => [&self.deltas[..], &g.gammas, &g.vegas, &[g.theta, g.rho, g.cega]].concat(),
            None => self.deltas.clone(),
        }
    }
}

/// A time value below this share of the price or the forward is lost in their rounding.
pub(super) const LEAST_TIME_VALUE: f64 = 1e-13;

/// What one method found.
pub(super) struct Finding {
    pub source: Source,
    pub value: Sensitivities,
    pub error_bar: f64,
    /// Implied volatility × √years, if the method knows it.
    pub deviation: Option<f64>,
    pub std_error: f64,
}

impl Finding {
    pub fn new(source: Source, value: Sensitivities, error_bar: f64) -> Self {
        Self { source, value, error_bar, deviation: None, std_error: 0.0 }
    }

    /// The finding in the caller's units. `wanted` is the error bar that was asked for.
    pub fn report(
        self,
        trade: &Trade,
        forward_and_strike: (f64, f64),
        detail: Detail,
        wanted: f64,
    ) -> Result<Valuation> {
        let (Trade { contract, market }, value, n) = (trade, &self.value, trade.assets());
        let greeks = (!value.by_covariance.is_empty()).then(|| {
            let mut greeks = Greeks::new(0.0, n);
            greeks.derive(contract.maturity, market, value);
            greeks
        });
        let cross_gamma =
            |(at, slope): (usize, &f64)| 2.0 * slope / market.spots[at / n] / market.spots[at % n];
        let pairs = if detail == Detail::CrossGammas { &value.by_covariance[..] } else { &[] };
        let missed = (self.error_bar > wanted).then_some(Note::ToleranceMissed);
        let valuation = Valuation {
            price: value.price,
            error_bar: self.error_bar,
            implied_vol: self.implied_vol(contract, forward_and_strike),
            source: self.source,
            std_error: (self.source == Source::Reference).then_some(self.std_error),
            notes: market.correlation.note().into_iter().chain(missed).collect(),
            deltas: value.cash_deltas.iter().zip(&market.spots).map(|(cash, spot)| cash / spot).collect(),
            greeks,
            cross_gammas: pairs.iter().enumerate().map(cross_gamma).collect(),
        };
        let finite = |values: &[f64]| values.iter().all(|value| value.is_finite());
        if finite(&[value.price, self.error_bar, valuation.implied_vol.unwrap_or(0.0)])
            && finite(&valuation.flat_greeks())
            && finite(&valuation.cross_gammas)
        {
            return Ok(valuation);
        }
        Err(Limit.at(
            "weights",
            "the result overflows with these spots and weights",
            "change their unit \
             (a geometric basket's weights are powers, and usually sum to 1)",
        ))
    }

    fn implied_vol(&self, contract: &Contract, (forward, strike): (f64, f64)) -> Option<f64> {
        let (sign, price) = (contract.sign, self.value.price);
        let time_value = price - price_range(sign, forward, strike).0;
        // A time value within the reference's error says nothing of the volatility.
        let floor = (LEAST_TIME_VALUE * price.max(forward)).max(4.0 * self.std_error);
        if !(time_value > floor && contract.maturity > 0.0) {
            return None;
        }
        let deviation = self.deviation.or_else(|| implied_deviation(sign, forward, strike, price))?;
        Some(deviation / contract.maturity.sqrt())
    }
}
