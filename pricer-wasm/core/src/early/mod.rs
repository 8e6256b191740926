//! Early exercise: a grid where the level is one asset or one lognormal, a lattice in two motions, and bounds by
//! simulation.

mod grid;
mod lattice;
mod simulation;

pub use grid::by_grid;
pub use lattice::premium_by_lattice;
pub use simulation::by_simulation;

use crate::depth::Depth;
use crate::problem::{Slopes, Stopping};

/// An option whose dates a method chooses.
pub struct Schedule<'a> {
    /// The times that every list of dates must hold, from today to maturity.
    pub events: &'a [f64],
    /// Whether the option may be exercised between the events too.
    pub is_american: bool,
    /// The option on a list of dates that holds the events.
    pub on: &'a dyn Fn(&[f64]) -> Stopping,
    /// The steps and the paths that other rows of a ladder have needed.
    pub depth: &'a Depth,
}

/// What a method finds.
pub struct Stopped {
    /// Today's value, if the option is not exercised today. A lattice gives only what early exercise adds to it, as a
    /// grid does that is given the European price.
    pub price: f64,
    /// The exact value lies in this range.
    pub range: [f64; 2],
    /// The part of the range's half-width that is sampling noise, as one standard error.
    pub std_error: f64,
    /// Whether exercise today, if it is allowed, is worth more than waiting.
    pub stops_today: bool,
    /// Whether the Greeks may be wrong by more than a few hundredths of themselves.
    pub has_rough_greeks: bool,
    /// The derivatives that give the Greeks, if Greeks were asked for.
    pub slopes: Option<Slopes>,
}
