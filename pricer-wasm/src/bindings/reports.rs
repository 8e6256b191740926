//! The day's reports on a book: risk, explained profit, value at risk, and scenarios by name.

use super::book::WasmBook;
use super::market::WasmMarket;
use super::plain::{datum, js, source};
use super::reader::WasmReader;
use super::{WasmPricer, request};
use crate::failure::Thrown;
use js_sys::{Array, Function};
use pricer_books::book::NamedMatrix;
use pricer_books::market::{History, NamedMarket};
use pricer_books::plain::items;
use pricer_books::risk::{Holdings, Question, Run, VarSettings, read_scenarios};
use pricer_books::trade::Form;
use pricer_core::error::{ErrorKind::InvalidInput, Naming, Phrase};
use pricer_core::pricer::Request;
use wasm_bindgen::prelude::*;

/// A book's trades, with their market and the way to price them.
#[wasm_bindgen]
pub struct WasmHoldings {
    forms: Vec<Form>,
    market: Option<NamedMarket>,
    correlation: Option<NamedMatrix>,
    request: Request,
    /// Gets the share of the work that is done, and returns whether the work is to end.
    progress: Function,
}

#[wasm_bindgen]
impl WasmHoldings {
    /// `trades` are plain objects, and `notes` has a list of texts for each. The `market` and the `correlation` may be undefined.
    #[wasm_bindgen(constructor)]
    pub fn new(
        trades: &Array,
        notes: &Array,
        market: &JsValue,
        correlation: &JsValue,
        method: usize,
        tolerance: Option<f64>,
        progress: Function,
    ) -> Result<Self, Thrown> {
        let phrases = |notes: JsValue| {
            Array::from(&notes).iter().filter_map(|own| own.as_string()).map(Phrase::from).collect()
        };
        let form = |(trade, notes)| Form { notes: phrases(notes), ..Form::new(datum(&trade)) };
        let given = |value: &JsValue| (!value.is_undefined()).then(|| datum(value));
        Ok(Self {
            forms: trades.iter().zip(notes.iter()).map(form).collect(),
            market: given(market).map(NamedMarket::read).transpose()?,
            correlation: given(correlation).map(NamedMatrix::read).transpose()?,
            request: request(method, tolerance)?,
            progress,
        })
    }

    /// The book, for its totals, a grid of scenarios or its exposure.
    pub fn book(&self) -> Result<WasmBook, Thrown> {
        Ok(WasmBook(self.holdings().book()?))
    }

    /// See [`Question::Risk`].
    pub fn risk(&self, pricer: &WasmPricer) -> Result<JsValue, Thrown> {
        self.answer(pricer, Question::Risk)
    }

    /// See [`Question::Explain`].
    pub fn explain(&self, pricer: &WasmPricer, to: &WasmMarket) -> Result<JsValue, Thrown> {
        self.answer(pricer, Question::Explain(&to.0))
    }

    /// See [`Question::ValueAtRisk`]. The `history` is a file, which the `reader` has the settings for.
    #[wasm_bindgen(js_name = valueAtRisk)]
    pub fn value_at_risk(
        &self,
        pricer: &WasmPricer,
        reader: &WasmReader,
        history: &JsValue,
        confidence: Option<f64>,
        window: Option<usize>,
    ) -> Result<JsValue, Thrown> {
        let missing = || InvalidInput.at("history", "history is missing", "give a file of closing prices");
        let (history, usual) = (
            History::read(&source(history)?.ok_or_else(missing)?, &reader.settings, None)?,
            VarSettings::default(),
        );
        let settings = VarSettings {
            confidence: confidence.unwrap_or(usual.confidence),
            window: window.unwrap_or(usual.window),
            ..usual
        };
        self.answer(pricer, Question::ValueAtRisk(&history, settings))
    }

    /// See [`Question::Scenarios`]. The scenarios are in a `file`, or else in a `list`.
    pub fn scenarios(
        &self,
        pricer: &WasmPricer,
        reader: &WasmReader,
        file: &JsValue,
        list: &JsValue,
    ) -> Result<JsValue, Thrown> {
        let scenarios = source(file)?.map(|own| read_scenarios(&own, &reader.settings)).transpose()?;
        self.answer(pricer, Question::Scenarios(scenarios.or(items(datum(list)).ok()).unwrap_or_default()))
    }
}

impl WasmHoldings {
    fn holdings(&self) -> Holdings<'_> {
        Holdings { forms: &self.forms, market: self.market.as_ref(), correlation: self.correlation.clone() }
    }

    fn answer(&self, pricer: &WasmPricer, question: Question) -> Result<JsValue, Thrown> {
        let progress = |done: f64| match self
            .progress
            .call1(&JsValue::NULL, &done.into())
            .is_ok_and(|ends| ends.is_falsy())
        {
            true => Ok(()),
            false => Err(InvalidInput.at("onProgress", "onProgress has thrown", "let it return")),
        };
        let run = Run { pricer: &pricer.0, request: self.request, naming: Naming::Js, progress: &progress };
        Ok(js(self.holdings().answer(&run, question)?.plain()))
    }
}
