//! Random options at the edges of what the networks can price: calls, puts and digitals whose level is far
//! from lognormal, or whose deviation is tiny.

use super::correlation::{chain, factor_model};
use super::{Basket, Random, Spread, Style, dirichlet, log_uniform, normal, pick, spread, uniforms};
use pricer_core::contract::Kind;
use pricer_core::market::CorrelationForm;
use pricer_core::number::variance_along;
use pricer_core::record::{PerAsset, Quote, Record};
use rand::RngExt;

/// A spread whose sides nearly cancel, on assets that move almost as one.
pub fn hedged(random: &mut Random, most: usize) -> Record {
    let n = pick(random, &[2, 2, 2, 2, 3, 4, 6]).min(most).max(2);
    let Spread(mut basket) = spread(random, Style::Market, n);
    let total = |side: f64| basket.shares.iter().map(|share| (side * share).max(0.0)).sum::<f64>();
    let scales = [(1.0 - log_uniform(random, 0.001, 0.2)) / total(-1.0), 1.0 / total(1.0)];
    basket.shares.iter_mut().for_each(|share| *share *= scales[usize::from(*share > 0.0)]);
    let (vol, scatter) = (random.random_range(0.1..0.7), log_uniform(random, 0.002, 0.1));
    basket.vols = (0..n).map(|_| vol * (scatter * normal(random)).exp()).collect();
    let apart = log_uniform(random, 1e-5, 0.01);
    basket.correlation = nearly_one_factor(random, &vec![1.0; n], apart);
    option(random, basket)
}

/// A calendar butterfly, a condor or a double butterfly on one curve of futures.
pub fn butterfly(random: &mut Random, most: usize) -> Record {
    let legs: &[&[f64]] = &[&[1.0, -2.0, 1.0], &[1.0, -1.0, -1.0, 1.0], &[1.0, -3.0, 3.0, -1.0]];
    let legs = if most < 4 || random.random_bool(0.6) { legs[0] } else { pick(random, legs) };
    let (front, decay) = (random.random_range(0.15..0.7), log_uniform(random, 0.003, 0.15));
    let (contango, apart) = (0.02 * normal(random), log_uniform(random, 2e-4, 0.05));
    let side = pick(random, &[1.0, -1.0]) / legs.iter().map(|units| units.max(0.0)).sum::<f64>();
    let (mut shares, mut vols) = (Vec::new(), Vec::new());
    for (month, units) in (0u8..).map(f64::from).zip(legs) {
        shares.push(side * units * (contango * month + 0.003 * normal(random)).exp());
        vols.push(front * (decay * (0.2 * normal(random) - month)).exp());
    }
    let correlation = chain(&uniforms(random, legs.len() - 1, 1.0 - 1.5 * apart, 1.0 - 0.5 * apart));
    let maturity = log_uniform(random, 0.02, 3.0);
    option(random, Basket { shares, vols, correlation, maturity })
}

/// A basket of two groups of assets, whose correlation is near -1.
pub fn opposed(random: &mut Random, most: usize) -> Record {
    let n = pick(random, &[2, 2, 2, 2, 3, 4, 6]).min(most);
    let signs: Vec<f64> = (0..n).map(|asset| if asset % 2 == 0 { 1.0 } else { -1.0 }).collect();
    let apart = log_uniform(random, 1e-4, 0.15);
    let basket = Basket {
        shares: dirichlet(random, n, &[1.5, 5.0]),
        vols: uniforms(random, n, 0.05, 0.6),
        correlation: nearly_one_factor(random, &signs, apart),
        maturity: log_uniform(random, 0.05, 5.0),
    };
    option(random, basket)
}

/// A basket or a spread that expires in ten minutes to two days.
pub fn expiring(random: &mut Random, most: usize) -> Record {
    let style = pick(random, &[Style::Market, Style::Market, Style::Currency, Style::Crypto, Style::Stress]);
    let n = pick(random, &[2, 2, 3, 3, 4, 5, 8, 12]).min(most);
    let basket = if random.random_bool(0.5) { spread(random, style, n).0 } else { style.basket(random, n) };
    let maturity = log_uniform(random, 1.0 / 144.0, 2.0) / 365.0;
    option(random, Basket { maturity, ..basket })
}

/// A calm basket, or now and then a spread, with a small holding of a very volatile asset.
pub fn lopsided(random: &mut Random, most: usize) -> Record {
    let n = pick(random, &[2, 2, 2, 3, 3, 5, 8]).min(most);
    let (small, calmest) = (log_uniform(random, 0.001, 0.08), random.random_range(0.03..0.2));
    let mut shares: Vec<f64> = dirichlet(random, n - 1, &[2.0]);
    shares.iter_mut().for_each(|share| *share *= 1.0 - small);
    if n > 2 && random.random_bool(0.15) {
        shares[0] *= -1.0;
    }
    shares.push(if random.random_bool(0.15) { -small } else { small });
    let mut vols = uniforms(random, n - 1, calmest, 1.6 * calmest);
    vols.push(random.random_range(0.6..1.8));
    let level = random.random_range(0.0..0.7);
    let correlation = factor_model(random, n, level, 0.4, 0.2);
    let maturity = log_uniform(random, 0.25, 5.0);
    option(random, Basket { shares, vols, correlation, maturity })
}

/// A correlation matrix of assets that follow one factor with these `signs`, but for a share of about `apart`
/// of their variance.
fn nearly_one_factor(random: &mut Random, signs: &[f64], apart: f64) -> Vec<f64> {
    let (n, own) = (signs.len(), uniforms(random, signs.len(), 0.5 * apart, 1.5 * apart));
    let loading = |asset: usize| signs[asset] * (1.0 - own[asset]).sqrt();
    (0..n * n).map(|at| if at % (n + 1) == 0 { 1.0 } else { loading(at / n) * loading(at % n) }).collect()
}

/// An option on `basket`, whose spots are all 100. Half of the options are digitals. The strike's distance
/// from the forward counts the variance to second order, which a hedge does not cancel.
fn option(random: &mut Random, basket: Basket) -> Record {
    let (covariance, Basket { shares, vols, correlation, maturity }) = (basket.covariance(), basket);
    let second_order = |entry: &f64| entry + 0.5 * entry * entry;
    let deviation = variance_along(&Vec::from_iter(covariance.iter().map(second_order)), &shares).sqrt();
    let distance = match random.random_bool(0.15) {
        true => random.random_range(-5.0..5.0),
        false => normal(random).clamp(-2.5, 2.5),
    };
    let (rate, forward) = (random.random_range(-0.01..0.08), shares.iter().sum::<f64>());
    let strike = match shares.iter().all(|&share| share > 0.0) {
        true => forward * (distance * deviation.min(0.5)).exp(),
        false => forward + distance * deviation,
    };
    Record {
        kind: pick(random, &[Kind::Call, Kind::Put, Kind::DigitalCall, Kind::DigitalPut]),
        strike: Some(100.0 * strike * (rate * maturity).exp()),
        maturity: Some(maturity),
        rate: Some(Quote::Flat(rate)),
        spots: Some(vec![100.0; shares.len()]),
        weights: Some(shares),
        vols: Some(PerAsset::Each(vols)),
        correlation: Some(CorrelationForm::Matrix(correlation)),
        ..Record::default()
    }
}
