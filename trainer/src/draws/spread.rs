//! Random spreads: related futures, and one basket against another.

use super::correlation::factor_model;
use super::{Basket, Random, Style, dirichlet, log_uniform, normal, pick, uniforms};
use pricer_core::contract::Kind;
use pricer_core::market::CorrelationForm;
use pricer_core::number::variance_along;
use pricer_core::record::{PerAsset, Quote, Record};
use rand::RngExt;
use rand::seq::SliceRandom;

/// A basket whose shares have both signs. Its larger side sums to 1 or to -1.
pub struct Spread(pub Basket);

/// A spread on `n` assets, which is two or more, whose assets are of this `style`. Among equities and
/// coins, a small one is often on related assets.
pub fn spread(random: &mut Random, style: Style, n: usize) -> Spread {
    let mut basket = style.basket(random, n);
    if matches!(style, Style::Market | Style::Crypto) && random.random_bool(if n <= 5 { 0.5 } else { 0.1 }) {
        let (level, scatter) = (basket.vols[0].max(0.12), random.random_range(0.03..0.25));
        basket.vols = (0..n).map(|_| level * (scatter * normal(random)).exp()).collect();
        let apart = if random.random_bool(0.7) {
            random.random_range(0.02..0.45)
        } else {
            log_uniform(random, 0.003, 0.1)
        };
        let loadings: Vec<f64> =
            uniforms(random, n, 0.4, 1.6).iter().map(|own| (1.0 - apart * own).sqrt()).collect();
        let sectors = factor_model(random, n, 0.0, 0.0, 0.3);
        let entry = |at: usize| {
            let (left, right) = (loadings[at / n], loadings[at % n]);
            left * right + ((1.0 - left * left) * (1.0 - right * right)).sqrt() * sectors[at]
        };
        basket.correlation = (0..n * n).map(|at| if at % (n + 1) == 0 { 1.0 } else { entry(at) }).collect();
    }
    if style != Style::Index && style != Style::Stress {
        basket.shares = dirichlet(random, n, &[1.0, 2.0, 5.0, 50.0]);
    }
    let mut is_long = vec![false; n];
    is_long[..random.random_range(1..n)].fill(true);
    is_long.shuffle(random);
    let total = |side: bool| (0..n).filter(|&i| is_long[i] == side).map(|i| basket.shares[i]).sum::<f64>();
    let ratio = if random.random_bool(0.85) {
        random.random_range(0.45..1.0)
    } else {
        log_uniform(random, 0.03, 0.5)
    };
    let (scales, sign) = ([-ratio / total(false), 1.0 / total(true)], pick(random, &[1.0, -1.0]));
    basket
        .shares
        .iter_mut()
        .zip(is_long)
        .for_each(|(share, is_long)| *share *= sign * scales[usize::from(is_long)]);
    Spread(basket)
}

impl Spread {
    /// An option on it, with its larger side at 100. One in eight has no strike.
    pub fn option(self, random: &mut Random) -> Record {
        let (covariance, Basket { shares, vols, correlation, maturity }) = (self.0.covariance(), self.0);
        let (rate, dividends) = (random.random_range(-0.01..0.08), uniforms(random, shares.len(), 0.0, 0.05));
        let spots: Vec<f64> = shares.iter().map(|_| log_uniform(random, 5.0, 500.0)).collect();
        let forward = |(share, dividend): (&f64, &f64)| 100.0 * share * ((rate - dividend) * maturity).exp();
        let forwards: Vec<f64> = shares.iter().zip(&dividends).map(forward).collect();
        let distance = if random.random_bool(0.1) {
            random.random_range(-5.0..5.0)
        } else {
            normal(random).clamp(-2.5, 2.5)
        };
        let strike =
            forwards.iter().sum::<f64>() + distance * variance_along(&covariance, &forwards).max(0.0).sqrt();
        Record {
            kind: pick(random, &[Kind::Call, Kind::Put]),
            strike: Some(if random.random_bool(0.125) { 0.0 } else { strike }),
            maturity: Some(maturity),
            rate: Some(Quote::Flat(rate)),
            weights: Some(shares.iter().zip(&spots).map(|(share, spot)| 100.0 * share / spot).collect()),
            spots: Some(spots),
            vols: Some(PerAsset::Each(vols)),
            dividends: Some(PerAsset::Each(dividends)),
            correlation: Some(CorrelationForm::Matrix(correlation)),
            ..Record::default()
        }
    }
}
