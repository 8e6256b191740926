//! The field that a heading names in the table of fields, and the unit that follows that name.

use pricer_core::record::Field;
use pricer_core::record::fields::TABLE;

/// The units that may follow a name with no bracket, as in `rate_pct`.
const UNITS: &str = "pct inpct percent pctpa years inyears yrs yr y bp bps days months";

/// A field, and a name's place among those of that field.
pub type Ranked = (Field, usize);

/// The letters and digits of `text` in lower case, with a percent sign spelled out.
pub fn letters(text: &str) -> String {
    let mut letters = String::new();
    for byte in text.bytes() {
        match byte {
            b'%' => letters += "pct",
            _ if byte.is_ascii_alphanumeric() => letters.push(byte.to_ascii_lowercase().into()),
            _ => {}
        }
    }
    letters
}

/// The place of `word` among `words`, which spaces separate.
pub fn among(words: &str, word: &str) -> Option<usize> {
    words.split(' ').position(|known| known == word)
}

/// The field that has these letters among its headings.
pub fn headed(word: &str) -> Option<Ranked> {
    TABLE.iter().find_map(|spec| Some((spec.field, among(spec.headings, word)?)))
}

/// What stands before a heading's first bracket, and the rest.
pub fn at_bracket(heading: &str) -> (&str, &str) {
    heading.split_at(heading.bytes().position(|byte| byte == b'(' || byte == b'[').unwrap_or(heading.len()))
}

/// What `look_up` makes of the heading's letters before any bracket, and the unit that ends them.
pub fn recognise(heading: &str, look_up: fn(&str) -> Option<Ranked>) -> Option<(Ranked, String)> {
    let words = letters(at_bracket(heading).0);
    (1..=words.len().min(30)).rev().find_map(|length| {
        let (name, unit) = words.split_at(length);
        let is_unit = unit.is_empty() || length > 1 && among(UNITS, unit).is_some();
        Some((is_unit.then(|| look_up(name))??, unit.into()))
    })
}
