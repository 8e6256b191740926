//! The moves along the direction for which a path touches its barrier.
//!
//! Within a step, a log price is a Brownian bridge. A bridge from the distance `a` to the distance `b`, with the
//! variance `v`, touches if `a b < v e`, where `2 e` is a standard exponential number. Both distances are straight
//! lines in the move along the direction, so that condition gives a threshold too. Under local volatility, `v` is the
//! variance where the bridges that touch spend their time.

use super::layout::{Layout, Mark, Watch};
use super::walks::{Line, Walks};
use crate::number::{Float, Lanes, Real};

/// The volatility that counts for a touch is that halfway between the barrier and the mean of the bridge's ends. Over the
/// bridges whose touch matters, that place is on average this many of the step's standard deviations from the barrier.
const TYPICAL_DISTANCE: f64 = 0.47;

/// What a path's barrier does, as chances along the direction.
pub struct Touches<T> {
    /// The barrier is untouched between these two chances.
    pub clear: [T; 2],
    /// Today's value of the rebate that a touch pays at once.
    pub rebate: T,
}

/// The working memory for the steps that are watched throughout.
pub struct Bridges<L: Lanes> {
    /// Date after date, for the lower barrier and then for the upper one: each component's number `e`.
    pub depths: Vec<L::Narrow>,
    /// For each barrier, each component's distance on the date before.
    before: Vec<Line<L::Narrow>>,
}

impl<L: Lanes> Bridges<L> {
    pub fn new(lanes: L, layout: &Layout, is_bridged: bool) -> Self {
        let (zero, width) = (lanes.narrow(0.0), 2 * layout.components());
        let depths = vec![zero; if is_bridged { layout.watches.len() * width } else { 0 }];
        Self { depths, before: vec![Line { gap: zero, slope: zero }; width] }
    }

    #[inline(never)]
    pub fn touches(&mut self, walks: &mut Walks<L>, layout: &Layout) -> Touches<L::Narrow> {
        let lanes = walks.lanes;
        lanes.vectorize(
            #[inline(always)]
            || {
                // The upper barrier is the lower one of the mirror image, in which moves and distances change sign.
                let (mut thresholds, zero) = ([lanes.narrow(-1e9); 2], lanes.narrow(0.0));
                let (mut found, mut touched) =
                    (Touches { clear: [zero, zero.plus(1.0)], rebate: zero }, zero);
                for (at, watch) in layout.watches.iter().enumerate() {
                    for (side, threshold) in thresholds.iter_mut().enumerate() {
                        if let Some(mark) = watch.marks[side] {
                            *threshold =
                                threshold.max(self.threshold(walks, layout, (at, watch), side, mark));
                        }
                    }
                    if watch.rebate != 0.0 || at + 1 == layout.watches.len() {
                        let lower = walks.chance_below(thresholds[0]);
                        found.clear = [lower, walks.chance_below(-thresholds[1]).max(lower)];
                        let so_far = (lower - found.clear[1]).plus(1.0);
                        found.rebate =
                            (so_far - touched).times_plus(lanes.narrow(watch.rebate), found.rebate);
                        touched = so_far;
                    }
                }
                found
            },
        )
    }

