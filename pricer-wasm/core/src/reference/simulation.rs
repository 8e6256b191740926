//! Plain Monte Carlo: no smoothing, no control variate, and pseudo-random points. It is the check on the other
//! methods, so it takes neither a price nor a Greek from them.

use super::{ByQuotes, Estimated, Factors, within_bounds};
use crate::contract::Payoff;
use crate::formula::Sensitivities;
use crate::number::{Float, Single, add_scaled, dot, variance_along};
use crate::problem::{Copula, LognormalSum, MovedLaws};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Marsaglia's polar method, which shares nothing with the Sobol pricer and needs no table.
pub(super) fn normals(seed: u64) -> impl Iterator<Item = f64> {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    let pair = move || {
        let point = [(); 2].map(|()| 2.0 * random.random::<f64>() - 1.0);
        let radius = dot(&point, &point);
        (0.0 < radius && radius < 1.0).then(|| point.map(|x| x * (-2.0 * radius.ln() / radius).sqrt()))
    };
    std::iter::repeat_with(pair).flatten().flatten()
}

/// Prices an option whose level has no empty side. `slack` is that of its correlation matrix. For the Greeks,
/// give the `moved` laws, of which an option without smiles has none.
///
/// For a sum it averages the put, which for a basket is bounded, and the call follows by parity. Deltas are
/// pathwise. Second derivatives, and a digital's deltas, smooth the payoff with a Gaussian kernel, and
/// so are slightly biased.
pub fn monte_carlo(
    option: &Copula,
    slack: f64,
    paths: u64,
    moved: Option<MovedLaws>,
) -> (Estimated, ByQuotes) {
    let LognormalSum { sign, strike, ref amounts, ref covariance, payment } = *option.terms;
    let (n, factors, count) = (amounts.len(), Factors::of(covariance, slack), paths.max(2) as f64);
    let is_sum = option.payoff == Payoff::Arithmetic;
    let (scale, relative_variance) = match is_sum {
        true => (option.terms.sides().short, variance_along(covariance, &option.terms.shares())),
        false => {
            let mut slopes = vec![0.0; n];
            option.payoff.write_slopes(amounts, option.powers, &mut slopes);
            let level = option.payoff.level(amounts, option.powers);
            slopes.iter_mut().zip(amounts).for_each(|(slope, amount)| *slope *= amount / level);
            let least = if option.payoff.is_extreme() { 0.1 * option.terms.largest_variance() } else { 0.0 };
            (option.level(amounts), variance_along(covariance, &slopes).max(least))
        }
    };
    // The kernel narrows more slowly where its slope is needed too.
    let order = if payment.is_some() { 7.0 } else { 5.0 };
    let width = relative_variance.clamp(1e-8, 1.0).sqrt() * (-count.ln() / order).exp();
    let mut sums = moved.map(|moved| GreekSums::new(option, moved, width));

    let (sampled_sign, unit) = (if is_sum { -1.0 } else { sign }, payment.unwrap_or(scale));
    let (mut normals, mut returns, mut values) = (normals(0), vec![0.0; n], vec![0.0; n]);
    let (mut total, mut squares) = (0.0, 0.0);
    for _ in 0..paths.max(2) {
        returns.fill(0.0);
        factors.iter().for_each(|factor| add_scaled(&mut returns, normals.next().unwrap_or(0.0), factor));
        for (term, value) in values.iter_mut().enumerate() {
            *value = amounts[term] * option.log_growth(Single, term, returns[term]).exp();
        }
        let gain = sampled_sign * (option.level(&values) - strike) / scale;
        let (exercised, density) =
            (f64::from(gain > 0.0), if sums.is_some() { kernel(gain, width) } else { 0.0 });
        // The payoff in its unit, and its first two derivatives in the gain.
        let [pays, slope, curvature] = match payment {
            None => [gain.max(0.0), exercised, density],
            Some(_) => [exercised, density, -density * gain / width.powi(2)],
        };
        (total, squares) = (total + pays, squares + pays * pays);
        if let Some(sums) = sums.as_mut().filter(|_| slope != 0.0 || curvature != 0.0) {
            sums.add(&returns, &values, scale, [sampled_sign * slope, curvature]);
        }
    }

    // One path's worth is added, so that a sample with no exercise does not claim to be exact.
    let one_path = if payment.is_some() || !is_sum { 1.0 } else { width };
    let variance = (squares / count - (total / count).powi(2)).max(0.0) + one_path.powi(2) / count;
    let by_parity = sampled_sign != sign;
    let factor = unit / count * if by_parity && payment.is_some() { -1.0 } else { 1.0 };
    let scaled = |sums: Vec<f64>| Vec::from_iter(sums.into_iter().map(|sum| factor * sum));
    let [cash_deltas, by_covariance, by_pair, parallel, proportional] =
        sums.map(GreekSums::totals).unwrap_or_default().map(scaled);
    let mut value = Sensitivities { price: factor * total, cash_deltas, by_covariance };
    if by_parity {
        value.price = option.terms.price_from_put(unit / count * total);
        add_scaled(&mut value.cash_deltas, f64::from(payment.is_none()), amounts);
    }
    let estimated = Estimated { value, std_error: unit * (variance / (count - 1.0)).sqrt() };
    let estimated = if is_sum { within_bounds(option.terms, estimated) } else { estimated };
    (estimated, moved.map(|_| [parallel, proportional].map(|own| option.by_quotes(&by_pair, &own))))
}

