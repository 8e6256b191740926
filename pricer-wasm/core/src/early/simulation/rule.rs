//! An exercise rule, fitted by regression from the last date back (Longstaff and Schwartz 2001).

use super::paths::Purpose;
use super::terms::{Ahead, Terms};
use crate::number::{add_scaled, dot, solve_symmetric};
use crate::paths::{Paths, SCRAMBLINGS, on_every_core};
use crate::problem::Stopping;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

/// A fit with fewer paths than this for each term is not trusted. The next date's is used instead.
const PATHS_PER_TERM: f64 = 5.0;

pub struct Rule {
    pub option: Stopping,
    pub ahead: Vec<Ahead>,
    /// On each date but the last, out of the money and in it: what waiting adds to the payoff, as a
    /// coefficient for each term.
    coefficients: Vec<[Vec<f64>; 2]>,
}

/// Where a path is stopped.
pub struct Stop {
    pub date: usize,
    /// What exercise pays, in today's money.
    pub pays: f64,
    /// The payment less the hedges' gains, which has the same mean.
    pub hedged: f64,
}

/// One scrambling's paths, on their way back from maturity.
#[derive(Default)]
struct Part {
    paths: Paths,
    /// Each asset's price over its forward, path after path.
    states: Vec<f64>,
    /// Under local volatility, the growths that the paths have in place of the flat ones.
    moves: Vec<f32>,
    /// What each path gets from the next date on, hedged.
    values: Vec<f64>,
    equations: [Equations; 2],
}

impl Rule {
    /// Fits a rule for `option` on `count` paths of each scrambling.
    pub fn fit(option: Stopping, count: usize) -> Self {
        let (n, last, ahead) = (option.assets(), option.dates.len() - 1, Ahead::of(&option));
        let (engine, is_local) = (Purpose::Fit.engine(&option), !option.local.is_empty());
        let mut rule = Self { option, ahead, coefficients: vec![[vec![], vec![]]; last + 1] };
        let empty = || Part { states: vec![1.0; count * n], values: vec![0.0; count], ..Part::default() };
        let mut parts: Vec<Part> = (0..SCRAMBLINGS).map(|_| empty()).collect();
        // The paths' starts follow the correlations. A little noise of each asset's own keeps the terms apart where those are
        // singular, and makes the rule hold as far from today's spots as the gammas look.
        let (steps, mut random) = (rule.steps(), Pcg64Mcg::new(1));
        for part in &mut parts {
            for (state, step) in part.states.iter_mut().zip(steps.iter().cycle()) {
                *state += step * (2.0 * random.random::<f64>() - 1.0);
            }
        }
        // Each pass settles one date by its fit, and then gathers the equations of the date before.
        for date in (0..=last).rev() {
            on_every_core(&mut parts, &|scrambling, part| {
                if date == last {
                    part.paths = engine.draw(scrambling, 0..count, false);
                }
                let (mut terms, mut equations) = (rule.terms(), <[Equations; 2]>::default());
                let paths = part.paths.growths().zip(part.states.chunks_exact_mut(n)).zip(&mut part.values);
                for (path, ((growths, state), value)) in paths.filter(|_| date > 0).enumerate() {
                    for at in 0..if date == last { growths.len() } else { 0 } {
                        let growth = terms.growth(at / n, at % n, state[at % n], growths);
                        state[at % n] *= growth;
                        part.moves.extend(is_local.then_some(growth as f32));
                    }
                    let moves = if is_local { &part.moves[path * growths.len()..] } else { growths };
                    let pays = terms.look(date, state).max(0.0);
                    *value = match rule.stops(&mut terms, date, pays) {
                        true => pays,
                        false => *value - rule.hedge(&mut terms, date, pays, growths),
                    };
                    state.iter_mut().zip(&moves[date * n..]).for_each(|(x, &growth)| *x /= f64::from(growth));
                    let pays = terms.look(date - 1, state).max(0.0);
                    terms.describe();
                    terms.add_hedges(&growths[date * n..]);
                    equations[usize::from(pays > 0.0)].add(&terms.values, *value - pays);
                }
                part.equations = equations;
            });
            for side in (0..2).filter(|_| date > 0) {
                let solved = Equations::solve(parts.iter().map(|part| &part.equations[side]));
                rule.coefficients[date - 1][side] =
                    solved.unwrap_or_else(|| rule.coefficients[date][side].clone());
            }
        }
        rule
    }

    pub fn terms(&self) -> Terms<'_> {
        Terms::new(&self.option, &self.ahead)
    }

    /// Whether the rule exercises in the state that `terms` has just looked at, where exercise `pays` so much.
    /// Before maturity, the state is left described.
    pub fn stops(&self, terms: &mut Terms, date: usize, pays: f64) -> bool {
        if date == self.ahead.len() {
            return true;
        }
        terms.describe();
        let fit = &self.coefficients[date][1];
        pays > 0.0
            && self.option.dates[date].may_exercise
            && !fit.is_empty()
            && dot(&terms.values, fit) <= 0.0
    }

    /// What the hedges of a described state gain over the step after `date`, on the path that has these `growths`.
    fn hedge(&self, terms: &mut Terms, date: usize, pays: f64, growths: &[f32]) -> f64 {
        let (first, fit) = (terms.values.len(), &self.coefficients[date][usize::from(pays > 0.0)]);
        terms.add_hedges(&growths[(date + 1) * self.option.assets()..]);
        if fit.is_empty() { 0.0 } else { dot(&terms.values[first..], &fit[first..]) }
    }

    /// Follows a path from `state` on the date `from`, and stops it no sooner than on `earliest`. `state`
    /// and `terms` are left as they are there.
    pub fn follow(
        &self,
        terms: &mut Terms,
        state: &mut [f64],
        growths: &[f32],
        [from, earliest]: [usize; 2],
        hedged: bool,
    ) -> Stop {
        let (mut date, mut gains) = (from, 0.0);
        loop {
            let pays = terms.look(date, state).max(0.0);
            // Nothing but the hedges needs the terms of a state that is out of the money.
            if (hedged || pays > 0.0 || date == self.ahead.len())
                && self.stops(terms, date, pays)
                && date >= earliest
            {
                return Stop { date, pays, hedged: pays - gains };
            }
            if hedged {
                gains += self.hedge(terms, date, pays, growths);
            }
            date += 1;
            terms.advance(date, state, growths);
        }
    }
}

/// The normal equations of a least-squares fit.
#[derive(Default)]
struct Equations {
    count: f64,
    /// The lower triangle of the terms' products, row after row; then a row of their products with the target.
    sums: Vec<f64>,
}

impl Equations {
    fn add(&mut self, terms: &[f64], target: f64) {
        let size = terms.len();
        self.sums.resize(size * (size + 1), 0.0);
        self.count += 1.0;
        for (at, (row, &factor)) in
            self.sums.chunks_exact_mut(size).zip(terms.iter().chain([&target])).enumerate()
        {
            if factor != 0.0 {
                add_scaled(&mut row[..size.min(at + 1)], factor, terms);
            }
        }
    }

    /// A term that the earlier ones explain gets no coefficient.
    fn solve<'a>(parts: impl Iterator<Item = &'a Self>) -> Option<Vec<f64>> {
        let (mut count, mut sums) = (0.0, Vec::new());
        for part in parts.filter(|part| part.count > 0.0) {
            sums.resize(part.sums.len(), 0.0);
            add_scaled(&mut sums, 1.0, &part.sums);
            count += part.count;
        }
        (count > PATHS_PER_TERM * sums.len().isqrt() as f64).then(|| solve_symmetric(sums, 1e-9))
    }
}
