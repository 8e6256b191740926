//! A named market: read, built from downloads, and asked for a trade's record.

use super::plain::{datum, js, source, sources};
use super::reader::WasmReader;
use crate::failure::Thrown;
use js_sys::Array;
use pricer_books::market::build::{Choices, Downloads, build};
use pricer_books::market::{NamedMarket, read_market};
use pricer_books::plain::{self, Keys, json, object, text, texts};
use pricer_books::trade::{Form, Resolver};
use pricer_core::error::{ErrorKind::InvalidInput, Figure, Naming};
use pricer_core::record::Datum;
use wasm_bindgen::prelude::*;

/// A market that has been checked.
#[wasm_bindgen]
pub struct WasmMarket(pub(super) NamedMarket);

#[wasm_bindgen]
impl WasmMarket {
    /// The market in a plain object.
    #[wasm_bindgen(constructor)]
    pub fn new(market: &JsValue) -> Result<Self, Thrown> {
        Ok(Self(NamedMarket::read(datum(market))?))
    }

    /// See [`NamedMarket::fits`].
    pub fn fits(&self) -> Result<JsValue, Thrown> {
        Ok(js(Datum::Items(self.0.fits()?)))
    }

    /// `{option, assets, currency, notes}`: the option record that a `trade` is on the market's date.
    pub fn resolve(&self, trade: &JsValue) -> Result<JsValue, Thrown> {
        let entry = Resolver::new(&self.0).resolve(&Form::new(datum(trade)))?;
        let (mut notes, resolved) = (entry.remarks(Naming::Js), entry.resolved.as_deref());
        if resolved.is_some_and(|own| own.has_ended) {
            return Err(InvalidInput
                .at(
                    "maturity",
                    notes.join("; "),
                    "a trade that has ended has no option record, so value it in a book",
                )
                .into());
        }
        let note = resolved.and_then(|own| own.trade.contract.product.note());
        let owed = note.map_or(0.0, |own| own.notional * own.due.iter().map(|[_, share]| share).sum::<f64>());
        notes.extend((owed > 0.0).then(|| {
            format!(
                "the note is also owed {} from its past observations, which the record does not hold",
                Figure(owed)
            )
        }));
        Ok(js(object([
            ("option", Datum::Object(plain::record(&entry.record))),
            ("assets", texts(entry.assets.iter().flatten())),
            ("currency", entry.currency.map_or(Datum::Null, |own| text(own.name()))),
            ("notes", texts(notes)),
        ])))
    }
}

#[wasm_bindgen]
impl WasmReader {
    /// The market in some `files`, as a plain object.
    #[wasm_bindgen(js_name = readMarket)]
    pub fn read_market(&self, files: &Array) -> Result<JsValue, Thrown> {
        Ok(js(read_market(&sources(files)?, &self.settings)?.0))
    }

    /// `[market, report]`, from downloaded files, a `base` market or undefined, and the `choices` that [`Choices::read`] takes.
    #[wasm_bindgen(js_name = buildMarket)]
    pub fn build_market(
        &self,
        chains: &Array,
        rates: &JsValue,
        history: &JsValue,
        base: &JsValue,
        choices: &JsValue,
    ) -> Result<Array, Thrown> {
        let base = (!base.is_undefined()).then(|| datum(base));
        let files =
            Downloads { chains: sources(chains)?, rates: source(rates)?, history: source(history)?, base };
        let choices = Choices::read(
            Keys::any("settings", datum(choices))?.at_top(),
            self.settings.clone(),
            Naming::Js,
        )?;
        let (market, report) = build(files, &choices)?;
        Ok(Array::of2(&js(market), &js(report.plain())))
    }
}

/// The text of a `market`'s file, as the command line writes it.
#[wasm_bindgen(js_name = marketText)]
pub fn market_text(market: &JsValue) -> String {
    json::text(&datum(market))
}
