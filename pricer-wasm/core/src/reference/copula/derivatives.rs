//! The payoff's derivatives at each point. Its kinks and steps are smoothed by a Gaussian kernel, whose
//! bias is nearly the same with the laws and without, and so mostly cancels.

use crate::contract::Payoff;
use crate::number::{Float, add_scaled};
use crate::problem::{Copula, MovedLaws};

/// The kernel's width, in standard deviations of the level.
const BANDWIDTH: f64 = 0.15;

/// Weighted sums of the derivatives with the laws, less those without. A matrix is row after row.
pub struct Derivatives<'a> {
    option: &'a Copula<'a>,
    moved: MovedLaws<'a>,
    bandwidth: f64,
    /// The derivative in the logarithm of each term's mean.
    pub cash_deltas: Vec<f64>,
    /// The second derivatives in the means, times those means.
    pub cash_gammas: Vec<f64>,
    /// Twice the derivative in the covariance of two normals, if the laws stay as they are.
    pub by_pair: Vec<f64>,
    /// The derivative in each smile's flat deviation, as its quotes move in parallel, and as they move in proportion.
    pub by_deviation: [Vec<f64>; 2],

    /// The level's derivative in each term's logarithm.
    exposures: Vec<f64>,
    /// The derivative of each term's logarithm in its normal log return.
    slopes: Vec<f64>,
    row: Vec<f64>,
}

impl<'a> Derivatives<'a> {
    pub fn new(option: &'a Copula<'a>, moved: MovedLaws<'a>, deviation: f64) -> Self {
        let (list, matrix) = (vec![0.0; option.deviations.len()], vec![0.0; option.terms.covariance.len()]);
        let [cash_deltas, parallel, proportional, exposures, slopes, row] = [(); 6].map(|()| list.clone());
        let (cash_gammas, by_pair, by_deviation) = (matrix.clone(), matrix, [parallel, proportional]);
        let bandwidth = BANDWIDTH * deviation;
        Self {
            option,
            moved,
            bandwidth,
            cash_deltas,
            cash_gammas,
            by_pair,
            by_deviation,
            exposures,
            slopes,
            row,
        }
    }

    /// Adds the point in each of `count` lanes.
    #[inline(never)]
    pub fn add_lanes<T: Float>(&mut self, count: usize, lists: [&[T]; 2], gain: T, weight: T) {
        let mut point = vec![0.0; 2 * self.row.len()];
        for lane in 0..count {
            for (slot, value) in point.iter_mut().zip(lists.into_iter().flatten()) {
                *slot = value.lane(lane);
            }
            let (returns, values) = point.split_at(self.row.len());
            self.add(returns, values, gain.lane(lane), weight.lane(lane));
        }
    }

    /// Adds a point with these normal log `returns`, at which the terms have these `values`. A negative
    /// `weight` is for the payoff without the laws.
    fn add(&mut self, returns: &[f64], values: &[f64], gain: f64, weight: f64) {
        let (Copula { terms, payoff, powers, deviations, laws, scale }, n) = (self.option, values.len());
        let density = self.kernel(gain);
        let [first, second] = match terms.payment {
            None => [f64::from(gain > 0.0), density],
            Some(payment) => [payment * density, -payment * density * gain / self.bandwidth.powi(2)],
        };
        let [first, second] = [terms.sign * weight * first, weight * second];
        if first == 0.0 && second == 0.0 {
            return;
        }
        payoff.write_slopes(values, powers, &mut self.exposures);
        for term in 0..n {
            self.exposures[term] *= scale * values[term];
            self.cash_deltas[term] += first * self.exposures[term];
            self.slopes[term] = 1.0;
            let (Some(law), Some(moved)) = (laws[term], &self.moved.laws[term]) else { continue };
            let z = returns[term] / deviations[term];
            let [log_growth, slope] = law.at(z);
            for (total, moved) in self.by_deviation.iter_mut().zip(moved) {
                let speed = if weight > 0.0 {
                    (moved.at(z)[0] - log_growth) / self.moved.step
                } else {
                    z - deviations[term]
                };
                total[term] += first * self.exposures[term] * speed;
            }
            if weight > 0.0 {
                self.slopes[term] = slope / deviations[term];
            }
        }
        self.add_square(second);
        match payoff {
            Payoff::Arithmetic => {}
            Payoff::Geometric => {
                self.add_square(first / self.option.level(values));
                (0..n).for_each(|term| self.cash_gammas[term * (n + 1)] -= first * self.exposures[term]);
                (0..n).for_each(|term| self.by_pair[term * (n + 1)] -= first * self.exposures[term]);
            }
            // The level has a kink where the leader changes.
            Payoff::BestOf | Payoff::WorstOf => {
                let leader = payoff.leader(values);
                self.row.copy_from_slice(values);
                self.row[leader] = payoff.direction() * f64::MAX;
                let second = payoff.leader(&self.row);
                self.exposures[second] -= values[second];
                self.add_square(-payoff.direction() * first * self.kernel(values[leader] - self.row[second]));
            }
        }
    }

    fn kernel(&self, distance: f64) -> f64 {
        if distance.abs() < 4.5 * self.bandwidth {
            (distance / self.bandwidth).normal_pdf() / self.bandwidth
        } else {
            0.0
        }
    }

    /// Adds `factor` times the product of each two exposures.
    fn add_square(&mut self, factor: f64) {
        let n = self.exposures.len();
        for (tilted, (exposure, slope)) in self.row.iter_mut().zip(self.exposures.iter().zip(&self.slopes)) {
            *tilted = exposure * slope;
        }
        for term in (0..n).filter(|&term| factor * self.exposures[term] != 0.0) {
            add_scaled(&mut self.cash_gammas[term * n..], factor * self.exposures[term], &self.exposures);
            add_scaled(&mut self.by_pair[term * n..], factor * self.row[term], &self.row);
        }
    }
}
