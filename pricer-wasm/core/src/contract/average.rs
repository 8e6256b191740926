//! The times at which a payoff reads its basket.

use super::Contract;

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
    /// The times of the fixings to come: rising, from zero to the maturity.
    pub times: Vec<f64>,
    /// The number of those that are past.
    pub past: usize,
    /// The sum of their levels.
    pub past_total: f64,
    /// What the mean stands for.
    pub of: Averaged,
}

impl Average {
    /// The average after `elapsed` years, in which the level follows `level_at`. A fixing has been made if it comes
    /// no later than `margin` after those years.
    pub(super) fn after(&self, elapsed: f64, margin: f64, level_at: &dyn Fn(f64) -> f64) -> Self {
        let (made, left) = self.times.split_at(self.times.partition_point(|&time| time <= elapsed + margin));
        Self {
            times: left.iter().map(|time| time - elapsed).collect(),
            past: self.past + made.len(),
            past_total: self.past_total + made.iter().map(|&time| level_at(time)).sum::<f64>(),
            of: self.of,
        }
    }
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
        let Some(average) = self.product.average() else {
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
}
