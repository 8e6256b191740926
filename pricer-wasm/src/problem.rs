//! The reduced problems: the few plain arrays that a method needs. They know nothing of contracts,
//! rates or dates.

use crate::number::{Float, Real, sum};

/// A reduced problem, or one in each SIMD lane.
pub enum Problem<'a, T = f64> {
    /// An option on a sum of lognormals.
    Sum(&'a LognormalSum<T>),
    /// An option on a product of lognormals.
    Product(LognormalProduct<'a, T>),
}

/// An option on a sum of correlated lognormals, in today's money.
#[derive(Clone, Debug)]
pub struct LognormalSum<T = f64> {
    /// 1 for a call, -1 for a put.
    pub sign: T,
    /// Discounted.
    pub strike: T,
    /// Each term's mean, discounted. None is negative.
    pub amounts: Vec<T>,
    /// Of the terms' logarithms, row after row.
    pub covariance: Vec<T>,
}

/// An option on a product of powers of lognormals, which is itself lognormal.
pub struct LognormalProduct<'a, T = f64> {
    /// 1 for a call, -1 for a put.
    pub sign: T,
    /// Discounted.
    pub strike: T,
    /// The product's mean, discounted.
    pub forward: T,
    /// Of its logarithm.
    pub total_variance: T,
    /// Each factor's power.
    pub powers: &'a [T],
}

impl<T: Real> Problem<'_, T> {
    /// Today's value of the basket delivered at expiry, and of the strike paid then.
    pub fn forward_and_strike(&self) -> (T, T) {
        match self {
            Self::Sum(sum) => (sum.forward(), sum.strike),
            Self::Product(product) => (product.forward, product.strike),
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
        }
    }

    /// The sum's mean, discounted.
    #[inline(always)]
    pub fn forward(&self) -> T {
        sum(&self.amounts)
    }
}

impl<T: Float> LognormalSum<T> {
    /// The lanes in which two terms or more are not zero, of whatever sign.
    #[inline(always)]
    pub fn has_several_terms(&self) -> u32 {
        let (mut one, mut several) = (0, 0);
        for amount in &self.amounts {
            let held = !amount.abs().at_most(amount.constant(0.0));
            (one, several) = (one | held, several | one & held);
        }
        // The bits past the last lane are set by the negation above.
        several & self.sign.at_most(self.sign)
    }
}

impl LognormalSum {
    /// Each term's part of the forward.
    pub fn shares(&self) -> Vec<f64> {
        let forward = self.forward();
        self.amounts.iter().map(|amount| amount / forward).collect()
    }
}
