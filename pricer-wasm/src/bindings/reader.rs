//! A book on its way out of a spreadsheet.

use super::book::{numbers, texts};
use super::plain::{datum, file, js};
use crate::failure::Thrown;
use js_sys::Array;
use pricer_books::book::sheet::{self, BookContents, ColumnReading, Settings};
use pricer_books::book::{Book, Chain, Entry, Fault, NamedMatrix, Source, Trades};
use pricer_books::market::NamedMarket;
use pricer_books::trade::{Form, Resolver};
use pricer_core::error::Naming;
use pricer_core::record::Datum;
use wasm_bindgen::prelude::*;

/// The settings for one book.
#[wasm_bindgen]
pub struct WasmReader {
    pub(super) settings: Settings,
    market: Option<NamedMarket>,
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
        Ok(Self { settings, market: None, matrix: None, chain: None })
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
        let (chain, used) = chain.map_err(named)?;
        (self.chain, self.settings.has_chain, self.settings.columns_elsewhere) = (Some(chain), true, used);
        Ok(())
    }

    /// Reads the rows that have no spot as trades for a named `market`, whose date is then today's.
    #[wasm_bindgen(js_name = useMarket)]
    pub fn use_market(&mut self, market: &JsValue) -> Result<(), Thrown> {
        let market = self.market.insert(NamedMarket::read(datum(market))?);
        (self.settings.as_of, self.settings.has_market) = (Some(market.date.to_string()), true);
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

    /// `[rows, warnings, names, correlations, faults]`. A row is an option, its notes and its currency. The first bad option is
    /// thrown; but with `lists_faults`, each is listed and left out, and so is each trade that the market cannot price.
    pub fn read(&self, contents: &JsValue, lists_faults: bool) -> Result<Array, Thrown> {
        let (source, chain) =
            (Source { name: "the book".into(), file: file(contents)? }, self.chain.as_ref());
        if let Some(market) = &self.market {
            let Trades { forms, warnings, .. } = source.trades(&self.settings, None)?;
            let (resolver, mut book) = (Resolver::new(market), Book::in_market(market));
            let mut row = |form: Form| {
                if lists_faults {
                    resolver
                        .resolve(&form)
                        .and_then(|entry| book.add(entry))
                        .map_err(|error| form.fault(error))?;
                }
                Ok(Array::of2(
                    &js(form.fields),
                    &texts(&Vec::from_iter(form.notes.iter().map(|note| note.text(Naming::Js)))),
                ))
            };
            return gathered(&mut forms.into_iter().map(|form| row(form?)), &warnings, None, lists_faults);
        }
        let Some(objects) = source.objects()? else {
            return source
                .file
                .book(&self.settings, self.matrix.clone())?
                .read(|book| listed(book, chain, lists_faults))?;
        };
        let mut entries =
            objects.into_iter().map(Form::new).map(|form| form.entry().map_err(|error| form.fault(error)));
        listed(
            BookContents { entries: &mut entries, matrix: self.matrix.clone(), warnings: Vec::new() },
            chain,
            lists_faults,
        )
    }
}

/// What [`WasmReader::read`] gives for a book that carries its own market, and whose smiles may come from a `chain`.
fn listed(contents: BookContents, chain: Option<&Chain>, lists_faults: bool) -> Result<Array, Thrown> {
    // Options that are to be summed must also fit into one book, as those in two currencies do not.
    let (matrix, mut book) = (contents.matrix.as_ref(), lists_faults.then(|| Book::new(None)));
    let mut row = |mut entry: Entry| {
        let mut check = |entry: &mut Entry| {
            let note = chain.map_or(Ok(None), |chain| chain.apply(entry))?;
            entry.notes.extend(note.map(Into::into));
            entry.complete(matrix)?;
            book.as_mut().map_or_else(
                || entry.record.clone().validate().map(drop),
                |book| book.add(entry.clone()).map(drop),
            )
        };
        check(&mut entry).map_err(|error| Fault::on_line(entry.line, error).of(entry.record.id.clone()))?;
        let currency = entry.currency.as_ref().map(|currency| currency.name()).into();
        Ok(Array::of3(&js(Datum::Object(entry.fields())), &texts(&entry.remarks(Naming::Js)), &currency))
    };
    gathered(&mut contents.entries.map(|entry| row(entry?)), &contents.warnings, matrix, lists_faults)
}

/// What [`WasmReader::read`] gives for a book's `rows`.
fn gathered(
    rows: &mut dyn Iterator<Item = Result<Array, Fault>>,
    warnings: &[String],
    matrix: Option<&NamedMatrix>,
    lists_faults: bool,
) -> Result<Array, Thrown> {
    let (good, faults) = (Array::new(), Array::new());
    for row in rows {
        match row {
            Ok(row) => good.push(&row),
            Err(fault) if lists_faults => faults.push(&Thrown::from(fault).into()),
            Err(fault) => return Err(fault.into()),
        };
    }
    let (names, entries) = matrix.map(|matrix| (matrix.names().list(), matrix.entries())).unwrap_or_default();
    Ok(Array::of5(&good, &texts(warnings), &texts(names), &numbers(entries), &faults))
}
