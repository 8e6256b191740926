//! The deep BSDE solver of Han, Jentzen and E (2018), for the comparison: one price, not a family.
//!
//! It learns today's price together with a hedge, one small network per date, so that the hedged
//! portfolio ends as near the payoff as it can.

use super::optimiser::Descent;
use super::transfer::{download, upload};
use crate::draws::{Purpose, Random, normal, stream};
use crate::recipe::{Optimiser, Training};
use burn::tensor::activation::relu;
use burn::tensor::{Device, Tensor};
use pricer_core::number::{add_scaled, dot};
use pricer_core::problem::LognormalSum;
use pricer_core::reference::Factors;

const DATES: usize = 20;
const PATHS: usize = 128;

/// Paths in today's money, each list date after date.
struct Paths {
    /// The log returns so far, in standard deviations at expiry.
    states: Vec<f32>,
    /// The Brownian motions' next steps.
    steps: Vec<f32>,
    payoffs: Vec<f32>,
}

fn simulate(option: &LognormalSum, factors: &Factors, random: &mut Random) -> Paths {
    let (n, step) = (option.amounts.len(), (1.0 / DATES as f64).sqrt());
    let variance = |asset: usize| option.covariance[asset * n + asset];
    let (mut states, mut steps, mut returns) = (Vec::new(), Vec::new(), vec![vec![0.0; n]; PATHS]);
    for _ in 0..DATES {
        for returns in &mut returns {
            states.extend((0..n).map(|asset| (returns[asset] / variance(asset).sqrt()) as f32));
            for factor in factors.iter() {
                let moved = step * normal(random);
                add_scaled(returns, moved, factor);
                steps.push(moved as f32);
            }
        }
    }
    let payoff = |returns: &Vec<f64>| {
        let growth: Vec<f64> = (0..n).map(|asset| (returns[asset] - 0.5 * variance(asset)).exp()).collect();
        (option.sign * (dot(&option.amounts, &growth) - option.strike)).max(0.0) as f32
    };
    Paths { states, steps, payoffs: returns.iter().map(payoff).collect() }
}

/// The price of an arithmetic basket of risky assets, after `steps` steps of Adam.
pub fn price(option: &LognormalSum, steps: u32, seed: u64, device: &Device) -> f64 {
    let (n, factors) = (option.amounts.len(), Factors::of(&option.covariance, 0.0));
    let (hidden, motions) = (n + 10, factors.rank());
    // Each date's three matrices and biases, then the price.
    let layers = [(n, hidden), (hidden, hidden), (hidden, motions)];
    let shapes: Vec<[usize; 3]> = layers
        .iter()
        .flat_map(|&(rows, columns)| [[DATES, rows, columns], [DATES, 1, columns]])
        .chain([[1, 1, 1]])
        .collect();
    let random = &mut stream(Purpose::Weights, seed, 0);
    let mut weights = Vec::new();
    for &[dates, rows, columns] in &shapes {
        let deviation = if rows == 1 { 0.0 } else { (rows as f64).sqrt().recip() };
        weights.extend((0..dates * rows * columns).map(|_| (deviation * normal(random)) as f32));
    }

    let training = Training {
        epochs: steps,
        batches: 1,
        points: PATHS,
        optimiser: Optimiser::Adam,
        rate: 0.02,
        betas: [0.9, 0.999],
        warmup: 0,
        decay: 0.8,
        clip: None,
        patience: None,
    };
    let mut descent = Descent::new(
        training.optimiser,
        shapes.iter().map(|&[dates, rows, columns]| (dates * rows, columns)),
    );
    for step in 0..steps {
        let mut rest = &weights[..];
        let leaf = |&[dates, rows, columns]: &[usize; 3]| {
            let own = rest.split_off(..dates * rows * columns).unwrap_or_default();
            upload(own.to_vec(), rows, columns, device).require_grad()
        };
        let leaves: Vec<Tensor<3>> = shapes.iter().map(leaf).collect();
        let layer =
            |index: usize, x: Tensor<3>| x.matmul(leaves[2 * index].clone()) + leaves[2 * index + 1].clone();

        let paths = simulate(option, &factors, &mut stream(Purpose::Batch, seed, step.into()));
        let hedge = layer(2, relu(layer(1, relu(layer(0, upload(paths.states, PATHS, n, device))))));
        let gains = (hedge * upload(paths.steps, PATHS, motions, device)).sum_dim(0).sum_dim(2);
        let shortfall = upload(paths.payoffs, PATHS, 1, device) - gains - leaves[6].clone();
        let gradients = shortfall.square().mean().backward();
        let gradient: Vec<f32> =
            leaves.iter().filter_map(|leaf| leaf.grad(&gradients)).flat_map(download).collect();
        descent.step(&training, step, &mut weights, &gradient);
    }
    weights[weights.len() - 1].into()
}
