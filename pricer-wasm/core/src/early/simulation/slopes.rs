//! The Greeks under a fixed rule. At the best rule, a small change in it does not move the price, so
//! first derivatives are those of the payoff along each path. Gammas are differences of those deltas.

use super::bounds::BLOCK;
use super::local_slopes::{Stopped, weighted_logs};
use super::paths::Purpose;
use super::rule::Rule;
use super::terms::Terms;
use crate::number::{add_scaled, dot};
use crate::paths::{SCRAMBLINGS, on_every_core, turning};
use crate::problem::{Date, Slopes, Stopping};

/// The paths of each scrambling for the first derivatives, and for the gammas.
const PATHS: [usize; 2] = [2048, 512];

/// For a gamma, an asset moves the level by this many of its standard deviations, and itself by at most
/// this share.
const STEP: f64 = 0.2;

/// Sums over paths.
#[derive(Clone)]
struct Sums {
    /// The derivative in each of the option's [`numbers`].
    by_number: Vec<f64>,
    cash_deltas: Vec<f64>,
    cash_gammas: Vec<f64>,
    /// Under local volatility, each path's stop. The deviations and the correlation then have no derivatives above.
    stops: Vec<Stopped>,
}

/// Each date's discount, forwards, escrows and deviations; and last the correlation of the first two assets.
fn numbers(option: &Stopping) -> Vec<f64> {
    let of_date =
        |date: &Date| [&[date.discount][..], &date.forwards, &date.escrows, &date.deviations].concat();
    option.dates.iter().flat_map(of_date).chain([option.correlation.get(1).copied().unwrap_or(0.0)]).collect()
}

impl Rule {
    pub fn slopes(&self) -> Slopes {
        let (option, n) = (&self.option, self.option.assets());
        let (engine, turning) = (Purpose::Lower.engine(option), turning(&option.correlation));
        let unmoved = numbers(option);
        let [by_number, cash_deltas, cash_gammas] = [unmoved.len(), n, n * n].map(|size| vec![0.0; size]);
        let mut total = Sums { by_number, cash_deltas, cash_gammas, stops: Vec::new() };
        let mut parts = vec![total.clone(); SCRAMBLINGS];
        on_every_core(&mut parts, &|scrambling, sums| {
            let (mut terms, steps) = (self.terms(), self.steps());
            for start in (0..PATHS[0]).step_by(BLOCK) {
                let paths = engine.draw(scrambling, start..start + BLOCK, true);
                for (growths, shocks) in paths.growths().zip(paths.shocks()) {
                    self.add_path(&mut terms, (growths, shocks), &turning, sums);
                    if start < PATHS[1] {
                        self.add_gammas(&mut terms, growths, &steps, &mut sums.cash_gammas);
                    }
                }
            }
        });
        let [share, gamma_share] = PATHS.map(|paths| 1.0 / (SCRAMBLINGS * paths) as f64);
        let mut stops = Vec::new();
        for part in parts {
            stops.push(part.stops);
            add_scaled(&mut total.by_number, share, &part.by_number);
            add_scaled(&mut total.cash_deltas, share, &part.cash_deltas);
            add_scaled(&mut total.cash_gammas, gamma_share, &part.cash_gammas);
        }

        let (Sums { by_number, cash_deltas, cash_gammas, .. }, drawn) = (total, unmoved[unmoved.len() - 1]);
        let along_paths = move |moved: &Stopping| {
            let change = moved.correlation.get(1).map_or(0.0, |entry| entry - drawn);
            let turn =
                Vec::from_iter((0..n * n).map(|at| change * turning[at] + f64::from(at % (n + 1) == 0)));
            if moved.local.is_empty() { 0.0 } else { weighted_logs(moved, &engine, &stops, &turn) }
        };
        let on_unmoved_paths = along_paths(option);
        Slopes {
            cash_deltas,
            cash_gammas: (0..n * n)
                .map(|at| 0.5 * (cash_gammas[at] + cash_gammas[at % n * n + at / n]))
                .collect(),
            times: option.times(),
            change: Box::new(move |moved| {
                let mut steps = numbers(moved);
                add_scaled(&mut steps, -1.0, &unmoved);
                dot(&steps, &by_number) + along_paths(moved) - on_unmoved_paths
            }),
        }
    }

