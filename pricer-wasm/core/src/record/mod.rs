//! The option record as a user gives it, before any check on its values.
//!
//! Every reader (JSON, JS, Python, spreadsheets) hands its fields to [`Record::set`], so they all accept
//! the same shapes and give the same messages.

mod average_checks;
mod barrier_checks;
mod checks;
mod choices;
mod combination;
mod datum;
mod market_checks;
mod note_checks;
mod parts;
mod smile_checks;
mod term_sheet;
mod unknown;

pub(crate) use checks::{check_sign_of_level, check_strike_is_free, strike_of_note};
pub use choices::choose;
pub use datum::{Datum, wrong_shape};
pub use market_checks::check_variance;
pub use parts::{AverageForm, Quote};
pub use smile_checks::{check_smile, check_surface};
pub use term_sheet::TermSheet;
pub use unknown::{unknown_field, unpriced_term, watched_term};

pub use crate::fields::{self, Field, MAX_ASSETS, check_assets, check_length};

use crate::contract::{Exercise, Kind, Payoff};
use crate::error::{ErrorKind::InvalidInput, Result};
use crate::market::{CorrelationForm, Quanto};

/// One entry for every asset, or one each.
#[derive(Clone, Debug, PartialEq)]
pub enum PerAsset {
    /// One number for every asset.
    All(f64),
    /// In the order of `spots`.
    Each(Vec<f64>),
    /// The same curve, smile, surface, cash dividends or future for all.
    Shared(Quote),
    /// In the order of `spots`, where some are not one number.
    Mixed(Vec<Quote>),
}

/// An option, unchecked. [`Record::validate`] makes a [`crate::route::Trade`] of it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    /// Any text, given back unchanged.
    pub id: Option<String>,
    /// Call or put, plain or digital.
    pub kind: Kind,
    /// How the assets make up the basket.
    pub payoff: Payoff,
    /// In the basket's currency.
    pub strike: Option<f64>,
    /// Years to expiry.
    pub maturity: Option<f64>,
    /// Continuously compounded, per year.
    pub rate: Option<Quote>,
    /// Each asset's price today.
    pub spots: Option<Vec<f64>>,
    /// Units held of each asset; see [`Payoff::default_weight`] if left out.
    pub weights: Option<Vec<f64>>,
    /// Per square root of a year.
    pub vols: Option<PerAsset>,
    /// Continuous yields, per year; zero if left out.
    pub dividends: Option<PerAsset>,
    /// Between the assets' returns; required above one asset.
    pub correlation: Option<CorrelationForm>,
    /// The level against which each spot is measured.
    pub initial: Option<Vec<f64>>,
    /// The fixings, if the payoff sees their mean.
    pub average: Option<AverageForm>,
    /// Each asset's currency, if that is not the option's.
    pub quanto: Option<Vec<Option<Quanto>>>,
    /// When the holder may take the payoff.
    pub exercise: Exercise,
    /// The terms of a barrier, and of a note.
    pub terms: TermSheet,
}

impl Record {
    /// Whether the record has this `payoff` and this `exercise`, and no other field.
    #[inline(never)]
    pub(crate) fn has_only(&self, payoff: Payoff, exercise: Exercise) -> bool {
        *self == Self { payoff, exercise, ..Self::default() }
    }

    /// From an object's keys and values. An `id` may be a number too, and is then kept as its text.
    pub fn read(fields: Vec<(impl AsRef<str>, Datum)>) -> Result<Self> {
        // Unknown names come first and the others in the table's order, so that every reader finds the same fault.
        let (mut named, mut record) = (Vec::with_capacity(fields.len()), Self::default());
        for (name, datum) in fields {
            named.push((field_named(name.as_ref(), fields::RECORD)?, datum));
        }
        named.sort_by_key(|&(field, _)| field as usize);
        for (field, datum) in named {
            match (field, datum) {
                (Field::Id, Datum::Number(number)) => record.id = Some(number.to_string()),
                (_, datum) => record.set(field, datum)?,
            }
        }
        Ok(record)
    }

    /// Sets one of the record's fields, if the value has a shape that the field takes.
    pub fn set(&mut self, field: Field, datum: Datum) -> Result<()> {
        use Datum::{Items, List, Null, Number, Object, Rows, Text};
        match (field, datum) {
            (
                Field::Id
                | Field::Correlation
                | Field::Initial
                | Field::Average
                | Field::Quanto
                | Field::Exercise,
                Null,
            ) => {}
            (Field::Id, Text(text)) => self.id = Some(text),
            (Field::Kind, Text(text)) => self.kind = text.parse()?,
            (Field::Payoff, Text(text)) => self.payoff = text.parse()?,
            (Field::Strike, Number(value)) => self.strike = Some(value),
            (Field::Maturity, Number(value)) => self.maturity = Some(value),
            (Field::Rate, datum) => self.rate = Some(parts::quote(field, field.name(), datum)?),
            (Field::Spots, List(values)) => self.spots = Some(values),
            (Field::Weights, List(values)) => self.weights = Some(values),
            (Field::Vols, datum) => self.vols = Some(per_asset(field, datum)?),
            (Field::Dividends, datum) => self.dividends = Some(per_asset(field, datum)?),
            (Field::Correlation, Number(value)) => self.correlation = Some(CorrelationForm::Flat(value)),
            (Field::Correlation, Rows(lengths, values)) => self.correlation = Some(square(&lengths, values)?),
            (Field::Correlation, Object(ref keys))
                if let [(key, List(links))] = &keys[..]
                    && key == "chain" =>
            {
                self.correlation = Some(CorrelationForm::Chain(links.clone()));
            }
            (Field::Initial, List(values)) => self.initial = Some(values),
            (Field::Average, Object(keys)) => self.average = Some(parts::average(keys)?),
            (Field::Quanto, Items(items)) => self.quanto = Some(entries(field, items, parts::quanto)?),
            (Field::Exercise, Text(text)) => self.exercise = text.parse()?,
            (Field::Exercise, Object(keys)) => self.exercise = parts::bermudan(keys)?,
            (_, datum) if TermSheet::holds(field) => self.terms.set(field, datum)?,
            (_, datum) => return Err(wrong_shape(field, &datum)),
        }
        Ok(())
    }
}

/// What `read` makes of each of a field's `items`, given its path.
fn entries<T>(field: Field, items: Vec<Datum>, read: impl Fn(&str, Datum) -> Result<T>) -> Result<Vec<T>> {
    items.into_iter().enumerate().map(|(at, item)| read(&format!("{}[{at}]", field.name()), item)).collect()
}

fn per_asset(field: Field, datum: Datum) -> Result<PerAsset> {
    match datum {
        Datum::List(values) => Ok(PerAsset::Each(values)),
        Datum::Items(items)
            if items.iter().any(|item| matches!(item, Datum::Object(_)) || item.is_future(field)) =>
        {
            entries(field, items, |path, item| parts::quote(field, path, item)).map(PerAsset::Mixed)
        }
        datum => Ok(match parts::quote(field, field.name(), datum)? {
            Quote::Flat(value) => PerAsset::All(value),
            shared => PerAsset::Shared(shared),
        }),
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
