//! Names that the record does not have: misspellings, and contract terms that are not priced.

use super::fields::{Field, RECORD, Spec};
use crate::error::ErrorKind::{InvalidInput, Unsupported};
use crate::error::{Error, Quoted};

/// A name that holds one of these is such a term.
const UNPRICED: &str = "barrier knock rebate autocall coupon lookback cliquet ratchet participation gearing \
    chooser callable touch accumulator";

/// So is a name that begins with one of these, which are parts of many other words.
const UNPRICED_FIRST: &str = "cap floor ki ko upand downand";

/// Below this Jaro-Winkler likeness, a name is no misspelling of a field.
const LEAST_LIKENESS: f64 = 0.7;

/// Whether `name` is that of a contract's term that is not priced.
pub fn unpriced_term(name: &str) -> bool {
    let letters =
        String::from_iter(name.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()));
    let begins = |term: &str| {
        letters.strip_prefix(term).is_some_and(|rest| {
            term.len() > 5 || ["", "s", "ped", "ed", "level", "strike", "price", "in", "out"].contains(&rest)
        })
    };
    UNPRICED.split(' ').any(|term| letters.contains(term)) || UNPRICED_FIRST.split(' ').any(begins)
}

/// The error for a name that is not among `known`. It suggests the nearest one that is, if that is near.
pub fn unknown_field(name: &str, known: &[&str]) -> Error {
    let fields = format!("the known fields are {}", known.join(", "));
    if unpriced_term(name) {
        return Unsupported.at(name, format!("{} is a term that is not priced", Quoted(name)), fields);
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
    let remedy = match known.iter().max_by(|a, b| score(a).total_cmp(&score(b))) {
        Some(nearest) if score(nearest) >= LEAST_LIKENESS => format!("did you mean \"{nearest}\"?"),
        _ => fields,
    };
    InvalidInput.at(name, format!("unknown field {}", Quoted(name)), remedy)
}
