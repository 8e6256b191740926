//! From a quoted price back to a volatility or a correlation.

use super::{Detail, Pricer, Request, Tolerance};
use crate::contract::Payoff;
use crate::error::ErrorKind::{InvalidInput, NoSolution, Unsupported};
use crate::error::{Error, Figure, Phrase, Result};
use crate::formula::{implied_deviation, price_range};
use crate::market::{Correlation, CorrelationForm};
use crate::number::BySide;
use crate::phrase;
use crate::record::{Field, PerAsset, Record};
use crate::route::Plan;

pub(super) fn check_quote(price: f64) -> Result<()> {
    match price.is_finite() {
        true => Ok(()),
        false => Err(InvalidInput.at("price", format!("price is {}", Figure(price)), "give a finite number")),
    }
}

pub(super) fn unexplained(unknown: impl Into<Phrase>, price: f64, low: f64, high: f64) -> Error {
    let [price, low, high] = [price, low, high].map(Figure);
    NoSolution.at(
        "price",
        phrase!["no ", unknown.into(), format!(" gives a price of {price}")],
        format!("the possible prices run from {low} to {high}"),
    )
}

/// The Black-Scholes volatility at which one asset with the basket's forward, and with the option's exercise, is worth `price`.
///
/// The record needs volatilities and a correlation only for a geometric basket or a quanto asset,
/// whose forward depends on them.
pub fn implied_vol(mut record: Record, price: f64) -> Result<f64> {
    match record.payoff {
        Payoff::Arithmetic | Payoff::BestOf | Payoff::WorstOf => {
            if record.quanto.iter().flatten().all(Option::is_none) {
                record.vols.get_or_insert(PerAsset::All(0.0));
            }
            record.correlation.get_or_insert(CorrelationForm::Flat(0.0));
        }
        Payoff::Geometric => {}
    }
    let trade = record.clone().validate()?;
    check_quote(price)?;
    if let Some((field, what)) = trade.contract.without_implied_vol() {
        let cause = format!("an implied volatility is not defined for {what}");
        let remedy = match trade.plan() {
            Plan::Early | Plan::Watched => "solve for \"vols\"",
            Plan::Flat | Plan::Dated | Plan::Smiles | Plan::Local => "ask for its implied correlation",
        };
        return Err(Unsupported.at(field, cause, remedy));
    }
    let (reduced, maturity) = (trade.reduce(f64::INFINITY), trade.contract.maturity);
    let (sign, BySide { long: forward, short: strike }) =
        (reduced.problem().sign(), reduced.problem().sides());
    if !forward.is_finite() {
        return Err(crate::error::ErrorKind::Limit.at(
            "weights",
            "the basket's forward overflows",
            "lower the weights",
        ));
    }
    if matches!(trade.plan(), Plan::Early) && maturity > 0.0 && forward > 0.0 && strike > 0.0 {
        return super::early::implied_vol(record, &trade, price);
    }
    let (low, high) = price_range(sign, forward, strike);
    // The intrinsic value is a difference, and so carries the rounding of its terms.
    let rounding = if low > 0.0 { 8.0 * f64::EPSILON * forward.max(strike) } else { 0.0 };
    if (price - low).abs() <= rounding {
        return Ok(0.0);
    }
    if maturity == 0.0 {
        return Err(unexplained("volatility", price, low, low));
    }
    let deviation = implied_deviation(sign, forward, strike, price);
    Ok(deviation.ok_or_else(|| unexplained("volatility", price, low, high))? / maturity.sqrt())
}

