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

/// Prices an option on a sum that has no empty side. `slack` is that of its correlation matrix.
///
/// It averages the put, which for a basket is bounded, and the call follows by parity. Deltas are
/// pathwise. Second derivatives, and a digital's deltas, smooth the payoff with a Gaussian kernel, and
/// so are slightly biased.
pub fn monte_carlo(option: &LognormalSum, slack: f64, paths: u64, greeks: bool) -> Estimated {
    let LognormalSum { sign, strike, ref amounts, ref covariance, payment } = *option;
    let (n, factors, count) = (amounts.len(), Factors::of(covariance, slack), paths.max(2) as f64);
    let (short, shares) = (option.sides().short, option.shares());
    let centres: Vec<f64> =
        (0..n).map(|i| amounts[i].abs().ln() - short.ln() - 0.5 * covariance[i * n + i]).collect();
    // The kernel narrows more slowly where its slope is needed too.
    let order = if payment.is_some() { 7.0 } else { 5.0 };
    let bandwidth = variance_along(covariance, &shares).clamp(1e-8, 1.0).sqrt() * (-count.ln() / order).exp();

    let mut normals = normals();
    let (mut put, mut holdings, mut squares) = (Sensitivities::new(0.0, n, greeks), centres.clone(), 0.0);
    for _ in 0..paths.max(2) {
        holdings.copy_from_slice(&centres);
        for factor in factors.iter() {
            add_scaled(&mut holdings, normals.next().unwrap_or(0.0), factor);
        }
        holdings
            .iter_mut()
            .zip(amounts)
            .for_each(|(holding, amount)| *holding = holding.exp().copysign(*amount));
        let gain = strike / short - holdings.iter().sum::<f64>();
        let (exercised, is_near) = (f64::from(gain > 0.0), greeks && gain.abs() < 5.0 * bandwidth);
        let density = if is_near { (gain / bandwidth).normal_pdf() / bandwidth } else { 0.0 };
        // The payoff, and its first two derivatives in the gain.
        let [pays, slope, curvature] = match payment {
            None => [gain.max(0.0), exercised, density],
            Some(_) => [exercised, density, -density * gain / bandwidth.powi(2)],
        };
        (put.price, squares) = (put.price + pays, squares + pays * pays);
        if slope > 0.0 {
            add_scaled(&mut put.cash_deltas, -slope, &holdings);
        }
        for (row, holding) in put.by_covariance.chunks_exact_mut(n).zip(&holdings).filter(|_| is_near) {
            add_scaled(row, 0.5 * curvature * holding, &holdings);
        }
    }

    // One path's worth is added, so that a sample with no exercise does not claim to be exact.
    let one_path = if payment.is_some() { 1.0 } else { bandwidth };
    let variance = (squares / count - (put.price / count).powi(2)).max(0.0) + one_path.powi(2) / count;
    let (unit, mut value) = (payment.unwrap_or(short), Sensitivities::new(0.0, n, greeks));
    value.add_scaled(unit / count * if payment.is_some() { -sign } else { 1.0 }, &put);
    if sign > 0.0 {
        value.price += payment.unwrap_or(option.forward() - strike);
        add_scaled(&mut value.cash_deltas, f64::from(payment.is_none()), amounts);
    }
    within_bounds(option, Estimated { value, std_error: unit * (variance / (count - 1.0)).sqrt() })
}

/// The price and its standard error where the level is not a sum of the `terms`. `level` is given their
/// normal log returns, which it may overwrite.
pub fn monte_carlo_of(
    terms: &LognormalSum,
    slack: f64,
    paths: u64,
    level: &dyn Fn(&mut [f64]) -> f64,
) -> (f64, f64) {
    let (factors, mut normals) = (Factors::of(&terms.covariance, slack), normals());
    let (mut returns, mut total, mut squares, count) = (terms.amounts.clone(), 0.0, 0.0, paths.max(2) as f64);
    returns.fill(0.0);
    let unit = terms.payment.unwrap_or(level(&mut returns).abs().max(terms.strike).max(f64::MIN_POSITIVE));
    for _ in 0..paths.max(2) {
        returns.fill(0.0);
        factors.iter().for_each(|factor| add_scaled(&mut returns, normals.next().unwrap_or(0.0), factor));
        let gain = terms.sign * (level(&mut returns) - terms.strike);
        let pays = if terms.payment.is_some() { f64::from(gain > 0.0) } else { gain.max(0.0) / unit };
        (total, squares) = (total + pays, squares + pays * pays);
    }
    // As above, one path's worth is added.
    let variance = (squares / count - (total / count).powi(2)).max(0.0) + 1.0 / count;
    (unit * total / count, unit * (variance / (count - 1.0)).sqrt())
}
