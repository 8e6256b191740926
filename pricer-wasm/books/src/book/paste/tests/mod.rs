//! Ranges as spreadsheets copy them, with `|` for a tab, ` / ` for a line's end and `~` for a blank line.

mod surfaces;

use super::{Basket, Change, List, Reading, Target, read};
use pricer_core::record::Field::{self, *};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

fn basket() -> Basket {
    Basket {
        names: ["Alder", "Birch", "Cedar"].map(String::from).into(),
        spots: vec![182.5, 410.2, 96.4],
        as_of: "2027-01-04".into(),
        ..Basket::default()
    }
}

fn at(field: Field, row: usize) -> Target {
    Target::Asset { field, row }
}

fn list(field: Field, cell: Option<[usize; 2]>) -> Target {
    Target::List(List {
        field,
        asset: matches!(field, Vols | Smile | Dividends | CashDividends).then_some(0),
        cell,
    })
}

fn matrix(cell: Option<[usize; 2]>) -> Target {
    Target::Correlation { is_chain: false, cell }
}

fn pasted(range: &str, target: Target, basket: &Basket, answers: &[(&str, &str)]) -> Reading {
    let text = range.replace(" / ", "\r\n").replace('|', "\t").replace('~', "") + "\r\n";
    read(&text, target, basket, answers.iter().map(|&(key, answer)| (key.into(), answer.into())).collect())
}

/// The change in short: what it is, and then its cells. A `+` stands for a new asset.
fn short(reading: &Reading) -> String {
    let joined = |parts: Vec<String>| parts.join(" ");
    let grid = |cells: &[(usize, usize, String)]| {
        joined(cells.iter().map(|(i, j, text)| format!("{i}{j}={text}")).collect())
    };
    match &reading.change {
        Err(fault) => format!("refused: {fault}"),
        Ok(Change::Assets { sources, cells, has_shares }) => {
            let sources = String::from_iter(
                sources.iter().map(|source| source.map_or("+".into(), |place| place.to_string())),
            );
            let columns = cells.chunk_by(|one, next| one.1 == next.1).map(|column| {
                let cells = joined(column.iter().map(|(row, _, text)| format!("{row}={text}")).collect());
                format!("{}: {cells};", column[0].1.heading())
            });
            let unit = has_shares.map_or("", |has_shares| if has_shares { " shares" } else { " units" });
            format!("{sources}{unit} {}", joined(columns.collect()))
        }
        Ok(Change::List { field, is_whole, cells, has_percent_strikes }) => {
            let rows = cells.chunk_by(|one, next| one.0 == next.0);
            let whole = joined(
                rows.map(|row| Vec::from_iter(row.iter().map(|cell| &cell.2[..])).join(":")).collect(),
            );
            let unit = if *has_percent_strikes == Some(true) { " in %" } else { "" };
            format!("{}{unit} {}", field.heading(), if *is_whole { whole } else { grid(cells) })
        }
        Ok(Change::Surface { expiries, strikes, cells }) => {
            let smiles = cells.chunk_by(|one, next| one.1 == next.1).map(|smile| {
                let quotes = smile.iter().map(|(row, _, text)| format!("{}:{text}", strikes[*row]));
                format!("{} = {};", expiries[smile[0].1], joined(quotes.collect()))
            });
            joined(smiles.collect())
        }
        Ok(Change::Quotes(cells)) => format!("quotes {}", grid(cells)),
        Ok(Change::Matrix(cells)) => format!("matrix {}", grid(cells)),
        Ok(Change::Chain(links)) => {
            format!("chain {}", joined(links.iter().map(|(i, text)| format!("{i}={text}")).collect()))
        }
    }
}

