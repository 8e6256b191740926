//! One step of an asset under local volatility.
//!
//! Over the step, `ln X` changes by `deviation × z + bend × z²` for a standard normal `z`, and by the constant that
//! keeps the mean of `X`. The deviation and the bend depend on where the step starts. They give the change the variance
//! and the skew that it has under the local volatility, so the bias falls as the square of the steps' length.

use crate::market::{LocalVol, Profile};
use crate::number::{Float, Lanes, Real, diffuse, weights_of};

/// The bend is at most the first share of the deviation, and at most the second number.
const MOST_BEND: [f64; 2] = [0.25, 0.05];

/// A step's deviation and bend, as a table in `ln X`.
pub struct LocalStep {
    /// The place in the table is `ln X` times the first number, plus the second.
    to_place: [f32; 2],
    /// See [`LocalVol::drifts`].
    drifts: [f32; 2],
    /// In each cell, the deviation and the bend as straight lines in the place: each line's value at zero, and its slope.
    cells: Vec<[f32; 4]>,
}

/// What a step does on one path in each lane.
pub struct Taken<T> {
    /// `ln X` after the step.
    pub log: T,
    /// The step's standard deviation.
    pub deviation: T,
    /// The factor on the square of the normal.
    pub bend: T,
}

impl LocalStep {
    /// The step from one of an asset's dates to a later one.
    pub fn new(local: &LocalVol, dates: [usize; 2]) -> Self {
        let Profile { start, spacing, values: mut variances } = local.variances(dates, 0.5);
        // Half a step of the backward equation gives the variance that a path gains on average, as it moves.
        let per_spacing = spacing.recip();
        let weights =
            Vec::from_iter(variances.iter().map(|own| weights_of(0.5 * own, -0.25 * own, per_spacing)));
        diffuse(&weights, &mut variances, &[], false);
        let last = variances.len() - 1;
        let node = |at: usize| {
            let (variance, rise) = (variances[at], variances[last.min(at + 1)] - variances[at.max(1) - 1]);
            let most = Float::min(MOST_BEND[0] * variance.sqrt(), MOST_BEND[1]);
            let bend = (0.125 * rise * per_spacing).limit(-most, most);
            [(variance - 2.0 * bend * (variance + bend)).sqrt(), bend]
        };
        let mut before = node(0);
        let cell = |at: usize| {
            let ([deviation, bend], next) = (before, node(last.min(at + 1)));
            let (slopes, place) = ([next[0] - deviation, next[1] - bend], at as f64);
            before = next;
            [deviation - place * slopes[0], slopes[0], bend - place * slopes[1], slopes[1]]
                .map(|own| own as f32)
        };
        let [to_place, drifts] =
            [[per_spacing, -start * per_spacing], local.drifts(dates)].map(|two| two.map(|own| own as f32));
        Self { to_place, drifts, cells: (0..=last).map(cell).collect() }
    }

    /// The step to a `date` of an asset that has this `local` volatility, or else this flat `deviation`.
    pub fn to(date: usize, local: Option<&LocalVol>, deviation: f64) -> Self {
        match local {
            Some(local) => Self::new(local, [date - 1, date]),
            None => {
                Self { to_place: [0.0; 2], drifts: [0.0; 2], cells: vec![[deviation as f32, 0.0, 0.0, 0.0]] }
            }
        }
    }

    /// Takes the step from `ln X = log`, with a standard normal `shock`.
    #[inline(always)]
    pub fn take<L: Lanes>(&self, lanes: L, log: L::Narrow, shock: L::Narrow) -> Taken<L::Narrow> {
        if let [[deviation, ..]] = self.cells[..] {
            let deviation = lanes.narrow(deviation);
            return Taken {
                log: (shock - deviation.times(0.5)).times_plus(deviation, log),
                deviation,
                bend: lanes.narrow(0.0),
            };
        }
        let place = log.times_plus(lanes.narrow(self.to_place[0]), lanes.narrow(self.to_place[1]));
        let place = place.max(lanes.narrow(0.0)).min(lanes.narrow((self.cells.len() - 1) as f32));
        let [level, slope, bend, bend_slope] = lanes.look_up(&self.cells, place);
        let (deviation, bend) = (slope.times_plus(place, level), bend_slope.times_plus(place, bend));
        // The logarithm of the mean of `exp(deviation × z + bend × z²)`, as a series in the bend.
        let log_mean = (deviation * deviation)
            * bend.times_plus(bend.times(2.0).plus(1.0), bend.constant(0.5))
            + bend.times_plus(bend * bend.times(4.0 / 3.0).plus(1.0), bend);
        let z = shock + lanes.narrow(self.drifts[0]);
        let log = z.times_plus(bend.times_plus(z, deviation), log + lanes.narrow(self.drifts[1]) - log_mean);
        Taken { log, deviation, bend }
    }

    /// Takes the step on one path, from `X = state`. Its shock is the one that gives this `growth` at a `flat` deviation.
    /// Returns the factor by which `X` grows, and the step's standard deviation.
    pub fn growth_like(&self, state: f64, growth: f32, flat: f32) -> [f64; 2] {
        let (log, shock) = (Real::ln(state as f32), Real::ln(growth) / (flat + 1e-30) + 0.5 * flat);
        let taken = self.take(crate::number::Single, log, shock);
        [Real::exp(taken.log - log), taken.deviation].map(f64::from)
    }
}
