//! Plain Monte Carlo for barrier options and notes. It is the check on the other methods, so it shares nothing with
//! them: its points are pseudo-random, nothing is smoothed, and no step stands in for the barrier's monitoring.
//!
//! A path is drawn on the contract's dates. A step that may come near the barrier is then halved, again and again, by
//! drawing its middle from the Brownian bridge, until all its monitoring dates have been drawn or it is a moment long.
//! Under local volatility the dates are many, and each step has the volatility of the price at which it starts.

use super::simulation::normals;
use crate::contract::{Barrier, MOMENT};
use crate::market::Profile;
use crate::number::{add_scaled, dot};
use crate::paths::{SCRAMBLINGS, on_every_core};
use crate::problem::{Date, Watched};

/// A step is passed over if the chance that an asset strays far enough in it is below `exp(-2 × this)`.
const UNLIKELY: f64 = 7.0;

/// Under continuous monitoring, a step is halved until it is this share of the maturity.
const SHORTEST: f64 = 1e-10;

/// The sums of one run of paths: each market's payments, and the first market's outcomes.
#[derive(Clone, Default)]
pub struct PlainRun {
    /// The paths that have been drawn.
    pub paths: usize,
    /// For each market, today's value of what the paths pay.
    pub values: Vec<f64>,
    /// The squares of what each path pays in the first market.
    pub squares: f64,
    /// For each observation, the paths that were called and those that got a coupon; and then those that made a loss.
    pub outcomes: Vec<f64>,
}

/// Takes each of the independent `runs` on to so many `paths`. Every one of the `options` gets the same random numbers.
pub fn extend_plain_paths(options: &[Watched], runs: &mut [PlainRun; SCRAMBLINGS], paths: usize) {
    let variances = |option: &Watched| {
        let step = |date| {
            Vec::from_iter(
                option.local.iter().map(|own| Some(own.as_ref()?.variances([date - 1, date], 0.5))),
            )
        };
        Vec::from_iter((1..option.dates.len()).map(step))
    };
    let first_variances = variances(&options[0]);
    on_every_core(runs, &|place, run| {
        run.values.resize(options.len(), 0.0);
        run.outcomes.resize(2 * options[0].observations.len() + 1, 0.0);
        for (market, option) in options.iter().enumerate() {
            let moved = (option.local != options[0].local).then(|| variances(option));
            let path = Path::new(option, moved.as_ref().unwrap_or(&first_variances));
            let (mut path, mut unwanted) = (path, run.outcomes.clone());
            let outcomes = if market == 0 { &mut run.outcomes } else { &mut unwanted };
            for index in run.paths..paths {
                let paid = path.pays(&mut normals(1 + (index * SCRAMBLINGS + place) as u64), outcomes);
                run.values[market] += paid;
                run.squares += if market == 0 { paid * paid } else { 0.0 };
            }
        }
        run.paths = paths;
    });
}

type Normals<'a> = &'a mut dyn Iterator<Item = f64>;

struct Path<'a> {
    option: &'a Watched,
    /// The correlation matrix's Cholesky factor, row after row.
    factor: Vec<f64>,
    /// On each date, the logarithm of the size of each risky holding's mean.
    log_forwards: Vec<Vec<f64>>,
    /// On each date, the logarithm of the size of each risky holding. Moments within a step come after the dates.
    logs: Vec<Vec<f64>>,
    /// For each step, the variance of each asset that has a local volatility.
    variances: &'a [Vec<Option<Profile>>],
    /// On each date, each asset's standard deviation since the date before.
    deviations: Vec<Vec<f64>>,
    scratch: Vec<f64>,
}

