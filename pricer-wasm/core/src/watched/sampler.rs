//! Draws paths from the engine, and sums what they pay in each of several markets.

use super::direction::Direction;
use super::layout::{Layout, Variant};
use super::payments::Payments;
use crate::number::approximate::{normal_tail, quick_normal_cdf};
use crate::number::{Float, Kernel, Lanes, PAD, Real, widest};
use crate::paths::{Dynamics, Engine, Loadings, Lognormal, Points};
use std::ops::Range;

/// The correlation between the lowest points of two Brownian bridges is about this polynomial in the bridges' own
/// correlation, from its first power up. The polynomial was fitted to simulated bridges with a range of slopes.
const DEPTH_CORRELATION: [f64; 3] = [0.55, 0.2, 0.25];

pub struct Sampler<'a> {
    engine: Engine<Lognormal>,
    /// For each step and asset, the weight of its shock in the direction's normal.
    weights: Vec<f32>,
    /// If steps are watched throughout: the points for the bridges' lowest and highest values, with their correlations.
    depths: Option<(Points, Loadings)>,
    pub layouts: Vec<Layout<'a>>,
}

/// Sums over some of one scrambling's paths.
#[derive(Clone, Default)]
pub struct Sums {
    /// For each layout, as a share of the size.
    pub values: Vec<f64>,
    /// The outcomes in the first layout: see [`Payments::outcomes`].
    pub outcomes: Vec<f64>,
}

impl<'a> Sampler<'a> {
    /// For some `variants` that have the same dates. Under local volatility the paths have a `spread`.
    pub fn new(variants: &[Variant<'a>], spread: Option<f64>, seed: u32) -> Self {
        let (first, direction, mut layouts) =
            (variants[0].option, Direction::of(variants[0].option), Vec::new());
        for &variant in variants {
            layouts.push(Layout::new(variant, &layouts, &direction, spread));
        }
        let depths = layouts[0].watches.iter().any(|watch| watch.within.is_some()).then(|| {
            let shrunk =
                |&entry: &f64| DEPTH_CORRELATION.iter().rev().fold(0.0, |sum, factor| (sum + factor) * entry);
            let entries = if layouts[0].is_extreme {
                first.correlation.iter().map(shrunk).collect()
            } else {
                vec![1.0]
            };
            let loadings = Loadings::principal(&entries);
            (Points::new(layouts[0].watches.len() * loadings.motions, !seed), loadings)
        });
        let deviations = first.dates[1..].iter().flat_map(|date| &date.deviations).copied().collect();
        let dynamics = Lognormal::new(&first.correlation, deviations);
        let weights = direction
            .steps
            .iter()
            .flat_map(|step| direction.portfolio.iter().map(move |own| (step * own) as f32));
        Self {
            engine: Engine::with_spares(
                dynamics,
                seed,
                usize::from(spread.is_some_and(|spread| spread > 0.0)),
            ),
            weights: weights.collect(),
            depths,
            layouts,
        }
    }

    /// The operations that one path takes to draw, and those that it takes in each market.
    pub fn costs(&self) -> [f64; 2] {
        let layout = &self.layouts[0];
        let (n, draws) = (layout.sides.len(), self.weights.len() * (1 + usize::from(self.depths.is_some())));
        let marks =
            if layout.is_extreme { 10 * layout.gaps.len() } else { n * (100 + n) * layout.gaps.len() };
        let memory = if layout.option.memory { layout.decisions.len().pow(2) } else { 0 };
        let local =
            layout.spread.map_or(0, |spread| if spread > 0.0 { 100 } else { 30 }) * self.weights.len();
        let fixings = layout.option.fixings.as_ref().map_or(0, |own| 20 * n * own.dates.len());
        [
            draws * (50 + 2 * n),
            10 * draws + local + fixings + marks + memory + 50 * layout.decisions.len() + 100 * n,
        ]
        .map(|cost| cost as f64)
    }

    /// The sums over a range of one scrambling's `points`, in the first `count` markets.
    pub fn sums(&self, scrambling: usize, points: Range<usize>, count: usize) -> Sums {
        widest(Add { sampler: self, scrambling, points, count })
    }
}

struct Add<'a> {
    sampler: &'a Sampler<'a>,
    scrambling: usize,
    points: Range<usize>,
    count: usize,
}

