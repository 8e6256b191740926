//! An integral on Sobol points, whose error is taken from blocks of those points.
//!
//! One long run of points is more even than several short ones, but only independent runs show their
//! error. So there are a few scramblings, each cut into blocks. Every block is an even set of points by
//! itself, and the blocks' spread is what the error would be if they did not fill each other's gaps.

use crate::depth::{Answer, Refinement};
use crate::paths::{Aim, MAX_POINTS, SCRAMBLINGS, mean_and_error};
use std::ops::Range;

/// The blocks in each scrambling. All the scramblings together have [`SCRAMBLINGS`] blocks.
const BLOCKS: usize = 4;

/// For some of one scrambling's points, the weighted sum of the integrand and the sum of the weights.
pub type Sums<'a> = &'a mut dyn FnMut(usize, Range<usize>) -> [f64; 2];

/// The points taken so far.
#[derive(Default)]
pub struct Sample {
    /// The points in each block.
    pub points: usize,
    /// Each block's sums.
    totals: [[f64; 2]; SCRAMBLINGS],
}

impl Sample {
    /// Doubles the points until each block has `points`, a power of two.
    pub fn extend(&mut self, points: usize, sums: Sums) {
        while self.points < points {
            let kept = if self.points == 0 { 0 } else { BLOCKS / 2 };
            self.points = if self.points == 0 { points } else { 2 * self.points };
            for (scrambling, totals) in self.totals.chunks_exact_mut(BLOCKS).enumerate() {
                for block in 0..BLOCKS {
                    // Where the sequence ends, a new scrambling goes on.
                    let (round, start) = (block * self.points / MAX_POINTS, block * self.points % MAX_POINTS);
                    totals[block] = match block < kept {
                        true => [0, 1].map(|part| totals[2 * block][part] + totals[2 * block + 1][part]),
                        false => sums(scrambling + round * SCRAMBLINGS / BLOCKS, start..start + self.points),
                    };
                }
            }
        }
    }

    /// The sum of all the weights.
    pub fn weight(&self) -> f64 {
        self.totals.iter().map(|[_, weights]| weights).sum()
    }

    /// The integral, and the larger of the standard errors that the blocks and the scramblings show.
    fn mean_and_spread(&self) -> (f64, f64) {
        let mean = |blocks: &[[f64; 2]]| {
            let [values, weights] =
                blocks.iter().fold([0.0; 2], |sum, own| [sum[0] + own[0], sum[1] + own[1]]);
            values / weights
        };
        let spread = |blocks| mean_and_error(&Vec::from_iter(self.totals.chunks_exact(blocks).map(mean))).1;
        (mean(&self.totals), spread(1).max(spread(BLOCKS)))
    }
}

/// An integral with its standard error, and its points, each of which has this `cost`. The error allows for a region
/// that no point has met, where the integrand is `missed`.
pub fn integrate(aim: Aim, counted_as: Refinement, cost: f64, missed: f64, sums: Sums) -> (Answer, Sample) {
    let mut sample = Sample::default();
    let answer =
        Aim { least_points: aim.least_points.min(512), ..aim }.double(counted_as, cost, &mut |points| {
            sample.extend(points, sums);
            let (mean, spread) = sample.mean_and_spread();
            [mean, spread, missed / (SCRAMBLINGS * points) as f64]
        });
    (answer, sample)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_scrambling_is_taken_once_from_its_start_and_the_blocks_stay_equal() {
        let (mut sample, mut taken) = (Sample::default(), [0; SCRAMBLINGS]);
        for points in [32, 64, 1024, MAX_POINTS] {
            sample.extend(points, &mut |scrambling, range| {
                assert!(
                    range.start == taken[scrambling] && range.end <= MAX_POINTS,
                    "{scrambling}: {range:?}"
                );
                taken[scrambling] = range.end;
                [0.0, range.len() as f64]
            });
            assert_eq!(sample.totals, [[0.0, points as f64]; SCRAMBLINGS]);
        }
        assert_eq!(taken, [MAX_POINTS; SCRAMBLINGS]);
    }

    #[test]
    fn an_error_that_a_scramblings_blocks_share_counts_in_full() {
        let mut sample = Sample::default();
        sample.extend(32, &mut |scrambling, _| [[1.0, -1.0][scrambling % 2], 1.0]);
        assert_eq!(sample.mean_and_spread(), mean_and_error(&[1.0, -1.0, 1.0, -1.0]));
    }
}
