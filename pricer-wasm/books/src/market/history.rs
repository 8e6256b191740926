//! Closing prices by asset and date, and the files in which people keep them.

use super::Closes;
use crate::book::sheet::Settings;
use crate::book::sheet::cells::{Cell, Row};
use crate::book::sheet::number::rough;
use crate::book::sheet::table::{Table, Vocabulary, is_date, look_up};
use crate::book::{Fault, Names, Source};
use crate::calendar::Day;
use chrono::Datelike;
use pricer_core::error::{ErrorKind::InvalidInput, Figure, Quoted, Result, Setting};
use pricer_core::phrase;
use pricer_core::record::Datum;

const HEADINGS: Vocabulary = &[
    ("date", "date day dates tradedate pricedate datetime timestamp time observationdate datum"),
    ("asset", "asset ticker symbol underlying stock name"),
    ("close", "close closelast closeprice closingprice pxlast last price settle value"),
    ("adjusted close", "adjclose adjustedclose adjusted adjcloseprice"),
    ("other", "open high low volume vol change dividends stocksplits capitalgains vwap turnover"),
];

/// A price that falls or rises in one step by about one of these factors has more likely been split.
const SPLITS: [f64; 15] = [1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 15.0, 20.0, 25.0, 30.0, 50.0, 100.0];

/// A jump is like a split if it is within this share of the split's factor. A move of one half is common enough without a split
/// that it must be three times as near.
const NEAR_SPLIT: f64 = 0.09;

/// A year that is written with two digits is of the last century from this one on.
const FIRST_TWO_DIGIT_YEAR: i32 = 2069;

/// Closing prices.
#[derive(Clone, Debug, Default)]
pub struct History {
    names: Names,
    /// The closes of each of the `names`.
    closes: Vec<Closes>,
    /// The closes that allow for splits and dividends, if the file gives them beside the plain ones.
    adjusted: Option<Box<History>>,
    /// The keys of the user's choices of columns that the file has.
    pub used_columns: Vec<String>,
}

impl History {
    /// The assets' names, in the file's order.
    pub fn names(&self) -> &[String] {
        self.names.list()
    }

    /// The closes of the asset with this `name`.
    pub fn closes(&self, name: &str) -> Option<&Closes> {
        self.names.find(name).map(|place| &self.closes[place])
    }

    /// The prices whose changes are the returns of the asset with this `name`.
    pub fn for_returns(&self, name: &str) -> Option<&Closes> {
        self.adjusted.as_ref().and_then(|adjusted| adjusted.closes(name)).or(self.closes(name))
    }

    pub(super) fn closes_mut(&mut self, name: &str) -> &mut Closes {
        let place = self.names.place(name);
        self.closes.resize(self.names.list().len(), Closes::new());
        &mut self.closes[place]
    }

    /// Records a close, unless another is known for that day.
    pub(super) fn add(&mut self, name: &str, day: Day, close: f64) -> Result<()> {
        let Some(other) = self.closes_mut(name).insert(day, close).filter(|&other| other != close) else {
            return Ok(());
        };
        let cause =
            format!("{} closes at both {} and {} on {day}", Quoted(name), Figure(other), Figure(close));
        Err(InvalidInput.at("closes", cause, "give one close for each day"))
    }

    /// The note on the step of an asset's price from one close to the next, on a `day`, if it looks like a split.
    pub fn split_note(name: &str, day: Day, [before, after]: [f64; 2]) -> Option<String> {
        let factor = (before / after).max(after / before);
        let is_near = |split: &f64| {
            (factor / split - 1.0).abs() < if *split < 2.0 { NEAR_SPLIT / 3.0 } else { NEAR_SPLIT }
        };
        let split = SPLITS
            .into_iter()
            .filter(is_near)
            .min_by(|a, b| (factor / a).ln().abs().total_cmp(&(factor / b).ln().abs()))?;
        let kind = if after < before { "split" } else { "reverse split" };
        Some(format!(
            "{} goes from {} to {} on {day}, which looks like a {kind} of {split} to 1",
            Quoted(name),
            Figure(before),
            Figure(after)
        ))
    }

