//! Makes a trade for a named market of its rows. The trade keeps its dates as dates, so that it serves on any day.
//!
//! The terms are read as those of a new option on the trade's first day, at stand-in spots. The times then go back to dates.

use super::cells::Row;
use super::date::Date;
use super::group::Group;
use super::heading::{among, letters};
use super::list::entries;
use super::reader::{Basis, Reader};

use super::term_sheet::{self, Term, period};
use crate::book::{Entry, Fault};
use crate::calendar::{Day, years_after};
use crate::plain::{self, Fields, items, text};
use pricer_core::contract::Kind;
use pricer_core::error::{ErrorKind::InvalidInput, Quoted};
use pricer_core::record::{Datum, Field, PerAsset, Record};

/// The headings of the day whose closes are a trade's initial levels.
const START: &str =
    "start startdate strikedate initialfixingdate initialvaluationdate initialobservationdate";

/// The place of the column of start dates in a `header`, given the user's `choices` of meanings.
pub fn start_column(header: &Row, choices: &[(String, String)]) -> Option<usize> {
    let chosen =
        |at: usize| choices.iter().rfind(|own| super::table::column_called(header, &own.0) == Some(at));
    let is_start = |&at: &usize| {
        among(START, &letters(chosen(at).map_or(header.cells[at].text(), |own| &own.1))).is_some()
    };
    (0..header.cells.len()).find(is_start)
}

