//! Finds the value of one term at which a contract has a given price.

use super::quotes::{check_quote, root, unexplained};
use super::{Detail, Method, Pricer, Request, Tolerance};
use crate::depth::Depth;
use crate::error::ErrorKind::{InvalidInput, NoSolution};
use crate::error::{Error, Figure, Mark::Path, Quoted, Result};
use crate::fields::{Field, RECORD, Shape, TERM_PARTS};
use crate::market::{Correlation, CorrelationForm};
use crate::phrase;
use crate::record::{Datum, PerAsset, Quote, Record};
use crate::route::Trade;

/// The search goes out from its start by steps that grow by this factor, at most this many times to either side.
const GROWTH: f64 = 2.5;
const MOST_STEPS: i32 = 24;

/// The most such steps with full prices, which go out from the root of the rough prices.
const NEAR_STEPS: i32 = 6;

/// The slope that turns the price's error bar into the value's is taken over this share of the first step.
const SLOPE_STEP: f64 = 0.05;

/// A term's value at which a contract has a given price.
#[derive(Clone, Copy, Debug)]
pub struct Solution {
    /// The number for the term, or for every entry of the term's list.
    pub value: f64,
    /// The exact value is within this of `value` 99 times in 100.
    pub error_bar: f64,
}

impl Field {
    /// The fields that can be solved for: those that may be given as one number, and the weights.
    pub fn solvable() -> impl Iterator<Item = Self> {
        let is_number = |shape| {
            matches!(
                shape,
                Shape::Number
                    | Shape::Each
                    | Shape::NumberOrCurve
                    | Shape::NumberOrList(_)
                    | Shape::Correlation
                    | Shape::List
            )
        };
        RECORD.iter().chain(TERM_PARTS).filter(move |spec| is_number(spec.shape)).map(|spec| spec.field)
    }

    /// The field that can be solved for and has this `name`.
    pub fn solvable_named(name: &str) -> Result<Self> {
        Self::solvable().find(|field| field.name() == name).ok_or_else(|| {
            let names = Vec::from_iter(Self::solvable().map(Self::name)).join(", ");
            InvalidInput.at(
                "field",
                format!("{} is no term that can be solved for", Quoted(name)),
                format!("give one of: {names}"),
            )
        })
    }
}

