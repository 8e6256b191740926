//! Books in xlsx workbooks.

use crate::program::{BOOK, PAIR, run};

/// Has a sheet of notes, a title, merged ids, and percent formats under headings with and without (%).
const FORMATTED: &[u8] = include_bytes!("../../../tests/fixtures/books/formatted.xlsx");

#[test]
fn a_formatted_workbook_gives_the_clean_result() {
    let clean = run("price -", BOOK).results();
    assert_eq!(run("price tests/fixtures/books/formatted.xlsx", "").results(), clean);
    assert_eq!(run("price -", FORMATTED).results(), clean);
}

#[test]
fn one_of_several_books_must_be_chosen() {
    let price = |flags: &str| run(&format!("price tests/fixtures/books/two-books.xlsx {flags}"), "");
    price("").assert_refused(2, &["Years", "Dates", "--sheet"]);
    price("--sheet Days").assert_refused(2, &["no sheet"]);
    assert_eq!(price("--sheet Dates --as-of 2027-01-01").results(), price("--sheet Years").results());
}

#[test]
fn a_damaged_workbook_is_refused() {
    run("price -", &FORMATTED[..FORMATTED.len() / 2]).assert_refused(2, &["not a readable xlsx"]);
}

#[test]
fn a_cell_means_what_the_spreadsheet_shows() {
    let sheet = |name: &str| run(&format!("price tests/fixtures/books/cells.xlsx --sheet {name}"), "");
    let clean = run("price -", PAIR).results();
    assert_eq!((sheet("Merged").results(), sheet("Padded").results()), (clean.clone(), clean));
    sheet("Formula").assert_refused(1, &["line 2", "formula with no stored result"]);
    sheet("Error").assert_refused(1, &["line 3", "#DIV/0!"]);
    sheet("Cash").assert_refused(1, &["not an amount of money"]);
    sheet("Currencies").assert_refused(1, &["currencies", "are mixed"]);
    assert!(sheet("Hidden").results()[0]["note"].as_str().unwrap().contains("hidden"));
}

#[test]
fn a_workbook_holds_a_book_and_its_matrix() {
    let file = "tests/fixtures/books/with-matrix.xlsx";
    for command in [format!("price {file}"), format!("price {file} --correlation {file}")] {
        assert_eq!(run(&command, "").results(), run("price -", PAIR).results());
    }
}

#[test]
fn a_unit_in_a_number_format_is_read_or_noted() {
    let sheet = |name: &str| {
        run(&format!("price tests/fixtures/books/units.xlsx --as-of 2026-01-01 --sheet {name}"), "")
    };
    let clean = run("price -", PAIR).results();
    for name in ["Months", "PerAnnum", "Stray"] {
        assert_eq!(sheet(name).results(), clean, "{name}");
    }
    for (name, words) in [("Quarters", "1 quarters"), ("Time", "time of day")] {
        let line = &sheet(name).results()[0];
        assert!(
            line["price"] == clean[0]["price"] && line["note"].as_str().unwrap().contains(words),
            "{line}"
        );
    }
}

/// The file is 45 KB. Its shared strings unpack to five million tags.
#[test]
fn a_workbook_that_unpacks_into_too_much_is_refused() {
    run("price tests/fixtures/books/many-strings.xlsx", "")
        .assert_refused(2, &["sharedStrings.xml", "past the limit"]);
}
