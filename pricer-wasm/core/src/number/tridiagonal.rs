//! Implicit steps of a diffusion on a line of nodes.

/// Solves `u + below × (u - the node before) + above × (u - the node after) = values` for `u`, in place. Each node has
/// its `[below, above]` among the `weights`, which are zero or more.
///
/// Each `u` is raised to its `floor` as the solution runs back from the last node to the first, or the other way if
/// `is_reversed`. That is exact if the floor binds on one stretch at the end where it begins (Brennan and Schwartz 1977),
/// and too low otherwise.
pub fn diffuse(weights: &[[f64; 2]], values: &mut [f64], floors: &[f64], is_reversed: bool) {
    let (last, side) = (values.len() - 1, usize::from(is_reversed));
    let node = |at: usize| if is_reversed { last - at } else { at };
    let (mut shares, mut share, mut value) = (vec![0.0; last + 1], 1.0, 0.0);
    for at in 0..=last {
        let (behind, ahead) =
            (weights[node(at)][side], if at < last { weights[node(at)][1 - side] } else { 0.0 });
        let per_pivot = 1.0 / (1.0 + ahead + behind * (1.0 - share));
        (share, value) = (ahead * per_pivot, (values[node(at)] + behind * value) * per_pivot);
        (shares[at], values[node(at)]) = (share, value);
    }
    for at in (0..=last).rev() {
        value = values[node(at)] + shares[at] * value;
        if let Some(&floor) = floors.get(node(at)).filter(|&&floor| value < floor) {
            value = floor;
        }
        values[node(at)] = value;
    }
}

/// The `[below, above]` with which a step of [`diffuse`] has this `variance` and this `drift`, on nodes that are
/// `1 / per_spacing` apart. Where the drift would make a weight negative, the variance is raised.
#[inline(always)]
pub fn weights_of(variance: f64, drift: f64, per_spacing: f64) -> [f64; 2] {
    let (spread, push) = (0.5 * variance * per_spacing * per_spacing, 0.5 * drift * per_spacing);
    let spread = if spread < push.abs() { push.abs() } else { spread };
    [spread - push, spread + push]
}

/// The second-order backward formula, for a step of this `length` after one of the `last_length`: the factor on the last
/// step's change that is added to the values, and the share of the step over which those are then diffused. After a much
/// shorter step, or an infinite one, the formula starts again from one date.
pub fn backward_formula(length: f64, last_length: f64) -> [f64; 2] {
    let ratio = if length < 4.0 * last_length { length / last_length } else { 0.0 };
    [ratio * ratio, 1.0 + ratio].map(|part| part / (1.0 + 2.0 * ratio))
}

/// The times of a grid that has `fineness` times about `count` steps. The steps are shortest next to each of the
/// `events`, where a value has a kink or a boundary moves fast.
pub fn graded(events: &[f64], count: usize, fineness: usize) -> Vec<f64> {
    let mut times = vec![0.0];
    for pair in events.windows(2) {
        let (length, share) = (pair[1] - pair[0], (pair[1] - pair[0]) / events[events.len() - 1]);
        let steps = if share < 1e-6 { 1 } else { fineness * (count as f64 * share.sqrt()).ceil() as usize };
        let part = |step: usize| {
            let even = step as f64 / steps as f64;
            even * even * (3.0 - 2.0 * even)
        };
        times.extend((1..steps).map(|step| pair[0] + length * part(step)));
        times.push(pair[1]);
    }
    times
}
