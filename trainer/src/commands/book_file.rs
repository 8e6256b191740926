//! The arguments that name a book and say how to read it, and the two ways to go through one.

use super::reading_choice::{READING, ReadingChoice};
use crate::books::{self, Reading, Source, Unparsed};
use crate::output::{Format, Line, Printer, tell, with_progress};
use anyhow::{Context, Result, ensure};
use pricer_books::book::sheet::Settings;
use pricer_books::book::{Book, Chain, Entry, Fault, MAX_OPTIONS, NamedMatrix};
use pricer_books::calendar::{Day, day_of};
use pricer_books::market::NamedMarket;
use pricer_books::trade::{Form, Resolver};
use pricer_core::error::{self, Naming, Quoted, Setting};
use rayon::prelude::*;
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct BookFile {
    /// The options, as CSV, TSV, xlsx, JSON or JSON Lines; - is standard input
    #[arg(value_name = "FILE|-")]
    file: PathBuf,
    /// How to print [default: a table on a terminal, and otherwise jsonl]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// A named market for trades that have assets and dates: JSON, a workbook, a folder, or CSV files with the flag repeated
    #[arg(long, value_name = "FILE", conflicts_with_all = ["correlation", "smiles"])]
    market: Vec<PathBuf>,
    /// A correlation matrix, headed by asset names in any order; or a list of pairs
    #[arg(long, value_name = "FILE", help_heading = READING)]
    correlation: Option<PathBuf>,
    /// An option chain, with a row per asset, expiry and strike; its quotes replace those assets' vols
    #[arg(long, value_name = "FILE", help_heading = READING)]
    smiles: Option<PathBuf>,
    /// Today's date, for a book with expiry dates (Actual/365)
    #[arg(long, value_name = "DATE", help_heading = READING)]
    as_of: Option<String>,
    #[command(flatten)]
    reading: ReadingChoice,
    /// The worksheet, where a workbook holds several books
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// Print each column's meaning, unit and first value on standard error
    #[arg(long, help_heading = READING)]
    show_columns: bool,
    /// The keys of --column that another file has, and that the book therefore need not have.
    #[arg(skip)]
    pub columns_elsewhere: Vec<String>,
}

/// The market data that is given beside a book.
struct Beside {
    matrix: Option<NamedMatrix>,
    chain: Option<Chain>,
}

impl BookFile {
    pub fn format(&self) -> Format {
        self.format.unwrap_or_else(Format::usual)
    }

    /// Whether a named market is given.
    pub fn has_market(&self) -> bool {
        !self.market.is_empty()
    }

    /// How the command's files are read.
    pub fn reading(&self) -> Reading {
        let mut reading = self.reading.reading();
        reading.settings.as_of = self.as_of.clone();
        reading
    }

    /// The named market, if one is given.
    pub fn market(&self) -> Result<Option<NamedMarket>> {
        Ok(self
            .has_market()
            .then(|| books::read_market(&self.market, &self.reading()))
            .transpose()?
            .map(|own| own.1))
    }

    /// Today's date: that of the `market`, or else the one that is given.
    pub fn date(&self, market: Option<&NamedMarket>) -> Result<Option<Day>> {
        let given = self.as_of.as_ref().map(|date| day_of(Setting::AsOf, date)).transpose()?;
        if let Some((given, market)) = given.zip(market) {
            ensure!(
                given == market.date,
                "--as-of is {given}, but the market's date is {}; leave --as-of out",
                market.date
            );
        }
        Ok(market.map(|market| market.date).or(given))
    }

    /// Prints what `answer` makes of each option, in order, working on every core. `fields` are
    /// those that it may give, and it may add to the option's notes; with `quotes`, a spreadsheet's `price` column is read.
    pub fn answer_each(
        &self,
        fields: &[&str],
        quotes: bool,
        answer: impl Fn(Entry, &mut Vec<String>) -> error::Result<Line<'static>> + Sync,
    ) -> Result<ExitCode> {
        let market = self.market()?;
        let resolver = market.as_ref().map(Resolver::new);
        let status = self.with_book(market.as_ref(), quotes, |source, given| {
            self.print_answers(source, given, resolver.as_ref(), fields, answer)
        })?;
        resolver
            .and_then(|resolver| resolver.lacking())
            .into_iter()
            .for_each(|error| tell(format_args!("error: {error}")));
        Ok(status)
    }

