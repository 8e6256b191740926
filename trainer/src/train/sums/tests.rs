//! The jets against finite differences, and the PDE against a solution that is known.

use super::jets::{AMPLITUDE, FIRST_INPUT, LOG_MONEYNESS, LOG_VARIANCE, table};
use super::residual;
use super::states::{State, draw};
use crate::draws::{Purpose, stream};
use crate::train::jet::{Jet, JetTable};
use crate::train::transfer::download;
use burn::tensor::Device;
use pricer_core::formula::implied_deviation;
use pricer_core::model::sums::{Inputs, Sums};
use pricer_core::number::{Single, dot};
use pricer_core::problem::LognormalSum;
use pricer_core::reference::{Effort, smoothed};

/// Holdings in units of the short side and their covariance, as a function of the log holdings and of the
/// share of the time that has passed. A spread has its strike among them.
fn moved(state: &State, shift: &[f64], passed: f64) -> LognormalSum {
    let amount =
        |(&share, shift): (&f64, &f64)| share * (shift - f64::from(share > 0.0) * state.log_moneyness).exp();
    let amounts: Vec<f64> = state.shares.iter().zip(shift).map(amount).collect();
    let covariance = state.covariance.iter().map(|entry| entry * (1.0 - passed)).collect();
    let strike = f64::from(amounts.iter().all(|&amount| amount > 0.0));
    LognormalSum { sign: 1.0, strike, amounts, covariance, payment: None }
}

/// The table's columns, in `f64`.
fn columns(option: &LognormalSum) -> Vec<f64> {
    let (sums, terms) =
        (if option.is_spread() { Sums::Spreads } else { Sums::Baskets }, option.amounts.len());
    let log_moneyness = (option.sides().short / option.sides().long).ln();
    let mut inputs = Inputs::new(sums, Single, terms - usize::from(option.is_spread()), 0.0);
    inputs.slots().shares.copy_from_slice(&option.shares());
    inputs.slots().sides.iter_mut().zip(&option.amounts).for_each(|(side, amount)| *side = amount.signum());
    inputs.slots().covariance.copy_from_slice(&option.covariance);
    inputs.describe_today();
    let mut values = vec![0.0; sums.inputs().len()];
    inputs.describe(log_moneyness, &mut values);
    [&[log_moneyness, inputs.today().variance.ln(), inputs.amplitude()], &values[..]].concat()
}

/// The jet of `f` at one state, by central differences of size `h`.
fn differences(state: &State, h: f64, f: impl Fn(&LognormalSum) -> Vec<f64>) -> JetTable {
    let n = state.shares.len();
    let at = |direction: &[f64], step: f64, time: f64| {
        f(&moved(state, &direction.iter().map(|part| part * step).collect::<Vec<_>>(), time * step))
    };
    let row = |i: usize| &state.covariance[i * n..][..n];
    let long: Vec<f64> = state.shares.iter().map(|share| share.max(0.0)).collect();
    let drift: Vec<f64> = (0..n).map(|i| dot(row(i), &long) - 0.5 * row(i)[i]).collect();
    let (here, later, earlier) = (at(&drift, 0.0, 0.0), at(&drift, h, 1.0), at(&drift, -h, 1.0));
    let mut jets = JetTable::new(1, here.len(), n);
    for (column, &value) in here.iter().enumerate() {
        jets.value(0)[column] = value as f32;
        jets.generator(0)[column] = ((later[column] - earlier[column]) / (2.0 * h)) as f32;
    }
    for (motion, loadings) in state.motions.iter().enumerate() {
        let (up, down) = (at(loadings, h, 0.0), at(loadings, -h, 0.0));
        for (column, &value) in here.iter().enumerate() {
            jets.tangent(0, motion)[column] = ((up[column] - down[column]) / (2.0 * h)) as f32;
            jets.generator(0)[column] += (0.5 * (up[column] + down[column] - 2.0 * value) / (h * h)) as f32;
        }
    }
    jets
}

/// One state from each group that has a size in `sizes`.
fn states(sums: Sums, sizes: std::ops::RangeInclusive<usize>) -> Vec<State> {
    let all = draw(sums, &mut stream(Purpose::Validation, 7, 0), 16 * 60).into_iter().step_by(16);
    // Where the amplitude vanishes the inputs are ratios of rounding errors, and count for nothing.
    let matters =
        |state: &State| columns(&moved(state, &vec![0.0; state.shares.len()], 0.0))[AMPLITUDE] > 0.01;
    all.filter(|state| sizes.contains(&state.shares.len()) && matters(state)).collect()
}