    /// The closes up to and including `last`, as a market holds them.
    pub(super) fn plain(&self, last: Day) -> Datum {
        let of_asset = |closes: &Closes| {
            Datum::Object(
                closes.range(..=last).map(|(day, &own)| (day.to_string(), Datum::Number(own))).collect(),
            )
        };
        Datum::Object(self.names().iter().cloned().zip(self.closes.iter().map(of_asset)).collect())
    }

    /// The history in a file: a column of dates, and a column for each asset or a row for each close. A file of one asset's
    /// prices that has no name in it is that of `asset`.
    pub fn read(source: &Source, settings: &Settings, asset: Option<&str>) -> Result<Self> {
        let no_dates = || {
            let remedy = "give a column \"date\", and a column of prices for each asset";
            source.error(InvalidInput.at(Setting::History, "no table of dates and prices was found", remedy))
        };
        let sheets = source
            .file
            .sheets(&|rows| table(rows, settings).map(|_| 0))
            .map_err(|fault| source.error(fault))?;
        let found = sheets.iter().find_map(|rows| table(rows, settings)).ok_or_else(no_dates)?;
        Self::of_table(found, settings, asset).map_err(|fault| source.error(fault))
    }

    /// The history in a `table` that [`table`] has found.
    pub(super) fn of_table(
        mut table: Table,
        settings: &Settings,
        asset: Option<&str>,
    ) -> Result<Self, Fault> {
        let dates = date_column(&table).unwrap_or(0);
        let (named, series) = (table.column("asset"), series(&table, dates, asset)?);
        table.settle(&Vec::from_iter(series.iter().map(|own| own.column)), &[dates], settings)?;
        let (mut history, mut adjusted) = (Self::default(), Self::default());
        let has_prices = |own: &&Series| {
            table.rows.iter().any(|row| table.number(row, own.column).is_ok_and(|close| close > Some(0.0)))
        };
        // An asset that starts late keeps the place of its column.
        for own in series.iter().filter(|_| named.is_none()).filter(has_prices) {
            (if own.is_adjusted { &mut adjusted } else { &mut history }).closes_mut(own.name);
        }
        for row in &table.rows {
            let Some(day) = table.day(row, dates)? else {
                return table.refuse(row, dates, "a date for each row");
            };
            let day = if day.year() >= FIRST_TWO_DIGIT_YEAR {
                day.with_year(day.year() - 100).unwrap_or(day)
            } else {
                day
            };
            for &Series { column, name, is_adjusted } in &series {
                // Vendors write 0 for a day with no price.
                let Some(close) = table.number(row, column)?.filter(|&close| close != 0.0) else { continue };
                if !(0.0..=1e100).contains(&close)
                    || table.text(row, column).is_some_and(|text| text.contains('%'))
                {
                    return table.refuse(row, column, "a price above zero, and not a return");
                }
                let name = named.map_or(Ok(name), |named| table.name(row, named))?;
                let kept = if is_adjusted { &mut adjusted } else { &mut history };
                kept.add(name, day, close).map_err(|error| table.fault(row, column, error))?;
            }
        }
        let used_columns = table.used_choices(settings);
        match (history.closes.is_empty(), adjusted.closes.is_empty()) {
            (true, true) => Err(InvalidInput
                .at(Setting::History, "there are no prices below the header", "add a row for each day")
                .into()),
            (true, false) => Ok(Self { used_columns, ..adjusted }),
            (false, _) => Ok(Self { used_columns, adjusted: Some(Box::new(adjusted)), ..history }),
        }
    }
}

