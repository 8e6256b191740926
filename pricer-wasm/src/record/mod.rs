//! The option record as a user gives it, before any check on its values.
//!
//! Every reader (JSON, JS, spreadsheets) hands its fields to [`Record::set`], so they all accept
//! the same shapes and give the same messages.

mod checks;
mod choices;
pub mod fields;
mod limits;

pub(crate) use choices::choose;
pub use fields::{Field, MAX_ASSETS};
pub use limits::check_assets;

use crate::contract::{Kind, Payoff};
use crate::error::{Error, ErrorKind::InvalidInput, Figure, Quoted, Result};
use crate::market::CorrelationForm;

/// One number for every asset, or one each.
#[derive(Clone, Debug, PartialEq)]
pub enum PerAsset {
    /// The same for all.
    All(f64),
    /// In the order of `spots`.
    Each(Vec<f64>),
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

/// An option, unchecked. [`Record::validate`] makes a [`crate::route::Trade`] of it.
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
    /// Sets one of the record's fields, if the value has a shape that the field takes.
    pub fn set(&mut self, field: Field, datum: Datum) -> Result<()> {
        use Datum::{Chain, List, Number, Rows, Text};
        match (field, datum) {
            (Field::Id, Text(text)) => self.id = Some(text),
            (Field::Kind, Text(text)) => self.kind = text.parse()?,
            (Field::Payoff, Text(text)) => self.payoff = text.parse()?,
            (Field::Strike, Number(value)) => self.strike = Some(value),
            (Field::Maturity, Number(value)) => self.maturity = Some(value),
            (Field::Rate, Number(value)) => self.rate = Some(value),
            (Field::Spots, List(values)) => self.spots = Some(values),
            (Field::Weights, List(values)) => self.weights = Some(values),
            (Field::Vols, Number(value)) => self.vols = Some(PerAsset::All(value)),
            (Field::Vols, List(values)) => self.vols = Some(PerAsset::Each(values)),
            (Field::Dividends, Number(value)) => self.dividends = Some(PerAsset::All(value)),
            (Field::Dividends, List(values)) => self.dividends = Some(PerAsset::Each(values)),
            (Field::Correlation, Number(value)) => self.correlation = Some(CorrelationForm::Flat(value)),
            (Field::Correlation, Chain(links)) => self.correlation = Some(CorrelationForm::Chain(links)),
            (Field::Correlation, Rows(lengths, values)) => self.correlation = Some(square(&lengths, values)?),
            (_, datum) => return Err(wrong_shape(field, &datum)),
        }
        Ok(())
    }
}

/// The field among `known` that has this name.
pub fn field_named(name: &str, known: &[fields::Spec]) -> Result<Field> {
    let found = known.iter().find(|spec| spec.name == name).map(|spec| spec.field);
    found.ok_or_else(|| unknown_field(name, &Vec::from_iter(known.iter().map(|spec| spec.name))))
}

fn square(lengths: &[usize], values: Vec<f64>) -> Result<CorrelationForm> {
    let rows = lengths.len();
    match lengths.iter().position(|&length| length != rows) {
        None => Ok(CorrelationForm::Matrix(values)),
        Some(row) => Err(InvalidInput.at(
            "correlation",
            format!("correlation has {rows} rows, but correlation[{row}] has {} numbers", lengths[row]),
            "give a square matrix",
        )),
    }
}

/// The error for a value whose shape the field does not take.
pub fn wrong_shape(field: Field, datum: &Datum) -> Error {
    let found = match datum {
        Datum::Number(value) => format!("the number {}", Figure(*value)),
        Datum::List(_) => "a list of numbers".into(),
        Datum::Rows(..) => "a list of lists".into(),
        Datum::Chain(_) => "a chain".into(),
        Datum::Text(text) => format!("the text {}", Quoted(text)),
        Datum::Other(description) => description.clone(),
    };
    let name = field.name();
    InvalidInput.at(name, format!("{name} is {found}"), format!("give {}", field.spec().shape.wanted()))
}

/// The error for a name that is not among `known`, which suggests the nearest one that is.
pub fn unknown_field(name: &str, known: &[&str]) -> Error {
    let typed: Vec<u8> = name.bytes().take(40).map(|byte| byte.to_ascii_lowercase()).collect();
    let likeness = |field: &str| strsim::generic_jaro_winkler(&typed, &field.as_bytes().to_vec());
    // A spreadsheet's heading for a field is a good guess at what was meant.
    let is_heading =
        |spec: &&fields::Spec| spec.headings.split(' ').any(|heading| heading.as_bytes() == typed);
    let synonym = match &typed[..] {
        b"expiry" | b"time" => Field::Maturity.name(),
        b"yields" => Field::Dividends.name(),
        b"rho" => Field::Correlation.name(),
        _ => fields::RECORD.iter().find(is_heading).map_or("", |spec| spec.name),
    };
    let score = |field: &str| if field == synonym { 2.0 } else { likeness(field) };
    let nearest = known.iter().max_by(|a, b| score(a).total_cmp(&score(b))).unwrap_or(&"");
    InvalidInput.at(name, format!("unknown field {}", Quoted(name)), format!("did you mean \"{nearest}\"?"))
}
