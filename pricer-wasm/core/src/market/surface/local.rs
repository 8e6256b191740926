//! The local volatility that gives a surface's prices, by Dupire's (1994) formula in total implied variance
//! (Gatheral 2006).

use super::fitted::{Fitted, Moved};
use crate::number::{Float, weights_of};
use std::sync::Arc;

/// The distance between a table's nodes, in the deviations at the forward; and the most nodes, which widen that.
const SPACING: f64 = 0.125;
const MOST_NODES: f64 = 600.0;

/// Where a surface holds an arbitrage, its density is taken to be at least this share of the lognormal one.
const LEAST_DENSITY: f64 = 0.01;

/// Where a surface holds an arbitrage, its total variance is taken to grow at least at this share of its mean rate.
const LEAST_GROWTH: f64 = 1e-4;

/// The implied deviations at two neighbouring expiries, on even nodes in `ln(strike / forward)`.
#[derive(Debug)]
pub(super) struct Span {
    start: f64,
    spacing: f64,
    deviations: Vec<[f64; 2]>,
}

/// A number on even nodes. It is straight between the nodes, and constant beyond them.
pub struct Profile {
    /// The place of the first node.
    pub start: f64,
    /// The distance between two nodes.
    pub spacing: f64,
    /// The number at each node. There are two at least.
    pub values: Vec<f64>,
}

impl Profile {
    /// The number at `x`.
    pub fn at(&self, x: f64) -> f64 {
        let place = ((x - self.start) / self.spacing).limit(0.0, self.values.len() as f64 - 1.000_001);
        let (below, above) = (self.values[place as usize], self.values[place as usize + 1]);
        below + (place - f64::from(place as u32)) * (above - below)
    }
}

/// One asset's local volatility, on the dates of a contract. Its state is `ln X`, where the asset's price is `X` times
/// the forward that it would have at its flat volatilities.
#[derive(Clone, Debug)]
pub struct LocalVol {
    /// The asset's surface.
    pub surface: Arc<Fitted>,
    /// How the surface has been moved.
    pub moved: Moved,
    /// For a quanto asset, the exchange rate's volatility times its correlation with the asset; otherwise zero.
    pub quanto: f64,
    /// On each date: the years since the quotes, and `ln X` less the logarithm of the price over the quotes' forward.
    /// Every expiry between the first date and the last is among the dates.
    pub dates: Vec<[f64; 2]>,
}

impl PartialEq for LocalVol {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.surface, &other.surface) && self.moved == other.moved && self.dates == other.dates
    }
}

impl LocalVol {
    /// The variance that `ln X` would gain from one date to a later one, if it stayed where it is on the first. No
    /// expiry may lie between the two. The volatility is that of the moment a `share` of the way from one to the other.
    pub fn variances(&self, [from, to]: [usize; 2], share: f64) -> Profile {
        let mut profile =
            self.surface.on_nodes([self.dates[from][0], self.dates[to][0]], share, self.moved, |node| {
                node.growth.max(LEAST_GROWTH * node.mean_growth) / node.density.max(LEAST_DENSITY)
            });
        profile.start += self.dates[from][1];
        profile
    }

    /// From one date to a later one: the mean of the asset's standard shock, and what `ln X` gains for certain. Both
    /// are zero unless the asset is quanto.
    pub fn drifts(&self, [from, to]: [usize; 2]) -> [f64; 2] {
        let ([start, before], [end, after]) = (self.dates[from], self.dates[to]);
        [-self.quanto * (end - start).sqrt(), after - before]
    }

    /// The weights of [`crate::number::diffuse`] for a `share` of the step back to a `date` from the next. There are so
    /// many nodes, from the `ln X` of the lowest on, with this spacing. Over the step the nodes fall by `fall`.
    pub fn grid_weights(
        &self,
        date: usize,
        ([lowest, spacing], count): ([f64; 2], usize),
        fall: f64,
        share: f64,
    ) -> Vec<[f64; 2]> {
        // The backward formula takes its coefficients at the earlier date. Today itself has no variance to divide by.
        let (variances, [mean_shock, certain]) =
            (self.variances([date, date + 1], 0.01), self.drifts([date, date + 1]));
        let per_spacing = spacing.recip();
        let node = |node: usize| {
            let variance = variances.at(lowest + node as f64 * spacing);
            let drift = fall + certain + mean_shock * variance.sqrt() - 0.5 * variance;
            weights_of(share * variance, share * drift, per_spacing)
        };
        (0..count).map(node).collect()
    }

