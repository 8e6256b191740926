//! Measures a note's finished network against paths, and fits its error bar to those errors.

use super::{Note, Spread};
use crate::draws::{Purpose, stream};
use anyhow::{Context, Result};
use indicatif::ProgressBar;
use pricer_core::model::Model;
use pricer_core::model::note::{ErrorBar, Measured, NoteModel};
use pricer_core::number::{add_scaled, dot, solve_symmetric};
use pricer_core::paths::ERRORS_IN_BAR;
use pricer_core::pricer::{Detail, Method, Pricer, Request, Source, Tolerance};
use pricer_core::reference::Effort;
use rayon::prelude::*;

/// The paths aim at this tolerance, but each price takes at most 120 times these operations.
const PATHS_TOLERANCE: f64 = 1.5e-4;
const PATHS_OPERATIONS: f64 = 5e6;

/// One state in so many is kept from the fit, to measure the finished error bar on.
const KEPT_APART: usize = 5;

/// The least error bar, as a share of the size.
const FLOOR: f64 = 5e-5;

/// The bar holds this share of the errors, and is at least so many of their fitted standard deviations.
const COVERED: f64 = 0.992;
const LEAST_WIDTH: f64 = 2.7;

/// The bar's width is found on each of so many parts of the states in turn, from a fit to the other parts.
const FOLDS: usize = 4;

/// How strongly each factor of the fit is drawn towards zero, in states: for the bar's own signs, and for the inputs.
const RIDGES: [f64; 2] = [1.5, 30.0];

/// The network's miss at one state. Amounts are in the network's unit of money.
struct Miss {
    error: f64,
    /// The standard error of the paths' price, with their bias in it.
    noise: f64,
    /// The note's size.
    size: f64,
    signs: Vec<f64>,
}

impl Miss {
    /// The part of the error that the paths' standard error does not explain.
    fn unexplained(&self) -> f64 {
        self.error.abs() - self.noise
    }
}

/// The note's part of a `model` whose weights are final, with an error bar that is fitted on so many `states`.
pub fn measured(note: &Note, model: &Model, states: usize) -> Result<NoteModel> {
    let effort = Effort { operations: PATHS_OPERATIONS, ..Effort::default() };
    let pricer = Pricer::new(model.clone())?.with_effort(effort);
    let by_paths = Request::new(Method::Reference, Some(Tolerance::new(PATHS_TOLERANCE)?));
    let bar = ProgressBar::new(states as u64);
    let miss = |index: usize| -> Result<Option<Miss>> {
        bar.inc(1);
        let spread =
            if index.is_multiple_of(KEPT_APART) || index % 3 == 1 { Spread::Likely } else { Spread::Covered };
        let trade =
            note.trade_at(&note.draw(&mut stream(Purpose::Guard, model.seed, index as u64), spread))?;
        let found = pricer.value(&trade, Method::Network, Detail::Price).ok();
        let (Some(found), Ok(placed)) = (found, note.layout.place(&trade.settled_today())) else {
            return Ok(None);
        };
        let exact = pricer.value(&trade, by_paths, Detail::Price).context("the paths failed")?;
        let (mut inputs, mut signs) = (Vec::new(), Vec::new());
        let localised = note.layout.localise(&placed.state, &mut inputs);
        note.layout.write_signs(&placed, &localised, &inputs, &mut signs);
        Ok((found.source == Source::Network).then(|| Miss {
            error: (found.price - exact.price) / placed.money,
            noise: exact.error_bar / ERRORS_IN_BAR / placed.money,
            size: trade.size() / placed.money,
            signs,
        }))
    };
    let misses = (0..states).into_par_iter().map(miss).collect::<Result<Vec<_>>>()?;
    bar.finish_and_clear();
    let among = |is_apart: bool| {
        let chosen =
            misses.iter().enumerate().filter(|(index, _)| index.is_multiple_of(KEPT_APART) == is_apart);
        Vec::from_iter(chosen.filter_map(|(_, miss)| miss.as_ref()))
    };
    let error_bar = fit(&among(false));
    let measured = summary(&among(true), states.div_ceil(KEPT_APART), &error_bar);
    Ok(NoteModel { error_bar, measured, ..note.layout.model.clone() })
}

