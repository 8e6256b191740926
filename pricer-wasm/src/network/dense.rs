//! The matrix product where the pricer spends most of its time.

use crate::number::{Lanes, Real};

/// Node counts are padded to a multiple of this, so that tiles leave no remainder.
pub const PAD: usize = 8;

/// `outputs = bias + inputs × weights`.
#[derive(Clone, Debug)]
pub struct Dense {
    /// One panel for every [`PAD`] outputs: their biases, then a row per input.
    panels: Vec<[f32; PAD]>,
    inputs: usize,
}

impl Dense {
    /// `weight(input, output)`; row `inputs` is the bias. `outputs` is a multiple of [`PAD`].
    pub fn new(inputs: usize, outputs: usize, weight: &dyn Fn(usize, usize) -> f32) -> Self {
        let rows = inputs + 1;
        let mut panels = vec![[0.0; PAD]; rows * outputs / PAD];
        for (at, entry) in panels.as_flattened_mut().iter_mut().enumerate() {
            let (panel, row) = (at / PAD / rows, at / PAD % rows);
            *entry = weight(row.checked_sub(1).unwrap_or(inputs), panel * PAD + at % PAD);
        }
        Self { panels, inputs }
    }

    /// Overwrites `outputs`.
    #[inline(never)]
    pub fn apply<L: Lanes>(&self, lanes: L, inputs: &[L::Narrow], outputs: &mut [L::Narrow]) {
        lanes.vectorize(
            #[inline(always)]
            || {
                let (rows, inputs) = (self.inputs + 1, &inputs[..self.inputs]);
                let (mut panels, mut outputs) = (&self.panels[..], outputs.as_chunks_mut::<PAD>().0);
                // Each sum waits for its last addition, so one option needs three panels in flight.
                while L::SUMS >= 3 * PAD && panels.len() >= 3 * rows {
                    let three = [&panels[..rows], &panels[rows..][..rows], &panels[2 * rows..][..rows]];
                    outputs[..3].copy_from_slice(&tile::<L, 3, PAD>(lanes, three, 0, inputs));
                    (panels, outputs) = (&panels[3 * rows..], &mut outputs[3..]);
                }
                for (panel, outputs) in panels.chunks_exact(rows).zip(outputs) {
                    if L::SUMS >= PAD {
                        [*outputs] = tile(lanes, [panel], 0, inputs);
                    } else {
                        for (half, outputs) in outputs.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                            [*outputs] = tile(lanes, [panel], 4 * half, inputs);
                        }
                    }
                }
            },
        );
    }
}

/// `WIDTH` outputs of each panel, from its column `first` on. Their sums stay in registers, so
/// that each input is loaded once.
#[inline(always)]
fn tile<L: Lanes, const PANELS: usize, const WIDTH: usize>(
    lanes: L,
    panels: [&[[f32; PAD]]; PANELS],
    first: usize,
    inputs: &[L::Narrow],
) -> [[L::Narrow; WIDTH]; PANELS] {
    let mut sums = [[lanes.narrow(0.0); WIDTH]; PANELS];
    for (sums, panel) in sums.iter_mut().zip(panels) {
        for (sum, &bias) in sums.iter_mut().zip(&panel[0][first..first + WIDTH]) {
            *sum = lanes.narrow(bias);
        }
    }
    // Two inputs a round halve what the loop itself costs.
    let (pairs, odd) = inputs.as_chunks::<2>();
    for (pair, inputs) in pairs.iter().enumerate() {
        for (sums, panel) in sums.iter_mut().zip(panels) {
            for (&input, weights) in inputs.iter().zip(&panel[1..].as_chunks::<2>().0[..pairs.len()][pair]) {
                add_input(lanes, sums, input, &weights[first..]);
            }
        }
    }
    if let [input] = *odd {
        for (sums, panel) in sums.iter_mut().zip(panels) {
            add_input(lanes, sums, input, &panel[inputs.len()][first..]);
        }
    }
    sums
}

#[inline(always)]
fn add_input<L: Lanes, const WIDTH: usize>(
    lanes: L,
    sums: &mut [L::Narrow; WIDTH],
    input: L::Narrow,
    weights: &[f32],
) {
    for (sum, &weight) in sums.iter_mut().zip(&weights[..WIDTH]) {
        *sum = input.times_plus(lanes.narrow(weight), *sum);
    }
}
