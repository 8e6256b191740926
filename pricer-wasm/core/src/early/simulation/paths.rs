//! The paths that an exercise rule is fitted and measured on.

use crate::paths::{Engine, Lognormal};
use crate::problem::Stopping;

/// The paths that an exercise rule is fitted on start this share of each asset's whole standard
/// deviation away from today's spot, so that the rule holds near today's spots too.
const SCATTER: f64 = 0.3;

/// What paths are for. The paths of one purpose are independent of another's.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Fit,
    Lower,
    Outer,
    Inner,
}

impl Purpose {
    /// Paths with one step for each of the `option`'s dates. Today's step scatters the start, or has no length.
    pub fn engine(self, option: &Stopping) -> Engine<Lognormal> {
        let mut deviations: Vec<f64> = option.dates.iter().flat_map(|date| date.deviations.clone()).collect();
        for asset in (0..option.assets()).filter(|_| self == Self::Fit) {
            let whole = option.dates.iter().fold(0.0, |whole, date| date.deviations[asset].hypot(whole));
            deviations[asset] = SCATTER * whole;
        }
        Engine::new(Lognormal::new(&option.correlation, deviations), self as u32)
    }
}
