//! Scenarios by name: any shocks to any assets and currencies, from a file or from plain data.

use super::repricing::{check_work, plain_rows};
use super::shock::{ByName, Shock, Way};
use super::{Run, check_finite};
use crate::book::sheet::Settings;
use crate::book::sheet::cells::Row;
use crate::book::sheet::heading::letters;
use crate::book::sheet::table::{Table as Sheet, Vocabulary};
use crate::book::{Book, Fault, Names, Source};
use crate::market::NamedMarket;
use crate::plain::{Keys, items, number, object, text, texts, wrong};
use crate::report::{Report, Table};
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::error::{Error, Quoted, Result, Setting};
use pricer_core::record::Datum;

/// The most scenarios by name.
const MAX_SCENARIOS: usize = 10_000;

/// Each shock's key in a scenario, its words in a spreadsheet, and its limits. They are those of the grid's axes.
const SHOCKS: [(&str, &str, [f64; 2]); 8] = [
    ("spots", "spot price", [-0.999_999, 4.0]),
    ("vols", "vol volatility volatilities", [-1.0, 1.0]),
    ("dividends", "dividend dividendyield", [-1.0, 1.0]),
    ("rates", "rate", [-1.0, 1.0]),
    ("fx", "exchangerate currency", [-0.999_999, 4.0]),
    ("correlations", "correlation", [-2.0, 2.0]),
    ("correlation_to_one", "correlationto1 correlationstoone", [0.0, 1.0]),
    ("days", "day time", [0.0, 36_500.0]),
];

/// The name that stands for every asset, or every currency, that is not named.
const ALL: &str = "*";

const HEADINGS: Vocabulary = &[
    ("scenario", "id"),
    ("shock", "factor riskfactor input"),
    ("name", "asset ticker underlying currency"),
    ("other", "otherasset with"),
    ("size", "shift move change amount value"),
    ("remark", "remarks note notes comment comments description"),
];

/// The scenarios in a file of JSON, or in a spreadsheet that has a row for each shock.
pub fn read_scenarios(source: &Source, settings: &Settings) -> Result<Vec<Datum>> {
    if let Some(objects) = source.objects()? {
        return Ok(objects);
    }
    fn table<'a>(rows: &'a [Row<'a>], settings: &'a Settings) -> Option<Sheet<'a>> {
        Sheet::find(rows, HEADINGS, settings, &|table| table.has(&["scenario", "shock", "size"]))
    }
    let sheets =
        source.file.sheets(&|rows| table(rows, settings).map(|_| 0)).map_err(|fault| source.error(fault))?;
    let no_header = || {
        source.error(InvalidInput.at(
            "scenarios",
            "no header was found",
            "give the columns scenario, shock, name and size",
        ))
    };
    of_rows(sheets.iter().find_map(|rows| table(rows, settings)).ok_or_else(no_header)?, settings)
        .map_err(|fault| source.error(fault))
}

fn of_rows(mut table: Sheet, settings: &Settings) -> Result<Vec<Datum>, Fault> {
    table.check_names(&|_| false)?;
    let [scenario, shock, size] =
        ["scenario", "shock", "size"].map(|meaning| table.column(meaning).unwrap_or(0));
    table.settle(&[size], &[], settings)?;
    // A row that names a shock is no footer, even if it has no size.
    let unsized_rows =
        table.remarks.iter().filter(|row| row.line > table.header.line && row.get(shock).is_some());
    let (mut names, mut shocks, mut name) =
        (Names::default(), Vec::<[Vec<(String, Datum)>; SHOCKS.len()]>::new(), None);
    for row in table.rows.iter().chain(unsized_rows) {
        name = row.get(scenario).map(|cell| cell.text()).or(name);
        let word = letters(table.name(row, shock)?);
        let kind = SHOCKS
            .iter()
            .position(|own| letters(own.0) == word || own.1.split(' ').any(|known| known == word));
        let (kind, place, value) = match (kind, name, table.number(row, size)?) {
            (Some(kind), Some(name), Some(value)) => (kind, names.place(name), number(value)),
            (None, ..) => {
                return table.refuse(
                    row,
                    shock,
                    "spot, vol, dividend, rate, fx, correlation, correlation to one, or days",
                );
            }
            (_, None, _) => return table.refuse(row, scenario, "the scenario's name"),
            (.., None) => return table.refuse(row, size, "a number"),
        };
        shocks.resize_with(names.list().len(), Default::default);
        let [target, other] = ["name", "other"]
            .map(|meaning| table.column(meaning).and_then(|at| row.get(at)).map(|cell| cell.text()));
        let entry = match (SHOCKS[kind].0, target.filter(|&own| own != ALL), other) {
            ("correlations", Some(one), Some(other)) => {
                object([("assets", texts([one, other])), ("shift", value)])
            }
            ("correlations", None, None) => object([("shift", value)]),
            ("correlations", ..) => {
                return table.refuse(
                    row,
                    shock,
                    "both assets of the pair under \"name\" and \"other\", or neither",
                );
            }
            ("correlation_to_one" | "days", Some(_), _) | (_, _, Some(_)) => {
                return table.refuse(row, shock, "no more names than this shock takes");
            }
            ("correlation_to_one" | "days", ..) if !shocks[place][kind].is_empty() => {
                return table.refuse(row, shock, "this shock once in a scenario");
            }
            _ => value,
        };
        shocks[place][kind].push((target.unwrap_or(ALL).into(), entry));
    }
    let scenario = |(name, shocks): (&String, [Vec<(String, Datum)>; SHOCKS.len()])| {
        let given =
            SHOCKS.iter().zip(shocks).filter(|own| !own.1.is_empty()).map(|(&(key, ..), mut entries)| {
                match key {
                    "correlations" => (key, Datum::Items(entries.into_iter().map(|own| own.1).collect())),
                    "correlation_to_one" | "days" => (key, entries.remove(0).1),
                    _ => (key, Datum::Object(entries)),
                }
            });
        object([("name", text(name))].into_iter().chain(given))
    };
    Ok(names.list().iter().zip(shocks).map(scenario).collect())
}

