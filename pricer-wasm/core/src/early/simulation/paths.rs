//! Paths of the assets' martingales, from scrambled Sobol points.

use crate::number::{Float, Kernel, Lanes, Real, eigenpairs, widest};
use crate::problem::Stopping;
use crate::reference::points::Points;
use std::ops::Range;

/// The paths that an exercise rule is fitted on start this share of each asset's whole standard
/// deviation away from today's spot, so that the rule holds near today's spots too.
const SCATTER: f64 = 0.3;

/// What paths are for. The paths of one purpose are independent of another's.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Fit,
    Lower,
    Outer,
    Inner,
}

/// A source of paths.
pub struct Sampler {
    assets: usize,
    points: Points,
    /// The loadings of the correlation matrix, factor after factor.
    loadings: Vec<f64>,
    /// Date after date. Today's scatter the start, or are zero.
    deviations: Vec<f64>,
}

/// Each path has one number for each date and asset.
#[derive(Clone, Default)]
pub struct Paths {
    width: usize,
    /// The factor by which `X` has grown since the date before.
    growths: Vec<f32>,
    /// The standard normal behind that, if it was asked for.
    shocks: Vec<f32>,
}

impl Sampler {
    pub fn new(option: &Stopping, purpose: Purpose) -> Self {
        let assets = option.assets();
        let mut deviations: Vec<f64> = option.dates.iter().flat_map(|date| date.deviations.clone()).collect();
        for (asset, start) in deviations[..assets].iter_mut().enumerate().filter(|_| purpose == Purpose::Fit)
        {
            *start =
                SCATTER * option.dates.iter().fold(0.0, |whole, date| date.deviations[asset].hypot(whole));
        }
        let factor = |(value, vector): (f64, Vec<f64>)| {
            vector.into_iter().map(move |entry| entry * value.max(0.0).sqrt())
        };
        let loadings = eigenpairs(&option.correlation).into_iter().flat_map(factor).collect();
        Self { assets, points: Points::new(deviations.len(), purpose as u8), loadings, deviations }
    }

    /// Some of one scrambling's paths. Both ends of the range are multiples of 16.
    pub fn draw(&self, scrambling: usize, range: Range<usize>, with_shocks: bool) -> Paths {
        struct Draw<'a>(&'a Sampler, usize, Range<usize>, &'a mut Paths);

        impl Kernel for Draw<'_> {
            type Output = ();

            fn run<L: Lanes>(self, lanes: L) {
                let Self(sampler, scrambling, range, paths) = self;
                let mut normals = vec![lanes.narrow(0.0); paths.width];
                for first in range.clone().step_by(L::COUNT) {
                    sampler.points.draw(lanes, first, scrambling, &mut normals);
                    lanes.vectorize(
                        #[inline(always)]
                        || sampler.write(lanes, &normals, first - range.start, paths),
                    );
                }
            }
        }

        let (width, size) = (self.deviations.len(), range.len() * self.deviations.len());
        let mut paths =
            Paths { width, growths: vec![0.0; size], shocks: vec![0.0; if with_shocks { size } else { 0 }] };
        widest(Draw(self, scrambling, range, &mut paths));
        paths
    }

    /// Writes one path for each lane, from the place `first` on.
    #[inline(always)]
    fn write<L: Lanes>(&self, lanes: L, normals: &[L::Narrow], first: usize, paths: &mut Paths) {
        let (n, zero) = (self.assets, lanes.narrow(0.0));
        let mut shocks = vec![zero; n];
        for (step, normals) in normals.chunks_exact(n).enumerate() {
            shocks.fill(zero);
            for (loadings, normal) in self.loadings.chunks_exact(n).zip(normals) {
                for (shock, &loading) in shocks.iter_mut().zip(loadings) {
                    *shock = normal.times_plus(zero.constant(loading), *shock);
                }
            }
            // The first steps get the first dimensions, which are the most even, and the start gets the last.
            for (at, shock) in ((step + 1) * n % paths.width..).zip(&shocks) {
                let growth =
                    L::to_wide(*shock).plus(-0.5 * self.deviations[at]).times(self.deviations[at]).exp();
                for lane in 0..L::COUNT {
                    let place = (first + lane) * paths.width + at;
                    paths.growths[place] = growth.lane(lane) as f32;
                    if let Some(kept) = paths.shocks.get_mut(place) {
                        *kept = shock.lane(lane) as f32;
                    }
                }
            }
        }
    }
}

impl Paths {
    /// Each path's growths.
    pub fn growths(&self) -> std::slice::ChunksExact<'_, f32> {
        self.growths.chunks_exact(self.width)
    }

    /// Each path's shocks.
    pub fn shocks(&self) -> std::slice::ChunksExact<'_, f32> {
        self.shocks.chunks_exact(self.width)
    }
}

/// Moves each asset's `X` on by its growth.
pub fn grow(state: &mut [f64], growths: &[f32]) {
    state.iter_mut().zip(growths).for_each(|(x, &growth)| *x *= f64::from(growth));
}
