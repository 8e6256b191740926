//! Fits the error bar of an `american` model to its errors against the grid.
//!
//! Least squares give the slopes of the error's logarithm. Puts that were kept from that fit then set the bar's width.

use crate::draws::{Purpose, american_put, as_record, stream};
use anyhow::{Result, ensure};
use pricer_core::model::Model;
use pricer_core::model::american::{AmericanModel, AmericanNetwork, INPUTS, inputs};
use pricer_core::number::{add_scaled, dot, solve_symmetric};
use pricer_core::pricer::{Detail, Method, Pricer, Request, Tolerance};
use rayon::prelude::*;

/// The share of the held-out errors that the bar must hold.
const COVERAGE: f64 = 0.998;

/// The tolerance of the grid that measures the network.
const GRID_TOLERANCE: f64 = 3e-6;

/// A premium below this share of the strike is too small for the grid to measure its error.
const LEAST_PREMIUM: f64 = 1e-6;

/// One put's inputs with a 1 after them, and the logarithm of its error in units of error.
type Measurement = (Vec<f64>, f64);

/// The error bar for the network of a `model`, from so many `draws`.
pub fn fitted(model: &Model, draws: usize) -> Result<AmericanModel> {
    let network = AmericanNetwork::new(&AmericanModel::default(), model.shape, &model.weights);
    let (pricer, tolerance) = (Pricer::new(model.clone())?, Tolerance::new(GRID_TOLERANCE)?);
    let measure = |index: usize| -> Result<Option<Measurement>> {
        let put = american_put(&mut stream(Purpose::Guard, model.seed, index as u64));
        let premium = network.premiums(&[put])[0];
        if premium.distance <= 0.0 || premium.value < LEAST_PREMIUM {
            return Ok(None);
        }
        let (trade, request) =
            (as_record(&put).validate()?, Request::new(Method::Reference, Some(tolerance)));
        let exact = pricer.value(&trade, request, Detail::Price)?.price / trade.contract.strike;
        let error = (put.european() + premium.value - exact).abs() / premium.unit_of_error(&put);
        Ok(Some(([&inputs(&put).0[..], &[1.0]].concat(), (error + 1e-7).ln())))
    };
    let measured = (0..draws).into_par_iter().map(measure).collect::<Result<Vec<_>>>()?;
    let measured = Vec::from_iter(measured.into_iter().flatten().filter(|own| own.1.is_finite()));
    ensure!(
        measured.len() >= 4 * INPUTS,
        "the network gives almost no finite premium; train it again at a lower rate"
    );

    let (fitted, held_out) = measured.split_at(measured.len() / 3);
    let mut system = vec![0.0; (INPUTS + 2) * (INPUTS + 1)];
    for (features, log_error) in fitted {
        for (row, &factor) in system.chunks_exact_mut(INPUTS + 1).zip(features.iter().chain([log_error])) {
            add_scaled(row, factor, features);
        }
    }
    let mut slopes = solve_symmetric(system, 1e-6);
    let mut needed = Vec::from_iter(held_out.iter().map(|(features, own)| own - dot(features, &slopes)));
    needed.sort_by(f64::total_cmp);
    slopes[INPUTS] += needed[(COVERAGE * needed.len() as f64) as usize];
    Ok(AmericanModel { error_bar: std::array::from_fn(|at| slopes[at] as f32) })
}
