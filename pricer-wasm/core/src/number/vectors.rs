//! [`Real`] and [`Float`] for plain numbers and for SIMD vectors.

use super::{Float, Real, approximate};
use fearless_simd::{Level, Select, Simd, SimdBase, SimdFloat, SimdMask, f32x8, f32x16, f64x4, f64x8};
use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The functions of [`Real`] that a type takes from [`approximate`].
macro_rules! approximated {
    ($($name:ident)*) => {$(
        #[inline(always)]
        fn $name(self) -> Self {
            approximate::$name(self)
        }
    )*};
}

/// The functions of [`Float`] that work on the bits of an IEEE 754 `$float`.
macro_rules! by_bits {
    ($float:ty, $bits:ty) => {
        const DOUBLE: bool = <$float>::MANTISSA_DIGITS > 24;

        #[inline(always)]
        fn nearest_power(self) -> (Self, Self) {
            const PLACES: u32 = <$float>::MANTISSA_DIGITS - 1;
            // Adding 1.5 × 2^PLACES rounds, and leaves the biased exponent in the lowest bits.
            const SHIFTER: $float = (3u64 << (PLACES - 1)) as $float + (<$float>::MAX_EXP - 1) as $float;
            let shifted = self + SHIFTER;
            (shifted - SHIFTER, Self::from_bits(shifted.to_bits() << PLACES))
        }

        #[inline(always)]
        fn split_exponent(self) -> (Self, Self) {
            const PLACES: u32 = <$float>::MANTISSA_DIGITS - 1;
            const UNIT: $float = (1u64 << PLACES) as $float;
            const LOWEST: $bits = (FRAC_1_SQRT_2 as $float).to_bits();
            const FRACTION: $bits = (1 << PLACES) - 1;
            let bits = Float::abs(self).to_bits() + (<$float>::to_bits(1.0) - LOWEST);
            let exponent = Self::from_bits((bits >> PLACES) | UNIT.to_bits());
            let bias = UNIT + (<$float>::MAX_EXP - 1) as $float;
            (Self::from_bits((bits & FRACTION) + LOWEST), exponent - bias)
        }
    };
}

/// The functions of [`Float`] that are the same for `f32` and `f64`.
macro_rules! plain {
    ($float:ty) => {
        #[inline(always)]
        fn if_below(self, other: Self, then: Self, otherwise: Self) -> Self {
            if self < other { then } else { otherwise }
        }
        #[inline(always)]
        fn at_most(self, other: Self) -> u32 {
            u32::from(self <= other)
        }
        #[inline(always)]
        fn abs(self) -> Self {
            <$float>::abs(self)
        }
        #[inline(always)]
        fn lane(&self, _: usize) -> f64 {
            (*self).into()
        }
    };
}

/// `f64` uses the standard library, which makes it the plain twin of every other type.
impl Real for f64 {
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        value
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        self.sqrt()
    }
    #[inline(always)]
    fn exp(self) -> Self {
        self.exp()
    }
    #[inline(always)]
    fn ln(self) -> Self {
        self.ln()
    }
    #[inline(always)]
    fn plain(self) -> Option<f64> {
        Some(self)
    }
    fn asinh(self) -> Self {
        self.asinh()
    }
    fn tanh(self) -> Self {
        self.tanh()
    }
}

impl Float for f64 {
    plain!(f64);
    by_bits!(f64, u64);

    fn normal_cdf(self) -> Self {
        0.5 * libm::erfc(-self * FRAC_1_SQRT_2)
    }
}

/// One option's list fills the lanes by itself.
macro_rules! eight_at_once {
    ($($name:ident by $function:ident),*) => {$(
        fn $name(values: &mut [[f32; 8]]) {
            fearless_simd::dispatch!(Level::new(), simd => for eight in values {
                Real::$function(f32x8::from_slice(simd, eight)).store_slice(eight);
            });
        }
    )*};
}

impl Real for f32 {
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        value as f32
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        self.sqrt()
    }
    #[inline(always)]
    fn plain(self) -> Option<f64> {
        Some(self.into())
    }
    #[inline(always)]
    fn as_f32s(list: &[f32]) -> Option<&[f32]> {
        Some(list)
    }
    #[inline(always)]
    fn as_f32s_mut(list: &mut [f32]) -> Option<&mut [f32]> {
        Some(list)
    }
    approximated!(exp ln asinh tanh);
    eight_at_once!(asinh_each by asinh, tanh_each by tanh);
}

impl Float for f32 {
    plain!(f32);
    by_bits!(f32, u32);
}

