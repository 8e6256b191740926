//! The points at which the report compares a model with the reference pricer.

use crate::draws::{Purpose, interest_point, stream};
use crate::measure::{implied_vol_error, time_value};
use anyhow::Result;
use pricer_core::model::paper::{PaperDomain, Point, Range, localisation};
use pricer_core::pricer::{Detail, Method, Pricer};
use rand::RngExt;
use rayon::prelude::*;

/// Cells along each side of a slice.
pub const SIDE: usize = 25;
/// Cells along each side of the map by mean spot and parameter norm.
pub const COARSE_SIDE: usize = 8;
/// Random options in each cell of the map by mean spot and parameter norm.
pub const PER_CELL: usize = 20;
/// Random options in the scatter plots.
pub const SCATTERED: usize = 1000;

/// The model and the reference at one point.
pub struct Probe {
    pub price: f64,
    pub exact: f64,
    /// The price less the softplus localisation.
    pub residual_value: f64,
    pub time_value: f64,
    /// The relative error of the implied volatility, in percent.
    pub vol_error: Option<f64>,
    /// The model's derivative in the first log spot.
    pub delta: f64,
    pub exact_delta: f64,
}

/// A model, and the domain on which it is shown.
pub struct Survey<'a> {
    pub pricer: &'a Pricer,
    pub domain: &'a PaperDomain,
}

/// The middle of cell `index` of `count`.
fn centre([low, high]: Range, index: usize, count: usize) -> f64 {
    low + (high - low) * (index as f64 + 0.5) / count as f64
}

impl Survey<'_> {
    fn probes(
        &self,
        count: usize,
        detail: Detail,
        point: impl Fn(usize) -> Point + Sync,
    ) -> Result<Vec<Probe>> {
        let probe = |index| {
            let point = point(index);
            let option = self.domain.record(&point).validate()?;
            let found = self.pricer.value(&option, Method::Auto, detail)?;
            let exact = self.pricer.value(&option, Method::Reference, detail)?;
            let in_log_spot = |deltas: &[f64]| deltas.first().map_or(0.0, |delta| delta * point.0[1].exp());
            let gain = self.domain.gain(&point, point.0[0], &point.0[1..=self.domain.assets]);
            Ok(Probe {
                price: found.price,
                exact: exact.price,
                residual_value: found.price - localisation(gain),
                time_value: time_value(&option, exact.price),
                vol_error: implied_vol_error(&option, found.price, exact.price).map(|error| 100.0 * error),
                delta: in_log_spot(&found.deltas),
                exact_delta: in_log_spot(&exact.deltas),
            })
        };
        (0..count).into_par_iter().map(probe).collect()
    }

    /// The longest maturity, with every parameter in the middle of its range.
    fn middle(&self) -> Point {
        let mut point = Point(self.domain.ranges().into_iter().map(|range| centre(range, 0, 1)).collect());
        point.0[0] = self.domain.maturity[1];
        point
    }

    /// Probes with the first half of the spots across, and the second half up; or, for one asset, the maturity up.
    pub fn slice(&self) -> Result<Vec<Probe>> {
        let PaperDomain { assets, spot, maturity, .. } = *self.domain;
        self.probes(SIDE * SIDE, Detail::Greeks, |at| {
            let mut point = self.middle();
            let (first, second) = point.0[1..=assets].split_at_mut(assets.div_ceil(2));
            first.fill(centre(spot, at % SIDE, SIDE).ln());
            second.fill(centre(spot, at / SIDE, SIDE).ln());
            if assets == 1 {
                point.0[0] = centre(maturity, at / SIDE, SIDE);
            }
            point
        })
    }

    /// Probes that are uniform on the whole domain of interest.
    pub fn scattered(&self) -> Result<Vec<Probe>> {
        self.probes(SCATTERED, Detail::Price, |at| {
            interest_point(self.domain, &mut stream(Purpose::Evaluation, 0, at as u64))
        })
    }

    /// [`PER_CELL`] probes for each mean spot (across) and largest scaled parameter (up).
    pub fn by_mean_and_norm(&self) -> Result<Vec<Probe>> {
        let (PaperDomain { assets, spot, .. }, ranges) = (self.domain, self.domain.ranges());
        self.probes(COARSE_SIDE * COARSE_SIDE * PER_CELL, Detail::Price, |at| {
            let (random, cell) = (&mut stream(Purpose::Evaluation, 1, at as u64), at / PER_CELL);
            let mut uniforms =
                |count| (0..count).map(|_| random.random_range(-1.0..1.0)).collect::<Vec<f64>>();
            let mean = centre(*spot, cell % COARSE_SIDE, COARSE_SIDE);
            let norm = centre([0.0, 1.0], cell / COARSE_SIDE, COARSE_SIDE);
            let mut point = self.middle();

            let offsets = uniforms(*assets);
            let (middle, room) =
                (offsets.iter().sum::<f64>() / *assets as f64, (mean - spot[0]).min(spot[1] - mean));
            let widest = offsets.iter().fold(1.0, |widest, offset| (offset - middle).abs().max(widest));
            for (x, offset) in point.0[1..].iter_mut().zip(offsets) {
                *x = (mean + room * (offset - middle) / widest).ln();
            }
            let direction = uniforms(ranges.len() - assets - 1);
            let largest = direction.iter().fold(f64::MIN_POSITIVE, |largest, part| part.abs().max(largest));
            for ((value, [low, high]), part) in
                point.0.iter_mut().zip(&ranges).skip(assets + 1).zip(direction)
            {
                *value += 0.5 * (high - low) * norm * part / largest;
            }
            point
        })
    }
}