impl<'a> Path<'a> {
    fn new(option: &'a Watched, variances: &'a [Vec<Option<Profile>>]) -> Self {
        let (n, mut factor) = (option.assets(), vec![0.0; option.correlation.len()]);
        for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let left = option.correlation[i * n + j] - dot(&factor[i * n..][..=j], &factor[j * n..]);
            let pivot = if i == j { left.max(0.0).sqrt() } else { factor[j * n + j] };
            factor[i * n + j] = if pivot > 1e-6 { left / pivot } else { 0.0 };
        }
        let logs_of =
            |date: &Date| date.forwards.iter().map(|forward| forward.abs().max(1e-300).ln()).collect();
        let log_forwards: Vec<Vec<f64>> = option.dates.iter().map(logs_of).collect();
        let logs = vec![log_forwards[0].clone(); option.dates.len() + 64];
        let deviations = option.dates.iter().map(|date| date.deviations.clone()).collect();
        Self { option, factor, log_forwards, logs, variances, deviations, scratch: vec![0.0; n] }
    }

    /// Draws a path, adds its `outcomes`, and returns today's value of what it pays.
    fn pays(&mut self, normals: Normals, outcomes: &mut [f64]) -> f64 {
        let (option, last) = (self.option, self.option.last());
        let (mut drawn, mut paid, mut owed) = (0, option.certain, 0.0);
        for (observed, outcomes) in option.observations.iter().zip(outcomes.chunks_exact_mut(2)) {
            (drawn + 1..=observed.date).for_each(|date| self.step_to(date, normals));
            drawn = observed.date;
            let level = self.level_on(drawn);
            owed = observed.coupon + if option.memory { owed } else { 0.0 };
            if level >= observed.coupon_level {
                (paid, owed, outcomes[1]) = (paid + observed.discount * owed, 0.0, outcomes[1] + 1.0);
            }
            if level >= observed.call_level {
                outcomes[0] += 1.0;
                return paid + observed.discount * observed.call_pays;
            }
        }
        (drawn + 1..=last).for_each(|date| self.step_to(date, normals));
        let level = match &option.fixings {
            Some(fixings) => {
                fixings.known
                    + fixings.dates.iter().map(|&(date, share)| share * self.level_on(date)).sum::<f64>()
            }
            None => self.level_on(last),
        };
        let repaid = option.payouts.map(|payout| payout.at(level));
        let matters = repaid[0] != repaid[1] || option.rebate != 0.0;
        let touch = option
            .barrier
            .as_ref()
            .filter(|_| matters)
            .and_then(|barrier| self.first_touch(barrier, normals));
        let repaid = repaid[usize::from(touch.is_some())];
        outcomes[outcomes.len() - 1] += f64::from(repaid < option.size * (1.0 - 1e-12));
        paid + option.discount * repaid + option.rebate * touch.unwrap_or(0.0)
    }

    fn step_to(&mut self, date: usize, normals: Normals) {
        self.draw_shocks(normals);
        for (asset, deviation) in self.deviations[date].iter_mut().enumerate() {
            let mut drift = self.log_forwards[date][asset] - self.log_forwards[date - 1][asset];
            if let (Some(Some(variances)), Some(local)) =
                (self.variances[date - 1].get(asset), self.option.local_vol(asset))
            {
                *deviation =
                    variances.at(self.logs[date - 1][asset] - self.log_forwards[date - 1][asset]).sqrt();
                let [mean_shock, certain] = local.drifts([date - 1, date]);
                drift += mean_shock * *deviation + certain;
            }
            let deviation = *deviation;
            drift -= 0.5 * deviation * deviation;
            self.logs[date][asset] = self.logs[date - 1][asset] + drift + deviation * self.scratch[asset];
        }
    }

    /// Writes correlated standard normals to `scratch`.
    fn draw_shocks(&mut self, normals: Normals) {
        let n = self.scratch.len();
        self.scratch.fill_with(|| normals.next().unwrap_or(0.0));
        for asset in (0..n).rev() {
            self.scratch[asset] = dot(&self.factor[asset * n..][..=asset], &self.scratch);
        }
    }

    fn level_on(&mut self, date: usize) -> f64 {
        self.scratch.copy_from_slice(&self.logs[date]);
        self.level(date, 1.0)
    }

    /// The level at the logarithms in `scratch`, a `share` of the way through the step that leads to `date`.
    fn level(&mut self, date: usize, share: f64) -> f64 {
        let (before, own) = (&self.option.dates[date.saturating_sub(1)], &self.option.dates[date]);
        self.scratch
            .iter_mut()
            .zip(&own.forwards)
            .for_each(|(log, forward)| *log = log.exp().copysign(*forward));
        add_scaled(&mut self.scratch, 1.0 - share, &before.escrows);
        add_scaled(&mut self.scratch, share, &own.escrows);
        self.option.payoff.level(&self.scratch, &self.option.powers)
    }

    /// The discount factor at the first touch, if there is one.
    fn first_touch(&mut self, barrier: &Barrier, normals: Normals) -> Option<f64> {
        let dates = &self.option.dates;
        let watched = |date: usize| {
            let times = barrier.dates()?;
            let [from, to] =
                [date - 1, date].map(|at| times.partition_point(|&time| time <= dates[at].time + MOMENT));
            Some(&times[from..to])
        };
        let on_date = |path: &mut Self, date: usize| {
            let is_watched = watched(date)
                .is_none_or(|times| times.last().is_some_and(|&time| time >= dates[date].time - MOMENT));
            (is_watched && barrier.is_touched_by(path.level_on(date))).then_some(1.0)
        };
        // Only a rebate needs the time of the first touch. Otherwise any touch on a date spares all the halving.
        if self.option.rebate == 0.0 && (1..dates.len()).any(|date| on_date(self, date).is_some()) {
            return Some(0.0);
        }
        (1..dates.len()).find_map(|date| {
            let inner = watched(date)
                .map(|times| &times[..times.partition_point(|&time| time < dates[date].time - MOMENT)]);
            let span = Span { date, ends: [(date - 1, 0.0), (date, 1.0)], times: inner, free: dates.len() };
            let share = self.touch_within(barrier, span, normals).or_else(|| on_date(self, date))?;
            Some(dates[date - 1].discount.powf(1.0 - share) * dates[date].discount.powf(share))
        })
    }

    /// The share of its step at which a `span` first touches the barrier, strictly between the span's ends.
    fn touch_within(&mut self, barrier: &Barrier, span: Span, normals: Normals) -> Option<f64> {
        let Span { date, ends: [start, end], times, free } = span;
        let (before, own) = (&self.option.dates[date - 1], &self.option.dates[date]);
        let (years, length) = (own.time - before.time, end.1 - start.1);
        let is_done = times.map_or(
            length * years < SHORTEST * self.option.dates[self.option.last()].time,
            <[f64]>::is_empty,
        );
        if is_done || !self.may_touch(barrier, span) {
            return None;
        }
        let halves = times.map(|times| times.split_at(times.len() / 2));
        let share = halves.map_or(start.1 + 0.5 * length, |(_, later)| (later[0] - before.time) / years);
        let towards_end = (share - start.1) / length;
        self.draw_shocks(normals);
        for (asset, deviation) in self.deviations[date].iter().enumerate() {
            let mean = self.logs[start.0][asset]
                + towards_end * (self.logs[end.0][asset] - self.logs[start.0][asset]);
            self.logs[free][asset] =
                mean + deviation * (towards_end * (end.1 - share)).sqrt() * self.scratch[asset];
        }
        self.scratch.copy_from_slice(&self.logs[free]);
        let touch = barrier.is_touched_by(self.level(date, share)).then_some(share);
        if touch.is_some() && self.option.rebate == 0.0 {
            return touch;
        }
        let earlier =
            Span { ends: [start, (free, share)], times: halves.map(|own| own.0), free: free + 1, date };
        let later = Span { ends: [(free, share), end], times: halves.map(|own| &own.1[1..]), ..earlier };
        self.touch_within(barrier, earlier, normals)
            .or(touch)
            .or_else(|| self.touch_within(barrier, later, normals))
    }

    /// Whether the level reaches the barrier if every holding strays towards it as far as is at all likely.
    fn may_touch(&mut self, barrier: &Barrier, Span { date, ends: [start, end], .. }: Span) -> bool {
        let own = &self.option.dates[date];
        [-1.0, 1.0].into_iter().zip(barrier.levels).filter(|(_, edge)| edge.is_finite()).any(|(way, edge)| {
            for (asset, deviation) in self.deviations[date].iter().enumerate() {
                let (first, last) = (self.logs[start.0][asset], self.logs[end.0][asset]);
                let reach = (0.25 * (first - last).powi(2)
                    + UNLIKELY * deviation * deviation * (end.1 - start.1))
                    .sqrt();
                self.scratch[asset] = 0.5 * (first + last) + way * reach.copysign(own.forwards[asset]);
            }
            way * (self.level(date, 0.5 * (start.1 + end.1)) - edge) >= 0.0
        })
    }
}

/// A part of the step that leads to `date`.
#[derive(Clone, Copy)]
struct Span<'a> {
    date: usize,
    /// For each end, its place in [`Path::logs`] and its share of the step.
    ends: [(usize, f64); 2],
    /// The barrier's dates strictly within the span. `None` stands for every time.
    times: Option<&'a [f64]>,
    /// The first place in [`Path::logs`] that is not in use.
    free: usize,
}
