//! Symmetric linear systems.

use super::{add_scaled, dot};

/// Solves `matrix × x = right` by Cholesky's method. `system` holds the square matrix row after row, of
/// which the lower triangle is read, and then `right`. An unknown is left at zero if the earlier rows
/// explain all but this `least` share of its diagonal.
pub fn solve_symmetric(mut system: Vec<f64>, least: f64) -> Vec<f64> {
    let size = system.len().isqrt();
    for row in 0..=size {
        for column in 0..size.min(row + 1) {
            let [left, right] = [row, column].map(|at| &system[at * size..][..column]);
            let (whole, pivot) = (system[row * size + column], system[column * (size + 1)]);
            let rest = whole - if column > 0 { dot(left, right) } else { 0.0 };
            system[row * size + column] = match row == column {
                true if rest > least * whole => rest.sqrt(),
                true => f64::INFINITY,
                false => rest / pivot,
            };
        }
    }
    let mut solution = system.split_off(size * size);
    for row in (0..size).rev() {
        solution[row] /= system[row * (size + 1)];
        let factor = -solution[row];
        add_scaled(&mut solution[..row], factor, &system[row * size..]);
    }
    solution
}
