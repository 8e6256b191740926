//! Plain data as JSON text. Objects keep the order of their keys, and a repeated key stays for its reader to refuse.

use super::items;
use crate::book::Fault;
use pricer_core::error::ErrorKind::InvalidInput;
use pricer_core::record::Datum;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use std::fmt::{self, Write};

/// Whether `text` begins as JSON does. A spreadsheet's title such as `[Draft]` does not.
pub fn is_json(text: &str) -> bool {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    text.strip_prefix('[').map_or(text, str::trim_start).starts_with(['{', ']'])
}

/// Each of the values that follow one another in `text`: one for JSON, and many for JSON Lines.
pub fn values(text: &str) -> Result<Vec<Datum>, Fault> {
    let values = serde_json::Deserializer::from_str(text.trim_start_matches('\u{feff}')).into_iter::<Read>();
    values.map(|value| value.map(|read| read.0).map_err(not_json)).collect()
}

/// The one value in `text`.
pub fn value(text: &str) -> Result<Datum, Fault> {
    serde_json::from_str(text.trim_start_matches('\u{feff}')).map(|Read(datum)| datum).map_err(not_json)
}

fn not_json(error: serde_json::Error) -> Fault {
    let whole = error.to_string();
    let cause = whole.rsplit_once(" at line ").map_or(&whole[..], |(cause, _)| cause);
    let cause = format!("the file is not valid JSON near character {}: {cause}", error.column());
    Fault::on_line(error.line(), InvalidInput.at("file", cause, "correct it"))
}

/// The JSON of `datum`. A list or an object that holds no other stands on one line.
pub fn text(datum: &Datum) -> String {
    let mut text = String::new();
    write(datum, 0, &mut text).expect("a string takes any text");
    text + "\n"
}

fn write(datum: &Datum, depth: usize, out: &mut String) -> fmt::Result {
    let quoted = |text: &str| serde_json::Value::from(text);
    let (brackets, entries) = match datum {
        Datum::Number(value) if value.fract() == 0.0 && value.abs() < 1e15 => return write!(out, "{value}"),
        Datum::Number(value) => return write!(out, "{}", serde_json::Value::from(*value)),
        Datum::Flag(flag) => return write!(out, "{flag}"),
        Datum::Text(text) => return write!(out, "{}", quoted(text)),
        Datum::Null | Datum::Other(_) => return write!(out, "null"),
        Datum::Object(keys) => (
            ['{', '}'],
            Vec::from_iter(keys.iter().map(|(key, own)| (format!("{}: ", quoted(key)), own.clone()))),
        ),
        list => {
            (['[', ']'], items(list.clone()).into_iter().flatten().map(|own| (String::new(), own)).collect())
        }
    };
    let is_nested =
        |own: &Datum| matches!(own, Datum::List(_) | Datum::Rows(..) | Datum::Items(_) | Datum::Object(_));
    let has_lines = entries.iter().any(|entry| is_nested(&entry.1));
    let line = |depth: usize| if has_lines { format!("\n{}", "  ".repeat(depth)) } else { String::new() };
    out.push(brackets[0]);
    for (at, (key, own)) in entries.iter().enumerate() {
        write!(
            out,
            "{}{}{key}",
            if at == 0 {
                ""
            } else if has_lines {
                ","
            } else {
                ", "
            },
            line(depth + 1)
        )?;
        write(own, depth + 1, out)?;
    }
    write!(out, "{}{}", line(depth), brackets[1])
}

struct Read(Datum);

impl<'de> Deserialize<'de> for Read {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Reader).map(Self)
    }
}

struct Reader;

impl<'de> Visitor<'de> for Reader {
    type Value = Datum;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("any value")
    }

    fn visit_unit<E>(self) -> Result<Datum, E> {
        Ok(Datum::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Datum, E> {
        Ok(Datum::Flag(flag))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Datum, E> {
        Ok(Datum::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Datum, E> {
        Ok(Datum::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Datum, E> {
        Ok(Datum::Number(value))
    }

    fn visit_str<E>(self, text: &str) -> Result<Datum, E> {
        Ok(Datum::Text(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Datum, A::Error> {
        let mut items = Vec::new();
        while let Some(Read(item)) = list.next_element()? {
            items.push(item);
        }
        Ok(Datum::list(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Datum, A::Error> {
        let mut fields = Vec::new();
        while let Some((key, Read(value))) = map.next_entry()? {
            fields.push((key, value));
        }
        Ok(Datum::Object(fields))
    }
}
