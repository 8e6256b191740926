//! The steps and the spread of paths under local volatility, and the bias of each.
//!
//! The steps' bias is measured: a first run prices the contract on the steps, and on the same paths with every two
//! steps taken as one. The spread's bias follows from how much the local volatility changes over a standard deviation.

use super::Schedule;
use super::layout::Variant;
use super::sampler::Sampler;
use super::steps;
use crate::depth::{Depth, Refinement};
use crate::number::divided;
use crate::paths::{Aim, ERRORS_IN_BAR, SCRAMBLINGS, mean_and_error, on_every_core};
use crate::problem::Watched;

/// The even steps over a contract's life that the paths begin with.
const FIRST_STEPS: f64 = 12.0;

/// The steps are halved only while a path has no more dates × assets than this.
const MOST_DRAWS: usize = 2500;

/// The most bias of the steps, as a share of what halving them has changed. For a smooth surface it is a third.
const SHARE_OF_CHANGE: f64 = 0.5;

/// The change counts with this many of its standard errors added.
const ERRORS_IN_CHANGE: f64 = 2.0;

/// The most bias of a spread of 1, as a share of the size times [`unevenness`].
const SPREAD_BIAS: f64 = 0.04;

/// The shares of the error bar that the steps' bias may take, and that the spread's takes.
const SHARES_OF_BAR: [f64; 2] = [0.25, 0.08];

/// The first run may take this share of the operations.
const SHARE_OF_WORK: f64 = 0.3;

/// With fewer operations than this there is no first run, and a path has this many even steps.
const LEAST_MEASURED_WORK: f64 = 2e6;
const ROUGH_STEPS: f64 = 3.0;

/// How a contract's paths are drawn.
pub struct Scheme {
    /// The dates of a path.
    pub times: Vec<f64>,
    /// The spread, under local volatility: see `local_walks`.
    pub spread: Option<f64>,
    /// The most that the steps and the spread move the price.
    pub bias: f64,
}

/// The scheme for a contract, whose error bar is to be that of the `aim`.
pub fn choose(schedule: &Schedule, aim: Aim) -> Scheme {
    let (wanted, plain) = (ERRORS_IN_BAR * aim.error, schedule.today(schedule.events));
    if plain.local.is_empty() {
        let (times, bias) = steps::choose(schedule, wanted, None);
        return Scheme { times, spread: None, bias };
    }
    let at_full_spread = SPREAD_BIAS * unevenness(&plain) * plain.size;
    let spread = if plain.has_jumps() {
        (SHARES_OF_BAR[1] * wanted / at_full_spread).min(1.0).sqrt().sqrt()
    } else {
        0.0
    };
    if aim.operations < LEAST_MEASURED_WORK {
        let times = with_steps(&plain, ROUGH_STEPS, 1);
        return Scheme {
            times,
            spread: Some(spread),
            bias: at_full_spread * (ROUGH_STEPS.powi(-2) + spread.powi(4)),
        };
    }
    let (allowed, mut fineness) =
        (SHARES_OF_BAR[0] * wanted, schedule.depth.least(Refinement::LocalSteps).max(1));
    loop {
        let events = with_steps(&plain, FIRST_STEPS * fineness as f64, 2 * fineness);
        let (times, of_barrier) =
            steps::choose(&Schedule { events: &events, ..*schedule }, wanted, Some(spread));
        let option = schedule.today(&times);
        let variants = [false, true].map(|is_coarse| Variant { is_coarse, ..Variant::of(&option) });
        let sampler = Sampler::new(&variants, Some(spread), 2);
        let [to_draw, per_market] = sampler.costs();
        let most =
            Aim { operations: SHARE_OF_WORK * aim.operations, ..aim }.affordable(to_draw + 3.0 * per_market);
        let may_halve = most >= aim.least_points && 2 * times.len() * option.assets() <= MOST_DRAWS;
        let (mut totals, mut done) = ([0.0; SCRAMBLINGS], 0);
        let limits = [(aim.least_points / 2).min(most.next_power_of_two()).max(16), most];
        let (of_steps, is_too_large) =
            Depth::default().double(Refinement::LocalSteps, limits, &mut |points, _| {
                on_every_core(&mut totals, &|scrambling, total| {
                    let values = sampler.sums(scrambling, done..points, 2).values;
                    *total += values[0] - values[1];
                });
                done = points;
                let (change, error) =
                    mean_and_error(&totals.map(|total| total * option.size / points as f64));
                let [bias, noise] = [change.abs(), ERRORS_IN_CHANGE * error].map(|own| SHARE_OF_CHANGE * own);
                let is_too_large = bias > noise.max(0.7 * allowed) && bias + noise > allowed;
                ((bias + noise, is_too_large), bias + noise <= allowed || is_too_large)
            });
        if !(is_too_large && may_halve) {
            schedule.depth.reach(Refinement::LocalSteps, fineness);
            return Scheme {
                times,
                spread: Some(spread),
                bias: of_barrier + of_steps + at_full_spread * spread.powi(4),
            };
        }
        fineness *= 2;
    }
}

/// The `option`'s times, divided into about `count` even steps, and into the `least` at least between two expiries.
pub fn with_steps(option: &Watched, count: f64, least: usize) -> Vec<f64> {
    let (last, times) = (option.last(), Vec::from_iter(option.dates.iter().map(|date| date.time)));
    let is_edge = |date: usize| {
        date == 0 || date == last || option.local.iter().flatten().any(|own| !own.is_smooth_at(date))
    };
    let longest = |gap: usize| {
        let own = (times[gap + 1] - times[gap]) / least as f64;
        if is_edge(gap) && is_edge(gap + 1) { own.min(times[last] / count) } else { times[last] / count }
    };
    divided(&times, &longest)
}

/// The most that an asset's local volatility changes over one of its standard deviations, as a share of itself. It is
/// taken as a root mean square over the likely prices, on each of a few dates.
pub fn unevenness(option: &Watched) -> f64 {
    let mut most: f64 = 0.0;
    for (asset, local) in
        option.local.iter().enumerate().filter_map(|(asset, own)| Some((asset, own.as_ref()?)))
    {
        for date in [1, option.last().div_ceil(2), option.last()] {
            let (profile, deviation) =
                (local.variances([date - 1, date], 0.5), option.deviation(asset, date));
            let logs = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|place| 0.5 * profile.at(place * deviation).ln());
            most =
                most.max((logs.windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum::<f64>() / 4.0).sqrt());
        }
    }
    most
}
