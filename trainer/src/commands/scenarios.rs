//! `deep-basket scenarios`.

use super::book_file::BookFile;
use super::fraction::fraction;
use super::method_choice::MethodChoice;
use super::model_choice::ModelChoice;
use crate::output::{Format, Line, print, with_progress};
use anyhow::Result;
use pricer_books::book::Book;
use pricer_books::risk::{self, AssetGreeks, Scenario, Shifts};
use pricer_core::error::Figure;
use pricer_core::pricer::Pricer;
use std::io::Write;
use std::process::ExitCode;

const GRID: &str = "The grid (with no axis given: spots by up to 20%, volatilities by five points)";

/// Reprice a book over a grid of shocks, and sum its Greeks by asset
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  deep-basket scenarios examples/books/book.csv --spot-shifts -10%,0,10% --days 0,30"
)]
pub struct Scenarios {
    /// Print the Greeks in place of the grid; a table has both without this
    #[arg(long, conflicts_with_all = ["spot_shifts", "vol_shifts", "correlation_shifts", "days"])]
    greeks: bool,
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    method: MethodChoice,
    /// Relative moves of every spot: -0.1 or -10% is a fall of a tenth
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = fraction, allow_hyphen_values = true, help_heading = GRID)]
    spot_shifts: Vec<f64>,
    /// Added to every volatility: 0.05 or 5% is five points
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = fraction, allow_hyphen_values = true, help_heading = GRID)]
    vol_shifts: Vec<f64>,
    /// Added to every correlation
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = fraction, allow_hyphen_values = true, help_heading = GRID)]
    correlation_shifts: Vec<f64>,
    /// Days passing, at 365 a year
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true, help_heading = GRID)]
    days: Vec<f64>,
    #[command(flatten)]
    book: BookFile,
}

impl Scenarios {
    pub fn run(self) -> Result<ExitCode> {
        let pricer = self.model.load()?;
        let Some(book) = self.book.whole(false)? else { return Ok(ExitCode::FAILURE) };
        if self.greeks {
            return self.print_greeks(&pricer, &book);
        }
        let shifts = Shifts {
            spots: self.spot_shifts.clone(),
            vols: self.vol_shifts.clone(),
            days: self.days.clone(),
            correlations: self.correlation_shifts.clone(),
        };
        let grid = with_progress(book.positions().len(), |done| {
            risk::scenarios(&pricer, &book, shifts, self.method.request(), done)
        })?;
        if self.book.format() != Format::Table {
            print(self.book.format(), grid.iter().map(line).collect())?;
            return Ok(ExitCode::SUCCESS);
        }
        writeln!(std::io::stdout(), "Profit and loss, by the move in all spots")?;
        print_across_spots(&grid)?;
        writeln!(std::io::stdout(), "\nValue and Greeks today")?;
        self.print_greeks(&pricer, &book)
    }

    fn print_greeks(&self, pricer: &Pricer, book: &Book) -> Result<ExitCode> {
        let totals = risk::totals(pricer, book, self.method.request())?;
        let each = |greek: fn(&AssetGreeks) -> f64| totals.assets.iter().map(greek).collect::<Vec<_>>();
        let line = Line::default()
            .with("assets", book.assets())
            .with("deltas", each(|asset| asset.delta))
            .with("gammas", each(|asset| asset.gamma))
            .with("vegas", each(|asset| asset.vega));
        let whole = Line::default()
            .with("value", totals.value)
            .with("error_bar", totals.error_bar)
            .with("theta", totals.theta)
            .with("rho", totals.rho)
            .with("cega", totals.cega);
        if self.book.format() == Format::Table {
            print(Format::Table, vec![whole])?;
            writeln!(std::io::stdout())?;
            print(Format::Table, vec![line])?;
        } else {
            print(self.book.format(), vec![whole.then(line)])?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// The shifts besides that of the spots.
fn other_shifts(point: &Scenario) -> Line<'static> {
    Line::default()
        .with("vol_shift", point.vol_shift)
        .with("days", point.days)
        .with("correlation_shift", point.correlation_shift)
}

fn line(point: &Scenario) -> Line<'static> {
    let shifts = Line::default().with("spot_shift", point.spot_shift).then(other_shifts(point));
    shifts.with("value", point.value).with("error_bar", point.error_bar).with("pnl", point.pnl)
}

/// A table with a column for each move in the spots.
fn print_across_spots(grid: &[Scenario]) -> Result<()> {
    let others = |point: &Scenario| [point.vol_shift, point.days, point.correlation_shift];
    let rows: Vec<&[Scenario]> = grid.chunk_by(|a, b| others(a) == others(b)).collect();
    let heading = |point: &Scenario| format!("{}%", Figure(100.0 * point.spot_shift));
    let headings: Vec<String> = rows[0].iter().map(heading).collect();
    let row = |points: &&[Scenario]| {
        let cells = headings.iter().zip(*points);
        cells.fold(other_shifts(&points[0]), |line, (heading, point)| line.with(heading, point.pnl))
    };
    print(Format::Table, rows.iter().map(row).collect())
}
