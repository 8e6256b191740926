//! What a number format makes of a number's unit.

use crate::book::Currency;
use crate::book::sheet::{Stored, per_year};
use calamine::NumberFormat;

/// The built-in formats that show the user's own currency, and have no code in the file.
const OWN_CURRENCY: std::ops::RangeInclusive<u32> = 5..=8;

/// Words after a unit that say that it is per year, as every rate and volatility is. A final full stop is left out.
const PER_YEAR: [&str; 6] = ["p.a", "P.A", "pa", "per annum", "per year", "a year"];

/// The cell that shows `value` in `format`, with all of its digits.
pub fn shown(value: f64, format: Option<&NumberFormat>) -> Stored {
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
    let number = |text: String, value: f64| Stored { value: Some(value), ..Stored::of(text) };
    let shown = literal.trim_matches(|c: char| c.is_whitespace() || "()+-.".contains(c));
    // `% p.a.` is a percentage, and `month(s)` a number of months.
    let unit = PER_YEAR.iter().find_map(|words| shown.strip_suffix(words)).unwrap_or(shown);
    let unit = unit.strip_suffix("(s").unwrap_or(unit).trim_end();
    match unit {
        _ if symbols.contains('%') => Stored {
            has_unread_unit: !unit.is_empty(),
            ..number(format!("{}% {unit}", 100.0 * value).trim_end().into(), value)
        },
        "%" => number(format!("{value}%"), value / 100.0),
        _ if Currency::known(unit).is_some() => number(format!("{unit} {value}"), value),
        // With a comma at its end the format shows thousands or millions, and its letter says which.
        _ if unit.is_empty() || symbols.trim_end().ends_with(',') || per_year(unit) == Some(1.0) => {
            number(value.to_string(), value)
        }
        _ if matches!(unit, "bp" | "bps") || per_year(unit).is_some() => {
            Stored::of(format!("{value} {unit}"))
        }
        _ => Stored { has_unread_unit: true, ..number(format!("{value} {}", literal.trim()), value) },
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
            // An underscore pads with the width of the next character, and a star fills with that character.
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
