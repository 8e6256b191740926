//! The level's law at a later time, in closed forms that are rough but become exact as that time nears.
//!
//! The chance that a best-of or a worst-of passes a level is Mendell and Elston's (1974), and its calls take the
//! lognormal with Clark's (1961) moments. A sum is the ratio of two lognormals, as in Kirk's (1995) formula.

use super::{MAX_ASSETS, PerAsset, Smooth};
use crate::contract::Payoff;

/// Lognormal assets.
#[derive(Clone, Copy)]
pub(super) struct Assets<'a, T> {
    pub payoff: Payoff,
    pub weights: &'a [f64],
    /// The logarithm of the size of each holding.
    pub logs: PerAsset<T>,
    /// The growth of each asset's forward, per year.
    pub growths: PerAsset<T>,
    /// What a skew adds to each asset's drift in the chance of passing a level, but not in the price of a call.
    pub tilts: PerAsset<T>,
    /// The covariances of the log returns, per year.
    pub covariance: PerAsset<PerAsset<T>>,
}

/// The law of the level after some years.
#[derive(Clone, Copy)]
pub(super) struct Law<'a, T> {
    pub assets: Assets<'a, T>,
    pub years: T,
    /// The mean logarithm of each holding. For a sum, the size of each holding's forward.
    means: PerAsset<T>,
    /// The means with the assets' tilts.
    tilted: PerAsset<T>,
    /// One over each asset's standard deviation. A sum has no use for it.
    precisions: PerAsset<T>,
}

/// A lognormal that stands in for the level, and each asset's part in it.
pub(super) struct Lognormal<T> {
    pub forward: T,
    mean: T,
    deviation: T,
    pub shares: PerAsset<T>,
}

/// A sum against a strike, as two lognormal sides.
struct Sides<T> {
    long: T,
    short: T,
    log_ratio: T,
    deviation: T,
    /// Half of the short side's variance less the long side's.
    convexity: T,
}

impl<'a, T: Smooth> Assets<'a, T> {
    /// The number of scores that a level has: one for each asset of a best-of or a worst-of, and otherwise one.
    pub fn scores(&self) -> usize {
        if self.payoff.is_extreme() { self.weights.len() } else { 1 }
    }

    /// The law after `years`.
    pub fn after(&self, years: T) -> Law<'a, T> {
        self.law(years, years)
    }

    /// The law after `years`, if the assets had no drift.
    pub fn still_after(&self, years: T) -> Law<'a, T> {
        self.law(years, T::fixed(0.0))
    }

    fn law(&self, years: T, drifting: T) -> Law<'a, T> {
        let [mut means, mut tilted, mut precisions] = [self.logs; 3];
        for i in 0..self.weights.len() {
            let (log_forward, variance) = (self.logs[i] + self.growths[i] * drifting, self.covariance[i][i]);
            if self.payoff == Payoff::Arithmetic {
                means[i] = log_forward.exponential();
                tilted[i] = means[i] * (self.tilts[i] * drifting + 1.0);
            } else {
                means[i] = log_forward - variance * drifting * 0.5;
                tilted[i] = means[i] + self.tilts[i] * drifting;
                precisions[i] = (variance * years).root().reciprocal();
            }
        }
        Law { assets: *self, years, means, tilted, precisions }
    }

    /// The covariance, per year, of two weighted sums of the log returns.
    fn along(&self, one: &PerAsset<T>, other: &PerAsset<T>) -> T {
        let (n, mut total) = (self.weights.len(), T::fixed(0.0));
        for (row, &weight) in self.covariance[..n].iter().zip(one) {
            total = total + (1..n).fold(row[0] * other[0], |sum, j| sum + row[j] * other[j]) * weight;
        }
        total
    }
}

