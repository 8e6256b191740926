//! Currencies as spreadsheets name them: `USD`, `$`, `GBp`.

use std::fmt;

/// The codes that are recognised where nothing else says that a text is a currency.
const CODES: &str = "USD EUR GBP JPY CHF CAD AUD NZD HKD SGD CNY CNH SEK NOK DKK PLN CZK HUF RON TRY ZAR ILS INR KRW \
    TWD THB MYR IDR PHP BRL MXN CLP COP AED SAR RUB";

/// Each sign or word, with the codes that it may stand for. A hundredth of a currency is a currency of its own.
const NAMES: [(&str, &str); 19] = [
    ("US$", "USD"),
    ("HK$", "HKD"),
    ("NZ$", "NZD"),
    ("C$", "CAD"),
    ("A$", "AUD"),
    ("S$", "SGD"),
    ("R$", "BRL"),
    ("$", "USD CAD AUD NZD HKD SGD TWD MXN CLP COP"),
    ("€", "EUR"),
    ("£", "GBP"),
    ("¥", "JPY CNY CNH"),
    ("₹", "INR"),
    ("kr", "SEK NOK DKK"),
    ("GBp", "GBX"),
    ("GBX", "GBX"),
    ("pence", "GBX"),
    ("p", "GBX"),
    ("ZAc", "ZAC"),
    ("cents", "USX"),
];

/// A currency, as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Currency(String);

impl Currency {
    /// The currency in a cell that is known to hold one.
    pub fn new(text: &str) -> Self {
        let name =
            NAMES.iter().find(|(name, _)| text == *name || name.len() > 3 && name.eq_ignore_ascii_case(text));
        Self(name.map_or_else(|| text.to_ascii_uppercase(), |(name, _)| String::from(*name)))
    }

    /// The currency that `text` names; `None` unless it is a well-known code, sign or word.
    pub fn known(text: &str) -> Option<Self> {
        let found = Self::new(text);
        (CODES.split(' ').chain(NAMES.map(|(name, _)| name)).any(|name| name == found.0)).then_some(found)
    }

    /// The currency that stands before or after the number in `text`, and the text without it.
    pub fn split(text: &str) -> Option<(Self, String)> {
        let is_numeric = |c: char| c.is_ascii_digit() || c.is_whitespace() || "+-−().,'’".contains(c);
        let name = text.trim_matches(is_numeric);
        Some((Self::known(name)?, text.replacen(name, "", 1).trim().into()))
    }

    /// Whether the two names may stand for one currency.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.codes().any(|code| other.codes().any(|same| same == code))
    }

    /// Whether the name can stand for only one currency, as `USD` can and `$` cannot.
    pub fn is_definite(&self) -> bool {
        self.codes().count() == 1
    }

    /// The currency's name, as it was written.
    pub fn name(&self) -> &str {
        &self.0
    }

    fn codes(&self) -> impl Iterator<Item = &str> {
        NAMES.iter().find(|(name, _)| *name == self.0).map_or(&self.0[..], |(_, codes)| codes).split(' ')
    }
}

impl fmt::Display for Currency {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let gloss = if self.codes().eq(["GBX"]) && self.0 != "pence" { " (pence)" } else { "" };
        write!(out, "{}{gloss}", pricer_core::error::Quoted(&self.0))
    }
}
