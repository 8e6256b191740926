//! What a path pays, integrated along the direction.
//!
//! The move along the direction is counted by its chance, from 0 to 1. A note is alive below the least of its calls'
//! chances so far, and pays a coupon above the coupon's chance, so each payment's weight is the length of a range.

use super::curve::{Curve, NODE, unbent};
use super::layout::{Layout, Trigger};
use super::touches::{Bridges, Touches};
use super::walks::Walks;
use crate::number::approximate::{normal_quantile, quick_normal_cdf};
use crate::number::{Float, Lanes, Real};

/// The working memory for the payments on one path in each SIMD lane.
pub struct Payments<L: Lanes> {
    pub walks: Walks<L>,
    pub bridges: Bridges<L>,
    /// The chance of the direction's normal as it was drawn. It picks the point within a range at which a payout is taken.
    pub drawn: L::Narrow,
    /// For each observation so far, the chance that the level is below the coupon's.
    no_coupon: Vec<L::Narrow>,
    /// Sums over the paths: each observation's chance of a call and of a coupon, and then the chance of a loss.
    pub outcomes: Vec<L::Narrow>,
}

impl<L: Lanes> Payments<L> {
    pub fn new(lanes: L, layout: &Layout, is_bridged: bool) -> Self {
        let (zero, count) = (lanes.narrow(0.0), layout.decisions.len());
        Self {
            walks: Walks::new(lanes, layout),
            bridges: Bridges::new(lanes, layout, is_bridged),
            drawn: zero,
            no_coupon: vec![zero; count],
            outcomes: vec![zero; 2 * count + 1],
        }
    }

    /// Today's value of the payments, as a share of the size. The path's outcomes are added if it `counts` for them.
    #[inline(always)]
    pub fn value(&mut self, layout: &Layout, counts: bool) -> L::Narrow {
        let lanes = self.walks.lanes;
        let (zero, mut alive, mut value) = (lanes.narrow(0.0), lanes.narrow(1.0), lanes.narrow(0.0));
        for (at, decision) in layout.decisions.iter().enumerate() {
            let no_coupon = self.walks.chance_before(layout, decision.coupon_from);
            let with_coupon = alive.max(no_coupon) - no_coupon;
            let mut paid = with_coupon * lanes.narrow(decision.coupon);
            if layout.option.memory {
                // An earlier coupon is paid now on the moves that missed it and every coupon since.
                let mut missed = alive;
                for (earlier, &own) in layout.decisions[..at].iter().zip(&self.no_coupon).rev() {
                    missed = missed.min(own);
                    paid = (missed.max(no_coupon) - no_coupon).times_plus(lanes.narrow(earlier.coupon), paid);
                }
                self.no_coupon[at] = no_coupon;
            }
            let left = alive.min(self.walks.chance_before(layout, decision.call_from));
            value = paid.times_plus(
                lanes.narrow(decision.discount),
                (alive - left).times_plus(lanes.narrow(decision.call_pays), value),
            );
            if counts {
                self.outcomes[2 * at] = self.outcomes[2 * at] + (alive - left);
                self.outcomes[2 * at + 1] = self.outcomes[2 * at + 1] + with_coupon;
            }
            alive = left;
        }
        if layout.watches.is_empty() {
            return value + self.payout(layout, 0, [zero, alive], counts);
        }
        let Touches { clear: [lower, upper], rebate } = self.bridges.touches(&mut self.walks, layout);
        value = value + rebate + self.payout(layout, 0, [lower, upper.min(alive)], counts);
        for (mark, range) in layout.watches[0].marks.iter().zip([[zero, lower.min(alive)], [upper, alive]]) {
            if mark.is_some() {
                value = value + self.payout(layout, 1, range, counts);
            }
        }
        value
    }

    /// The integral over a range of chances of the payout at maturity, for a barrier that was `touched` (1) or not (0).
    /// The payout has no jump within its window, so one point in the range stands for the whole range.
    #[inline(never)]
    fn payout(
        &mut self,
        layout: &Layout,
        touched: usize,
        [mut from, mut to]: [L::Narrow; 2],
        counts: bool,
    ) -> L::Narrow {
        let (lanes, own, option) = (self.walks.lanes, &layout.finals[touched], layout.option);
        lanes.vectorize(
            #[inline(always)]
            || {
                for (end, trigger) in own
                    .window
                    .into_iter()
                    .enumerate()
                    .filter(|(_, trigger)| matches!(trigger, Trigger::From(_)))
                {
                    let chance = self.walks.chance_before(layout, trigger);
                    if end == 0 { from = from.max(chance) } else { to = to.min(chance) }
                }
                let (mut weight, mut level) = (to.max(from) - from, lanes.narrow(0.0));
                if !own.payout.is_fixed() {
                    let centred = self.drawn.times_plus(weight, from).times(2.0).plus(-1.0);
                    let z = normal_quantile(centred.limit(-0.999_999_9, 0.999_999_9)) - self.walks.along;
                    level = self.walks.final_level(layout, z);
                } else if let (Some(_), Some(end)) =
                    (&option.fixings, own.payout.window.iter().position(|end| end.is_finite()))
                {
                    // A digital on a mean has no other event. The mean may rise or fall with the move.
                    let mut gain = |z| {
                        self.walks
                            .final_level(layout, z)
                            .plus(-own.payout.window[end])
                            .times([1.0, -1.0][end])
                    };
                    let [left, middle, right] = [-NODE, 0.0, NODE].map(|z| gain(lanes.narrow(z as f32)));
                    let way = left.if_below(right, lanes.narrow(1.0), lanes.narrow(-1.0));
                    let rises = [middle - left.min(right), left.max(right) - middle];
                    let curve = Curve::through(rises, weight.constant(1e-15));
                    // The gain is zero near where the curve says, and a step of Newton's method finds the place.
                    let near = unbent(-middle / curve.slope, curve.bend).limit(-6.0, 6.0);
                    weight = quick_normal_cdf((gain(way * near) / curve.at(near)[1]).limit(-0.5, 0.5) - near);
                }
                let paid = own.payout.within_window(level);
                if let (true, Some(loss)) = (counts, self.outcomes.last_mut()) {
                    *loss = *loss
                        + paid.if_below(
                            paid.constant(option.discount * (1.0 - 1e-6)),
                            weight,
                            paid.constant(0.0),
                        );
                }
                weight * paid
            },
        )
    }
}
