//! A book's risk by asset, tenor, currency and pair: for each trade, and in total.

use super::buckets::{self, Buckets, ByTenor, TENORS, pairs};
use super::repricing::{check_work, work_of};
use super::{Run, check_finite};
use crate::book::{Book, Position};
use crate::calendar::DAYS_PER_YEAR;
use crate::plain::{number, text};
use crate::report::{Report, Table, note_cell};
use pricer_core::error::Result;
use pricer_core::record::Datum;
use std::collections::BTreeMap;

const AT_MATURITY: &str = "with early exercise on several assets, all vega and rho are put at the maturity";

/// What is measured, in the order of [`Measure::NAMES`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Measure {
    Delta,
    Gamma,
    Vega,
    Rho,
    Dividend,
    Fx,
    Cega,
    Theta,
}

impl Measure {
    /// The measures' names, which give their units.
    const NAMES: [&str; 8] = [
        "cash_delta",
        "cash_gamma",
        "vega_per_point",
        "rho_per_bp",
        "dividend_per_bp",
        "fx_per_1pct",
        "cega_per_point",
        "theta_per_day",
    ];
}

/// Whose input a figure is for. An asset is named by its place in the book.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Name {
    Asset(usize),
    Currency(String),
    Pair([usize; 2]),
    None,
}

/// Amounts in the book's currency, by measure, name and tenor.
#[derive(Default)]
struct Figures(BTreeMap<(Measure, Name, Option<usize>), f64>);

impl Figures {
    /// The figures of a position, of which one option has these `buckets`.
    fn of(held: &Position, buckets: &Buckets) -> Self {
        let (mut figures, Buckets { valuation, greeks, .. }) = (Self::default(), buckets);
        let mut add = |measure, name: &Name, tenor, amount: f64| {
            if amount != 0.0 {
                *figures.0.entry((measure, name.clone(), tenor)).or_default() += held.weight() * amount;
            }
        };
        let by_tenor = |amounts: ByTenor, unit: f64| {
            amounts.into_iter().enumerate().map(move |(tenor, own)| (Some(tenor), own * unit))
        };
        let currency = |asset: Option<usize>| match &held.currencies {
            Some(own) => Name::Currency(asset.map_or(&own.own, |asset| &own.of_assets[asset]).clone()),
            None => Name::Currency(if asset.is_some() { "quanto" } else { "own" }.into()),
        };
        for (asset, (&place, spot)) in held.assets.iter().zip(&held.trade.market.spots).enumerate() {
            let name = &Name::Asset(place);
            add(Measure::Delta, name, None, valuation.deltas[asset] * spot);
            add(Measure::Gamma, name, None, greeks.gammas[asset] * spot * spot / 100.0);
            add(Measure::Dividend, name, None, buckets.dividends[asset] * 1e-4);
            by_tenor(buckets.vegas[asset], 0.01)
                .for_each(|(tenor, own)| add(Measure::Vega, name, tenor, own));
            by_tenor(buckets.quanto_rhos[asset], 1e-4)
                .for_each(|(tenor, own)| add(Measure::Rho, &currency(Some(asset)), tenor, own));
        }
        by_tenor(buckets.rho, 1e-4).for_each(|(tenor, own)| add(Measure::Rho, &currency(None), tenor, own));
        for (pair, slope) in pairs(held.assets.len()).zip(&buckets.correlations) {
            let [i, j] = pair.map(|asset| held.assets[asset]);
            add(Measure::Cega, &Name::Pair([i.min(j), i.max(j)]), None, slope * 0.01);
        }
        if held.currencies.as_ref().is_some_and(|own| own.is_foreign) {
            add(Measure::Fx, &currency(None), None, valuation.price * 0.01);
        }
        add(Measure::Theta, &Name::None, None, greeks.theta / DAYS_PER_YEAR);
        figures
    }

    /// The sum of each measure.
    fn sums(&self) -> [f64; Measure::NAMES.len()] {
        let mut sums = [0.0; Measure::NAMES.len()];
        self.0.iter().for_each(|((measure, ..), amount)| sums[*measure as usize] += amount);
        sums
    }

    /// A row for each name that has one of the `measures`, with the sum of each over its tenors.
    fn by_name(&self, book: &Book, measures: &[Measure]) -> Vec<Vec<Datum>> {
        self.pivot(book, measures.len(), &|measure, _| measures.iter().position(|&own| own == measure))
    }

