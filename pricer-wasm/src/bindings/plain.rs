//! Plain data between JS and Rust: markets, trades and reports.

use crate::failure::Thrown;
use js_sys::{Array, ArrayBuffer, Date, Object, Reflect, Uint8Array};
use pricer_books::book::Source;
use pricer_books::book::sheet::File;
use pricer_books::plain::items;
use pricer_core::record::Datum;
use wasm_bindgen::prelude::*;

/// No market or trade is nested this deeply, though an object that holds itself is.
const MOST_DEPTH: usize = 8;

/// A JS `value` as plain data. A key whose value is undefined is left out.
pub fn datum(value: &JsValue) -> Datum {
    nested(value, 0)
}

fn nested(value: &JsValue, depth: usize) -> Datum {
    match (value.as_f64(), value.as_bool(), value.dyn_ref::<Object>()) {
        (Some(number), ..) => Datum::Number(number),
        (_, Some(flag), _) => Datum::Flag(flag),
        _ if let Some(text) = value.as_string() => Datum::Text(text),
        _ if value.is_null() || value.is_undefined() => Datum::Null,
        // A Date is a moment, whose day depends on the time zone.
        _ if value.is_instance_of::<Date>() => Datum::Other("a Date, and not a text".into()),
        _ if depth > MOST_DEPTH => Datum::Other("nested too deeply".into()),
        _ if Array::is_array(value) || ArrayBuffer::is_view(value) => {
            Datum::list(Array::from(value).iter().map(|item| nested(&item, depth + 1)).collect())
        }
        (.., Some(object)) if value.is_object() => {
            let entries = Object::entries(object)
                .into_iter()
                .map(Array::unchecked_from_js)
                .filter(|entry: &Array| !entry.get(1).is_undefined());
            Datum::Object(
                entries
                    .map(|entry| {
                        (entry.get(0).as_string().unwrap_or_default(), nested(&entry.get(1), depth + 1))
                    })
                    .collect(),
            )
        }
        _ => Datum::Other(format!("a {}", value.js_typeof().as_string().unwrap_or_default())),
    }
}

/// Plain data as a JS value.
pub fn js(datum: Datum) -> JsValue {
    match items(datum) {
        Ok(items) => items.into_iter().map(js).collect::<Array>().into(),
        Err(Datum::Number(value)) => value.into(),
        Err(Datum::Flag(flag)) => flag.into(),
        Err(Datum::Text(text)) => text.into(),
        // Unlike an assignment, this makes a key of any name, `__proto__` among them.
        Err(Datum::Object(fields)) => {
            let entries: Array =
                fields.into_iter().map(|(key, own)| Array::of2(&key.into(), &js(own))).collect();
            Object::from_entries(&entries).map_or(JsValue::NULL, Into::into)
        }
        Err(_) => JsValue::NULL,
    }
}

/// A spreadsheet, from its text or from the bytes that the workbook module made of it.
pub fn file(contents: &JsValue) -> Result<File, Thrown> {
    Ok(match contents.as_string() {
        Some(text) => File::Text(text),
        None => File::unpacked(&Uint8Array::new(contents).to_vec())?,
    })
}

/// A file that crosses as `[name, contents]`, unless it is undefined.
pub fn source(given: &JsValue) -> Result<Option<Source>, Thrown> {
    let part = |at| Reflect::get_u32(given, at).unwrap_or_default();
    let read = || Ok(Source { name: part(0).as_string().unwrap_or_default(), file: file(&part(1))? });
    (!given.is_undefined()).then(read).transpose()
}

/// Files that each cross as `[name, contents]`.
pub fn sources(given: &Array) -> Result<Vec<Source>, Thrown> {
    given.iter().filter_map(|own| source(&own).transpose()).collect()
}
