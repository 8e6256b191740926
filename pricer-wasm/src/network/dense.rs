//! The matrix product where the pricer spends most of its time.

use crate::number::{Lanes, Real};

/// Node counts are padded to a multiple of this, so that tiles leave no remainder.
pub const PAD: usize = 8;

/// `outputs = bias + inputs × weights`.
#[derive(Clone, Debug)]
pub struct Dense {
    /// A row per input.
    weights: Vec<f32>,
    bias: Vec<f32>,
}

impl Dense {
    /// `weight(input, output)`; row `inputs` is the bias. `outputs` is a multiple of [`PAD`].
    pub fn new(inputs: usize, outputs: usize, weight: &dyn Fn(usize, usize) -> f32) -> Self {
        let mut weights: Vec<f32> =
            (0..(inputs + 1) * outputs).map(|at| weight(at / outputs, at % outputs)).collect();
        let bias = weights.split_off(inputs * outputs);
        Self { weights, bias }
    }

    /// Overwrites `outputs`.
    #[inline(never)]
    pub fn apply<L: Lanes>(&self, lanes: L, inputs: &[L::Narrow], outputs: &mut [L::Narrow]) {
        lanes.vectorize(
            #[inline(always)]
            || match L::SUMS {
                2 => self.tiles::<L, 2>(lanes, inputs, outputs, 0),
                4 => self.tiles::<L, 4>(lanes, inputs, outputs, 0),
                8 => self.tiles::<L, 8>(lanes, inputs, outputs, 0),
                _ => {
                    let done = self.tiles::<L, 24>(lanes, inputs, outputs, 0);
                    self.tiles::<L, PAD>(lanes, inputs, outputs, done)
                }
            },
        );
    }

    /// Computes outputs from `start` on, `TILE` at a time with their sums held in registers, so
    /// that each input is loaded once per tile. Returns where it stopped.
    #[inline(always)]
    fn tiles<L: Lanes, const TILE: usize>(
        &self,
        lanes: L,
        inputs: &[L::Narrow],
        outputs: &mut [L::Narrow],
        mut start: usize,
    ) -> usize {
        let stride = self.bias.len();
        while start + TILE <= stride {
            let mut sums = [lanes.narrow(0.0); TILE];
            for (sum, &bias) in sums.iter_mut().zip(&self.bias[start..start + TILE]) {
                *sum = lanes.narrow(bias);
            }
            for (row, &input) in self.weights.chunks_exact(stride).zip(inputs) {
                for (sum, &weight) in sums.iter_mut().zip(&row[start..start + TILE]) {
                    *sum = input.times_plus(lanes.narrow(weight), *sum);
                }
            }
            outputs[start..start + TILE].copy_from_slice(&sums);
            start += TILE;
        }
        start
    }
}
