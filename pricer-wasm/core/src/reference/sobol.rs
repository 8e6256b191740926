//! Quasi-Monte Carlo integration, for any number of assets.

use super::conditional::Conditional;
use super::control::corrected_means;
use super::{Estimated, quadrature};
use crate::depth::Refinement;
use crate::formula::Sensitivities;
use crate::number::Lanes;
use crate::paths::{Aim, Points, SCRAMBLINGS, mean_and_error};

/// The share of the controls' correction that counts as error. Where no point has reached their far
/// tail, all scramblings are corrected too much alike, which their spread cannot show.
const UNCERTAIN_CORRECTION: f64 = 0.2;

/// If some assets fall as the first factor rises, the put may pay only in a region that no point has
/// met. This is its payoff there, in the integrand's unit, that the error allows for.
const MISSED_PAYOFF: f64 = 2e-3;

/// Doubles the points until the standard error is within the `aim`, or its effort's operations would be passed.
pub fn integrate<L: Lanes>(integrand: &mut Conditional<L>, aim: Aim) -> Estimated {
    let cost = integrand.cost();
    let aim =
        Aim { least_points: aim.least_points.min(if aim.affordable(cost) < 512 { 64 } else { 512 }), ..aim };
    let sequence = Points::new(integrand.normals.len(), 0);
    let mut point = vec![integrand.lanes.narrow(0.0); integrand.normals.len()];
    let (mut rules, mut done) = (vec![integrand.no_sums(); SCRAMBLINGS], 0);
    // Sobol points are the step after the rules of both quadratures.
    aim.depth.reach(Refinement::Rule, 2 * quadrature::STEPS);
    let answer = aim.double(Refinement::SumPoints, cost, &mut |points| {
        for (scrambling, sums) in rules.iter_mut().enumerate() {
            for first in (done..points).step_by(L::COUNT) {
                sequence.draw(integrand.lanes, first, scrambling, &mut point);
                integrand.add_sampled(&point, sums);
            }
        }
        done = points;
        let (puts, correction) =
            corrected_means::<L>(&rules.iter().map(|sums| &sums.moments).collect::<Vec<_>>());
        let (put, spread) = mean_and_error(&puts);
        let missed = if integrand.has_one_root { 0.0 } else { MISSED_PAYOFF / (SCRAMBLINGS * points) as f64 };
        let unseen = UNCERTAIN_CORRECTION * correction.abs() + missed;
        let [put, spread, unseen] = [put, spread, unseen].map(|share| integrand.unit * share);
        [integrand.option.price_from_put(put), spread, unseen]
    });
    Estimated {
        value: Sensitivities { price: answer.price, ..integrand.take_value(&rules) },
        std_error: answer.error,
    }
}
