//! The times at which a payoff reads its basket.

use super::Contract;
use std::sync::Arc;

/// What the mean of the fixings stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Averaged {
    /// The basket's level.
    #[default]
    Price,
    /// The strike.
    Strike,
}

impl Averaged {
    /// In the order of the variants, and of their words in the table of fields.
    pub const ALL: [Self; 2] = [Self::Price, Self::Strike];
}

/// The mean of a basket's level over one fixing or more, all of equal weight.
#[derive(Clone, Debug)]
pub struct Average {
    /// Of the fixings to come: rising, from zero to the maturity.
    pub times: Vec<f64>,
    /// The number of those that are past.
    pub past: usize,
    /// The sum of their levels.
    pub past_total: f64,
    /// What the mean stands for.
    pub of: Averaged,
}

/// A call's gain as `sum share × level(time) - strike`.
pub struct Schedule {
    /// Rising, and never empty.
    pub times: Vec<f64>,
    /// One for each time. All but the last are equal.
    pub shares: Vec<f64>,
    /// With what is already fixed taken into it.
    pub strike: f64,
}

impl Contract {
    /// When its payoff reads the basket.
    pub fn schedule(&self) -> Schedule {
        let Some(average) = &self.average else {
            return Schedule { times: vec![self.maturity], shares: vec![1.0], strike: self.strike };
        };
        let (sign, at_expiry) = match average.of {
            Averaged::Price => (1.0, 0.0),
            Averaged::Strike => (-1.0, 1.0),
        };
        let count = (average.times.len() + average.past) as f64;
        let (mut times, mut shares) = (average.times.clone(), vec![sign / count; average.times.len()]);
        match shares.last_mut() {
            Some(share) if at_expiry == 0.0 || times.last() == Some(&self.maturity) => *share += at_expiry,
            _ => {
                times.push(self.maturity);
                shares.push(at_expiry);
            }
        }
        Schedule { times, shares, strike: self.strike - sign * average.past_total / count }
    }

    /// The number of its fixings that fall in the next `elapsed` years.
    pub fn fixings_within(&self, elapsed: f64) -> usize {
        let times = self.average.as_ref().filter(|_| elapsed > 0.0).map_or(&[][..], |average| &average.times);
        times.partition_point(|&time| time <= elapsed)
    }

    /// What is left of it after `elapsed` years, if the levels at those fixings sum to `total`.
    pub fn after(&self, elapsed: f64, total: f64) -> Self {
        let gone = self.fixings_within(elapsed);
        let later = |average: &Arc<Average>| Average {
            times: average.times[gone..].iter().map(|time| time - elapsed).collect(),
            past: average.past + gone,
            past_total: average.past_total + if gone > 0 { total } else { 0.0 },
            of: average.of,
        };
        let average = self.average.as_ref().map(later).map(Arc::new);
        let (maturity, exercise) = ((self.maturity - elapsed).max(0.0), self.exercise.after(elapsed));
        Self { maturity, average, exercise, ..self.clone() }
    }
}
