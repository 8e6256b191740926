//! A book's profit and loss over a grid of shocks, by full repricing.

use super::check_finite;
use super::moves::Curves;
use super::repricing::{MovedMarkets, check_work, whole};
use crate::book::{Book, Position};
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::{Error, Figure, Result, Setting};
use crate::phrase;
use crate::pricer::{BatchResult, Correlations, Pricer, Request};
use crate::route::Trade;

/// The most points in a grid.
const MAX_SCENARIOS: usize = 10_000;

/// The axes of a grid. An empty one is not shocked; if all are, the usual grid is taken.
#[derive(Clone, Debug, Default)]
pub struct Shifts {
    /// Relative moves of every spot: -0.1 is a fall of 10%.
    pub spots: Vec<f64>,
    /// Added to every volatility.
    pub vols: Vec<f64>,
    /// Days passing, at 365 a year. An option that expires meanwhile is worth its payoff, and an
    /// average fixes at the shocked spots.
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
/// `done` is called after each of its options.
pub fn scenarios(
    pricer: &Pricer,
    book: &Book,
    shifts: Shifts,
    request: Request,
    done: &dyn Fn(),
) -> Result<Vec<Scenario>> {
    let shifts = shifts.completed(book)?;
    let mut grid = shifts.grid();
    let slice = grid.len() / shifts.correlations.len();
    check_work(slice, shifts.correlations.len(), book, "give fewer shifts".into())?;
    for position in book.positions() {
        let prices =
            |points: &[Scenario]| prices(pricer, position, points, request).map_err(|e| position.named_in(e));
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
        done();
    }
    Ok(grid)
}

impl Shifts {
    /// Checked, and with no axis empty.
    fn completed(mut self, book: &Book) -> Result<Self> {
        if self.axes().iter().all(|(axis, ..)| axis.is_empty()) {
            let can_fall =
                book.positions().iter().all(|held| held.trade.market.with_vols_shifted(-0.05).is_ok());
            self.spots = vec![-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2];
            self.vols = [-0.05, 0.0, 0.05][usize::from(!can_fall)..].to_vec();
        }
        let mut points = 1usize;
        for (axis, name, [low, high], remedy) in self.axes() {
            if let Some(&shift) = axis.iter().find(|shift| !(low..=high).contains(*shift)) {
                return Err(InvalidInput.at(name, phrase![name, format!(" has {}", Figure(shift))], remedy));
            }
            axis.resize(axis.len().max(1), 0.0);
            points = points.saturating_mul(axis.len());
        }
        if points > MAX_SCENARIOS {
            return Err(Limit.at(
                Setting::SpotShifts,
                format!("the grid has {points} points"),
                format!("the limit is {MAX_SCENARIOS}, so give fewer shifts"),
            ));
        }
        Ok(self)
    }

    /// Each axis with its name, its range, and what to say of a shift outside that.
    fn axes(&mut self) -> [(&mut Vec<f64>, Setting, [f64; 2], &'static str); 4] {
        [
            (
                &mut self.spots,
                Setting::SpotShifts,
                [-1.0 + 1e-9, 4.0],
                "give moves above -1 and up to 4: 10% is 0.1",
            ),
            (
                &mut self.vols,
                Setting::VolShifts,
                [-1.0, 1.0],
                "give shifts from -1 to 1: five points are 0.05",
            ),
            (&mut self.days, Setting::Days, [0.0, 36_500.0], "give days from 0 to 36500"),
            (&mut self.correlations, Setting::CorrelationShifts, [-2.0, 2.0], "give shifts from -2 to 2"),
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
    let (trade, shift) = (&position.trade, points[0].correlation_shift);
    let shocked = |point: &Scenario| {
        let shocked = trade.market.with_vols_shifted(point.vol_shift);
        let mut market =
            shocked.map_err(|error| impossible_shift(Setting::VolShifts, point.vol_shift, error))?;
        market.spots.iter_mut().for_each(|spot| *spot *= 1.0 + point.spot_shift);
        Ok(market)
    };
    let markets = points.iter().map(shocked).collect::<Result<Vec<_>>>()?;
    let correlation = trade.market.correlation.shifted(shift);
    let correlation =
        correlation.map_err(|error| impossible_shift(Setting::CorrelationShifts, shift, error))?;
    let elapsed: Vec<f64> = points.iter().map(|point| point.days / 365.0).collect();
    if trade.fits_columns() {
        let spots = markets.iter().flat_map(|market| &market.spots).copied().collect();
        let vols = markets.iter().flat_map(|market| &market.vols).copied().collect();
        return MovedMarkets { elapsed, spots, vols, correlation: Correlations::Shared(correlation) }
            .price(pricer, trade, request);
    }
    let moved = |at: usize| {
        let (contract, mut market) = (&trade.contract, markets[at].after(elapsed[at], Curves::Held));
        let fixed = contract.fixings_within(elapsed[at]) as f64 * contract.level(&market.spots);
        market.correlation = correlation.clone();
        let moved = Trade { contract: contract.after(elapsed[at], fixed), market };
        moved
            .check_combination()
            .map_err(|error| impossible_shift(Setting::SpotShifts, points[at].spot_shift, error))?;
        Ok(moved)
    };
    whole(pricer.each(trade, points.len(), &moved, request, false))
}

/// A shock that leads to an impossible market is refused, never cut short.
fn impossible_shift(axis: Setting, shift: f64, error: Error) -> Error {
    let cause =
        phrase![format!("with {} from ", Figure(shift)), axis, ", ", error.cause, ", which cannot be priced"];
    InvalidInput.at(axis, cause, "give a smaller shift")
}
