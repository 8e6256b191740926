//! Reads a range into the table of assets: by its headings, or else from the cell into which it is pasted.

use super::columns::Table;
use super::headings::{MAIN, TERMS, asset_column, is_heading, is_term};
use super::meaning::{Meaning, Unit, label, largest_fraction};
use super::placement;
use super::range::{Range, has_values, is_number, is_value};
use super::reading::{Change, Reading, refusal};
use super::target::Basket;
use crate::book::sheet::column::{Column, Columns, Scale};
use crate::book::sheet::heading::letters;
use crate::book::sheet::layout::is_total_of;
use crate::book::sheet::rivals::Evidence;
use crate::book::sheet::words::{has_any, words};
use crate::book::{Fault, Names, shares};
use pricer_core::error::Quoted;
use pricer_core::record::Field;

/// A heading of weights that has one of these words is that of units held.
const UNITS: &str = "unit units shares quantity qty position holding holdings contracts";

/// What `range` changes when it is pasted into the cell of `field` in the asset's `row`.
pub fn read(
    range: Range,
    field: Field,
    row: usize,
    basket: &Basket,
    reading: &mut Reading,
) -> Result<Change, Fault> {
    let known = |text: &str| is_heading(text) && !basket.has(text);
    let in_first_row = range.rows[0].filled().filter(|(_, cell)| known(cell.text())).count();
    let is_headed_down = range.texts(0).filter(|text| known(text)).count() > in_first_row.max(1)
        && range.texts(0).filter(|text| !known(text)).count() < 2;
    // A row of numbers is one for each asset if it does not fit the table, or its further columns are seldom used.
    let has_no_room =
        field == Field::Initial || range.is_typed_list || range.width() > fields_from(field).count();
    let is_row_of_numbers =
        range.rows.len() == 1 && range.rows[0].filled().all(|(_, cell)| is_number(cell.text()));
    let mut range = range
        .upright(is_headed_down || is_row_of_numbers && has_no_room && field != Field::Assets, reading)?;
    range.take_headings(&known, reading);

    let mut table = Table::new(range, reading)?;
    let is_headed = assign_by_headings(&mut table, field, basket, reading);
    if !is_headed {
        assign_by_place(&mut table, field, basket);
        for column in (0..table.range.width()).filter(|&column| is_term(table.range.heading(column))) {
            table.meanings[column] = None;
        }
    }
    let fields = [MAIN, TERMS].concat();
    // The user's meanings decide which rows are totals, and the rows that are left decide the units.
    table.correct(&fields, reading);
    drop_totals(&mut table, basket, reading);
    let is_whole_table = field == Field::Assets && row == 0 && table.range.width() >= MAIN.len();
    settle_units(&mut table, is_headed || is_whole_table, basket, reading);
    let written = table.write(reading)?;
    // Beside columns that are not read, the names were meant to find assets, and not to rename them.
    let is_unread = |column: usize| {
        table.meanings[column].is_none()
            && !table.is_chosen(column, reading)
            && table.range.texts(column).any(is_value)
    };
    if written.iter().all(|column| column.meaning.field == Field::Assets)
        && (0..table.range.width()).any(is_unread)
    {
        return Err(refusal("only the names in the range are understood", "say what its other columns hold"));
    }
    placement::place(&written, is_headed, row, basket, reading)
}

