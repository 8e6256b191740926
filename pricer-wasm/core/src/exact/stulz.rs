//! An option on the better or the worse of two lognormals (Stulz 1982).

use super::bivariate::bivariate_cdf;
use crate::formula::Sensitivities;
use crate::number::Float;
use crate::problem::LognormalSum;

/// So many standard deviations make an event certain.
const FAR: f64 = 40.0;

/// The event that two normals are both above zero.
struct Both {
    chance: f64,
    /// The chance's derivative in each mean.
    slopes: [f64; 2],
    /// The second derivative in each term's mean.
    curvatures: [f64; 2],
    /// The mixed derivative in both terms' means.
    density: f64,
}

impl Both {
    /// A normal with no variance has no derivatives. If it is zero, it counts half.
    fn new(means: [f64; 2], variances: [f64; 2], covariance: f64) -> Self {
        let per = variances.map(|variance| if variance > 1e-28 { 1.0 / variance.sqrt() } else { 0.0 });
        let z = [0, 1].map(|i| (means[i] * if per[i] > 0.0 { per[i] } else { 1e20 }).clamp(-FAR, FAR));
        let correlation = (covariance * per[0] * per[1]).clamp(-1.0, 1.0);
        let root = (1.0 - correlation * correlation).sqrt();
        // Where each normal stands, if the other is zero.
        let given = [0, 1].map(|i| (z[1 - i] - correlation * z[i]) / root.max(1e-7));
        let slopes = [0, 1].map(|i| per[i] * z[i].normal_pdf() * given[i].normal_cdf());
        let standard = if root > 1e-7 { z[0].normal_pdf() * given[0].normal_pdf() / root } else { 0.0 };
        Self {
            chance: bivariate_cdf(z[0], z[1], correlation),
            slopes,
            curvatures: [0, 1].map(|i| -per[i] * (z[i] * slopes[i] + per[i] * correlation * standard)),
            density: per[0] * per[1] * standard,
        }
    }
}

/// `direction` is that of [`crate::contract::Payoff::direction`].
pub fn value(terms: &LognormalSum, direction: f64, greeks: bool) -> Sensitivities {
    let LognormalSum { sign, strike, ref amounts, ref covariance, payment } = *terms;
    let (variances, between) = ([covariance[0], covariance[3]], covariance[1]);
    let log_moneyness = [0, 1].map(|i| (amounts[i] / strike).ln());
    // The event that both assets end above the strike, for worst-of; or below it, for best-of.
    let beyond =
        Both::new([0, 1].map(|i| direction * (log_moneyness[i] - 0.5 * variances[i])), variances, between);
    let side = sign * direction;
    let exercised = if side > 0.0 { beyond.chance } else { 1.0 - beyond.chance };

    let mut value = Sensitivities::new(0.0, 2, true);
    let apart = variances[0] + variances[1] - 2.0 * between;
    for i in 0..2 {
        let (cash_delta, own, cross) = match payment {
            Some(payment) => {
                let cash_delta = payment * sign * beyond.slopes[i];
                (
                    cash_delta,
                    payment * side * beyond.curvatures[i] - cash_delta,
                    payment * side * beyond.density,
                )
            }
            None => {
                // With this asset as the unit of money: it is in the money, and it is the one that counts.
                let lead = direction * ((amounts[1 - i] / amounts[i]).ln() - 0.5 * apart);
                let means = [sign * (log_moneyness[i] + 0.5 * variances[i]), lead];
                let paid = Both::new(means, [variances[i], apart], side * (between - variances[i]));
                let cross = side * amounts[i] * paid.slopes[1];
                (sign * amounts[i] * paid.chance, amounts[i] * paid.slopes[0] - cross, cross)
            }
        };
        (value.cash_deltas[i], value.by_covariance[3 * i], value.by_covariance[1 + i]) =
            (cash_delta, 0.5 * own, 0.5 * cross);
    }
    let price = match payment {
        Some(payment) => payment * exercised,
        None => value.cash_deltas[0] + value.cash_deltas[1] - sign * strike * exercised,
    };
    Sensitivities { price: price.max(0.0), ..if greeks { value } else { Sensitivities::new(0.0, 2, false) } }
}
