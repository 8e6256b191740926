//! Each method against plain Monte Carlo, which shares no code with them.

use super::*;
use pricer_core::remark::Remark;

#[track_caller]
fn assert_agrees_with_monte_carlo(json: &Value) -> Valuation {
    let (found, plain) = (priced(json), valued(json, within(Method::MonteCarlo, 4e-3), Detail::Price));
    assert_near(found.price, plain.price, found.error_bar.hypot(plain.error_bar), json.to_string());
    // Where a continuous barrier is touched only by all the holdings at once, the steps' bias falls too slowly.
    let far_side = match json["payoff"].as_str() {
        Some("best-of") => "lower",
        Some("worst-of") => "upper",
        _ => "",
    };
    let is_slow = json["barrier"][far_side].is_number() && json["barrier"]["monitoring"].is_null();
    let size = deep_basket::json::record(json).unwrap().validate().unwrap().size();
    assert!(found.error_bar <= size * if is_slow { 3e-3 } else { 1e-3 }, "{json}: {found:?}");
    assert_eq!(found.notes.contains(&Remark::ToleranceMissed), found.error_bar > 1e-3 * size, "{json}");
    if let (Some(found), Some(plain)) = (&found.outcomes, &plain.outcomes) {
        let all = |own: &pricer_core::contract::Outcomes| {
            [&own.autocall[..], &own.coupon, &[own.loss, own.life / 2.0]].concat()
        };
        assert_eq!(all(found).len(), all(plain).len());
        all(found)
            .into_iter()
            .zip(all(plain))
            .for_each(|(found, plain)| assert_near(found, plain, 0.015, json.to_string()));
    }
    found
}

#[test]
fn barrier_options_agree_with_monte_carlo() {
    let barriers = [
        json!({"knock": "out", "lower": 0.85, "rebate": 0.05}),
        json!({"knock": "in", "upper": 1.15, "monitoring": "daily", "rebate": 0.02}),
        json!({"knock": "out", "lower": 0.75, "upper": 1.3, "rebate": 0.1}),
        json!({"knock": "in", "lower": 0.9, "monitoring": {"times": [0.01, 0.1, 0.12, 0.2]}}),
        json!({"knock": "out", "upper": 1.1, "monitoring": "maturity", "rebate": 0.03}),
        json!({"knock": "out", "lower": 0.8, "upper": 1.2, "monitoring": "daily"}),
        json!({"knock": "out", "upper": 1.2}),
    ];
    for (index, market) in markets(28).enumerate() {
        let kind = ["put", "call"][index / 4 % 2];
        assert_agrees_with_monte_carlo(&with(
            &market,
            json!({"kind": kind, "strike": 1, "barrier": barriers[index % 7]}),
        ));
    }
}

#[test]
fn notes_agree_with_monte_carlo() {
    let kinds = [
        json!({"coupon": {"level": 0.9, "missed": 0.05}, "barrier": {"lower": 0.8, "monitoring": "daily"}}),
        json!({"coupon": {"level": "-"}, "autocall": "-", "barrier": {"lower": 0.8, "monitoring": "continuous"}}),
        json!({"coupon": "-", "autocall": {"level": [null, 1.05, 1, 0.95], "premium": [0, 0.04, 0.06, 0.08]}, "redemption": {"bonus": 0.08}, "barrier": {"lower": 0.85}}),
        json!({"coupon": "-", "autocall": "-", "barrier": "-", "redemption": {"participation": 2, "cap": 1.25, "strike": 0.9, "gearing": 1}}),
        json!({"coupon": {"level": 0.95, "memory": false}, "autocall": "-", "barrier": {"lower": 0.85}, "funding": 0.02, "settlement": 0.05}),
        json!({"autocall": "-", "barrier": "-", "coupon": "-", "average": {"count": 3, "past": [0.9]}, "redemption": {"participation": 1, "floor": 0.9}}),
        json!({"average": {"count": 6}, "redemption": {"participation": 0.5, "above": 0.8}, "barrier": {"lower": 0.8, "upper": 1.3, "monitoring": {"count": 8}}}),
    ];
    for (index, market) in markets(28).enumerate() {
        let note = with(&phoenix(market), json!({"observations": {"count": 4}}));
        assert_agrees_with_monte_carlo(&with(&note, kinds[index % 7].clone()));
    }
}

#[test]
fn awkward_markets_agree_with_monte_carlo() {
    let spread = json!({"kind": "call", "spots": [100, 95], "weights": [1, -1], "strike": 5, "maturity": 0.5, "rate": 0.03, "vols": [0.3, 0.25], "correlation": 0.7, "barrier": {"knock": "out", "lower": -5, "upper": 30, "monitoring": "daily"}});
    let near = json!({"kind": "call", "spots": [100], "strike": 95, "maturity": 0.5, "rate": 0.03, "vols": 0.3, "barrier": {"knock": "out", "lower": 99.8, "monitoring": "daily"}});
    let pair = json!({"spots": [100, 50], "initial": [100, 50], "vols": [0.2, 0.3], "dividends": 0, "maturity": 1, "observations": {"count": 4}});
    for json in [
        with(
            &spread,
            json!({"kind": "put", "strike": -3, "barrier": {"monitoring": "continuous", "lower": -25}}),
        ),
        with(&near, json!({"spots": [99.5]})),
        with(&near, json!({"vols": 0, "barrier": {"lower": "-", "upper": 101, "rebate": 2}})),
        with(
            &near,
            json!({"rate": -0.02, "dividends": -0.04, "vols": 0.2, "barrier": {"lower": 90, "monitoring": "continuous", "rebate": 5}}),
        ),
        with(&phoenix(pair.clone()), json!({"correlation": -1})),
        with(
            &phoenix(pair.clone()),
            json!({"correlation": 1, "barrier": {"lower": 0.8, "monitoring": "continuous"}}),
        ),
        with(&phoenix(pair.clone()), json!({"vols": [0, 0.3], "spots": [103, 50]})),
        with(
            &phoenix(pair.clone()),
            json!({"payoff": "arithmetic", "weights": [0.97, 0.03], "vols": [0.05, 1.2]}),
        ),
        // The curve's time and the observation differ by rounding alone.
        with(
            &phoenix(pair),
            json!({"vols": {"times": [0.1 + 0.2, 1], "values": [0.1, 0.4]}, "observations": {"times": [0.3, 0.35, 1]}}),
        ),
        spread,
        near,
    ] {
        assert_agrees_with_monte_carlo(&json);
    }
}

#[test]
fn a_tighter_tolerance_gives_a_bar_within_it() {
    let note = phoenix(
        json!({"maturity": 1, "observations": {"count": 4}, "barrier": {"lower": 0.7, "monitoring": "daily"}}),
    );
    let (usual, tight) = (priced(&note), valued(&note, within(Method::Auto, 2e-4), Detail::Price));
    assert!(tight.error_bar <= 0.02 && tight.error_bar < 0.5 * usual.error_bar, "{tight:?}");
    assert_near(usual.price, tight.price, usual.error_bar, &note);
}
