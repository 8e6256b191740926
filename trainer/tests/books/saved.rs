//! One book, saved in the ways that people save it: the clean file's result, or a named cause.

use crate::program::{BOOK, Ran, run, run_with_file};

const MATRIX: &str = include_str!("../../../examples/books/correlation.csv");

#[track_caller]
fn assert_as_clean(way: &str, ran: &Ran) {
    let mut results = ran.results();
    // The clean book names no currency.
    results.iter_mut().for_each(|line| drop(line.as_object_mut().unwrap().remove("currency")));
    assert_eq!(results, run("price -", BOOK).results(), "{way}");
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The book with each row's cells changed.
fn each_row(change: impl Fn(Vec<&str>) -> String) -> String {
    BOOK.lines().map(|row| change(row.split(',').collect()) + "\n").collect()
}

/// The book with each of these texts replaced.
fn edited(edits: &[(&str, &str)]) -> String {
    edits.iter().fold(BOOK.into(), |book: String, (old, new)| {
        assert!(book.contains(old), "the book has no {old}");
        book.replace(old, new)
    })
}

fn continental() -> String {
    BOOK.replace(',', ";").replace('.', ",")
}

/// The book with dates for its maturities, which from 1 March 2027 are 730, 365 and 183 days away.
fn dated([first, second, third]: [&str; 3]) -> String {
    let [first, second, third] =
        [(105, first), (95, second), (1300, third)].map(|(k, date)| format!("{k},{date},"));
    edited(&[("maturity", "expiry"), ("105,2,", &first), ("95,1,", &second), ("1300,0.5,", &third)])
}

#[test]
fn every_encoding_gives_the_clean_result() {
    let (marked, tabbed) = (format!("\u{feff}{BOOK}"), format!("\u{feff}{}", BOOK.replace(',', "\t")));
    for (way, bytes) in [
        ("a byte-order mark", marked.clone().into_bytes()),
        ("UTF-16 with tabs", utf16(&tabbed, u16::to_le_bytes)),
        ("big-endian UTF-16", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(BOOK, u16::to_le_bytes)),
    ] {
        assert_as_clean(way, &run("price -", bytes));
    }
}

#[test]
fn a_code_page_is_named_or_warned_of() {
    for (encoding, flag, id) in [
        (encoding_rs::WINDOWS_1252, "", "Société €"),
        (encoding_rs::WINDOWS_1251, "--encoding windows-1251", "Защита"),
        (encoding_rs::SHIFT_JIS, "--encoding cp932", "ヘッジ"),
    ] {
        let ran = run(&format!("price - {flag}"), encoding.encode(&edited(&[("HEDGE", id)])).0);
        assert_eq!(ran.results(), run("price -", edited(&[("HEDGE", id)])).results());
        assert_eq!(ran.err.contains("--encoding"), flag.is_empty(), "{ran:?}");
    }
}

#[test]
fn every_layout_gives_the_clean_result() {
    let rows: Vec<&str> = BOOK.lines().collect();
    for (way, text) in [
        ("Windows line ends", BOOK.replace('\n', "\r\n")),
        ("old Mac line ends", BOOK.replace('\n', "\r")),
        ("tabs", BOOK.replace(',', "\t")),
        ("semicolons and decimal commas", continental()),
        ("Excel's sep= line", format!("sep=:\n{}", BOOK.replace(',', ":"))),
        ("quotes and spaces", each_row(|cells| format!("\"{}\"", cells.join("\", \"")))),
        ("columns reversed", each_row(|cells| cells.into_iter().rev().collect::<Vec<_>>().join(","))),
        ("blank rows", BOOK.replace('\n', "\n,,,\n \n")),
        ("a title", format!("[Draft] Energy desk; close, 21 December\nrate,3.5%\n\n{BOOK}")),
        ("a total", format!("{BOOK}Total,,1500,3.5,0.105,625,,2763.8,4.795,1.87,0.192,0.95\n")),
        ("rows apart", [0, 1, 4, 6, 2, 5, 3].map(|row| rows[row]).join("\n")),
        ("the header again", edited(&[("HEDGE", &format!("{}\nHEDGE", rows[0]))])),
        ("the id once", edited(&[("ENERGY-3,,", ",,"), ("POWER-2,,", ",,")])),
        ("terms repeated", edited(&[("POWER-2,,,,,,", "POWER-2,Put,95.0,1,3.5%,-400,")])),
        ("letter case", edited(&[(rows[0], &rows[0].to_uppercase()), ("call", "CALL"), ("put", "P")])),
        ("synonyms", edited(&[(",vol,", ",Volatility,"), ("asset", "ticker"), ("dividend", "Div. Yield")])),
        ("units", edited(&[("strike", "Strike (USD)"), ("maturity", "maturity_years")])),
    ] {
        assert_as_clean(way, &run("price -", text));
    }
}

#[test]
fn every_spelling_of_a_number_gives_the_clean_result() {
    for (way, text) in [
        ("thousands commas", edited(&[("1250", "\"1,250\""), ("1300", "\"1,300.00\"")])),
        ("thousands points", continental().replace("1250", "1.250")),
        ("thousands spaces", continental().replace("1250", "1\u{a0}250,0")),
        ("apostrophes", edited(&[("1250", "1'250")])),
        ("percent signs", edited(&[("0.035", "3.5%"), ("0.36", "36 %"), ("0.35", "35%")])),
        ("a percent heading", edited(&[("rate", "Rate (%)"), ("0.035,1000", "3.5%,1000"), ("0.035", "3.5")])),
        ("exponents", edited(&[("0.035", "3.5E-02"), ("1250", "1.25e+3")])),
        ("no leading zero", edited(&[("0.035", ".035"), ("1300,0.5,", "1300,.50000000,")])),
        ("a minus at the end", edited(&[("-400", "400-")])),
        ("accountants' signs", edited(&[("-400", "(400)"), ("64.2", "$64.20")])),
    ] {
        assert_as_clean(way, &run("price -", text));
    }
}

#[test]
fn every_spelling_of_a_date_counts_actual_365() {
    let expected = run("price -", edited(&[("1300,0.5,", "1300,0.5013698630136987,")])).column("price");
    for dates in [
        ["2029-02-28", "2028-02-29", "2027-08-31"],
        ["2029-02-28T00:00:00Z", "2028/2/29 0:00", "20270831"],
        ["28/02/2029", "29.02.2028", "31-8-2027"],
        ["2/28/29", "2/29/28", "8/31/27"],
        ["28-Feb-29", "29FEB2028", "\"Tuesday, August 31st, 2027\""],
    ] {
        let found = run("price - --as-of 2027-03-01", dated(dates)).column("price");
        assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-12), "{dates:?}: {found:?}");
    }
}

