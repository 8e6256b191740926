//! The kinds of term sheet. Each has only its own terms, so a combination that is not priced cannot be written.

use super::Average;
use std::sync::Arc;

/// When a contract reads its basket, and when it pays. No `match` on a product has a wildcard, so a new variant
/// stops the build wherever it must be handled.
#[derive(Clone, Debug)]
pub enum Product {
    /// The basket is read at maturity.
    European(Pays),
    /// The basket is read at each fixing, and the payoff sees the mean.
    Asian(Pays, Arc<Average>),
    /// The holder may take the gain at any time until maturity, today included.
    American,
    /// The holder may take the gain at maturity, and at these rising times.
    Bermudan(Arc<[f64]>),
}

/// What an option pays if it ends in the money.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pays {
    /// The distance between the level and the strike.
    Gain,
    /// One unit of money: the option is a digital.
    One,
}

impl Product {
    /// Whether the option pays one unit of money, and not its gain.
    pub fn is_digital(&self) -> bool {
        match self {
            Self::European(pays) | Self::Asian(pays, _) => *pays == Pays::One,
            Self::American | Self::Bermudan(_) => false,
        }
    }

    /// The average that the payoff sees, if there is one.
    pub fn average(&self) -> Option<&Average> {
        match self {
            Self::Asian(_, average) => Some(average),
            Self::European(_) | Self::American | Self::Bermudan(_) => None,
        }
    }

    /// The times of the fixings to come; none unless there is an average.
    pub fn fixings(&self) -> &[f64] {
        self.average().map_or(&[], |average| &average.times)
    }

    /// The times before maturity at which the holder may exercise. `None` stands for every time.
    pub fn exercise_times(&self) -> Option<&[f64]> {
        match self {
            Self::European(_) | Self::Asian(..) => Some(&[]),
            Self::American => None,
            Self::Bermudan(times) => Some(times),
        }
    }

    /// Whether the holder may exercise at a `time` before maturity.
    pub fn may_exercise_at(&self, time: f64) -> bool {
        self.exercise_times().is_none_or(|times| times.contains(&time))
    }

    /// The times of the fixings that fall in the next `elapsed` years.
    pub fn fixings_within(&self, elapsed: f64) -> &[f64] {
        &self.fixings()[..self.fixings().partition_point(|&time| elapsed > 0.0 && time <= elapsed)]
    }

    /// What is left of the product after `elapsed` years, if the levels at the fixings in that time sum to `total`.
    pub(super) fn after(&self, elapsed: f64, total: f64) -> Self {
        let later = |time: &f64| time - elapsed;
        match self {
            Self::European(_) | Self::American => self.clone(),
            Self::Asian(pays, average) => {
                let gone = self.fixings_within(elapsed).len();
                let times = average.times[gone..].iter().map(later).collect();
                let past_total = average.past_total + if gone > 0 { total } else { 0.0 };
                Self::Asian(
                    *pays,
                    Arc::new(Average { times, past: average.past + gone, past_total, of: average.of }),
                )
            }
            Self::Bermudan(times) => {
                Self::Bermudan(times.iter().map(later).filter(|&time| time >= 0.0).collect())
            }
        }
    }
}
