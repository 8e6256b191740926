//! Measures a note's finished network against paths, and fits its error bar to those errors.

use super::{Note, Spread};
use crate::draws::{Purpose, stream};
use anyhow::{Context, Result};
use indicatif::ProgressBar;
use pricer_core::model::Model;
use pricer_core::model::note::{ErrorBar, Measured, NoteModel, NoteNetwork, SIGNS};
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

/// The bar holds this share of the fitted errors, and is at least so many of their fitted standard deviations.
const COVERED: f64 = 0.996;
const LEAST_WIDTH: f64 = 3.0;

/// How strongly each factor of the fit is drawn towards zero, in states.
const RIDGE: f64 = 1.5;

/// The network's miss at one state. Amounts are in the network's unit of money.
struct Miss {
    error: f64,
    /// The standard error of the paths' price, with their bias in it.
    noise: f64,
    /// The note's size.
    size: f64,
    signs: [f64; SIGNS],
}

impl Miss {
    /// The part of the error that twice the paths' noise does not explain.
    fn unexplained(&self) -> f64 {
        self.error.abs() - 2.0 * self.noise
    }
}

/// The note's part of a `model` whose weights are final, with an error bar that is fitted on so many `states`.
pub fn measured(note: &Note, model: &Model, states: usize) -> Result<NoteModel> {
    let network = NoteNetwork::new(&note.layout.model, model.shape, &model.weights);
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
        let (Some(found), Ok(placed)) = (found, network.layout.place(&trade.settled_today())) else {
            return Ok(None);
        };
        let exact = pricer.value(&trade, by_paths, Detail::Price).context("the paths failed")?;
        Ok((found.source == Source::Network).then(|| Miss {
            error: (found.price - exact.price) / placed.money,
            noise: exact.error_bar / ERRORS_IN_BAR / placed.money,
            size: trade.size() / placed.money,
            signs: network.answers(&[placed])[0].signs,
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

/// Fits the logarithm of the errors' standard deviation by Fisher's scoring, as if each error were normal and had the
/// paths' noise added. Then widens that deviation to a bar.
fn fit(misses: &[&Miss]) -> ErrorBar {
    let mut factors = [0.0; SIGNS];
    // With no state to go by, the bar is the whole size.
    if misses.len() < SIGNS {
        return ErrorBar { floor: 1.0, factors };
    }
    let mean_square = misses.iter().map(|miss| miss.error * miss.error).sum::<f64>() / misses.len() as f64;
    factors[0] = 0.5 * (mean_square + 1e-12).ln();
    for _ in 0..100 {
        let mut system = vec![0.0; SIGNS * (SIGNS + 1)];
        for Miss { error, noise, signs, .. } in misses {
            let own = (2.0 * dot(&factors, signs)).exp();
            let total = own + noise * noise + (0.2 * FLOOR).powi(2);
            let (share, surprise) = (own / total, error * error / total - 1.0);
            let weights = signs.map(|sign| 2.0 * share * share * sign).into_iter().chain([share * surprise]);
            system
                .chunks_exact_mut(SIGNS)
                .zip(weights)
                .for_each(|(row, weight)| add_scaled(row, weight, signs));
        }
        for at in 0..SIGNS {
            system[at * (SIGNS + 1)] += RIDGE;
            system[SIGNS * SIGNS + at] -= if at > 0 { RIDGE * factors[at] } else { 0.0 };
        }
        let step = solve_symmetric(system, 1e-12);
        add_scaled(&mut factors, 0.5 / dot(&step, &step).sqrt().max(1.0), &step);
    }
    let width = |miss: &&Miss| (miss.unexplained() - FLOOR) / dot(&factors, &miss.signs).exp();
    let mut widths = Vec::from_iter(misses.iter().map(width));
    widths.sort_by(f64::total_cmp);
    // The few states of a short run say less of the tails.
    let least = LEAST_WIDTH * (1.0 + 3.0 * SIGNS as f64 / misses.len() as f64);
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