#[test]
fn an_ambiguous_date_asks_for_its_order() {
    let price = |flags: &str, date| run(&format!("price - --as-of 2027-01-01 {flags}"), dated([date; 3]));
    price("", "03/04/2027").assert_refused(2, &["line 2, column \"expiry\"", "03/04/2027", "--date-order"]);
    assert_eq!(price("--date-order dmy", "03/04/2027").results(), price("", "2027-04-03").results());
    assert_eq!(price("--date-order mdy", "03/04/2027").results(), price("", "2027-03-04").results());
    price("", "2027-02-29").assert_refused(1, &["give a date"]);
    price("", "2026-12-31").assert_refused(1, &["expired"]);
    run("price -", dated(["2027-03-04"; 3])).assert_refused(2, &["--as-of"]);
}

#[test]
fn an_ambiguous_number_asks_for_its_decimal_mark() {
    let book = |strike: &str| format!("id;strike;maturity;rate;spot;vol\nA;{strike};1;4%;1000;20%\n");
    run("price -", book("1,250")).assert_refused(2, &["line 2, column \"strike\"", "1,250", "--decimal"]);
    for (mark, plain) in [("point", "1250"), ("comma", "1.25")] {
        let settled = run(&format!("price - --decimal {mark}"), book("1,250"));
        assert_eq!(settled.results(), run("price -", book(plain)).results());
    }
}

#[test]
fn an_unused_column_is_named() {
    let ran = run("price -", each_row(|cells| format!("trader,{}", cells.join(","))));
    assert_as_clean("an unused column", &ran);
    assert!(ran.err.contains("warning: standard input: column \"trader\" is not used"), "{ran:?}");
}