/// Reads scenarios for one book.
struct Reader<'a> {
    book: &'a Book,
    market: Option<&'a NamedMarket>,
}

impl Reader<'_> {
    fn scenario(&self, datum: Datum) -> Result<(String, Shock)> {
        let mut keys = Keys::known(
            "a scenario",
            datum,
            &Vec::from_iter(["name"].into_iter().chain(SHOCKS.map(|own| own.0))),
        )?
        .at_top();
        let name = keys.text("name").and_then(|name| keys.required("name", name))?;
        let (asset, currency) = (&|name: &str| self.asset(name), &|name: &str| self.currency(name));
        let mut read = || {
            Ok(Shock {
                spots: by_name(&mut keys, 0, asset)?,
                vols: by_name(&mut keys, 1, asset)?,
                dividends: by_name(&mut keys, 2, asset)?,
                rates: by_name(&mut keys, 3, currency)?,
                fx: by_name(&mut keys, 4, &|name| self.foreign_currency(name))?,
                correlations: self.correlations(&mut keys)?,
                correlation_to_one: keys.number(SHOCKS[6].0, SHOCKS[6].2)?.unwrap_or(0.0),
                days: keys.number(SHOCKS[7].0, SHOCKS[7].2)?.unwrap_or(0.0),
            })
        };
        read().map_err(|error| in_scenario(&name, error)).map(|shock| (name, shock))
    }

    /// The place in the book of the asset with this `name`. An asset that only the market has is passed over.
    fn asset(&self, name: &str) -> Result<Option<usize>> {
        match self.book.names().find(name) {
            None if self.market.is_none_or(|market| market.spot(name).is_none()) => {
                let holder = if self.market.is_some() {
                    "neither the book nor the market has"
                } else {
                    "the book has not"
                };
                Err(InvalidInput.at(
                    "scenarios",
                    format!("{holder} the asset {}", Quoted(name)),
                    "check its spelling",
                ))
            }
            place => Ok(place),
        }
    }

    fn currency(&self, name: &str) -> Result<Option<String>> {
        let code = self
            .market
            .map(|market| market.currency_named(name))
            .filter(|code| self.market.is_some_and(|own| own.has_currency(code)));
        let unknown = || {
            InvalidInput.at(
                "scenarios",
                format!("no market has the currency {}", Quoted(name)),
                "name one of the market's, or none for all",
            )
        };
        code.map(Some).ok_or_else(unknown)
    }

    fn foreign_currency(&self, name: &str) -> Result<Option<String>> {
        match self.currency(name)? {
            Some(code) if self.market.is_some_and(|market| market.currency == code) => Err(InvalidInput.at(
                "scenarios",
                format!("fx moves {code}, which is the market's own currency"),
                "move the other currencies against it",
            )),
            code => Ok(code),
        }
    }

    /// One number for all pairs; or a list of `{assets, shift}`, in which an entry with no assets is for the other pairs.
    fn correlations(&self, keys: &mut Keys) -> Result<ByName<[usize; 2]>> {
        let ((key, _, limits), mut shifts) = (SHOCKS[5], ByName::default());
        let entries = keys
            .take(key)
            .map_or(Vec::new(), |given| items(given).unwrap_or_else(|one| vec![object([("shift", one)])]));
        let mut has_all = false;
        for entry in entries {
            let mut entry = Keys::known(key, entry, &["assets", "shift"])?;
            let shift = entry.number("shift", limits).and_then(|shift| entry.required("shift", shift))?;
            let is_repeated = match entry.texts("assets")?.as_deref() {
                None => {
                    shifts.all = shift;
                    std::mem::replace(&mut has_all, true)
                }
                Some([one, other]) if !Names::are_one(one, other) => self
                    .asset(one)?
                    .zip(self.asset(other)?)
                    .is_some_and(|(i, j)| shifts.set([i.min(j), i.max(j)], shift)),
                Some(names) => {
                    return Err(wrong(&entry.path("assets"), &texts(names), "two different names"));
                }
            };
            if is_repeated {
                return Err(InvalidInput.at(key, "correlations has two shifts for one pair", "give one"));
            }
        }
        Ok(shifts)
    }
}

