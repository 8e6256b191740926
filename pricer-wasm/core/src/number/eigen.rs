//! The one use of nalgebra in the pricer, so that the wasm holds one copy of it.

/// Each eigenvalue of a symmetric matrix (row after row, all finite), with its unit eigenvector.
#[inline(never)]
pub fn eigenpairs(matrix: &[f64]) -> Vec<(f64, Vec<f64>)> {
    let n = matrix.len().isqrt();
    let eigen = nalgebra::DMatrix::from_column_slice(n, n, matrix).symmetric_eigen();
    let vectors = eigen.eigenvectors.as_slice().chunks_exact(n).map(<[f64]>::to_vec);
    eigen.eigenvalues.iter().copied().zip(vectors).collect()
}

/// The principal components of a covariance, the largest first: each one's loading on every variable. Those whose
/// variance is at most `least` are left out, except the first.
pub fn principal_factors(covariance: &[f64], least: f64) -> Vec<Vec<f64>> {
    let (mut pairs, mut factors) = (eigenpairs(covariance), Vec::new());
    while let Some(largest) = (0..pairs.len()).max_by(|&a, &b| pairs[a].0.total_cmp(&pairs[b].0)) {
        let (variance, vector) = pairs.swap_remove(largest);
        // An eigenvector's sign is arbitrary, and a small move in the market must not turn it.
        let side = vector.iter().zip(1..).map(|(entry, at)| entry * f64::from(at)).sum();
        if factors.is_empty() || variance > least {
            factors
                .push(vector.iter().map(|entry| entry * variance.max(0.0).sqrt().copysign(side)).collect());
        }
    }
    factors
}
