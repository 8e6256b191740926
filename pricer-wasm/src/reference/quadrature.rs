//! Product rules, for up to four assets.

use super::Estimated;
use super::conditional::Conditional;
use crate::number::{Float, Lanes, gauss_hermite};
use std::sync::LazyLock;

/// Past this many factors a product rule has more points than Sobol's need.
pub const MAX_FACTORS: usize = 3;

/// Nodes and weights, by rising order. Gauss-Hermite's nodes crowd only with the root of the order,
/// so the steep integrand of a negative correlation needs the even steps of the later rules.
static RULES: LazyLock<Vec<Vec<(f64, f64)>>> = LazyLock::new(|| {
    let mut rules = Vec::from([7, 10, 15, 22, 33].map(gauss_hermite));
    rules.extend([64, 112, 192, 336, 592, 1024].map(trapezoid));
    rules
});

/// Even steps from -8.5 to 8.5. The weights need not sum to one.
fn trapezoid(order: usize) -> Vec<(f64, f64)> {
    let node = |step: usize| 17.0 * ((step as f64 + 0.5) / order as f64 - 0.5);
    (0..order).map(|step| (node(step), node(step).normal_pdf())).collect()
}

/// Raises the order until three rules agree, and takes their last difference as the error.
/// `None` if they do not agree with up to `most_points` in a rule.
pub fn integrate<L: Lanes>(
    integrand: &mut Conditional<L>,
    tolerance: f64,
    most_points: usize,
) -> Option<Estimated> {
    let (lanes, factors) = (integrand.lanes, integrand.normals.len());
    let (mut last_price, mut last_change) = (f64::INFINITY, f64::INFINITY);
    for rule in RULES.iter() {
        let points = rule.len().checked_pow(factors as u32).filter(|&points| points <= most_points)?;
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
        let value = integrand.value(&[sums]);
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
