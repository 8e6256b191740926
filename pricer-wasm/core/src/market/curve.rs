//! Rates and volatilities that depend on the expiry.

use crate::number::{Real, Taylor};

/// A number at each of some times, which rise.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Series {
    /// Years from today.
    pub times: Vec<f64>,
    /// The number at each time.
    pub values: Vec<f64>,
}

/// The speeds at which a market moves. Whatever depends on it then comes with its own speed, as the
/// slope of a Taylor series.
#[derive(Clone, Copy, Default)]
pub struct Shift {
    /// The speed of the whole curve of rates.
    pub rate: f64,
    /// The speed of every asset's whole curve of volatilities.
    pub vol: f64,
    /// The speed of today's date. Every later date stays where it is, with its number.
    pub today: f64,
}

impl Shift {
    /// The years until a date. One that has come stays at zero.
    pub fn until(self, time: f64) -> Taylor<f64> {
        Taylor::new(time, if time > 0.0 { -self.today } else { 0.0 }, 0.0)
    }
}

/// Zero rates, dividend yields or implied volatilities. The total, `rate × time` or `vol² × time`, is linear between
/// the times, and the value is flat outside them.
#[derive(Clone, Copy)]
pub struct Curve<'a> {
    times: &'a [f64],
    values: &'a [f64],
    is_vol: bool,
}

impl<'a> Curve<'a> {
    /// The `series` if there is one, and else the `flat` number.
    pub(super) fn new(series: Option<&'a Series>, flat: &'a f64, is_vol: bool) -> Self {
        match series {
            Some(Series { times, values }) => Self { times, values, is_vol },
            None => Self { times: &[], values: std::slice::from_ref(flat), is_vol },
        }
    }

    /// The times at which the curve's total bends.
    pub fn times(self) -> &'a [f64] {
        self.times
    }

    /// The curve's values at its times, or its one value if it is flat.
    pub fn values(self) -> &'a [f64] {
        self.values
    }

    /// The total from today to `time`.
    #[inline]
    pub fn total(self, time: f64, shift: Shift) -> Taylor<f64> {
        match self.around(time) {
            Ok([from, to]) => {
                let start = self.total_at(from, shift);
                start + self.slope_between(from, to, shift).times(time - self.times[from])
            }
            Err(nearest) => self.per_year(nearest, shift) * shift.until(time),
        }
    }

    /// The instantaneous variance just before `time`, and its root.
    pub fn forward_variance(self, time: f64, shift: Shift) -> [Taylor<f64>; 2] {
        match self.around(time).map(|[from, to]| self.slope_between(from, to, shift)) {
            Ok(variance) if variance.value > 1e-14 => [variance, variance.sqrt()],
            // The root has no slope at zero.
            Ok(variance) => [Taylor { value: 0.0, ..variance }, Taylor::fixed(0.0)],
            Err(nearest) => [self.per_year(nearest, shift), self.value(nearest, shift)],
        }
    }

    /// The curve that is left after `elapsed` years if its forward values come true, as far as `last`.
    pub fn rolled(self, elapsed: f64, last: f64) -> Series {
        let later = self.times.iter().copied().filter(|&time| elapsed < time && time < last).chain([last]);
        let total = |time| self.total(time, Shift::default()).value;
        let point = |time: f64| {
            let per_year = (total(time) - total(elapsed)) / (time - elapsed);
            (time - elapsed, if self.is_vol { per_year.max(0.0).sqrt() } else { per_year })
        };
        let (times, values) = later.map(point).unzip();
        Series { times, values }
    }

    /// The places on either side of `time`, or else the nearest one.
    fn around(self, time: f64) -> Result<[usize; 2], usize> {
        match self.times.partition_point(|&earlier| earlier < time) {
            0 => Err(0),
            next if next == self.times.len() => Err(next - 1),
            next => Ok([next - 1, next]),
        }
    }

    fn value(self, at: usize, shift: Shift) -> Taylor<f64> {
        Taylor::new(self.values[at], if self.is_vol { shift.vol } else { shift.rate }, 0.0)
    }

    fn per_year(self, at: usize, shift: Shift) -> Taylor<f64> {
        let value = self.value(at, shift);
        if self.is_vol { value * value } else { value }
    }

    fn total_at(self, at: usize, shift: Shift) -> Taylor<f64> {
        self.per_year(at, shift) * shift.until(self.times[at])
    }

    fn slope_between(self, from: usize, to: usize, shift: Shift) -> Taylor<f64> {
        (self.total_at(to, shift) - self.total_at(from, shift))
            .times(1.0 / (self.times[to] - self.times[from]))
    }
}

impl Series {
    /// The points that are still to come after `elapsed` years, with their values unchanged.
    pub fn after(&self, elapsed: f64) -> Self {
        let gone = if elapsed > 0.0 { self.times.partition_point(|&time| time <= elapsed) } else { 0 };
        let times = self.times[gone..].iter().map(|time| time - elapsed).collect();
        Self { times, values: self.values[gone..].to_vec() }
    }

    /// The first place at which a curve of volatilities has less total variance than at the one before.
    pub fn falling_variance(&self) -> Option<usize> {
        let total = |at: usize| self.values[at].powi(2) * self.times[at];
        (1..self.times.len()).find(|&at| total(at) < total(at - 1) * (1.0 - 1e-12))
    }
}
