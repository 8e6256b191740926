//! The smoothed payoff: the option's exact value once every factor but the first is known.
//!
//! Along the first factor `z` the sum is `sum c_i exp(l_i z - l_i² / 2)`. Once the `z` are found at
//! which it meets the strike, the put's value is a sum of normal probabilities. A basket's put is
//! bounded, so its average converges at any volatility; the call follows by parity. Money is counted
//! in units of the short side.

mod crossings;
mod interval;

use super::Factors;
use super::control::{Controls, Moments, no_moments};
use crate::formula::Sensitivities;
use crate::number::{BySide, Float, Lanes, Real, add_scaled, dot};
use crate::problem::LognormalSum;

/// Up to this variance off the first factor, an asset's known mean corrects its delta.
/// Past it, the sample mean of a lognormal is too wild to learn from.
const MAX_CONTROL_VARIANCE: f64 = 3.0;

/// Weighted sums over the points of one rule.
#[derive(Clone)]
pub struct Sums<T> {
    weight: T,
    /// The probability of exercise.
    exercised: T,
    /// Each holding where the put is exercised, and everywhere. For a digital, its cash delta alone.
    holdings: Vec<[T; 2]>,
    /// The sums for the control variates, which take every weight as one.
    pub moments: Moments<T>,
}

/// The integrand, on one point per lane.
pub struct Conditional<'a, L: Lanes> {
    pub lanes: L,
    pub option: &'a LognormalSum,
    /// What the integrand counts in: the short side, or a digital's payment.
    pub unit: f64,
    /// Whether no holding falls as the first factor rises.
    pub has_one_root: bool,
    /// The largest standard deviation of any holding's log return off the first factor.
    pub largest_deviation: f64,
    controls: Controls,
    /// The loadings on the first factor.
    lead: &'a [f64],
    /// The loadings on the other factors, asset after asset.
    rest: Vec<f64>,
    /// `ln c_i` when the other factors are zero.
    centres: Vec<f64>,
    has_control: Vec<bool>,
    /// 1 for a short holding that is too wild to sample, and else 0. A wild holding's known mean stands for it
    /// where the put is exercised, less its sampled value elsewhere.
    known: Vec<f64>,
    /// The sum of the known means of the wild short holdings.
    known_value: f64,
    /// The usual slope of the long side's logarithm over the short side's, along the first factor.
    deviation: f64,
    /// The most curvature that the logarithm of each side can have.
    bends: BySide,
    /// How far along the first factor there is any probability.
    reach: f64,
    /// Where the caller puts the other factors' values.
    pub normals: Vec<L::Wide>,
    /// Each asset's log return on the other factors.
    returns: Vec<L::Wide>,
    /// `ln c_i - l_i² / 2`.
    levels: Vec<L::Wide>,
    /// The holdings at a root.
    holdings: Vec<L::Wide>,
    /// For each holding, the probability of exercise with it as numeraire.
    chances: Vec<L::Wide>,
    /// The weighted sum of `dV/dcovariance` over all points, lower triangle; empty without Greeks. A
    /// digital has a second matrix, to be multiplied by `l_i + l_j`.
    curvature: Vec<f64>,
    /// The holdings of each point, point after point.
    by_point: Vec<f64>,
}

impl<'a, L: Lanes> Conditional<'a, L> {
    /// `option` is a call or a put on a basket with a positive strike, or else has its strike among its terms.
    pub fn new(lanes: L, option: &'a LognormalSum, factors: &'a Factors, slack: f64, greeks: bool) -> Self {
        let (assets, zero) = (option.amounts.len(), lanes.wide(0.0));
        let lead = factors.iter().next().unwrap_or(&[]);
        let others = |asset: usize| factors.iter().skip(1).map(move |factor| factor[asset]);
        let variances: Vec<f64> = (0..assets).map(|asset| others(asset).map(|x| x * x).sum()).collect();
        let (amounts, short) = (&option.amounts, option.sides().short);
        let centre =
            |asset: usize| (amounts[asset].abs().ln() - short.ln()).max(-1e4) - 0.5 * variances[asset];
        let is_wild = |asset: usize| variances[asset] >= MAX_CONTROL_VARIANCE;
        let known: Vec<f64> = (0..assets).map(|i| f64::from(amounts[i] < 0.0 && is_wild(i))).collect();
        let bend = |side: f64| {
            let loadings = || (0..assets).filter(|&i| side * amounts[i] > 0.0).map(|i| lead[i]);
            let range = loadings().fold(f64::MIN, f64::max) - loadings().fold(f64::MAX, f64::min);
            0.25 * range * range + 1e-12
        };
        let matrices = if greeks { 1 + usize::from(option.payment.is_some()) } else { 0 };
        Self {
            lanes,
            option,
            unit: option.payment.unwrap_or(short),
            has_one_root: factors.has_one_root(amounts),
            largest_deviation: variances.iter().copied().fold(0.0, f64::max).sqrt(),
            controls: Controls::new(option, lead, &variances, slack),
            lead,
            rest: (0..assets).flat_map(others).collect(),
            centres: (0..assets).map(centre).collect(),
            has_control: (0..assets).map(|asset| !is_wild(asset)).collect(),
            known_value: -dot(&known, amounts) / short,
            known,
            deviation: dot(&option.shares(), lead).abs(),
            bends: BySide { long: bend(1.0), short: bend(-1.0) },
            reach: 9.0 + lead.iter().fold(0.0, |most, loading| loading.abs().max(most)),
            normals: vec![zero; factors.rank() - 1],
            returns: vec![zero; assets],
            levels: vec![zero; assets],
            holdings: vec![zero; assets],
            chances: vec![zero; assets],
            curvature: vec![0.0; matrices * assets * assets],
            by_point: vec![0.0; assets * L::COUNT],
        }
    }

