//! How assets move. The engine simulates each asset's price over its forward, which is a martingale `X` from 1.

use crate::number::{Dense, Lanes, PAD, dot, principal_factors};

/// The law of the assets' steps. In each method the lanes hold the paths from the `first` on.
pub trait Dynamics {
    /// The number of assets, and the number of independent Brownian motions that move them.
    fn assets_and_motions(&self) -> (usize, usize);
    /// Each step's length, in any unit.
    fn lengths(&self) -> Vec<f64>;
    /// Writes a standard normal shock for each asset, from the motions' independent `normals`. There is room for
    /// [`PAD`] more shocks than assets.
    fn correlate<L: Lanes>(&self, lanes: L, first: usize, normals: &[L::Narrow], shocks: &mut [L::Narrow]);
    /// The standard deviation of an `asset`'s log return over a `step`, at whose start `ln X` is `log`.
    fn deviation<L: Lanes>(
        &self,
        lanes: L,
        first: usize,
        step: usize,
        asset: usize,
        log: L::Narrow,
    ) -> L::Narrow;
}

/// The factors of a correlation matrix, laid out for SIMD lanes.
#[derive(Clone)]
pub struct Loadings {
    product: Dense,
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
        Self { product, assets, motions }
    }

    /// See [`Dynamics::correlate`].
    #[inline(always)]
    pub fn apply<L: Lanes>(&self, lanes: L, normals: &[L::Narrow], shocks: &mut [L::Narrow]) {
        self.product.apply(lanes, normals, shocks);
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
        let loadings =
            Loadings::new(&principal_factors(correlation, 1e-13).concat(), correlation.len().isqrt());
        Self { loadings, deviations }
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
    fn deviation<L: Lanes>(&self, lanes: L, _: usize, step: usize, asset: usize, _: L::Narrow) -> L::Narrow {
        lanes.narrow(self.deviations[step * self.loadings.assets + asset] as f32)
    }
}
