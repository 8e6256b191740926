//! The bivariate normal distribution, by Owen's (1956) function.

use crate::number::Float;
use std::f64::consts::TAU;

/// The positive nodes of the Gauss-Legendre rule of order 24, with their weights.
const RULE: [(f64, f64); 12] = [
    (0.064_056_892_862_605_63, 0.127_938_195_346_752_02),
    (0.191_118_867_473_616_3, 0.125_837_456_346_828_25),
    (0.315_042_679_696_163_4, 0.121_670_472_927_803_3),
    (0.433_793_507_626_045_1, 0.115_505_668_053_725_52),
    (0.545_421_471_388_839_6, 0.107_444_270_115_965_56),
    (0.648_093_651_936_975_5, 0.097_618_652_104_113_93),
    (0.740_124_191_578_554_4, 0.086_190_161_531_953_2),
    (0.820_001_985_973_903, 0.073_346_481_411_080_16),
    (0.886_415_527_004_401_1, 0.059_298_584_915_436_36),
    (0.938_274_552_002_732_8, 0.044_277_438_817_419_41),
    (0.974_728_555_971_309_5, 0.028_531_388_628_933_56),
    (0.995_187_219_997_021_3, 0.012_341_229_799_988_69),
];

/// The chance that two standard normals with this `correlation` are below `h` and `k`, both finite.
///
/// Absolute error: below 1e-14.
pub fn bivariate_cdf(h: f64, k: f64, correlation: f64) -> f64 {
    let root = (1.0 - correlation * correlation).max(0.0).sqrt();
    if root == 0.0 {
        return if correlation > 0.0 {
            h.min(k).normal_cdf()
        } else {
            (h.normal_cdf() - (-k).normal_cdf()).max(0.0)
        };
    }
    // The formula divides by both limits.
    let [h, k] = [h, k].map(|x| if x.abs() < 1e-100 { 1e-100 } else { x });
    let part = |h: f64, k: f64| 0.5 * h.normal_cdf() - owen(h.abs(), (k / h - correlation) / root);
    (part(h, k) + part(k, h) - 0.5 * f64::from(h * k < 0.0)).max(0.0)
}

/// `T(h, a)`, the integral of `exp(-h² (1 + x²) / 2) / (2π (1 + x²))` from 0 to `a`, for a positive `h`.
fn owen(h: f64, a: f64) -> f64 {
    if a.abs() > 1.0 {
        let [near, far] = [h, a.abs() * h].map(|x| (-x).normal_cdf());
        return a.signum() * (0.5 * (near + far) - near * far - owen(a.abs() * h, 1.0 / a.abs()));
    }
    let term = |&(node, weight): &(f64, f64)| {
        let square = 1.0 + (a * node).powi(2);
        weight * (-0.5 * h * h * square).exp() / square
    };
    a / TAU * RULE.iter().map(term).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Sheppard's integral over the angle, by Simpson's rule.
    fn by_angle(h: f64, k: f64, correlation: f64) -> f64 {
        let step = correlation.asin() / 2e4;
        let term = |at: i32| {
            let (sin, cos) = (step * f64::from(at)).sin_cos();
            let weight = if at % 20_000 == 0 { 1.0 } else { f64::from(2 + 2 * (at % 2)) };
            weight * ((h * k * sin - 0.5 * (h * h + k * k)) / (cos * cos)).exp()
        };
        h.normal_cdf() * k.normal_cdf() + (0..=20_000).map(term).sum::<f64>() * step / 3.0 / TAU
    }

    #[test]
    fn it_has_its_stated_error() {
        let points = [-6.0, -2.5, -0.3, 0.0, 1e-9, 0.7, 1.9, 40.0];
        for (h, k) in points.iter().flat_map(|&h| points.map(|k| (h, k))) {
            for correlation in [-0.999, -0.6, 0.0, 0.2, 0.9, 0.999] {
                let error = bivariate_cdf(h, k, correlation) - by_angle(h, k, correlation);
                assert!(error.abs() < 1e-14, "{h}, {k}, {correlation}: {error:e}");
            }
            for end in [-1.0, 1.0] {
                let step = bivariate_cdf(h, k, end) - bivariate_cdf(h, k, end * (1.0 - 1e-14));
                assert!(step.abs() < 1e-7, "{h}, {k}, {end}: {step:e}");
            }
        }
    }
}
