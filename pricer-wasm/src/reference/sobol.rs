//! Owen-scrambled Sobol points (Burley 2020), for any number of assets.

use super::Estimated;
use super::conditional::{Conditional, Sums};
use super::control::means;
use crate::number::Lanes;
use crate::number::approximate::normal_quantile;
use sobol_burley::{NUM_DIMENSION_SETS_4D, sample_4d};

/// Independent scramblings, whose spread gives the error.
const SCRAMBLINGS: usize = 16;

/// The length of the sequence.
const MAX_POINTS: usize = 1 << 16;

/// Doubles the points until the error is below `tolerance`, or `operations` would be passed.
pub fn integrate<L: Lanes>(integrand: &mut Conditional<L>, tolerance: f64, operations: f64) -> Estimated {
    let affordable = operations / (integrand.cost() * SCRAMBLINGS as f64);
    let mut rules = vec![integrand.no_sums(); SCRAMBLINGS];
    let (mut done, mut points) = (0, if affordable < 512.0 { 64 } else { 512 });
    loop {
        for (scrambling, sums) in rules.iter_mut().enumerate() {
            for first in (done..points).step_by(L::COUNT) {
                draw(integrand.lanes, first, scrambling, &mut integrand.normals);
                integrand.add(integrand.lanes.wide(1.0), sums);
            }
        }
        let all = means::<L>(rules.iter().map(|sums| &sums.moments), SCRAMBLINGS * points);
        let excess = |own| {
            integrand
                .control
                .as_ref()
                .map_or(0.0, |control| integrand.option.strike * control.excess(&own, &all))
        };
        let price = |rule: &[Sums<L::Wide>]| {
            integrand.value(rule, false).price - excess(means::<L>([&rule[0].moments].into_iter(), points))
        };
        let prices: Vec<f64> = rules.chunks(1).map(price).collect();
        let mean = prices.iter().sum::<f64>() / SCRAMBLINGS as f64;
        let spread = prices.iter().fold(0.0, |norm, price| f64::hypot(norm, price - mean));
        let std_error = spread / ((SCRAMBLINGS * (SCRAMBLINGS - 1)) as f64).sqrt();
        (done, points) = (points, 2 * points);
        if std_error <= tolerance || points > MAX_POINTS || points as f64 > affordable {
            let mut value = integrand.value(&rules, true);
            value.price -= excess(all);
            return Estimated { value, std_error };
        }
    }
}

/// Fills `normals` with the points from `first` on.
#[inline(never)]
fn draw<L: Lanes>(lanes: L, first: usize, scrambling: usize, normals: &mut [L::Wide]) {
    // The middle of each of the generator's cells, so that no point is zero.
    const HALF_CELL: f64 = 0.5 / (1 << 23) as f64;
    lanes.vectorize(
        #[inline(always)]
        || {
            let mut uniforms = [[0.0; 4]; 16];
            for (set, four) in (0..).zip(normals.chunks_mut(4)) {
                // Past the table's dimensions, another seed starts an independent sequence.
                let seed = (set / NUM_DIMENSION_SETS_4D) * SCRAMBLINGS as u32 + scrambling as u32;
                for (point, uniforms) in (first as u32..).zip(&mut uniforms[..L::COUNT]) {
                    *uniforms = sample_4d(point, set % NUM_DIMENSION_SETS_4D, seed);
                }
                for (index, normal) in four.iter_mut().enumerate() {
                    *normal =
                        normal_quantile(lanes.gather(|lane| f64::from(uniforms[lane][index]) + HALF_CELL));
                }
            }
        },
    );
}
