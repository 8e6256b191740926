//! How wrong a note's network may be at a state.

use super::{Layout, Localised, PART_OF_OUTPUT, PARTS, Placed};
use serde::{Deserialize, Serialize};

/// The error bar is `floor + exp(factors · signs)` of the network's unit of money: see [`Layout::write_signs`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ErrorBar {
    /// The least error bar.
    pub floor: f64,
    /// The factor on each sign. With none the bar is its floor, which is zero while the network trains.
    pub factors: Vec<f64>,
}

impl ErrorBar {
    /// The number of signs that come before the network's inputs.
    pub const OWN_SIGNS: usize = 15;

    /// The error bar of a state with these `signs`.
    pub fn at(&self, signs: &[f64]) -> f64 {
        if self.factors.is_empty() {
            return self.floor;
        }
        self.floor + self.factors.iter().zip(signs).map(|(factor, sign)| factor * sign).sum::<f64>().exp()
    }
}

impl Layout {
    /// Overwrites `signs` with the numbers on which the network's error may depend: [`ErrorBar::OWN_SIGNS`] of them, then
    /// the network's `inputs`, then the squares of those.
    pub fn write_signs(&self, placed: &Placed, found: &Localised, inputs: &[f64], signs: &mut Vec<f64>) {
        let (Placed { state, weights, .. }, outline) = (placed, &self.model.outline);
        let (n, is_untouched) = (outline.assets.len(), weights[PARTS - 1] * f64::from(self.has_touches));
        let reach: f64 =
            found.factors.iter().zip(PART_OF_OUTPUT).map(|(factor, part)| factor.abs() * weights[part]).sum();
        let distance = self.spots.distance(&state.logs, self.periods[state.period].end - state.wait);
        // The mean of some offsets and their standard deviation, as shares of their range.
        let moments = |offsets: &mut dyn Iterator<Item = f64>, range: f64| {
            let add =
                |[count, sum, squares]: [f64; 3], own: f64| [count + 1.0, sum + own, squares + own * own];
            let [count, sum, squares] = offsets.fold([1e-9, 0.0, 0.0], add);
            [sum / count, (squares / count - (sum / count).powi(2)).max(0.0).sqrt()]
                .map(|own| own / range.max(0.005))
        };
        let vols = moments(&mut state.offsets.vols[..n].iter().copied(), outline.ranges.vols);
        let mut pairs = (0..n).flat_map(|i| state.offsets.correlation[i][..i].iter().copied());
        let correlations = moments(&mut pairs, outline.ranges.correlation);
        let [call, coupon, jumps, touch, protection] = found.doubts;
        let own: [f64; ErrorBar::OWN_SIGNS] = [
            1.0,
            (reach + 1e-3).ln() + 2.0,
            call,
            coupon,
            jumps,
            is_untouched,
            is_untouched * touch,
            is_untouched * protection,
            (5.0 * weights[1]).min(2.0),
            f64::from(state.period + 1 == self.periods.len()),
            2.0 * distance * distance,
            vols[0] * vols[0] + vols[1] * vols[1],
            correlations[0],
            correlations[0] * correlations[0],
            correlations[1],
        ];
        signs.clear();
        signs.extend(own.iter().chain(inputs));
        signs.extend(inputs.iter().map(|input| input * input));
    }
}
