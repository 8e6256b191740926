//! A surface as an option chain lists it: a row for each quote, with its expiry, its strike and its volatilities.

use super::quotes::{Quote, Quotes};
use super::units::sides;
use crate::book::Fault;
use crate::book::paste::headings::key_field;
use crate::book::paste::list::keep_own_rows;
use crate::book::paste::range::{Range, has_values, is_number, is_time, is_value};
use crate::book::paste::reading::{NOT_USED, PastedColumn, Reading, listed, refusal};
use crate::book::paste::target::Basket;
use crate::book::sheet::cells::Row;
use crate::book::sheet::number::rough;
use crate::book::sheet::words::{has_any, is_total, plain_kind, words};
use pricer_core::error::Quoted;
use pricer_core::record::Field;

/// What a column may hold. The constants below are places in this list.
const ROLES: [&str; 6] =
    ["Expiry", "Strike", "Volatility", "Bid volatility", "Ask volatility", "Call or put"];
const EXPIRY: usize = 0;
const STRIKE: usize = 1;
const VOL: usize = 2;
const BID: usize = 3;
const ASK: usize = 4;
const KIND: usize = 5;

const VOL_WORDS: &str = "vol vols volatility iv ivol sigma";

/// The column of each of the [`ROLES`].
type Columns = [Option<usize>; 6];

/// The role that a heading names, and how much doubt it leaves: the column with the least doubt gets the role.
fn role_of(heading: &str) -> Option<(usize, u8)> {
    let words = words(heading);
    let doubt = u8::from(!has_any(&words, VOL_WORDS));
    match key_field(heading) {
        Some(Field::Strike) => Some((STRIKE, u8::from(has_any(&words, "moneyness")))),
        Some(_) if has_any(&words, "expiry expiration maturity tenor") => Some((EXPIRY, 0)),
        Some(_) => Some((EXPIRY, 1 + u8::from(has_any(&words, "date time")))),
        None if has_any(&words, "size price px volume") => None,
        None if has_any(&words, "bid") => Some((BID, doubt)),
        None if has_any(&words, "ask offer") => Some((ASK, doubt)),
        None if doubt == 0 || has_any(&words, "mid value") => Some((VOL, doubt)),
        None => has_any(&words, "type kind cp right").then_some((KIND, 0)),
    }
}

fn is_heading(text: &str) -> bool {
    role_of(text).is_some()
}

/// The columns that a row of `headings` names, above the `body`.
fn named(headings: &Row, body: &[Row]) -> Columns {
    let role = |column: usize| role_of(headings.cells[column].text());
    let mut columns: Columns = std::array::from_fn(|wanted| {
        let doubts = (0..headings.cells.len()).filter_map(|column| {
            role(column).filter(|(role, _)| *role == wanted).map(|(_, doubt)| (doubt, column))
        });
        doubts.min().map(|(_, column)| column)
    });
    // In a chain, a plain Bid and Ask are prices. They are volatilities if most of the volatilities lie between them.
    if let [Some(vol), Some(bid), Some(ask)] = [VOL, BID, ASK].map(|role| columns[role]) {
        let numbers = |row: &Row| {
            Some([rough(row.get(bid)?, true)?, rough(row.get(vol)?, true)?, rough(row.get(ask)?, true)?])
        };
        let rows = Vec::from_iter(body.iter().filter_map(numbers));
        if 2 * rows.iter().filter(|numbers| numbers.is_sorted()).count() > rows.len() {
            return columns;
        }
    }
    for side in [BID, ASK] {
        let is_plain = columns[side].and_then(role).is_some_and(|(_, doubt)| doubt > 0);
        if is_plain && columns[VOL].is_some() {
            columns[side] = None;
        }
    }
    columns
}

/// The columns of `rows` that have no headings: an expiry, a strike, and a volatility, a bid and an ask, or all three.
fn by_place(rows: &[Row]) -> Columns {
    let width = rows.first().map_or(0, |row| row.cells.len());
    let has_times =
        |column: usize| rows.iter().any(|row| row.get(column).is_some_and(|cell| is_time(cell.text())));
    let roles: &[usize] = match width {
        4 => &[BID, ASK],
        5 => &[VOL, BID, ASK],
        _ => &[VOL],
    };
    let keys = if has_times(1) { [STRIKE, EXPIRY] } else { [EXPIRY, STRIKE] };
    let mut columns = [None; 6];
    for (column, &role) in keys.iter().chain(roles).enumerate().take(width) {
        columns[role] = Some(column);
    }
    columns
}

