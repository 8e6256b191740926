//! The option record as a user gives it, before any check on its values.
//!
//! Every reader (JSON, JS, spreadsheets) hands its fields to [`Record::set`], so they all accept
//! the same shapes and give the same messages.

use super::{Kind, Payoff};
use crate::error::{Error, ErrorKind::InvalidInput, Figure, Quoted, Result};

/// The record's fields.
pub const FIELDS: [&str; 11] = [
    "id",
    "kind",
    "payoff",
    "strike",
    "maturity",
    "rate",
    "spots",
    "weights",
    "vols",
    "dividends",
    "correlation",
];

/// One number for every asset, or one each.
#[derive(Clone, Debug, PartialEq)]
pub enum PerAsset {
    /// The same for all.
    All(f64),
    /// In the order of `spots`.
    Each(Vec<f64>),
}

/// The three ways to write a correlation.
#[derive(Clone, Debug, PartialEq)]
pub enum CorrelationForm {
    /// One number for every pair.
    Flat(f64),
    /// Between neighbours; any other pair has the product of the links between them.
    Chain(Vec<f64>),
    /// A square matrix, row after row.
    Matrix(Vec<f64>),
}

/// A field's value as a reader found it.
#[derive(Clone, Debug)]
pub enum Datum {
    /// A number.
    Number(f64),
    /// A list of numbers.
    List(Vec<f64>),
    /// A list of lists of numbers: each row's length, then all the numbers.
    Rows(Vec<usize>, Vec<f64>),
    /// `{"chain": [...]}`.
    Chain(Vec<f64>),
    /// Text.
    Text(String),
    /// Anything else, described in words.
    Other(String),
}

/// An option, unchecked. [`Record::validate`] makes a [`super::BasketOption`] of it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    /// Any text, given back unchanged.
    pub id: Option<String>,
    /// Call or put.
    pub kind: Kind,
    /// Arithmetic or geometric.
    pub payoff: Payoff,
    /// In the basket's currency.
    pub strike: Option<f64>,
    /// Years to expiry.
    pub maturity: Option<f64>,
    /// Continuously compounded, per year.
    pub rate: Option<f64>,
    /// Each asset's price today.
    pub spots: Option<Vec<f64>>,
    /// Units held of each asset; `1 / assets` each if left out.
    pub weights: Option<Vec<f64>>,
    /// Per square root of a year.
    pub vols: Option<PerAsset>,
    /// Continuous yields, per year; zero if left out.
    pub dividends: Option<PerAsset>,
    /// Between the assets' returns; required above one asset.
    pub correlation: Option<CorrelationForm>,
}

impl Record {
    /// Sets one field by name, if the value has a shape that the field takes.
    pub fn set(&mut self, field: &str, datum: Datum) -> Result<()> {
        use Datum::{Chain, List, Number, Rows, Text};
        match (field, datum) {
            ("id", Text(text)) => self.id = Some(text),
            ("kind", Text(text)) => self.kind = text.parse()?,
            ("payoff", Text(text)) => self.payoff = text.parse()?,
            ("strike", Number(value)) => self.strike = Some(value),
            ("maturity", Number(value)) => self.maturity = Some(value),
            ("rate", Number(value)) => self.rate = Some(value),
            ("spots", List(values)) => self.spots = Some(values),
            ("weights", List(values)) => self.weights = Some(values),
            ("vols", Number(value)) => self.vols = Some(PerAsset::All(value)),
            ("vols", List(values)) => self.vols = Some(PerAsset::Each(values)),
            ("dividends", Number(value)) => self.dividends = Some(PerAsset::All(value)),
            ("dividends", List(values)) => self.dividends = Some(PerAsset::Each(values)),
            ("correlation", Number(value)) => self.correlation = Some(CorrelationForm::Flat(value)),
            ("correlation", Chain(links)) => self.correlation = Some(CorrelationForm::Chain(links)),
            ("correlation", Rows(lengths, values)) => {
                self.correlation = Some(square(&lengths, values)?);
            }
            (_, datum) if FIELDS.contains(&field) => return Err(wrong_shape(field, &datum)),
            _ => return Err(unknown_field(field, &FIELDS)),
        }
        Ok(())
    }
}

fn square(lengths: &[usize], values: Vec<f64>) -> Result<CorrelationForm> {
    let rows = lengths.len();
    match lengths.iter().position(|&length| length != rows) {
        None => Ok(CorrelationForm::Matrix(values)),
        Some(row) => Err(InvalidInput.at(
            "correlation",
            format!(
                "correlation has {rows} rows, but correlation[{row}] has {} numbers; give a square matrix",
                lengths[row]
            ),
        )),
    }
}

fn wrong_shape(field: &str, datum: &Datum) -> Error {
    let found = match datum {
        Datum::Number(value) => format!("the number {}", Figure(*value)),
        Datum::List(_) => "a list of numbers".into(),
        Datum::Rows(..) => "a list of lists".into(),
        Datum::Chain(_) => "a chain".into(),
        Datum::Text(text) => format!("the text {}", Quoted(text)),
        Datum::Other(description) => description.clone(),
    };
    let wanted = match field {
        "id" => "text",
        "kind" => "\"call\" or \"put\"",
        "payoff" => "\"arithmetic\" or \"geometric\"",
        "spots" | "weights" => "a list with one number per asset",
        "vols" | "dividends" => "one number, or a list with one per asset",
        "correlation" => "one number, a matrix as a list of rows, or {\"chain\": [...]}",
        _ => "a number",
    };
    InvalidInput.at(field, format!("{field} is {found}; give {wanted}"))
}

/// The error for a name that is not among `known`, which suggests the nearest one that is.
pub fn unknown_field(name: &str, known: &[&str]) -> Error {
    let typed: Vec<u8> = name.bytes().take(40).map(|byte| byte.to_ascii_lowercase()).collect();
    let likeness = |field: &str| strsim::generic_jaro_winkler(&typed, &field.as_bytes().to_vec());
    let synonym = match &typed[..] {
        b"expiry" | b"tenor" | b"time" | b"t" => "maturity",
        b"volatility" | b"volatilities" | b"sigma" => "vols",
        b"type" | b"right" => "kind",
        b"yield" | b"yields" | b"q" => "dividends",
        b"rho" => "correlation",
        _ => "",
    };
    let score = |field: &str| if field == synonym { 2.0 } else { likeness(field) };
    let nearest = known.iter().max_by(|a, b| score(a).total_cmp(&score(b))).unwrap_or(&"");
    InvalidInput.at(name, format!("unknown field {}; did you mean \"{nearest}\"?", Quoted(name)))
}
