//! What to simulate, and its limits.

use crate::book::Book;
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::error::Mark::{Fraction, Notation};
use pricer_core::error::{Figure, Result, Setting};
use pricer_core::phrase;
use pricer_core::pricer::Request;
use pricer_core::record::MAX_ASSETS;

const MAX_PATHS: usize = 1_000_000;
const MAX_DATES: usize = 1000;
const MAX_QUANTILES: usize = 20;

/// The most paths × assets, each of which takes 20 bytes.
const MAX_STATE: usize = 10_000_000;

/// Years closer than this, a thirtieth of a second, are one date.
pub(super) const INSTANT: f64 = 1e-9;

/// A simulation's settings, unchecked.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The number of simulated paths.
    pub paths: usize,
    /// Even steps to the horizon.
    pub dates: usize,
    /// In years; the last expiry if left out.
    pub horizon: Option<f64>,
    /// The levels of potential future exposure, between 0 and 1.
    pub quantiles: Vec<f64>,
    /// The counterparty's defaults per year, constant and independent of the market.
    pub hazard_rate: Option<f64>,
    /// The share of a claim that is recovered.
    pub recovery: f64,
    /// One seed gives one result.
    pub seed: u32,
    /// For the pairs of assets whose correlation the book does not give.
    pub other_correlation: Option<f64>,
    /// From which each path draws an asset's volatility; without a name, that of every other asset.
    pub vol_ranges: Vec<(Option<String>, [f64; 2])>,
    /// From which each path draws one correlation for every pair.
    pub correlation_range: Option<[f64; 2]>,
    /// How each path is priced.
    pub request: Request,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            paths: 10_000,
            dates: 50,
            horizon: None,
            quantiles: vec![0.95, 0.99],
            hazard_rate: None,
            recovery: 0.4,
            seed: 0,
            other_correlation: None,
            vol_ranges: Vec::new(),
            correlation_range: None,
            request: Request::default(),
        }
    }
}

/// Refuses a setting outside `low..=high`.
pub(super) fn check(name: Setting, value: f64, [low, high]: [f64; 2]) -> Result<()> {
    if (low..=high).contains(&value) {
        return Ok(());
    }
    let kind =
        if value > high && matches!(name, Setting::Paths | Setting::Dates) { Limit } else { InvalidInput };
    let [value, low, high] = [value, low, high].map(Figure);
    Err(kind.at(name, phrase![name, format!(" has {value}")], format!("its limits are {low} and {high}")))
}

impl Settings {
    /// The paths in each scrambling of the Sobol points: a power of two that leaves 32 scramblings or more, if the
    /// paths are enough for that.
    pub(super) fn paths_per_scrambling(&self) -> usize {
        1 << (self.paths / 32).clamp(16, 256).ilog2()
    }

    /// Refuses settings that are invalid, or too large for `book`.
    pub(super) fn check(&self, book: &Book) -> Result<()> {
        check(Setting::Paths, self.paths as f64, [2.0, MAX_PATHS as f64])?;
        check(Setting::Dates, self.dates as f64, [1.0, MAX_DATES as f64])?;
        check(Setting::Horizon, self.horizon.unwrap_or(0.0), [0.0, 100.0])?;
        check(Setting::HazardRate, self.hazard_rate.unwrap_or(0.0), [0.0, 1.0])?;
        check(Setting::Recovery, self.recovery, [0.0, 1.0])?;
        check(Setting::OtherCorrelation, self.other_correlation.unwrap_or(0.0), [-1.0, 1.0])?;
        if self.quantiles.len() > MAX_QUANTILES {
            return Err(Limit.at(
                Setting::Quantiles,
                phrase![Setting::Quantiles, format!(" has more than the limit of {MAX_QUANTILES}")],
                "give fewer",
            ));
        }
        for (index, &level) in self.quantiles.iter().enumerate() {
            let (fault, remedy) = match level.min(1.0 - level) {
                _ if self.quantiles[..index].contains(&level) => (" twice", "give it once".into()),
                tail if tail * self.paths as f64 >= 1.0 - 1e-9 => continue,
                tail if tail > 0.0 => {
                    (", and no path would lie beyond it", phrase!["raise ", Setting::Paths])
                }
                _ => (
                    "",
                    phrase!["give levels between 0 and ", Fraction.figure(1.0), Notation.on(": 95% is 0.95")],
                ),
            };
            return Err(InvalidInput.at(
                Setting::Quantiles,
                phrase![Setting::Quantiles, " has ", Fraction.figure(level), fault],
                remedy,
            ));
        }
        let (assets, paths) = (book.assets().len(), self.paths);
        if assets > MAX_ASSETS {
            return Err(Limit.at(
                "options",
                format!("the book has {assets} assets"),
                format!("the limit is {MAX_ASSETS}"),
            ));
        }
        if assets * paths > MAX_STATE {
            let most = MAX_STATE / assets;
            return Err(Limit.at(
                Setting::Paths,
                phrase![Setting::Paths, format!(" has {paths}")],
                format!("for {assets} assets the limit is {most}"),
            ));
        }
        Ok(())
    }
}
