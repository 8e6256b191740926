//! A market from its files: one of JSON, or tables of its parts, each on a sheet or in a file of its own.
//!
//! A table's headings say which part it is. The tables become the plain data that a JSON file would hold.

use super::{History, NamedMarket, VERSION, history};
use crate::book::sheet::cells::Row;
use crate::book::sheet::matrix::{find_correlations, read_matrix};
use crate::book::sheet::table::{Table, Vocabulary, is_date, look_up};
use crate::book::sheet::{Settings, tenor};
use crate::book::{Currency, Fault, Names, Source};
use crate::calendar::{Day, day_of, years_between};
use crate::plain::{self, Fields, json, number, numbers, object, text, texts};
use pricer_core::error::{ErrorKind::InvalidInput, Quoted, Result, Setting};
use pricer_core::phrase;
use pricer_core::record::Datum;

const HEADINGS: Vocabulary = &[
    ("date", "date asof marketdate valuationdate"),
    ("currency", "currency ccy basecurrency"),
    ("asset", "asset ticker symbol underlying name"),
    ("spot", "spot spotprice price fx fxspot"),
    ("vol", "vol volatility impliedvol iv fxvol"),
    ("bid", "bid bidvol"),
    ("ask", "ask askvol"),
    ("dividend", "dividend dividendyield yield"),
    ("amount", "amount cash cashdividend"),
    ("fx correlation", "fxcorrelation fxcorr quantocorrelation"),
    ("time", "time expiry expiration maturity tenor exdate"),
    ("strike", "strike"),
    ("rate", "rate zerorate"),
    ("holiday", "holiday holidays"),
    ("remark", "remark remarks note notes comment comments description"),
];

/// The columns that are for an asset or a currency that their row names. Beside dates alone, such a heading is no asset's name.
const OF_ONE_NAME: [&str; 5] = ["amount", "dividend", "rate", "strike", "vol"];

/// The parts that a table may hold, each with the columns that mark it. The first that fits counts.
const PARTS: [(Part, &[&str]); 11] = [
    (Part::Holidays, &["holiday"]),
    (Part::Assets, &["asset", "spot"]),
    (Part::Vols, &["asset", "time", "vol"]),
    (Part::Vols, &["asset", "time", "bid", "ask"]),
    (Part::Dividends, &["asset", "time", "dividend"]),
    (Part::Dividends, &["asset", "time", "amount"]),
    (Part::Dividends, &["asset", "date", "amount"]),
    (Part::Rates, &["currency", "rate"]),
    (Part::Fx, &["currency", "spot"]),
    (Part::Heading, &["date", "currency"]),
    (Part::Assets, &["asset", "vol"]),
];

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Heading,
    Assets,
    Rates,
    Fx,
    Vols,
    Dividends,
    Holidays,
}

impl Part {
    /// The meanings of the columns that the part reads.
    fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Heading => &["date", "currency"],
            Self::Assets => &["asset", "spot", "vol", "dividend", "currency", "fx correlation"],
            Self::Rates => &["currency", "time", "date", "rate"],
            Self::Fx => &["currency", "spot", "vol"],
            Self::Vols => &["asset", "time", "strike", "vol", "bid", "ask"],
            Self::Dividends => &["asset", "time", "date", "dividend", "amount"],
            Self::Holidays => &["holiday", "asset"],
        }
    }
}

/// The market in some `sources`, as plain data that has been checked.
pub fn read_market(sources: &[Source], settings: &Settings) -> Result<(Datum, NamedMarket)> {
    let names = match sources {
        [only] => &only.name,
        _ => "the market's files",
    };
    let plain = match sources.iter().find_map(|source| Some((source, source.json()?))) {
        Some((source, text)) if sources.len() == 1 => {
            json::value(text).map_err(|fault| source.error(fault))?
        }
        Some((source, _)) => {
            let error = InvalidInput.at(
                Setting::Market,
                "a file of JSON is a whole market, but other files are given too",
                "give it alone",
            );
            return Err(source.error(error));
        }
        None => of_tables(sources, settings)?,
    };
    let market = NamedMarket::read(plain.clone()).map_err(|error| error.after(format!("{names}: ")))?;
    Ok((plain, market))
}

