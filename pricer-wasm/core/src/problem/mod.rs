//! The reduced problems: the few plain arrays that a method needs. They know nothing of contracts,
//! rates or dates.

mod copula;
mod digital;
mod put;
mod stopping;
mod unevenness;
mod watched;

pub use copula::{Copula, MovedLaws};
pub use digital::{DIGITAL_ERROR, slope_stencil};
pub use put::Put;
pub use stopping::{Date, Slopes, Stopping};
pub use unevenness::Unevenness;
pub use watched::{Bumped, Fixings, Observed, Watched, place_of};

use crate::contract::Payoff;
use crate::number::{BySide, Float, Real, sum};

/// A reduced problem.
pub enum Problem<'a> {
    /// An option on a sum of lognormals.
    Sum(&'a LognormalSum),
    /// An option on a product of lognormals.
    Product(LognormalProduct<'a>),
    /// An option on the best or the worst of two or more lognormals: the terms of a sum, all positive.
    Extreme(&'a LognormalSum, Payoff),
}

/// An option on a sum of correlated lognormals, in today's money; or one such option in each SIMD lane.
#[derive(Clone, Debug)]
pub struct LognormalSum<T = f64> {
    /// 1 for a call, -1 for a put.
    pub sign: T,
    /// Discounted. Methods take it to be zero or more: see [`Self::orient`].
    pub strike: T,
    /// Each term's mean, discounted. If any is negative, the sum is a spread.
    pub amounts: Vec<T>,
    /// The covariance of the terms' logarithms, row after row.
    pub covariance: Vec<T>,
    /// For a digital, today's value of what it pays.
    pub payment: Option<f64>,
}

/// An option on a product of powers of lognormals, which is itself lognormal.
pub struct LognormalProduct<'a> {
    /// 1 for a call, -1 for a put.
    pub sign: f64,
    /// Discounted.
    pub strike: f64,
    /// The product's mean, discounted.
    pub forward: f64,
    /// The variance of the product's logarithm.
    pub total_variance: f64,
    /// Each factor's power.
    pub powers: &'a [f64],
    /// For a digital, today's value of what it pays.
    pub payment: Option<f64>,
}

impl Problem<'_> {
    /// 1 for a call, -1 for a put.
    pub fn sign(&self) -> f64 {
        match self {
            Self::Sum(sum) | Self::Extreme(sum, _) => sum.sign,
            Self::Product(product) => product.sign,
        }
    }

    /// Whether it is known today if the option will be exercised.
    pub fn is_certain(&self) -> bool {
        match self {
            Self::Sum(sum) => sum.is_certain(),
            Self::Product(product) => product.total_variance == 0.0 || product.strike == 0.0,
            Self::Extreme(terms, _) => terms.largest_variance() == 0.0,
        }
    }

    /// The no-arbitrage bounds of its price.
    pub fn price_range(&self) -> (f64, f64) {
        match self {
            Self::Sum(sum) => sum.price_range(),
            Self::Product(LognormalProduct { payment: None, sign, forward, strike, .. }) => {
                crate::formula::price_range(*sign, *forward, *strike)
            }
            Self::Product(LognormalProduct { payment, .. })
            | Self::Extreme(LognormalSum { payment, .. }, _) => (0.0, payment.unwrap_or(f64::INFINITY)),
        }
    }

    /// Today's values of what a call receives and pays. For a basket, the forward and the strike.
    pub fn sides(&self) -> BySide {
        match self {
            Self::Sum(sum) | Self::Extreme(sum, _) => sum.sides(),
            Self::Product(product) => BySide { long: product.forward, short: product.strike },
        }
    }
}

impl<T: Real> LognormalSum<T> {
    /// Room for `terms` terms.
    pub fn filled(terms: usize, value: T) -> Self {
        Self {
            sign: value,
            strike: value,
            amounts: vec![value; terms],
            covariance: vec![value; terms * terms],
            payment: None,
        }
    }