/// The column of dates: by its heading, or else the first that holds dates under no heading, as pandas and R write it.
fn date_column(table: &Table) -> Option<usize> {
    let holds_dates = |&at: &usize| {
        table.rows.iter().take(4).any(|row| row.get(at).is_some_and(|cell| is_date(cell.text())))
    };
    let is_unnamed = |&at: &usize| look_up(HEADINGS, table.names[at]).is_none_or(|own| own.0 == "close");
    table.column("date").or_else(|| (0..table.names.len().min(2)).filter(is_unnamed).find(holds_dates))
}

/// The table of prices in `rows`.
pub(super) fn table<'a>(rows: &'a [Row<'a>], settings: &'a Settings) -> Option<Table<'a>> {
    let is_header = |table: &Table| {
        let Some(dates) = date_column(table) else { return false };
        let heads_prices = |(at, _): (usize, _)| {
            at != dates
                && table.rows.iter().any(|row| row.get(at).is_some_and(|cell| rough(cell, false).is_some()))
        };
        // A row of group names may stand above the headings, and has fewer cells than they do.
        let heads_headings = table.rows.first().is_some_and(|next| {
            let is_word = |(_, cell): (_, &Cell)| rough(cell, false).is_none() && !is_date(cell.text());
            next.filled().all(is_word) && next.filled().count() > table.header.filled().count()
        });
        !heads_headings
            && table.header.filled().all(|(_, cell)| !is_date(cell.text()))
            && table.header.filled().any(heads_prices)
    };
    Table::find(rows, HEADINGS, settings, &is_header)
}

/// One column of prices.
struct Series<'a> {
    column: usize,
    /// The asset's name, unless each row has its own.
    name: &'a str,
    is_adjusted: bool,
}

/// The columns of prices in a `table` whose column of `dates` is known.
fn series<'a>(table: &Table<'a>, dates: usize, asset: Option<&'a str>) -> Result<Vec<Series<'a>>, Fault> {
    let prices = |meaning, is_adjusted| {
        table.columns(meaning).into_iter().filter(move |&at| at != dates).map(move |at| (at, is_adjusted))
    };
    let [plain, adjusted] = [prices("close", false), prices("adjusted close", true)].map(Vec::from_iter);
    // yfinance puts a row of tickers below its row of fields.
    let is_tickers = |row: &&&Row| {
        row.line > table.header.line && row.get(dates).is_some_and(|cell| cell.text() == "Ticker")
    };
    let first_of_each = || plain.first().into_iter().chain(adjusted.first());
    let named = |name| move |&(column, is_adjusted): &(usize, bool)| Series { column, name, is_adjusted };
    match (table.remarks.iter().find(is_tickers), asset) {
        _ if plain.is_empty() && adjusted.is_empty() => {
            let is_prices = |&at: &usize| {
                let is_numeric = |row: &&Row| row.get(at).is_some_and(|cell| rough(cell, false).is_some());
                at != dates
                    && !table.names[at].is_empty()
                    && !table.is_ignored(at)
                    && table.rows.iter().any(is_numeric)
            };
            match table.column("asset") {
                Some(_) => {
                    table.refuse(table.header, dates, "a column \"close\" beside the dates and the names")
                }
                None => Ok((0..table.names.len())
                    .filter(is_prices)
                    .map(|column| named(table.names[column])(&(column, false)))
                    .collect()),
            }
        }
        (Some(tickers), _) => Ok(plain
            .iter()
            .chain(&adjusted)
            .filter_map(|own| Some(named(tickers.get(own.0)?.text())(own)))
            .collect()),
        _ if table.has(&["asset"]) => Ok(first_of_each().map(named("")).collect()),
        (None, Some(name)) => Ok(first_of_each().map(named(name)).collect()),
        (None, None) => Err(InvalidInput
            .at(
                Setting::Asset,
                "the file has the prices of one asset, and does not name it",
                phrase!["head the column of closes with its name, or give ", Setting::Asset],
            )
            .into()),
    }
}
