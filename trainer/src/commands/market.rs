//! `deep-basket market`.

use super::fraction::fraction;
use super::reading_choice::ReadingChoice;
use crate::books;
use crate::files::write_atomically;
use crate::output::{Format, print_tables, tell};
use anyhow::{Result, ensure};
use pricer_books::calendar::day_of;
use pricer_books::market::build::{Choices, Downloads, build};
use pricer_books::plain::json;
use pricer_core::error::Setting;
use std::path::PathBuf;
use std::process::ExitCode;

const CHAINS: &str = "What a chain does not say";

/// Build a named market from option chains, par yields and a price history
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  deep-basket market --as-of 2027-01-04 --out market.json --rates examples/desk/yields.csv \\\n    \
    --history examples/desk/history.csv --chain examples/desk/chain.csv --exercise american"
)]
pub struct Market {
    /// The market's date
    #[arg(long, value_name = "DATE")]
    as_of: String,
    /// The market file to write, as JSON
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// An option chain, as an exchange or a vendor saves it; may be repeated
    #[arg(long, value_name = "FILE")]
    chain: Vec<PathBuf>,
    /// Par yields by tenor, such as the US Treasury's daily file
    #[arg(long, value_name = "FILE", conflicts_with = "rate")]
    rates: Option<PathBuf>,
    /// One continuously compounded rate, such as 0.04 or 4%
    #[arg(long, value_name = "NUMBER", value_parser = fraction, allow_hyphen_values = true)]
    rate: Option<f64>,
    /// The coupons a year of the bonds whose par yields are given
    #[arg(long, value_name = "N", default_value_t = 2)]
    coupons_per_year: u32,
    /// Closing prices, with a column of dates and one for each asset
    #[arg(long, value_name = "FILE")]
    history: Option<PathBuf>,
    /// The last returns from which volatilities and correlations are estimated
    #[arg(long, value_name = "DAYS", default_value_t = 250)]
    window: usize,
    /// A market that gives what no download does: currencies, exchange rates, holidays and cash dividends
    #[arg(long, value_name = "FILE")]
    market: Vec<PathBuf>,
    /// The market's currency [default: that of --market, or else USD]
    #[arg(long, value_name = "CODE")]
    currency: Option<String>,
    /// How to print the report [default: a table on a terminal, and otherwise jsonl]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The name of a chain's asset, or the one to take from a chain of several; may be repeated
    #[arg(long, value_name = "NAME", help_heading = CHAINS)]
    asset: Vec<String>,
    /// The asset's price; give one for each --asset
    #[arg(long, value_name = "NUMBER", help_heading = CHAINS)]
    spot: Vec<f64>,
    /// The expiry of a chain that gives none
    #[arg(long, value_name = "DATE", help_heading = CHAINS)]
    expiry: Option<String>,
    /// The exercise of the chain's options [default: european]
    #[arg(long, value_parser = ["european", "american"], ignore_case = true, help_heading = CHAINS)]
    exercise: Option<String>,
    #[command(flatten)]
    reading: ReadingChoice,
}

impl Market {
    pub fn run(self) -> Result<ExitCode> {
        let is_input = |path: &PathBuf| {
            path.canonicalize().ok().is_some_and(|own| self.out.canonicalize().ok() == Some(own))
        };
        ensure!(
            !self.chain.iter().chain(&self.rates).chain(&self.history).any(is_input),
            "--out names one of the downloads; give another name"
        );
        let mut reading = self.reading.reading();
        reading.settings.as_of = Some(self.as_of.clone());
        let open = |path: &PathBuf| books::source(path, &reading);
        let files = Downloads {
            chains: self.chain.iter().map(open).collect::<Result<_>>()?,
            rates: self.rates.as_ref().map(open).transpose()?,
            history: self.history.as_ref().map(open).transpose()?,
            base: (!self.market.is_empty())
                .then(|| books::read_market(&self.market, &reading))
                .transpose()?
                .map(|own| own.0),
        };
        let choices = Choices {
            as_of: day_of(Setting::AsOf, &self.as_of)?,
            currency: self.currency,
            rate: self.rate,
            coupons_per_year: self.coupons_per_year,
            assets: self.asset,
            spots: self.spot,
            expiry: self.expiry.map(|date| day_of(Setting::Expiry, &date)).transpose()?,
            is_american: self.exercise.map(|word| word.eq_ignore_ascii_case("american")),
            window: self.window,
            reading: reading.settings,
        };
        let (market, report) = build(files, &choices)?;
        write_atomically(&self.out, json::text(&market).as_bytes())?;
        let format = self.format.unwrap_or_else(Format::usual);
        print_tables(
            format,
            &Vec::from_iter(report.tables.iter().take(if format == Format::Csv { 1 } else { usize::MAX })),
        )?;
        report.notes.iter().for_each(|note| tell(format_args!("note: {note}")));
        tell(format_args!("wrote {}", self.out.display()));
        Ok(ExitCode::SUCCESS)
    }
}
