//! A barrier on the basket's level.

use super::Payout;
use std::sync::Arc;

/// Times that are closer than this many years are one moment.
pub const MOMENT: f64 = 1e-9;

/// What a touch does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Knock {
    /// The touch brings the option, or a note's risk to its capital, into being.
    In,
    /// The touch ends the option.
    Out,
}

/// When the level is compared with a barrier.
#[derive(Clone, Debug)]
pub enum Monitoring {
    /// At every moment until maturity. To reach the barrier is a touch.
    Continuous,
    /// At these rising times. The level must be beyond the barrier.
    Dates(Arc<[f64]>),
}

/// A barrier on one side of the level, or on both.
#[derive(Clone, Debug)]
pub struct Barrier {
    /// What a touch does.
    pub knock: Knock,
    /// The lower and the upper barrier, in the units of the level. A side with no barrier is infinite.
    pub levels: [f64; 2],
    /// When the level is watched.
    pub monitoring: Monitoring,
    /// Paid at the touch of a knock-out, or at maturity if a knock-in was never touched.
    pub rebate: f64,
    /// Whether the barrier has been touched.
    pub touched: bool,
}

impl Barrier {
    /// A barrier on dates acts as one that is watched continuously and is further away by this many of the level's standard
    /// deviations between two dates (Broadie, Glasserman and Kou 1997).
    pub const SHIFT: f64 = 0.5826;

    /// Whether `level` is a touch, at a time when the barrier is watched.
    pub fn is_touched_by(&self, level: f64) -> bool {
        let [lower, upper] = self.levels;
        match self.monitoring {
            Monitoring::Continuous => level <= lower || upper <= level,
            Monitoring::Dates(_) => level < lower || upper < level,
        }
    }

    /// What an `option` with this barrier pays at maturity if the barrier is never touched, and if it is; and what a touch
    /// pays at once.
    pub fn payouts(&self, option: Payout) -> ([Payout; 2], f64) {
        match self.knock {
            Knock::In => ([Payout::fixed(self.rebate), option], 0.0),
            Knock::Out => ([option, Payout::fixed(0.0)], self.rebate),
        }
    }

    /// Whether it is known today if the barrier will have been touched.
    pub fn is_decided(&self) -> bool {
        self.touched || self.dates().is_some_and(<[f64]>::is_empty)
    }

    /// The times at which the barrier is still to be watched. `None` stands for every time.
    pub fn dates(&self) -> Option<&[f64]> {
        match &self.monitoring {
            Monitoring::Continuous => None,
            Monitoring::Dates(times) => Some(times),
        }
    }

    /// The years between the barrier's dates, if those are evenly spaced. Zero for continuous monitoring.
    pub fn spacing(&self) -> Option<f64> {
        let Some(dates) = self.dates() else { return Some(0.0) };
        let gap = (dates.last()? - dates[0]) / (dates.len() - 1) as f64;
        let is_even = dates.windows(2).all(|pair| (pair[1] - pair[0] - gap).abs() <= 0.05 * gap);
        (gap > 0.0 && is_even).then_some(gap)
    }

    /// The barrier after `elapsed` years, on a contract with this `maturity`. In those years the level follows
    /// `level_at`, which must move one way only.
    pub(super) fn after(&self, elapsed: f64, maturity: f64, level_at: &dyn Fn(f64) -> f64) -> Self {
        let ends = [0.0, elapsed.min(maturity)];
        let (watched, monitoring) = match &self.monitoring {
            Monitoring::Continuous if elapsed < maturity => (&ends[..], Monitoring::Continuous),
            Monitoring::Continuous => (&ends[..], Monitoring::Dates([].into())),
            Monitoring::Dates(times) => {
                let (past, left) = times.split_at(times.partition_point(|&time| time <= elapsed + MOMENT));
                (past, Monitoring::Dates(left.iter().map(|time| time - elapsed).collect()))
            }
        };
        let touched = self.touched || watched.iter().any(|&time| self.is_touched_by(level_at(time)));
        Self { monitoring, touched, ..*self }
    }
}
