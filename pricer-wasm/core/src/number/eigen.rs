//! The one use of nalgebra in the pricer, so that the wasm holds one copy of it.

/// Each eigenvalue of a symmetric matrix (row after row, all finite), with its unit eigenvector.
#[inline(never)]
pub fn eigenpairs(matrix: &[f64]) -> Vec<(f64, Vec<f64>)> {
    let n = matrix.len().isqrt();
    let eigen = nalgebra::DMatrix::from_column_slice(n, n, matrix).symmetric_eigen();
    let vectors = eigen.eigenvectors.as_slice().chunks_exact(n).map(<[f64]>::to_vec);
    eigen.eigenvalues.iter().copied().zip(vectors).collect()
}