/// The factors that give the logarithm of the errors' standard deviation, by Fisher's scoring, as if each error were normal
/// and had the paths' noise added.
fn deviation_factors(misses: &[&Miss]) -> Vec<f64> {
    let size = misses[0].signs.len();
    let mean_square = misses.iter().map(|miss| miss.error * miss.error).sum::<f64>() / misses.len() as f64;
    let mut factors = vec![0.0; size];
    factors[0] = 0.5 * (mean_square + 1e-12).ln();
    for _ in 0..30 {
        let mut system = vec![0.0; size * (size + 1)];
        for Miss { error, noise, signs, .. } in misses {
            let own = (2.0 * dot(&factors, signs)).exp();
            let total = own + noise * noise + (0.2 * FLOOR).powi(2);
            let (share, surprise) = (own / total, error * error / total - 1.0);
            let weights = signs.iter().map(|sign| 2.0 * share * share * sign).chain([share * surprise]);
            system
                .chunks_exact_mut(size)
                .zip(weights)
                .for_each(|(row, weight)| add_scaled(row, weight, signs));
        }
        for at in 0..size {
            let ridge = RIDGES[usize::from(at >= ErrorBar::OWN_SIGNS)];
            system[at * (size + 1)] += ridge;
            system[size * size + at] -= if at > 0 { ridge * factors[at] } else { 0.0 };
        }
        let step = solve_symmetric(system, 1e-12);
        add_scaled(&mut factors, 0.6 / dot(&step, &step).sqrt().max(1.0), &step);
    }
    factors
}

/// The error bar for these `misses`: a multiple of their fitted standard deviation.
fn fit(misses: &[&Miss]) -> ErrorBar {
    // With so few states to go by, the bar is the whole size.
    if misses.len() < ErrorBar::OWN_SIGNS {
        return ErrorBar { floor: 1.0, factors: Vec::new() };
    }
    let widths_in = |fold: usize| {
        let others = misses.iter().enumerate().filter(|(index, _)| index % FOLDS != fold);
        let factors = deviation_factors(&Vec::from_iter(others.map(|(_, &miss)| miss)));
        let width = move |miss: &&Miss| (miss.unexplained() - FLOOR) / dot(&factors, &miss.signs).exp();
        misses.iter().skip(fold).step_by(FOLDS).map(width)
    };
    let mut widths: Vec<f64> = (0..FOLDS).into_par_iter().flat_map_iter(widths_in).collect();
    widths.sort_by(f64::total_cmp);
    // The few states of a short run say less of the tails.
    let least = LEAST_WIDTH * (1.0 + 60.0 / misses.len() as f64);
    let mut factors = deviation_factors(misses);
    factors[0] += widths[(COVERED * widths.len() as f64) as usize].max(least).ln();
    ErrorBar { floor: FLOOR, factors }
}

/// The errors on `misses`, which are those of so many `states` that the network covers.
fn summary(misses: &[&Miss], states: usize, error_bar: &ErrorBar) -> Measured {
    let mean = |part: &dyn Fn(&Miss) -> f64| {
        misses.iter().map(|miss| part(miss)).sum::<f64>() / misses.len().max(1) as f64
    };
    let is_answered = |miss: &Miss| error_bar.at(&miss.signs) <= Tolerance::LOOSE.share() * miss.size;
    Measured {
        states: states as u32,
        rms: mean(&|miss| (miss.error / miss.size).powi(2)).sqrt(),
        largest: misses.iter().map(|miss| miss.error.abs() / miss.size).fold(0.0, f64::max),
        noise: mean(&|miss| (miss.noise / miss.size).powi(2)).sqrt(),
        answered: misses.iter().filter(|miss| is_answered(miss)).count() as f64 / states as f64,
        within_bar: mean(&|miss| f64::from(miss.unexplained() <= error_bar.at(&miss.signs))),
    }
}
