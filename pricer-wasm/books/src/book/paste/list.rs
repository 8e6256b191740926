//! Reads a range into one list: a curve, a smile, cash dividends, a schedule, or past fixings.

use super::columns::{Table, Written};
use super::headings::{is_heading, key_field, sure_field};
use super::meaning::{Meaning, Unit};
use super::range::{Range, has_times_across, has_values, is_number, is_time, is_value};
use super::reading::{Change, Reading, counted, refusal};
use super::target::{Basket, List};
use super::values::Values;
use crate::book::sheet::column::{Column, Scale};
use crate::book::sheet::tenor;
use crate::book::sheet::words::{has_any, is_total, words};
use crate::book::{Fault, Names};
use pricer_core::error::Quoted;
use pricer_core::record::Field;

/// Words that head the values of a list of `field`.
fn value_words(field: Field) -> &'static str {
    match field {
        Field::Vols => "vol vols volatility iv",
        Field::Rate => "zero rate rates yield",
        Field::Dividends => "yield yields yld dividend dividends div",
        Field::CashDividends => "amount cash dividend dividends div",
        Field::PastFixings => "fixing fixings level close price",
        _ => "",
    }
}

/// The fields of a list's columns, and what a remark calls the list.
fn layout(field: Field) -> (&'static [Field], &'static str) {
    match field {
        Field::Rate => (&[Field::Maturity, Field::Rate], "the curve of rates"),
        Field::Vols => (&[Field::Maturity, Field::Vols], "this asset's curve of volatilities"),
        Field::Smile => (&[Field::Strike, Field::Vols], "this asset's smile"),
        Field::CashDividends => (&[Field::Maturity, Field::CashDividends], "this asset's cash dividends"),
        Field::Dividends => (&[Field::Maturity, Field::Dividends], "this asset's curve of yields"),
        Field::PastFixings => (&[Field::PastFixings], "the past fixings"),
        Field::Exercise => (&[Field::Maturity], "the exercise dates"),
        _ => (&[Field::Maturity], "the fixings"),
    }
}

/// What `range` changes when it is pasted into `list`.
pub fn read(range: Range, list: List, basket: &Basket, reading: &mut Reading) -> Result<Change, Fault> {
    let (fields, name) = layout(list.field);
    let [row, column] = list.cell.unwrap_or_default();
    let lines = range.rows.iter().filter(|row| !row.is_blank()).count();
    let values = range.rows.iter().map(|row| row.filled().filter(|(_, cell)| is_value(cell.text())).count());
    let has_headings = !has_values(&range.rows[0]) && range.rows[0].filled().count() > 1;
    let is_across = has_times_across(&range)
        || lines <= 2 && !has_headings && values.max() > Some(fields.len().max(lines));
    let mut range = range.upright(is_across, reading)?;
    let heads_values = |text: &str| has_any(&words(text), value_words(fields[fields.len() - 1]));
    range.take_headings(&|text| key_field(text).is_some() || heads_values(text) || is_heading(text), reading);
    let count = range.rows.len();
    range.rows.retain(|row| !row.filled().next().is_some_and(|(_, cell)| is_total(cell.text())));
    reading.remarks.extend((range.rows.len() < count).then(|| "The row of totals is not used.".into()));
    keep_own_rows(&mut range, list.asset, basket, reading)?;

    let mut table = Table::new(range, reading)?;
    assign(&mut table, fields, column, list.asset.and_then(|asset| basket.names.get(asset)), reading);
    if let Some(column) = table.column_of(Field::Strike) {
        let (texts, spot) = (Vec::from_iter(table.range.texts(column)), basket.spot(list.asset.unwrap_or(0)));
        let unit =
            strike_unit(&texts, table.range.heading(column), spot, basket.has_percent_strikes, &table.values);
        table.meanings[column] = Some(Meaning { field: Field::Strike, unit });
    }
    table.correct(fields, reading);
    let mut written = table.write(reading)?;
    let place =
        |column: &Written| fields.iter().position(|&field| field == column.meaning.field).unwrap_or(0);
    written.sort_by_key(place);
    if written.len() < fields.len() && list.cell.is_none() {
        return Err(refusal(
            format!("the range gives only one of the two columns of {name}"),
            "copy both, or say what a column holds",
        ));
    }

    let is_filled = |line: &usize| written.iter().any(|column| column.texts[*line].is_some());
    let mut lines = Vec::from_iter((0..written[0].texts.len()).filter(is_filled));
    let has_gaps = lines.last().is_some_and(|last| last + 1 > lines.len());
    let answers = [("The whole list", true), ("Rows from here on", false)];
    let is_whole = list.cell.is_none()
        || written.len() == fields.len() && reading.decide("Rows are", &answers, row == 0 && !has_gaps);
    if is_whole {
        choose_entries(&mut lines, &written, &basket.as_of, reading);
    }
    if lines.is_empty() {
        return Err(refusal(
            "every row of the range is left out",
            "give values, with dates after the valuation date",
        ));
    }
    let mut cells = Vec::new();
    for (entry, &line) in lines.iter().enumerate() {
        let row = if is_whole { entry } else { row + line };
        cells.extend(
            written.iter().filter_map(|column| Some((row, place(column), column.texts[line].clone()?))),
        );
    }
    let rows = counted(lines.len(), "row");
    let remark =
        if is_whole { format!("Pasted {rows} as {name}.") } else { format!("Pasted {rows} into {name}.") };
    reading.remarks.insert(0, remark);
    let has_percent_strikes =
        (written[0].meaning.field == Field::Strike).then(|| written[0].meaning.unit != Unit::Plain);
    if has_percent_strikes == Some(true) {
        reading.remarks.push("The strikes are read as shares of the spot.".into());
    }
    Ok(Change::List { field: list.field, is_whole, cells, has_percent_strikes })
}

