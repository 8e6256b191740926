//! Checks a record, and sorts its fields into a contract and a market.

use super::combination::unpriced_pair;
use super::{Field, PerAsset, Quote, Record, check_assets};
use crate::contract::{Averaged, Contract, Exercise, Kind, Pays, Product};
use crate::error::ErrorKind::InvalidInput;
use crate::error::{Error, Figure, Result};
use crate::fields::check_until;
use crate::market::{Correlation, CorrelationForm};
use crate::route::Trade;
use std::sync::Arc;

impl Record {
    /// Checks every field, and fills in the defaults.
    pub fn validate(self) -> Result<Trade> {
        self.validate_sharing(None)
    }

    /// Checks every field and fills in the defaults, but takes `shared`, which is already checked, in place of the
    /// record's correlation.
    pub fn validate_sharing(mut self, shared: Option<&Correlation>) -> Result<Trade> {
        let assets = required(Field::Spots, self.spots.as_ref())?.len();
        check_assets(Field::Spots.name(), assets)?;
        let contract = self.take_contract(assets)?;
        let mut trade = Trade { contract, market: self.into_market(shared)? };
        if trade.market.has_surface() {
            trade.market.place_surfaces();
        }
        trade.check_combination()?;
        Ok(trade)
    }

    /// Refuses what a batch on `assets` assets shares, if no row could be valid with it.
    pub(crate) fn check_shared(&self, assets: usize) -> Result<()> {
        // The most lenient of rows: the longest, and short of every asset.
        self.average
            .clone()
            .map(|form| form.validate(Field::Maturity.spec().limits[1], &vec![-1.0; assets]))
            .transpose()?;
        exercise_until(self.exercise.clone(), Field::Maturity.spec().limits[1])?;
        let lenient = Self {
            spots: Some(vec![1.0; assets]),
            rate: self.rate.clone().or(Some(Quote::Flat(0.0))),
            vols: self.vols.clone().or(Some(PerAsset::All(0.0))),
            correlation: Some(CorrelationForm::Flat(0.0)),
            ..self.clone()
        };
        lenient.into_market(None).map(drop)
    }

    fn take_contract(&mut self, assets: usize) -> Result<Contract> {
        let number = |field: Field, value| field.check(required(field, value)?, None);
        let strike = match (self.average.as_ref().map(|average| average.of), self.strike) {
            (_, Some(_)) if self.kind == Kind::Note => return Err(strike_of_note()),
            (of, None) if of == Some(Averaged::Strike) || self.kind == Kind::Note => 0.0,
            (of, strike) => {
                check_strike_is_free(of, required(Field::Strike, strike)?)?;
                number(Field::Strike, strike)?
            }
        };
        let maturity = number(Field::Maturity, self.maturity)?;
        let list =
            |field, values: Option<Vec<f64>>| values.map(|values| each(field, values, assets)).transpose();
        let weights = list(Field::Weights, self.weights.take())?
            .unwrap_or_else(|| vec![self.payoff.default_weight(assets); assets]);
        let initial = match list(Field::Initial, self.initial.take())? {
            None if self.kind == Kind::Note => list(Field::Spots, self.spots.clone())?,
            given => given,
        };
        let product = self.take_product(maturity, &weights)?;
        Ok(Contract {
            sign: self.kind.sign(),
            product,
            payoff: self.payoff,
            initial: initial.unwrap_or_default(),
            weights,
            strike,
            maturity,
        })
    }

