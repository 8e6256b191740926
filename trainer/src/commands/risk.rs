//! `deep-basket risk`, `explain` and `var`: the day's reports on a book.

use super::book_file::BookFile;
use super::fraction::fraction;
use super::method_choice::MethodChoice;
use super::model_choice::ModelChoice;
use super::report_choice::{ReportChoice, Usual, with_run};
use crate::books;
use anyhow::{Context, Result};
use pricer_books::market::History;
use pricer_books::risk::{self, VarSettings};
use std::path::PathBuf;
use std::process::ExitCode;

/// The arguments that every report takes.
#[derive(clap::Args)]
struct Common {
    #[command(flatten)]
    report: ReportChoice,
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    method: MethodChoice,
    #[command(flatten)]
    book: BookFile,
}

/// Split a book's Greeks by asset, tenor, currency and pair
#[derive(clap::Args)]
#[command(after_help = "Tables: total, assets, vega, currencies, rho, correlations, trades, buckets\n\n\
    Example:\n  deep-basket risk examples/desk/trades.jsonl --market examples/desk/monday.json")]
pub struct Risk {
    #[command(flatten)]
    common: Common,
}

impl Risk {
    pub fn run(self) -> Result<ExitCode> {
        let Common { report, model, method, book: file } = &self.common;
        let (pricer, market) = (model.load()?, file.market()?);
        let Some(book) = file.whole(market.as_ref(), false)? else { return Ok(ExitCode::FAILURE) };
        let usual = Usual {
            for_people: &["trades", "correlations", "rho", "currencies", "vega", "assets", "total"],
            for_programs: &[
                "buckets",
                "trades",
                "assets",
                "vega",
                "currencies",
                "rho",
                "correlations",
                "total",
            ],
        };
        report.deliver(
            &with_run(&pricer, method, |run| risk::sensitivities(run, &book))?,
            file.format(),
            &usual,
        )
    }
}

/// Split the change in a book's value between two markets into its causes
#[derive(clap::Args)]
#[command(after_help = "Tables: total, trades, values\n\n\
    Example:\n  deep-basket explain examples/desk/trades.jsonl --market examples/desk/monday.json --to examples/desk/tuesday.json")]
pub struct Explain {
    /// The later market; --market is the earlier one
    #[arg(long, value_name = "FILE", required = true, requires = "market")]
    to: Vec<PathBuf>,
    #[command(flatten)]
    common: Common,
}

impl Explain {
    pub fn run(self) -> Result<ExitCode> {
        let Common { report, model, method, book: file } = &self.common;
        let (pricer, from) =
            (model.load()?, file.market()?.context("give the earlier market with --market")?);
        let to = books::read_market(&self.to, &file.reading())?.1;
        let Some(forms) = file.trades(&from)? else { return Ok(ExitCode::FAILURE) };
        match with_run(&pricer, method, |run| risk::explain(run, &forms, &from, &to)) {
            Ok(found) => report.deliver(
                &found,
                file.format(),
                &Usual { for_people: &["trades", "total"], for_programs: &["trades"] },
            ),
            Err(error) if error.field == "to" => Err(error.into()),
            Err(error) => {
                file.report(error);
                Ok(ExitCode::FAILURE)
            }
        }
    }
}

/// Find a book's historical value at risk and expected shortfall, by full repricing
#[derive(clap::Args)]
#[command(after_help = "Tables: total, trades, worst, days\n\n\
    Example:\n  deep-basket var examples/desk/trades.jsonl --market examples/desk/monday.json --history examples/desk/history.csv")]
pub struct Var {
    /// Closing prices, with a column of dates and one for each asset; and for exchange rates, such as EURUSD
    #[arg(long, value_name = "FILE")]
    history: PathBuf,
    /// The value at risk is the k-th worst loss, where k is days × (1 - confidence), rounded up
    #[arg(long, value_name = "SHARE", value_parser = fraction, default_value_t = VarSettings::default().confidence)]
    confidence: f64,
    /// The most days, counted back from the market's date
    #[arg(long, value_name = "DAYS", default_value_t = VarSettings::default().window)]
    window: usize,
    #[command(flatten)]
    common: Common,
}

impl Var {
    pub fn run(mut self) -> Result<ExitCode> {
        let (reading, market) = (self.common.book.reading(), self.common.book.market()?);
        let history = History::read(&books::source(&self.history, &reading)?, &reading.by_heading(), None)?;
        self.common.book.columns_elsewhere.extend(history.used_columns.clone());
        let Common { report, model, method, book: file } = &self.common;
        let (pricer, as_of) = (model.load()?, file.date(market.as_ref())?);
        let Some(book) = file.whole(market.as_ref(), false)? else { return Ok(ExitCode::FAILURE) };
        let settings = VarSettings { confidence: self.confidence, window: self.window, as_of };
        let usual = Usual {
            for_people: &["trades", "worst", "total"],
            for_programs: &["total", "trades", "worst", "days"],
        };
        report.deliver(
            &with_run(&pricer, method, |run| risk::value_at_risk(run, &book, &history, settings))?,
            file.format(),
            &usual,
        )
    }
}