impl Pricer {
    /// The number for `term`, or for every entry of its list, at which the contract is worth `price`. Where several
    /// numbers give that price, the search finds one that is near the record's own.
    pub fn solve_for(&self, record: Record, term: Field, price: f64, request: Request) -> Result<Solution> {
        check_quote(price)?;
        let trade_at = |value: f64| -> Result<Trade> {
            let (mut record, assets) = (record.clone(), record.spots.as_ref().map_or(1, Vec::len));
            let is_list = term.spec().shape == Shape::List;
            record
                .set(term, if is_list { Datum::List(vec![value; assets]) } else { Datum::Number(value) })?;
            record.validate()
        };
        let (start, step, limits) = search_range(&record, term, &trade_at)?;
        let excess = |depth: &Depth, request: Request, value: f64| {
            Ok((value, self.value_to(depth, &trade_at(value)?, request, Detail::Price)?.price - price))
        };
        // Rough prices find the root's neighbourhood, since a value far from the root may take long to price well.
        let rough = Request {
            tolerance: Some(Tolerance::new(1.0)?),
            method: if request.method == Method::MonteCarlo { Method::Auto } else { request.method },
            ..request
        };
        let mut roughly = |value| excess(&Depth::default(), rough, value);
        let mut search = bracket(start, (step, MOST_STEPS), limits, &mut roughly)?;
        let closest = |ends: [(f64, f64); 2]| ends[usize::from(ends[1].1.abs() < ends[0].1.abs())].0;
        // The search may have stepped over a hump in the price, so it looks more finely round its closest point.
        for share in [0.3, 0.08, 0.02] {
            let Err(ends) = search else { break };
            let finer = share * step.max(0.5 * (closest(ends) - start).abs());
            search = bracket(closest(ends), (finer, 2), limits, &mut roughly)?
                .map_err(|new| widened(widened(ends, new[0]), new[1]));
        }
        let (near, range) = match search {
            Ok([one, other]) => (root(one, other, 1e-3 * step, &mut roughly)?, None),
            Err(ends) => (closest(ends), Some(ends)),
        };
        // Every price is refined as far as the hardest so far, so that all are on one set of points.
        let mut depth = Depth::default();
        let (out_of_reach, step) =
            (|ends| out_of_reach(term, price, ends), step.max(0.05 * (near - start).abs()));
        let nearest = self.value_to(&depth, &trade_at(near)?, rough, Detail::Price)?;
        if let Some(ends) = range.filter(|_| (nearest.price - price).abs() > nearest.error_bar) {
            return Err(out_of_reach(ends));
        }
        // A sampled price is smooth only down to its rounding, which is far within its error bar.
        let width = if nearest.error_bar > 0.0 { 1e-4 } else { 1e-9 };
        excess(&depth, request, near)?;
        depth.deepen();
        loop {
            let priced = |value: f64| self.value_to(&depth, &trade_at(value)?, request, Detail::Price);
            let mut excess = |value: f64| excess(&depth, request, value);
            let ends = bracket(near, (SLOPE_STEP * step, NEAR_STEPS), limits, &mut excess)?;
            let [one, other] = ends.map_err(|ends| out_of_reach(range.unwrap_or(ends)))?;
            let value = root(one, other, width * step, &mut excess)?;
            let found = priced(value)?;
            let [below, above] = [-SLOPE_STEP, SLOPE_STEP]
                .map(|share| excess(value + share * step).unwrap_or((value, found.price - price)));
            if depth.deepen() {
                continue;
            }
            let (miss, slope) =
                ((found.price - price).abs(), ((above.1 - below.1) / (above.0 - below.0)).abs());
            let cause = match found.error_bar / slope {
                _ if miss > found.error_bar + 1e-6 * (one.1 - other.1).abs() => "jumps past",
                error_bar if error_bar.is_finite() => return Ok(Solution { value, error_bar }),
                _ => "does not move from",
            };
            let cause =
                format!("the price {cause} {} as {} passes {}", Figure(price), term.name(), Figure(value));
            return Err(NoSolution.at("price", cause, "solve for another term"));
        }
    }
}

/// The error for a `price` that is not between those at the `ends` of a search, each of which is `(value, excess)`.
fn out_of_reach(term: Field, price: f64, ends: [(f64, f64); 2]) -> Error {
    // The ends were priced roughly, so four digits are shown.
    let [low, high] = ends.map(|(_, excess)| {
        let unit = 10f64.powf((price + excess).max(1e-6).log10().floor() - 3.0);
        ((price + excess) / unit).round() * unit
    });
    match low == high {
        true => NoSolution.at(
            "price",
            format!("the price is {} at any {}", Figure(low), term.name()),
            "solve for another term",
        ),
        false => unexplained(phrase!["value of ", Path.on(term.name())], price, low, high),
    }
}

