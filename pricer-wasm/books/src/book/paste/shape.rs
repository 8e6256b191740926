//! Tells one asset's curve, smile, surface or cash dividends from a block of several assets' cells.

use super::headings::{is_heading, key_field, sure_field};
use super::range::{Range, has_times_across, has_values, is_time};
use super::reading::Reading;
use super::surface;
use super::target::{Basket, List, Target};
use crate::book::sheet::cells::Row;
use crate::book::sheet::number::rough;
use pricer_core::record::Field;

/// A curve's first time is at most this many years. A volatility in percent is seldom so small.
const LATEST_START: f64 = 5.0;

/// A dividend yield is seldom as large as this, and a volatility seldom smaller.
const LARGEST_YIELD: f64 = 0.08;

/// Beside times, percentages of at least this size are volatilities, such as those of currencies.
const LEAST_PERCENT_VOL: f64 = 3.0;

const SURFACE: &str = "This asset's surface";

/// The part of the form that `range` is meant for, when it is pasted into `target`.
pub fn meant(range: &Range, target: Target, basket: &Basket, reading: &mut Reading) -> Target {
    match target {
        Target::Asset { field, row } => list_in(range, field, row, basket, reading).unwrap_or(target),
        Target::List(List { field: Field::Vols | Field::Smile, asset: Some(asset), .. })
            if surface::is_in(range, asset, basket) =>
        {
            let whole = Target::Surface { asset, cell: None };
            reading.decide("Read as", &[("This list", target), (SURFACE, whole)], whole)
        }
        _ => target,
    }
}

/// The list or the surface that `range` is, if it is one, when it is pasted into the cell of `field` in the asset's `row`.
fn list_in(
    range: &Range,
    field: Field,
    row: usize,
    basket: &Basket,
    reading: &mut Reading,
) -> Option<Target> {
    if range.width() < 2 || range.is_typed_list {
        return None;
    }
    let keys = keys_of(range, basket);
    // One volatility for each of several assets is no curve, even with an expiry beside it.
    let places = basket.places(range.texts(0));
    let known = Vec::from_iter(places.iter().flatten());
    let has_each_once = known.len() > 1 && known.iter().skip(1).all(|&place| place != known[0]);
    let is_one_each = has_each_once && !has_times_across(range);
    let assets = ("Cells of several assets", None);
    let list = |field| Target::List(List { field, asset: Some(row), cell: None });
    match field {
        Field::Dividends => {
            // The dividends are the table's last column, so two columns of numbers do not fit there.
            let is_list = keys == Some(Field::Maturity) || two_columns(range).is_some();
            let answers = [assets, ("This asset's cash dividends", Some(list(Field::CashDividends)))];
            reading.decide("Read as", &answers, is_list.then_some(list(Field::CashDividends)))
        }
        Field::Vols => {
            let whole = Target::Surface { asset: row, cell: None };
            let usual = match keys.or_else(|| keys_by_size(range, basket.names.len().saturating_sub(row))) {
                _ if is_one_each => None,
                _ if surface::is_in(range, row, basket) => Some(whole),
                Some(Field::Strike) => Some(list(Field::Smile)),
                keys => keys.map(|_| list(Field::Vols)),
            };
            let answers = [
                assets,
                ("This asset's curve", Some(list(Field::Vols))),
                ("This asset's smile", Some(list(Field::Smile))),
                (SURFACE, Some(whole)),
            ];
            reading.decide("Read as", &answers, usual)
        }
        Field::Smile if range.texts(1).all(|text| text.contains(':')) => None,
        Field::Smile => Some(list(Field::Smile)),
        _ => None,
    }
}

/// What the range's headings or its dates show that its entries are listed by: times, or strikes.
fn keys_of(range: &Range, basket: &Basket) -> Option<Field> {
    let place = range.find_headings(&|text| key_field(text).is_some() || is_heading(text));
    let headings =
        || place.into_iter().flat_map(|place| range.rows[place].filled()).map(|(_, cell)| cell.text());
    // A table of assets may have a column of dates. An option chain has prices, but no list has weights.
    let has = |field| headings().any(|text| sure_field(text) == Some(field));
    let has_strikes = headings().any(|text| key_field(text) == Some(Field::Strike));
    let has_yields = headings().any(|text| text.to_ascii_lowercase().contains("yield"));
    let is_of_assets = has(Field::Weights) || !has_strikes && (has(Field::Spots) || has_yields);
    let corner = range.texts(0).next().filter(|_| place.is_none_or(|_| range.rows.len() <= 2));
    let named = Vec::from_iter(headings().chain(corner).filter_map(key_field));
    let is_key = |text: &str| is_time(text) && !basket.has(text);
    let first = range.rows.iter().find(|row| has_values(row))?;
    let has_times = first.filled().take(2).any(|(_, cell)| is_key(cell.text()));
    match named.iter().find(|&&field| field == Field::Strike).or(named.first()) {
        _ if is_of_assets => None,
        Some(&field) => Some(field),
        None => has_times.then_some(Field::Maturity),
    }
}

/// The numbers of a range that has just two columns of them, and no headings of assets' columns.
fn two_columns(range: &Range) -> Option<Vec<[f64; 2]>> {
    let pair = |row: &Row| Some([rough(row.get(0)?, false)?, rough(row.get(1)?, false)?]);
    let is_headed = range.rows[0].get(0).is_some_and(|cell| is_heading(cell.text()));
    let pairs = range.rows.iter().filter(|row| has_values(row)).map(pair).collect::<Option<Vec<_>>>()?;
    (range.width() == 2 && !is_headed && !pairs.is_empty()).then_some(pairs)
}

/// What two columns of numbers are listed by, unless they look like volatilities and yields of the next `assets`.
fn keys_by_size(range: &Range, assets: usize) -> Option<Field> {
    let pairs =
        two_columns(range).filter(|pairs| pairs.len() > 1 && pairs.is_sorted_by(|a, b| a[0] < b[0]))?;
    let is_in_percent = |column: usize| pairs.iter().any(|pair| pair[column] >= 1.5);
    let (first, has_signs) = (pairs[0][0], range.texts(0).any(|text| text.contains('%')));
    // Beside volatilities in plain percent, a yield of 0.5 is 0.5%.
    let is_second_percent = is_in_percent(1)
        || first > LATEST_START && !range.texts(1).any(|text| text.contains('%')) && first < 50.0;
    let are_vols =
        pairs.iter().all(|pair| pair[1] >= LARGEST_YIELD * if is_second_percent { 100.0 } else { 1.0 });
    match first <= LATEST_START && !has_signs {
        true => (are_vols
            || pairs.iter().all(|pair| pair[1] >= LEAST_PERCENT_VOL)
            || pairs.len() > assets && is_in_percent(0))
        .then_some(Field::Maturity),
        false => (are_vols && pairs.len() > 2).then_some(Field::Strike),
    }
}
