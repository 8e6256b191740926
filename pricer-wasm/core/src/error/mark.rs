//! The parts of a message that a form shows in its own words and units.
//!
//! A record has paths, fractions and years. A form has labels, percentages and dates. The text of a
//! marked part is the record's, so a front end that has no form shows it as it stands.

use super::{Figure, Part};

/// What a marked part of a message is. `web/api/error.js` lists the marks in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Where a value is in the record, such as `dividends[1].times[0]`.
    Path,
    /// A number that a form shows in percent.
    Fraction,
    /// A time in years from today, which a form may show as a date.
    Years,
    /// A strike in the smile whose path came before it.
    Strike,
    /// Words on how a record is written, which a form leaves out.
    Notation,
}

impl Mark {
    /// `text` with this mark.
    #[inline(never)]
    pub fn on(self, text: &str) -> Part {
        Part::Marked(self, text.into())
    }

    /// A number with this mark.
    #[inline(never)]
    pub fn figure(self, value: f64) -> Part {
        Part::Marked(self, Figure(value).to_string().into())
    }
}
