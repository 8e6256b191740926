//! The premium for early exercise on two assets, or on a basket's two leading motions, by a lattice.
//!
//! The premium is the option's value less the European one's on the same lattice, so most of the lattice's own error
//! cancels. The steps are quartered until two extrapolated premiums agree.

mod plane;
mod sweep;

use super::{Schedule, Stopped};
use crate::depth::Refinement;
use crate::number::dot;
use crate::problem::{Slopes, Stopping};
use plane::Plane;
use sweep::{Mesh, Patch};

/// The steps of the first lattice, and the fewest that the Greeks take.
const STEPS: [usize; 2] = [16, 128];

/// No lattice is refined to more than this many nodes × dates.
const MOST_WORK: usize = 200_000_000;

/// A lattice is cheap, so it aims at this share of the tolerance.
const AIM: f64 = 0.3;

/// The least error of a lattice, times its steps, as a share of the size times the largest standard deviation.
const LEAST_ERROR: f64 = 0.005;

/// What each of [`Plane::left_out`] adds to the error bar: as a share of the premium, and of the option's size. The third
/// number is the share of the lattice's error in the European price that the bar takes, for an option that is exercised soon.
const LEFT_OUT: [f64; 3] = [0.05, 0.03, 0.3];

/// The share of the bar from [`LEFT_OUT`] which counts inside the exercise boundary. The price there is wrong only if the boundary is.
const LEFT_OUT_INSIDE: f64 = 0.5;

/// The share of the tolerance that the bar from [`LEFT_OUT`] may take.
const MOST_LEFT_OUT: f64 = 0.9;

/// The Greeks of two assets are taken at a correlation no nearer to 1 or -1 than this, where the second motion still
/// moves them apart.
const MOST_CORRELATION: f64 = 0.995;

/// The premium's patch, and the value of waiting.
fn premium_on(mesh: &Mesh, option: &Stopping, plane: &Plane) -> (Patch, f64) {
    let [(early, spacing), (held, _)] = [true, false].map(|is_early| mesh.sweep(option, plane, is_early));
    ((std::array::from_fn(|at| early[at] - held[at]), spacing), early[4])
}

/// What early exercise adds to the `european` price, to within `wanted` if the limit on work allows. The volatilities must be
/// flat. `None` if there is no [`Plane`], if an American option has a ridge, or if what the plane leaves out takes most of
/// `wanted`. `size` is the option's.
pub fn premium_by_lattice(
    schedule: &Schedule,
    [european, wanted, size]: [f64; 3],
    greeks: bool,
) -> Option<Stopped> {
    let outline = (schedule.on)(schedule.events);
    let (plane, dates) = (Plane::new(&outline, None)?, schedule.events.len());
    let pays = outline.gain(&outline.holdings_today());
    // Exercise on a ridge is confined to a strip as wide as the moves between two dates, which the nodes must resolve.
    let least_steps = match outline.has_ridge() {
        true if schedule.is_american => return None,
        true => dates,
        false => 0,
    };
    let solve = |steps: usize| {
        let mesh = Mesh::new(schedule.events, &plane, steps);
        let ((patch, _), kept) = premium_on(&mesh, &(schedule.on)(&mesh.times), &plane);
        [patch[4], kept]
    };
    let (mut steps, mut coarse, mut earlier) = (STEPS[0], solve(STEPS[0]), f64::INFINITY);
    let (premium, error, kept, is_near) = loop {
        steps *= 4;
        let fine = solve(steps);
        let [premium, kept] = [0, 1].map(|at| fine[at] + (fine[at] - coarse[at]) / 3.0);
        // Until there are two extrapolations to compare, the whole change counts. Two lattices may also agree by luck.
        let change = (fine[0] - coarse[0]).abs();
        let least = LEAST_ERROR * size * plane.largest_loading() / steps as f64;
        let error = change.min((premium - earlier).abs() + 0.25 * change) + least;
        let error = if steps < least_steps { 3.0 * error } else { error };

        // What the plane leaves out moves the European price by `gap`. It moves the option's own price less, the sooner
        // that is exercised.
        let gap = if outline.assets() > 2 { european - (kept - premium) } else { 0.0 };
        let soon = premium.max(0.0) / (premium.max(0.0) + 1.5 * (kept - pays.max(0.0)).max(1e-9 * size));
        // Inside an American option's boundary, waiting for one step loses in proportion to the step's length.
        let is_inside =
            schedule.is_american && coarse[1] < pays && pays - fine[1] > 0.245 * (pays - coarse[1]);
        let parts = [plane.left_out[0] * premium.abs(), plane.left_out[1] * size, gap.abs() * soon.sqrt()];
        let left_out = dot(&LEFT_OUT, &parts) * if is_inside { LEFT_OUT_INSIDE } else { 1.0 };
        if left_out > MOST_LEFT_OUT * wanted {
            return None;
        }

        let is_near =
            outline.dates[0].may_exercise && pays > 0.0 && (fine[1] - pays).abs() < error && !is_inside;
        // The extrapolation fails while a Bermudan option's dates are about as far apart as the steps.
        let is_clear = !is_near && 4 * dates < steps || steps > STEPS[1];
        let is_done = error <= (AIM * wanted).min(wanted - left_out) && is_clear && steps >= least_steps;
        if schedule.depth.reach(Refinement::LatticeSteps, steps) && is_done
            || Mesh::new(schedule.events, &plane, 4 * steps).work() > MOST_WORK
        {
            break (premium - soon * gap, error + left_out, fine[1], is_near);
        }
        (coarse, earlier) = (fine, premium);
    };
    let is_singular = outline.assets() == 2 && outline.correlation[1].abs() > MOST_CORRELATION;
    Some(Stopped {
        price: premium,
        range: [premium - error, premium + error],
        std_error: 0.0,
        stops_today: kept <= pays,
        has_rough_greeks: is_singular || least_steps > 2 * STEPS[1] || is_near && outline.assets() > 2,
        slopes: greeks.then(|| slopes(schedule, &plane, steps.clamp(STEPS[1], 2 * STEPS[1]))).flatten(),
    })
}

