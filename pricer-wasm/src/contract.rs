//! What the term sheet says. It knows nothing of prices or models.

use crate::number::{Real, dot};
use serde::{Deserialize, Serialize};

/// The holder's right, at expiry only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// To buy the basket.
    #[default]
    Call,
    /// To sell it.
    Put,
}

impl Kind {
    /// In the order of the variants, and of their words in the table of fields.
    pub const ALL: [Self; 2] = [Self::Call, Self::Put];

    /// The payoff is `max(sign × (basket - strike), 0)`.
    pub fn sign(self) -> f64 {
        match self {
            Self::Call => 1.0,
            Self::Put => -1.0,
        }
    }
}

/// How the assets make up the basket.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Payoff {
    /// `sum weight × spot`.
    #[default]
    Arithmetic,
    /// `product spot ^ weight`.
    Geometric,
}

impl Payoff {
    /// In the order of the variants, and of their words in the table of fields.
    pub const ALL: [Self; 2] = [Self::Arithmetic, Self::Geometric];

    /// The level that the payoff sees at these `spots`.
    #[inline(always)]
    pub fn level<T: Real>(self, weights: &[T], spots: &[T]) -> T {
        match self {
            Self::Arithmetic => dot(weights, spots),
            Self::Geometric => {
                let mut logarithm = weights[0].constant(0.0);
                for (&weight, spot) in weights.iter().zip(spots) {
                    logarithm = logarithm + weight * spot.ln();
                }
                logarithm.exp()
            }
        }
    }
}

/// A European option on a basket, or one such option in each SIMD lane.
#[derive(Clone, Debug)]
pub struct Contract<T = f64> {
    /// See [`Kind::sign`].
    pub sign: T,
    /// How the assets make up the basket.
    pub payoff: Payoff,
    /// Units held of each asset.
    pub weights: Vec<T>,
    /// In the basket's currency.
    pub strike: T,
    /// Years to expiry.
    pub maturity: T,
}

impl<T: Real> Contract<T> {
    /// The option's size at today's `spots`. A tolerance is a share of it.
    #[inline(always)]
    pub fn size(&self, spots: &[T]) -> T {
        self.payoff.level(&self.weights, spots)
    }
}

impl Contract {
    /// What it pays if its assets end at `spots`.
    pub fn pays(&self, spots: &[f64]) -> f64 {
        (self.sign * (self.payoff.level(&self.weights, spots) - self.strike)).max(0.0)
    }
}
