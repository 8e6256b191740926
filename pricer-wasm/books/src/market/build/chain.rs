//! Reads an option chain as an exchange or a vendor saves it, by its headings and its values.

use super::columns::{self, Code, Side};
use super::{Choices, Findings};
use crate::book::sheet::cells::Row;
use crate::book::sheet::number::rough;
use crate::book::sheet::table::{Table, is_date};
use crate::book::sheet::{Cell, tenor, words};
use crate::book::{Fault, Names, Source};
use crate::calendar::{DAYS_PER_YEAR, Day, day_in, days_after, years_between};
use pricer_core::error::{ErrorKind::InvalidInput, Quoted, Result, Setting};
use pricer_core::phrase;
use std::collections::BTreeMap;

/// A column of volatilities holds percentages if its median is above this.
const HIGHEST_USUAL_VOL: f64 = 3.0;

/// A smaller volatility is a vendor's placeholder for none.
const LEAST_VOL: f64 = 2e-3;

/// One option's quotes. Each number is above zero.
#[derive(Clone, Copy, Debug)]
pub struct Quote {
    pub strike: f64,
    /// 1 for a call and -1 for a put. A chain of volatilities alone need not say.
    pub sign: Option<f64>,
    /// The numbers in the order of [`columns::QUOTES`].
    pub numbers: [Option<f64>; 6],
}

/// The options of one expiry.
pub struct Expiry {
    pub years: f64,
    /// The expiry's date, unless the chain gives years.
    pub day: Option<Day>,
    pub quotes: Vec<Quote>,
    /// The price of the underlying that the chain gives with this expiry, which may be a future's.
    pub underlying: Option<f64>,
}

/// One asset's options.
#[derive(Default)]
pub struct Chain {
    pub name: String,
    pub spot: Option<f64>,
    /// The interest rate that the chain gives.
    pub rate: Option<f64>,
    /// Whether the options are American, if the chain says.
    pub is_american: Option<bool>,
    /// The expiries that are still to come, from the first to the last.
    pub expiries: Vec<Expiry>,
}

/// The chains in a file. Those of the assets that are `wanted` are read, or all if none is named. A file that holds one
/// asset's options takes its `own` name, if that is given.
pub fn read(
    source: &Source,
    choices: &Choices,
    own: Option<&str>,
    findings: &mut Findings,
) -> Result<Vec<Chain>> {
    let (settings, located) = (&choices.reading, |fault| source.error(fault));
    let sheets = source.file.sheets(&|rows| columns::table(rows, settings).map(|_| 0)).map_err(located)?;
    let no_header = || {
        let remedy = phrase![
            "give the columns strike, bid and ask, or name those that hold them with ",
            Setting::Column
        ];
        source.error(InvalidInput.at(Setting::Chain, "no table of option quotes was found", remedy))
    };
    let table = sheets.iter().find_map(|rows| columns::table(rows, settings)).ok_or_else(no_header)?;
    table.check_names(&|at| !table.is_chosen(at) || columns::is_quote(table.names[at])).map_err(located)?;
    findings.used_columns.extend(table.used_choices(settings));
    let mut reader = Reader { source, choices, whole: &table, quoted: BTreeMap::new() };
    let (mut groups, mut chains, mut faults) = (reader.by_asset(), Vec::new(), Vec::new());
    let is_wanted =
        |name: &str| choices.assets.iter().find(|wanted| Names::are_one(bare(wanted), bare(name)));
    match (&mut groups[..], own) {
        ([], _) => {
            return Err(located(
                InvalidInput
                    .at(Setting::Chain, "there are no quotes below the header", "add a row for each")
                    .into(),
            ));
        }
        ([(name, _)], Some(own)) if is_wanted(name).is_none() => *name = own.into(),
        ([(name, _)], None) if name.is_empty() => {
            let remedy =
                phrase!["name it with ", Setting::Asset, ", once for each chain in the order of the chains"];
            return Err(source.error(InvalidInput.at(
                Setting::Asset,
                "the chain does not name its asset",
                remedy,
            )));
        }
        _ => {}
    }
    let is_alone = groups.len() == 1;
    for (name, rows) in groups {
        let name = match is_wanted(&name) {
            Some(wanted) => wanted.clone(),
            None if choices.assets.is_empty() || is_alone => name,
            None => {
                findings.leave_out(&name, None, rows.len(), "the asset was not asked for");
                continue;
            }
        };
        let count = rows.len();
        match reader.chain(&name, rows, findings) {
            Ok(chain) => chains.push(chain),
            Err(fault) if is_alone || !choices.assets.is_empty() => return Err(located(fault)),
            Err(fault) => {
                findings.leave_out(&name, None, count, &format!("the rows cannot be read: {fault}"));
                faults.push(fault);
            }
        }
    }
    reader.check_dates(findings).map_err(located)?;
    faults.into_iter().next().filter(|_| chains.is_empty()).map_or(Ok(chains), |fault| Err(located(fault)))
}