macro_rules! vector {
    ($vector:ident, $float:ty, $bits:ty $(; $($extreme:tt)*)?) => {
        impl<S: Simd> Real for $vector<S> {
            #[inline(always)]
            fn constant(self, value: f64) -> Self {
                Self::splat(self.simd, value as $float)
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                SimdFloat::sqrt(self)
            }
            #[inline(always)]
            fn times_plus(self, factor: Self, term: Self) -> Self {
                self.mul_add(factor, term)
            }
            approximated!(exp ln asinh tanh);
        }

        impl<S: Simd> Float for $vector<S> {
            by_bits!($float, $bits);

            #[inline(always)]
            fn if_below(self, other: Self, then: Self, otherwise: Self) -> Self {
                self.simd_lt(other).select(then, otherwise)
            }
            #[inline(always)]
            fn at_most(self, other: Self) -> u32 {
                self.simd_le(other).to_bitmask() as u32
            }
            $(
                #[cfg(target_feature = "simd128")]
                super::simd128::extremes!($($extreme)*);
            )?
            #[inline(always)]
            fn abs(self) -> Self {
                SimdBase::abs(self)
            }
            #[inline(always)]
            fn lane(&self, index: usize) -> f64 {
                self[index].into()
            }
        }
    };
}

vector!(f32x8, f32, u32; min by f32x4_pmin, max by f32x4_pmax);
vector!(f32x16, f32, u32);
vector!(f64x4, f64, u64; min by f64x2_pmin, max by f64x2_pmax);
vector!(f64x8, f64, u64);

/// Two vectors of `f64`s, to match one vector of `f32`s.
#[derive(Clone, Copy)]
pub struct Doubles<V>(pub [V; 2]);

impl<V> Doubles<V> {
    /// The lanes in each vector.
    pub const HALF: usize = size_of::<V>() / size_of::<f64>();
}

/// Applies a function to both halves.
macro_rules! by_halves {
    ($owner:ident :: $name:ident $(, $argument:ident)*) => {
        #[inline(always)]
        fn $name(self $(, $argument: Self)*) -> Self {
            Self([$owner::$name(self.0[0] $(, $argument.0[0])*), $owner::$name(self.0[1] $(, $argument.0[1])*)])
        }
    };
}

/// Applies a long series to each half of a pair of vectors. The wasm keeps one copy of each, since a call costs
/// little beside it.
macro_rules! series_by_halves {
    ($($owner:ident :: $name:ident),*) => {$(
        #[cfg_attr(target_arch = "wasm32", inline(never))]
        #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
        fn $name(self) -> Self {
            Self([$owner::$name(self.0[0]), $owner::$name(self.0[1])])
        }
    )*};
}

/// Applies a function with two results to each half of a pair of vectors.
macro_rules! pair_by_halves {
    ($($name:ident)*) => {$(
        #[inline(always)]
        fn $name(self) -> (Self, Self) {
            let (low, high) = (self.0[0].$name(), self.0[1].$name());
            (Self([low.0, high.0]), Self([low.1, high.1]))
        }
    )*};
}

macro_rules! operator {
    ($owner:ident :: $name:ident $(, $argument:ident)?) => {
        impl<V: Float> $owner for Doubles<V> {
            type Output = Self;
            by_halves!($owner::$name $(, $argument)?);
        }
    };
}

operator!(Add::add, other);
operator!(Sub::sub, other);
operator!(Mul::mul, other);
operator!(Div::div, other);
operator!(Neg::neg);

impl<V: Float> Real for Doubles<V> {
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        Self([self.0[0].constant(value); 2])
    }
    by_halves!(Real::sqrt);
    by_halves!(Real::times_plus, factor, term);
    series_by_halves!(Real::exp, Real::ln);
    by_halves!(Real::asinh);
    by_halves!(Real::tanh);
}

impl<V: Float> Float for Doubles<V> {
    const DOUBLE: bool = true;

    by_halves!(Float::if_below, other, then, otherwise);
    by_halves!(Float::min, other);
    by_halves!(Float::max, other);
    by_halves!(Float::abs);
    series_by_halves!(Float::normal_cdf);

    #[inline(always)]
    fn at_most(self, other: Self) -> u32 {
        self.0[0].at_most(other.0[0]) | self.0[1].at_most(other.0[1]) << Self::HALF
    }
    #[inline(always)]
    fn lane(&self, index: usize) -> f64 {
        self.0[index / Self::HALF % 2].lane(index % Self::HALF)
    }
    pair_by_halves!(nearest_power split_exponent);
}
