//! A book's profit and loss over a grid of shocks, by full repricing.

use super::check_finite;
use super::moves;
use super::repricing::{MovedMarkets, check_work, plain_rows, whole};
use crate::book::Book;
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::error::{Error, Figure, Mark, Result, Setting};
use pricer_core::market::Market;
use pricer_core::phrase;
use pricer_core::pricer::{Batch, BatchResult, Correlations, Likeness, Pricer, Request};
use pricer_core::route::Trade;

/// The most points in a grid.
const MAX_SCENARIOS: usize = 10_000;

/// The axes of a grid. An empty one is not shocked; if all are, the usual grid is taken.
#[derive(Clone, Debug, Default)]
pub struct Shifts {
    /// Relative moves of every spot: -0.1 is a fall of 10%.
    pub spots: Vec<f64>,
    /// Added to every volatility.
    pub vols: Vec<f64>,
    /// Days passing, at 365 a year. A spot falls by each cash dividend that goes ex meanwhile. An option
    /// that expires meanwhile is worth its payoff, and an average fixes at those spots.
    pub days: Vec<f64>,
    /// Added to every correlation between two assets of an option.
    pub correlations: Vec<f64>,
    /// Shares of the way to 1 that every correlation then moves. Such a move never makes a valid matrix invalid.
    pub correlations_to_one: Vec<f64>,
}

/// One point of the grid. See [`Shifts`] for the units.
#[derive(Clone, Copy, Debug, Default)]
#[allow(missing_docs, reason = "the shifts are those of `Shifts`")]
pub struct Scenario {
    pub spot_shift: f64,
    pub vol_shift: f64,
    pub days: f64,
    pub correlation_shift: f64,
    pub correlation_to_one: f64,
    /// The book's value there.
    pub value: f64,
    /// The error bar of `value`, summed over the options as in [`super::Totals::error_bar`].
    pub error_bar: f64,
    /// `value` less the book's value today.
    pub pnl: f64,
}

impl Scenario {
    /// The years that have passed.
    fn elapsed(&self) -> f64 {
        self.days / 365.0
    }
}

/// The book at every point of the grid. Spots vary fastest, then volatilities, days, correlations, and their moves to 1.
/// `done` is called after each of its options, and an error from it ends the work.
pub fn scenarios(
    pricer: &Pricer,
    book: &Book,
    shifts: Shifts,
    request: Request,
    done: &dyn Fn() -> Result<()>,
) -> Result<Vec<Scenario>> {
    let shifts = shifts.completed(book)?;
    let mut grid = shifts.grid();
    let matrices = shifts.correlations.len() * shifts.correlations_to_one.len();
    check_work(grid.len() / matrices, matrices, plain_rows(book, false)?, "give fewer shifts".into())?;
    // A fall that some volatility cannot take is refused before any option is priced.
    let fall = shifts.vols.iter().copied().fold(0.0, f64::min);
    for position in book.positions().iter().filter(|held| !held.has_ended) {
        let shocked = moves::with_vols_shifted(&position.trade.market, fall);
        shocked.map_err(|error| position.named_in(impossible_shift(Setting::VolShifts, fall, error)))?;
    }
    // Today's price comes the same way as the others, so that no shock gives exactly zero.
    let points = [&grid[..], &[Scenario::default()]].concat();
    // A trade that has ended feels nothing but the passing days.
    let days_alone =
        Vec::from_iter(points.iter().map(|point| Scenario { days: point.days, ..Scenario::default() }));
    for position in book.positions() {
        let BatchResult { prices, error_bars, .. } =
            prices(pricer, &position.trade, if position.has_ended { &days_alone } else { &points }, request)
                .map_err(|error| position.named_in(error))?;
        let today = prices[grid.len()];
        for ((price, error_bar), point) in prices.into_iter().zip(error_bars).zip(&mut grid) {
            point.error_bar += position.weight().abs() * error_bar;
            point.value += position.weight() * price;
            point.pnl += position.weight() * (price - today);
            check_finite(point.value + point.error_bar + point.pnl)?;
        }
        done()?;
    }
    Ok(grid)
}

