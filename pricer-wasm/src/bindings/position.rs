//! An option from a spreadsheet, as the plain JS object that a user would have written.

use super::book::texts;
use js_sys::{Array, Object, Reflect};
use pricer_books::book::Entry;
use pricer_core::contract::Exercise;
use pricer_core::market::{CorrelationForm, Quanto, Series, Smile};
use pricer_core::record::fields::{EXERCISES, FUTURE};
use pricer_core::record::{AverageForm, Datum, Field, PerAsset, Quote};
use wasm_bindgen::prelude::*;

pub fn plain(Entry { record, assets, quantity, .. }: Entry) -> JsValue {
    let each = |field: Field, given| match given {
        PerAsset::All(value) => value.into(),
        PerAsset::Each(values) => list(&values),
        PerAsset::Shared(shared) => quote(field, shared),
        PerAsset::Mixed(quotes) => {
            quotes.into_iter().map(|each| quote(field, each)).collect::<Array>().into()
        }
    };
    let correlation = |form| match form {
        CorrelationForm::Flat(value) => value.into(),
        CorrelationForm::Chain(links) => object(&[("chain", Some(list(&links)))]),
        CorrelationForm::Matrix(entries) => {
            entries.chunks(entries.len().isqrt()).map(list).collect::<Array>().into()
        }
    };
    let fields = [
        (Field::Id, record.id.map(JsValue::from)),
        (Field::Kind, Some(record.kind.name().into())),
        (Field::Payoff, Some(record.payoff.name().into())),
        (Field::Strike, record.strike.map(JsValue::from)),
        (Field::Maturity, record.maturity.map(JsValue::from)),
        (Field::Rate, record.rate.map(|rate| quote(Field::Rate, rate))),
        (Field::Spots, record.spots.as_deref().map(list)),
        (Field::Weights, record.weights.as_deref().map(list)),
        (Field::Vols, record.vols.map(|vols| each(Field::Vols, vols))),
        (Field::Dividends, record.dividends.map(|dividends| each(Field::Dividends, dividends))),
        (Field::Correlation, record.correlation.map(correlation)),
        (Field::Initial, record.initial.as_deref().map(list)),
        (Field::Average, record.average.map(average)),
        (Field::Quanto, record.quanto.map(|each| each.into_iter().map(quanto).collect::<Array>().into())),
        (Field::Exercise, exercise(&record.exercise)),
        (Field::Assets, assets.map(|names| texts(&names))),
        (Field::Quantity, quantity.map(JsValue::from)),
    ];
    let terms = record.terms.given().iter().filter(|(term, _)| term.owner() == *term).map(|(term, given)| {
        let parts = Vec::from_iter(term.parts().map(|part| (part.key(), record.terms.get(part).map(datum))));
        (*term, Some(if parts.is_empty() { datum(given) } else { object(&parts) }))
    });
    object(&Vec::from_iter(fields.into_iter().chain(terms).map(|(field, value)| (field.name(), value))))
}

/// A term of a barrier or of a note.
fn datum(given: &Datum) -> JsValue {
    match given {
        Datum::Number(value) => (*value).into(),
        Datum::Flag(flag) => (*flag).into(),
        Datum::Text(text) => text.into(),
        Datum::List(values) => list(values),
        Datum::Items(items) => items.iter().map(datum).collect::<Array>().into(),
        Datum::Object(keys) => {
            object(&Vec::from_iter(keys.iter().map(|(key, own)| (&key[..], Some(datum(own))))))
        }
        Datum::Null | Datum::Rows(..) | Datum::Other(_) => JsValue::NULL,
    }
}

/// With the entries that have a value.
fn object(entries: &[(&str, Option<JsValue>)]) -> JsValue {
    let object = Object::new();
    for (key, value) in entries.iter().filter_map(|(key, value)| Some((*key, value.as_ref()?))) {
        Reflect::set(&object, &key.into(), value).expect("a new object takes any key");
    }
    object.into()
}

fn list(values: &[f64]) -> JsValue {
    values.iter().map(|&value| JsValue::from(value)).collect::<Array>().into()
}

fn quote(field: Field, quote: Quote) -> JsValue {
    match quote {
        Quote::Flat(value) => value.into(),
        Quote::Future => FUTURE.into(),
        Quote::Smile(own) => smile(&own),
        Quote::Surface(surface) => {
            let smiles: Array = surface.smiles.iter().map(smile).collect();
            object(&[("times", Some(list(&surface.times))), ("smiles", Some(smiles.into()))])
        }
        Quote::Yields(curve) => {
            object(&[("times", Some(list(&curve.times))), ("values", Some(list(&curve.values)))])
        }
        Quote::Dated(Series { times, values }) => {
            object(&[("times", Some(list(&times))), (field.values_key(), Some(list(&values)))])
        }
    }
}

fn smile(smile: &Smile) -> JsValue {
    let quote = |&vol: &f64| if vol.is_nan() { JsValue::NULL } else { vol.into() };
    let quotes = |vols: &[f64]| (!vols.is_empty()).then(|| vols.iter().map(quote).collect::<Array>().into());
    let [values, bids, asks] = smile.lists().map(|(key, vols)| (key, quotes(vols)));
    object(&[("strikes", Some(list(&smile.strikes))), values, bids, asks])
}

fn average(AverageForm { times, count, start, past, of }: AverageForm) -> JsValue {
    object(&[
        ("times", times.as_deref().map(list)),
        ("count", count.map(JsValue::from)),
        ("start", start.map(JsValue::from)),
        ("past", (!past.is_empty()).then(|| list(&past))),
        ("of", Some(Field::AverageOf.choices()[of as usize].into())),
    ])
}

fn exercise(exercise: &Exercise) -> Option<JsValue> {
    match exercise {
        Exercise::European => None,
        Exercise::American => Some(EXERCISES[1].into()),
        Exercise::Bermudan(times) => Some(object(&[("times", Some(list(times)))])),
    }
}

fn quanto(quanto: Option<Quanto>) -> JsValue {
    let Some(Quanto { rate, vol, correlation }) = quanto else { return JsValue::NULL };
    object(
        &[("rate", rate), ("vol", vol), ("correlation", correlation)]
            .map(|(key, value)| (key, Some(value.into()))),
    )
}
