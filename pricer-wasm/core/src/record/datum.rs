//! A field's value as a reader found it.

use super::Field;
use super::fields::FUTURE;
use crate::error::{Error, ErrorKind::InvalidInput, Figure, Quoted};

/// What JSON, JS and spreadsheets all hand over.
#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    /// Nothing.
    Null,
    /// A number.
    Number(f64),
    /// True or false.
    Flag(bool),
    /// A list of numbers.
    List(Vec<f64>),
    /// A list of lists of numbers: each row's length, then all the numbers.
    Rows(Vec<usize>, Vec<f64>),
    /// Any other list.
    Items(Vec<Datum>),
    /// Keys with their values.
    Object(Vec<(String, Datum)>),
    /// Text.
    Text(String),
    /// Anything else, described in words.
    Other(String),
}

impl Datum {
    /// A list of `items`, in the most particular form that holds them.
    pub fn list(items: Vec<Self>) -> Self {
        let numbers =
            items.iter().map(|item| if let Self::Number(number) = item { Some(*number) } else { None });
        let rows = items.iter().map(|item| if let Self::List(row) = item { Some(&row[..]) } else { None });
        if let Some(numbers) = numbers.collect() {
            return Self::List(numbers);
        }
        match rows.collect::<Option<Vec<_>>>() {
            Some(rows) => Self::Rows(rows.iter().map(|row| row.len()).collect(), rows.concat()),
            None => Self::Items(items),
        }
    }

    /// Whether it is the word for a future, as an entry of `field`.
    pub(super) fn is_future(&self, field: Field) -> bool {
        field == Field::Dividends && matches!(self, Self::Text(text) if text.eq_ignore_ascii_case(FUTURE))
    }

    /// In words, for a message.
    pub fn described(&self) -> String {
        let first_odd = |items: &[Self], is_usual: fn(&Self) -> bool| {
            let at = items.iter().position(|item| !is_usual(item)).unwrap_or(0);
            match items.get(at).unwrap_or(&Self::Null) {
                Self::Items(inner) if inner.iter().any(|item| matches!(item, Self::Items(_))) => {
                    format!("{at} is a nested list")
                }
                odd => format!("{at} is {}", odd.described()),
            }
        };
        match self {
            Self::Null => "null".into(),
            Self::Number(value) => format!("the number {}", Figure(*value)),
            Self::Flag(flag) => flag.to_string(),
            Self::List(_) => "a list of numbers".into(),
            Self::Rows(..) => "a list of lists".into(),
            Self::Items(rows) if matches!(rows.first(), Some(Self::List(_) | Self::Items(_))) => {
                format!("a matrix whose row {}", first_odd(rows, |row| matches!(row, Self::List(_))))
            }
            Self::Items(items) => {
                format!("a list whose item {}", first_odd(items, |item| matches!(item, Self::Number(_))))
            }
            Self::Object(fields) => match &fields[..] {
                [(key, Self::List(_))] if key == "chain" => "a chain".into(),
                [(key, links)] if key == "chain" && !matches!(links, Self::Object(_)) => {
                    format!("a chain that is {}", links.described())
                }
                _ => "an object".into(),
            },
            Self::Text(text) => format!("the text {}", Quoted(text)),
            Self::Other(description) => description.clone(),
        }
    }
}

/// The error for a value whose shape the field does not take.
pub fn wrong_shape(field: Field, datum: &Datum) -> Error {
    let keys = Vec::from_iter(field.parts().map(Field::key)).join(", ");
    let keys = if keys.is_empty() { keys } else { format!(", whose keys are: {keys}") };
    wrong_part(field, field.name(), datum, &(field.spec().shape.wanted() + &keys))
}

/// The error for a value whose shape the part of a field at `path` does not take.
pub(super) fn wrong_part(field: Field, path: &str, datum: &Datum, wanted: &str) -> Error {
    InvalidInput.at(
        field.owner().name(),
        format!("{path} is {}", datum.described()),
        format!("give {wanted}"),
    )
}
