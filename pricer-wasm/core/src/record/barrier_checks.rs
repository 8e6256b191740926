//! Checks the terms of a barrier.

use super::checks::check_sign_of_level;
use super::fields::BUSINESS_DAYS;
use super::term_sheet::{even_steps, invalid};
use super::{Field, TermSheet};
use crate::contract::{Barrier, Knock, Monitoring};
use crate::error::Mark::{Notation, Path};
use crate::error::{ErrorKind::InvalidInput, Figure, Result};
use crate::phrase;

impl TermSheet {
    /// The barrier, if one was given. `knock` is the default, where the contract has one.
    pub(super) fn barrier(
        &self,
        knock: Option<Knock>,
        maturity: f64,
        weights: &[f64],
    ) -> Result<Option<Barrier>> {
        if self.get(Field::Barrier).is_none() {
            return Ok(None);
        }
        let knock =
            self.word(Field::Knock).map(|word| if word == "in" { Knock::In } else { Knock::Out }).or(knock);
        let knock = knock.ok_or_else(|| invalid(Field::Knock, "is missing", "give \"in\" or \"out\""))?;
        let level = |term: Field, absent: f64| -> Result<f64> {
            let Some(level) = self.number(term)? else { return Ok(absent) };
            check_sign_of_level(Field::Barrier, &|| term.name().into(), level, weights).map(|()| level)
        };
        let [lower, upper] = [level(Field::Lower, f64::NEG_INFINITY)?, level(Field::Upper, f64::INFINITY)?];
        if lower.is_infinite() && upper.is_infinite() {
            let remedy = phrase![
                "give ",
                Path.on(Field::Lower.name()),
                ", ",
                Path.on(Field::Upper.name()),
                " or both"
            ];
            return Err(InvalidInput.at(Field::Barrier.name(), "the barrier has no level", remedy));
        }
        if lower >= upper {
            let fault = phrase![
                "is not below ",
                Path.on(Field::Upper.name()),
                Notation.on(&format!(": they are {} and {}", Figure(lower), Figure(upper)))
            ];
            return Err(invalid(Field::Lower, fault, "put the lower barrier below the upper one"));
        }
        let dates = match self.word(Field::Monitoring) {
            Some("daily") => Some(even_steps((BUSINESS_DAYS * maturity).round().max(1.0) as usize, maturity)),
            Some("maturity") => Some(vec![maturity]),
            _ => self.schedule(Field::Monitoring, maturity)?,
        };
        Ok(Some(Barrier {
            knock,
            levels: [lower, upper],
            monitoring: dates.map_or(Monitoring::Continuous, |dates| Monitoring::Dates(dates.into())),
            rebate: self.number(Field::Rebate)?.unwrap_or(0.0),
            touched: self.flag(Field::Touched),
        }))
    }

    /// Refuses the terms that only a note has, on a contract that is no note.
    pub(super) fn check_no_note(&self) -> Result<()> {
        match self.given().iter().find(|(term, _)| term.owner() != Field::Barrier) {
            Some(&(term, _)) => {
                Err(invalid(term, "is a term of a note", "set kind to \"note\", or leave the term out"))
            }
            None => Ok(()),
        }
    }
}
