//! Barrier options, notes, and options under local volatility, on the path engine.
//!
//! A barrier option's and a note's payments jump at levels, and a jump spoils both Sobol points and Greeks. So one direction among each path's
//! normals is integrated exactly (`direction`). Along that direction every call, coupon and touch is a threshold
//! (`walks`, `touches`), and what a path pays becomes continuous in the path and in the market (`payments`). The Greeks
//! are differences between moved markets on the same paths (`sampler`). Local volatility changes how a path is followed
//! (`local_walks`), and needs more steps (`local_steps`). A continuous barrier on one such asset needs no paths (`grid`).

mod curve;
mod direction;
mod grid;
mod layout;
mod local_steps;
mod local_walks;
mod payments;
mod sampler;
mod steps;
mod touches;
mod walks;

pub use grid::by_grid;
pub use local_steps::{Scheme, choose as choose_scheme, unevenness, with_steps};

use crate::contract::Outcomes;
use crate::depth::{Answer, Depth, Refinement};
use crate::number::{Float, add_scaled, approximate::normal_quantile};
use crate::paths::{Aim, ERRORS_IN_BAR, MAX_POINTS, SCRAMBLINGS, mean_and_error, on_every_core};
use crate::problem::{Bumped, Watched};
use layout::Variant;
use sampler::{Sampler, Sums};

/// The payment, as a share of the size, that the error allows for on a path unlike any that was drawn.
const MISSED_PAYMENT: f64 = 0.05;

/// The error from `f32` arithmetic, as a share of the size.
const ROUNDING: f64 = 1e-6;

/// The Greeks aim at this error for a move of 1% in every spot, and for one point of every volatility, as a multiple of
/// the standard error that the price aims at.
const GREEK_ERROR: f64 = 0.3;

/// The most operations that the Greeks take: about a second in a browser.
const MOST_GREEK_WORK: f64 = 8e9;

/// Under local volatility the Greeks take this many times the price's spread, since their noise counts for more.
const GREEK_SPREAD: f64 = 1.4;

/// Under local volatility the Greeks take one more step, which is this share of the first.
const FIRST_STEP: f64 = 0.3;

/// The most lengths of the Sobol sequence that each run of paths takes.
const ROUNDS: usize = 16;

/// A contract whose dates a method chooses.
pub struct Schedule<'a> {
    /// The times that every list of dates must hold, from today to maturity.
    pub events: &'a [f64],
    /// The contract on such a list: in today's market alone, or also in the markets for the Greeks that are wanted.
    pub on: &'a dyn Fn(&[f64], bool) -> Bumped,
    /// The steps and the paths that other rows of a ladder have needed.
    pub depth: &'a Depth,
}

impl Schedule<'_> {
    /// The contract on some `times`, in today's market.
    fn today(&self, times: &[f64]) -> Watched {
        (self.on)(times, false).options.swap_remove(0)
    }
}

/// The same contract at flat volatilities, whose price is known. The paths then sample only the difference.
pub struct Control<'a> {
    /// The contract at flat volatilities, on a list of dates.
    pub on: &'a dyn Fn(&[f64]) -> Watched,
    /// The price of the contract at flat volatilities.
    pub price: f64,
    /// The error bar of the price at flat volatilities.
    pub error_bar: f64,
}

/// What a method finds for a barrier option or a note.
pub struct Sampled {
    /// The price, with its standard error.
    pub answer: Answer,
    /// The most that the steps of the paths move the price.
    pub bias: f64,
    /// See [`Bumped::greeks`].
    pub greeks: Vec<f64>,
    /// Whether the Greeks have much larger errors than they aim at.
    pub has_rough_greeks: bool,
    /// The outcomes of the observations to come, if there are any.
    pub outcomes: Outcomes,
}

impl Sampled {
    /// A `price` and some `greeks` that have no sampling error.
    pub fn exact(price: f64, greeks: Vec<f64>) -> Self {
        Self {
            answer: Answer { price, error: 0.0 },
            bias: 0.0,
            greeks,
            has_rough_greeks: false,
            outcomes: Outcomes::default(),
        }
    }
}

