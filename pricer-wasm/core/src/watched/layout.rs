//! A contract in one market, laid out in `f32` for the SIMD lanes. Levels and money are counted in units near one.

use super::direction::Direction;
use super::local_walks::Stride;
use crate::contract::{Barrier, Payoff, Payout};
use crate::number::{Lanes, Real, dot, sum};
use crate::paths::turning;
use crate::problem::{Watched, place_of};
use std::sync::Arc;

/// With no common direction, each log price gets this share of its standard deviation as noise that smooths it.
const LEAST_SLOPE: f64 = 5e-3;

/// Under local volatility, a log price rises along the direction by at least this share of its slope at flat ones.
const LEAST_LOCAL_SLOPE: f64 = 0.02;

/// On the barrier's first and last date, the level itself is compared with a barrier that is further away by this many
/// standard deviations of one step between its dates. That takes out the paths which the shifted barrier wrongly lets pass.
const END_SHIFT: f64 = 0.085;

/// One asset on one date. The logarithm of its risky holding is `mean + walk + slope × z`, where the walk sums
/// `deviation × shock` over the steps, and `z` is the move along the direction. Under local volatility each path
/// has its own walk and slope, and the slope here is the least that a path may have.
#[derive(Clone, Copy, Default)]
pub struct Point {
    pub deviation: f32,
    pub mean: f32,
    pub slope: f32,
    pub escrow: f32,
    /// `1 / slope` for a worst-of, and `-1 / slope` for a best-of.
    pub inverse: f32,
    /// How far the step's shock moves with the direction's normal.
    pub lean: f32,
}

/// A contract in one market, and how its paths are followed.
#[derive(Clone, Copy)]
pub struct Variant<'a> {
    pub option: &'a Watched,
    /// Whether the steps between the dates may be watched.
    pub is_bridged: bool,
    /// Whether two steps of a local volatility are taken as one.
    pub is_coarse: bool,
}

impl<'a> Variant<'a> {
    /// The variant that prices an `option`.
    pub fn of(option: &'a Watched) -> Self {
        Self { option, is_bridged: true, is_coarse: false }
    }
}

/// A level that is compared with the basket's on one date.
#[derive(Clone, Copy)]
pub struct Mark {
    pub date: usize,
    /// The place of the mark's first number in [`Layout::gaps`].
    pub at: usize,
}

/// The level from which something happens.
#[derive(Clone, Copy)]
pub enum Trigger {
    Never,
    Always,
    From(Mark),
}

/// One of a note's observations, in today's money.
pub struct Decision {
    pub discount: f32,
    pub coupon: f32,
    pub coupon_from: Trigger,
    pub call_pays: f32,
    pub call_from: Trigger,
}

/// How the barrier is watched on one date, and on the step that leads to the date. Each shift is how much further
/// away the barrier is taken to be, in the step's standard deviations.
pub struct Watch {
    /// The lower and the upper barrier on the date.
    pub marks: [Option<Mark>; 2],
    /// The shift on the date itself, if the date is watched.
    pub on_date: Option<f32>,
    /// The shift within the step, if the step is watched.
    pub within: Option<f32>,
    /// Today's value of the rebate for a touch.
    pub rebate: f32,
}

/// A payout in today's money, with the ends of its window.
pub struct Final {
    pub payout: Payout,
    pub window: [Trigger; 2],
}

pub struct Layout<'a> {
    pub option: &'a Watched,
    /// Whether the level is the best or the worst of the holdings, or one holding. A threshold then has a closed form.
    pub is_extreme: bool,
    /// 1 if a holding is long, and -1 if it is short.
    pub sides: Vec<f32>,
    /// Date after date.
    pub points: Vec<Point>,
    /// For each mark of a best-of or a worst-of, each asset's mean less the logarithm at which its holding meets the
    /// mark. For a mark of a sum, the mark less all escrows; for one of a product, the mark's logarithm.
    pub gaps: Vec<f32>,
    /// For a best-of or a worst-of under local volatility, beside the gaps of each mark of the barrier: the asset's
    /// deviation there over the step that leads to the mark, and what that gains one deviation further in.
    pub near_marks: Vec<[f32; 2]>,
    /// If the correlations differ from those that the shocks are drawn with, the matrix that turns the shocks.
    pub turn: Vec<f32>,
    /// For each asset, whether its walks are those of the layout before this one.
    pub shares_walks: Vec<bool>,
    /// Under local volatility: the spread (see `local_walks`), and each asset's steps.
    pub spread: Option<f64>,
    pub strides: Vec<Arc<[Stride]>>,
    pub decisions: Vec<Decision>,
    /// For each date that the barrier needs.
    pub watches: Vec<Watch>,
    /// If the barrier was never touched, and if it was.
    pub finals: Vec<Final>,
    /// The unit in which levels are counted.
    pub unit: f64,
}

