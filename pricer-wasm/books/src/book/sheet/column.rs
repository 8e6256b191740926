//! What one column holds, by its heading and by its values.

use super::cells::{Cell, Row};
use super::heading::{among, at_bracket, letters, recognise};
use super::tenor;
use super::term_sheet::{Product, Term};
use super::words::{FILLERS, VENDORS, has_any, is_descriptive, is_total, is_value_of, look_up, words};
use crate::book::Currency;
use pricer_core::record::Field;
use pricer_core::record::fields::Unit;

/// The rank of a heading that is known only without its fillers or by its bracket.
const LOOSE: usize = 2 * VENDORS;

/// The rank of a column that is known only by its values.
pub const BY_VALUES: usize = 3 * VENDORS;

pub const PERCENT: &str = "pct inpct percent percentage pctpa";

/// Words in a bracket that change no number's meaning.
const REMARKS: &str =
    "per p a year yr decimal fraction last close implied compounded continuously calendar contracts lots x";

/// Beside a word for a share, these words make a heading that of shares of the basket's value: `% of net assets`.
const WHOLES: &str = "value nav assets fund portfolio mv aum";

/// How a column's plain numbers are read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Plain,
    Percent,
    /// The numbers are times, in a unit of which this many make a year.
    PerYear(f64),
    /// The heading has a unit in which the numbers would be misread.
    Unknown,
}

/// The part of an option's correlations that a column holds, with a number on each asset's row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pairing {
    /// The correlation with the option's asset of this number, from 1: a column of its matrix.
    With(usize),
    /// The correlation with the asset on the next row: a link of its chain.
    WithNext,
}

impl Pairing {
    /// The pairing that a heading such as `matrix_2` or `chain_to_next` names.
    fn named(name: &str) -> Option<Self> {
        match letters(name).as_str() {
            "chaintonext" => Some(Self::WithNext),
            other => other.strip_prefix("matrix")?.parse().ok().filter(|&number| number > 0).map(Self::With),
        }
    }
}

/// A column that may be read.
#[derive(Clone, Debug)]
pub struct Column<'a> {
    pub field: Field,
    /// The column's place in a row.
    pub index: usize,
    pub heading: &'a str,
    pub scale: Scale,
    /// The currency that the heading names for the column's amounts.
    pub currency: Option<Currency>,
    /// Whether the column's weights are shares of the basket's value.
    pub is_of_value: bool,
    /// The part of the correlations that the column holds, if it holds only a part.
    pub pairing: Option<Pairing>,
    /// The term of a barrier or of a note that the column holds.
    pub term: Option<Term>,
    /// The lower the rank, the more plainly the heading names the field.
    pub rank: usize,
    /// Whether the user said what the column holds.
    pub is_chosen: bool,
}

