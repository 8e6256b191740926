//! Cells that hold several entries: `2027-01-29; 2027-02-26`, or `0.5: 3%; 1: 3.2%`.

use super::date::Date;

/// The entries of a list. Semicolons, bars and line breaks separate them; failing those, so does a
/// comma with a space after it.
pub fn entries(text: &str) -> Vec<&str> {
    // A download puts an apostrophe before a minus, so that no spreadsheet takes the list for a formula.
    let text = text.strip_prefix('\'').filter(|rest| rest.starts_with('-')).unwrap_or(text);
    let entries: Vec<&str> = match text.contains([';', '|', '\n']) || is_one_date(text) {
        true => text.split([';', '|', '\n']).collect(),
        false => text.split(", ").collect(),
    };
    entries.into_iter().map(str::trim).filter(|entry| !entry.is_empty()).collect()
}

/// Whether `text` is one date that has a comma in it, such as `March 4, 2027`, with or without a value after it.
fn is_one_date(text: &str) -> bool {
    text.contains(char::is_alphabetic)
        && text.matches([':', '=']).count() < 2
        && Date::parse(timed(text).map_or(text, |(time, _)| time)).is_some()
}

/// An entry's time and value, if a colon or an equals sign stands between the two.
pub fn timed(entry: &str) -> Option<(&str, &str)> {
    entry.rsplit_once([':', '=']).map(|(time, value)| (time.trim(), value.trim()))
}