impl Kernel for Add<'_> {
    type Output = Sums;

    fn run<L: Lanes>(self, lanes: L) -> Sums {
        let Self { sampler: Sampler { engine, weights, depths, layouts }, scrambling, points, count } = self;
        let (n, zero) = (layouts[0].sides.len(), lanes.narrow(0.0));
        let (mut room, mut shocks) = (engine.room(lanes), vec![zero; weights.len() + n + PAD]);
        let mut point =
            vec![
                zero;
                depths.as_ref().map_or(0, |(_, loadings)| layouts[0].watches.len() * loadings.motions)
            ];
        let (mut payments, mut totals) =
            (Payments::new(lanes, &layouts[0], depths.is_some()), vec![lanes.wide(0.0); count]);
        for first in points.step_by(L::COUNT) {
            lanes.vectorize(
                #[inline(always)]
                || {
                    if let Some((points, loadings)) = depths {
                        points.draw(lanes, first, scrambling, &mut point);
                        write_depths(
                            lanes,
                            &layouts[0],
                            (&point, loadings),
                            &mut shocks,
                            &mut payments.bridges.depths,
                        );
                    }
                    for (step, normals) in
                        engine.draw_normals(lanes, first, scrambling, &mut room).enumerate()
                    {
                        engine.dynamics().correlate(
                            lanes,
                            first,
                            normals,
                            &mut shocks[step * n..][..n + PAD],
                        );
                    }
                    let mut along = zero;
                    for (shock, &weight) in shocks.iter().zip(weights) {
                        along = shock.times_plus(lanes.narrow(weight), along);
                    }
                    // Under local volatility the lines start from the middle of the move that is integrated.
                    (payments.walks.along, payments.drawn) = match layouts[0].spread {
                        Some(_) => (zero, quick_normal_cdf(room[0])),
                        None => (along, quick_normal_cdf(along)),
                    };
                    for (at, (layout, total)) in layouts.iter().zip(&mut totals).enumerate() {
                        payments.walks.follow(layout, &shocks[..weights.len()], along);
                        *total = *total + L::to_wide(payments.value(layout, at == 0));
                    }
                },
            );
        }
        Sums {
            values: totals.into_iter().map(L::total).collect(),
            outcomes: payments.outcomes.into_iter().map(L::total).collect(),
        }
    }
}

/// Turns a `point` of independent normals into the bridges' `depths`. A bridge that dips far is unlikely to rise far,
/// so the upper barrier takes the opposite normal.
#[inline(always)]
fn write_depths<L: Lanes>(
    lanes: L,
    layout: &Layout,
    (point, loadings): (&[L::Narrow], &Loadings),
    room: &mut [L::Narrow],
    depths: &mut [L::Narrow],
) {
    let (count, zero) = (layout.components(), lanes.narrow(0.0));
    for (normals, depths) in point.chunks_exact(loadings.motions).zip(depths.chunks_exact_mut(2 * count)) {
        loadings.apply(lanes, normals, &mut room[..count + PAD]);
        for (component, &normal) in room[..count].iter().enumerate() {
            let tail = normal_tail(normal.abs().min(zero.plus(12.0))).0;
            let chances = [tail, (-tail).plus(1.0)];
            for side in (0..2).filter(|&side| layout.watches[0].marks[side].is_some()) {
                depths[side * count + component] =
                    normal.if_below(zero, chances[side], chances[1 - side]).ln().times(-0.5).abs();
            }
        }
    }
}
