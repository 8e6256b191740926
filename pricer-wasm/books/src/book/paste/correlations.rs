//! Reads a range of correlations: a matrix or pairs with names, a block or half of a matrix, or a chain.

use super::meaning::{Meaning, Unit, largest_fraction};
use super::range::{Range, has_values, is_number};
use super::reading::{Change, Reading, counted, listed, no_values, refusal};
use super::target::Basket;
use super::values::Values;
use crate::book::sheet::cells::{Cell, Row};
use crate::book::sheet::matrix::{find_correlations, read_matrix};
use crate::book::sheet::number::{Decimal, rough};
use crate::book::{Fault, Names};
use pricer_core::error::Quoted;
use pricer_core::record::Field;

/// A row, a column, and the form's text.
type Entry = (usize, usize, String);

/// What `range` changes when it is pasted into a `cell` of the chain or the matrix, or into the one correlation.
pub fn read(
    mut range: Range,
    is_chain: bool,
    cell: Option<[usize; 2]>,
    basket: &Basket,
    reading: &mut Reading,
) -> Result<Change, Fault> {
    // A dash stands for the half of a matrix that is left out.
    for cell in range.rows.iter_mut().flat_map(|row| &mut row.cells) {
        if !cell.text().contains(char::is_alphanumeric) {
            *cell = Cell::BLANK;
        }
    }
    // A chain's links may have labels, as on the page.
    if is_chain && range.width() == 2 && !range.texts(0).any(is_number) {
        range.rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
    }
    if range.width() == 1 {
        range.take_headings(&|_| false, reading);
    }
    range.rows.first().ok_or_else(no_values)?;
    let mut values = Values::new(&range, reading)?;
    if has_names(&range) {
        return by_name(&range, &values, basket, reading).map(Change::Matrix);
    }
    let entries = numbers(&range, &mut values, reading)?;
    let (count, height, width) = (basket.names.len(), range.rows.len(), range.width());
    let is_line = height.min(width) == 1;
    if is_line && (is_chain || cell.is_none()) {
        let first = cell.map_or(0, |[link, _]| link);
        if first + height.max(width) >= count || cell.is_none() && entries.len() + 1 < count {
            let cause = format!(
                "the range has {}, and a chain of {count} assets has {}",
                counted(height.max(width), "value"),
                counted(count.saturating_sub(1), "link")
            );
            return Err(refusal(cause, "paste one value for each link, from the first link on"));
        }
        reading.remarks.insert(0, format!("Pasted {} of the chain.", counted(entries.len(), "link")));
        return Ok(Change::Chain(entries.into_iter().map(|(i, j, text)| (first + i + j, text)).collect()));
    }

    // Half of a matrix that lacks its diagonal starts beside that diagonal.
    let lacks_diagonal = entries.iter().any(|(i, j, text)| i == j && !is_one(text));
    let is_half = lacks_diagonal && height == width && width + 1 == count;
    let [top, left] = match cell.filter(|_| !is_chain) {
        _ if height.max(width) == count && !is_line => [0, 0],
        None | Some([0, 0]) if is_half && entries.iter().all(|(i, j, _)| i >= j) => [1, 0],
        None | Some([0, 0]) if is_half && entries.iter().all(|(i, j, _)| i <= j) => [0, 1],
        Some([row, column]) if row + height <= count && column + width <= count => [row, column],
        _ => {
            let cause = format!(
                "a range of {height} by {width} cells does not fit the matrix of {count} assets here"
            );
            return Err(refusal(
                cause,
                "copy the assets' names with it, or paste it into the cell where it starts",
            ));
        }
    };
    let entries = Vec::from_iter(entries.into_iter().map(|(i, j, text)| (top + i, left + j, text)));
    if let Some((i, _, text)) = entries.iter().find(|(i, j, text)| i == j && !is_one(text)) {
        let cause = format!("the range would make the correlation of asset {} with itself {text}", i + 1);
        return Err(refusal(cause, "paste correlations, not covariances, into the cell where they start"));
    }
    reading.remarks.insert(0, format!("Pasted {}, in the order of the basket's assets.", pairs_in(&entries)));
    Ok(Change::Matrix(
        entries.into_iter().map(|(i, j, text)| (i, j, if i == j { "1".into() } else { text })).collect(),
    ))
}

/// Whether a cell of the diagonal is 1, but for the last digits of a computed matrix.
fn is_one(text: &str) -> bool {
    Decimal::Point.parse(text, 0).is_some_and(|value| (value - 1.0).abs() < 1e-6)
}

/// Whether the range names its assets. Names may be numbers, as Tokyo's are.
fn has_names(range: &Range) -> bool {
    let is_word = |(_, cell): (usize, &Cell)| !is_number(cell.text()) && cell.damage("").is_none();
    let across = || range.rows[0].filled().map(|(_, cell)| cell.text());
    let has_codes = range.rows[0].get(0).is_none()
        && across().eq(range.texts(0))
        && across().all(|text| text.bytes().all(|byte| byte.is_ascii_digit()))
        && across().count() > 1;
    has_codes || range.rows.iter().flat_map(Row::filled).any(is_word)
}

