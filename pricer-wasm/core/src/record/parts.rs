//! The values that have parts: curves, smiles, surfaces, cash dividends, averages, exercise dates and quanto data. Only
//! their shapes are checked here.

use super::datum::wrong_part;
use super::fields::Shape;
use super::{Datum, Field, unknown_field};
use crate::contract::{Averaged, Exercise};
use crate::error::{Error, ErrorKind::Unsupported, Result};
use crate::market::{Quanto, Series, Smile, Surface};

/// A rate, a volatility or a dividend.
#[derive(Clone, Debug, PartialEq)]
pub enum Quote {
    /// One number for all times.
    Flat(f64),
    /// A curve of rates or of volatilities, or cash by ex-date.
    Dated(Series),
    /// A curve of dividend yields.
    Yields(Series),
    /// Volatilities by strike.
    Smile(Smile),
    /// Volatilities by expiry and strike.
    Surface(Surface),
    /// The dividends of a future, whose price has no drift at any rate.
    Future,
}

/// An average as a user gives it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AverageForm {
    /// The times of the fixings to come.
    pub times: Option<Vec<f64>>,
    /// In place of `times`, the number of fixings to come, in even steps that end at maturity.
    pub count: Option<f64>,
    /// The counted fixings begin one step after this time.
    pub start: Option<f64>,
    /// The basket's levels that are already fixed.
    pub past: Vec<f64>,
    /// What the mean stands for.
    pub of: Averaged,
}

/// An object within a field, whose keys are all known.
pub(super) struct Keys<'a> {
    field: Field,
    path: &'a str,
    given: Vec<(String, Datum)>,
}

impl<'a> Keys<'a> {
    pub fn new(field: Field, path: &'a str, given: Vec<(String, Datum)>, known: &[&str]) -> Result<Self> {
        match given.iter().find(|(key, _)| !known.contains(&&key[..])) {
            Some((key, _)) => {
                let Error { kind, cause, .. } = unknown_field(key, known);
                let cause =
                    if kind == Unsupported { cause } else { cause.then(format!(" in {path}").into()) };
                Err(kind.at(field.owner().name(), cause, format!("its fields are: {}", known.join(", "))))
            }
            None => Ok(Self { field, path, given }),
        }
    }

    pub fn take(&mut self, key: &str) -> Option<Datum> {
        let at = self.given.iter().position(|(own, datum)| own == key && !matches!(datum, Datum::Null))?;
        Some(self.given.swap_remove(at).1)
    }

    fn wrong(&self, key: &str, datum: &Datum, wanted: &str) -> Error {
        wrong_part(self.field, &format!("{}.{key}", self.path), datum, wanted)
    }

    pub fn number(&mut self, key: &str) -> Result<Option<f64>> {
        match self.take(key) {
            None => Ok(None),
            Some(Datum::Number(value)) => Ok(Some(value)),
            Some(other) => Err(self.wrong(key, &other, "a number")),
        }
    }

    pub fn list(&mut self, key: &str) -> Result<Option<Vec<f64>>> {
        match self.take(key) {
            None => Ok(None),
            Some(Datum::List(values)) => Ok(Some(values)),
            Some(other) => Err(self.wrong(key, &other, "a list of numbers")),
        }
    }

    /// A list of numbers in which `null` is no quote. Each `null` becomes NaN, and a list that is left out is empty.
    fn quotes(&mut self, key: &str) -> Result<Vec<f64>> {
        let items = match self.take(key) {
            None => Vec::new(),
            Some(Datum::List(values)) if !values.iter().any(|value| value.is_nan()) => return Ok(values),
            Some(Datum::List(values)) => values.into_iter().map(Datum::Number).collect(),
            Some(Datum::Items(items)) => items,
            Some(other) => return Err(self.wrong(key, &other, "a list of numbers")),
        };
        let quote = |(at, item): (usize, &Datum)| match *item {
            Datum::Null => Ok(f64::NAN),
            Datum::Number(value) if !value.is_nan() => Ok(value),
            _ => Err(self.wrong(&format!("{key}[{at}]"), item, "a finite number, or null for no quote")),
        };
        items.iter().enumerate().map(quote).collect()
    }

    fn required<T>(&mut self, key: &str, read: fn(&mut Self, &str) -> Result<Option<T>>) -> Result<T> {
        read(self, key)?.ok_or_else(|| self.wrong(key, &Datum::Other("missing".into()), "it too"))
    }
}

