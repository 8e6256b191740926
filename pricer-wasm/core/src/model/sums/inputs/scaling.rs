//! What turns the graphs' sums into numbers of about one, and the four inputs that come before them.

use super::Gradient;
use super::factor::Factor;
use crate::number::{Real, dot};

// The places among the inputs.
const DISTANCE: usize = 0;
const DEVIATION: usize = 1;
const SIZE: usize = 2;
const BETAS: usize = 3;
/// The place of today's `uu`. That input and all that follow are relative to the size.
pub const TODAY: usize = 4;

/// The distance to the strike levels off at this many deviations, where no time value is left.
const HORIZON: f64 = 6.0;

/// The scaling of `N` inputs.
pub struct Scaling<T, const N: usize> {
    /// `uu + C²`, the two lowest graphs: how far the sum is from lognormal.
    pub size: T,
    /// What the horizon leaves of the distance to the strike, as a share of it.
    damping: T,
    /// The inputs, before `asinh` squashes them.
    pub raw: [T; N],
}

impl<T: Real, const N: usize> Scaling<T, N> {
    pub fn new(zero: T) -> Self {
        const { assert!((N - SIZE).is_multiple_of(8), "asinh takes eight inputs at a time") };
        Self { size: zero, damping: zero, raw: [zero; N] }
    }

    /// Works out the distance to the strike, in today's deviations.
    #[inline(always)]
    pub fn find_distance(&mut self, log_moneyness: T, today: &Factor<T>) -> T {
        let deviations = log_moneyness * today.per_deviation;
        let squared = deviations * deviations;
        self.damping = (squared * squared).times(HORIZON.powi(-4)).plus(1.0).sqrt().sqrt().inverse();
        self.raw[DISTANCE] = (deviations * self.damping).times(0.5);
        self.distance()
    }

    /// The last distance to the strike that was found.
    #[inline(always)]
    pub fn distance(&self) -> T {
        self.raw[DISTANCE].times(2.0)
    }

    /// Writes the `inputs`, once the sums are in [`Self::raw`] from [`TODAY`] on.
    #[inline(always)]
    pub fn write(&mut self, today: &Factor<T>, inputs: &mut [T]) {
        let (per_size, raw) = (self.per_size(), &mut self.raw);
        raw[DEVIATION] = today.deviation.times(2.0).plus(-1.0);
        raw[SIZE] = self.size.times(4.0);
        raw[BETAS] = (raw[TODAY] * today.per_deviation).times(2.0);
        for (input, sum) in inputs[TODAY..].iter_mut().zip(&mut raw[TODAY..]) {
            *sum = *sum * per_size;
            *input = *sum;
        }
        (inputs[SIZE], inputs[BETAS]) = (raw[SIZE], raw[BETAS]);
        T::asinh_each(inputs[SIZE..].as_chunks_mut().0);
        for unsquashed in [DISTANCE, DEVIATION, TODAY] {
            inputs[unsquashed] = raw[unsquashed];
        }
    }

    /// The derivatives of `amplitude × output` in the size and, from [`TODAY`] on, in the sums. Those
    /// before are for [`Self::reverse_distance`].
    #[inline(always)]
    pub fn reverse(&self, today: &Factor<T>, output: T, slopes: &[T]) -> (T, [T; N]) {
        let (amplitude, per_size, mut by_raw) = (self.amplitude(), self.per_size(), [output; N]);
        for (at, ((by_raw, &slope), &raw)) in by_raw.iter_mut().zip(slopes).zip(&self.raw).enumerate() {
            let squashed = !matches!(at, DISTANCE | DEVIATION | TODAY);
            *by_raw = amplitude * if squashed { slope / (raw * raw).plus(1.0).sqrt() } else { slope };
        }
        let by_size = output / (self.size.plus(1.0) * self.size.plus(1.0)) + by_raw[SIZE].times(4.0)
            - (dot(&by_raw[TODAY..], &self.raw[TODAY..]) * per_size).times(0.5);
        for by_sum in &mut by_raw[TODAY..] {
            *by_sum = *by_sum * per_size;
        }
        by_raw[TODAY] = by_raw[TODAY] + (by_raw[BETAS] * today.per_deviation).times(2.0);
        (by_size, by_raw)
    }

    /// Carries the sums' derivative in the distance back to `by`: overwrites the derivative in the log-moneyness,
    /// and adds to the derivative in today's log deviation.
    #[inline(always)]
    pub fn reverse_distance(&self, today: &Factor<T>, by_raw: &[T; N], by_distance: T, by: &mut Gradient<T>) {
        // The distance is `z × damping`, whose derivative in `z = log_moneyness / s` is `damping⁵`.
        let squared = self.damping * self.damping;
        let by_damped = (by_distance + by_raw[DISTANCE].times(0.5)) * squared * squared;
        let by_log_deviation = (by_raw[DEVIATION] * today.deviation).times(2.0)
            - by_raw[BETAS] * self.raw[BETAS]
            - by_damped * self.distance();
        by.log_moneyness = by_damped * self.damping * today.per_deviation;
        by.today.log_deviation = by.today.log_deviation + by_log_deviation;
    }

    #[inline(always)]
    pub fn amplitude(&self) -> T {
        self.size / self.size.plus(1.0)
    }

    #[inline(always)]
    fn per_size(&self) -> T {
        self.size.times(0.5).plus(1e-6).inverse()
    }
}

/// The `N` inputs from `first` on.
#[inline(always)]
pub fn part<T, const N: usize>(inputs: &mut [T], first: usize) -> &mut [T; N] {
    &mut inputs[first..].as_chunks_mut().0[0]
}
