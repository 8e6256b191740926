//! The lognormal assets that stand in for a state's market in the closed forms, and the network's inputs for that market.
//!
//! Under local volatility an asset reaches a level about as it would at the flat volatility that it has halfway there, in
//! price and in time (Berestycki, Busca and Florent 2002). So each level and each date has a stand-in of its own.

use super::law::{Assets, Law};
use super::outline::SKEW_TERMS;
use super::{Asset, Layout, MAX_ASSETS, PerAsset, Smooth, State};
use crate::contract::Payoff;

/// The functions whose weighted sum is the logarithm of an asset's local volatility over its `vol`, roughly.
pub fn skew_terms<T: Smooth>(vol: f64, moneyness: T, age: T) -> [T; SKEW_TERMS] {
    let side = (moneyness * steepness(vol, age)).squashed();
    let (youth, square) = ((age * 4.0 + 1.0).root().reciprocal(), side * side);
    [T::fixed(1.0), side, square, youth, side * youth, square * youth]
}

/// The factor on the moneyness in [`skew_terms`]. A skew is steepest just after it was quoted.
fn steepness<T: Smooth>(vol: f64, age: T) -> T {
    (age + 0.05).root().reciprocal() * (0.4 / vol)
}

/// An `asset`'s local volatility, roughly, where it would be `flat` with no skew; and its logarithm's slope in the moneyness.
fn local_vol<T: Smooth>(asset: &Asset, flat: f64, moneyness: T, age: T) -> [T; 2] {
    let (terms, factors) =
        (skew_terms(asset.vol, moneyness, age), asset.skew.map(|own| own * (asset.vol / flat).sqrt()));
    let [_, side, square, youth, ..] = terms;
    let skew = terms.iter().zip(factors).fold(T::fixed(0.0), |sum, (&term, factor)| sum + term * factor);
    let by_side = youth * factors[4] + factors[1] + side * (youth * factors[5] + factors[2]) * 2.0;
    [skew.exponential() * flat, by_side * square.complement() * steepness(asset.vol, age)]
}

/// One state's market.
pub(super) struct StandIn<'a, T> {
    layout: &'a Layout,
    state: &'a State<T>,
    /// The correlation of each asset with each one before it.
    pub correlation: PerAsset<PerAsset<f64>>,
    /// The assets for every level and date, if all volatilities are flat.
    flat: Option<Assets<'a, T>>,
}

impl<'a, T: Smooth> StandIn<'a, T> {
    pub fn new(layout: &'a Layout, state: &'a State<T>) -> Self {
        let (outline, mut correlation) = (&layout.model.outline, state.offsets.correlation);
        for (row, own) in correlation.iter_mut().zip(outline.correlation.chunks_exact(outline.assets.len())) {
            row.iter_mut().zip(own).for_each(|(entry, own)| *entry += own);
        }
        let mut market = Self { layout, state, correlation, flat: None };
        market.flat = (!layout.has_age).then(|| market.assets(T::fixed(0.0), 0.0));
        market
    }

