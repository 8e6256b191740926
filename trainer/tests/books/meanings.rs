//! No column that may change a value is dropped or misread in silence.

use crate::program::{PAIR, Ran, assert_near, run, run_with_file};

/// [`PAIR`] with more columns: their headings, and their cells on each of its rows.
fn with(columns: [&str; 3]) -> String {
    Vec::from_iter(PAIR.lines().zip(columns).map(|(line, more)| format!("{line},{more}"))).join("\n")
}

fn price(book: &str) -> Ran {
    run("price -", book)
}

#[track_caller]
fn assert_same(book: &str, clean: &str) {
    assert_eq!(price(book).results(), price(clean).results(), "{book}");
}

#[test]
fn side_and_multiplier_make_the_quantity() {
    for (headings, cells, quantity) in [
        ("Qty,B/S", "3,S", -3.0),
        ("No. of contracts,Direction", "3,Sell to open", -3.0),
        ("Position,Stance", "3,SHORT", -3.0),
        ("Qty,Side", "-3,Sold", -3.0),
        ("Lots,Contract Size,Buy/Sell", "3,100,Buy", 300.0),
        ("Menge (Quantity)", "(3)", -3.0),
    ] {
        let blanks = ",".repeat(headings.matches(',').count());
        assert_eq!(price(&with([headings, cells, &blanks])).column("quantity"), [quantity], "{headings}");
    }
    price(&with(["Qty,Side", "-3,Buy", ","])).assert_refused(1, &["quantity is negative"]);
}

#[test]
fn kind_exercise_and_units_are_known_by_other_headings_and_by_their_values() {
    for (heading, cell) in [("Put/Call", "P"), ("OptType", "put"), ("Whatever", "Put"), ("Right", "PUT")] {
        assert_same(&with([heading, cell, ""]), &with(["kind", "put", ""]));
    }
    let put = |columns| with(columns).replace("0.5,0.2", "0,0.2");
    assert_same(&put(["kind,Ex. Style", "put,A", ","]), &put(["kind,exercise", "put,american", ","]));
    for heading in ["No. of Shares", "Units held"] {
        assert_same(&PAIR.replace("weight", heading), PAIR);
    }
}

#[test]
fn a_column_that_may_matter_stops_the_option_until_it_is_mapped_or_ignored() {
    let book = with(["Scaling", "10", ""]);
    price(&book).assert_refused(1, &["--column \"Scaling=multiplier\"", "\"Scaling=ignore\""]);
    assert_eq!(run("price - --column Scaling=multiplier", &book).column("quantity"), [10.0]);
    assert_eq!(run("price - --column #11=ignore", &book).results(), price(PAIR).results());
    assert_same(&with(["Trader,Delta,Put/Call Ratio,Cap", "desk 4,0.52,0.8,Large", ",,,"]), PAIR);
    run("price - --column Scale=ignore", &book).assert_refused(2, &["heads no column"]);
}

fn note(ran: Ran) -> String {
    ran.results()[0]["note"].as_str().unwrap_or_default().into()
}

#[test]
fn any_other_unread_column_is_named_in_the_options_own_note() {
    for (heading, cell) in
        [("Payout", "1000"), ("Buffer", "10%"), ("Strike date", "2027-06-21"), ("Zork", "x")]
    {
        let book = with([heading, "", cell]) + "\nB,100,1,0.03,,Kite,100,1,0.2,0,";
        let results = price(&book).results();
        assert!(
            results[0]["note"].as_str().unwrap().contains(heading) && results[1]["note"].is_null(),
            "{book}"
        );
        assert_eq!(note(run("price - --column #11=ignore", &book)), "");
    }
    assert!(note(price(&with([",Trader", "7,desk", ","]))).contains("#11"));
    let harmless = "Trade date,Counterparty name,ISIN,Market Value,Unrealized P&L,Buffer";
    assert_same(&with([harmless, "2026-01-05,Kite Bank,X1,12.5,3,n/a", ",,,,,"]), PAIR);
}