fn of_tables(sources: &[Source], settings: &Settings) -> Result<Datum> {
    let mut draft = Draft::default();
    for source in sources {
        let is_known = |rows: &[Row]| {
            let is_part = part_in(rows, settings).is_some() || key_values(rows).is_some();
            (is_part || history::table(rows, settings).is_some() || find_correlations(rows).is_some())
                .then_some(0)
        };
        let sheets = source.file.sheets(&is_known).map_err(|fault| source.error(fault))?;
        if sheets.iter().flat_map(|rows| rows.iter()).all(|row| row.filled().next().is_none()) {
            return Err(source.error(InvalidInput.at(
                Setting::Market,
                "the file is empty",
                "export it again, or leave it out",
            )));
        }
        sheets.iter().try_for_each(|rows| draft.add(rows, settings)).map_err(|fault| source.error(fault))?;
    }
    draft.plain(settings)
}

/// The table of a part in `rows`.
fn part_in<'a>(rows: &'a [Row<'a>], settings: &'a Settings) -> Option<(Part, Table<'a>)> {
    // Prices by date and name are closes, and not today's spots.
    let part = |table: &Table| {
        PARTS
            .iter()
            .find(|own| table.has(own.1) && (own.0 != Part::Assets || !table.has(&["date"])))
            .map(|own| own.0)
    };
    let table = Table::find(rows, HEADINGS, settings, &|table| part(table).is_some())?;
    Some((part(&table)?, table))
}

/// The date and the currency, if `rows` hold each after its name.
fn key_values<'a>(rows: &'a [Row]) -> Option<[&'a str; 2]> {
    let value = |key: &str| {
        rows.iter().take(10).find_map(|row| match Vec::from_iter(row.filled().map(|own| own.1.text()))[..] {
            [name, value] if look_up(HEADINGS, name).is_some_and(|own| own.0 == key) => Some(value),
            _ => None,
        })
    };
    Some([value("date").filter(|date| is_date(date))?, value("currency")?])
}

/// Whether `text` may be a currency's code, or is a known sign for one.
fn is_currency(text: &str) -> bool {
    text.chars().all(|own| own.is_ascii_alphanumeric()) || Currency::known(text).is_some()
}

/// A time in a table.
#[derive(Clone, Copy, PartialEq)]
enum Time {
    Years(f64),
    On(Day),
}

/// One row of a curve, a surface or a list of dividends.
struct Point {
    time: Option<Time>,
    strike: Option<f64>,
    /// The value, the bid and the ask, each NaN if the row has none.
    values: [f64; 3],
}

/// The points of one asset's or one currency's curve.
struct Points {
    /// The key under which the market holds the curve: `rates`, `vol` or `dividend`.
    part: &'static str,
    name: String,
    /// The key of the curve's numbers.
    key: &'static str,
    points: Vec<Point>,
}

/// The parts that have been read so far.
#[derive(Default)]
struct Draft {
    date: Option<Day>,
    /// The market's keys that are whole already.
    fields: Fields,
    assets: Fields,
    fx: Fields,
    curves: Vec<Points>,
    holidays: Vec<Day>,
    closes: History,
}

impl Draft {
    /// Adds the table in `rows`.
    fn add(&mut self, rows: &[Row], settings: &Settings) -> Result<(), Fault> {
        if let Some((part, table)) = part_in(rows, settings) {
            return self.add_part(part, table, settings);
        }
        if let Some([date, currency]) = key_values(rows) {
            self.date = Some(day_of("date", date)?);
            self.fields.push(("currency".into(), text(currency)));
        } else if let Some(table) = history::table(rows, settings) {
            let is_of_part =
                |name: &&str| look_up(HEADINGS, name).is_some_and(|own| OF_ONE_NAME.contains(&own.0));
            if let Some(column) = table.names.iter().position(is_of_part).filter(|_| !table.has(&["asset"])) {
                return table.refuse(table.header, column, "a column \"asset\" or \"currency\" beside it");
            }
            let read = History::of_table(table, settings, None)?;
            for name in read.names() {
                read.closes(name)
                    .into_iter()
                    .flatten()
                    .try_for_each(|(&day, &close)| self.closes.add(name, day, close))?;
            }
        } else if find_correlations(rows).is_some() {
            self.fields.push(("correlation".into(), read_matrix(rows, settings.decimal, false)?.plain()));
        } else if let Some(row) = rows
            .iter()
            .find(|row| row.filled().any(|own| crate::book::sheet::number::rough(own.1, false).is_some()))
        {
            let remedy = "head each table as the manual does, such as \"asset, spot, vol\" or \"currency, rate\"; hide a sheet that is no part";
            return Err(Fault::on_line(
                row.line,
                InvalidInput.at(Setting::Market, "the table is no known part of a market", remedy),
            ));
        }
        Ok(())
    }

