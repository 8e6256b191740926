//! One pass over a lattice, from maturity back to today.
//!
//! In today's money the value follows the heat equation in each motion, so a step takes a weighted mean of three nodes along
//! each axis. Towards today the steps are quartered and the spacing halved, in stages (Figlewski and Gao 1999). Each stage
//! then has as many nodes, and the last ones resolve a boundary or an exercise date that is near.

use super::plane::Plane;
use crate::contract::Payoff;
use crate::early::grid::larger;
use crate::number::{Float, add_scaled, divided, merge};
use crate::problem::{Date, Stopping};

/// The lattice reaches this many standard deviations beyond the mean of what a call pays.
const REACH: f64 = 4.5;

/// An American option has this many stages after the first. A Bermudan one has more while its first date needs them, up to
/// the second number.
const STAGES: [i32; 2] = [2, 6];

/// The dates and the nodes of a lattice.
pub struct Mesh {
    /// From today to maturity.
    pub times: Vec<f64>,
    /// The distance between two nodes in the first stage.
    spacing: f64,
    /// The nodes to either side of the middle, on each axis.
    nodes: usize,
    /// The time before which the last stage holds.
    last_stage: f64,
}

/// The value of waiting on the nine nodes about today's spots, row after row, and the distance between two of them.
pub type Patch = ([f64; 9], f64);

impl Mesh {
    /// A mesh that holds the `events`, whose first stage has steps as if the life had so many `steps`.
    pub fn new(events: &[f64], plane: &Plane, steps: usize) -> Self {
        let (maturity, mut ends) = (events[events.len() - 1], events.to_vec());
        let mut last_stage = maturity;
        for stage in 0..STAGES[1] {
            if stage < STAGES[0] || last_stage > 2.0 * events[1] {
                last_stage *= 0.25;
                merge(&mut ends, &[last_stage]);
            }
        }
        // With a variance of a third of the spacing's square, three nodes have the normal's kurtosis too.
        let per_deviation = (steps as f64 / 3.0).sqrt();
        let nodes = ((REACH + plane.largest_loading()) * per_deviation) as usize + 1;
        let mut mesh = Self { times: ends, spacing: 1.0 / per_deviation, nodes, last_stage };
        mesh.times = divided(&mesh.times, &|gap| maturity * mesh.spacing_before(gap + 1).powi(2) / 3.0);
        mesh
    }

    /// The nodes times the dates.
    pub fn work(&self) -> usize {
        (2 * self.nodes + 1).pow(2) * self.times.len()
    }

    /// The distance between two nodes on the step that ends at a `date`.
    fn spacing_before(&self, date: usize) -> f64 {
        let (mut spacing, mut start) = (self.spacing, 0.25 * self.times[self.times.len() - 1]);
        while self.times[date] <= start && start >= self.last_stage {
            (spacing, start) = (0.5 * spacing, 0.25 * start);
        }
        spacing
    }

    /// Values an `option` on the mesh's dates, with its own exercise or, if not `is_early`, with European exercise.
    pub fn sweep(&self, option: &Stopping, plane: &Plane, is_early: bool) -> Patch {
        let (dates, width) = (&option.dates, 2 * self.nodes + 1);
        let [mut values, mut scratch] = [(); 2].map(|()| vec![0.0; width * width]);
        let (mut spacing, mut growths, maturity) = (0.0, Vec::new(), dates[dates.len() - 1].time);
        for at in (1..dates.len()).rev() {
            if spacing != self.spacing_before(at) {
                spacing = self.spacing_before(at);
                halve(&values, &mut scratch, width);
                halve(&scratch, &mut values, width);
                growths.clear();
                for loading in plane.loadings.iter().flatten() {
                    growths.extend(
                        (0..width).map(|node| (loading * spacing * (node as f64 - self.nodes as f64)).exp()),
                    );
                }
            }
            let is_last = at + 1 == dates.len();
            if is_last || is_early && dates[at].may_exercise {
                let has_kink = is_last || !dates[at - 1].may_exercise;
                exercise(
                    option,
                    (&dates[at], has_kink),
                    (plane, &growths),
                    &mut values,
                    &mut scratch[..width],
                );
            }
            let chance = 0.5 * (dates[at].time - dates[at - 1].time) / (maturity * spacing * spacing);
            let pace = 1.0 + plane.added * (dates[at].time + dates[at - 1].time) / maturity;
            spread(&values, &mut scratch, 1, pace * chance);
            spread(&scratch, &mut values, width, chance);
        }
        (
            std::array::from_fn(|at| values[(self.nodes - 1 + at / 3) * width + self.nodes - 1 + at % 3]),
            spacing,
        )
    }
}

