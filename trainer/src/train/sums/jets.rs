//! The jets of the `market` and `spread` models' inputs. They do not depend on the weights, so the host works
//! them out, by running the pricer's own formulas on Taylor series.

use super::states::{GROUP, State};
use crate::draws::Random;
use crate::train::jet::JetTable;
use pricer_core::model::sums::{Inputs, Slots, Sums};
use pricer_core::number::{BySide, Float, Kernel, Lanes, Real, Taylor, add_scaled, dot, sum, widest};
use rand::RngExt;

/// The table's columns.
pub const LOG_MONEYNESS: usize = 0;
pub const LOG_VARIANCE: usize = 1;
pub const AMPLITUDE: usize = 2;
pub const FIRST_INPUT: usize = 3;

/// The jets at `states`, each with at most `motions` tangents.
pub fn table(sums: Sums, states: &[State], motions: usize, random: &mut Random) -> JetTable {
    widest(Tabulate { sums, states, motions, random })
}

struct Tabulate<'a> {
    sums: Sums,
    states: &'a [State],
    motions: usize,
    random: &'a mut Random,
}

impl Kernel for Tabulate<'_> {
    type Output = JetTable;

    fn run<L: Lanes>(self, lanes: L) -> JetTable {
        let columns = FIRST_INPUT + self.sums.inputs().len();
        let mut table = JetTable::new(self.states.len(), columns, self.motions);
        for (group, states) in self.states.chunks(L::COUNT.min(GROUP)).enumerate() {
            let paths = lanes.vectorize(
                #[inline(always)]
                || follow_motions(lanes, self.sums, states),
            );
            for lane in 0..states.len() {
                let point = group * L::COUNT + lane;
                // A point left at zero has no gradient.
                let is_smooth = |series: &Taylor<L::Narrow>| series.curvature.lane(lane).abs() < 1e4;
                if !paths.iter().all(is_smooth) {
                    continue;
                }
                let mut tangents = Vec::with_capacity(paths.len());
                for (at, series) in paths.iter().enumerate() {
                    table.value(point)[at % columns] = series.value.lane(lane) as f32;
                    table.generator(point)[at % columns] += 0.5 * series.curvature.lane(lane) as f32;
                    tangents.push(series.slope.lane(lane) as f32);
                }
                compress(&mut tangents, &mut table, point, self.random);
            }
        }
        table
    }
}

/// Every column along each Brownian motion, motion after motion.
///
/// The generator is half the sum of the curvatures. The drifts are added to the first motion's: with the
/// long side as numeraire, and `a` its shares, the log holdings drift by `S a - diag(S) / 2` and `S` itself by `-S`.
#[inline(always)]
fn follow_motions<L: Lanes>(lanes: L, sums: Sums, states: &[State]) -> Vec<Taylor<L::Narrow>> {
    let (n, zero) = (states[0].shares.len(), lanes.narrow(0.0));
    let gather =
        |part: &dyn Fn(&State) -> f64| L::to_narrow(lanes.gather(|lane| part(&states[lane % states.len()])));
    let shares: Vec<_> = (0..n).map(|i| gather(&|state| state.shares[i])).collect();
    let covariance: Vec<_> = (0..n * n).map(|at| gather(&|state| state.covariance[at])).collect();
    let log_moneyness = Taylor::fixed(gather(&|state| state.log_moneyness));
    let long_shares: Vec<_> = shares.iter().map(|share| share.max(zero)).collect();

    let assets = if sums == Sums::Spreads { n - 1 } else { n };
    let mut inputs = Inputs::new(sums, lanes, assets, Taylor::fixed(zero));
    for (i, side) in inputs.slots().sides.iter_mut().enumerate() {
        *side = Taylor::fixed(gather(&|state| if i == assets || state.shares[i] < 0.0 { -1.0 } else { 1.0 }));
    }
    let (mut paths, mut values) = (Vec::new(), vec![Taylor::fixed(zero); sums.inputs().len()]);
    for motion in 0..assets {
        let drifts = if motion == 0 { 2.0 } else { 0.0 };
        let Slots { shares: holdings, sides, covariance: shrinking } = inputs.slots();
        for (slot, &entry) in shrinking.iter_mut().zip(&covariance) {
            *slot = Taylor::new(entry, zero, entry.times(-drifts));
        }
        for (i, holding) in holdings.iter_mut().enumerate() {
            let loading = gather(&|state| state.motions.get(motion).map_or(0.0, |loadings| loadings[i]));
            let drift = dot(&covariance[i * n..][..n], &long_shares) - covariance[i * n + i].times(0.5);
            *holding = Taylor::fixed(shares[i]) * Taylor::new(zero, loading, drift.times(drifts)).exp();
        }
        // The sides are 1 up to rounding, which would outweigh a small log-moneyness.
        let moved = log_moneyness - Taylor { value: zero, ..normalise(holdings, sides) };
        inputs.describe_today();
        inputs.describe(moved, &mut values);
        paths.extend([moved, inputs.today().variance.ln(), inputs.amplitude()]);
        paths.extend_from_slice(&values);
    }
    paths
}

/// Turns holdings into shares of their `sides`, and returns the log of the long side over the short one.
/// A basket has no list of sides, and its short side is its strike.
#[inline(always)]
fn normalise<T: Real>(holdings: &mut [T], sides: &[T]) -> T {
    if sides.is_empty() {
        let basket = sum(holdings);
        for holding in holdings {
            *holding = *holding / basket;
        }
        return basket.ln();
    }
    let mut totals = BySide::splat(sides[0].constant(0.0));
    for (&holding, &side) in holdings.iter().zip(sides) {
        totals.add(side, holding * side);
    }
    for (holding, &side) in holdings.iter_mut().zip(sides) {
        *holding = *holding / totals.of(side);
    }
    (totals.long / totals.short).ln()
}

/// Turns the Brownian motions so that as many as the `table` keeps carry nearly all of every column's
/// tangent, and writes those: Gram-Schmidt, each time on the column with the most left. The last
/// one sums all that remains with random signs, so that every covariation is right on average.
fn compress(tangents: &mut [f32], table: &mut JetTable, point: usize, random: &mut Random) {
    let (columns, kept) = (table.columns, table.motions);
    if tangents.len() <= kept * columns {
        for (motion, row) in tangents.chunks_exact(columns).enumerate() {
            table.tangent(point, motion).copy_from_slice(row);
        }
        return;
    }
    for motion in 0..kept - 1 {
        let mut norms = vec![0.0; columns];
        for row in tangents.chunks_exact(columns) {
            norms.iter_mut().zip(row).for_each(|(norm, slope)| *norm += slope * slope);
        }
        let (pivot, norm) = norms
            .into_iter()
            .enumerate()
            .fold((0, 0.0), |most, next| if next.1 > most.1 { next } else { most });
        if norm < 1e-20 {
            return;
        }
        let (turned, scale) = (table.tangent(point, motion), f32::sqrt(norm).recip());
        tangents.chunks_exact(columns).for_each(|row| add_scaled(turned, row[pivot] * scale, row));
        tangents.chunks_exact_mut(columns).for_each(|row| add_scaled(row, -row[pivot] * scale, turned));
    }
    for row in tangents.chunks_exact(columns) {
        add_scaled(table.tangent(point, kept - 1), if random.random() { 1.0 } else { -1.0 }, row);
    }
}
