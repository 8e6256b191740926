//! What smiles add to an option's value at flat volatilities.
//!
//! Both payoffs are taken on the same Sobol points, so only their difference is sampled. Each term's own
//! difference has a mean of zero, and is taken out at the flat option's delta. That also keeps put-call
//! parity exact.

mod derivatives;

use derivatives::Derivatives;

use super::points::{Points, SCRAMBLINGS};
use super::{Aim, Factors};
use crate::market::Law;
use crate::number::{Float, Kernel, Lanes, Real, variance_along, widest};
use crate::problem::Copula;

/// The first factor is drawn this much wider than it is, and weighted back, so that its tails count for little.
const WIDENING: f64 = 1.3;

/// The Greeks take at least this many points in each scrambling.
const POINTS_FOR_GREEKS: usize = 512;

/// The difference, in standard deviations of the level, that the error allows for where no point has been.
const MISSED_PAYOFF: f64 = 0.05;

/// The value with the laws, less that without them.
pub struct Correction {
    /// Of the price.
    pub price: f64,
    /// Of that.
    pub std_error: f64,
    /// Of the Greeks, if they were asked for.
    pub derivatives: Option<Derivatives>,
}

/// `cash_deltas` are the flat option's, and `slack` is that of the correlation matrix. For the Greeks, give
/// a step in each smile's flat deviation, with each term's two `moved` laws. The price is the same without them.
pub fn correction(
    option: &Copula,
    cash_deltas: &[f64],
    slack: f64,
    aim: Aim,
    moved: Option<(f64, &[Option<[Law; 2]>])>,
) -> Correction {
    let (terms, n) = (option.terms, option.deviations.len());
    let factors = Factors::along_basket(terms, slack);
    let mut exposures = vec![0.0; n];
    option.payoff.write_slopes(&terms.amounts, option.powers, &mut exposures);
    exposures.iter_mut().zip(&terms.amounts).for_each(|(slope, amount)| *slope *= option.scale * amount);
    let largest = (0..n).fold(0.0, |most, at| (exposures[at] * option.deviations[at]).abs().max(most));
    let deviation =
        variance_along(&terms.covariance, &exposures).max(0.0).sqrt().max(0.1 * largest).max(1e-150);
    let mut sums = Sums {
        option,
        cash_deltas,
        sequence: Points::new(factors.rank().max(1), 0),
        factors,
        done: 0,
        totals: [[0.0; 2]; SCRAMBLINGS],
        derivatives: moved.map(|moved| derivatives::Sums::new(option, moved, deviation)),
    };
    let mut estimates = |points: usize| {
        widest(Extend(&mut sums, points));
        sums.totals.map(|[differences, weights]| differences / weights)
    };
    let missed = MISSED_PAYOFF * terms.payment.map_or(deviation, |payment| 10.0 * payment);
    let (price, std_error, points) = aim.integrate((n * (2 * n + 100)) as f64, missed, &mut estimates);
    if moved.is_some() {
        estimates(points.max(POINTS_FOR_GREEKS));
    }
    let weight: f64 = sums.totals.iter().map(|[_, weights]| weights).sum();
    Correction { price, std_error, derivatives: sums.derivatives.map(|sums| sums.mean(weight)) }
}

struct Sums<'a> {
    option: &'a Copula<'a>,
    cash_deltas: &'a [f64],
    factors: Factors,
    sequence: Points,
    /// The points taken in each scrambling, and each one's weighted sum of differences and sum of weights.
    done: usize,
    totals: [[f64; 2]; SCRAMBLINGS],
    derivatives: Option<derivatives::Sums<'a>>,
}

/// Takes each scrambling on to a number of points.
struct Extend<'a, 'b>(&'b mut Sums<'a>, usize);

impl Kernel for Extend<'_, '_> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let (Self(sums, points), zero) = (self, lanes.wide(0.0));
        let (option, n) = (sums.option, sums.option.deviations.len());
        let (mut normals, mut returns) = (vec![zero; sums.factors.rank().max(1)], vec![zero; n]);
        // For each lane: the normal log returns, then the terms' values with the laws, then without.
        let mut rows = vec![0.0; L::COUNT * 3 * n];
        for scrambling in 0..SCRAMBLINGS {
            for first in (sums.done..points).step_by(L::COUNT) {
                sums.sequence.draw(lanes, first, scrambling, &mut normals);
                let (weight, hedge) = lanes.vectorize(
                    #[inline(always)]
                    || {
                        let weight = (normals[0] * normals[0]).times(0.5 * (1.0 - WIDENING * WIDENING)).exp();
                        normals[0] = normals[0].times(WIDENING);
                        returns.fill(zero);
                        for (loadings, normal) in sums.factors.iter().zip(&normals) {
                            for (total, &loading) in returns.iter_mut().zip(loadings) {
                                *total = normal.times_plus(lanes.wide(loading), *total);
                            }
                        }
                        let mut hedge = zero;
                        for (term, normal) in returns.iter().enumerate() {
                            let own = lanes.gather(|lane| option.log_growth(term, normal.lane(lane))).exp();
                            let flat = normal.plus(-0.5 * option.deviations[term].powi(2)).exp();
                            hedge = hedge + (own - flat).times(sums.cash_deltas[term]);
                            let amount = option.terms.amounts[term];
                            for (lane, row) in rows.chunks_exact_mut(3 * n).enumerate() {
                                row[term] = normal.lane(lane);
                                (row[n + term], row[2 * n + term]) =
                                    (amount * own.lane(lane), amount * flat.lane(lane));
                            }
                        }
                        (weight, hedge)
                    },
                );
                for (lane, row) in rows.chunks_exact(3 * n).enumerate() {
                    sums.add(scrambling, row, weight.lane(lane), hedge.lane(lane));
                }
            }
        }
        sums.done = points;
    }
}

impl Sums<'_> {
    fn add(&mut self, scrambling: usize, row: &[f64], weight: f64, hedge: f64) {
        let (terms, n, mut difference) = (self.option.terms, row.len() / 3, -hedge);
        for (values, side) in row[n..].chunks_exact(n).zip([1.0, -1.0]) {
            let gain = terms.sign * (self.option.level(values) - terms.strike);
            if gain > 0.0 {
                difference += side * terms.payment.unwrap_or(gain);
            }
            if let Some(derivatives) = &mut self.derivatives {
                derivatives.add(&row[..n], values, gain, side * weight);
            }
        }
        self.totals[scrambling][0] += weight * difference;
        self.totals[scrambling][1] += weight;
    }
}
