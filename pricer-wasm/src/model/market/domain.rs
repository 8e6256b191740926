//! Where the network can be trusted.

use super::INPUTS;
use crate::number::Float;
use serde::{Deserialize, Serialize};

/// The inputs at which the network was measured to be right: within the ranges that were seen,
/// and with a small expected error.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TrustedDomain {
    /// The least and greatest value of each input.
    pub ranges: Vec<[f32; 2]>,
    /// The logarithm of the mean absolute price error on a basket of 100, fitted as a linear
    /// function: one slope for each of [`symptoms`].
    pub slopes: Vec<f32>,
    /// The greatest expected error that is trusted.
    pub error: f32,
}

/// What the error depends on, apart from each input and its absolute value: a constant, the
/// squared distance to the strike, and the logarithms of the deviation and of the size.
#[inline(always)]
fn scales<T: Float>(inputs: &[T]) -> [T; 5] {
    let (distance, log_size) = (inputs[0], inputs[2].plus(0.08).ln());
    [distance.constant(1.0), distance * distance, inputs[1].plus(1.001).ln(), log_size, log_size * log_size]
}

/// The terms of the expected error, for one option.
pub fn symptoms(inputs: &[f32]) -> Vec<f32> {
    inputs.iter().flat_map(|&input| [input, input.abs()]).chain(scales(inputs)).collect()
}

impl TrustedDomain {
    /// No limit but that the inputs are finite: for measuring a network.
    pub fn everywhere() -> Self {
        let inputs = INPUTS.len();
        Self {
            ranges: vec![[f32::MIN, f32::MAX]; inputs],
            slopes: vec![0.0; 2 * inputs + 5],
            error: f32::MAX,
        }
    }

    /// Whether it has the right number of ranges and slopes.
    pub fn is_complete(&self) -> bool {
        let whole = Self::everywhere();
        self.ranges.len() == whole.ranges.len() && self.slopes.len() == whole.slopes.len()
    }

    /// The lanes whose inputs it holds.
    #[inline(always)]
    pub fn holds<T: Float>(&self, inputs: &[T]) -> u32 {
        let (per_input, others) = self.slopes.split_at(2 * inputs.len());
        let zero = inputs[0].constant(0.0);
        let (mut outside, mut log_error) = (zero, zero);
        for ((&input, &[low, high]), slopes) in inputs.iter().zip(&self.ranges).zip(per_input.chunks_exact(2))
        {
            outside =
                outside.max((zero.constant(low.into()) - input).max(input - zero.constant(high.into())));
            log_error = log_error + (input.times(slopes[0].into()) + input.abs().times(slopes[1].into()));
        }
        for (scale, &slope) in scales(inputs).iter().zip(others) {
            log_error = log_error + scale.times(slope.into());
        }
        // An input that is NaN makes the error NaN.
        outside.at_most(zero) & log_error.at_most(zero.constant(f64::from(self.error).ln()))
    }
}
