//! From a contract in a market to a reduced problem, and from that problem's sensitivities back to
//! the user's Greeks. Single options and a batch's SIMD lanes both take this route.

mod greeks;

pub use greeks::Greeks;

use crate::contract::{Contract, Payoff};
use crate::market::Market;
use crate::number::{Float, variance_along};
use crate::problem::{LognormalProduct, LognormalSum, Problem};

/// The problem that `contract` makes in `market`. `room` is for as many terms as there are assets.
#[inline(always)]
pub fn route<'a, T: Float, C: AsRef<[T]>>(
    contract: &'a Contract<T>,
    market: &Market<T, C>,
    room: &'a mut LognormalSum<T>,
) -> Problem<'a, T> {
    let Contract { sign, payoff, ref weights, strike, maturity } = *contract;
    let strike = strike * market.discount(maturity);
    market.write_covariance(maturity, &mut room.covariance);
    match payoff {
        Payoff::Arithmetic => {
            (room.sign, room.strike) = (sign, strike);
            for (asset, (amount, &units)) in room.amounts.iter_mut().zip(weights).enumerate() {
                *amount = market.prepaid_forward(asset, units, maturity);
            }
            Problem::Sum(room)
        }
        Payoff::Geometric => {
            let mut log_mean = sign.constant(0.0);
            let total_variance = variance_along(&room.covariance, weights).max(log_mean);
            for (asset, &power) in weights.iter().enumerate() {
                log_mean = log_mean + power * market.log_mean(asset, maturity);
            }
            let forward = (log_mean + total_variance.times(0.5) - market.rate * maturity).exp();
            Problem::Product(LognormalProduct { sign, strike, forward, total_variance, powers: weights })
        }
    }
}

/// A contract with the market that it is priced in. Every number has been checked.
#[derive(Clone, Debug)]
pub struct Trade {
    /// The term sheet.
    pub contract: Contract,
    /// With one asset for each of the contract's weights.
    pub market: Market,
}

impl Trade {
    /// The number of assets.
    pub fn assets(&self) -> usize {
        self.market.assets()
    }

    /// See [`Contract::size`].
    pub fn size(&self) -> f64 {
        self.contract.size(&self.market.spots)
    }

    /// What `solve` makes of its problem.
    pub fn with_problem<R>(&self, solve: impl FnOnce(Problem) -> R) -> R {
        solve(self.problem(&mut LognormalSum::filled(self.assets(), 0.0)))
    }

    #[inline(never)]
    fn problem<'a>(&'a self, room: &'a mut LognormalSum) -> Problem<'a> {
        route(&self.contract, &self.market, room)
    }

    /// Its problem, if that is a sum.
    pub fn lognormal_sum(&self) -> Option<LognormalSum> {
        self.with_problem(|problem| match problem {
            Problem::Sum(sum) => Some(sum.clone()),
            Problem::Product(_) => None,
        })
    }

    /// See [`Problem::forward_and_strike`].
    pub fn forward_and_strike(&self) -> (f64, f64) {
        self.with_problem(|problem| problem.forward_and_strike())
    }
}
