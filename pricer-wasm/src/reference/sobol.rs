//! Quasi-Monte Carlo integration, for any number of assets.

use super::conditional::Conditional;
use super::control::corrected_means;
use super::points::{MAX_POINTS, Points, SCRAMBLINGS, mean_and_error};
use super::{Effort, Estimated, quadrature};
use crate::depth::{Depth, Refinement};
use crate::number::Lanes;

/// The share of the controls' correction that counts as error. Where no point has reached their far
/// tail, all scramblings are corrected too much alike, which their spread cannot show.
const UNCERTAIN_CORRECTION: f64 = 0.2;

/// If some assets fall as the first factor rises, the put may pay only in a region that no point has
/// met. This is its payoff there, in the integrand's unit, that the error allows for.
const MISSED_PAYOFF: f64 = 2e-3;

/// Doubles the points until the error is below `tolerance`, or the effort's operations would be passed.
pub fn integrate<L: Lanes>(
    integrand: &mut Conditional<L>,
    tolerance: f64,
    effort: Effort,
    depth: &Depth,
) -> Estimated {
    let affordable = effort.operations / (integrand.cost() * SCRAMBLINGS as f64);
    let first_look = effort.least_points.min(if affordable < 512.0 { 64 } else { 512 });
    let sequence = Points::new(integrand.normals.len(), 0);
    let mut point = vec![integrand.lanes.narrow(0.0); integrand.normals.len()];
    let mut rules = vec![integrand.no_sums(); SCRAMBLINGS];
    let (mut done, mut points, mut last_spread) = (0, first_look / 2, 0.0);
    loop {
        for (scrambling, sums) in rules.iter_mut().enumerate() {
            for first in (done..points).step_by(L::COUNT) {
                sequence.draw(integrand.lanes, first, scrambling, &mut point);
                integrand.add_sampled(&point, sums);
            }
        }
        let (puts, correction) =
            corrected_means::<L>(&rules.iter().map(|sums| &sums.moments).collect::<Vec<_>>());
        let (put, spread) = mean_and_error(&puts);
        // A spread that falls by more than half as the points double is more likely luck than progress.
        let seen = spread.max(0.5 * last_spread);
        let missed = if integrand.has_one_root { 0.0 } else { MISSED_PAYOFF / (SCRAMBLINGS * points) as f64 };
        let std_error = integrand.unit * seen.hypot(UNCERTAIN_CORRECTION * correction.abs() + missed);
        (done, points, last_spread) = (points, 2 * points, spread);
        // As steps, the numbers of points come after the rules of both quadratures.
        let is_done =
            depth.reach(Refinement::Rule, done.max(2 * quadrature::STEPS)) && std_error <= tolerance;
        if done >= first_look && (is_done || points > MAX_POINTS || points as f64 > affordable) {
            let mut value = integrand.value(&rules);
            value.price = integrand.price(put);
            return Estimated { value, std_error };
        }
    }
}