    /// Refuses the terms that no product has together.
    fn take_product(&mut self, maturity: f64, weights: &[f64]) -> Result<Product> {
        let pays = if self.kind.is_digital() { Pays::One } else { Pays::Gain };
        let average = self.average.take().map(|form| form.validate(maturity, weights)).transpose()?;
        let with_early =
            |field, what| Err(unpriced_pair("early exercise", (field, what), "use European exercise"));
        let exercise = exercise_until(std::mem::take(&mut self.exercise), maturity)?;
        if self.kind == Kind::Note {
            return match exercise.is_early() {
                true => Err(unpriced_pair(
                    "a note",
                    (Field::Exercise, "a call by the issuer, or a put by the holder"),
                    "leave exercise out",
                )),
                false => Ok(Product::Note(Arc::new(self.terms.note(maturity, weights, average)?))),
            };
        }
        self.terms.check_no_note()?;
        if let Some(barrier) = self.terms.barrier(None, maturity, weights)? {
            return match (exercise.is_early(), average) {
                (true, _) => with_early(Field::Barrier, "a barrier"),
                (_, Some(_)) => Err(unpriced_pair(
                    "a barrier option",
                    (Field::Average, "an average"),
                    "leave one of them out",
                )),
                (false, None) => Ok(Product::Barrier(pays, Arc::new(barrier))),
            };
        }
        match (exercise, average) {
            (Exercise::European, None) => Ok(Product::European(pays)),
            (Exercise::European, Some(average)) => Ok(Product::Asian(pays, Arc::new(average))),
            _ if pays == Pays::One => with_early(Field::Kind, "a digital"),
            (_, Some(_)) => with_early(Field::Average, "an average"),
            (Exercise::American, None) => Ok(Product::American),
            (Exercise::Bermudan(times), None) => Ok(Product::Bermudan(times)),
        }
    }
}

/// The `exercise` of an option with this `maturity`, checked.
fn exercise_until(exercise: Exercise, maturity: f64) -> Result<Exercise> {
    let Exercise::Bermudan(times) = exercise else { return Ok(exercise) };
    let mut times = times.to_vec();
    check_until(Field::Exercise, &mut times, maturity).map(|()| Exercise::Bermudan(times.into()))
}

/// The error for a note that has been given a strike.
pub(crate) fn strike_of_note() -> Error {
    InvalidInput.at(
        "strike",
        "strike is given, but a note has no strike",
        "leave it out, or give redemption.strike",
    )
}

/// Refuses a `strike` where the average is `of` the strike.
pub(crate) fn check_strike_is_free(of: Option<Averaged>, strike: f64) -> Result<()> {
    if of != Some(Averaged::Strike) {
        return Ok(());
    }
    let cause = format!("strike is {}, but the average takes the strike's place", Figure(strike));
    Err(InvalidInput.at("strike", cause, "leave it out, or average the price"))
}

/// Refuses a negative strike or level for a basket that can have none. It is at `path` in `field`.
pub(crate) fn check_sign_of_level(
    field: Field,
    path: &dyn Fn() -> String,
    level: f64,
    weights: &[f64],
) -> Result<()> {
    match level >= 0.0 || weights.iter().any(|&weight| weight < 0.0) {
        true => Ok(()),
        false => Err(InvalidInput.at(
            field.name(),
            Field::Strike.stated(&path(), level),
            "it must be zero or more, unless a weight is negative",
        )),
    }
}

pub(super) fn required<T>(field: Field, value: Option<T>) -> Result<T> {
    value.ok_or_else(|| {
        InvalidInput.at(field.name(), format!("{} is missing", field.name()), "it is required")
    })
}

/// Refuses a list that has not one entry for each asset.
pub(super) fn check_count(field: Field, count: usize, what: &str, assets: usize) -> Result<()> {
    match count == assets {
        true => Ok(()),
        false => Err(InvalidInput.at(
            field.name(),
            format!("{} has {count} {what} but spots has {assets}", field.name()),
            "give one per asset",
        )),
    }
}

/// One number for each asset, all within the field's limits.
pub fn each(field: Field, values: Vec<f64>, assets: usize) -> Result<Vec<f64>> {
    check_count(field, values.len(), "numbers", assets)?;
    for (index, &value) in values.iter().enumerate() {
        field.check(value, Some(index))?;
    }
    Ok(values)
}
