//! Names that the record does not have: misspellings, and contract terms that are not priced.

use super::fields::{Field, RECORD, Spec};
use crate::error::ErrorKind::{InvalidInput, Unsupported};
use crate::error::{Error, Quoted};

/// A name that holds one of these is a term that is not priced.
const UNPRICED: &str = "lookback cliquet ratchet chooser callable issuer accumulator";

/// A name that holds one of these is a term of a barrier or of a note.
const WATCHED: &str = "barrier knock rebate autocall coupon participation gearing touch";

/// A name that begins with one of these is a term of a barrier or of a note too. They are parts of many other words.
const WATCHED_FIRST: &str = "cap floor ki ko upand downand";

/// Below this Jaro-Winkler likeness, a name is no misspelling of a field.
const LEAST_LIKENESS: f64 = 0.7;

/// Below this likeness, a name that speaks of a barrier or a note is no misspelling of a field.
const LEAST_WATCHED_LIKENESS: f64 = 0.95;

/// Whether `name` is that of a contract's term that is not priced.
pub fn unpriced_term(name: &str) -> bool {
    UNPRICED.split(' ').any(|term| letters(name).contains(term))
}

fn letters(name: &str) -> String {
    String::from_iter(name.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()))
}

/// Whether `name` speaks of a term of a barrier or of a note.
pub fn watched_term(name: &str) -> bool {
    let letters = letters(name);
    let begins = |term: &str| {
        letters.strip_prefix(term).is_some_and(|rest| {
            term.len() > 5 || ["", "s", "ped", "ed", "level", "strike", "price", "in", "out"].contains(&rest)
        })
    };
    WATCHED.split(' ').any(|term| letters.contains(term)) || WATCHED_FIRST.split(' ').any(begins)
}

/// The error for a name that is not among `known`. It suggests the nearest one that is, if that is near.
pub fn unknown_field(name: &str, known: &[&str]) -> Error {
    let fields = format!("the known fields are {}", known.join(", "));
    if unpriced_term(name) {
        let is_call = ["callable", "issuer"].iter().any(|term| letters(name).contains(term));
        let what =
            if is_call { "a call by the issuer, which is not priced" } else { "a term that is not priced" };
        return Unsupported.at(name, format!("{} is {what}", Quoted(name)), fields);
    }
    let typed: Vec<u8> = name.bytes().take(40).map(|byte| byte.to_ascii_lowercase()).collect();
    let likeness = |field: &str| strsim::generic_jaro_winkler(&typed, &field.as_bytes().to_vec());
    // A spreadsheet's heading for a field is a good guess at what was meant.
    let is_heading = |spec: &&Spec| spec.headings.split(' ').any(|heading| heading.as_bytes() == typed);
    let synonym = match &typed[..] {
        b"expiry" | b"time" => Field::Maturity.name(),
        b"yields" => Field::Dividends.name(),
        b"rho" => Field::Correlation.name(),
        _ => RECORD.iter().find(is_heading).map_or("", |spec| spec.name),
    };
    let score = |field: &str| if field == synonym { 2.0 } else { likeness(field) };
    let nearest = known.iter().max_by(|a, b| score(a).total_cmp(&score(b)));
    if watched_term(name) && nearest.is_none_or(|nearest| score(nearest) < LEAST_WATCHED_LIKENESS) {
        let (place, remedy) = match known.contains(&Field::Barrier.name()) {
            true => (" as a field of its own", "a barrier or a note takes such a term as a key of \"barrier\", \"coupon\", \"autocall\" or \"redemption\"".into()),
            false => (" here", fields),
        };
        return Unsupported.at(name, format!("{} is a term that is not priced{place}", Quoted(name)), remedy);
    }
    let remedy = match nearest {
        Some(nearest) if score(nearest) >= LEAST_LIKENESS => format!("did you mean \"{nearest}\"?"),
        _ => fields,
    };
    InvalidInput.at(name, format!("unknown field {}", Quoted(name)), remedy)
}
