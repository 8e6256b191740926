//! The day's reports: buckets, explained profit, value at risk, scenarios by name, and their workbook.

use crate::program::{Ran, assert_near, number, run, run_in, run_with_files, with};
use calamine::{DataType, Reader};
use serde_json::{Value, json};

const DESK: &str = "examples/desk/trades.jsonl --market examples/desk/monday.json";
const TRADES: &str = include_str!("../../../examples/desk/trades.jsonl");
const HISTORY: &str = include_str!("../../../examples/desk/history.csv");

fn monday() -> Value {
    serde_json::from_str(include_str!("../../../examples/desk/monday.json")).unwrap()
}

/// The example's trades that are European baskets, spreads and digitals, and have not ended.
fn european() -> String {
    let kinds = ["\"CALL-", "\"PUT-", "\"BASKET-", "\"SPREAD", "\"DIGITAL", "\"GEOMETRIC"];
    let is_european = |line: &&str| kinds.iter().any(|kind| line.contains(kind));
    TRADES.lines().filter(is_european).collect::<Vec<_>>().join("\n")
}

fn in_market(command: &str, market: &Value, book: &str) -> Ran {
    run_with_files(&format!("{command} - --market @m.json"), &[("m.json", &market.to_string())], book)
}

fn value(market: &Value, book: &str) -> f64 {
    in_market("price", market, book).column("base_value").iter().sum()
}

fn sum(rows: &[Value], field: &str) -> f64 {
    rows.iter().map(|row| row[field].as_f64().unwrap_or(0.0)).sum()
}

#[test]
fn the_buckets_of_every_trade_sum_to_its_parallel_greeks() {
    let buckets = run(&format!("risk {DESK} --table buckets"), "").results();
    let prices = run(&format!("price {DESK} --greeks"), "").results();
    for found in prices.iter().filter(|own| own["value"] != 0.0) {
        let weight = number(&found["base_value"]) / number(&found["price"]);
        let of = |measure: &str| {
            let own = buckets.iter().filter(|row| row["id"] == found["id"] && row["measure"] == measure);
            own.map(|row| number(&row["amount"])).sum::<f64>()
        };
        let vega: f64 = found["vegas"].as_array().unwrap().iter().map(number).sum();
        assert_near(of("vega_per_point"), 0.01 * weight * vega, 1e-6);
        assert_near(of("cega_per_point"), 0.01 * weight * number(&found["cega"]), 1e-6);
    }
    let table = |name: &str| run(&format!("risk {DESK} --table {name}"), "").results();
    let (total, trades) = (table("total").remove(0), table("trades"));
    for (name, field) in [
        ("assets", "cash_delta"),
        ("assets", "vega_per_point"),
        ("currencies", "rho_per_bp"),
        ("correlations", "cega_per_point"),
    ] {
        assert_near(sum(&table(name), field), number(&total[field]), 1e-6);
        assert_near(sum(&trades, field), number(&total[field]), 1e-6);
    }
}

#[test]
fn each_bucket_is_the_change_in_value_as_its_own_input_moves() {
    // Rho holds the volatility at each strike over forward, which a new rate beside the same quotes does not.
    let book = european().lines().filter(|line| !line.contains("Kapok")).collect::<Vec<_>>().join("\n");
    let market = monday();
    let slope = |paths: &[&str], step: f64| {
        let moved = |by: f64| {
            let mut moved = market.clone();
            paths.iter().for_each(|path| {
                *moved.pointer_mut(path).unwrap() = json!(number(market.pointer(path).unwrap()) + by)
            });
            value(&moved, &book)
        };
        (moved(step) - moved(-step)) / 2.0
    };
    let figure = |table: &str, is_wanted: &dyn Fn(&Value) -> bool, field: &str| {
        let rows = in_market(&format!("risk --sticky strike --table {table}"), &market, &book).results();
        number(&rows.into_iter().find(is_wanted).unwrap()[field])
    };
    let (alder, euro) = (|row: &Value| row["asset"] == "Alder", |row: &Value| row["currency"] == "EUR");
    let pair = |row: &Value| alder(row) && row["other"] == "Cedar";
    for (found, expected) in [
        (figure("assets", &alder, "cash_delta"), 1000.0 * slope(&["/assets/Alder/spot"], 0.1825)),
        (figure("assets", &alder, "vega_per_point"), 10.0 * slope(&["/assets/Alder/vol"], 0.001)),
        (figure("assets", &alder, "dividend_per_bp"), slope(&["/assets/Alder/dividend"], 1e-4)),
        (figure("currencies", &|row| !euro(row), "rho_per_bp"), slope(&["/rates/USD"], 1e-4)),
        (
            figure("currencies", &euro, "rho_per_bp"),
            slope(&["/rates/EUR/values/0", "/rates/EUR/values/1"], 1e-4),
        ),
        (figure("currencies", &euro, "fx_per_1pct"), slope(&["/fx/EUR/spot"], 0.0108)),
        (
            figure("correlations", &pair, "cega_per_point"),
            slope(&["/correlation/matrix/0/2", "/correlation/matrix/2/0"], 0.01),
        ),
    ] {
        assert_near(found, expected, 0.01 * expected.abs());
    }
}

