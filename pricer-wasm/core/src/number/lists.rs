//! Arithmetic on lists and square matrices.
//!
//! Where a list holds plain numbers, the loops take a fixed few at a time, which the compiler packs
//! into vectors. The wasm is built without loop vectorisation, which would bloat every other loop.

use super::{Lanes, Real};

/// Whether `T` is one number, so that SIMD must run along a list and not across options.
const fn is_plain<T>() -> bool {
    size_of::<T>() <= size_of::<f64>()
}

/// Whether a list of `length` is worth taking four at a time.
#[inline(always)]
pub const fn goes_in_fours<T>(length: usize) -> bool {
    is_plain::<T>() && length >= 16
}

/// `out[i] = f(left[i], right[i])`. The others must be at least as long as `out`.
#[inline(always)]
pub fn zip_with<A: Copy, T>(out: &mut [T], left: &[A], right: &[A], f: impl Fn(A, A) -> T) {
    let packed = if goes_in_fours::<T>(out.len()) { out.len() / 4 * 4 } else { 0 };
    let fours = left[..packed].as_chunks::<4>().0.iter().zip(right[..packed].as_chunks::<4>().0);
    for (out, (left, right)) in out.as_chunks_mut::<4>().0.iter_mut().zip(fours) {
        *out = [f(left[0], right[0]), f(left[1], right[1]), f(left[2], right[2]), f(left[3], right[3])];
    }
    for ((out, &left), &right) in out[packed..].iter_mut().zip(&left[packed..]).zip(&right[packed..]) {
        *out = f(left, right);
    }
}

/// The sum of products of two lists, which must not be empty.
#[inline(always)]
pub fn dot<T: Real>(left: &[T], right: &[T]) -> T {
    let mut sum = left[0] * right[0];
    for (&x, &y) in left[1..].iter().zip(&right[1..]) {
        sum = x.times_plus(y, sum);
    }
    sum
}

/// The variance of a weighted sum: `weights' covariance weights`, with the matrix row after row.
#[inline(always)]
pub fn variance_along<T: Real>(covariance: &[T], weights: &[T]) -> T {
    let mut variance = weights[0].constant(0.0);
    for (row, &weight) in covariance.chunks_exact(weights.len()).zip(weights) {
        variance = dot(row, weights).times_plus(weight, variance);
    }
    variance
}

/// The sum of a list, which must not be empty.
#[inline(always)]
pub fn sum<T: Real>(terms: &[T]) -> T {
    let mut sum = terms[0];
    for &term in &terms[1..] {
        sum = sum + term;
    }
    sum
}

/// `target += factor × source`, as far as the shorter one goes.
#[inline(always)]
pub fn add_scaled<T: Real>(target: &mut [T], factor: T, source: &[T]) {
    if is_plain::<T>() {
        return add_scaled_plain(target, factor, source);
    }
    for (target, &source) in target.iter_mut().zip(source) {
        *target = factor.times_plus(source, *target);
    }
}

#[inline(never)]
fn add_scaled_plain<T: Real>(target: &mut [T], factor: T, source: &[T]) {
    let length = target.len().min(source.len());
    let (target, target_rest) = target[..length].as_chunks_mut::<8>();
    let (source, source_rest) = source[..length].as_chunks::<8>();
    for (target, source) in target.iter_mut().zip(source) {
        *target = std::array::from_fn(|i| factor.times_plus(source[i], target[i]));
    }
    for (target, &source) in target_rest.iter_mut().zip(source_rest) {
        *target = factor.times_plus(source, *target);
    }
}

/// `out = left × right`, each with `n` columns and stored row after row; rows that `right` lacks are
/// zero. If only the `lower` triangle is wanted, the entries above the diagonal may be left as they were.
#[inline(never)]
pub fn product<L: Lanes, T: Real>(lanes: L, out: &mut [T], left: &[T], right: &[T], n: usize, lower: bool) {
    lanes.vectorize(
        #[inline(always)]
        || {
            let mut done = 0;
            if is_plain::<T>() {
                done = columns::<T, 32>(out, left, right, n, lower, done);
                done = columns::<T, 8>(out, left, right, n, lower, done);
            }
            done = columns::<T, 4>(out, left, right, n, lower, done);
            columns::<T, 1>(out, left, right, n, lower, done);
        },
    );
}

/// Works out a product's columns from `start` on, `TILE` at a time with their sums held in
/// registers. Returns where it stopped.
#[inline(always)]
fn columns<T: Real, const TILE: usize>(
    out: &mut [T],
    left: &[T],
    right: &[T],
    n: usize,
    lower: bool,
    mut start: usize,
) -> usize {
    while start + TILE <= n {
        let mut first = if lower { start * n } else { 0 };
        while first < left.len() {
            let mut sums = [left[0].constant(0.0); TILE];
            for (row, &factor) in right.chunks_exact(n).zip(&left[first..first + n]) {
                for (sum, &entry) in sums.iter_mut().zip(&row[start..start + TILE]) {
                    *sum = entry.times_plus(factor, *sum);
                }
            }
            out[first + start..][..TILE].copy_from_slice(&sums);
            first += n;
        }
        start += TILE;
    }
    start
}

/// Adds `times` to a list that rises, and stays so. Times that the list has already are passed over.
pub fn merge(list: &mut Vec<f64>, times: &[f64]) {
    for &time in times {
        let at = list.partition_point(|&earlier| earlier < time);
        if list.get(at) != Some(&time) {
            list.insert(at, time);
        }
    }
}

/// The `times`, which start at zero, with each gap between them divided evenly into steps that are no longer than the gap's `longest`.
pub fn divided(times: &[f64], longest: &dyn Fn(usize) -> f64) -> Vec<f64> {
    let mut all = vec![0.0];
    for (gap, pair) in times.windows(2).enumerate() {
        let count = ((pair[1] - pair[0]) / longest(gap) - 1e-6).ceil().max(1.0);
        all.extend((1..count as u32).map(|step| pair[0] + (pair[1] - pair[0]) * f64::from(step) / count));
        all.push(pair[1]);
    }
    all
}
