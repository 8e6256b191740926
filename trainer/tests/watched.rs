//! Barrier options and notes on the command line, run as a user runs it.

#[allow(dead_code, reason = "the tests of books use the rest")]
#[path = "books/program.rs"]
mod program;

use deep_basket::draws::{Draw, Purpose, stream};
use program::{Ran, assert_near, number, run, run_with_file};
use serde_json::{Value, json};

/// A three-year Phoenix on the worst of three shares, with `changes`. A change to null removes the field.
fn phoenix(changes: Value) -> Value {
    let note = json!({
        "kind": "note", "payoff": "worst-of", "maturity": 3, "observations": {"count": 12},
        "coupon": {"amount": 0.025, "level": 0.7, "memory": true}, "autocall": {"level": 1},
        "barrier": {"knock": "in", "lower": 0.6, "monitoring": "maturity"},
        "spots": [100, 50, 20], "vols": [0.25, 0.3, 0.35], "dividends": [0.02, 0.03, 0.01],
        "correlation": 0.55, "rate": 0.035,
    });
    changed(note, changes)
}

/// A down-and-out call from Haug (1998), p. 72, where it is worth 6.7924.
fn knock_out(changes: Value) -> Value {
    let option = json!({
        "spots": [100], "vols": 0.25, "dividends": 0.04, "rate": 0.08, "maturity": 0.5, "strike": 100,
        "barrier": {"knock": "out", "lower": 95, "rebate": 3},
    });
    changed(option, changes)
}

fn changed(mut option: Value, changes: Value) -> Value {
    let fields = option.as_object_mut().unwrap();
    fields.extend(changes.as_object().unwrap().clone());
    fields.retain(|_, value| !value.is_null());
    option
}

fn on_book(arguments: &str, options: &[Value]) -> Ran {
    run(arguments, json!(options).to_string())
}

fn priced(option: Value) -> Value {
    on_book("price -", &[option]).results().remove(0)
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(number).collect()
}

#[test]
fn a_note_has_outcomes_and_a_barrier_option_has_none() {
    let [note, option] = [phoenix(json!({})), knock_out(json!({}))].map(priced);
    assert_near(number(&note["price"]), 90.55, number(&note["error_bar"]) + 0.02);
    assert_near(number(&option["price"]), 6.7924, 1e-4);
    assert!(option.get("outcomes").is_none() && note["implied_vol"].is_null());

    let outcomes = &note["outcomes"];
    let [calls, coupons] = ["autocall", "coupon"].map(|key| numbers(&outcomes[key]));
    assert!(calls.len() == 12 && coupons.len() == 12 && coupons[0] > calls[0], "{outcomes}");
    let saved: f64 =
        calls.iter().zip(1..).map(|(chance, date)| chance * (3.0 - 0.25 * f64::from(date))).sum();
    assert_near(number(&outcomes["life"]), 3.0 - saved, 1e-9);
    assert!((0.1..1.0 - calls.iter().sum::<f64>()).contains(&number(&outcomes["loss"])), "{outcomes}");
}

#[test]
fn a_table_and_a_csv_file_sum_up_the_outcomes_on_one_row() {
    let (book, outcomes) = ([phoenix(json!({}))], &priced(phoenix(json!({})))["outcomes"]);
    let csv = on_book("price - --format csv", &book).out;
    let rows = Vec::from_iter(csv.lines().map(|line| Vec::from_iter(line.split(','))));
    assert!(rows.len() == 2 && rows[0].ends_with(&["chance_of_autocall", "chance_of_loss", "life"]), "{csv}");
    let expected =
        [number(&outcomes["life"]), number(&outcomes["loss"]), numbers(&outcomes["autocall"]).iter().sum()];
    for (cell, expected) in rows[1].iter().rev().zip(expected) {
        assert_near(cell.parse().unwrap(), expected, 1e-12);
    }
    let table = |book: &[Value]| on_book("price - --format table", book).out;
    assert!(table(&book).contains("chance_of_loss") && !table(&[knock_out(json!({}))]).contains("chance"));
}

