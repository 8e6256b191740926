//! The smoothest density whose prices lie in some bands, by Gauss-Newton steps.
//!
//! The cost is that of each band, plus the density's roughness. The roughness is the integral of the squared third
//! derivative of the log density (Silverman 1982), with a pull towards the curvature of a normal density that is weak
//! among the quotes and grows beyond them. A flat smile has no roughness, so its fit is the lognormal law.

use super::band::Band;
use super::density::{Density, Points, out_of_the_money, points};
use super::quotes::Guide;
use super::sweep::{self, Cell, Squares, State};

/// The weight of the roughness, with `k` counted in the guide's lengths.
const ROUGHNESS: f64 = 0.01;

/// The weight of the pull on the curvature; and what it gains by the squared number of lengths beyond the quotes.
const PULL: [f64; 2] = [0.002, 0.1];

/// The weight of the guide's density in the first guess.
const GUESS: f64 = 3.0;

/// The weight that holds the total chance and the mean at 1.
const EXACT: f64 = 1e26;

/// The most that one step changes the log density, where that is above the second number.
const LONGEST_STEP: (f64, f64) = (2.5, -20.0);

/// The first slack of the bands: see [`Band::pull`]. The slack falls as the steps become short.
const FIRST_SLACK: f64 = 0.1;

/// The weight on a step's own size after a step that was too long (Levenberg 1944).
const FIRST_DAMPING: f64 = 0.1;

/// The steps end once one of them would move less chance than this, or after so many.
const SETTLED: f64 = 1e-6;
const MOST_STEPS: usize = 200;

/// The chance that a step moves: less than the first number at rest, more than the second where the step is too long,
/// and more than the third where the fit is lost.
const MOVES: [f64; 3] = [1e-3, 0.1, 5.0];

/// The most bounds that one step takes hold of or lets go.
const MOST_CHANGES: usize = 8;

/// What a fit keeps for each knot.
struct Knot {
    strike: f64,
    /// See [`Guide::length`].
    length: f64,
    /// The knot's part of the range of `k`, in lengths.
    width: f64,
    /// The weight of the pull on the curvature.
    pull: f64,
}

/// A fit under way.
pub struct Newton {
    pub density: Density,
    knots: Vec<Knot>,
    cells: Vec<Cell>,
    points: Vec<Points>,
    slack: f64,
    least_slack: f64,
}

impl Newton {
    /// The first guess, with knots at these `places`. The slack will fall to `least_slack`.
    pub fn new(places: Vec<f64>, guide: &Guide, least_slack: f64) -> Self {
        let (mut knots, mut cells, mut all_points) = (Vec::new(), Vec::new(), Vec::new());
        for (at, &k) in places.iter().enumerate() {
            let (before, after) = (places[at.saturating_sub(1)], *places.get(at + 1).unwrap_or(&k));
            let length = guide.length(k);
            let (width, beyond) = (0.5 * (after - before) / length, (k - guide.within(k)).abs() / length);
            knots.push(Knot {
                strike: k.exp(),
                length,
                width,
                pull: width * (PULL[0] + PULL[1] * beyond * beyond),
            });
            if after > k {
                // Among the quotes the density may bend over one deviation, however long the guide's length is.
                let (middle, deviation) = (0.5 * (k + after), guide.deviation(0.5 * (k + after)));
                let beyond = ((middle - guide.within(middle)).abs() / length).min(1.0);
                let weight = ROUGHNESS * (deviation + beyond * (length - deviation)).powi(5) / (after - k);
                cells.push(Cell { width: after - k, moments: [[0.0; 4]; 2], bend: [0.0, weight] });
                all_points.push(points(k, after));
            }
        }
        let guess = sweep::solve(&cells, &mut |at, squares| {
            squares.add([0.0, 0.0, 1.0, 0.0, 0.0, guide.log_density(places[at])], GUESS * knots[at].width);
        });
        let density = Density { spline: vec![[0.0; 3]; places.len()], knots: places, ..Density::default() };
        let mut fit = Self { density, knots, cells, points: all_points, slack: FIRST_SLACK, least_slack };
        fit.take(&guess, 1.0);
        fit
    }

    /// The present price at a `knot`.
    pub fn price(&self, knot: usize) -> f64 {
        let strike = self.knots[knot].strike;
        out_of_the_money(self.density.tails[knot][usize::from(strike > 1.0)], strike)
    }

