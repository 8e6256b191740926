//! The reverse pass through the whole description.

use super::edges::Ends;
use super::factor::ByFactor;
use super::{AT_STRIKE, DEVIATION, DISTANCE, INPUTS, Inputs, LOOPS, MIDWAY, SIZE, SPREAD, STARS, TODAY};
use super::{part, stars};
use crate::number::{Lanes, Real, dot};

/// A result's derivatives in a basket and its strike, with the memory that finds them.
pub struct Gradient<T> {
    /// In `ln(strike / forward)`.
    pub log_moneyness: T,
    /// Row after row. Only its sum with its transpose has a meaning.
    pub covariance: Vec<T>,
    today: ByFactor<T>,
    tilted: ByFactor<T>,
    ends: Vec<Ends<T>>,
    rest: Vec<T>,
}

impl<T: Real> Gradient<T> {
    /// Room for baskets of `assets`.
    pub fn new(assets: usize, zero: T) -> Self {
        Self {
            log_moneyness: zero,
            covariance: vec![zero; assets * assets],
            today: ByFactor::new(assets, zero),
            tilted: ByFactor::new(assets, zero),
            ends: vec![Ends::splat(zero); assets],
            rest: vec![zero; assets * assets],
        }
    }

    /// In the logarithm of each share, with the others held fixed.
    #[inline(always)]
    pub fn log_shares(&self) -> &[T] {
        &self.today.log_shares
    }
}

impl<L: Lanes, T: Real> Inputs<L, T> {
    /// Overwrites `by` with the gradient of `amplitude × output` at the last [`Self::describe`],
    /// given the output's `slopes` in the inputs.
    #[inline(always)]
    pub fn reverse(&mut self, output: T, slopes: &[T], by: &mut Gradient<T>) {
        let (lanes, zero) = (self.lanes, output.constant(0.0));
        let (amplitude, per_size) = (self.amplitude(), self.per_size());
        let Self { covariance, today, at_strike, midway, edges, raw, .. } = self;

        let mut by_raw = [zero; INPUTS.len()];
        for (at, ((by_raw, &slope), &raw)) in by_raw.iter_mut().zip(slopes).zip(&*raw).enumerate() {
            let squashed = !matches!(at, DISTANCE | DEVIATION | TODAY);
            *by_raw = amplitude * if squashed { slope / (raw * raw).plus(1.0).sqrt() } else { slope };
        }
        let by_size = output / (self.size.plus(1.0) * self.size.plus(1.0)) + by_raw[SIZE].times(4.0)
            - (dot(&by_raw[TODAY..], &raw[TODAY..]) * per_size).times(0.5);
        for by_sum in &mut by_raw[TODAY..] {
            *by_sum = *by_sum * per_size;
        }

        by.covariance.fill(zero);
        by.today.clear();
        let mut by_distance = by_raw[DISTANCE].times(0.5);
        for (tilt, first) in [(&*midway, MIDWAY), (&*at_strike, AT_STRIKE)] {
            by.tilted.clear();
            if first == MIDWAY {
                let (nodes, by_nodes) = (&tilt.factor.nodes[..], &mut by.tilted.nodes[..]);
                self.loops.reverse(
                    lanes,
                    (nodes, &edges.rest),
                    part(&mut by_raw, LOOPS),
                    (by_nodes, &mut by.rest),
                );
                stars::reverse(
                    lanes,
                    (nodes, &edges.ends),
                    part(&mut by_raw, STARS),
                    (by_nodes, &mut by.ends),
                );
                edges.reverse(lanes, nodes, (&by.ends, &by.rest), by_nodes, &mut by.covariance);
            }
            let (from, seeds) =
                ((&*today, raw[DISTANCE].times(2.0), &covariance[..]), part(&mut by_raw, first));
            by_distance = by_distance
                + tilt.reverse(lanes, from, (seeds, &mut by.tilted), (&mut by.today, &mut by.covariance));
        }

        // The distance is `z × damping`, whose derivative in `z = log_moneyness / s` is `damping⁵`.
        let squared = self.damping * self.damping;
        by.log_moneyness = by_distance * squared * squared * self.damping * today.per_deviation;
        by.today.log_deviation = by.today.log_deviation + (by_raw[DEVIATION] * today.deviation).times(2.0)
            - by_raw[SPREAD] * raw[SPREAD]
            - by_distance * squared * squared * raw[DISTANCE].times(2.0);

        let mut by_sums = [zero; stars::COUNT];
        by_sums[stars::UU] = by_raw[TODAY] + by_size + (by_raw[SPREAD] * today.per_deviation).times(2.0);
        by_sums[stars::UUU] = by_raw[TODAY + 1];
        by_sums[stars::U_C_U] = by_raw[TODAY + 2];
        by_sums[stars::CC] = by_size;
        by.rest.fill(zero);
        let (nodes, by_nodes) = (&today.nodes[..], &mut by.today.nodes[..]);
        stars::reverse(lanes, (nodes, &self.today_edges.ends), &by_sums, (by_nodes, &mut by.ends));
        self.today_edges.reverse(lanes, nodes, (&by.ends, &by.rest), by_nodes, &mut by.covariance);
        today.reverse(lanes, covariance, &mut by.today, &mut by.covariance);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Single, Taylor};
    use rand::{RngExt, SeedableRng};

