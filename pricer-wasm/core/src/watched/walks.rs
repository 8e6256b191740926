//! One path in each SIMD lane, and the thresholds at which its level meets a mark as the path moves along the direction.

use super::curve::{Curve, unbent};
use super::layout::{Layout, Mark, Trigger};
use crate::contract::Payoff;
use crate::number::approximate::quick_normal_cdf;
use crate::number::{Float, Lanes, Real};

/// A threshold is sought this many standard deviations to either side of the path as it was drawn.
const REACH: f64 = 12.0;

/// Newton's method stops after a step that is this short. The error that is left is about a twentieth of its square.
const LAST_STEP: f64 = 0.03;

/// A distance above a mark, as a straight line in the move along the direction. Under local volatility it is a line in
/// that move once the move has been bent: see [`Walks::threshold`].
#[derive(Clone, Copy)]
pub struct Line<T> {
    /// The distance on the path as it was drawn.
    pub gap: T,
    /// Above zero.
    pub slope: T,
}

pub struct Walks<L: Lanes> {
    pub lanes: L,
    /// The direction's normal on the path as it was drawn. Thresholds are moves from there.
    pub along: L::Narrow,
    /// Date after date, each asset's sum of `deviation × shock`.
    pub sums: Vec<L::Narrow>,
    /// Under local volatility, date after date: how each asset's log price rises along the direction.
    pub curves: Vec<Curve<L::Narrow>>,
    /// Under local volatility with a barrier on a sum or a product, date after date: the deviation and the bend of each asset's step.
    pub shapes: Vec<[L::Narrow; 2]>,
    /// After [`Self::line`], the derivative of the line's distance in each asset's log price.
    pub exposures: Vec<L::Narrow>,
}

impl<L: Lanes> Walks<L> {
    pub fn new(lanes: L, layout: &Layout) -> Self {
        let (zero, local) = (lanes.narrow(0.0), layout.spread.map_or(&[][..], |_| &layout.points));
        Self {
            lanes,
            along: zero,
            sums: vec![zero; layout.points.len()],
            curves: local
                .iter()
                .map(|point| Curve { slope: lanes.narrow(point.slope), bend: zero })
                .collect(),
            shapes: vec![
                [zero; 2];
                if layout.watches.is_empty() || layout.is_extreme { 0 } else { local.len() }
            ],
            exposures: vec![zero; layout.sides.len()],
        }
    }

    /// Follows the standard `shocks`, step after step, with the `layout`'s deviations and correlations. The direction's
    /// normal was drawn as `along`.
    #[inline(always)]
    pub fn follow(&mut self, layout: &Layout, shocks: &[L::Narrow], along: L::Narrow) {
        let (lanes, n) = (self.lanes, layout.sides.len());
        for asset in (0..n).filter(|&asset| !layout.shares_walks[asset]) {
            if layout.spread.is_some() {
                self.follow_locally(layout, asset, shocks, along);
                continue;
            }
            let mut sum = lanes.narrow(0.0);
            for (date, shocks) in (1..).zip(shocks.chunks_exact(n)) {
                let deviation = lanes.narrow(layout.points[date * n + asset].deviation);
                sum = layout.shock(lanes, asset, shocks).times_plus(deviation, sum);
                self.sums[date * n + asset] = sum;
            }
        }
    }

    /// The slope along the direction of the log price that has the place `at` among the `layout`'s points.
    #[inline(always)]
    fn slope(&self, layout: &Layout, at: usize) -> L::Narrow {
        match self.curves.get(at) {
            Some(curve) => curve.slope,
            None => self.lanes.narrow(layout.points[at].slope),
        }
    }

    /// How far that log price rises after a move `z` that has had this `bend`, and its slope there.
    #[inline(always)]
    fn rise(&self, layout: &Layout, at: usize, z: L::Narrow, bend: L::Narrow) -> [L::Narrow; 2] {
        match self.curves.get(at) {
            Some(&curve) => Curve { bend: curve.bend - bend, ..curve }.at(z),
            None => [z * self.slope(layout, at), self.slope(layout, at)],
        }
    }

