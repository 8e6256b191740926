//! How the assets make up the level that an option is written on.

use super::Contract;
use crate::number::{Float, sum};
use serde::{Deserialize, Serialize};

/// How the assets make up the basket. Model files store the variants by their order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Payoff {
    /// `sum weight × spot`.
    #[default]
    Arithmetic,
    /// `product spot ^ weight`.
    Geometric,
    /// The largest `weight × spot`.
    BestOf,
    /// The smallest.
    WorstOf,
}

impl Payoff {
    /// In the order of the variants, and of their words in the table of fields.
    pub const ALL: [Self; 4] = [Self::Arithmetic, Self::Geometric, Self::BestOf, Self::WorstOf];

    /// The weight of each of `assets` assets, where none are given.
    pub fn default_weight(self, assets: usize) -> f64 {
        if self.is_extreme() { 1.0 } else { 1.0 / assets as f64 }
    }

    /// Whether it is best-of or worst-of.
    pub fn is_extreme(self) -> bool {
        matches!(self, Self::BestOf | Self::WorstOf)
    }

    /// 1 for worst-of and -1 for best-of: the holding that counts is the least, once multiplied by this.
    pub fn direction(self) -> f64 {
        if self == Self::BestOf { -1.0 } else { 1.0 }
    }

    /// The place of the best of the `holdings`, or of the worst.
    pub fn leader(self, holdings: &[f64]) -> usize {
        let (direction, mut leader) = (self.direction(), 0);
        for (asset, holding) in holdings.iter().enumerate() {
            if direction * (holding - holdings[leader]) < 0.0 {
                leader = asset;
            }
        }
        leader
    }

    /// The level that these `holdings` make: see [`Contract::units`]. Only a geometric basket reads `powers`.
    #[inline(always)]
    pub fn level<T: Float>(self, holdings: &[T], powers: &[f64]) -> T {
        match self {
            Self::Arithmetic => sum(holdings),
            Self::Geometric => {
                let mut logarithm = holdings[0].constant(0.0);
                for (holding, &power) in holdings.iter().zip(powers) {
                    logarithm = logarithm + holding.ln().times(power);
                }
                logarithm.exp()
            }
            Self::BestOf | Self::WorstOf => {
                let mut level = holdings[0];
                for &holding in holdings {
                    level = if self == Self::BestOf { level.max(holding) } else { level.min(holding) };
                }
                level
            }
        }
    }

    /// Overwrites `slopes` with that level's derivative in each holding.
    pub fn write_slopes(self, holdings: &[f64], powers: &[f64], slopes: &mut [f64]) {
        slopes.fill(f64::from(self == Self::Arithmetic));
        match self {
            Self::Arithmetic => {}
            Self::Geometric => {
                let level = self.level(holdings, powers);
                for (asset, slope) in slopes.iter_mut().enumerate() {
                    *slope = powers[asset] * level / holdings[asset];
                }
            }
            Self::BestOf | Self::WorstOf => slopes[self.leader(holdings)] = 1.0,
        }
    }
}

impl Contract {
    /// The basket's level at these `spots`.
    pub fn level(&self, spots: &[f64]) -> f64 {
        let holdings: Vec<f64> =
            spots.iter().enumerate().map(|(asset, spot)| self.units(asset) * spot).collect();
        self.payoff.level(&holdings, &self.weights)
    }
}
