//! Dated trades in a named market, against the same options written out in years.

use crate::program::{Ran, assert_near, number, run, run_with_files, with};
use serde_json::{Map, Value, json};

const START: &str = "2026-07-06";
const END: &str = "2027-07-06";

/// Years from the market's date, 2027-01-04, to the last three quarterly dates of a trade from `START` to `END`.
const QUARTERS: [f64; 3] = [2.0 / 365.0, 92.0 / 365.0, 183.0 / 365.0];
const YEARS: f64 = QUARTERS[2];

/// A market in which Tern closed at 100 and Wren at 50 on every day, but for Tern's `unusual` closes.
fn market(unusual: &[(&str, f64)]) -> Value {
    let months = [(7, 31), (8, 31), (9, 30), (10, 31), (11, 30), (12, 31)];
    let days = months
        .iter()
        .flat_map(|&(month, last)| (1..=last).map(move |day| format!("2026-{month:02}-{day:02}")));
    let days = Vec::from_iter(days);
    let closes = |usual: f64| Map::from_iter(days.iter().map(|day| (day.clone(), json!(usual))));
    let mut tern = closes(100.0);
    tern.extend(unusual.iter().map(|&(day, close)| (day.to_string(), json!(close))));
    json!({
        "date": "2027-01-04", "currency": "USD", "rates": {"USD": 0.04, "EUR": 0.02},
        "fx": {"EUR": {"spot": 1.25, "vol": 0.1}},
        "assets": {
            "Tern": {"spot": 96, "vol": 0.3, "dividend": 0.01},
            "Wren": {"spot": 52, "vol": 0.2},
            "Lark": {"spot": 40, "vol": 0.25, "currency": "EUR", "fx_correlation": -0.3},
            "Kite": {"spot": 70, "vol": 0.2, "dividend": {"times": ["2026-10-06", "2027-04-06"], "amounts": [1, 2]}},
        },
        "correlation": {"assets": ["Wren", "Tern"], "matrix": [[1, 0.4], [0.4, 1]]},
        "closes": {"Tern": tern, "Wren": closes(50.0)},
        "holidays": ["2027-01-01", "2027-02-08"],
    })
}

fn priced(trades: &str, market: &Value) -> Ran {
    run_with_files("price - --market @m.json", &[("m.json", &market.to_string())], trades)
}

fn result(trade: &Value, unusual: &[(&str, f64)]) -> Value {
    priced(&trade.to_string(), &market(unusual)).results().remove(0)
}

fn on_tern(terms: Value) -> [Value; 2] {
    let written = json!({"spots": [96], "vols": 0.3, "dividends": 0.01, "rate": 0.04, "maturity": YEARS});
    [json!({"assets": ["Tern"], "maturity": END}), written].map(|own| with(&own, terms.clone()))
}

fn on_both(terms: Value) -> [Value; 2] {
    let dated = json!({"assets": ["Tern", "Wren"], "start": START, "maturity": END});
    let written = json!({
        "spots": [96, 52], "initial": [100, 50], "vols": [0.3, 0.2], "dividends": [0.01, 0], "correlation": 0.4,
        "rate": 0.04, "maturity": YEARS,
    });
    [dated, written].map(|own| with(&own, terms.clone()))
}

/// Checks that the `dated` trade with its `own` terms has the price of the `written` option with `its` terms.
#[track_caller]
fn assert_alike([dated, written]: &[Value; 2], own: Value, its: Value, unusual: &[(&str, f64)]) {
    let expected = run("price -", with(written, its).to_string()).column("price")[0];
    assert!(expected > 0.0);
    assert_near(number(&result(&with(dated, own), unusual)["price"]), expected, 1e-9 * expected);
}

#[test]
fn a_trade_with_no_past_is_the_option_in_years() {
    for terms in [
        json!({"strike": 100}),
        json!({"strike": 100, "kind": "digital-put"}),
        json!({"strike": 100, "kind": "put", "exercise": "american"}),
    ] {
        assert_alike(&on_tern(terms), json!({}), json!({}), &[]);
    }
    for terms in [
        json!({"strike": 1}),
        json!({"strike": 0.05, "weights": [1, -1]}),
        json!({"strike": 1, "payoff": "geometric"}),
        json!({"strike": 1, "payoff": "best-of"}),
        json!({"strike": 1, "payoff": "worst-of", "kind": "put"}),
    ] {
        assert_alike(&on_both(terms), json!({}), json!({}), &[]);
    }
}

#[test]
fn dates_of_exercise_and_dividends_that_have_passed_are_dropped() {
    let pair = on_both(json!({"strike": 1.05, "kind": "put"}));
    assert_alike(&pair, json!({"exercise": "quarterly"}), json!({"exercise": {"times": QUARTERS}}), &[]);
    let cash = json!({"spots": [70], "vols": 0.2, "dividends": [{"times": [QUARTERS[1]], "amounts": [2]}]});
    assert_alike(&on_tern(json!({"strike": 70})), json!({"assets": ["Kite"]}), cash, &[]);
}

