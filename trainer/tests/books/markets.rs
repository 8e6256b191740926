//! A named market's files, and the worked example.

use crate::program::{assert_near, number, run, run_with_files};
use pricer_books::book::Book;
use pricer_books::market::NamedMarket;
use pricer_books::plain::json::value;
use pricer_books::trade::{Form, Resolver};
use serde_json::json;
use std::sync::Arc;

#[test]
fn the_worked_example_is_priced_on_both_days_with_no_edit() {
    for day in ["monday", "tuesday"] {
        let results =
            run(&format!("price examples/desk/trades.jsonl --market examples/desk/{day}.json"), "").results();
        assert_eq!(results.len(), 30);
        let in_euros = results.iter().filter(|own| own["currency"] == "EUR");
        let rates = Vec::from_iter(in_euros.map(|own| number(&own["base_value"]) / number(&own["value"])));
        assert_eq!(rates.len(), 5);
        rates
            .into_iter()
            .for_each(|rate| assert_near(rate, if day == "monday" { 1.08 } else { 1.0855 }, 1e-12));
    }
}

#[test]
fn trades_in_a_spreadsheet_are_those_in_json() {
    let [sheet, lines] = ["csv", "jsonl"].map(|ending| {
        run(&format!("price examples/desk/trades.{ending} --market examples/desk/monday.json"), "").results()
    });
    assert_eq!(sheet.len(), 4);
    for row in sheet {
        let twin = lines.iter().find(|own| own["id"] == row["id"]).unwrap();
        assert_near(number(&row["base_value"]), number(&twin["base_value"]), 1e-6);
    }
}

#[test]
fn a_market_of_version_1_opens_with_every_part() {
    let trades = [
        json!({"assets": ["Alder"], "strike": 170, "maturity": "2027-06-18"}),
        json!({"assets": ["Birch", "Cedar"], "start": "2026-12-30", "strike": 1, "maturity": "2028-01-04"}),
    ];
    let ran = run(
        "price - --market tests/fixtures/named-market-v1.json",
        trades.map(|own| own.to_string()).join("\n"),
    );
    for (found, expected) in ran.column("price").into_iter().zip([22.78899, 0.108868]) {
        assert_near(found, expected, 2e-4 * expected);
    }
    let later = run_with_files(
        "price - --market @m.json",
        &[("m.json", r#"{"version": 2, "date": "2027-01-04"}"#)],
        "",
    );
    later.assert_refused(2, &["version"]);
}

#[test]
fn the_parts_of_a_market_in_csv_files_are_the_market_in_json() {
    let market = json!({
        "date": "2027-01-04", "currency": "USD",
        "rates": {"USD": {"times": [1, 5], "values": [0.04, 0.045]}, "EUR": 0.02},
        "fx": {"EUR": {"spot": 1.1, "vol": 0.08}},
        "assets": {
            "Tern": {"spot": 96, "vol": 0.3, "dividend": 0.01},
            "Wren": {"spot": 52, "vol": 0.2, "currency": "EUR", "fx_correlation": -0.2},
        },
        "correlation": {"assets": ["Tern", "Wren"], "matrix": [[1, 0.4], [0.4, 1]]},
        "closes": {"Tern": {"2026-12-01": 100}, "Wren": {"2026-12-01": 50}},
    });
    let parts = [
        ("day.csv", "date,currency\n2027-01-04,USD"),
        (
            "assets.csv",
            "asset;spot;vol;dividend;currency;fx correlation\nTern;96;30%;1%;;\nWren;52;20%;;EUR;-0,2",
        ),
        ("rates.csv", "currency,time,rate\nUSD,1Y,4%\nUSD,5Y,4.5%\nEUR,,2%"),
        ("fx.csv", "currency,spot,vol\nEUR,1.1,8%"),
        ("matrix.csv", ",Wren,Tern\nWren,1,0.4\nTern,0.4,1"),
        ("closes.csv", "date,Tern,Wren\n2026-12-01,100,50"),
    ];
    let trade =
        json!({"assets": ["Tern", "Wren"], "start": "2026-12-01", "strike": 1, "maturity": "2029-01-04"})
            .to_string();
    let whole = run_with_files("price - --market @m.json", &[("m.json", &market.to_string())], &trade);
    assert_near(
        run_with_files("price - --market @", &parts, &trade).column("price")[0],
        whole.column("price")[0],
        1e-12,
    );
}

#[test]
fn a_trade_or_an_asset_that_is_named_like_a_total_is_priced() {
    let market = r#"{"date": "2027-01-04", "currency": "EUR", "rates": {"EUR": 0}, "assets": {"Total": {"spot": 60, "vol": 0}}}"#;
    let sheet = "id,asset,strike,expiry,quantity\nAverage,Total,50,2027-06-18,1\nSum 2,Total,40,2027-06-18,1\nTotal,,,,2";
    assert_eq!(
        run_with_files("price - --market @m.json", &[("m.json", market)], sheet).column("price"),
        [10.0, 20.0]
    );
}

#[test]
fn a_part_that_would_be_lost_is_refused() {
    let whole = [("day.csv", "date,currency\n2027-01-04,USD"), ("assets.csv", "asset,spot,vol\nTern,96,0.3")];
    for (part, words) in [
        ("asset,ex date,amount\nTren,2027-03-15,1", "\"Tren\" has rows for its dividend"),
        ("ex date,amount\n2027-03-15,1", "a column \"asset\""),
        ("currency,time,rate\nUSD.,1,0.04\nUSD,2,0.05", "a currency's code"),
        ("", "the file is empty"),
    ] {
        run_with_files("price - --market @", &[whole[0], whole[1], ("part.csv", part)], "")
            .assert_refused(2, &[words]);
    }
}

#[test]
fn all_the_trades_on_an_asset_share_one_fit_of_its_surface() {
    let market =
        NamedMarket::read(value(include_str!("../../../examples/desk/monday.json")).unwrap()).unwrap();
    let form = |at: usize| {
        let trade = json!({"assets": ["Kapok"], "strike": 4000 + at, "maturity": format!("2027-{:02}-15", 2 + at % 10)});
        Form::new(value(&trade.to_string()).unwrap())
    };
    let book = Book::of_trades(&Resolver::new(&market), &Vec::from_iter((0..100).map(form))).ok().unwrap();
    let fits = Vec::from_iter(
        book.positions()
            .iter()
            .map(|held| held.trade.market.asset_terms(0).unwrap().surface.as_ref().unwrap().fitted()),
    );
    assert!(fits.len() == 100 && fits.iter().all(|fit| Arc::ptr_eq(fit, &fits[0])));
}
