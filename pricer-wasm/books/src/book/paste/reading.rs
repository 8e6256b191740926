//! What a paste changes, and the decisions that led there.

use crate::book::Fault;
use pricer_core::error::{ErrorKind::InvalidInput, Quoted};
use pricer_core::record::Field;

/// The most names that one remark lists.
const MOST_NAMED: usize = 8;

/// The meaning of a column that is left out.
pub const NOT_USED: &str = "Not used";

/// What a range changes in the form. Every text is in the unit that the form shows.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// Cells of the table of assets.
    Assets {
        /// For each asset that the basket is to have, its place in the basket now; `None` for a new asset.
        sources: Vec<Option<usize>>,
        /// Each is an asset's new place, a field, and the text.
        cells: Vec<(usize, Field, String)>,
        /// Whether the weights among the cells are percentages of the basket's value, if there are any.
        has_shares: Option<bool>,
    },
    /// Cells in the table of a list.
    List {
        /// The field that holds the list.
        field: Field,
        /// Whether the cells are the whole list, so that its present rows go.
        is_whole: bool,
        /// Each is a row, a column, and the text.
        cells: Vec<(usize, usize, String)>,
        /// Whether the strikes among the cells are in percent of the spot, if there are any.
        has_percent_strikes: Option<bool>,
    },
    /// An asset's whole surface.
    Surface {
        /// The heading of each column, in rising order.
        expiries: Vec<String>,
        /// The heading of each row, in rising order. A share of the spot has a percent sign.
        strikes: Vec<String>,
        /// Each is a row, a column, and a volatility; or a bid and an ask, or all three, with slashes between.
        cells: Vec<(usize, usize, String)>,
    },
    /// Cells of an asset's surface, as in [`Self::Surface`]. A blank text clears its cell.
    Quotes(Vec<(usize, usize, String)>),
    /// Cells of the correlation matrix: each is a row, a column, and the text.
    Matrix(Vec<(usize, usize, String)>),
    /// Links of the chain of correlations, each with its place.
    Chain(Vec<(usize, String)>),
}

/// A decision about the whole range, which the user may take otherwise.
#[derive(Clone, Debug)]
pub struct Question {
    /// What is decided. It is also the key of the user's answer.
    pub label: &'static str,
    /// The answers to choose from.
    pub answers: Vec<&'static str>,
    /// The place of the answer in use; `None` if only the user can give one.
    pub chosen: Option<usize>,
}

/// How one column of the range is read.
#[derive(Clone, Debug)]
pub struct PastedColumn {
    /// The key of the user's answer for this column.
    pub key: String,
    /// The column's heading, or its number if it has none.
    pub heading: String,
    /// One of [`Reading::meanings`].
    pub meaning: String,
    /// The column's first value.
    pub first: String,
    /// The text that the form gets for the first value.
    pub read_as: String,
}

/// How a range was read.
#[derive(Debug)]
pub struct Reading {
    /// What the range changes, or why it changes nothing.
    pub change: Result<Change, Fault>,
    /// Sentences that say what was done.
    pub remarks: Vec<String>,
    /// Sentences that say where the range may be meant otherwise.
    pub hints: Vec<String>,
    /// The decisions about the whole range.
    pub questions: Vec<Question>,
    /// The range's columns. A matrix lists none.
    pub columns: Vec<PastedColumn>,
    /// What the user may say that a column holds.
    pub meanings: Vec<String>,
    /// Whether the change holds dates, which need a valuation date.
    pub has_dates: bool,
    answers: Vec<(String, String)>,
}

impl Reading {
    pub(super) fn new(answers: Vec<(String, String)>) -> Self {
        Self {
            change: Err(no_values()),
            remarks: Vec::new(),
            hints: Vec::new(),
            questions: Vec::new(),
            columns: Vec::new(),
            meanings: Vec::new(),
            has_dates: false,
            answers,
        }
    }

    /// The user's answer under this key.
    pub(super) fn answer(&self, key: &str) -> Option<&str> {
        self.answers.iter().find(|(known, _)| known == key).map(|(_, answer)| &answer[..])
    }

    /// Offers a decision to the user. Gives the value of the user's answer, or else `usual`.
    pub(super) fn offer<T: Copy + PartialEq>(
        &mut self,
        label: &'static str,
        answers: &[(&'static str, T)],
        usual: Option<T>,
    ) -> Option<T> {
        let given = answers.iter().position(|(words, _)| self.answer(label) == Some(words));
        let chosen = given.or_else(|| answers.iter().position(|(_, value)| Some(*value) == usual));
        self.questions.push(Question { label, answers: answers.iter().map(|each| each.0).collect(), chosen });
        chosen.map(|place| answers[place].1)
    }

    /// Offers a decision that has a `usual` answer.
    pub(super) fn decide<T: Copy + PartialEq>(
        &mut self,
        label: &'static str,
        answers: &[(&'static str, T)],
        usual: T,
    ) -> T {
        self.offer(label, answers, Some(usual)).unwrap_or(usual)
    }
}

/// The refusal of a whole range.
pub fn refusal(cause: impl Into<String>, remedy: &str) -> Fault {
    InvalidInput.at("range", cause.into(), remedy).into()
}

/// The refusal of a range that would change nothing.
pub fn no_values() -> Fault {
    refusal(
        "the range has no values to read",
        "copy the cells below the headings too, or say what a column holds",
    )
}

/// `1 row`, or `3 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few `names` in quotes, and a count of the others.
pub fn listed(names: &[&str]) -> String {
    let shown = Vec::from_iter(names.iter().take(MOST_NAMED).map(|name| Quoted(name).to_string())).join(", ");
    match names.len().saturating_sub(MOST_NAMED) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
