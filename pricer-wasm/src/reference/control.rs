//! A control variate for the smoothed payoff's curvature.
//!
//! Where the payoff has its kink, the basket is its mean times `1 + x`, and the variance of `x` is
//! known. The smoothed payoff is nearly quadratic in `x`, so a rule that gets the mean of `x²` too
//! high gets the price too high in proportion. This matters most with many assets, where Sobol
//! points alone are little better than random ones.

use crate::number::{Float, Lanes, dot};
use crate::option::Reduced;

/// The weights that make `1 + x`, and the variance of `x`.
pub struct Control {
    /// Per unit of each holding, in strikes.
    pub weights: Vec<f64>,
    variance: f64,
}

/// The sums of `x`, `x²`, `x³`, `x⁴`, `y`, `x y` and `x² y`, where `y` is the smoothed payoff.
pub type Moments<T> = [T; 7];

#[inline(always)]
pub fn add_moments<T: Float>(moments: &mut Moments<T>, x: T, y: T) {
    let square = x * x;
    for (sum, term) in moments.iter_mut().zip([x, square, square * x, square * square, y, x * y, square * y])
    {
        *sum = *sum + term;
    }
}

/// The means over `points` points.
pub fn means<'a, L: Lanes<Wide: 'a>>(
    rules: impl Iterator<Item = &'a Moments<L::Wide>>,
    points: usize,
) -> Moments<f64> {
    let mut means = [0.0; 7];
    for moments in rules {
        for (mean, sum) in means.iter_mut().zip(moments) {
            *mean += (0..L::COUNT).map(|lane| sum.lane(lane)).sum::<f64>() / points as f64;
        }
    }
    means
}

impl Control {
    /// `lead` is the first factor's loadings. `None` if `x²` would be too wild to help.
    pub fn new(option: &Reduced, lead: &[f64]) -> Option<Self> {
        let (n, forward) = (lead.len(), option.amounts.iter().sum::<f64>());
        let deviation = dot(&option.amounts, lead) / forward;
        let kink = ((option.strike / forward).ln() / deviation + 0.5 * deviation).clamp(-3.0, 3.0);
        let growth: Vec<f64> = lead.iter().map(|loading| (loading * (kink - 0.5 * loading)).exp()).collect();
        let basket = dot(&growth, &option.amounts);
        let share = |asset: usize| growth[asset] * option.amounts[asset] / basket;
        let rest = |i: usize, j: usize| option.covariance[i * n + j] - lead[i] * lead[j];
        let row = |i: usize| share(i) * (0..n).map(|j| share(j) * rest(i, j).exp_m1()).sum::<f64>();
        let variance: f64 = (0..n).map(row).sum();
        let calm = |asset: usize| rest(asset, asset) < (-share(asset).ln()).clamp(2.0, 3.0);
        let tame = (0..n).all(calm) && (1e-12..0.05).contains(&variance);
        tame.then(|| Self {
            weights: growth.iter().map(|growth| growth * option.strike / basket).collect(),
            variance,
        })
    }

    /// How much too high, in strikes, the rule with these means is. The slope comes from the
    /// regression of `y` on `x` and `x²` over all points; the part in `x` is removed elsewhere.
    pub fn excess(&self, own: &Moments<f64>, &[x, xx, xxx, xxxx, y, xy, xxy]: &Moments<f64>) -> f64 {
        let (linear, mixed, quadratic) = (xx - x * x, xxx - xx * x, xxxx - xx * xx);
        let slope = (linear * (xxy - xx * y) - mixed * (xy - x * y)) / (linear * quadratic - mixed * mixed);
        if slope.is_finite() { slope * (own[1] - self.variance) } else { 0.0 }
    }
}
