//! An option chain: a row for each asset, expiry and strike.

use super::cells::{Row, TOP_ROWS};
use super::header::{self, Header};
use super::reader::Reader;
use super::settings::Settings;
use super::table::column_called;
use crate::book::{Chain, ChainQuote, Fault};
use pricer_core::contract::Kind;
use pricer_core::error::ErrorKind::InvalidInput;
use pricer_core::record::Field;

const REQUIRED: [Field; 4] = [Field::Assets, Field::Maturity, Field::Strike, Field::Vols];

/// The quotes in `rows`, and the keys of the user's choices of columns that the chain has. A row with no volatility is no quote.
/// A blank asset or expiry is that of the row above.
pub fn read_chain(rows: &[Row], settings: &Settings) -> Result<(Chain, Vec<String>), Fault> {
    let no_header = || {
        InvalidInput.at("file", "no header was found", "give a row of headings: asset, expiry, strike, vol")
    };
    // A column's number is that of the book's column, so the chain takes only the choices that name one of its headings.
    let choices = |row: &Row| {
        let is_own =
            |own: &&(String, String)| !own.0.starts_with('#') && column_called(row, &own.0).is_some();
        Vec::from_iter(settings.columns.iter().filter(is_own).cloned())
    };
    let top = header::find(rows)
        .or_else(|| rows.iter().take(TOP_ROWS).position(|row| !choices(row).is_empty()))
        .ok_or_else(no_header)?;
    let is_wanted = |field| REQUIRED.contains(&field) || matches!(field, Field::Expiry | Field::Kind);
    let choices = choices(&rows[top]);
    let header = Header::read(&rows[top], &rows[top + 1..], &choices, None, &is_wanted);
    header.check(&REQUIRED)?;
    let rows = Vec::from_iter(rows[top + 1..].iter().filter(|row| row.cells != header.row.cells));
    let reader = Reader::new(&header.columns, &rows, settings)?;
    let (mut chain, mut asset, mut years) = (Chain::default(), None, None);
    for row in rows {
        asset = reader.text(row, Field::Assets).or(asset);
        years = reader.number(row, Field::Expiry)?.or(reader.number(row, Field::Maturity)?).or(years);
        let Some(vol) = reader.number(row, Field::Vols)? else { continue };
        let strike = reader.number(row, Field::Strike)?;
        let sign = reader.number(row, Field::Kind)?.map(|kind| Kind::ALL[kind as usize].sign());
        let blank = match (strike, asset, years) {
            (Some(strike), Some(asset), Some(years)) => {
                chain.add(asset, years, ChainQuote { line: row.line, strike, vol, sign });
                continue;
            }
            (None, ..) => Field::Strike,
            (_, None, _) => Field::Assets,
            (.., None) => Field::Maturity,
        };
        return reader.refuse(row, blank, "is blank", "give one for each quote");
    }
    Ok((chain.checked()?, choices.into_iter().map(|own| own.0).collect()))
}
