//! The tables of a book's prices, of a grid of scenarios, and of exposure.

use super::{Report, Table, note_cell};
use crate::book::Book;
use crate::plain::{number, text};
use crate::risk::exposure::{Outcome, Point};
use crate::risk::{Run, Scenario, check_finite};
use pricer_core::error::{Figure, Result};
use pricer_core::pricer::Detail;
use pricer_core::record::Datum;

/// Each position's price and value, and the book's value.
pub fn prices(run: &Run, book: &Book) -> Result<Report> {
    book.rows()?;
    let (mut rows, mut value, mut error_bar) = (Vec::new(), 0.0, 0.0);
    let (pricer, request) = (run.pricer, run.request);
    run.each(book.positions(), &|held| held.value(pricer, request, Detail::Price), &mut |held, found| {
        (value, error_bar) =
            (value + held.weight() * found.price, error_bar + held.weight().abs() * found.error_bar);
        let head = [text(&held.id), number(found.price), number(found.error_bar), text(found.source.name())];
        let amounts = [held.quantity, held.quantity * found.price].map(number);
        let currency = held.currencies.as_ref().map_or(Datum::Null, |own| text(&own.own));
        let tail =
            [currency, number(held.weight() * found.price), note_cell(&run.notes_of(held, &found.notes))];
        rows.push(head.into_iter().chain(amounts).chain(tail).collect());
    })?;
    check_finite(value + error_bar)?;
    let columns =
        ["id", "price", "error_bar", "method", "quantity", "value", "currency", "base_value", "note"];
    Ok(Report {
        tables: vec![Table::total(book.total(value, error_bar)), Table::new("trades", &columns, rows)],
        notes: Vec::new(),
    })
}

/// A row for each point of a `grid`. The share of the way to 1 has a column only if some point has such a shock.
pub fn grid_table(grid: &[Scenario]) -> Table {
    let columns = [
        "spot_shift",
        "vol_shift",
        "days",
        "correlation_shift",
        "value",
        "error_bar",
        "pnl",
        "correlation_to_one",
    ];
    let width = columns.len() - usize::from(grid.iter().all(|point| point.correlation_to_one == 0.0));
    let row = |at: &Scenario| {
        let cells = [
            at.spot_shift,
            at.vol_shift,
            at.days,
            at.correlation_shift,
            at.value,
            at.error_bar,
            at.pnl,
            at.correlation_to_one,
        ];
        cells[..width].iter().copied().map(number).collect()
    };
    Table::new("scenarios", &columns[..width], grid.iter().map(row).collect())
}

/// A row for each date of an `exposure` with these `quantiles`.
pub fn exposure_table(exposure: &Outcome, quantiles: &[f64]) -> Table {
    let levels = quantiles.iter().map(|level| format!("pfe_{}", Figure(100.0 * level)));
    let cva = exposure.profile.first().and_then(|point| point.cva).map(|_| "cva".into());
    let names = ["ee".into(), "discounted_ee".into()].into_iter().chain(levels).chain(cva);
    let columns = Vec::from_iter(
        ["time".into()].into_iter().chain(names.flat_map(|name: String| [name.clone(), name + "_std_error"])),
    );
    let row = |point: &Point| {
        let estimates =
            [&point.expected, &point.discounted].into_iter().chain(&point.potential).chain(&point.cva);
        [point.time]
            .into_iter()
            .chain(estimates.flat_map(|own| [own.value, own.std_error]))
            .map(number)
            .collect()
    };
    Table::new("exposure", &columns, exposure.profile.iter().map(row).collect())
}
