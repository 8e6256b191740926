//! Barriers and notes: their laws, their Greeks, their terms and `solve`.

mod barriers;
mod greeks;
mod methods;
mod notes;
mod refusals;
mod solve;

use super::*;
use pricer_core::pricer::{Source, Tolerance};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// `base` with `changes`. An object among the changes is laid over the base's own, and `"-"` removes a key.
pub fn with(base: &Value, changes: Value) -> Value {
    let mut changed = base.clone();
    for (key, change) in changes.as_object().unwrap() {
        let is_schedule = ["times", "count"].iter().any(|key| change.get(key).is_some());
        changed[key] = match change.is_object() && !is_schedule {
            true => with(&json!(base[key].as_object().cloned().unwrap_or_default()), change.clone()),
            false => change.clone(),
        };
    }
    changed.as_object_mut().unwrap().retain(|_, value| value != "-");
    changed
}

/// The three-year Phoenix of the manual, with `changes`.
pub fn phoenix(changes: Value) -> Value {
    let note = json!({
        "kind": "note", "payoff": "worst-of", "maturity": 3, "observations": {"count": 12},
        "coupon": {"amount": 0.025, "level": 0.7, "memory": true}, "autocall": {"level": 1},
        "barrier": {"knock": "in", "lower": 0.6, "monitoring": "maturity"},
        "spots": [100, 50, 20], "initial": [100, 50, 20], "vols": [0.25, 0.3, 0.35], "dividends": [0.02, 0.03, 0.01],
        "correlation": 0.55, "rate": 0.035,
    });
    with(&note, changes)
}

/// Seeded markets of one to four assets, each with a payoff whose level starts near 1.
pub fn markets(count: u64) -> impl Iterator<Item = Value> {
    (0..count).map(|index| {
        let random = &mut stream(Purpose::Evaluation, 2424, index);
        let assets = 1 + index as usize % 4;
        let mut list = |low: f64, high: f64| Vec::from_iter((0..assets).map(|_| random.random_range(low..high)));
        let mut market = json!({
            "spots": list(95.0, 105.0), "initial": vec![100; assets], "vols": list(0.1, 0.45), "dividends": list(0.0, 0.04),
            "correlation": random.random_range(-0.2..0.9), "rate": random.random_range(-0.01..0.06),
            "payoff": (["arithmetic", "worst-of", "best-of", "geometric", "worst-of"][index as usize % 5]),
            "maturity": ([0.25, 1.0, 2.0].choose(random)),
        });
        if index % 3 == 2 {
            market["rate"] = json!({"times": [0.2, 1.5], "values": [0.01, 0.04]});
            market["vols"][0] = json!({"times": [0.1, 0.7], "values": [0.35, 0.25]});
            market["dividends"][0] = json!({"times": [0.15, 0.6], "amounts": [2, 3]});
        }
        if index % 7 == 3 {
            market["quanto"] = json!(vec![json!({"rate": 0.06, "vol": 0.15, "correlation": -0.4}); assets]);
        }
        market
    })
}

pub fn try_value(json: &Value, request: impl Into<Request>, detail: Detail) -> Result<Valuation> {
    value(&deep_basket::json::record(json)?, request, detail)
}

#[track_caller]
pub fn valued(json: &Value, request: impl Into<Request>, detail: Detail) -> Valuation {
    try_value(json, request, detail).unwrap_or_else(|error| panic!("{error}: {json}"))
}

/// The default price.
#[track_caller]
pub fn priced(json: &Value) -> Valuation {
    valued(json, Method::Auto, Detail::Price)
}

pub fn within(method: Method, tolerance: f64) -> Request {
    Request::new(method, Some(Tolerance::new(tolerance).unwrap()))
}

/// Holds a sum of prices, each times its factor, to `expected` within the prices' error bars.
#[track_caller]
fn assert_sum(terms: &[(f64, &Value)], expected: f64) {
    let found = Vec::from_iter(terms.iter().map(|&(factor, json)| (factor, priced(json))));
    let bars: f64 = found.iter().map(|(factor, own)| factor.abs() * own.error_bar).sum();
    let total = found.iter().map(|(factor, own)| factor * own.price).sum();
    assert_near(total, expected, bars + 1e-9, terms[0].1.to_string());
}
