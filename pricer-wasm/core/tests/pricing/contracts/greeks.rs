//! Analytic Greeks against differences of the price.

use super::*;
use pricer_core::contract::Exercise;
use pricer_core::market::CorrelationForm;
use pricer_core::reference::Effort;
use pricer_core::route::Trade;

/// Moves a rate, a volatility or a dividend: its times by `years`, and its values by `step`.
fn shift(quote: &mut Quote, years: f64, step: f64) {
    match quote {
        Quote::Future => {}
        Quote::Flat(value) => *value += step,
        Quote::Smile(smile) => smile.shift(step),
        Quote::Surface(surface) => surface.smiles.iter_mut().for_each(|smile| smile.shift(step)),
        Quote::Dated(series) | Quote::Yields(series) => {
            series.times.iter_mut().for_each(|time| *time += years);
            series.values.iter_mut().for_each(|value| *value += step);
        }
    }
}

fn quotes(field: &mut Option<PerAsset>) -> &mut Vec<Quote> {
    if let Some(PerAsset::Each(values)) = field {
        *field = Some(PerAsset::Mixed(values.iter().copied().map(Quote::Flat).collect()));
    }
    match field {
        Some(PerAsset::Mixed(quotes)) => quotes,
        _ => panic!("not a list: {field:?}"),
    }
}

fn pass_time(record: &mut Record, years: f64) {
    let Trade { contract, .. } = record.clone().validate().unwrap();
    record.maturity = Some(contract.maturity - years);
    if let (Some(form), Some(average)) = (&mut record.average, contract.product.average()) {
        (form.times, form.count, form.start) =
            (Some(average.times.iter().map(|time| time - years).collect()), None, None);
    }
    if let Exercise::Bermudan(times) = &mut record.exercise {
        *times = times.iter().map(|time| time - years).collect();
    }
    let each = quotes(&mut record.vols).iter_mut().chain(quotes(&mut record.dividends));
    each.chain(&mut record.rate).for_each(|quote| shift(quote, -years, 0.0));
}

/// The Greeks of `record` by central differences, in the order of `Valuation::flat_greeks`, then the cross gammas.
fn differences(record: &Record, size: f64, price: &dyn Fn(Record) -> Valuation) -> Vec<f64> {
    let spots = record.spots.as_ref().unwrap();
    let n = spots.len();
    let slope = |step: f64, change: &dyn Fn(&mut Record, f64), part: &dyn Fn(Valuation) -> f64| {
        let [up, down] = [step, -step].map(|step| {
            let mut record = record.clone();
            change(&mut record, step);
            part(price(record))
        });
        (up - down) / (2.0 * step)
    };
    let by = |change: &dyn Fn(&mut Record, f64)| slope(size.min(4e-3), change, &|found| found.price);
    let by_spot = |i: usize, part: &dyn Fn(Valuation) -> f64| {
        slope(size * spots[i], &|record, step| record.spots.as_mut().unwrap()[i] += step, part)
    };
    let cross = |at: usize| by_spot(at / n, &|found| found.deltas[at % n]);
    let mut found: Vec<f64> = (0..n).map(|i| by_spot(i, &|found| found.price)).collect();
    found.extend((0..n).map(|i| cross(i * n + i)));
    found.extend((0..n).map(|i| by(&|record, step| shift(&mut quotes(&mut record.vols)[i], 0.0, step))));
    found.push(by(&pass_time));
    found.push(by(&|record, step| shift(record.rate.as_mut().unwrap(), 0.0, step)));
    found.push(by(&|record, step| record.correlation = Some(CorrelationForm::Flat(0.4 + step))));
    found.extend((0..n * n).map(cross));
    found
}

/// A two-asset call with every dated term, and `changes`.
pub fn with(changes: Value) -> Value {
    let curve = |values: [f64; 3]| json!({"times": [0.3, 0.7, 1.5], "values": values});
    let mut terms = json!({
        "rate": curve([0.02, 0.03, 0.05]), "spots": [90, 105], "weights": [60, 40], "initial": [95, 100],
        "vols": [curve([0.35, 0.3, 0.27]), 0.2], "dividends": [{"times": [0.4, 0.9, 1.4], "amounts": [2, 3, 2]}, 0.02],
        "quanto": [{"rate": 0.06, "vol": 0.15, "correlation": -0.4}, null],
    });
    terms.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    terms
}