    /// Takes steps until the cost is least. Returns whether the steps came to rest.
    pub fn settle(&mut self, bands: &mut [Band]) -> bool {
        let (mut share, mut damping, mut last) = (1.0, 0.0, vec![0.0; self.knots.len()]);
        let (mut safe, mut least_fall, mut is_at_rest) = (FIRST_SLACK, 0.0, false);
        for _ in 0..MOST_STEPS {
            let step = self.step_within_bounds(bands, damping);
            let (mut longest, mut moved, mut along, mut before) = (1f64, 0.0, 0.0, f64::MIN_POSITIVE);
            for (knot, (&[_, _, change, ..], last)) in step.iter().zip(&mut last).enumerate() {
                let room = LONGEST_STEP.1 - self.density.spline[knot][0] - self.density.knots[knot].max(0.0);
                if change > room || room < 0.0 {
                    longest = longest.max(change.abs() / (LONGEST_STEP.0 + room.max(0.0)));
                }
                let [chance, forward] = self.cells[knot.min(self.cells.len() - 1)].moments;
                let mass = chance[0] + forward[0];
                moved += mass * change.abs();
                (along, before, *last) =
                    (along + mass * change * *last, before + mass * *last * *last, change);
            }
            // The slack has fallen too far at once, so it goes half of the way back, and falls more slowly from there.
            if (longest > 1.0 || moved > MOVES[1]) && self.slack < 0.5 * safe {
                self.slack = (self.slack.max(0.01 * safe) * safe).sqrt();
                least_fall = self.slack / safe;
                continue;
            }
            // A step that undoes the one before it shows that the steps overshoot, so they are shortened.
            share = (share / (1.0 - along / before).clamp(0.5, 4.0)).min(1.0 / longest);
            let lacking = self.lacking();
            for band in bands.iter_mut() {
                let change = self.price_change(band.knot, &step[band.knot], lacking);
                band.follow(self.price(band.knot), change, share, self.slack);
            }
            self.take(&step, share);
            let is_firm = self.slack == self.least_slack;
            is_at_rest = moved < MOVES[0];
            if moved.is_nan() || moved < SETTLED && is_firm || moved > MOVES[2] && self.slack < FIRST_SLACK {
                break;
            }
            if longest > 1.0 {
                damping = FIRST_DAMPING.max(4.0 * damping);
            } else {
                let slack = self.slack * (0.1 * moved.min(0.1)).sqrt().max(least_fall);
                (safe, least_fall) = (self.slack, 0.8 * least_fall);
                (damping, self.slack) =
                    (0.1 * damping, self.least_slack.max(if slack < 1e-6 { 0.0 } else { slack }));
            }
        }
        is_at_rest
    }

    /// The next step. While a step has a bound at fault, the worst one is held or let go, and the step is found again.
    fn step_within_bounds(&self, bands: &mut [Band], damping: f64) -> Vec<State> {
        for _ in 0..MOST_CHANGES {
            let (step, lacking, mut worst) = (self.step(bands, damping), self.lacking(), (0.0, None));
            for band in bands.iter_mut() {
                let change = self.price_change(band.knot, &step[band.knot], lacking);
                let fault = band.fault(self.price(band.knot), change, self.slack);
                if fault > worst.0 {
                    worst = (fault, Some(band));
                }
            }
            let Some(band) = worst.1 else { return step };
            band.is_held = !band.is_held;
        }
        self.step(bands, damping)
    }

    /// The step that would make the cost least, if the prices were linear and each band had its present pull.
    fn step(&self, bands: &[Band], damping: f64) -> Vec<State> {
        // The bands at one knot act as one, with the sum of their forces and of their second derivatives.
        let (mut pulls, lacking) = (vec![[0.0; 2]; self.knots.len()], self.lacking());
        for band in bands {
            let ([force, stiffness], sums) =
                (band.pull(self.price(band.knot), self.slack), &mut pulls[band.knot]);
            *sums = [sums[0] + force, sums[1] + stiffness];
        }
        sweep::solve(&self.cells, &mut |at, squares: &mut Squares| {
            let Knot { strike, length, width, pull } = self.knots[at];
            let [force, stiffness] = pulls[at];
            if stiffness > 0.0 {
                let wanted = force / stiffness - self.price_change(at, &[0.0; 5], lacking);
                squares.add([strike, -1.0, 0.0, 0.0, 0.0, wanted], stiffness);
            }
            let variance = length * length;
            squares.add([0.0, 0.0, 0.0, 0.0, variance, -1.0 - variance * self.density.spline[at][2]], pull);
            if damping > 1e-4 {
                squares.add([0.0, 0.0, 1.0, 0.0, 0.0, 0.0], damping * width);
            }
            if at == self.cells.len() {
                squares.add([1.0, 0.0, 0.0, 0.0, 0.0, lacking[0]], EXACT);
                squares.add([0.0, 1.0, 0.0, 0.0, 0.0, lacking[1]], EXACT);
            }
        })
    }

    /// The change in the price at a `knot`, where a step has this `state` and brings all that is `lacking`.
    fn price_change(&self, knot: usize, state: &State, lacking: [f64; 2]) -> f64 {
        let strike = self.knots[knot].strike;
        let [chance, share] = if strike > 1.0 { lacking } else { [0.0; 2] };
        strike * (state[0] - chance) - (state[1] - share)
    }

    /// The changes that bring the total chance and the mean to 1.
    fn lacking(&self) -> [f64; 2] {
        self.density.tails[0][1].map(|total| -total * total.ln())
    }

    /// Takes a `share` of a `step`, and integrates the density.
    fn take(&mut self, step: &[State], share: f64) {
        for (spline, state) in self.density.spline.iter_mut().zip(step) {
            (0..3).for_each(|part| spline[part] += share * state[2 + part]);
        }
        for (at, (cell, points)) in self.cells.iter_mut().zip(&self.points).enumerate() {
            cell.moments = self.density.moments(at, points);
            cell.bend[0] = self.density.spline[at][2] - self.density.spline[at + 1][2];
        }
        self.density.sum_tails(&|cell| self.cells[cell].moments.map(|own| own[0]));
    }
}
