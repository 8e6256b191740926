//! Historical value at risk and expected shortfall, by full repricing.
//!
//! Each past day's relative moves are applied to today's spots and exchange rates. The book is priced twice: on every day for
//! its total, and then on the worst days alone for each trade's share. So no table of days by trades is ever held.

use super::repricing::{check_work, plain_rows};
use super::shock::{Shock, Way};
use super::{Run, check_finite};
use crate::book::sheet::heading::letters;
use crate::book::{Book, Position};
use crate::calendar::Day;
use crate::market::{Closes, History};
use crate::plain::{number, text};
use crate::report::{Report, Table, note_cell};
use pricer_core::error::{Error, ErrorKind::InvalidInput, Figure, Quoted, Result, Setting};
use pricer_core::phrase;
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// An asset gets a note if it has no close on more than this share of the days.
const MOST_GAPS: f64 = 0.1;

/// A history gets a note if it ends more days than this before the market's date.
const STALE_DAYS: i64 = 7;

/// Which loss is asked for.
#[derive(Clone, Copy, Debug)]
pub struct VarSettings {
    /// The share of the days on which the loss is less than the value at risk, at least.
    pub confidence: f64,
    /// The most days, counted back from the last.
    pub window: usize,
    /// The last day that may count.
    pub as_of: Option<Day>,
}

impl Default for VarSettings {
    fn default() -> Self {
        Self { confidence: 0.99, window: 500, as_of: None }
    }
}

/// 1 if a column with this `name` holds the price of a `currency` in the `base` currency, as `EUR` and `EURUSD=X` do; and -1
/// if it holds that rate turned over.
pub fn exchange_rate_named(name: &str, currency: &str, base: &str) -> Option<f64> {
    let [name, currency, base] = [name.trim_end_matches("=X"), currency, base].map(letters);
    [(currency.clone(), 1.0), (format!("{currency}{base}"), 1.0), (format!("{base}{currency}"), -1.0)]
        .into_iter()
        .find(|own| own.0 == name)
        .map(|own| own.1)
}

/// What moves with one column of the history.
enum Factor<'a> {
    Asset(usize),
    /// A currency, and the power of the column's prices that is the currency's own price.
    Currency(&'a str, f64),
}

/// The columns of a `history` that a `book` needs, each with its name.
fn factors<'a>(
    book: &'a Book,
    history: &'a History,
    notes: &mut Vec<String>,
) -> Result<Vec<(Factor<'a>, &'a str, &'a Closes)>> {
    let live = BTreeSet::from_iter(
        book.positions().iter().filter(|held| !held.has_ended).flat_map(|held| held.assets.iter().copied()),
    );
    let (mut factors, mut absent) = (Vec::new(), Vec::new());
    for (place, name) in live.into_iter().map(|place| (place, &book.assets()[place])) {
        match history.for_returns(name) {
            Some(closes) => factors.push((Factor::Asset(place), &name[..], closes)),
            None => absent.push(Quoted(name).to_string()),
        }
    }
    if !absent.is_empty() {
        return Err(InvalidInput.at(
            Setting::History,
            format!("the history has no prices of {}", absent.join(", ")),
            "add a column for each, under its name in the book",
        ));
    }
    let foreign =
        book.positions().iter().filter_map(|held| held.currencies.as_ref().filter(|own| own.is_foreign));
    for code in BTreeSet::from_iter(foreign.map(|own| &own.own[..])) {
        let base = book.base_currency().unwrap_or_default();
        let column = |name: &'a String| {
            Some((
                Factor::Currency(code, exchange_rate_named(name, code, base)?),
                &name[..],
                history.closes(name)?,
            ))
        };
        match history.names().iter().find_map(column) {
            Some(factor) => factors.push(factor),
            None => notes.push(format!(
                "the history has no column \"{code}{base}\", so that exchange rate does not move"
            )),
        }
    }
    Ok(factors)
}

