//! The smoothed payoff: the option's exact value once every factor but the first is known.
//!
//! Along the first factor `z` the basket is `sum c_i exp(l_i z - l_i² / 2)`, which is convex. So
//! the put is exercised on one interval of `z`, and its value there is a sum of normal
//! probabilities. The put is bounded, so its average converges at any volatility; the call
//! follows by parity. Money is counted in strikes.

use super::Factors;
use super::control::{Controls, Moments, no_moments};
use crate::formula::Sensitivities;
use crate::number::{Float, Lanes, Real, add_scaled};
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
    /// Each holding where the put is exercised, and everywhere.
    holdings: Vec<[T; 2]>,
    /// For the control variates, which take every weight as one.
    pub moments: Moments<T>,
}

/// The integrand, on one point per lane.
pub struct Conditional<'a, L: Lanes> {
    pub lanes: L,
    pub option: &'a LognormalSum,
    controls: Controls,
    /// The loadings on the first factor.
    lead: &'a [f64],
    /// On the others, asset after asset.
    rest: Vec<f64>,
    /// `ln c_i` when those factors are zero.
    centres: Vec<f64>,
    has_control: Vec<bool>,
    /// How far along the first factor there is any probability.
    reach: f64,
    /// Where the caller puts the other factors' values.
    pub normals: Vec<L::Wide>,
    /// Each asset's log return on them.
    returns: Vec<L::Wide>,
    /// `ln c_i - l_i² / 2`.
    levels: Vec<L::Wide>,
    /// The holdings at a root.
    holdings: Vec<L::Wide>,
    /// The weighted sum of `dV/dcovariance` over all points, lower triangle; empty without Greeks.
    curvature: Vec<f64>,
    /// The holdings of each point, point after point.
    by_point: Vec<f64>,
}

impl<'a, L: Lanes> Conditional<'a, L> {
    pub fn new(lanes: L, option: &'a LognormalSum, factors: &'a Factors, slack: f64, greeks: bool) -> Self {
        let (assets, zero) = (option.amounts.len(), lanes.wide(0.0));
        let lead = factors.iter().next().unwrap_or(&[]);
        let others = |asset: usize| factors.iter().skip(1).map(move |factor| factor[asset]);
        let variances: Vec<f64> = (0..assets).map(|asset| others(asset).map(|x| x * x).sum()).collect();
        let centre = |asset: usize| {
            (option.amounts[asset].ln() - option.strike.ln()).max(-1e4) - 0.5 * variances[asset]
        };
        Self {
            lanes,
            option,
            controls: Controls::new(option, lead, &variances, slack),
            lead,
            rest: (0..assets).flat_map(others).collect(),
            centres: (0..assets).map(centre).collect(),
            has_control: variances.iter().map(|&variance| variance < MAX_CONTROL_VARIANCE).collect(),
            reach: 9.0 + lead.iter().fold(0.0, |most, loading| loading.abs().max(most)),
            normals: vec![zero; factors.rank() - 1],
            returns: vec![zero; assets],
            levels: vec![zero; assets],
            holdings: vec![zero; assets],
            curvature: vec![0.0; if greeks { assets * assets } else { 0 }],
            by_point: vec![0.0; assets * L::COUNT],
        }
    }

    /// Whether no asset falls as the first factor rises.
    pub fn has_one_root(&self) -> bool {
        self.lead.iter().zip(&self.option.amounts).all(|(&loading, &amount)| loading >= 0.0 || amount == 0.0)
    }