#[test]
fn a_solved_term_gives_back_the_price() {
    let coupon = |amount: Value| json!({"amount": amount, "level": 0.7, "memory": true});
    let book =
        [Value::Null, json!(0.01)].map(|amount| phoenix(json!({"price": 98, "coupon": coupon(amount)})));
    for found in on_book("solve - --for coupon.amount", &book).results() {
        let again = priced(phoenix(json!({"coupon": coupon(found["value"].clone())})));
        assert_near(number(&again["price"]), 98.0, 2.0 * number(&again["error_bar"]));
        assert!((1e-6..1e-3).contains(&number(&found["error_bar"])), "{found}");
    }
    for (term, without, expected) in [
        ("strike", json!({"strike": null}), 100.0),
        ("barrier.rebate", json!({"barrier": {"knock": "out", "lower": 95}}), 3.0),
    ] {
        let option = changed(knock_out(without), json!({"price": 6.7924}));
        assert_near(on_book(&format!("solve - --for {term}"), &[option]).column("value")[0], expected, 1e-3);
    }
    assert_eq!(run("solve examples/books/offers.jsonl --for coupon.amount", "").column("value").len(), 2);
}

#[test]
fn solve_says_what_keeps_it_from_an_answer() {
    let book = [json!({}), json!({"price": 1}), json!({"price": 98})].map(phoenix);
    let ran = on_book("solve - --for coupon.amount", &book);
    ran.assert_refused(1, &["price is missing"]);
    let kinds = Vec::from_iter(ran.lines().iter().map(|line| line["error"]["kind"].clone()));
    assert_eq!(json!(kinds), json!(["invalid-input", "no-solution", null]));
    on_book("solve - --for coupon", &book).assert_refused(2, &["coupon.amount"]);
    on_book("solve -", &book).assert_refused(2, &["--for"]);
}

#[test]
fn a_price_implies_a_correlation_but_no_volatility_and_exposure_needs_a_model() {
    let quoted = [phoenix(json!({"price": 90.55, "correlation": null}))];
    assert_near(on_book("implied-correlation -", &quoted).column("correlation")[0], 0.55, 0.01);
    for (option, mention) in
        [(phoenix(json!({"price": 90})), "a note"), (knock_out(json!({"price": 6})), "a barrier")]
    {
        let book = [option];
        let ran = on_book("implied-vol -", &book);
        ran.assert_refused(1, &[mention, "solve"]);
        assert_eq!(ran.lines()[0]["error"]["kind"], "unsupported");
        let ran = on_book("exposure -", &book);
        assert!(ran.status != 0 && ran.err.contains(&format!("the exposure of {mention}")), "{ran:?}");
    }
}

#[test]
fn days_that_pass_call_a_note_fix_its_coupon_or_touch_its_barrier() {
    let daily = |touched: bool| json!({"lower": 0.6, "monitoring": "daily", "touched": touched});
    let today = phoenix(json!({"barrier": daily(false)}));
    // The first observation is after 91.25 days.
    let grid = on_book("scenarios - --days 91.25 --spot-shifts 0.1,-0.2,-0.35,-0.5", &[today]).results();
    assert_near(number(&grid[0]["value"]), 102.5, 1e-9);
    for (point, (level, paid, missed, touched)) in
        grid[1..].iter().zip([(0.8, 2.5, 0.0, false), (0.65, 0.0, 0.025, false), (0.5, 0.0, 0.025, true)])
    {
        let left = priced(phoenix(json!({
            "maturity": 2.75, "observations": {"count": 11}, "barrier": daily(touched),
            "coupon": {"amount": 0.025, "level": 0.7, "memory": true, "missed": missed},
            "initial": [100, 50, 20], "spots": [100.0 * level, 50.0 * level, 20.0 * level],
        })));
        let bars = number(&point["error_bar"]) + number(&left["error_bar"]);
        assert_near(number(&point["value"]), paid + number(&left["price"]), bars);
    }
    let knocked_out = on_book("scenarios - --days 0,30,400 --spot-shifts -0.1", &[knock_out(json!({}))]);
    assert_eq!(knocked_out.column("value"), [3.0; 3]);
}