impl<'a> Column<'a> {
    /// The column at `index`, if `name` says what it holds. `name` is the heading, or the user's word for the column.
    pub fn named(index: usize, heading: &'a str, name: &str) -> Option<Self> {
        if let pairing @ Some(_) = Pairing::named(name) {
            return Some(Self { pairing, ..Self::with_unit(index, heading, (Field::Correlation, 0), &[]) });
        }
        let (outer, bracket) = at_bracket(name);
        let (all, mut unit) = (words(name), words(bracket));
        let is_share = has_any(&all, "pct percent weight share")
            && has_any(&all, WHOLES)
            && !has_any(&all, "change chg return delta per");
        let (field, rank) = match all.join(" ").as_str() {
            _ if is_share || has_any(&all, "allocation") => {
                unit = Vec::from_iter(has_any(&all, PERCENT).then(|| "pct".into()));
                let column = Self::with_unit(index, heading, (Field::Weights, LOOSE), &unit);
                return Some(Self { is_of_value: true, ..column });
            }
            "dte" | "days" | "days to expiry" | "days to expiration" | "days to maturity" | "days to exp" => {
                unit.push("days".into());
                (Field::Maturity, LOOSE)
            }
            _ if let Some((ranked, suffix)) = by_name(outer) => {
                unit.extend(Some(suffix).filter(|suffix| !suffix.is_empty()));
                ranked
            }
            // The bracket glosses a word that is not known: `Menge (Quantity)`.
            _ => {
                let ((field, _), suffix) = by_name(bracket.trim_matches(['(', '[', ']', ')']))?;
                let is_gloss =
                    letters(bracket).len() > 3 && suffix.is_empty() && !is_descriptive(&words(outer));
                unit.clear();
                is_gloss.then_some((field, LOOSE))?
            }
        };
        let inner = bracket.trim_matches(['(', '[', ']', ')', ' ']);
        if by_name(inner).is_some_and(|((same, _), suffix)| same == field && suffix.is_empty()) {
            unit.retain(|word| !words(bracket).contains(word));
        }
        let mut column = Self::with_unit(index, heading, (field, rank), &unit);
        let sign = || name.matches(['$', '€', '£', '¥']).next().and_then(Currency::known);
        let currency = Currency::known(inner).or_else(sign);
        match (column.field.spec().unit, currency) {
            (Unit::Money, Some(currency)) if column.scale != Scale::Percent => {
                (column.scale, column.currency) = (Scale::Plain, Some(currency));
            }
            (Unit::Fraction, Some(_)) => column.scale = Scale::Unknown,
            _ => {}
        }
        Some(column)
    }

    /// The column at `index`, which holds a `term` of a barrier or of a note.
    pub fn of_term(index: usize, heading: &'a str, term: Term) -> Self {
        Self { term: Some(term), ..Self::with_unit(index, heading, (term.field(), 0), &[]) }
    }

    /// What a message calls the column's contents.
    pub fn name(&self) -> &'static str {
        self.term.map_or(self.field.heading(), Term::name)
    }

    /// The column at `index`, if all of its cells in `rows` are words of one field.
    pub fn evident(index: usize, heading: &'a str, rows: &[&Row]) -> Option<Self> {
        let mut texts: Vec<&str> = Vec::new();
        for cell in cells(index, rows).filter(|cell| cell.damage("").is_none() && !is_total(cell.text())) {
            if !texts.contains(&cell.text()) {
                texts.push(cell.text());
            }
            if texts.len() > 12 {
                return None;
            }
        }
        let (has_words, is_descriptive) =
            (texts.iter().any(|text| text.len() > 2), is_descriptive(&words(heading)));
        let is_evident = |field: &Field| {
            let is_plain = match field {
                // Phoenix is also a city and a company.
                Field::Kind if texts.iter().all(|text| Product::named(text).is_some()) => {
                    has_any(&words(heading), "product structure instrument type payoff")
                        && !has_any(&words(heading), "asset underlying")
                }
                Field::Kind => has_words || !is_descriptive,
                Field::Side => has_words && !is_descriptive,
                // A region may be American, and a mean geometric.
                Field::Exercise => texts.iter().any(|text| text.len() > 3) && !is_descriptive,
                Field::Payoff => texts.iter().any(|text| text.to_ascii_lowercase().contains("st")),
                _ => !texts.is_empty(),
            };
            is_plain && !texts.is_empty() && texts.iter().all(|text| is_value_of(*field, text) == Some(true))
        };
        let field = [Field::Kind, Field::Side, Field::Exercise, Field::Payoff, Field::Currency]
            .into_iter()
            .find(is_evident)?;
        Some(Self::with_unit(index, heading, (field, BY_VALUES + usize::from(!has_words)), &[]))
    }

    fn with_unit(index: usize, heading: &'a str, (mut field, rank): (Field, usize), unit: &[String]) -> Self {
        let mut unit = Vec::from_iter(unit.iter().filter(|word| among(FILLERS, word).is_none()));
        let per_year = match unit[..] {
            [word] => tenor::per_year(word.strip_prefix("in").unwrap_or(word)),
            _ => None,
        };
        if field == Field::Expiry && per_year.is_some() {
            field = Field::Maturity;
        }
        unit.retain(|word| among(REMARKS, word).is_none());
        let scale = match (field.spec().unit, &unit[..]) {
            _ if takes_text(field) => Scale::Plain,
            (Unit::Years, _)
                if let Some(count) = per_year
                    && (field == Field::Maturity || count == 1.0) =>
            {
                Scale::PerYear(count)
            }
            (_, []) => Scale::Plain,
            (Unit::Fraction, [word]) if among(PERCENT, word).is_some() => Scale::Percent,
            (Unit::Money, [word]) if word.len() == 3 && among("pct bps 000", word).is_none() => Scale::Plain,
            _ => Scale::Unknown,
        };
        Self {
            field,
            index,
            heading,
            scale,
            currency: None,
            is_of_value: false,
            pairing: None,
            term: None,
            rank,
            is_chosen: false,
        }
    }

    /// The column's cells in `rows` that are not blank.
    pub fn cells<'r>(&self, rows: &'r [&'r Row<'r>]) -> impl Iterator<Item = &'r Cell<'r>> + use<'r> {
        cells(self.index, rows)
    }

    /// Whether the column's heading is in the table of fields, or the user chose its meaning.
    pub fn is_plainly_named(&self) -> bool {
        self.rank < VENDORS || self.is_chosen
    }

    pub fn is_percent(&self) -> bool {
        self.scale == Scale::Percent
    }
}

