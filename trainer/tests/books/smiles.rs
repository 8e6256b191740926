//! Smiles and surfaces from an option chain, and from a book's own column.

use crate::exposure::assert_estimates;
use crate::program::{BOOK, Ran, assert_near, run, run_with_file};
use serde_json::json;

const CHAIN: &str = include_str!("../../../examples/books/chain.csv");

/// A call on Tern, whose forward grows at 5%.
fn call(chain: &str, strike: f64, maturity: f64) -> Ran {
    let option =
        json!({"assets": ["Tern"], "spots": [100], "strike": strike, "maturity": maturity, "rate": 0.05});
    run_with_file("price - --smiles FILE", chain, &option.to_string())
}

/// Quotes at 80%, 100% and 120% of the forward.
fn chain(expiries: &[(f64, [f64; 3])]) -> String {
    let rows = expiries.iter().flat_map(|&(years, vols)| {
        let row =
            move |(share, vol): (f64, f64)| format!("Tern,{years},{},{vol}\n", share * (0.05 * years).exp());
        [80.0, 100.0, 120.0].into_iter().zip(vols).map(row)
    });
    format!("asset,maturity,strike,vol\n{}", String::from_iter(rows))
}

#[test]
fn total_variance_is_linear_between_expiries_at_equal_moneyness() {
    let chain = chain(&[(0.5, [0.32, 0.25, 0.22]), (2.0, [0.26, 0.22, 0.2])]);
    for (years, variance) in [
        (0.25, 0.32f64.powi(2)),
        (0.5, 0.32f64.powi(2)),
        (1.0, (2.0 * 0.5 * 0.32f64.powi(2) + 2.0 * 0.26f64.powi(2)) / 3.0),
    ] {
        let found = call(&chain, 80.0 * (0.05f64 * years).exp(), years).column("implied_vol");
        assert_near(found[0], variance.sqrt(), 1e-4);
    }
    call(&chain, 100.0, 2.5).assert_refused(1, &["\"Tern\" end at 2 years"]);
}

#[test]
fn options_that_share_a_chain_are_priced_as_each_is_alone() {
    let chain = chain(&[(0.5, [0.32, 0.25, 0.22]), (2.0, [0.26, 0.22, 0.2])]);
    let options =
        [(0.05, 0.5), (0.05, 1.0), (0.01, 0.5), (0.05, 0.5), (0.01, 1.0)].map(|(rate, maturity)| {
            json!({"assets": ["Tern"], "spots": [100], "strike": 90, "maturity": maturity, "rate": rate})
                .to_string()
        });
    let prices = |book: &str| run_with_file("price - --smiles FILE", &chain, book).column("price");
    assert_eq!(prices(&options.join("\n")), options.each_ref().map(|option| prices(option)[0]));
}

#[test]
fn a_chain_is_read_as_people_save_it() {
    let command = "price - --as-of 2026-12-21 --smiles FILE";
    let expected = run_with_file(command, CHAIN, BOOK).column("price");
    assert!((expected[2] - run("price -", BOOK).column("price")[2]).abs() > 0.1, "the smiles count");
    let (header, rows) = CHAIN.split_once('\n').unwrap();
    let reversed = Vec::from_iter(rows.lines().rev()).join("\n");
    for saved in [
        CHAIN.replace(',', ";").replace('.', ","),
        format!("Quotes at the close\n\n{header}\n{reversed}"),
        format!("Underlying,Expiration,Strike,IV (%),Volume,Bid\n{}", rows.replace('%', ",1200,1.5")),
    ] {
        assert_eq!(run_with_file(command, &saved, BOOK).column("price"), expected, "{saved}");
    }
}

#[test]
fn of_a_call_and_a_put_at_one_strike_the_one_out_of_the_money_counts() {
    let chain = "asset,maturity,strike,type,vol\nTern,1,80,C,0.4\nTern,1,80,P,0.28\nTern,1,100,P,0.24\nTern,1,130,P,0.1\nTern,1,130,C,0.21";
    assert_near(call(chain, 80.0, 1.0).column("implied_vol")[0], 0.28, 1e-4);
    assert_near(call(chain, 130.0, 1.0).column("implied_vol")[0], 0.21, 1e-4);
    call(&chain.replace("80,C", "80,P"), 100.0, 1.0).assert_refused(2, &["another volatility on line"]);
}

