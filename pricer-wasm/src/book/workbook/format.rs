//! What a number format makes of a number's unit.

use crate::book::Currency;
use crate::book::sheet::{Cell, per_year};
use calamine::NumberFormat;

/// The built-in formats that show the user's own currency, and have no code in the file.
const OWN_CURRENCY: std::ops::RangeInclusive<u32> = 5..=8;

/// The cell that shows `value` in `format`, with all of its digits.
pub fn shown(value: f64, format: Option<&NumberFormat>) -> Cell<'static> {
    let (symbols, literal) = match format {
        Some(format)
            if format.format_code == "General"
                && format.format_id.is_some_and(|id| OWN_CURRENCY.contains(&id)) =>
        {
            (String::new(), "$".into())
        }
        Some(format) => parts(&format.format_code),
        None => Default::default(),
    };
    let number = |text: String, value: f64| Cell { value: Some(value), ..Cell::of(text) };
    match literal.trim_matches(|c: char| c.is_whitespace() || "()+-.".contains(c)) {
        _ if symbols.contains('%') => number(format!("{}%", 100.0 * value), value),
        "%" => number(format!("{value}%"), value / 100.0),
        // With a comma at its end the format shows thousands or millions, and its letter says which.
        unit if matches!(unit, "bp" | "bps")
            || per_year(unit).is_some_and(|count| count > 1.0) && !symbols.ends_with(',') =>
        {
            Cell::of(format!("{value} {unit}"))
        }
        unit if Currency::known(unit).is_some() => number(format!("{unit} {value}"), value),
        _ => number(value.to_string(), value),
    }
}

/// The symbols of a format's first section, and the text that it shows as it stands.
fn parts(code: &str) -> (String, String) {
    let (mut symbols, mut literal, mut rest) = (String::new(), String::new(), code.chars());
    while let Some(next) = rest.next() {
        match next {
            ';' => break,
            '"' => literal.extend(rest.by_ref().take_while(|&c| c != '"')),
            '\\' => literal.extend(rest.next()),
            // These pad with the width of the next character, or fill with it.
            '_' | '*' => drop(rest.next()),
            // A colour, a condition, or a currency and its locale: [$€-407].
            '[' => {
                let inside = String::from_iter(rest.by_ref().take_while(|&c| c != ']'));
                literal.extend(inside.strip_prefix('$').and_then(|currency| currency.split('-').next()));
            }
            '$' | '€' | '£' | '¥' | '₹' | 'p' => literal.push(next),
            _ => symbols.push(next),
        }
    }
    (symbols, literal)
}
