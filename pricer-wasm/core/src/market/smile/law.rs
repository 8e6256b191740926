//! An asset's law at expiry, as a rising function from a standard normal `z` to `ln(price / forward)`.
//!
//! The function is a quadratic spline near the density's quantiles at the edges of some even cells, and straight beyond
//! those. Its slope has no jump, so neither has a digital's delta.

use super::density::Density;
use crate::number::Float;

/// The cells cover this many standard deviations to either side.
const REACH: f64 = 6.0;
const CELLS: usize = 128;

/// The width of a cell, in `z`.
const WIDTH: f64 = 2.0 * REACH / CELLS as f64;

/// A law whose mean is the forward.
#[derive(Clone, Debug)]
pub struct Law {
    /// For each inner edge, the parabola within half a cell of it: the value, the slope and the curvature, per cell.
    parabolas: Vec<[f64; 3]>,
}

/// The `z` at which a cell begins.
fn edge(cell: usize) -> f64 {
    cell as f64 * WIDTH - REACH
}

impl Law {
    /// The law of a `density`.
    pub(in crate::market) fn of(density: &Density) -> Self {
        let mut values = vec![0.0; CELLS + 1];
        for at in 0..=CELLS / 2 {
            let chance = edge(at).normal_cdf();
            for (side, place) in [(0, at), (1, CELLS - at)] {
                values[place] = density.quantile(chance, side);
            }
        }
        // A spline passes to one side of its control points, so each is moved the other way. Beside a jump in the values
        // that would make the law fall, so the move is limited.
        let unmoved = values.clone();
        for (value, three) in values[1..].iter_mut().zip(unmoved.windows(3)) {
            let [below, above] = [three[1] - three[0], three[2] - three[1]];
            let most = 0.2 * below.min(above);
            *value -= ((above - below) / 8.0).min(most).max(-most);
        }
        Self::controlled_by(&values)
    }

    /// The spline with these control `values` at the edges, all moved alike to give a mean of 1.
    fn controlled_by(values: &[f64]) -> Self {
        let parabola = |three: &[f64]| {
            let curvature = three[2] - 2.0 * three[1] + three[0];
            [three[1] + curvature / 8.0, 0.5 * (three[2] - three[0]), curvature]
        };
        let mut law = Self { parabolas: values.windows(3).map(parabola).collect() };
        // The mean is integrated at Gauss's two points about each edge, until the upper tail has nothing more.
        let (mut mean, mut z, last) = (0.0, -REACH, REACH + law.at(REACH)[1].min(2.0 * REACH));
        while z < last {
            for z in [z - WIDTH / 12f64.sqrt(), z + WIDTH / 12f64.sqrt()] {
                mean += (law.at(z)[0] - 0.5 * z * z).exp();
            }
            z += WIDTH;
        }
        let shift = (mean * 0.5 * WIDTH / std::f64::consts::TAU.sqrt()).ln();
        law.parabolas.iter_mut().for_each(|own| own[0] -= shift);
        law
    }

    /// `ln(price / forward)` at `z`, and its slope.
    #[inline(always)]
    pub fn at(&self, z: f64) -> [f64; 2] {
        let place = (z + REACH) * WIDTH.recip() - 1.0;
        let nearest = ((place + 0.5) as u32).min(CELLS as u32 - 2);
        let ([value, slope, curvature], away) =
            (self.parabolas[nearest as usize], place - f64::from(nearest));
        let within = Float::min(Float::max(away, -0.5), 0.5);
        let bend = curvature * within;
        [value + slope * away + bend * (away - 0.5 * within), (slope + bend) * WIDTH.recip()]
    }

    /// The most that the law's slope changes over a standard deviation, as a share of itself, where `z` is likely.
    pub fn unevenness(&self) -> f64 {
        let likely = &self.parabolas[CELLS / 3..=2 * CELLS / 3];
        let change = |own: &[[f64; 3]]| (own[0][1] - own[3][1]).abs() / Float::min(own[0][1], own[3][1]);
        likely.windows(4).map(change).fold(0.0, Float::max) / (3.0 * WIDTH)
    }

    /// The laws after a small `step` in the implied deviation, which is `flat` at the forward: with the deviation at
    /// every strike moved by as much, and with each moved in proportion to itself. The law must be that of `density`.
    pub(in crate::market) fn moved(&self, density: &Density, step: f64, flat: f64) -> [Self; 2] {
        // An option's price moves by its vega. The chance below a strike moves by the slope of that in the strike.
        let mut deviation = flat;
        let log_vega = |at: usize| {
            let k = self.at(edge(at))[0];
            deviation = density.deviation(k, deviation);
            [k, k - 0.5 * (k / deviation + 0.5 * deviation).powi(2), (deviation / flat).ln()]
        };
        let edges = Vec::from_iter((0..=CELLS).map(log_vega));
        [0.0, 1.0].map(|power| {
            let log_change = |at: usize| edges[at][1] + power * edges[at][2];
            let value = |at: usize| {
                let (k, [before, after]) = (edges[at][0], [at.max(1) - 1, CELLS.min(at + 1)]);
                let slope = (log_change(after) - log_change(before)) / (edge(after) - edge(before));
                let control = k - self.parabolas.get(at.wrapping_sub(1)).map_or(0.0, |own| own[2] / 8.0);
                control - step * slope * (log_change(at) - k + 0.5 * edge(at).powi(2)).min(5.0).exp()
            };
            Self::controlled_by(&Vec::from_iter((0..=CELLS).map(value)))
        })
    }
}
