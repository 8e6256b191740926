//! A book's option from JSON: the record, with `assets`, `quantity` and `price`.

use super::frames::Frame;
use crate::json::{self, described};
use pricer_books::book::{Entry, Fault, needs_market};
use pricer_books::trade::Form;
use pricer_core::error::{Error, ErrorKind::InvalidInput, Quoted, Result};
use pricer_core::record::fields::BOOK_ENTRY;
use pricer_core::record::{Datum, Field, field_named, wrong_shape};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::{Map, Value};
use std::fmt;

/// The id as it was given, or null, and the option.
pub fn parse(frame: Frame) -> (Value, std::result::Result<Entry, Fault>) {
    read(frame, Object::into_entry)
}

/// The id as it was given, or null, and the option as a trade for a named market.
pub fn form(frame: Frame) -> (Value, std::result::Result<Form, Fault>) {
    read(frame, |Object { fields, .. }, line| {
        Ok(Form { line, ..Form::new(json::datum(&Value::Object(fields))) })
    })
}

/// The id in a `frame`, and what `make` makes of its object and its line.
fn read<T>(
    Frame { line, text }: Frame,
    make: fn(Object, usize) -> Result<T>,
) -> (Value, std::result::Result<T, Fault>) {
    let not_utf8 =
        |_| InvalidInput.at("option", "the option is not UTF-8 text", "save it so, or give --encoding");
    let text = text.and_then(|bytes| String::from_utf8(bytes).map_err(not_utf8));
    let object = match text.map(|text| serde_json::from_str::<Object>(&text)) {
        Ok(Ok(object)) => object,
        Ok(Err(error)) => return (Value::Null, Err(syntax_fault(line, &error))),
        Err(error) => return (Value::Null, Err(Fault::on_line(line, error))),
    };
    let id = object.fields.get("id").cloned().unwrap_or_default();
    let made = match &object.repeated {
        Some(field) => {
            Err(InvalidInput.at(field.as_str(), format!("{} is given twice", Quoted(field)), "give it once"))
        }
        None => make(object, line),
    };
    let made = made.map_err(|error| Fault::on_line(line, error).of(id.as_str().map(String::from)));
    (id, made)
}

/// serde_json counts lines and characters from the option's start.
fn syntax_fault(first_line: usize, error: &serde_json::Error) -> Fault {
    let whole = error.to_string();
    let cause = whole.rsplit_once(" at line ").map_or(&whole[..], |(cause, _)| cause);
    let (cause, remedy) = match error.classify() {
        serde_json::error::Category::Eof => {
            ("the option's JSON is cut short".into(), "close its quotes and brackets")
        }
        _ => {
            (format!("the option is not valid JSON near character {}: {cause}", error.column()), "correct it")
        }
    };
    let lines_down = if error.is_eof() { 0 } else { error.line().saturating_sub(1) };
    Fault::on_line(first_line + lines_down, InvalidInput.at("option", cause, remedy))
}

/// A JSON object. Unlike [`Value`], it does not let a repeated field replace the first in silence.
#[derive(Default)]
struct Object {
    fields: Map<String, Value>,
    repeated: Option<String>,
}

impl Object {
    fn into_entry(self, line: usize) -> Result<Entry> {
        let mut fields = self.fields;
        if fields.contains_key("assets")
            && !["spots", "vols", "rate"].iter().any(|key| fields.contains_key(*key))
        {
            return Err(needs_market());
        }
        fields.keys().try_for_each(|name| field_named(name, BOOK_ENTRY).map(drop))?;
        let [assets, quantity, price] =
            [Field::Assets, Field::Quantity, Field::Price].map(|field| fields.remove(field.name()));
        let number = |field, value: Value| value.as_f64().ok_or_else(|| wrong_type(field, &value));
        let names = |value: Value| Vec::deserialize(&value).map_err(|_| wrong_type(Field::Assets, &value));
        Ok(Entry {
            line,
            record: json::record(&Value::Object(fields))?,
            assets: assets.map(names).transpose()?,
            quantity: quantity.map(|value| number(Field::Quantity, value)).transpose()?,
            price: price.map(|value| number(Field::Price, value)).transpose()?,
            ..Entry::default()
        })
    }
}

fn wrong_type(field: Field, value: &Value) -> Error {
    wrong_shape(field, &Datum::Other(described(value)))
}

impl<'de> Deserialize<'de> for Object {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Object {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some((field, value)) = map.next_entry::<String, Value>()? {
            if self.fields.contains_key(&field) {
                self.repeated = Some(field);
            } else {
                self.fields.insert(field, value);
            }
        }
        Ok(self)
    }
}