    /// Roughly the floating-point operations per point.
    pub fn cost(&self) -> f64 {
        (self.lead.len() * (self.normals.len() + if self.option.strike == 0.0 { 500 } else { 250 })) as f64
    }

    /// Sums over no points.
    pub fn no_sums(&self) -> Sums<L::Wide> {
        let zero = self.lanes.wide(0.0);
        Sums {
            weight: zero,
            exercised: zero,
            holdings: vec![[zero; 2]; self.lead.len()],
            moments: no_moments(zero),
        }
    }

    /// Adds a sampled `point` in each lane to `sums`, with its control variates.
    pub fn add_sampled(&mut self, point: &[L::Narrow], sums: &mut Sums<L::Wide>) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                for (normal, &drawn) in self.normals.iter_mut().zip(point) {
                    *normal = L::to_wide(drawn);
                }
                let put = self.add(self.lanes.wide(1.0), sums);
                self.controls.add(&mut sums.moments, &self.returns, put);
            },
        );
    }

    /// Adds the points in [`Self::normals`] to `sums`, and returns the put's value at them.
    #[inline(never)]
    pub fn add(&mut self, weight: L::Wide, sums: &mut Sums<L::Wide>) -> L::Wide {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let (lanes, others) = (self.lanes, self.normals.len());
                for (asset, level) in self.levels.iter_mut().enumerate() {
                    let mut log_return = lanes.wide(0.0);
                    for (&normal, &loading) in self.normals.iter().zip(&self.rest[asset * others..]) {
                        log_return = normal.times_plus(lanes.wide(loading), log_return);
                    }
                    self.returns[asset] = log_return;
                    *level = log_return.plus(self.centres[asset] - 0.5 * self.lead[asset].powi(2));
                }
                sums.weight = sums.weight + weight;
                match self.option.strike == 0.0 {
                    true => self.add_crossings(weight, sums),
                    false => self.add_interval(weight, sums),
                }
            },
        )
    }

    /// The Hessian in the holdings comes from the roots alone. This adds `density × holding_i ×
    /// holding_j` to one `part` of it.
    #[inline(always)]
    fn add_curvature(&mut self, part: usize, density: L::Wide) {
        let assets = self.lead.len();
        for (asset, &holding) in self.holdings.iter().enumerate() {
            for lane in 0..L::COUNT {
                self.by_point[lane * assets + asset] = holding.lane(lane);
            }
        }
        for (i, row) in self.curvature.chunks_exact_mut(assets).skip(part * assets).take(assets).enumerate() {
            let scaled = density * self.holdings[i];
            for (lane, point) in self.by_point.chunks_exact(assets).enumerate() {
                add_scaled(&mut row[..=i], scaled.lane(lane), point);
            }
        }
    }

    /// The option's value by the mean of `rules`, which hold every point since the last call. The integrand then
    /// forgets those points.
    pub fn take_value(&mut self, rules: &[Sums<L::Wide>]) -> Sensitivities {
        let LognormalSum { sign, strike, ref amounts, payment, .. } = *self.option;
        let total = |part: &dyn Fn(&Sums<L::Wide>) -> L::Wide| -> f64 {
            rules.iter().flat_map(|sums| (0..L::COUNT).map(move |lane| part(sums).lane(lane))).sum()
        };
        let (weight, call) = (total(&|sums| sums.weight), f64::from(sign > 0.0));
        let chance = total(&|sums| sums.exercised) / weight;
        let scale = self.unit / weight * if payment.is_some() { -sign } else { 1.0 };
        let mut value = Sensitivities::new(0.0, amounts.len(), !self.curvature.is_empty());
        value.price = if payment.is_some() {
            self.option.price_from_put(self.unit * chance)
        } else {
            strike * (chance - call)
        };
        for (asset, &amount) in amounts.iter().enumerate() {
            let [exercised, all] = [0, 1].map(|part| total(&|sums| sums.holdings[asset][part]));
            let mut cash_delta = scale * exercised;
            if payment.is_none() {
                let delivered = match self.has_control[asset] && all > 0.0 {
                    true => amount * (exercised / all),
                    false if amount < 0.0 => amount + scale * (all - exercised),
                    false => scale * exercised,
                };
                value.price += call * amount - delivered;
                cash_delta = call * amount - delivered.clamp(amount.min(0.0), amount.max(0.0));
            }
            if value.has_greeks() {
                value.cash_deltas[asset] = cash_delta;
            }
        }
        let n = value.cash_deltas.len();
        for (at, entry) in value.by_covariance.iter_mut().enumerate() {
            let (i, j) = ((at / n).max(at % n), (at / n).min(at % n));
            let by_loadings = self.curvature.get((n + i) * n + j).unwrap_or(&0.0);
            *entry = scale * (self.curvature[i * n + j] + (self.lead[i] + self.lead[j]) * by_loadings);
        }
        self.curvature.fill(0.0);
        value
    }
}
