//! The tables from which `scripts/fields.js` writes `web/pkg/fields.js` and its types.

use super::book::{numbers, texts};
use js_sys::Array;
use pricer_core::market::Sticky;
use pricer_core::pricer::{Method, Source};
use pricer_core::record::MAX_ASSETS;
use pricer_core::record::fields::{FUTURE, Field, MAX_FIXINGS, RECORD, Shape, Spec};
use wasm_bindgen::prelude::*;

/// `[fields, [most assets, most fixings], methods, sources, the word for a future, the terms that can be solved for, the choices of sticky]`. A field is `[name, type, required, help, limits, choices]`.
#[wasm_bindgen]
pub fn tables() -> Array {
    let field = |spec: &Spec| -> Array {
        let (name, help) = (spec.name.into(), spec.field.help().into());
        let (limits, choices) = (numbers(&spec.limits), texts(spec.field.choices()));
        [name, js_type(spec).into(), spec.required.into(), help, limits, choices].iter().collect()
    };
    Array::of5(
        &RECORD.iter().map(field).collect::<Array>(),
        &numbers(&[MAX_ASSETS as f64, MAX_FIXINGS as f64]),
        &texts(&Method::NAMES),
        &texts(&Source::ALL.map(Source::name)),
        &FUTURE.into(),
    )
    .concat(&Array::of2(&texts(&Vec::from_iter(Field::solvable().map(Field::name))), &texts(&Sticky::NAMES)))
}

/// The named types are in `web/api/types.d.ts`.
fn js_type(spec: &Spec) -> String {
    match spec.shape {
        Shape::Text => "string".into(),
        Shape::Choice(words) => format!("\"{}\"", words.join("\" | \"")),
        Shape::Number => "number".into(),
        Shape::List => "Numbers".into(),
        Shape::NumberOrCurve => "number | Curve".into(),
        Shape::NumberOrList("values") => {
            "number | Curve | Smile | Surface | ArrayLike<number | Curve | Smile | Surface>".into()
        }
        Shape::NumberOrList(_) => {
            format!("number | Curve | Cash | \"{FUTURE}\" | ArrayLike<number | Curve | Cash | \"{FUTURE}\">")
        }
        Shape::Average => "Average".into(),
        Shape::Quanto => "ArrayLike<Quanto | null>".into(),
        Shape::Exercise => "Exercise".into(),
        Shape::Correlation => "Correlation".into(),
        Shape::Names => "string[]".into(),
        Shape::Parts => spec.name[..1].to_uppercase() + &spec.name[1..],
        Shape::Each => "number | Numbers".into(),
        Shape::Flag => "boolean".into(),
        Shape::Schedule(_) => "Schedule".into(),
    }
}