/// The shock at a `place` in [`SHOCKS`]: one number for all, or an object of numbers by name. `find` looks up a name.
fn by_name<Name: Ord + Default>(
    keys: &mut Keys,
    place: usize,
    find: &dyn Fn(&str) -> Result<Option<Name>>,
) -> Result<ByName<Name>> {
    let ((key, _, limits), mut shifts) = (SHOCKS[place], ByName::default());
    let given = keys.take(key).unwrap_or(Datum::Number(0.0));
    let mut each = Keys::any(key, if let Datum::Object(_) = given { given } else { object([(ALL, given)]) })?;
    shifts.all = each.number(ALL, limits)?.unwrap_or(0.0);
    while let Some(name) = each.left.first().map(|own| own.0.clone()) {
        if let (Some(shift), Some(found)) = (each.number(&name, limits)?, find(&name)?)
            && shifts.set(found, shift)
        {
            return Err(InvalidInput.at(
                key,
                format!("{key} has {} twice, in two spellings", Quoted(&name)),
                "give it once",
            ));
        }
    }
    Ok(shifts)
}

fn in_scenario(name: &str, error: Error) -> Error {
    Error { field: Setting::Scenarios.into(), ..error.after(format!("in the scenario {}, ", Quoted(name))) }
}

/// The value of a `book` in each of the `scenarios`, and each trade's profit. The `market` is that of the book's trades.
pub fn named_scenarios(
    run: &Run,
    book: &Book,
    market: Option<&NamedMarket>,
    scenarios: Vec<Datum>,
) -> Result<Report> {
    if !(1..=MAX_SCENARIOS).contains(&scenarios.len()) {
        return Err(Limit.at(
            Setting::Scenarios,
            format!("there are {} scenarios", scenarios.len()),
            format!("give from 1 to {MAX_SCENARIOS}"),
        ));
    }
    check_work(scenarios.len(), 1, plain_rows(book, false)?, "give fewer scenarios".into())?;
    let reader = Reader { book, market };
    let (names, shocks): (Vec<_>, Vec<_>) =
        scenarios.into_iter().map(|own| reader.scenario(own)).collect::<Result<_>>()?;
    let (pricer, request, shocks) = (run.pricer, run.request, Vec::from_iter(&shocks));
    let (mut totals, mut trades) = (vec![[0.0; 3]; names.len()], Vec::new());
    let named = |(row, error): (Option<usize>, Error)| {
        row.into_iter().fold(error, |error, row| in_scenario(&names[row], error))
    };
    run.each(
        book.positions(),
        &|held| Way::default().values(pricer, request, held, &shocks).map_err(named),
        &mut |held, found| {
            for (at, total) in totals.iter_mut().enumerate() {
                let (value, pnl) = (found.values[at], found.values[at] - found.today);
                *total = [total[0] + value, total[1] + found.error_bars[at], total[2] + pnl];
                trades.push(vec![text(&held.id), text(&names[at]), number(pnl)]);
            }
        },
    )?;
    check_finite(totals.as_flattened().iter().sum())?;
    let rows = names
        .iter()
        .zip(totals)
        .map(|(name, total)| [text(name)].into_iter().chain(total.map(number)).collect());
    let tables = vec![
        Table::new("scenarios", &["scenario", "value", "error_bar", "pnl"], rows.collect()),
        Table::new("trades", &["id", "scenario", "pnl"], trades),
    ];
    Ok(Report { tables, notes: run.labelled_notes(book.positions()) })
}
