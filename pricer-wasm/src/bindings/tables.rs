//! The tables from which `scripts/fields.js` writes `web/pkg/fields.js` and its types.

use super::book::{numbers, texts};
use crate::note::Note;
use crate::pricer::{Method, Source};
use crate::record::MAX_ASSETS;
use crate::record::fields::{RECORD, Shape, Spec};
use js_sys::Array;
use wasm_bindgen::prelude::*;

/// `[fields, most assets, methods, sources, notes]`. A field is `[name, type, required, help, limits, choices]`.
#[wasm_bindgen]
pub fn tables() -> Array {
    let field = |spec: &Spec| -> Array {
        let (name, help) = (spec.name.into(), spec.help.into());
        let (limits, choices) = (numbers(&spec.limits), texts(spec.field.choices()));
        [name, js_type(spec.shape).into(), spec.required.into(), help, limits, choices].iter().collect()
    };
    Array::of5(
        &RECORD.iter().map(field).collect::<Array>(),
        &MAX_ASSETS.into(),
        &texts(&Method::NAMES),
        &texts(&Source::ALL.map(Source::name)),
        &texts(&Note::ALL.map(Note::text)),
    )
}

/// `Numbers` and `Correlation` are in `web/api/types.d.ts`.
fn js_type(shape: Shape) -> String {
    match shape {
        Shape::Text => "string".into(),
        Shape::Choice(words) => format!("\"{}\"", words.join("\" | \"")),
        Shape::Number => "number".into(),
        Shape::List => "Numbers".into(),
        Shape::NumberOrList => "number | Numbers".into(),
        Shape::Correlation => "Correlation".into(),
        Shape::Names => "string[]".into(),
    }
}
