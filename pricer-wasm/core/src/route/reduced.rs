//! One trade's reduced problem, with the way back from it.

use super::dated::Dated;
use super::{Greeks, Plan, Trade, flat_route};
use crate::contract::{Contract, Payoff};
use crate::formula::Sensitivities;
use crate::market::Law;
use crate::number::variance_along;
use crate::problem::{Copula, LognormalProduct, LognormalSum, Problem};

/// A trade as the methods see it.
pub struct Reduced<'a> {
    /// What was reduced.
    pub trade: &'a Trade,
    /// How far the pooling of an average's fixings may have moved the price.
    pub error_bar: f64,
    /// For a geometric basket, its terms are the product's factors.
    sum: LognormalSum,
    dated: Option<Box<Dated<'a>>>,
}

impl Trade {
    /// The trade's problem, if it is held to maturity. Fixings are pooled as far as an error bar of `allowed` lets
    /// them be.
    pub fn reduce(&self, allowed: f64) -> Reduced<'_> {
        let (mut sum, dated) = match self.plan() {
            Plan::Flat => {
                let mut room = LognormalSum::filled(self.assets(), 0.0);
                flat_route(&self.contract, &self.market, &mut room);
                (room, None)
            }
            Plan::Dated | Plan::Smiles | Plan::Local | Plan::Early | Plan::Watched => {
                let dated = Box::new(Dated::new(self, allowed));
                (dated.sum(), Some(dated))
            }
        };
        sum.payment = self.contract.product.is_digital().then(|| self.log_discount().exp());
        if self.contract.payoff.is_extreme() && self.assets() > 1 {
            sum.set_certain_terms_apart();
        }
        Reduced { trade: self, error_bar: dated.as_ref().map_or(0.0, |dated| dated.error_bar), sum, dated }
    }

    fn log_discount(&self) -> f64 {
        self.market.log_discount(self.contract.maturity, Default::default()).value
    }
}

impl Reduced<'_> {
    /// What a method must solve.
    pub fn problem(&self) -> Problem<'_> {
        match self.trade.contract.payoff {
            payoff @ (Payoff::BestOf | Payoff::WorstOf) if self.trade.assets() > 1 => {
                Problem::Extreme(&self.sum, payoff)
            }
            Payoff::Arithmetic | Payoff::BestOf | Payoff::WorstOf => Problem::Sum(&self.sum),
            Payoff::Geometric => {
                let LognormalSum { sign, strike, ref amounts, ref covariance, payment } = self.sum;
                let (powers, log_discount) = (&self.trade.contract.weights[..], self.trade.log_discount());
                let total_variance = variance_along(covariance, powers).max(0.0);
                let log_mean =
                    |i: usize| amounts[i].ln() - log_discount - 0.5 * covariance[i * powers.len() + i];
                let log_mean: f64 = powers.iter().enumerate().map(|(i, power)| power * log_mean(i)).sum();
                let forward = (log_mean + 0.5 * total_variance + log_discount).exp();
                Problem::Product(LognormalProduct { sign, strike, forward, total_variance, powers, payment })
            }
        }
    }

    /// The lognormals that make up its level.
    pub fn terms(&self) -> &LognormalSum {
        &self.sum
    }

    /// The problem's terms, with these `laws`. With a law, the contract must have no average.
    pub fn copula<'a>(&'a self, laws: Vec<Option<&'a Law>>) -> Copula<'a> {
        let (Contract { payoff, weights: powers, .. }, terms) = (&self.trade.contract, &self.sum);
        // Each factor of a product has been discounted.
        let degree = if *payoff == Payoff::Geometric { powers.iter().sum() } else { 1.0 };
        let scale = (self.trade.log_discount() * (1.0 - degree)).exp();
        Copula { laws, payoff: *payoff, powers, scale, ..Copula::of_sum(terms) }
    }

    /// The problem, if that is an option on a sum.
    pub fn into_sum(self) -> Option<LognormalSum> {
        matches!(self.problem(), Problem::Sum(_)).then_some(self.sum)
    }

    /// The deltas and, if `value` has them, the other Greeks and, on request, every pair's gamma.
    pub fn greeks(
        &self,
        mut value: Sensitivities,
        cross_gammas: bool,
    ) -> (Vec<f64>, Option<Greeks>, Vec<f64>) {
        let (Trade { contract, market }, n) = (self.trade, self.trade.assets());
        let (mut greeks, mut spots) = (None, &market.spots[..]);
        if !value.by_covariance.is_empty() {
            let greeks = greeks.insert(Greeks::new(0.0, n));
            match &self.dated {
                Some(dated) => (value, spots) = (dated.greeks(&value, greeks), &dated.risky_spots),
                None => greeks.derive(contract.maturity, market, &value),
            }
        }
        let pairs = if cross_gammas { &value.by_covariance[..] } else { &[] };
        let gamma = |(at, slope): (usize, &f64)| 2.0 * slope / spots[at / n] / spots[at % n];
        let cross_gammas = pairs.iter().enumerate().map(gamma).collect();
        value.cash_deltas.iter_mut().zip(spots).for_each(|(delta, spot)| *delta /= spot);
        (value.cash_deltas, greeks, cross_gammas)
    }
}