impl<'a> Layout<'a> {
    /// The layout that follows the `earlier` ones. The shocks have the correlations of the first of all.
    pub fn new(variant: Variant<'a>, earlier: &[Self], direction: &Direction, spread: Option<f64>) -> Self {
        let Variant { option, is_bridged, is_coarse } = variant;
        let (n, holdings) = (option.assets(), option.holdings());
        let is_product = option.payoff == Payoff::Geometric;
        let gross = match option.payoff {
            Payoff::Arithmetic => holdings.iter().fold(0.0, |most, holding| holding.abs().max(most)),
            _ => option.level(),
        };
        // The payouts' own levels must fit an `f32` too, however far from them today's level is.
        let struck =
            option.payouts.iter().fold(0.0, |most, own| own.strike.abs().max(own.above.abs()).max(most));
        let unit = if struck > 0.0 { gross.clamp(1e-6 * struck, 1e6 * struck) } else { gross };
        let per_factor = (unit / gross).powf(sum(&option.powers).recip());
        let drawn = &earlier.first().map_or(option, |first| first.option).correlation;
        let change = if n > 1 { option.correlation[1] - drawn[1] } else { 0.0 };
        let mut turn = if change == 0.0 { Vec::new() } else { turning(drawn) };
        turn.iter_mut()
            .enumerate()
            .for_each(|(at, entry)| *entry = change * *entry + f64::from(at % (n + 1) == 0));

        let mut points = vec![Point::default(); option.dates.len() * n];
        let sides = Vec::from_iter(holdings.iter().map(|holding| holding.signum() as f32));
        for asset in 0..n {
            let turned = turn.get(asset * n..(asset + 1) * n).map(|row| dot(row, &direction.correlations));
            let (correlation, side) =
                (turned.unwrap_or(direction.correlations[asset]), f64::from(sides[asset]));
            let (mut variance, mut slope, own_unit) =
                (0.0, 0.0, if is_product { holdings[asset] * per_factor } else { unit });
            for (date, (own, step)) in
                option.dates.iter().zip([0.0].iter().chain(&direction.steps)).enumerate()
            {
                let deviation = own.deviations[asset];
                (variance, slope) =
                    (variance + deviation * deviation, slope + deviation * step * correlation * side);
                let least =
                    if direction.correlations[asset] == 0.0 { LEAST_SLOPE * variance.sqrt() } else { 0.0 };
                let slope =
                    (slope * spread.map_or(1.0, |spread| LEAST_LOCAL_SLOPE * spread)).max(least).max(1e-7);
                let convexity = if spread.is_some() { 0.0 } else { 0.5 * variance };
                let mean = ((own.forwards[asset] / own_unit).abs().ln() - convexity).max(-80.0);
                let numbers = [
                    deviation,
                    mean,
                    side * slope,
                    own.escrows[asset] / own_unit,
                    option.payoff.direction() / slope,
                    step * correlation,
                ];
                let [deviation, mean, slope, escrow, inverse, lean] = numbers.map(|number| number as f32);
                points[date * n + asset] = Point { deviation, mean, slope, escrow, inverse, lean };
            }
        }
        let has_same_steps = |other: &&Self, asset: usize| {
            let mut dates = other.option.dates.iter().zip(&option.dates);
            !is_coarse
                && other.option.local_vol(asset) == option.local_vol(asset)
                && dates.all(|(a, b)| a.deviations[asset] == b.deviations[asset])
        };
        let shares_walks = |asset: usize| {
            earlier.last().is_some_and(|before| {
                before.option.correlation == option.correlation && has_same_steps(&before, asset)
            })
        };
        let strides = |asset: usize| match earlier.first().filter(|first| has_same_steps(first, asset)) {
            Some(first) => first.strides[asset].clone(),
            None => Stride::all(option, asset, is_coarse),
        };
        let mut layout = Self {
            option,
            is_extreme: option.payoff.is_extreme() || n == 1 && !is_product && holdings[0] > 0.0,
            sides,
            points,
            gaps: Vec::new(),
            near_marks: Vec::new(),
            turn: turn.iter().map(|&entry| entry as f32).collect(),
            shares_walks: (0..n).map(shares_walks).collect(),
            spread,
            strides: (0..n).filter(|_| spread.is_some()).map(strides).collect(),
            decisions: Vec::new(),
            watches: Vec::new(),
            finals: Vec::new(),
            unit,
        };
        layout.add_payments();
        layout.add_watches(is_bridged);
        layout
    }

    /// One `asset`'s standard shock over a step, from all the assets' `shocks` as they were drawn.
    #[inline(always)]
    pub fn shock<L: Lanes>(&self, lanes: L, asset: usize, shocks: &[L::Narrow]) -> L::Narrow {
        let Some(row) = self.turn.get(asset * shocks.len()..(asset + 1) * shocks.len()) else {
            return shocks[asset];
        };
        let mut shock = lanes.narrow(0.0);
        for (other, &entry) in shocks.iter().zip(row) {
            shock = other.times_plus(lanes.narrow(entry), shock);
        }
        shock
    }

    /// The assets on one `date`.
    #[inline(always)]
    pub fn on(&self, date: usize) -> &[Point] {
        &self.points[date * self.sides.len()..][..self.sides.len()]
    }