/// Of a range that lists the entries of several assets, keeps those of the `asset` at this place.
pub fn keep_own_rows(
    range: &mut Range,
    asset: Option<usize>,
    basket: &Basket,
    reading: &mut Reading,
) -> Result<(), Fault> {
    // A column whose names are all different, and none the basket's, names contracts and not assets.
    let has_names = |&column: &usize| {
        let repeats = || range.texts(column).zip(range.texts(column).skip(1)).any(|(one, next)| one == next);
        basket.has_any(range.texts(column))
            || sure_field(range.heading(column)) == Some(Field::Assets) && repeats()
    };
    let (Some(asset), Some(column)) = (asset, (0..range.width()).find(has_names)) else { return Ok(()) };
    let first = range.texts(column).next().unwrap_or_default();
    if range.texts(column).all(|name| name == first) {
        return Ok(());
    }
    // A blank name is that of the row above.
    let mut above = None;
    let names = range.rows.iter().map(|row| row.cells[column].text());
    let owners = names.clone().zip(basket.places(names)).map(|(name, place)| {
        above = if name.is_empty() { above } else { place };
        above == Some(asset)
    });
    let mut is_own = Vec::from_iter(owners).into_iter();
    range.rows.retain(|_| is_own.next() == Some(true));
    let name = Quoted(basket.names.get(asset).map_or("", |name| name));
    if range.rows.is_empty() {
        return Err(refusal(
            format!("the range lists several assets, and none is {name}"),
            "copy this asset's rows alone",
        ));
    }
    reading.remarks.push(format!("Only the rows of {name} are used."));
    Ok(())
}