    /// The derivative in each holding of what is paid at a stop that `terms` has looked at.
    fn by_holding(&self, terms: &Terms, date: usize, slopes: &mut [f64]) {
        let Stopping { sign, payoff, powers, dates, .. } = &self.option;
        payoff.write_slopes(&terms.holdings, powers, slopes);
        let scale = if terms.gain > 0.0 { sign * dates[date].discount } else { 0.0 };
        slopes.iter_mut().for_each(|slope| *slope *= scale);
    }

    fn add_path(
        &self,
        terms: &mut Terms,
        (growths, shocks): (&[f32], &[f32]),
        turning: &[f64],
        sums: &mut Sums,
    ) {
        let (dates, n) = (&self.option.dates, self.option.assets());
        let [mut state, mut slopes, mut shock] = [(); 3].map(|()| vec![1.0; n]);
        let stop = self.follow(terms, &mut state, growths, [0, 1], false);
        let is_local = !self.option.local.is_empty();
        if stop.pays == 0.0 {
            return sums.stops.extend(is_local.then(Stopped::default));
        }
        self.by_holding(terms, stop.date, &mut slopes);
        let by_stop = &mut sums.by_number[stop.date * (3 * n + 1)..];
        by_stop[0] += terms.gain;
        for (asset, slope) in slopes.iter_mut().enumerate() {
            by_stop[1 + asset] += *slope * state[asset];
            by_stop[1 + n + asset] += *slope;
            *slope *= state[asset] * dates[stop.date].forwards[asset];
        }
        add_scaled(&mut sums.cash_deltas, 1.0, &slopes);
        if is_local {
            return sums.stops.push((stop.date, slopes));
        }
        for (date, Date { deviations, .. }) in dates.iter().enumerate().take(stop.date + 1).skip(1) {
            shock.iter_mut().zip(&shocks[date * n..]).for_each(|(shock, &kept)| *shock = kept.into());
            for (asset, cash_delta) in slopes.iter().enumerate().filter(|(_, cash_delta)| **cash_delta != 0.0)
            {
                sums.by_number[date * (3 * n + 1) + 1 + 2 * n + asset] +=
                    cash_delta * (shock[asset] - deviations[asset]);
                sums.by_number[dates.len() * (3 * n + 1)] +=
                    cash_delta * deviations[asset] * dot(&shock, &turning[asset * n..]);
            }
        }
    }

    /// How far each asset's `X` is moved for its gammas.
    pub(super) fn steps(&self) -> Vec<f64> {
        let (mut terms, Stopping { payoff, powers, .. }) = (self.terms(), &self.option);
        let mut slopes = vec![1.0; powers.len()];
        terms.look(0, &slopes);
        terms.describe();
        let mut most = STEP;
        match payoff.is_extreme() {
            true => most *= self.ahead[0].dispersion.min(1.0),
            false => payoff.write_slopes(&terms.holdings, powers, &mut slopes),
        }
        let step = |(slope, holding): (&f64, &f64)| {
            (STEP * terms.deviation / (slope * holding).abs()).min(most).max(1e-4)
        };
        slopes.iter().zip(&terms.holdings).map(step).collect()
    }

    fn add_gammas(&self, terms: &mut Terms, growths: &[f32], steps: &[f64], cash_gammas: &mut [f64]) {
        let [mut state, mut slopes] = [(); 2].map(|()| vec![0.0; steps.len()]);
        for (moved, row) in cash_gammas.chunks_exact_mut(steps.len()).enumerate() {
            for step in [-steps[moved], steps[moved]] {
                state.fill(1.0);
                state[moved] += step;
                terms.starts[moved] += step;
                let stop = self.follow(terms, &mut state, growths, [0, 0], false);
                terms.starts[moved] = 1.0;
                self.by_holding(terms, stop.date, &mut slopes);
                state[moved] /= 1.0 + step;
                for (asset, gamma) in row.iter_mut().enumerate() {
                    *gamma += slopes[asset] * state[asset] * self.option.dates[stop.date].forwards[asset]
                        / (2.0 * step);
                }
            }
        }
    }
}
