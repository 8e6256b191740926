//! The `american` family: the pricing inequality of an American put, on its exercise boundary.
//!
//! Kim's formula solves the PDE on either side of any boundary. It is the put's price only if it also equals the payoff on
//! the boundary itself, so the gap between the two is the residual.

mod error_fit;

use super::highway::{Highway, round};
use super::jet::quick_tanh;
use super::problem::Problem;
use super::transfer::Table;
use crate::draws::{Random, american_put, as_record};
use crate::recipe::AmericanKeys;
use anyhow::Result;
use burn::tensor::Tensor;
use pricer_core::model::american::{INPUTS, NODES, OUTPUTS, basis, inputs, rule};
use pricer_core::model::{Family, Model};
use pricer_core::problem::Put;
use pricer_core::route::Trade;
use rand::RngExt;
use std::f64::consts::FRAC_1_SQRT_2;

/// The times at which a point reads the boundary: its own, expiry, and each node of the integral between them.
const TIMES: usize = NODES + 2;

/// A residual is about the gap in hundredths of the strike where exercise can earn this much. It is weighted by the root of
/// what exercise can earn, so that small premiums are learnt too.
const USUAL_EARNED: f64 = 0.05;

/// The greatest logarithm of the boundary's depth in standard deviations, which keeps a wild step from overflowing.
const DEEPEST: f64 = 4.0;

/// The rounding of the chances in the gap.
const ROUNDING: f64 = 1e-7;

/// A recipe's table.
pub struct Inequality<'a> {
    pub keys: &'a AmericanKeys,
}

/// The numbers that a point on the boundary, with a share `left` of the `put`'s life to go, needs of each of its [`TIMES`]:
/// the time then left, and the columns of the last table in [`Problem::sample`].
fn terms(put: &Put, top: f64, left: f64, rule: &[(f64, f64)]) -> Vec<(f64, [f64; 6])> {
    let Put { deviation, interest, dividends, .. } = *put;
    let at = |time: f64, gap: f64, [on_strike, on_spot]: [f64; 2]| {
        let (then, width) = ((left - time).max(0.0), deviation * time.sqrt());
        let offset = (gap + (interest - dividends) * time) / width - 0.5 * width;
        let strike = on_strike * (-interest * time).exp();
        let spot = on_spot * (top - dividends * time).exp();
        (then, [deviation * then.sqrt(), 1.0 / width, offset, width, strike, spot])
    };
    let own = (left, [deviation * left.sqrt(), 0.0, 0.0, 0.0, 0.0, 0.0]);
    let nodes = rule.iter().map(|&(share, weight)| {
        at(share * left, 0.0, [interest, dividends].map(|carry| carry * weight * left))
    });
    // At expiry the put is exercised below the strike, which is `top` away from the boundary's own end.
    [own, at(left, top, [1.0; 2])].into_iter().chain(nodes).collect()
}

impl Problem for Inequality<'_> {
    /// The inputs; each point's weight; the basis at each of a point's times; and six numbers for each of those times. The six are the boundary's
    /// depth for outputs of zero, the factor and the offset that turn a difference of depths into `d2`, the gap from `d2`
    /// to `d1`, and the weights of the chances of `d2` and `d1`.
    fn sample(&self, random: &mut Random, points: usize) -> Vec<Table> {
        let (rule, mut own_inputs) = (rule(), Vec::with_capacity(points * INPUTS));
        let mut weights = Vec::with_capacity(points);
        let [mut bases, mut numbers] = [OUTPUTS, 6].map(|tables| vec![0.0; tables * points * TIMES]);
        for point in 0..points {
            let put = american_put(random);
            let ((inputs, top), left) = (inputs(&put), random.random_range(0.03..1.1f64).min(1.0).powf(1.5));
            weights.push((100.0 * (USUAL_EARNED * put.most_earned()).sqrt()) as f32);
            own_inputs.extend(inputs.map(|input| input as f32));
            for (at, (then, columns)) in terms(&put, top, left, &rule).into_iter().enumerate() {
                for (stack, values) in [(&mut bases, &basis(then)[..]), (&mut numbers, &columns)] {
                    for (table, &value) in values.iter().enumerate() {
                        stack[(table * points + point) * TIMES + at] = value as f32;
                    }
                }
            }
        }
        [(own_inputs, INPUTS), (weights, 1), (bases, TIMES), (numbers, TIMES)]
            .map(|(numbers, columns)| Table::new(numbers, points, columns))
            .into()
    }

    fn loss(&self, network: &Highway, sample: Vec<Tensor<3>>) -> Tensor<1> {
        let [inputs, weights, bases, numbers]: [Tensor<3>; 4] =
            sample.try_into().expect("a sample has four tables");
        let [reach, factor, offset, width, on_strike, on_spot] =
            [0, 1, 2, 3, 4, 5].map(|table| numbers.clone().narrow(0, table, 1));
        let outputs = network.forward_by(&inputs, quick_tanh).swap_dims(0, 2);
        let depths = (bases * outputs).sum_dim(0).clamp_max(DEEPEST).exp() * reach;
        let own = depths.clone().narrow(2, 0, 1);
        let d2 = (depths - own.clone()) * factor + offset;
        let weighted =
            |d: Tensor<3>, weights: Tensor<3>| (((d * FRAC_1_SQRT_2).erf() + 1.0) * weights).sum_dim(2);
        // The payoff less Kim's formula, written with the chances that the spot is above the boundary.
        let (strike, spot) = (weighted(d2.clone(), on_strike), weighted(d2 + width, on_spot) * (-own).exp());
        // Both parts vanish on a boundary that falls steeply, so the gap is measured as a share of them.
        let gap = (strike.clone() - spot.clone()) / (strike + spot.abs() + ROUNDING) * weights;
        ((gap.square() + self.keys.knee.powi(2)).sqrt() - self.keys.knee).sum()
    }

    fn example(&self, random: &mut Random) -> Result<Trade> {
        Ok(as_record(&american_put(random)).validate()?)
    }

    /// Outputs of zero start the boundary one standard deviation below its end.
    fn prepare(&self, weights: &mut [f32], width: usize) {
        weights.iter_mut().rev().take((width + 1) * OUTPUTS).for_each(|weight| *weight = 0.0);
    }

    fn finish(&self, mut model: Model) -> Result<Model> {
        if let Some(places) = self.keys.places {
            round(&mut model.weights, model.shape, places);
        }
        Ok(Model { family: Family::American(error_fit::fitted(&model, self.keys.draws)?), ..model })
    }
}