const PARTS: [&str; 10] = [
    "time",
    "payments",
    "spots",
    "vols",
    "rates",
    "dividends",
    "correlations",
    "currencies",
    "new_trades",
    "unexplained",
];

#[test]
fn the_parts_of_explain_sum_to_the_change_in_value() {
    let rows = run(&format!("explain {DESK} --to examples/desk/tuesday.json"), "").results();
    let [before, after] = ["monday", "tuesday"].map(|day| {
        run(&format!("price examples/desk/trades.jsonl --market examples/desk/{day}.json"), "").results()
    });
    assert_eq!(rows.len(), 30);
    for ((row, before), after) in rows.iter().zip(&before).zip(&after) {
        assert_near(PARTS.iter().map(|part| number(&row[part])).sum(), number(&row["pnl"]), 1e-6);
        assert_near(number(&row["pnl"]), number(&after["base_value"]) - number(&before["base_value"]), 1e-6);
        assert!(number(&row["unexplained"]).abs() <= 0.01 * number(&row["pnl"]).abs(), "{row}");
    }
    // The desk has sold both notes, so the call of one and the coupon of the other end a debt.
    let payments = |id: &str| number(&rows.iter().find(|row| row["id"] == id).unwrap()["payments"]);
    assert_near(payments("AUTOCALL"), 500.0 * 1040.0, 1e-6);
    assert_near(payments("PHOENIX"), 600.0 * 25.0, 1e-6);
}

