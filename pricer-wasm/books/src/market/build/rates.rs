//! Zero rates from a table of par yields, such as a treasury publishes.

use super::{Choices, Findings};
use crate::book::sheet::cells::Row;
use crate::book::sheet::heading::{at_bracket, letters};
use crate::book::sheet::table::{Table, Vocabulary};
use crate::book::sheet::{Settings, tenor};
use crate::book::{Fault, Source};
use crate::calendar::Day;
use crate::plain::number;
use pricer_core::error::{ErrorKind::InvalidInput, Figure, Result, Setting};
use pricer_core::market::Series;
use pricer_core::record::Field;

const HEADINGS: Vocabulary = &[
    ("date", "day asof observationdate"),
    ("tenor", "maturity term years time"),
    ("yield", "paryield parrate par rate"),
    ("zero rate", "zero zeroyield spotrate"),
];

/// Plain numbers are percentages if any of them is larger than this.
const HIGHEST_USUAL_RATE: f64 = 0.25;

/// The years in a heading such as `3 Mo`, `10Y` or `DGS10`, which is how FRED names the Treasury's yields.
fn tenor_in(heading: &str) -> Option<f64> {
    let name = at_bracket(heading).0.trim();
    let by_fred = || {
        name.strip_prefix("DGS")
            .and_then(|rest| tenor::years(rest).or_else(|| tenor::years(&format!("{rest}y"))))
    };
    tenor::years(name).or_else(by_fred).filter(|&years| years > 0.0)
}

fn table<'a>(rows: &'a [Row<'a>], settings: &'a Settings) -> Option<Table<'a>> {
    let is_header = |table: &Table| {
        let is_long = table.has(&["tenor", "yield"]) || table.has(&["tenor", "zero rate"]);
        is_long
            || table.names.iter().filter_map(|name| tenor_in(name)).count()
                > usize::from(!table.has(&["date"]))
    };
    Table::find(rows, HEADINGS, settings, &is_header)
}

/// The zero rates of the last day in a file that is not after the market's date.
pub fn read(source: &Source, choices: &Choices, findings: &mut Findings) -> Result<Series> {
    let (settings, located) = (&choices.reading, |fault| source.error(fault));
    let sheets = source.file.sheets(&|rows| table(rows, settings).map(|_| 0)).map_err(located)?;
    let remedy =
        "give a column for each tenor, such as \"3 Mo\" and \"2 Yr\"; or the columns \"tenor\" and \"yield\"";
    let no_table = || source.error(InvalidInput.at(Setting::Rates, "no table of yields was found", remedy));
    let table = sheets.iter().find_map(|rows| table(rows, settings)).ok_or_else(no_table)?;
    findings.used_columns.extend(table.used_choices(settings));
    let are_zero_rates = !table.has(&["yield"]) && table.has(&["zero rate"]);
    let (day, yields) = latest(table, choices).map_err(located)?;
    if let Some(day) = day.filter(|&day| day < choices.as_of) {
        findings.notes.push(format!(
            "the rates are those of {day}, the last day in {} before {}",
            source.name, choices.as_of
        ));
    }
    let zeros =
        if are_zero_rates { Ok(yields.clone()) } else { bootstrap(&yields, choices.coupons_per_year) };
    let zeros = zeros.map_err(|error| source.error(error))?;
    for ((&years, &given), &zero) in yields.times.iter().zip(&yields.values).zip(&zeros.values) {
        findings.rates.push(vec![
            number(years),
            number(if are_zero_rates { f64::NAN } else { given }),
            number(zero),
        ]);
    }
    Ok(zeros)
}