impl Group<'_> {
    /// The trade that the rows make. `read` makes an option of rows, and `start` is the column of start dates.
    pub(super) fn trade(
        &self,
        start: Option<usize>,
        read: &dyn Fn(&Group) -> Result<Entry, Fault>,
    ) -> Result<Entry, Fault> {
        let (reader, start) = (self.reader, self.start(start)?);
        let mut ends = self
            .rows
            .iter()
            .flat_map(|row| [Field::Expiry, Field::Maturity].map(|end| reader.text(row, end)))
            .flatten();
        let has_dates = start.is_some() || ends.any(|end| Date::parse(end).is_some());
        // A note with no start has no closes to tell its past, so its rows say what it has done until today.
        let earliest =
            || self.dates().chain(reader.today()).min().filter(|_| term_sheet::kind(self) != Ok(Kind::Note));
        let origin = start.or_else(earliest).or(reader.today()).filter(|_| has_dates);
        let own: Reader = reader.for_trade(Basis { has_start: start.is_some(), has_dates }, origin);
        let group = Group { reader: &own, ..*self };
        let mut entry = read(&group)?;
        let record = &mut entry.record;
        record.spots = None;
        record.initial.take_if(|_| self.rows.iter().all(|row| reader.text(row, Field::Initial).is_none()));
        record
            .dividends
            .take_if(|own| matches!(own, PerAsset::Each(yields) if yields.iter().all(|&own| own == 0.0)));
        let mut fields = plain::record(record);
        if let Some(origin) = origin {
            in_dates(&mut fields, origin);
            group.restore_frequencies(record, &mut fields);
        }
        fields.extend(start.map(|day| ("start".into(), text(day))));
        Ok(Entry { dated: Some(fields), ..entry })
    }

    /// Gives the `record` of a trade the spots and the initial levels at which its terms are read.
    pub(super) fn stand_in(&self, record: &mut Record) -> Result<(), Fault> {
        let Some(basis) = self.reader.basis else { return Ok(()) };
        let ones = vec![1.0; self.rows.len()];
        if basis.has_start {
            record.initial.get_or_insert(ones.clone());
        }
        // Spots that differ from the initial levels mark a note that has begun.
        let factor = if basis.has_start { 1.0 } else { 2.0 };
        record.spots = Some(
            record.initial.as_ref().map_or(ones, |initial| initial.iter().map(|own| factor * own).collect()),
        );
        let has_shares = self.reader.columns.get(Field::Weights).is_some_and(|column| column.is_of_value);
        if has_shares && record.weights.is_some() && record.initial.is_none() && record.kind != Kind::Note {
            let remedy = "give units held, or give the trade a start, whose closes fix the shares";
            return self.reader.refuse(
                self.rows[0],
                Field::Weights,
                "holds shares of value, which change with each day's spots",
                remedy,
            );
        }
        Ok(())
    }

    /// The start date in a `column`, on which the rows that give it must agree.
    fn start(&self, column: Option<usize>) -> Result<Option<Day>, Fault> {
        let mut first = None;
        for (row, cell) in self.rows.iter().filter_map(|row| Some((row, row.get(column?)?))) {
            let fault = |error| Fault::in_cell(row.line, "start", error);
            let day = self.reader.day("start", cell.text()).map_err(fault)?;
            if let Some(other) = first.replace(day).filter(|&other| other != day) {
                let cause = format!("start is {}, but {other} on an earlier line", Quoted(cell.text()));
                return Err(fault(InvalidInput.at("start", cause, "a trade has one")));
            }
        }
        Ok(first)
    }

    /// Every date in the cells of the trade's times.
    fn dates(&self) -> impl Iterator<Item = Day> {
        use Field::{Average, AverageStart, Exercise, Expiry, Maturity, Monitoring};
        let columns = self.reader.columns.iter().filter(|own| {
            matches!(own.field, Average | AverageStart | Exercise | Expiry | Maturity | Monitoring)
        });
        let cells = columns.flat_map(|column| self.rows.iter().filter_map(|row| row.get(column.index)));
        cells.flat_map(|cell| entries(cell.text())).filter_map(|entry| self.reader.day("date", entry).ok())
    }

    /// Puts back each schedule that a cell gave by its frequency, so that the market's calendar rolls its dates.
    fn restore_frequencies(&self, record: &Record, fields: &mut Fields) {
        let cells = |terms: &'static [Term]| {
            let columns =
                self.reader.columns.iter().filter(|own| own.term.is_some_and(|term| terms.contains(&term)));
            columns.flat_map(|column| self.rows.iter().filter_map(|row| Some(row.get(column.index)?.text())))
        };
        let frequency = |terms| {
            let is_listed =
                cells(terms).any(|cell| entries(cell).into_iter().any(|entry| Date::parse(entry).is_some()));
            cells(terms).find(|cell| period(cell).is_some()).filter(|_| !is_listed).map(text)
        };
        let replace = |fields: &mut Fields, key, every: Option<Datum>| {
            plain::get(fields, key)
                .filter(|own| matches!(own, Datum::Object(_)))
                .into_iter()
                .zip(every)
                .for_each(|(own, every)| *own = every);
        };
        replace(
            fields,
            "observations",
            frequency(&[Term::Observations, Term::Frequency]).filter(|_| record.kind == Kind::Note),
        );
        if let Some(Datum::Object(barrier)) = plain::get(fields, "barrier") {
            replace(barrier, "monitoring", frequency(&[Term::Monitoring]));
        }
        let of_field = |field| self.rows.iter().find_map(|row| self.reader.frequency(row, field)).map(text);
        replace(fields, "exercise", of_field(Field::Exercise));
        if let (Some(Datum::Object(average)), Some(every)) =
            (plain::get(fields, "average"), of_field(Field::Average))
        {
            plain::take(average, "times");
            average.push(("every".into(), every));
        }
    }
}

/// Turns every time among a record's `fields` into the date that is so many years after `origin`.
fn in_dates(fields: &mut Fields, origin: Day) {
    let date = |time: Datum| match time {
        Datum::Number(years) => text(years_after(origin, years)),
        other => other,
    };
    for (key, value) in fields {
        match (&key[..], value) {
            ("maturity" | "start", time) => *time = date(time.clone()),
            ("times", times) => {
                *times = Datum::Items(items(times.clone()).into_iter().flatten().map(date).collect())
            }
            ("average" | "exercise" | "observations" | "barrier" | "monitoring", Datum::Object(inner)) => {
                in_dates(inner, origin)
            }
            _ => {}
        }
    }
}
