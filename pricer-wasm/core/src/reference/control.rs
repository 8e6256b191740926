//! Control variates for the smoothed payoff.
//!
//! Where the payoff has its kink, the basket is its mean times `1 + x`, and the smoothed payoff is
//! nearly quadratic in `x`. But in a volatile basket `x` has a heavy tail, which the bounded put
//! does not follow. So the controls are sums like `x` over lower powers of the holdings, and their
//! squares. All their means are known, and a regression over all points gives their slopes.

use crate::number::{Float, Lanes, Real, add_scaled, dot};
use crate::problem::LognormalSum;

/// The largest log variance of one term. Past it, a sample misses too much of the term's square.
const LARGEST_VARIANCE: f64 = 0.3;

/// The sum, the sum at half the power, the squares of both, and the sum weighted by `loading - s`.
const CONTROLS: usize = 5;

/// A point's observations: 1, the controls less their means, and the smoothed payoff.
const COLUMNS: usize = CONTROLS + 2;

/// The sums of products of two observations. Only the upper triangle is kept.
pub type Moments<T> = [[T; COLUMNS]; COLUMNS];

/// One asset's part in the sums. With `e` its log return off the first factor, `g = exp(power e / 2)`.
struct Term {
    power: f64,
    /// The weight of `g²`, of `g`, and of `g²` in the last control.
    weights: [f64; 3],
}

pub struct Controls {
    terms: Vec<Term>,
    /// The means of the three sums.
    means: [f64; 3],
    /// The variances of the first two sums; `None` if they are not known exactly.
    variances: Option<[f64; 2]>,
}

impl Controls {
    /// `lead` is the first factor's loadings, and `rest` each asset's variance off that factor.
    pub fn new(option: &LognormalSum, lead: &[f64], rest: &[f64], slack: f64) -> Self {
        let (n, sides, shares) = (lead.len(), option.sides(), option.shares());
        let deviation = dot(&shares, lead);
        let drift: f64 = shares.iter().zip(lead).map(|(share, loading)| 0.5 * share.abs() * loading).sum();
        let kink = ((sides.short / sides.long).ln() / deviation.max(1e-100) + drift).clamp(-3.0, 3.0);
        let at_kink = |i: usize| option.amounts[i] * (lead[i] * (kink - 0.5 * lead[i])).exp();
        let basket: f64 = (0..n).map(|i| at_kink(i).abs()).sum();
        let powers: Vec<f64> =
            rest.iter().map(|variance| (LARGEST_VARIANCE / variance).sqrt().min(1.0)).collect();
        let weights: Vec<f64> = (0..n).map(|i| at_kink(i) / basket / powers[i]).collect();
        let term = |i: usize| {
            let variance = powers[i] * powers[i] * rest[i];
            let [whole, half] = [0.5, 0.125].map(|share| weights[i] * (-share * variance).exp());
            Term { power: powers[i], weights: [whole, half, whole * (lead[i] - deviation)] }
        };

        let mut variances = [0.0; 2];
        for i in 0..n {
            // No factor is spent on an asset that is not held, so its variance is not tamed.
            for j in (0..=i).filter(|&j| weights[i] * weights[j] != 0.0) {
                let covariance = powers[i] * powers[j] * (option.covariance[i * n + j] - lead[i] * lead[j]);
                let (both, half) = (weights[i] * weights[j], (0.25 * covariance).exp_m1());
                let both = if i == j { both } else { 2.0 * both };
                // (1 + half)⁴ - 1, with no cancellation.
                variances[0] += both * half * (half + 2.0) * (half * (half + 2.0) + 2.0);
                variances[1] += both * half;
            }
        }
        let total: f64 = weights.iter().sum();
        Self {
            terms: (0..n).map(term).collect(),
            means: [total, total, dot(&weights, lead) - total * deviation],
            // The factors of a matrix that rounding has made indefinite do not multiply back to it exactly.
            variances: (slack == 0.0).then_some(variances),
        }
    }

    /// Adds one point per lane, given its log `returns` off the first factor and its payoff.
    #[inline(always)]
    pub fn add<T: Float>(&self, moments: &mut Moments<T>, returns: &[T], payoff: T) {
        let zero = payoff.constant(0.0);
        let [mut whole, mut half, mut sloped] =
            [zero.plus(-self.means[0]), zero.plus(-self.means[1]), zero.plus(-self.means[2])];
        for (term, log_return) in self.terms.iter().zip(returns) {
            let root = log_return.times(0.5 * term.power).exp();
            whole = (root * root).times_plus(zero.constant(term.weights[0]), whole);
            half = root.times_plus(zero.constant(term.weights[1]), half);
            sloped = (root * root).times_plus(zero.constant(term.weights[2]), sloped);
        }
        let [first, second] = match self.variances {
            Some([first, second]) => [(whole * whole).plus(-first), (half * half).plus(-second)],
            None => [zero; 2],
        };
        let point = [zero.plus(1.0), whole, half, first, second, sloped, payoff];
        for (i, row) in moments.iter_mut().enumerate() {
            for j in i..COLUMNS {
                row[j] = point[i].times_plus(point[j], row[j]);
            }
        }
    }
}

/// Sums over no points.
pub fn no_moments<T: Real>(zero: T) -> Moments<T> {
    [[zero; COLUMNS]; COLUMNS]
}

/// Each rule's mean payoff less what its controls explain, and the mean of that correction.
///
/// A rule's slopes come from the other rules' points alone: with its own among them, few points
/// would give a biased mean and too small a spread.
pub fn corrected_means<L: Lanes>(rules: &[&Moments<L::Wide>]) -> (Vec<f64>, f64) {
    let total = |sum: &L::Wide| L::total(*sum);
    let rules: Vec<Moments<f64>> =
        rules.iter().map(|rule| rule.each_ref().map(|row| row.each_ref().map(total))).collect();
    let mut pooled = no_moments(0.0);
    rules.iter().for_each(|rule| add_scaled(pooled.as_flattened_mut(), 1.0, rule.as_flattened()));
    let mean = |rule: &Moments<f64>| {
        let mut others = pooled;
        add_scaled(others.as_flattened_mut(), -1.0, rule.as_flattened());
        let [count, sums @ .., payoff] = rule[0];
        (payoff - dot(&sums, &regression(others)[1..])) / count
    };
    let means: Vec<f64> = rules.iter().map(mean).collect();
    let correction = pooled[0][COLUMNS - 1] / pooled[0][0] - means.iter().sum::<f64>() / means.len() as f64;
    (means, correction)
}

/// The least-squares slopes of the last observation on the others, by Gaussian elimination. A
/// control that the earlier ones already explain, or that is not finite, gets a slope of zero.
fn regression(mut moments: Moments<f64>) -> [f64; COLUMNS - 1] {
    let squares: [f64; COLUMNS] = std::array::from_fn(|i| moments[i][i]);
    let is_new = |moments: &Moments<f64>, i: usize| moments[i][i] > 1e-9 * squares[i] && squares[i] > 1e-24;
    for pivot in 0..COLUMNS - 1 {
        let row = moments[pivot];
        if is_new(&moments, pivot) {
            for i in pivot + 1..COLUMNS {
                (i..COLUMNS).for_each(|j| moments[i][j] -= row[i] / row[pivot] * row[j]);
            }
        }
    }
    let mut slopes = [0.0; COLUMNS - 1];
    for i in (0..COLUMNS - 1).rev().filter(|&i| is_new(&moments, i)) {
        slopes[i] = (moments[i][COLUMNS - 1] - dot(&moments[i][..COLUMNS - 1], &slopes)) / moments[i][i];
    }
    slopes
}
