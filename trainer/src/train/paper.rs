//! The `paper` family: the Black-Scholes PDE in log spots, with its parameters as inputs.
//!
//! With `t` the time to expiry, the generator is `G = -d/dt + sum (r - vol²/2) d/dx + diffusion`,
//! and the PDE says `G u = r u`. The loss is the mean square of that, plus that of `u - payoff`
//! at expiry.

use super::highway::Highway;
use super::jet::{Jet, JetTable};
use super::problem::Problem;
use super::transfer::Table;
use crate::draws::{Purpose, Random, interest_point, stream, trained_point};
use anyhow::Result;
use burn::tensor::Tensor;
use pricer_core::model::paper::{Mean, PaperDomain, PaperModel, Point, localisation, scaled, scaled_slope};
use pricer_core::model::{Family, Model};
use pricer_core::number::Taylor;
use pricer_core::pricer::{Detail, Method, Pricer};
use pricer_core::reference::{Effort, Factors};
use pricer_core::route::Trade;
use rayon::prelude::*;

/// The fresh options on which a trained model's error is measured.
const MEASURED: usize = 10_000;

/// The log spots' drift, and their loadings on each Brownian motion, per year.
fn dynamics(domain: &PaperDomain, point: &Point) -> (Vec<f64>, Factors) {
    let (n, (rate, vols, links)) = (domain.assets, domain.split(point));
    let vol = |asset: usize| vols[asset % vols.len()];
    let correlation = |i: usize, j: usize| match domain.payoff {
        Mean::Geometric if i != j => links[0],
        Mean::Geometric => 1.0,
        Mean::Arithmetic => links[i.min(j)..i.max(j)].iter().product(),
    };
    let covariance: Vec<f64> =
        (0..n * n).map(|at| vol(at / n) * vol(at % n) * correlation(at / n, at % n)).collect();
    ((0..n).map(|asset| rate - 0.5 * vol(asset).powi(2)).collect(), Factors::of(&covariance, 0.0))
}

/// `G u - r u` for a function `u(t, x)`.
fn residual(
    domain: &PaperDomain,
    point: &Point,
    u: impl Fn(Taylor<f64>, &[Taylor<f64>]) -> Taylor<f64>,
) -> f64 {
    let (drift, factors) = dynamics(domain, point);
    let along = |time: f64, direction: &[f64]| {
        let x: Vec<_> =
            direction.iter().zip(&point.0[1..]).map(|(&slope, &x)| Taylor::new(x, slope, 0.0)).collect();
        u(Taylor::new(point.0[0], time, 0.0), &x)
    };
    let carried = along(-1.0, &drift);
    let diffusion: f64 = factors.iter().map(|factor| 0.5 * along(0.0, factor).curvature).sum();
    carried.slope + diffusion - domain.split(point).0 * carried.value
}

impl Problem for PaperDomain {
    /// Points inside the domain, with their rates and the localisation's own residual, which the network's
    /// must cancel; and as many at expiry, with the payoff less the localisation.
    fn sample(&self, random: &mut Random, points: usize) -> Vec<Table> {
        let (n, ranges) = (self.assets, self.ranges());
        let inputs = |point: &Point| -> Vec<f32> {
            point.0.iter().zip(&ranges).map(|(&x, &range)| scaled(x, range) as f32).collect()
        };
        let write = |row: &mut [f32], direction: &[f64]| {
            row[1..=n]
                .iter_mut()
                .zip(direction)
                .for_each(|(slot, dx)| *slot = (dx * scaled_slope(ranges[1])) as f32);
        };
        let mut interior = JetTable::new(points, ranges.len(), n);
        let [mut rates, mut sources, mut at_expiry, mut targets] = [(); 4].map(|()| Vec::new());
        for row in 0..points {
            let point = trained_point(self, random);
            let (drift, factors) = dynamics(self, &point);
            interior.value(row).copy_from_slice(&inputs(&point));
            interior.generator(row)[0] = -scaled_slope(ranges[0]) as f32;
            write(interior.generator(row), &drift);
            factors
                .iter()
                .enumerate()
                .for_each(|(motion, factor)| write(interior.tangent(row, motion), factor));
            rates.push(self.split(&point).0 as f32);
            sources.push(residual(self, &point, |t, x| localisation(self.gain(&point, t, x))) as f32);

            let mut expiring = trained_point(self, random);
            expiring.0[0] = 0.0;
            let gain = self.gain(&expiring, 0.0, &expiring.0[1..=n]);
            at_expiry.extend(inputs(&expiring));
            targets.push((gain.max(0.0) - localisation(gain)) as f32);
        }
        let others = [(rates, 1), (sources, 1), (at_expiry, ranges.len()), (targets, 1)];
        let others = others.map(|(numbers, columns)| Table::new(numbers, points, columns));
        interior.tables(0..ranges.len()).into_iter().chain(others).collect()
    }

    fn loss(&self, network: &Highway, sample: Vec<Tensor<3>>) -> Tensor<1> {
        let tensors = &mut sample.into_iter();
        let u = network.forward(&Jet::take(tensors));
        let [rates, sources, at_expiry, targets] =
            [(); 4].map(|()| tensors.next().expect("the sample has them"));
        let interior = u.generator - u.value * rates + sources;
        let initial = network.forward(&at_expiry) - targets;
        (interior.square() + initial.square()).sum()
    }

    fn example(&self, random: &mut Random) -> Result<Trade> {
        Ok(self.record(&interest_point(self, random)).validate()?)
    }

    /// The bar holds 995 in 1,000 of the measured errors, and the worst within two and a half bars.
    fn finish(&self, model: Model) -> Result<Model> {
        // These models' errors are a hundred times this reference's.
        let effort = Effort { tolerance: 5e-6, operations: 1e7, least_points: 32 };
        let pricer = Pricer::new(model.clone())?.with_effort(effort);
        let error = |index: usize| {
            let option = self.example(&mut stream(Purpose::Guard, model.seed, index as u64))?;
            let price = |method| pricer.value(&option, method, Detail::Price).map(|found| found.price);
            Ok((price(Method::Network)? - price(Method::Reference)?).abs())
        };
        let mut errors = (0..MEASURED).into_par_iter().map(error).collect::<Result<Vec<f64>>>()?;
        errors.sort_by(f64::total_cmp);
        let error_bar = errors[MEASURED * 995 / 1000].max(errors[MEASURED - 1] / 2.5) as f32;
        Ok(Model { family: Family::Paper(PaperModel { domain: self.clone(), error_bar }), ..model })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forward_solves_the_pde_and_its_softplus_does_not() {
        for (assets, payoff) in [(1, Mean::Arithmetic), (5, Mean::Arithmetic), (5, Mean::Geometric)] {
            let (spot, rate) = ([25.0, 150.0], [0.1, 0.3]);
            let domain = PaperDomain {
                assets,
                payoff,
                spot,
                trained_spot: spot,
                maturity: [0.5, 4.0],
                rate,
                vol: rate,
                correlation: [0.2, 0.8],
            };
            let random = &mut stream(Purpose::Validation, 1, 0);
            for point in std::iter::repeat_with(|| trained_point(&domain, random)).take(20) {
                let exact = residual(&domain, &point, |t, x| domain.gain(&point, t, x));
                let softened = residual(&domain, &point, |t, x| localisation(domain.gain(&point, t, x)));
                assert!(exact.abs() < 1e-11 && softened.abs() > 1e-6, "{point:?}: {exact}, {softened}");
            }
        }
    }
}
