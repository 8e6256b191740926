//! A trained network's errors on fresh options, against the reference pricer.
//!
//! The reference prices used here never change one of its weights.

use crate::draws::{Draw, Purpose, Random, stream, varied};
use indicatif::ProgressBar;
use pricer_core::formula::Sensitivities;
use pricer_core::model::Model;
use pricer_core::model::sums::{ErrorModel, Evaluator, LEAST_BAR, SumNetwork, Sums};
use pricer_core::number::Single;
use pricer_core::problem::LognormalSum;
use pricer_core::reference::{Effort, smoothed};
use rayon::prelude::*;

/// The kinds of option in turn, and whether each is varied. Their number is prime, so that every fifth
/// draw still meets them all. Indices are rare because they are slow to price.
#[rustfmt::skip]
fn kinds(sums: Sums) -> &'static [(Draw, bool)] {
    use Draw::*;
    match sums {
        Sums::Baskets => &[
            (Market, false), (Market, false), (Market, false), (Market, false), (Market, true), (Market, true),
            (Market, true), (History, false), (History, false), (History, false), (History, true), (Paper, false),
            (Index, false), (Currency, false), (Currency, true), (Crypto, false), (Crypto, true), (Stress, false),
            (Stress, false), (Stress, false), (Stress, false), (Stress, true), (Stress, true),
        ],
        Sums::Spreads => &[
            (Spread, false), (Spread, false), (Spread, false), (Spread, false), (Spread, false), (Spread, false),
            (Spread, false), (Spread, true), (Spread, true), (Spread, true), (Spread, true), (SpreadStress, false),
            (SpreadStress, false), (SpreadStress, false), (SpreadStress, true), (Asian, false), (Market, false),
        ],
    }
}

/// A sum of one kind, as the pricer would give it to the network. An average is drawn until it is a spread.
fn sum_of_kind(random: &mut Random, (draw, is_varied): (Draw, bool)) -> Option<LognormalSum> {
    loop {
        let record = draw.option(random, usize::MAX);
        let trade = if is_varied { varied(random, record) } else { record }.validate().ok()?;
        if draw != Draw::Asian || trade.contract.is_spread() {
            return trade.reduce(1e-5 * trade.size()).into_sum().filter(|sum| sum.has_several_terms() != 0);
        }
    }
}

/// One option. Amounts are shares of its long side.
pub struct Measurement {
    /// What was drawn, and whether it was varied.
    pub kind: (Draw, bool),
    /// The network's inputs and its last hidden layer.
    pub features: Vec<f32>,
    /// The error model's output is in this unit.
    pub unit: f32,
    /// The size of the network's price less the reference's.
    pub error: f32,
    /// The reference's standard error.
    pub noise: f32,
}

/// Up to `draws` measurements: an option that is beyond the network's arithmetic gives none.
pub fn measure(sums: Sums, model: &Model, draws: usize) -> Vec<Measurement> {
    let network = SumNetwork::new(sums, model.shape, &model.weights, &ErrorModel::unmeasured(sums));
    let bar = ProgressBar::new(draws as u64);
    let one = |index: usize| {
        bar.inc(1);
        let (kind, random) =
            (kinds(sums)[index % kinds(sums).len()], &mut stream(Purpose::Guard, model.seed, index as u64));
        let option = sum_of_kind(random, kind)?;

        let (mut evaluator, mut value) =
            (Evaluator::new(Single, &network, option.amounts.len()), Sensitivities::new(0.0, 0, false));
        (evaluator.value(&option, false, &mut value).defined != 0).then(|| {
            let (features, unit) = evaluator.error_features();
            let [error, noise] =
                error_and_noise(&option, value.price, unit.into()).map(|x| (x / option.sides().long) as f32);
            Measurement {
                kind,
                features: features[..model.shape.inputs + model.shape.width].to_vec(),
                unit,
                error,
                noise,
            }
        })
    };
    let measured = (0..draws).into_par_iter().filter_map(one).collect();
    bar.finish_and_clear();
    measured
}

/// The fit allows for the reference's noise, which need only be about as small as the network's error.
fn error_and_noise(option: &LognormalSum, price: f64, unit: f64) -> [f64; 2] {
    let against = |std_error: f64, operations: f64, least_points: usize| {
        let effort = Effort { operations, least_points, ..Effort::default().down_to(std_error, option) };
        let exact = smoothed(option, 0.0, effort, false);
        [(price - exact.value.price).abs(), exact.std_error]
    };
    // A rough guess, from a well-trained network, at how the error grows with the unit.
    let usual = option.sides().long * (0.15 * LEAST_BAR + 1e-4 * unit.powf(1.5));
    let [error, noise] = against(usual, 0.0, 32);
    if noise <= usual {
        return [error, noise];
    }
    // So few points can be far out, so a large error is always confirmed.
    against(((error - 3.0 * noise) / 4.0).min(0.5 * noise).max(usual), 4e8, 128)
}