/// Gives each field the column that its heading names. Returns whether any heading is known.
fn assign_by_headings(table: &mut Table, target: Field, basket: &Basket, reading: &mut Reading) -> bool {
    let range = &table.range;
    let rows = Vec::from_iter(&range.rows);
    let mut named =
        Vec::from_iter((0..range.width()).filter_map(|index| asset_column(index, range.heading(index))));
    named.sort_by_key(|column| column.rank);
    let mut names = Names::default();
    for name in &basket.names {
        names.place(name);
    }
    let (evidence, mut found) =
        (Evidence { settled: &Columns::default(), rows: &rows, names: Some(&names) }, Vec::new());
    for field in MAIN.into_iter().chain(TERMS) {
        let has_values = |column: &Column| field == Field::Assets || range.texts(column.index).any(is_value);
        let is_rival =
            |column: &&Column| column.field == field && (column.is_plainly_named() || has_values(column));
        let rivals = Vec::from_iter(named.iter().filter(is_rival));
        if rivals.is_empty() {
            continue;
        }
        let column = evidence.choose(rivals).unwrap_or_else(|[first, other]| {
            let [used, left] = [first, other].map(|column| Quoted(column.heading));
            reading.hints.push(format!("{}: {used} is read, but {left} could be meant.", label(field)));
            first
        });
        match column.scale {
            Scale::Unknown if !range.texts(column.index).all(|text| text.contains(':')) => {
                reading
                    .hints
                    .push(format!("{} is not used, since its unit cannot be read.", Quoted(column.heading)));
            }
            _ => found.push((column.index, field, column.is_percent())),
        }
    }
    let (is_headed, has_initial) = (!named.is_empty(), found.iter().any(|found| found.1 == Field::Initial));
    let has_prices_alone = found.iter().all(|found| matches!(found.1, Field::Assets | Field::Spots));
    for (index, field, is_percent) in found {
        let are_levels =
            field == Field::Spots && target == Field::Initial && has_prices_alone && !has_initial;
        table.assign(index, if are_levels { Field::Initial } else { field }, is_percent);
    }
    if is_headed {
        assign_unknown(table, target, basket);
    }
    is_headed
}

/// Reads the columns whose headings are not known, where their cells or the `target` of the paste show what they hold.
fn assign_unknown(table: &mut Table, target: Field, basket: &Basket) {
    let range = &table.range;
    let is_unknown =
        |&column: &usize| asset_column(0, range.heading(column)).is_none() && !is_term(range.heading(column));
    let (numbers, texts): (Vec<usize>, Vec<usize>) =
        (0..range.width()).filter(is_unknown).partition(|&column| range.texts(column).any(is_value));
    let is_first =
        |column| column == 0 && (table.column_of(Field::Spots).is_some() || range.heading(0).is_empty());
    let has_names = |&column: &usize| {
        basket.has_any(range.texts(column)) || is_first(column) && range.texts(0).next().is_some()
    };
    let names = texts.into_iter().find(has_names).filter(|_| table.column_of(Field::Assets).is_none());
    let has_names_alone = table.meanings.iter().flatten().all(|meaning| meaning.field == Field::Assets);
    if let Some(column) = names {
        table.assign(column, Field::Assets, false);
    }
    if let [column] = numbers[..]
        && has_names_alone
        && target != Field::Assets
    {
        table.assign(column, target, table.range.heading(column).contains('%'));
    }
}

/// The columns of the page's table, from that of `target` on.
fn fields_from(target: Field) -> impl Iterator<Item = Field> {
    if MAIN.contains(&target) { MAIN } else { TERMS }.into_iter().skip_while(move |&field| field != target)
}

/// Gives the columns the fields of the page's table, from that of `target` on. The basket's names may stand before them.
fn assign_by_place(table: &mut Table, target: Field, basket: &Basket) {
    let has_names =
        target != Field::Assets && table.range.width() > 1 && basket.has_any(table.range.texts(0));
    let fields = has_names.then_some(Field::Assets).into_iter().chain(fields_from(target));
    for (column, field) in fields.enumerate().take(table.range.width()) {
        table.assign(column, field, table.range.heading(column).contains('%'));
    }
}

