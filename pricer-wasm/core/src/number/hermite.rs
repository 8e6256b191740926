//! Gauss-Hermite quadrature.

use super::eigenpairs;

/// The nodes and weights of a rule for the standard normal density (Golub and Welsch 1969).
pub fn gauss_hermite(order: usize) -> Vec<(f64, f64)> {
    let entry = |i: usize, j: usize| if i.abs_diff(j) == 1 { (i.max(j) as f64).sqrt() } else { 0.0 };
    let jacobi: Vec<f64> = (0..order * order).map(|at| entry(at / order, at % order)).collect();
    eigenpairs(&jacobi).into_iter().map(|(node, vector)| (node, vector[0].powi(2))).collect()
}
