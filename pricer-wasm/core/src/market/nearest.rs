//! The nearest valid correlation matrix, by Higham's (2002) alternating projections.

use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::{Figure, Result};
use crate::number::{add_scaled, eigenpairs};

/// Each round takes an eigendecomposition: past this size that is too slow to wait for.
const MAX_ROWS: usize = 300;

/// The correlation matrix nearest to a square `matrix` (row after row) in the Frobenius norm.
pub fn nearest_correlation(matrix: &[f64]) -> Result<Vec<f64>> {
    let n = matrix.len().isqrt();
    if n == 0 || n * n != matrix.len() {
        return Err(InvalidInput.at("correlation", "correlation is not a square matrix", "give one"));
    }
    if n > MAX_ROWS {
        return Err(Limit.at(
            "correlation",
            format!("correlation has {n} rows"),
            format!("the nearest valid matrix is found for at most {MAX_ROWS}"),
        ));
    }
    if let Some(at) = matrix.iter().position(|entry| !(-2.0..=2.0).contains(entry)) {
        let (i, j, value) = (at / n, at % n, Figure(matrix[at]));
        return Err(InvalidInput.at(
            "correlation",
            format!("correlation[{i}][{j}] is {value}, too far from -1 to 1 to repair"),
            "correct it first",
        ));
    }

    let mut target: Vec<f64> =
        (0..n * n).map(|at| 0.5 * (matrix[at] + matrix[at % n * n + at / n])).collect();
    target.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = 1.0);
    let mut valid = positive_part(&target, n);
    for _ in 0..200 {
        // With Dykstra's correction, a round only moves the target's diagonal.
        let mut gap: f64 = 0.0;
        for at in (0..n * n).step_by(n + 1) {
            target[at] += 1.0 - valid[at];
            gap = gap.max((1.0 - valid[at]).abs());
        }
        if gap < 1e-8 {
            break;
        }
        valid = positive_part(&target, n);
    }
    // Scaling to a unit diagonal keeps the matrix semi-definite, however the rounds ended.
    let entry = |i: usize, j: usize| match i == j {
        true => 1.0,
        false => (valid[i * n + j] / (valid[i * n + i] * valid[j * n + j]).sqrt()).clamp(-1.0, 1.0),
    };
    Ok((0..n * n).map(|at| entry((at / n).min(at % n), (at / n).max(at % n))).collect())
}

/// A symmetric matrix with its negative eigenvalues set to zero.
fn positive_part(matrix: &[f64], n: usize) -> Vec<f64> {
    let mut part = matrix.to_vec();
    for (value, vector) in eigenpairs(matrix).iter().filter(|(value, _)| *value < 0.0) {
        for (row, &component) in part.chunks_exact_mut(n).zip(vector) {
            add_scaled(row, -value * component, vector);
        }
    }
    part
}