    /// The number of things whose distance to a barrier is followed: each holding, or else the level alone.
    #[inline(always)]
    pub fn components(&self) -> usize {
        if self.is_extreme { self.sides.len() } else { 1 }
    }

    fn mark(&mut self, date: usize, level: f64) -> Mark {
        let (mark, level) = (Mark { date, at: self.gaps.len() }, (level / self.unit).clamp(-1e20, 1e20));
        let gaps: Vec<f64> = match self.option.payoff {
            _ if self.is_extreme => {
                let gap =
                    |point: &Point| f64::from(point.mean) - (level - f64::from(point.escrow)).max(1e-30).ln();
                self.on(date).iter().map(gap).collect()
            }
            Payoff::Geometric => vec![level.max(1e-30).ln()],
            _ => vec![level - self.on(date).iter().map(|point| f64::from(point.escrow)).sum::<f64>()],
        };
        self.gaps.extend(gaps.into_iter().map(|gap| gap as f32));
        mark
    }

    /// Adds what is near the `marks` of the lower and the upper barrier on one `date`.
    fn add_near_marks(&mut self, date: usize, marks: [Option<Mark>; 2]) {
        self.near_marks.resize(self.gaps.len(), [0.0; 2]);
        for asset in (0..self.sides.len()).filter(|_| date > 0) {
            let variances = self.option.local_vol(asset).map(|own| own.variances([date - 1, date], 0.5));
            let flat = self.option.dates[date].deviations[asset];
            let deviation = |log: f64| variances.as_ref().map_or(flat, |own| own.at(log).sqrt());
            for (mark, inwards) in marks.into_iter().zip([1.0, -1.0]) {
                let Some(at) = mark.map(|mark| mark.at + asset) else { continue };
                let log = -f64::from(self.gaps[at]);
                let on_mark = deviation(log);
                self.near_marks[at] =
                    [on_mark, deviation(log + inwards * on_mark) - on_mark].map(|own| own as f32);
            }
        }
    }

    fn trigger(&mut self, date: usize, level: f64) -> Trigger {
        match level {
            f64::INFINITY => Trigger::Never,
            f64::NEG_INFINITY => Trigger::Always,
            0.0 if self.sides.iter().all(|&side| side > 0.0) => Trigger::Always,
            _ => Trigger::From(self.mark(date, level)),
        }
    }

    fn add_payments(&mut self) {
        let Watched { observations, payouts, size, discount, .. } = self.option;
        for own in observations {
            let [coupon_from, call_from] =
                [own.coupon_level, own.call_level].map(|level| self.trigger(own.date, level));
            let [discount, coupon, call_pays] =
                [own.discount, own.coupon / size, own.discount * own.call_pays / size]
                    .map(|number| number as f32);
            self.decisions.push(Decision { discount, coupon, coupon_from, call_pays, call_from });
        }
        for payout in payouts {
            // The window of a mean is no mark on one date.
            let ends = if self.option.fixings.is_some() { [f64::INFINITY; 2] } else { payout.window };
            let window = ends.map(|level| self.trigger(self.option.last(), level));
            self.finals.push(Final { payout: payout.in_units(self.unit, size / discount), window });
        }
    }

    /// Where the dates hold all the barrier's own, the barrier is watched on those. Otherwise each step between its
    /// first and its last date is watched throughout.
    fn add_watches(&mut self, is_bridged: bool) {
        let Watched { barrier: Some(barrier), dates, rebate, size, .. } = self.option else { return };
        let places: Option<Vec<usize>> =
            barrier.dates().and_then(|times| times.iter().map(|&time| place_of(dates, time)).collect());
        let ends = barrier
            .dates()
            .map(|times| [times[0], times[times.len() - 1]].map(|time| place_of(dates, time).unwrap_or(0)));
        let ([first, last], spacing) =
            (ends.unwrap_or([0, dates.len() - 1]), barrier.spacing().unwrap_or(0.0));
        for date in (first..=last)
            .filter(|date| places.as_ref().is_none_or(|places| places.binary_search(date).is_ok()))
        {
            let before = &dates[date.saturating_sub(1)];
            let shift =
                |steps: f64| (steps * (spacing / (dates[date].time - before.time).max(1e-30)).sqrt()) as f32;
            let is_end = ends.is_some() && (date == first || date == last);
            let (on_date, within) = match places {
                Some(_) => (Some(0.0), None),
                None if !is_bridged => ((date > 0).then(|| shift(Barrier::SHIFT)), None),
                None => (is_end.then(|| shift(END_SHIFT)), (date > first).then(|| shift(Barrier::SHIFT))),
            };
            let discount = if within.is_some() {
                (before.discount * dates[date].discount).sqrt()
            } else {
                dates[date].discount
            };
            let marks = barrier.levels.map(|level| level.is_finite().then(|| self.mark(date, level)));
            if self.is_extreme && self.spread.is_some() && places.is_none() {
                self.add_near_marks(date, marks);
            }
            self.watches.push(Watch { marks, on_date, within, rebate: (rebate * discount / size) as f32 });
        }
    }
}
