//! Plain Monte Carlo: no smoothing, no control variate, and pseudo-random points.

use super::{Estimated, Factors, within_bounds};
use crate::formula::Sensitivities;
use crate::number::{Float, add_scaled, dot, variance_along};
use crate::problem::LognormalSum;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Marsaglia's polar method, which shares nothing with the Sobol pricer and needs no table.
fn normals() -> impl Iterator<Item = f64> {
    let mut random = Pcg64Mcg::seed_from_u64(0);
    let pair = move || {
        let point = [(); 2].map(|()| 2.0 * random.random::<f64>() - 1.0);
        let radius = dot(&point, &point);
        (0.0 < radius && radius < 1.0).then(|| point.map(|x| x * (-2.0 * radius.ln() / radius).sqrt()))
    };
    std::iter::repeat_with(pair).flatten().flatten()
}

/// Prices an arithmetic basket with a positive strike. `slack` is that of its correlation matrix.
///
/// It averages the put, which is bounded, and the call follows by parity. Deltas are pathwise.
/// Second derivatives smooth the payoff's kink with a Gaussian kernel, and so are slightly biased.
pub fn monte_carlo(option: &LognormalSum, slack: f64, paths: u64, greeks: bool) -> Estimated {
    let LognormalSum { sign, strike, ref amounts, ref covariance } = *option;
    let (n, factors, count) = (amounts.len(), Factors::of(covariance, slack), paths.max(2) as f64);
    let centres: Vec<f64> =
        (0..n).map(|i| amounts[i].ln() - strike.ln() - 0.5 * covariance[i * n + i]).collect();
    let (forward, shares) = (option.forward(), option.shares());
    let bandwidth = variance_along(covariance, &shares).clamp(1e-8, 1.0).sqrt() * (-0.2 * count.ln()).exp();

    let mut normals = normals();
    let mut value = Sensitivities::new(0.0, n, greeks);
    let (mut holdings, mut squares) = (centres.clone(), 0.0);
    for _ in 0..paths.max(2) {
        holdings.copy_from_slice(&centres);
        for factor in factors.iter() {
            add_scaled(&mut holdings, normals.next().unwrap_or(0.0), factor);
        }
        holdings.iter_mut().for_each(|holding| *holding = holding.exp());
        let gain = 1.0 - holdings.iter().sum::<f64>();
        if gain > 0.0 {
            value.price += gain;
            squares += gain * gain;
            add_scaled(&mut value.cash_deltas, -strike / count, &holdings);
        }
        if greeks && gain.abs() < 5.0 * bandwidth {
            let density = 0.5 * strike * (gain / bandwidth).normal_pdf() / (bandwidth * count);
            for (row, holding) in value.by_covariance.chunks_exact_mut(n).zip(&holdings) {
                add_scaled(row, density * holding, &holdings);
            }
        }
    }

    let put = value.price / count;
    // One path's worth is added, so that a sample with no exercise does not claim to be exact.
    let variance = (squares / count - put * put).max(0.0) + bandwidth.powi(2) / count;
    value.price = strike * put;
    if sign > 0.0 {
        value.price += forward - strike;
        add_scaled(&mut value.cash_deltas, 1.0, amounts);
    }
    within_bounds(option, Estimated { value, std_error: strike * (variance / (count - 1.0)).sqrt() })
}
