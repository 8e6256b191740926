//! The arguments that name a book and say how to read it, and the two ways to go through one.

use crate::books::{self, Reading, Source, Unparsed};
use crate::output::{Format, Line, Printer, tell, with_progress};
use anyhow::{Context, Result};
use encoding_rs::Encoding;
use pricer_books::book::sheet::{DateOrder, Decimal, Settings};
use pricer_books::book::{Book, Chain, Entry, Fault, NamedMatrix};
use pricer_core::error::{self, Naming, Quoted};
use rayon::prelude::*;
use std::path::PathBuf;
use std::process::ExitCode;

const READING: &str = "Reading the book";

#[derive(clap::Args)]
pub struct BookFile {
    /// The options, as CSV, TSV, xlsx, JSON or JSON Lines; - is standard input
    #[arg(value_name = "FILE|-")]
    file: PathBuf,
    /// How to print [default: a table on a terminal, and otherwise jsonl]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// A correlation matrix, headed by asset names in any order; or a list of pairs
    #[arg(long, value_name = "FILE", help_heading = READING)]
    correlation: Option<PathBuf>,
    /// An option chain, with a row per asset, expiry and strike; its quotes replace those assets' vols
    #[arg(long, value_name = "FILE", help_heading = READING)]
    smiles: Option<PathBuf>,
    /// Today's date, for a book with expiry dates (Actual/365)
    #[arg(long, value_name = "DATE", help_heading = READING)]
    as_of: Option<String>,
    /// How to read a date such as 03/04/2027
    #[arg(long, value_name = "dmy|mdy|ymd", help_heading = READING)]
    date_order: Option<DateOrder>,
    /// How to read a number such as 1,250: which mark comes before the decimals
    #[arg(long, value_name = "point|comma", help_heading = READING)]
    decimal: Option<Decimal>,
    /// For text that is neither UTF-8 nor UTF-16, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = READING)]
    encoding: Option<&'static Encoding>,
    /// The worksheet, where a workbook holds several books
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// What a column holds, such as "Side=side", "Yield=dividend (%)", "Weight=share of value" or "#3=ignore"; may be repeated
    #[arg(long, value_name = "HEADING=MEANING", value_parser = mapping, help_heading = READING)]
    column: Vec<(String, String)>,
    /// Print each column's meaning, unit and first value on standard error
    #[arg(long, help_heading = READING)]
    show_columns: bool,
}

/// The market data that is given beside a book.
struct Beside {
    matrix: Option<NamedMatrix>,
    chain: Option<Chain>,
}

fn mapping(text: &str) -> Result<(String, String)> {
    let (heading, meaning) =
        text.rsplit_once('=').context("give a heading, \"=\", and what its column holds")?;
    Ok((heading.into(), meaning.into()))
}

fn encoding(name: &str) -> Result<&'static Encoding> {
    let numbered = || codepage::to_encoding(name.trim_start_matches("cp").parse().ok()?);
    (Encoding::for_label_no_replacement(name.as_bytes()).or_else(numbered))
        .context("no encoding has this name; give one such as windows-1251, gbk or cp932")
}

impl BookFile {
    pub fn format(&self) -> Format {
        self.format.unwrap_or_else(Format::usual)
    }

    /// Prints what `answer` makes of each option, in order, working on every core. `fields` are
    /// those that it may give, and it may add to the option's notes; with `quotes`, a spreadsheet's `price` column is read.
    pub fn answer_each(
        &self,
        fields: &[&str],
        quotes: bool,
        answer: impl Fn(Entry, &mut Vec<String>) -> error::Result<Line<'static>> + Sync,
    ) -> Result<ExitCode> {
        self.with_book(quotes, |source, given| self.print_answers(source, given, fields, answer))
    }

    fn print_answers(
        &self,
        mut source: Source,
        Beside { matrix, chain }: Beside,
        fields: &[&str],
        answer: impl Fn(Entry, &mut Vec<String>) -> error::Result<Line<'static>> + Sync,
    ) -> Result<ExitCode> {
        // Programs may read a CSV by position, so a command that had no notes has them last.
        let last: &[&str] = if fields.contains(&"note") { &["error"] } else { &["error", "note"] };
        let (format, columns) = (self.format(), [&["id"], fields, last].concat());
        let respond = |option: Unparsed| {
            let (id, entry) = option.parse();
            let answered = entry.and_then(|entry| {
                located(entry, chain.as_ref(), |mut entry| {
                    entry.complete(matrix.as_ref())?;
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
    pub fn whole(&self, is_simulated: bool) -> Result<Option<Book>> {
        self.with_book(false, |source, mut given| {
            given.chain.iter_mut().for_each(|chain| chain.gives_surfaces_to_all = is_simulated);
            self.gather(source, given)
        })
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
    fn with_book<T>(&self, quotes: bool, work: impl FnOnce(Source, Beside) -> Result<T>) -> Result<T> {
        let Self { date_order, decimal, encoding, .. } = *self;
        let settings = Settings {
            as_of: self.as_of.clone(),
            date_order,
            decimal,
            sheet: self.sheet.clone(),
            quotes,
            has_chain: self.smiles.is_some(),
            columns: self.column.clone(),
        };
        let reading = Reading { settings, encoding, show_columns: self.show_columns };
        let matrix = self.correlation.as_ref().map(|path| books::read_matrix(path, &reading)).transpose()?;
        let chain = self.smiles.as_ref().map(|path| books::read_chain(path, &reading)).transpose()?;
        books::with_book(&self.file, &reading, matrix, |source, matrix| {
            work(source, Beside { matrix, chain })
        })
    }

    fn chunk(&self, source: &mut Source) -> Result<Option<Vec<Unparsed>>> {
        let chunk = source.chunk().with_context(|| books::name(&self.file))?;
        Ok((!chunk.is_empty()).then_some(chunk))
    }

    fn report(&self, fault: impl std::fmt::Display) {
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
