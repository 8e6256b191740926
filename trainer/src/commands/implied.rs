//! `deep-basket implied-vol` and `deep-basket implied-correlation`.

use super::book_file::BookFile;
use super::method_choice::ToleranceChoice;
use super::model_choice::ModelChoice;
use crate::output::Line;
use anyhow::Result;
use pricer_core::error::{self, ErrorKind::InvalidInput};
use pricer_core::market::CorrelationForm;
use pricer_core::pricer::implied_vol;
use pricer_core::record::{PerAsset, Record};
use pricer_core::remark::Remark;
use std::process::ExitCode;

/// Find the Black-Scholes volatility that explains each option's "price"
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deep-basket implied-vol examples/books/quotes.csv")]
pub struct ImpliedVol {
    #[command(flatten)]
    book: BookFile,
}

impl ImpliedVol {
    pub fn run(self) -> Result<ExitCode> {
        imply(&self.book, "implied_vol", implied_vol)
    }
}

/// Find the one correlation for every pair that explains each option's "price"
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deep-basket implied-correlation examples/books/quotes.csv")]
pub struct ImpliedCorrelation {
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    tolerance: ToleranceChoice,
    #[command(flatten)]
    book: BookFile,
}

impl ImpliedCorrelation {
    pub fn run(self) -> Result<ExitCode> {
        let pricer = self.model.load()?;
        imply(&self.book, "correlation", |record, price| {
            pricer.implied_correlation(record, price, self.tolerance.tolerance)
        })
    }
}

/// Prints, as `field`, what `solve` finds for each option's quote.
fn imply(
    book: &BookFile,
    field: &'static str,
    solve: impl Fn(Record, f64) -> error::Result<f64> + Sync,
) -> Result<ExitCode> {
    book.answer_each(&[field], true, |entry, notes| {
        notes.extend(implausible_inputs(entry.record.clone()));
        let missing = || InvalidInput.at("price", "price is missing", "give the quote to explain");
        Ok(Line::default().with(field, solve(entry.whole_record()?, entry.price.ok_or_else(missing)?)?))
    })
}

/// The notes on a record that may lack the volatilities or the correlation, since those are to be found.
fn implausible_inputs(mut record: Record) -> impl Iterator<Item = String> {
    record.vols.get_or_insert(PerAsset::All(0.0));
    record.correlation = Some(CorrelationForm::Flat(0.0));
    record.validate().into_iter().flat_map(|trade| trade.implausible_inputs()).map(Remark::text)
}