/// Raises the `values` to what exercise gains on a `date`. Each row runs along the first motion. `growths` holds, for each
/// motion and then each asset, the asset's growth on every node. If the date `has_kink`, the kink is averaged over its cell.
fn exercise(
    option: &Stopping,
    (date, has_kink): (&Date, bool),
    (plane, growths): (&Plane, &[f64]),
    values: &mut [f64],
    gains: &mut [f64],
) {
    let (n, width, factor) = (option.assets(), gains.len(), option.sign * date.discount);
    let passed = date.time / option.dates[option.dates.len() - 1].time;
    let mean = |asset: usize| {
        let variance = plane.loadings[0][asset].powi(2) * (1.0 + plane.added * passed)
            + plane.loadings[1][asset].powi(2);
        factor * date.forwards[asset] * (-0.5 * variance * passed).exp()
    };
    let (means, side) = (Vec::from_iter((0..n).map(mean)), -option.sign * option.payoff.direction());
    for (row, values) in values.chunks_exact_mut(width).enumerate() {
        gains.fill(factor * (crate::number::sum(&date.escrows) - option.strike));
        for (asset, along) in growths.chunks_exact(width).take(n).enumerate() {
            let amount = means[asset] * growths[(n + asset) * width + row];
            if option.payoff == Payoff::Arithmetic {
                add_scaled(gains, amount, along);
                continue;
            }
            let constant = factor * (date.escrows[asset] - option.strike);
            for (gain, growth) in gains.iter_mut().zip(along) {
                let own = amount * growth + constant;
                *gain = if asset == 0 { own } else { side * Float::max(side * own, side * *gain) };
            }
        }
        if !has_kink {
            values.iter_mut().zip(&*gains).for_each(|(value, &gain)| *value = Float::max(*value, gain));
            continue;
        }
        let mut before = gains[0] - values[0];
        for node in 0..width {
            let next = (node + 1).min(width - 1);
            let rise = 0.5 * (gains[next] - values[next] - before);
            (before, values[node]) = (gains[node] - values[node], larger(gains[node], values[node], rise));
        }
    }
}

/// One step along the axis whose nodes are `stride` apart, with this `chance` of a move to either side. The first and the
/// last nodes, which no likely path reaches, keep their values.
fn spread(values: &[f64], moved: &mut [f64], stride: usize, chance: f64) {
    let (inner, stay) = (values.len() - 2 * stride, 1.0 - 2.0 * chance);
    moved.copy_from_slice(values);
    let (below, above) = (values[..inner].as_chunks::<4>().0, values[2 * stride..].as_chunks::<4>().0);
    for (own, (below, above)) in
        moved[stride..][..inner].as_chunks_mut::<4>().0.iter_mut().zip(below.iter().zip(above))
    {
        *own = std::array::from_fn(|at| stay * own[at] + chance * (below[at] + above[at]));
    }
}

/// Halves the spacing along the rows about their middle, by cubic interpolation, and exchanges the rows with the columns.
fn halve(values: &[f64], finer: &mut [f64], width: usize) {
    for (row, values) in values.chunks_exact(width).enumerate() {
        for node in 0..width {
            let (low, is_between) = ((node + width / 2) / 2, (node + width / 2) % 2 == 1);
            finer[node * width + row] = match is_between {
                true => (9.0 * (values[low] + values[low + 1]) - values[low - 1] - values[low + 2]) / 16.0,
                false => values[low],
            };
        }
    }
}