#[test]
fn fractions_under_a_percent_heading_are_warned_of() {
    let ran = run("price -", edited(&[(",vol,", ",Vol (%),")]));
    assert!(
        ran.err.contains("\"Vol (%)\" is read as percentages, so its largest number means 0.48%"),
        "{ran:?}"
    );
}

#[test]
fn what_could_be_misread_is_refused_with_its_place() {
    for (old, new, status, mentions) in [
        ("0.48", "48", 1, &["line 4, column \"vol\", option \"ENERGY-3\"", "48% is written 0.48"][..]),
        ("142.1", "#N/A", 1, &["line 4, column \"spot\"", "#N/A"]),
        (",0.18,0.48", ",,0.48", 1, &["line 4, column \"weight\"", "blank"]),
        ("put,95", "put,95%", 1, &["line 5, column \"strike\"", "not a percentage"]),
        ("0.042", "$0.42", 1, &["line 2, column \"dividend\"", "not an amount of money"]),
        ("POWER-2,,,", "POWER-2,,96,", 1, &["line 6, column \"strike\"", "on line 5"]),
        ("POWER-2,,", "power-2,,", 1, &["line 6, column \"id\"", "case"]),
        ("Merlin Solar", "Linnet Gas", 1, &["line 2", "appears twice"]),
        ("64.2", "64,2", 1, &["line 2", "beyond the last heading"]),
        ("0.48", "\"0,48\"", 2, &["line 4, column \"vol\"", "--decimal"]),
        ("Merlin", "\"Merlin", 2, &["line 4", "never closed"]),
        ("dividend", "Dividend (bp)", 2, &["line 1, column \"Dividend (bp)\"", "unit"]),
        ("maturity", "maturity (hours)", 2, &["line 1", "give years"]),
        ("weight", "Spot", 2, &["line 1", "already"]),
        ("strike", "level", 2, &["line 1", "no column \"strike\""]),
    ] {
        run("price -", edited(&[(old, new)])).assert_refused(status, mentions);
    }
    run("price -", "").assert_refused(2, &["empty"]);
    run("price -", BOOK.lines().next().unwrap()).assert_refused(2, &["no options"]);
    run("price -", ",".repeat(10_000_001)).assert_refused(2, &["limit"]);
}

#[test]
fn a_matrix_in_any_order_or_half_stands_for_the_column() {
    let book = each_row(|cells| cells[..11].join(","));
    let price = |matrix: &str| run_with_file("price - --correlation FILE", matrix, &book);
    let names = "Osprey Grid,Merlin Solar,Linnet Gas,Kestrel Oil";
    let lower = "Osprey Grid,1\nMerlin Solar,0.3,1\nLinnet Gas,0.35,0.6,1\nKestrel Oil,0.25,0.6,0.6,1";
    for (way, matrix) in [
        ("whole", MATRIX.into()),
        ("continental", MATRIX.replace(',', ";").replace('.', ",")),
        ("the lower half", format!("Correlations\nasset,{names}\n{lower}")),
        ("as R writes it", format!("{names}\n{lower}")),
        ("the upper half", format!(",{names}\nlinnet gas,,,,60%\nOSPREY GRID,,,35%\nMerlin Solar,,,60%,60%")),
        ("no names for the rows", format!("{names}\n1\n0.3,1\n0.35,0.6,1\n0.25,0.6,0.6,1")),
    ] {
        assert_as_clean(way, &price(&matrix));
    }
    price(&MATRIX.replace("Oil,1,0.6", "Oil,1,0.5")).assert_refused(2, &["line 3", "both 0.5 and 0.6"]);
    price(&MATRIX.replace("Merlin", "Marlin")).assert_refused(1, &["no asset \"Merlin Solar\""]);
    price(&MATRIX.replace("0.35", "")).assert_refused(1, &["blank for \"Linnet Gas\" and \"Osprey Grid\""]);
    run_with_file("price - --correlation FILE", &MATRIX.replace("0.35", "0.4"), BOOK)
        .assert_refused(1, &["POWER-2", "differs from the matrix"]);
}
