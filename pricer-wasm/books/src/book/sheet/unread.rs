//! Columns that are not read. A column that is likely to change an option's value stops that option. Any other
//! is named in the option's note, unless the column is known to be harmless.

use super::cells::{Cell, Row};
use super::column::{Column, Columns};
use super::heading::among;
use super::meaning::{ignoring, mapping};
use super::number::rough;
use super::term_sheet::is_said_by;
use super::words::{CELL_FILLERS, SOLD, has_any, is_descriptive, is_harmless, words};
use crate::book::{Entry, Fault};
use pricer_core::contract::{Kind, Payoff};
use pricer_core::error::ErrorKind::{InvalidInput, Unsupported};
use pricer_core::error::{Phrase, Quoted, Setting};
use pricer_core::record::{Field, unpriced_term, watched_term};

/// Words in a heading that suggest a field. Such a word counts where no column holds that field.
const SIGNS: [(Field, &str); 10] = [
    (Field::Kind, "call put cp pc"),
    (Field::Side, "side buy sell long short bought sold written"),
    (Field::Exercise, "exercise american european bermudan"),
    (Field::Multiplier, "multiplier mult multiple factor scale scaling leverage lot"),
    (Field::Weights, "weight weights weighting wt wgt shares units holding holdings"),
    (Field::Quantity, "quantity qty contracts lots notional nominal amount size"),
    (Field::Dividends, "dividend dividends div divs dvd yield yld"),
    (Field::Average, "average averaging asian fixing fixings"),
    (Field::Initial, "initial"),
    (Field::QuantoRate, "quanto"),
];

/// On a note or a barrier option, a heading with one of these words is that of a term.
const TERM_SIGNS: &str = "trigger threshold protection protected buffer airbag memory observation observations obs \
    monitoring frequency freq call calls noncall nc lockout lock step stepdown glider bonus leverage redemption \
    ki ko cap floor cpn notional nominal denomination principal funding window hit breached";

/// What a cell holds where a term does not apply.
const NEUTRAL: &str = "none no n na false nil null vanilla";

/// Signs that stand for yes.
pub const TICKS: &str = "✓ ✔ ☑ ✅ √";

/// What a column headed `Cap` holds if it is about companies' sizes.
const SIZES: &str = "mega large mid small micro";

/// The most columns that a note names.
const MOST_NAMED: usize = 50;

/// What a heading suggests.
#[derive(Clone, Copy, PartialEq)]
enum Concern {
    None,
    Field(Field),
    /// A term that is not priced.
    Unpriced,
    /// An exchange rate, which matters if it differs between one option's assets.
    ExchangeRate,
}

/// A column that is not read.
pub struct Unread<'a> {
    pub index: usize,
    pub heading: &'a str,
    concern: Concern,
    /// Whether the heading is that of a name, a place or the like, whose words are no terms.
    is_descriptive: bool,
    /// Whether the column is known to leave every value as it is.
    is_harmless: bool,
    /// Whether the column is likely to hold a term of a note or of a barrier option, though not of a plain option.
    may_be_term: bool,
    /// Whether the column is unread only on the rows of options that are no notes.
    pub is_read_in_notes: bool,
}

impl<'a> Unread<'a> {
    /// The column at `index`. Some of the `candidates` for a field may be that column.
    pub fn new(
        index: usize,
        headings: &'a Row,
        read: &Columns,
        candidates: &[Column],
        rows: &[&Row],
    ) -> Self {
        let heading = headings.cells[index].text();
        let name = words(heading);
        let is_open = |field: Field| {
            read.get(field).is_none()
                && (field != Field::Dividends || read.get(Field::CashDividends).is_none())
        };
        let texts = || rows.iter().filter_map(|row| Some(row.get(index)?.text()));
        let holds_letters = |all: &str, one: &str| {
            texts().all(|text| among(all, text).is_some()) && texts().any(|text| text == one)
        };
        // The column was named for a field, but its values did not fit.
        let unfit = candidates
            .iter()
            .find(|column| column.index == index && is_open(column.field))
            .map(|column| column.field);
        let is_descriptive = is_descriptive(&name) && !has_any(&name, "multiplier");
        let concern = match unfit {
            _ if names_a_term(heading) && !has_any(&name, "date") || has_any(&name, "borrow repo") => {
                Concern::Unpriced
            }
            _ if has_any(&name, "fx exchange conversion") && has_any(&name, "rate") || name == ["fx"] => {
                Concern::ExchangeRate
            }
            Some(field @ (Field::Weights | Field::Dividends | Field::Quantity | Field::Multiplier)) => {
                Concern::Field(field)
            }
            _ if is_descriptive => Concern::None,
            // Any other ratio, such as `Put/Call Ratio`, is a statistic.
            _ if has_any(&name, "ratio") => {
                match name.len() == 1 || has_any(&name, "conversion cover contract exercise") {
                    true if is_open(Field::Multiplier) => Concern::Field(Field::Multiplier),
                    _ => Concern::None,
                }
            }
            _ if let Some((field, _)) =
                SIGNS.iter().find(|(field, signs)| has_any(&name, signs) && is_open(*field)) =>
            {
                Concern::Field(*field)
            }
            _ if is_open(Field::Side) && holds_letters("B S L", "S") => Concern::Field(Field::Side),
            _ if is_open(Field::Exercise) && holds_letters("A E", "A") && holds_letters("A E", "E") => {
                Concern::Field(Field::Exercise)
            }
            _ => Concern::None,
        };
        // A spare label is harmless. So is the cash amount beside a yield, and the volume beside a volatility.
        let is_passed_over = |column: &Column| {
            let is_label = matches!(column.field, Field::Id | Field::Assets);
            let has_twin =
                matches!(column.field, Field::Dividends | Field::Vols) && read.get(column.field).is_some();
            column.index == index && (is_label || has_twin)
        };
        let is_harmless = is_harmless(&name) || candidates.iter().any(is_passed_over);
        let may_be_term = !is_harmless
            && (names_a_term(heading)
                || has_any(&name, TERM_SIGNS)
                || has_any(&name, "strike") && !is_descriptive);
        Self { index, heading, concern, is_descriptive, is_harmless, may_be_term, is_read_in_notes: false }
    }

