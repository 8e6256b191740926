//! Product rules, for up to four assets.

use super::Estimated;
use super::conditional::Conditional;
use crate::depth::Refinement;
use crate::number::{Float, Lanes, dot, gauss_hermite};
use crate::paths::Aim;
use std::sync::LazyLock;

/// Past this many factors a product rule has more points than Sobol's need.
pub const MAX_FACTORS: usize = 3;

/// The number of rules.
pub const STEPS: usize = 12;

/// The far points of a rule are left out. They hold about this share of the tolerance, at most.
const LEFT_OUT: f64 = 0.002;

/// For each number of factors, the place of the first rule that is tried: for calm terms, and where a term's
/// standard deviation is above [`CALM_DEVIATION`]. Coarse rules can all miss a steep part of the integrand and so
/// agree by chance, and on few factors finer rules cost little.
const FIRST_RULE: [[usize; 2]; MAX_FACTORS + 1] = [[0, 0], [4, 5], [1, 4], [0, 1]];
const CALM_DEVIATION: f64 = 1.5;

/// This share of the change before the last counts too, since two rules may agree by chance.
const EARLIER_CHANGE: f64 = 0.3;

/// Rules agree if they differ by this share of the tolerance, or less.
const AGREEMENT: f64 = 0.1;

/// The widest tolerance of a digital's quadrature, as a share of the payment. A bump then changes the price by
/// far more than a change of rule does.
const DIGITAL_TOLERANCE: f64 = 1e-5;

/// From this order on, the changes on a smooth integrand are small, or fall quickly.
const SETTLED_ORDER: usize = 15;

/// Nodes and weights, by rising order. Gauss-Hermite's nodes crowd only with the root of the order,
/// so the steep integrand of a negative correlation needs the even steps of the later rules.
static RULES: LazyLock<[Vec<(f64, f64)>; STEPS]> = LazyLock::new(|| {
    let rule = |order| if order < 64 { gauss_hermite(order) } else { trapezoid(order) };
    [5, 7, 10, 15, 22, 33, 64, 112, 192, 336, 592, 1024].map(rule)
});

/// Even steps from -8.5 to 8.5. The weights need not sum to one.
fn trapezoid(order: usize) -> Vec<(f64, f64)> {
    let node = |step: usize| 17.0 * ((step as f64 + 0.5) / order as f64 - 0.5);
    (0..order).map(|step| (node(step), node(step).normal_pdf())).collect()
}

/// The nodes and weights of `rule` along each of `factors`, as far as `radius` from the centre.
fn product(rule: &[(f64, f64)], factors: usize, radius: f64) -> Vec<([f64; MAX_FACTORS], f64)> {
    let mut points = vec![([0.0; MAX_FACTORS], 1.0)];
    for factor in 0..factors {
        for (mut nodes, weight) in std::mem::take(&mut points) {
            for &(node, own) in rule {
                nodes[factor] = node;
                if dot(&nodes, &nodes) <= radius * radius {
                    points.push((nodes, weight * own));
                }
            }
        }
    }
    points
}

/// Raises the order until three rules agree, and takes the difference that was allowed as the error.
/// `None` if they do not agree with up to `most_points` in a rule; or, unless the integrand `is_smooth` for
/// certain, as soon as they seem unlikely to. The rules are the steps of [`Refinement::Rule`] from `first_step` on.
pub fn integrate<L: Lanes>(
    integrand: &mut Conditional<L>,
    Aim { error, depth, .. }: Aim,
    most_points: usize,
    is_smooth: bool,
    first_step: usize,
) -> Option<Estimated> {
    if depth.least(Refinement::Rule) >= first_step + STEPS {
        return None;
    }
    let (lanes, factors) = (integrand.lanes, integrand.normals.len());
    let tolerance = integrand.option.payment.map_or(error, |payment| error.min(DIGITAL_TOLERANCE * payment));
    let (mut last_price, mut last_change) = (f64::INFINITY, f64::INFINITY);
    // A holding's weight lies further out than the chances do, by its own standard deviation.
    let left_out = (LEFT_OUT * tolerance / integrand.unit).min(1e-4);
    let radius = (-2.0 * left_out.ln()).sqrt() + integrand.largest_deviation;
    let first_rule = FIRST_RULE.get(factors)?[usize::from(integrand.largest_deviation > CALM_DEVIATION)];
    for (step, rule) in (first_step..).zip(RULES.iter()).skip(first_rule) {
        if rule.len().pow(factors as u32) > most_points {
            return None;
        }
        let mut sums = integrand.no_sums();
        for points in product(rule, factors, radius).chunks(L::COUNT) {
            for (factor, normal) in integrand.normals.iter_mut().enumerate() {
                *normal = lanes.gather(|lane| points[lane.min(points.len() - 1)].0[factor]);
            }
            integrand.add(lanes.gather(|lane| points.get(lane).map_or(0.0, |point| point.1)), &mut sums);
        }
        let value = integrand.take_value(&[sums]);
        let change = if factors == 0 { 0.0 } else { (value.price - last_price).abs() };
        let agree = change.max(EARLIER_CHANGE * last_change) <= AGREEMENT * tolerance;
        if depth.reach(Refinement::Rule, step) && agree || factors == 0 {
            // Rules can agree more closely than they are right, so a digital's tighter tolerance does not narrow
            // its bar.
            return Some(Estimated { value, std_error: if factors == 0 { 0.0 } else { AGREEMENT * error } });
        }
        if !is_smooth && rule.len() >= SETTLED_ORDER && change > tolerance.max(0.2 * last_change) {
            return None;
        }
        (last_price, last_change) = (value.price, change);
    }
    None
}
