//! Reads an object's keys one by one, with the path to each for its messages.

use super::{Fields, items, take};
use crate::calendar::{Day, day_in};
use pricer_core::error::{Error, ErrorKind::InvalidInput, Quoted, Result};
use pricer_core::record::{Datum, unknown_field};
use std::collections::HashSet;

/// The error for the value at `path`, which is not what is `wanted`. The error's field is the first step of the path.
pub fn wrong(path: &str, datum: &Datum, wanted: &str) -> Error {
    let field = path.split(['.', '[']).next().unwrap_or(path);
    InvalidInput.at(field, format!("{path} is {}", datum.described()), format!("give {wanted}"))
}

/// An object in which no key is repeated.
pub struct Keys {
    /// Where the object is, such as `assets["Alder"]`. It is empty for a whole market or trade.
    path: String,
    /// The keys that have not been taken.
    pub left: Fields,
}

impl Keys {
    /// The object at `path`, whose keys may be any names.
    pub fn any(path: &str, datum: Datum) -> Result<Self> {
        let Datum::Object(left) = datum else { return Err(wrong(path, &datum, "an object")) };
        let mut seen = HashSet::new();
        match left.iter().find(|(key, _)| !seen.insert(&key[..])) {
            Some((key, _)) => {
                Err(InvalidInput.at(&key[..], format!("{path} has {} twice", Quoted(key)), "give it once"))
            }
            None => Ok(Self { path: path.into(), left }),
        }
    }

    /// The object at `path`, whose keys must all be `known`.
    pub fn known(path: &str, datum: Datum, known: &[&str]) -> Result<Self> {
        let keys = Self::any(path, datum)?;
        match keys.left.iter().find(|(key, _)| !known.contains(&&key[..])) {
            Some((key, _)) => Err(unknown_field(key, known).after(format!("in {path}, "))),
            None => Ok(keys),
        }
    }

    /// The same object, whose keys a message names with nothing before them.
    pub fn at_top(self) -> Self {
        Self { path: String::new(), ..self }
    }

    /// What a message calls the value of `key`.
    pub fn path(&self, key: &str) -> String {
        if self.path.is_empty() { key.into() } else { format!("{}.{key}", self.path) }
    }

    /// The value of `key`, unless it is absent or null.
    pub fn take(&mut self, key: &str) -> Option<Datum> {
        take(&mut self.left, key)
    }

    /// What `read` makes of the value of `key`. A value that `read` does not take is not what is `wanted`.
    fn read<T>(&mut self, key: &str, wanted: &str, read: impl Fn(&Datum) -> Option<T>) -> Result<Option<T>> {
        let Some(datum) = self.take(key) else { return Ok(None) };
        read(&datum).map(Some).ok_or_else(|| wrong(&self.path(key), &datum, wanted))
    }

    /// The number under `key`, which must be within the `limits`.
    pub fn number(&mut self, key: &str, [low, high]: [f64; 2]) -> Result<Option<f64>> {
        let wanted = match (low, high) {
            (f64::MIN, _) => "a number".into(),
            (f64::MIN_POSITIVE, _) => "a number above zero".into(),
            _ => format!("a number from {low} to {high}"),
        };
        self.read(key, &wanted, |datum| match *datum {
            Datum::Number(value) if (low..=high).contains(&value) => Some(value),
            _ => None,
        })
    }

    /// The whole number under `key`, from zero to the `most`.
    pub fn count(&mut self, key: &str, most: u32) -> Result<Option<usize>> {
        match self.number(key, [0.0, most.into()])? {
            Some(count) if count.fract() != 0.0 => {
                Err(wrong(&self.path(key), &Datum::Number(count), "a whole number"))
            }
            count => Ok(count.map(|own| own as usize)),
        }
    }

    /// The text under `key`, which may not be blank.
    pub fn text(&mut self, key: &str) -> Result<Option<String>> {
        self.read(key, "a text that is not blank", |datum| match datum {
            Datum::Text(text) if !text.trim().is_empty() => Some(text.trim().into()),
            _ => None,
        })
    }

    /// The date under `key`.
    pub fn day(&mut self, key: &str) -> Result<Option<Day>> {
        self.read(key, "a date, such as \"2027-03-04\"", |datum| match datum {
            Datum::Text(text) => day_in(text),
            _ => None,
        })
    }

    /// The list of texts under `key`.
    pub fn texts(&mut self, key: &str) -> Result<Option<Vec<String>>> {
        let text = |item| if let Datum::Text(text) = item { Some(text) } else { None };
        self.read(key, "a list of texts", |datum| items(datum.clone()).ok()?.into_iter().map(text).collect())
    }

    /// The entries of the object under `key`, each with its name and its path. There are none if the key is absent.
    pub fn named(&mut self, key: &str) -> Result<Vec<(String, String, Datum)>> {
        let (path, Some(datum)) = (self.path(key), self.take(key)) else { return Ok(Vec::new()) };
        let entry = |(name, datum): (String, Datum)| {
            let path = format!("{path}[{}]", Quoted(&name));
            (name, path, datum)
        };
        Ok(Self::any(&path, datum)?.left.into_iter().map(entry).collect())
    }

    /// The `value` of `key`, which must have been given.
    pub fn required<T>(&self, key: &str, value: Option<T>) -> Result<T> {
        value.ok_or_else(|| wrong(&self.path(key), &Datum::Other("missing".into()), "it too"))
    }
}
