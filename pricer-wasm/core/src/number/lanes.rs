//! How many options are worked on side by side, and with which instructions.

use super::Float;
use super::vectors::Doubles;
use fearless_simd::{Level, Simd, SimdBase, SimdFloat, SimdWiden};

/// A way to hold one number for each of [`Self::COUNT`] options.
pub trait Lanes: Copy {
    /// Options side by side.
    const COUNT: usize;
    /// Running sums of type [`Self::Narrow`] that fit in the CPU's registers.
    const SUMS: usize;
    /// An `f64` for each option.
    type Wide: Float;
    /// An `f32` for each option.
    type Narrow: Float;

    /// The same `f64` in every lane.
    fn wide(self, value: f64) -> Self::Wide;
    /// The same `f32` in every lane.
    fn narrow(self, value: f32) -> Self::Narrow;
    /// For each lane, a fraction whose binary digits are the lowest 23 bits of its word, the lowest first.
    fn fractions(self, words: &[u32]) -> Self::Narrow;
    /// For each lane, the four numbers in the row of a `table` that the whole part of its `place` names.
    fn look_up(self, table: &[[f32; 4]], place: Self::Narrow) -> [Self::Narrow; 4];
    /// Overwrites one lane.
    fn set(wide: &mut Self::Wide, lane: usize, value: f64);
    /// Rounds each lane to `f32`.
    fn to_narrow(wide: Self::Wide) -> Self::Narrow;
    /// Extends each lane to `f64`.
    fn to_wide(narrow: Self::Narrow) -> Self::Wide;
    /// Runs `work`, which must be `#[inline(always)]`, with these lanes' instructions enabled.
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R;

    /// The sum over all the lanes.
    #[inline(always)]
    fn total(lanes: impl Float) -> f64 {
        (0..Self::COUNT).map(|lane| lanes.lane(lane)).sum()
    }

    /// Lane `i` holds `value(i)`.
    #[inline(always)]
    fn gather(self, value: impl Fn(usize) -> f64) -> Self::Wide {
        let mut wide = self.wide(0.0);
        for lane in 0..Self::COUNT {
            Self::set(&mut wide, lane, value(lane));
        }
        wide
    }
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
    fn fractions(self, words: &[u32]) -> f32 {
        f32::from_bits(words[0].reverse_bits() >> 9 | 1f32.to_bits()) - 1.0
    }
    #[inline(always)]
    fn look_up(self, table: &[[f32; 4]], place: f32) -> [f32; 4] {
        table[(place as usize).min(table.len() - 1)]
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

/// Declares lanes that keep their `f32`s in a `$narrow`, and their `f64`s in two of `$half`.
macro_rules! side_by_side {
    ($name:ident, $narrow:ident, $words:ident, $half:ident, sums = $sums:expr, narrowed by $to_narrow:path) => {
        #[derive(Clone, Copy)]
        struct $name<S>(S);

        impl<S: Simd> Lanes for $name<S> {
            const COUNT: usize = 2 * Self::Wide::HALF;
            const SUMS: usize = $sums;
            type Wide = Doubles<fearless_simd::$half<S>>;
            type Narrow = fearless_simd::$narrow<S>;

            #[inline(always)]
            fn wide(self, value: f64) -> Self::Wide {
                Doubles([SimdBase::splat(self.0, value); 2])
            }
            #[inline(always)]
            fn narrow(self, value: f32) -> Self::Narrow {
                SimdBase::splat(self.0, value)
            }
            #[inline(always)]
            fn fractions(self, words: &[u32]) -> Self::Narrow {
                let mut bits = fearless_simd::$words::from_slice(self.0, &words[..Self::COUNT]);
                for (shift, mask) in [(1, 0x5555_5555), (2, 0x3333_3333), (4, 0x0f0f_0f0f), (8, 0x00ff_00ff)]
                {
                    bits = (bits >> shift) & mask | (bits & mask) << shift;
                }
                Self::Narrow::from_bits((bits << 16 | bits >> 16) >> 9 | 1f32.to_bits()) - 1.0
            }
            #[inline(always)]
            fn look_up(self, table: &[[f32; 4]], place: Self::Narrow) -> [Self::Narrow; 4] {
                // Adding 2²³ rounds, and leaves the whole number in the lowest bits.
                let (words, last) = ((place - 0.499_99 + 8_388_609.0).to_bits(), table.len() - 1);
                let mut columns = [[0.0; 16]; 4];
                for first in (0..Self::COUNT).step_by(4) {
                    let mut rows = [0.0; 16];
                    for (lane, row) in rows.as_chunks_mut().0.iter_mut().enumerate() {
                        *row = table[((words[first + lane] & 0xffff) as usize).wrapping_sub(1).min(last)];
                    }
                    for (column, four) in columns.iter_mut().zip(self.0.load_four_interleaved_f32x4(&rows)) {
                        four.store_slice(&mut column[first..first + 4]);
                    }
                }
                let mut found = [self.narrow(0.0); 4];
                for (found, column) in found.iter_mut().zip(&columns) {
                    *found = SimdBase::from_slice(self.0, &column[..Self::COUNT]);
                }
                found
            }
            #[inline(always)]
            fn set(wide: &mut Self::Wide, lane: usize, value: f64) {
                wide.0[lane / Self::Wide::HALF % 2][lane % Self::Wide::HALF] = value;
            }
            #[inline(always)]
            fn to_narrow(wide: Self::Wide) -> Self::Narrow {
                $to_narrow(wide.0[0], wide.0[1])
            }
            #[inline(always)]
            fn to_wide(narrow: Self::Narrow) -> Self::Wide {
                let (low, high) = narrow.widen();
                Doubles([low, high])
            }
            #[inline(always)]
            fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
                self.0.vectorize(work)
            }
        }
    };
}

// One AVX-512 register of `f32`s, or two of AVX2. The sums take eight registers.
#[cfg(target_arch = "x86_64")]
side_by_side!(Sixteen, f32x16, u32x16, f64x8, sums = S::f32s::LEN / 2, narrowed by fearless_simd::SimdNarrow::narrow);

// Two registers of SIMD128 or NEON. With more, a formula's values would not stay in registers.
#[cfg(target_feature = "simd128")]
side_by_side!(Eight, f32x8, u32x8, f64x4, sums = 4, narrowed by super::simd128::narrow);
#[cfg(not(any(target_arch = "x86_64", target_feature = "simd128")))]
side_by_side!(Eight, f32x8, u32x8, f64x4, sums = 4, narrowed by fearless_simd::SimdNarrow::narrow);

/// Work that can be done on lanes of any width.
pub trait Kernel {
    /// What the work gives.
    type Output;
    /// Does the work on `lanes`.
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
    fearless_simd::dispatch!(Level::new(), simd => kernel.run(Eight(simd)))
}