#[test]
fn a_schedule_rolls_past_weekends_and_holidays() {
    // The 6th of February is a Saturday, and the Monday after it is a holiday. The 6th of March is a Saturday too.
    let times = [2.0, 36.0, 63.0, 92.0].map(|days| days / 365.0);
    let own = json!({"maturity": "2027-04-06", "average": {"every": "monthly", "start": "2026-12-06"}});
    assert_alike(
        &on_tern(json!({"strike": 95})),
        own,
        json!({"maturity": times[3], "average": {"times": times}}),
        &[],
    );
}

#[test]
fn past_fixings_come_from_the_closes() {
    let unusual = [("2026-10-06", 120.0)];
    let its = json!({"average": {"times": QUARTERS, "past": [1.1]}});
    assert_alike(&on_both(json!({"strike": 1})), json!({"average": "quarterly"}), its, &unusual);
}

#[test]
fn a_touch_comes_from_the_closes() {
    let (pair, touch) = (on_both(json!({"strike": 1, "kind": "put"})), [("2026-11-10", 55.0)]);
    let barrier = |knock: &str| json!({"barrier": {"knock": knock, "lower": 0.8}});
    assert_alike(&pair, barrier("in"), barrier("in"), &[]);
    assert_alike(
        &pair,
        barrier("in"),
        json!({"barrier": {"knock": "in", "lower": 0.8, "touched": true}}),
        &touch,
    );
    let [alive, dead] = [&[][..], &touch].map(|closes| result(&with(&pair[0], barrier("out")), closes));
    assert!(alive["note"].as_str().unwrap().contains("judged by the closes"), "{alive}");
    assert!(
        dead["price"] == 0.0 && dead["note"].as_str().unwrap().contains("knocked out on 2026-11-10"),
        "{dead}"
    );
}

fn phoenix() -> [Value; 2] {
    let [dated, written] = on_both(json!({
        "kind": "note", "payoff": "worst-of", "coupon": {"amount": 0.03, "level": 0.8, "memory": true},
        "barrier": {"lower": 0.6, "monitoring": "maturity"},
    }));
    [
        with(&dated, json!({"observations": "quarterly", "autocall": {"level": [1.0, 0.99, 0.98, 0.97]}})),
        with(
            &written,
            json!({"observations": {"times": QUARTERS}, "autocall": {"level": [0.99, 0.98, 0.97]}}),
        ),
    ]
}

#[test]
fn a_note_remembers_a_missed_coupon_and_forgets_a_paid_one() {
    assert_alike(&phoenix(), json!({}), json!({}), &[("2026-10-06", 90.0)]);
    let owed = json!({"coupon": {"amount": 0.03, "level": 0.8, "memory": true, "missed": 0.03}});
    assert_alike(&phoenix(), json!({}), owed, &[("2026-10-06", 70.0)]);
}

#[test]
fn a_trade_that_has_ended_is_worth_what_it_has_still_to_pay() {
    let called = result(&phoenix()[0], &[]);
    assert!(
        called["price"] == 0.0 && called["note"].as_str().unwrap().contains("called on 2026-10-06"),
        "{called}"
    );
    // The call was 90 days ago, and is paid 100 days after it.
    let unpaid = result(&with(&phoenix()[0], json!({"settlement": 100.0 / 365.0})), &[]);
    assert_near(number(&unpaid["price"]), 103.0 * (-0.04f64 * 10.0 / 365.0).exp(), 1e-9);
    let call = |maturity: &str| result(&json!({"assets": ["Tern"], "strike": 90, "maturity": maturity}), &[]);
    assert_eq!([&call("2026-12-18")["price"], &call("2027-01-04")["price"]], [0.0, 6.0]);
}

#[test]
fn each_trade_is_in_its_own_currency_and_a_foreign_asset_is_quanto() {
    let (pair, lark) = (on_tern(json!({"strike": 40})), json!({"spots": [40], "vols": 0.25, "dividends": 0}));
    let in_euros = json!({"assets": ["Lark"], "currency": "EUR", "quantity": 10});
    assert_alike(&pair, in_euros.clone(), with(&lark, json!({"rate": 0.02})), &[]);
    let found = result(&with(&pair[0], in_euros), &[]);
    assert_near(number(&found["base_value"]), 12.5 * number(&found["price"]), 1e-9);
    assert_eq!(found["currency"], "EUR");
    // The asset's drift is its own currency's rate, less its covariance with the exchange rate.
    let as_yield = 0.04 - (0.02 + 0.3 * 0.25 * 0.1);
    assert_alike(&pair, json!({"assets": ["Lark"]}), with(&lark, json!({"dividends": as_yield})), &[]);
}

#[test]
fn all_that_the_market_lacks_is_named_at_once() {
    let mut market = market(&[]);
    market["closes"]["Wren"].as_object_mut().unwrap().remove("2026-10-06");
    let trades = [
        with(&phoenix()[0], json!({"id": "A"})),
        json!({"id": "B", "assets": ["Swift"], "strike": 1, "maturity": END}),
        json!({"id": "C", "assets": ["Tern", "Kite"], "strike": 1, "maturity": END}),
        json!({"id": "D", "assets": ["Tern"], "strike": 1, "maturity": END, "currency": "JPY"}),
    ];
    let book = trades.map(|trade| trade.to_string()).join("\n");
    let ran = run_with_files("risk - --market @m.json", &[("m.json", &market.to_string())], &book);
    ran.assert_refused(1, &["Wren", "2026-10-06", "Swift", "Kite", "JPY"]);
    assert_eq!(ran.out, "");
}
