//! A book's profit and loss over a grid of shocks, by full repricing.

use super::check_finite;
use super::repricing::{States, check_work};
use crate::book::{Book, Position};
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::{Error, Figure, Result};
use crate::option::{Correlation, CorrelationForm, limits};
use crate::pricer::{BatchResult, Correlations, Pricer, Request};
use std::sync::Arc;

/// The most points in a grid.
const MAX_SCENARIOS: usize = 10_000;

/// The axes of a grid. An empty one is not shocked; if all are, the usual grid is taken.
#[derive(Clone, Debug, Default)]
pub struct Shifts {
    /// Relative moves of every spot: -0.1 is a fall of 10%.
    pub spots: Vec<f64>,
    /// Added to every volatility.
    pub vols: Vec<f64>,
    /// Days passing, at 365 a year. An option that expires meanwhile is worth its payoff.
    pub days: Vec<f64>,
    /// Added to every correlation between two assets of an option.
    pub correlations: Vec<f64>,
}

/// One point of the grid. See [`Shifts`] for the units.
#[derive(Clone, Copy, Debug, Default)]
#[allow(missing_docs, reason = "the shifts are those of `Shifts`")]
pub struct Scenario {
    pub spot_shift: f64,
    pub vol_shift: f64,
    pub days: f64,
    pub correlation_shift: f64,
    /// The book's value there.
    pub value: f64,
    /// Of `value`, summed over the options as in [`super::Totals::error_bar`].
    pub error_bar: f64,
    /// `value` less the book's value today.
    pub pnl: f64,
}

/// The book at every point of the grid. Spots vary fastest, then volatilities, days, correlations.
pub fn scenarios(pricer: &Pricer, book: &Book, shifts: Shifts, request: Request) -> Result<Vec<Scenario>> {
    let shifts = shifts.completed(book)?;
    let mut grid = shifts.grid();
    let slice = grid.len() / shifts.correlations.len();
    check_work(slice, shifts.correlations.len(), book.rows()?, "give fewer shifts")?;
    for position in book.positions() {
        let prices =
            |points: &[Scenario]| prices(pricer, position, points, request).map_err(|e| position.blame(e));
        // Today's price comes the same way as the others, so that no shock gives exactly zero.
        let today = prices(&[Scenario::default()])?.prices[0];
        for points in grid.chunks_mut(slice) {
            let found = prices(points)?;
            for ((price, error_bar), point) in found.prices.into_iter().zip(found.error_bars).zip(points) {
                point.error_bar += position.quantity.abs() * error_bar;
                point.value += position.quantity * price;
                point.pnl += position.quantity * (price - today);
                check_finite(point.value + point.error_bar + point.pnl)?;
            }
        }
    }
    Ok(grid)
}

impl Shifts {
    /// Checked, and with no axis empty.
    fn completed(mut self, book: &Book) -> Result<Self> {
        if self.axes().iter().all(|(axis, ..)| axis.is_empty()) {
            let can_fall =
                book.positions().iter().all(|held| held.option.vols.iter().all(|&vol| vol >= 0.05));
            self.spots = vec![-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2];
            self.vols = [-0.05, 0.0, 0.05][usize::from(!can_fall)..].to_vec();
        }
        let mut points = 1usize;
        for (axis, name, [low, high], remedy) in self.axes() {
            if let Some(&shift) = axis.iter().find(|shift| !(low..=high).contains(*shift)) {
                return Err(InvalidInput.at(name, format!("--{name} has {}; {remedy}", Figure(shift))));
            }
            axis.resize(axis.len().max(1), 0.0);
            points = points.saturating_mul(axis.len());
        }
        if points > MAX_SCENARIOS {
            let message =
                format!("the grid has {points} points; the limit is {MAX_SCENARIOS}, so give fewer shifts");
            return Err(Limit.at("spot-shifts", message));
        }
        Ok(self)
    }

    /// Each axis with its name, its range, and what to say of a shift outside that.
    fn axes(&mut self) -> [(&mut Vec<f64>, &'static str, [f64; 2], &'static str); 4] {
        [
            (
                &mut self.spots,
                "spot-shifts",
                [-1.0 + 1e-9, 4.0],
                "give moves above -1 and up to 4: 10% is 0.1",
            ),
            (&mut self.vols, "vol-shifts", [-1.0, 1.0], "give shifts from -1 to 1: five points are 0.05"),
            (&mut self.days, "days", [0.0, 36_500.0], "give days from 0 to 36500"),
            (&mut self.correlations, "correlation-shifts", [-2.0, 2.0], "give shifts from -2 to 2"),
        ]
    }

    fn grid(&self) -> Vec<Scenario> {
        let mut grid = Vec::new();
        for &correlation_shift in &self.correlations {
            for &days in &self.days {
                for &vol_shift in &self.vols {
                    for &spot_shift in &self.spots {
                        grid.push(Scenario {
                            spot_shift,
                            vol_shift,
                            days,
                            correlation_shift,
                            ..Scenario::default()
                        });
                    }
                }
            }
        }
        grid
    }
}

/// One option's price at `points`, which share their correlation shift.
fn prices(
    pricer: &Pricer,
    position: &Position,
    points: &[Scenario],
    request: Request,
) -> Result<BatchResult> {
    let (option, mut states) = (&position.option, States::default());
    for point in points {
        states.maturities.push((option.maturity - point.days / 365.0).max(0.0));
        for (index, (spot, vol)) in option.spots.iter().zip(&option.vols).enumerate() {
            let vol = limits::VOL.check(vol + point.vol_shift, Some(index));
            states.vols.push(vol.map_err(|error| too_far("vol-shifts", point.vol_shift, error))?);
            states.spots.push(spot * (1.0 + point.spot_shift));
        }
    }
    let shift = points[0].correlation_shift;
    let correlation =
        shifted(option.correlation(), shift).map_err(|e| too_far("correlation-shifts", shift, e))?;
    states.price(pricer, option, Correlations::Shared(correlation), request)
}

fn shifted(correlation: &Arc<Correlation>, shift: f64) -> Result<Arc<Correlation>> {
    if shift == 0.0 {
        return Ok(correlation.clone());
    }
    let assets = correlation.assets();
    let mut entries: Vec<f64> = correlation.entries().iter().map(|entry| entry + shift).collect();
    entries.iter_mut().step_by(assets + 1).for_each(|diagonal| *diagonal = 1.0);
    Correlation::new(Some(CorrelationForm::Matrix(entries)), assets).map(Arc::new)
}

/// A shock that leads to an impossible market is refused, never cut short.
fn too_far(name: &str, shift: f64, error: Error) -> Error {
    let fault = error.message.split(';').next().unwrap_or_default();
    InvalidInput.at(
        name,
        format!(
            "with {} from --{name}, {fault}, which cannot be priced; give a smaller shift",
            Figure(shift)
        ),
    )
}