/// The premium's derivatives, on a lattice of so many `steps`.
fn slopes(schedule: &Schedule, plane: &Plane, steps: usize) -> Option<Slopes> {
    let mesh = Mesh::new(schedule.events, plane, steps);
    let (option, times) = ((schedule.on)(&mesh.times), mesh.times.clone());
    let (n, between) = (option.assets(), option.correlation[1]);
    let shift = if n == 2 { between.clamp(-MOST_CORRELATION, MOST_CORRELATION) - between } else { 0.0 };
    // On two assets, any two motions span the same plane.
    let unmoved = (n > 2).then(|| plane.clone());
    let solve = move |option: &Stopping| {
        let mut option = option.clone();
        option.correlation[1..3].iter_mut().for_each(|entry| *entry += shift);
        Plane::new(&option, unmoved.as_ref()).map(|plane| (premium_on(&mesh, &option, &plane).0, plane))
    };
    let ((patch, spacing), Plane { loadings, mixes, .. }) = solve(&option)?;
    let first = [patch[5] - patch[3], patch[7] - patch[1]].map(|rise| 0.5 * rise / spacing);
    let across = 0.25 * (patch[8] - patch[6] - patch[2] + patch[0]);
    let second = [patch[5] - 2.0 * patch[4] + patch[3], across, across, patch[7] - 2.0 * patch[4] + patch[1]];
    let cash_deltas =
        Vec::from_iter((0..n).map(|asset| first[0] * mixes[0][asset] + first[1] * mixes[1][asset]));
    // The premium is taken to depend on the two mixes of the prices. Those are curved in the motions, as the prices are.
    let mut cash_gammas = vec![0.0; n * n];
    for (pair, second) in second.into_iter().enumerate() {
        let (one, other) = (pair / 2, pair % 2);
        let curved: f64 =
            (0..n).map(|asset| cash_deltas[asset] * loadings[one][asset] * loadings[other][asset]).sum();
        for (at, gamma) in cash_gammas.iter_mut().enumerate() {
            *gamma += (second / (spacing * spacing) - curved) * mixes[one][at / n] * mixes[other][at % n];
        }
    }
    let change = move |moved: &Stopping| solve(moved).map_or(0.0, |((own, _), _)| own[4] - patch[4]);
    Some(Slopes { cash_deltas, cash_gammas, times, change: Box::new(change) })
}