    fn add_part(&mut self, part: Part, mut table: Table, settings: &Settings) -> Result<(), Fault> {
        table.check_names(&|_| false)?;
        for &(meaning, _) in HEADINGS.iter().filter(|own| own.0 != "remark") {
            match table.columns(meaning)[..] {
                [column, ..] if !part.columns().contains(&meaning) => {
                    return table.refuse(
                        table.header,
                        column,
                        format!("only these columns in this table: {}", part.columns().join(", ")),
                    );
                }
                [_, second, ..] => {
                    return table.refuse(table.header, second, format!("one column for the {meaning}"));
                }
                _ => {}
            }
        }
        let of =
            |meanings: &[&str]| Vec::from_iter(meanings.iter().filter_map(|meaning| table.column(meaning)));
        let numeric = of(&[
            "spot",
            "vol",
            "bid",
            "ask",
            "dividend",
            "amount",
            "fx correlation",
            "time",
            "strike",
            "rate",
        ]);
        table.settle(&numeric, &of(&["date", "time", "holiday"]), settings)?;
        let table = &table;
        // A row with a name and no number is no footer, and must not be lost.
        let named = table.remarks.iter().filter(|row| {
            row.line > table.header.line && row.filled().nth(1).is_some() && part == Part::Assets
        });
        for row in table.rows.iter().chain(named) {
            let figure = |meaning| {
                Ok::<_, Fault>(table.number(row, table.column(meaning))?.map_or(Datum::Null, number))
            };
            let word = |meaning| table.text(row, table.column(meaning));
            let name = |meaning| table.name(row, table.column(meaning).unwrap_or(0)).map(String::from);
            if let Some(column) =
                table.column("currency").filter(|_| word("currency").is_some_and(|own| !is_currency(own)))
            {
                return table.refuse(row, column, "a currency's code, such as USD");
            }
            match part {
                Part::Heading => {
                    self.date = table.day(row, table.column("date"))?;
                    self.fields.push(("currency".into(), text(name("currency")?)));
                }
                Part::Holidays => self.holidays.extend(table.day(row, table.column("holiday"))?),
                Part::Fx => self
                    .fx
                    .push((name("currency")?, object([("spot", figure("spot")?), ("vol", figure("vol")?)]))),
                Part::Assets => {
                    let future = word("dividend").filter(|own| own.eq_ignore_ascii_case("future"));
                    let asset = object([
                        ("spot", figure("spot")?),
                        ("vol", figure("vol")?),
                        ("dividend", future.map_or_else(|| figure("dividend"), |own| Ok(text(own)))?),
                        ("currency", word("currency").map_or(Datum::Null, text)),
                        ("fx_correlation", figure("fx correlation")?),
                    ]);
                    self.assets.push((name("asset")?, asset));
                }
                Part::Rates => self
                    .add_point(("rates", name("currency")?, "values"), point(table, row, ["rate", "", ""])?),
                Part::Vols => self
                    .add_point(("vol", name("asset")?, "values"), point(table, row, ["vol", "bid", "ask"])?),
                Part::Dividends => {
                    let (key, meaning) =
                        if word("amount").is_some() { ("amounts", "amount") } else { ("values", "dividend") };
                    self.add_point(("dividend", name("asset")?, key), point(table, row, [meaning, "", ""])?);
                }
            }
        }
        Ok(())
    }

    fn add_point(&mut self, (part, name, key): (&'static str, String, &'static str), point: Point) {
        match self
            .curves
            .iter_mut()
            .rev()
            .find(|own| (own.part, own.key) == (part, key) && Names::are_one(&own.name, &name))
        {
            Some(curve) => curve.points.push(point),
            None => self.curves.push(Points { part, name, key, points: vec![point] }),
        }
    }

