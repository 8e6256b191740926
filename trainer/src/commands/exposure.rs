//! `deep-basket exposure`.

use super::book_file::BookFile;
use super::fraction::{fraction, named_range, range};
use super::method_choice::MethodChoice;
use super::model_choice::ModelChoice;
use super::report_choice::{ReportChoice, Usual};
use crate::files::write_atomically;
use crate::output::{exposure_chart, tell};
use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressIterator, ProgressStyle};
use pricer_books::report::{Report, exposure_table};
use pricer_books::risk::exposure::{Settings, Simulation};
use std::path::PathBuf;
use std::process::ExitCode;

const MARKET: &str = "The market";

/// Simulate a book's credit exposure: expected, potential, and CVA
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  deep-basket exposure examples/books/book.csv --other-correlation 0.3 --hazard-rate 2%"
)]
pub struct Exposure {
    /// Independent paths; errors fall with the square root of this
    #[arg(long, value_name = "N", default_value_t = Settings::default().paths)]
    paths: usize,
    /// Even steps to the horizon; today and the expiries are added
    #[arg(long, value_name = "N", default_value_t = Settings::default().dates)]
    dates: usize,
    /// How far to simulate [default: the last expiry]
    #[arg(long, value_name = "YEARS")]
    horizon: Option<f64>,
    /// The levels of potential future exposure
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = fraction, default_values_t = Settings::default().quantiles)]
    quantiles: Vec<f64>,
    /// The counterparty's defaults per year; gives CVA
    #[arg(long, value_name = "RATE", value_parser = fraction)]
    hazard_rate: Option<f64>,
    /// The share of a claim that is recovered in a default
    #[arg(long, value_name = "SHARE", value_parser = fraction, requires = "hazard_rate", default_value_t = Settings::default().recovery)]
    recovery: f64,
    /// One seed gives one result, on any number of cores
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u32,
    /// Also draw the profile, as SVG
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
    #[command(flatten)]
    report: ReportChoice,
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    method: MethodChoice,
    /// For the pairs of assets whose correlation the book does not give
    #[arg(long, value_name = "NUMBER", value_parser = fraction, allow_hyphen_values = true, help_heading = MARKET)]
    other_correlation: Option<f64>,
    /// Draw every asset's volatility, or the named one's, on each path; may be repeated
    #[arg(long, value_name = "[ASSET=]LOW:HIGH", value_parser = named_range, help_heading = MARKET)]
    vol_range: Vec<(Option<String>, [f64; 2])>,
    /// Draw one correlation for every pair on each path
    #[arg(long, value_name = "LOW:HIGH", value_parser = range, allow_hyphen_values = true, help_heading = MARKET)]
    correlation_range: Option<[f64; 2]>,
    #[command(flatten)]
    book: BookFile,
}

impl Exposure {
    pub fn run(self) -> Result<ExitCode> {
        let is_svg =
            |path: &PathBuf| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg"));
        ensure!(
            self.chart.as_ref().is_none_or(is_svg),
            "the chart is SVG; give --chart a name that ends in .svg"
        );
        let pricer = self.model.load()?;
        let Some(book) = self.book.whole(self.book.market()?.as_ref(), true)? else {
            return Ok(ExitCode::FAILURE);
        };
        self.book.tell_notes(&book);

        let mut simulation = Simulation::new(&pricer, book, self.settings())?;
        let bar = ProgressBar::new(simulation.dates() as u64)
            .with_style(ProgressStyle::with_template("{wide_bar} {pos}/{len} dates, {eta} left")?)
            .with_finish(ProgressFinish::AndClear);
        (0..simulation.dates()).progress_with(bar).try_for_each(|_| simulation.step())?;
        let exposure = simulation.outcome();

        if let Some(path) = &self.chart {
            write_atomically(path, exposure_chart(&exposure, &self.quantiles)?.as_bytes())?;
        }
        let report = Report { tables: vec![exposure_table(&exposure, &self.quantiles)], notes: Vec::new() };
        self.report.deliver(
            &report,
            self.book.format(),
            &Usual { for_people: &["exposure"], for_programs: &["exposure"] },
        )?;
        exposure.notes.iter().for_each(|note| tell(format_args!("warning: {note}")));
        tell(format_args!(
            "{} repricings, {} of them by the reference pricer",
            exposure.repricings, exposure.by_reference
        ));
        Ok(ExitCode::SUCCESS)
    }

    fn settings(&self) -> Settings {
        Settings {
            paths: self.paths,
            dates: self.dates,
            horizon: self.horizon,
            quantiles: self.quantiles.clone(),
            hazard_rate: self.hazard_rate,
            recovery: self.recovery,
            seed: self.seed,
            other_correlation: self.other_correlation,
            vol_ranges: self.vol_range.clone(),
            correlation_range: self.correlation_range,
            request: self.method.request(),
        }
    }
}
