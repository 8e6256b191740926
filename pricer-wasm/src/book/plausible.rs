//! Notes on numbers that are valid, but more likely written in another unit.

use crate::contract::Payoff;
use crate::error::Figure;
use crate::record::{PerAsset, Quote, Record};

/// A yield of this size, or more, is noted.
const YIELD: f64 = 0.15;

/// Likewise a rate outside this range, and a volatility.
const RATES: std::ops::Range<f64> = -0.05..0.25;
const VOLS: std::ops::Range<f64> = 0.01..2.0;

/// Likewise a maturity above this many years.
const YEARS: f64 = 20.0;

/// Likewise a strike that is this many times the basket's level, or that much smaller.
pub(super) const FAR_STRIKE: f64 = 4.0;

/// What a reader of the option's result should check.
pub fn notes(record: &Record) -> Vec<String> {
    let (yields, vols) = (numbers(&record.dividends, false), numbers(&record.vols, true));
    let rates = numbers(&record.rate.clone().map(PerAsset::Shared), true);
    let in_points = |name: &str, value: f64, remark: &str| {
        let [given, percent, fraction] = [value, 100.0 * value, value / 100.0].map(Figure);
        format!("{name} of {given} is {percent}% a year; {given}% is written {fraction}{remark}")
    };
    let vol = |vol: f64| match vol < VOLS.start {
        true => format!("a volatility of {} is only {}% a year", Figure(vol), Figure(100.0 * vol)),
        false => in_points("a volatility", vol, ", and a traded volume is no volatility"),
    };
    let found = [
        (yields.into_iter().find(|value| value.abs() >= YIELD))
            .map(|value| in_points("a dividend yield", value, ", and cash dividends need their ex-dates")),
        rates.into_iter().find(|rate| !RATES.contains(rate)).map(|rate| in_points("a rate", rate, "")),
        vols.into_iter().find(|&vol| vol > 0.0 && !VOLS.contains(&vol)).map(vol),
        record.maturity.and_then(of_maturity),
        of_level(record),
    ];
    found.into_iter().flatten().collect()
}

/// A field's flat numbers, and the values of its curves if it `has_curves`.
fn numbers(field: &Option<PerAsset>, has_curves: bool) -> Vec<f64> {
    let of = |quote: &Quote| match quote {
        Quote::Flat(value) => vec![*value],
        Quote::Dated(series) if has_curves => series.values.clone(),
        _ => Vec::new(),
    };
    match field {
        None => Vec::new(),
        Some(PerAsset::All(value)) => vec![*value],
        Some(PerAsset::Each(values)) => values.clone(),
        Some(PerAsset::Shared(quote)) => of(quote),
        Some(PerAsset::Mixed(quotes)) => quotes.iter().flat_map(of).collect(),
    }
}

fn of_maturity(years: f64) -> Option<String> {
    if years == 0.0 {
        return Some(
            "the option expires today, so it is worth its intrinsic value, with no time value".into(),
        );
    }
    // Such as 12 or 18, which are usual in months.
    let is_odd_count = years > 10.0 && years.fract() == 0.0 && years % 5.0 != 0.0;
    (years > YEARS || is_odd_count).then(|| {
        let years = Figure(years);
        format!("the maturity is {years} years, not {years} days or months")
    })
}

fn of_level(record: &Record) -> Option<String> {
    let (spots, strike) = (record.spots.as_ref()?, record.strike.filter(|&strike| strike > 0.0)?);
    let usual = vec![record.payoff.default_weight(spots.len()); spots.len()];
    let weights = record.weights.as_ref().unwrap_or(&usual);
    if spots.is_empty() || weights.len() != spots.len() || weights.iter().any(|&weight| weight < 0.0) {
        return None;
    }
    let is_geometric = record.payoff == Payoff::Geometric;
    let holding = |(asset, (spot, weight)): (usize, (&f64, &f64))| {
        let initial = record.initial.as_ref().and_then(|initial| initial.get(asset)).unwrap_or(&1.0);
        spot / initial * if is_geometric { 1.0 } else { *weight }
    };
    let level =
        record.payoff.level(&Vec::from_iter(spots.iter().zip(weights).enumerate().map(holding)), weights);
    let are_percentages = spots.len() > 1
        && record.initial.is_none()
        && !record.payoff.is_extreme()
        && (weights.iter().sum::<f64>() - 100.0).abs() < 0.5;
    let cause = match are_percentages {
        true => "the weights sum to 100, but are units held, not percentages",
        false => {
            "the strike is far from the basket's level, so check the units of the weights and the strike"
        }
    };
    (are_percentages || !(1.0 / FAR_STRIKE..=FAR_STRIKE).contains(&(level / strike))).then(|| {
        format!("{cause}: the basket is worth {}, and the strike is {}", Figure(level), Figure(strike))
    })
}