    /// Whether the two steps that meet on a `date` lie between the same two expiries.
    pub fn is_smooth_at(&self, date: usize) -> bool {
        let span = |to: usize| {
            let middle = 0.5 * (self.dates[to - 1][0] + self.dates[to][0]);
            self.surface.times.partition_point(|&expiry| expiry < middle)
        };
        span(date) == span(date + 1)
    }

    /// The least and the greatest `ln X` that the asset is at all likely to have on the last date.
    pub fn range(&self) -> [f64; 2] {
        let [time, offset] = self.dates[self.dates.len() - 1];
        let expiry = self.surface.expiry_from(time);
        let (density, stretch) =
            (&self.surface.expiries[expiry].fit.density, (time / self.surface.times[expiry]).sqrt());
        [0, 1].map(|side| offset + stretch.max(0.5) * density.quantile(1e-7, side))
    }
}

/// The surface at one node, at one moment within a range of times.
struct Node {
    k: f64,
    /// The total implied variance at the moment.
    variance: f64,
    /// What the total variance gains over the range; and what it would gain at its mean rate since today.
    growth: f64,
    mean_growth: f64,
    /// The density at the moment, over the lognormal density with the same implied variance.
    density: f64,
}

impl Fitted {
    /// A `value` of the surface at each node, over a range of `times` that has no expiry inside it. The node's moment is
    /// a `share` of the way through the range.
    fn on_nodes(&self, [from, to]: [f64; 2], share: f64, moved: Moved, value: fn(Node) -> f64) -> Profile {
        let middle = 0.5 * (from + to);
        let (span, parts) =
            (self.span(self.expiry_from(middle)), [from, to].map(|time| self.parts(time, middle, moved)));
        let total = |deviations: &[f64; 2], [[early, lift], [late, later_lift]]: [[f64; 2]; 2]| {
            early * (deviations[0] + lift).powi(2) + late * (deviations[1] + later_lift).powi(2)
        };
        let totals =
            Vec::from_iter(span.deviations.iter().map(|own| [total(own, parts[0]), total(own, parts[1])]));
        let elapsed = (from + share * (to - from) - moved.today).max(f64::MIN_POSITIVE);
        let (per_spacing, gain) = (span.spacing.recip(), (to - from) / elapsed);
        let node = |(at, three): (usize, &[[f64; 2]])| {
            let [below, variance, above] =
                [0, 1, 2].map(|at| three[at][0] + share * (three[at][1] - three[at][0]) + 1e-100);
            let k = span.start + (at + 1) as f64 * span.spacing;
            let (slope, per_variance) = (0.5 * (above - below) * per_spacing, variance.recip());
            let density = (1.0 - 0.5 * k * slope * per_variance).powi(2)
                - 0.25 * slope * slope * (per_variance + 0.25)
                + 0.5 * (above - 2.0 * variance + below) * per_spacing * per_spacing;
            value(Node {
                k,
                variance,
                growth: three[1][1] - three[1][0],
                mean_growth: gain * variance,
                density,
            })
        };
        let values = totals.windows(3).enumerate().map(node).collect();
        Profile { start: span.start + span.spacing, spacing: span.spacing, values }
    }

    /// The chance that the surface gives a negative sign at a `time`. That can be above zero only off the expiries.
    pub(super) fn negative_chance(&self, time: f64) -> f64 {
        let Profile { spacing, values, .. } = self.on_nodes([time; 2], 0.0, Moved::default(), |node| {
            let deviation = node.variance.sqrt();
            (-node.density).max(0.0) * (node.k / deviation + 0.5 * deviation).normal_pdf() / deviation
        });
        spacing * values.iter().sum::<f64>()
    }

    /// The table for the times that lead to an `expiry`. That of the last expiry serves the later times too.
    fn span(&self, expiry: usize) -> &Span {
        let both = [&self.expiries[expiry.saturating_sub(1)], &self.expiries[expiry]];
        both[1].span.get_or_init(|| {
            let [low, high] = both[1].fit.density.reach;
            let spacing = (SPACING * both[1].deviation).max((high - low) / MOST_NODES);
            let (first, mut last) = ((low / spacing).floor() - 2.0, both.map(|own| own.deviation));
            let node = |at: u32| {
                let k = (first + f64::from(at)) * spacing;
                let later = both[1].fit.density.deviation(k, last[1]);
                last = [
                    if expiry > 0 { both[0].fit.density.deviation(k, last[0]).min(later) } else { 0.0 },
                    later,
                ];
                last
            };
            let deviations = (0..(high / spacing - first) as u32 + 4).map(node).collect();
            Span { start: first * spacing, spacing, deviations }
        })
    }
}
