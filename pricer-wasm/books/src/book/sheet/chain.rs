//! An option chain: a row for each asset, expiry and strike.

use super::cells::Row;
use super::header::{self, Header};
use super::reader::Reader;
use super::settings::Settings;
use crate::book::{Chain, ChainQuote, Fault};
use pricer_core::contract::Kind;
use pricer_core::error::ErrorKind::InvalidInput;
use pricer_core::record::Field;

const REQUIRED: [Field; 4] = [Field::Assets, Field::Maturity, Field::Strike, Field::Vols];

/// The quotes in `rows`. A row with no volatility is no quote. A blank asset or expiry is that of the row above.
pub fn read_chain(rows: &[Row], settings: &Settings) -> Result<Chain, Fault> {
    let no_header = || {
        InvalidInput.at("file", "no header was found", "give a row of headings: asset, expiry, strike, vol")
    };
    let top = header::find(rows).ok_or_else(no_header)?;
    let is_wanted = |field| REQUIRED.contains(&field) || matches!(field, Field::Expiry | Field::Kind);
    let header = Header::read(&rows[top], &rows[top + 1..], &[], None, &is_wanted);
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
    chain.checked()
}
