//! Volatilities, correlations and holidays from a history of prices.

use super::Findings;
use crate::book::NamedMatrix;
use crate::calendar::{Calendar, Day, years_between};
use crate::market::{Closes, History};
use pricer_core::error::{Quoted, Result};
use pricer_core::market::{nearest_correlation, positive_definite};
use std::collections::BTreeSet;

/// An estimate needs at least this many returns.
pub const FEWEST_RETURNS: usize = 10;

/// A gap of more weekdays than this in every asset's prices is missing data, and not a holiday.
const LONGEST_HOLIDAY: usize = 4;

/// Every correlation is drawn towards zero by this share at least, so that rounding leaves the matrix valid.
const LEAST_SHRINKAGE: f64 = 1e-7;

/// The prices of one asset within the window, with each jump that looks like a split taken out.
pub struct Prices {
    pub name: String,
    /// The logarithm of each price.
    logs: Closes,
}

/// The last days of a `history` up to `as_of` that make so many `returns`.
pub fn window(history: &History, as_of: Day, returns: usize) -> Vec<Day> {
    let all = history
        .names()
        .iter()
        .filter_map(|name| history.closes(name))
        .flat_map(|closes| closes.range(..=as_of).rev().take(returns + 1));
    let days = BTreeSet::from_iter(all.map(|own| *own.0));
    Vec::from_iter(days.iter().skip(days.len().saturating_sub(returns + 1)).copied())
}

impl Prices {
    /// The prices of the asset with this `name` on the days of a `window`.
    pub fn new(history: &History, name: &str, window: &[Day], findings: &mut Findings) -> Self {
        let (mut logs, mut before, mut splits) = (Closes::new(), None, 0.0);
        for (day, &price) in
            window.iter().filter_map(|day| Some((*day, history.for_returns(name)?.get(day)?)))
        {
            if let Some((note, before)) =
                before.and_then(|own| Some((History::split_note(name, day, [own, price])?, own)))
            {
                findings.notes.push(format!(
                    "{note}; that return is left out of the estimates, and the closes stay as they are"
                ));
                splits += (price / before).ln();
            }
            before = Some(price);
            logs.insert(day, price.ln() - splits);
        }
        Self { name: name.into(), logs }
    }

    /// The number of the asset's returns.
    pub fn returns(&self) -> usize {
        self.logs.len().saturating_sub(1)
    }

    /// The returns of this asset and of an `other` between the days on which both have a price, each less its asset's drift
    /// over the same time; and the years that the returns span.
    fn surprises(&self, other: &Self) -> Option<(Vec<[f64; 2]>, f64)> {
        let both = Vec::from_iter(
            self.logs.iter().filter_map(|(day, &own)| Some((*day, [own, *other.logs.get(day)?]))),
        );
        let (first, last) = both.first().zip(both.last()).filter(|_| both.len() > FEWEST_RETURNS)?;
        let years = years_between(first.0, last.0);
        let surprise = |pair: &[(Day, [f64; 2])]| {
            let share = years_between(pair[0].0, pair[1].0) / years;
            [0, 1].map(|at| pair[1].1[at] - pair[0].1[at] - share * (last.1[at] - first.1[at]))
        };
        Some((both.windows(2).map(surprise).collect(), years))
    }

    /// The volatility: the squared returns per year of the calendar, so that a return over a gap counts for its whole time.
    pub fn vol(&self) -> Option<f64> {
        let (returns, years) = self.surprises(self)?;
        let count = returns.len() as f64;
        Some((returns.iter().map(|own| own[0] * own[0]).sum::<f64>() * count / (count - 1.0) / years).sqrt())
    }

    fn correlation(&self, other: &Self) -> Option<f64> {
        let (returns, _) = self.surprises(other)?;
        let sum = |i: usize, j: usize| returns.iter().map(|own| own[i] * own[j]).sum::<f64>();
        // A price that never moves has no correlation, and any number will do for it.
        Some(
            Some(sum(0, 1) / (sum(0, 0) * sum(1, 1)).sqrt())
                .filter(|own| own.is_finite())
                .unwrap_or(0.0)
                .clamp(-1.0, 1.0),
        )
    }
}

