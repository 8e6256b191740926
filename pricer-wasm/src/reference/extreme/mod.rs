//! An option on the best or the worst of three or more lognormals.
//!
//! Each log return is cut into a shared part and the asset's own noise (`split`). Given the shared
//! parts the assets are independent, so the law of their extreme is a product of normal distribution
//! functions. It is smooth in every input, and gives all the Greeks (`integrand`). Sobol points sample
//! the shared parts.

mod integrand;
mod split;

use super::points::{MAX_POINTS, Points, SCRAMBLINGS, mean_and_error};
use super::simulation::normals;
use super::{Effort, Estimated, Factors};
use crate::contract::Payoff;
use crate::number::{Kernel, Lanes, add_scaled, widest};
use crate::problem::LognormalSum;
use integrand::Integrand;
use split::Split;

/// For the Greeks, every asset's own noise is at least this share of the largest standard deviation.
/// With less, the derivatives would be spikes that few points meet.
const LEAST_OWN_NOISE: f64 = 0.02;

/// The Greeks take at least this many points in each scrambling.
const POINTS_FOR_GREEKS: usize = 256;

/// The payoff, in the integrand's unit, that the error allows for where no point has been.
const MISSED_PAYOFF: f64 = 0.03;

/// The error of `f32` arithmetic and of cutting off the tails, in that unit.
const ROUNDING: f64 = 3e-7;

/// Prices it to a standard error of `wanted`, if `effort` allows that. The price
/// is the same with the Greeks and without.
pub fn extreme(
    terms: &LognormalSum,
    payoff: Payoff,
    (wanted, effort): (f64, Effort),
    greeks: bool,
) -> Estimated {
    struct Integrate<'a>(&'a LognormalSum, Payoff, f64, Effort, bool);

    impl Kernel for Integrate<'_> {
        type Output = Estimated;

        fn run<L: Lanes>(self, lanes: L) -> Estimated {
            let Self(terms, payoff, wanted, effort, greeks) = self;
            let mut split = Split::new(terms);
            let least = LEAST_OWN_NOISE * split.largest_deviation;
            let is_smooth = split.own.iter().all(|&own| own >= least);
            let mut integrand = Integrand::new(lanes, terms, payoff, &split, greeks && is_smooth);
            let sequence = Points::new(integrand.dimensions(), 0);
            let affordable = effort.operations / (integrand.cost() * SCRAMBLINGS as f64);
            let missed = if terms.payment.is_some() { 10.0 } else { split.largest_deviation } * MISSED_PAYOFF;

            let (mut points, mut last_spread) = (effort.least_points.min(512) / 2, 0.0);
            let (price, std_error) = loop {
                let (price, spread) = mean_and_error(&integrand.prices(&sequence, points));
                // A spread that falls by more than half as the points double is more likely luck than progress.
                let unseen = integrand.unit * (missed / (SCRAMBLINGS * points) as f64 + ROUNDING);
                let std_error = spread.max(0.5 * last_spread).hypot(unseen);
                let is_spent = 2 * points > MAX_POINTS || 2.0 * points as f64 > affordable;
                if points >= effort.least_points.min(512) && (std_error <= wanted || is_spent) {
                    break (price, std_error);
                }
                (points, last_spread) = (2 * points, spread);
            };
            if greeks && !is_smooth {
                split.own.iter_mut().for_each(|own| *own = own.max(least));
                integrand = Integrand::new(lanes, terms, payoff, &split, true);
            }
            if greeks {
                integrand.prices(&sequence, points.max(POINTS_FOR_GREEKS));
            }
            let mut value = integrand.greeks();
            value.price = price.clamp(0.0, terms.payment.unwrap_or(f64::INFINITY));
            Estimated { value, std_error }
        }
    }

    widest(Integrate(terms, payoff, wanted, effort, greeks))
}

/// The price and its standard error by plain Monte Carlo, as an independent check.
pub fn extreme_by_monte_carlo(terms: &LognormalSum, payoff: Payoff, slack: f64, paths: u64) -> (f64, f64) {
    let (factors, variances, mut normals) =
        (Factors::of(&terms.covariance, slack), terms.variances(), normals());
    let centres: Vec<f64> =
        terms.amounts.iter().zip(variances).map(|(amount, variance)| amount.ln() - 0.5 * variance).collect();
    let (mut logs, mut total, mut squares, count) = (centres.clone(), 0.0, 0.0, paths.max(2) as f64);
    let unit = terms.payment.unwrap_or(payoff.level(&terms.amounts, &[]));
    for _ in 0..paths.max(2) {
        logs.copy_from_slice(&centres);
        factors.iter().for_each(|factor| add_scaled(&mut logs, normals.next().unwrap_or(0.0), factor));
        let gain = terms.sign * (payoff.level(&logs, &[]).exp() - terms.strike);
        let pays = if terms.payment.is_some() { f64::from(gain > 0.0) } else { gain.max(0.0) / unit };
        (total, squares) = (total + pays, squares + pays * pays);
    }
    // One path's worth is added, so that a sample with no exercise does not claim to be exact.
    let variance = (squares / count - (total / count).powi(2)).max(0.0) + 1.0 / count;
    (unit * total / count, unit * (variance / (count - 1.0)).sqrt())
}