/// The moves of each of the last days of a `history`, from the earliest on.
fn moves(
    book: &Book,
    history: &History,
    settings: VarSettings,
    notes: &mut Vec<String>,
) -> Result<Vec<(Day, Shock)>> {
    let (factors, last) = (factors(book, history, notes)?, settings.as_of.unwrap_or(Day::MAX));
    let mut days = Vec::from_iter(BTreeSet::from_iter(
        factors.iter().flat_map(|own| own.2.range(..=last).rev().take(settings.window + 1)).map(|own| *own.0),
    ));
    days.drain(..days.len().saturating_sub(settings.window + 1));
    let first_of = |closes: &Closes| closes.keys().next().copied().unwrap_or(Day::MAX);
    if let Some((_, name, closes)) =
        factors.iter().max_by_key(|own| first_of(own.2)).filter(|own| days.first() < Some(&first_of(own.2)))
    {
        days.retain(|&day| day >= first_of(closes));
        notes.push(format!(
            "the prices of {} begin on {}, so the earlier days are not used",
            Quoted(name),
            first_of(closes)
        ));
    }
    let [_, .., end] = days[..] else {
        let cause = "the history has no two days, up to the market's date, by which all of the book's assets have prices";
        return Err(InvalidInput.at(
            Setting::History,
            cause,
            "give a history that covers them, for a book with a trade that has not ended",
        ));
    };
    notes.extend(
        settings
            .as_of
            .filter(|&day| (day - end).num_days() > STALE_DAYS)
            .map(|day| format!("the history ends on {end}, but the market's date is {day}")),
    );
    let mut moves = Vec::from_iter(days[1..].iter().map(|&day| (day, Shock::default())));
    for (factor, name, closes) in &factors {
        let mut gaps = 0;
        for (day, shock) in &mut moves {
            let Some(step) = closes
                .range(..*day)
                .next_back()
                .zip(closes.get(day))
                .map(|((_, &before), &after)| [before, after])
            else {
                gaps += 1;
                continue;
            };
            notes.extend(History::split_note(name, *day, step).map(|note| {
                format!("{note}; it counts as a move, so give prices that are adjusted for splits")
            }));
            match *factor {
                Factor::Asset(place) => shock.spots.set(place, step[1] / step[0] - 1.0),
                Factor::Currency(code, power) => {
                    shock.fx.set(code.into(), (step[1] / step[0]).powf(power) - 1.0)
                }
            };
        }
        if f64::from(gaps) > MOST_GAPS * moves.len() as f64 {
            notes.push(format!(
                "{} has no price on {gaps} of the {} days, and does not move on those",
                Quoted(name),
                moves.len()
            ));
        }
    }
    Ok(moves)
}

/// A position, with the way in which its first pass was priced.
struct Repriced<'a>(&'a Position, Mutex<Way>);

impl AsRef<Position> for Repriced<'_> {
    fn as_ref(&self) -> &Position {
        self.0
    }
}