    /// The law of the basket after `years`, for the chance that it then passes a `level`.
    pub fn law(&self, years: T, level: f64) -> Law<'a, T> {
        match &self.flat {
            Some(assets) => assets.after(years),
            None => self.assets(years, level).after(years),
        }
    }

    fn assets(&self, years: T, level: f64) -> Assets<'a, T> {
        let (terms, outline, state) = (&self.layout.model.terms, &self.layout.model.outline, self.state);
        let [mut vols, mut growths, mut tilts] = [[T::fixed(0.0); MAX_ASSETS]; 3];
        let mut covariance = [vols; MAX_ASSETS];
        for (i, asset) in outline.assets.iter().enumerate() {
            let (flat, carry) =
                (asset.vol + state.offsets.vols[i], outline.carry(i) + state.offsets.carries[i]);
            vols[i] = T::fixed(flat);
            if asset.vols.count() > 1 {
                let halfway = self.way_to(level, i).map_or(T::fixed(0.0), |way| (way - years * carry) * 0.5);
                let [vol, slope] =
                    local_vol(asset, flat, state.moneyness[i] + halfway, state.age + years * 0.5);
                (vols[i], tilts[i]) = (vol, vol * vol * slope * -0.5);
            }
            growths[i] = vols[i] * -asset.quanto.map_or(0.0, |own| own[1]) + carry;
            for j in 0..=i {
                covariance[i][j] = vols[i] * vols[j] * self.correlation[i][j];
                covariance[j][i] = covariance[i][j];
            }
        }
        Assets { payoff: terms.payoff, weights: &terms.weights, logs: state.logs, growths, tilts, covariance }
    }

    /// The log return of an `asset` on the way to a `level`, unless the level says nothing of that.
    fn way_to(&self, level: f64, asset: usize) -> Option<T> {
        let (terms, logs) = (&self.layout.model.terms, &self.state.logs);
        if !(0.0 < level && level < f64::INFINITY) || terms.weights.iter().any(|&weight| weight < 0.0) {
            return None;
        }
        let total =
            |part: &dyn Fn(usize) -> T| (1..terms.weights.len()).fold(part(0), |sum, i| sum + part(i));
        let (now, power) = match terms.payoff {
            Payoff::Arithmetic => (total(&|i| logs[i].exponential()).logarithm(), 1.0),
            Payoff::Geometric => (total(&|i| logs[i] * terms.weights[i]), terms.weights.iter().sum()),
            Payoff::BestOf | Payoff::WorstOf => (logs[asset], 1.0),
        };
        Some((now + -level.logarithm()) * -power.recip())
    }

    /// Appends the inputs for the spots and for each part of the market.
    pub fn write_inputs(&self, inputs: &mut Vec<T>) {
        let (Layout { model, log_scales, has_age, .. }, State { offsets, logs, moneyness, age, .. }) =
            (self.layout, self.state);
        let (ranges, scaled) =
            (model.outline.ranges, |offset: f64, range: f64| T::fixed(offset / range.max(0.005)));
        for (i, asset) in model.outline.assets.iter().enumerate() {
            inputs.extend([
                ((logs[i] + -asset.start) * log_scales[i] + 0.2).squashed(),
                scaled(offsets.vols[i], ranges.vols),
                scaled(offsets.carries[i], ranges.rate + ranges.yields),
            ]);
            inputs
                .extend(offsets.correlation[i][..i].iter().map(|&offset| scaled(offset, ranges.correlation)));
            if asset.has_surface() {
                inputs.extend([
                    skew_terms(asset.vol, moneyness[i], *age)[1] * 1.5,
                    (moneyness[i] * log_scales[i]).squashed(),
                ]);
            }
        }
        inputs.push(scaled(offsets.discount, ranges.rate + ranges.funding));
        if *has_age {
            let share = *age * model.terms.maturity.recip();
            inputs.extend([(*age * 8.0 + 1.0).reciprocal() * 2.0 + -1.0, (share + 0.02).root() * 2.0 + -1.0]);
            // Forward volatilities and rates jump at each expiry, so the value has a kink there, and so has an input.
            for ends in self.layout.expiries.windows(2) {
                let share = (*age + -ends[0]) * (ends[1] - ends[0]).recip();
                let within = (0.0..1.0).contains(&share.value());
                inputs.push(if within { share } else { T::fixed(f64::from(share.value() > 0.0)) } + -0.5);
            }
        }
    }

    /// Appends an input for the volatility that each asset with a surface has in a `law`.
    pub fn write_vols(&self, inputs: &mut Vec<T>, law: &Law<T>) {
        let skewed =
            self.layout.model.outline.assets.iter().enumerate().filter(|(_, asset)| asset.has_surface());
        inputs
            .extend(skewed.map(|(i, asset)| (law.assets.covariance[i][i] * asset.vol.powi(-2)).logarithm()));
    }
}
