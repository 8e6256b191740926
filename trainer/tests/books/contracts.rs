//! Every contract and dated market in spreadsheets, scenarios and exposure.

use crate::program::{assert_near, finish, number, run, start};
use serde_json::{Value, json};

const SHEET: &str = include_str!("../../../examples/books/contracts.csv");
const PRICE: &str = "price - --as-of 2026-12-21";

fn price(option: &Value) -> f64 {
    run("price -", option.to_string()).column("price")[0]
}

/// The spreadsheet's options, written by hand.
fn twins() -> [Value; 4] {
    let years = |days: &[f64]| Vec::from_iter(days.iter().map(|days| days / 365.0));
    let curve = |values: [f64; 3]| json!({"times": [0.5, 1, 2], "values": values});
    [
        json!({"strike": 55, "maturity": 191.0 / 365.0, "rate": 0.04, "correlation": 0.88, "spots": [94.5, 101.2, 78.4],
            "weights": [2, 1, -3], "vols": [0.36, 0.33, 0.34], "dividends": 0.04}),
        json!({"kind": "put", "strike": 9000, "maturity": 100.0 / 365.0, "rate": 0.04, "spots": [9150], "vols": 0.24,
            "dividends": 0.01, "average": {"times": years(&[39.0, 67.0, 100.0]), "past": [9020]}}),
        json!({"maturity": 1, "rate": 0.04, "spots": [31000], "vols": 0.28, "dividends": 0.01, "average": {"count": 12, "of": "strike"}}),
        json!({"kind": "digital-call", "strike": 100, "maturity": 731.0 / 365.0, "rate": curve([0.04, 0.038, 0.035]), "correlation": 0.6,
            "spots": [5050, 4820], "weights": [60, 40], "initial": [4800, 4950], "vols": [curve([0.15, 0.17, 0.18]), 0.19],
            "dividends": [0.014, {"times": years(&[144.0, 508.0]), "amounts": [75, 80]}],
            "quanto": [null, {"rate": 0.022, "vol": 0.08, "correlation": -0.2}]}),
    ]
}

#[test]
fn a_spreadsheet_holds_every_contract_however_its_lists_are_written() {
    let expected = twins().each_ref().map(price);
    let european = SHEET.replace("; ", "|").replace(',', ";").replace('.', ",");
    let worded = SHEET
        .replace(
            "2026-11-30; 2027-01-29; 2027-02-26; 2027-03-31",
            "\"30/11/2026, 29/01/2027, 26/02/2027, 31/03/2027\"",
        )
        .replace("2027-05-14: 75;", "2026-05-15 = 70; 14 May 2027 = $75;")
        .replace("digital-call", "Digital Call");
    for sheet in [SHEET, &european, &worded] {
        let ran = run(PRICE, sheet);
        assert_eq!((ran.column("price").len(), &ran.err[..]), (expected.len(), ""), "{sheet}");
        ran.column("price")
            .into_iter()
            .zip(expected)
            .for_each(|(found, twin)| assert_near(found, twin, 1e-10 * twin));
    }
}

#[test]
fn a_bad_term_stops_its_own_option_at_its_cell() {
    for (old, new, row, words) in [
        (",9020,", ",,", 1, "has 1 before today, but past fixings has 0"),
        ("2027-01-29; 2027-02-26", "2027-02-26; 2027-01-29", 1, "rising order"),
        ("2027-02-26", "soon", 1, "\"soon\""),
        (",12,,strike", ",12,,spot", 2, "price, strike"),
        ("2028-05-12: 80", "80", 3, "no time before it"),
        ("2028-05-12: 80", "2028-05-12: 2%", 3, "not a percentage"),
        ("2.2%,8%", "2.2%,", 3, "quanto vol is blank"),
        (",4950,", ",,", 3, "initial is blank"),
    ] {
        let ran = run(PRICE, SHEET.replace(old, new));
        let failed: Vec<_> =
            ran.lines().into_iter().enumerate().filter(|(_, line)| line["error"].is_object()).collect();
        assert!(failed.len() == 1 && failed[0].0 == row, "{new}: {ran:?}");
        assert!(failed[0].1["error"]["message"].as_str().unwrap().contains(words), "{new}: {ran:?}");
    }
    run("price -", SHEET).assert_refused(2, &["--as-of"]);
}

