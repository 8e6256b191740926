//! A rule's value on fresh paths, which is a lower bound, and its gap to the dual upper bound
//! (Andersen and Broadie 2004). Both are for an option that is not exercised today.

use super::paths::Purpose;
use super::rule::Rule;
use super::terms::Terms;
use crate::depth::{Answer, Refinement};
use crate::paths::{Aim, Paths, SCRAMBLINGS, mean_and_error, on_every_core};

/// Paths are drawn this many at a time.
pub const BLOCK: usize = 64;

impl Rule {
    /// The rule's value on as many paths as the `aim` takes, whose operations count dates × assets.
    pub fn lower_bound(&self, aim: Aim) -> Answer {
        let (engine, mut totals, mut done) = (Purpose::Lower.engine(&self.option), [0.0; SCRAMBLINGS], 0);
        let cost = (self.option.dates.len() * self.option.assets()) as f64;
        aim.double(Refinement::LowerPaths, cost, &mut |count| {
            on_every_core(&mut totals, &|scrambling, total| {
                let (mut terms, mut state) = (self.terms(), vec![1.0; self.option.assets()]);
                for start in (done..count).step_by(BLOCK) {
                    for growths in engine.draw(scrambling, start..start + BLOCK, false).growths() {
                        state.fill(1.0);
                        *total += self.follow(&mut terms, &mut state, growths, [0, 1], true).hedged;
                    }
                }
            });
            done = count;
            let (value, spread) = mean_and_error(&totals.map(|total| total / count as f64));
            [value, spread, 0.0]
        })
    }

    /// The gap between the bounds and its standard error, on `outer` paths of each scrambling, with up to `inner`
    /// more from each of their dates.
    pub fn gap(&self, [outer, inner]: [usize; 2]) -> (f64, f64) {
        let [outers, inners] = [Purpose::Outer, Purpose::Inner].map(|purpose| purpose.engine(&self.option));
        let mut gaps = [0.0; SCRAMBLINGS];
        on_every_core(&mut gaps, &|scrambling, gap| {
            let (mut terms, inner) = (self.terms(), inners.draw(scrambling, 0..inner, false));
            for growths in outers.draw(scrambling, 0..outer, false).growths() {
                *gap += self.regret(&mut terms, growths, &inner) / outer as f64;
            }
        });
        mean_and_error(&gaps)
    }

    /// The most that one who knew the path could gain over the rule, once the rule's own martingale is
    /// taken from the payoff.
    fn regret(&self, terms: &mut Terms, growths: &[f32], inner: &Paths) -> f64 {
        let (n, last) = (self.option.assets(), self.ahead.len());
        // `advantage` sums the payoff less the value of waiting, over the dates on which the rule has stopped.
        let (mut state, mut advantage, mut most) = (vec![1.0; n], 0.0, 0f64);
        for date in 1..last {
            terms.advance(date, &mut state, growths);
            let pays = terms.look(date, &state);
            if pays <= 0.0 || !self.option.dates[date].may_exercise {
                continue;
            }
            let side = if self.stops(terms, date, pays) { -1.0 } else { 1.0 };
            let (mut total, mut squares, mut excess, mut start) = (0.0, 0.0, 0.0, state.clone());
            for (count, growths) in (1u32..).zip(inner.growths()) {
                start.copy_from_slice(&state);
                let sample = pays - self.follow(terms, &mut start, growths, [date, date + 1], true).hedged;
                (total, squares) = (total + sample, squares + sample * sample);
                excess = total / f64::from(count);
                // More paths are of no use once the rule is plainly right, or too far ahead to be caught.
                let margin = most + advantage - side * excess;
                let variance = || (squares / f64::from(count) - excess * excess) / f64::from(count);
                if count >= 16
                    && count.is_power_of_two()
                    && margin > 0.0
                    && margin * margin > 16.0 * variance()
                {
                    break;
                }
            }
            advantage += if side < 0.0 { excess } else { 0.0 };
            most = most.max(if side < 0.0 { 0.0 } else { excess } - advantage);
        }
        most
    }
}
