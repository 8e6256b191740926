//! Lengths of time as desks write them: `30D`, `6M`, `1Y6M`, `2 weeks`.

use super::number::Decimal;

/// Each unit's words, and how many of it make a year.
const UNITS: [(&str, f64); 4] = [
    ("d day days", 365.0),
    ("w wk wks week weeks", 365.0 / 7.0),
    ("m mo mos mth mths month months", 12.0),
    ("y yr yrs year years", 1.0),
];

/// How many of the unit that `word` names make a year.
pub fn per_year(word: &str) -> Option<f64> {
    let names = |words: &str| words.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    UNITS.iter().find(|(words, _)| names(words)).map(|&(_, count)| count)
}

/// The years in a tenor.
pub fn years(text: &str) -> Option<f64> {
    let (mut rest, mut total) = (text, None);
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(|c: char| c.is_ascii_alphabetic())?);
        let (unit, after) =
            after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
        // A number such as 1,095 could be read in two ways.
        let count = match [Decimal::Point, Decimal::Comma].map(|mark| mark.parse(number, 0)) {
            [Some(point), Some(comma)] if point != comma => None,
            [point, comma] => point.or(comma),
        };
        total = Some(total.unwrap_or(0.0) + count.filter(|&count| count >= 0.0)? / per_year(unit)?);
        rest = after;
    }
    total
}
