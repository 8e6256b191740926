//! Gauss-Hermite product rules, for up to four assets.

use super::Estimated;
use super::conditional::Conditional;
use crate::number::{Lanes, eigenpairs};
use std::sync::LazyLock;

/// Past this many factors a product rule has more points than Sobol's need.
const MAX_FACTORS: usize = 3;

static RULES: LazyLock<[Vec<(f64, f64)>; 5]> = LazyLock::new(|| [7, 10, 15, 22, 33].map(rule));

/// The nodes and weights for the standard normal density (Golub and Welsch 1969).
fn rule(order: usize) -> Vec<(f64, f64)> {
    let entry = |i: usize, j: usize| if i.abs_diff(j) == 1 { (i.max(j) as f64).sqrt() } else { 0.0 };
    let jacobi: Vec<f64> = (0..order * order).map(|at| entry(at / order, at % order)).collect();
    eigenpairs(&jacobi).into_iter().map(|(node, vector)| (node, vector[0].powi(2))).collect()
}

/// Raises the order until three rules agree, and takes their last difference as the error.
/// `None` if they never do, or the integrand does not suit quadrature.
pub fn integrate<L: Lanes>(integrand: &mut Conditional<L>, tolerance: f64) -> Option<Estimated> {
    let (lanes, factors) = (integrand.lanes, integrand.normals.len());
    if factors > MAX_FACTORS || (factors > 0 && !integrand.has_one_root()) {
        return None;
    }
    let (mut last_price, mut last_change) = (f64::INFINITY, f64::INFINITY);
    for rule in RULES.iter() {
        let points = rule.len().pow(factors as u32);
        let node = |point: usize, factor: usize| rule[point / rule.len().pow(factor as u32) % rule.len()];
        let weight = |point: usize| {
            f64::from(point < points) * (0..factors).map(|f| node(point, f).1).product::<f64>()
        };
        let mut sums = integrand.no_sums();
        for first in (0..points).step_by(L::COUNT) {
            for (factor, normal) in integrand.normals.iter_mut().enumerate() {
                *normal = lanes.gather(|lane| node(first + lane, factor).0);
            }
            integrand.add(lanes.gather(|lane| weight(first + lane)), &mut sums);
        }
        let value = integrand.value(&[sums], true);
        integrand.restart();
        let change = if factors == 0 { 0.0 } else { (value.price - last_price).abs() };
        if factors == 0 || change.max(0.1 * last_change) <= 0.1 * tolerance {
            let std_error = if factors == 0 { 0.0 } else { change.max(0.1 * last_change) };
            return Some(Estimated { value, std_error });
        }
        (last_price, last_change) = (value.price, change);
    }
    None
}
