//! The one rule for when Sobol points stop.

use super::points::{MAX_POINTS, SCRAMBLINGS};
use crate::depth::{Answer, Depth, Refinement};
use crate::problem::LognormalSum;

/// The standard errors in an error bar. Student's law for 16 scramblings would put 99 errors in 100
/// within three; the rest allows for their skew, and for stopping as soon as the spread is small.
pub const ERRORS_IN_BAR: f64 = 3.5;

/// The error that a method aims at, and the work that it may take.
#[derive(Clone, Copy)]
pub struct Aim<'a> {
    /// The standard error that is wanted.
    pub error: f64,
    /// The method stops before it would pass about this many operations.
    pub operations: f64,
    /// The method does not stop before each scrambling has this many points: a power of two, from 16.
    pub least_points: usize,
    /// The method stops at this many points in each scrambling.
    pub most_points: usize,
    /// Whether the last two answers are mixed: see [`Answer::joined_to`].
    pub joins_steps: bool,
    /// The points that other rows of a ladder have needed.
    pub depth: &'a Depth,
}

impl<'a> Aim<'a> {
    /// The aim of a standard `error`, within one length of the Sobol sequence.
    pub fn new(error: f64, operations: f64, least_points: usize, depth: &'a Depth) -> Self {
        Self { error, operations, least_points, most_points: MAX_POINTS, joins_steps: false, depth }
    }

    /// The aim for an option on `terms`. A digital's price must not jump where the points double.
    pub fn for_option(self, terms: &LognormalSum) -> Self {
        Self { joins_steps: terms.payment.is_some(), ..self }
    }

    /// The most points in each scrambling, if one point has this `cost` in operations.
    pub fn affordable(self, cost: f64) -> usize {
        self.most_points.min((self.operations / (cost * SCRAMBLINGS as f64)) as usize)
    }

    /// Doubles the points, each of which has this `cost`, until the error is within the aim or more are not
    /// affordable. For a number of points, `look` gives the mean, the standard error that the spread of the
    /// scramblings shows, and an error that the spread cannot show.
    pub fn double(
        self,
        counted_as: Refinement,
        cost: f64,
        look: &mut dyn FnMut(usize) -> [f64; 3],
    ) -> Answer {
        let (mut last_spread, mut earlier) = (0.0, None);
        let limits = [(self.least_points / 2).max(16), self.least_points.max(self.affordable(cost))];
        self.depth.double(counted_as, limits, &mut |points, is_deep_enough| {
            let [price, spread, unseen] = look(points);
            // A spread that falls by more than half as the points double is more likely luck than progress.
            let answer = Answer { price, error: spread.max(0.5 * last_spread).hypot(unseen) };
            let may_stop = is_deep_enough && points >= self.least_points;
            let joined = earlier.map_or(answer, |earlier| answer.joined_to(earlier, self.error));
            (last_spread, earlier) = (spread, (may_stop && self.joins_steps).then_some(answer));
            (joined, may_stop && answer.error <= self.error)
        })
    }
}