    /// The column, where notes read it and other options do not.
    pub fn except_in_notes(self) -> Self {
        Self { is_read_in_notes: true, ..self }
    }

    /// Whether an option of this `kind` leaves the column unread.
    fn is_unread_in(&self, kind: Kind) -> bool {
        !(self.is_read_in_notes && kind == Kind::Note)
    }

    /// What the user calls the column in a setting: its heading, or else its number.
    fn key(&self) -> String {
        if self.heading.is_empty() { format!("#{}", self.index + 1) } else { self.heading.into() }
    }

    /// Whether one of an option's `rows` has something in this column that may count.
    fn may_count(&self, rows: &[&Row]) -> bool {
        let counts = |cell: &Cell| {
            let is_understood = match self.concern {
                Concern::Field(_) => rough(cell, false).is_some(),
                Concern::Unpriced => true,
                Concern::None | Concern::ExchangeRate => false,
            };
            !(is_absent(cell) || is_understood && is_neutral(self.concern, cell))
        };
        !self.is_harmless && rows.iter().filter_map(|row| row.get(self.index)).any(counts)
    }

    /// Refuses the `entry` that was read from `rows`, if this column may change its value.
    pub fn check(&self, read: &Columns, rows: &[&Row], entry: &Entry) -> Result<(), Fault> {
        if !self.is_unread_in(entry.record.kind) {
            return Ok(());
        }
        let has_terms = entry.record.kind == Kind::Note || entry.record.terms.get(Field::Barrier).is_some();
        let mut cells = rows.iter().filter_map(|row| Some((row.line, row.get(self.index)?))).peekable();
        let first = cells.peek().map(|(_, cell)| *cell);
        for (line, cell) in cells {
            let concern = match self.concern {
                Concern::ExchangeRate if Some(cell) != first && entry.record.quanto.is_none() => {
                    Concern::ExchangeRate
                }
                _ if has_terms && self.may_be_term && !self.is_read_in_notes && gives_term(cell) => {
                    Concern::Unpriced
                }
                concern if !is_neutral(concern, cell) => concern,
                _ => self.in_words(read, cell, entry),
            };
            let key = &self.key();
            let holds = format!("it holds {}", Quoted(cell.text()));
            let error = match concern {
                Concern::None => continue,
                Concern::Field(field) => {
                    let cause = format!("{holds}, which may give the {}, and is not read", field.heading());
                    InvalidInput.at(Setting::Column, cause, mapping(key, field.heading()))
                }
                Concern::Unpriced => {
                    let remedy = ignoring("to price the option without it, give ", key);
                    let fault = if has_terms { "is not read" } else { "is not priced" };
                    Unsupported.at(Setting::Column, format!("{holds}, for a term that {fault}"), remedy)
                }
                Concern::ExchangeRate => InvalidInput.at(
                    Setting::Column,
                    "the assets' exchange rates differ, so their currencies are mixed",
                    ignoring("convert the spots to one currency, and give ", key),
                ),
            };
            return Err(Fault::in_cell(line, key, error));
        }
        Ok(())
    }