    /// The move below which one `side` of the barrier is touched on the date of a `watch`, or in the step before it.
    #[inline(always)]
    fn threshold(
        &mut self,
        walks: &mut Walks<L>,
        layout: &Layout,
        (at, watch): (usize, &Watch),
        side: usize,
        mark: Mark,
    ) -> L::Narrow {
        let (lanes, count, mirror) = (walks.lanes, layout.components(), if side == 0 { 1.0 } else { -1.0 });
        // A touch needs one component to be beyond the barrier, or else all of them.
        let needs_all = mirror * layout.option.payoff.direction() < 0.0 && count > 1;
        let [mut on_date, mut within] = [lanes.narrow(if needs_all { 1e9 } else { -1e9 }); 2];
        for component in 0..count {
            let (line, deviation) = match layout.is_extreme {
                true => (
                    walks.asset_line(layout, mark, component),
                    asset_deviation(walks, layout, mark.date * count + component),
                ),
                false => (walks.line(layout, mark), step_deviation(walks, layout, mark.date, watch)),
            };
            let line = Line { gap: line.gap.times(mirror), ..line };
            if let Some(shift) = watch.on_date {
                let own = -deviation.times_plus(lanes.narrow(shift), line.gap) / line.slope;
                let own = walks.threshold(layout, mark.date, component, own.times(mirror)).times(mirror);
                on_date = if needs_all { on_date.min(own) } else { on_date.max(own) };
            }
            let before = std::mem::replace(&mut self.before[side * count + component], line);
            if let Some(shift) = watch.within {
                let (mut at_barrier, mut deviation) = (deviation, deviation);
                if !walks.shapes.is_empty() {
                    // The change in the deviation for each standard deviation away from the barrier.
                    let change = deviation
                        * deviation
                        * tilt(walks, layout, mark.date, component, line.slope).times(mirror);
                    let (start, least) =
                        ((before.gap / deviation.plus(1e-20)).limit(-3.0, 3.0), deviation.times(0.3));
                    at_barrier = (deviation - change * start).max(least);
                    deviation = (at_barrier + change.times(TYPICAL_DISTANCE)).max(least);
                }
                let (shift, depth) =
                    (at_barrier * lanes.narrow(shift), self.depths[(2 * at + side) * count + component]);
                let ends =
                    [Line { gap: before.gap + shift, ..before }, Line { gap: line.gap + shift, ..line }];
                let own = product_root(ends, deviation * deviation * depth);
                let own = walks.threshold(layout, mark.date, component, own.times(mirror)).times(mirror);
                within = if needs_all { within.min(own) } else { within.max(own) };
            }
        }
        match (watch.on_date, watch.within) {
            (Some(_), Some(_)) => on_date.max(within),
            (Some(_), None) => on_date,
            (None, Some(_)) => within,
            (None, None) => lanes.narrow(-1e9),
        }
    }
}

/// The move at which two distances are both above zero and have this `product`.
#[inline(always)]
fn product_root<T: Float>([start, end]: [Line<T>; 2], product: T) -> T {
    // The distance at the start is `offset + ratio × the distance at the end`.
    let per_slope = end.slope.inverse();
    let ratio = start.slope * per_slope;
    let (offset, zero) = (start.gap - ratio * end.gap, product.constant(0.0));
    let sum = (offset * offset + (ratio * product).times(4.0)).sqrt() + offset.abs();
    let distance = zero.if_below(offset, product + product, sum) / zero.if_below(offset, sum, ratio + ratio);
    (distance - end.gap) * per_slope
}

/// The standard deviation of the step that has the place `at` among the `layout`'s points.
#[inline(always)]
fn asset_deviation<L: Lanes>(walks: &Walks<L>, layout: &Layout, at: usize) -> L::Narrow {
    match walks.shapes.get(at) {
        Some(&[deviation, _]) => deviation,
        None => walks.lanes.narrow(layout.points[at].deviation),
    }
}

/// Under local volatility, the share by which a `component`'s deviation over the step to `date` rises with its distance,
/// whose line has this `slope`. For a sum or a product, each asset counts by its risk in [`step_deviation`].
#[inline(always)]
fn tilt<L: Lanes>(
    walks: &Walks<L>,
    layout: &Layout,
    date: usize,
    component: usize,
    slope: L::Narrow,
) -> L::Narrow {
    let (n, zero) = (layout.sides.len(), slope.constant(0.0));
    let (mut tilts, mut risks) = (zero, zero.plus(1e-30));
    for asset in if layout.is_extreme { component..component + 1 } else { 0..n } {
        let [deviation, bend] = walks.shapes[date * n + asset];
        let risk = if layout.is_extreme { zero.plus(1.0) } else { walks.exposures[asset].abs() };
        let own = (bend + bend) / (deviation * deviation).plus(1e-30);
        (tilts, risks) = (tilts + risk * own * walks.curves[date * n + asset].slope, risks + risk);
    }
    tilts / risks / slope
}

/// The standard deviation of the level's distance over the step to `date`, at the exposures of the last line. Zero if
/// the `watch` has no use for it.
#[inline(always)]
fn step_deviation<L: Lanes>(walks: &mut Walks<L>, layout: &Layout, date: usize, watch: &Watch) -> L::Narrow {
    let (lanes, n) = (walks.lanes, layout.sides.len());
    let mut variance = lanes.narrow(0.0);
    if watch.within.is_none() && watch.on_date == Some(0.0) {
        return variance;
    }
    for asset in 0..n {
        walks.exposures[asset] = walks.exposures[asset] * asset_deviation(walks, layout, date * n + asset);
    }
    for (asset, row) in layout.option.correlation.chunks_exact(n).enumerate() {
        let mut pull = walks.exposures[asset].times(0.5);
        for (exposure, &correlation) in walks.exposures[..asset].iter().zip(row) {
            pull = pull + exposure.times(correlation);
        }
        variance = pull.times_plus(walks.exposures[asset], variance);
    }
    (variance + variance).abs().sqrt()
}