/// Takes out the rows that sum those above them, and a footer below a gap.
fn drop_totals(table: &mut Table, basket: &Basket, reading: &mut Reading) {
    let used =
        |(index, meaning): (usize, &Option<Meaning>)| Column::named(index, "", (*meaning)?.field.heading());
    let columns = Columns(table.meanings.iter().enumerate().filter_map(used).collect());
    let rows = &table.range.rows;
    let weight = |row| table.values.number(columns.text(row, Field::Weights)?);
    let last = rows.iter().rposition(has_values).unwrap_or(rows.len());
    let (mut kept, mut dropped, mut sum, mut is_below_gap) = (Vec::new(), Vec::new(), 0.0, false);
    for (place, row) in rows.iter().enumerate() {
        is_below_gap |= place > last && row.is_blank();
        let name = columns.text(row, Field::Assets);
        let is_sum =
            kept.len() > 1 && weight(row).is_some_and(|own| (own - sum).abs() <= 1e-3 * f64::abs(sum));
        // With no label, a sum is a total only where it makes a whole, or the row has nothing else of an asset.
        let is_whole = shares::whole_of(&[sum]).is_some();
        let is_bare = name.is_none() && columns.text(row, Field::Spots).is_none();
        let has_more = columns.get(Field::Assets).or(columns.get(Field::Spots)).is_some();
        let is_unlabelled = place == last && is_sum && is_bare && (has_more || is_whole);
        let is_labelled = is_total_of(&columns, row, &kept, is_sum && is_whole)
            && !name.is_some_and(|name| basket.has(name));
        if row.is_blank() {
            continue;
        } else if is_below_gap || is_labelled || is_unlabelled {
            dropped.push(row.line);
        } else {
            sum += weight(row).unwrap_or(0.0);
            kept.push(row);
        }
    }
    if !dropped.is_empty()
        && reading.decide("Totals and footers", &[("Left out", true), ("Assets", false)], true)
    {
        for line in dropped.iter().take(10) {
            reading
                .remarks
                .push(format!("Row {line} of the range is taken for a total or a footer, and is not used."));
        }
        table.range.rows.retain(|row| dropped.binary_search(&row.line).is_err());
    }
}

/// Settles the units that depend on more than the column's own numbers.
fn settle_units(table: &mut Table, is_own_table: bool, basket: &Basket, reading: &mut Reading) {
    let found =
        |table: &Table, field| table.column_of(field).filter(|&column| !table.is_chosen(column, reading));
    let (weights, yields) = (found(table, Field::Weights), found(table, Field::Dividends));
    // Plain percentages among the volatilities show that the yields are percentages too.
    let has_plain_percentages = table.column_of(Field::Vols).is_some_and(|column| {
        table.meanings[column].is_some_and(|vols| vols.unit == Unit::Percent)
            && table.largest_plain(column, Field::Vols) >= largest_fraction(Field::Vols)
    });
    if let Some(column) = yields.filter(|_| has_plain_percentages) {
        table.assign(column, Field::Dividends, true);
    }
    let Some(column) = weights else { return };
    let unit = weight_unit(table, column, is_own_table, basket);
    table.meanings[column] = Some(Meaning { field: Field::Weights, unit });
    if basket.is_extreme && unit != Unit::Plain {
        let name = Quoted(&table.name(column)).to_string();
        reading
            .hints
            .push(format!("{name} holds shares of a basket, which a best-of or a worst-of does not have."));
        table.meanings[column] = None;
    }
}

/// Whether a column of weights holds units, or shares of the basket's value in percent or as fractions.
/// A range that `is_own_table` says that by its heading or its sum; any other keeps the unit on the page.
fn weight_unit(table: &Table, column: usize, is_own_table: bool, basket: &Basket) -> Unit {
    let (range, heading) = (&table.range, table.range.heading(column));
    let numbers = Vec::from_iter(range.texts(column).filter_map(|text| table.values.number(text)));
    let named = asset_column(column, heading);
    let says_shares =
        heading.contains('%') || named.is_some_and(|named| named.is_of_value || named.is_percent());
    // Beside a strike, the rows are those of a book, whose weights are units.
    let is_book = (0..range.width()).any(|column| letters(range.heading(column)) == "strike");
    let as_shares = if shares::whole_of(&numbers) == Some(1.0) { Unit::Fraction } else { Unit::Percent };
    let is_as_on_page = basket.has_shares
        && (!is_own_table || numbers.len() < basket.names.len() && table.column_of(Field::Spots).is_none());
    match shares::whole_of(&numbers) {
        _ if range.texts(column).any(|text| text.contains('%')) => Unit::Percent,
        _ if says_shares => as_shares,
        _ if has_any(&words(heading), UNITS) || is_book => Unit::Plain,
        // A few small percentages may add up to 1 by chance.
        _ if is_as_on_page
            && numbers.len() < basket.names.len()
            && numbers.iter().any(|&share| share >= 1.0) =>
        {
            Unit::Percent
        }
        _ if is_as_on_page => as_shares,
        // Weights of 1 and -1 are the units of a spread.
        Some(1.0) if numbers.iter().all(|weight| weight.fract() == 0.0) => Unit::Plain,
        Some(_) if is_own_table => as_shares,
        _ => Unit::Plain,
    }
}
