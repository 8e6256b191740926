//! Owen-scrambled Sobol points (Burley 2020) as normal variates, in any number of dimensions.

use crate::number::Lanes;
use crate::number::approximate::normal_quantile;
use sobol_burley::NUM_DIMENSION_SETS_4D as SETS;
use sobol_burley::parts::{Int4, hash, hash_int4, owen_scramble_int4_rev, owen_scramble_rev, sobol_int4_rev};

/// Independent scramblings, whose spread gives the error.
pub const SCRAMBLINGS: usize = 16;

/// The length of the sequence.
pub const MAX_POINTS: usize = 1 << 16;

/// A point is linear in its index's bits, so a run of this many follows from its first by XOR.
const RUN: usize = 16;

/// The sequence, in sets of four dimensions. All its integers have their bits reversed.
pub struct Points {
    /// Each set's first run, unscrambled.
    offsets: Vec<[Int4; RUN]>,
    seed: u32,
}

impl Points {
    /// The scramblings of one `seed` are independent of another's.
    pub fn new(dimensions: usize, seed: u8) -> Self {
        let run = |set| std::array::from_fn(|at| sobol_int4_rev((at as u32).reverse_bits(), set % SETS));
        Self { offsets: (0..dimensions.div_ceil(4) as u32).map(run).collect(), seed: u32::from(seed) << 24 }
    }

    /// Fills `normals` with the points from `first` on, which is a multiple of the number of lanes.
    #[inline(never)]
    pub fn draw<L: Lanes>(&self, lanes: L, first: usize, scrambling: usize, normals: &mut [L::Wide]) {
        // The middle of each of the generator's cells, so that no point is zero.
        const HALF_CELL: f64 = 0.5 / (1 << 23) as f64;
        let start = ((first - first % RUN) as u32).reverse_bits();
        let key = |part: u32| part * SCRAMBLINGS as u32 + scrambling as u32 + self.seed;
        lanes.vectorize(
            #[inline(always)]
            || {
                let mut uniforms = [[0.0; 4]; RUN];
                for ((set, four), offsets) in (0..).zip(normals.chunks_mut(4)).zip(&self.offsets) {
                    // Past the table's dimensions, it is used again with the runs in another order.
                    let base = sobol_int4_rev(owen_scramble_rev(start, hash(!key(set / SETS))), set % SETS);
                    let scramble = hash_int4([0, 1, 2, 3].map(|index| key(4 * set + index)).into());
                    for (uniforms, &offset) in uniforms[..L::COUNT].iter_mut().zip(&offsets[first % RUN..]) {
                        *uniforms =
                            owen_scramble_int4_rev(base ^ offset, scramble).reverse_bits().to_f32_norm();
                    }
                    for (index, normal) in four.iter_mut().enumerate() {
                        *normal = normal_quantile(
                            lanes.gather(|lane| f64::from(uniforms[lane][index]) + HALF_CELL),
                        );
                    }
                }
            },
        );
    }
}

/// The mean of one estimate from each scrambling, and its standard error.
pub fn mean_and_error(estimates: &[f64]) -> (f64, f64) {
    let mean = estimates.iter().sum::<f64>() / SCRAMBLINGS as f64;
    let spread = estimates.iter().fold(0.0, |norm, own| f64::hypot(norm, own - mean));
    (mean, spread / ((SCRAMBLINGS * (SCRAMBLINGS - 1)) as f64).sqrt())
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
            let (points, mut normals) = (Points::new(DIMENSIONS, 0), [lanes.wide(0.0); DIMENSIONS]);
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
            assert!(column.iter().zip(single).all(|(wide, single)| (wide - single).abs() < 1e-9));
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