#[test]
fn a_scenario_fixes_an_average_at_the_shocked_spots_and_keeps_each_dates_quote() {
    let option = |spot: f64, shift: f64, gone: f64, average: Value, cash: Value| {
        json!({"strike": 100, "maturity": 1.0 - gone, "spots": [spot], "average": average, "dividends": [cash],
            "rate": {"times": [0.5 - gone, 1.5 - gone], "values": [0.02, 0.04]},
            "vols": [{"times": [0.5 - gone, 1.5 - gone], "values": [0.3 + shift, 0.25 + shift]}]})
    };
    let today = option(
        100.0,
        0.0,
        0.0,
        json!({"times": [0.1, 0.6, 1], "past": [95]}),
        json!({"times": [0.15, 0.8], "amounts": [1, 2]}),
    );
    let later = option(
        109.0,
        0.05,
        0.2,
        json!({"times": [0.4, 0.8], "past": [95, 110]}),
        json!({"times": [0.6], "amounts": [2]}),
    );
    let ran = run("scenarios - --spot-shifts 10% --vol-shifts 5% --days 73,400", today.to_string());
    assert_near(ran.column("value")[0], price(&later), 1e-6);
    assert_near(ran.column("value")[1], (95.0 + 110.0 + 109.0 + 107.0) / 4.0 - 100.0, 1e-12);
    run("scenarios - --vol-shifts -24%", today.to_string()).assert_refused(2, &["--vol-shifts", "falls"]);
}

/// If a path lost a fixing, a dividend or a part of a curve, its value would drift.
#[test]
fn each_contracts_discounted_exposure_is_its_price_on_every_date() {
    let mut averaged_note = twins()[3].clone();
    (averaged_note["kind"], averaged_note["average"]) = (json!("call"), json!({"count": 10}));
    (averaged_note["quanto"], averaged_note["dividends"][1]["amounts"]) = (Value::Null, json!([400, 500]));
    averaged_note["vols"][0]["values"] = json!([0.1, 0.3, 0.4]);
    for option in twins().into_iter().chain([averaged_note]) {
        let (ran, price) = (run("exposure - --dates 4 --paths 20000", option.to_string()), price(&option));
        for (found, error) in
            ran.column("discounted_ee").into_iter().zip(ran.column("discounted_ee_std_error"))
        {
            assert!(error < 0.02 * price, "an error of {error} tests nothing of {price}");
            assert_near(found, price, 4.0 * error + 1e-6 * price);
        }
    }
}

#[test]
fn an_average_and_its_opposite_net_to_nothing_but_must_share_a_market() {
    let held = |quantity: f64, vols: Value| json!({"strike": 100, "maturity": 1, "rate": 0.03, "spots": [100], "vols": vols, "assets": ["Tern"], "quantity": quantity, "average": {"count": 7}});
    let curve = json!([{"times": [1], "values": [0.2]}]);
    let book = |other: Value| json!([held(1.0, curve.clone()), held(-1.0, other)]).to_string();
    assert_eq!(run("exposure - --dates 3 --paths 500", book(curve.clone())).column("ee"), [0.0; 4]);
    run("exposure -", book(json!(0.2))).assert_refused(2, &["\"Tern\" differs in its vols"]);
    run("exposure - --vol-range 0.1:0.3", book(curve.clone())).assert_refused(2, &["--vol-range", "curve"]);
}

