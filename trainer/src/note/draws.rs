//! Random moments and markets in a note's life, as the network's states.

use super::Note;
use crate::draws::{Random, normal};
use anyhow::{Result, ensure};
use pricer_core::contract::Payoff;
use pricer_core::market::positive_definite;
use pricer_core::model::note::{LEAST_EIGENVALUE, MAX_ASSETS, Offsets, PerAsset, State, lower_root};
use pricer_core::number::dot;
use rand::RngExt;
use rand::seq::IndexedRandom;

/// Training goes this factor beyond each range, so that the network is as good at the range's ends.
pub const MARGIN: f64 = 1.05;

/// The share of the training states that are moved next to one of the note's levels.
const NEAR_LEVELS: f64 = 0.35;

/// Which states are drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spread {
    /// Any moment alike and any market in range alike, with the spots that this market gives by then.
    Likely,
    /// All that the network may be asked, with more states just before a date and next to a level.
    Covered,
    /// The covered states, and some a little beyond every range.
    Trained,
}

/// A state, with what a trade needs beyond it.
#[derive(Clone, Copy, Debug)]
pub struct Drawn {
    pub state: State,
    /// What is added to the rate.
    pub(super) rate: f64,
    /// What is added to each asset's yield.
    pub(super) yields: PerAsset<f64>,
    /// The share of the past coupons that is owed.
    pub(super) missed: f64,
    pub(super) is_touched: bool,
}

fn between(random: &mut Random, low: f64, high: f64) -> f64 {
    low + (high - low) * random.random::<f64>()
}

fn normals(random: &mut Random, count: usize) -> PerAsset<f64> {
    std::array::from_fn(|at| if at < count { normal(random) } else { 0.0 })
}

impl Note {
    /// The correlation of two assets in a market with these `offsets`.
    fn correlation(&self, offsets: &Offsets, i: usize, j: usize) -> f64 {
        self.layout.model.outline.correlation[i * self.trade.assets() + j] + offsets.correlation[i][j]
    }

    /// The correlations in a market with these `offsets`, row after row.
    pub(super) fn matrix(&self, offsets: &Offsets) -> Vec<f64> {
        let n = self.trade.assets();
        (0..n * n).map(|at| self.correlation(offsets, at / n, at % n)).collect()
    }

    fn is_regular(&self, offsets: &Offsets) -> bool {
        positive_definite(&mut self.matrix(offsets), self.trade.assets(), -LEAST_EIGENVALUE) != 0
    }

    /// Refuses a note whose own correlations no network takes.
    pub(super) fn check_correlation(&self) -> Result<()> {
        ensure!(
            self.is_regular(&Offsets::default()),
            "some assets move almost as one, and no network is trained for that; merge them, or price the note by paths"
        );
        Ok(())
    }

    /// The lower Cholesky factor of the correlations.
    pub fn correlation_root(&self, offsets: &Offsets) -> PerAsset<PerAsset<f64>> {
        lower_root(self.trade.assets(), &|i, j| self.correlation(offsets, i, j))
    }

    /// A state at any moment of the note's life.
    pub fn draw(&self, random: &mut Random, spread: Spread) -> Drawn {
        let (periods, time) = (&self.layout.periods, between(random, 0.0, self.layout.model.terms.maturity));
        let period = periods.partition_point(|period| period.end <= time);
        if spread == Spread::Likely {
            return self.draw_at(random, spread, period, periods[period].end - time);
        }
        let period = if random.random() { period } else { random.random_range(0..periods.len()) };
        let share = between(random, 0.008, 1.0).powf(1.5);
        self.draw_at(random, spread, period, (share * periods[period].length).max(1e-5))
    }

    /// A state this many years, the `wait`, before the end of a `period`.
    pub fn draw_at(&self, random: &mut Random, spread: Spread, period: usize, wait: f64) -> Drawn {
        let (layout, n, zeros) = (&self.layout, self.trade.assets(), [0.0; MAX_ASSETS]);
        let (outline, elapsed) = (&layout.model.outline, layout.periods[period].end - wait);
        let mut drawn = self.draw_market(random, if spread == Spread::Trained { MARGIN } else { 1.0 });
        let state = &mut drawn.state;
        (state.period, state.wait) = (period, wait);

        // A pricer is told of quotes that have aged only on a simulated path, and only for surfaces.
        let may_age = match spread {
            Spread::Likely => false,
            Spread::Covered => random.random_bool(0.25) && self.has_only_surfaces(),
            Spread::Trained => outline.has_age(),
        };
        if may_age {
            state.age = elapsed.max(0.0) * between(random, 0.0, 1.1).min(1.0).powi(2);
            state.moneyness = self.walk(random, &state.offsets, state.age);
        }
        let quoted = elapsed - state.age;
        state.logs = if spread == Spread::Likely {
            let (root, normals, years) =
                (self.correlation_root(&state.offsets), normals(random, n), layout.spots.years(quoted));
            let moved = |i: usize| {
                (outline.assets[i].vol + state.offsets.vols[i]) * years.sqrt() * dot(&root[i], &normals)
            };
            let middle = layout.spots.at(&zeros, quoted);
            std::array::from_fn(|i| if i < n { middle[i] + moved(i) } else { 0.0 })
        } else {
            let scale = between(random, 0.45, 1.2);
            layout.spots.at(&normals(random, n).map(|own| scale * own), quoted)
        };
        (0..n).for_each(|i| state.logs[i] += state.moneyness[i]);
        if spread != Spread::Likely && random.random_bool(NEAR_LEVELS) {
            let near =
                self.near_a_level(random, state).filter(|logs| layout.spots.distance(logs, elapsed) < MARGIN);
            state.logs = near.unwrap_or(state.logs);
        }
        drawn
    }

