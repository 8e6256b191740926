//! The spots that a note is likely to meet: an ellipsoid in their logarithms, which widens as the note ages.

use super::{MAX_ASSETS, Outline, PerAsset};
use crate::number::dot;

/// On its first day a note's spots may already have moved for this share of its life, and for this many years at least.
const HEAD_START: [f64; 2] = [0.2, 0.1];

/// The ellipsoid keeps this share of each correlation, so that it also holds assets that have moved apart.
const KEPT_CORRELATION: f64 = 0.7;

/// The ellipsoid's radius in standard deviations, beyond the root of the number of assets.
const RADIUS: f64 = 2.2;

/// A normal law for the logarithms of the holdings, at the highest volatilities in range.
#[derive(Clone, Debug)]
pub struct LikelySpots {
    assets: usize,
    starts: PerAsset<f64>,
    /// The drift of each logarithm, per year.
    drifts: PerAsset<f64>,
    /// The lower Cholesky factor of the covariance per year.
    root: PerAsset<PerAsset<f64>>,
    head_start: f64,
}

/// The lower Cholesky factor of a positive definite matrix with `size` rows.
pub fn lower_root(size: usize, entry: &dyn Fn(usize, usize) -> f64) -> PerAsset<PerAsset<f64>> {
    let mut root = [[0.0; MAX_ASSETS]; MAX_ASSETS];
    for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let rest = entry(i, j) - dot(&root[i], &root[j]);
        root[i][j] = if i == j { rest.sqrt() } else { rest / root[j][j] };
    }
    root
}

impl LikelySpots {
    pub(super) fn new(outline: &Outline, maturity: f64) -> Self {
        let (n, vol) = (outline.assets.len(), |i: usize| outline.assets[i].vol + outline.ranges.vols);
        let (mut starts, mut drifts) = ([0.0; MAX_ASSETS], [0.0; MAX_ASSETS]);
        for (i, asset) in outline.assets.iter().enumerate() {
            (starts[i], drifts[i]) = (asset.start, outline.carry(i) - 0.5 * asset.vol * asset.vol);
        }
        let correlation = |i, j| if i == j { 1.0 } else { KEPT_CORRELATION * outline.correlation[i * n + j] };
        let root = lower_root(n, &|i, j| vol(i) * vol(j) * correlation(i, j));
        Self { assets: n, starts, drifts, root, head_start: (HEAD_START[0] * maturity).max(HEAD_START[1]) }
    }

    /// The years for which the spots may have moved, once `elapsed` years have passed.
    pub fn years(&self, elapsed: f64) -> f64 {
        elapsed.max(0.0) + self.head_start
    }

    /// The logarithms after `elapsed` years, from independent standard `normals`.
    pub fn at(&self, normals: &PerAsset<f64>, elapsed: f64) -> PerAsset<f64> {
        let moved = |i: usize| dot(&self.root[i], normals) * self.years(elapsed).sqrt();
        std::array::from_fn(|i| self.starts[i] + self.drifts[i] * elapsed + moved(i))
    }

    /// How far these `logs` are from the middle after `elapsed` years, where the ellipsoid's surface is at one.
    pub fn distance(&self, logs: &PerAsset<f64>, elapsed: f64) -> f64 {
        let (mut normals, mut squares) = ([0.0; MAX_ASSETS], 0.0);
        for i in 0..self.assets {
            let moved = logs[i] - self.starts[i] - self.drifts[i] * elapsed;
            normals[i] = (moved - dot(&self.root[i], &normals)) / self.root[i][i];
            squares += normals[i] * normals[i];
        }
        (squares / self.years(elapsed)).sqrt() / self.radius()
    }

    /// The least and the greatest factor by which an `asset`'s spot may have moved after `elapsed` years.
    pub fn factors(&self, asset: usize, elapsed: f64) -> [f64; 2] {
        let variance = dot(&self.root[asset], &self.root[asset]) * self.years(elapsed);
        [-1.0, 1.0].map(|side| (self.drifts[asset] * elapsed + side * self.radius() * variance.sqrt()).exp())
    }

    fn radius(&self) -> f64 {
        (self.assets as f64).sqrt() + RADIUS
    }
}
