//! A book's trades on their way from a file to a named market.

use super::sheet::{BookContents, Settings};
use super::{Book, Entry, Fault, NamedMatrix, Source};
use crate::plain::{self, number, text, texts};
use crate::trade::{Form, Resolver};
use pricer_core::error::{Error, ErrorKind::InvalidInput, Result, Setting};
use pricer_core::phrase;
use pricer_core::record::Datum;

/// A message that sums up a book's bad trades names at most this many.
const MOST_NAMED: usize = 5;

/// The error for a trade that has names and no market of its own, where no named market is given.
pub fn needs_market() -> Error {
    let remedy =
        phrase!["give each option its spots, vols and rate, or give a market with ", Setting::Market];
    InvalidInput.at("spots", "spots is missing", remedy)
}

impl Entry {
    /// The entry as the plain object that a user would have written, without its currency.
    pub fn fields(&self) -> plain::Fields {
        let mut fields = self.dated.clone().unwrap_or_else(|| plain::record(&self.record));
        let added = [("assets", self.assets.as_ref().map(texts)), ("quantity", self.quantity.map(number))];
        fields.extend(added.into_iter().filter_map(|(key, value)| Some((key.into(), value?))));
        fields
    }

    /// The entry as a trade for a named market. An option with a market of its own may take its correlations from `matrix`.
    pub fn form(mut self, matrix: Option<&NamedMatrix>) -> Result<Form, Fault> {
        self.complete(matrix).map_err(|error| Fault::on_line(self.line, error).of(self.record.id.clone()))?;
        let mut fields = self.fields();
        let added =
            [("currency", self.currency.map(|own| text(own.name()))), ("price", self.price.map(number))];
        fields.extend(added.into_iter().filter_map(|(key, value)| Some((key.into(), value?))));
        Ok(Form { line: self.line, fields: Datum::Object(fields), notes: self.notes })
    }
}

/// What a file of trades holds.
#[derive(Default)]
pub struct Trades {
    /// Each trade, or the fault that kept it from being read.
    pub forms: Vec<Result<Form, Fault>>,
    /// The correlations by name that a book with its own market has beside its options.
    pub matrix: Option<NamedMatrix>,
    /// The doubts on how the file was read.
    pub warnings: Vec<String>,
}

impl Source {
    /// The trades in a file of JSON or in a spreadsheet. A `matrix` takes the place of the file's own.
    pub fn trades(&self, settings: &Settings, matrix: Option<NamedMatrix>) -> Result<Trades> {
        if let Some(objects) = self.objects()? {
            let forms = objects.into_iter().map(Form::new).map(Ok).collect();
            return Ok(Trades { forms, matrix, warnings: Vec::new() });
        }
        let forms = |BookContents { entries, matrix, warnings }: BookContents| Trades {
            forms: entries.map(|entry| entry?.form(matrix.as_ref())).collect(),
            matrix,
            warnings,
        };
        self.file.book(settings, matrix).and_then(|book| book.read(forms)).map_err(|fault| self.error(fault))
    }
}

impl Book {
    /// The book of the trades in `forms`, or else all their faults. What the market lacks for them is one fault, the last.
    pub fn of_trades(resolver: &Resolver, forms: &[Form]) -> Result<Self, Vec<Fault>> {
        let (mut book, mut faults) = (Self::in_market(resolver.market), Vec::new());
        for form in forms {
            match resolver.resolve(form).and_then(|entry| book.add(entry)) {
                Err(error) if error.field == "options" => return Err(vec![error.into()]),
                Err(error) if error.field != "market" => faults.push(form.fault(error)),
                _ => {}
            }
        }
        faults.extend(resolver.lacking().map(Fault::from));
        if faults.is_empty() { Ok(book) } else { Err(faults) }
    }

    /// The book of options that each carry their own market.
    pub fn of_options(forms: &[Form], correlation: Option<NamedMatrix>) -> Result<Self, Fault> {
        let mut book = Self::new(correlation);
        for form in forms {
            form.entry().and_then(|entry| book.add(entry)).map_err(|error| form.fault(error))?;
        }
        Ok(book)
    }

    /// One error for the `faults` of a book: the last, after the causes of some of the others.
    pub fn one_error(mut faults: Vec<Fault>) -> Error {
        let last = faults.pop().map_or_else(needs_market, |fault| fault.located());
        let more = faults
            .len()
            .checked_sub(MOST_NAMED)
            .filter(|&more| more > 0)
            .map(|more| format!("{more} more trades have faults. "));
        let others = faults.iter().take(MOST_NAMED).map(|fault| phrase![fault.located().sentence(), ". "]);
        others.chain(more.map(Into::into)).rev().fold(last, Error::after)
    }
}
