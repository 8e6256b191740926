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
