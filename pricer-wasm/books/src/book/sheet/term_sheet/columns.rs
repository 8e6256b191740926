//! Finds the columns of a term sheet among a book's headings.

use super::phrases::{BarrierWords, Product};
use super::term::Term;
use crate::book::Currency;
use crate::book::sheet::cells::{Cell, Row};
use crate::book::sheet::column::{Column, PERCENT, Scale};
use crate::book::sheet::heading::{among, at_bracket, letters};
use crate::book::sheet::number::rough;
use crate::book::sheet::tenor;
use crate::book::sheet::unread::{gives_term, names_a_term};
use crate::book::sheet::words::{has_any, words};
use pricer_core::contract::Kind;
use pricer_core::record::Field;

/// Spellings in a heading, each with the one that the table of terms has.
const SPELLINGS: [(&str, &str); 13] = [
    (" p a ", " pa "),
    (" per annum ", " pa "),
    (" per year ", " pa "),
    (" annual ", " pa "),
    (" annualised ", " pa "),
    (" annualized ", " pa "),
    (" yearly ", " pa "),
    (" cpn ", " coupon "),
    (" obs ", " observation "),
    (" freq ", " frequency "),
    (" lvl ", " level "),
    (" y n ", " "),
    (" yes no ", " "),
];

/// These words may follow a percent sign in a heading: `% of initial level`.
const WHOLES: &str = "of initial level price fixing value notional nominal par";

/// The column at `index`, if `name` is that of a term. `name` is the heading, or the user's word for the column.
pub fn named<'a>(index: usize, heading: &'a str, name: &str) -> Option<Column<'a>> {
    let (outer, bracket) = at_bracket(name);
    let currency = Currency::known(bracket.trim_matches(['(', '[', ']', ')', ' ']));
    let spaced = format!(" {} ", words(if currency.is_some() { outer } else { name }).join(" "));
    let mut words = words(&SPELLINGS.iter().fold(spaced, |text, (other, usual)| text.replace(other, usual)));
    let sign = words.iter().position(|word| among(PERCENT, word).is_some());
    if let Some(sign) = sign {
        let wholes = words[sign + 1..].iter().take_while(|word| among(WHOLES, word).is_some()).count();
        let has_in = sign > 1 && words[sign - 1] == "in" && words[sign - 2] != "knock";
        words.drain(sign - usize::from(has_in)..=sign + wholes);
    }
    let letters = words.concat().replace("knockin", "ki").replace("knockout", "ko");
    let is_strike = sign.is_some() && matches!(&letters[..], "strike" | "strikelevel");
    let term = Term::headed(&letters).or(is_strike.then_some(Term::Strike))?;
    let takes_money = term.is_barrier_level() || matches!(term, Term::Notional | Term::Rebate);
    let has_own_unit = (sign.is_none() || term.sure_sizes().is_some()) && (currency.is_none() || takes_money);
    let scale = if sign.is_some() { Scale::Percent } else { Scale::Plain };
    has_own_unit.then(|| Column { scale, currency, ..Column::of_term(index, heading, term) })
}

/// Whether one of the `columns` gives the kind of a note in one of the `rows`.
pub fn has_notes<'a>(columns: impl IntoIterator<Item = &'a Column<'a>>, rows: &[&Row]) -> bool {
    products(columns, rows).any(|product| product.kind == Kind::Note)
}

fn products<'a>(
    columns: impl IntoIterator<Item = &'a Column<'a>>,
    rows: &[&Row],
) -> impl Iterator<Item = Product> {
    let kinds = columns
        .into_iter()
        .filter(|column| column.field == Field::Kind || column.term == Some(Term::NoteType));
    kinds.flat_map(|column| column.cells(rows)).filter_map(|cell| Product::named(cell.text()))
}

/// The columns of terms, if the book holds a barrier option or a note. They are those among the `candidates` that the
/// user chose, and those at the `open` places of the `headings`. No candidate is left for such a column.
pub fn take_columns<'a>(
    headings: &'a Row,
    open: &[usize],
    candidates: &mut Vec<Column<'a>>,
    rows: &[&Row],
) -> Vec<Column<'a>> {
    let mut terms = Vec::from_iter(candidates.extract_if(.., |column| column.term.is_some()));
    terms.extend(
        open.iter().filter_map(|&index| by_heading_and_cells(index, headings.cells[index].text(), rows)),
    );
    terms.extend(
        open.iter().filter_map(|&index| note_types(index, headings.cells[index].text(), candidates, rows)),
    );
    let is_sure = |column: &Column| {
        column.is_chosen || names_a_term(column.heading) && column.cells(rows).any(gives_term)
    };
    if !terms.iter().any(is_sure) && products(candidates.iter().chain(&terms), rows).next().is_none() {
        return Vec::new();
    }
    // `Barrier (% of strike)` or `KI watch` is not read, and so must not be taken for a field by its values.
    candidates.retain(|column| {
        let is_term = terms.iter().any(|term| term.index == column.index);
        column.is_chosen || !is_term && !names_a_term(column.heading)
    });
    terms
}

/// The column at `index`, if it is a `Product` that names notes, and another of the `candidates` says call or put.
fn note_types<'a>(
    index: usize,
    heading: &'a str,
    candidates: &[Column],
    rows: &[&Row],
) -> Option<Column<'a>> {
    let column = Column::of_term(index, heading, Term::NoteType);
    let is_product = among("product producttype structure instrumenttype type", &letters(heading)).is_some();
    let has_kinds = candidates
        .iter()
        .any(|other| other.field == Field::Kind && other.index != index && !has_notes([other], rows));
    (is_product && has_kinds && has_notes([&column], rows)).then_some(column)
}

/// The column at `index`, if it holds a term. A column `Barrier` or `Type` may hold the words for a barrier's type.
fn by_heading_and_cells<'a>(index: usize, heading: &'a str, rows: &[&Row]) -> Option<Column<'a>> {
    let (named, types) = (named(index, heading, heading), Column::of_term(index, heading, Term::BarrierType));
    let may_hold_types = match &named {
        Some(column) => column.term == Some(Term::Barrier),
        None => has_any(&words(heading), "type product"),
    };
    let said = || types.cells(rows).filter(|cell| gives_term(cell)).map(|cell| BarrierWords::of(cell.text()));
    let holds_types = may_hold_types
        && said().all(|words| words.is_some())
        && said().flatten().any(|words| words.knock.is_some());
    // `Settlement` more often holds a date, or `cash`.
    let is_lag = |cell: &Cell| tenor::years(cell.text()).or(rough(cell, false)).is_some();
    let is_other = letters(heading) == "settlement" && !types.cells(rows).all(is_lag);
    if holds_types { Some(types) } else { named.filter(|_| !is_other) }
}
