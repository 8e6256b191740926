//! How far the methods refine a price, so that several prices can be refined alike.
//!
//! Each method refines its answer in steps until the error is small enough. Two options that differ a little
//! may stop at different steps, and the difference between their prices then holds the change in the error.
//! So a ladder or a grid of scenarios takes every row as far as its hardest row.

use std::cell::Cell;

/// Something that a method raises step by step.
#[derive(Clone, Copy)]
pub enum Refinement {
    /// The method for a sum: the network on the whole sum, then on finer and finer parts, then the reference.
    /// For a best-of or a worst-of: the closed form, then the reference.
    Method,
    /// The method for a note that has a model: its own network, then paths.
    NoteNetwork,
    /// The method for early exercise: the network, then a grid or a lattice, then the simulation.
    EarlyMethod,
    /// The steps of a lattice.
    LatticeSteps,
    /// The reference's rule for a sum: quadrature of rising order, and then Sobol points.
    Rule,
    /// The Sobol points for a sum.
    SumPoints,
    /// The Sobol points for a best-of or a worst-of.
    ExtremePoints,
    /// The Sobol points for what smiles add to a price.
    SmilePoints,
    /// The fineness of a grid, or the number of exercise dates in a simulation.
    Steps,
    /// The steps that stand in for a barrier's monitoring.
    BarrierSteps,
    /// The fineness of the steps under local volatility.
    LocalSteps,
    /// The paths that measure the bias of those steps.
    CorrectionPaths,
    /// The paths for the price of a barrier option or a note.
    WatchedPaths,
    /// The paths for the Greeks of a barrier option or a note.
    GreekPaths,
    /// The paths of the lower bound for early exercise.
    LowerPaths,
    /// The paths of the upper bound for early exercise.
    UpperPaths,
}

/// A step for each [`Refinement`].
type Steps = [usize; Refinement::UpperPaths as usize + 1];

/// The steps that the methods must take, and the steps that they have taken. By default none is required.
#[derive(Default)]
pub struct Depth {
    least: Steps,
    reached: Cell<Steps>,
}

impl Depth {
    /// The step before which `refinement` may not stop.
    pub fn least(&self, refinement: Refinement) -> usize {
        self.least[refinement as usize]
    }

    /// Records that `refinement` has come to `step`, and returns whether it may stop there.
    pub fn reach(&self, refinement: Refinement, step: usize) -> bool {
        let mut reached = self.reached.get();
        reached[refinement as usize] = step.max(reached[refinement as usize]);
        self.reached.set(reached);
        step >= self.least(refinement)
    }

    /// Doubles a step from its first value, to at most the `last`, until an answer is good enough. `look` gets the step and
    /// whether `refinement` may stop there, and gives its answer and whether to stop.
    pub fn double<T>(
        &self,
        refinement: Refinement,
        [mut step, last]: [usize; 2],
        look: &mut dyn FnMut(usize, bool) -> (T, bool),
    ) -> T {
        loop {
            let (answer, is_enough) = look(step, self.reach(refinement, step));
            step *= 2;
            if is_enough || step > last {
                return answer;
            }
        }
    }

    /// Whether any step is required.
    pub fn is_required(&self) -> bool {
        self.least != Steps::default()
    }

    /// Requires every step that has been taken so far. Returns whether that is more than was required before.
    pub fn deepen(&mut self) -> bool {
        std::mem::replace(&mut self.least, self.reached.get()) != self.least
    }
}

/// A price with its error, as one step of a method gives them.
#[derive(Clone, Copy)]
pub struct Answer {
    /// The step's price.
    pub price: f64,
    /// The error bar, or the standard error.
    pub error: f64,
}

impl Answer {
    /// Mixes this answer with that of the `earlier` step, whose error was above `allowed`.
    ///
    /// A digital's tolerance is wide beside the change in its price from a bump, so a jump from one step's price to
    /// the next would spoil a bumped gamma. The earlier price keeps all the weight where it only just missed, and
    /// none where it missed by a factor of two. The error of the mix stays within `allowed`.
    pub fn joined_to(self, earlier: Self, allowed: f64) -> Self {
        if !(self.error < allowed && allowed < earlier.error && earlier.error < 2.0 * allowed) {
            return self;
        }
        let share = (allowed - self.error) / (earlier.error - self.error) * (2.0 - earlier.error / allowed);
        let mix = |later: f64, earlier: f64| later + share * (earlier - later);
        Self { price: mix(self.price, earlier.price), error: mix(self.error, earlier.error).min(allowed) }
    }
}