impl Pricer {
    /// The one correlation for every pair at which the option is worth `price`. The record's own
    /// correlation is not used. `tolerance` is that of the prices which are tried.
    pub fn implied_correlation(
        &self,
        mut record: Record,
        price: f64,
        tolerance: Option<Tolerance>,
    ) -> Result<f64> {
        record.correlation = Some(CorrelationForm::Flat(0.0));
        let (given, mut trade) = (record.clone(), record.validate()?);
        check_quote(price)?;
        match trade.plan() {
            Plan::Flat | Plan::Dated | Plan::Smiles => {}
            Plan::Local | Plan::Early | Plan::Watched => {
                return self
                    .solve_for(
                        given,
                        Field::Correlation,
                        price,
                        Request::new(self.quickest_method(), tolerance),
                    )
                    .map(|found| found.value);
            }
        }
        let (assets, (long, short)) = (trade.assets(), trade.forward_and_strike());
        let scale = if trade.contract.product.is_digital() { 1.0 } else { long.max(short) };
        // With two assets on one side and one on the other, correlation both adds variance and hedges it.
        let may_turn = trade.contract.product.is_digital() || assets > 2 && trade.contract.is_spread();
        let method = self.quickest_method();
        let mut excess = |correlation: f64| -> Result<(f64, f64)> {
            trade.market.correlation = Correlation::new(Some(CorrelationForm::Flat(correlation)), assets)?;
            Ok((
                correlation,
                self.value(&trade, Request::new(method, tolerance), Detail::Price)?.price - price,
            ))
        };

        let (lowest, mut tried) = (Correlation::lowest_flat(assets), vec![excess(0.0)?]);
        let steps = if may_turn { SCAN } else { 1 };
        for step in 1..=steps {
            tried.push(excess(f64::from(step) / f64::from(steps))?);
        }
        // The lowest correlation is a singular matrix and slow to price, so try without it first.
        let (middle, top) = (tried[0].1, tried[tried.len() - 1].1);
        if may_turn || !(middle * top < 0.0 && (top - middle).abs() > 1e-7 * scale) {
            let steps = (-lowest * f64::from(steps)).ceil();
            for step in 1..=steps as u32 {
                tried.insert(0, excess(lowest * f64::from(step) / steps)?);
            }
        }
        let (low, high) = tried.iter().fold((f64::MAX, f64::MIN), |(low, high), (_, excess)| {
            (low.min(price + excess), high.max(price + excess))
        });
        if high - low <= 1e-7 * scale {
            let cause = format!("this option is worth {} at any correlation", Figure(high));
            return Err(NoSolution.at("price", cause, "a price implies none"));
        }
        let is_met = |excess: f64| excess.abs() <= 1e-12 * scale;
        let mut roots: Vec<f64> = tried.iter().filter(|point| is_met(point.1)).map(|point| point.0).collect();
        for pair in tried
            .windows(2)
            .filter(|pair| pair[0].1 * pair[1].1 < 0.0 && !is_met(pair[0].1) && !is_met(pair[1].1))
        {
            roots.push(root(pair[0], pair[1], 1e-7, &mut excess)?);
        }
        match roots[..] {
            [] => Err(unexplained("correlation", price, low, high)),
            [one, other, ..] if may_turn => {
                let cause = format!(
                    "correlations of both {} and {} give a price of {}",
                    Figure(one),
                    Figure(other),
                    Figure(price)
                );
                Err(NoSolution.at(
                    "price",
                    cause,
                    "this option's price does not move one way with the correlation",
                ))
            }
            [.., last] => Ok(last),
        }
    }
}

/// A price that may not move one way with the correlation is tried at this many steps from 0 to 1, and
/// at steps as long below 0.
const SCAN: u32 = 8;

/// The Illinois method, from two points `(x, f(x))` on either side of the root, until they are within `width`.
pub(super) fn root(
    mut old: (f64, f64),
    mut new: (f64, f64),
    width: f64,
    f: &mut dyn FnMut(f64) -> Result<(f64, f64)>,
) -> Result<f64> {
    for _ in 0..100 {
        if new.1 == 0.0 || (new.0 - old.0).abs() < width {
            break;
        }
        let next = f(new.0 - new.1 / (new.1 - old.1) * (new.0 - old.0))?;
        old = if (next.1 > 0.0) != (new.1 > 0.0) { new } else { (old.0, 0.5 * old.1) };
        new = next;
    }
    Ok(new.0)
}