/// The value with a standard error and a bias that together are worth the `aim`'s standard error.
pub fn by_smoothed_paths(schedule: &Schedule, aim: Aim, control: Option<Control>) -> Sampled {
    let Scheme { times, spread, bias, correction } = choose_scheme(schedule, aim);
    let is_local = spread.is_some();
    // Theta stretches the first step. Under local volatility that must be short, or its bias would change as much.
    let first = Vec::from_iter(is_local.then_some(FIRST_STEP * times[1]));
    let bumped = (schedule.on)(&[&times[..1], &first, &times[1..]].concat(), true);
    let (own, count) = (is_local.then(|| schedule.today(&times)), bumped.options.len());
    let (option, flat) =
        (own.as_ref().unwrap_or(&bumped.options[0]), control.as_ref().map(|control| (control.on)(&times)));
    let for_price =
        || Sampler::new(&Vec::from_iter([option].into_iter().chain(&flat).map(Variant::of)), spread, 0);
    let mut sampler = match count {
        1 => for_price(),
        _ => {
            let spread = spread.map(|spread| (GREEK_SPREAD * spread).min(1.0));
            Sampler::new(&Vec::from_iter(bumped.options.iter().map(Variant::of)), spread, 0)
        }
    };
    let [to_draw, per_market] = sampler.costs();
    let (cost, cost_of_all) = (to_draw + per_market, to_draw + count as f64 * per_market);
    let aim = Aim { most_points: ROUNDS * MAX_POINTS, ..aim };

    // The Greeks come first. At flat volatilities, the price takes over the runs that they have drawn.
    let (mut runs, mut greeks) = (Vec::new(), Vec::new());
    if count > 1 {
        Runs::up_to(&mut runs, aim.least_points / 2, &sampler, count);
    }
    let noise = (count > 1).then(|| {
        let operations = aim.operations.min(MOST_GREEK_WORK);
        Aim { error: GREEK_ERROR * aim.error, operations, least_points: 2 * aim.least_points, ..aim }.double(
            Refinement::GreekPaths,
            cost_of_all,
            &mut |points| {
                let with_certain = |prices: Vec<f64>| {
                    Vec::from_iter(prices.iter().zip(&bumped.options).map(|(price, own)| price + own.certain))
                };
                let prices = Vec::from_iter(
                    Runs::up_to(&mut runs, points, &sampler, count).prices(option).map(with_certain),
                );
                let noise;
                (greeks, noise) = greeks_and_noise(&bumped, &prices);
                [0.0, noise, 0.0]
            },
        )
    });
    if count > 1 && is_local {
        (sampler, runs) = (for_price(), Vec::new());
    }
    let (known, known_error) = control.map_or((0.0, 0.0), |own| (own.price, own.error_bar / ERRORS_IN_BAR));
    // More paths do not lessen these errors, so the paths aim at what the errors leave.
    let other_error = known_error.hypot(correction.error);
    let (error, mut chances) = ((aim.error - bias / ERRORS_IN_BAR).max(0.5 * aim.error), Vec::new());
    let error = if other_error > 0.0 {
        (error * error - other_error * other_error).max(0.25 * error * error).sqrt()
    } else {
        error
    };
    let mut answer = Aim { error, ..aim }.double(Refinement::WatchedPaths, cost, &mut |points| {
        let run = Runs::up_to(&mut runs, points, &sampler, 1 + usize::from(flat.is_some()));
        let price = |prices: Vec<f64>| prices[0] + if flat.is_some() { known - prices[1] } else { 0.0 };
        let (mean, spread) = mean_and_error(&Vec::from_iter(run.prices(option).map(price)));
        chances = run.chances();
        [mean, spread, unseen(option, SCRAMBLINGS * points)]
    });
    answer.price = (answer.price + correction.price + option.certain).max(0.0);
    answer.error = answer.error.hypot(other_error);
    let has_rough_greeks = noise.is_some_and(|noise| noise.error > ROUGH_GREEKS * option.size);
    Sampled { answer, bias, greeks, has_rough_greeks, outcomes: outcomes(option, &chances) }
}

/// Greeks are rough if [`greeks_and_noise`] gives them more noise than this share of the size.
pub const ROUGH_GREEKS: f64 = 3e-4;

