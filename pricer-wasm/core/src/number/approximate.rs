//! Elementary functions that treat all SIMD lanes alike.
//!
//! The errors stated here are measured by the tests below.

use super::{Float, Lanes, Real};
use std::f64::consts::{LN_2, LOG2_E, SQRT_2};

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

/// `2^n` and `x - n ln 2`, for the `n` that makes the latter smallest. Saturates short of overflow and underflow.
#[inline(always)]
fn reduce<T: Float>(x: T) -> (T, T) {
    // The head of ln 2 has few enough bits that its product with `n` is exact (Cody and Waite).
    const LN_2_HEAD: f64 = 0.693_359_375;
    const LN_2_TAIL: f64 = -2.121_944_400_546_905_8e-4;
    let reach = if T::DOUBLE { 700.0 } else { 80.0 };
    let x = x.limit(-reach, reach);
    let (n, power) = x.times(LOG2_E).nearest_power();
    (power, x - n.times(LN_2_HEAD) - n.times(LN_2_TAIL))
}

/// `2^n` times the Taylor series of `exp(x - n ln 2)`.
///
/// Relative error: below 1e-15 in `f64`, 3e-7 in `f32`.
#[inline(always)]
pub fn exp<T: Float>(x: T) -> T {
    let (power, rest) = reduce(x);
    let series = if T::DOUBLE {
        polynomial(rest, &const { exp_series::<13>() })
    } else {
        polynomial(rest, &const { exp_series::<7>() })
    };
    series * power
}

/// The exponential in `f32`, but for the series' leading 1, so that a small `x` is not lost beside it.
///
/// Relative error: below 3e-7 times `x`.
#[inline(always)]
pub fn quick_exp<L: Lanes>(x: L::Wide) -> L::Wide {
    let (power, rest) = reduce(L::to_narrow(x));
    let series = rest * polynomial(rest, &const { *exp_series::<8>().first_chunk::<7>().unwrap() });
    L::to_wide(series).plus(1.0) * L::to_wide(power)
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
    let tail = (size * size).times(-0.5).exp() * polynomial(size, &ABOVE) / polynomial(size, &BELOW);
    x.if_below(x.constant(0.0), tail, (-tail).plus(1.0))
}

/// The normal distribution function by formula 26.2.19 of Abramowitz and Stegun (1964), which needs no exponential.
///
/// Absolute error in `f32`: below 2e-6.
#[inline(always)]
pub fn quick_normal_cdf<T: Float>(x: T) -> T {
    const ROOT: [f64; 7] =
        [5.383e-6, 4.889_06e-5, 3.800_36e-5, 3.277_626_3e-3, 0.021_141_006_1, 0.049_867_347, 1.0];
    let mut power = polynomial(x.abs().min(x.constant(10.0)), &ROOT);
    for _ in 0..4 {
        power = power * power;
    }
    let tail = x.constant(0.5) / power;
    x.if_below(x.constant(0.0), tail, (-tail).plus(1.0))
}

/// The chance that a standard normal is above `size`, which is from 0 to 12.5, and `exp(-size² / 2)`.
///
/// Mills' ratio is a polynomial in `1 / (1 + 0.29 size)`, a form due to Hastings (1955). It and the power
/// of two are minimax fits, only as exact as `f32` can use. Error: below 3e-7, and 1e-4 of the chance.
#[inline(always)]
pub fn normal_tail<T: Float>(size: T) -> (T, T) {
    const RATIO: [f64; 6] = [
        -0.088_374_385_51,
        0.283_317_391_9,
        -0.091_056_700_86,
        0.178_147_640_9,
        0.101_139_112_1,
        0.116_827_017_6,
    ];
    const POWER: [f64; 6] = [
        1.327_647_152e-3,
        9.675_541_394e-3,
        0.055_507_132_76,
        0.240_221_197_2,
        0.693_146_967_1,
        1.000_000_072,
    ];
    let exponent = (size * size).times(-0.5 * LOG2_E);
    let (whole, power) = exponent.nearest_power();
    let gaussian = polynomial(exponent - whole, &POWER) * power;
    let inverse = size.times_plus(size.constant(0.29), size.constant(1.0)).inverse();
    (gaussian * inverse * polynomial(inverse, &RATIO), gaussian)
}