    /// `count` numbers from `low` to `high`.
    fn uniforms(random: &mut rand_pcg::Pcg64Mcg, count: usize, low: f64, high: f64) -> Vec<f64> {
        (0..count).map(|_| random.random_range(low..high)).collect()
    }

    /// Each input by itself, so that no small term hides behind a large one.
    #[test]
    fn the_reverse_pass_agrees_with_taylor_series() {
        let random = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for n in [2, 3, 8, 13, 41] {
            let root = uniforms(random, n * n, -0.6 / (n as f64).sqrt(), 1.0 / (n as f64).sqrt());
            let entry = |at: usize| dot(&root[at / n * n..][..n], &root[at % n * n..][..n]);
            let covariance: Vec<f64> = (0..n * n).map(entry).collect();
            let (shares, log_moneyness) =
                (uniforms(random, n, 0.0, 2.0 / n as f64), random.random_range(-1.5..1.5));
            let (growths, moves) = (uniforms(random, n, -1.0, 1.0), uniforms(random, n * n, -1.0, 1.0));
            let moves: Vec<f64> = (0..n * n).map(|at| moves[at] + moves[at % n * n + at / n]).collect();

            let (mut series, mut along) =
                (Inputs::new(Single, n, Taylor::fixed(0.0)), [Taylor::fixed(0.0); 34]);
            for i in 0..n * n {
                series.basket().0[i % n] = Taylor::new(shares[i % n], shares[i % n] * growths[i % n], 0.0);
                series.basket().1[i] = Taylor::new(covariance[i], moves[i], 0.0);
            }
            series.describe_basket();
            series.describe(Taylor::new(log_moneyness, 0.7, 0.0), &mut along);

            let (mut inputs, mut values, mut by) =
                (Inputs::new(Single, n, 0.0), [0.0; 34], Gradient::new(n, 0.0));
            inputs.basket().0.copy_from_slice(&shares);
            inputs.basket().1.copy_from_slice(&covariance);
            inputs.describe_basket();
            for (at, name) in INPUTS.iter().enumerate() {
                inputs.describe(log_moneyness, &mut values);
                inputs.reverse(values[at], &std::array::from_fn::<_, 34, _>(|i| f64::from(i == at)), &mut by);
                let found =
                    dot(by.log_shares(), &growths) + dot(&by.covariance, &moves) + 0.7 * by.log_moneyness;
                let expected = (series.amplitude() * along[at]).slope;
                assert!((found - expected).abs() < 1e-10, "{name}, {n} assets: {found}, not {expected}");
            }
        }
    }
}
