//! Paths under local volatility.
//!
//! A log price is then no straight line in the move along the direction. So only a part of that move is integrated: a
//! standard normal `z` times the *spread*, which is from 0 to 1. Each path is followed at three values of `z`, and a log
//! price is the [`Curve`] through those. The bias of the curves falls quickly with the spread.

use super::curve::{Curve, NODE};
use super::layout::Layout;
use super::walks::Walks;
use crate::number::{Lanes, Real};
use crate::paths::{LocalStep, Taken};
use crate::problem::Watched;
use std::sync::Arc;

/// One asset's step to a date.
pub struct Stride {
    step: LocalStep,
    /// On a coarse path, one step that takes the place of this one and the one before, with the weights of their shocks.
    double: Option<(LocalStep, [f32; 2])>,
}

impl Stride {
    /// An `asset`'s steps to each of the `option`'s dates. A path that `is_coarse` takes two at once wherever it can.
    pub fn all(option: &Watched, asset: usize, is_coarse: bool) -> Arc<[Self]> {
        let (local, dates, mut may_join) = (option.local_vol(asset), &option.dates, false);
        let stride = |date: usize| {
            let joined = local.filter(|own| is_coarse && may_join && own.is_smooth_at(date - 1));
            may_join = joined.is_none();
            let double = joined.map(|own| {
                let share =
                    (dates[date].time - dates[date - 1].time) / (dates[date].time - dates[date - 2].time);
                (LocalStep::new(own, [date - 2, date]), [1.0 - share, share].map(|own| own.sqrt() as f32))
            });
            Self { step: LocalStep::to(date, local, dates[date].deviations[asset]), double }
        };
        (1..dates.len()).map(stride).collect()
    }
}

impl<L: Lanes> Walks<L> {
    /// Follows one `asset` under local volatility. The direction's normal was drawn as `along`.
    #[inline(never)]
    pub fn follow_locally(&mut self, layout: &Layout, asset: usize, shocks: &[L::Narrow], along: L::Narrow) {
        let (lanes, n, spread) = (self.lanes, layout.sides.len(), layout.spread.unwrap_or(0.0));
        lanes.vectorize(
            #[inline(always)]
            || {
                let (zero, side) = (lanes.narrow(0.0), lanes.narrow(layout.sides[asset]));
                let centre = along.times((1.0 - spread * spread).sqrt() - 1.0);
                let (moves, count) = (
                    [centre, centre.plus(-NODE * spread), centre.plus(NODE * spread)],
                    if spread > 0.0 { 3 } else { 1 },
                );
                // For each move: `ln X` on the last date, and on the date before with the shock that followed.
                let (mut logs, mut earlier) = ([zero; 3], [[zero; 2]; 3]);
                for ((date, shocks), stride) in (1..).zip(shocks.chunks_exact(n)).zip(&*layout.strides[asset])
                {
                    let (at, drawn) = (date * n + asset, layout.shock(lanes, asset, shocks));
                    let (point, mut shape) = (&layout.points[at], [zero; 2]);
                    // The middle comes last, and leaves its shape.
                    for ((log, earlier), &moved) in
                        logs[..count].iter_mut().zip(&mut earlier).zip(&moves).rev()
                    {
                        let mut shock = moved.times_plus(lanes.narrow(point.lean), drawn);
                        let (start, mut step) = (std::mem::replace(earlier, [*log, shock]), &stride.step);
                        let mut from = *log;
                        // A double step takes the place of the single one, which still gives the shape.
                        for taken in 0..=usize::from(stride.double.is_some()) {
                            let Taken { log: next, deviation, bend } = step.take(lanes, from, shock);
                            *log = next;
                            if taken == 0 {
                                shape = [deviation, bend];
                            }
                            if let Some((double, [first, second])) = &stride.double {
                                shock =
                                    start[1].times_plus(lanes.narrow(*first), shock * lanes.narrow(*second));
                                (from, step) = (start[0], double);
                            }
                        }
                    }
                    self.sums[at] = logs[0];
                    if count > 1 {
                        let rises = [(logs[0] - logs[1]) * side, (logs[2] - logs[0]) * side];
                        let Curve { slope, bend } = Curve::through(rises, lanes.narrow(point.slope.abs()));
                        self.curves[at] = Curve { slope: slope * side, bend };
                    }
                    if let Some(kept) = self.shapes.get_mut(at) {
                        *kept = shape;
                    }
                }
            },
        );
    }
}
