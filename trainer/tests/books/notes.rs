//! Notes and barrier options in spreadsheets, against the same contracts in JSON.

use crate::program::{Ran, assert_near, number, run};
use serde_json::{Value, json};

/// Prices a book of one row. `cells` are `heading=text`, with `|` between them. They go before, and in place of,
/// the cells of a one-year option on a share at 250.
fn row(cells: &str) -> Ran {
    let usual = "id=A|maturity=1|rate=3%|spot=250|vol=25%";
    let mut all: Vec<(&str, &str)> = Vec::new();
    for (heading, text) in cells.split('|').chain(usual.split('|')).map(|cell| cell.split_once('=').unwrap())
    {
        if all.iter().all(|(known, _)| *known != heading) {
            all.push((heading, text));
        }
    }
    let (headings, texts): (Vec<&str>, Vec<&str>) = all.into_iter().unzip();
    run("price - --as-of 2027-01-15", format!("{}\n{}", headings.join("\t"), texts.join("\t")))
}

/// The price of that option in JSON, with these `terms`.
fn twin(terms: &Value) -> f64 {
    let mut option = json!({"maturity": 1, "rate": 0.03, "spots": [250], "vols": 0.25});
    option.as_object_mut().unwrap().extend(terms.as_object().unwrap().clone());
    run("price -", option.to_string()).column("price")[0]
}

/// Checks that each row has the price of its JSON, and a note with the given words or else no note.
#[track_caller]
fn assert_twins(cases: &[(&str, Value, &str)]) {
    for (cells, terms, words) in cases {
        let (ran, expected) = (row(cells), twin(terms));
        assert_eq!(ran.status, 0, "{cells}: {ran:?}");
        let result = &ran.results()[0];
        assert!((number(&result["price"]) - expected).abs() < 1e-7, "{cells}: {result}, not {expected}");
        let note = result["note"].as_str().unwrap_or_default();
        assert!(note.contains(words) && note.is_empty() == words.is_empty(), "{cells}: {result}");
    }
}

fn years(days: &[u32]) -> Value {
    json!({"times": Vec::from_iter(days.iter().map(|&days| f64::from(days) / 365.0))})
}

#[test]
fn the_example_book_has_the_prices_of_its_json() {
    let phoenix = json!({
        "kind": "note", "payoff": "worst-of", "maturity": 3, "rate": 0.035, "correlation": 0.55,
        "spots": [100, 50, 20], "vols": [0.25, 0.3, 0.35], "dividends": [0.02, 0.03, 0.01],
        "observations": {"count": 12}, "coupon": {"amount": 0.025, "level": 0.7, "memory": true},
        "autocall": {"level": 1}, "barrier": {"lower": 0.6, "monitoring": "maturity"},
    });
    let step_down = json!({
        "kind": "note", "maturity": 2, "rate": 0.035, "spots": [50], "vols": 0.3, "dividends": 0.03,
        "observations": {"count": 4}, "coupon": {"amount": 0.0375}, "autocall": {"level": [null, 1, 0.95, 0.9]},
        "barrier": {"lower": 0.65, "monitoring": "daily"},
    });
    let convertible = json!({
        "kind": "note", "rate": 0.035, "spots": [20], "vols": 0.35, "dividends": 0.01,
        "observations": {"count": 4}, "coupon": {"amount": 0.03}, "redemption": {"strike": 0.9},
    });
    let knock_out = json!({
        "strike": 100, "rate": 0.035, "spots": [100], "dividends": 0.02, "barrier": {"knock": "out", "lower": 90},
    });
    let put = json!({"kind": "put", "strike": 95, "maturity": 0.5, "rate": 0.035, "spots": [100], "dividends": 0.02});
    let ran = run("price examples/books/term-sheets.csv", "");
    assert_eq!((ran.results().len(), &ran.err[..]), (5, ""));
    for (result, terms) in ran.results().iter().zip([phoenix, step_down, convertible, knock_out, put]) {
        assert_near(number(&result["price"]), twin(&terms), 1e-7);
        assert!(result["note"].is_null(), "{result}");
    }
}

