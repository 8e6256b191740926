//! Quasi-Monte Carlo integration, for any number of assets.

use super::Estimated;
use super::conditional::{Conditional, Sums};
use super::control::means;
use super::points::{MAX_POINTS, Points, SCRAMBLINGS};
use crate::number::Lanes;

/// Doubles the points until the error is below `tolerance`, or `operations` would be passed.
pub fn integrate<L: Lanes>(integrand: &mut Conditional<L>, tolerance: f64, operations: f64) -> Estimated {
    let affordable = operations / (integrand.cost() * SCRAMBLINGS as f64);
    let sequence = Points::new(integrand.normals.len());
    let mut rules = vec![integrand.no_sums(); SCRAMBLINGS];
    let (mut done, mut points) = (0, if affordable < 512.0 { 64 } else { 512 });
    loop {
        for (scrambling, sums) in rules.iter_mut().enumerate() {
            for first in (done..points).step_by(L::COUNT) {
                sequence.draw(integrand.lanes, first, scrambling, &mut integrand.normals);
                integrand.add(integrand.lanes.wide(1.0), sums);
            }
        }
        let all = means::<L>(rules.iter().map(|sums| &sums.moments), SCRAMBLINGS * points);
        let excess = |own| {
            integrand
                .control
                .as_ref()
                .map_or(0.0, |control| integrand.option.strike * control.excess(&own, &all))
        };
        let price = |rule: &[Sums<L::Wide>]| {
            integrand.value(rule, false).price - excess(means::<L>([&rule[0].moments].into_iter(), points))
        };
        let prices: Vec<f64> = rules.chunks(1).map(price).collect();
        let mean = prices.iter().sum::<f64>() / SCRAMBLINGS as f64;
        let spread = prices.iter().fold(0.0, |norm, price| f64::hypot(norm, price - mean));
        let std_error = spread / ((SCRAMBLINGS * (SCRAMBLINGS - 1)) as f64).sqrt();
        (done, points) = (points, 2 * points);
        if std_error <= tolerance || points > MAX_POINTS || points as f64 > affordable {
            let mut value = integrand.value(&rules, true);
            value.price -= excess(all);
            return Estimated { value, std_error };
        }
    }
}
