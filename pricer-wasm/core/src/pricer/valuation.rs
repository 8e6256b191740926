//! What comes back from the pricer.

use super::Detail;
use crate::contract::{Contract, Outcomes};
use crate::error::{ErrorKind::Limit, Result};
use crate::formula::{Sensitivities, implied_deviation, price_range};
use crate::number::{BySide, add_scaled};
use crate::paths::ERRORS_IN_BAR;
use crate::problem::Problem;
use crate::reference::Estimated;
use crate::remark::Remark;
use crate::route::{Greeks, Reduced, Trade};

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

    /// The source's name in a result.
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
    /// The exact price is within this of `price` 99 times in 100. Zero for a closed form that needs no quadrature.
    pub error_bar: f64,
    /// The Black-Scholes volatility of one asset with the basket's forward and exercise that gives this price;
    /// `None` for a contract that has none, and where no time value is left to define it.
    pub implied_vol: Option<f64>,
    /// What answered.
    pub source: Source,
    /// The estimated error, when the reference pricer answered.
    pub std_error: Option<f64>,
    /// What the caller should know.
    pub notes: Vec<Remark>,
    /// Per unit of each spot. Empty unless Greeks were asked for.
    pub deltas: Vec<f64>,
    /// The other Greeks, if asked for. A `paper` model has none.
    pub greeks: Option<Greeks>,
    /// Second derivatives in each pair of spots, row after row. Empty unless asked for.
    pub cross_gammas: Vec<f64>,
    /// For an American or a Bermudan option.
    pub early: Option<Early>,
    /// For a note.
    pub outcomes: Option<Box<Outcomes>>,
}

/// What goes with the price of an option that may be exercised early.
#[derive(Clone, Copy, Debug)]
pub struct Early {
    /// Price of the same option with European exercise.
    pub european: f64,
    /// Whether the option may be exercised today, and is worth no more if it is kept.
    pub exercise_now: bool,
}

/// The deltas, the other Greeks, and the gammas of each pair of assets if those were asked for.
pub(super) type AllGreeks = (Vec<f64>, Option<Greeks>, Vec<f64>);

impl Valuation {
    /// Replaces the Greeks. If the new ones are `added`, the old ones are added to them.
    pub(super) fn set_greeks(&mut self, (mut deltas, mut greeks, mut cross_gammas): AllGreeks, added: bool) {
        if let (Some(new), Some(old), true) = (&mut greeks, &self.greeks, added) {
            (new.theta, new.rho, new.cega) = (new.theta + old.theta, new.rho + old.rho, new.cega + old.cega);
            let lists = [&mut deltas, &mut new.gammas, &mut new.vegas, &mut cross_gammas];
            for (new, old) in
                lists.into_iter().zip([&self.deltas, &old.gammas, &old.vegas, &self.cross_gammas])
            {
                add_scaled(new, 1.0, old);
            }
        }
        // The two lists are found apart, so they may round an asset's own gamma differently.
        let diagonal = cross_gammas.iter_mut().step_by(deltas.len() + 1);
        diagonal.zip(greeks.iter().flat_map(|own| &own.gammas)).for_each(|(cell, gamma)| *cell = *gamma);
        (self.deltas, self.greeks, self.cross_gammas) = (deltas, greeks, cross_gammas);
    }

    /// The valuation, unless a number in it has overflowed.
    pub(super) fn checked(self) -> Result<Self> {
        check_finite(&[self.price, self.error_bar, self.implied_vol.unwrap_or(0.0)])?;
        check_finite(&self.flat_greeks())?;
        check_finite(&self.cross_gammas).map(|()| self)
    }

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

impl From<Estimated> for Finding {
    fn from(Estimated { value, std_error }: Estimated) -> Self {
        Self { std_error, ..Self::new(Source::Reference, value, ERRORS_IN_BAR * std_error) }
    }
}

impl Finding {
    pub fn new(source: Source, value: Sensitivities, error_bar: f64) -> Self {
        Self { source, value, error_bar, deviation: None, std_error: 0.0 }
    }

    /// The finding in the caller's units. `wanted` is the error bar that was asked for.
    pub fn report(
        self,
        reduced: &Reduced,
        problem: &Problem,
        detail: Detail,
        wanted: f64,
    ) -> Result<Valuation> {
        let (Trade { contract, market }, price) = (reduced.trade, self.value.price);
        // Pooling keeps the forward, which is all that a certain payoff depends on.
        let pooling = if self.deviation == Some(0.0) { 0.0 } else { reduced.error_bar };
        let (error_bar, implied_vol) = (self.error_bar + pooling, self.implied_vol(contract, problem));
        let missed = (error_bar > wanted).then_some(Remark::ToleranceMissed);
        let (deltas, greeks, cross_gammas) = reduced.greeks(self.value, detail == Detail::CrossGammas);
        Valuation {
            price,
            error_bar,
            implied_vol,
            source: self.source,
            std_error: (self.source == Source::Reference).then_some(self.std_error + pooling / ERRORS_IN_BAR),
            notes: market.correlation.note().into_iter().chain(missed).collect(),
            deltas,
            greeks,
            cross_gammas,
            early: None,
            outcomes: None,
        }
        .checked()
    }

    /// The implied volatility of the finding's price, if the `contract` has one.
    pub fn implied_vol(&self, contract: &Contract, problem: &Problem) -> Option<f64> {
        if contract.without_implied_vol().is_some() {
            return None;
        }
        let (sign, price, BySide { long: forward, short: strike }) =
            (problem.sign(), self.value.price, problem.sides());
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

/// Refuses numbers that have overflowed.
pub(super) fn check_finite(values: &[f64]) -> Result<()> {
    match values.iter().all(|value| value.is_finite()) {
        true => Ok(()),
        false => Err(Limit.at(
            "weights",
            "the result overflows with these spots and weights",
            "change their unit (a geometric basket's weights are powers, and usually sum to 1)",
        )),
    }
}
