//! The change in a book's value between two markets, in parts.
//!
//! The first market becomes the second one step at a time, and each step's part is the change in value that it makes. So an
//! effect of two inputs together counts with the later of them. All of a trade's steps take one method and one set of points.

use super::moves::{self, Curves};
use super::repricing::{check_work, plain_rows, whole};
use super::{Run, check_finite};
use crate::book::{Book, Position};
use crate::calendar::years_between;
use crate::market::NamedMarket;
use crate::plain::{number, text};
use crate::report::{Report, Table, note_cell};
use crate::trade::{Form, Resolver};
use pricer_core::error::{ErrorKind::InvalidInput, Result, Setting};
use pricer_core::market::{AssetTerms, Market};
use pricer_core::pricer::{Detail, Pricer, Request};
use pricer_core::route::Trade;

/// The change in value, and then its parts in the order of their steps.
const PARTS: [&str; 11] = [
    "pnl",
    "time",
    "payments",
    "spots",
    "vols",
    "rates",
    "dividends",
    "correlations",
    "currencies",
    "new_trades",
    "unexplained",
];

/// One trade in both markets.
struct Pair<'a> {
    /// The trade in the first market; and on the second market's date, had no price moved. A new trade has neither.
    before: Option<[&'a Position; 2]>,
    after: &'a Position,
}

impl AsRef<Position> for Pair<'_> {
    fn as_ref(&self) -> &Position {
        self.after
    }
}

/// One trade's figures, in the markets' currency.
struct Explained {
    parts: [f64; PARTS.len()],
    /// The value in each market, and the sum of their error bars.
    values: [f64; 3],
}

/// The change in the value of the trades in `forms`, `from` one market `to` another.
pub fn explain(run: &Run, forms: &[Form], from: &NamedMarket, to: &NamedMarket) -> Result<Report> {
    if to.date < from.date || to.currency != from.currency {
        let cause = format!(
            "the first market is of {} in {}, and the second of {} in {}",
            from.date, from.currency, to.date, to.currency
        );
        return Err(InvalidInput.at(
            Setting::To,
            cause,
            "give the earlier market first, and both in one currency",
        ));
    }
    let is_new = |form: &Form| form.start().is_some_and(|start| start > from.date);
    let (old, held) =
        (Vec::from_iter(forms.iter().filter(|form| !is_new(form)).cloned()), from.held_until(to));
    let resolved =
        |market, forms| Book::of_trades(&Resolver::since(market, from.date), forms).map_err(Book::one_error);
    let (before, after) = match (resolved(from, &old), resolved(to, forms)) {
        (Err(first), Err(second)) if first.field == "market" && second.field == first.field => {
            return Err(second.after(first.cause.then("; and ".into())));
        }
        (before, after) => (before?, after?),
    };
    let still = resolved(&held, &old)?;
    check_work(PARTS.len(), 1, plain_rows(&after, false)?, "split the book".into())?;
    let mut earlier = before.positions().iter().zip(still.positions()).map(<[&Position; 2]>::from);
    let pairs = Vec::from_iter(
        forms
            .iter()
            .zip(after.positions())
            .map(|(form, after)| Pair { before: (!is_new(form)).then(|| earlier.next()).flatten(), after }),
    );

    let (pricer, request, elapsed) = (run.pricer, run.request, years_between(from.date, to.date));
    let (mut total, mut trades, mut values) = ([0.0; PARTS.len() + 3], Vec::new(), Vec::new());
    run.each(
        &pairs,
        &|pair| explained(pricer, request, pair, elapsed),
        &mut |Pair { before, after }, found| {
            total.iter_mut().zip(found.parts.iter().chain(&found.values)).for_each(|(sum, own)| *sum += own);
            let mut notes = run.notes_of(after, &[]);
            if before.is_some_and(|[own, _]| {
                elapsed > 0.0
                    && !own.has_ended
                    && !after.has_ended
                    && own.trade.contract.maturity == after.trade.contract.maturity
            }) {
                notes.push(
                    "the maturity is given in years, so the trade is no older in the second market".into(),
                );
            }
            trades.push(
                [text(&after.id)]
                    .into_iter()
                    .chain(found.parts.map(number))
                    .chain([note_cell(&notes)])
                    .collect(),
            );
            values.push([text(&after.id)].into_iter().chain(found.values.map(number)).collect());
        },
    )?;
    check_finite(total.iter().sum())?;
    let of_values = ["value_before", "value_after", "error_bar"];
    let figures = PARTS.into_iter().chain(of_values).zip(total.map(number));
    let tables = vec![
        Table::total(figures.chain([
            ("pnl_with_payments", number(total[0] - total[2])),
            ("currency", text(&to.currency)),
            ("from", text(from.date)),
            ("to", text(to.date)),
        ])),
        Table::new("trades", &[&["id"], &PARTS[..], &["note"]].concat(), trades),
        Table::new("values", &[&["id"], &of_values[..]].concat(), values),
    ];
    Ok(Report { tables, notes: Vec::new() })
}

