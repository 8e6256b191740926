//! Smiles, surfaces and curves of yields that are refused.

use super::*;
use pricer_core::error::ErrorKind::{InvalidInput, Limit};

#[test]
fn each_fault_is_named_with_its_place() {
    let smile = json!({"strikes": [80, 90, 100, 110, 120], "values": [0.3, 0.27, 0.25, 0.24, 0.24]});
    let changed = |changes: Value| with(&smile, changes);
    let surface = |times: Value, smiles: Value| json!({"times": times, "smiles": smiles});
    let zigzag = Vec::from_iter((0..21).map(|place| 0.2 + 0.25 * f64::from(place % 2)));
    for (vols, kind, words) in [
        (changed(json!({"bids": [0.2, 0.2]})), InvalidInput, "vols[0] has 5 strikes and 2 bids"),
        (changed(json!({"values": [0.3, null, null, null, 0.2]})), InvalidInput, "5 strikes and 2 quotes"),
        (changed(json!({"asks": [0.4, "n/a", 0.3, 0.3, 0.3]})), InvalidInput, "vols[0].asks[1] is the text"),
        (changed(json!({"asks": [0.4, 0, 0.3, 0.3, 0.3]})), InvalidInput, "vols[0].asks[1] is 0"),
        (changed(json!({"bids": [29, 26, 24, 23, 23]})), Limit, "29% is written 0.29"),
        (
            json!({"strikes": Vec::from_iter(90..111), "values": zigzag}),
            InvalidInput,
            "has a large arbitrage",
        ),
        (surface(json!([0.5, 1]), json!([smile])), InvalidInput, "2 times and 1 smiles"),
        (surface(json!([1, 0.5]), json!([smile, smile])), InvalidInput, "rising order"),
        (surface(json!([0, 1]), json!([smile, smile])), InvalidInput, "expires today"),
        (surface(json!([1]), json!([0.2])), InvalidInput, "vols[0].smiles is a list of numbers"),
        (
            surface(
                json!(Vec::from_iter((1..102).map(|day| f64::from(day) / 100.0))),
                json!(vec![&smile; 101]),
            ),
            Limit,
            "from 1 to 100",
        ),
        (
            surface(json!([0.5, 1]), json!([smile, changed(json!({"strikes": [1, 2, 3, 4, 5]}))])),
            InvalidInput,
            "vols[0].smiles[1] has strikes from 1 to 5",
        ),
        (
            surface(json!([0.5, 1]), json!([smile, changed(json!({"values": vec![0.1; 5]}))])),
            InvalidInput,
            "vols[0].smiles[0] has a large arbitrage with the next expiry",
        ),
        (surface(json!([50]), json!([changed(json!({"values": vec![2; 5]}))])), Limit, "the limit is 10"),
    ] {
        let error = try_value(&quoted(&vols, 100.0, 1.0), Method::Auto, Detail::Price).unwrap_err();
        assert!(
            error.kind == kind && error.field == "vols" && error.to_string().contains(words),
            "{words}: {error}"
        );
    }
    for (changes, kind, words) in [
        (json!({"dividends": {"times": [1], "values": [3]}}), Limit, "dividends.values[0] is 3"),
        (json!({"dividends": {"times": [1], "values": [0.1], "amounts": [1]}}), InvalidInput, "values"),
        (
            json!({"spots": vec![100; 21], "vols": surface(json!([1]), json!([smile])), "correlation": 0.3}),
            Limit,
            "local volatility and 21 assets",
        ),
    ] {
        let error =
            try_value(&with(&quoted(&smile, 100.0, 1.0), changes), Method::Auto, Detail::Price).unwrap_err();
        assert!(error.kind == kind && error.to_string().contains(words), "{words}: {error}");
    }
}

#[test]
fn wild_quotes_give_a_price_or_an_error_and_never_a_panic() {
    use rand::RngExt;
    let mut priced = 0;
    for index in 0..300 {
        let random = &mut stream(Purpose::Evaluation, 2527, index);
        let mut scale = |low: f64, high: f64| random.random_range(low.ln()..high.ln()).exp();
        let (years, level, width, noise) =
            (scale(1e-6, 20.0), scale(1e-4, 2.0), scale(1e-6, 30.0), scale(1e-6, 1.0));
        let mut smile = || {
            let count = scale(3.0, 30.0) as i32;
            let strikes = Vec::from_iter(
                (0..count).map(|place| 100.0 * (width * (f64::from(place) / f64::from(count) - 0.4)).exp()),
            );
            json!({"values": Vec::from_iter(strikes.iter().map(|_| level * scale(1.0, 1.0 + noise))), "strikes": strikes})
        };
        let vols = json!({"times": [0.3 * years, years], "smiles": [smile(), smile()]});
        let terms =
            [json!({}), json!({"average": {"count": 2}}), json!({"barrier": {"knock": "out", "upper": 120}})];
        let option = with(&quoted(&vols, 100.0, 0.8 * years), terms[index as usize % 3].clone());
        match try_value(&option, within(Method::Auto, 1e-2), Detail::Greeks) {
            Ok(found) => {
                assert!((0.0..=100.0 + found.error_bar).contains(&found.price), "{found:?}: {option}");
                priced += 1;
            }
            Err(error) => assert_eq!(error.field, "vols", "{error}: {option}"),
        }
    }
    assert!(priced > 200, "{priced}");
}
