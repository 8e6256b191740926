//! Reads a book from a file or standard input, whatever its format.
//!
//! JSON streams through in chunks. A spreadsheet is read whole, by the reader that the page uses.

mod entry;
mod frames;

use crate::output::{Format, Line, printed};
use anyhow::{Context, Result, bail, ensure};
use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use frames::{Frame, Frames};
use pricer_books::book::sheet::{self, ColumnReading, Settings};
use pricer_books::book::{self, Chain, Entry, Fault, NamedMatrix, evident_encoding};
use pricer_books::market::{self, NamedMarket};
use pricer_books::trade::Form;
use pricer_core::record::Datum;
use serde_json::Value;
use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read, Write};
use std::path::{Path, PathBuf};

/// The most options, and about the most bytes of JSON, that are held at once.
const CHUNK_OPTIONS: usize = 512;
const CHUNK_BYTES: usize = 1 << 20;

/// What the files cannot say of themselves.
#[derive(Default)]
pub struct Reading {
    /// How numbers and dates are written.
    pub settings: Settings,
    /// The encoding of text that is neither UTF-8 nor UTF-16.
    pub encoding: Option<&'static Encoding>,
    /// Whether to print how each column is read.
    pub show_columns: bool,
}

impl Reading {
    /// The settings for a file that is given beside a book. A column's number is that of the book's column, so such a file takes
    /// only the choices that name a heading.
    pub fn by_heading(&self) -> Settings {
        let columns = self.settings.columns.iter().filter(|own| !own.0.starts_with('#')).cloned().collect();
        Settings { columns, ..self.settings.clone() }
    }
}

/// An option that may not be parsed yet, so that every core can share in that.
pub enum Unparsed {
    /// An option from JSON.
    Json(Frame),
    /// An option from a spreadsheet.
    Rows(Box<Result<Entry, Fault>>),
}

impl Unparsed {
    /// The id as it was given, or null, and the option.
    pub fn parse(self) -> (Value, Result<Entry, Fault>) {
        match self {
            Self::Json(frame) => entry::parse(frame),
            Self::Rows(read) => match *read {
                Ok(entry) => (entry.record.id.clone().into(), Ok(entry)),
                Err(fault) => (fault.id.as_deref().into(), Err(fault)),
            },
        }
    }

    /// The id as it was given, or null, and the option as a trade for a named market. One that carries its own market may take its
    /// correlations from `matrix`.
    pub fn form(self, matrix: Option<&NamedMatrix>) -> (Value, Result<Form, Fault>) {
        match self {
            Self::Json(frame) => entry::form(frame),
            rows => {
                let (id, entry) = rows.parse();
                (id, entry.and_then(|entry| entry.form(matrix)))
            }
        }
    }
}

/// An open book.
pub enum Source<'a> {
    /// JSON or JSON Lines.
    Json(Frames<Box<dyn Read>>),
    /// A spreadsheet.
    Rows(&'a mut dyn Iterator<Item = Result<Entry, Fault>>),
}

/// Opens the book at `path`, tells its format from its first bytes, and returns what `work` makes of the book and its
/// correlations. The correlations are `matrix`; or, if the book needs some and there is none, the matrix in its own
/// workbook. Warnings go to standard error.
pub fn with_book<T>(
    path: &Path,
    reading: &Reading,
    matrix: Option<NamedMatrix>,
    work: impl FnOnce(Source, Option<NamedMatrix>) -> Result<T>,
) -> Result<T> {
    // The outer result holds the faults of the file, which get its name. The inner result is that of the work.
    let open = || -> Result<Result<T>> {
        let (head, rest) = start(path)?;
        let encoding = evident_encoding(&head).or(reading.encoding);
        let text = encoding.unwrap_or(encoding_rs::UTF_8).decode(&head).0;
        // A title such as [Draft] does not make JSON of a spreadsheet.
        let is_json = match text.trim_start().strip_prefix('[').unwrap_or(&text).trim_start().chars().next() {
            Some(first) => matches!(first, '{' | ']') || has_extension(path, &["json", "jsonl", "ndjson"]),
            None if text.contains('[') => true,
            None => bail!("the file is empty"),
        };
        let bytes = Cursor::new(head).chain(rest);
        if is_json {
            let Settings { columns, columns_elsewhere, .. } = &reading.settings;
            ensure!(
                columns.iter().all(|own| columns_elsewhere.contains(&own.0)),
                "--column is for spreadsheets, and this is JSON"
            );
            // UTF-8 passes through, so that one bad byte spoils one option.
            let other = encoding.filter(|&encoding| encoding != encoding_rs::UTF_8);
            let mut decoder = DecodeReaderBytesBuilder::new();
            decoder.encoding(other).utf8_passthru(true).strip_bom(true);
            return Ok(work(Source::Json(Frames::new(Box::new(decoder.build(bytes)))), matrix));
        }
        let file = spreadsheet(bytes, path, reading)?;
        let book = file.book(&reading.settings, matrix)?;
        if reading.show_columns {
            show_columns(book.columns()?)?;
        }
        Ok(book.read(|contents| {
            contents.warnings.iter().for_each(|warning| warn(path, warning));
            work(Source::Rows(contents.entries), contents.matrix)
        })?)
    };
    open().with_context(|| name(path))?
}