#[test]
fn a_notes_terms_are_read_in_any_of_their_spellings() {
    let phoenix = json!({
        "kind": "note", "observations": {"count": 4}, "coupon": {"amount": 0.02, "level": 0.7, "memory": true},
        "autocall": {"level": 1}, "barrier": {"lower": 0.6, "monitoring": "maturity"},
    });
    let spellings = [
        "Type=Phoenix|Frequency=Quarterly|Coupon p.a.=8%|Coupon barrier=70%|Memory=Yes|Autocall trigger=100%|KI=60%|KI type=European",
        "spot=900|Product=Phoenix Memory Autocallable|Observations=3M|Annual coupon=8|Coupon trigger=70|Autocall level=100|Knock-in=60|Monitoring=At maturity",
        "kind=note|observations=4|coupon.amount=0.02|coupon.level=0.7|coupon.memory=TRUE|autocall.level=1|barrier.lower=0.6|barrier.monitoring=maturity",
        "kind=note|Obs. dates=3M; 6M; 9M; 1Y|Coupon (% p.a.)=8|Coupon barrier (% of initial)=70|Memory=✓|Autocall (%)=100|Barrier=60%|Barrier type=EKI|Strike (%)=100|Issuer=Kite Bank",
    ];
    assert_twins(&spellings.map(|cells| (cells, phoenix.clone(), "")));
    assert_twins(&[
        (
            "kind=note|Notional=1000|Participation=150|Max redemption=130|Strike=85|Downside gearing=1|Floor=20%|Funding=0.8%|Settlement=5D",
            json!({"kind": "note", "notional": 1000, "funding": 0.008, "settlement": 5.0 / 365.0,
                "redemption": {"participation": 1.5, "cap": 1.3, "strike": 0.85, "gearing": 1, "floor": 0.2}}),
            "",
        ),
        (
            "kind=Snowball|Observations=2|Autocall=100%|Autocall premium=4%; 8%|Bonus=8%|KI=75%|Monitoring=European",
            json!({"kind": "note", "observations": {"count": 2}, "autocall": {"level": 1, "premium": [0.04, 0.08]},
                "redemption": {"bonus": 0.08}, "barrier": {"lower": 0.75, "monitoring": "maturity"}}),
            "",
        ),
    ]);
}

#[test]
fn a_note_that_has_begun_is_paid_its_whole_next_coupon() {
    let begun = json!({"kind": "note", "initial": [260], "maturity": 120.0 / 365.0, "observations": years(&[31, 120]),
        "coupon": {"amount": 0.02}, "autocall": {"level": [0.95, 0.9]}});
    let cells = |own: &str| {
        format!("{own}|kind=note|Initial=260|maturity=2027-05-15|Coupon p.a.=8%|Autocall=95%; 90%")
    };
    assert_twins(&[
        (&cells("Frequency=quarterly"), begun.clone(), "in 31 days"),
        (&cells("Observations=2027-02-15; 2027-05-15"), begun.clone(), ""),
        (&cells("Observations=2026-11-16; 2027-02-15; 2027-05-15|Autocall=100%; 95%; 90%"), begun, ""),
        // A leap day must not add an observation tomorrow.
        (
            "kind=note|maturity=2029-01-15|Frequency=annual|Coupon=8%",
            json!({"kind": "note", "maturity": 731.0 / 365.0, "observations": years(&[365, 731]), "coupon": {"amount": 0.08}}),
            "",
        ),
    ]);
}

#[test]
fn a_barrier_option_has_its_type_and_its_monitoring() {
    let call = |barrier: Value| json!({"strike": 250, "barrier": barrier});
    assert_twins(&[
        (
            "strike=250|Barrier=320|Barrier type=Up-and-Out|Barrier style=American|Rebate=2",
            call(json!({"knock": "out", "upper": 320, "rebate": 2})),
            "",
        ),
        (
            "kind=Down-and-in call|strike=250|Barrier level=220|Monitoring=monthly",
            call(json!({"knock": "in", "lower": 220, "monitoring": {"count": 12}})),
            "",
        ),
        (
            "strike=250|Lower barrier=200|Upper barrier=320|KI/KO=KO|Monitoring=European",
            call(json!({"knock": "out", "lower": 200, "upper": 320, "monitoring": "maturity"})),
            "",
        ),
        (
            "strike=250|Barrier=DI|Barrier level=220|Monitoring=continuous|Knocked in=yes",
            call(json!({"knock": "in", "lower": 220, "touched": true})),
            "",
        ),
        (
            "strike=250|KO=320|Monitoring=continuous",
            call(json!({"knock": "out", "upper": 320})),
            "read as up",
        ),
        (
            "strike=250|KI=220|Barrier type=down",
            call(json!({"knock": "in", "lower": 220})),
            "watched continuously",
        ),
        ("strike=250|Barrier=0|Coupon=n/a|Cap=Large|Issuer=Kite Bank", json!({"strike": 250}), ""),
    ]);
}

#[test]
fn a_reading_in_doubt_has_a_note() {
    for (cells, words) in [
        ("Notional=1000|Quantity=5", "the quantity multiplies it"),
        ("Observations=4|KO=100%", "read as the autocall trigger"),
        ("Coupon p.a.=8%", "only at maturity"),
        ("Observations=1M; 4M; 8M; 1Y|Coupon p.a.=8%", "first coupon runs from today"),
        ("Initial=260|Observations=4|Coupon p.a.=8%", "even steps from today"),
        ("Initial=260|KI=60%|Monitoring=continuous", "untouched so far"),
        ("Initial=260|Frequency=6M|Coupon p.a.=8%|Memory=yes", "no coupon is taken to be owed"),
        ("Coupon frequency=6M|Coupon p.a.=8%|Autocall=100%", "on the dates of its coupon"),
        ("Frequency=monthly|Coupon amount=8%", "96% a year"),
        ("spot=90|Strike=80", "not as a price"),
        ("Strike (%)=0.8", "not as a fraction"),
        ("Participation=150%|Cap=130%", "not as a level"),
        ("weight=0.5", "start at 50%"),
    ] {
        let ran = row(&format!("{cells}|kind=note"));
        assert!(ran.status == 0 && ran.out.contains(words), "{cells}: {ran:?}");
    }
}

