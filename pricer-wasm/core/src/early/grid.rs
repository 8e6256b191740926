//! Early exercise on one asset or one lognormal, by finite differences.
//!
//! The nodes are even in the Brownian motion that drives the level, so the value in today's money
//! follows the heat equation, and all else is in the payoff. Steps in time are by the second-order
//! backward formula. Each is solved under the exercise constraint by a sweep each way, which also finds
//! the two boundaries that negative rates can give (Le Floc'h 2022). The grid is doubled until two
//! extrapolated results agree. Under local volatility the nodes are those of the flat volatility, and each has its own
//! variance and drift.

use super::{Schedule, Stopped};
use crate::depth::Refinement;
use crate::market::LocalVol;
use crate::number::{self, Float, backward_formula, graded};
use crate::problem::{Date, Slopes, Stopping};

/// The nodes to either side of today's level on the first grid, and its steps over the whole life.
const FIRST: [usize; 2] = [80, 24];

/// The grid is doubled at least twice, and then no further than this many nodes × steps.
const MOST_WORK: usize = 40_000_000;

/// The grid reaches this many standard deviations.
const REACH: f64 = 6.0;

/// Under local volatility the spot moves by this share of its standard deviation, for delta and gamma.
const SPOT_STEP: f64 = 0.04;

/// A node under local volatility takes the work of this many.
const LOCAL_WORK: usize = 5;

/// One grid's value, with its first two derivatives in the logarithm of the level.
#[derive(Clone, Copy, Default)]
struct Solution {
    values: [f64; 3],
    stops_today: bool,
    /// How far the grid's European price is from the exact one, where that is known.
    bias: f64,
}

/// The value to within `wanted`, if the limit on work allows. `None` unless the level is one holding.
///
/// With the exact `european` price, the result is only what early exercise adds on the same grid. A local volatility gives
/// its quotes back less exactly than the grid converges, and that bias then falls out.
pub fn by_grid(schedule: &Schedule, european: Option<f64>, wanted: f64, greeks: bool) -> Option<Stopped> {
    let (line, powers) = (schedule.on)(schedule.events).on_one_holding()?;
    let variance: f64 = line.dates.iter().map(|date| date.deviations[0].powi(2)).sum();
    // The payoff of a call weights the high levels, which moves their mean by half the variance.
    let (range, is_local) = (line.local.iter().flatten().flat_map(LocalVol::range), !line.local.is_empty());
    let half_width =
        range.fold(REACH * variance.sqrt().max(1e-4), |most, end| end.abs().max(most)) + 0.5 * variance;
    let most_work = if is_local { MOST_WORK / LOCAL_WORK } else { MOST_WORK };
    let solve_on = move |option: &Stopping, fineness: usize| {
        let nodes = FIRST[0] * fineness;
        let Some((mut line, _)) = option.on_one_holding() else { return Solution::default() };
        let mut found = solve(&line, nodes, half_width / nodes as f64);
        if let Some(exact) = european {
            line.dates.iter_mut().for_each(|date| date.may_exercise = false);
            let held = solve(&line, nodes, half_width / nodes as f64).values;
            found.values = [0, 1, 2].map(|order| found.values[order] - held[order]);
            found.bias = (held[0] - exact).abs();
        }
        found
    };

    let (mut fineness, mut coarse, mut earlier) = (1, Solution::default(), [f64::INFINITY; 2]);
    let (fine, extrapolated, error) = loop {
        let times = graded(schedule.events, FIRST[1], fineness);
        let fine = solve_on(&(schedule.on)(&times), fineness);
        let extrapolated =
            [0, 1].map(|order| fine.values[order] + (fine.values[order] - coarse.values[order]) / 3.0);
        let step = (fine.values[0] - coarse.values[0]).abs();
        // Two grids that agree much better than the two before them may do so by luck.
        let error = step.max(0.2 * earlier[0]).max((extrapolated[0] - earlier[1]).abs());
        let is_done = schedule.depth.reach(Refinement::Steps, fineness) && error <= wanted;
        if fineness > 2 && (is_done || 8 * FIRST[0] * fineness * times.len() > most_work) {
            break (fine, extrapolated, error);
        }
        (fineness, coarse, earlier) = (2 * fineness, fine, [step, extrapolated[0]]);
    };

    let slopes = greeks.then(|| {
        let ([_, mut delta], mut curvature, n) = (extrapolated, fine.values[2], powers.len());
        let (fineness, times) = (fineness.min(8), graded(schedule.events, FIRST[1], fineness.min(8)));
        let today = (schedule.on)(&times);
        let unmoved = solve_on(&today, fineness).values[0];
        // The neighbouring nodes have other volatilities ahead of them than a moved spot has, whose surface moves with it.
        if is_local {
            let step = SPOT_STEP * variance.sqrt();
            let [down, up] = [-step, step].map(|step| {
                let mut moved = today.clone();
                moved.dates.iter_mut().for_each(|date| date.forwards[0] *= step.exp());
                solve_on(&moved, fineness).values[0]
            });
            (delta, curvature) = ((up - down) / (2.0 * step), (up - 2.0 * unmoved + down) / (step * step));
        }
        let gamma =
            |at: usize| powers[at / n] * (powers[at % n] * curvature - f64::from(at / n == at % n) * delta);
        Slopes {
            cash_deltas: powers.iter().map(|power| power * delta).collect(),
            cash_gammas: (0..n * n).map(gamma).collect(),
            times,
            change: Box::new(move |moved| solve_on(moved, fineness).values[0] - unmoved),
        }
    });
    // The bias falls out wholly only on the paths that are held to maturity.
    let (price, error) = (extrapolated[0], error + fine.bias.min(extrapolated[0].abs()));
    Some(Stopped {
        price,
        range: [price - error, price + error],
        std_error: 0.0,
        stops_today: fine.stops_today,
        has_rough_greeks: false,
        slopes,
    })
}

