//! What WebAssembly does in one instruction, and `fearless_simd` in several.

use fearless_simd::{Simd, SimdCombine, SimdFrom, SimdSplit, f32x4, f32x8, f64x4};
use std::arch::wasm32::{f32x4_add, f32x4_demote_f64x2_zero, i64x2_shuffle};

/// `min` and `max` for a vector of two registers, without the library's care for signed zeros.
macro_rules! extremes {
    ($($name:ident by $instruction:ident),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            use fearless_simd::{SimdCombine, SimdFrom, SimdSplit};
            let ((mut low, mut high), other) = (self.split(), other.split());
            for (half, other) in [(&mut low, other.0), (&mut high, other.1)] {
                let extreme = std::arch::wasm32::$instruction((*half).into(), other.into());
                *half = SimdFrom::simd_from(self.simd, extreme);
            }
            low.combine(high)
        }
    )*};
}

pub(super) use extremes;

/// Rounds each lane to `f32`.
#[inline(always)]
pub fn narrow<S: Simd>(low: f64x4<S>, high: f64x4<S>) -> f32x8<S> {
    narrow_half(low).combine(narrow_half(high))
}

#[inline(always)]
fn narrow_half<S: Simd>(wide: f64x4<S>) -> f32x4<S> {
    let (low, high) = wide.split();
    let (low, high) = (f32x4_demote_f64x2_zero(low.into()), f32x4_demote_f64x2_zero(high.into()));
    // Were the zeros shuffled away and not added, LLVM would convert lane by lane.
    f32x4::simd_from(wide.simd, f32x4_add(low, i64x2_shuffle::<1, 0>(high, high)))
}