    /// The bend in which a `component`'s lines on a `date` are straight. A sum or a product takes the assets' mean.
    #[inline(always)]
    fn bend(&self, layout: &Layout, date: usize, component: usize) -> L::Narrow {
        let (n, mut total) = (layout.sides.len(), self.lanes.narrow(0.0));
        let assets = if layout.is_extreme { component..component + 1 } else { 0..n };
        for curve in self.curves.get(date * n..).unwrap_or_default().get(assets.clone()).unwrap_or_default() {
            total = total + curve.bend;
        }
        total.times(1.0 / assets.len() as f64)
    }

    /// The move along the direction at which a `component`'s lines on a `date` have come to `straight`.
    #[inline(always)]
    pub fn threshold(
        &self,
        layout: &Layout,
        date: usize,
        component: usize,
        straight: L::Narrow,
    ) -> L::Narrow {
        if self.curves.is_empty() { straight } else { unbent(straight, self.bend(layout, date, component)) }
    }

    /// The chance that the move along the direction is below `threshold`.
    #[inline(always)]
    pub fn chance_below(&self, threshold: L::Narrow) -> L::Narrow {
        quick_normal_cdf(self.along + threshold)
    }

    /// The chance that the level is below a `trigger`'s.
    #[inline(always)]
    pub fn chance_before(&mut self, layout: &Layout, trigger: Trigger) -> L::Narrow {
        let mark = match trigger {
            Trigger::Never => return self.lanes.narrow(1.0),
            Trigger::Always => return self.lanes.narrow(0.0),
            Trigger::From(mark) => mark,
        };
        if !layout.is_extreme {
            let Line { gap, slope } = self.line(layout, mark);
            return self.chance_below(self.threshold(layout, mark.date, 0, -gap / slope));
        }
        let (lanes, n) = (self.lanes, layout.sides.len());
        let (sums, gaps) = (&self.sums[mark.date * n..][..n], &layout.gaps[mark.at..][..n]);
        let mut least = lanes.narrow(f32::MAX);
        if let Some(curves) = self.curves.get(mark.date * n..(mark.date + 1) * n) {
            for ((&sum, &gap), curve) in sums.iter().zip(gaps).zip(curves) {
                let threshold = unbent(-(sum + lanes.narrow(gap)) / curve.slope, curve.bend);
                least = least.min(threshold.times(-layout.option.payoff.direction()));
            }
        } else {
            for ((&sum, &gap), point) in sums.iter().zip(gaps).zip(layout.on(mark.date)) {
                least = least.min((sum + lanes.narrow(gap)) * lanes.narrow(point.inverse));
            }
        }
        self.chance_below(if layout.option.payoff == Payoff::BestOf { least } else { -least })
    }

    /// For a best-of or a worst-of, the logarithmic distance of one `asset`'s holding above a `mark`.
    #[inline(always)]
    pub fn asset_line(&self, layout: &Layout, mark: Mark, asset: usize) -> Line<L::Narrow> {
        let at = mark.date * layout.sides.len() + asset;
        let gap = self.sums[at] + self.lanes.narrow(layout.gaps[mark.at + asset]);
        Line { gap, slope: self.slope(layout, at) }
    }

