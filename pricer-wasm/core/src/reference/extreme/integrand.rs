//! The option's value given the shared factors, with one Sobol point in each lane.
//!
//! Work is in `x = direction × ln(level / unit)`, so that the extreme is a minimum. With `G(x)` the
//! chance that every asset is above `x`, the value is the integral of `G`, or of `1 - G`, over the levels
//! that are in the money. Beyond a few standard deviations that chance is 0 or 1. Between them it is
//! taken at even steps from a random start, which leaves no bias.

use super::split::Split;
use crate::contract::Payoff;
use crate::formula::Sensitivities;
use crate::number::approximate::normal_tail;
use crate::number::{Float, Lanes, Real, add_scaled};
use crate::paths::Points;
use crate::problem::LognormalSum;
use std::ops::Range;

/// The number of even steps in the integral over the levels.
const NODES: usize = 6;

/// The nodes reach this many standard deviations of an asset's own noise.
const REACH: f64 = 5.0;

/// The first factor is drawn this much wider than it is, and weighted back, so that its tails count for little.
const WIDENING: f64 = 1.25;

/// Above this standard deviation, much of a call's value lies where plain points do not reach. Each
/// point is then drawn with one of the assets as the unit of money.
const HEAVY_TAIL: f64 = 1.0;

pub struct Integrand<'a, L: Lanes> {
    lanes: L,
    terms: &'a LognormalSum,
    direction: f64,
    /// What a value of 1 stands for: today's level, or a digital's payment.
    pub unit: f64,
    /// The strike, as a share of the level that `x` is measured from, and its `x`.
    strike: [f64; 2],
    /// The standard deviation of each asset's own noise, and its inverse.
    own: Vec<f64>,
    per_own: Vec<L::Narrow>,
    /// No asset counts as more standard deviations than this from a node, and no chance as smaller than
    /// that. Numbers too small for an `f32` to hold in full are slow.
    limits: [L::Narrow; 2],
    /// Each asset's mean `x`.
    centres: Vec<f64>,
    /// The loadings in `x`, factor after factor.
    loadings: Vec<L::Narrow>,
    /// The covariance of the assets' shared parts; empty unless the tails are heavy.
    shared: Vec<f64>,
    sequence: Points,
    /// The weighted sums of the first derivatives in `x`, then of the lower triangle of the second.
    /// Empty unless Greeks are wanted.
    derivatives: Vec<f64>,
}

/// One value for each lane.
struct Work<T> {
    /// Each asset's mean `x` given the factors.
    means: Vec<T>,
    /// Each asset's density at a node, over its chance of being above it.
    hazards: Vec<T>,
    derivatives: Vec<T>,
}

impl<'a, L: Lanes> Integrand<'a, L> {
    pub fn new(lanes: L, terms: &'a LognormalSum, payoff: Payoff, split: &Split, greeks: bool) -> Self {
        let (n, direction) = (terms.amounts.len(), payoff.direction());
        // A digital is measured from its strike, so that `f32` holds a small distance from that in full.
        let level = match terms.payment {
            Some(_) if terms.strike.is_normal() => terms.strike,
            _ => payoff.level(&terms.amounts, &[]),
        };
        let mut shared = Vec::new();
        if terms.sign > 0.0 && terms.payment.is_none() && split.largest_deviation > HEAVY_TAIL {
            shared.extend(
                (0..n * n).map(|at| split.factors.iter().map(|by| by[at / n] * by[at % n]).sum::<f64>()),
            );
        }
        let own: Vec<f64> = split.own.iter().map(|own| own.max(1e-15)).collect();
        let widest = split.own.iter().copied().fold(0.0, f64::max);
        let variance = |asset: usize| {
            split.factors.iter().fold(split.own[asset].powi(2), |sum, by| sum + by[asset].powi(2))
        };
        let centre = |asset: usize| direction * ((terms.amounts[asset] / level).ln() - 0.5 * variance(asset));
        Self {
            lanes,
            terms,
            direction,
            unit: terms.payment.unwrap_or(level),
            strike: [terms.strike / level, direction * (terms.strike / level).ln().clamp(-1e3, 1e3)],
            per_own: own.iter().map(|own| lanes.narrow(own.recip() as f32)).collect(),
            own,
            limits: [(REACH + 1.5 + widest).min(12.5), 1e-12 * (-widest * (widest + REACH)).exp()]
                .map(|limit| lanes.narrow(limit as f32)),
            centres: (0..n).map(centre).collect(),
            loadings: split
                .factors
                .iter()
                .flatten()
                .map(|loading| lanes.narrow((direction * loading) as f32))
                .collect(),
            // One dimension for each factor, one for the first node, and one for the choice of the unit of money.
            sequence: Points::new(split.factors.len() + 2, 0).uniform_after(split.factors.len()),
            shared,
            derivatives: vec![0.0; if greeks { n + n * n } else { 0 }],
        }
    }

