//! `deep-basket scenarios`.

use super::book_file::BookFile;
use super::fraction::fraction;
use super::method_choice::MethodChoice;
use super::model_choice::ModelChoice;
use super::report_choice::{ReportChoice, Usual, with_run};
use crate::books;
use crate::output::{Format, Line, print, with_progress};
use anyhow::Result;
use pricer_books::book::Book;
use pricer_books::report::{Report, grid_table};
use pricer_books::risk::{self, AssetGreeks, Scenario, Shifts};
use pricer_core::error::Figure;
use pricer_core::pricer::Pricer;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

const GRID: &str = "The grid (with no axis given: spots by up to 20%, volatilities by five points)";

/// Reprice a book over a grid of shocks, and sum its Greeks by asset
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  deep-basket scenarios examples/books/book.csv --spot-shifts -10%,0,10% --days 0,30"
)]
pub struct Scenarios {
    /// Print the Greeks in place of the grid; a table has both without this
    #[arg(long, conflicts_with_all = ["spot_shifts", "vol_shifts", "correlation_shifts", "correlation_to_one", "days", "out"])]
    greeks: bool,
    /// Scenarios by name, in place of the grid: JSON, or a row for each shock under scenario, shock, name and size
    #[arg(long, value_name = "FILE", conflicts_with_all = ["greeks", "spot_shifts", "vol_shifts", "correlation_shifts", "correlation_to_one", "days"])]
    scenarios: Option<PathBuf>,
    #[command(flatten)]
    report: ReportChoice,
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
    /// Shares of the way to 1 that every correlation moves, which no matrix refuses: 0.5 or 50% is half of the way
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = fraction, help_heading = GRID)]
    correlation_to_one: Vec<f64>,
    /// Days passing, at 365 a year
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true, help_heading = GRID)]
    days: Vec<f64>,
    #[command(flatten)]
    book: BookFile,
}

impl Scenarios {
    pub fn run(self) -> Result<ExitCode> {
        let (pricer, market, reading) = (self.model.load()?, self.book.market()?, self.book.reading());
        let Some(book) = self.book.whole(market.as_ref(), false)? else { return Ok(ExitCode::FAILURE) };
        if let Some(path) = &self.scenarios {
            let scenarios = risk::read_scenarios(&books::source(path, &reading)?, &reading.by_heading())?;
            let mut report = with_run(&pricer, &self.method, |run| {
                risk::named_scenarios(run, &book, market.as_ref(), scenarios)
            })?;
            // The notes of a book that carries its own market have been told as it was read.
            report.notes.retain(|_| market.is_some());
            return self.report.deliver(
                &report,
                self.book.format(),
                &Usual { for_people: &["scenarios"], for_programs: &["scenarios"] },
            );
        }
        self.book.tell_notes(&book);
        if self.greeks {
            return self.print_greeks(&pricer, &book);
        }
        let shifts = Shifts {
            spots: self.spot_shifts.clone(),
            vols: self.vol_shifts.clone(),
            days: self.days.clone(),
            correlations: self.correlation_shifts.clone(),
            correlations_to_one: self.correlation_to_one.clone(),
        };
        let grid = with_progress(book.positions().len(), |done| {
            risk::scenarios(&pricer, &book, shifts, self.method.request(), &|| {
                done();
                Ok(())
            })
        })?;
        self.report.save(&Report { tables: vec![grid_table(&grid)], notes: Vec::new() })?;
        if self.book.format() != Format::Table {
            let has_shares = !self.correlation_to_one.is_empty();
            print(self.book.format(), grid.iter().map(|point| line(point, has_shares)).collect())?;
            return Ok(ExitCode::SUCCESS);
        }
        writeln!(std::io::stdout(), "Profit and loss, by the move in all spots")?;
        print_across_spots(&grid, !self.correlation_to_one.is_empty())?;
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
fn other_shifts(point: &Scenario, has_shares: bool) -> Line<'static> {
    Line::default()
        .with("vol_shift", point.vol_shift)
        .with("days", point.days)
        .with("correlation_shift", point.correlation_shift)
        .with_some("correlation_to_one", has_shares.then_some(point.correlation_to_one))
}

fn line(point: &Scenario, has_shares: bool) -> Line<'static> {
    let shifts = Line::default().with("spot_shift", point.spot_shift).then(other_shifts(point, has_shares));
    shifts.with("value", point.value).with("error_bar", point.error_bar).with("pnl", point.pnl)
}

/// A table with a column for each move in the spots.
fn print_across_spots(grid: &[Scenario], has_shares: bool) -> Result<()> {
    let others =
        |point: &Scenario| [point.vol_shift, point.days, point.correlation_shift, point.correlation_to_one];
    let rows: Vec<&[Scenario]> = grid.chunk_by(|a, b| others(a) == others(b)).collect();
    let heading = |point: &Scenario| format!("{}%", Figure(100.0 * point.spot_shift));
    let headings: Vec<String> = rows[0].iter().map(heading).collect();
    let row = |points: &&[Scenario]| {
        let cells = headings.iter().zip(*points);
        cells.fold(other_shifts(&points[0], has_shares), |line, (heading, point)| {
            line.with(heading, point.pnl)
        })
    };
    print(Format::Table, rows.iter().map(row).collect())
}