/// A name without the mark that vendors put before an index.
fn bare(name: &str) -> &str {
    name.trim_start_matches(['^', '$', '.', '_'])
}

/// The median of some numbers.
pub fn median(numbers: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_by(f64::total_cmp);
    numbers.get(numbers.len() / 2).copied()
}

struct Reader<'a> {
    source: &'a Source,
    choices: &'a Choices,
    whole: &'a Table<'a>,
    /// Each date of the quotes that the file shows, with a line that shows it.
    quoted: BTreeMap<Day, usize>,
}

impl<'a> Reader<'a> {
    /// The text after a `label` such as `Last:` in each of the file's titles, with its line.
    fn labelled(&self, label: &'static str) -> impl Iterator<Item = (&'a str, usize)> + use<'a> {
        let cells =
            self.whole.remarks.iter().flat_map(|row| row.filled().map(|(_, cell)| (cell.text(), row.line)));
        cells.filter_map(move |(text, line)| Some((text.strip_prefix(label)?.trim(), line)))
    }

    /// The rows of each asset. A blank name is that of the row above.
    fn by_asset(&self) -> Vec<(String, Vec<&'a Row<'a>>)> {
        let (column, mut name, mut roots) = (columns::asset_column(self.whole), "", Names::default());
        let mut places = Vec::new();
        for &row in &self.whole.rows {
            let given = column
                .and_then(|column| row.get(column))
                .map(Cell::text)
                .filter(|own| Code::parse(own).is_none());
            name = given
                .or_else(|| {
                    Code::in_row(row)
                        .filter(|_| column.is_none() || row.get(column.unwrap_or(0)).is_some())
                        .map(|code| code.root)
                })
                .unwrap_or(name);
            places.push(roots.place(name));
        }
        // An index has a second root for its weekly options, such as SPXW beside SPX, or NDXP beside NDX.
        let main = |root: &String| {
            root.strip_suffix(['W', 'P']).filter(|own| own.len() > 2).and_then(|own| roots.find(own))
        };
        let mains =
            Vec::from_iter(roots.list().iter().enumerate().map(|(at, root)| main(root).unwrap_or(at)));
        let mut groups = Vec::from_iter(roots.list().iter().map(|root| (root.clone(), Vec::new())));
        self.whole.rows.iter().zip(places).for_each(|(&row, place)| groups[mains[place]].1.push(row));
        // Rows before the first name are banners, such as that of an expiry.
        if let [(name, banners), (_, first), ..] = &mut groups[..]
            && name.is_empty()
        {
            first.splice(..0, banners.drain(..));
        }
        groups.retain(|own| !own.1.is_empty());
        groups
    }

    /// The chain of one asset's `rows`.
    fn chain(&mut self, name: &str, rows: Vec<&'a Row<'a>>, findings: &mut Findings) -> Result<Chain, Fault> {
        let (sides, are_named) = columns::sides(self.whole);
        let table = &self.settled(rows, &sides)?;
        let [strike, kind, rate, exercise, forward] =
            ["strike", "kind", "rate", "exercise", "forward"].map(|own| table.column(own));
        let (mut chain, mut expiries) = (Chain { name: name.into(), ..Chain::default() }, BTreeMap::new());
        let (spot, mut spots, mut when) =
            (columns::spot_column(table), Vec::new(), self.given_expiry(table, findings)?);
        for row in &table.rows {
            let code = Code::in_row(row);
            when = self.expiry(table, row, code.as_ref())?.or(when);
            if row.filled().nth(1).is_none() {
                continue;
            }
            let Some((years, day)) = when else {
                let remedy = phrase!["add a column \"expiry\", or give the date with ", Setting::Expiry];
                return Err(Fault::on_line(
                    row.line,
                    InvalidInput.at(Setting::Expiry, "the chain does not give its expiry", remedy),
                ));
            };
            let expiry = expiries
                .entry((years * 1e9).round() as i64)
                .or_insert((Expiry { years, day, quotes: Vec::new(), underlying: None }, Vec::new()));
            let strike = match table.number(row, strike)?.or(code.as_ref().map(|own| own.strike)) {
                Some(strike @ 1e-100..1e100) => strike,
                _ => return table.refuse(row, strike.unwrap_or(0), "a strike above zero"),
            };
            for side in &sides {
                let said =
                    table.text(row, kind).filter(|_| side.sign.is_none()).map(words::plain_kind).transpose();
                let said = said.or_else(|error| {
                    code.as_ref().map(|_| None).ok_or(table.fault(row, kind.unwrap_or(0), error))
                })?;
                let sign = side.sign.or(said.map(|own| own.sign())).or(code.as_ref().map(|own| own.sign));
                expiry.0.quotes.push(Quote {
                    strike,
                    sign,
                    numbers: numbers(table, row, side, sign.is_some())?,
                });
            }
            expiry.1.extend(table.number(row, forward)?.filter(|&own| own > 0.0));
            spots.extend(table.number(row, spot)?.filter(|&own| own > 0.0));
            chain.rate = table
                .number(row, rate)?
                .map(|own| if own.abs() > 0.25 { own / 100.0 } else { own })
                .or(chain.rate);
            chain.is_american = table
                .text(row, exercise)
                .and_then(|own| words::exercise(own).ok())
                .map(|own| own.is_early())
                .or(chain.is_american);
        }
        for (mut expiry, underlyings) in expiries.into_values() {
            expiry.underlying = median(underlyings);
            match expiry.years > 0.0 {
                true => chain.expiries.push(expiry),
                false => {
                    findings.leave_out(name, expiry.day, expiry.quotes.len(), "the options have expired")
                }
            }
        }
        if !are_named && has_puts_first(&chain) {
            chain
                .expiries
                .iter_mut()
                .flat_map(|own| &mut own.quotes)
                .for_each(|quote| quote.sign = quote.sign.map(|own| -own));
        }
        settle_vols(&mut chain);
        let in_title = self
            .labelled("Last:")
            .find_map(|(text, _)| rough(&Cell::Text(text), false))
            .filter(|&own| own > 0.0);
        chain.spot = median(spots).or(in_title).or(chain.expiries.first().and_then(|own| own.underlying));
        Ok(chain)
    }

    /// The table of one asset's `rows`. Its numbers and dates are read as the whole file shows, unless other assets' rows have
    /// faults.
    fn settled(&self, rows: Vec<&'a Row<'a>>, sides: &[Side]) -> Result<Table<'a>, Fault> {
        let of = |meanings: &[&str]| Vec::from_iter(meanings.iter().flat_map(|own| self.whole.column(own)));
        let mut numeric = of(&["strike", "spot", "forward", "maturity", "rate"]);
        numeric.extend(sides.iter().flat_map(|side| side.columns).flatten());
        let (dates, mut table) = (of(&["expiry", "maturity", "date"]), self.whole.clone());
        let is_sound = table.settle(&numeric, &dates, &self.choices.reading).is_ok();
        table.rows = rows;
        if is_sound {
            Ok(table)
        } else {
            table.settle(&numeric, &dates, &self.choices.reading).map(|()| table)
        }
    }

    /// The expiry of a chain that may not give one in its rows: the user's, or else a later date that ends the file's name.
    fn given_expiry(
        &self,
        table: &Table,
        findings: &mut Findings,
    ) -> Result<Option<(f64, Option<Day>)>, Fault> {
        let (today, stem) = (self.choices.as_of, self.source.name.rsplit_once('.').map_or("", |own| own.0));
        let is_silent = ["expiry", "maturity", "days"].iter().all(|own| !table.has(&[own]))
            && Code::in_row(table.rows[0]).is_none();
        let ending = stem.rmatch_indices(['-', '_']).nth(2).and_then(|(at, _)| day_in(&stem[at + 1..]));
        let by_name = ending.filter(|&day| day > today && is_silent && self.choices.expiry.is_none());
        findings.notes.extend(
            by_name
                .map(|day| format!("{} gives no expiry, so {day} is taken from its name", self.source.name)),
        );
        Ok(self
            .choices
            .expiry
            .filter(|_| is_silent)
            .or(by_name)
            .map(|day| (years_between(today, day), Some(day))))
    }

    /// The years to the expiry that a `row` gives, and its date. Also takes note of the date of the row's quotes.
    fn expiry(
        &mut self,
        table: &Table,
        row: &Row,
        code: Option<&Code>,
    ) -> Result<Option<(f64, Option<Day>)>, Fault> {
        let (today, maturity) = (self.choices.as_of, table.column("maturity"));
        let banner = row
            .filled()
            .next()
            .filter(|own| row.filled().nth(1).is_none() && is_date(own.1.text()))
            .map(|own| own.0);
        let dated = maturity.filter(|&own| table.text(row, own).is_some_and(is_date));
        let day = table.day(row, banner.or(table.column("expiry")).or(dated))?.or(code.map(|own| own.expiry));
        let days = table.number(row, table.column("days").filter(|_| banner.is_none()))?;
        let years = match table.text(row, maturity).filter(|_| dated.is_none() && banner.is_none()) {
            Some(text) => {
                tenor::years(text).map_or_else(|| table.number(row, maturity), |own| Ok(Some(own)))?
            }
            None => days.map(|own| own / DAYS_PER_YEAR),
        };
        // Whole days to a dated expiry show the day of the quotes. Years on another basis make no whole days.
        let whole =
            years.map(|own| own * DAYS_PER_YEAR).filter(|own| (own - own.round()).abs() < 2e-3 && *own < 4e4);
        let implied = day
            .zip(whole)
            .map(|(day, days)| days_after(day, -days.round() as i64))
            .filter(|own| (*own - today).num_days().abs() < 8);
        let quoted = table.day(row, table.column("date").filter(|_| banner.is_none()))?.or(implied);
        if let Some(day) = quoted {
            self.quoted.entry(day).or_insert(row.line);
        }
        Ok(day.map(|day| (years_between(today, day), Some(day))).or(years.map(|own| (own, None))))
    }

    /// Refuses quotes of two dates, and notes a date that is not the market's.
    fn check_dates(mut self, findings: &mut Findings) -> Result<(), Fault> {
        let in_titles = self
            .labelled("Date:")
            .filter_map(|(text, line)| Some((day_in(text.split(" at ").next()?)?, line)));
        self.quoted.extend(in_titles);
        let (today, name) = (self.choices.as_of, Quoted(&self.source.name));
        match Vec::from_iter(self.quoted)[..] {
            [(first, line), (other, later), ..] => {
                let cause =
                    format!("the chain has two quote dates: {other} here, and {first} on line {line}");
                Err(Fault::on_line(
                    later,
                    InvalidInput.at(Setting::Chain, cause, "keep the rows of one date"),
                ))
            }
            [(day, _)] if day != today => {
                findings
                    .notes
                    .push(format!("{name} is dated {day}, but its quotes are taken as those of {today}"));
                Ok(())
            }
            _ => Ok(()),
        }
    }
}

