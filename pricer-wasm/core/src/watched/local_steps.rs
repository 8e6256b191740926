//! The steps and the spread of paths under local volatility, and the bias of each.
//!
//! The steps' bias is measured and taken out. A first run prices the contract with every step halved, and on the same
//! paths with the whole steps. The change is extrapolated to steps of no length (Talay and Tubaro 1990). The spread's
//! bias follows from how much the local volatility changes over a standard deviation.

use super::layout::Variant;
use super::sampler::Sampler;
use super::{Schedule, steps};
use crate::depth::{Answer, Refinement};
use crate::number::divided;
use crate::paths::{Aim, ERRORS_IN_BAR, SCRAMBLINGS, mean_and_error, on_every_core};
use crate::problem::Watched;

/// The even steps over a contract's life that the paths begin with.
const FIRST_STEPS: f64 = 8.0;

/// The steps are halved only while a path has no more dates × assets than this.
const MOST_DRAWS: usize = 1500;

/// The steps' whole bias, and the most that is left of it after the correction, over what halving them changes.
const OF_CHANGE: [f64; 2] = [4.0 / 3.0, 0.35];

/// The most bias of a spread of 1, as a share of the size times [`unevenness`]; and the power of the spread in the bias.
const SPREAD_BIAS: (f64, f64) = (0.02, 4.0);

/// A bound on a bias counts as this many standard errors.
const ERRORS_IN_BIAS: f64 = 2.5;

/// The shares of the standard error that the steps' bias may take, that the noise in its correction may take, and that
/// the spread's bias takes. Their squares add.
const SHARES: [f64; 3] = [0.45, 0.55, 0.3];

/// The spread of the first run. The change hardly depends on a spread up to this, and a wider one gives it less noise.
const MEASURING_SPREAD: f64 = 0.6;

/// The first run may take this share of the operations.
const SHARE_OF_WORK: f64 = 0.5;

/// With fewer operations than this there is no first run, and a path has this many even steps.
const LEAST_MEASURED_WORK: f64 = 2e6;
const ROUGH_STEPS: f64 = 3.0;

/// How a contract's paths are drawn.
pub struct Scheme {
    /// The dates of a path.
    pub times: Vec<f64>,
    /// The spread, under local volatility: see `local_walks`.
    pub spread: Option<f64>,
    /// The most that the steps which stand in for a barrier's monitoring move the price.
    pub bias: f64,
    /// What is to be added to the price under local volatility, with a standard error that holds the bias that is left.
    pub correction: Answer,
}

impl Scheme {
    /// The times with every step halved, and the most that those bias a price which is not corrected.
    pub fn halved(&self) -> (Vec<f64>, f64) {
        (halved(&self.times), OF_CHANGE[1] * (self.correction.price.abs() + self.correction.error))
    }
}

/// The scheme for a contract, whose standard error is to be that of the `aim`.
pub fn choose(schedule: &Schedule, aim: Aim) -> Scheme {
    let (wanted, plain) = (ERRORS_IN_BAR * aim.error, schedule.today(schedule.events));
    if plain.local.is_empty() {
        let (times, bias) = steps::choose(schedule, wanted, None);
        return Scheme { times, spread: None, bias, correction: Answer { price: 0.0, error: 0.0 } };
    }
    let (full_error, full) =
        (SPREAD_BIAS.0 * unevenness(&plain) * plain.size / ERRORS_IN_BIAS, f64::from(plain.has_jumps()));
    let spread = (SHARES[2] * aim.error / full_error).powf(SPREAD_BIAS.1.recip()).min(full);
    let of_spread = full_error * spread.powf(SPREAD_BIAS.1);
    if aim.operations < LEAST_MEASURED_WORK {
        let correction = Answer { price: 0.0, error: full_error.hypot(of_spread) };
        return Scheme {
            times: with_steps(&plain, ROUGH_STEPS, 1),
            spread: Some(spread),
            bias: 0.0,
            correction,
        };
    }
    let mut fineness = schedule.depth.least(Refinement::LocalSteps).max(1);
    loop {
        let events = with_steps(&plain, FIRST_STEPS * fineness as f64, fineness);
        let (times, bias) = steps::choose(&Schedule { events: &events, ..*schedule }, wanted, Some(spread));
        let may_halve = 2 * times.len() * plain.assets() <= MOST_DRAWS;
        if let Some(Answer { price, error }) =
            correction(&schedule.today(&halved(&times)), full * MEASURING_SPREAD, aim, may_halve)
        {
            schedule.depth.reach(Refinement::LocalSteps, fineness);
            return Scheme {
                times,
                spread: Some(spread),
                bias,
                correction: Answer { price, error: error.hypot(of_spread) },
            };
        }
        fineness *= 2;
    }
}

/// The correction for steps that are twice as long as the `option`'s. `None` if that leaves too much bias, and the
/// caller `may_halve` them.
fn correction(option: &Watched, spread: f64, aim: Aim, may_halve: bool) -> Option<Answer> {
    let variants = [false, true].map(|is_coarse| Variant { is_coarse, ..Variant::of(option) });
    let sampler = Sampler::new(&variants, Some(spread), 2);
    let [to_draw, per_market] = sampler.costs();
    let most =
        Aim { operations: SHARE_OF_WORK * aim.operations, ..aim }.affordable(to_draw + 2.5 * per_market);
    let (mut totals, mut done, mut last_noise) = ([0.0; SCRAMBLINGS], 0, 0.0);
    aim.depth.double(Refinement::CorrectionPaths, [32, most], &mut |points, may_stop| {
        on_every_core(&mut totals, &|scrambling, total| {
            let values = sampler.sums(scrambling, done..points, 2).values;
            *total += values[0] - values[1];
        });
        done = points;
        let (change, noise) = mean_and_error(&totals.map(|total| total * option.size / points as f64));
        let noise = noise.max(0.5 * std::mem::replace(&mut last_noise, noise));
        let left = |change: f64| OF_CHANGE[1] * change / ERRORS_IN_BIAS;
        let is_precise = OF_CHANGE[0] * noise <= SHARES[1] * aim.error;
        let surely = change.abs() - if is_precise { 0.0 } else { 2.0 * noise };
        if may_halve && most >= aim.least_points && left(surely) > SHARES[0] * aim.error {
            return (None, true);
        }
        let error = (OF_CHANGE[0] * noise).hypot(left(change));
        (Some(Answer { price: OF_CHANGE[0] * change, error }), may_stop && is_precise)
    })
}

/// The `times`, with the middle of each step among them.
fn halved(times: &[f64]) -> Vec<f64> {
    divided(times, &|gap| 0.6 * (times[gap + 1] - times[gap]))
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