impl Field {
    /// The key of the numbers that go with this field's times.
    pub fn values_key(self) -> &'static str {
        match self.spec().shape {
            Shape::NumberOrList(key) => key,
            _ => "values",
        }
    }
}

/// The entry of `field` at `path`.
pub fn quote(field: Field, path: &str, datum: Datum) -> Result<Quote> {
    let has = |given: &[(String, Datum)], key: &str| given.iter().any(|own| own.0 == key);
    match datum {
        Datum::Number(value) => Ok(Quote::Flat(value)),
        word if word.is_future(field) => Ok(Quote::Future),
        Datum::Object(given) if field == Field::Vols && has(&given, "smiles") => {
            surface(path, given).map(Quote::Surface)
        }
        Datum::Object(given)
            if field == Field::Vols && ["strikes", "bids", "asks"].iter().any(|key| has(&given, key)) =>
        {
            smile(path, given).map(Quote::Smile)
        }
        Datum::Object(given) => {
            let is_yields =
                field == Field::Dividends && has(&given, "values") && !has(&given, field.values_key());
            let key = if is_yields { "values" } else { field.values_key() };
            let mut keys = Keys::new(field, path, given, &["times", key])?;
            let series = Series {
                times: keys.required("times", Keys::list)?,
                values: keys.required(key, Keys::list)?,
            };
            Ok(if is_yields { Quote::Yields(series) } else { Quote::Dated(series) })
        }
        other => Err(wrong_part(field, path, &other, &field.spec().shape.wanted())),
    }
}

fn smile(path: &str, given: Vec<(String, Datum)>) -> Result<Smile> {
    let mut keys = Keys::new(Field::Vols, path, given, &["strikes", "values", "bids", "asks"])?;
    let strikes = keys.required("strikes", Keys::list)?;
    let (vols, bids, asks) = (keys.quotes("values")?, keys.quotes("bids")?, keys.quotes("asks")?);
    Ok(Smile { bids, asks, ..Smile::new(strikes, vols) })
}

fn surface(path: &str, given: Vec<(String, Datum)>) -> Result<Surface> {
    const SMILE: &str = "{\"strikes\": [...], \"values\": [...]}";
    let mut keys = Keys::new(Field::Vols, path, given, &["times", "smiles"])?;
    let (times, mut smiles) = (keys.required("times", Keys::list)?, Vec::new());
    let items = match keys.take("smiles").unwrap_or(Datum::Null) {
        Datum::Items(items) => items,
        other => return Err(keys.wrong("smiles", &other, &format!("a list with one {SMILE} for each time"))),
    };
    for (at, item) in items.into_iter().enumerate() {
        let path = format!("{path}.smiles[{at}]");
        smiles.push(match item {
            Datum::Object(given) => smile(&path, given)?,
            other => return Err(wrong_part(Field::Vols, &path, &other, SMILE)),
        });
    }
    Ok(Surface::new(times, smiles))
}

pub fn average(given: Vec<(String, Datum)>) -> Result<AverageForm> {
    let mut keys = Keys::new(Field::Average, "average", given, &["times", "count", "start", "past", "of"])?;
    Ok(AverageForm {
        times: keys.list("times")?,
        count: keys.number("count")?,
        start: keys.number("start")?,
        past: keys.list("past")?.unwrap_or_default(),
        of: match keys.take("of") {
            None => Averaged::Price,
            Some(Datum::Text(text)) => text.parse()?,
            Some(other) => return Err(keys.wrong("of", &other, &Field::AverageOf.spec().shape.wanted())),
        },
    })
}

pub fn bermudan(given: Vec<(String, Datum)>) -> Result<Exercise> {
    let mut keys = Keys::new(Field::Exercise, "exercise", given, &["times"])?;
    Ok(Exercise::Bermudan(keys.required("times", Keys::list)?.into()))
}

/// The entry of `quanto` at `path`.
pub fn quanto(path: &str, datum: Datum) -> Result<Option<Quanto>> {
    match datum {
        Datum::Null => Ok(None),
        Datum::Object(given) => {
            let mut keys = Keys::new(Field::Quanto, path, given, &["rate", "vol", "correlation"])?;
            let mut number = |key| keys.required(key, Keys::number);
            Ok(Some(Quanto {
                rate: number("rate")?,
                vol: number("vol")?,
                correlation: number("correlation")?,
            }))
        }
        other => Err(wrong_part(Field::Quanto, path, &other, &Shape::Quanto.wanted())),
    }
}