fn assert_close(what: &str, found: &[f32], expected: &[f32], state: &State) {
    for (column, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(
            (found - expected).abs() < 3e-3 * (1.0 + expected.abs()),
            "{what} {column}: {found}, {expected}, {state:?}"
        );
    }
}

#[test]
fn the_jets_of_the_inputs_match_finite_differences() {
    let states = [Sums::Baskets, Sums::Spreads].map(|sums| (sums, states(sums, 2..=10)));
    assert!(states.iter().all(|(_, states)| states.len() > 30));
    for (sums, state) in
        states.into_iter().flat_map(|(sums, states)| states.into_iter().map(move |state| (sums, state)))
    {
        let n = state.shares.len();
        let mut found = table(sums, std::slice::from_ref(&state), n, &mut stream(Purpose::Batch, 0, 0));
        let mut expected = differences(&state, 1e-4, columns);
        assert_close("value", found.value(0), expected.value(0), &state);
        assert_close("generator", found.generator(0), expected.generator(0), &state);
        for motion in 0..n {
            assert_close("tangent", found.tangent(0, motion), expected.tangent(0, motion), &state);
        }
    }
}

#[test]
fn fewer_tangents_keep_the_covariations_on_average() {
    const REPEATS: u64 = 200;
    for state in states(Sums::Baskets, 8..=14).into_iter().take(3) {
        let variations = |motions: usize, seed: u64| -> Vec<f32> {
            let mut jets = table(
                Sums::Baskets,
                std::slice::from_ref(&state),
                motions,
                &mut stream(Purpose::Batch, seed, 0),
            );
            let columns = 0..FIRST_INPUT + Sums::Baskets.inputs().len();
            columns
                .map(|column| (0..motions).map(|motion| jets.tangent(0, motion)[column].powi(2)).sum())
                .collect()
        };
        let mut mean = vec![0.0; FIRST_INPUT + Sums::Baskets.inputs().len()];
        (0..REPEATS).for_each(|seed| {
            pricer_core::number::add_scaled(&mut mean, 1.0 / REPEATS as f32, &variations(6, seed))
        });
        assert_close("variation", &mean, &variations(14, 0), &state);
    }
}

/// Baskets and spreads of two assets are priced to ten digits by quadrature, so their log implied variance is the PDE's
/// exact solution. The first-order variance alone is not.
#[test]
fn the_exact_solution_has_no_residual() {
    const EXACT: usize = 2;
    let solution = |option: &LognormalSum| {
        let price =
            smoothed(option, 0.0, Effort { tolerance: 1e-10, operations: 0.0, ..Effort::default() }, false)
                .value
                .price;
        let deviation = implied_deviation(1.0, option.sides().long, option.sides().short, price).unwrap();
        [&columns(option)[..EXACT], &[2.0 * deviation.ln()]].concat()
    };
    for (shares, vols, log_moneyness) in [
        (&[0.5, 0.5][..], [0.2, 0.6], 0.1),
        (&[0.8, 0.2], [0.3, 0.7], -0.3),
        (&[0.3, 0.7], [0.9, 0.5], 0.6),
        (&[1.0, -0.7, -0.3], [0.5, 0.4], 0.2),
    ] {
        let n = shares.len();
        let motions =
            vec![[vols[0], 0.6 * vols[1], 0.0][..n].to_vec(), [0.0, 0.8 * vols[1], 0.0][..n].to_vec()];
        let covariance =
            (0..n * n).map(|at| motions.iter().map(|motion| motion[at / n] * motion[at % n]).sum()).collect();
        let state = State { shares: shares.to_vec(), covariance, motions, log_moneyness };
        let jets = differences(&state, 2e-3, solution);
        let [k, log_variance, y] = [LOG_MONEYNESS, LOG_VARIANCE, EXACT].map(|at| {
            Jet::take(&mut jets.tables(at..at + 1).into_iter().map(|part| part.upload(&Device::flex())))
        });
        let [exact, first_order] =
            [&y, &log_variance].map(|y| download(residual(&k, &log_variance.value, y).0)[0]);
        assert!(exact.abs() < 1e-5 && first_order.abs() > 1e-3, "{exact}, {first_order}, {state:?}");
    }
}
