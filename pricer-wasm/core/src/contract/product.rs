//! The kinds of term sheet. Each has only its own terms, so a combination that is not priced cannot be written.

use super::{Average, Barrier, Knock, Note};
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
    /// A European option that a barrier brings into being, or ends.
    Barrier(Pays, Arc<Barrier>),
    /// A structured note. The contract's sign and strike do not count.
    Note(Arc<Note>),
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
            Self::European(pays) | Self::Asian(pays, _) | Self::Barrier(pays, _) => *pays == Pays::One,
            Self::American | Self::Bermudan(_) | Self::Note(_) => false,
        }
    }

    /// The average that the payoff sees, if there is one.
    pub fn average(&self) -> Option<&Average> {
        match self {
            Self::Asian(_, average) => Some(average),
            Self::Note(note) => note.average.as_ref(),
            Self::European(_) | Self::American | Self::Bermudan(_) | Self::Barrier(..) => None,
        }
    }

    /// The product's barrier, if it has one.
    pub fn barrier(&self) -> Option<&Barrier> {
        match self {
            Self::Barrier(_, barrier) => Some(barrier),
            Self::Note(note) => note.barrier.as_ref(),
            Self::European(_) | Self::Asian(..) | Self::American | Self::Bermudan(_) => None,
        }
    }

    /// The product's terms, if it is a note.
    pub fn note(&self) -> Option<&Note> {
        match self {
            Self::Note(note) => Some(note),
            Self::European(_) | Self::Asian(..) | Self::American | Self::Bermudan(_) | Self::Barrier(..) => {
                None
            }
        }
    }

    /// Whether a note has had its last observation, or an option has been knocked out.
    pub fn is_over(&self) -> bool {
        let is_knocked_out = self.barrier().is_some_and(|own| own.touched && own.knock == Knock::Out);
        is_knocked_out || self.note().is_some_and(|note| note.observations.is_empty())
    }

    /// The times of the fixings to come; none unless there is an average.
    pub fn fixings(&self) -> &[f64] {
        self.average().map_or(&[], |average| &average.times)
    }

    /// The times before maturity at which the holder may exercise. `None` stands for every time.
    pub fn exercise_times(&self) -> Option<&[f64]> {
        match self {
            Self::European(_) | Self::Asian(..) | Self::Barrier(..) | Self::Note(_) => Some(&[]),
            Self::American => None,
            Self::Bermudan(times) => Some(times),
        }
    }

    /// Whether the holder may exercise at a `time` before maturity.
    pub fn may_exercise_at(&self, time: f64) -> bool {
        self.exercise_times().is_none_or(|times| times.contains(&time))
    }

    /// What is left of a product with this `maturity` after `elapsed` years, in which the level follows `level_at`.
    pub(super) fn after(&self, elapsed: f64, maturity: f64, level_at: &dyn Fn(f64) -> f64) -> Self {
        match self {
            Self::European(_) | Self::American => self.clone(),
            Self::Asian(..) if elapsed == 0.0 => self.clone(),
            Self::Asian(pays, average) => Self::Asian(*pays, Arc::new(average.after(elapsed, 0.0, level_at))),
            Self::Bermudan(times) => {
                Self::Bermudan(times.iter().map(|time| time - elapsed).filter(|&time| time >= 0.0).collect())
            }
            Self::Barrier(pays, barrier) => {
                Self::Barrier(*pays, Arc::new(barrier.after(elapsed, maturity, level_at)))
            }
            Self::Note(note) => Self::Note(Arc::new(note.after(elapsed, maturity, level_at))),
        }
    }
}