/// The numbers of one `side` of a `row`. Zero, or less, is no quote.
fn numbers(table: &Table, row: &Row, side: &Side, has_sign: bool) -> Result<[Option<f64>; 6], Fault> {
    let mut numbers = [None; 6];
    for (number, column) in numbers.iter_mut().zip(side.columns) {
        *number = table.number(row, column)?.filter(|&own| own > 0.0);
    }
    match (0..3).find(|&at| numbers[at].is_some()).filter(|_| !has_sign && numbers[3..] == [None; 3]) {
        Some(at) => table.refuse(
            row,
            side.columns[at].unwrap_or(0),
            phrase!["a column that says call or put for each price, or name one with ", Setting::Column],
        ),
        None => Ok(numbers),
    }
}

/// Whether the prices that were taken for calls rise with the strike, as only those of puts do.
fn has_puts_first(chain: &Chain) -> bool {
    let rises = |expiry: &Expiry| {
        let calls = expiry.quotes.iter().filter(|own| own.sign == Some(1.0));
        let prices =
            Vec::from_iter(calls.filter_map(|own| Some((own.strike, own.numbers[1].or(own.numbers[2])?))));
        prices
            .windows(2)
            .map(|pair| {
                ((pair[1].0 - pair[0].0) * (pair[1].1 - pair[0].1))
                    .partial_cmp(&0.0)
                    .map_or(0, |own| own as i32)
            })
            .sum::<i32>()
    };
    chain.expiries.iter().map(rises).sum::<i32>() > 0
}

/// Turns volatilities that are percentages into fractions, and drops the placeholders among them.
fn settle_vols(chain: &mut Chain) {
    let vols = chain
        .expiries
        .iter()
        .flat_map(|own| &own.quotes)
        .flat_map(|quote| quote.numbers[3..].iter().flatten().copied());
    let whole = if median(vols.filter(|&own| own > LEAST_VOL)).is_some_and(|own| own > HIGHEST_USUAL_VOL) {
        100.0
    } else {
        1.0
    };
    for vol in
        chain.expiries.iter_mut().flat_map(|own| &mut own.quotes).flat_map(|quote| &mut quote.numbers[3..])
    {
        *vol = vol.map(|own| own / whole).filter(|&own| own > LEAST_VOL);
    }
}
