//! The dates that a path holds, and the bias of the steps that stand in for a barrier's monitoring.
//!
//! A step that is watched throughout is exact for one asset under continuous monitoring. For several assets, and for a
//! barrier on dates, it is an approximation. The approximation's bias is a small share of all that the watching within the steps adds
//! to the price, and a short first run measures that.

use super::Schedule;
use super::layout::Variant;
use super::local_steps::unevenness;
use super::sampler::Sampler;
use crate::contract::{MOMENT, Payoff};
use crate::depth::Refinement;
use crate::fields::MAX_WATCHED_DRAWS;
use crate::number::{divided, merge};
use crate::problem::Watched;

/// The most bias, as a share of what the watching within the steps adds: where one holding of a best-of or a worst-of
/// makes a touch, and for a sum or a product.
const USUAL_SHARE: [f64; 2] = [0.008, 0.012];

/// Where a touch needs every holding to be beyond the barrier, the steps cannot tell whether all were there at once.
/// The bias is then at most the first of these shares, and at most the second plus the third share of the size.
const ALL_AT_ONCE: [f64; 3] = [0.6, 0.15, 0.002];

/// Under local volatility the share is larger, by this times the share by which the volatility changes within a step.
const LOCAL_SHARE: f64 = 0.3;

/// The most bias of the shift that stands in for a barrier's dates, as a share of what the shift changes.
const SHIFT: f64 = 0.012;

/// The bias falls at least as this power of the steps' length: usually, and where a touch needs every holding.
const ORDER: [f64; 2] = [0.85, 0.62];

/// The share of the error bar that the bias may take.
const SHARE_OF_BAR: f64 = 0.35;

/// A barrier's own dates are used unless they are more than this many times the dates that could stand in for them.
const LEAST_SAVING: usize = 3;

/// The paths of the first run.
const FIRST_RUN: usize = 512;

/// The most dates × assets on a path whose steps are watched throughout.
const MOST_DRAWS: usize = 2500;

/// The times for the paths, with the most that they bias the price, for an error bar of `wanted`. Under local volatility
/// the paths have a `spread`, and the events already hold the steps that the volatility needs.
pub fn choose(schedule: &Schedule, wanted: f64, spread: Option<f64>) -> (Vec<f64>, f64) {
    let (events, plain) = (schedule.events, schedule.today(schedule.events));
    let Some(barrier) = &plain.barrier else { return (events.to_vec(), 0.0) };
    let (dates, maturity) = (barrier.dates().unwrap_or_default(), events[events.len() - 1]);
    let is_exact = |count: usize| {
        !dates.is_empty()
            && dates.len() <= LEAST_SAVING * count
            && dates.len() * plain.assets() <= MAX_WATCHED_DRAWS
    };
    let most = (MOST_DRAWS / plain.assets()).max(events.len());
    let (first, needed_apart) =
        (plain.observations.len().max(4).max((2.0 * maturity) as usize), steps_to_keep_apart(&plain));
    let longest = events.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    let first =
        first.max(needed_apart.min(most)).max(spread.map_or(0, |_| (maturity / longest + 1e-6) as usize));
    let Some(spacing) = barrier.spacing().filter(|_| !is_exact(first.max(events.len()))) else {
        return (with_times(events, dates), 0.0);
    };

    let ends = with_times(events, &Vec::from_iter(dates.first().into_iter().chain(dates.last()).copied()));
    let option = schedule.today(&divided(&ends, &|_| maturity / first as f64));
    let added = || {
        let variants = [true, false].map(|is_bridged| Variant { is_bridged, ..Variant::of(&option) });
        let values = Sampler::new(&variants, spread, 1).sums(0, 0..FIRST_RUN, 2).values;
        (values[0] - values[1]).abs() * option.size / FIRST_RUN as f64
    };
    let is_one_lognormal = (option.assets() == 1 || option.payoff == Payoff::Geometric)
        && spread.is_none()
        && option.dates[0].escrows.iter().all(|&own| own == 0.0);
    let added = if is_one_lognormal && spacing == 0.0 && needed_apart <= most { 0.0 } else { added() };
    let far_side = barrier.levels[usize::from(option.payoff == Payoff::WorstOf)];
    let needs_all = option.payoff.is_extreme() && far_side.is_finite() && option.assets() > 1;
    let of_steps = match needs_all {
        _ if needed_apart > most => added,
        _ if is_one_lognormal => 0.0,
        true => (ALL_AT_ONCE[0] * added).min(ALL_AT_ONCE[1] * added + ALL_AT_ONCE[2] * option.size),
        false => USUAL_SHARE[usize::from(!option.payoff.is_extreme())] * added,
    } + LOCAL_SHARE * unevenness(&option) / (first as f64).sqrt() * added;
    // A rebate is paid in the middle of its step.
    let late =
        option.dates.windows(2).map(|pair| (pair[0].discount - pair[1].discount).abs()).fold(0.0, f64::max)
            * 0.5
            * option.rebate;
    let of_shift = SHIFT * added * (spacing * first as f64 / maturity).sqrt();
    let bias = |steps: usize| {
        of_steps * (first as f64 / steps as f64).powf(ORDER[usize::from(needs_all)])
            + late * first as f64 / steps as f64
            + of_shift
    };
    let mut steps = first.max(schedule.depth.least(Refinement::BarrierSteps));
    while bias(steps) > SHARE_OF_BAR * wanted && 2 * steps <= most && !is_exact(steps) {
        steps *= 2;
    }
    schedule.depth.reach(Refinement::BarrierSteps, steps);
    if is_exact(steps) {
        (with_times(events, dates), 0.0)
    } else {
        (divided(&ends, &|_| maturity / steps as f64), bias(steps))
    }
}

/// The even steps with which one step all but never reaches both sides of a double barrier.
fn steps_to_keep_apart(option: &Watched) -> usize {
    let Some([lower, upper]) = option.barrier.as_ref().map(|barrier| barrier.levels) else { return 1 };
    let gross: f64 = option.holdings().iter().map(|holding| holding.abs()).sum();
    let width = match option.holdings().iter().all(|&holding| holding >= 0.0) {
        true => (upper / lower.max(0.0)).ln(),
        false => (upper - lower) / gross,
    };
    ((3.0 * option.largest_deviation() / width).powi(2).min(1e9) as usize).next_power_of_two()
}

/// The `events` with each of the `times` that is at a moment of its own.
fn with_times(events: &[f64], times: &[f64]) -> Vec<f64> {
    let mut all = events.to_vec();
    let is_new = |&&time: &&f64| {
        events
            .get(events.partition_point(|&event| event < time - MOMENT))
            .is_none_or(|&event| event > time + MOMENT)
    };
    merge(&mut all, &Vec::from_iter(times.iter().filter(is_new).copied()));
    all
}
