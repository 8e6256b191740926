//! No damage to a spreadsheet makes its reader panic, or lets a number through that is not finite.

use crate::program::BOOK;
use pricer_books::book::Book;
use pricer_books::book::sheet::{File, Settings};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const MATRIX: &str = include_str!("../../../examples/books/correlation.csv");
const SCRAPS: [&str; 18] = [
    "", ",", ";", "\t", "\n", "\r", "\"", "%", "(", "-", ".", "e999", "é", "\u{a0}", "sep=", "/2/27",
    "-Mar-", "9:",
];

#[test]
fn a_damaged_spreadsheet_is_read_or_refused() {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let mut damaged = |text: &str| {
        let mut text = String::from(text);
        for _ in 0..random.random_range(1..4) {
            let start = text.floor_char_boundary(random.random_range(0..text.len()));
            let end = text.floor_char_boundary(start + random.random_range(0..6));
            text.replace_range(start..end, SCRAPS.choose(&mut random).unwrap());
        }
        text
    };
    let (settings, mut accepted) = (Settings { as_of: Some("2027-01-01".into()), ..Settings::default() }, 0);
    for _ in 0..1000 {
        let (text, matrix) = (damaged(BOOK), damaged(MATRIX));
        let matrix = File::Text(matrix).matrix(None);
        let file = File::Text(text.clone());
        let read = file
            .book(&settings, None)
            .and_then(|book| book.read(|contents| Vec::from_iter(contents.entries)));
        let mut book = Book::new(matrix.ok());
        for entry in read.unwrap_or_default().into_iter().flatten() {
            accepted += usize::from(book.add(entry).is_ok());
        }
        for held in book.positions() {
            let (contract, market) = (&held.trade.contract, &held.trade.market);
            let numbers =
                [&[held.quantity, contract.strike, contract.maturity], &market.spots[..], &market.vols[..]]
                    .concat();
            assert!(numbers.iter().all(|number| number.is_finite()), "{text}");
        }
    }
    assert!((500..2500).contains(&accepted), "{accepted} of 3,000 options were accepted");
}
