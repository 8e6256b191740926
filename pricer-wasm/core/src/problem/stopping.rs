//! An option that may be exercised on several dates.

use crate::contract::Payoff;
use crate::market::LocalVol;
use crate::number::{dot, variance_along};

/// One date. Each holding is then worth `forward × X + escrow`, where `X` is a lognormal martingale
/// that starts at 1, unless the asset has a local volatility. The lists have one entry per asset.
#[derive(Clone, Debug)]
pub struct Date {
    /// Years from today.
    pub time: f64,
    /// Whether the holder may exercise.
    pub may_exercise: bool,
    /// Today's value of one unit of money paid then.
    pub discount: f64,
    /// In that date's money; negative if the asset is short.
    pub forwards: Vec<f64>,
    /// The cash dividends that are still to come, likewise.
    pub escrows: Vec<f64>,
    /// The standard deviation of `ln X` since the date before.
    pub deviations: Vec<f64>,
}

/// A call or a put that the holder stops on the best of its dates.
#[derive(Clone, Debug)]
pub struct Stopping {
    /// 1 for a call, -1 for a put.
    pub sign: f64,
    /// Not discounted.
    pub strike: f64,
    /// How the holdings make up the level.
    pub payoff: Payoff,
    /// Each asset's power in a geometric basket.
    pub powers: Vec<f64>,
    /// Between the assets' returns, row after row.
    pub correlation: Vec<f64>,
    /// From today to maturity.
    pub dates: Vec<Date>,
    /// Each asset's local volatility on the dates. Empty if no asset has one.
    pub local: Vec<Option<LocalVol>>,
}

impl Stopping {
    /// The number of assets.
    pub fn assets(&self) -> usize {
        self.powers.len()
    }

    /// What exercise gains with these `holdings`, before discounting; negative out of the money.
    pub fn gain(&self, holdings: &[f64]) -> f64 {
        self.sign * (self.payoff.level(holdings, &self.powers) - self.strike)
    }

    /// Whether the gain is convex in the holdings.
    pub fn is_convex(&self) -> bool {
        match self.payoff {
            Payoff::Arithmetic => true,
            Payoff::Geometric => false,
            Payoff::BestOf | Payoff::WorstOf => self.sign * self.payoff.direction() < 0.0,
        }
    }

    /// Whether the gain is greatest along a ridge where two holdings are equal, on which the holder then exercises.
    pub fn has_ridge(&self) -> bool {
        self.payoff.is_extreme() && !self.is_convex()
    }

    /// What each holding is worth today.
    pub fn holdings_today(&self) -> Vec<f64> {
        self.dates[0]
            .forwards
            .iter()
            .zip(&self.dates[0].escrows)
            .map(|(risky, escrow)| risky + escrow)
            .collect()
    }

    /// The same option on one holding, if its level is one asset or one lognormal, and a certain amount; and how the
    /// logarithm of that lognormal moves with each asset's.
    pub fn on_one_holding(&self) -> Option<(Self, Vec<f64>)> {
        let one = |dates| Self {
            payoff: Payoff::Arithmetic,
            powers: vec![1.0],
            correlation: vec![1.0],
            dates,
            local: self.local.clone(),
            ..*self
        };
        if self.assets() == 1 && (self.payoff != Payoff::Geometric || self.powers[0] == 1.0) {
            return Some((one(self.dates.clone()), vec![1.0]));
        }
        let has_cash = self.dates[0].escrows.iter().any(|&escrow| escrow != 0.0);
        if self.payoff != Payoff::Geometric || has_cash || !self.local.is_empty() {
            return None;
        }
        let mut convexity = 0.0;
        let product = |date: &Date| {
            let risks: Vec<f64> =
                date.deviations.iter().zip(&self.powers).map(|(sd, power)| sd * power).collect();
            let variance = variance_along(&self.correlation, &risks).max(0.0);
            convexity += 0.5 * (variance - dot(&risks, &date.deviations));
            let forward = self.payoff.level(&date.forwards, &self.powers) * convexity.exp();
            Date { forwards: vec![forward], escrows: vec![0.0], deviations: vec![variance.sqrt()], ..*date }
        };
        Some((one(self.dates.iter().map(product).collect()), self.powers.clone()))
    }

    /// The slopes of the option if it is exercised today.
    pub fn slopes_of_payoff(&self) -> Slopes {
        let (today, holdings, n) = (&self.dates[0], self.holdings_today(), self.assets());
        let mut cash_deltas = vec![0.0; n];
        self.payoff.write_slopes(&holdings, &self.powers, &mut cash_deltas);
        cash_deltas.iter_mut().zip(&today.forwards).for_each(|(slope, risky)| *slope *= self.sign * risky);
        // Only a geometric basket's level is curved.
        let gamma = |(i, j): (usize, usize)| match self.payoff == Payoff::Geometric {
            true => cash_deltas[i] * (self.powers[j] - f64::from(i == j)) * today.forwards[j] / holdings[j],
            false => 0.0,
        };
        let (cash_gammas, times) = ((0..n * n).map(|at| gamma((at / n, at % n))).collect(), self.times());
        Slopes { cash_deltas, cash_gammas, times, change: Box::new(|_| 0.0) }
    }

    /// The time of each date.
    pub fn times(&self) -> Vec<f64> {
        self.dates.iter().map(|date| date.time).collect()
    }

    /// Whether waiting is never worse than exercising. That is so if the gain is convex, and each of
    /// its parts, in today's money, is at its best on the last date.
    pub fn is_held_to_maturity(&self) -> bool {
        let last = &self.dates[self.dates.len() - 1];
        let waits = |date: &Date| {
            let is_no_worse = |now: f64, then: f64| {
                self.sign * (then * last.discount - now * date.discount) >= -1e-13 * now.abs()
            };
            let holds = |asset: usize| {
                is_no_worse(date.forwards[asset], last.forwards[asset])
                    && is_no_worse(date.escrows[asset], 0.0)
            };
            self.is_convex() && is_no_worse(-self.strike, -self.strike) && (0..self.assets()).all(holds)
        };
        // The drift of a quanto asset under local volatility depends on its price.
        let has_known_drifts = self.local.iter().flatten().all(|own| own.quanto == 0.0);
        self.dates[..self.dates.len() - 1]
            .iter()
            .all(|date| !date.may_exercise || has_known_drifts && waits(date))
    }
}

/// What the Greeks of an option with early exercise are made of.
pub struct Slopes {
    /// The first derivatives in each asset's `X`: see [`Date`].
    pub cash_deltas: Vec<f64>,
    /// The second derivatives, row after row.
    pub cash_gammas: Vec<f64>,
    /// The dates that `change` takes the option on.
    pub times: Vec<f64>,
    /// The change in the price from the option to one that is slightly moved.
    pub change: Box<dyn Fn(&Stopping) -> f64>,
}
