//! An option on one asset under local volatility, whose barrier is watched continuously: by finite differences.
//!
//! The nodes are even in the logarithm of the level, and end on the barrier. Steps in time are by the second-order
//! backward formula. The grid is doubled until its price settles, and the last two prices are extrapolated.

use super::{Sampled, Schedule};
use crate::contract::{Payoff, Payout};
use crate::depth::Refinement;
use crate::market::LocalVol;
use crate::number::{backward_formula, diffuse, graded};
use crate::problem::Watched;

/// The cells of the first grid, and its steps over the whole life.
const FIRST: [usize; 2] = [40, 8];

/// The grid is doubled at least twice, and to at most this many times the first.
const MOST_FINENESS: usize = 64;

/// The value to within `wanted`. `None` unless the contract is such an option, with no cash dividends.
pub fn by_grid(schedule: &Schedule, wanted: f64) -> Option<Sampled> {
    let plain = schedule.today(schedule.events);
    let is_one_holding = plain.assets() == 1 && plain.payoff != Payoff::Geometric && plain.level() > 0.0;
    let is_continuous = plain.barrier.as_ref()?.dates().is_none();
    let has_cash = plain.dates[0].escrows[0] != 0.0;
    if !(is_one_holding
        && is_continuous
        && plain.observations.is_empty()
        && !has_cash
        && plain.local_vol(0).is_some())
    {
        return None;
    }
    let times = |fineness: usize| graded(schedule.events, FIRST[1], fineness);
    let (mut before, mut last_step) = (f64::NAN, f64::INFINITY);
    let (fineness, price, error) =
        schedule.depth.double(Refinement::Steps, [1, MOST_FINENESS], &mut |fineness, may_stop| {
            let price = price(&schedule.today(&times(fineness)), fineness);
            let step = price - std::mem::replace(&mut before, price);
            // Two grids that agree much better than the two before them may do so by luck.
            let error = step.abs().max(0.2 * std::mem::replace(&mut last_step, step.abs()));
            ((fineness, price + step / 3.0, error), may_stop && fineness > 2 && error <= wanted)
        });
    let bumped = (schedule.on)(&times(fineness), true);
    let moved = bumped
        .options
        .iter()
        .filter(|_| !bumped.stencils.is_empty())
        .map(|option| self::price(option, fineness));
    Some(Sampled { bias: error, ..Sampled::exact(price.max(0.0), bumped.greeks(&Vec::from_iter(moved))) })
}

/// The price on one grid: that of the payout after a touch, plus what it adds if there is no touch.
fn price(option: &Watched, fineness: usize) -> f64 {
    let (Some(barrier), Some(local)) = (&option.barrier, option.local_vol(0)) else { return f64::NAN };
    let ([untouched, touched], cells) = (option.payouts, FIRST[0] * fineness);
    let plain = match touched.is_fixed() && touched.base == 0.0 {
        true => 0.0,
        false => solve(option, local, [0.0, f64::INFINITY], &[(touched, 1.0)], cells),
    };
    plain + solve(option, local, barrier.levels, &[(untouched, 1.0), (touched, -1.0)], cells)
}

/// Today's value of some `payouts`, each with its factor, which give way to the rebate at either of the `levels`.
fn solve(
    option: &Watched,
    local: &LocalVol,
    levels: [f64; 2],
    payouts: &[(Payout, f64)],
    cells: usize,
) -> f64 {
    let log_forward = |date: usize| option.dates[date].forwards[0].ln();
    let (last, [below, above], edges) =
        (option.last(), local.range(), levels.map(|level| level.max(0.0).ln()));
    let lowest = edges[0].max(log_forward(0).min(log_forward(last)) + below.min(-1e-6));
    let highest = edges[1].min(log_forward(0).max(log_forward(last)) + above.max(1e-6));
    let spacing = (highest - lowest) / cells as f64;
    // A node takes the payouts' mean over its cell, so a strike counts the same wherever it falls.
    let paid = |node: usize| {
        let [from, to] = [-0.5, 0.5].map(|half| lowest + (node as f64 + half) * spacing);
        let of_payout = |(payout, factor): &(Payout, f64)| {
            let strike = payout.window.into_iter().find(|end| end.is_finite()).unwrap_or(0.0);
            let cut = strike.max(0.0).ln().max(from).min(to);
            factor
                * [[from, cut], [cut, to]]
                    .iter()
                    .map(|[a, b]| (b - a) * payout.at((0.5 * (a + b)).exp()))
                    .sum::<f64>()
        };
        option.discount * payouts.iter().map(of_payout).sum::<f64>() / spacing
    };
    let mut values = Vec::from_iter((0..=cells).map(paid));
    let (mut later, mut last_length) = (values.clone(), f64::INFINITY);
    for at in (0..last).rev() {
        let length = local.dates[at + 1][0] - local.dates[at][0];
        let [memory, share] = backward_formula(length, std::mem::replace(&mut last_length, length));
        let nodes = ([lowest - log_forward(at), spacing], cells + 1);
        let mut weights = local.grid_weights(at, nodes, log_forward(at + 1) - log_forward(at), share);
        for (value, later) in values.iter_mut().zip(&mut later) {
            (*value, *later) = (*value + memory * (*value - *later), *value);
        }
        for (node, _) in
            [(0, lowest == edges[0]), (cells, highest == edges[1])].into_iter().filter(|own| own.1)
        {
            (weights[node], values[node]) = ([0.0; 2], option.rebate * option.dates[at].discount);
        }
        diffuse(&weights, &mut values, &[], false);
    }
    // Lagrange's cubic through the four nodes around today's level.
    let place = (log_forward(0) - lowest) / spacing;
    let first = (place as usize).clamp(1, cells - 2) - 1;
    let share = |node: usize| {
        let others = (first..first + 4).filter(|&other| other != node);
        others.map(|other| (place - other as f64) / (node as f64 - other as f64)).product::<f64>()
    };
    (first..first + 4).map(|node| share(node) * values[node]).sum()
}
