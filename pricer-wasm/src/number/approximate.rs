//! Elementary functions that treat all SIMD lanes alike.
//!
//! The errors stated here are measured by the tests below.

use super::{Float, Real};
use std::f64::consts::{LN_2, LOG2_E};

/// A polynomial, highest power first, by Horner's rule in `x²`: half as many steps wait on each other.
#[inline(always)]
fn polynomial<T: Real, const N: usize>(x: T, coefficients: &[f64; N]) -> T {
    let (mut sum, square) = (x.constant(coefficients[0]), x * x);
    if N.is_multiple_of(2) {
        sum = sum.times_plus(x, x.constant(coefficients[1]));
    }
    for &[odd, even] in coefficients[2 - N % 2..].as_chunks().0 {
        sum = sum.times_plus(square, x.times_plus(x.constant(odd), x.constant(even)));
    }
    sum
}

/// `1/(N-1)!, ..., 1/1!, 1/0!`.
const fn exp_series<const N: usize>() -> [f64; N] {
    let (mut series, mut power) = ([1.0; N], 1);
    while power < N {
        series[N - 1 - power] = series[N - power] / power as f64;
        power += 1;
    }
    series
}

/// `2/(2N-1), ..., 2/3, 2/1`.
const fn atanh_series<const N: usize>() -> [f64; N] {
    let (mut series, mut term) = ([0.0; N], 0);
    while term < N {
        series[N - 1 - term] = 2.0 / (2 * term + 1) as f64;
        term += 1;
    }
    series
}

/// `2^n` times the Taylor series of `exp(x - n ln 2)`. Saturates short of overflow and underflow.
///
/// Relative error: below 1e-15 in `f64`, 3e-7 in `f32`.
#[inline(always)]
pub fn exp<T: Float>(x: T) -> T {
    // Few enough bits that its product with `n` is exact (Cody and Waite).
    const LN_2_HEAD: f64 = 0.693_359_375;
    const LN_2_TAIL: f64 = -2.121_944_400_546_905_8e-4;
    let reach = if T::DOUBLE { 700.0 } else { 80.0 };
    let x = x.limit(-reach, reach);
    let (n, power) = x.times(LOG2_E).nearest_power();
    let rest = x - n.times(LN_2_HEAD) - n.times(LN_2_TAIL);
    let series = if T::DOUBLE {
        polynomial(rest, &const { exp_series::<13>() })
    } else {
        polynomial(rest, &const { exp_series::<7>() })
    };
    series * power
}

/// `e ln 2 + 2 atanh((m - 1) / (m + 1))` for a positive normal `x = m 2^e`.
///
/// Relative error: below 1e-15 in `f64`, 3e-7 in `f32`.
#[inline(always)]
pub fn ln<T: Float>(x: T) -> T {
    let (mantissa, exponent) = x.split_exponent();
    let ratio = mantissa.plus(-1.0) / mantissa.plus(1.0);
    let series = if T::DOUBLE {
        polynomial(ratio * ratio, &const { atanh_series::<10>() })
    } else {
        polynomial(ratio * ratio, &const { atanh_series::<4>() })
    };
    ratio.times_plus(series, exponent.times(LN_2))
}

/// `ln(|x| + sqrt(1 + x²))`, with the sign of `x`. Absolute error in `f32`: below 1e-6 to ±100.
#[inline(always)]
pub fn asinh<T: Float>(x: T) -> T {
    let size = ln(x.abs() + (x * x).plus(1.0).sqrt());
    x.if_below(x.constant(0.0), -size, size)
}

/// `(e - 1) / (e + 1)` for `e = exp(2 x) = 2^n 2^f`, where `2^f` is a ratio of two quadratics, so
/// that one division serves both. Absolute error: below 5e-7.
#[inline(always)]
pub fn tanh<T: Float>(x: T) -> T {
    // Near Padé's, but fitted to be exact at f = ±1/2, where `n` steps.
    const EVEN: f64 = 25.0457;
    const ODD: f64 = 8.680_111_961;
    let exponent = x.times(2.0 * LOG2_E).limit(-30.0, 30.0);
    let (n, power) = exponent.nearest_power();
    let f = exponent - n;
    let (even, odd) = (f.times_plus(f, x.constant(EVEN)), f.times(ODD));
    let (above, below) = ((even + odd) * power, even - odd);
    (above - below) / (above + below)
}

/// The Gaussian times a rational fit of Mills' ratio (Hart 1968, number 5666).
///
/// Absolute error in `f64`: below 1e-15.
#[inline(always)]
pub fn normal_cdf<T: Float>(x: T) -> T {
    let (tail, _) = normal_tail(x);
    x.if_below(x.constant(0.0), tail, (-tail).plus(1.0))
}

