//! Which asset each row of a range is, and which assets the basket has afterwards.

use super::columns::Written;
use super::meaning::Unit;
use super::reading::{Change, Reading, counted, listed, no_values, refusal};
use super::target::Basket;
use crate::book::{Fault, Names};
use pricer_core::error::Quoted;
use pricer_core::record::{Field, MAX_ASSETS};

/// How the rows of a range find their assets.
#[derive(Clone, Copy, PartialEq)]
enum Placement {
    /// The rows are all the assets. An asset that keeps its name keeps what the range does not hold.
    Whole,
    /// Each row changes the asset of its name, and a row with another name is passed over.
    ByName,
    /// The rows change the assets from the one that took the paste on, and further rows add assets.
    InOrder,
}

/// The change that the `columns` make, if they are pasted into the asset's `row`.
pub fn place(
    columns: &[Written],
    is_headed: bool,
    row: usize,
    basket: &Basket,
    reading: &mut Reading,
) -> Result<Change, Fault> {
    let column = |field| columns.iter().find(|column| column.meaning.field == field);
    let is_filled = |line: &usize| columns.iter().any(|column| column.texts[*line].is_some());
    let lines = Vec::from_iter((0..columns[0].texts.len()).filter(is_filled));
    let name_on =
        |line: &usize| column(Field::Assets).and_then(|names| names.texts[*line].as_deref()).unwrap_or("");
    let names = Vec::from_iter(lines.iter().map(name_on));
    let places = basket.places(names.iter().copied());
    let (count, known) = (basket.names.len(), places.iter().flatten().count());

    let has = |field| column(field).is_some();
    let is_complete = has(Field::Spots) && has(Field::Weights) && has(Field::Vols);
    let usual =
        match (is_headed || row == 0 && has(Field::Assets) && is_complete && has(Field::Dividends), known) {
            (true, _) if is_complete => Placement::Whole,
            (true, _)
                if has(Field::Assets)
                    && has(Field::Spots)
                    && (known == 0 || known < lines.len() && has(Field::Vols)) =>
            {
                Placement::Whole
            }
            // Names alone are new names, even if some are in use.
            (_, 1..) if columns.len() > 1 => Placement::ByName,
            _ => Placement::InOrder,
        };
    let mut answers = vec![("The whole basket", Placement::Whole), ("Assets in order", Placement::InOrder)];
    answers.extend((known > 0).then_some(("Assets by name", Placement::ByName)));
    let placement = reading.decide("Rows are", &answers, usual);
    if placement != Placement::InOrder {
        check_distinct(&names)?;
    }

    let (sources, targets): (Vec<_>, Vec<_>) = match placement {
        Placement::Whole => {
            let are_nameless = known == 0
                && lines.len() == count
                && (!has(Field::Assets) || basket.names.iter().all(|name| name.trim().is_empty()));
            let sources = if are_nameless { (0..count).map(Some).collect() } else { places };
            tell_whole(&sources, basket, reading);
            (sources, (0..lines.len()).map(Some).collect())
        }
        Placement::ByName => {
            reading.remarks.insert(0, format!("Pasted into {}, by name.", counted(known, "asset")));
            let unknown =
                Vec::from_iter(names.iter().zip(&places).filter(|each| each.1.is_none()).map(|each| *each.0));
            if !unknown.is_empty() {
                reading.hints.push(format!(
                    "The basket has no asset {}, so nothing is pasted for that.",
                    listed(&unknown)
                ));
            }
            ((0..count).map(Some).collect(), places)
        }
        Placement::InOrder => {
            // Headings stand above the first asset, if there is a row for every asset.
            let last = *lines.last().ok_or_else(no_values)?;
            let first = if is_headed && last + 1 >= count { 0 } else { row };
            let end = count.max(first + last + 1);
            let added = if end > count {
                format!(", and added {}", counted(end - count, "asset"))
            } else {
                String::new()
            };
            let start = first + lines[0] + 1;
            reading
                .remarks
                .insert(0, format!("Pasted {} from asset {start} on{added}.", counted(lines.len(), "row")));
            if has(Field::Assets)
                && columns.len() > 1
                && basket.names.iter().skip(first).take(last + 1).any(|name| !name.trim().is_empty())
            {
                reading
                    .hints
                    .push("The rows rename the assets, which keep all that the range does not hold.".into());
            }
            (
                (0..end).map(|place| (place < count).then_some(place)).collect(),
                lines.iter().map(|line| Some(first + line)).collect(),
            )
        }
    };
    if sources.len() > MAX_ASSETS {
        return Err(refusal(
            format!("the basket would have {} assets", sources.len()),
            &format!("the limit is {MAX_ASSETS}"),
        ));
    }

    let mut cells = Vec::new();
    for Written { meaning, texts } in columns {
        if meaning.field == Field::Assets && placement == Placement::ByName {
            continue;
        }
        for (&line, target) in lines.iter().zip(&targets) {
            // In a whole basket, an asset with a blank dividend pays none.
            let none =
                (placement == Placement::Whole && meaning.field == Field::Dividends).then(|| "0".into());
            cells.extend(
                target.zip(texts[line].clone().or(none)).map(|(asset, text)| (asset, meaning.field, text)),
            );
        }
    }
    let has_shares = column(Field::Weights).map(|weights| weights.meaning.unit != Unit::Plain);
    reading.remarks.extend(has_shares.map(|has_shares| {
        format!(
            "The weights are read as {}.",
            if has_shares { "shares of the basket's value" } else { "units held" }
        )
    }));
    Ok(Change::Assets { sources, cells, has_shares })
}

/// Refuses names that cannot tell the rows apart.
fn check_distinct(names: &[&str]) -> Result<(), Fault> {
    let mut seen = Names::default();
    for name in names.iter().filter(|name| !name.is_empty()) {
        if seen.find(name).is_some() {
            let cause = format!("the range has more than one row for {}", Quoted(name));
            return Err(refusal(cause, "give each asset one row, or take the assets in order"));
        }
        seen.place(name);
    }
    Ok(())
}

/// Says that the range is the basket now, and which assets left it.
fn tell_whole(sources: &[Option<usize>], basket: &Basket, reading: &mut Reading) {
    let kept = sources.iter().flatten().count();
    let mut remark = format!("The range is now the basket, of {}.", counted(sources.len(), "asset"));
    if (1..basket.names.len()).contains(&kept) {
        let left = basket.names.iter().enumerate().filter(|(place, _)| !sources.contains(&Some(*place)));
        remark += &format!(" Removed: {}.", listed(&Vec::from_iter(left.map(|(_, name)| &name[..]))));
    }
    reading.remarks.insert(0, remark);
}
