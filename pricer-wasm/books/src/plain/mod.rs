//! Plain data, as JSON, JS and Python all have it: markets, trades and reports on their way in and out.

pub mod json;
mod keys;
mod record;

pub use keys::{Keys, wrong};
pub use record::{quote, record};

use pricer_core::record::Datum;

/// An object's keys with their values.
pub type Fields = Vec<(String, Datum)>;

/// A text.
pub fn text(text: impl ToString) -> Datum {
    Datum::Text(text.to_string())
}

/// A list of texts.
pub fn texts(texts: impl IntoIterator<Item = impl ToString>) -> Datum {
    Datum::Items(texts.into_iter().map(text).collect())
}

/// A number, or null for NaN.
pub fn number(value: f64) -> Datum {
    if value.is_nan() { Datum::Null } else { Datum::Number(value) }
}

/// A list of numbers, with null for each NaN.
pub fn numbers(values: &[f64]) -> Datum {
    Datum::list(values.iter().copied().map(number).collect())
}

/// An object of the `entries` that are not null.
pub fn object<'a>(entries: impl IntoIterator<Item = (&'a str, Datum)>) -> Datum {
    let given = entries.into_iter().filter(|(_, datum)| *datum != Datum::Null);
    Datum::Object(given.map(|(key, datum)| (key.into(), datum)).collect())
}

/// The items of a list of any sort. Anything else comes back as the error.
pub fn items(datum: Datum) -> Result<Vec<Datum>, Datum> {
    match datum {
        Datum::List(values) => Ok(values.into_iter().map(Datum::Number).collect()),
        Datum::Rows(lengths, values) => {
            let mut values = values.into_iter();
            Ok(lengths
                .into_iter()
                .map(|length| Datum::List(values.by_ref().take(length).collect()))
                .collect())
        }
        Datum::Items(items) => Ok(items),
        other => Err(other),
    }
}

/// Takes the value of `key` out of `fields`, unless it is absent or null.
pub fn take(fields: &mut Fields, key: &str) -> Option<Datum> {
    let at = fields.iter().position(|own| own.0 == key)?;
    Some(fields.remove(at).1).filter(|datum| *datum != Datum::Null)
}

/// The value of `key` in `fields`.
pub fn get<'a>(fields: &'a mut Fields, key: &str) -> Option<&'a mut Datum> {
    fields.iter_mut().find(|own| own.0 == key).map(|own| &mut own.1)
}
