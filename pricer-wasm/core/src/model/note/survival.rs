//! A factor that is zero on a barrier that is watched always, and one far from it. With it, the value meets the
//! condition on the barrier whatever the network's weights are.

use super::law::Law;
use super::{PerAsset, Smooth};
use crate::contract::Barrier;

/// About the chance of no touch, given that the level ends on the safe side.
pub(super) struct Survival<T> {
    pub chance: T,
    /// The distance to the nearer barrier, in the level's standard deviations over one year.
    pub room: f64,
}

/// For one Brownian motion, with a `distance` and a `drift` away from the barrier, in standard deviations.
fn of_one<T: Smooth>(distance: T, drift: T) -> T {
    let drift = (drift * 0.5).squashed() * 2.0;
    let (mirrored, direct) = ((drift - distance).normal()[0], (drift + distance).normal()[0]);
    match mirrored.value() > 0.0 {
        true => ((distance * drift * -2.0).exponential() * mirrored * direct.reciprocal()).complement(),
        false => T::fixed(1.0),
    }
}

impl<T: Smooth> Survival<T> {
    /// For a barrier with these `levels` and this `spacing` of its dates. `law` is the level's law at maturity.
    pub fn new(law: &Law<T>, levels: [f64; 2], spacing: f64, correlation: &PerAsset<PerAsset<f64>>) -> Self {
        let (assets, life) = (&law.assets, law.years);
        let (still, count) = (assets.still_after(life), assets.scores());
        let (mut chance, mut room) = (T::fixed(1.0), f64::INFINITY);
        let shift = life.root().reciprocal() * (Barrier::SHIFT * spacing.sqrt());
        for (level, sign) in levels.into_iter().zip([1.0, -1.0]).filter(|(level, _)| level.is_finite()) {
            let (distances, scores) = (still.distances(level), law.scores(level));
            let away = |i: usize| distances[i] * sign + shift;
            // Either every asset must stay clear of the barrier, or any one of them.
            let needs_all = count == 1 || assets.payoff.direction() == sign;
            let each = (0..count).map(|i| sign * distances[i].value());
            let nearest = each.reduce(if needs_all { f64::min } else { f64::max }).unwrap_or(0.0);
            room = room.min(nearest * life.value().sqrt());
            if nearest + shift.value() <= 1e-9 {
                chance = T::fixed(0.0);
            } else if needs_all {
                let own = |i: usize| of_one(away(i), (scores[i] - distances[i]) * sign);
                let joined = |so_far: T, i: usize| {
                    // In the corner between two barriers, the chance falls as the distance to this power.
                    let mean_correlation = correlation[i][..i].iter().sum::<f64>() / i as f64;
                    let power = std::f64::consts::PI / libm::acos(-mean_correlation.max(-0.5));
                    let (own, square) = (own(i), so_far * so_far);
                    let radius = square + own * own * square.complement() + 1e-30;
                    so_far * own * (radius.logarithm() * (0.5 * power - 1.0)).exponential()
                };
                chance = chance * (1..count).fold(own(0), joined);
            } else {
                // Rvachev's function is above zero just where either of its two arguments is.
                let either = |a: T, i: usize| a + away(i) + (a * a + away(i) * away(i) + 1e-30).root();
                chance = chance * of_one((1..count).fold(away(0), either), T::fixed(0.0));
            }
        }
        Self { chance, room }
    }
}