#[test]
fn a_time_of_day_is_noted() {
    let dated =
        |expiry: &str| PAIR.replace("maturity", "expiry").replace("100,1,", &format!("100,{expiry},"));
    for (expiry, as_of, is_noted) in [
        ("2027-01-05 16:00", "2027-01-04", true),
        ("2027-01-05", "2027-01-04T09:30", true),
        ("2027-01-05 00:00:00", "2027-01-04T00:00", false),
        ("1/25/2027 12:00 AM", "2027-01-04", false),
        ("6M", "2027-01-04T09:30", false),
    ] {
        let noted = note(run(&format!("price - --as-of {as_of}"), dated(expiry)));
        assert_eq!(noted.contains("time of day"), is_noted, "{expiry}, {as_of}: {noted}");
    }
}

#[test]
fn a_future_is_read_from_its_type_or_from_its_dividend() {
    let bare = |book: String| book.replace("0.3,0.01", "0.3,");
    let by_word = PAIR.replace("0.3,0.01", "0.3,future");
    assert_same(&bare(with(["Underlying Type", "Futures", "Stock"])), &by_word);
    assert_near(
        price(&by_word).column("price")[0],
        price(&PAIR.replace("0.3,0.01", "0.3,0.03")).column("price")[0],
        1e-5,
    );
    price(&with(["Underlying Type", "Future", ""]))
        .assert_refused(1, &["is a future, but the row has a dividend"]);
    assert!(note(price(&with(["Asset type", "Commodity", ""]))).contains("\"Commodity\" is not known"));
}

#[test]
fn a_matrix_may_have_remarks_and_other_spaces_in_its_names() {
    let book = PAIR.replace("Tern", "Tern Oil");
    let matrix = ",Tern\u{a0}Oil,Wren,Remarks\nTern Oil,1,0.5,two years\nWren,0.5,1,";
    let ran = run_with_file("price - --correlation FILE", matrix, &book.replace("0.03,0.5", "0.03,"));
    assert_eq!(ran.results(), price(&book).results());
}

#[test]
fn a_term_that_is_not_priced_is_unsupported() {
    let json = r#"{"spots":[1],"vols":0.2,"strike":1,"maturity":1,"rate":0,"lookback":2}"#;
    for book in [&with(["Lookback", "yes", ""]), json] {
        let ran = price(book);
        assert!(
            ran.lines()[0]["error"]["kind"] == "unsupported" && !ran.out.contains("did you mean"),
            "{ran:?}"
        );
    }
}

#[test]
fn of_two_candidates_the_clear_one_is_read_or_both_are_named() {
    let cash = with(["Div Yield", "1%", "1%"]).replace(",0.01,", ",0.96,");
    let volume =
        with(["Implied Vol", "0.3", "0.2"]).replace("0.5,0.3,", "0.5,1200,").replace("0.5,0.2,", "0.5,4,");
    for book in [cash, volume] {
        assert_same(&book, PAIR);
    }
    price(&with(["Sigma", "0.25", "0.25"])).assert_refused(2, &["\"Sigma\"", "\"vol\""]);
    let coded = with(["Symbol", "A271217C100", "A271217C100"]).replace("asset", "Underlying");
    assert_same(&coded, PAIR);
}

#[test]
fn mixed_currencies_are_caught_in_a_basket_and_in_a_total() {
    price(&with(["Ccy", "GBP", "GBp"])).assert_refused(1, &["pence"]);
    price(&PAIR.replace(",80,", ",£80,").replace(",120,", ",120p,")).assert_refused(1, &["are mixed"]);
    let two = with(["Ccy", "USD", "USD"]) + "\nB,100,1,0.03,,Kite,100,1,0.2,0,EUR";
    assert_eq!(
        Vec::from_iter(price(&two).results().iter().map(|line| line["currency"].clone())),
        ["USD", "EUR"]
    );
    run("scenarios -", &two).assert_refused(1, &["a total has one currency"]);
}

