//! Reads a range that is pasted into the page's form, with the reader of books.
//!
//! The text becomes a `range` of cells, which is read for its `target`: the table of `assets`, one `list`, a
//! `surface`, or the `correlations`. Each of its `columns` gets a `meaning` from the `headings` or from its place, with
//! one unit for the whole column, and its `values` become text in the form's units. The `reading` holds those texts,
//! and each decision that led to them, so that the user can answer any of them otherwise.

mod assets;
mod columns;
mod correlations;
mod headings;
mod list;
mod meaning;
mod placement;
mod range;
mod reading;
mod shape;
mod surface;
mod target;
#[cfg(test)]
mod tests;
mod values;

pub use reading::{Change, PastedColumn, Question, Reading};
pub use target::{Basket, List, Target};

use super::Fault;
use range::Range;

/// How `text` is read when it is pasted into `target`. The `answers` are the user's corrections to an earlier
/// reading: each is the key of a question or of a column, with one of the answers that it offered.
pub fn read(text: &str, target: Target, basket: &Basket, answers: Vec<(String, String)>) -> Reading {
    let mut reading = Reading::new(answers);
    reading.change = change(text, target, basket, &mut reading);
    reading
}

fn change(text: &str, target: Target, basket: &Basket, reading: &mut Reading) -> Result<Change, Fault> {
    // Programs print a matrix in brackets.
    let is_printed = matches!(target, Target::Correlation { .. }) && text.trim_start().starts_with("[[");
    let bare = is_printed.then(|| text.replace(['[', ']'], ""));
    let range = Range::split(bare.as_deref().unwrap_or(text), target)?;
    match shape::meant(&range, target, basket, reading) {
        Target::Asset { field, row } => assets::read(range, field, row, basket, reading),
        Target::Surface { asset, cell } => surface::read(range, asset, cell, basket, reading),
        Target::List(list) => list::read(range, list, basket, reading),
        Target::Correlation { is_chain, cell } => correlations::read(range, is_chain, cell, basket, reading),
    }
}