/// The column of expiries and the rows below any headings, if `range` has a row for each quote. Without headings,
/// that shows in expiries or strikes that repeat.
fn expiries<'a>(range: &'a Range) -> Option<(usize, &'a [Row<'a>])> {
    if let Some(top) = range.find_headings(&is_heading).filter(|&top| !has_values(&range.rows[top])) {
        let body = &range.rows[top + 1..];
        let [expiry, strike, vol, bid, ..] = named(&range.rows[top], body);
        return strike.and(vol.or(bid)).and(expiry).map(|expiry| (expiry, body));
    }
    let runs = |column: usize| Vec::from_iter(range.texts(column)).chunk_by(|one, next| one == next).count();
    let is_full = |row: &Row| row.is_blank() || row.cells.iter().take(2).all(|cell| is_value(cell.text()));
    let is_listed =
        (3..=5).contains(&range.width()) && range.rows.len() > 5 && range.rows.iter().all(is_full);
    let repeats = || [0, 1].map(runs).into_iter().filter(|runs| 2 * runs <= range.rows.len()).count() == 1;
    (is_listed && repeats()).then_some((by_place(&range.rows)[EXPIRY]?, &range.rows[..]))
}

/// Whether `range` has a row for each quote.
pub fn are_in(range: &Range) -> bool {
    expiries(range).is_some()
}

/// Whether `range` has a row for each quote, at more than one expiry.
pub fn has_several_expiries(range: &Range) -> bool {
    let Some((column, body)) = expiries(range) else { return false };
    let mut texts = body.iter().map(|row| row.cells[column].text()).filter(|text| is_value(text));
    texts.next().is_some_and(|first| texts.any(|text| text != first))
}

/// Sets the headings apart, and leaves out the rows of other assets, of totals, and with no values.
pub fn trim(range: &mut Range, asset: usize, basket: &Basket, reading: &mut Reading) -> Result<(), Fault> {
    range.take_headings(&is_heading, reading);
    range.rows.retain(|row| has_values(row) && !row.filled().any(|(_, cell)| is_total(cell.text())));
    keep_own_rows(range, Some(asset), basket, reading)
}

/// The columns of `range`, after the user's corrections. The `reading` lists them.
fn columns(range: &Range, reading: &mut Reading) -> Columns {
    let mut columns =
        range.headings.as_ref().map_or_else(|| by_place(&range.rows), |row| named(row, &range.rows));
    let used =
        Vec::from_iter((0..range.width()).filter_map(|column| Some((column, range.texts(column).next()?))));
    let key = |column: usize, first: &str| format!("#{} {first}", column + 1);
    for &(column, first) in &used {
        let Some(answer) = reading.answer(&key(column, first)) else { continue };
        for (role, place) in ROLES.iter().zip(&mut columns) {
            *place = if *role == answer { Some(column) } else { place.filter(|&place| place != column) };
        }
    }
    reading.meanings = [NOT_USED].iter().chain(&ROLES).map(|&role| role.into()).collect();
    for &(column, first) in &used {
        let role = columns.iter().position(|&place| place == Some(column));
        reading.columns.push(PastedColumn {
            key: key(column, first),
            heading: range.name(column),
            meaning: role.map_or(NOT_USED, |role| ROLES[role]).into(),
            first: first.into(),
            read_as: String::new(),
        });
    }
    let unused = reading.columns.iter().filter(|column| column.meaning == NOT_USED);
    let unused = Vec::from_iter(unused.map(|column| &column.heading[..]));
    if !unused.is_empty() {
        reading.remarks.push(format!("Not used: {}.", listed(&unused)));
    }
    columns
}

/// The quotes in the rows of `range`. A blank expiry is that of the row above.
pub fn quotes<'a>(range: &'a Range, reading: &mut Reading) -> Result<Quotes<'a>, Fault> {
    let columns = columns(range, reading);
    let quoted = columns[VOL].or(columns[BID]).or(columns[ASK]);
    let (Some(expiries), Some(strikes), Some(quoted)) = (columns[EXPIRY], columns[STRIKE], quoted) else {
        return Err(refusal(
            "the range lacks a column of expiries, of strikes or of volatilities",
            "copy all three, or say what a column holds",
        ));
    };
    if !has_any(&words(range.heading(quoted)), VOL_WORDS) && columns[VOL].is_none() {
        reading
            .hints
            .push(format!("{} is read as volatilities, not as prices.", Quoted(&range.name(quoted))));
    }
    let (mut all, mut expiry) = (Vec::new(), "");
    for row in &range.rows {
        let text = |role: usize| columns[role].map_or("", |column| row.cells[column].text());
        expiry = row.get(expiries).map_or(expiry, |cell| cell.text());
        let has_sides = columns[BID].or(columns[ASK]).is_some() || is_number(text(VOL));
        all.push(Quote {
            line: row.line,
            expiry,
            strike: text(STRIKE),
            sides: if has_sides { [BID, VOL, ASK].map(text) } else { sides(text(VOL)) },
            sign: plain_kind(text(KIND)).ok().map(|kind| kind.sign()),
        });
    }
    let [expiry_heading, strike_heading, vol_heading] =
        [expiries, strikes, quoted].map(|column| range.heading(column));
    Ok(Quotes { all, expiry_heading, strike_heading, vol_heading })
}
