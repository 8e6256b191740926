//! What a heading names in a range of assets, or in a range that is one list.

use crate::book::sheet::column::{BY_VALUES, Column, Scale};
use crate::book::sheet::heading::{among, letters};
use crate::book::sheet::term_sheet;
use crate::book::sheet::unread::names_a_term;
use crate::book::sheet::words::{has_any, words};
use pricer_core::record::Field;

/// The columns of the page's table of assets, in its order.
pub const MAIN: [Field; 5] = [Field::Assets, Field::Spots, Field::Weights, Field::Vols, Field::Dividends];

/// The columns of the page's table of less usual terms, in its order.
pub const TERMS: [Field; 5] =
    [Field::Initial, Field::QuantoRate, Field::QuantoVol, Field::QuantoCorrelation, Field::Smile];

/// Words that name a field in a range of assets alone, where a book would need a plainer heading.
const LOOSE: [(Field, &str); 8] = [
    (Field::Initial, "initial"),
    (Field::QuantoRate, "own"),
    (Field::Vols, "vol vols volatility volatilities volatilität volatilité"),
    (Field::Dividends, "div divs dividend dividends dvd dividende"),
    (Field::Spots, "spot price prices last close px kurs cours"),
    (
        Field::Weights,
        "weight weights wt wgt gewicht gewichtung poids share units quantity qty position holding holdings",
    ),
    (Field::Assets, "ticker tickers symbol symbols name names stocks company security instrument titel"),
    (Field::Spots, "level"),
];

/// A heading with one of these words is about something else than its other words say: `Price change`.
const OTHER: &str = "change chg return date time class type growth target high low open prev previous cost \
    frequency outstanding currency fx purchase entry strike option delta vega";

/// A heading that has one of these words is that of a list's times.
const TIMES: &str =
    "date dates exdate time times tenor term maturity expiry expiration years yrs days weeks months";

/// A heading that has one of these words is that of a smile's strikes.
const STRIKES: &str = "strike strikes moneyness k";

/// Whether `heading` is that of a term of a barrier or of a note, which no column of assets holds: `Barrier level`.
pub fn is_term(heading: &str) -> bool {
    term_sheet::named(0, heading, heading).is_some() || names_a_term(heading)
}

/// The column at `index`, if its `heading` names a field of an asset. A book's headings rank first.
pub fn asset_column(index: usize, heading: &str) -> Option<Column<'_>> {
    if is_term(heading) {
        return None;
    }
    let as_in_book = Column::named(index, heading, heading);
    match as_in_book {
        Some(column) if MAIN.contains(&column.field) || TERMS.contains(&column.field) => Some(column),
        // Cash is read only from cells that list it with its ex-dates.
        Some(column) if column.field == Field::CashDividends => {
            Some(Column { field: Field::Dividends, scale: Scale::Unknown, ..column })
        }
        _ => {
            let words = words(heading);
            let place =
                LOOSE.iter().position(|(_, known)| has_any(&words, known) && !has_any(&words, OTHER))?;
            let sign = heading
                .matches(['%', '$', '€', '£'])
                .next()
                .map_or(String::new(), |sign| format!(" ({sign})"));
            let column = Column::named(index, heading, &format!("{}{sign}", LOOSE[place].0.heading()))?;
            Some(Column { rank: BY_VALUES + place, ..column })
        }
    }
}

/// The field that `text` heads for sure, so that it is no asset's name. A ticker may be one letter, and a company's
/// name may have a heading's word in it, as `T. Rowe Price` does.
pub fn sure_field(text: &str) -> Option<Field> {
    let is_known =
        |word: &String| word == "pct" || LOOSE.iter().any(|(_, known)| among(known, word).is_some());
    let is_sure = |column: &Column| column.rank < BY_VALUES || words(text).iter().all(is_known);
    asset_column(0, text)
        .filter(|column| letters(text).len() > 1 && is_sure(column))
        .map(|column| column.field)
}

/// Whether `text` heads a column of assets for sure.
pub fn is_heading(text: &str) -> bool {
    sure_field(text).is_some()
}

/// What a heading says that a list's entries are listed by: `Maturity` for times, or `Strike`.
pub fn key_field(heading: &str) -> Option<Field> {
    let words = words(heading);
    let is_vol = has_any(&words, "vol volatility iv");
    let keys = [(STRIKES, Field::Strike), (TIMES, Field::Maturity)];
    keys.into_iter().find(|(known, _)| has_any(&words, known) && !is_vol).map(|(_, field)| field)
}