#[test]
fn a_books_totals_sum_its_notes_and_barrier_options() {
    let book = [
        phoenix(json!({"assets": ["Tern", "Wren", "Rook"], "quantity": 5})),
        knock_out(json!({"assets": ["Tern"], "quantity": -2})),
    ];
    let (each, total) =
        (on_book("price - --greeks", &book).results(), &on_book("scenarios - --greeks", &book).results()[0]);
    for key in ["/price", "/theta", "/deltas/0", "/vegas/0"] {
        let [note, option] = [0, 1].map(|at| number(each[at].pointer(key).unwrap()));
        let found = total.pointer(if key == "/price" { "/value" } else { key }).unwrap();
        assert_near(number(found), 5.0 * note - 2.0 * option, 1e-9);
    }
}

#[test]
fn evaluate_holds_fresh_draws_to_their_bars() {
    // The draws of these seeds are quick to check. A few other draws take many seconds each.
    for (style, seed) in [("barrier", 2), ("note", 0)] {
        let command = format!("evaluate --style {style} --draws 6 --seed {seed} --check-tolerance 0.003");
        let row = run(&command, "").results().pop().unwrap();
        let at_most = |column: &str, most: f64| assert!(number(&row[column]) <= most, "{column}: {row}");
        assert!(row["count"] == 6 && row["within_bar"] == 1.0 && row["within_bar_of_finer"] == 1.0, "{row}");
        at_most("widest_bar", 1.0);
        at_most("delta_rms", 0.01);
        at_most("vega_rms", 0.01);
        if style == "note" {
            at_most("autocall_max", 0.015);
        }
    }
}

#[test]
fn every_draw_is_a_valid_contract_of_its_size() {
    for (draw, size) in [(Draw::Barrier, 100.0), (Draw::DigitalBarrier, 1.0), (Draw::Note, 100.0)] {
        for index in 0..500 {
            let record = draw.option(&mut stream(Purpose::Evaluation, 1, index), usize::MAX);
            let trade = record.clone().validate().unwrap_or_else(|error| panic!("{error}: {record:?}"));
            assert_near(trade.size(), size, 1e-9);
        }
    }
}

#[test]
fn evaluate_finds_a_wrong_price_and_a_wrong_chance_of_a_call_in_a_file() {
    let found = priced(phoenix(json!({})));
    let (price, called) =
        (number(&found["price"]), numbers(&found["outcomes"]["autocall"]).iter().sum::<f64>());
    let case = |miss: f64| json!({"option": phoenix(json!({})), "expected": {"price": price + miss, "chance_of_autocall": called - 0.1 * miss}});
    let row = run_with_file("evaluate --cases FILE", &format!("{}\n{}", case(0.0), case(0.5)), "")
        .results()
        .remove(0);
    assert_eq!(row["within_bar"], 0.5);
    assert_near(number(&row["autocall_max"]), 0.05, 1e-9);
    assert_near(number(&row["widest_bar"]), number(&found["error_bar"]) / 0.1, 1e-9);
}

#[test]
fn evaluate_allows_for_the_digits_of_a_file_and_for_no_more() {
    let exact = number(&priced(knock_out(json!({})))["price"]);
    for (decimals, miss, within_bar) in [(6, 0.0, 1.0), (6, 1e-5, 0.0), (12, 1e-6, 0.0)] {
        let price: f64 = format!("{:.decimals$}", exact + miss).parse().unwrap();
        let case = json!({"option": knock_out(json!({})), "expected": {"price": price}});
        assert_eq!(
            run_with_file("evaluate --cases FILE", &case.to_string(), "").column("within_bar")[0],
            within_bar
        );
    }
}