/// Values the option on a grid of `2 × nodes + 1` nodes, `spacing` apart.
fn solve(option: &Stopping, nodes: usize, spacing: f64) -> Solution {
    let (dates, count) = (&option.dates, 2 * nodes + 1);
    let growths: Vec<f64> = (0..count).map(|node| ((node as f64 - nodes as f64) * spacing).exp()).collect();
    // With this for the spacing's square, the exponential has its exact second difference.
    let square = growths[nodes + 1] - 2.0 + growths[nodes - 1];
    let square = if spacing < 1e-3 { spacing * spacing } else { square };
    let mut variance: f64 = dates.iter().map(|date| date.deviations[0].powi(2)).sum();
    // The gain on a date, in today's money, is `slope × growth + constant`.
    let gain = |date: &Date, variance: f64| {
        [date.forwards[0] * (-0.5 * variance).exp(), date.escrows[0] - option.strike]
            .map(|part| option.sign * date.discount * part)
    };
    let cash = |date: &Date| date.discount * date.escrows[0];

    let [slope, constant] = gain(&dates[dates.len() - 1], variance);
    let mut values: Vec<f64> = growths
        .iter()
        .map(|growth| larger(slope * growth + constant, 0.0, slope * growth * spacing))
        .collect();
    let [mut later, mut known, mut floors, mut scratch] = [(); 4].map(|()| vec![0.0; count]);
    let (mut last_length, mut stops_today) = (f64::INFINITY, false);
    for at in (0..dates.len() - 1).rev() {
        let (date, step) = (&dates[at], dates[at + 1].deviations[0].powi(2));
        let length = dates[at + 1].time - date.time;
        let [memory, share] = backward_formula(length, last_length);
        variance -= step;
        let [slope, constant] = gain(date, variance);
        // The gain jumps at an ex-date.
        let paid = (cash(date) - cash(&dates[at + 1])).abs() > 1e-7 * slope.abs();
        let is_continuous = date.may_exercise && dates[at + 1].may_exercise && !paid;
        for node in 0..count {
            known[node] = values[node] + memory * (values[node] - later[node]);
            floors[node] = if is_continuous { slope * growths[node] + constant } else { f64::MIN };
        }
        std::mem::swap(&mut later, &mut values);
        match option.local.first() {
            Some(Some(local)) => {
                // A node stands for `ln X` plus half the flat variance so far.
                let lowest = -(nodes as f64) * spacing - 0.5 * variance;
                let weights = local.grid_weights(at, ([lowest, spacing], count), 0.5 * step, share);
                for (side, is_reversed) in [(&mut values, false), (&mut scratch, true)] {
                    side.copy_from_slice(&known);
                    number::diffuse(&weights, side, &floors, is_reversed);
                }
                values
                    .iter_mut()
                    .zip(&scratch)
                    .for_each(|(value, &other)| *value = Float::max(*value, other));
            }
            _ => diffuse(share * 0.5 * step / square, &known, &floors, &mut scratch, &mut values),
        }
        stops_today = values[nodes] <= slope + constant;
        last_length = length;
        if date.may_exercise && !is_continuous && at > 0 {
            for node in 0..count {
                let [before, after] = [node.max(1) - 1, (node + 1).min(count - 1)];
                let rise = slope * growths[node] * spacing - 0.5 * (values[after] - values[before]);
                scratch[node] = larger(slope * growths[node] + constant, values[node], rise);
            }
            std::mem::swap(&mut scratch, &mut values);
            last_length = f64::INFINITY;
        }
    }
    let [down, middle, up] = [values[nodes - 1], values[nodes], values[nodes + 1]];
    Solution {
        values: [middle, (up - down) / (2.0 * spacing), (up - 2.0 * middle + down) / spacing.powi(2)],
        stops_today,
        bias: 0.0,
    }
}

/// The larger of two values, averaged over a cell across which their difference changes by `rise`. A
/// kink then counts the same wherever it falls between the nodes.
pub fn larger(one: f64, other: f64, rise: f64) -> f64 {
    let inside = 0.5 * rise.abs() - (one - other).abs();
    one.max(other) + if inside > 0.0 { 0.5 * inside * inside / rise.abs() } else { 0.0 }
}

/// Solves `values - spread × (second difference of values) = known` for values at or above `floors`.
///
/// The operator is the product of two first-order recursions that run in opposite directions. Taking
/// the floor in the second of them is exact if that begins where the floor binds, and too low otherwise.
fn diffuse(spread: f64, known: &[f64], floors: &[f64], scratch: &mut [f64], values: &mut [f64]) {
    let decay = 2.0 * spread / (1.0 + 2.0 * spread + (1.0 + 4.0 * spread).sqrt());
    let (rest, last) = (1.0 - decay, known.len() - 1);
    // The two orders are run side by side, since each step of one waits on the step before.
    let (mut rising, mut falling) = (known[0], known[last]);
    for node in 0..=last {
        (rising, falling) =
            (rest * known[node] + decay * rising, rest * known[last - node] + decay * falling);
        (values[node], scratch[last - node]) = (rising, falling);
    }
    let above = |floor: f64, value: f64| if value < floor { floor } else { value };
    for node in 0..=last {
        rising = above(floors[last - node], rest * values[last - node] + decay * rising);
        falling = above(floors[node], rest * scratch[node] + decay * falling);
        (values[last - node], scratch[node]) = (rising, falling);
    }
    values.iter_mut().zip(scratch).for_each(|(value, other)| *value = above(*value, *other));
}
