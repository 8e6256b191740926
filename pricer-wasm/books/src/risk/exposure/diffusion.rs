//! The assets on a group of paths, moved exactly from date to date.

use super::joint::{Dependence, JointMarket};
use crate::book::Book;
use pricer_core::market::Shift;
use pricer_core::number::{Float, Kernel, Lanes, Real, product, widest};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64Mcg;

pub struct Diffusion {
    random: Pcg64Mcg,
    count: usize,
    /// Every asset's price, path after path.
    pub spots: Vec<f64>,
    /// Every asset's volatility, path after path.
    pub vols: Vec<f64>,
    /// Each path's correlation, if that is drawn.
    pub correlations: Vec<f64>,
}

impl Diffusion {
    /// `count` paths at today's spots, each with its own draw of the uncertain parameters.
    pub fn new(market: &JointMarket, count: usize, seed: u64) -> Self {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let mut uniform = |[low, high]: [f64; 2]| low + (high - low) * random.random::<f64>();
        let (mut spots, mut vols, mut correlations) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..count {
            for asset in &market.assets {
                spots.push(asset.spot);
                vols.push(uniform(asset.vols));
            }
            if let Dependence::Drawn(range) = market.dependence {
                correlations.push(uniform(range));
            }
        }
        Self { random, count, spots, vols, correlations }
    }

    /// The number of paths.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Gives each asset that has a curve its forward volatility just before `time`.
    pub fn follow_curves(&mut self, book: &Book, market: &JointMarket, time: f64) {
        for (place, asset) in market.assets.iter().enumerate() {
            let (quoted, index) = asset.quoted(book);
            if !quoted.vol_curve(index).times().is_empty() {
                let [_, vol] = quoted.vol_curve(index).forward_variance(time, Shift::default());
                self.vols
                    .iter_mut()
                    .skip(place)
                    .step_by(market.assets.len())
                    .for_each(|own| *own = vol.value);
            }
        }
    }

    /// `spot × exp((drift - vol² / 2) years + vol √years shock)`, with correlated normal shocks.
    pub fn advance(&mut self, market: &JointMarket, years: f64) {
        widest(Advance { paths: self, market, years });
    }

    /// A standard normal number for each of the spots, with the market's correlations on each path.
    fn shocks<L: Lanes>(&mut self, lanes: L, market: &JointMarket) -> Vec<f64> {
        let (n, mut normals) = (market.assets.len(), vec![0.0; self.spots.len()]);
        let mut draw = |motions: usize| {
            for path in normals.chunks_exact_mut(n) {
                path[..motions].fill_with(|| self.random.sample(StandardNormal));
            }
        };
        match &market.dependence {
            Dependence::Known(factors) => {
                draw(factors.rank());
                let mut shocks = vec![0.0; normals.len()];
                product(lanes, &mut shocks, &normals, factors.loadings(), n, false);
                shocks
            }
            Dependence::Drawn(_) => {
                draw(n);
                normals
                    .chunks_exact_mut(n)
                    .zip(&self.correlations)
                    .for_each(|(path, &rho)| correlate(path, rho));
                normals
            }
        }
    }
}

struct Advance<'a> {
    paths: &'a mut Diffusion,
    market: &'a JointMarket,
    years: f64,
}

impl Kernel for Advance<'_> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let Self { paths, market, years } = self;
        let (n, root) = (market.assets.len(), years.sqrt());
        let mut returns = paths.shocks(lanes, market);
        for (shocks, vols) in returns.chunks_exact_mut(n).zip(paths.vols.chunks_exact(n)) {
            for ((shock, vol), asset) in shocks.iter_mut().zip(vols).zip(&market.assets) {
                *shock = (asset.drift - 0.5 * vol * vol) * years + vol * root * *shock;
            }
        }
        returns.resize(returns.len().next_multiple_of(L::COUNT), 0.0);
        lanes.vectorize(
            #[inline(always)]
            || {
                for (spots, returns) in paths.spots.chunks_mut(L::COUNT).zip(returns.chunks_exact(L::COUNT)) {
                    let growth = lanes.gather(|lane| returns[lane]).exp();
                    for (lane, spot) in spots.iter_mut().enumerate() {
                        *spot *= growth.lane(lane);
                    }
                }
            },
        );
    }
}

/// Gives independent normals the correlation `rho` in every pair. Such a matrix has the eigenvalue
/// `1 + (n - 1) rho` along their mean, and `1 - rho` across it.
fn correlate(normals: &mut [f64], rho: f64) {
    let n = normals.len() as f64;
    let mean = normals.iter().sum::<f64>() / n;
    let (along, across) = ((1.0 + (n - 1.0) * rho).max(0.0).sqrt(), (1.0 - rho).max(0.0).sqrt());
    normals.iter_mut().for_each(|normal| *normal = along * mean + across * (*normal - mean));
}