/// The latest yields in a `table`, as fractions by rising tenor, and their date if the table gives one.
fn latest(mut table: Table, choices: &Choices) -> Result<(Option<Day>, Series), Fault> {
    let (dates, tenors) = (table.column("date"), table.column("tenor"));
    let long = tenors.and(table.column("yield").or(table.column("zero rate")));
    let columns = long.map_or_else(
        || (0..table.names.len()).filter(|&at| tenor_in(table.names[at]).is_some()).collect(),
        |own| vec![own],
    );
    table.check_names(&|at| !table.is_chosen(at) || columns.contains(&at))?;
    table.settle(&columns, dates.as_slice(), &choices.reading)?;
    // Each yield with its date, its tenor, its line and whether its unit is stated.
    let mut points = Vec::new();
    for (row, &column) in table.rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column))) {
        let Some(value) = table.number(row, column)? else { continue };
        let years = match long.and(tenors) {
            Some(at) => table
                .text(row, at)
                .and_then(tenor_in)
                .map_or_else(|| table.number(row, at), |own| Ok(Some(own)))?,
            None => tenor_in(table.names[column]),
        };
        let Some(years @ 1e-4..=100.0) = years else {
            return table.refuse(row, tenors.unwrap_or(column), "a tenor such as 6M, or years up to 100");
        };
        let day = match (dates, table.day(row, dates)?) {
            (Some(column), None) => return table.refuse(row, column, "a date for each row"),
            (_, day) => day,
        };
        let is_stated = table.is_percent(column) || letters(row.cells[column].text()).contains("pct");
        points.push((day, years, value, row.line, is_stated));
    }
    let whole = if points.iter().any(|own| !own.4 && own.2.abs() > HIGHEST_USUAL_RATE) { 100.0 } else { 1.0 };
    let Some(day) = points.iter().map(|own| own.0).filter(|&day| day <= Some(choices.as_of)).max() else {
        let first = points
            .iter()
            .filter_map(|own| own.0)
            .min()
            .map_or(String::new(), |day| format!(", since its first is of {day}"));
        return Err(InvalidInput
            .at(
                Setting::Rates,
                format!("the file has no yield of {} or earlier{first}", choices.as_of),
                "give a file that reaches that date",
            )
            .into());
    };
    points.retain(|own| own.0 == day);
    points.sort_by(|a, b| a.1.total_cmp(&b.1));
    points.dedup_by(|a, b| (a.1, a.2) == (b.1, b.2));
    if let Some([one, other]) = points.windows(2).find(|pair| pair[0].1 == pair[1].1) {
        let cause = format!("the tenor of {} years has another yield on line {}", Figure(one.1), one.3);
        return Err(Fault::on_line(
            other.3,
            InvalidInput.at(Setting::Rates, cause, "give one for each date"),
        ));
    }
    let (times, values) = points.iter().map(|own| (own.1, if own.4 { own.2 } else { own.2 / whole })).unzip();
    Ok((day, Series { times, values }))
}

/// The continuous zero rates at which a bond that pays each of the `par` yields, in so many `coupons` a year, is worth 1.
///
/// A bond that matures within one coupon period pays simple interest. Between the tenors, `rate × time` is linear, as it is in
/// the market's curve.
fn bootstrap(par: &Series, coupons: u32) -> Result<Series> {
    let (period, mut zeros) = (1.0 / f64::from(coupons), Series::default());
    for (&years, &coupon) in par.times.iter().zip(&par.values) {
        let worth = |zero: f64| {
            let points = || {
                [(0.0, 0.0)]
                    .into_iter()
                    .chain(zeros.times.iter().zip(&zeros.values).map(|(&t, rate)| (t, t * rate)))
                    .chain([(years, years * zero)])
            };
            let discount = |time: f64| {
                let around = points().zip(points().skip(1)).find(|(_, next)| time <= next.0);
                around.map_or(0.0, |((t0, total), (t1, next))| {
                    (-total - (next - total) * (time - t0) / (t1 - t0)).exp()
                })
            };
            let dates = (0..).map(|steps| years - f64::from(steps) * period).take_while(|&time| time > 1e-9);
            discount(years) + dates.map(|time| coupon * time.min(period) * discount(time)).sum::<f64>()
        };
        let [mut low, mut high] = Field::Rate.spec().limits;
        if !(worth(low) > 1.0 && worth(high) < 1.0) {
            let cause = format!(
                "no zero rate gives a par yield of {}% at {} years",
                Figure(100.0 * coupon),
                Figure(years)
            );
            return Err(InvalidInput.at(Setting::Rates, cause, "check that yield, and those before it"));
        }
        while high - low > 1e-13 {
            let middle = low.midpoint(high);
            *(if worth(middle) > 1.0 { &mut low } else { &mut high }) = middle;
        }
        zeros.times.push(years);
        zeros.values.push((low * 1e10).round() / 1e10);
    }
    Ok(zeros)
}
