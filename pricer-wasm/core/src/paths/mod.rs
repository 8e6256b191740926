//! The path engine. It knows no contract.
//!
//! Scrambled Sobol points (`points`) pass through a Brownian bridge (`bridge`), and [`Dynamics`] turn the result
//! into the assets' moves, one path in each SIMD lane. Under local volatility a [`LocalStep`] makes each move from its
//! shock. [`Aim`] says when there are enough paths.

mod bridge;
mod dynamics;
mod local;
mod points;
mod stopping;
mod turning;

pub use dynamics::{Dynamics, Loadings, Lognormal};
pub use local::{LocalStep, Taken};
pub use points::{MAX_POINTS, Points, SCRAMBLINGS, mean_and_error};
pub use stopping::{Aim, ERRORS_IN_BAR};
pub use turning::turning;

use crate::number::{Float, Kernel, Lanes, PAD, Real, widest};
use bridge::Bridge;
use std::ops::Range;
use std::slice::ChunksExact;

/// A source of paths.
pub struct Engine<D> {
    dynamics: D,
    points: Points,
    bridge: Bridge,
    steps: usize,
    /// The dimensions of a point that come before the steps' own.
    spares: usize,
}

/// Paths that have been drawn, one after another. Each has one number for each step and asset.
#[derive(Clone, Default)]
pub struct Paths {
    width: usize,
    /// The factor by which `X` grows over the step.
    growths: Vec<f32>,
    /// The standard normal behind each growth, if those were asked for.
    shocks: Vec<f32>,
}

impl<D: Dynamics> Engine<D> {
    /// The paths of one `seed` are independent of another's.
    pub fn new(dynamics: D, seed: u32) -> Self {
        Self::with_spares(dynamics, seed, 0)
    }

    /// An engine that also draws so many more normals for each path. They are the first in the path's room.
    pub fn with_spares(dynamics: D, seed: u32, spares: usize) -> Self {
        let lengths = dynamics.lengths();
        let points = Points::new(spares + lengths.len() * dynamics.assets_and_motions().1, seed);
        Self { dynamics, points, bridge: Bridge::new(&lengths), steps: lengths.len(), spares }
    }

    /// The dynamics that the engine follows.
    pub fn dynamics(&self) -> &D {
        &self.dynamics
    }

    /// Room for the normals of one path in each of the `lanes`, twice over, as [`Self::draw_normals`] needs it.
    pub fn room<L: Lanes>(&self, lanes: L) -> Vec<L::Narrow> {
        vec![lanes.narrow(0.0); self.spares + 2 * self.steps * self.dynamics.assets_and_motions().1]
    }

    /// Each step's independent normals, for one path in each lane from the `first` on.
    #[inline(always)]
    pub fn draw_normals<'a, L: Lanes>(
        &self,
        lanes: L,
        first: usize,
        scrambling: usize,
        room: &'a mut [L::Narrow],
    ) -> ChunksExact<'a, L::Narrow> {
        let (point, normals) = room.split_at_mut((room.len() + self.spares) / 2);
        self.points.draw(lanes, first, scrambling, point);
        self.bridge.build(lanes, &point[self.spares..], normals);
        normals.chunks_exact(self.dynamics.assets_and_motions().1)
    }

    /// Some of one scrambling's paths. Both ends of the range are multiples of 16.
    pub fn draw(&self, scrambling: usize, range: Range<usize>, with_shocks: bool) -> Paths {
        let width = self.steps * self.dynamics.assets_and_motions().0;
        let [growths, shocks] =
            [true, with_shocks].map(|is_kept| vec![0.0; usize::from(is_kept) * range.len() * width]);
        widest(Draw { engine: self, scrambling, range, paths: Paths { width, growths, shocks } })
    }
}

struct Draw<'a, D> {
    engine: &'a Engine<D>,
    scrambling: usize,
    range: Range<usize>,
    paths: Paths,
}

impl<D: Dynamics> Kernel for Draw<'_, D> {
    type Output = Paths;

    fn run<L: Lanes>(self, lanes: L) -> Paths {
        let Self { engine, scrambling, range, mut paths } = self;
        let (dynamics, zero) = (&engine.dynamics, lanes.narrow(0.0));
        let n = dynamics.assets_and_motions().0;
        let (mut room, mut shocks) = (engine.room(lanes), vec![zero; n + PAD]);
        for first in range.clone().step_by(L::COUNT) {
            lanes.vectorize(
                #[inline(always)]
                || {
                    for (step, normals) in
                        engine.draw_normals(lanes, first, scrambling, &mut room).enumerate()
                    {
                        dynamics.correlate(lanes, first, normals, &mut shocks);
                        for (asset, &shock) in shocks[..n].iter().enumerate() {
                            let deviation = dynamics.deviation(lanes, first, step, asset);
                            let change = (shock - deviation.times(0.5)) * deviation;
                            paths.write(
                                L::COUNT,
                                (first - range.start) * paths.width + step * n + asset,
                                change.exp(),
                                shock,
                            );
                        }
                    }
                },
            );
        }
        paths
    }
}

impl Paths {
    /// Writes one step of one asset on as many paths as there are `lanes`. The first path has it at the place `at`.
    #[inline(always)]
    fn write<T: Float>(&mut self, lanes: usize, at: usize, growth: T, shock: T) {
        for lane in 0..lanes {
            self.growths[at + lane * self.width] = growth.lane(lane) as f32;
            if let Some(kept) = self.shocks.get_mut(at + lane * self.width) {
                *kept = shock.lane(lane) as f32;
            }
        }
    }

    /// Each path's growths.
    pub fn growths(&self) -> ChunksExact<'_, f32> {
        self.growths.chunks_exact(self.width)
    }

    /// Each path's shocks.
    pub fn shocks(&self) -> ChunksExact<'_, f32> {
        self.shocks.chunks_exact(self.width)
    }
}

/// Moves each asset's `X` on by its growth.
pub fn grow(state: &mut [f64], growths: &[f32]) {
    state.iter_mut().zip(growths).for_each(|(x, &growth)| *x *= f64::from(growth));
}

/// Does `work` on each part, given its place. The result does not depend on the number of cores.
pub fn on_every_core<T: Send>(parts: &mut [T], work: &(dyn Fn(usize, &mut T) + Sync)) {
    #[cfg(feature = "parallel")]
    {
        use rayon::prelude::*;
        parts.par_iter_mut().enumerate().for_each(|(place, part)| work(place, part));
    }
    #[cfg(not(feature = "parallel"))]
    parts.iter_mut().enumerate().for_each(|(place, part)| work(place, part));
}
