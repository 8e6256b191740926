//! What the reverse pass through a description gives.

use super::edges::Ends;
use super::factor::ByFactor;
use crate::number::Real;

/// A result's derivatives in a basket and its strike, with the memory that finds them.
pub struct Gradient<T> {
    /// The derivative in `ln(strike / forward)`.
    pub log_moneyness: T,
    /// The derivatives in the covariance, row after row. Only this matrix plus its transpose has a meaning.
    pub covariance: Vec<T>,
    /// The derivatives in today's factor. Each one in a share's logarithm holds the other shares fixed.
    pub today: ByFactor<T>,
    pub(super) tilted: ByFactor<T>,
    pub(super) ends: Vec<Ends<T>>,
    pub(super) rest: Vec<T>,
}

impl<T: Real> Gradient<T> {
    /// Room for sums of `terms` terms: see [`super::Inputs::terms`].
    pub fn new(terms: usize, zero: T) -> Self {
        Self {
            log_moneyness: zero,
            covariance: vec![zero; terms * terms],
            today: ByFactor::new(terms, zero),
            tilted: ByFactor::new(terms, zero),
            ends: vec![Ends::splat(zero); terms],
            rest: vec![zero; terms * terms],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Inputs, Sums};
    use super::*;
    use crate::number::{Single, Taylor, dot};
    use rand::{RngExt, SeedableRng};

    /// `count` numbers from `low` to `high`.
    fn uniforms(random: &mut rand_pcg::Pcg64Mcg, count: usize, low: f64, high: f64) -> Vec<f64> {
        (0..count).map(|_| random.random_range(low..high)).collect()
    }

    /// Each input is checked by itself, so that no small term hides behind a large one.
    #[test]
    fn the_reverse_pass_agrees_with_taylor_series() {
        let random = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for (sums, assets) in
            [2, 3, 8, 13, 41].into_iter().flat_map(|n| [(Sums::Baskets, n), (Sums::Spreads, n)])
        {
            let mut series = Inputs::new(sums, Single, assets, Taylor::fixed(0.0));
            let (n, names) = (series.terms(), sums.inputs());
            let root = uniforms(random, n * n, -0.6 / (n as f64).sqrt(), 1.0 / (n as f64).sqrt());
            let entry = |at: usize| dot(&root[at / n * n..][..n], &root[at % n * n..][..n]);
            let covariance: Vec<f64> = (0..n * n).map(entry).collect();
            let side = |i: usize| if sums == Sums::Spreads && i % 2 == 1 { -1.0 } else { 1.0 };
            let shares: Vec<f64> =
                (0..n).map(|i| side(i) * random.random_range(0.0..2.0) / n as f64).collect();
            let log_moneyness = random.random_range(-1.5..1.5);
            let (growths, moves) = (uniforms(random, n, -1.0, 1.0), uniforms(random, n * n, -1.0, 1.0));
            let moves: Vec<f64> = (0..n * n).map(|at| moves[at] + moves[at % n * n + at / n]).collect();

            let (mut inputs, mut by) = (Inputs::new(sums, Single, assets, 0.0), Gradient::new(n, 0.0));
            for i in 0..n * n {
                series.slots().shares[i % n] =
                    Taylor::new(shares[i % n], shares[i % n] * growths[i % n], 0.0);
                series.slots().covariance[i] = Taylor::new(covariance[i], moves[i], 0.0);
            }
            for (i, (series, plain)) in series.slots().sides.iter_mut().zip(inputs.slots().sides).enumerate()
            {
                (*series, *plain) = (Taylor::fixed(side(i)), side(i));
            }
            let (mut along, mut values) = (vec![Taylor::fixed(0.0); names.len()], vec![0.0; names.len()]);
            series.describe_today();
            series.describe(Taylor::new(log_moneyness, 0.7, 0.0), &mut along);

            inputs.slots().shares.copy_from_slice(&shares);
            inputs.slots().covariance.copy_from_slice(&covariance);
            inputs.describe_today();
            for (at, name) in names.iter().enumerate() {
                inputs.describe(log_moneyness, &mut values);
                inputs.reverse(
                    values[at],
                    &Vec::from_iter((0..names.len()).map(|i| f64::from(i == at))),
                    &mut by,
                );
                let found = dot(&by.today.log_shares, &growths)
                    + dot(&by.covariance, &moves)
                    + 0.7 * by.log_moneyness;
                let expected = (series.amplitude() * along[at]).slope;
                let is_close = (found - expected).abs() < 1e-10 * (1.0 + expected.abs());
                assert!(is_close, "{name}, {assets} assets, {sums:?}: {found}, not {expected}");
            }
        }
    }
}
