//! Writes correlated log returns as loadings on independent Gaussian factors.
//!
//! Any portfolio `g` gives a factor, with the loadings `S g / √(g' S g)`; taking it out leaves a
//! covariance of lower rank. Every factor here is found in that way, so singular matrices need no
//! special case, and the choice of `g` affects only how fast an integral converges.

use crate::number::{add_scaled, dot};
use crate::problem::LognormalSum;

/// The factors after the first that follow principal components; the rest follow single assets.
const PRINCIPAL: usize = 12;

/// The loadings `L` of a covariance `L L'`.
#[derive(Clone, Debug)]
pub struct Factors {
    assets: usize,
    /// The loadings, factor after factor.
    loadings: Vec<f64>,
}

impl Factors {
    /// Whether none of these `amounts` falls as the first factor rises.
    pub(super) fn has_one_root(&self, amounts: &[f64]) -> bool {
        self.loadings.iter().zip(amounts).all(|(loading, amount)| loading * amount >= 0.0)
    }

    /// The factors of `covariance`, by Cholesky's method with pivoting. `slack` is that of the correlation matrix.
    pub fn of(covariance: &[f64], slack: f64) -> Self {
        let mut rest = Remainder::new(covariance, slack);
        rest.take_assets(&vec![1.0; rest.factors.assets]);
        rest.factors
    }

    /// The first factor is the basket's own, and the others follow in order of importance.
    pub(super) fn along_basket(option: &LognormalSum, slack: f64) -> Self {
        let (rest, shares) = (Remainder::new(&option.covariance, slack), option.shares());
        let lead = rest.factor(&shares);
        rest.after(lead, shares)
    }

    /// The basket's own factor comes first, but is tilted until every long asset rises with it, and every
    /// short one falls: the payoff then has one kink along it, and its integral is smooth in the others. `None` if
    /// no tilt does that.
    pub(super) fn all_rising(option: &LognormalSum, slack: f64) -> Option<Self> {
        let (rest, shares) = (Remainder::new(&option.covariance, slack), option.shares());
        let lead = rest.rising_factor(&shares)?;
        Some(rest.after(Some(lead), shares))
    }

    /// The number of factors.
    pub fn rank(&self) -> usize {
        self.loadings.len() / self.assets
    }

    /// All the loadings, factor after factor.
    pub fn loadings(&self) -> &[f64] {
        &self.loadings
    }

    /// Each factor's loading on every asset.
    pub fn iter(&self) -> std::slice::ChunksExact<'_, f64> {
        self.loadings.chunks_exact(self.assets)
    }
}

/// A covariance less the factors found so far.
struct Remainder<'a> {
    covariance: &'a [f64],
    factors: Factors,
    deviations: Vec<f64>,
    /// Each asset's variance that no factor explains yet.
    unexplained: Vec<f64>,
    /// The share of an asset's variance below which what is left is rounding.
    noise: f64,
}

impl<'a> Remainder<'a> {
    fn new(covariance: &'a [f64], slack: f64) -> Self {
        let assets = covariance.len().isqrt();
        let unexplained: Vec<f64> = covariance.iter().step_by(assets + 1).copied().collect();
        let deviations = unexplained.iter().map(|variance| variance.sqrt()).collect();
        let factors = Factors { assets, loadings: Vec::new() };
        Self { covariance, factors, deviations, unexplained, noise: slack.max(1e-10) }
    }