    /// The market as a JSON file would hold it.
    fn plain(mut self, settings: &Settings) -> Result<Datum> {
        let as_of = settings.as_of.as_deref().map(|date| day_of(Setting::AsOf, date)).transpose()?;
        let no_date = || {
            let remedy =
                phrase!["add a table with the columns \"date\" and \"currency\", or give ", Setting::AsOf];
            InvalidInput.at(Setting::AsOf, "no table gives the market's date", remedy)
        };
        let (date, mut rates) = (self.date.or(as_of).ok_or_else(no_date)?, Fields::new());
        for mut curve in self.curves {
            let quote = curve.plain(date)?;
            if curve.part == "rates" {
                rates.push((curve.name, quote));
                continue;
            }
            // A misspelt name would otherwise leave its asset without these rows.
            let place =
                self.assets.iter().position(|own| Names::are_one(&own.0, &curve.name)).ok_or_else(|| {
                    let cause = format!(
                        "{} has rows for its {}, but is not in the table of assets",
                        Quoted(&curve.name),
                        curve.part
                    );
                    InvalidInput.at("assets", cause, "add it there, or correct its name")
                })?;
            if let Datum::Object(asset) = &mut self.assets[place].1 {
                asset.push((curve.part.into(), quote));
            }
        }
        // The one currency that has rates and no exchange rate is the market's.
        let own = Vec::from_iter(
            rates
                .iter()
                .map(|own| &own.0)
                .filter(|code| self.fx.iter().all(|fx| !Names::are_one(&fx.0, code))),
        );
        if let ([code], None) = (&own[..], plain::get(&mut self.fields, "currency")) {
            self.fields.push(("currency".into(), text(code)));
        }
        let parts = [
            ("rates", Datum::Object(rates)),
            ("fx", Datum::Object(self.fx)),
            ("assets", Datum::Object(self.assets)),
            ("closes", self.closes.plain(Day::MAX)),
            ("holidays", texts(self.holidays)),
        ];
        let first = [("version".into(), number(VERSION)), ("date".into(), text(date))];
        Ok(Datum::Object(
            first.into_iter().chain(self.fields).chain(parts.map(|(key, own)| (key.into(), own))).collect(),
        ))
    }
}

/// The point in a `row`, whose value, bid and ask are in the columns with these `meanings`.
fn point(table: &Table, row: &Row, meanings: [&str; 3]) -> Result<Point, Fault> {
    let column = table.column("time").or(table.column("date"));
    let time = match table.text(row, column) {
        Some(cell) if is_date(cell) => table.day(row, column)?.map(Time::On),
        Some(cell) if let Some(years) = tenor::years(cell) => Some(Time::Years(years)),
        _ => table.number(row, column)?.map(Time::Years),
    };
    let [value, bid, ask] = meanings.map(|meaning| table.number(row, table.column(meaning)));
    let (strike, values) =
        (table.number(row, table.column("strike"))?, [value?, bid?, ask?].map(|own| own.unwrap_or(f64::NAN)));
    Ok(Point { time, strike, values })
}

impl Points {
    /// One number, a curve or a surface, in a market of this `date`.
    fn plain(&mut self, date: Day) -> Result<Datum> {
        let years = |point: &Point| match point.time {
            Some(Time::On(day)) => years_between(date, day),
            Some(Time::Years(years)) => years,
            None => f64::NAN,
        };
        self.points.sort_by(|a, b| {
            years(a).total_cmp(&years(b)).then(a.strike.unwrap_or(0.0).total_cmp(&b.strike.unwrap_or(0.0)))
        });
        let time = |point: &Point| {
            if let Some(Time::On(day)) = point.time { text(day) } else { number(years(point)) }
        };
        let has = |part: fn(&Point) -> bool| self.points.iter().filter(|point| part(point)).count();
        let (count, times, strikes) =
            (self.points.len(), has(|own| own.time.is_some()), has(|own| own.strike.is_some()));
        let list = |points: &[Point], at: usize| {
            let values = Vec::from_iter(points.iter().map(|own| own.values[at]));
            if values.iter().all(|own| own.is_nan()) { Datum::Null } else { numbers(&values) }
        };
        if (count, times, strikes, self.key) == (1, 0, 0, "values") {
            Ok(number(self.points[0].values[0]))
        } else if (times, strikes) == (count, 0) {
            Ok(object([
                ("times", Datum::list(self.points.iter().map(time).collect())),
                (self.key, list(&self.points, 0)),
            ]))
        } else if (times, strikes) == (count, count) {
            let expiries = || self.points.chunk_by(|a, b| years(a) == years(b));
            let smile = |points: &[Point]| {
                let strikes = Datum::List(points.iter().filter_map(|own| own.strike).collect());
                object([
                    ("strikes", strikes),
                    ("values", list(points, 0)),
                    ("bids", list(points, 1)),
                    ("asks", list(points, 2)),
                ])
            };
            let times = Datum::list(expiries().map(|points| time(&points[0])).collect());
            Ok(object([("times", times), ("smiles", Datum::Items(expiries().map(smile).collect()))]))
        } else {
            let cause = format!(
                "{} has {count} rows for its {}, of which {times} have a time and {strikes} a strike",
                Quoted(&self.name),
                self.part
            );
            Err(InvalidInput.at(
                Setting::Market,
                cause,
                "give each row a time, and give a strike in all rows or in none",
            ))
        }
    }
}
