//! Where the `market` model is trained.
//!
//! The price at a point depends on everywhere that the diffusion goes from there, so baskets are
//! drawn as users bring them and then moved part of the way to expiry.

use super::spread_states;
use crate::draws::{Random, Style, log_uniform, normal, normalised};
use pricer_core::model::sums::Sums;
use pricer_core::number::{add_scaled, variance_along};
use pricer_core::reference::Factors;
use rand::RngExt;
use rand::seq::IndexedRandom;

/// Consecutive states with one number of assets, to fill the SIMD lanes.
pub const GROUP: usize = 16;

const STYLES: [(Style, u32); 7] = [
    (Style::Market, 50),
    (Style::Paper, 2),
    (Style::History, 26),
    (Style::Index, 8),
    (Style::Currency, 4),
    (Style::Crypto, 4),
    (Style::Stress, 6),
];

/// A jet costs the fourth power of the size, so large baskets are rare.
const SIZES: [(usize, u32); 11] =
    [(2, 26), (3, 30), (4, 28), (5, 24), (6, 22), (8, 26), (10, 16), (14, 14), (20, 9), (30, 4), (48, 1)];

/// One point of the PDE's domain.
#[derive(Clone, Debug)]
pub struct State {
    /// Each term's part of its own side, negative on the short one. A spread's last term is its strike.
    pub shares: Vec<f64>,
    /// The covariance over the time that is left, row after row.
    pub covariance: Vec<f64>,
    /// The covariance's loadings on each Brownian motion.
    pub motions: Vec<Vec<f64>>,
    pub log_moneyness: f64,
}

pub fn weighted<T: Copy>(random: &mut Random, choices: &[(T, u32)]) -> T {
    choices.choose_weighted(random, |choice| choice.1).expect("the weights are positive").0
}

/// `count` states, in groups of [`GROUP`].
pub fn draw(sums: Sums, random: &mut Random, count: usize) -> Vec<State> {
    let mut states = Vec::with_capacity(count);
    while states.len() < count {
        let (assets, state): (_, fn(&mut Random, usize) -> Option<State>) = match sums {
            Sums::Baskets => (weighted(random, &SIZES), state),
            Sums::Spreads => (weighted(random, &spread_states::SIZES), spread_states::state),
        };
        let group = GROUP.min(count - states.len());
        states.extend(std::iter::repeat_with(|| state(random, assets)).flatten().take(group));
    }
    states
}

/// A state with `n` assets. `None` for a basket so nearly hedged that its first-order variance says little of its
/// price.
fn state(random: &mut Random, n: usize) -> Option<State> {
    let style = weighted(random, &STYLES);
    let names = if style == Style::Index { (n * random.random_range(2..8)).min(120) } else { n };
    let mut basket = style.basket(random, names);
    // Many assets with little in common make the hardest baskets, and no split makes them easier.
    if random.random_bool(if n > 6 { 0.35 } else { 0.1 }) {
        let kept: f64 = random.random();
        let between = basket.correlation.iter_mut().enumerate().filter(|(at, _)| at % (names + 1) != 0);
        between.for_each(|(_, entry)| *entry *= kept);
    }
    let (mut shares, mut covariance) = pooled(&basket.shares, &basket.covariance(), n);

    // The error grows quickly with the variance, so most baskets are stretched to a long maturity.
    let widest = covariance.iter().copied().fold(0.0, f64::max);
    let long = matches!(style, Style::Market | Style::History | Style::Index) && random.random_bool(0.75);
    let stretch = if long { random.random_range(0.25..2.2) / widest } else { log_uniform(random, 0.9, 2.0) };
    let motions = move_on(random, &mut shares, &mut covariance, stretch);
    let shares = normalised(shares.into_iter());

    let deviation = variance_along(&covariance, &shares).max(0.0).sqrt();
    let undiversified: f64 =
        shares.iter().enumerate().map(|(i, share)| share * covariance[i * n + i].sqrt()).sum();
    let distance = distance(random);
    (deviation > 0.1 * undiversified).then_some(State {
        shares,
        covariance,
        motions,
        log_moneyness: distance * deviation,
    })
}

/// Stretches the time to expiry, and lets a random part of it pass. Returns the loadings of what is left
/// of the covariance on each Brownian motion.
pub fn move_on(
    random: &mut Random,
    holdings: &mut [f64],
    covariance: &mut [f64],
    stretch: f64,
) -> Vec<Vec<f64>> {
    let gone = 0.98 * random.random::<f64>().powi(2);
    let factors = Factors::of(covariance, 0.0);
    let mut moves = vec![0.0; holdings.len()];
    factors
        .iter()
        .for_each(|factor| add_scaled(&mut moves, (stretch * gone).sqrt() * normal(random), factor));
    holdings.iter_mut().zip(moves).for_each(|(holding, moved)| *holding *= moved.exp());
    let left = stretch * (1.0 - gone);
    covariance.iter_mut().for_each(|entry| *entry *= left);
    factors.iter().map(|factor| factor.iter().map(|loading| loading * left.sqrt()).collect()).collect()
}

/// A random distance to the strike, in standard deviations.
pub fn distance(random: &mut Random) -> f64 {
    normal(random) * if random.random_bool(0.08) { 3.5 } else { 1.25 }
}

/// A basket of `n` assets that stands for a larger one: its first `n / 2` names, and the others
/// in pools that each move as one asset.
fn pooled(shares: &[f64], covariance: &[f64], n: usize) -> (Vec<f64>, Vec<f64>) {
    let (names, kept) = (shares.len(), n / 2);
    let pools: Vec<usize> =
        (0..names).map(|name| if name < kept { name } else { kept + (name - kept) % (n - kept) }).collect();
    let (mut totals, mut sums) = (vec![0.0; n], vec![0.0; n * n]);
    for (i, row) in covariance.chunks_exact(names).enumerate() {
        totals[pools[i]] += shares[i];
        row.iter()
            .enumerate()
            .for_each(|(j, entry)| sums[pools[i] * n + pools[j]] += shares[i] * shares[j] * entry);
    }
    let covariance = (0..n * n).map(|at| sums[at] / (totals[at / n] * totals[at % n])).collect();
    (totals, covariance)
}
