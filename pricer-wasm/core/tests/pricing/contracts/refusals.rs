//! Bad terms are named, and no terms give a panic or a number that is not finite.

use super::*;
use pricer_core::error::ErrorKind::{InvalidInput, Limit, NoSolution, OutOfDomain, Unsupported};
use pricer_core::pricer::implied_vol;
use pricer_core::reference::Effort;
use rand::seq::IndexedRandom;

#[test]
fn each_fault_names_its_field_and_its_remedy() {
    let series = |times: Value, key: &str, values: Value| json!({"times": times, key: values});
    let curve = |times, values| series(times, "values", values);
    let cash = |times, amounts| json!([0, series(times, "amounts", amounts), 0]);
    for (changes, kind, field, words) in [
        (json!({"average": {"times": [0.5, 0.25]}}), InvalidInput, "average", "rising order"),
        (
            json!({"average": {"times": [0.5, 1.25]}}),
            InvalidInput,
            "average",
            "times[1] is 1.25, past the maturity",
        ),
        (json!({"average": {"times": [-0.1, 1]}}), InvalidInput, "average", "\"past\""),
        (json!({"average": {"count": 4001}}), Limit, "average", "the limit is 4000"),
        (json!({"average": {"count": 1e300}}), Limit, "average", "the limit is 4000"),
        (json!({"average": {"count": 4000, "past": [100]}}), Limit, "average", "4001 fixings"),
        (json!({"average": {"count": 2.5}}), InvalidInput, "average", "whole number"),
        (json!({"average": {"count": 2, "times": [1]}}), InvalidInput, "average", "both"),
        (json!({"average": {"times": [1], "start": 0.5}}), InvalidInput, "average", "no count"),
        (json!({"average": {"count": 2, "start": 2}}), InvalidInput, "average", "past the maturity"),
        (json!({"average": {"count": 2, "past": [-3]}}), InvalidInput, "average", "past[0] is -3"),
        (json!({"average": {}}), InvalidInput, "average", "no fixings"),
        (json!({"average": {"cuont": 2}}), InvalidInput, "average", "\"cuont\""),
        (json!({"average": {"count": 2, "of": "spot"}}), InvalidInput, "average", "price, strike"),
        (
            json!({"payoff": "best-of", "average": {"count": 2}}),
            Unsupported,
            "average",
            "\"best-of\" is not priced with an average",
        ),
        (json!({"payoff": "worst-of", "weights": [1, -1, 1]}), Unsupported, "weights", "a negative weight"),
        (json!({"payoff": "worst-of", "weights": [1, 0, 1]}), InvalidInput, "weights", "weights[1] is 0"),
        (
            json!({"payoff": "worst-of", "spots": vec![1; 51], "vols": 0.2}),
            Limit,
            "payoff",
            "the limit is 50",
        ),
        (json!({"payoff": "best-of", "vols": 4, "maturity": 2}), Limit, "vols", "the limit with payoff"),
        (json!({"exercise": "asian"}), InvalidInput, "exercise", "european, american"),
        (json!({"exercise": [0.5]}), InvalidInput, "exercise", "{\"times\": [...]}"),
        (json!({"exercise": {"times": [0.5, 0.25]}}), InvalidInput, "exercise", "rising order"),
        (json!({"exercise": {"times": [-0.5]}}), InvalidInput, "exercise", "leave out those that are past"),
        (json!({"exercise": {"times": [2]}}), InvalidInput, "exercise", "past the maturity"),
        (
            json!({"exercise": "american", "spots": vec![1; 21], "vols": 0.2}),
            Limit,
            "exercise",
            "the limit is 20",
        ),
        (
            json!({"exercise": "american", "kind": "digital-put"}),
            Unsupported,
            "kind",
            "early exercise is not priced with a digital",
        ),
        (json!({"exercise": "american", "average": {"count": 2}}), Unsupported, "average", "early exercise"),
        (
            json!({"kind": "put", "exercise": {"times": Vec::from_iter((1..1000).map(|day| f64::from(day) / 1e3))}}),
            Limit,
            "exercise",
            "the limit is 2700",
        ),
        (json!({"average": 12}), InvalidInput, "average", "{\"count\": 12}"),
        (json!({"average": {"count": 2, "of": "strike"}}), InvalidInput, "strike", "leave it out"),
        (json!({"average": {"count": 2}, "spots": vec![1; 251], "vols": 0.2}), Limit, "average", "250"),
        (
            json!({"average": {"count": 2}, "payoff": "geometric"}),
            Unsupported,
            "average",
            "\"geometric\" is not priced with an average",
        ),
        (json!({"weights": [1, -1, 1], "payoff": "geometric"}), Unsupported, "weights", "a negative weight"),
        (
            json!({"vols": [0.2, curve(json!([1, 2]), json!([0.3, 0.2])), 0.2]}),
            InvalidInput,
            "vols",
            "at least 0.212",
        ),
        (
            json!({"vols": [0.2, curve(json!([1]), json!([30])), 0.2]}),
            Limit,
            "vols",
            "vols[1].values[0] is 30",
        ),
        (json!({"vols": [curve(json!([1]), json!([0.3]))]}), InvalidInput, "vols", "one per asset"),
        (json!({"rate": curve(json!([2, 1]), json!([0.01, 0.02]))}), InvalidInput, "rate", "rising order"),
        (json!({"rate": curve(json!([1, 2]), json!([0.01]))}), InvalidInput, "rate", "2 times and 1 values"),
        (json!({"rate": {"times": [1]}}), InvalidInput, "rate", "rate.values is missing"),
        (
            json!({"dividends": cash(json!([0.2, 0.7]), json!([60, 60]))}),
            InvalidInput,
            "dividends",
            "but the spot is 105",
        ),
        (
            json!({"dividends": cash(json!([0.2]), json!([-1]))}),
            InvalidInput,
            "dividends",
            "amounts[0] is -1",
        ),
        (
            json!({"dividends": [0, {"times": [1], "paid": [1]}, 0]}),
            InvalidInput,
            "dividends",
            "times, amounts",
        ),
        (json!({"initial": [100, 0, 100]}), InvalidInput, "initial", "above zero"),
        (json!({"initial": [100]}), InvalidInput, "initial", "one per asset"),
        (json!({"quanto": [null]}), InvalidInput, "quanto", "one per asset"),
        (
            json!({"quanto": [null, null, {"rate": 0, "vol": 0.1}]}),
            InvalidInput,
            "quanto",
            "quanto[2].correlation is missing",
        ),
        (
            json!({"quanto": [null, null, {"rate": 0, "vol": 12, "correlation": 0}]}),
            Limit,
            "quanto",
            "12% is written 0.12",
        ),
    ] {
        let error = option(changes.clone()).and_then(Record::validate).unwrap_err();
        assert!(
            error.kind == kind && error.field == field && error.to_string().contains(words),
            "{changes}: {error:?}"
        );
    }
}

