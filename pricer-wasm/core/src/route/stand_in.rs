//! The route from an American option on a basket to one lognormal asset with nearly the same premium for early exercise.
//!
//! The premium is earned where the basket has moved into the money. The volatile assets have then moved most, so the
//! stand-in takes its volatility and its yield from the basket's shares on the way there, and not from today's.

use super::Trade;
use crate::contract::{Payoff, Product};
use crate::number::{dot, sum, variance_along};
use crate::problem::{Put, Unevenness};

/// Where the stand-in's volatility is read, and where its yield is. The level has moved by the first share of the way to the
/// strike, and by the second share of a standard deviation into the money. The third share of the option's life has passed.
const READ_AT: [[f64; 3]; 2] = [[0.4, 0.1, 0.15], [0.55, 1.15, 0.65]];

/// An American call or put on long holdings, in a market of flat numbers.
#[derive(Clone)]
pub struct AmericanBasket {
    /// 1 for a call, -1 for a put.
    pub sign: f64,
    /// Not discounted.
    pub strike: f64,
    /// Years to expiry.
    pub maturity: f64,
    /// The interest rate, per year.
    pub rate: f64,
    /// What is added to each correlation between two assets.
    pub added_correlation: f64,
    /// Today's value of each holding.
    pub holdings: Vec<f64>,
    /// Each asset's volatility.
    pub vols: Vec<f64>,
}

impl Trade {
    /// The numbers of the trade that a Greek moves, if it is an [`AmericanBasket`].
    pub fn american_basket(&self) -> Option<AmericanBasket> {
        let Self { contract, market } = self;
        let is_plain = matches!(contract.product, Product::American) && contract.payoff == Payoff::Arithmetic;
        (is_plain && market.terms.is_none() && !contract.is_spread()).then(|| AmericanBasket {
            sign: contract.sign,
            strike: contract.strike,
            maturity: contract.maturity,
            rate: market.rate,
            added_correlation: 0.0,
            holdings: market
                .spots
                .iter()
                .enumerate()
                .map(|(asset, spot)| contract.units(asset) * spot)
                .collect(),
            vols: market.vols.clone(),
        })
    }

    /// Each asset's share of the `basket`, the covariance of the log returns until maturity, and each yield × years.
    fn parts_of(&self, basket: &AmericanBasket) -> [Vec<f64>; 3] {
        let (AmericanBasket { holdings, vols, maturity, .. }, n) = (basket, self.assets());
        let (level, mut covariance) = (sum(holdings), self.market.correlation.entries().to_vec());
        let (mut shares, mut dividends) = (holdings.clone(), self.market.dividends.clone());
        for (i, row) in covariance.chunks_exact_mut(n).enumerate() {
            for (j, entry) in row.iter_mut().enumerate() {
                *entry =
                    (*entry + basket.added_correlation * f64::from(i != j)) * vols[i] * vols[j] * maturity;
            }
            (shares[i], dividends[i]) = (shares[i] / level, dividends[i] * maturity);
        }
        [shares, covariance, dividends]
    }

    /// The put that stands in for the trade's `basket`, and the amount that its prices are shares of.
    pub fn stand_in(&self, basket: &AmericanBasket) -> (Put, f64) {
        let AmericanBasket { sign, strike, maturity, rate, .. } = *basket;
        let ([shares, covariance, dividends], level) = (self.parts_of(basket), sum(&basket.holdings));
        let (mut variance, mut mean_dividends) = (variance_along(&covariance, &shares), dividends[0]);
        if shares.len() > 1 {
            let [for_vol, for_yield] = READ_AT.map(|[to_strike, deviations, passed]| {
                let moved = to_strike * (strike / level).ln() + deviations * sign * variance.sqrt();
                let mut tilted = shares.clone();
                for (asset, row) in covariance.chunks_exact(shares.len()).enumerate() {
                    let beta = dot(row, &shares) / variance;
                    tilted[asset] *=
                        (beta * moved - passed * (dividends[asset] + 0.5 * beta * beta * variance)).exp();
                }
                tilted
            });
            variance = variance_along(&covariance, &for_vol) / sum(&for_vol).powi(2);
            mean_dividends = dot(&for_yield, &dividends) / sum(&for_yield);
        }
        Put::of(sign, [level, strike], variance.sqrt(), [rate * maturity, mean_dividends])
    }

    /// The usual changes until maturity of the logarithm of the `basket`'s volatility, and of its yield × years.
    pub fn unevenness(&self, basket: &AmericanBasket) -> [f64; 2] {
        let [shares, covariance, dividends] = self.parts_of(basket);
        Unevenness::new(shares, &covariance, &dividends).under(&covariance)
    }
}