/// Where the search for `term` starts, its first step, and its limits.
fn search_range(
    record: &Record,
    term: Field,
    trade_at: &dyn Fn(f64) -> Result<Trade>,
) -> Result<(f64, f64, [f64; 2])> {
    let first = |values: &Option<Vec<f64>>| values.as_ref().and_then(|values| values.first().copied());
    let flat = |given: &Option<PerAsset>| match given {
        Some(PerAsset::All(value)) => Some(*value),
        Some(PerAsset::Each(values)) => values.first().copied(),
        _ => None,
    };
    let given = match (term, record.terms.get(term), &record.rate, &record.correlation) {
        (_, Some(Datum::Number(value)), ..)
        | (Field::Rate, _, Some(Quote::Flat(value)), _)
        | (Field::Correlation, .., Some(CorrelationForm::Flat(value))) => Some(*value),
        (_, Some(Datum::List(values)), ..) => values.first().copied(),
        (Field::Strike, ..) => record.strike,
        (Field::Maturity, ..) => record.maturity,
        (Field::Spots, ..) => first(&record.spots),
        (Field::Weights, ..) => first(&record.weights),
        (Field::Initial, ..) => first(&record.initial).or(first(&record.spots)),
        (Field::Vols, ..) => flat(&record.vols),
        (Field::Dividends, ..) => flat(&record.dividends),
        _ => None,
    };
    // A number that only stands in for the term lets the rest of the record be checked, and gives the level.
    let stand_ins = [given.unwrap_or(1.0), 1e-9, 1e90].map(trade_at);
    let trade =
        stand_ins.iter().flatten().next().map_or_else(|| stand_ins[0].clone(), |trade| Ok(trade.clone()))?;
    let (level, size) =
        (trade.contract.level(&trade.market.spots), trade.contract.larger_side(&trade.market.spots));
    let unit = if trade.contract.is_spread() { size } else { level };
    let (usual, step) = match term {
        Field::Strike | Field::CallLevel | Field::Above | Field::RedemptionStrike => (level, 0.05 * unit),
        Field::Lower | Field::CouponLevel => (level - 0.3 * unit, 0.05 * unit),
        Field::Upper => (level + 0.3 * unit, 0.05 * unit),
        Field::Rebate => (0.0, 0.02 * trade.size()),
        Field::Notional => (100.0, 0.1 * given.unwrap_or(100.0).abs().max(1e-9)),
        Field::Spots | Field::Weights | Field::Initial | Field::Maturity => {
            (1.0, 0.1 * given.unwrap_or(1.0).abs().max(1e-9))
        }
        Field::Participation | Field::Gearing | Field::Floor | Field::Cap => (1.0, 0.1),
        Field::Vols | Field::Correlation => (0.3, 0.1),
        _ => (0.0, 0.01),
    };
    let [low, high] = term.spec().limits;
    let low = if term == Field::Correlation { Correlation::lowest_flat(trade.assets()) } else { low };
    Ok((given.filter(|&value| trade_at(value).is_ok()).unwrap_or(usual), step, [low, high]))
}

/// Two points `(value, excess)` on either side of a root; or else the points with the least and the greatest excess.
type Search = std::result::Result<[(f64, f64); 2], [(f64, f64); 2]>;

/// Goes out from `start` to both sides. A value that makes the contract invalid ends the search on its side, once the
/// valid values near it have been tried.
fn bracket(
    start: f64,
    (step, rounds): (f64, i32),
    [low, high]: [f64; 2],
    excess: &mut dyn FnMut(f64) -> Result<(f64, f64)>,
) -> Result<Search> {
    let first = excess(start)?;
    let (mut last, mut ends, mut range) = ([first; 2], [None; 2], [first; 2]);
    for round in 0..rounds {
        for (side, way) in [(0, 1.0), (1, -1.0)] {
            let further = (start + way * step * GROWTH.powi(round)).clamp(low, high);
            let value = ends[side].map_or(further, |invalid: f64| invalid + 0.25 * (last[side].0 - invalid));
            match (value != last[side].0).then(|| excess(value)) {
                Some(Ok(point)) if point.1 * last[side].1 <= 0.0 && point.1 != last[side].1 => {
                    return Ok(Ok([last[side], point]));
                }
                Some(Ok(point)) => (last[side], range) = (point, widened(range, point)),
                Some(Err(_)) => ends[side] = Some(value),
                None => {}
            }
        }
    }
    Ok(Err(range))
}

/// The points with the least and the greatest excess, among the `ends` and one more `point`.
fn widened([low, high]: [(f64, f64); 2], point: (f64, f64)) -> [(f64, f64); 2] {
    [if point.1 < low.1 { point } else { low }, if point.1 > high.1 { point } else { high }]
}
