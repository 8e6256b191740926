//! The terms of a barrier and of a note, as a user gives them. Only their shapes are checked when they are set.

use super::fields::{Shape, check_length, check_until};
use super::parts::Keys;
use super::{Datum, Field, choose, wrong_shape};
use crate::error::{Error, ErrorKind::InvalidInput, Figure, Mark::Path, Phrase, Result};
use crate::phrase;

/// Each term that was given, with its value. A key of an object, such as `coupon.amount`, is a term of its own.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TermSheet(Vec<(Field, Datum)>);

/// The error for a `term`, whose `fault` follows the term's name.
pub(super) fn invalid(term: Field, fault: impl Into<Phrase>, remedy: impl Into<Phrase>) -> Error {
    InvalidInput.at(term.owner().name(), phrase![Path.on(term.name()), " ", fault.into()], remedy)
}

impl TermSheet {
    /// Whether `field` is a term of a barrier or of a note.
    pub fn holds(field: Field) -> bool {
        (Field::Barrier as usize..=Field::Settlement as usize).contains(&(field.owner() as usize))
    }

    /// The terms that were given. An object is listed with no keys, before the terms that are its keys.
    pub fn given(&self) -> &[(Field, Datum)] {
        &self.0
    }

    /// The value of a `term`, if it was given.
    pub fn get(&self, term: Field) -> Option<&Datum> {
        self.0.iter().find(|(own, _)| *own == term).map(|(_, datum)| datum)
    }

    /// Sets a `term`, if the value has a shape that the term takes. Null leaves the term out.
    pub(super) fn set(&mut self, term: Field, datum: Datum) -> Result<()> {
        use Datum::{Flag, Items, List, Null, Number, Object, Text};
        self.0.retain(|(own, _)| *own != term && own.owner() != term);
        match (term.spec().shape, &datum) {
            (_, Null) => return Ok(()),
            (Shape::Parts, Object(given)) => {
                let mut keys = Keys::new(
                    term,
                    term.name(),
                    given.clone(),
                    &Vec::from_iter(term.parts().map(Field::key)),
                )?;
                self.0.push((term, Object(Vec::new())));
                return term
                    .parts()
                    .try_for_each(|part| self.set(part, keys.take(part.key()).unwrap_or(Null)));
            }
            (Shape::Number | Shape::Each, Number(_)) | (Shape::Each, List(_)) | (Shape::Flag, Flag(_)) => {}
            (Shape::Each, Items(items))
                if term == Field::CallLevel && items.iter().all(|item| matches!(item, Null | Number(_))) => {}
            (Shape::Choice(words) | Shape::Schedule(words @ [_, ..]), Text(text)) => {
                let remedy = || format!("give {}", term.spec().shape.wanted()).into();
                choose(term.name(), text, words, words).map_err(|error| Error {
                    field: term.owner().name().into(),
                    remedy: remedy(),
                    ..error
                })?;
            }
            (Shape::Schedule(_), Object(_)) => {}
            _ => return Err(wrong_shape(term, &datum)),
        }
        if term.owner() != term && self.get(term.owner()).is_none() {
            self.0.push((term.owner(), Object(Vec::new())));
        }
        self.0.push((term, datum));
        Ok(())
    }

    /// A term that is one number, checked.
    pub(super) fn number(&self, term: Field) -> Result<Option<f64>> {
        let Some(&Datum::Number(value)) = self.get(term) else { return Ok(None) };
        term.check(value, None).map(Some)
    }

    /// A term that is true or false. One that is left out is false.
    pub(super) fn flag(&self, term: Field) -> bool {
        self.get(term) == Some(&Datum::Flag(true))
    }

    /// A term that is one of its words, as the table of fields spells the word.
    pub(super) fn word(&self, term: Field) -> Option<&'static str> {
        let Some(Datum::Text(text)) = self.get(term) else { return None };
        choose(term.name(), text, term.choices(), term.choices()).ok()
    }

    /// A term's number for each of `count` observations, checked. `absent` stands for one that is left out.
    pub(super) fn each(&self, term: Field, count: usize, absent: f64) -> Result<Vec<f64>> {
        let entry = |at, item: &Datum| {
            if let Datum::Number(value) = item { term.check(*value, Some(at)) } else { Ok(absent) }
        };
        let values: Vec<f64> = match self.get(term) {
            Some(Datum::List(values)) => {
                (0..).zip(values).map(|(at, &value)| term.check(value, Some(at))).collect()
            }
            Some(Datum::Items(items)) => (0..).zip(items).map(|(at, item)| entry(at, item)).collect(),
            _ => Ok(vec![self.number(term)?.unwrap_or(absent); count]),
        }?;
        let fault = || format!("is a list of {}, but the note has {count} observations", values.len());
        if values.len() == count {
            Ok(values)
        } else {
            Err(invalid(term, fault(), "give one number for all, or one for each"))
        }
    }

    /// The times of a term that is given as times or as a count, checked. They end by `maturity`.
    pub(super) fn schedule(&self, term: Field, maturity: f64) -> Result<Option<Vec<f64>>> {
        let Some(Datum::Object(given)) = self.get(term) else { return Ok(None) };
        let mut keys = Keys::new(term, term.name(), given.clone(), &["times", "count"])?;
        match (keys.list("times")?, keys.number("count")?) {
            (Some(_), Some(_)) => Err(invalid(term, "has both times and count", "give one")),
            (Some(mut times), None) if !times.is_empty() => {
                check_until(term, &mut times, maturity).map(|()| Some(times))
            }
            (None, Some(count)) if count >= 1.0 && count.fract() == 0.0 => {
                check_length(term, count as usize).map(|()| Some(even_steps(count as usize, maturity)))
            }
            (None, Some(count)) => {
                Err(invalid(term, format!("has a count of {}", Figure(count)), "give a whole number, from 1"))
            }
            (_, None) => Err(invalid(term, "has no dates", "give their times, or their count")),
        }
    }
}

/// The ends of `count` even steps from today to `maturity`.
pub(super) fn even_steps(count: usize, maturity: f64) -> Vec<f64> {
    (1..=count).map(|step| maturity * (step as f64 / count as f64)).collect()
}