fn explained(
    pricer: &Pricer,
    request: Request,
    &Pair { before, after }: &Pair,
    elapsed: f64,
) -> Result<Explained> {
    let worth = |held: &Position| {
        let found = held.value(pricer, request, Detail::Price)?;
        Ok([found.price, held.weight() * found.price, held.weight().abs() * found.error_bar])
    };
    let ([price, later, later_bar], mut parts) = (worth(after)?, [0.0; PARTS.len()]);
    let [_, earlier, earlier_bar] = before.map_or(Ok([0.0; 3]), |[own, _]| worth(own))?;
    let paid = after.paid * before.map_or(after, |[own, _]| own).weight();
    (parts[0], parts[2]) = (later - earlier, 0.0 - paid);
    match before {
        None => parts[9] = later + paid,
        // Only closes that were changed can bring a trade back to life, and no step stands for that.
        Some([own, _]) if own.has_ended && !after.has_ended => {}
        Some([own, still]) => {
            let steps = steps([own, still, after], elapsed, request);
            let mut wealth = whole(pricer.alike(
                after.assets.len(),
                steps.len(),
                &|step| Ok(steps[step].clone()),
                request,
                false,
            ))?
            .prices;
            wealth[1] += still.paid;
            wealth[2..].iter_mut().for_each(|own| *own += after.paid);
            for (part, pair) in [1, 3, 4, 5, 6, 7, 8].into_iter().zip(wealth.windows(2)) {
                parts[part] = own.weight() * (pair[1] - pair[0]) + 0.0;
            }
            parts[8] += (after.weight() - own.weight()) * price;
        }
    }
    let rest = parts[0] - parts[1..10].iter().sum::<f64>();
    let is_rounding = rest.abs() <= 64.0 * f64::EPSILON * (earlier.abs() + later.abs() + paid.abs());
    parts[10] = if is_rounding { 0.0 } else { rest };
    Ok(Explained { parts, values: [earlier, later, earlier_bar + later_bar] })
}

/// The trade as it was `before`, and after each step. `still` has its contract once `elapsed` years have passed with no move.
fn steps([before, still, after]: [&Position; 3], elapsed: f64, request: Request) -> Vec<Trade> {
    let (first, last) = (&before.trade.market, &after.trade.market);
    // A trade that counts its time in years does not age, and nor then does its market.
    let elapsed = if still.trade.contract.maturity == before.trade.contract.maturity { 0.0 } else { elapsed };
    let mut market = moves::after(first, elapsed, Curves::Held)
        .at_spots(moves::spots_ex_dividends(first, elapsed), request.sticky);
    let mut steps =
        vec![before.trade.clone(), Trade { contract: still.trade.contract.clone(), market: market.clone() }];
    let changes: [fn(&mut Market, &Market); 5] = [
        |market, last| {
            market.vols = last.vols.clone();
            take_terms(market, last, |own, new| {
                (own.vols, own.surface) = (new.vols.clone(), new.surface.clone())
            });
        },
        |market, last| {
            (market.rate, moves::terms_mut(market).rates) =
                (last.rate, last.terms.as_ref().and_then(|own| own.rates.clone()));
            take_terms(market, last, |own, new| {
                own.quanto.iter_mut().zip(new.quanto).for_each(|(own, new)| own.rate = new.rate)
            });
        },
        |market, last| {
            market.dividends = last.dividends.clone();
            take_terms(market, last, |own, new| {
                (own.yields, own.cash, own.is_future) = (new.yields.clone(), new.cash.clone(), new.is_future)
            });
        },
        |market, last| market.correlation = last.correlation.clone(),
        |market, last| *market = last.clone(),
    ];
    market = market.at_spots(last.spots.clone(), request.sticky);
    steps.push(Trade { contract: after.trade.contract.clone(), market: market.clone() });
    for change in changes {
        change(&mut market, last);
        steps.push(Trade { contract: after.trade.contract.clone(), market: market.clone() });
    }
    steps
}

/// Lets `take` copy a part of each asset's terms from the `last` market. A market whose terms then say nothing has none, so that it
/// is priced as the flat market that it is.
fn take_terms(market: &mut Market, last: &Market, take: fn(&mut AssetTerms, &AssetTerms)) {
    let (terms, none) = (moves::terms_mut(market), AssetTerms::default());
    terms
        .assets
        .iter_mut()
        .enumerate()
        .for_each(|(asset, own)| take(own, last.asset_terms(asset).unwrap_or(&none)));
    if terms.rates.is_none() && terms.assets.iter().all(|own| *own == none) {
        market.terms = None;
    }
}