    /// For a sum or a product, the tangent to the level's logarithmic distance above a `mark`, where that distance is
    /// zero. A sum's distance is the logarithm of its long side over its short side and the mark.
    #[inline(never)]
    pub fn line(&mut self, layout: &Layout, mark: Mark) -> Line<L::Narrow> {
        let (lanes, n, level) = (self.lanes, layout.sides.len(), layout.gaps[mark.at]);
        lanes.vectorize(
            #[inline(always)]
            || {
                let (mut z, mut longest) = (lanes.narrow(0.0), REACH);
                let bend = self.bend(layout, mark.date, 0);
                loop {
                    self.write_risky(layout, mark.date, z, bend);
                    let distance = match layout.option.payoff {
                        Payoff::Geometric => self.log_product(layout, mark.date) - lanes.narrow(level),
                        _ => self.log_ratio(layout, level),
                    };
                    let mut slope = lanes.narrow(1e-12);
                    for (at, exposure) in (mark.date * n..).zip(&self.exposures[..n]) {
                        slope = exposure.times_plus(self.rise(layout, at, z, bend)[1], slope);
                    }
                    // The longest step shrinks, so that the method cannot go round in a circle.
                    let next = (z - (distance / slope).limit(-longest, longest)).limit(-REACH, REACH);
                    if lanes.narrow(LAST_STEP as f32).at_most((next - z).abs()) == 0 {
                        return Line { gap: distance - slope * z, slope };
                    }
                    (z, longest) = (next, 0.7 * longest);
                }
            },
        )
    }

    /// The level on a `date` after a move `z` along the direction, in the layout's unit.
    #[inline(never)]
    fn level(&mut self, layout: &Layout, date: usize, z: L::Narrow) -> L::Narrow {
        let lanes = self.lanes;
        lanes.vectorize(
            #[inline(always)]
            || {
                self.write_risky(layout, date, z, lanes.narrow(0.0));
                for ((holding, point), &side) in
                    self.exposures.iter_mut().zip(layout.on(date)).zip(&layout.sides)
                {
                    *holding = holding.times_plus(lanes.narrow(side), lanes.narrow(point.escrow));
                }
                layout.option.payoff.level(&self.exposures, &layout.option.powers)
            },
        )
    }

    /// The level that the payouts see after a move `z` along the direction: the last, or the mean of the fixings.
    #[inline(always)]
    pub fn final_level(&mut self, layout: &Layout, z: L::Narrow) -> L::Narrow {
        let Some(fixings) = &layout.option.fixings else {
            return self.level(layout, layout.option.last(), z);
        };
        let mut level = z.constant(fixings.known / layout.unit);
        for &(date, share) in &fixings.dates {
            level = level + self.level(layout, date, z).times(share);
        }
        level
    }

    /// Writes the size of each risky holding to `exposures`, after a move `z` that has had this `bend`.
    #[inline(always)]
    fn write_risky(&mut self, layout: &Layout, date: usize, z: L::Narrow, bend: L::Narrow) {
        for (asset, point) in layout.on(date).iter().enumerate() {
            let at = date * layout.sides.len() + asset;
            let mean = self.sums[at] + self.lanes.narrow(point.mean);
            self.exposures[asset] = (self.rise(layout, at, z, bend)[0] + mean).exp();
        }
    }

    /// The logarithm of the product of the holdings. Turns the risky holdings into its derivatives.
    #[inline(always)]
    fn log_product(&mut self, layout: &Layout, date: usize) -> L::Narrow {
        let mut logarithm = self.lanes.narrow(0.0);
        for ((risky, point), &power) in
            self.exposures.iter_mut().zip(layout.on(date)).zip(&layout.option.powers)
        {
            let holding = *risky + self.lanes.narrow(point.escrow);
            (logarithm, *risky) = (logarithm + holding.ln().times(power), risky.times(power) / holding);
        }
        logarithm
    }

    /// The logarithm of the long side over the short one, with `level` as a short amount. Turns the risky holdings
    /// into its derivatives.
    #[inline(always)]
    fn log_ratio(&mut self, layout: &Layout, level: f32) -> L::Narrow {
        let (mut long, mut short) =
            (self.lanes.narrow((-level).max(1e-18)), self.lanes.narrow(level.max(1e-18)));
        for (&risky, &side) in self.exposures.iter().zip(&layout.sides) {
            if side > 0.0 { long = long + risky } else { short = short + risky }
        }
        let (per_long, per_short) = (long.inverse(), -short.inverse());
        for (risky, &side) in self.exposures.iter_mut().zip(&layout.sides) {
            *risky = *risky * if side > 0.0 { per_long } else { per_short };
        }
        (-long * per_short).limit(1e-30, 1e30).ln()
    }
}
