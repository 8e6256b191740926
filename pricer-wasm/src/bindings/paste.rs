//! A range that is pasted into the page, on its way to the form.

use super::book::texts;
use js_sys::Array;
use pricer_books::book::paste::{self, Basket, Change, List, Target};
use pricer_core::error::Naming;
use pricer_core::record::Field;
use wasm_bindgen::prelude::*;

/// The form's entry for a curve of yields.
const YIELDS: &str = "yields";

/// The form's entries that take a paste, each with the field that it holds.
const ENTRIES: [(&str, Field); 16] = [
    ("name", Field::Assets),
    ("spot", Field::Spots),
    ("weight", Field::Weights),
    ("vol", Field::Vols),
    ("dividend", Field::Dividends),
    ("dividend", Field::CashDividends),
    (YIELDS, Field::Dividends),
    ("initial", Field::Initial),
    ("quantoRate", Field::QuantoRate),
    ("quantoVol", Field::QuantoVol),
    ("quantoCorrelation", Field::QuantoCorrelation),
    ("smile", Field::Smile),
    ("rate", Field::Rate),
    ("fixings", Field::Average),
    ("pastFixings", Field::PastFixings),
    ("exerciseTimes", Field::Exercise),
];

fn entry_of(field: Field) -> JsValue {
    ENTRIES.iter().find(|(_, known)| *known == field).map(|(entry, _)| *entry).into()
}

fn array(items: impl IntoIterator<Item = JsValue>) -> JsValue {
    items.into_iter().collect::<Array>().into()
}

/// An input of the form, with what a reading needs to know of the rest.
#[wasm_bindgen]
pub struct WasmPaste(Target, Basket);

#[wasm_bindgen]
impl WasmPaste {
    /// The input that edits `entry`, of this `asset` if it is an asset's, in this `row` and `column` of a table if
    /// it stands in one. An entry that holds no field and no list is the asset's surface, or else the correlations.
    #[wasm_bindgen(constructor)]
    pub fn new(entry: &str, asset: Option<usize>, row: Option<usize>, column: usize) -> Self {
        let cell = row.map(|row| [row, column]);
        let field = ENTRIES.iter().find(|(known, _)| *known == entry).map(|(_, field)| *field);
        let target = match (field, asset, cell) {
            (None, Some(asset), _) => Target::Surface { asset, cell },
            (None, ..) => Target::Correlation { is_chain: entry == "chain", cell },
            (Some(field), Some(row), None) => Target::Asset { field, row },
            (Some(Field::Dividends), ..) if entry != YIELDS => {
                Target::List(List { field: Field::CashDividends, asset, cell })
            }
            (Some(field), ..) => Target::List(List { field, asset, cell }),
        };
        Self(target, Basket::default())
    }

    /// Tells the reader what the form holds. The arguments are the members of [`Basket`].
    pub fn describe(
        &mut self,
        names: Vec<String>,
        spots: Vec<f64>,
        has_shares: bool,
        is_extreme: bool,
        has_percent_strikes: bool,
        as_of: String,
    ) {
        self.1 = Basket { names, spots, has_shares, is_extreme, has_percent_strikes, as_of };
    }

    /// `[change, refusal, remarks, hints, questions, columns, meanings, whether there are dates]`, with either a change
    /// or a refusal. Each of the `keys` has one of the user's `answers`. `web/paste/reader.js` names the parts.
    pub fn read(&self, text: &str, keys: Vec<String>, answers: Vec<String>) -> JsValue {
        let reading = paste::read(text, self.0, &self.1, keys.into_iter().zip(answers).collect());
        let refusal = reading.change.as_ref().err().map(|fault| fault.located().message(Naming::Js));
        let questions = reading
            .questions
            .iter()
            .map(|question| array([question.label.into(), texts(&question.answers), question.chosen.into()]));
        let columns = reading.columns.iter().map(|column| {
            texts(&[&column.key, &column.heading, &column.meaning, &column.first, &column.read_as])
        });
        array([
            reading.change.map_or(JsValue::UNDEFINED, plain),
            refusal.into(),
            texts(&reading.remarks),
            texts(&reading.hints),
            array(questions),
            array(columns),
            texts(&reading.meanings),
            reading.has_dates.into(),
        ])
    }
}

/// `[what changes, cells, whether they are in percent, more]`. A cell is a row, a column or an entry, and a text.
/// More is each asset's earlier place, or whether a list is whole. A whole surface ends with its expiries and strikes.
fn plain(change: Change) -> JsValue {
    let cell = |row: usize, column: JsValue, text: String| array([row.into(), column, text.into()]);
    let grid = |cells: Vec<(usize, usize, String)>| {
        array(cells.into_iter().map(|(i, j, text)| cell(i, j.into(), text)))
    };
    match change {
        Change::Assets { sources, cells, has_shares } => {
            let cells = cells.into_iter().map(|(row, field, text)| cell(row, entry_of(field), text));
            array([
                "assets".into(),
                array(cells),
                has_shares.into(),
                array(sources.into_iter().map(JsValue::from)),
            ])
        }
        Change::List { field, is_whole, cells, has_percent_strikes } => {
            let entry = if field == Field::Dividends { YIELDS.into() } else { entry_of(field) };
            array([entry, grid(cells), has_percent_strikes.into(), is_whole.into()])
        }
        Change::Surface { expiries, strikes, cells } => {
            array(["surface".into(), grid(cells), texts(&expiries), texts(&strikes)])
        }
        Change::Quotes(cells) => array(["surface".into(), grid(cells)]),
        Change::Matrix(cells) => array(["matrix".into(), grid(cells)]),
        Change::Chain(links) => {
            array(["chain".into(), array(links.into_iter().map(|(at, text)| cell(at, 0.into(), text)))])
        }
    }
}
