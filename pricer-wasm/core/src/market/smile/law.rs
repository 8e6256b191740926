//! An asset's law at expiry, as a rising function from a standard normal `z` to `ln(price / forward)`.
//!
//! The function is the density's quantile at the edges of some even cells, and straight between those. The outer cells
//! have no end.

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
    /// Each cell's value at `z = 0`, and its slope.
    lines: Vec<[f64; 2]>,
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
        // A chord lies to one side of a curve, so each edge is moved until the cells have the curve's own means. Beside
        // a jump in the quantiles that would make the law fall, so the move is limited.
        let unmoved = values.clone();
        for (value, three) in values[1..].iter_mut().zip(unmoved.windows(3)) {
            let [below, above] = [three[1] - three[0], three[2] - three[1]];
            let most = 0.2 * below.min(above);
            *value -= ((above - below) / 12.0).min(most).max(-most);
        }
        Self::through(&values)
    }

    /// The law with these `values` at the edges, all moved alike to give a mean of 1.
    fn through(values: &[f64]) -> Self {
        let (mut lines, mut mean) = (Vec::new(), 0.0);
        for (cell, ends) in values.windows(2).enumerate() {
            let slope = (ends[1] - ends[0]) / WIDTH;
            let level = ends[0] - slope * edge(cell);
            let (middle, growth) = (edge(cell) + 0.5 * WIDTH - slope, level + 0.5 * slope * slope);
            mean += if cell == 0 || cell + 1 == CELLS {
                (growth + (0.5 * WIDTH + if cell == 0 { middle } else { -middle }).normal_cdf().ln()).exp()
            } else {
                // The normal density's integral over the cell, by its series about the middle.
                let square = middle * middle;
                let terms = 1.0
                    + WIDTH * WIDTH / 24.0
                        * (square - 1.0 + WIDTH * WIDTH / 80.0 * (square * (square - 6.0) + 3.0));
                (growth - 0.5 * square).exp() * terms * WIDTH / std::f64::consts::TAU.sqrt()
            };
            lines.push([level, slope]);
        }
        let shift = f64::ln(mean);
        lines.iter_mut().for_each(|line| line[0] -= shift);
        Self { lines }
    }

    /// `ln(price / forward)` at `z`, and its slope.
    #[inline(always)]
    pub fn at(&self, z: f64) -> [f64; 2] {
        let [level, slope] = self.lines[(((z + REACH) * WIDTH.recip()) as usize).min(CELLS - 1)];
        [level + slope * z, slope]
    }

    /// The most that the law's slope changes over a standard deviation, as a share of itself, where `z` is likely.
    pub fn unevenness(&self) -> f64 {
        let likely = &self.lines[CELLS / 3..=2 * CELLS / 3];
        let change =
            |lines: &[[f64; 2]]| (lines[0][1] - lines[3][1]).abs() / Float::min(lines[0][1], lines[3][1]);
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
                k - step * slope * (log_change(at) - k + 0.5 * edge(at).powi(2)).min(5.0).exp()
            };
            Self::through(&Vec::from_iter((0..=CELLS).map(value)))
        })
    }
}
