//! Paths under local volatility.
//!
//! A log price is then no straight line in the move along the direction. So only a part of that move is integrated: a
//! standard normal times the *spread*, which is from 0 to 1. Each path is followed twice, with that normal at -1 and at
//! 1, and a log price is the line through those two. The bias of the line falls as the fourth power of the spread.

use super::layout::Layout;
use super::walks::Walks;
use crate::number::{Float, Lanes, Real};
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
                let (zero, side, ends) =
                    (lanes.narrow(0.0), lanes.narrow(layout.sides[asset]), if spread > 0.0 { 2 } else { 1 });
                let centre = along.times((1.0 - spread * spread).sqrt() - 1.0);
                let moves = [centre.plus(-spread), centre.plus(spread)];
                // For each end: `ln X` on the last date, and on the date before with the shock that followed.
                let (mut logs, mut earlier) = ([zero; 2], [[zero; 2]; 2]);
                for ((date, shocks), stride) in (1..).zip(shocks.chunks_exact(n)).zip(&*layout.strides[asset])
                {
                    let (at, drawn) = (date * n + asset, layout.shock(lanes, asset, shocks));
                    let (point, mut shape) = (&layout.points[at], [zero; 2]);
                    for ((log, earlier), &moved) in logs[..ends].iter_mut().zip(&mut earlier).zip(&moves) {
                        let shock = moved.times_plus(lanes.narrow(point.lean), drawn);
                        let Taken { log: mut next, deviation, bend } = stride.step.take(lanes, *log, shock);
                        if let Some((double, [first, second])) = &stride.double {
                            let shock =
                                earlier[1].times_plus(lanes.narrow(*first), shock * lanes.narrow(*second));
                            next = double.take(lanes, earlier[0], shock).log;
                        }
                        (*earlier, *log, shape) =
                            ([*log, shock], next, [shape[0] + deviation, shape[1] + bend]);
                    }
                    let (low, high) = (logs[0], logs[ends - 1]);
                    self.sums[at] = (low + high).times(0.5);
                    self.slopes[at] =
                        ((high - low).times(0.5) * side).max(lanes.narrow(point.slope.abs())) * side;
                    if let Some(kept) = self.shapes.get_mut(at) {
                        *kept = [shape[0].times(1.0 / ends as f64), shape[1].times(1.0 / ends as f64)];
                    }
                }
            },
        );
    }
}