/// A case that expects a refusal gives the words that it must have.
fn check(basket: &Basket, cases: &[(&str, Target, &str)]) {
    let wrong = cases.iter().filter_map(|&(range, target, expected)| {
        let found = short(&pasted(range, target, basket, &[]));
        let refusal = expected.strip_prefix("refused: ").filter(|_| found.starts_with("refused"));
        let is_right = refusal.map_or(found == expected, |words| found.contains(words));
        (!is_right).then(|| format!("{range}\n  gives {found}\n  not   {expected}\n"))
    });
    let wrong = String::from_iter(wrong);
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_range_with_no_headings_fills_the_cells_from_where_it_is_pasted() {
    check(
        &basket(),
        &[
            ("1 / ~ / 3", at(Spots, 0), "012 spot: 0=1 2=3;"),
            ("~ / 2 / 3", at(Spots, 0), "012 spot: 1=2 2=3;"),
            ("90|0.2 / 80|0.1", at(Spots, 2), "012+ units spot: 2=90 3=80; weight: 2=0.2 3=0.1;"),
            ("98 / 101 / 103", at(Initial, 0), "012 initial: 0=98 1=101 2=103;"),
            ("98|101|103", at(Initial, 0), "012 initial: 0=98 1=101 2=103;"),
            ("98, 101, 103", at(Initial, 0), "012 initial: 0=98 1=101 2=103;"),
            ("98, 101, 103", at(Spots, 0), "012 spot: 0=98 1=101 2=103;"),
            ("1 250,5 / 98,25", at(Spots, 0), "012 spot: 0=1250.5 1=98.25;"),
            ("20|1 / 25|2 / 30|0.5", at(Vols, 0), "012 vol: 0=20 1=25 2=30; dividend: 0=1 1=2 2=0.5;"),
            ("0.2|0.01 / 0.25|0.02", at(Vols, 0), "012 vol: 0=20 1=25; dividend: 0=1 1=2;"),
            ("Cedar|45 / alder|28", at(Vols, 1), "012 vol: 2=45 0=28;"),
            ("T / S&P 500 / Alder, Inc.", at(Assets, 0), "012 asset: 0=T 1=S&P 500 2=Alder, Inc.;"),
            (
                "T. Rowe Price|110 / Ford Motor Company|12",
                at(Assets, 0),
                "012 asset: 0=T. Rowe Price 1=Ford Motor Company; spot: 0=110 1=12;",
            ),
            ("Name 1 / Name 2", at(Assets, 0), "012 asset: 0=Name 1 1=Name 2;"),
            ("28|24|45", at(Vols, 0), "012 vol: 0=28 1=24 2=45;"),
            ("0.2|1.5 / 0.25|2.5", at(Vols, 0), "012 vol: 0=20 1=25; dividend: 0=1.5 1=2.5;"),
            ("Jun-27|22 / Dec-27|24", at(Vols, 0), "refused: holds no numbers"),
            ("#N/A / 5", at(Spots, 0), "012 spot: 0=#N/A 1=5;"),
            ("Future / - / 2", at(Dividends, 0), "012 dividend: 0=future 1=0 2=2;"),
            ("Fir / Gorse", at(Spots, 0), "refused: holds no numbers"),
            ("$0.42 / $1.10", at(Dividends, 0), "refused: give a yield"),
            ("5% / 6%", at(Spots, 0), "refused: not a percentage"),
            ("5,050 / 4,820", at(Spots, 0), "refused: choose the decimal mark"),
        ],
    );
}

#[test]
fn a_term_of_a_note_is_no_column_of_assets() {
    check(
        &basket(),
        &[
            ("Ticker|Barrier level / Cedar|60", at(Spots, 0), "refused: only the names"),
            ("Coupon barrier|KI price / 70|60", at(Spots, 0), "refused: "),
        ],
    );
    let range = "Ticker|Vol|Autocall level|Barrier (% of initial) / Cedar|30|100|60";
    let reading = pasted(range, at(Assets, 0), &basket(), &[]);
    assert_eq!(short(&reading), "012 vol: 2=30;");
    let unused = reading.remarks.iter().find(|remark| remark.starts_with("Not used")).unwrap();
    assert!(unused.contains("Autocall level") && unused.contains("Barrier (% of initial)"), "{unused}");
}

#[test]
fn headings_say_which_columns_change_and_names_which_assets() {
    check(
        &basket(),
        &[
            (
                "Vol (%)|Div (%) / 28|0.5 / 24|0.8 / 45|0",
                at(Assets, 1),
                "012 vol: 0=28 1=24 2=45; dividend: 0=0.5 1=0.8 2=0;",
            ),
            ("Ticker|PX_LAST / Cedar|99 / Fir|7", at(Assets, 0), "012 spot: 2=99;"),
            ("Ticker|Price / Fir|99 / Gorse|7", at(Assets, 0), "++ asset: 0=Fir 1=Gorse; spot: 0=99 1=7;"),
            (
                "Name|Spot|Initial|Vol / Cedar|99|90|30 / Fir|7|8|20",
                at(Assets, 0),
                "2+ asset: 0=Cedar 1=Fir; spot: 0=99 1=7; initial: 0=90 1=8; vol: 0=30 1=20;",
            ),
            (
                "My basket / ~ / Symbol|Volume|Volatility|Price change / Birch|120000|24.5%|3",
                at(Assets, 0),
                "012 vol: 1=24.5;",
            ),
            (
                "|Birch|Alder / Spot|400|180 / Vol|24|28",
                at(Assets, 0),
                "012 spot: 1=400 0=180; vol: 1=24 0=28;",
            ),
            ("Ticker,Spot\nAlder,180.5\nBirch,400", at(Assets, 0), "012 spot: 0=180.5 1=400;"),
            ("Ticker;Spot\nAlder;180,5\nBirch;400", at(Assets, 0), "012 spot: 0=180.5 1=400;"),
            ("Price / 170 / 390 / 90", at(Initial, 0), "012 initial: 0=170 1=390 2=90;"),
            ("Kurs / 170 / 390", at(Spots, 0), "012 spot: 0=170 1=390;"),
            ("Ticker|Spot|Div ($) / Alder|180|0.96", at(Assets, 0), "012 spot: 0=180;"),
            ("Ticker|Vol / Alder|0.5: 0.22; 1: 0.24", at(Assets, 0), "012 vol: 0=0.5: 22; 1: 24;"),
            ("Ticker|Spot / Alder|180 / alder|181", at(Assets, 0), "refused: more than one row"),
            ("Ticker|Strike / Alder|170 / Cedar|90", at(Initial, 0), "012 initial: 0=170 2=90;"),
            ("Ticker|Strike / Alder|170 / Cedar|90", at(Assets, 0), "refused: only the names"),
            ("Ticker|Name|Spot / BRC|Birch|400", at(Assets, 0), "012 spot: 1=400;"),
            (
                "Ticker|Expiry|Vol / Birch|2027-06-18|24 / Alder|2027-06-18|28",
                at(Vols, 0),
                "012 vol: 1=24 0=28;",
            ),
            (
                "Titel|Kurs / |EUR / Alder|180,5 / Birch|400 / Average|290",
                at(Assets, 0),
                "012 spot: 0=180.5 1=400;",
            ),
            ("As of|2027-01-04 / Ticker|Spot / Birch|400", at(Assets, 0), "012 spot: 1=400;"),
            (
                "Exported: today\nTicker,Spot\nAlder,180\nBirch,n/a\nCedar,90",
                at(Spots, 0),
                "012 spot: 0=180 1=n/a 2=90;",
            ),
            ("Ticker|Spot", at(Assets, 0), "refused: no values"),
        ],
    );
}

#[test]
fn weights_are_units_or_shares_by_their_heading_and_their_sum() {
    let both = [
        ("Units / 50 / 50 / 0", at(Weights, 0), "012 units weight: 0=50 1=50 2=0;"),
        ("Weight / 0.4 / 0.3 / 0.2 / 0.1", at(Weights, 0), "012+ shares weight: 0=40 1=30 2=20 3=10;"),
        ("Weight / 60 / 40 / 100", at(Weights, 0), "012 shares weight: 0=60 1=40;"),
        ("Weight / 25 / 25 / 50", at(Weights, 0), "012 shares weight: 0=25 1=25 2=50;"),
        ("Name|Weight / Alder|60 / Birch|40 / Total|100", at(Assets, 0), "012 shares weight: 0=60 1=40;"),
        ("Name|Units / Alder|6 / Birch|3 / |9", at(Assets, 0), "012 units weight: 0=6 1=3;"),
        ("Weight / 1 / 2 / 3", at(Weights, 0), "012 units weight: 0=1 1=2 2=3;"),
        ("Strike|Weight / 100|0.5 / 100|0.5 / 100|0", at(Assets, 0), "012 units weight: 0=0.5 1=0.5 2=0;"),
        (
            "Name|Spot|Weight / WTI|71|1 / Brent|75|-1",
            at(Assets, 0),
            "++ units asset: 0=WTI 1=Brent; spot: 0=71 1=75; weight: 0=1 1=-1;",
        ),
        (
            "Name|Spot|% Wgt / BP|5|25 / Eni|9|25 / Total|58|50",
            at(Assets, 0),
            "+++ shares asset: 0=BP 1=Eni 2=Total; spot: 0=5 1=9 2=58; weight: 0=25 1=25 2=50;",
        ),
        ("50% / 50%", at(Weights, 0), "012 shares weight: 0=50 1=50;"),
    ];
    let in_percent = Basket { has_shares: true, ..basket() };
    check(&basket(), &both);
    check(&in_percent, &both);
    check(&basket(), &[("0.5 / 0.3 / 0.2", at(Weights, 0), "012 units weight: 0=0.5 1=0.3 2=0.2;")]);
    check(
        &in_percent,
        &[
            ("0.5 / 0.3 / 0.2", at(Weights, 0), "012 shares weight: 0=50 1=30 2=20;"),
            ("40 / 40 / 40", at(Weights, 0), "012 shares weight: 0=40 1=40 2=40;"),
        ],
    );
    let extreme = Basket { is_extreme: true, ..basket() };
    check(
        &extreme,
        &[(
            "Name|Weight|Initial / Alder|50%|170 / Birch|50%|400",
            at(Assets, 0),
            "012 initial: 0=170 1=400;",
        )],
    );
}

#[test]
fn a_column_has_one_unit_and_a_hint_where_that_is_doubtful() {
    check(
        &basket(),
        &[
            ("Vol|Div / 0.28|0.5 / 0.24|2", at(Assets, 0), "012 vol: 0=28 1=24; dividend: 0=0.5 1=2;"),
            ("Vol|Div / 28|0.1 / 24|0", at(Assets, 0), "012 vol: 0=28 1=24; dividend: 0=0.1 1=0;"),
            ("0.02 / 0.001", at(Dividends, 0), "012 dividend: 0=2 1=0.1%;"),
            ("0.5 / 30", at(Vols, 0), "012 vol: 0=0.5 1=30;"),
        ],
    );
    let range = "Vol (%) / 0.25 / 0.3";
    let reading = pasted(range, at(Vols, 0), &basket(), &[]);
    assert_eq!(short(&reading), "012 vol: 0=0.25 1=0.3;");
    assert!(reading.hints[0].contains("0.3%. If 30% is meant"), "{:?}", reading.hints);
    let corrected =
        pasted(range, at(Vols, 0), &basket(), &[(&reading.columns[0].key, "Volatility, as a fraction")]);
    assert_eq!((&short(&corrected)[..], corrected.hints.len()), ("012 vol: 0=25 1=30;", 0));
}

#[test]
fn times_or_strikes_with_values_are_one_list() {
    check(
        &basket(),
        &[
            (
                "15/03/2027|0.96 / 15/06/2027|1",
                at(Dividends, 1),
                "cash dividends 2027-03-15:0.96 2027-06-15:1",
            ),
            ("0.25|1.1 / 0.75|1.2", at(Dividends, 0), "cash dividends 0.25:1.1 0.75:1.2"),
            (
                "Pay date|Ex-date|Amount / Jul 1, 2027|Jun 15, 2027|$1.00 / Apr 1, 2027|Mar 15, 2027|$0.96 / Jan 5, 2027|Dec 15, 2026|$0.90",
                at(Dividends, 0),
                "cash dividends 2027-03-15:0.96 2027-06-15:1",
            ),
            (
                "Alder|2027-03-15|1 / Birch|2027-04-15|2 / |2027-10-15|3",
                at(Dividends, 1),
                "cash dividends 2027-04-15:2 2027-10-15:3",
            ),
            ("0.5|22 / 1|24", at(Vols, 0), "vol 0.5:22 1:24"),
            ("0.25|0.22 / 1|0.24", at(Vols, 0), "vol 0.25:22 1:24"),
            ("3M|22% / 1Y|24%", at(Vols, 0), "vol 0.25:22 1:24"),
            ("0.5: 22\n1: 24", at(Vols, 0), "vol 0.5:22 1:24"),
            ("Tenor|3M|6M|1Y / Vol|22|23|24", at(Vols, 0), "vol 0.25:22 0.5:23 1:24"),
            ("Days|Rate / 73|0.04 / 365|0.038", list(Rate, None), "rate 0.2:4 1:3.8"),
            (
                "Strike|Bid|Mid|Ask / 160|29|30|31 / 180|27|28|29 / 200||| / 220|25|26|27",
                at(Vols, 0),
                "smile 160:30 180:28 220:26",
            ),
            ("90|24 / 100|21 / 110|19", at(Vols, 0), "smile in % 90:24 100:21 110:19"),
            ("Moneyness|IV / 0.9|0.24 / 1|0.21 / 1.1|0.19", at(Smile, 0), "smile in % 90:24 100:21 110:19"),
            ("160|180|200 / 30|28|27", list(Smile, Some([0, 0])), "smile 160:30 180:28 200:27"),
            ("23 / ~ / 25", list(Vols, Some([1, 1])), "vol 11=23 31=25"),
            ("98 / 101 / 103", list(PastFixings, Some([0, 0])), "past fixings 98 101 103"),
            ("98|101|103", list(PastFixings, None), "past fixings 98 101 103"),
            ("98, 101, 103", list(PastFixings, None), "past fixings 98 101 103"),
            (
                "Date|Level / 2026-11-30|98.5 / 2026-12-31|101",
                list(PastFixings, None),
                "past fixings 98.5 101",
            ),
            ("March 4, 2027\nJune 4, 2027", list(Average, None), "fixings 2027-03-04 2027-06-04"),
            ("6 months\n1 year", list(Exercise, None), "exercise 0.5 1"),
            ("Ticker|3M|1Y / Alder|20|22 / Birch|21|23", at(Vols, 1), "vol 0.25:21 1:23"),
            ("Date|3 Mo|1 Yr / 12/24/2026|4.3|4.2", list(Rate, None), "rate 0.25:4.3 1:4.2"),
            (
                "Contract Name|Strike|Last Price|Mid|Implied Volatility / C160|160|25|25|31% / C180|180|12|12|28%",
                at(Vols, 0),
                "smile 160:31 180:28",
            ),
            ("1|98.5 / 2|101 / 3|103", list(PastFixings, None), "past fixings 98.5 101 103"),
            ("2026-03-15|0.9", at(Dividends, 0), "refused: every row"),
            ("Ex-date|Amount / 2027-03-15|1 / Total|1", at(Dividends, 0), "cash dividends 2027-03-15:1"),
            ("4 / 3.8", list(Rate, None), "refused: one of the two columns"),
            ("2027-03-15|2% / 2027-06-15|2%", at(Dividends, 0), "refused: not a percentage"),
            ("03/04/2027|1 / 03/10/2027|1", at(Dividends, 0), "refused: order of dates"),
        ],
    );
}

#[test]
fn correlations_are_read_in_any_of_their_forms() {
    let (corner, chain) = (matrix(Some([0, 0])), Target::Correlation { is_chain: true, cell: Some([0, 0]) });
    check(
        &basket(),
        &[
            ("~ / 0.7 / 0.2|0.1", corner, "matrix 10=0.7 20=0.2 21=0.1"),
            ("0.7 / 0.2|0.1", matrix(None), "matrix 10=0.7 20=0.2 21=0.1"),
            (
                "1|70%|20% / -|1|10% / -|-|1",
                matrix(Some([1, 1])),
                "matrix 00=1 01=0.7 02=0.2 11=1 12=0.1 22=1",
            ),
            ("100 / 70|100 / 20|10|100", chain, "matrix 00=1 10=0.7 11=1 20=0.2 21=0.1 22=1"),
            ("0.7 / 0.2", matrix(Some([1, 0])), "matrix 10=0.7 20=0.2"),
            (
                "|Cedar|Fir|Alder / Cedar|1|0.9|0.2 / Fir|0.9|1|0.8 / Alder|0.2|0.8|1",
                matrix(None),
                "matrix 02=0.2",
            ),
            ("Birch|1|0.7 / Alder|0.7|1", corner, "matrix 01=0.7"),
            ("Birch|Alder / 1|0.7 / 0.7|1", corner, "matrix 01=0.7"),
            ("Alder|Birch|0,7 / Alder|Cedar|0,2", corner, "matrix 10=0.7 20=0.2"),
            ("0.5 / -0.4", chain, "chain 0=0.5 1=-0.4"),
            ("Correlation / 0.5 / -0.4", matrix(None), "chain 0=0.5 1=-0.4"),
            ("0.5 / 0.4 / 0.3", chain, "refused: has 2 links"),
            ("1|0.5 / 0.5|1", matrix(None), "refused: does not fit"),
            ("0.04|0.01|0 / 0.01|0.09|0 / 0|0|0.16", corner, "refused: not covariances"),
            ("|A|B|C / A|1 / B|0.5|1 / C|0.4|0.3|1", corner, "matrix 10=0.5 20=0.4 21=0.3"),
            ("|A|Alder|C / A|1 / Alder|0.5|1 / C|0.4|0.3|1", corner, r#"refused: has no asset "A", "C""#),
            (
                "[[1, 0.5, 0],\n [0.5, 1, 0],\n [0, 0, 0.9999999999]]",
                corner,
                "matrix 00=1 01=0.5 02=0 10=0.5 11=1 12=0 20=0 21=0 22=1",
            ),
            ("First|0.5 / Second|0.4", chain, "chain 0=0.5 1=0.4"),
        ],
    );
}

#[test]
fn the_user_may_answer_each_question_otherwise() {
    let cases = [
        ("5,050 / 4,820", at(Spots, 0), ("Decimal mark", "Point: 1.5"), "012 spot: 0=5050 1=4820;"),
        (
            "03/04/2027|1",
            at(Dividends, 0),
            ("Order of dates", "Month/day/year"),
            "cash dividends 2027-03-04:1",
        ),
        (
            "0.5|22 / 1|24",
            at(Vols, 0),
            ("Read as", "Cells of several assets"),
            "012 vol: 0=50 1=100; dividend: 0=22 1=24;",
        ),
        (
            "Weight / 60 / 40 / 100",
            at(Weights, 0),
            ("Totals and footers", "Assets"),
            "012 units weight: 0=60 1=40 2=100;",
        ),
        ("Weight / 50 / 50", at(Weights, 0), ("#1 50", "Weight, in units"), "012 units weight: 0=50 1=50;"),
        (
            "Name|Spot / Cedar|99",
            at(Assets, 0),
            ("Rows are", "The whole basket"),
            "2 asset: 0=Cedar; spot: 0=99;",
        ),
        ("Stock / Bond", at(Assets, 0), ("First row", "Values"), "012 asset: 0=Stock 1=Bond;"),
        ("1|2|3", at(Spots, 0), ("Entries run", "Across the columns"), "012 spot: 0=1 1=2 2=3;"),
        (
            "|A|Alder|C / A|1 / Alder|0.5|1 / C|0.4|0.3|1",
            matrix(None),
            ("Match assets", "In the basket's order"),
            "matrix 10=0.5 20=0.4 21=0.3",
        ),
    ];
    for (range, target, answer, expected) in cases {
        assert_eq!(short(&pasted(range, target, &basket(), &[answer])), expected, "{range}");
    }
}

#[test]
fn any_range_is_read_within_the_form_or_refused() {
    let cells = "|||1|100|0.5|-0,4|1,250|25%|$3|1e999|6M|2027-03-15|3/4/27|Alder|Birch|Total|Ticker|Spot|Weight|Vol (%)|Strike|Date|#N/A|-|é|\"|1: 2|a, b";
    let (cells, mut random) = (Vec::from_iter(cells.split('|')), rand_pcg::Pcg64Mcg::seed_from_u64(1));
    let mut targets =
        Vec::from([Assets, Spots, Weights, Vols, Dividends, Initial, Smile].map(|field| at(field, 1)));
    targets.extend([Rate, Smile, CashDividends, PastFixings, Average].map(|field| list(field, Some([1, 0]))));
    targets.extend([
        matrix(None),
        matrix(Some([2, 1])),
        Target::Correlation { is_chain: true, cell: Some([1, 0]) },
        Target::Surface { asset: 0, cell: None },
        Target::Surface { asset: 0, cell: Some([1, 0]) },
    ]);
    let mut accepted = 0;
    for _ in 0..4000 {
        let (height, width) = (random.random_range(1..5), random.random_range(1..5));
        let mut row = || Vec::from_iter((0..width).map(|_| *cells.choose(&mut random).unwrap())).join("\t");
        let text = Vec::from_iter((0..height).map(|_| row())).join("\n");
        let target = *targets.choose(&mut random).unwrap();
        let first = read(&text, target, &basket(), Vec::new());
        let mut answers = Vec::from_iter(
            first
                .questions
                .iter()
                .map(|each| (each.label.into(), each.answers.choose(&mut random).unwrap().to_string())),
        );
        answers.extend(
            first
                .columns
                .iter()
                .take(1)
                .map(|each| (each.key.clone(), first.meanings.choose(&mut random).unwrap().clone())),
        );
        for change in [read(&text, target, &basket(), answers).change, first.change].into_iter().flatten() {
            let is_within = match change {
                Change::Assets { sources, cells, .. } => {
                    !sources.is_empty() && cells.iter().all(|cell| cell.0 < sources.len())
                }
                Change::List { cells, .. } => cells.iter().all(|cell| cell.1 < 2),
                Change::Surface { expiries, strikes, cells } => {
                    cells.iter().all(|cell| cell.0 < strikes.len() && cell.1 < expiries.len())
                }
                Change::Quotes(cells) => cells.iter().all(|cell| cell.0 >= 1),
                Change::Matrix(cells) => cells.iter().all(|cell| cell.0.max(cell.1) < 3),
                Change::Chain(links) => links.iter().all(|link| link.0 < 2),
            };
            assert!(is_within, "{text:?} into {target:?}");
            accepted += 1;
        }
    }
    assert!((1000..7000).contains(&accepted), "{accepted} of 8,000 readings were accepted");
}
