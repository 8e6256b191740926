//! Implied volatility with early exercise: the flat volatility at which one asset, with the basket's level and forward and
//! with the same exercise, has the same price.

use crate::contract::{Payoff, Product};
use crate::error::{ErrorKind::NoSolution, Figure, Result};
use crate::fields::MAX_DEVIATION;
use crate::formula::implied_deviation;
use crate::model::built_in;
use crate::pricer::quotes::{root, unexplained};
use crate::pricer::valuation::LEAST_TIME_VALUE;
use crate::pricer::{Detail, Method, Pricer, Valuation};
use crate::problem::Put;
use crate::record::{PerAsset, Record};
use crate::route::Trade;
use std::sync::LazyLock;

/// The least volatility × √years that is tried.
const LEAST_DEVIATION: f64 = 1e-4;

/// The search stops once it knows the volatility to this share of itself.
const PRECISION: f64 = 1e-6;

/// The pricer for one asset, which needs no model of the caller's.
static ALONE: LazyLock<Result<Pricer>> = LazyLock::new(|| Pricer::new(built_in::american()?));

/// The volatility × √years at which a price that rises with it meets a `quote`, searched outwards from a `guess`.
fn search(guess: f64, quote: f64, price: &dyn Fn(f64) -> Result<f64>) -> Result<f64> {
    let limits = [LEAST_DEVIATION, 0.999 * MAX_DEVIATION];
    let mut excess = |deviation: f64| Ok((deviation, price(deviation)? - quote));
    let mut near = excess(guess.clamp(limits[0], limits[1]))?;
    let mut factor: f64 = if near.1 > 0.0 { 0.97 } else { 1.03 };
    loop {
        let far = excess((near.0 * factor).clamp(limits[0], limits[1]))?;
        if far.1 * near.1 <= 0.0 {
            return root(near, far, PRECISION * far.0, &mut excess);
        }
        if far.0 == near.0 {
            return Err(unexplained("volatility", quote, price(limits[0])?, price(limits[1])?));
        }
        (near, factor) = (far, factor * factor);
    }
}

/// The volatility that a quoted `price` implies for a `record`, which makes this `trade`.
pub fn implied_vol(record: Record, trade: &Trade, price: f64) -> Result<f64> {
    let (Trade { contract, market }, (forward, strike)) = (trade, trade.forward_and_strike());
    let (level, years) = (contract.level(&market.spots), contract.maturity);
    let pays = contract.pays(level);
    if pays > 0.0 && contract.product.may_exercise_at(0.0) && (price - pays).abs() <= 1e-12 * level {
        let cause =
            format!("a price of {} is what exercise pays today, so it has no time value", Figure(price));
        return Err(NoSolution.at("price", cause, "quote an option that is less far in the money"));
    }
    let alone = match trade.assets() == 1 && contract.payoff == Payoff::Arithmetic {
        true => record,
        false => Record {
            kind: record.kind,
            exercise: record.exercise,
            strike: record.strike,
            maturity: record.maturity,
            rate: record.rate,
            spots: Some(vec![level]),
            dividends: Some(PerAsset::All((level / forward).ln() / years)),
            ..Record::default()
        },
    };
    let (pricer, root_years) = (ALONE.as_ref().map_err(Clone::clone)?, years.sqrt());
    let at = |deviation: f64| {
        let trade =
            Record { vols: Some(PerAsset::All(deviation / root_years)), ..alone.clone() }.validate()?;
        Ok(pricer.value(&trade, Method::Auto, Detail::Price)?.price)
    };
    let european = implied_deviation(contract.sign, forward, strike, price);
    Ok(search(european.unwrap_or(1.0), price, &at)? / root_years)
}

impl Pricer {
    /// The implied volatility of a `trade` whose price has been `found`, where that takes no grid. The `found` valuation
    /// still has the European option's implied volatility.
    pub(super) fn vol_implied_by(&self, trade: &Trade, found: &Valuation) -> Option<f64> {
        let Trade { contract, market } = trade;
        let (level, root_years) = (contract.level(&market.spots), contract.maturity.sqrt());
        let pays = if contract.product.may_exercise_at(0.0) { contract.pays(level) } else { 0.0 };
        if contract.without_implied_vol().is_some() || found.price - pays <= LEAST_TIME_VALUE * level {
            return None;
        }
        if trade.assets() == 1 && contract.payoff == Payoff::Arithmetic {
            return (market.vol_curve(0).times().is_empty() && !market.has_surface())
                .then_some(market.vols[0]);
        }
        let is_flat = market.terms.is_none() && matches!(contract.product, Product::American);
        let network =
            self.networks.for_early_exercise().filter(|_| is_flat && found.price - pays > found.error_bar)?;
        let carry = [market.rate * contract.maturity, (level / trade.forward_and_strike().0).ln()];
        let at = |deviation: f64| {
            let (put, unit) = Put::of(contract.sign, [level, contract.strike], deviation, carry);
            let found = network.prices(&[put])[0];
            found.map(|own| unit * own.price).ok_or_else(|| unexplained("volatility", 0.0, 0.0, 0.0))
        };
        Some(search(found.implied_vol? * root_years, found.price, &at).ok()? / root_years)
    }
}
