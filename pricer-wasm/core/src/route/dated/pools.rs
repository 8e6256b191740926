//! Pools neighbouring fixings, so that a daily average needs a few terms for each asset.
//!
//! Within a pool, an asset's log price is replaced by the straight line that fits it best, by least
//! squares weighted by the forwards, in the asset's own variance. Two terms of equal amount, one
//! standard deviation of that variance to either side of its mean, then stand for the whole pool. The
//! sum keeps its mean and its first-order variance, and the price's error falls with the cube of the
//! number of pools, or faster.

use super::{Leg, Steps};
use crate::market::Shift;
use std::ops::Range;

/// With `W` the sum over a pool's assets of amount × variance within the pool, the sum loses about
/// `0.002 W²` of its variance and `amount × W² / 240` of its third moment. These are the most that each
/// can move an option on a nearly normal sum, times three.
const BAR_PER_VARIANCE: f64 = 1.2e-3;
const BAR_PER_SKEW: f64 = 5e-4;

/// One lognormal of the sum.
pub struct Term {
    pub asset: usize,
    /// The first fixing that the term draws on.
    pub first: usize,
    /// The sum of the term's parts of the forwards, from its first fixing on.
    pub forward: f64,
    /// The term's log return is a mix of the fixings' log returns, in these proportions. A proportion may be
    /// negative.
    pub mix: Vec<f64>,
}

/// One asset's forwards and total variances at the fixings.
pub struct Fixings {
    forwards: Vec<f64>,
    variances: Vec<f64>,
}

impl Fixings {
    pub fn new(leg: &Leg, steps: &Steps) -> Self {
        let mut totals = vec![0.0];
        for (step, [variance, _]) in leg.vols.iter().enumerate() {
            totals.push(totals[step] + variance.value * steps.length(step, Shift::default()).value);
        }
        Self {
            forwards: leg.forwards.iter().map(|forward| forward.value).collect(),
            variances: steps.before.iter().map(|&before| totals[before]).collect(),
        }
    }

    /// Adds the terms that stand for one pool.
    pub fn add_terms(&self, asset: usize, pool: Range<usize>, terms: &mut Vec<Term>) {
        if pool.len() <= 2 {
            return terms.extend(pool.map(|first| Term {
                asset,
                first,
                forward: self.forwards[first],
                mix: vec![1.0],
            }));
        }
        let (first, forwards, variances) = (pool.start, &self.forwards[pool.clone()], &self.variances[pool]);
        let total: f64 = forwards.iter().sum();
        let points =
            || forwards.iter().zip(variances).map(|(forward, at)| (forward / total, at - variances[0]));
        let mean: f64 = points().map(|(weight, at)| weight * at).sum();
        let deviation = points().map(|(weight, at)| weight * (at - mean).powi(2)).sum::<f64>().sqrt();
        for side in [-1.0, 1.0] {
            let slope = if deviation > 1e-100 { side / deviation } else { 0.0 };
            let mix = points().map(|(weight, at)| weight * (1.0 + slope * (at - mean))).collect();
            terms.push(Term { asset, first, forward: 0.5 * total, mix });
        }
    }
}

/// What the choice of pools depends on.
pub struct Pooling<'a> {
    pub assets: &'a [Fixings],
    /// Each asset's units, times a fixing's share, without their sign.
    pub sizes: &'a [f64],
    /// The sum's first-order standard deviation.
    pub deviation: f64,
}

impl Pooling<'_> {
    /// Halves the worst of the `pools` until their bars sum to `allowed`, or there are `most` of them.
    /// Returns that sum.
    pub fn refine(&self, pools: &mut Vec<Range<usize>>, allowed: f64, most: usize) -> f64 {
        let mut bars: Vec<f64> = pools.iter().map(|pool| self.error_bar(pool.clone())).collect();
        while pools.len() < most && bars.iter().sum::<f64>() > allowed {
            let worst = (0..bars.len()).fold(0, |worst, at| if bars[at] > bars[worst] { at } else { worst });
            let Range { start, end } = pools[worst];
            let halves = [start..start.midpoint(end), start.midpoint(end)..end];
            (bars[worst], pools[worst]) = (self.error_bar(halves[0].clone()), halves[0].clone());
            bars.insert(worst + 1, self.error_bar(halves[1].clone()));
            pools.insert(worst + 1, halves[1].clone());
        }
        bars.iter().sum()
    }

    fn error_bar(&self, pool: Range<usize>) -> f64 {
        let (mut amount, mut scatter) = (0.0, 0.0);
        for (asset, size) in self.assets.iter().zip(self.sizes).filter(|_| pool.len() > 2) {
            let own = size * asset.forwards[pool.clone()].iter().sum::<f64>();
            amount += own;
            scatter += own * (asset.variances[pool.end - 1] - asset.variances[pool.start]);
        }
        if scatter == 0.0 {
            return 0.0;
        }
        // The span of the fixings is one step short of the time that they stand for.
        let scatter = scatter * pool.len() as f64 / (pool.len() - 1) as f64;
        let bar =
            scatter / self.deviation * scatter * (BAR_PER_VARIANCE + BAR_PER_SKEW * amount / self.deviation);
        bar.min(amount)
    }
}