/// The Gaussian density of this `width`, cut off in its tails.
fn kernel(distance: f64, width: f64) -> f64 {
    if distance.abs() < 5.0 * width { (distance / width).normal_pdf() / width } else { 0.0 }
}

/// The sums over the paths of the payoff's derivatives.
struct GreekSums<'a> {
    option: &'a Copula<'a>,
    moved: MovedLaws<'a>,
    /// The width of the kernel, as a share of the level.
    width: f64,
    cash_deltas: Vec<f64>,
    by_covariance: Vec<f64>,
    by_pair: Vec<f64>,
    by_deviation: [Vec<f64>; 2],
    /// On the present path, the level's derivative in each term's logarithm.
    exposures: Vec<f64>,
    /// On the present path, the derivative of each term's logarithm in its normal log return.
    steepness: Vec<f64>,
}

impl<'a> GreekSums<'a> {
    fn new(option: &'a Copula<'a>, moved: MovedLaws<'a>, width: f64) -> Self {
        let n = option.deviations.len();
        let [cash_deltas, parallel, proportional, exposures] = [(); 4].map(|()| vec![0.0; n]);
        let [by_covariance, by_pair] = [(); 2].map(|()| vec![0.0; n * n]);
        let (by_deviation, steepness) = ([parallel, proportional], vec![1.0; n]);
        Self { option, moved, width, cash_deltas, by_covariance, by_pair, by_deviation, exposures, steepness }
    }

    /// Adds a path with these normal log `returns` and `values` of the terms. The payoff has this `slope` and
    /// `curvature` in the level over `scale`.
    fn add(&mut self, returns: &[f64], values: &[f64], scale: f64, [slope, curvature]: [f64; 2]) {
        let (option, n) = (self.option, values.len());
        option.payoff.write_slopes(values, option.powers, &mut self.exposures);
        self.exposures
            .iter_mut()
            .zip(values)
            .for_each(|(slope, value)| *slope *= option.scale * value / scale);
        add_scaled(&mut self.cash_deltas, slope, &self.exposures);
        for (term, moved) in self.moved.laws.iter().enumerate() {
            let (Some(law), Some(moved)) = (option.laws[term], moved) else { continue };
            let z = returns[term] / option.deviations[term];
            let [log_growth, by_z] = law.at(z);
            self.steepness[term] = by_z / option.deviations[term];
            for (total, moved) in self.by_deviation.iter_mut().zip(moved) {
                total[term] += slope * self.exposures[term] * (moved.at(z)[0] - log_growth) / self.moved.step;
            }
        }
        self.add_square(curvature);
        match option.payoff {
            Payoff::Arithmetic => {}
            // A product's second derivatives are those of an exponential in the logarithms, less its first ones.
            Payoff::Geometric => {
                self.add_square(slope * scale / option.level(values));
                for term in 0..n {
                    self.by_covariance[term * (n + 1)] -= 0.5 * slope * self.exposures[term];
                    self.by_pair[term * (n + 1)] -= slope * self.exposures[term];
                }
            }
            // The level has a kink where another term meets the leader.
            Payoff::BestOf | Payoff::WorstOf => {
                let leader = option.payoff.leader(values);
                let gap = |term: usize| (values[term] / values[leader]).ln().abs();
                let others = (0..n).filter(|&term| term != leader);
                let Some(second) = others.min_by(|&a, &b| gap(a).total_cmp(&gap(b))) else { return };
                let level = (values[leader] * values[second]).sqrt() / scale;
                (self.exposures[leader], self.exposures[second]) = (1.0, -1.0);
                self.add_square(-option.payoff.direction() * slope * level * kernel(gap(second), self.width));
            }
        }
    }

    /// Adds `factor` times the product of each two exposures to the second derivatives.
    fn add_square(&mut self, factor: f64) {
        let n = self.exposures.len();
        for term in (0..n).filter(|&term| factor * self.exposures[term] != 0.0) {
            let own = factor * self.exposures[term];
            add_scaled(&mut self.by_covariance[term * n..], 0.5 * own, &self.exposures);
            for other in (0..n).filter(|_| !self.moved.laws.is_empty()) {
                self.by_pair[term * n + other] +=
                    own * self.steepness[term] * self.exposures[other] * self.steepness[other];
            }
        }
    }

    fn totals(self) -> [Vec<f64>; 5] {
        let [parallel, proportional] = self.by_deviation;
        [self.cash_deltas, self.by_covariance, self.by_pair, parallel, proportional]
    }
}
