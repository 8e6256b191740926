//! Numbers as spreadsheets show them: `1,234.5`, `1.234,5`, `1 234,5`, `25%`, `(300)`, `$95`.

use super::cells::Cell;
use crate::book::{Currency, Fault};
use pricer_core::error::{Error, ErrorKind::InvalidInput, Quoted, Setting};
use pricer_core::phrase;
use pricer_core::record::choose;
use std::str::FromStr;

/// The signs that may stand beside an amount of money.
const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];

/// The mark before a number's fraction. The other mark may then separate thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

impl FromStr for Decimal {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self, Error> {
        choose(Setting::Decimal, text, &["point", "comma"], &[Self::Point, Self::Comma])
    }
}

impl Decimal {
    /// The number in a cell. If `percent`, it is a percentage whether it has the sign or not.
    pub(super) fn read(self, cell: &Cell, percent: bool) -> Option<f64> {
        match cell.value() {
            Some(value) => Some(if percent && !cell.text().contains('%') { value / 100.0 } else { value }),
            None => self.read_text(cell.text(), percent),
        }
    }

    /// The number in a part of a cell. If `percent`, it is a percentage whether it has the sign or not.
    fn read_text(self, text: &str, percent: bool) -> Option<f64> {
        self.read_shown(text, if percent || text.contains('%') { -2 } else { 0 })
    }

    /// The number that `text` shows beside any percent sign or currency, times ten to the power of `shift`.
    pub(crate) fn read_shown(self, text: &str, shift: i32) -> Option<f64> {
        // A bracket or a minus may follow the sign.
        let signed = text.split_once('%').filter(|(_, rest)| matches!(rest.trim(), "" | ")" | "-"));
        match (signed, Currency::split(text)) {
            (Some((number, rest)), _) => self.parse(&[number.trim_end(), rest.trim()].concat(), shift),
            (None, Some((_, number))) => self.parse(&number, shift),
            (None, None) => self.parse(text, shift),
        }
    }

    /// The numbers that a lone `text` may be: none, one, or two if its comma may mark decimals or thousands.
    /// A point is a decimal point wherever it can be one.
    pub fn readings(text: &str) -> Vec<f64> {
        let mut readings =
            Vec::from_iter([Self::Point, Self::Comma].into_iter().filter_map(|mark| mark.parse(text, 0)));
        readings.dedup();
        readings.truncate(if text.contains(',') { 2 } else { 1 });
        readings
    }

    /// The number in `text`, times ten to the power of `shift`.
    pub fn parse(self, text: &str, shift: i32) -> Option<f64> {
        fn bare(text: &str) -> &str {
            text.trim_matches(|c: char| c.is_whitespace() || CURRENCIES.contains(&c))
        }
        let text = bare(text);
        let negated = text
            .strip_prefix(['-', '−'])
            .or(text.strip_suffix('-'))
            .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
        let text = bare(negated.or_else(|| text.strip_prefix('+')).unwrap_or(text));
        let (text, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
        let groups: Vec<&str> =
            whole.split([other, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']).collect();
        if let [first, middle @ .., last] = &groups[..] {
            // India groups by twos before the last three digits.
            let regular = middle.iter().all(|group| matches!(group.len(), 2 | 3)) && last.len() == 3;
            if !regular || !matches!(first.len(), 1..=3) || first.starts_with('0') {
                return None;
            }
        }
        let exponent = i32::from(exponent.parse::<i16>().ok()?) + shift - fraction.len() as i32;
        let size = scaled(&(groups.concat() + fraction), exponent)?;
        Some(if negated.is_some() { -size } else { size })
    }
}

/// A cell's number by either decimal mark, to tell what its column or its row holds.
pub fn rough(cell: &Cell, percent: bool) -> Option<f64> {
    Decimal::Point.read(cell, percent).or_else(|| Decimal::Comma.read(cell, percent))
}

/// `digits × 10^exponent`: correctly rounded for the fifteen digits that a spreadsheet keeps, and
/// within two units in the last place for more. `str::parse` would add a 10 KB table to the wasm.
fn scaled(digits: &str, mut exponent: i32) -> Option<f64> {
    let mut whole = 0u64;
    for digit in digits.chars() {
        match (whole, digit.to_digit(10)?) {
            (..100_000_000_000_000_000, digit) => whole = 10 * whole + u64::from(digit),
            _ => exponent += 1,
        }
    }
    while whole > 0 && whole.is_multiple_of(10) {
        (whole, exponent) = (whole / 10, exponent + 1);
    }
    let power = libm::pow(10.0, exponent.abs().into());
    let size = if exponent < 0 { whole as f64 / power } else { whole as f64 * power };
    (!digits.is_empty() && size.is_finite()).then_some(size)
}

/// A cell with its line and its column's heading.
type Example<'a> = (usize, &'a str, &'a str);

/// What a file's cells show of its decimal mark.
#[derive(Default)]
pub struct Evidence<'a> {
    point: Option<Example<'a>>,
    comma: Option<Example<'a>>,
    /// A number such as 1,250, which each mark reads differently.
    ambiguous: Option<Example<'a>>,
}

impl<'a> Evidence<'a> {
    /// Takes note of the decimal mark in one cell.
    pub fn observe(&mut self, line: usize, heading: &'a str, cell: &'a Cell) {
        if cell.value().is_none() {
            self.observe_text(line, heading, cell.text());
        }
    }

    /// Takes note of the decimal mark in a part of a cell.
    pub fn observe_text(&mut self, line: usize, heading: &'a str, text: &'a str) {
        let example = match (Decimal::Point.read_text(text, false), Decimal::Comma.read_text(text, false)) {
            (Some(_), None) => &mut self.point,
            (None, Some(_)) => &mut self.comma,
            (point, comma) if point != comma => &mut self.ambiguous,
            _ => return,
        };
        example.get_or_insert((line, heading, text));
    }

    /// The mark that the file uses.
    pub fn decimal_mark(&self) -> Result<Decimal, Fault> {
        let ((line, heading, text), problem) = match (self.point, self.comma, self.ambiguous) {
            (None, Some(_), _) => return Ok(Decimal::Comma),
            (Some(_), None, _) | (None, None, None) => return Ok(Decimal::Point),
            (None, None, Some(example)) => (example, "may have decimals or thousands".into()),
            (Some((line, _, text)), Some(example), _) => (
                example,
                format!("suggests decimal commas, but {} on line {line} decimal points", Quoted(text)),
            ),
        };
        Err(Fault::in_cell(
            line,
            heading,
            InvalidInput.at(
                Setting::Decimal,
                format!("{} {problem}", Quoted(text)),
                phrase!["say which with ", Setting::Decimal, " point or comma"],
            ),
        ))
    }
}
