//! Fits the error model to a trained network's measured errors.
//!
//! One layer of nodes learns the error's scale by maximum likelihood. Options that it was not
//! fitted on then say how many scales make a bar.

use super::measurements::{Measurement, measure};
use crate::draws::{Purpose, stream};
use crate::recipe::{Market, Optimiser, Training};
use crate::train::highway::{Highway, glorot, round};
use crate::train::optimiser::Descent;
use crate::train::transfer::upload;
use anyhow::{Result, ensure};
use burn::tensor::{Device, Tensor};
use pricer_core::model::Model;
use pricer_core::model::sums::{ErrorModel, Fit, LEAST_BAR, Sums};
use pricer_core::network::{Network, Pass, Shape};
use pricer_core::number::Single;
use rand::seq::IndexedRandom;

/// The error model's nodes. Each costs about a four-hundredth of a price.
const WIDTH: usize = 16;

/// If the recipe rounds weights, the error model's keep this many places fewer, since a bar needs two digits.
const SPARED_PLACES: u8 = 4;

/// One measurement in this many is kept from the fit, to set the bar.
const HELD_OUT: usize = 5;

/// The likelihood is Student's with these degrees of freedom: nearly normal, so that rare large
/// errors widen the scale, but no single one can throw the fit.
const FREEDOM: f32 = 30.0;

/// The share of the held-out errors of each kind of option that the bar must hold.
const COVERAGE: f32 = 0.995;

/// The share of the options that lie beyond each end of an input's range, before [`MARGIN`].
const OUTLIERS: f32 = 3e-4;

/// Each range is widened by this share of itself, so that a usual basket is not outside it only for
/// being the most extreme yet in one input.
const MARGIN: f32 = 0.05;

/// The error model of `model`'s network.
pub fn error_model(sums: Sums, Market { guard, places, .. }: &Market, model: &Model) -> Result<ErrorModel> {
    let measured = measure(sums, model, guard.draws);
    ensure!(measured.len() >= HELD_OUT, "the network gives no finite price; train it again at a lower rate");
    let held_out = Vec::from_iter(measured.iter().step_by(HELD_OUT));
    let fitted = Vec::from_iter(measured.chunks(HELD_OUT).flat_map(|chunk| &chunk[1..]));
    let shape = ErrorModel::layer_shape(model.shape, WIDTH);
    let mut weights = fit_scale(shape, &fitted, model.seed);
    if let Some(places) = places {
        round(&mut weights, shape, places - SPARED_PLACES);
    }
    let scales = scales_in_bar(&Network::new(shape, &weights), &held_out).max(guard.scales as f32);
    weights[shape.weights() - 1] += scales.ln();
    Ok(ErrorModel {
        ranges: (0..model.shape.inputs).map(|input| range(&measured, input)).collect(),
        fit: Fit::Layer { width: WIDTH, weights },
        accepted_bar: guard.error.map_or(0.0, ErrorModel::bar_for_mean_error),
    })
}

/// The weights of a layer whose output is the logarithm of the error's scale. The layer is small enough
/// for the CPU, which gives one result on any number of threads.
fn fit_scale(shape: Shape, measured: &[&Measurement], seed: u64) -> Vec<f32> {
    let (random, device) = (&mut stream(Purpose::Guard, seed, u64::MAX), Device::flex().autodiff());
    let training = Training {
        epochs: (measured.len() / 10).clamp(20, 20_000) as u32,
        batches: 1,
        points: 512,
        optimiser: Optimiser::Soap,
        rate: 0.005,
        betas: [0.95, 0.99],
        warmup: 10,
        decay: 0.9,
        clip: Some(1.0),
        patience: None,
    };
    // The fit starts from one scale for all options.
    let mut weights = glorot(shape, random);
    let total = |part: fn(&Measurement) -> f32| measured.iter().map(|&each| part(each)).sum::<f32>() + 1e-12;
    weights[shape.weights() - 1 - WIDTH..].fill(0.0);
    weights[shape.weights() - 1] = (total(|each| each.error) / total(|each| each.unit)).ln();

    let mut descent = Descent::new(training.optimiser, shape.matrices());
    for step in 0..training.steps() {
        let batch: Vec<&Measurement> =
            (0..training.points).filter_map(|_| measured.choose(random).copied()).collect();
        let layer = Highway::new(shape, &weights, &device);
        let (_, gradient) = layer.gradient(negative_log_likelihood(&layer, &batch, &device));
        descent.step(&training, step, &mut weights, &gradient);
    }
    weights
}

/// The mean negative log likelihood of errors whose variance is the scale's square plus the noise's.
fn negative_log_likelihood(layer: &Highway, batch: &[&Measurement], device: &Device) -> Tensor<1> {
    // Amounts are counted in least bars, so that every square is well within `f32`.
    let column = |part: fn(&Measurement) -> f32| {
        upload(batch.iter().map(|&each| part(each) / LEAST_BAR as f32).collect(), batch.len(), 1, device)
    };
    let features = batch.iter().flat_map(|each| &each.features).copied().collect();
    let output = layer.forward(&upload(features, batch.len(), batch[0].features.len(), device));
    let scale = output.clamp(-30.0, 10.0).exp() * column(|each| each.unit) + 0.2;
    let variance = scale.square() + column(|each| each.noise).square();
    let squared = column(|each| each.error).square() / variance.clone();
    (variance.log() + (squared / FREEDOM + 1.0).log() * (FREEDOM + 1.0)).mean()
}

/// The scales in a bar that holds [`COVERAGE`] of the errors of every kind of option.
fn scales_in_bar(layer: &Network, held_out: &[&Measurement]) -> f32 {
    let (mut pass, mut kinds) = (Pass::new(layer, Single), std::collections::BTreeMap::new());
    for each in held_out {
        pass.inputs().copy_from_slice(&each.features);
        let beyond_doubt = each.error - 2.0 * each.noise - LEAST_BAR as f32;
        let needed: &mut Vec<f32> = kinds.entry(each.kind).or_default();
        needed.push(beyond_doubt / (pass.forward().exp() * each.unit + 1e-12));
    }
    kinds.into_values().map(|needed| quantile(needed, COVERAGE)).fold(0.0, f32::max)
}

fn range(measured: &[Measurement], input: usize) -> [f32; 2] {
    let [low, high] = [OUTLIERS, 1.0 - OUTLIERS]
        .map(|level| quantile(measured.iter().map(|each| each.features[input]).collect(), level));
    [low - MARGIN * (high - low), high + MARGIN * (high - low)]
}

fn quantile(mut values: Vec<f32>, level: f32) -> f32 {
    let at = (level * (values.len() - 1) as f32).round() as usize;
    *values.select_nth_unstable_by(at, f32::total_cmp).1
}
