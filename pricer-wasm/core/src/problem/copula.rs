//! An option on terms that have laws of their own.

use super::LognormalSum;
use crate::contract::Payoff;
use crate::market::Law;
use crate::number::{Float, Lanes, Real, dot};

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
                lanes.gather(
                    #[inline(always)]
                    |lane| law.at(z.lane(lane))[0],
                )
            }
            _ => normal.plus(-0.5 * self.deviations[term].powi(2)),
        }
    }

    /// The move in each smile's volatility × √years from which the vegas and theta are taken.
    pub fn step_of_quotes(&self) -> f64 {
        let with_smiles = self.deviations.iter().zip(&self.laws).filter(|own| own.1.is_some());
        1e-5 * with_smiles.fold(1.0, |least, own| own.0.min(least))
    }

    /// The derivatives in the covariance as the smiles' quotes move. Off the diagonal they are half of `by_pair`,
    /// and the diagonal gives each smile its derivative `by_deviation`.
    pub fn by_quotes(&self, by_pair: &[f64], by_deviation: &[f64]) -> Vec<f64> {
        let (n, mut matrix) = (by_deviation.len(), by_pair.to_vec());
        for term in (0..self.laws.len()).filter(|&term| self.laws[term].is_some()) {
            let (row, deviation) = (&mut matrix[term * n..][..n], self.deviations[term]);
            row[term] = 0.0;
            row[term] =
                (by_deviation[term] - dot(row, &self.terms.covariance[term * n..]) / deviation) / deviation;
        }
        matrix.iter().map(|entry| 0.5 * entry).collect()
    }

    /// The level at these values of the terms.
    #[inline(always)]
    pub fn level<T: Float>(&self, values: &[T]) -> T {
        self.payoff.level(values, self.powers).times(self.scale)
    }
}
