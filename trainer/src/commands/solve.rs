//! `deep-basket solve`.

use super::book_file::BookFile;
use super::method_choice::MethodChoice;
use super::model_choice::ModelChoice;
use crate::output::Line;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pricer_core::error::ErrorKind::InvalidInput;
use pricer_core::record::{Datum, Field, Record};
use pricer_core::remark::Remark;
use std::process::ExitCode;

/// Find the value of one term at which each option or note is worth its "price"
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deep-basket solve examples/books/offers.jsonl --for coupon.amount")]
pub struct Solve {
    /// The term to find, which the book may leave out; a list gets one number for all its entries
    #[arg(long = "for", value_name = "TERM", value_parser = terms())]
    term: Field,
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    method: MethodChoice,
    #[command(flatten)]
    book: BookFile,
}

fn terms() -> impl TypedValueParser<Value = Field> {
    PossibleValuesParser::new(Field::solvable().map(Field::name)).try_map(|name| Field::solvable_named(&name))
}

impl Solve {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let pricer = self.model.load()?;
        self.book.answer_each(&["value", "error_bar"], true, |entry, notes| {
            let missing = || InvalidInput.at("price", "price is missing", "give the price to solve for");
            let price = entry.price.ok_or_else(missing)?;
            let found = pricer.solve_for(entry.whole_record()?, self.term, price, self.method.request())?;
            notes.extend(self.implausible_inputs(entry.record, found.value));
            Ok(Line::default().with("value", found.value).with("error_bar", found.error_bar))
        })
    }

    /// The notes on a record whose term has the `value` that was found.
    fn implausible_inputs(&self, mut record: Record, value: f64) -> impl Iterator<Item = String> {
        let each = Datum::List(vec![value; record.spots.as_ref().map_or(1, Vec::len)]);
        let set = record.set(self.term, Datum::Number(value)).or_else(|_| record.set(self.term, each));
        let trade = set.and_then(|()| record.validate());
        trade.into_iter().flat_map(|trade| trade.implausible_inputs()).map(Remark::text)
    }
}