    /// The operations for one point's price.
    pub fn cost(&self) -> f64 {
        (self.own.len() * (20 * NODES + 60) + self.loadings.len()) as f64
    }

    /// The weighted sum of the prices at some of one scrambling's `points`, and the sum of the weights.
    pub fn add(&mut self, scrambling: usize, points: Range<usize>) -> [f64; 2] {
        let (lanes, zero, n) = (self.lanes, self.lanes.narrow(0.0), self.own.len());
        let mut point = vec![zero; self.loadings.len() / n + 1 + usize::from(!self.shared.is_empty())];
        let mut work = Work {
            means: vec![zero; n],
            hazards: vec![zero; n],
            derivatives: vec![zero; self.derivatives.len()],
        };
        let mut totals = [0.0; 2];
        for first in points.step_by(L::COUNT) {
            self.sequence.draw(lanes, first, scrambling, &mut point);
            let sums = lanes.vectorize(
                #[inline(always)]
                || self.weighted_value(&point, &mut work),
            );
            Self::add_lanes(&mut totals, &sums);
        }
        Self::add_lanes(&mut self.derivatives, &work.derivatives);
        [self.unit * totals[0], totals[1]]
    }

    /// The Greeks over all the points taken, whose weights sum to `weight`, with no price.
    pub fn greeks(&self, weight: f64) -> Sensitivities {
        let (n, sign, is_digital) = (self.own.len(), self.terms.sign, self.terms.payment.is_some());
        let mut value = Sensitivities::new(0.0, n, !self.derivatives.is_empty());
        let scale = self.unit / weight;
        for i in 0..value.cash_deltas.len() {
            value.cash_deltas[i] = sign * scale * self.derivatives[i];
            let second = |j: usize| scale * self.derivatives[n + i.max(j) * n + i.min(j)];
            let row = &mut value.by_covariance[i * n..][..n];
            for j in (0..n).filter(|&j| j != i) {
                row[j] = 0.5 * sign * self.direction * second(j);
            }
            // A call's or a put's gammas in one row sum to the density at the strike, which is less noisy.
            row[i] = match is_digital {
                true => 0.5 * (sign * self.direction * second(i) - value.cash_deltas[i]),
                false => 0.5 * second(i) - row.iter().sum::<f64>(),
            };
        }
        value
    }

    fn add_lanes(totals: &mut [f64], sums: &[L::Narrow]) {
        for (total, sum) in totals.iter_mut().zip(sums) {
            *total += L::total(*sum);
        }
    }

    /// A point's value times its weight, and the weight by which the sum of those is divided.
    #[inline(always)]
    fn weighted_value(&self, point: &[L::Narrow], work: &mut Work<L::Narrow>) -> [L::Narrow; 2] {
        let (zero, n) = (self.lanes.narrow(0.0), self.own.len());
        let lead = point[0];
        let weight = (lead * lead).times(0.5 * (1.0 - WIDENING * WIDENING)).exp();
        work.means.fill(zero);
        for (factor, (loadings, &normal)) in self.loadings.chunks_exact(n).zip(point).enumerate() {
            add_scaled(&mut work.means, if factor == 0 { lead.times(WIDENING) } else { normal }, loadings);
        }
        let rest = &point[self.loadings.len() / n..];
        let mut share = weight;
        if let Some(&choice) = rest.get(1) {
            share = self.change_unit(choice, &mut work.means) * weight;
        }
        for (mean, &centre) in work.means.iter_mut().zip(&self.centres) {
            *mean = mean.plus(centre);
        }
        let value = match self.terms.payment {
            Some(_) => self.chance(zero.plus(self.strike[1]), share, Some(share), work),
            None => self.integral(rest[0], share, work),
        };
        [value * share, weight]
    }

