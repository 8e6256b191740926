//! Gauss's rules of quadrature, from the eigenvectors of a tridiagonal matrix (Golub and Welsch 1969).

use super::eigenpairs;

/// The nodes and weights of a rule for the standard normal density.
pub fn gauss_hermite(order: usize) -> Vec<(f64, f64)> {
    rule(order, f64::sqrt, 0.0)
}

/// The nodes and weights of a rule for the mean from 0 to 1.
pub fn gauss_legendre(order: usize) -> Vec<(f64, f64)> {
    rule(order, |k| 0.5 * k / (4.0 * k * k - 1.0).sqrt(), 0.5)
}

/// The rule for a density that is symmetric about `middle`. `beside` gives the entries beside the matrix's diagonal.
fn rule(order: usize, beside: fn(f64) -> f64, middle: f64) -> Vec<(f64, f64)> {
    let entry = |i: usize, j: usize| if i.abs_diff(j) == 1 { beside(i.max(j) as f64) } else { 0.0 };
    let jacobi: Vec<f64> = (0..order * order).map(|at| entry(at / order, at % order)).collect();
    eigenpairs(&jacobi).into_iter().map(|(node, vector)| (middle + node, vector[0].powi(2))).collect()
}
