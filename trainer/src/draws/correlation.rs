//! Random correlation matrices, row after row.

use super::{Random, normal, uniforms};
use pricer_core::number::{add_scaled, dot};
use pricer_core::reference::Factors;
use rand::RngExt;

fn matrix(n: usize, entry: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let mut entries = vec![1.0; n * n];
    for i in 0..n {
        for j in 0..i {
            let value = entry(j, i);
            (entries[i * n + j], entries[j * n + i]) = (value, value);
        }
    }
    entries
}

pub fn flat(n: usize, value: f64) -> Vec<f64> {
    matrix(n, |_, _| value)
}

pub fn chain(links: &[f64]) -> Vec<f64> {
    matrix(links.len() + 1, |i, j| links[i..j].iter().product())
}

/// A market factor with loadings of `level` ± `spread`, and two sector factors with 0 ± `sector`.
pub fn factor_model(random: &mut Random, n: usize, level: f64, spread: f64, sector: f64) -> Vec<f64> {
    let draw = |_| {
        let loadings = [level + spread * normal(random), sector * normal(random), sector * normal(random)];
        let excess = (dot(&loadings, &loadings).sqrt() / 0.98).max(1.0);
        loadings.map(|loading| loading / excess)
    };
    let loadings: Vec<[f64; 3]> = (0..n).map(draw).collect();
    matrix(n, |i, j| dot(&loadings[i], &loadings[j]))
}

/// The forms that equity desks use: flat, a chain, or a factor model.
pub fn mixed(random: &mut Random, n: usize) -> Vec<f64> {
    let level: f64 = random.random();
    match random.random_range(0..20) {
        0..4 => flat(n, 0.98 * level),
        4..7 => chain(&uniforms(random, n - 1, 0.1, 0.95)),
        _ => factor_model(random, n, 0.2 + 0.6 * level, 0.2, 0.3),
    }
}

/// The sample correlation of `days` returns: singular when they are fewer than the assets.
pub fn estimated(random: &mut Random, truth: &[f64], days: usize) -> Vec<f64> {
    let (n, factors) = (truth.len().isqrt(), Factors::of(truth, 0.0));
    let (mut moments, mut returns) = (vec![0.0; n * n], vec![0.0; n]);
    for _ in 0..days {
        returns.fill(0.0);
        factors.iter().for_each(|factor| add_scaled(&mut returns, normal(random), factor));
        moments.chunks_exact_mut(n).zip(&returns).for_each(|(row, &own)| add_scaled(row, own, &returns));
    }
    matrix(n, |i, j| moments[i * n + j] / (moments[i * n + i] * moments[j * n + j]).sqrt())
}