    /// Moves the shared parts to where they are with the asset that `choice` picks as the unit of money.
    /// Returns the likelihood ratio of the pricing measure to the even mixture of those measures.
    #[inline(always)]
    fn change_unit(&self, choice: L::Narrow, means: &mut [L::Narrow]) -> L::Narrow {
        let (n, place) = (means.len(), choice.times(means.len() as f64));
        let mut density = self.lanes.wide(0.0);
        for (asset, (mean, row)) in means.iter_mut().zip(self.shared.chunks_exact(n)).enumerate() {
            let shift = self.lanes.gather(|lane| row[(place.lane(lane) as usize).min(n - 1)]);
            let moved = L::to_wide(*mean).times(self.direction) + shift;
            density = density + moved.plus(-0.5 * row[asset]).exp();
            *mean = L::to_narrow(moved.times(self.direction));
        }
        L::to_narrow(density.inverse().times(n as f64))
    }

    /// A call's or a put's value. `offset`, from 0 to 1, places the nodes.
    #[inline(always)]
    fn integral(&self, offset: L::Narrow, weight: L::Narrow, work: &mut Work<L::Narrow>) -> L::Narrow {
        let (sign, zero) = (self.terms.sign, self.lanes.narrow(0.0));
        let [mut low, mut high] = [zero.plus(1e4); 2];
        for (&mean, &own) in work.means.iter().zip(&self.own) {
            // A call weights the high levels, which moves their mean by the variance.
            let tilt = if sign > 0.0 { self.direction * own * own } else { 0.0 };
            low = low.min(mean.plus(tilt.min(0.0) - REACH * own));
            high = high.min(mean.plus(tilt.max(0.0) + REACH * own));
        }
        let start = zero.plus(self.strike[1]).max(low).min(high);
        let step = (if sign * self.direction > 0.0 { high } else { low } - start).times(1.0 / NODES as f64);
        let edge = start.times(self.direction).exp();
        let mut value = edge.plus(-self.strike[0]).times(sign).max(zero);
        let at_strike = zero.if_below(start.plus(-self.strike[1]).abs(), zero, edge * weight);
        for node in 0..=NODES {
            // The node at the start takes out what the offset adds to the sum, which is nothing on average.
            let (x, part) = match node {
                0 => (start, offset.plus(-0.5)),
                _ => (step.times_plus(offset.plus(node as f64 - 1.0), start), zero.plus(1.0)),
            };
            let width = part * step.abs() * x.times(self.direction).exp();
            value = value + width * self.chance(x, width * weight, (node == 0).then_some(at_strike), work);
        }
        value
    }

    /// The chance that the option pays if it is struck at `x`. Adds `weight` times the derivatives of `G`,
    /// and at the strike `diagonal` times those that stand for each asset's own gamma.
    #[inline(always)]
    fn chance(
        &self,
        x: L::Narrow,
        weight: L::Narrow,
        diagonal: Option<L::Narrow>,
        work: &mut Work<L::Narrow>,
    ) -> L::Narrow {
        let (zero, n, greeks) = (self.lanes.narrow(0.0), self.own.len(), !work.derivatives.is_empty());
        let [farthest, least] = self.limits;
        // Both chances are kept, since one less the other would lose a small chance.
        let (mut all_above, mut any_below) = (zero.plus(1.0), zero);
        for ((hazard, &mean), &per_own) in work.hazards.iter_mut().zip(&work.means).zip(&self.per_own) {
            let z = (mean - x) * per_own;
            let (tail, gaussian) = normal_tail(z.abs().min(farthest));
            let rest = (-tail).plus(1.0);
            let above = z.if_below(zero, tail, rest);
            any_below = all_above.times_plus(z.if_below(zero, rest, tail), any_below);
            all_above = (all_above * above).max(least);
            if greeks {
                *hazard = gaussian.times(0.398_942_280_401_432_7) * per_own / above;
            }
        }
        if greeks {
            let (firsts, seconds) = work.derivatives.split_at_mut(n);
            for (i, (&hazard, row)) in work.hazards.iter().zip(seconds.chunks_exact_mut(n)).enumerate() {
                let density = all_above * hazard;
                firsts[i] = density.times_plus(weight, firsts[i]);
                add_scaled(&mut row[..i], density * weight, &work.hazards);
                if let Some(mut factor) = diagonal {
                    if self.terms.payment.is_some() {
                        let z = (x - work.means[i]) * self.per_own[i];
                        factor = factor * z.max(-farthest).min(farthest) * self.per_own[i];
                    }
                    row[i] = density.times_plus(factor, row[i]);
                }
            }
        }
        if self.terms.sign * self.direction > 0.0 { all_above } else { any_below }
    }
}
