//! A hard basket, spread or digital as a weighted sum of easier ones, which the network prices side by side.
//!
//! The network's error falls quickly with the covariance that lies off the basket's own factor. So
//! a share of the variance of the largest such factors is integrated by Gauss-Hermite quadrature:
//! for any loadings `l`, `V(A, S)` is the mean of `V(A exp(l z - l² / 2), S - l l')` over a normal
//! `z`. Taking all of a factor's variance fails, because what is left no longer smooths the integrand.
//! The identity holds with `l` fixed, so the Greeks are the same weighted sum.

use super::Evaluator;
use super::digital::{Digital, PlainValue, least_bar};
use super::margins::opposed;
use crate::formula::Sensitivities;
use crate::number::{Lanes, add_scaled, dot, gauss_hermite};
use crate::problem::LognormalSum;
use std::sync::LazyLock;

/// How one factor is integrated.
struct Rule {
    /// Nodes and weights.
    points: Vec<(f64, f64)>,
    /// The root of the share of the factor's variance that is taken.
    scale: f64,
}

/// One way to split a basket.
struct Depth {
    /// The rules for the largest factors in turn. In each rule, `share ^ nodes` is about a twentieth, which keeps
    /// the quadrature's own error below the network's.
    rules: Vec<Rule>,
    /// The most by which this depth can be hoped to divide the bar of the depth before.
    gain: f64,
}

/// Into 8, 24, 96 and 864 parts, all of which fill the lanes of SIMD128.
static DEPTHS: LazyLock<[Depth; 4]> = LazyLock::new(|| {
    let depth = |gain, rules: &[(usize, f64)]| {
        let rule =
            |&(nodes, share): &(usize, f64)| Rule { points: gauss_hermite(nodes), scale: share.sqrt() };
        Depth { rules: rules.iter().map(rule).collect(), gain }
    };
    [
        depth(300.0, &[(8, 0.7)]),
        depth(20.0, &[(6, 0.6), (4, 0.5)]),
        depth(8.0, &[(8, 0.7), (4, 0.5), (3, 0.35)]),
        depth(4.0, &[(12, 0.8), (6, 0.6), (4, 0.5), (3, 0.35)]),
    ]
});

/// The most parts × assets² in a split. Past it, the reference pricer is as quick.
const MAX_WORK: usize = 10_000_000;

/// A spread of up to this many terms has little off its first factor, so finer splits seldom lower its bar.
const MAX_TERMS_SPLIT_ONCE: usize = 3;

/// The share of the parts' bars that their sum keeps: their errors partly cancel.
const KEPT_BAR: f64 = 0.55;

/// A sum may turn back if the holdings that move against it take this share off its standard deviation.
const LEAST_OPPOSED: f64 = 0.02;

/// Where the split of a sum that may turn back changes the price by less than this share of its bar, the parts are
/// much alike. Their errors then cancel less, and not at all where the price stays the same.
const LEAST_CHANGE: f64 = 0.1;

/// The quadrature's error in the bar, as a share of the change that splitting made to the price.
const QUADRATURE_ERROR: f64 = 0.05;

/// A basket, to be split more and more finely.
pub struct Split<'a> {
    option: &'a LognormalSum,
    /// The `option` as the network sees it, if it is a digital.
    digital: Option<Digital>,
    whole_price: f64,
    /// Each term's part of its own side: see [`LognormalSum::shares`].
    shares: Vec<f64>,
    /// The covariance less the basket's own factor and `factors`.
    rest: Vec<f64>,
    /// The loadings of the largest factors off the basket's own.
    factors: Vec<Vec<f64>>,
    /// Whether a holding moves against the sum. The network's error then lies along the sum's own factor, which no
    /// split touches.
    may_turn: bool,
    depths_done: usize,
}

impl<'a> Split<'a> {
    /// The basket must have some variance. `whole_price` is the network's for it.
    pub fn new(option: &'a LognormalSum, whole_price: f64) -> Self {
        let digital = Digital::of(option);
        let plain = digital.as_ref().map_or(option, |digital| &digital.plain);
        let (shares, rest, factors) = (plain.shares(), plain.covariance.clone(), Vec::new());
        let mut split =
            Self { option, digital, whole_price, shares, rest, factors, may_turn: false, depths_done: 0 };
        let own = split.factor_of(&split.shares).unwrap_or_default();
        split.may_turn = opposed(&split.shares, &own) > LEAST_OPPOSED * dot(&own, &split.shares);
        remove(&mut split.rest, &own, 1.0);
        split
    }

    /// The number of times that the basket has been split.
    pub fn depth(&self) -> usize {
        self.depths_done
    }

