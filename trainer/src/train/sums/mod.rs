//! The `market` and `spread` families: the Black-Scholes PDE as an equation for the log implied variance.
//!
//! With the long side as numeraire, `k` the log-moneyness, `v` the first-order variance,
//! `w = exp y` the implied total variance, `D` the generator and `<,>` the covariation:
//!
//! `v/w + D y + (1/2 - k/w) <k, y> + (1/4 - w/16 + k²/(4 w)) <y, y> = 0`.

mod error_fit;
mod jets;
mod measurements;
mod spread_states;
mod states;

use super::highway::{Highway, round};
use super::jet::Jet;
use super::problem::Problem;
use super::transfer::Table;
use crate::draws::{Draw, Random};
use crate::recipe::Market;
use anyhow::Result;
use burn::tensor::Tensor;
use jets::{AMPLITUDE, FIRST_INPUT, LOG_MONEYNESS, LOG_VARIANCE};
use pricer_core::model::sums::Sums;
use pricer_core::model::{Family, Model};
use pricer_core::route::Trade;

/// The PDE's residual, and the weight that makes it an error in the price.
fn residual(k: &Jet, log_variance: &Tensor<3>, y: &Jet) -> (Tensor<3>, Tensor<3>) {
    let w = y.value.clone().exp();
    let k_by_w = k.value.clone() / w.clone();
    let squared_distance = k.value.clone() * k_by_w.clone();
    let residual = (log_variance.clone() - y.value.clone()).exp()
        + y.generator.clone()
        + (k_by_w.neg() + 0.5) * k.covariation(y)
        + (squared_distance.clone() / 4.0 - w / 16.0 + 0.25) * y.covariation(y);
    // Black's vega, flattened so that short maturities and the wings still count.
    let weight = (log_variance.clone() * 0.4 - squared_distance / 8.0).exp();
    (residual, weight.detach())
}

/// A recipe's table, with the sums that it is for.
pub struct SumPde<'a> {
    pub sums: Sums,
    pub keys: &'a Market,
}

impl Problem for SumPde<'_> {
    /// The jets of the log-moneyness, the log variance, the amplitude and the inputs.
    fn sample(&self, random: &mut Random, points: usize) -> Vec<Table> {
        let table =
            jets::table(self.sums, &states::draw(self.sums, random, points), self.keys.tangents, random);
        let singles = [LOG_MONEYNESS, LOG_VARIANCE, AMPLITUDE].map(|at| at..at + 1).into_iter();
        let inputs = FIRST_INPUT..FIRST_INPUT + self.sums.inputs().len();
        singles.chain([inputs]).flat_map(|columns| table.tables(columns)).collect()
    }

    fn loss(&self, network: &Highway, sample: Vec<Tensor<3>>) -> Tensor<1> {
        let tensors = &mut sample.into_iter();
        let [k, log_variance, amplitude, inputs] = [(); 4].map(|()| Jet::take(tensors));
        let Market { knee, roughness: usual, roughness_power, .. } = *self.keys;
        // The residual's terms grow with the inputs' rate of change. Unweighted, the gradient's
        // noise from the roughest points would outweigh the rest.
        let roughness = amplitude.value.clone() * inputs.generator.clone().square().mean_dim(2).sqrt();
        let damping = ((roughness / usual).square() + 1.0).powf_scalar(-0.5 * roughness_power);
        let y = log_variance.clone() + amplitude * network.forward(&inputs);
        let (residual, weight) = residual(&k, &log_variance.value, &y);
        (((residual * weight * damping).square() + knee.powi(2)).sqrt() - knee).sum()
    }

    fn example(&self, random: &mut Random) -> Result<Trade> {
        let style = match self.sums {
            Sums::Baskets => Draw::Market,
            Sums::Spreads => Draw::Spread,
        };
        Ok(style.option(random, 10).validate()?)
    }

    /// A zero output starts the run from Black's formula at the first-order variance.
    fn prepare(&self, weights: &mut [f32], width: usize) {
        weights.iter_mut().rev().take(width + 1).for_each(|weight| *weight = 0.0);
    }

    fn finish(&self, mut model: Model) -> Result<Model> {
        if let Some(places) = self.keys.places {
            round(&mut model.weights, model.shape, places);
        }
        Ok(Model {
            family: Family::Sums(self.sums, error_fit::error_model(self.sums, self.keys, &model)?),
            ..model
        })
    }
}

#[cfg(test)]
mod tests;