    fn print_answers(
        &self,
        mut source: Source,
        Beside { matrix, chain }: Beside,
        resolver: Option<&Resolver>,
        fields: &[&str],
        answer: impl Fn(Entry, &mut Vec<String>) -> error::Result<Line<'static>> + Sync,
    ) -> Result<ExitCode> {
        // Programs may read a CSV by position, so a command that had no notes has them last.
        let last: &[&str] = if fields.contains(&"note") { &["error"] } else { &["error", "note"] };
        let (format, columns) = (self.format(), [&["id"], fields, last].concat());
        let respond = |option: Unparsed| {
            let (id, entry) = match resolver {
                Some(resolver) => {
                    let (id, form) = option.form(matrix.as_ref());
                    (id, form.and_then(|form| resolver.resolve(&form).map_err(|error| form.fault(error))))
                }
                None => option.parse(),
            };
            let answered = entry.and_then(|entry| {
                located(entry, chain.as_ref(), |mut entry| {
                    entry.complete(matrix.as_ref().filter(|_| resolver.is_none()))?;
                    let mut notes = entry.remarks(Naming::Flags);
                    let line = answer(entry, &mut notes)?;
                    Ok(line.with_some("note", (!notes.is_empty()).then(|| notes.join(". "))))
                })
            });
            match answered {
                Ok(fields) => {
                    (Line::default().with_some("id", (!id.is_null()).then_some(id)).then(fields), None)
                }
                Err(fault) => {
                    (Line::default().with("id", id).with("error", format.error(&fault)), Some(fault))
                }
            }
        };
        let (mut printer, mut first_fault, mut refused) =
            (Printer::new(format, &columns, std::io::stdout().lock())?, None, 0u64);
        while let Some(chunk) = self.chunk(&mut source)? {
            let (lines, faults): (Vec<_>, Vec<_>) = with_progress(chunk.len(), |done| {
                chunk.into_par_iter().map(respond).inspect(|_| done()).unzip()
            });
            printer.write(lines)?;
            for fault in faults.into_iter().flatten() {
                first_fault.get_or_insert(fault);
                refused += 1;
            }
        }
        printer.finish()?;
        let Some(fault) = first_fault else { return Ok(ExitCode::SUCCESS) };
        let others =
            if refused > 1 { format!(" (the first of {refused} refused options)") } else { String::new() };
        self.report(format_args!("{fault}{others}"));
        Ok(ExitCode::FAILURE)
    }

    /// The whole book, or `None` after saying which of its options are bad: a sum over the others
    /// would pass for the book's. A book that `is_simulated` needs one market, so the chain gives every option a surface.
    pub fn whole(&self, market: Option<&NamedMarket>, is_simulated: bool) -> Result<Option<Book>> {
        if let Some(market) = market {
            let Some(forms) = self.trades(market)? else { return Ok(None) };
            let book = Book::of_trades(&Resolver::new(market), &forms);
            return Ok(book.map_err(|faults| faults.iter().for_each(|fault| self.report(fault))).ok());
        }
        self.with_book(None, false, |source, mut given| {
            given.chain.iter_mut().for_each(|chain| chain.gives_surfaces_to_all = is_simulated);
            self.gather(source, given)
        })
    }

    /// All of the book's trades for a named `market`, or `None` after saying which of them cannot be read.
    pub fn trades(&self, market: &NamedMarket) -> Result<Option<Vec<Form>>> {
        self.with_book(Some(market), false, |mut source, Beside { matrix, .. }| {
            let mut forms = Vec::new();
            while let Some(chunk) = self.chunk(&mut source)? {
                forms.extend(
                    chunk
                        .into_iter()
                        .map(|own| own.form(matrix.as_ref()).1.map_err(|fault| self.report(fault)).ok()),
                );
                ensure!(
                    forms.len() <= MAX_OPTIONS,
                    "the book is past the limit of {MAX_OPTIONS} options; split it"
                );
            }
            Ok(forms.into_iter().collect())
        })
    }

