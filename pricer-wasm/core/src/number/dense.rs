//! The matrix product where the pricer spends most of its time.

use super::{Lanes, Real};

/// The outputs are padded to a multiple of this, so that tiles leave no remainder.
pub const PAD: usize = 8;

/// The outputs in a panel.
const WIDTH: usize = 4;

/// The inputs that one round of the inner loop takes, so that the loop itself costs little.
const ROUND: usize = 2;

/// `outputs = bias + inputs × weights`.
#[derive(Clone, Debug)]
pub struct Dense {
    /// One panel for every [`WIDTH`] outputs: their biases, then a row per input.
    panels: Vec<[f32; WIDTH]>,
    inputs: usize,
}

impl Dense {
    /// `weight(input, output)`; row `inputs` is the bias. `outputs` is a multiple of [`PAD`].
    pub fn new(inputs: usize, outputs: usize, weight: &dyn Fn(usize, usize) -> f32) -> Self {
        let rows = inputs + 1;
        let mut panels = vec![[0.0; WIDTH]; rows * outputs / WIDTH];
        for (at, entry) in panels.as_flattened_mut().iter_mut().enumerate() {
            let (panel, row) = (at / WIDTH / rows, at / WIDTH % rows);
            *entry = weight(row.checked_sub(1).unwrap_or(inputs), panel * WIDTH + at % WIDTH);
        }
        Self { panels, inputs }
    }

    /// Overwrites `outputs`.
    #[inline(never)]
    pub fn apply<L: Lanes>(&self, lanes: L, inputs: &[L::Narrow], outputs: &mut [L::Narrow]) {
        lanes.vectorize(
            #[inline(always)]
            || {
                let inputs = &inputs[..self.inputs];
                let mut left = (&self.panels[..], outputs.as_chunks_mut().0);
                // Each sum waits for its last addition, so as many as fit are kept in flight.
                if L::SUMS >= 6 * WIDTH {
                    left = tiles::<L, 6>(lanes, inputs, left);
                    left = tiles::<L, 4>(lanes, inputs, left);
                }
                if L::SUMS >= 2 * WIDTH {
                    tiles::<L, 2>(lanes, inputs, left);
                } else {
                    tiles::<L, 1>(lanes, inputs, left);
                }
            },
        );
    }
}

/// Panels, and where their outputs go.
type Work<'a, T> = (&'a [[f32; WIDTH]], &'a mut [[T; WIDTH]]);

/// Works through `PANELS` at a time, and returns those left over. Their sums stay in registers, so
/// that each input is loaded once.
#[inline(always)]
fn tiles<'a, L: Lanes, const PANELS: usize>(
    lanes: L,
    inputs: &[L::Narrow],
    (mut panels, mut outputs): Work<'a, L::Narrow>,
) -> Work<'a, L::Narrow> {
    let (rows, (rounds, odd)) = (inputs.len() + 1, inputs.as_chunks::<ROUND>());
    while panels.len() >= PANELS * rows {
        let mut sums = [[lanes.narrow(0.0); WIDTH]; PANELS];
        let mut weights = [&panels[..0]; PANELS];
        for (sums, weights) in sums.iter_mut().zip(&mut weights) {
            for (sum, bias) in sums.iter_mut().zip(panels[0]) {
                *sum = lanes.narrow(bias);
            }
            (*weights, panels) = panels[1..].split_at(inputs.len());
        }
        for inputs in rounds {
            for (sums, weights) in sums.iter_mut().zip(&mut weights) {
                // Cut off, not indexed: each load's offset then stays a constant.
                let (round, rest) = weights.split_at(ROUND);
                add_inputs(lanes, sums, inputs, round);
                *weights = rest;
            }
        }
        for (sums, weights) in sums.iter_mut().zip(weights) {
            add_inputs(lanes, sums, odd, weights);
        }
        outputs[..PANELS].copy_from_slice(&sums);
        outputs = &mut outputs[PANELS..];
    }
    (panels, outputs)
}

#[inline(always)]
fn add_inputs<L: Lanes>(
    lanes: L,
    sums: &mut [L::Narrow; WIDTH],
    inputs: &[L::Narrow],
    rows: &[[f32; WIDTH]],
) {
    for (&input, row) in inputs.iter().zip(rows) {
        for (sum, &weight) in sums.iter_mut().zip(row) {
            *sum = input.times_plus(lanes.narrow(weight), *sum);
        }
    }
}
