//! The smoothed payoff of a put on a spread, and of any digital put. The strike is one of the terms.
//!
//! Along the first factor the two sides may cross several times. The gap between their logarithms is a
//! difference of convex functions, and the curvature of each is at most a quarter of the squared range
//! of its loadings. That bounds how soon the gap can close, so steps of that length miss no crossing,
//! and they converge as quickly as Newton's.

use super::{Conditional, Sums};
use crate::number::{BySide, Float, Lanes, Real};

/// Past this many crossings, a point's last state is taken to last.
const MAX_CROSSINGS: usize = 8;

/// Where the sides only touch, the second derivatives have a pole that no sample can average. Crossings
/// at less than this share of the usual slope are left out of them.
const LEAST_SLOPE: f64 = 0.01;

/// The two sides at one value of the first factor.
struct Gap<T> {
    /// `ln(long / short)`.
    size: T,
    /// The derivative along the first factor.
    slope: T,
    /// The logarithm of the largest long holding, and the long side as a multiple of that holding.
    long: [T; 2],
}

impl<L: Lanes> Conditional<'_, L> {
    /// Adds the holdings at the present levels to `sums`, and returns the put's value there.
    #[inline(never)]
    pub(super) fn add_crossings(&mut self, weight: L::Wide, sums: &mut Sums<L::Wide>) -> L::Wide {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let (zero, is_digital) = (self.lanes.wide(0.0), self.option.payment.is_some());
                let mut z = zero.plus(-self.reach);
                let mut gap = self.gap(z);
                // 1 while the put is exercised, and -1 while it is not.
                let mut state = gap.size.if_below(zero, zero.plus(1.0), zero.plus(-1.0));
                let (mut exercised, mut last) = (zero, state);
                self.chances.fill(zero);
                for _ in 0..if self.has_one_root { 1 } else { MAX_CROSSINGS } {
                    self.next_crossing(&mut z, &mut gap, state);
                    let turn = z.if_below(zero.plus(self.reach), state, zero);
                    if turn.abs().at_most(zero).count_ones() as usize == L::COUNT {
                        break;
                    }
                    exercised = turn.times_plus(z.normal_cdf(), exercised);
                    for (chance, &loading) in self.chances.iter_mut().zip(self.lead).filter(|_| !is_digital) {
                        *chance = turn.times_plus(z.plus(-loading).normal_cdf(), *chance);
                    }
                    if !self.curvature.is_empty() {
                        self.add_crossing(z, &gap, weight * turn.abs(), sums);
                    }
                    (state, last) = (-state, last - turn - turn);
                }
                let at_end = last.max(zero);
                sums.exercised = weight.times_plus(exercised + at_end, sums.exercised);
                if is_digital {
                    return exercised + at_end;
                }
                let mut put = zero;
                for (asset, (sums, &loading)) in sums.holdings.iter_mut().zip(self.lead).enumerate() {
                    let holding = self.levels[asset].plus(0.5 * loading * loading).exp();
                    let delivered = holding * (self.chances[asset] + at_end);
                    *sums = [delivered.times_plus(weight, sums[0]), holding.times_plus(weight, sums[1])];
                    put = put
                        - (delivered - holding.times(self.known[asset]))
                            .times(self.option.amounts[asset].signum());
                }
                put.plus(self.known_value)
            },
        )
    }

    /// Moves `z` on to where the `state` changes, or to the end of the reach. The `gap` follows it, but for
    /// the last short step.
    #[inline(always)]
    fn next_crossing(&mut self, z: &mut L::Wide, gap: &mut Gap<L::Wide>, state: L::Wide) {
        let (zero, reach) = (self.lanes.wide(0.0), self.lanes.wide(self.reach));
        let bend = BySide { long: zero.plus(self.bends.long), short: zero.plus(self.bends.short) }.of(state);
        // A put's price errs by the square of a crossing's error. A digital's, and the curvature, err by as much.
        let is_put_alone = self.option.payment.is_none() && self.curvature.is_empty();
        let (close, mut rounds) = (if is_put_alone { 1e-4 } else { 1e-7 }, 0);
        loop {
            let (room, widening) = ((-state * gap.size).max(zero), -state * gap.slope);
            let root = (widening * widening + (bend * room).times(2.0)).sqrt();
            let step = widening.if_below(zero, (room + room) / (root - widening), (root + widening) / bend);
            let next = (*z + step).min(reach);
            let settled = (next - *z).within(0.0, close).count_ones() as usize == L::COUNT;
            (*z, rounds) = (next, rounds + 1);
            if settled || rounds == 200 {
                return;
            }
            *gap = self.gap(*z);
        }
    }

    /// The gap between the sides at `z`. Leaves each holding's part of its own side, negative on the short one, in
    /// `holdings`.
    #[inline(never)]
    fn gap(&mut self, z: L::Wide) -> Gap<L::Wide> {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let (zero, amounts) = (self.lanes.wide(0.0), &self.option.amounts);
                let (mut peaks, mut totals, mut slope) = ([zero.plus(-1e300); 2], [zero; 2], zero);
                let side = |asset: usize| usize::from(amounts[asset].is_sign_negative());
                for (asset, holding) in self.holdings.iter_mut().enumerate() {
                    *holding = z.times_plus(zero.constant(self.lead[asset]), self.levels[asset]);
                    peaks[side(asset)] = peaks[side(asset)].max(*holding);
                }
                for (asset, holding) in self.holdings.iter_mut().enumerate() {
                    *holding = (*holding - peaks[side(asset)]).exp();
                    totals[side(asset)] = totals[side(asset)] + *holding;
                }
                let scales = [totals[0].inverse(), -totals[1].inverse()];
                for (asset, holding) in self.holdings.iter_mut().enumerate() {
                    *holding = *holding * scales[side(asset)];
                    slope = holding.times_plus(zero.constant(self.lead[asset]), slope);
                }
                let size = peaks[0] - peaks[1] + (-totals[0] * scales[1]).ln();
                Gap { size, slope, long: [peaks[0], totals[0]] }
            },
        )
    }

    /// The derivatives that come from one crossing: a put's second ones, and all of a digital put's.
    #[inline(always)]
    fn add_crossing(&mut self, z: L::Wide, gap: &Gap<L::Wide>, weight: L::Wide, sums: &mut Sums<L::Wide>) {
        let (zero, steepness) = (self.lanes.wide(0.0), gap.slope.abs());
        let least = zero.plus(LEAST_SLOPE * self.deviation);
        let slope = least.if_below(steepness, gap.slope, zero.plus(1.0));
        let density = least.if_below(steepness, weight * z.normal_pdf() / steepness, zero);
        if self.option.payment.is_none() {
            return self.add_curvature(
                0,
                density * gap.long[0].min(zero.plus(600.0)).exp() * gap.long[1].times(0.5),
            );
        }
        let mut bend = zero;
        for ((sums, &holding), &loading) in sums.holdings.iter_mut().zip(&self.holdings).zip(self.lead) {
            sums[0] = sums[0] - density * holding;
            bend = holding.times_plus(zero.constant(loading * loading), bend);
        }
        let half = (density / slope).times(0.5);
        self.add_curvature(0, -half * (z + bend / slope));
        self.add_curvature(1, half);
    }
}
