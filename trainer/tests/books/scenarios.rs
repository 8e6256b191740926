//! Scenarios against pricing the shocked book, and Greeks against their sums.

use crate::program::{BOOK, assert_near, number, run};

#[test]
fn no_shock_gives_exactly_zero() {
    let grid = run("scenarios -", BOOK).results();
    let still: Vec<_> = grid.iter().filter(|at| at["spot_shift"] == 0.0 && at["vol_shift"] == 0.0).collect();
    assert_eq!((grid.len(), still.len(), number(&still[0]["pnl"])), (21, 1, 0.0));
    assert_eq!(run("scenarios - --days 0 --method reference", BOOK).column("pnl"), [0.0]);
}

#[test]
fn a_scenario_is_the_shocked_book_priced_again() {
    let book = |[a, b]: [f64; 2], vol: f64, correlation: f64, years: f64| {
        let terms = format!("put,100,{years},0.03,-7,{vol},{correlation}");
        format!("id,kind,strike,maturity,rate,quantity,vol,correlation,spot\nA,{terms},{a}\nA,{terms},{b}\n")
    };
    let today = book([90.0, 120.0], 0.3, 0.4, 1.0);
    let value = |book: &str| run("price -", book).column("value")[0];
    let shifts = "--spot-shifts -10% --vol-shifts 0.05 --correlation-shifts 0,0.2 --days 73,400";
    let pnl = run(&format!("scenarios - {shifts}"), &today).column("pnl");
    for (found, (correlation, years)) in pnl.iter().zip([(0.4, 0.8), (0.4, 0.0), (0.6, 0.8), (0.6, 0.0)]) {
        assert_near(*found, value(&book([81.0, 108.0], 0.35, correlation, years)) - value(&today), 1e-4);
    }
    assert_eq!(pnl.len(), 4);
}

#[test]
fn greeks_are_summed_by_asset_name() {
    let options = run("price - --greeks", BOOK).results();
    let totals = &run("scenarios - --greeks", BOOK.replacen("Linnet Gas", "LINNET  GAS", 1)).results()[0];
    assert_eq!(totals["assets"].as_array().unwrap().len(), 4);
    for greek in ["deltas", "gammas", "vegas"] {
        let linnet = 1000.0 * number(&options[0][greek][1]) - 400.0 * number(&options[1][greek][0]);
        assert_near(number(&totals[greek][1]), linnet, 1e-9);
    }
    let theta = options.iter().map(|option| number(&option["quantity"]) * number(&option["theta"])).sum();
    assert_near(number(&totals["theta"]), theta, 1e-9);
}

#[test]
fn an_impossible_shock_or_book_is_refused_whole() {
    let many = vec!["0"; 101].join(",");
    for (flags, mentions) in [
        ("--vol-shifts -0.2", &["POWER-2", "--vol-shifts", "-0.02"][..]),
        ("--correlation-shifts 0.5", &["ENERGY-3", "--correlation-shifts", "1.1"]),
        ("--spot-shifts -10", &["10% is 0.1"]),
        ("--days -1", &["--days"]),
        (&format!("--spot-shifts {many} --days {many}"), &["limit is 10000"]),
    ] {
        run(&format!("scenarios - {flags}"), BOOK).assert_refused(2, mentions);
    }
    let ran = run("scenarios -", BOOK.replace("0.48", "48").replace("put", "pot"));
    ran.assert_refused(1, &["line 4", "line 5"]);
    assert_eq!(ran.out, "");
}

#[test]
fn a_spot_goes_ex_dividend_as_days_pass() {
    let option = |spot: f64, days: f64, more: serde_json::Value| {
        let mut option = serde_json::json!({"spots": [spot], "vols": 0.2, "strike": 100, "rate": 0.03, "maturity": days / 365.0});
        option.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        option.to_string()
    };
    let price = |option: &str| run("price -", option).column("price")[0];
    let value_after =
        |days: u32, option: &str| run(&format!("scenarios - --days {days}"), option).column("value")[0];
    let cash = |days: f64| serde_json::json!({"times": [days / 365.0], "amounts": [3]});

    let call = option(100.0, 365.0, serde_json::json!({"dividends": cash(1.0)}));
    assert_near(value_after(2, &call), price(&option(97.0, 363.0, serde_json::json!({}))), 1e-9);
    assert_near(value_after(2, &call), price(&call), 0.05);
    // A dividend after expiry leaves the payoff alone, and one between two fixings lowers only the second.
    assert_near(
        value_after(9, &option(110.0, 2.0, serde_json::json!({"dividends": cash(5.0)}))),
        10.0,
        1e-12,
    );
    let averaged = serde_json::json!({"dividends": cash(3.0), "average": {"count": 2}});
    assert_near(value_after(9, &option(110.0, 4.0, averaged)), 8.5, 1e-12);
}

#[test]
fn an_asset_with_two_spots_has_a_note() {
    let book = "id,strike,maturity,rate,asset,spot,vol\nA,100,1,0,Tern,100,0.2\nB,100,1,0,TERN,104,0.2";
    let ran = run("scenarios - --greeks", book);
    assert!(ran.status == 0 && ran.err.contains("spot of 104 here, but 100 in option \"A\""), "{ran:?}");
    assert_eq!(run("scenarios - --greeks", book.replace("104", "100")).err, "");
}
