//! How correlated shocks move with their correlations.

use crate::number::{add_scaled, eigenpairs};

/// The matrix `A` with which shocks `w` move, as `A w`, when 1 is added to every correlation between two
/// assets. It solves `A R + R A = ones - identity`; directions in which `R` has no variance are left out.
pub fn turning(correlation: &[f64]) -> Vec<f64> {
    let (pairs, n) = (eigenpairs(correlation), correlation.len().isqrt());
    let mut turning = vec![0.0; n * n];
    for (a, (left_value, left)) in pairs.iter().enumerate() {
        for (b, (right_value, right)) in
            pairs.iter().enumerate().filter(|(_, right)| left_value + right.0 > 1e-6)
        {
            let entry = (left.iter().sum::<f64>() * right.iter().sum::<f64>() - f64::from(a == b))
                / (left_value + right_value);
            for (row, left) in turning.chunks_exact_mut(n).zip(left) {
                add_scaled(row, entry * left, right);
            }
        }
    }
    turning
}
