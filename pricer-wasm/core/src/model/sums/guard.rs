//! The error model of format 1: the logarithm of the mean absolute price error on a basket of 100,
//! as a linear function of the network's inputs.

use crate::number::Float;

/// The number of a guard's slopes: one for each input, one for each input's absolute value, and five more.
pub fn slopes(inputs: usize) -> usize {
    2 * inputs + 5
}

/// The bar, as a share of the forward, for each unit of mean error on a basket of 100. With the
/// last `market` model of format 1, it holds 99 errors in 100 on every kind of basket.
pub const BAR_PER_ERROR: f64 = 0.04;

/// The last five slopes are those of a constant, the squared distance to the strike, and the
/// logarithms of the deviation and of the size.
#[inline(always)]
pub fn log_error<T: Float>(slopes: &[f32], inputs: &[T]) -> T {
    let (per_input, others) = slopes.split_at(2 * inputs.len());
    let (distance, log_size) = (inputs[0], inputs[2].plus(0.08).ln());
    let scales = [
        distance.constant(1.0),
        distance * distance,
        inputs[1].plus(1.001).ln(),
        log_size,
        log_size * log_size,
    ];
    let mut log_error = distance.constant(0.0);
    for (input, slopes) in inputs.iter().zip(per_input.chunks_exact(2)) {
        log_error = log_error + (input.times(slopes[0].into()) + input.abs().times(slopes[1].into()));
    }
    for (scale, &slope) in scales.iter().zip(others) {
        log_error = log_error + scale.times(slope.into());
    }
    log_error
}