    /// The value and its error bar at the next depth. `None` if there is none that may divide the
    /// last bar by `gain`, or if the network cannot price a part.
    pub fn deepen<L: Lanes>(
        &mut self,
        evaluator: &mut Evaluator<L>,
        gain: f64,
        greeks: bool,
    ) -> Option<(Sensitivities, f64)> {
        let rules = &DEPTHS.get(self.depths_done).filter(|depth| gain <= depth.gain)?.rules;
        let count: usize = rules.iter().map(|rule| rule.points.len()).product();
        let is_small_spread = self.shares.len() <= MAX_TERMS_SPLIT_ONCE && self.option.is_spread();
        if self.rest.len() > MAX_WORK / count || is_small_spread && self.depths_done > 0 {
            return None;
        }
        self.depths_done += 1;
        // A small basket runs out of factors, and then gains only from the finer rules.
        if let Some(factor) = self.largest_factor() {
            remove(&mut self.rest, &factor, 1.0);
            self.factors.push(factor);
        }
        self.factors.first()?;

        let (lanes, n) = (evaluator.lanes, self.shares.len());
        let (weights, scales, covariance) = self.parts(rules);
        let zero = lanes.wide(0.0);
        let mut parts = LognormalSum {
            covariance: covariance.into_iter().map(|entry| lanes.wide(entry)).collect(),
            ..LognormalSum::filled(n, zero)
        };
        let mut price = |plain: &LognormalSum, greeks| {
            let (mut value, mut total) = (Sensitivities::new(zero, n, greeks), PlainValue::new(n, greeks));
            (parts.sign, parts.strike) = (lanes.wide(plain.sign), lanes.wide(plain.strike));
            for (weights, scales) in weights.chunks(L::COUNT).zip(scales.chunks(L::COUNT * n)) {
                for (asset, slot) in parts.amounts.iter_mut().enumerate() {
                    let scale = |lane: usize| scales[lane.min(weights.len() - 1) * n + asset];
                    *slot = lanes.gather(|lane| plain.amounts[asset] * scale(lane));
                }
                let estimate = evaluator.value(&parts, false, &mut value);
                if (estimate.defined.count_ones() as usize) < L::COUNT {
                    return None;
                }
                total.add_lanes(weights, (&value, &estimate), self.digital.as_ref());
            }
            Some(PlainValue { excess: total.excess.min(KEPT_BAR * total.excess), ..total })
        };
        let (value, error_bar) = match &self.digital {
            Some(digital) => digital.value(greeks, &mut price)?,
            None => price(self.option, greeks)
                .map(|found| (found.value, least_bar(self.option) + found.excess))?,
        };
        let change = (value.price - self.whole_price).abs();
        let alike = (1.0 - change / (LEAST_CHANGE * error_bar)).max(0.0) * f64::from(self.may_turn);
        Some((value, error_bar * (1.0 + alike * (KEPT_BAR.recip() - 1.0)) + QUADRATURE_ERROR * change))
    }

    /// The parts' weights, the factors on the amounts part after part, and the covariance that the parts share.
    fn parts(&self, rules: &[Rule]) -> (Vec<f64>, Vec<f64>, Vec<f64>) {
        let n = self.shares.len();
        let (mut weights, mut scales) = (vec![1.0], vec![1.0; n]);
        let mut covariance = self.option.covariance.clone();
        for (Rule { points, scale }, factor) in rules.iter().zip(&self.factors) {
            remove(&mut covariance, factor, scale * scale);
            let (mut growths, mut means) = (Vec::with_capacity(points.len() * n), vec![0.0; n]);
            for (at, &(node, weight)) in points.iter().enumerate() {
                growths.extend(factor.iter().map(|loading| (scale * node * loading).exp()));
                add_scaled(&mut means, weight, &growths[at * n..]);
            }
            let (earlier_weights, earlier) = (std::mem::take(&mut weights), std::mem::take(&mut scales));
            for (&(_, weight), growth) in points.iter().zip(growths.chunks_exact(n)) {
                for (earlier_weight, earlier) in earlier_weights.iter().zip(earlier.chunks_exact(n)) {
                    weights.push(weight * earlier_weight);
                    // Dividing by the rule's own mean keeps each asset's forward, and so parity, exact.
                    scales.extend((0..n).map(|i| earlier[i] * growth[i] / means[i]));
                }
            }
        }
        (weights, scales, covariance)
    }

    /// A portfolio's factor in the rest; `None` if its variance is lost in rounding.
    fn factor_of(&self, portfolio: &[f64]) -> Option<Vec<f64>> {
        let mut loadings = vec![0.0; portfolio.len()];
        for (row, &weight) in self.rest.chunks_exact(portfolio.len()).zip(portfolio) {
            add_scaled(&mut loadings, weight, row);
        }
        let variance = dot(&loadings, portfolio);
        let scale = variance.sqrt().recip();
        loadings.iter_mut().for_each(|loading| *loading *= scale);
        (variance > 1e-24).then_some(loadings)
    }

    /// Two rounds of power iteration, from the asset that explains most of the rest. The result
    /// stays the same when assets are reordered, or when one is split in two.
    fn largest_factor(&self) -> Option<Vec<f64>> {
        let (n, mut most) = (self.shares.len(), (0.0, &[][..]));
        let plain = self.digital.as_ref().map_or(self.option, |digital| &digital.plain);
        let strike_share = plain.strike / plain.sides().short;
        for (asset, row) in self.rest.chunks_exact(n).enumerate() {
            let centre = self.centre(row);
            let square = |(entry, share): (&f64, &f64)| (entry - centre).powi(2) * share.abs();
            let squares =
                row.iter().zip(&self.shares).map(square).sum::<f64>() + strike_share * centre * centre;
            if row[asset] > 1e-6 * self.option.covariance[asset * n + asset] && squares > most.0 * row[asset]
            {
                most = (squares / row[asset], row);
            }
        }
        let mut loadings = (most.0 > 0.0).then(|| most.1.to_vec())?;
        for _ in 0..2 {
            let centre = self.centre(&loadings);
            loadings
                .iter_mut()
                .zip(&self.shares)
                .for_each(|(loading, share)| *loading = (*loading - centre) * share.abs());
            loadings = self.factor_of(&loadings)?;
        }
        Some(loadings)
    }

    /// The loading that both sides have on a factor of the rest. It moves neither against the other.
    fn centre(&self, loadings: &[f64]) -> f64 {
        loadings.iter().zip(&self.shares).map(|(loading, share)| loading * share.max(0.0)).sum()
    }
}

/// Takes a `share` of a factor's variance out of a covariance.
fn remove(covariance: &mut [f64], factor: &[f64], share: f64) {
    for (i, loading) in factor.iter().enumerate() {
        add_scaled(&mut covariance[i * factor.len()..], -share * loading, factor);
    }
}
