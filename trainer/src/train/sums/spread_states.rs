//! Where the `spread` model is trained: spreads and averages of spreads, moved part of the way to expiry.

use super::states::{State, distance, move_on, weighted};
use crate::draws::{Basket, Random, Style, log_uniform, spread};
use pricer_core::number::{dot, variance_along};
use pricer_core::problem::LognormalSum;
use rand::RngExt;

const STYLES: [(Style, u32); 5] =
    [(Style::Market, 68), (Style::History, 16), (Style::Currency, 3), (Style::Crypto, 6), (Style::Stress, 7)];

/// Terms, without the strike. A jet costs their fourth power, so many are rare.
pub const SIZES: [(usize, u32); 10] =
    [(2, 30), (3, 40), (4, 34), (5, 22), (6, 22), (8, 22), (10, 11), (12, 9), (16, 6), (22, 4)];

/// A spread whose deviation is less than this share of its terms' own, against each other, is so nearly
/// hedged that its first-order variance says little of its price.
const LEAST_DEVIATION: f64 = 0.2;

/// A state with `n` terms and a strike, unless it is nearly hedged.
pub fn state(random: &mut Random, n: usize) -> Option<State> {
    let style = weighted(random, &STYLES);
    let terms = |basket: Basket| (basket.shares.clone(), basket.covariance());
    let (mut amounts, mut covariance) = match random.random_range(0..100) {
        0..3 => terms(style.basket(random, n)),
        3..16 => average(random, style, n),
        _ => terms(spread(random, style, n).0),
    };
    let widest = covariance.iter().copied().fold(0.0, f64::max);
    let is_long = matches!(style, Style::Market | Style::History) && random.random_bool(0.55);
    let stretch =
        if is_long { random.random_range(0.1..1.8) / widest } else { log_uniform(random, 0.9, 2.0) };
    let mut motions = move_on(random, &mut amounts, &mut covariance, stretch);

    let (mut sum, distance) =
        (LognormalSum { sign: 1.0, strike: 0.0, amounts, covariance, payment: None }, distance(random));
    if sum.is_spread() && n > 2 && random.random_bool(0.15) {
        let (sides, deviation) =
            (sum.sides(), variance_along(&sum.covariance, &sum.shares()).max(0.0).sqrt());
        let scale = sides.long / sides.short * (distance * deviation).exp();
        sum.amounts.iter_mut().filter(|amount| **amount < 0.0).for_each(|amount| *amount *= scale);
    } else {
        sum.strike = sum.forward() + distance * variance_along(&sum.covariance, &sum.amounts).max(0.0).sqrt();
    }
    sum.orient();

    let (sides, mut shares) = (sum.sides(), sum.shares());
    let middle: Vec<f64> = shares.iter().map(|share| 0.5 * share.abs()).collect();
    let common = variance_along(&sum.covariance, &middle);
    let own =
        |(i, row): (usize, &[f64])| middle[i] * (row[i] - 2.0 * dot(row, &middle) + common).max(0.0).sqrt();
    let apart = sum.covariance.chunks_exact(n).enumerate().map(own).sum::<f64>()
        + 0.5 * sum.strike / sides.short * common.sqrt();
    let is_usual =
        sides.long > 0.0 && variance_along(&sum.covariance, &shares).sqrt() > LEAST_DEVIATION * apart;

    shares.push(-sum.strike / sides.short);
    motions.iter_mut().for_each(|loadings| loadings.push(0.0));
    let mut covariance: Vec<f64> =
        sum.covariance.chunks_exact(n).flat_map(|row| row.iter().copied().chain([0.0])).collect();
    covariance.resize((n + 1) * (n + 1), 0.0);
    is_usual.then_some(State { shares, covariance, motions, log_moneyness: (sides.short / sides.long).ln() })
}

/// The amounts and covariance of a few assets at a few times each: a basket against its own average, or
/// the average of a spread.
fn average(random: &mut Random, style: Style, n: usize) -> (Vec<f64>, Vec<f64>) {
    let counts: Vec<usize> = (1..=n / 2).filter(|&assets| n.is_multiple_of(assets)).collect();
    let assets = counts[random.random_range(0..counts.len())];
    let (times, is_spread) = (n / assets, assets > 1 && random.random_bool(0.55));
    let basket = if is_spread { spread(random, style, assets).0 } else { style.basket(random, assets) };
    let of_strike = !is_spread || random.random_bool(0.25);
    let (start, whole) =
        (if random.random_bool(0.3) { random.random::<f64>() } else { 0.0 }, basket.covariance());
    let fixings = (times - usize::from(of_strike)) as f64;
    let time = |at: usize| (start + (1.0 - start) * (at as f64 + 0.5) / fixings).min(1.0);
    let share = |at: usize| if at as f64 == fixings { -1.0 } else { 1.0 / fixings };
    let entry = |k: usize, l: usize| whole[k / times * assets + l / times] * time((k % times).min(l % times));
    (
        (0..n).map(|k| basket.shares[k / times] * share(k % times)).collect(),
        (0..n * n).map(|at| entry(at / n, at % n)).collect(),
    )
}
