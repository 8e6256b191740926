//! The words in which a user is told what a column holds, and may say so.

use super::column::{Column, Pairing, Scale};
use super::term_sheet::Term;
use pricer_core::error::{Phrase, Quoted, Setting};
use pricer_core::phrase;
use pricer_core::record::Field;
use pricer_core::record::fields::{TABLE, Unit};

/// The user's word for a column that is not to be read.
pub const IGNORE: &str = "ignore";

const SHARE_OF_VALUE: &str = "share of value";

/// What a user may say that a column holds.
pub fn meanings() -> Vec<String> {
    let mut meanings = vec![IGNORE.into()];
    for spec in TABLE.iter().filter(|spec| !spec.headings.is_empty()) {
        let (name, units) = (
            spec.field.heading(),
            match spec.unit {
                Unit::Fraction => &["%"][..],
                Unit::Years if spec.field == Field::Maturity => &["days", "weeks", "months"],
                _ => &[],
            },
        );
        meanings.push(name.into());
        meanings.extend(units.iter().map(|unit| format!("{name} ({unit})")));
        meanings.extend((spec.field == Field::Weights).then(|| SHARE_OF_VALUE.into()));
    }
    for term in Term::all() {
        meanings.push(term.name().into());
        meanings.extend(term.sure_sizes().map(|_| format!("{} (%)", term.name())));
    }
    meanings
}

/// The remedy for a column whose meaning the user must give. `meaning` is a guess at it.
pub fn mapping(heading: &str, meaning: &str) -> Phrase {
    let [mapped, ignored] = [meaning, IGNORE].map(|word| Quoted(&format!("{heading}={word}")).to_string());
    phrase!["say what it holds with ", Setting::Column, format!(" {mapped}, or leave it out with {ignored}")]
}

/// The words `before`, and then the setting that leaves the column with this `heading` unread.
pub fn ignoring(before: &str, heading: &str) -> Phrase {
    phrase![before, Setting::Column, format!(" {}", Quoted(&format!("{heading}={IGNORE}")))]
}

/// The column's meaning as one of [`meanings`], and the unit of its plain numbers.
pub fn meaning_and_unit(column: &Column) -> (String, String) {
    let name = column.name();
    let (suffix, unit) = match (column.field, column.scale) {
        _ if let Some(Pairing::With(asset)) = column.pairing => {
            return (format!("matrix {asset}"), "fraction".into());
        }
        _ if column.pairing.is_some() => return ("chain to next".into(), "fraction".into()),
        _ if column.is_of_value => return (SHARE_OF_VALUE.into(), "of the basket's value".into()),
        (Field::Weights, Scale::Percent) => (" (%)", "hundredths of a unit held"),
        (Field::Weights, _) => ("", "units held"),
        (Field::Quantity, _) => ("", "contracts"),
        (Field::Multiplier, _) => ("", "options per contract"),
        (Field::Expiry, _) => ("", "date or tenor"),
        (_, Scale::Percent) => (" (%)", "percent"),
        _ if column.term.is_some_and(Term::is_barrier_level) => {
            ("", "an option's amount, or a note's fraction or percent")
        }
        _ if column.term.is_some_and(|term| term.sure_sizes().is_some()) => ("", "fraction or percent"),
        _ if column.term.is_some_and(Term::takes_dates) => ("", "count, frequency or dates"),
        (_, Scale::PerYear(365.0)) => (" (days)", "days"),
        (_, Scale::PerYear(12.0)) => (" (months)", "months"),
        (_, Scale::PerYear(count)) if count > 1.0 => (" (weeks)", "weeks"),
        (field, _) => match field.spec().unit {
            Unit::Money => ("", column.currency.as_ref().map_or("amount", |currency| currency.name())),
            Unit::Years if field != Field::Exercise => ("", "years"),
            Unit::Fraction => ("", "fraction"),
            _ => ("", ""),
        },
    };
    (format!("{name}{suffix}"), unit.into())
}
