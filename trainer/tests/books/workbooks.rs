//! Books in xlsx workbooks.

use crate::program::{BOOK, run};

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
