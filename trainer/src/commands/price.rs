//! `deep-basket price`.

use super::book_file::BookFile;
use super::method_choice::MethodChoice;
use super::model_choice::ModelChoice;
use crate::output::{Format, Line};
use pricer_books::book::{Currency, Entry, valuation};
use pricer_core::contract::Outcomes;
use pricer_core::error::{Error, Result, Setting};
use pricer_core::market::{CorrelationForm, nearest_correlation};
use pricer_core::phrase;
use pricer_core::pricer::{Detail, Pricer, Valuation};
use pricer_core::record::Record;
use pricer_core::route::Trade;
use serde_json::{Value, json};
use std::process::ExitCode;

const REPAIRED_NOTE: &str = "the correlation matrix was not valid; the nearest valid one was priced";

/// Price each option in a file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deep-basket price examples/books/book.csv --greeks")]
pub struct Price {
    /// Also give the deltas, gammas, vegas, theta, rho and cega
    #[arg(long)]
    greeks: bool,
    /// Also give the Greeks, with the second derivative in every pair of spots
    #[arg(long)]
    cross_gammas: bool,
    /// Where a correlation matrix is refused, price the nearest valid one, and print that too
    #[arg(long, conflicts_with = "market")]
    nearest_correlation: bool,
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    method: MethodChoice,
    #[command(flatten)]
    book: BookFile,
}

impl Price {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let pricer = self.model.load()?;
        let mut fields = vec![
            "price",
            "error_bar",
            "implied_vol",
            "method",
            "std_error",
            "european_price",
            "exercise_now",
            "chance_of_autocall",
            "chance_of_loss",
            "life",
            "quantity",
            "value",
            "currency",
        ];
        fields.extend(self.book.has_market().then_some("base_value"));
        if self.detail() != Detail::Price {
            fields.extend(["theta", "rho", "cega", "assets", "deltas", "gammas", "vegas"]);
        }
        fields.extend(self.cross_gammas.then_some("cross_gammas"));
        fields.extend(self.nearest_correlation.then_some("nearest_correlation"));
        fields.push("note");
        self.book.answer_each(&fields, false, |entry, notes| self.price(&pricer, entry, notes))
    }

    fn detail(&self) -> Detail {
        match (self.cross_gammas, self.greeks) {
            (true, _) => Detail::CrossGammas,
            (false, true) => Detail::Greeks,
            (false, false) => Detail::Price,
        }
    }

    fn price(&self, pricer: &Pricer, entry: Entry, notes: &mut Vec<String>) -> Result<Line<'static>> {
        let exchange_rate = entry.resolved.as_ref().map(|own| own.currencies.exchange_rate);
        let ((trade, repaired), has_ended) = match entry.resolved {
            Some(own) => ((own.trade, false), own.has_ended),
            None => (self.validate(entry.record)?, false),
        };
        let found = valuation(pricer, (&trade, has_ended), self.method.request(), self.detail())?;
        let line = Line::default()
            .with("price", found.price)
            .with("error_bar", found.error_bar)
            .with("implied_vol", found.implied_vol)
            .with("method", found.source.name())
            .with_some("std_error", found.std_error)
            .with_some("european_price", found.early.map(|early| early.european))
            .with_some("exercise_now", found.early.map(|early| early.exercise_now))
            .then(
                found.outcomes.as_ref().map(|found| outcomes(found, self.book.format())).unwrap_or_default(),
            )
            .with_some("quantity", entry.quantity)
            .with_some("value", entry.quantity.map(|quantity| quantity * found.price))
            .with_some("currency", entry.currency.as_ref().map(Currency::name))
            .with_some(
                "base_value",
                exchange_rate.map(|rate| entry.quantity.unwrap_or(1.0) * found.price * rate),
            );
        let line = match self.detail() {
            Detail::Price => line,
            _ => line.with_some("assets", entry.assets).then(greeks(&found)),
        };
        notes.extend(repaired.then(|| REPAIRED_NOTE.into()));
        notes.extend(found.notes.iter().map(|note| note.text()));
        Ok(line
            .with_some("cross_gammas", self.cross_gammas.then(|| matrix(&found.cross_gammas)))
            .with_some("nearest_correlation", repaired.then(|| matrix(trade.market.correlation.entries()))))
    }

    /// The option, and whether its correlation matrix had to be repaired.
    fn validate(&self, mut record: Record) -> Result<(Trade, bool)> {
        let given = match &record.correlation {
            Some(CorrelationForm::Matrix(given)) if self.nearest_correlation => given,
            _ => return record.validate().map(|trade| (trade, false)).map_err(with_own_flag),
        };
        match record.clone().validate() {
            Err(error) if error.field == "correlation" => {
                record.correlation = Some(CorrelationForm::Matrix(nearest_correlation(given)?));
                Ok((record.validate()?, true))
            }
            checked => Ok((checked?, false)),
        }
    }
}

/// This command has the flag that settles an invalid matrix, so its errors name it.
fn with_own_flag(error: Error) -> Error {
    match error.settled_by {
        Some(setting @ Setting::NearestCorrelation) => {
            Error { remedy: phrase![error.remedy, " with ", setting], ..error }
        }
        _ => error,
    }
}

/// A note's outcomes. A table or a CSV file has one row for a note, so there the chances of a call are summed.
fn outcomes(Outcomes { autocall, coupon, loss, life }: &Outcomes, format: Format) -> Line<'static> {
    match format {
        Format::Jsonl => Line::default()
            .with("outcomes", json!({"autocall": autocall, "coupon": coupon, "loss": loss, "life": life})),
        Format::Table | Format::Csv => Line::default()
            .with("chance_of_autocall", autocall.iter().sum::<f64>().min(1.0))
            .with("chance_of_loss", *loss)
            .with("life", *life),
    }
}

/// A `paper` model gives deltas alone; its other Greeks are null.
fn greeks(found: &Valuation) -> Line<'static> {
    let greeks = found.greeks.as_ref();
    Line::default()
        .with("deltas", &found.deltas[..])
        .with("gammas", greeks.map(|greeks| &greeks.gammas[..]))
        .with("vegas", greeks.map(|greeks| &greeks.vegas[..]))
        .with("theta", greeks.map(|greeks| greeks.theta))
        .with("rho", greeks.map(|greeks| greeks.rho))
        .with("cega", greeks.map(|greeks| greeks.cega))
}

/// A square matrix as a list of rows; null if it is empty.
fn matrix(entries: &[f64]) -> Value {
    if entries.is_empty() { Value::Null } else { entries.chunks(entries.len().isqrt()).collect() }
}
