//! The assets on a group of paths, which the path engine moves along the simulation's timeline.

use super::joint::{Dependence, Interval, JointMarket};
use super::settings::Settings;
use pricer_core::number::{Float, Lanes, Real, Single, sum};
use pricer_core::paths::{Dynamics, Engine, Paths, Points};
use std::ops::Range;

/// The most paths × assets × steps that are drawn ahead, each of which takes four bytes. A longer timeline is drawn in
/// sections, each with a Brownian bridge of its own.
const MOST_DRAWN: usize = 10_000_000;

pub struct Diffusion {
    /// The group's places among all the paths.
    pub paths: Range<usize>,
    /// Every asset's price, path after path.
    pub spots: Vec<f64>,
    /// Every asset's volatility, path after path. An asset with a curve does not use it.
    pub vols: Vec<f64>,
    /// The standard deviation of every asset's log return over the last step, path after path.
    pub deviations: Vec<f64>,
    /// Each path's correlation, if that is drawn.
    pub correlations: Vec<f64>,
    /// The present section of each scrambling's paths.
    section: Vec<Paths>,
}

impl Diffusion {
    /// These `paths` at today's spots, each with its own draw of the uncertain parameters.
    pub fn new(market: &JointMarket, settings: &Settings, paths: Range<usize>) -> Self {
        let (n, size) = (market.assets.len(), settings.paths_per_scrambling());
        let points = (!market.is_certain()).then(|| Points::new(n + 1, !settings.seed).uniform_after(0));
        let (mut spots, mut vols, mut correlations, mut point) = (vec![], vec![], vec![], vec![0.0; n + 1]);
        let within = |[low, high]: [f64; 2], share: f32| low + (high - low) * f64::from(share);
        for path in paths.clone() {
            points.iter().for_each(|points| points.draw(Single, path % size, path / size, &mut point));
            spots.extend(market.assets.iter().map(|asset| asset.spot));
            vols.extend(
                market.assets.iter().zip(&point[1..]).map(|(asset, &share)| within(asset.vols, share)),
            );
            if let Dependence::Drawn(range) = market.dependence {
                correlations.push(within(range, point[0]));
            }
        }
        Self { paths, deviations: vec![0.0; spots.len()], spots, vols, correlations, section: Vec::new() }
    }

    /// Moves the assets over one `step` of the timeline. The steps must be taken in their order.
    pub fn advance(&mut self, market: &JointMarket, settings: &Settings, step: usize) {
        let (n, size) = (market.assets.len(), settings.paths_per_scrambling());
        let ahead = (MOST_DRAWN / (settings.paths * n)).max(1);
        if step.is_multiple_of(ahead) {
            let steps = step..market.steps.len().min(step + ahead);
            let seed = settings.seed.wrapping_add((step as u32).wrapping_mul(0xc2b2_ae35));
            let draw = |first: usize| {
                let moves =
                    Moves { market, steps: steps.clone(), group: self, offset: first - self.paths.start };
                Engine::new(moves, seed).draw(first / size, 0..size, false)
            };
            self.section = self.paths.clone().step_by(size).map(draw).collect();
        }
        let Interval { end, years, deviations, local } = &market.steps[step];
        let drifts = Vec::from_iter(market.assets.iter().map(|asset| (asset.drift * years).exp()));
        let means = Vec::from_iter(
            market.assets.iter().map(|asset| asset.spot * (asset.drift * (end - years)).exp()),
        );
        let (growths, root) = (self.section.iter().flat_map(Paths::growths), years.sqrt());
        for (first, growths) in (0..self.spots.len()).step_by(n).zip(growths) {
            for (asset, &growth) in growths[step % ahead * n..][..n].iter().enumerate() {
                let (spot, [low, high]) = (&mut self.spots[first + asset], market.assets[asset].vols);
                let [growth, deviation] = match &local[asset] {
                    Some(own) => own.growth_like(*spot / means[asset], growth, deviations[asset]),
                    None if low < high => [growth.into(), self.vols[first + asset] * root],
                    None => [growth, deviations[asset]].map(f64::from),
                };
                *spot *= drifts[asset] * growth;
                self.deviations[first + asset] = deviation;
            }
        }
    }
}

/// The law of one scrambling's paths over some `steps` of the timeline.
struct Moves<'a> {
    market: &'a JointMarket,
    steps: Range<usize>,
    group: &'a Diffusion,
    /// The place in the group of the scrambling's first path.
    offset: usize,
}

impl Moves<'_> {
    /// A drawn parameter on the paths from the `first` on. Each path has `width` of the `values`.
    #[inline(always)]
    fn drawn<L: Lanes>(&self, lanes: L, first: usize, values: &[f64], width: usize) -> L::Narrow {
        let last = self.group.paths.len() - 1;
        L::to_narrow(lanes.gather(|lane| values[last.min(self.offset + first + lane) * width]))
    }
}

impl Dynamics for Moves<'_> {
    fn assets_and_motions(&self) -> (usize, usize) {
        match &self.market.dependence {
            Dependence::Known(loadings) => (self.market.assets.len(), loadings.motions),
            Dependence::Drawn(_) => (self.market.assets.len(), self.market.assets.len()),
        }
    }

    fn lengths(&self) -> Vec<f64> {
        self.market.steps[self.steps.clone()].iter().map(|step| step.years).collect()
    }

    /// A matrix with one correlation `rho` has the eigenvalue `1 + (n - 1) rho` along the normals' mean, and `1 - rho`
    /// across that mean.
    #[inline(always)]
    fn correlate<L: Lanes>(&self, lanes: L, first: usize, normals: &[L::Narrow], shocks: &mut [L::Narrow]) {
        if let Dependence::Known(loadings) = &self.market.dependence {
            return loadings.apply(lanes, normals, shocks);
        }
        let (n, rho) = (normals.len() as f64, self.drawn(lanes, first, &self.group.correlations, 1));
        let (along, across) = (rho.times(n - 1.0).plus(1.0).abs().sqrt(), (-rho).plus(1.0).abs().sqrt());
        let shared = sum(normals).times(1.0 / n) * (along - across);
        for (shock, normal) in shocks.iter_mut().zip(normals) {
            *shock = normal.times_plus(across, shared);
        }
    }

    #[inline(always)]
    fn deviation<L: Lanes>(&self, lanes: L, first: usize, step: usize, asset: usize) -> L::Narrow {
        let (step, [low, high]) =
            (&self.market.steps[self.steps.start + step], self.market.assets[asset].vols);
        match low < high {
            true => self
                .drawn(lanes, first, &self.group.vols[asset..], self.market.assets.len())
                .times(step.years.sqrt()),
            false => lanes.narrow(step.deviations[asset]),
        }
    }
}