/// The columns that are read. A field has one at most; but a book may have several of currencies, which must agree,
/// and several that each hold a part of the correlations.
#[derive(Default)]
pub struct Columns<'a>(pub Vec<Column<'a>>);

impl<'a> Columns<'a> {
    /// The column that holds a field.
    pub fn get(&self, field: Field) -> Option<&Column<'a>> {
        self.iter().find(|column| column.field == field && column.pairing.is_none())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Column<'a>> {
        self.0.iter()
    }

    /// The text of a field in a row, unless it is blank.
    pub fn text<'r>(&self, row: &'r Row, field: Field) -> Option<&'r str> {
        Some(row.get(self.get(field)?.index)?.text())
    }
}

/// Whether a field's cells hold words or dates, so that no unit applies.
pub fn takes_text(field: Field) -> bool {
    use Field::{AssetType, Assets, AverageOf, Currency, Expiry, Id, Kind, Payoff, Side};
    matches!(field, Id | Assets | Kind | Payoff | Expiry | AverageOf | Side | Currency | AssetType)
}

fn cells<'r>(index: usize, rows: &'r [&'r Row<'r>]) -> impl Iterator<Item = &'r Cell<'r>> {
    rows.iter().filter_map(move |row| row.get(index))
}

/// The field that a heading with no bracket names, and the unit at its end. Fillers are dropped from
/// either end until it is known.
fn by_name(heading: &str) -> Option<((Field, usize), String)> {
    let all = words(heading);
    let is_filler = |word: &&String| among(FILLERS, word).is_some();
    let [before, after] =
        [all.iter().take_while(is_filler).count(), all.iter().rev().take_while(is_filler).count()];
    let trimmed = |dropped: usize| {
        let ends = (0..=before.min(dropped))
            .map(move |first| (first, dropped - first))
            .filter(|&(_, last)| last <= after);
        let mut names = ends.filter_map(|(first, last)| Some(all.get(first..all.len() - last)?.concat()));
        // What is left of `Option code` or `Trade price` is not what they hold.
        names.find_map(|name| {
            recognise(&name, look_up)
                .filter(|((field, _), _)| name.len() > 1 && !matches!(field, Field::Id | Field::Price))
        })
    };
    recognise(heading, look_up).or_else(|| {
        (1..=before + after)
            .find_map(trimmed)
            .map(|((field, rank), unit)| ((field, LOOSE + rank % VENDORS), unit))
    })
}