    /// Whether some asset has a surface, and nothing else in the market is a curve.
    fn has_only_surfaces(&self) -> bool {
        let outline = &self.layout.model.outline;
        let is_curve = |own: &pricer_core::model::note::Asset| own.vols.count() > 1 && !own.has_surface();
        self.trade.market.has_surface() && !outline.has_carry_curves() && !outline.assets.iter().any(is_curve)
    }

    /// A market within `margin` times each range, with the note's past.
    fn draw_market(&self, random: &mut Random, margin: f64) -> Drawn {
        let (outline, n, zeros) = (&self.layout.model.outline, self.trade.assets(), [0.0; MAX_ASSETS]);
        let mut around = |range: f64| margin * between(random, -range, range);
        let (ranges, mut yields, is_note) =
            (outline.ranges, zeros, self.trade.contract.product.note().is_some());
        let rate = around(ranges.rate);
        let mut offsets =
            Offsets { discount: rate + f64::from(is_note) * around(ranges.funding), ..Offsets::default() };
        for (i, asset) in outline.assets.iter().enumerate() {
            let [low, high] = outline.vol_range(i);
            offsets.vols[i] = margin * 0.5 * (low + high) + around(0.5 * (high - low));
            if !asset.is_future {
                yields[i] = around(ranges.yields);
                offsets.carries[i] =
                    if asset.follows_rate() { rate } else { around(ranges.rate) } - yields[i];
            }
        }
        // The correlations move together, apart, or in between. Each failure to be a valid matrix narrows the move.
        for narrowing in (0..=40).rev().map(|tries| f64::from(tries).min(30.0) / 30.0) {
            let apart = [0.0, 0.0, 0.3, 1.0][random.random_range(0..4)];
            let common = between(random, -1.0, 1.0);
            for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
                let share = (1.0 - apart) * common + apart * between(random, -1.0, 1.0);
                let offset = narrowing * margin * ranges.correlation * share;
                (offsets.correlation[i][j], offsets.correlation[j][i]) = (offset, offset);
            }
            if self.is_regular(&offsets) {
                break;
            }
        }
        let state = State { period: 0, wait: 0.0, age: 0.0, logs: zeros, moneyness: zeros, offsets };
        let missed = between(random, -1.0, 1.0).max(0.0);
        Drawn { state, rate, yields, missed, is_touched: self.layout.has_touches && random.random_bool(0.3) }
    }

    /// Each asset's moneyness after `age` years, by a few of Euler's steps that are a little too wide.
    fn walk(&self, random: &mut Random, offsets: &Offsets, age: f64) -> PerAsset<f64> {
        let (root, n, step) = (self.correlation_root(offsets), self.trade.assets(), age / 3.0);
        let (mut moneyness, scale) = ([0.0; MAX_ASSETS], between(random, 0.9, 1.25));
        for middle in [0.5, 1.5, 2.5] {
            let normals = normals(random, n);
            for i in 0..n {
                let deviation =
                    self.vol(i, middle * step, moneyness[i], offsets.vols[i]).min(1.0) * step.sqrt();
                moneyness[i] += deviation * (scale * dot(&root[i], &normals) - 0.5 * deviation);
            }
        }
        moneyness
    }

    /// The logarithms of a `state`, moved so that the basket is near one of the levels that the note reads next.
    fn near_a_level(&self, random: &mut Random, state: &State) -> Option<PerAsset<f64>> {
        let (terms, period) = (&self.layout.model.terms, &self.layout.periods[state.period]);
        let (n, life) = (terms.weights.len(), state.wait + terms.maturity - period.end);
        let soon = state.wait.max(0.1 * period.length * f64::from(state.wait < 1e-6));
        let mut levels = vec![(period.call_level, soon), (period.coupon_level, soon)];
        levels.extend(self.layout.payouts.knots.iter().map(|knot| (knot.level, life)));
        if let Some(barrier) = terms.barrier.as_ref().filter(|_| self.layout.has_touches) {
            let years = if self.layout.spacing.is_some() { life * random.random::<f64>() } else { soon };
            levels.extend(barrier.levels.map(|level| (level, years)));
        }
        levels.retain(|&(level, _)| level.is_finite() && level != 0.0);
        let (&(level, years), mut logs) = (levels.choose(random)?, state.logs);
        let deviation =
            |i: usize| 1.3 * (self.layout.model.outline.assets[i].vol + state.offsets.vols[i]) * years.sqrt();
        let holdings = Vec::from_iter(logs[..n].iter().map(|log| log.exp()));
        // Every long holding moves by one factor.
        let shift = match terms.payoff {
            Payoff::Arithmetic => {
                let side = |sign: f64| {
                    (0..n).filter(|&i| terms.weights[i] * sign > 0.0).map(|i| holdings[i]).sum::<f64>()
                };
                ((level + side(-1.0)) / side(1.0)).ln()
            }
            payoff => {
                let power = if payoff.is_extreme() {
                    1.0
                } else {
                    terms.weights.iter().map(|own| own.max(0.0)).sum()
                };
                (level / payoff.level(&holdings, &terms.weights)).ln() / power
            }
        };
        let shift = shift + deviation(random.random_range(0..n)) * normal(random);
        (0..n).filter(|&i| terms.weights[i] > 0.0).for_each(|i| logs[i] += shift);
        // Two assets that are near the level at once make a corner in the value.
        for i in (0..n).filter(|_| terms.payoff.is_extreme()) {
            if random.random_bool(0.15) {
                logs[i] = level.ln() + deviation(i) * normal(random);
            }
        }
        logs.iter().all(|log| log.is_finite()).then_some(logs)
    }
}
