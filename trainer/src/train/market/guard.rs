//! Finds where a trained network can be trusted, by measuring it on fresh options.
//!
//! The reference prices used here never change a weight.

use crate::draws::{Purpose, Random, Style, log_uniform, stream};
use crate::recipe::Guard;
use anyhow::{Context, Result};
use indicatif::ProgressBar;
use nalgebra::{DMatrix, DVector};
use pricer_wasm::formula::Sensitivities;
use pricer_wasm::model::Model;
use pricer_wasm::model::market::{Evaluator, TrustedDomain, symptoms};
use pricer_wasm::network::Network;
use pricer_wasm::number::Single;
use pricer_wasm::option::{PerAsset, Record};
use pricer_wasm::reference::{Effort, smoothed};
use rand::RngExt;
use rayon::prelude::*;

/// Stressed baskets come often, since they mark the domain's edge; indices are slow to price.
const STYLES: [Style; 16] = {
    use Style::*;
    [
        Market, Market, Market, Market, Paper, Paper, History, History, Index, Currency, Crypto, Stress,
        Stress, Stress, Stress, Stress,
    ]
};

/// Each range is widened by this share of itself, so that a usual basket is not turned away only
/// for being the most extreme yet in one input.
const MARGIN: f32 = 0.15;

struct Measurement {
    style: Style,
    inputs: Vec<f32>,
    /// The absolute price error, on a basket of 100.
    error: f64,
}

/// The trusted domain of `model`'s network.
pub fn measure(guard: &Guard, model: &Model) -> Result<TrustedDomain> {
    let (network, mut domain) = (Network::new(model.shape, &model.weights), TrustedDomain::everywhere());
    let bar = ProgressBar::new(guard.draws as u64);
    let one = |index: usize| {
        bar.inc(1);
        let style = STYLES[index % STYLES.len()];
        let record = draw(style, &mut stream(Purpose::Guard, model.seed, index as u64));
        let (inputs, error) = measure_one(&network, &domain, record, guard.error)?;
        Some(Measurement { style, inputs, error })
    };
    let measured: Vec<Measurement> = (0..guard.draws).into_par_iter().filter_map(one).collect();
    bar.finish_and_clear();

    domain.slopes = fit(&measured, guard.error)?;
    domain.error = guard.error as f32;
    // Past the inputs of the usual styles the draws are too sparse for the fit to be relied on.
    let trusted: Vec<&Measurement> = measured
        .iter()
        .filter(|each| each.style != Style::Stress && domain.holds(&each.inputs) != 0)
        .collect();
    for (index, range) in domain.ranges.iter_mut().enumerate() {
        let values = || trusted.iter().map(|each| each.inputs[index]);
        *range = match (values().reduce(f32::min), values().reduce(f32::max)) {
            (Some(low), Some(high)) => [low - MARGIN * (high - low), high + MARGIN * (high - low)],
            _ => [1.0, -1.0],
        };
    }
    Ok(domain)
}

/// An option of `style`, now and then with a far longer maturity, or with cash as an asset.
fn draw(style: Style, random: &mut Random) -> Record {
    let assets = style.assets(random);
    let mut record = style.option(random, assets);
    if random.random_bool(0.12) {
        record.maturity = record.maturity.map(|years| (years * log_uniform(random, 1.0, 8.0)).min(40.0));
    }
    if let (Some(PerAsset::Each(vols)), true) = (&mut record.vols, random.random_bool(0.04)) {
        vols[0] = 0.0;
    }
    record
}

/// The network's inputs and its error.
fn measure_one(
    network: &Network,
    everywhere: &TrustedDomain,
    record: Record,
    limit: f64,
) -> Option<(Vec<f32>, f64)> {
    let option = record.validate().ok()?.terms().reduce();
    let mut evaluator = Evaluator::new(Single, network, everywhere, option.amounts.len());
    let mut value = Sensitivities::new(0.0, 0, false);
    let estimate = evaluator.value(&option, false, &mut value);
    if estimate.trusted == 0 {
        return None;
    }
    // The reference need only be sharp enough to tell the network's error from its own.
    let (unit, mut error) = (100.0 / estimate.forward, 0.0);
    for operations in [3e7, 3e8] {
        let exact = smoothed(&option, 0.0, Effort { tolerance: 1e-3 * limit, operations }, false);
        error = unit * (value.price - exact.value.price).abs();
        if unit * exact.std_error < (0.15 * limit).max(0.3 * error) {
            break;
        }
    }
    Some((evaluator.inputs().to_vec(), error))
}

/// A gamma regression with a logarithmic link. It fits the mean error, where least squares on the
/// logarithm would overlook the rare large ones.
fn fit(measured: &[Measurement], limit: f64) -> Result<Vec<f32>> {
    let rows: Vec<Vec<f32>> = measured.iter().map(|each| symptoms(&each.inputs)).collect();
    let columns = rows.first().context("the network gives no finite price")?.len();
    let design = DMatrix::from_fn(rows.len(), columns, |row, column| f64::from(rows[row][column]));
    // Errors far below the limit, or far above it, say nothing of where it lies.
    let errors = DVector::from_fn(rows.len(), |row, _| measured[row].error.min(1e3 * limit) + 0.02 * limit);
    let ridge = DMatrix::identity(columns, columns) * 0.01;
    let normal =
        (design.tr_mul(&design) + ridge).cholesky().context("the network's inputs are not finite")?;

    let mut slopes = normal.solve(&design.tr_mul(&errors.map(f64::ln)));
    for _ in 0..60 {
        let surprise =
            errors.zip_map(&(&design * &slopes), |error, log_mean| (error / log_mean.exp() - 1.0).min(20.0));
        slopes += normal.solve(&design.tr_mul(&surprise)) * 0.3;
    }
    Ok(slopes.iter().map(|&slope| slope as f32).collect())
}
