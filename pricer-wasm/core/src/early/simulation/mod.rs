//! Early exercise on several assets, between two bounds.
//!
//! An exercise rule is fitted on some paths (`rule`, `terms`). Its value on others is a lower bound, and
//! the dual of that gives an upper one (`bounds`). An American option is priced on even dates, and what
//! the times between them add is extrapolated from a rule with a quarter as many.

mod bounds;
mod local_slopes;
mod paths;
mod rule;
mod slopes;
mod terms;

use super::{Schedule, Stopped};
use crate::depth::{Answer, Refinement};
use crate::fields::MAX_DRAWS;
use crate::number::{eigenpairs, merge};
use crate::paths::{Aim, ERRORS_IN_BAR, SCRAMBLINGS};
use bounds::BLOCK;
use rule::Rule;

/// The even steps that an American option begins with, and the most that it gets.
const STEPS: [usize; 2] = [32, 128];

/// The paths of each scrambling that a rule is fitted on, unless all together would have more than this
/// many dates × assets.
const FIT: [usize; 2] = [1024, 16_000_000];

/// The most dates × assets in all the paths of a lower bound.
const MOST_LOWER: f64 = 2e8;

/// The outer and inner paths of each scrambling for the first upper bound.
const DUAL: [usize; 2] = [16, 256];

/// The outer and inner paths double only while their product, times assets × dates², is within this limit.
const MOST_DUAL: usize = 500_000_000;

/// The price is this share of the way from the lower bound to the upper, which is the looser of the two.
const SHARE_OF_GAP: f64 = 0.3;

/// The range allows for an American option's extrapolation to be this many times as large, or nothing.
const MOST_EXTRAPOLATED: f64 = 1.6;

/// The Greeks are rough if the option can be exercised within this share of its life, and its price is less than the second
/// share of the level's standard deviation above what exercise pays today.
const SOON: f64 = 0.15;
const NEAR_BOUNDARY: f64 = 0.1;

/// The Greeks are rough if the correlation matrix has an eigenvalue below this.
const LEAST_EIGENVALUE: f64 = 1e-4;

/// The value to within `wanted`, if the limits on work allow. The events × assets must be within [`MAX_DRAWS`].
pub fn by_simulation(schedule: &Schedule, wanted: f64, greeks: bool) -> Stopped {
    let (depth, error) = (schedule.depth, 0.25 * wanted / ERRORS_IN_BAR);
    let aim = Aim::new(error, MOST_LOWER, FIT[0], depth);
    let bounded = |times: &[f64]| {
        let option = (schedule.on)(times);
        let draws = SCRAMBLINGS * times.len() * option.assets();
        let rule = Rule::fit(option, FIT[0].min(FIT[1] / draws / BLOCK * BLOCK));
        let lower = rule.lower_bound(aim);
        (rule, lower)
    };
    let mut steps = if schedule.is_american { STEPS[0].max(depth.least(Refinement::Steps)) } else { 1 };
    let (rule, Answer { price: lower, error: noise }, between) = loop {
        let [fine, coarse] = [steps, steps / 4].map(|steps| with_even_steps(schedule.events, steps));
        let (rule, lower) = bounded(&fine);
        if !schedule.is_american {
            break (rule, lower, 0.0);
        }
        // What is lost falls with the steps' length, or with its root if the payoff has a ridge to exercise on.
        let ratio = mean_step(&coarse) / mean_step(&fine);
        let ratio = if rule.option.has_ridge() { ratio.sqrt() } else { ratio };
        let between = (lower.price - bounded(&coarse).1.price).max(0.0) / (ratio - 1.0).max(0.5);
        let mut needed = steps;
        while between * steps as f64 / needed as f64 > 0.5 * wanted
            && needed < STEPS[1]
            && (2 * needed + schedule.events.len()) * rule.option.assets() <= MAX_DRAWS
        {
            needed *= 2;
        }
        depth.reach(Refinement::Steps, needed);
        if needed == steps {
            break (rule, lower, between);
        }
        steps = needed;
    };

    let size = rule.option.assets() * rule.option.dates.len().pow(2);
    let limits = [DUAL[0], (MOST_DUAL / size * DUAL[0] / DUAL[1]).isqrt()];
    let (price, range, std_error) = depth.double(Refinement::UpperPaths, limits, &mut |outer, may_stop| {
        let (gap, gap_noise) = rule.gap([outer, outer * DUAL[1] / DUAL[0]]);
        let (price, std_error) = (lower + between + SHARE_OF_GAP * gap, noise.hypot(gap_noise));
        let highest = lower + gap + MOST_EXTRAPOLATED * between + ERRORS_IN_BAR * std_error;
        let is_close = highest - price <= wanted || gap + ERRORS_IN_BAR * gap_noise < 0.3 * wanted;
        ((price, [lower - ERRORS_IN_BAR * noise, highest], std_error), may_stop && is_close)
    });
    // Where exercise is plainly right, the extrapolation only just reaches the payoff.
    let mut today = rule.terms();
    let pays = today.look(0, &vec![1.0; rule.option.assets()]);
    today.describe();
    // The rule's boundary is a little off, and the gammas' steps reach across it, which matters only near the boundary.
    let maturity = schedule.events[schedule.events.len() - 1];
    let is_soon = rule.option.dates.iter().any(|date| date.may_exercise && date.time < SOON * maturity);
    let time_value = (price - pays) / today.deviation;
    // Paths cannot turn into a direction in which they have no variance, so cega then lacks that part.
    let is_singular =
        greeks && eigenpairs(&rule.option.correlation).iter().any(|pair| pair.0 < LEAST_EIGENVALUE);
    let has_rough_greeks = is_singular || is_soon && pays > 0.0 && time_value < NEAR_BOUNDARY;
    let stops_today = price - 0.3 * between <= pays;
    Stopped { price, range, std_error, stops_today, has_rough_greeks, slopes: greeks.then(|| rule.slopes()) }
}

/// The `events`, with the ends of as many even `steps` among them.
fn with_even_steps(events: &[f64], steps: usize) -> Vec<f64> {
    let (mut times, maturity) = (events.to_vec(), events[events.len() - 1]);
    merge(&mut times, &Vec::from_iter((1..steps).map(|step| maturity * step as f64 / steps as f64)));
    times
}

/// The length of the step that a moment falls in, on average, times the maturity.
fn mean_step(times: &[f64]) -> f64 {
    times.windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum()
}
