//! The moves along the direction for which a path touches its barrier.
//!
//! Within a step, a log price is a Brownian bridge. A bridge from the distance `a` to the distance `b`, with the
//! variance `v`, touches if `a b < v e`, where `2 e` is a standard exponential number. Both distances are straight
//! lines in the move along the direction, so that condition gives a threshold too. Under local volatility, `v` is the
//! product of the deviations halfway from each end to the barrier.

use super::layout::{Layout, Mark, Watch};
use super::walks::{Line, Walks};
use crate::number::{Float, Lanes, Real};

/// Under local volatility, a deviation is taken as a straight line for at most this many of itself, and falls to no less
/// than this share of itself.
const FARTHEST: f64 = 3.0;
const LEAST_SHARE: f64 = 0.3;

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
                    lanes.narrow(
                        layout
                            .near_marks
                            .get(mark.at + component)
                            .map_or(layout.on(mark.date)[component].deviation, |own| own[0]),
                    ),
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
                let is_local = layout.spread.is_some();
                let [deviation, change] = match layout.is_extreme {
                    _ if !is_local => [deviation; 2],
                    true => {
                        let [deviation, change] = layout.near_marks[mark.at + component];
                        [lanes.narrow(deviation), lanes.narrow(change)]
                    }
                    false => near_barrier(
                        walks,
                        layout,
                        mark.date,
                        deviation,
                        [before.gap, line.slope.times(mirror)],
                    ),
                };
                let (shift, depth) =
                    (deviation * lanes.narrow(shift), self.depths[(2 * at + side) * count + component]);
                let ends =
                    [Line { gap: before.gap + shift, ..before }, Line { gap: line.gap + shift, ..line }];
                let (mut variance, mut own) = (deviation * deviation, deviation);
                // Under local volatility, a first threshold says where the ends of a bridge that just touches are.
                for _ in 0..=usize::from(is_local) {
                    own = product_root(ends, variance * depth);
                    variance = deviation.constant(1.0);
                    for Line { gap, slope } in ends.into_iter().filter(|_| is_local) {
                        let distance = (slope.times_plus(own, gap) / deviation.plus(1e-20))
                            .min(deviation.constant(FARTHEST));
                        variance = variance
                            * change
                                .times_plus(distance.times(0.5), deviation)
                                .max(deviation.times(LEAST_SHARE));
                    }
                }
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

/// For a sum or a product under local volatility: the level's deviation over the step to `date` if the step started on
/// the barrier, and what that gains one deviation further in. The step starts with this `deviation`, at a distance `gap`
/// whose line has this `slope`. Each asset counts by its risk, as [`step_deviation`] has left it.
#[inline(always)]
fn near_barrier<L: Lanes>(
    walks: &Walks<L>,
    layout: &Layout,
    date: usize,
    deviation: L::Narrow,
    [gap, slope]: [L::Narrow; 2],
) -> [L::Narrow; 2] {
    let (n, zero) = (layout.sides.len(), slope.constant(0.0));
    let (mut tilts, mut risks) = (zero, zero.plus(1e-30));
    for (at, risk) in (date * n..).zip(&walks.exposures) {
        let [own, bend] = walks.shapes[at];
        let tilt = (bend + bend) / (own * own).plus(1e-30) * walks.curves[at].slope;
        (tilts, risks) = (risk.abs().times_plus(tilt, tilts), risks + risk.abs());
    }
    let (tilt, start) =
        (deviation * tilts / risks / slope, (gap / deviation.plus(1e-20)).limit(-FARTHEST, FARTHEST));
    let on_barrier = deviation * (-tilt * start).plus(1.0).max(zero.plus(LEAST_SHARE));
    [on_barrier, on_barrier * tilt]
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
