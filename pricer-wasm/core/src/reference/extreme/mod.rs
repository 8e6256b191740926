//! An option on the best or the worst of three or more lognormals.
//!
//! Each log return is cut into a shared part and the asset's own noise (`split`). Given the shared
//! parts the assets are independent, so the law of their extreme is a product of normal distribution
//! functions. It is smooth in every input, and gives all the Greeks (`integrand`). Sobol points sample
//! the shared parts.

mod integrand;
mod split;

use super::Estimated;
use super::blocks::{Sample, integrate};
use crate::contract::Payoff;
use crate::depth::{Answer, Refinement};
use crate::number::{Kernel, Lanes, widest};
use crate::paths::Aim;
use crate::problem::LognormalSum;
use integrand::Integrand;
use split::Split;

/// For the Greeks, every asset's own noise is at least this share of the largest standard deviation.
/// With less, the derivatives would be spikes that few points meet.
const LEAST_OWN_NOISE: f64 = 0.02;

/// The Greeks take at least this many points in each block.
const POINTS_FOR_GREEKS: usize = 256;

/// The share of [`LognormalSum::unseen_payoff`] that the error allows for where no point has been.
const MISSED_PAYOFF: f64 = 0.03;

/// The error of `f32` arithmetic and of cutting off the tails, in the integrand's unit.
const ROUNDING: f64 = 3e-7;

/// The factors hold an asset's correlations if its standard deviation is at least this share of the largest.
const LEAST_DEVIATION: f64 = 3e-5;

/// The price is the same with the Greeks and without.
pub fn extreme(terms: &LognormalSum, payoff: Payoff, aim: Aim, greeks: bool) -> Estimated {
    struct Integrate<'a>(&'a LognormalSum, Payoff, Aim<'a>, bool);

    impl Kernel for Integrate<'_> {
        type Output = Estimated;

        fn run<L: Lanes>(self, lanes: L) -> Estimated {
            let Self(terms, payoff, aim, greeks) = self;
            let mut split = Split::new(terms);
            let least = least_own_noises(terms, split.largest_deviation);
            let is_smooth = split.own.iter().zip(&least).all(|(own, least)| own >= least);
            let mut integrand = Integrand::new(lanes, terms, payoff, &split, greeks && is_smooth);
            let missed = MISSED_PAYOFF * terms.unseen_payoff(integrand.unit * split.largest_deviation);
            let (Answer { price, error }, mut sample) = integrate(
                aim.for_option(terms),
                Refinement::ExtremePoints,
                integrand.cost(),
                missed,
                &mut |scrambling, points| integrand.add(scrambling, points),
            );
            let rounding = if turns_on_a_lost_asset(terms, split.largest_deviation) { 0.3 } else { ROUNDING };
            let (std_error, points) = (error.hypot(rounding * integrand.unit), sample.points);
            if greeks && !is_smooth {
                split.own.iter_mut().zip(least).for_each(|(own, least)| *own = own.max(least));
                (integrand, sample) = (Integrand::new(lanes, terms, payoff, &split, true), Sample::default());
            }
            if greeks {
                sample.extend(points.max(POINTS_FOR_GREEKS), &mut |scrambling, points| {
                    integrand.add(scrambling, points)
                });
            }
            let mut value = integrand.greeks(sample.weight());
            value.price = price.clamp(0.0, terms.ceiling());
            Estimated { value, std_error }
        }
    }

    widest(Integrate(terms, payoff, aim, greeks))
}

/// Whether the option is a digital with an asset at the strike whose variance is lost in rounding beside the others'.
fn turns_on_a_lost_asset(terms: &LognormalSum, largest_deviation: f64) -> bool {
    let is_lost = |(amount, variance): (&f64, f64)| {
        variance < (LEAST_DEVIATION * largest_deviation).powi(2)
            && (amount / terms.strike).ln().powi(2) < 25.0 * variance
    };
    terms.payment.is_some() && terms.amounts.iter().zip(terms.variances()).any(is_lost)
}

/// Each asset's least own noise. A nearly certain asset gets less, where more would blur which side of the strike
/// it ends on.
fn least_own_noises(terms: &LognormalSum, largest_deviation: f64) -> Vec<f64> {
    let usual = LEAST_OWN_NOISE * largest_deviation;
    let least = |(amount, variance): (&f64, f64)| {
        (0.25 * (amount / terms.strike).ln().abs().max(variance.sqrt())).min(usual).max(0.05 * usual)
    };
    terms.amounts.iter().zip(terms.variances()).map(least).collect()
}
