//! What `price`, the implied quotes and `completions` print.

use crate::program::{BOOK, assert_near, number, run};
use serde_json::{Value, json};

fn option(correlation: Value) -> Value {
    json!({"spots": [90, 105, 120], "strike": 100, "maturity": 1, "rate": 0.03, "vols": [0.2, 0.3, 0.25], "correlation": correlation})
}

#[test]
fn every_method_gives_the_price_and_says_what_answered() {
    for (method, source, tolerance) in
        [("auto", "network", 2e-3), ("reference", "reference", 1e-4), ("monte-carlo", "reference", 2e-2)]
    {
        let found = &run(&format!("price - --method {method}"), option(json!(0.4)).to_string()).results()[0];
        assert_near(number(&found["price"]), 12.533_350, tolerance);
        assert!(
            found["method"] == source && found["std_error"].is_f64() == (source == "reference"),
            "{found}"
        );
    }
    run("price - --method fast", BOOK).assert_refused(2, &["monte-carlo"]);
    run("price no-such-book.csv", "").assert_refused(2, &["no-such-book.csv"]);
}

#[test]
fn cross_gammas_have_the_gammas_on_their_diagonal() {
    let found = &run("price - --cross-gammas", BOOK).results()[0];
    for asset in 0..3 {
        assert_near(number(&found["cross_gammas"][asset][asset]), number(&found["gammas"][asset]), 1e-12);
    }
}

#[test]
fn an_invalid_matrix_is_mended_on_request_alone() {
    let invalid = option(json!([[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]])).to_string();
    run("price -", &invalid).assert_refused(1, &["--nearest-correlation"]);
    let mended = &run("price - --nearest-correlation", &invalid).results()[0];
    assert_near(number(&mended["nearest_correlation"][0][1]), 0.5, 1e-6);
    assert!(mended["note"].as_str().unwrap().contains("nearest"), "{mended}");
    let again = run("price -", option(mended["nearest_correlation"].clone()).to_string());
    assert_near(again.column("price")[0], number(&mended["price"]), 1e-4);
}

#[test]
fn a_rounded_matrix_gets_a_note() {
    let rounded = option(json!([[1, 0.87, 0.87], [0.87, 1, 0.51], [0.87, 0.51, 1]]));
    let found = &run("price -", rounded.to_string()).results()[0];
    assert!(found["note"].as_str().is_some_and(|note| note.contains("rounding")), "{found}");
}

#[test]
fn quotes_give_back_what_priced_them() {
    let mut quoted = option(json!(0.4));
    let priced = &run("price -", quoted.to_string()).results()[0];
    run("implied-vol -", quoted.to_string()).assert_refused(1, &["price is missing"]);
    quoted["price"] = priced["price"].clone();
    quoted.as_object_mut().unwrap().remove("correlation");
    let implied = |command: &str, field| run(command, quoted.to_string()).column(field)[0];
    assert_near(implied("implied-vol -", "implied_vol"), number(&priced["implied_vol"]), 1e-9);
    assert_near(implied("implied-correlation -", "correlation"), 0.4, 1e-4);
    quoted["price"] = json!(16);
    assert_eq!(run("implied-correlation -", quoted.to_string()).lines()[0]["error"]["kind"], "no-solution");
    assert_eq!(run("implied-correlation examples/books/quotes.csv", "").column("correlation").len(), 2);
}

#[test]
fn csv_has_a_row_per_asset_and_every_digit() {
    let (csv, lines) = (run("price - --greeks --format csv", BOOK), run("price - --greeks", BOOK));
    let rows: Vec<Vec<&str>> = csv.out.lines().map(|row| row.split(',').collect()).collect();
    let cell = |row: usize, name| rows[row][rows[0].iter().position(|&heading| heading == name).unwrap()];
    assert_eq!(
        (rows.len(), cell(3, "id"), cell(3, "assets"), cell(3, "price")),
        (7, "ENERGY-3", "Merlin Solar", "")
    );
    assert!(lines.out.contains(&format!("{}],\"gammas\"", cell(3, "deltas"))), "{csv:?}");
}

#[test]
fn users_text_stays_text() {
    let book = BOOK.replace("HEDGE", "\"=1+1,\u{1b}[2J\tx\"");
    assert!(run("price - --format csv", &book).out.contains("\n\"'=1+1,"));
    assert!(run("price - --format table", &book).out.contains("\n=1+1,\\u{1b}[2J\\tx  "));
    assert_eq!(run("price -", &book).results()[2]["id"], "=1+1,\u{1b}[2J\tx");
}

#[test]
fn each_commands_example_runs() {
    for command in ["price", "implied-vol", "implied-correlation", "scenarios", "exposure"] {
        let help = run(&format!("{command} --help"), "").out;
        let (_, example) = help.split_once("Example:\n  deep-basket ").unwrap();
        assert!(!run(example, "").results().is_empty(), "{example}");
    }
    assert!(run("completions bash", "").out.contains("--hazard-rate"));
}
