//! A book on its way out of a spreadsheet.

use super::book::{numbers, texts};
use super::position;
use crate::failure::Thrown;
use js_sys::{Array, Uint8Array};
use pricer_books::book::sheet::{self, BookContents, ColumnReading, File, Settings};
use pricer_books::book::{Book, Chain, Entry, Fault, NamedMatrix};
use pricer_core::error::Naming;
use wasm_bindgen::prelude::*;

/// A spreadsheet, from its text or from the bytes that the workbook module made of it.
fn file(contents: &JsValue) -> Result<File, Thrown> {
    Ok(match contents.as_string() {
        Some(text) => File::Text(text),
        None => File::unpacked(&Uint8Array::new(contents).to_vec())?,
    })
}

/// The settings for one book.
#[wasm_bindgen]
pub struct WasmReader {
    settings: Settings,
    matrix: Option<NamedMatrix>,
    chain: Option<Chain>,
}

#[wasm_bindgen]
impl WasmReader {
    /// A reader with these settings. Each of the `headings` has one of the `meanings`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        as_of: Option<String>,
        date_order: Option<String>,
        decimal: Option<String>,
        sheet: Option<String>,
        headings: Vec<String>,
        meanings: Vec<String>,
    ) -> Result<Self, Thrown> {
        let settings = Settings {
            as_of,
            date_order: date_order.map(|order| order.parse()).transpose()?,
            decimal: decimal.map(|mark| mark.parse()).transpose()?,
            sheet,
            columns: headings.into_iter().zip(meanings).collect(),
            ..Settings::default()
        };
        Ok(Self { settings, matrix: None, chain: None })
    }

    /// Takes the correlations from a file of their own.
    pub fn correlate(&mut self, contents: &JsValue) -> Result<(), Thrown> {
        let named = |fault: Fault| fault.located().after("in the correlation file, ".to_string());
        self.matrix = Some(file(contents)?.matrix(self.settings.decimal).map_err(named)?);
        Ok(())
    }

    /// Takes the volatilities of the assets that an option chain quotes from that chain.
    pub fn quote(&mut self, contents: &JsValue) -> Result<(), Thrown> {
        let named = |fault: Fault| fault.located().after("in the option chain, ".to_string());
        let file = file(contents)?;
        let chain = file.table(None).and_then(|rows| sheet::read_chain(&rows, &self.settings));
        self.chain = Some(chain.map_err(named)?);
        self.settings.has_chain = true;
        Ok(())
    }

    /// `[columns, meanings]`. A column is its heading, meaning, unit, first cell, and what that is read as.
    pub fn describe(&self, contents: &JsValue) -> Result<Array, Thrown> {
        let plain = |ColumnReading { heading, meaning, unit, first, read_as }| {
            texts(&[heading, meaning.unwrap_or_default(), unit, first, read_as])
        };
        let columns = file(contents)?.book(&self.settings, self.matrix.clone())?.columns()?;
        Ok(Array::of2(&columns.into_iter().map(plain).collect::<Array>(), &texts(&sheet::meanings())))
    }

    /// `[rows, warnings, names, correlations, faults]`. A row is an option, its notes, its currency, and its assets'
    /// places in the book. The first bad option is thrown; but with `lists_faults`, each is listed and left out.
    pub fn read(&self, contents: &JsValue, lists_faults: bool) -> Result<Array, Thrown> {
        let list = |book: BookContents| listed(book, self.chain.as_ref(), lists_faults);
        file(contents)?.book(&self.settings, self.matrix.clone())?.read(list)?
    }
}

/// What [`WasmReader::read`] gives for a book, whose smiles may come from a `chain`.
fn listed(contents: BookContents, chain: Option<&Chain>, lists_faults: bool) -> Result<Array, Thrown> {
    let (rows, faults, matrix) = (Array::new(), Array::new(), contents.matrix.as_ref());
    // Options that are to be summed must also fit into one book, as those in two currencies do not.
    let mut book = lists_faults.then(|| Book::new(None));
    let mut row = |mut entry: Entry| {
        let mut check = |entry: &mut Entry| {
            let note = chain.map_or(Ok(None), |chain| chain.apply(entry))?;
            entry.notes.extend(note.map(Into::into));
            entry.complete(matrix)?;
            let Some(book) = &mut book else { return entry.record.clone().validate().map(|_| Vec::new()) };
            book.add(entry.clone())?;
            Ok(book
                .positions()
                .last()
                .iter()
                .flat_map(|held| &held.assets)
                .map(|&place| place as f64)
                .collect())
        };
        let places = check(&mut entry)
            .map_err(|error| Fault::on_line(entry.line, error).of(entry.record.id.clone()))?;
        let notes = texts(&entry.remarks(Naming::Js));
        let currency = entry.currency.as_ref().map(|currency| currency.name()).into();
        Ok(Array::of4(&position::plain(entry), &notes, &currency, &numbers(&places)))
    };
    for entry in contents.entries {
        match entry.and_then(&mut row) {
            Ok(row) => rows.push(&row),
            Err(fault) if lists_faults => faults.push(&Thrown::from(fault).into()),
            Err(fault) => return Err(fault.into()),
        };
    }
    let (names, entries) = matrix.map(|matrix| (matrix.names().list(), matrix.entries())).unwrap_or_default();
    Ok(Array::of5(&rows, &texts(&contents.warnings), &texts(names), &numbers(entries), &faults))
}
