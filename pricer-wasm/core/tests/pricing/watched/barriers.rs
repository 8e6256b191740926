//! The laws of barrier options.

use super::*;

/// A seeded option on each market, with a barrier that has no `knock` yet.
fn barrier_options(count: u64) -> impl Iterator<Item = Value> {
    markets(count).enumerate().map(|(index, market)| {
        let levels = [json!({"lower": 0.8}), json!({"upper": 1.25}), json!({"lower": 0.7, "upper": 1.4})];
        let monitorings = [json!("continuous"), json!("daily"), json!({"count": 5}), json!("maturity"), json!("continuous"), json!({"count": 40}), json!("daily")];
        let barrier = with(&levels[index / 2 % 3], json!({"monitoring": monitorings[index % 7]}));
        with(&market, json!({"kind": (["call", "put", "digital-call", "digital-put"][index / 3 % 4]), "strike": 0.98, "barrier": barrier}))
    })
}

fn knock(option: &Value, way: &str) -> Value {
    with(option, json!({"barrier": {"knock": way}}))
}

fn plain(option: &Value) -> Value {
    with(option, json!({"barrier": "-"}))
}

#[test]
fn in_plus_out_is_the_plain_option() {
    for option in barrier_options(42) {
        assert_sum(
            &[(1.0, &knock(&option, "in")), (1.0, &knock(&option, "out")), (-1.0, &plain(&option))],
            0.0,
        );
    }
}

#[test]
fn a_far_barrier_changes_nothing() {
    for option in barrier_options(28) {
        let far = with(&option, json!({"barrier": {"lower": 1e-3, "upper": 300}}));
        assert_sum(&[(1.0, &knock(&far, "out")), (-1.0, &plain(&option))], 0.0);
        assert_sum(&[(1.0, &knock(&far, "in"))], 0.0);
    }
}

#[test]
fn a_touched_barrier_leaves_the_option_or_the_rebate() {
    for option in barrier_options(14) {
        let before_today = with(&option, json!({"barrier": {"touched": true, "rebate": 0.03}}));
        let today = with(
            &option,
            json!({"barrier": {"lower": 1.2, "upper": 2, "monitoring": "continuous", "rebate": 0.03}}),
        );
        for touched in [&before_today, &today] {
            assert_sum(&[(1.0, &knock(touched, "in")), (-1.0, &plain(&option))], 0.0);
            let out = priced(&knock(touched, "out"));
            assert_eq!((out.price, out.error_bar), (0.03, 0.0), "{touched}");
            assert_eq!(
                out.notes.iter().any(|note| note.text().contains("priced as touched")),
                touched == &today
            );
        }
    }
}

#[test]
fn more_monitoring_lowers_a_knock_out() {
    for market in markets(10) {
        let put = with(
            &market,
            json!({"kind": "put", "strike": 1.1, "maturity": 1, "barrier": {"knock": "out", "lower": 0.85}}),
        );
        let monitorings = [
            json!("maturity"),
            json!({"count": 4}),
            json!({"count": 36}),
            json!("daily"),
            json!("continuous"),
        ];
        let prices = monitorings.map(|own| priced(&with(&put, json!({"barrier": {"monitoring": own}}))));
        for pair in prices.windows(2) {
            assert!(
                pair[1].price < pair[0].price + pair[0].error_bar.hypot(pair[1].error_bar),
                "{put}: {pair:?}"
            );
        }
        assert!(prices[4].price < prices[0].price - prices[4].error_bar, "{put}");
    }
}

#[test]
fn to_reach_a_barrier_is_a_touch_only_under_continuous_monitoring() {
    let on_the_barrier = json!({"kind": "put", "spots": [90], "strike": 100, "maturity": 0, "rate": 0.03, "vols": 0.2, "barrier": {"knock": "out", "lower": 90, "rebate": 1}});
    for (monitoring, expected) in [("continuous", 1.0), ("maturity", 10.0), ("daily", 10.0)] {
        assert_eq!(
            priced(&with(&on_the_barrier, json!({"barrier": {"monitoring": monitoring}}))).price,
            expected
        );
    }
}

/// Haug (1998), table 2-9, and Haug (2007), table 4-15.
#[test]
fn the_closed_forms_give_the_published_values() {
    let single = json!({"spots": [100], "vols": 0.25, "dividends": 0.04, "rate": 0.08, "maturity": 0.5, "strike": 100});
    let double = json!({"spots": [100], "vols": 0.25, "rate": 0.1, "maturity": 0.25, "strike": 100});
    for (market, barrier, expected) in [
        (&single, json!({"knock": "out", "lower": 95, "rebate": 3}), 6.7924),
        (&single, json!({"knock": "in", "lower": 95, "rebate": 3}), 4.0109),
        (&single, json!({"knock": "out", "upper": 105, "rebate": 3}), 2.3580),
        (&double, json!({"knock": "out", "lower": 80, "upper": 120}), 2.6387),
    ] {
        let found = priced(&with(market, json!({"barrier": barrier})));
        assert_eq!((found.source, found.error_bar), (Source::Formula, 0.0));
        assert_near(found.price, expected, 1e-4, market);
    }
}