/// Finds the column of each of the list's `fields`. One column alone goes into the `target` column of the table.
/// Values may stand under the name of the list's `owner`.
fn assign(table: &mut Table, fields: &[Field], target: usize, owner: Option<&String>, reading: &mut Reading) {
    let range = &table.range;
    let mut open = Vec::from_iter((0..range.width()).filter(|&column| range.texts(column).any(is_value)));
    let has_times = |column: usize| range.texts(column).any(|text| is_time(text) && !is_number(text));
    let key_of =
        |column: usize| key_field(range.heading(column)).or(has_times(column).then_some(Field::Maturity));
    // The lower the rank, the more likely that the column holds the list's values.
    let rank = |column: usize| {
        let (heading, own) = (words(range.heading(column)), value_words(fields[fields.len() - 1]));
        let is_owners =
            owner.is_some_and(|name| !name.is_empty() && Names::are_one(name, range.heading(column)));
        let (is_own, is_mid) = (has_any(&heading, own), has_any(&heading, "mid value"));
        [is_owners, is_own && is_mid, is_own, is_mid].into_iter().position(|holds| holds)
    };
    let counts_rows = |column: usize| range.texts(column).zip(1..).all(|(text, row)| text == row.to_string());
    if open.len() > fields.len() && key_of(open[0]).is_none() && counts_rows(open[0]) {
        open.remove(0);
    }
    let is_value_alone =
        matches!(open[..], [only] if key_of(only).is_none() && (target > 0 || rank(only).is_some()));
    let mut found = Vec::new();
    for &field in fields {
        let is_key = matches!(field, Field::Maturity | Field::Strike);
        let mut fitting = Vec::from_iter(open.iter().copied().filter(|&column| match key_of(column) {
            Some(key) => key == field,
            None => !(is_key && is_value_alone && fields.len() > 1),
        }));
        // A dividend counts from its ex-date, not from its record date or its payment.
        let doubt = |column: usize| match is_key {
            true if has_any(&words(range.heading(column)), "ex exdate") => 0,
            true => {
                1 + usize::from(key_of(column).is_none())
                    + usize::from(key_of(column).is_none() && rank(column).is_some())
            }
            false => rank(column).unwrap_or(usize::MAX),
        };
        fitting.sort_by_key(|&column| doubt(column));
        let Some(&column) = fitting.first() else { continue };
        let is_open = !is_key || key_of(column).is_some();
        if let Some(&other) = fitting.get(1).filter(|&&other| is_open && doubt(other) == doubt(column)) {
            let [used, left] = [column, other].map(|column| Quoted(&table.name(column)).to_string());
            reading.hints.push(format!("{used} is read, but {left} could be meant."));
        }
        open.retain(|&other| other != column);
        found.push((column, field));
    }
    for (column, field) in found {
        let heading = table.range.heading(column);
        let scale = Column::named(column, heading, heading).map_or(Scale::Plain, |named| named.scale);
        let per_year =
            words(heading).iter().filter(|word| word.len() > 1).find_map(|word| tenor::per_year(word));
        let is_percent = heading.contains('%') || scale == Scale::Percent;
        let is_misread = match field {
            Field::CashDividends => is_percent || has_any(&words(heading), "yield yld"),
            _ => has_any(&words(heading), "bp bps"),
        };
        if is_misread {
            reading
                .hints
                .push(format!("{} is not used, since its unit is not that of the list.", Quoted(heading)));
        } else if field == Field::Maturity {
            table.meanings[column] =
                Some(Meaning { field, unit: Unit::of_times(per_year.map_or(scale, Scale::PerYear)) });
        } else {
            table.assign(column, field, is_percent);
        }
    }
}

/// Whether strikes are prices, or shares of the `spot`: as their signs say, or else so that they lie around it.
/// Where nothing shows the unit, it stays as it is on the page: percent if `was_percent`.
pub fn strike_unit(texts: &[&str], heading: &str, spot: f64, was_percent: bool, values: &Values) -> Unit {
    let strikes = || texts.iter().filter_map(|text| values.number(text));
    let surround = |level: f64| {
        strikes().any(|strike| strike <= 1.05 * level) && strikes().any(|strike| strike >= 0.95 * level)
    };
    let heading = words(heading);
    let on_page = if was_percent { Unit::Percent } else { Unit::Plain };
    match surround(spot) {
        _ if texts.iter().any(|text| text.contains('%')) => Unit::Percent,
        _ if has_any(&heading, "pct percent moneyness") => {
            if surround(1.0) {
                Unit::Fraction
            } else {
                Unit::Percent
            }
        }
        true if surround(100.0) && heading.is_empty() => on_page,
        true => Unit::Plain,
        false if surround(100.0) => Unit::Percent,
        false if surround(1.0) => Unit::Fraction,
        false if heading.is_empty() => on_page,
        false => Unit::Plain,
    }
}

/// Puts the `lines` of a whole list in order, without those that lack a value and the dividends that have gone ex.
fn choose_entries(lines: &mut Vec<usize>, columns: &[Written], as_of: &str, reading: &mut Reading) {
    let (keys, values) = (&columns[0], &columns[columns.len() - 1]);
    let key = |line: usize| Values::years(keys.texts[line].as_deref()?, as_of);
    let mut drop_lines = |is_dropped: &dyn Fn(usize) -> bool, reason: &str| {
        let before = lines.len();
        lines.retain(|&line| !is_dropped(line));
        if lines.len() < before {
            reading.remarks.push(format!("Left out: {} {reason}.", counted(before - lines.len(), "row")));
        }
    };
    drop_lines(&|line| values.texts[line].is_none(), "with no value");
    if values.meaning.field == Field::CashDividends {
        let is_date = |line: usize| keys.texts[line].as_deref().is_some_and(is_time);
        let has_gone_ex = |line| is_date(line) && key(line).is_some_and(|years| years <= 0.0);
        drop_lines(&has_gone_ex, &format!("with an ex-date on or before the valuation date, {as_of}"));
    }
    if keys.meaning.field != Field::PastFixings && lines.iter().all(|&line| key(line).is_some()) {
        lines.sort_by(|&one, &other| key(one).unwrap_or(0.0).total_cmp(&key(other).unwrap_or(0.0)));
    }
}
