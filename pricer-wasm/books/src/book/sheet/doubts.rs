//! The notes on an option whose rows may not be meant as they are read.

use super::cells::{Cell, Stored};
use super::column::Column;
use super::date::Date;
use super::group::Group;
use super::layout::may_end_in_total;
use super::list::{entries, timed};
use super::unread::names_a_put;
use pricer_core::error::Quoted;
use pricer_core::record::Field;

impl Group<'_> {
    /// What the option's result should say of its rows.
    pub(super) fn doubts(&self) -> impl Iterator<Item = String> {
        let (columns, last) = (self.reader.columns, self.rows[self.rows.len() - 1].line);
        let first_with =
            |has: fn(&Stored) -> bool| self.cells().find(|(.., cell)| cell.stored().is_some_and(has));
        let found = [
            first_with(|cell| cell.is_hidden).map(|(line, ..)| {
                format!("line {line} has cells that are hidden or filtered out, and they are counted")
            }),
            first_with(|cell| cell.has_unread_unit).map(|(line, column, cell)| {
                let (name, shown) = (column.name(), Quoted(cell.text()));
                format!(
                    "the number format of {name} on line {line} shows {shown}, but only the number is read"
                )
            }),
            self.date_with_time().map(|date| {
                format!(
                    "the time of day in {} is not read, so the times to all dates are whole days",
                    Quoted(date)
                )
            }),
            may_end_in_total(columns, self.rows)
                .then(|| format!("line {last} is counted as an asset, but may be a total of those above it")),
            (columns.get(Field::Kind).is_none() && names_a_put(self.id))
                .then(|| "it is priced as a call, since no column says call or put".into()),
        ];
        found.into_iter().flatten()
    }

    /// The option's cells that are read and not blank, each with its line and its column.
    fn cells(&self) -> impl Iterator<Item = (usize, &Column<'_>, &Cell<'_>)> {
        self.rows.iter().flat_map(|row| {
            let columns = self.reader.columns.iter();
            columns.filter_map(|column| Some((row.line, column, row.get(column.index)?)))
        })
    }

    /// The first of the option's dates that has a time of day; or the valuation date, if the option has dates and
    /// the valuation date has a time of day.
    fn date_with_time(&self) -> Option<&str> {
        let mut dates = Vec::new();
        for (_, column, cell) in self.cells() {
            match column.field {
                Field::Expiry | Field::Maturity | Field::AverageStart => dates.push(cell.text()),
                Field::Average | Field::Exercise | Field::Observations | Field::Monitoring => {
                    dates.extend(entries(cell.text()))
                }
                Field::Rate | Field::Vols | Field::Dividends | Field::CashDividends
                    if timed(cell.text()).is_some() =>
                {
                    dates.extend(entries(cell.text()).into_iter().filter_map(timed).map(|(time, _)| time));
                }
                _ => {}
            }
        }
        dates.retain(|text| Date::parse(text).is_some());
        let as_of = self.reader.settings.as_of.as_deref().filter(|_| !dates.is_empty());
        dates.into_iter().chain(as_of).find(|text| Date::has_time_of_day(text))
    }
}
