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
            (Field::Id | Field::Correlation, Value::Null) => {}
            (Field::Id, Value::Number(number)) => record.id = Some(number.to_string()),
            _ => record.set(field, datum(value).unwrap_or_else(Datum::Other))?,
        }
    }
    Ok(record)
}

/// A value that some field might take, or else its description.
fn datum(value: &Value) -> std::result::Result<Datum, String> {
    match value {
        Value::String(text) => Ok(Datum::Text(text.clone())),
        Value::Array(rows) if rows.first().is_some_and(Value::is_array) => {
            let row =
                |(index, row)| numbers(row).map_err(|fault| format!("a matrix whose row {index} is {fault}"));
            let rows: Vec<Vec<f64>> =
                rows.iter().enumerate().map(row).collect::<std::result::Result<_, _>>()?;
            Ok(Datum::Rows(rows.iter().map(Vec::len).collect(), rows.concat()))
        }
        Value::Array(_) => numbers(value).map(Datum::List),
        Value::Object(fields) if fields.len() == 1 && fields.contains_key("chain") => {
            numbers(&fields["chain"]).map(Datum::Chain).map_err(|fault| format!("a chain that is {fault}"))
        }
        _ => value.as_f64().map(Datum::Number).ok_or_else(|| described(value)),
    }
}

fn numbers(value: &Value) -> std::result::Result<Vec<f64>, String> {
    let number = |(index, item): (usize, &Value)| {
        item.as_f64().ok_or_else(|| format!("a list whose item {index} is {}", described(item)))
    };
    value.as_array().ok_or_else(|| described(value))?.iter().enumerate().map(number).collect()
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
