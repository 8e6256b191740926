//! The network as its formulas read: the twin that the fast passes are tested against.
//!
//! Run on [`crate::number::Taylor`] numbers, it is the twin of the reverse pass too.

use super::Shape;
use crate::number::Real;

/// The network's output for the inputs `x`.
pub fn forward<T: Real>(shape: Shape, weights: &[f32], x: &[T]) -> T {
    let matrices = shape.split(weights);
    let gate = |matrix, h: &[T]| -> Vec<T> { affine(matrix, &[x, h].concat()).map(T::tanh).collect() };
    let mut h = gate(matrices[0], &[]);
    for layer in matrices[1..].chunks_exact(4) {
        let (g, z, r) = (gate(layer[0], &h), gate(layer[1], &h), gate(layer[2], &h));
        let kept: Vec<T> = h.iter().zip(r).map(|(&h, r)| h * r).collect();
        let fresh = gate(layer[3], &kept);
        h = (0..shape.width).map(|i| (-g[i]).plus(1.0) * fresh[i] + z[i] * h[i]).collect();
    }
    affine(matrices[matrices.len() - 1], &h).fold(x[0].constant(0.0), T::add)
}

fn affine<T: Real>(matrix: &[f32], inputs: &[T]) -> impl Iterator<Item = T> {
    let nodes = matrix.len() / (inputs.len() + 1);
    (0..nodes).map(move |node| {
        let weight = |row: usize| f64::from(matrix[row * nodes + node]);
        let bias = inputs[0].constant(weight(inputs.len()));
        inputs.iter().enumerate().fold(bias, |sum, (row, input)| sum + input.times(weight(row)))
    })
}