    /// A row for each name that has a `measure`, with a column for each of the `tenors`.
    fn by_tenor(&self, book: &Book, measure: Measure, tenors: usize) -> Vec<Vec<Datum>> {
        self.pivot(book, tenors, &|own, tenor| tenor.filter(|_| own == measure))
    }

    fn pivot(
        &self,
        book: &Book,
        width: usize,
        column: &dyn Fn(Measure, Option<usize>) -> Option<usize>,
    ) -> Vec<Vec<Datum>> {
        let mut rows = BTreeMap::new();
        for ((measure, name, tenor), amount) in &self.0 {
            column(*measure, *tenor)
                .into_iter()
                .for_each(|column| rows.entry(name).or_insert(vec![0.0; width])[column] += amount);
        }
        rows.into_iter()
            .map(|(name, amounts)| {
                name.cells(book).into_iter().chain(amounts.into_iter().map(number)).collect()
            })
            .collect()
    }
}

impl Name {
    fn cells(&self, book: &Book) -> Vec<Datum> {
        match self {
            Self::Asset(place) => vec![text(&book.assets()[*place])],
            Self::Currency(code) => vec![text(code)],
            Self::Pair(places) => places.iter().map(|&place| text(&book.assets()[place])).collect(),
            Self::None => Vec::new(),
        }
    }
}

/// The risk of a `book`.
pub fn sensitivities(run: &Run, book: &Book) -> Result<Report> {
    book.rows()?;
    let work = book
        .positions()
        .iter()
        .map(|held| buckets::repricings(&held.trade).saturating_mul(work_of(&held.trade, false)));
    check_work(1, 1, work.fold(0, usize::saturating_add), "split the book".into())?;
    let (pricer, request) = (run.pricer, run.request);
    let (mut total, mut value, mut error_bar) = (Figures::default(), 0.0, 0.0);
    let (mut trades, mut details) = (Vec::new(), Vec::new());
    run.each(book.positions(), &|held| Buckets::of(pricer, request, held), &mut |held, found| {
        let (figures, worth) = (Figures::of(held, &found), held.weight() * found.valuation.price);
        (value, error_bar) = (value + worth, error_bar + held.weight().abs() * found.valuation.error_bar);
        let mut notes = run.notes_of(held, &found.valuation.notes);
        notes.extend(found.is_at_maturity.then(|| AT_MATURITY.into()));
        trades.push(
            [text(&held.id), number(worth)]
                .into_iter()
                .chain(figures.sums().map(number))
                .chain([note_cell(&notes)])
                .collect(),
        );
        for (key, amount) in figures.0 {
            let names = key.1.cells(book).into_iter().chain(std::iter::repeat(Datum::Null)).take(2);
            let tail = [key.2.map_or(Datum::Null, |tenor| text(TENORS[tenor].0)), number(amount)];
            details.push(
                [text(&held.id), text(Measure::NAMES[key.0 as usize])]
                    .into_iter()
                    .chain(names)
                    .chain(tail)
                    .collect(),
            );
            *total.0.entry(key).or_default() += amount;
        }
    })?;
    check_finite(value + error_bar + total.sums().iter().sum::<f64>())?;
    let tenors = total.0.keys().filter_map(|key| key.2).max().map_or(0, |last| last + 1);
    let by_name = |name, heads: &[&str], measures: &[Measure]| {
        let columns = Vec::from_iter(
            heads.iter().copied().chain(measures.iter().map(|&own| Measure::NAMES[own as usize])),
        );
        Table::new(name, &columns, total.by_name(book, measures))
    };
    let by_tenor = |name, head, measure| {
        let columns = Vec::from_iter([head].into_iter().chain(TENORS[..tenors].iter().map(|own| own.0)));
        Table::new(name, &columns, total.by_tenor(book, measure, tenors))
    };
    let tables = vec![
        Table::total(
            book.total(value, error_bar)
                .into_iter()
                .chain(Measure::NAMES.into_iter().zip(total.sums().map(number))),
        ),
        by_name("assets", &["asset"], &[Measure::Delta, Measure::Gamma, Measure::Vega, Measure::Dividend]),
        by_tenor("vega", "asset", Measure::Vega),
        by_name("currencies", &["currency"], &[Measure::Rho, Measure::Fx]),
        by_tenor("rho", "currency", Measure::Rho),
        by_name("correlations", &["asset", "other"], &[Measure::Cega]),
        Table::new("trades", &[&["id", "value"], &Measure::NAMES[..], &["note"]].concat(), trades),
        Table::new("buckets", &["id", "measure", "name", "other", "tenor", "amount"], details),
    ];
    Ok(Report { tables, notes: Vec::new() })
}
