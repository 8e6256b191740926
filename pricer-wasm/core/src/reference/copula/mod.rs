//! What smiles add to an option's value at flat volatilities.
//!
//! Both payoffs are taken on the same Sobol points, so only their difference is sampled. Each term's own
//! difference has a mean of zero, and is taken out at the flat option's delta. That also keeps put-call
//! parity exact.
//!
//! A part of the first factor, the *spread*, is integrated and not sampled: each point is taken at that distance to
//! either side, and the gain is taken as normal through those two. That rounds off the payoff's kink, so the price is
//! smooth in the spots. The bias falls as the fourth power of the spread.

mod derivatives;
mod digital;

use super::blocks::{Sample, integrate};
use super::{ByQuotes, Estimated, Factors};
use crate::contract::Payoff;
use crate::depth::{Answer, Refinement};
use crate::formula::Sensitivities;
use crate::market::Law;
use crate::number::approximate::{normal_tail, quick_exp};
use crate::number::{Float, Kernel, Lanes, Real, add_scaled, variance_along, widest};
use crate::paths::{Aim, Points};
use crate::problem::{Copula, MovedLaws};
use derivatives::Derivatives;
use std::ops::Range;

/// The first factor is drawn this much wider than it is, and weighted back, so that its tails count for little.
const WIDENING: f64 = 1.3;

/// The widest spread, and the [`crate::market::Law::unevenness`] at which the spread has fallen to zero.
const WIDEST_SPREAD: [f64; 2] = [0.35, 3.0];

/// The bias of a spread of 1 counts as a standard error of this share of the terms' risk times their unevenness.
const SPREAD_ERROR: f64 = 0.02;

/// The share of the standard error that the sampling of a call or a put may take.
const SAMPLING_SHARE: f64 = 0.85;

/// The share of the standard error that the spread's bias may take.
const SPREAD_SHARE: f64 = 0.2;

/// The Greeks take at least this many points in each block, and those of a digital twice as many.
const POINTS_FOR_GREEKS: usize = 512;

/// The share of [`crate::problem::LognormalSum::unseen_payoff`] that the error allows for where no point has been.
const MISSED_PAYOFF: f64 = 0.05;

/// The value with the laws, from the `flat` value without them, which must have its Greeks. `slack` is that of the
/// correlation matrix. For the Greeks, give the `moved` laws. The price is the same without them.
pub fn with_smiles(
    option: &Copula,
    flat: Estimated,
    slack: f64,
    aim: Aim,
    moved: Option<MovedLaws>,
) -> (Estimated, ByQuotes) {
    let (terms, n) = (option.terms, option.deviations.len());
    let factors = Factors::along_basket(terms, slack);
    let mut exposures = vec![0.0; n];
    option.payoff.write_slopes(&terms.amounts, option.powers, &mut exposures);
    exposures.iter_mut().zip(&terms.amounts).for_each(|(slope, amount)| *slope *= option.scale * amount);
    let largest = (0..n).fold(0.0, |most, at| (exposures[at] * option.deviations[at]).abs().max(most));
    let deviation =
        variance_along(&terms.covariance, &exposures).max(0.0).sqrt().max(0.1 * largest).max(1e-150);
    let (mut full_error, mut unevenness) = (f64::MIN_POSITIVE, 0f64);
    for (term, law) in option.laws.iter().enumerate() {
        let own = law.map_or(0.0, Law::unevenness);
        full_error += SPREAD_ERROR * (exposures[term] * option.deviations[term]).abs() * own;
        unevenness = unevenness.max(own);
    }
    // The leader of a best-of or a worst-of may change, so any term's unevenness may count in full.
    let full_error = if option.payoff.is_extreme() {
        full_error.max(SPREAD_ERROR * largest * unevenness)
    } else {
        full_error
    };
    let widest_spread = WIDEST_SPREAD[0] * (2.0 - 2.0 * unevenness / WIDEST_SPREAD[1]).clamp(0.0, 1.0);
    let spread = (SPREAD_SHARE * aim.error / full_error).sqrt().sqrt().min(widest_spread)
        * f64::from(terms.payment.is_none());
    let mut sampler = Sampler {
        option,
        spread,
        cash_deltas: &flat.value.cash_deltas,
        loadings: (0..n).flat_map(|term| factors.iter().map(move |factor| factor[term] as f32)).collect(),
        sequence: Points::new(factors.rank(), 0),
        derivatives: moved.map(|moved| Derivatives::new(option, moved, deviation)),
    };
    let mut sums = |scrambling, points| widest(Add(&mut sampler, scrambling, points));
    let (aim, cost) = (
        Aim {
            joins_steps: true,
            error: aim.error * if terms.payment.is_some() { 1.0 } else { SAMPLING_SHARE },
            ..aim
        },
        (n * (2 * n + 100)) as f64,
    );
    let missed = MISSED_PAYOFF * terms.unseen_payoff(deviation);
    let rising = || match factors.has_one_root(&terms.amounts) {
        true => Some((factors.clone(), 0.2 * missed)),
        false => Some((Factors::all_rising(terms, slack)?, missed)),
    };
    let (Answer { price, error }, mut sample) = match terms.payment.and_then(|_| rising()) {
        Some((ref factors, missed)) => {
            let sequence = &Points::new((factors.rank() - 1).max(1), 0);
            let mut sums =
                |scrambling, points| widest(digital::Add { option, factors, sequence, scrambling, points });
            let cost = 0.5 * cost * digital::LEVELS_PER_POINT as f64;
            (integrate(aim, Refinement::SmilePoints, cost, missed, &mut sums).0, Sample::default())
        }
        None => integrate(aim, Refinement::SmilePoints, cost, missed, &mut sums),
    };
    if moved.is_some() {
        sample.extend(POINTS_FOR_GREEKS * if terms.payment.is_some() { 2 } else { 1 }, &mut sums);
    }
    // A product's mean depends on its factors' laws, so only a sum keeps its bounds.
    let is_sum = option.payoff == Payoff::Arithmetic || n == 1 && option.payoff.is_extreme();
    let (low, high) = if is_sum { terms.price_range() } else { (0.0, terms.ceiling()) };
    let (price, std_error) = (
        (flat.value.price + price).max(low).min(high),
        error.hypot(flat.std_error).hypot(full_error * spread.powi(4)),
    );
    let Some(Derivatives { cash_deltas, cash_gammas, by_pair, by_deviation, .. }) = sampler.derivatives
    else {
        return (Estimated { value: Sensitivities::new(price, 0, false), std_error }, None);
    };
    let (mut value, share) = (Sensitivities { price, ..flat.value }, sample.weight().recip());
    let by_quotes = by_deviation.map(|by_deviation| {
        let mut matrix = value.by_covariance.clone();
        add_scaled(&mut matrix, share, &option.by_quotes(&by_pair, &by_deviation));
        matrix
    });
    add_scaled(&mut value.cash_deltas, share, &cash_deltas);
    add_scaled(&mut value.by_covariance, 0.5 * share, &cash_gammas);
    (Estimated { value, std_error }, Some(by_quotes))
}

