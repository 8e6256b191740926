//! The option record from JSON.

use pricer_wasm::error::{ErrorKind::InvalidInput, Result};
use pricer_wasm::record::fields::RECORD;
use pricer_wasm::record::{Datum, Field, Record, field_named};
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
    let mut record = Record::default();
    // Unknown names come first and the others in the table's order, so that every reader finds the same fault.
    let named = fields.iter().map(|(name, value)| Ok((field_named(name, RECORD)?, value)));
    let mut named = named.collect::<Result<Vec<_>>>()?;
    named.sort_by_key(|&(field, _)| field as usize);
    for (field, value) in named {
        match (field, value) {
            (Field::Id, Value::Number(number)) => record.id = Some(number.to_string()),
            _ => record.set(field, datum(value))?,
        }
    }
    Ok(record)
}

fn datum(value: &Value) -> Datum {
    let numbers = |value: &Value| value.as_array()?.iter().map(Value::as_f64).collect::<Option<Vec<f64>>>();
    match value {
        Value::Null => Datum::Null,
        Value::String(text) => Datum::Text(text.clone()),
        Value::Array(_) if let Some(list) = numbers(value) => Datum::List(list),
        Value::Array(items) => match items.iter().map(numbers).collect::<Option<Vec<_>>>() {
            Some(rows) => Datum::Rows(rows.iter().map(Vec::len).collect(), rows.concat()),
            None => Datum::Items(items.iter().map(datum).collect()),
        },
        Value::Object(fields) => {
            Datum::Object(fields.iter().map(|(key, value)| (key.clone(), datum(value))).collect())
        }
        _ => value.as_f64().map_or_else(|| Datum::Other(described(value)), Datum::Number),
    }
}

/// A value in words, for a message.
pub fn described(value: &Value) -> String {
    match value {
        Value::String(text) => format!("the text {}", pricer_wasm::error::Quoted(text)),
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        _ => value.to_string(),
    }
}
