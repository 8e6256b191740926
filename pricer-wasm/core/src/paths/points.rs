//! Owen-scrambled Sobol points (Burley 2020) as normal variates, in any number of dimensions.

use crate::number::approximate::normal_quantile;
use crate::number::{Lanes, Real};
use sobol_burley::NUM_DIMENSION_SETS_4D as SETS;
use sobol_burley::parts::{hash, owen_scramble_rev, sobol_int4_rev, sobol_rev};

/// The estimates whose spread gives an error: scramblings, or blocks of them.
pub const SCRAMBLINGS: usize = 16;

/// The length of the sequence.
pub const MAX_POINTS: usize = 1 << 16;

/// A point is linear in its index's bits, so a run of this many follows from its first by XOR.
const RUN: usize = 16;

/// The sequence. All its integers have their bits reversed.
pub struct Points {
    /// Each dimension's first run, unscrambled.
    offsets: Vec<[u32; RUN]>,
    seed: u32,
    /// How many of the dimensions are normal.
    normals: usize,
}

impl Points {
    /// The scramblings of one `seed` are independent of another's.
    pub fn new(dimensions: usize, seed: u32) -> Self {
        let (seed, mut order): (_, [u32; RUN]) =
            (seed.wrapping_mul(0x85eb_ca6b), std::array::from_fn(|at| at as u32));
        let run = |dimension: u32| {
            // Each use of the table but the first takes a run's points in another order, so that a point's place in
            // its run does not tie dimensions, or sequences, together.
            for at in (1..RUN).filter(|_| dimension.is_multiple_of(4 * SETS) && seed | dimension != 0) {
                order.swap(at, hash(seed ^ (dimension + at as u32)) as usize % (at + 1));
            }
            order.map(|at| sobol_rev(at.reverse_bits(), dimension % (4 * SETS)))
        };
        Self { offsets: (0..dimensions as u32).map(run).collect(), seed, normals: dimensions }
    }

    /// The same points, with all but the first `normals` dimensions left uniform from 0 to 1.
    pub fn uniform_after(self, normals: usize) -> Self {
        Self { normals, ..self }
    }

    /// Fills `point` with the points from `first` on, which is a multiple of the number of lanes.
    #[inline(never)]
    pub fn draw<L: Lanes>(&self, lanes: L, first: usize, scrambling: usize, point: &mut [L::Narrow]) {
        // The middle of each of the generator's cells, so that no point is zero.
        const HALF_CELL: f64 = 0.5 / (1 << 23) as f64;
        let start = ((first - first % RUN) as u32).reverse_bits();
        let (round, within) = ((scrambling / SCRAMBLINGS) as u32, (scrambling % SCRAMBLINGS) as u32);
        let base_key = round.wrapping_mul(0x9e37_79b9).wrapping_add(self.seed);
        let key = |part: u32| base_key.wrapping_add(part * SCRAMBLINGS as u32 + within);
        lanes.vectorize(
            #[inline(always)]
            || {
                for (set, four) in (0..).zip(point.chunks_mut(4)) {
                    // Past the table's dimensions, it is used again with the runs in another order.
                    let bases: [u32; 4] =
                        sobol_int4_rev(owen_scramble_rev(start, hash(!key(set / SETS))), set % SETS).into();
                    for ((dimension, slot), base) in (4 * set..).zip(four).zip(bases) {
                        let (scramble, mut words) = (hash(key(dimension)), [0; RUN]);
                        let offsets = &self.offsets[dimension as usize][first % RUN..][..L::COUNT];
                        for lane in 0..L::COUNT {
                            words[lane] = owen_scramble_rev(base ^ offsets[lane], scramble);
                        }
                        *slot = lanes.fractions(&words).plus(HALF_CELL);
                    }
                }
                for slot in point.iter_mut().take(self.normals) {
                    *slot = normal_quantile((*slot + *slot).plus(-1.0));
                }
            },
        );
    }
}

/// The mean of independent estimates, and its standard error.
pub fn mean_and_error(estimates: &[f64]) -> (f64, f64) {
    let count = estimates.len() as f64;
    let mean = estimates.iter().sum::<f64>() / count;
    let spread = estimates.iter().fold(0.0, |norm, own| f64::hypot(norm, own - mean));
    (mean, spread / (count * (count - 1.0)).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Float, Kernel, Single, dot, widest};

    const POINTS: usize = 256;
    /// More than the table has.
    const DIMENSIONS: usize = 4 * SETS as usize + 6;

    /// Each dimension's first points in one scrambling.
    struct Columns(usize);

    impl Kernel for Columns {
        type Output = Vec<Vec<f64>>;

        fn run<L: Lanes>(self, lanes: L) -> Self::Output {
            let (points, mut normals) = (Points::new(DIMENSIONS, 0), [lanes.narrow(0.0); DIMENSIONS]);
            let mut columns = vec![Vec::new(); DIMENSIONS];
            for first in (0..POINTS).step_by(L::COUNT) {
                points.draw(lanes, first, self.0, &mut normals);
                for (column, normal) in columns.iter_mut().zip(normals) {
                    column.extend((0..L::COUNT).map(|lane| normal.lane(lane)));
                }
            }
            columns
        }
    }

    #[test]
    fn every_dimension_has_one_point_in_each_stratum_on_lanes_of_any_width() {
        for (column, single) in widest(Columns(3)).iter().zip(Columns(3).run(Single)) {
            assert!(column.iter().zip(single).all(|(wide, single)| (wide - single).abs() < 2e-6));
            let mut strata: Vec<_> =
                column.iter().map(|x| (x.normal_cdf() * POINTS as f64) as usize).collect();
            strata.sort_unstable();
            assert!(strata.into_iter().eq(0..POINTS));
        }
    }

    #[test]
    fn dimensions_that_share_a_row_of_the_table_are_shuffled_apart() {
        let scramblings: Vec<_> = (0..SCRAMBLINGS).map(|scrambling| widest(Columns(scrambling))).collect();
        for (early, late) in (4 * SETS as usize..DIMENSIONS).enumerate() {
            let squared =
                |columns: &Vec<Vec<f64>>| (dot(&columns[early], &columns[late]) / POINTS as f64).powi(2);
            let mean = scramblings.iter().map(squared).sum::<f64>() / SCRAMBLINGS as f64;
            // Unshuffled, their leading bits alone would make it about 0.6.
            assert!(mean.sqrt() < 0.25, "dimensions {early} and {late}: {}", mean.sqrt());
        }
    }
}
