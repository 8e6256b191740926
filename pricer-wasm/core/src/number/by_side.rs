//! One number for each side of a spread.

use super::Real;

/// A term's `side` is 1 if it is long and -1 if it is short, so that lanes need no branch.
#[derive(Clone, Copy, Debug)]
pub struct BySide<T = f64> {
    /// The number for what a call receives.
    pub long: T,
    /// The number for what a call pays, the strike included.
    pub short: T,
}

impl<T: Real> BySide<T> {
    /// One value for both sides.
    #[inline(always)]
    pub fn splat(value: T) -> Self {
        Self { long: value, short: value }
    }

    /// The number for a `side`.
    #[inline(always)]
    pub fn of(self, side: T) -> T {
        let long = side.times(0.5).plus(0.5);
        long.times_plus(self.long, (long - side) * self.short)
    }

    /// Adds `value` to the number for a `side`.
    #[inline(always)]
    pub fn add(&mut self, side: T, value: T) {
        let long = side.times(0.5).plus(0.5);
        self.long = long.times_plus(value, self.long);
        self.short = (long - side).times_plus(value, self.short);
    }
}
