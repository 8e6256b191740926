//! Fields and settings whose value is one of a few words.

use super::Field;
use super::fields::EXERCISES;
use crate::contract::{Averaged, Exercise, Kind, Payoff};
use crate::error::ErrorKind::{InvalidInput, Unsupported};
use crate::error::{Error, Part, Quoted, Result};
use crate::phrase;
use std::str::FromStr;

/// The one of `values` whose place among `words` is that of `text`, in any letter case.
pub fn choose<T: Copy>(field: impl Into<Part>, text: &str, words: &[&str], values: &[T]) -> Result<T> {
    place(field.into(), text, words).map(|place| values[place])
}

fn place(field: Part, text: &str, words: &[&str]) -> Result<usize> {
    words.iter().position(|word| word.eq_ignore_ascii_case(text.trim())).ok_or_else(|| {
        let cause = phrase![field.clone(), format!(" is {}", Quoted(text))];
        let kind = if super::unpriced_term(text) { Unsupported } else { InvalidInput };
        kind.at(field, cause, format!("give one of: {}", words.join(", ")))
    })
}

impl FromStr for Kind {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        choose(Field::Kind.name(), text, Field::Kind.choices(), &Self::ALL)
    }
}

impl FromStr for Payoff {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        choose(Field::Payoff.name(), text, Field::Payoff.choices(), &Self::ALL)
    }
}

impl FromStr for Averaged {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let chosen = choose("average.of", text, Field::AverageOf.choices(), &Self::ALL);
        chosen.map_err(|error| Error { field: Field::Average.name().into(), ..error })
    }
}

impl FromStr for Exercise {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        match place(Field::Exercise.name().into(), text, &EXERCISES) {
            Ok(0) => Ok(Self::European),
            Ok(_) => Ok(Self::American),
            Err(error) => {
                Err(Error { remedy: error.remedy.then("; or a Bermudan option's times".into()), ..error })
            }
        }
    }
}

impl Kind {
    /// The kind's word in a record.
    pub fn name(self) -> &'static str {
        Field::Kind.choices()[self as usize]
    }
}

impl Payoff {
    /// The payoff's word in a record.
    pub fn name(self) -> &'static str {
        Field::Payoff.choices()[self as usize]
    }
}