    /// Roughly the floating-point operations per point.
    pub fn cost(&self) -> f64 {
        (self.lead.len() * (self.normals.len() + 250)) as f64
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

    /// Forgets the points so far.
    pub fn restart(&mut self) {
        self.curvature.fill(0.0);
    }

    /// Adds the points in [`Self::normals`] to `sums`.
    #[inline(never)]
    pub fn add(&mut self, weight: L::Wide, sums: &mut Sums<L::Wide>) {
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
                let high = self.root(1.0, weight);
                let low = if self.has_one_root() { None } else { Some(self.root(-1.0, weight).min(high)) };
                sums.weight = sums.weight + weight;
                let exercised = between(low, high, 0.0);
                sums.exercised = weight.times_plus(exercised, sums.exercised);
                let mut put = exercised;
                for (asset, (sums, &loading)) in sums.holdings.iter_mut().zip(self.lead).enumerate() {
                    let holding = self.levels[asset].plus(0.5 * loading * loading).exp();
                    let delivered = holding * between(low, high, loading);
                    *sums = [delivered.times_plus(weight, sums[0]), holding.times_plus(weight, sums[1])];
                    put = put - delivered;
                }
                self.controls.add(&mut sums.moments, &self.returns, put);
            },
        );
    }

    /// The end of the interval of exercise on the side of `direction`, or the far end of the
    /// reach if there is no such interval.
    ///
    /// The logarithm of the basket is convex in `z`, so Newton's method closes in from outside.
    #[inline(never)]
    fn root(&mut self, direction: f64, weight: L::Wide) -> L::Wide {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let zero = self.lanes.wide(0.0);
                let (mut z, mut slope, mut total) = (zero, zero, zero);
                // A step leaves an error of about its square, and the price errs by the square of that.
                // Only the curvature, which is taken before the last step, needs it to be tiny.
                let close = if self.curvature.is_empty() { 1e-3 } else { 1e-6 };
                for round in 0..60 {
                    let mut peak = zero.constant(-1e300);
                    for ((holding, &level), &loading) in
                        self.holdings.iter_mut().zip(&self.levels).zip(self.lead)
                    {
                        *holding = z.times_plus(zero.constant(direction * loading), level);
                        peak = peak.max(*holding);
                    }
                    (slope, total) = (zero, zero);
                    for (holding, &loading) in self.holdings.iter_mut().zip(self.lead) {
                        *holding = (*holding - peak).exp();
                        slope = holding.times_plus(zero.constant(direction * loading), slope);
                        total = total + *holding;
                    }
                    let excess = peak + total.ln();
                    // Where the basket is not rising, start again from outside; if that is where
                    // the search came from, and the put is still not exercised, it never is.
                    let outside = zero.constant(self.reach);
                    let falling = if round == 0 { outside } else { zero.if_below(excess, -outside, outside) };
                    let next = zero
                        .if_below(slope, z - excess * total / slope, falling)
                        .limit(-self.reach, self.reach);
                    let next = if round == 0 {
                        next
                    } else {
                        next.min(z.if_below(-outside.plus(-1e-9), z, outside))
                    };
                    let settled = (next - z).within(-close, close).count_ones() as usize == L::COUNT;
                    z = next;
                    if settled {
                        break;
                    }
                }
                if !self.curvature.is_empty() {
                    let density = (weight * z.normal_pdf() / (slope * total)).times(0.5);
                    let density = z.abs().if_below(zero.constant(self.reach), density, zero);
                    self.add_curvature(zero.if_below(slope, density, zero));
                }
                z.times(direction)
            },
        )
    }

    /// The Hessian in the holdings comes from the roots alone: `density × holding_i × holding_j`.
    #[inline(always)]
    fn add_curvature(&mut self, density: L::Wide) {
        let assets = self.lead.len();
        for (asset, &holding) in self.holdings.iter().enumerate() {
            for lane in 0..L::COUNT {
                self.by_point[lane * assets + asset] = holding.lane(lane);
            }
        }
        for (i, row) in self.curvature.chunks_exact_mut(assets).enumerate() {
            let scaled = density * self.holdings[i];
            for (lane, point) in self.by_point.chunks_exact(assets).enumerate() {
                add_scaled(&mut row[..=i], scaled.lane(lane), point);
            }
        }
    }

    /// The option's value by the mean of `rules`, which hold every point since the last restart.
    pub fn value(&self, rules: &[Sums<L::Wide>]) -> Sensitivities {
        let LognormalSum { sign, strike, ref amounts, .. } = *self.option;
        let total = |part: &dyn Fn(&Sums<L::Wide>) -> L::Wide| -> f64 {
            rules.iter().flat_map(|sums| (0..L::COUNT).map(move |lane| part(sums).lane(lane))).sum()
        };
        let (weight, call) = (total(&|sums| sums.weight), f64::from(sign > 0.0));
        let mut value = Sensitivities::new(0.0, amounts.len(), !self.curvature.is_empty());
        value.price = strike * (total(&|sums| sums.exercised) / weight - call);
        for (asset, &amount) in amounts.iter().enumerate() {
            let [exercised, all] = [0, 1].map(|part| total(&|sums| sums.holdings[asset][part]));
            let controlled = self.has_control[asset] && all > 0.0;
            let delivered = if controlled { amount * (exercised / all) } else { strike * exercised / weight };
            let cash_delta = call * amount - delivered.min(amount);
            value.price += call * amount - delivered;
            if value.has_greeks() {
                value.cash_deltas[asset] = cash_delta;
            }
        }
        let n = value.cash_deltas.len();
        for (at, entry) in value.by_covariance.iter_mut().enumerate() {
            *entry = strike * self.curvature[(at / n).max(at % n) * n + (at / n).min(at % n)] / weight;
        }
        value
    }
}

/// The probability that a unit normal with this `mean` lies from `low` (if any) to `high`.
#[inline(always)]
fn between<T: Float>(low: Option<T>, high: T, mean: f64) -> T {
    let below_high = high.plus(-mean).normal_cdf();
    match low {
        Some(low) => below_high - low.plus(-mean).normal_cdf(),
        None => below_high,
    }
}
