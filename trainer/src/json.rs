//! The option record from JSON.

use pricer_core::error::{ErrorKind::InvalidInput, Result};
use pricer_core::record::{Datum, Record};
use serde_json::Value;

/// The record in a JSON object. An `id` may be a number too, and is then kept as its text.
pub fn record(json: &Value) -> Result<Record> {
    let Some(fields) = json.as_object() else {
        return Err(InvalidInput.at(
            "option",
            format!("the option is {}", described(json)),
            "give an object",
        ));
    };
    let record = Record::read(fields.iter().map(|(name, value)| (name, datum(value))).collect())?;
    // A long whole number keeps all of its digits.
    Ok(Record { id: json["id"].as_number().map(ToString::to_string).or(record.id), ..record })
}

/// A field's value.
pub(crate) fn datum(value: &Value) -> Datum {
    match value {
        Value::Null => Datum::Null,
        Value::Bool(flag) => Datum::Flag(*flag),
        Value::String(text) => Datum::Text(text.clone()),
        Value::Array(items) => Datum::list(items.iter().map(datum).collect()),
        Value::Object(fields) => {
            Datum::Object(fields.iter().map(|(key, value)| (key.clone(), datum(value))).collect())
        }
        _ => value.as_f64().map_or_else(|| Datum::Other(described(value)), Datum::Number),
    }
}

/// A value in words, for a message.
pub fn described(value: &Value) -> String {
    match value {
        Value::String(text) => format!("the text {}", pricer_core::error::Quoted(text)),
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        _ => value.to_string(),
    }
}