/// The normal quantile of the chance `(1 + centred) / 2`, for `-1 < centred < 1`: √2 times Giles's (2011)
/// polynomials for the inverse of `erf`.
///
/// Absolute error in `f32`: below 2e-6 within five standard deviations.
#[inline(always)]
pub fn normal_quantile<T: Float>(centred: T) -> T {
    const MIDDLE: [f64; 9] = [
        2.810_226_36e-8,
        3.432_739_39e-7,
        -3.523_387_7e-6,
        -4.391_506_54e-6,
        2.185_808_7e-4,
        -1.253_725_03e-3,
        -4.177_681_64e-3,
        0.246_640_727,
        1.501_409_41,
    ];
    const TAIL: [f64; 9] = [
        -2.002_142_57e-4,
        1.009_505_58e-4,
        1.349_343_22e-3,
        -3.673_428_44e-3,
        5.739_507_73e-3,
        -7.622_461_3e-3,
        9.438_870_47e-3,
        1.001_674_06,
        2.832_976_82,
    ];
    let (depth, tail_start) = (-(centred.plus(1.0) * (-centred).plus(1.0)).ln(), centred.constant(5.0));
    let mut ratio = polynomial(depth.plus(-2.5), &MIDDLE);
    if tail_start.at_most(depth) != 0 {
        ratio = depth.if_below(tail_start, ratio, polynomial(depth.sqrt().plus(-3.0), &TAIL));
    }
    ratio * centred.times(SQRT_2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Single;

    /// The largest error over 20,001 points from `low` to `high`, each exact in `f32`.
    fn worst(low: f64, high: f64, error: impl Fn(f64) -> f64) -> f64 {
        let point = |i| f64::from((low + (high - low) * f64::from(i) / 2e4) as f32);
        (0..=20_000).map(|i| error(point(i)).abs()).max_by(f64::total_cmp).unwrap()
    }

    #[test]
    fn each_approximation_has_its_stated_error() {
        let single = |f: fn(f32) -> f32, x: f64| f64::from(f(x as f32));
        let quantile_error = |centred: f64| {
            let quantile = single(normal_quantile, centred);
            (quantile.normal_cdf() - 0.5 * (1.0 + centred)) / quantile.normal_pdf()
        };
        let cases = [
            ("exp f64", worst(-690.0, 690.0, |x| exp(x) / x.exp() - 1.0), 1e-15),
            ("exp f32", worst(-79.0, 79.0, |x| single(exp, x) / x.exp() - 1.0), 3e-7),
            ("quick exp", worst(1e-6, 79.0, |x| (quick_exp::<Single>(-x) * x.exp() - 1.0) / x), 3e-7),
            ("ln f64", worst(1e-3, 50.0, |x| ln(x) / x.ln() - 1.0), 1e-15),
            ("ln f32", worst(1e-3, 50.0, |x| single(ln, x) / x.ln() - 1.0), 3e-7),
            ("asinh", worst(-100.0, 100.0, |x| single(asinh, x) - x.asinh()), 1e-6),
            ("tanh", worst(-20.0, 20.0, |x| single(tanh, x) - x.tanh()), 5e-7),
            ("cdf", worst(-40.0, 40.0, |x| normal_cdf(x) - x.normal_cdf()), 1e-15),
            ("quick cdf", worst(-40.0, 40.0, |x| single(quick_normal_cdf, x) - x.normal_cdf()), 2e-6),
            ("tail", worst(0.0, 12.5, |x| single(|x| normal_tail(x).0, x) - (-x).normal_cdf()), 3e-7),
            (
                "far tail",
                worst(0.0, 12.5, |x| single(|x| normal_tail(x).0, x) / (-x).normal_cdf() - 1.0),
                1e-4,
            ),
            ("quantile", worst(-0.999, 0.999, quantile_error), 2e-6),
            ("far quantile", worst(0.999, 0.999_999_9, quantile_error), 2e-6),
        ];
        for (name, error, bound) in cases {
            assert!(error < bound, "{name}: {error:e}");
        }
    }
}