#[test]
fn an_arbitrage_or_a_missing_asset_is_named() {
    call(&chain(&[(1.0, [0.2, 0.6, 0.2])]), 100.0, 1.0)
        .assert_refused(1, &["\"Tern\"", "has a large arbitrage"]);
    let other = chain(&[(3.0, [0.2; 3])]).replace("Tern", "Kestrel Oil");
    call(&other, 100.0, 1.0).assert_refused(1, &["\"Tern\" has no vol, and no quotes"]);
    let note = &run_with_file("price - --smiles FILE", &other, BOOK).results()[0]["note"];
    assert!(note.as_str().unwrap().contains("no quotes for \"Linnet Gas\", \"Merlin Solar\""), "{note}");
}

#[test]
fn a_books_own_smile_moves_with_its_spot_in_a_scenario() {
    let book = |spot: f64| {
        let [low, high] = [0.8 * spot, 1.2 * spot];
        format!("id,strike,maturity,rate,spot,smile\nA,95,1,3%,{spot},{low}: 28%; {spot}: 24%; {high}: 22%")
    };
    let moved = run("scenarios - --spot-shifts -10%", book(100.0)).column("value")[0];
    assert_near(moved, run("price -", book(90.0)).column("price")[0], 1e-6);
    run("exposure -", book(100.0)).assert_refused(2, &["a smile"]);
}

/// Three expiries with a skew.
fn skewed_chain() -> String {
    chain(&[(0.25, [0.34, 0.25, 0.22]), (1.0, [0.3, 0.25, 0.22]), (2.0, [0.28, 0.245, 0.22])])
}

/// A one-year put on Tern, with these `terms`.
fn put(terms: serde_json::Value) -> serde_json::Value {
    let mut put =
        json!({"assets": ["Tern"], "spots": [100], "kind": "put", "strike": 90, "maturity": 1, "rate": 0.05});
    put.as_object_mut().unwrap().extend(terms.as_object().unwrap().clone());
    put
}

#[test]
fn a_chain_gives_every_other_contract_its_surface() {
    let smile = |years: f64, vols: [f64; 3]| json!({"strikes": ([80.0, 100.0, 120.0].map(|share| share * (0.05 * years).exp())), "values": vols});
    let smiles =
        [smile(0.25, [0.34, 0.25, 0.22]), smile(1.0, [0.3, 0.25, 0.22]), smile(2.0, [0.28, 0.245, 0.22])];
    for terms in [
        json!({"exercise": "american"}),
        json!({"average": {"count": 12}}),
        json!({"barrier": {"knock": "in", "lower": 75}}),
        json!({"quanto": [{"rate": 0.05, "vol": 0.1, "correlation": 0.3}]}),
    ] {
        let mut option = put(terms);
        let from_chain = run_with_file("price - --smiles FILE", &skewed_chain(), &option.to_string());
        option["vols"] = json!({"times": [0.25, 1, 2], "smiles": smiles});
        assert_near(
            from_chain.column("price")[0],
            run("price -", option.to_string()).column("price")[0],
            1e-5,
        );
    }
}

#[test]
fn a_scenario_holds_what_is_sticky() {
    let run = |command: &str, terms| {
        run_with_file(&format!("{command} --smiles FILE"), &skewed_chain(), &put(terms).to_string())
    };
    let [moving, held] = ["moneyness", "strike"].map(|sticky| {
        run(&format!("scenarios - --spot-shifts -10% --sticky {sticky}"), json!({"exercise": "american"}))
            .column("value")[0]
    });
    assert_near(
        held,
        run("price -", json!({"exercise": "american", "spots": [90]})).column("price")[0],
        5e-3,
    );
    assert!(held > moving + 0.3, "{held} and {moving}");
}

#[test]
fn on_a_surface_a_bought_options_discounted_exposure_is_its_price() {
    for terms in [
        json!({}),
        json!({"average": {"count": 4}, "strike": 100, "dividends": {"times": [0.6], "amounts": [3]}}),
    ] {
        let run = |command: &str| {
            run_with_file(
                &format!("{command} --smiles FILE"),
                &skewed_chain(),
                &put(terms.clone()).to_string(),
            )
        };
        let (price, ran) = (run("price -").column("price")[0], run("exposure - --dates 3 --paths 4096"));
        (1..=3).for_each(|date| assert_estimates(&ran, "discounted_ee", date, price));
    }
}