/// The options of `notes.csv`, written by hand.
fn notes() -> [Value; 3] {
    [
        json!({"kind": "put", "payoff": "worst-of", "strike": 80, "maturity": 1, "rate": 0.04, "correlation": 0.5, "spots": [410.2, 61.3, 38.75],
            "weights": [100, 100, 100], "initial": [395, 63.5, 38], "vols": [0.24, 0.26, 0.32], "dividends": [0.008, 0.045, 0.032]}),
        json!({"kind": "put", "exercise": "american", "strike": 400, "maturity": 1, "rate": 0.04, "spots": [410.2], "vols": 0.24, "dividends": 0.008}),
        json!({"kind": "put", "exercise": {"times": ([88.0, 179.0, 270.0].map(|days| days / 365.0))}, "strike": 100, "maturity": 1, "rate": 0.04,
            "correlation": 0.5, "spots": [61.3, 38.75], "weights": [0.8, 1.3], "vols": [0.26, 0.32], "dividends": [0.045, 0.032]}),
    ]
}

#[test]
fn a_spreadsheet_holds_worst_ofs_and_early_exercise_and_any_number_of_cores_gives_one_result() {
    let sheet = include_str!("../../../examples/books/notes.csv");
    let ran = run(PRICE, sheet);
    assert_eq!(ran.column("price"), notes().each_ref().map(price));
    assert_eq!(finish(start(PRICE, 1), sheet.as_bytes()).out, ran.out);
    let [worst, american, _] = &ran.results()[..] else { panic!("{ran:?}") };
    assert!(worst["european_price"].is_null() && american["exercise_now"] == false);
    assert!(number(&american["european_price"]) < number(&american["price"]) - 1.0);
}

#[test]
fn scenarios_take_worst_ofs_and_early_exercise_and_exposure_those_that_are_quick() {
    for option in notes() {
        let mut moved = option.clone();
        moved["spots"] = option["spots"].as_array().unwrap().iter().map(|spot| 0.9 * number(spot)).collect();
        let ran = run("scenarios - --spot-shifts -10%", option.to_string());
        assert_near(ran.column("value")[0], price(&moved), 1e-3);
    }
    let [worst, _, bermudan] = notes();
    let ran = run("exposure - --dates 2 --paths 2000", worst.to_string());
    for (found, error) in ran.column("discounted_ee").into_iter().zip(ran.column("discounted_ee_std_error")) {
        assert_near(found, price(&worst), 4.0 * error + 0.01);
    }
    run("exposure -", bermudan.to_string()).assert_refused(2, &["exposure", "early exercise"]);
}

/// Halfway, the put is worth its price on every path. At expiry it pays only on the paths where it was kept halfway.
#[test]
fn an_american_put_has_no_exposure_once_it_is_exercised() {
    let put = |exercise: &str, spot: f64, maturity: f64| json!({"kind": "put", "exercise": exercise, "strike": 110, "maturity": maturity, "rate": 0.08, "spots": [spot], "vols": 0.25});
    let normals = Vec::from_iter((-250..250).map(|at| (f64::from(at) + 0.5) / 50.0));
    let spot = |normal: f64| 100.0 * (0.08 - 0.5 * 0.0625 + 0.25 * normal).exp();
    let [american, european] = ["american", "european"].map(|exercise| {
        let book = String::from_iter(
            normals.iter().map(|&normal| format!("{}\n", put(exercise, spot(normal), 1.0))),
        );
        run("price - --method reference --tolerance 1e-4", book).column("price")
    });
    let mut expected = [price(&put("american", 100.0, 2.0)), 0.0, 0.0];
    for (at, &normal) in normals.iter().enumerate() {
        let weight = (-0.08 - 0.5 * normal * normal).exp() / (50.0 * std::f64::consts::TAU.sqrt());
        expected[1] += weight * american[at];
        expected[2] += weight * european[at] * f64::from(american[at] > 110.0 - spot(normal) + 1e-9);
    }
    let ran = run("exposure - --dates 2 --paths 8192", put("american", 100.0, 2.0).to_string());
    let found = ran.column("discounted_ee").into_iter().zip(ran.column("discounted_ee_std_error"));
    for ((found, error), expected) in found.zip(expected) {
        assert_near(found, expected, 4.0 * error + 0.06);
    }
    assert!(expected[2] < 0.6 * expected[1], "{expected:?} tests no exercise");
}