#[test]
fn a_large_move_in_one_day_is_explained_and_each_part_is_its_own_inputs() {
    let (book, from) = (european(), with(&monday(), json!({"rates": {"USD": 0.04, "EUR": 0.02}})));
    let mut to = with(&from, json!({"date": "2027-01-05"}));
    for asset in to["assets"].as_object_mut().unwrap().values_mut() {
        asset["spot"] = json!(1.02 * number(&asset["spot"]));
        for path in ["/vol", "/vol/values/0", "/vol/values/1"] {
            if let Some(vol) = asset.pointer_mut(path).filter(|own| own.is_number()) {
                *vol = json!(number(vol) + 0.02);
            }
        }
    }
    let cells = to["correlation"]["matrix"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .flat_map(|row| row.as_array_mut().unwrap());
    cells.filter(|cell| number(cell) < 1.0).for_each(|cell| *cell = json!(number(cell) + 0.05));
    let files = [("from.json", &from.to_string()[..]), ("to.json", &to.to_string()[..])];
    let rows = run_with_files("explain - --market @from.json --to @to.json", &files, &book).results();
    let greeks = in_market("risk --table trades", &from, &book).results();
    for (row, greeks) in rows.iter().zip(&greeks) {
        assert!(number(&row["unexplained"]).abs() < 0.05 * number(&row["pnl"]).abs(), "{row}");
        assert_eq!([&row["rates"], &row["currencies"]], [0.0, 0.0]);
        if row["id"].as_str().unwrap().starts_with("BASKET") {
            for (part, greek, size) in [
                ("spots", "cash_delta", 0.02),
                ("vols", "vega_per_point", 2.0),
                ("correlations", "cega_per_point", 5.0),
            ] {
                assert_near(number(&row[part]) / (size * number(&greeks[greek])), 1.0, 0.12);
            }
        }
    }
}

#[test]
fn value_at_risk_is_that_of_a_plain_loop_over_price() {
    let book = european();
    let (market, lines) = (monday(), Vec::from_iter(HISTORY.lines()));
    let names = Vec::from_iter(lines[0].split(','));
    let on_day = |pair: &[&str]| {
        let [before, after] = [pair[0], pair[1]].map(|line| Vec::from_iter(line.split(',')));
        let mut moved = market.clone();
        for at in 1..names.len() {
            let spot = match names[at] {
                "EURUSD" => &mut moved["fx"]["EUR"]["spot"],
                name => &mut moved["assets"][name]["spot"],
            };
            *spot =
                json!(number(spot) * after[at].parse::<f64>().unwrap() / before[at].parse::<f64>().unwrap());
        }
        (value(&moved, &book), after[0].to_string())
    };
    let today = value(&market, &book);
    let mut days = Vec::from_iter(lines[lines.len() - 41..].windows(2).map(on_day));
    days.sort_by(|one, other| one.0.total_cmp(&other.0));
    let report = |table: &str| {
        let command = format!(
            "var --history examples/desk/history.csv --sticky strike --window 40 --confidence 90% --table {table}"
        );
        in_market(&command, &market, &book).results()
    };
    let total = report("total").remove(0);
    let within = 1e-4 * (today - days[3].0);
    assert_near(number(&total["var"]), today - days[3].0, within);
    assert_near(
        number(&total["expected_shortfall"]),
        today - days[..4].iter().map(|day| day.0).sum::<f64>() / 4.0,
        within,
    );
    assert_eq!([&total["var_date"], &report("worst")[0]["date"]], [&days[3].1, &days[0].1]);
    assert_near(sum(&report("trades"), "var"), number(&total["var"]), 1e-6);
}

fn scenarios(list: Value, table: &str) -> Ran {
    run_with_files(
        &format!("scenarios {DESK} --scenarios @s.json --table {table}"),
        &[("s.json", &list.to_string())],
        "",
    )
}

#[test]
fn a_shock_of_zero_gives_exactly_zero_for_every_contract() {
    let nothing = json!([{"name": "None", "spots": 0, "vols": 0, "rates": 0, "dividends": 0, "fx": 0, "correlations": 0}]);
    assert_eq!(scenarios(nothing, "trades").column("pnl"), [0.0; 30]);
    let last = HISTORY.lines().last().unwrap().split_once(',').unwrap().1;
    let still = (7..=11).map(|day| format!("2026-12-{day:02},{last}\n"));
    let history = format!("{}\n{}", HISTORY.lines().next().unwrap(), String::from_iter(still));
    let ran = run_with_files(
        &format!("var {DESK} --history @h.csv --confidence 0.5 --table trades"),
        &[("h.csv", &history)],
        "",
    );
    assert_eq!(ran.column("var"), [0.0; 30]);
}

#[test]
fn a_named_scenario_is_the_market_with_those_shocks() {
    let (book, market) = (european(), monday());
    let mut moved = market.clone();
    moved["assets"]["Alder"]["spot"] = json!(182.5 * 0.8);
    moved["assets"]["Cedar"]["vol"] = json!(0.55);
    moved["fx"]["EUR"]["spot"] = json!(1.08 * 1.05);
    moved["rates"]["USD"] = json!(0.05);
    let cells = moved["correlation"]["matrix"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .flat_map(|row| row.as_array_mut().unwrap());
    cells.for_each(|cell| *cell = json!((1.0 + number(cell)) / 2.0));
    let sheet = "scenario,shock,name,size\nA,spot,Alder,-20%\nA,vol,Cedar,10%\nA,fx,EUR,5%\nA,rate,USD,1%\nA,correlation to one,,50%";
    let files = [("s.csv", sheet), ("m.json", &market.to_string()[..])];
    let found =
        run_with_files("scenarios - --sticky strike --market @m.json --scenarios @s.csv", &files, &book)
            .results()
            .remove(0);
    assert_near(
        number(&found["pnl"]),
        value(&moved, &book) - value(&market, &book),
        2.0 * number(&found["error_bar"]),
    );
    scenarios(json!([{"name": "Typo", "spots": {"Aldr": -0.1}}]), "scenarios")
        .assert_refused(2, &["Typo", "Aldr"]);
}

#[test]
fn a_share_of_the_way_to_one_is_taken_where_a_shift_is_refused() {
    let grid = |flags: &str| in_market(&format!("scenarios {flags}"), &monday(), &european());
    grid("--correlation-shifts 0.6").assert_refused(2, &["--correlation-to-one"]);
    let profits = grid("--correlation-to-one 0,0.6,1").column("pnl");
    assert!(profits[0] == 0.0 && profits[1] != 0.0 && profits[2] != profits[1], "{profits:?}");
}

#[test]
fn a_workbook_has_a_sheet_for_each_table_and_keeps_text_as_text() {
    let trade =
        json!({"id": "=1+2", "assets": ["Alder"], "strike": 190, "maturity": "2027-06-18"}).to_string();
    let folder = tempfile::tempdir().unwrap();
    let ran = run_in(
        &folder,
        "risk - --market examples/desk/monday.json --table trades --out @risk.xlsx",
        &[],
        &trade,
    );
    let bytes = std::fs::read(folder.path().join("risk.xlsx")).unwrap();
    let mut workbook = calamine::Xlsx::new(std::io::Cursor::new(bytes)).unwrap();
    assert_eq!(workbook.sheet_names()[..3], ["total", "assets", "vega"]);
    let trades = workbook.worksheet_range("trades").unwrap();
    assert_eq!(trades[(1, 0)], calamine::Data::String("=1+2".into()));
    assert_near(trades[(1, 1)].get_float().unwrap(), ran.column("value")[0], 1e-12);
    assert!(workbook.worksheet_formula("trades").unwrap().is_empty());
}
