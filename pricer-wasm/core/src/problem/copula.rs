//! An option on terms that have laws of their own.

use super::LognormalSum;
use crate::contract::Payoff;
use crate::market::Law;
use crate::number::{Float, Lanes, Real};

/// The terms of a sum, some with another law in place of the lognormal one. Each is a rising function
/// of its normal log return, so the normals' correlation is a Gaussian copula.
pub struct Copula<'a> {
    /// With every law lognormal.
    pub terms: &'a LognormalSum,
    /// The standard deviation of each normal.
    pub deviations: Vec<f64>,
    /// For each term. Empty if none has one.
    pub laws: Vec<Option<&'a Law>>,
    /// How the terms make up the level.
    pub payoff: Payoff,
    /// Each term's power in a geometric basket.
    pub powers: &'a [f64],
    /// The level in today's money, over what `payoff` makes of the terms.
    pub scale: f64,
}

/// The laws after a small move of their smiles, from which the vegas and theta follow.
#[derive(Clone, Copy, Default)]
pub struct MovedLaws<'a> {
    /// The move in each smile's flat deviation.
    pub step: f64,
    /// For each term, its law with the quotes moved in parallel, and in proportion. Empty if no term has a law.
    pub laws: &'a [Option<[Law; 2]>],
}

impl<'a> Copula<'a> {
    /// An option on the sum of `terms`, which are all lognormal.
    pub fn of_sum(terms: &'a LognormalSum) -> Self {
        let deviations = terms.variances().into_iter().map(f64::sqrt).collect();
        Self { terms, deviations, laws: Vec::new(), payoff: Payoff::Arithmetic, powers: &[], scale: 1.0 }
    }

    /// The logarithm of a term's value over its mean, at its normal log return.
    #[inline(always)]
    pub fn log_growth<L: Lanes>(&self, lanes: L, term: usize, normal: L::Wide) -> L::Wide {
        match self.laws.get(term) {
            Some(Some(law)) => {
                let z = normal.times(self.deviations[term].recip());
                lanes.gather(|lane| law.at(z.lane(lane))[0])
            }
            _ => normal.plus(-0.5 * self.deviations[term].powi(2)),
        }
    }

    /// The level at these values of the terms.
    #[inline(always)]
    pub fn level<T: Float>(&self, values: &[T]) -> T {
        self.payoff.level(values, self.powers).times(self.scale)
    }
}