    fn row(&self, asset: usize) -> &'a [f64] {
        &self.covariance[asset * self.factors.assets..][..self.factors.assets]
    }

    /// The remainder times a portfolio.
    fn apply(&self, portfolio: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; portfolio.len()];
        for (asset, &weight) in portfolio.iter().enumerate() {
            add_scaled(&mut product, weight, self.row(asset));
        }
        for factor in self.factors.iter() {
            add_scaled(&mut product, -dot(factor, portfolio), factor);
        }
        product
    }

    /// The loadings of a portfolio's factor, unless its variance is lost in the noise.
    fn factor(&self, portfolio: &[f64]) -> Option<Vec<f64>> {
        let product = self.apply(portfolio);
        let variance = dot(&product, portfolio);
        let noise: f64 = portfolio.iter().zip(&self.deviations).map(|(g, sd)| (g * sd).powi(2)).sum();
        (variance > self.noise * noise && variance > f64::MIN_POSITIVE)
            .then(|| product.iter().map(|entry| entry / variance.sqrt()).collect())
    }

    fn take(&mut self, loadings: &[f64]) {
        for (unexplained, loading) in self.unexplained.iter_mut().zip(loadings) {
            *unexplained -= loading * loading;
        }
        self.factors.loadings.extend(loadings);
    }

    /// The asset with the most weighted variance left to explain.
    fn pivot(&self, weights: &[f64]) -> Option<usize> {
        let left = |&asset: &usize| self.unexplained[asset] / self.deviations[asset].powi(2);
        let size = |asset: usize| weights[asset] * self.unexplained[asset];
        let open = || (0..weights.len()).filter(|&i| left(&i) > self.noise && size(i) > f64::MIN_POSITIVE);
        // Dividing by a variance that is nearly used up would magnify the rounding in the others.
        let most = open().map(|asset| left(&asset)).fold(0.0, f64::max);
        open().filter(|asset| left(asset) >= 0.1 * most).max_by(|&i, &j| size(i).total_cmp(&size(j)))
    }

    fn column(&self, asset: usize) -> Vec<f64> {
        let mut column = self.row(asset).to_vec();
        for factor in self.factors.iter() {
            add_scaled(&mut column, -factor[asset], factor);
        }
        column.iter().map(|entry| entry / self.unexplained[asset].sqrt()).collect()
    }

    fn take_assets(&mut self, weights: &[f64]) {
        while let Some(asset) = self.pivot(weights) {
            self.take(&self.column(asset));
            self.unexplained[asset] = 0.0;
        }
    }

    /// A few rounds of power iteration on the remainder weighted by the shares.
    fn take_principal(&mut self, shares: &[f64]) {
        let Some(asset) = self.pivot(shares) else { return };
        let mut loadings = self.column(asset);
        for _ in 0..(400 / shares.len()).clamp(2, 12) {
            let portfolio: Vec<f64> =
                loadings.iter().zip(shares).map(|(loading, share)| loading * share).collect();
            loadings = self.factor(&portfolio).unwrap_or(loadings);
        }
        self.take(&loadings);
    }

    /// All the factors, starting with `lead`. A basket with no variance of its own has none.
    fn after(mut self, lead: Option<Vec<f64>>, mut shares: Vec<f64>) -> Factors {
        shares.iter_mut().for_each(|share| *share = share.abs());
        let shares = &shares[..];
        let lead = lead.or_else(|| self.pivot(shares).map(|asset| self.column(asset)));
        self.take(&lead.unwrap_or_else(|| vec![0.0; shares.len()]));
        for _ in 0..PRINCIPAL {
            self.take_principal(shares);
        }
        self.take_assets(shares);
        self.factors
    }

    /// Adds the holding that rises least to the basket, again and again, until all rise with it.
    fn rising_factor(&self, shares: &[f64]) -> Option<Vec<f64>> {
        const LEAST_CORRELATION: f64 = 0.05;
        let mut portfolio = shares.to_vec();
        let mut pull = self.apply(&portfolio);
        let risky = || (0..shares.len()).filter(|&i| shares[i].abs() * self.deviations[i] > 1e-100);
        for _ in 0..20 + 4 * shares.len() {
            let deviation = dot(&pull, &portfolio).sqrt();
            let correlation =
                |asset: usize| shares[asset].signum() * pull[asset] / (deviation * self.deviations[asset]);
            let worst = risky().min_by(|&i, &j| correlation(i).total_cmp(&correlation(j)))?;
            if correlation(worst) >= LEAST_CORRELATION {
                return self.factor(&portfolio);
            }
            let added = (1.5 * LEAST_CORRELATION - correlation(worst)) * deviation / self.deviations[worst];
            let added = added * shares[worst].signum();
            portfolio[worst] += added;
            add_scaled(&mut pull, added, self.row(worst));
        }
        None
    }
}