#[test]
fn a_term_that_cannot_be_read_refuses_the_option() {
    for (cells, words) in [
        ("kind=note|Frequency=quarterly|Coupon=8%", "for a year or for one observation"),
        ("kind=note|Frequency=4|Coupon p.a.=8%", "such as quarterly"),
        ("kind=note|Frequency=quarterly|Observations=6", "leaves 4 observations"),
        ("kind=note|Frequency=monthly|Coupon amount=0.75", "0.75% or 75%"),
        ("kind=note|Observations=2|Autocall=100; 0.9", "no one unit"),
        ("kind=note|Observations=4|Autocall=100%; 90%", "a list of 2"),
        ("kind=note|Observations=4|Autocall=0", "leave the cell blank"),
        ("kind=note|Initial=260|Coupon p.a.=8%", "when the next coupon's period began"),
        ("kind=note|Observations=2026-07-15; 2028-01-15", "no initial prices"),
        ("kind=note|maturity=1.02|Frequency=3M", "the note starts today"),
        ("kind=note|spot=5000|KI=3000", "looks like a price"),
        ("kind=note|Cap=30%", "130% for a gain of 30%"),
        ("kind=note|Observations=2|Coupon p.a.=8%|Memory=yes|Missed coupons=2", "may be a count"),
        ("kind=Autocallable|Observations=4", "autocall.level"),
        ("kind=Barrier reverse convertible|Observations=4|Coupon p.a.=8%", "has no level"),
        ("kind=note|Issuer call=✓", "not read"),
        ("kind=note|Issuer call dates=2027-07-15", "not read"),
        ("kind=note|Non-call period=6M", "not read"),
        ("kind=note|Buffer=10%", "not read"),
        ("kind=note|Lookback=yes", "not read"),
        ("strike=250|Cap=300", "priced only in a note"),
        ("strike=250|Barrier=220", "whether it knocks in or out"),
        ("strike=250|KO=120%", "units of the option's strike"),
        ("strike=250|KI=220|KO=320", "of the other type too"),
        ("strike=250|Barrier=220|Barrier type=double knock-out", "calls for other levels"),
        ("strike=250|KO=320|Barrier start date=2027-07-15", "not read"),
    ] {
        let ran = row(cells);
        assert!(ran.status == 1 && ran.out.contains(words), "{cells}: {ran:?}");
    }
}

#[test]
fn a_column_of_products_may_stand_beside_one_of_calls_and_puts() {
    let book = "id,Product,Call/Put,strike,maturity,rate,spot,vol,KI,Monitoring,Coupon p.a.,Frequency
N,Reverse convertible,,90%,1,3%,250,25%,,,8%,6M
O,Barrier,Put,250,1,3%,250,25%,200,American,,
P,Phoenix,Put,250,1,3%,250,25%,,,,
Q,Callable note,,,1,3%,250,25%,,,8%,6M";
    let results = run("price -", book).lines();
    let note = json!({"kind": "note", "redemption": {"strike": 0.9}, "observations": {"count": 2}, "coupon": {"amount": 0.04}});
    let option = json!({"kind": "put", "strike": 250, "barrier": {"knock": "in", "lower": 200}});
    assert_near(number(&results[0]["price"]), twin(&note), 1e-7);
    assert_near(number(&results[1]["price"]), twin(&option), 1e-7);
    assert!(results[2]["error"]["column"] == "Product" && results[3]["price"].is_null(), "{results:?}");
}

#[test]
fn a_book_of_plain_options_reads_no_term() {
    assert_twins(&[
        ("strike=250|Underlying=Phoenix|Region=Phoenix", json!({"strike": 250}), ""),
        ("strike=250|Quantity=2|Notional=500|Frequency=quarterly", json!({"strike": 250}), "are not read"),
    ]);
}

#[test]
fn an_options_amounts_do_not_settle_the_unit_of_a_notes_levels() {
    let book = "id,kind,strike,maturity,rate,spot,vol,Level,Notional\nN,note,0.9,1,3%,250,25%,0.6,100\n\
        O,down-and-in put,250,1,3%,250,25%,200,\nP,put,250,1,3%,250,25%,,5000";
    let results = run("price - --column Level=barrier", book).lines();
    let note = json!({"kind": "note", "redemption": {"strike": 0.9}, "barrier": {"lower": 0.6}});
    let option = json!({"kind": "put", "strike": 250, "barrier": {"knock": "in", "lower": 200}});
    assert_near(number(&results[0]["price"]), twin(&note), 1e-7);
    assert_near(number(&results[1]["price"]), twin(&option), 1e-7);
    assert!(results[2]["error"]["message"].as_str().unwrap().contains("may give the quantity"));
}