/// The value at risk of a `book` over the days of a `history`.
pub fn value_at_risk(run: &Run, book: &Book, history: &History, settings: VarSettings) -> Result<Report> {
    check(settings)?;
    let (rows, mut notes) = (plain_rows(book, false)?, Vec::new());
    let moves = moves(book, history, settings, &mut notes)?;
    check_work(moves.len(), 1, rows, phrase!["lower ", Setting::Window])?;
    let (pricer, request) = (run.pricer, run.request);
    let on = |days: &[usize]| {
        let (dates, shocks): (Vec<_>, Vec<_>) = days.iter().map(|&at| (moves[at].0, &moves[at].1)).unzip();
        move |Repriced(held, way): &Repriced| {
            let dated = |(row, error): (Option<usize>, Error)| {
                error.after(row.map_or(String::new(), |row| format!("with the moves of {}, ", dates[row])))
            };
            way.lock()
                .unwrap_or_else(PoisonError::into_inner)
                .values(pricer, request, held, &shocks)
                .map_err(dated)
        }
    };
    let expected = (1.0 - settings.confidence) * moves.len() as f64;
    let (count, mut order) = (((expected - 1e-9).ceil() as usize).max(1), Vec::from_iter(0..moves.len()));
    notes.extend((expected < 1.0 - 1e-9).then(|| {
        format!(
            "{} days are too few for this confidence, so both figures are the worst day's loss",
            moves.len()
        )
    }));
    let first_share = moves.len() as f64 / (moves.len() + count) as f64;

    let positions = Vec::from_iter(book.positions().iter().map(|held| Repriced(held, Mutex::default())));
    let (mut pnls, mut bars, mut value) = (vec![0.0; moves.len()], vec![0.0; moves.len() + 1], 0.0);
    Run { progress: &|done| (run.progress)(first_share * done), ..*run }.each(
        &positions,
        &on(&order),
        &mut |_, found| {
            pnls.iter_mut().zip(&found.values).for_each(|(pnl, own)| *pnl += own - found.today);
            bars.iter_mut().zip(&found.error_bars).for_each(|(bar, own)| *bar += own);
            value += found.today;
        },
    )?;
    check_finite(pnls.iter().sum::<f64>() + value)?;
    order.sort_by(|&a, &b| pnls[a].total_cmp(&pnls[b]));
    let (tail, mut trades) = (&order[..count], Vec::new());
    // The loss on the last of the worst days, and the mean loss on them all.
    let losses =
        |pnls: &[f64]| [0.0 - pnls[count - 1], 0.0 - pnls.iter().sum::<f64>() / count as f64].map(number);
    Run { progress: &|done| (run.progress)(1.0 - (1.0 - first_share) * (1.0 - done)), ..*run }.each(
        &positions,
        &on(tail),
        &mut |Repriced(held, _), found| {
            let [var, shortfall] = losses(&Vec::from_iter(found.values.iter().map(|own| own - found.today)));
            trades.push(vec![
                text(&held.id),
                number(found.today),
                var,
                shortfall,
                note_cell(&run.notes_of(held, &[])),
            ]);
        },
    )?;

    let [var, shortfall] = losses(&Vec::from_iter(tail.iter().map(|&at| pnls[at])));
    let figures = [
        ("var", var),
        ("expected_shortfall", shortfall),
        ("confidence", number(settings.confidence)),
        ("days", number(moves.len() as f64)),
    ];
    let dates = [
        ("var_date", moves[tail[count - 1]].0),
        ("first_date", moves[0].0),
        ("last_date", moves[moves.len() - 1].0),
    ];
    let day = |&at: &usize| vec![text(moves[at].0), number(pnls[at])];
    let tables = vec![
        Table::total(
            figures
                .into_iter()
                .chain(book.total(value, bars[moves.len()]))
                .chain(dates.map(|(key, day)| (key, text(day)))),
        ),
        Table::new("trades", &["id", "value", "var", "expected_shortfall", "note"], trades),
        Table::new("worst", &["date", "pnl"], order.iter().take(count.max(10)).map(day).collect()),
        Table::new("days", &["date", "pnl"], (0..moves.len()).map(|at| day(&at)).collect()),
    ];
    Ok(Report { tables, notes })
}

fn check(VarSettings { confidence, window, .. }: VarSettings) -> Result<()> {
    let refuse = |setting: Setting, value: f64, remedy| {
        Err(InvalidInput.at(setting, phrase![setting, format!(" is {}", Figure(value))], remedy))
    };
    match ((0.5..1.0).contains(&confidence), (1..=100_000).contains(&window)) {
        (false, _) => {
            refuse(Setting::Confidence, confidence, "give a share from 0.5 and below 1: 99% is 0.99")
        }
        (_, false) => refuse(Setting::Window, window as f64, "give from 1 to 100000 days"),
        _ => Ok(()),
    }
}