impl Shifts {
    /// Checked, and with no axis empty.
    fn completed(mut self, book: &Book) -> Result<Self> {
        if self.axes().iter().all(|(axis, ..)| axis.is_empty()) {
            let can_fall = book
                .positions()
                .iter()
                .all(|held| held.has_ended || moves::with_vols_shifted(&held.trade.market, -0.05).is_ok());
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
    fn axes(&mut self) -> [(&mut Vec<f64>, Setting, [f64; 2], &'static str); 5] {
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
            (
                &mut self.correlations_to_one,
                Setting::CorrelationToOne,
                [0.0, 1.0],
                "give shares from 0 to 1: half of the way is 0.5",
            ),
        ]
    }

    fn grid(&self) -> Vec<Scenario> {
        let mut grid = Vec::new();
        let matrices = self
            .correlations_to_one
            .iter()
            .flat_map(|&share| self.correlations.iter().map(move |&shift| (shift, share)));
        for (correlation_shift, correlation_to_one) in matrices {
            for &days in &self.days {
                for &vol_shift in &self.vols {
                    for &spot_shift in &self.spots {
                        grid.push(Scenario {
                            spot_shift,
                            vol_shift,
                            days,
                            correlation_shift,
                            correlation_to_one,
                            ..Scenario::default()
                        });
                    }
                }
            }
        }
        grid
    }
}

/// One option's price at all the `points`, by one method and on one set of sample points.
fn prices(pricer: &Pricer, trade: &Trade, points: &[Scenario], request: Request) -> Result<BatchResult> {
    let slices = || {
        points.chunk_by(|one, next| {
            (one.correlation_shift, one.correlation_to_one)
                == (next.correlation_shift, next.correlation_to_one)
        })
    };
    let mut markets = Vec::with_capacity(points.len());
    for slice in slices() {
        let shift = slice[0].correlation_shift;
        let correlation = match slice[0].correlation_to_one {
            0.0 => trade.market.correlation.shifted(shift),
            share => moves::correlation_moved(&trade.market.correlation, &|_, _| shift, share),
        };
        let correlation =
            correlation.map_err(|error| impossible_shift(Setting::CorrelationShifts, shift, error))?;
        for point in slice {
            let shocked = moves::with_vols_shifted(&trade.market, point.vol_shift);
            let mut market =
                shocked.map_err(|error| impossible_shift(Setting::VolShifts, point.vol_shift, error))?;
            market.spots.iter_mut().for_each(|spot| *spot *= 1.0 + point.spot_shift);
            markets.push(Market { correlation: correlation.clone(), ..market });
        }
    }
    let in_lanes = || {
        let (mut found, mut markets) = (BatchResult::default(), &markets[..]);
        for slice in slices() {
            let own = markets.split_off(..slice.len())?;
            let moved = MovedMarkets {
                elapsed: slice.iter().map(Scenario::elapsed).collect(),
                spots: own.iter().flat_map(|market| &market.spots).copied().collect(),
                vols: own.iter().flat_map(|market| &market.vols).copied().collect(),
                correlation: Correlations::Shared(own[0].correlation.clone()),
            };
            let priced = |batch: &Batch| pricer.by_whole_network(batch, Likeness::OneMethod, request, false);
            found = found.append(moved.with_batch(trade, priced)??);
        }
        Some(found)
    };
    let moved = |at: usize| {
        let impossible = |error| impossible_shift(Setting::SpotShifts, points[at].spot_shift, error);
        moves::later(&trade.contract, &markets[at], points[at].elapsed(), request.sticky).map_err(impossible)
    };
    let found = in_lanes();
    whole(found.unwrap_or_else(|| pricer.alike(trade.assets(), points.len(), &moved, request, false)))
}

/// A shock that leads to an impossible market is refused, never cut short.
fn impossible_shift(axis: Setting, shift: f64, error: Error) -> Error {
    let shift = match axis {
        Setting::SpotShifts | Setting::VolShifts => Mark::Fraction.figure(shift),
        _ => Figure(shift).to_string().into(),
    };
    let cause = phrase!["with ", shift, " from ", axis, ", ", error.cause, ", which cannot be priced"];
    let remedy = match axis {
        Setting::CorrelationShifts => {
            phrase!["give a smaller shift, or move the correlations with ", Setting::CorrelationToOne]
        }
        _ => "give a smaller shift".into(),
    };
    InvalidInput.at(axis, cause, remedy)
}