#[test]
fn a_quote_that_has_no_meaning_or_two_is_refused() {
    for changes in [
        json!({"weights": [1, -1, 1]}),
        json!({"kind": "digital-put"}),
        json!({"payoff": "best-of"}),
        json!({"exercise": "american", "payoff": "worst-of"}),
    ] {
        assert_eq!(implied_vol(option(changes).unwrap(), 0.5).unwrap_err().kind, Unsupported);
    }
    // Far enough from the money, a digital first gains from variance, and then loses.
    let digital = |correlation| {
        option(json!({"kind": "digital-call", "strike": 135, "vols": 0.9, "correlation": correlation}))
            .unwrap()
    };
    let error = MARKET.implied_correlation(digital(0.9), valued(&digital(0.9)).price, None).unwrap_err();
    assert!(error.kind == NoSolution && error.to_string().contains("both"), "{error}");
}

#[test]
fn a_paper_model_ignores_no_term() {
    let paper = deep_basket::models::load("paper-1").unwrap();
    for (field, given) in [
        ("kind", json!("digital-call")),
        ("average", json!({"count": 2})),
        ("initial", json!([2])),
        ("rate", json!({"times": [1], "values": [0.2]})),
        ("vols", json!([{"times": [1], "values": [0.2]}])),
        ("dividends", json!([{"times": [0.5], "amounts": [1]}])),
        ("quanto", json!([{"rate": 0, "vol": 0.1, "correlation": 0}])),
    ] {
        let mut changes = json!({"spots": [100], "vols": 0.2, "rate": 0.2});
        changes[field] = given;
        let error = paper
            .value(&option(changes).unwrap().validate().unwrap(), Method::Auto, Detail::Price)
            .unwrap_err();
        assert!(error.kind == OutOfDomain && error.field == field, "{error:?}");
    }
}