/// The mean Greeks of some independent `runs`, each with a price for every option. The Greeks' noise is the larger of two
/// standard errors, each summed over the assets: of the change from a move of 1% in a spot, and of one point of vega.
/// Where the cash deltas sum to more than the size, as beside a jump, the noise is divided by that ratio.
pub fn greeks_and_noise(bumped: &Bumped, runs: &[Vec<f64>]) -> (Vec<f64>, f64) {
    let (n, each) =
        (bumped.options[0].assets(), Vec::from_iter(runs.iter().map(|prices| bumped.greeks(prices))));
    let estimate = |at: usize| mean_and_error(&Vec::from_iter(each.iter().map(|greeks| greeks[at])));
    let (greeks, errors): (Vec<f64>, Vec<f64>) = (0..bumped.stencils.len()).map(estimate).unzip();
    let [deltas, gammas, vegas] = [0, 1, 2].map(|part| errors.iter().skip(part * n).take(n).sum::<f64>());
    let steepness = greeks.iter().take(n).map(|delta| delta.abs()).sum::<f64>() / bumped.options[0].size;
    (greeks, (0.01 * deltas).hypot(1e-4 * gammas).max(0.01 * vegas) / steepness.max(1.0))
}

/// A note's outcomes, from each observation's chance of a call and of a coupon, and then the chance of a loss.
pub fn outcomes(option: &Watched, chances: &[f64]) -> Outcomes {
    let chances = Vec::from_iter(chances.iter().map(|chance| chance.clamp(0.0, 1.0)));
    let (autocall, coupon): (Vec<f64>, _) =
        chances.as_chunks().0.iter().map(|&[call, coupon]| (call, coupon)).unzip();
    let maturity = option.dates[option.last()].time;
    let saved = autocall
        .iter()
        .zip(&option.observations)
        .map(|(chance, own)| chance * (maturity - option.dates[own.date].time));
    Outcomes { life: maturity - saved.sum::<f64>(), autocall, coupon, loss: chances[chances.len() - 1] }
}

/// The error that the spread of so many `paths` cannot show. A payout with no cap has a tail that no path has reached.
fn unseen(option: &Watched, paths: usize) -> f64 {
    let uncapped = option.payouts.iter().filter(|own| own.cap.is_infinite()).map(|own| own.participation);
    let deviation = option.largest_deviation();
    let tail = (deviation - normal_quantile(1.0 - 2.0 / paths as f64)).normal_cdf() * deviation.min(1.0);
    let beyond = uncapped.fold(0.0, f64::max) * option.level().abs() * tail;
    MISSED_PAYMENT * (option.size / paths as f64 + beyond) + ROUNDING * option.size
}

/// Each scrambling's sums over its first points.
#[derive(Clone, Default)]
struct Runs {
    points: usize,
    sums: [Sums; SCRAMBLINGS],
}

impl Runs {
    /// The runs with so many `points`. Unless they are among those drawn `so_far`, the last of those is extended in the
    /// first `count` markets.
    fn up_to<'a>(so_far: &'a mut Vec<Self>, points: usize, sampler: &Sampler, count: usize) -> &'a Self {
        if so_far.last().is_none_or(|last| last.points < points) {
            let Self { points: done, mut sums } = so_far.last().cloned().unwrap_or_default();
            on_every_core(&mut sums, &|scrambling, sums| {
                // Where the sequence ends, a new scrambling goes on.
                for start in (done..points).step_by(MAX_POINTS) {
                    let (round, first) = (start / MAX_POINTS, start % MAX_POINTS);
                    let mut all =
                        sampler.sums(scrambling + round * SCRAMBLINGS, first..points.min(MAX_POINTS), count);
                    add_scaled(&mut all.values, 1.0, &sums.values);
                    add_scaled(&mut all.outcomes, 1.0, &sums.outcomes);
                    *sums = all;
                }
            });
            so_far.push(Self { points, sums });
        }
        &so_far[so_far.partition_point(|run| run.points < points)]
    }

    /// For each scrambling, the price in each market of all that is not yet certain.
    fn prices(&self, option: &Watched) -> impl Iterator<Item = Vec<f64>> {
        let unit = option.size / self.points as f64;
        self.sums.iter().map(move |sums| sums.values.iter().map(|value| value * unit).collect())
    }

    fn chances(&self) -> Vec<f64> {
        let mut chances = vec![0.0; self.sums[0].outcomes.len()];
        self.sums.iter().for_each(|sums| {
            add_scaled(&mut chances, 1.0 / (SCRAMBLINGS * self.points) as f64, &sums.outcomes)
        });
        chances
    }
}
