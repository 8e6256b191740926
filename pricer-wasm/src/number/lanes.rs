//! How many options are worked on side by side, and with which instructions.

use super::Float;
use super::vectors::Doubles;
use fearless_simd::{Level, Simd, SimdBase, SimdNarrow, SimdWiden, f32x16, f64x8};

/// A way to hold one number for each of [`Self::COUNT`] options.
pub trait Lanes: Copy {
    /// Options side by side.
    const COUNT: usize;
    /// Running sums of type [`Self::Narrow`] that fit in the CPU's registers.
    const SUMS: usize;
    /// An `f64` for each.
    type Wide: Float;
    /// An `f32` for each.
    type Narrow: Float;

    /// The same `f64` in every lane.
    fn wide(self, value: f64) -> Self::Wide;
    /// The same `f32` in every lane.
    fn narrow(self, value: f32) -> Self::Narrow;
    /// Lane `i` holds `value(i)`.
    fn gather(self, value: impl Fn(usize) -> f64) -> Self::Wide;
    /// Overwrites one lane.
    fn set(wide: &mut Self::Wide, lane: usize, value: f64);
    /// Rounds each lane to `f32`.
    fn to_narrow(wide: Self::Wide) -> Self::Narrow;
    /// Extends each lane to `f64`.
    fn to_wide(narrow: Self::Narrow) -> Self::Wide;
    /// Runs `work`, which must be `#[inline(always)]`, with these lanes' instructions enabled.
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R;
}

/// One option at a time.
#[derive(Clone, Copy)]
pub struct Single;

impl Lanes for Single {
    const COUNT: usize = 1;
    // The compiler packs neighbouring sums into vectors.
    const SUMS: usize = 24;
    type Wide = f64;
    type Narrow = f32;

    #[inline(always)]
    fn wide(self, value: f64) -> f64 {
        value
    }
    #[inline(always)]
    fn narrow(self, value: f32) -> f32 {
        value
    }
    #[inline(always)]
    fn gather(self, value: impl Fn(usize) -> f64) -> f64 {
        value(0)
    }
    #[inline(always)]
    fn set(wide: &mut f64, _: usize, value: f64) {
        *wide = value;
    }
    #[inline(always)]
    fn to_narrow(wide: f64) -> f32 {
        wide as f32
    }
    #[inline(always)]
    fn to_wide(narrow: f32) -> f64 {
        narrow.into()
    }
    #[inline(always)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// Sixteen options at a time: one AVX-512 register of `f32`s, two of AVX2, or four of SIMD128.
#[derive(Clone, Copy)]
struct Sixteen<S>(S);

impl<S: Simd> Lanes for Sixteen<S> {
    const COUNT: usize = 16;
    // Eight registers' worth, whatever their width.
    const SUMS: usize = S::f32s::LEN / 2;
    type Wide = Doubles<S>;
    type Narrow = f32x16<S>;

    #[inline(always)]
    fn wide(self, value: f64) -> Doubles<S> {
        Doubles([f64x8::splat(self.0, value); 2])
    }
    #[inline(always)]
    fn narrow(self, value: f32) -> f32x16<S> {
        f32x16::splat(self.0, value)
    }
    #[inline(always)]
    fn gather(self, value: impl Fn(usize) -> f64) -> Doubles<S> {
        let mut values = [0.0; 16];
        for (lane, slot) in values.iter_mut().enumerate() {
            *slot = value(lane);
        }
        Doubles([f64x8::from_slice(self.0, &values[..8]), f64x8::from_slice(self.0, &values[8..])])
    }
    #[inline(always)]
    fn set(wide: &mut Doubles<S>, lane: usize, value: f64) {
        wide.0[lane / 8 % 2][lane % 8] = value;
    }
    #[inline(always)]
    fn to_narrow(wide: Doubles<S>) -> f32x16<S> {
        wide.0[0].narrow(wide.0[1])
    }
    #[inline(always)]
    fn to_wide(narrow: f32x16<S>) -> Doubles<S> {
        let (low, high) = narrow.widen();
        Doubles([low, high])
    }
    #[inline(always)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.vectorize(work)
    }
}

/// Work that can be done on lanes of any width.
pub trait Kernel {
    /// What the work gives.
    type Output;
    /// Does it.
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// Runs `kernel` on the widest vectors that this CPU has.
#[cfg(target_arch = "x86_64")]
pub fn widest<K: Kernel>(kernel: K) -> K::Output {
    let level = Level::new();
    match (level.as_avx512(), level.as_avx2()) {
        (Some(simd), _) => kernel.run(Sixteen(simd)),
        (_, Some(simd)) => kernel.run(Sixteen(simd)),
        _ => kernel.run(Single),
    }
}

/// Runs `kernel` on the widest vectors that this CPU has.
#[cfg(not(target_arch = "x86_64"))]
pub fn widest<K: Kernel>(kernel: K) -> K::Output {
    fearless_simd::dispatch!(Level::new(), simd => kernel.run(Sixteen(simd)))
}