    /// The sum's mean, discounted.
    #[inline(always)]
    pub fn forward(&self) -> T {
        sum(&self.amounts)
    }
}

impl<T: Float> LognormalSum<T> {
    /// Where the strike is negative, turns a call into the put on the sum's negative, and a put into
    /// that call. With no strike, the first amount is made positive. So an option and its mirror
    /// image are one problem, and a short basket is a basket.
    #[inline(always)]
    pub fn orient(&mut self) {
        let zero = self.strike.constant(0.0);
        if self.strike.at_most(zero) == 0 {
            return;
        }
        let mut first = self.strike;
        for &amount in &self.amounts {
            first = zero.if_below(first.abs(), first, amount);
        }
        let turn = first.if_below(zero, zero.plus(-1.0), zero.plus(1.0));
        (self.sign, self.strike) = (self.sign * turn, self.strike.abs());
        for amount in &mut self.amounts {
            *amount = *amount * turn;
        }
    }

    /// Today's values of what a call receives and pays.
    #[inline(always)]
    pub fn sides(&self) -> BySide<T> {
        let zero = self.strike.constant(0.0);
        let mut sides = BySide { long: zero, short: self.strike };
        for &amount in &self.amounts {
            sides = BySide { long: sides.long + amount.max(zero), short: sides.short - amount.min(zero) };
        }
        sides
    }

    /// The lanes in which an amount is negative.
    #[inline(always)]
    pub fn spreads(&self) -> u32 {
        let mut least = self.amounts[0];
        for &amount in &self.amounts[1..] {
            least = least.min(amount);
        }
        least.at_most(least.constant(-f64::MIN_POSITIVE))
    }

    /// The lanes in which three or more of the amounts and the strike are not zero. Two have a closed form.
    #[inline(always)]
    pub fn has_several_terms(&self) -> u32 {
        let zero = self.strike.constant(0.0);
        let (mut one, mut two, mut three) = (!self.strike.abs().at_most(zero), 0, 0);
        for amount in &self.amounts {
            let held = !amount.abs().at_most(zero);
            (one, two, three) = (one | held, two | one & held, three | two & held);
        }
        // The bits past the last lane are set by the negations above.
        three & self.sign.at_most(self.sign)
    }
}

impl LognormalSum {
    /// Whether an amount is negative.
    pub fn is_spread(&self) -> bool {
        self.spreads() != 0
    }

    /// Whether it is known today if the option will be exercised: a side is empty, or no term has a variance.
    pub fn is_certain(&self) -> bool {
        let (BySide { long, short }, n) = (self.sides(), self.amounts.len());
        long == 0.0
            || short == 0.0
            || (0..n).all(|i| self.amounts[i] == 0.0 || self.covariance[i * n + i] == 0.0)
    }

    /// The variance of each term's logarithm.
    pub fn variances(&self) -> Vec<f64> {
        self.covariance.iter().step_by(self.amounts.len() + 1).copied().collect()
    }

    /// The largest of [`Self::variances`].
    pub fn largest_variance(&self) -> f64 {
        self.covariance.iter().step_by(self.amounts.len() + 1).copied().fold(0.0, f64::max)
    }

    /// Each term's part of its own side, negative on the short one.
    pub fn shares(&self) -> Vec<f64> {
        let BySide { long, short } = self.sides();
        let share = |&amount: &f64| {
            if amount == 0.0 { 0.0 } else { amount / if amount < 0.0 { short } else { long } }
        };
        self.amounts.iter().map(share).collect()
    }

    /// The no-arbitrage bounds of its price.
    pub fn price_range(&self) -> (f64, f64) {
        let BySide { long, short } = self.sides();
        self.payment.map_or(crate::formula::price_range(self.sign, long, short), |payment| (0.0, payment))
    }

    /// The amount against which its errors are judged: the smaller side, or a digital's payment.
    pub fn scale(&self) -> f64 {
        let BySide { long, short } = self.sides();
        self.payment.unwrap_or(long.min(short))
    }
}