    /// What a cell's words say of the contract that the `entry` does not, as `Short put` may.
    fn in_words(&self, read: &Columns, cell: &Cell, entry: &Entry) -> Concern {
        if cell.value().is_some() || !cell.text().contains(char::is_alphabetic) {
            return Concern::None;
        }
        let (mut words, record) = (words(cell.text()), &entry.record);
        if read.get(Field::Kind).is_none() && names_a_put(cell.text()) {
            return Concern::Field(Field::Kind);
        }
        let is_short = entry.quantity.is_some_and(|held| held < 0.0)
            || record.weights.iter().flatten().any(|&weight| weight < 0.0);
        let terms = [
            ("put", Field::Kind, record.kind.sign() < 0.0),
            ("call", Field::Kind, record.kind.sign() > 0.0),
            ("digital binary", Field::Kind, record.kind.is_digital()),
            (SOLD, Field::Side, is_short || read.get(Field::Side).is_some()),
            ("long buy bought european of", Field::Side, true),
            ("american bermudan", Field::Exercise, record.exercise.is_early()),
            ("asian", Field::Average, record.average.is_some()),
            ("worst worstof", Field::Payoff, record.payoff == Payoff::WorstOf),
            ("best bestof", Field::Payoff, record.payoff == Payoff::BestOf),
            ("geometric", Field::Payoff, record.payoff == Payoff::Geometric),
        ];
        words.retain(|word| among(CELL_FILLERS, word).is_none());
        let is_term =
            |word: &String| word.len() > 2 && terms.iter().any(|(known, ..)| among(known, word).is_some());
        match terms.iter().find(|(known, _, holds)| has_any(&words, known) && !holds) {
            _ if self.is_descriptive || is_said_by(cell.text(), record) => Concern::None,
            _ if words.len() <= 5 && cell.text().len() > 5 && names_a_term(cell.text()) => Concern::Unpriced,
            Some((_, field, _)) if words.iter().all(is_term) => Concern::Field(*field),
            _ => Concern::None,
        }
    }
}

/// The note on an option whose `rows` have something in `unread` columns that are not known to be harmless.
pub fn note(unread: &[Unread], rows: &[&Row], kind: Kind) -> Option<Phrase> {
    let counts = |column: &&Unread| column.is_unread_in(kind) && column.may_count(rows);
    let keys = Vec::from_iter(unread.iter().filter(counts).map(Unread::key));
    let mut names =
        Vec::from_iter(keys.iter().take(MOST_NAMED).map(|key| Quoted(key).to_string())).join(", ");
    if keys.len() > MOST_NAMED {
        names += &format!(" and {} more", keys.len() - MOST_NAMED);
    }
    let (noun, verb) = if keys.len() > 1 { ("columns", "are") } else { ("column", "is") };
    let cause = format!(
        "the {noun} {names} {verb} not read, and may change the value; for a column that does not, give "
    );
    Some(ignoring(&cause, keys.first()?))
}

/// Whether a description or a code is that of a put: `ALD Mar27 100 Put`, `ALD270319P00100000`.
pub fn names_a_put(text: &str) -> bool {
    let is_code =
        |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b'P', b'0'..=b'9'] | [b' ', b'P', b'0'..=b'9']);
    let ends_so =
        text.strip_suffix('P').is_some_and(|rest| rest.trim_end().ends_with(|c: char| c.is_ascii_digit()));
    has_any(&words(text), "put puts") || text.as_bytes().windows(3).any(is_code) || ends_so
}

/// Whether `text` speaks of a term of a barrier or of a note, or of a term that is not priced. An issuer's name is no
/// term, but an issuer's call is.
pub fn names_a_term(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    let is_call = ["call", "rede"].iter().any(|word| lower.contains(word));
    watched_term(text) || unpriced_term(&if is_call { lower } else { lower.replace("issuer", "") })
}

/// Whether a cell in the column of a term gives that term.
pub fn gives_term(cell: &Cell) -> bool {
    !is_neutral(Concern::Unpriced, cell)
}

/// Whether a cell says that its column does not apply.
pub fn is_absent(cell: &Cell) -> bool {
    let word = words(cell.text()).concat();
    word.is_empty() && among(TICKS, cell.text()).is_none() || among(NEUTRAL, &word).is_some()
}

/// Whether a cell leaves the value as it is, whatever its column means.
fn is_neutral(concern: Concern, cell: &Cell) -> bool {
    let (number, word) = (rough(cell, false), words(cell.text()).concat());
    match concern {
        Concern::None | Concern::ExchangeRate => true,
        Concern::Field(Field::Kind | Field::Side | Field::Exercise) => false,
        Concern::Field(Field::Multiplier | Field::Quantity) if number == Some(1.0) => true,
        Concern::Field(Field::Average | Field::QuantoRate) | Concern::Unpriced => {
            is_absent(cell) || number == Some(0.0) || among(SIZES, &word).is_some()
        }
        Concern::Field(Field::Dividends) if number == Some(0.0) => true,
        // Words are no amount.
        Concern::Field(_) => !cell.is_uncalculated() && !cell.text().contains(|c: char| c.is_ascii_digit()),
    }
}