/// The chance that a standard normal is above `|x|`, and `exp(-x² / 2)`.
#[inline(always)]
pub fn normal_tail<T: Float>(x: T) -> (T, T) {
    const ABOVE: [f64; 7] = [
        3.526_249_659_989_11e-2,
        0.700_383_064_443_688,
        6.373_962_203_531_65,
        33.912_866_078_383,
        112.079_291_497_871,
        221.213_596_169_931,
        220.206_867_912_376,
    ];
    const BELOW: [f64; 8] = [
        8.838_834_764_831_84e-2,
        1.755_667_163_182_64,
        16.064_177_579_207,
        86.780_732_202_946_1,
        296.564_248_779_674,
        637.333_633_378_831,
        793.826_512_519_948,
        440.413_735_824_752,
    ];
    let size = x.abs().min(x.constant(37.0));
    let gaussian = (size * size).times(-0.5).exp();
    (gaussian * polynomial(size, &ABOVE) / polynomial(size, &BELOW), gaussian)
}

/// The inverse of the normal distribution function (Acklam 2003), for `0 < p < 1`.
///
/// Absolute error in `f64`: below 1e-8 within six standard deviations.
#[inline(always)]
pub fn normal_quantile<T: Float>(p: T) -> T {
    const MIDDLE_ABOVE: [f64; 6] = [
        -39.696_830_286_653_76,
        220.946_098_424_520_5,
        -275.928_510_446_968_7,
        138.357_751_867_269,
        -30.664_798_066_147_16,
        2.506_628_277_459_239,
    ];
    const MIDDLE_BELOW: [f64; 6] = [
        -54.476_098_798_224_06,
        161.585_836_858_040_9,
        -155.698_979_859_886_6,
        66.801_311_887_719_72,
        -13.280_681_552_885_72,
        1.0,
    ];
    const TAIL: f64 = 0.02425;
    const TAIL_ABOVE: [f64; 6] = [
        -7.784_894_002_430_293e-3,
        -0.322_396_458_041_136_5,
        -2.400_758_277_161_838,
        -2.549_732_539_343_734,
        4.374_664_141_464_968,
        2.938_163_982_698_783,
    ];
    const TAIL_BELOW: [f64; 5] = [
        7.784_695_709_041_462e-3,
        0.322_467_129_070_039_8,
        2.445_134_137_142_996,
        3.754_408_661_907_416,
        1.0,
    ];
    let lower = p.min((-p).plus(1.0));
    let centred = lower.plus(-0.5);
    let square = centred * centred;
    let mut negative = centred * polynomial(square, &MIDDLE_ABOVE) / polynomial(square, &MIDDLE_BELOW);
    if lower.at_most(p.constant(TAIL)) != 0 {
        let root = lower.ln().times(-2.0).sqrt();
        let tail = polynomial(root, &TAIL_ABOVE) / polynomial(root, &TAIL_BELOW);
        negative = lower.if_below(p.constant(TAIL), tail, negative);
    }
    p.if_below(p.constant(0.5), negative, -negative)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The largest error over 20,001 points from `low` to `high`, each exact in `f32`.
    fn worst(low: f64, high: f64, error: impl Fn(f64) -> f64) -> f64 {
        let point = |i| f64::from((low + (high - low) * f64::from(i) / 2e4) as f32);
        (0..=20_000).map(|i| error(point(i)).abs()).max_by(f64::total_cmp).unwrap()
    }

    #[test]
    fn each_approximation_has_its_stated_error() {
        let single = |f: fn(f32) -> f32, x: f64| f64::from(f(x as f32));
        let cases = [
            ("exp f64", worst(-690.0, 690.0, |x| exp(x) / x.exp() - 1.0), 1e-15),
            ("exp f32", worst(-79.0, 79.0, |x| single(exp, x) / x.exp() - 1.0), 3e-7),
            ("ln f64", worst(1e-3, 50.0, |x| ln(x) / x.ln() - 1.0), 1e-15),
            ("ln f32", worst(1e-3, 50.0, |x| single(ln, x) / x.ln() - 1.0), 3e-7),
            ("asinh", worst(-100.0, 100.0, |x| single(asinh, x) - x.asinh()), 1e-6),
            ("tanh", worst(-20.0, 20.0, |x| single(tanh, x) - x.tanh()), 5e-7),
            ("cdf", worst(-40.0, 40.0, |x| normal_cdf(x) - x.normal_cdf()), 1e-15),
            ("quantile", worst(-6.0, 5.0, |x| normal_quantile(x.normal_cdf()) - x), 1e-8),
        ];
        for (name, error, bound) in cases {
            assert!(error < bound, "{name}: {error:e}");
        }
    }
}
