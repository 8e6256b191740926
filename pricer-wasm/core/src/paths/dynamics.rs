//! How assets move. The engine simulates each asset's price over its forward, which is a martingale `X` from 1.

use crate::number::{Dense, Lanes, PAD, Real, dot, principal_factors};

/// The law of the assets' steps. In each method the lanes hold the paths from the `first` on.
pub trait Dynamics {
    /// The number of assets, and the number of independent Brownian motions that move them.
    fn assets_and_motions(&self) -> (usize, usize);
    /// Each step's length, in any unit.
    fn lengths(&self) -> Vec<f64>;
    /// Writes a standard normal shock for each asset, from the motions' independent `normals`. There is room for
    /// [`PAD`] more shocks than assets.
    fn correlate<L: Lanes>(&self, lanes: L, first: usize, normals: &[L::Narrow], shocks: &mut [L::Narrow]);
    /// The standard deviation of an `asset`'s log return over a `step`.
    fn deviation<L: Lanes>(&self, lanes: L, first: usize, step: usize, asset: usize) -> L::Narrow;
}

/// The factors of a correlation matrix, laid out for SIMD lanes.
#[derive(Clone)]
pub struct Loadings {
    product: Dense,
    /// Each asset's loadings, if the assets are too few to fill the product's tiles.
    rows: Vec<f32>,
    assets: usize,
    /// The number of factors.
    pub motions: usize,
}

impl Loadings {
    /// From each factor's loading on every one of the `assets`, factor after factor.
    pub fn new(loadings: &[f64], assets: usize) -> Self {
        let entry = |motion: usize, asset| loadings.get(motion * assets + asset).filter(|_| asset < assets);
        let motions = loadings.len() / assets;
        let product = Dense::new(motions, assets.next_multiple_of(PAD), &|motion, asset| {
            entry(motion, asset).map_or(0.0, |&entry| entry as f32)
        });
        let rows = (0..loadings.len())
            .filter(|_| assets < PAD)
            .map(|at| loadings[at % motions * assets + at / motions] as f32);
        Self { product, rows: rows.collect(), assets, motions }
    }

    /// The factors are the principal components of the `correlation` matrix, the largest first.
    pub fn principal(correlation: &[f64]) -> Self {
        Self::new(&principal_factors(correlation, 1e-13).concat(), correlation.len().isqrt())
    }

    /// See [`Dynamics::correlate`].
    #[inline(always)]
    pub fn apply<L: Lanes>(&self, lanes: L, normals: &[L::Narrow], shocks: &mut [L::Narrow]) {
        if self.rows.is_empty() {
            return self.product.apply(lanes, normals, shocks);
        }
        for (shock, row) in shocks.iter_mut().zip(self.rows.chunks_exact(normals.len())) {
            let mut sum = normals[0] * lanes.narrow(row[0]);
            for (normal, &loading) in normals[1..].iter().zip(&row[1..]) {
                sum = normal.times_plus(lanes.narrow(loading), sum);
            }
            *shock = sum;
        }
    }
}

/// Assets whose volatilities depend on time alone, so that a step of any length is exact.
pub struct Lognormal {
    loadings: Loadings,
    /// Each asset's standard deviation of `ln X`, step after step.
    deviations: Vec<f64>,
}

impl Lognormal {
    /// The motions are the principal components of the `correlation` matrix, the largest first.
    pub fn new(correlation: &[f64], deviations: Vec<f64>) -> Self {
        Self { loadings: Loadings::principal(correlation), deviations }
    }
}

impl Dynamics for Lognormal {
    fn assets_and_motions(&self) -> (usize, usize) {
        (self.loadings.assets, self.loadings.motions)
    }

    fn lengths(&self) -> Vec<f64> {
        self.deviations.chunks_exact(self.loadings.assets).map(|step| dot(step, step)).collect()
    }

    #[inline(always)]
    fn correlate<L: Lanes>(&self, lanes: L, _: usize, normals: &[L::Narrow], shocks: &mut [L::Narrow]) {
        self.loadings.apply(lanes, normals, shocks);
    }

    #[inline(always)]
    fn deviation<L: Lanes>(&self, lanes: L, _: usize, step: usize, asset: usize) -> L::Narrow {
        lanes.narrow(self.deviations[step * self.loadings.assets + asset] as f32)
    }
}