#[test]
fn an_implausible_number_has_a_note_in_every_format() {
    for (old, new, words) in [
        ("0.3,0.01", "0.3,0.38", "38% a year"),
        ("1,0.03", "1,1", "100% a year"),
        ("100,1,", "100,35,", "not 35 days"),
        ("100,1,", "100,0,", "expires today"),
        (",0.5,0.", ",50,0.", "weights sum to 100"),
    ] {
        for format in ["jsonl", "csv", "table"] {
            let ran = run(&format!("price - --format {format}"), PAIR.replace(old, new));
            assert!(ran.status == 0 && ran.out.contains(words), "{ran:?}");
        }
    }
    assert!(price(PAIR).results()[0]["note"].is_null());
}

#[test]
fn weights_may_be_shares_of_value() {
    let fund = PAIR.replace("80,0.5", "80,40").replace("120,0.5", "120,60");
    let mapped = run("price - --column weight=allocation", &fund);
    for ran in [mapped, price(&fund.replace("weight", "% of Net Assets"))] {
        assert_near(ran.column("price")[0], price(PAIR).column("price")[0], 1e-9);
    }
    assert!(price(&fund.replace("weight", "Weight (%)")).out.contains("weights are read as units held"));
}

#[test]
fn ordinary_layouts_are_read() {
    for below in ["\nTotal,,,,,,200,1,,", "\nA,,,,,Subtotal,,1,,", "\n\nPrices are indicative only."] {
        assert_same(&format!("{PAIR}{below}"), PAIR);
    }
    assert_same(&PAIR.replace("100,1,", "100,12M,"), PAIR);
    assert_same(&PAIR.replace("0.03", "(0.5%)"), &PAIR.replace("0.03", "-0.005"));
    let bare = PAIR.replace("0.03,0.5", "0.03,");
    let by_pairs = run_with_file("price - --correlation FILE", "first,second,rho\nWren,Tern,0.5", &bare);
    assert_eq!(by_pairs.results(), price(PAIR).results());
}

#[test]
fn a_flag_shows_each_columns_meaning_unit_and_first_value() {
    let ran = run(
        "price - --show-columns",
        with(["Trader", "desk", ""]).replace("vol", "IV (%)").replace(",0.3,", ",30,"),
    );
    let row = |heading: &str| {
        Vec::from_iter(ran.err.lines().find(|line| line.contains(heading)).unwrap().split_whitespace())
            .join(" ")
    };
    assert_eq!(row("IV"), "9 IV (%) vol (%) percent 30 0.3");
    assert_eq!(row("Trader"), "11 Trader not used desk");
}

#[test]
fn an_option_s_own_matrix_or_chain_is_read_from_its_rows() {
    let book = |headings: &str, [first, second, third]: [&str; 3]| {
        format!(
            "id,strike,maturity,rate,spot,vol,{headings}\nA,100,1,0.03,80,0.3,{first}\nA,,,,120,0.2,{second}\nA,,,,100,0.25,{third}"
        )
    };
    let json = r#"{"id":"A","strike":100,"maturity":1,"rate":0.03,"spots":[80,120,100],"vols":[0.3,0.2,0.25],
        "correlation":[[1,0.5,-0.25],[0.5,1,-0.5],[-0.25,-0.5,1]]}"#;
    let matrix = "matrix_1,matrix_2,matrix_3";
    assert_same(&book(matrix, ["1,0.5,-0.25", "0.5,1,-0.5", "-0.25,-0.5,1"]), json);
    assert_same(&book(matrix, [",,", "50%,,", "-25%,-50%,"]), json);
    assert_same(
        &book("chain_to_next,model,cega_per_point", ["0.5,market,1", "-0.5,market,1", ",market,1"]),
        json,
    );
    for (headings, cells, words) in [
        (matrix, ["1,0.5,", "0.5,1,-0.5", ",-0.5,1"], "have a blank"),
        (matrix, ["1,0.5,0", "0.4,1,0", "0,0,1"], "0.4"),
        ("chain_to_next", ["0.5", "0.5", "0.5"], "an asset that the option lacks"),
        ("chain_to_next,correlation", ["0.5,0.5", "0.5,", ","], "given twice"),
    ] {
        price(&book(headings, cells)).assert_refused(1, &[words]);
    }
}