impl<T: Smooth> Law<'_, T> {
    /// The chance of a `level` that is always reached, or never.
    fn certain_chance(&self, level: f64) -> Option<f64> {
        let is_spread =
            self.assets.payoff == Payoff::Arithmetic && self.assets.weights.iter().any(|&own| own < 0.0);
        let has_long =
            self.assets.payoff != Payoff::Arithmetic || self.assets.weights.iter().any(|&own| own > 0.0);
        (level.is_infinite() || (level <= 0.0 && !is_spread) || (level >= 0.0 && !has_long))
            .then_some(f64::from(level < 0.0 || (level == 0.0 && has_long)))
    }

    /// By how many standard deviations the basket, or each asset of a best-of or a worst-of, is above `level`.
    pub fn scores(&self, level: f64) -> PerAsset<T> {
        if let Some(chance) = self.certain_chance(level) {
            return [T::fixed(if chance > 0.0 { 1e3 } else { -1e3 }); MAX_ASSETS];
        }
        let mut scores = self.tilted;
        match self.assets.payoff {
            Payoff::Arithmetic => {
                let Sides { log_ratio, deviation, convexity, .. } = self.sides(&self.tilted, level);
                scores[0] = (log_ratio + convexity) * deviation.reciprocal();
            }
            Payoff::Geometric => {
                let weights = self.assets.weights.iter().zip(self.tilted);
                let mean = weights.fold(T::fixed(0.0), |sum, (&weight, mean)| sum + mean * weight);
                let deviation = self.lognormal().deviation;
                scores[0] = (mean + -level.logarithm()) * deviation.reciprocal();
            }
            Payoff::BestOf | Payoff::WorstOf => {
                let log_level = level.logarithm();
                (0..self.assets.weights.len())
                    .for_each(|i| scores[i] = (scores[i] + -log_level) * self.precisions[i]);
            }
        }
        scores
    }

    /// By how many standard deviations a level is away today, with no drift. The law must be [`Assets::still_after`].
    pub fn distances(&self, level: f64) -> PerAsset<T> {
        if self.assets.payoff != Payoff::Arithmetic || self.certain_chance(level).is_some() {
            return self.scores(level);
        }
        let Sides { log_ratio, deviation, .. } = self.sides(&self.means, level);
        [log_ratio * deviation.reciprocal(); MAX_ASSETS]
    }

    /// The chance of ending at `level` or above it.
    pub fn chance(&self, level: f64) -> T {
        if let Some(chance) = self.certain_chance(level) {
            return T::fixed(chance);
        }
        if !self.assets.payoff.is_extreme() {
            return self.scores(level)[0].normal()[0];
        }
        // Each asset in turn is taken to have passed the level, and the later ones to be normal given that.
        let (n, direction, log_level) =
            (self.assets.weights.len(), self.assets.payoff.direction(), level.logarithm());
        let (mut covariance, mut all) = (self.assets.covariance, T::fixed(1.0));
        let (mut margins, per_root) = (self.tilted, self.years.root().reciprocal() * direction);
        margins[..n].iter_mut().for_each(|margin| *margin = (*margin + -log_level) * per_root);
        for i in 0..n {
            let precision = covariance[i][i].root().reciprocal();
            let score = margins[i] * precision;
            let [chance, density] = score.normal();
            all = all * chance;
            if i + 1 == n || all.value() == 0.0 {
                break;
            }
            let lift = density * chance.reciprocal();
            let narrowing = lift * (lift + score);
            for j in i + 1..n {
                let loading = covariance[i][j] * precision;
                margins[j] = margins[j] + loading * lift;
                let lost = loading * precision * narrowing;
                (j..n).for_each(|k| covariance[j][k] = covariance[j][k] - lost * covariance[i][k]);
            }
        }
        if direction > 0.0 { all } else { all.complement() }
    }

    /// The level's forward and each asset's part in it, with the lognormal that stands in for any level but a sum.
    pub fn lognormal(&self) -> Lognormal<T> {
        let (Assets { payoff, weights, covariance, .. }, zero) = (&self.assets, T::fixed(0.0));
        let (n, mut shares) = (weights.len(), [zero; MAX_ASSETS]);
        let (mean, variance) = match payoff {
            Payoff::Arithmetic => {
                let per_size = (0..n).fold(zero, |sum, i| sum + self.means[i]).reciprocal();
                (0..n).for_each(|i| shares[i] = self.means[i] * per_size);
                let forward = (0..n).fold(zero, |sum, i| sum + self.means[i] * weights[i].signum());
                return Lognormal { forward, mean: zero, deviation: zero, shares };
            }
            Payoff::Geometric => {
                (0..n).for_each(|i| shares[i] = T::fixed(weights[i]));
                let mean = (0..n).fold(zero, |sum, i| sum + self.means[i] * weights[i]);
                (mean, self.assets.along(&shares, &shares) * self.years)
            }
            Payoff::BestOf | Payoff::WorstOf => {
                // The leader so far has this mean, this variance per year, and these covariances with each asset.
                let (mut mean, mut variance, mut with_each) =
                    (self.means[0], covariance[0][0], covariance[0]);
                shares[0] = T::fixed(1.0);
                for j in 1..n {
                    let apart = variance + covariance[j][j] - with_each[j] * 2.0;
                    let (deviation, lead) = ((apart * self.years).root(), self.means[j] - mean);
                    let score = lead * deviation.reciprocal() * payoff.direction();
                    let [stays, density] = score.normal();
                    let leaves = stays.complement();
                    mean = mean + lead * leaves - deviation * density * payoff.direction();
                    let mixing =
                        score * (score * stays * leaves + density * (leaves - stays)) - density * density;
                    variance = variance * stays + covariance[j][j] * leaves + apart * mixing;
                    (j + 1..n).for_each(|k| with_each[k] = with_each[k] * stays + covariance[j][k] * leaves);
                    shares[..j].iter_mut().for_each(|share| *share = *share * stays);
                    shares[j] = leaves;
                }
                (mean, variance * self.years)
            }
        };
        Lognormal { forward: (mean + variance * 0.5).exponential(), mean, deviation: variance.root(), shares }
    }

    /// The mean excess of the level over a `strike`. `whole` is [`Self::lognormal`].
    pub fn call(&self, whole: &Lognormal<T>, strike: f64) -> T {
        if let Some(chance) = self.certain_chance(strike) {
            return (whole.forward + -strike) * chance;
        }
        let (long, short, lower, deviation) = if self.assets.payoff == Payoff::Arithmetic {
            let Sides { long, short, log_ratio, deviation, .. } = self.sides(&self.means, strike);
            (long, short, log_ratio * deviation.reciprocal() - deviation * 0.5, deviation)
        } else {
            let lower = (whole.mean + -strike.logarithm()) * whole.deviation.reciprocal();
            (whole.forward, T::fixed(strike), lower, whole.deviation)
        };
        long * (lower + deviation).normal()[0] - short * lower.normal()[0]
    }

    fn sides(&self, forwards: &PerAsset<T>, strike: f64) -> Sides<T> {
        let (weights, zero) = (self.assets.weights, T::fixed(0.0));
        let side = |sign: f64| {
            let held = || (0..weights.len()).filter(move |&i| weights[i] * sign > 0.0);
            let total = held().fold(T::fixed((-sign * strike).max(0.0)), |sum, i| sum + forwards[i]);
            let (mut shares, per_total) = ([zero; MAX_ASSETS], total.reciprocal());
            held().for_each(|i| shares[i] = forwards[i] * per_total);
            (total, shares)
        };
        let ((long, longs), (short, shorts)) = (side(1.0), side(-1.0));
        let own = self.assets.along(&longs, &longs);
        let (other, between) = match weights.iter().any(|&weight| weight < 0.0) {
            true => (self.assets.along(&shorts, &shorts), self.assets.along(&longs, &shorts)),
            false => (zero, zero),
        };
        Sides {
            long,
            short,
            log_ratio: (long * short.reciprocal()).logarithm(),
            deviation: ((own + other - between * 2.0) * self.years).root(),
            convexity: (other - own) * self.years * 0.5,
        }
    }
}