/// The valid matrix of the assets that have enough days in common. The assets with the most returns are taken first.
pub fn correlations(assets: &[Prices], findings: &mut Findings) -> Result<Option<NamedMatrix>> {
    let mut order = Vec::from_iter((0..assets.len()).filter(|&at| assets[at].returns() >= FEWEST_RETURNS));
    order.sort_by_key(|&at| std::cmp::Reverse(assets[at].returns()));
    // Each asset that is kept, with its correlations to those that were kept before it.
    let mut kept: Vec<(usize, Vec<f64>)> = Vec::new();
    for at in order {
        match kept.iter().map(|own| assets[at].correlation(&assets[own.0])).collect() {
            Some(row) => kept.push((at, row)),
            None => findings.notes.push(format!(
                "{} has too few days in common with the other assets, so it has no correlations",
                Quoted(&assets[at].name)
            )),
        }
    }
    let (n, mut places) = (kept.len(), Vec::from_iter(0..kept.len()));
    if n < 2 {
        return Ok(None);
    }
    places.sort_by_key(|&place| kept[place].0);
    let entry = |i: usize, j: usize| if i == j { 1.0 } else { kept[i.max(j)].1[i.min(j)] };
    let estimated = Vec::from_iter(places.iter().flat_map(|&i| places.iter().map(move |&j| entry(i, j))));
    let entries = valid(&estimated, n);
    let moved = entries.iter().zip(&estimated).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    if moved > 1e-4 {
        findings.notes.push(format!("the correlations come from different days, and made no valid matrix; to make one, none has moved by more than {moved:.4}"));
    }
    let mut matrix =
        NamedMatrix::new(&Vec::from_iter(places.iter().map(|&place| assets[kept[place].0].name.clone())))?;
    matrix.merge(&Vec::from_iter(0..n), &entries).map(|()| Some(matrix))
}

/// A valid matrix of `n` rows that is near an `estimated` one: the nearest, or for too many assets, one drawn towards zero.
fn valid(estimated: &[f64], n: usize) -> Vec<f64> {
    let shrunk = |matrix: &[f64], share: f64| {
        let entry = |(at, own): (usize, &f64)| {
            if at % (n + 1) == 0 { 1.0 } else { (own * (1.0 - share) * 1e12).round() / 1e12 }
        };
        Vec::from_iter(matrix.iter().enumerate().map(entry))
    };
    let is_valid = |matrix: &Vec<f64>| positive_definite(&mut matrix.clone(), n, 0.0) != 0;
    let nearest = match is_valid(&shrunk(estimated, LEAST_SHRINKAGE)) {
        true => estimated.to_vec(),
        false => nearest_correlation(estimated).unwrap_or_else(|_| estimated.to_vec()),
    };
    let shares =
        std::iter::successors(Some(LEAST_SHRINKAGE), |share| Some(1.5 * share).filter(|&own| own < 1.0));
    shares.map(|share| shrunk(&nearest, share)).find(is_valid).unwrap_or_else(|| shrunk(&nearest, 1.0))
}

/// The weekdays up to `as_of` on which no asset of a daily `history` has a close.
pub fn holidays(history: &History, as_of: Day) -> Vec<Day> {
    let (days, calendar) = (window(history, as_of, usize::MAX - 1), Calendar::default());
    let gaps = days
        .windows(2)
        .map(|pair| Vec::from_iter(calendar.business_days(pair[0], pair[1]).filter(|&day| day < pair[1])));
    let closed = Vec::from_iter(gaps.filter(|gap| gap.len() <= LONGEST_HOLIDAY).flatten());
    // Weekly prices have more weekdays without a close than with one.
    if 5 * closed.len() < days.len() { closed } else { Vec::new() }
}