impl Source<'_> {
    /// The next options; none at the end. It waits for no more once a pipe has run dry.
    pub fn chunk(&mut self) -> Result<Vec<Unparsed>> {
        match self {
            Self::Rows(entries) => {
                Ok(entries.take(CHUNK_OPTIONS).map(Box::new).map(Unparsed::Rows).collect())
            }
            Self::Json(frames) => {
                let (mut chunk, mut bytes) = (Vec::new(), 0);
                while let Some(frame) = frames.next_frame()? {
                    bytes += frame.text.as_ref().map_or(CHUNK_BYTES, Vec::len);
                    chunk.push(Unparsed::Json(frame));
                    if chunk.len() == CHUNK_OPTIONS || bytes >= CHUNK_BYTES || frames.would_wait() {
                        break;
                    }
                }
                Ok(chunk)
            }
        }
    }
}

/// The whole spreadsheet in `input`: a workbook, or text in any encoding.
fn spreadsheet(input: impl Read, path: &Path, reading: &Reading) -> Result<sheet::File> {
    let mut bytes = Vec::new();
    input.take(sheet::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    let (file, warning) = sheet::File::from_bytes(&bytes, reading.encoding)?;
    warning.into_iter().for_each(|warning| warn(path, warning));
    Ok(file)
}

/// The whole file at `path`, with its name.
pub fn source(path: &Path, reading: &Reading) -> Result<book::Source> {
    let read =
        || start(path).and_then(|(head, rest)| spreadsheet(Cursor::new(head).chain(rest), path, reading));
    Ok(book::Source { name: name(path), file: read().with_context(|| name(path))? })
}

/// The correlation matrix in a spreadsheet.
pub fn read_matrix(path: &Path, reading: &Reading) -> Result<NamedMatrix> {
    source(path, reading)?.file.matrix(reading.settings.decimal).with_context(|| name(path))
}

/// The option chain in a spreadsheet, and the keys of the user's choices of columns that it has.
pub fn read_chain(path: &Path, reading: &Reading) -> Result<(Chain, Vec<String>)> {
    source(path, reading)?
        .file
        .table(None)
        .and_then(|rows| sheet::read_chain(&rows, &reading.settings))
        .with_context(|| name(path))
}

/// The market in some files, as plain data and checked. A folder stands for the spreadsheets in it.
pub fn read_market(paths: &[PathBuf], reading: &Reading) -> Result<(Datum, NamedMarket)> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let listed =
            std::fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut listed: Vec<PathBuf> = listed.with_context(|| name(path))?;
        // Excel keeps a file whose name begins with a tilde beside each workbook that is open.
        listed.retain(|file| {
            has_extension(file, &["csv", "tsv", "xlsx"])
                && !file.file_name().is_some_and(|own| own.to_string_lossy().starts_with(['~', '.']))
        });
        ensure!(!listed.is_empty(), "the folder {} holds no CSV or xlsx file", path.display());
        listed.sort();
        files.extend(listed);
    }
    let sources = files.iter().map(|path| source(path, reading)).collect::<Result<Vec<_>>>()?;
    Ok(market::read_market(&sources, &Settings { columns: Vec::new(), ..reading.settings.clone() })?)
}

/// What a message calls the file.
pub fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

fn show_columns(columns: Vec<ColumnReading>) -> Result<()> {
    let line = |(column, number): (ColumnReading, usize)| {
        let named = Line::default().with("#", number).with("heading", column.heading);
        let meant =
            named.with("meaning", column.meaning.unwrap_or("not used".into())).with("unit", column.unit);
        meant.with("first value", column.first).with("read as", column.read_as)
    };
    Ok(std::io::stderr()
        .write_all(&printed(Format::Table, columns.into_iter().zip(1..).map(line).collect())?)?)
}

fn warn(path: &Path, warning: &str) {
    crate::output::tell(format_args!("warning: {}: {warning}", name(path)));
}

fn has_extension(path: &Path, known: &[&str]) -> bool {
    known.iter().any(|known| path.extension().unwrap_or_default().eq_ignore_ascii_case(known))
}

/// Enough of the input to tell its format by, and the rest.
fn start(path: &Path) -> Result<(Vec<u8>, impl Read + use<>)> {
    let input: Box<dyn Read> =
        if path == "-" { Box::new(std::io::stdin()) } else { Box::new(File::open(path)?) };
    let (mut head, mut rest) = (Vec::<u8>::new(), BufReader::new(input));
    while head.iter().filter(|byte| byte.is_ascii_graphic()).count() < 2 && head.len() < CHUNK_BYTES {
        let length = rest.fill_buf()?.len();
        if length == 0 {
            break;
        }
        head.extend(rest.buffer());
        rest.consume(length);
    }
    Ok((head, rest))
}
