//! An option on the best or the worst of three or more lognormals.
//!
//! Each log return is cut into a shared part and the asset's own noise (`split`). Given the shared
//! parts the assets are independent, so the law of their extreme is a product of normal distribution
//! functions. It is smooth in every input, and gives all the Greeks (`integrand`). Sobol points sample
//! the shared parts.

mod integrand;
mod split;

use super::points::Points;
use super::{Aim, Estimated};
use crate::contract::Payoff;
use crate::number::{Kernel, Lanes, widest};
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

/// The price is the same with the Greeks and without.
pub fn extreme(terms: &LognormalSum, payoff: Payoff, aim: Aim, greeks: bool) -> Estimated {
    struct Integrate<'a>(&'a LognormalSum, Payoff, Aim, bool);

    impl Kernel for Integrate<'_> {
        type Output = Estimated;

        fn run<L: Lanes>(self, lanes: L) -> Estimated {
            let Self(terms, payoff, aim, greeks) = self;
            let mut split = Split::new(terms);
            let least = least_own_noises(terms, split.largest_deviation);
            let is_smooth = split.own.iter().zip(&least).all(|(own, least)| own >= least);
            let mut integrand = Integrand::new(lanes, terms, payoff, &split, greeks && is_smooth);
            let sequence = Points::new(integrand.dimensions(), 0);
            let missed = MISSED_PAYOFF
                * integrand.unit
                * if terms.payment.is_some() { 10.0 } else { split.largest_deviation };
            let (price, error, points) =
                aim.integrate(integrand.cost(), missed, &mut |points| integrand.prices(&sequence, points));
            let std_error = error.hypot(ROUNDING * integrand.unit);
            if greeks && !is_smooth {
                split.own.iter_mut().zip(least).for_each(|(own, least)| *own = own.max(least));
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

    widest(Integrate(terms, payoff, aim, greeks))
}

/// A nearly certain asset gets less where more would blur which side of the strike it ends on.
fn least_own_noises(terms: &LognormalSum, largest_deviation: f64) -> Vec<f64> {
    let usual = LEAST_OWN_NOISE * largest_deviation;
    let least = |(amount, variance): (&f64, f64)| {
        (0.25 * (amount / terms.strike).ln().abs().max(variance.sqrt())).min(usual).max(0.05 * usual)
    };
    terms.amounts.iter().zip(terms.variances()).map(least).collect()
}