#[test]
fn extreme_terms_give_a_finite_result_or_an_error() {
    let quick = MARKET.clone().with_effort(Effort { operations: 1e6, ..Effort::default() });
    let (random, mut priced) = (&mut stream(Purpose::Evaluation, 5, 0), 0);
    let vols = [
        json!(0),
        json!(1e-9),
        json!(0.3),
        json!(5),
        json!({"times": [0.25, 1], "values": [0.4, 0.2]}),
        json!({"times": [0.5, 2], "values": [0, 1]}),
    ];
    let dividends = [json!(0), json!(-1), json!(1), json!({"times": [0, 0.5], "amounts": [0, 9e-7]})];
    let averages = [
        json!(null),
        json!({"count": 1}),
        json!({"count": 30}),
        json!({"times": [0]}),
        json!({"past": [0]}),
        json!({"count": 9, "past": [1e9]}),
    ];
    let weights = [0.0, 1.0, -1.0, -1.0, 1e-12, -1e12].map(Value::from);
    for round in 0..2100 {
        let n = *[1, 2, 3, 4].choose(random).unwrap();
        let mut pick = |choices: &[Value], count: usize| {
            Value::from_iter((0..count).map(|_| choices.choose(random).unwrap().clone()))
        };
        let mut changes = json!({
            "spots": pick(&[1e-6, 100.0, 100.0, 1e9].map(Value::from), n), "weights": pick(&weights, n), "vols": pick(&vols, n),
            "dividends": pick(&dividends, n), "average": pick(&averages, 1)[0],
            "kind": pick(&["call", "put", "digital-call", "digital-put"].map(Value::from), 1)[0],
            "strike": pick(&[0.0, 1e-9, 100.0, -100.0, 1e20].map(Value::from), 1)[0],
            "maturity": pick(&[0.0, 1e-9, 1.0, 1.0, 100.0].map(Value::from), 1)[0],
            "rate": pick(&[-1.0, 0.0, 0.03, 1.0].map(Value::from), 1)[0],
            "correlation": pick(&[-1.0 / 3.0, 0.0, 0.999_999, 1.0].map(Value::from), 1)[0],
        });
        if changes["average"].is_object() && changes["strike"] == 1e20 {
            (changes["average"]["of"], changes["strike"]) = (json!("strike"), json!("-"));
        }
        if round >= 1500 {
            (changes["average"], changes["weights"]) =
                (json!(null), pick(&[1.0, 1.0, 1e-12, 1e12].map(Value::from), n));
            changes["payoff"] = pick(&["best-of", "worst-of"].map(Value::from), 1)[0].clone();
        }
        if round % 9 == 0 && n < 3 {
            changes["exercise"] = if n == 1 { json!("american") } else { json!({"times": [0, 1e-10, 0.5]}) };
        }
        let Ok(trade) = option(changes.clone()).unwrap().validate() else { continue };
        let found = quick
            .value(&trade, Method::Auto, Detail::CrossGammas)
            .unwrap_or_else(|error| panic!("{error}: {changes}"));
        assert!(found.price >= 0.0 && found.error_bar >= 0.0, "{found:?}: {changes}");
        priced += 1;
    }
    assert!(priced > 1000, "only {priced} were valid");
}