/// The cells of a range with no names, each as a fraction.
fn numbers(range: &Range, values: &mut Values, reading: &mut Reading) -> Result<Vec<Entry>, Fault> {
    let cells =
        || range.rows.iter().enumerate().flat_map(|(i, row)| row.filled().map(move |(j, cell)| (i, j, cell)));
    let unit = unit_of(cells().map(|(.., cell)| cell), reading);
    let mut text =
        |cell: &Cell| values.text(cell.text(), Meaning { field: Field::Correlation, unit }, reading);
    let entries: Vec<Entry> =
        cells().map(|(i, j, cell)| Ok((i, j, text(cell)?))).collect::<Result<_, Fault>>()?;
    if entries.is_empty() { Err(no_values()) } else { Ok(entries) }
}

/// The one unit of the plain numbers among `cells`: percent only if some are too large for fractions.
fn unit_of<'a>(cells: impl Iterator<Item = &'a Cell<'a>>, reading: &mut Reading) -> Unit {
    let sizes = cells.filter_map(|cell| rough(cell, false)).map(f64::abs);
    let (large, small): (Vec<f64>, Vec<f64>) =
        sizes.partition(|&size| Some(size) >= largest_fraction(Field::Correlation));
    // One large number among fractions is a slip, which the form then marks.
    let is_percent = large.len() > small.iter().filter(|&&size| size > 0.0).count();
    let units = [("Fractions", Unit::Fraction), ("Percentages", Unit::Percent)];
    match large.is_empty() {
        true => Unit::Fraction,
        false => {
            reading.decide("Numbers are", &units, if is_percent { Unit::Percent } else { Unit::Fraction })
        }
    }
}

/// The cells that a matrix with names, or a list of pairs, gives the basket's assets.
fn by_name(
    range: &Range,
    values: &Values,
    basket: &Basket,
    reading: &mut Reading,
) -> Result<Vec<Entry>, Fault> {
    let mut rows = Vec::from_iter(range.rows.iter().filter(|row| !row.is_blank()).cloned());
    // Names that stand only before the rows head the columns too.
    if find_correlations(&rows).is_none() && rows.iter().all(has_values) {
        let names = rows.iter().map(|row| row.cells[0].clone());
        rows.insert(
            0,
            Row { line: 0, cells: [Cell::BLANK].into_iter().chain(names).collect(), omits_blanks: false },
        );
    }
    let is_percent = rows
        .iter()
        .flat_map(Row::filled)
        .filter(|(_, cell)| values.number(cell.text()) == Some(100.0) && !cell.text().contains('%'))
        .count()
        > 1;
    let matrix = read_matrix(&rows, Some(values.decimal()), is_percent)?;
    let names = Vec::from_iter(matrix.names().list().iter().map(|name| &name[..]));
    let mut places = basket.places(names.iter().copied());
    let (count, known) = (basket.names.len(), places.iter().flatten().count());
    let answers = [("By name", true), ("In the basket's order", false)];
    // Tickers may stand for the basket's names; but not if a name that both have is in another place.
    let may_be_in_order =
        places.iter().enumerate().all(|(own, place)| place.is_none_or(|place| place == own));
    let usual = if known > 1 { Some(true) } else { may_be_in_order.then_some(false) };
    let is_by_name =
        if names.len() == count { reading.offer("Match assets", &answers, usual) } else { Some(true) };
    if is_by_name == Some(false) {
        places = (0..count).map(Some).collect();
        let first = names
            .iter()
            .zip(&basket.names)
            .find(|(own, name)| !name.is_empty() && !Names::are_one(own, name));
        reading.hints.extend(first.map(|(own, name)| {
            format!(
                "The range's names are not the basket's, so {} is taken for {}, and so on in order.",
                Quoted(own),
                Quoted(name)
            )
        }));
    } else if known < 2 {
        let unknown =
            Vec::from_iter(names.iter().zip(&places).filter(|each| each.1.is_none()).map(|each| *each.0));
        let remedy = if names.len() == count {
            "rename the assets, or match them in the basket's order"
        } else {
            "spell the names as the basket does"
        };
        return Err(refusal(format!("the basket has no asset {}", listed(&unknown)), remedy));
    }

    let mut entries = Vec::new();
    let found = Vec::from_iter(places.iter().enumerate().filter_map(|(own, place)| Some((own, (*place)?))));
    for (at, &(i, row)) in found.iter().enumerate() {
        entries.extend(
            found[..at].iter().filter_map(|&(j, column)| Some((row, column, matrix.get(i, j)?.to_string()))),
        );
    }
    let how = if is_by_name == Some(false) { "in the order of the basket's assets" } else { "by name" };
    reading.remarks.insert(0, format!("Pasted {}, {how}.", pairs_in(&entries)));
    let missing = (0..count).filter(|&asset| !places.contains(&Some(asset)));
    let missing = Vec::from_iter(missing.map(|asset| &basket.names[asset][..]));
    if !missing.is_empty() {
        reading.hints.push(format!(
            "The range does not name {}, whose correlations stay as they were.",
            listed(&missing)
        ));
    }
    if entries.is_empty() { Err(no_values()) } else { Ok(entries) }
}

/// How many pairs of assets the `entries` are about, in words.
fn pairs_in(entries: &[Entry]) -> String {
    let mut pairs =
        Vec::from_iter(entries.iter().filter(|(i, j, _)| i != j).map(|&(i, j, _)| (i.min(j), i.max(j))));
    pairs.sort_unstable();
    pairs.dedup();
    counted(pairs.len(), "correlation")
}