    /// Tells the notes of a `book`'s trades, if it has a named market. Other books' notes are told as they are read.
    pub fn tell_notes(&self, book: &Book) {
        for held in book.positions().iter().filter(|_| self.has_market()) {
            held.notes.iter().for_each(|note| tell(format_args!("note: {}: {note}", held.label)));
        }
    }

    fn gather(&self, mut source: Source, Beside { matrix, chain }: Beside) -> Result<Option<Book>> {
        let (mut book, mut sound) = (Book::new(matrix), true);
        while let Some(chunk) = self.chunk(&mut source)? {
            for (_, entry) in chunk.into_iter().map(Unparsed::parse) {
                let add = |entry: Entry| {
                    let option = entry
                        .record
                        .id
                        .as_ref()
                        .map_or(format!("line {}", entry.line), |id| format!("option {}", Quoted(id)));
                    let tell_all = |notes: Vec<String>| {
                        notes.iter().for_each(|note| tell(format_args!("note: {option}: {note}")));
                    };
                    tell_all(entry.remarks(Naming::Flags));
                    book.add(entry).map(tell_all)?;
                    let added = &book.positions()[book.positions().len() - 1].trade;
                    tell_all(added.implausible_inputs().into_iter().map(|note| note.text()).collect());
                    Ok(())
                };
                if let Err(fault) = entry.and_then(|entry| located(entry, chain.as_ref(), add)) {
                    self.report(&fault);
                    sound = false;
                    if fault.error.field == "options" {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(sound.then_some(book))
    }

    /// What `work` makes of the open book. With `quotes`, a spreadsheet's `price` column is read.
    fn with_book<T>(
        &self,
        market: Option<&NamedMarket>,
        quotes: bool,
        work: impl FnOnce(Source, Beside) -> Result<T>,
    ) -> Result<T> {
        let mut reading = Reading { show_columns: self.show_columns, ..self.reading() };
        if market.is_some() {
            reading.settings.as_of = self.date(market)?.map(|day| day.to_string());
        }
        let (has_chain, has_market) = (self.smiles.is_some(), market.is_some());
        reading.settings =
            Settings { sheet: self.sheet.clone(), quotes, has_chain, has_market, ..reading.settings };
        let matrix = self.correlation.as_ref().map(|path| books::read_matrix(path, &reading)).transpose()?;
        let (chain, used) =
            self.smiles.as_ref().map(|path| books::read_chain(path, &reading)).transpose()?.unzip();
        reading.settings.columns_elsewhere =
            [self.columns_elsewhere.clone(), used.unwrap_or_default()].concat();
        books::with_book(&self.file, &reading, matrix, |source, matrix| {
            work(source, Beside { matrix, chain })
        })
    }

    fn chunk(&self, source: &mut Source) -> Result<Option<Vec<Unparsed>>> {
        let chunk = source.chunk().with_context(|| books::name(&self.file))?;
        Ok((!chunk.is_empty()).then_some(chunk))
    }

    /// Tells a `fault` of the book.
    pub fn report(&self, fault: impl std::fmt::Display) {
        tell(format_args!("error: {} {fault}", books::name(&self.file)));
    }
}

/// What `work` makes of an entry with its smiles from `chain`. An error has the entry's line and id.
fn located<T>(
    mut entry: Entry,
    chain: Option<&Chain>,
    work: impl FnOnce(Entry) -> error::Result<T>,
) -> Result<T, Fault> {
    let (line, id) = (entry.line, entry.record.id.clone());
    let fault = |error| Fault::on_line(line, error).of(id.clone());
    let note = chain.map_or(Ok(None), |chain| chain.apply(&mut entry)).map_err(fault)?;
    entry.notes.extend(note.map(Into::into));
    work(entry).map_err(fault)
}