fn cases() -> Vec<Value> {
    vec![
        json!({"weights": [1, -0.5, -0.4], "strike": -8, "dividends": [0.01, 0, 0.03]}),
        json!({"spots": [100, 90], "weights": [-1, 1.1], "strike": 0, "vols": [0.3, 0.2], "dividends": [0.01, 0]}),
        json!({"kind": "digital-put", "spots": [100, 90], "weights": [1, -1], "strike": 0, "vols": [0.3, 0.2], "dividends": [0, 0]}),
        json!({"kind": "digital-call", "strike": 115, "dividends": [0.01, 0, 0.03]}),
        json!({"kind": "digital-put", "weights": [1, 0.5, -1], "strike": 5, "dividends": [0.01, 0, 0.03]}),
        with(json!({})),
        with(json!({"payoff": "geometric", "weights": [0.7, 0.4], "strike": 1})),
        with(json!({"payoff": "geometric", "kind": "digital-call", "weights": [0.7, 0.4], "strike": 1.2})),
        with(json!({"average": {"times": [0.2, 0.6], "past": [97, 104]}, "kind": "put"})),
        with(json!({"average": {"count": 24}})),
        with(json!({"average": {"count": 12, "start": 0.25, "of": "strike"}, "strike": "-"})),
        with(json!({"average": {"count": 12}, "weights": [100, -80], "strike": 12, "kind": "digital-call"})),
        with(json!({"payoff": "best-of", "weights": [100, 95]})),
        with(json!({"payoff": "worst-of", "weights": [100, 95], "kind": "put"})),
        with(json!({"payoff": "worst-of", "weights": [100, 95], "strike": 80})),
        with(json!({"payoff": "best-of", "weights": [100, 95], "kind": "digital-put"})),
        with(json!({"payoff": "worst-of", "weights": [100, 95], "kind": "digital-put"})),
    ]
}

/// Each Greek is within `relative` of the largest of its own kind, by differences in steps of `size`.
pub fn assert_differences(case: &Value, [size, relative]: [f64; 2], price: &dyn Fn(Record) -> Valuation) {
    let record = option(case.clone()).unwrap();
    let n = record.spots.as_ref().unwrap().len();
    let (found, expected) = (price(record.clone()), differences(&record, size, price));
    let found = [found.flat_greeks(), found.cross_gammas].concat();
    assert_eq!(found.len(), expected.len());
    for part in [0..n, n..2 * n, 2 * n..3 * n, 3 * n..3 * n + 3, 3 * n + 3..found.len()] {
        let largest = expected[part.clone()].iter().fold(0.0, |most, greek| greek.abs().max(most));
        // An average strike moves with the spots, so its gammas all but cancel. The average price's are the scale.
        let largest = if case["average"]["of"] == "strike" { largest.max(2e-3) } else { largest };
        part.for_each(|at| assert_near(found[at], expected[at], relative * largest, (at, relative, case)));
    }
}

#[test]
fn every_greek_is_the_derivative_of_the_price() {
    let sharp = MARKET.clone().with_effort(Effort { tolerance: 1e-9, operations: 2e8, ..Effort::default() });
    for case in cases() {
        let by_reference = if case["average"].is_null() { 2e-4 } else { 1e-2 };
        // A digital is the network's slope, so its Greeks take one derivative more of the network's error.
        let by_network =
            if case["kind"].as_str().is_some_and(|kind| kind.starts_with("digital")) { 5e-3 } else { 2e-3 };
        for (method, relative) in [(Method::Auto, by_network), (Method::Reference, by_reference)] {
            assert_differences(&case, [1e-3, relative], &|record| {
                sharp.value(&record.validate().unwrap(), method, Detail::CrossGammas).unwrap()
            });
        }
    }
}

#[test]
fn monte_carlo_has_the_same_deltas_and_vegas() {
    let long = MARKET
        .clone()
        .with_effort(Effort { operations: 4.0 * Effort::default().operations, ..Effort::default() });
    for case in &cases()[..6] {
        let trade = option(case.clone()).unwrap().validate().unwrap();
        let [sampled, exact] = [Method::MonteCarlo, Method::Reference]
            .map(|method| long.value(&trade, method, Detail::Greeks).unwrap());
        for (found, expected) in
            [(sampled.deltas, exact.deltas), (sampled.greeks.unwrap().vegas, exact.greeks.unwrap().vegas)]
        {
            let largest = expected.iter().fold(0.0, |most, greek| greek.abs().max(most));
            found
                .iter()
                .zip(&expected)
                .for_each(|(&found, &expected)| assert_near(found, expected, 0.06 * largest, case));
        }
    }
}