struct Sampler<'a> {
    option: &'a Copula<'a>,
    spread: f64,
    cash_deltas: &'a [f64],
    /// The loadings on the factors, term after term.
    loadings: Vec<f32>,
    sequence: Points,
    derivatives: Option<Derivatives<'a>>,
}

/// Gives the weighted sum of the differences at some of one scrambling's points, and the sum of the weights.
struct Add<'a, 'b>(&'b mut Sampler<'a>, usize, Range<usize>);

impl Kernel for Add<'_, '_> {
    type Output = [f64; 2];

    fn run<L: Lanes>(self, lanes: L) -> [f64; 2] {
        let Self(
            Sampler { option, spread, cash_deltas, loadings, sequence, derivatives },
            scrambling,
            points,
        ) = self;
        let (terms, n, zero) = (option.terms, option.deviations.len(), lanes.wide(0.0));
        let mut normals = vec![lanes.narrow(0.0); loadings.len() / n];
        // Each term's normal log return, and its value with the laws and without.
        let [mut returns, mut with_laws, mut flat] = [(); 3].map(|()| vec![zero; n]);
        let mut totals = [zero; 2];
        for first in points.step_by(L::COUNT) {
            sequence.draw(lanes, first, scrambling, &mut normals);
            lanes.vectorize(
                #[inline(always)]
                || {
                    let lead = normals[0];
                    let weight = L::to_wide((lead * lead).times(0.5 * (1.0 - WIDENING * WIDENING)).exp());
                    let (sides, mut difference) = (if *spread > 0.0 { 2 } else { 1 }, zero);
                    normals[0] = lead.times(WIDENING * (1.0 - *spread * *spread).sqrt()).plus(-*spread);
                    for (term, row) in loadings.chunks_exact(normals.len()).enumerate() {
                        let mut normal = lanes.narrow(0.0);
                        for (&loading, &factor) in row.iter().zip(&normals) {
                            normal = factor.times_plus(lanes.narrow(loading), normal);
                        }
                        returns[term] = L::to_wide(normal);
                    }
                    // The gain with the laws and without, on each side.
                    let (mut gains, share) = ([[zero; 2]; 2], 1.0 / sides as f64);
                    for side in 0..sides {
                        for (term, (log_growth, normal)) in with_laws.iter_mut().zip(&mut returns).enumerate()
                        {
                            *normal = normal.plus(
                                2.0 * *spread * side as f64 * f64::from(loadings[term * normals.len()]),
                            );
                            *log_growth = option.log_growth(lanes, term, *normal);
                        }
                        for (term, (with_law, flat)) in with_laws.iter_mut().zip(&mut flat).enumerate() {
                            let own = quick_exp::<L>(*with_law);
                            let usual =
                                quick_exp::<L>(returns[term].plus(-0.5 * option.deviations[term].powi(2)));
                            difference = difference - (own - usual).times(share * cash_deltas[term]);
                            (*with_law, *flat) =
                                (own.times(terms.amounts[term]), usual.times(terms.amounts[term]));
                        }
                        for ((values, sign), gains) in
                            [(&with_laws, 1.0), (&flat, -1.0)].into_iter().zip(&mut gains)
                        {
                            let gain = option.level(values).plus(-terms.strike).times(terms.sign);
                            gains[side..].fill(gain);
                            if let Some(derivatives) = derivatives {
                                derivatives.add_lanes(
                                    L::COUNT,
                                    [&returns, values],
                                    gain,
                                    weight.times(sign * share),
                                );
                            }
                        }
                    }
                    for (&[one, other], sign) in gains.iter().zip([1.0, -1.0]) {
                        let (gain, deviation) = ((one + other).times(0.5), (one - other).abs().times(0.5));
                        let paid = terms.payment.map_or(gain, |payment| zero.plus(payment));
                        // Bachelier's time value of a normal gain.
                        let distance =
                            L::to_narrow((gain.abs() / deviation.plus(1e-300)).min(zero.plus(12.0)));
                        let (tail, gaussian) = normal_tail(distance);
                        let time_value =
                            L::to_wide(gaussian.times(0.398_942_280_401_432_7) - distance * tail);
                        difference = difference
                            + deviation.times_plus(time_value, zero.if_below(gain, paid, zero)).times(sign);
                    }
                    totals = [weight.times_plus(difference, totals[0]), totals[1] + weight];
                },
            );
        }
        totals.map(L::total)
    }
}
