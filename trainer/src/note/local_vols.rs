//! One asset's local volatility as a table: by the time since its quotes, its moneyness, and what is added to its quotes.

use super::draws::MARGIN;
use pricer_core::market::{LocalVol, Moved, Profile, Shift};
use pricer_core::model::note::{Outline, SKEW_TERMS, skew_terms};
use pricer_core::number::{merge, solve_symmetric};
use pricer_core::route::Trade;

/// The table's steps in time, beside those at the expiries; and its steps in the offset.
const TIME_STEPS: usize = 96;
const OFFSET_STEPS: usize = 8;

/// An arbitrage in a moved surface gives a local volatility with no bound, of which the table keeps this much.
const HIGHEST_VOL: f64 = 2.5;

pub struct LocalVols {
    /// The ages at which one step in time ends and the next begins, from zero on.
    ages: Vec<f64>,
    /// The lowest offset, and the distance between two offsets.
    offsets: [f64; 2],
    /// For each step in time and each offset, the variance per year by moneyness.
    variances: Vec<Vec<Profile>>,
}

impl std::fmt::Debug for LocalVols {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("LocalVols").field("ages", &self.ages).finish_non_exhaustive()
    }
}

impl LocalVols {
    pub fn new(trade: &Trade, outline: &Outline, asset: usize) -> Self {
        let (maturity, curve) = (trade.contract.maturity, trade.market.vol_curve(asset));
        let mut ages =
            Vec::from_iter((0..=TIME_STEPS).map(|at| maturity * (at as f64 / TIME_STEPS as f64).powi(2)));
        merge(&mut ages, curve.times());
        ages.retain(|&age| age <= maturity);
        ages.dedup_by(|later, earlier| *later - *earlier < 1e-9);
        let [low, high] = outline.vol_range(asset).map(|end| MARGIN * end);
        let offsets = [low, (high - low).max(1e-6) / OFFSET_STEPS as f64];
        let surface = trade.market.surfaces().find(|own| own.0 == asset).map(|own| own.1.fitted());
        let profile = |[from, to]: [f64; 2], offset: f64| {
            let mut profile = match &surface {
                Some(surface) => {
                    let (moved, dates) = (Moved { vol: offset, today: 0.0 }, vec![[from, 0.0], [to, 0.0]]);
                    LocalVol { surface: surface.clone(), moved, quanto: 0.0, dates }.variances([0, 1], 0.5)
                }
                None => {
                    // A curve's total variance is a parabola in the offset.
                    let total = |time| {
                        let own = curve.total(time, Shift { vol: offset, ..Shift::default() });
                        own.value + own.slope + 0.5 * own.curvature
                    };
                    Profile { start: 0.0, spacing: 1.0, values: vec![total(to) - total(from); 2] }
                }
            };
            profile
                .values
                .iter_mut()
                .for_each(|own| *own = (*own / (to - from)).clamp(1e-6, HIGHEST_VOL.powi(2)));
            profile
        };
        let step = |ends: &[f64]| {
            (0..=OFFSET_STEPS)
                .map(|at| profile([ends[0], ends[1]], offsets[0] + at as f64 * offsets[1]))
                .collect()
        };
        Self { variances: ages.windows(2).map(step).collect(), ages, offsets }
    }

    /// The local volatility.
    pub fn at(&self, age: f64, moneyness: f64, offset: f64) -> f64 {
        let step =
            &self.variances[self.ages.partition_point(|&own| own <= age).clamp(1, self.variances.len()) - 1];
        let place = ((offset - self.offsets[0]) / self.offsets[1]).clamp(0.0, OFFSET_STEPS as f64 - 1e-9);
        let [below, above] = [0, 1].map(|side| step[place as usize + side].at(moneyness).sqrt());
        below + place.fract() * (above - below)
    }

    /// The factors on [`skew_terms`] that come nearest to the table, by least squares over the likely states of an asset
    /// with this `vol`.
    pub fn skew(&self, vol: f64) -> [f64; SKEW_TERMS] {
        let mut system = vec![0.0; SKEW_TERMS * (SKEW_TERMS + 1)];
        for (age, score) in
            self.ages[1..].iter().flat_map(|&age| (-10..=10).map(move |at| (age, 0.25 * f64::from(at))))
        {
            let (moneyness, weight) = (score * vol * age.sqrt(), (-0.3 * score * score).exp());
            let (terms, target) =
                (skew_terms(vol, moneyness, age), (self.at(age, moneyness, 0.0) / vol).ln());
            for (row, factor) in system.chunks_exact_mut(SKEW_TERMS).zip(terms.into_iter().chain([target])) {
                row.iter_mut().zip(terms).for_each(|(entry, term)| *entry += weight * factor * term);
            }
        }
        let solution = solve_symmetric(system, 1e-9);
        std::array::from_fn(|at| solution[at])
    }
}
