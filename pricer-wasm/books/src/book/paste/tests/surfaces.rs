//! Ranges that hold a surface. The first asset's spot is 182.5.

use super::{at, basket, check, list, pasted, short};
use crate::book::paste::Target;
use pricer_core::record::Field::{Dividends, Smile, Vols};

const IN_PERCENT: &str = "0.5 = 80%:30 100%:25 120%:22; 1 = 80%:28 100%:24 120%:21.5;";
const IN_PRICES: &str = "0.5 = 150:30 180:25 210:22; 1 = 150:28 180:24 210:21.5;";

fn table(cell: Option<[usize; 2]>) -> Target {
    Target::Surface { asset: 0, cell }
}

/// Each range gives `expected`, whichever of the asset's inputs takes it.
fn check_everywhere(ranges: &[&str], expected: &str) {
    for target in [at(Vols, 0), list(Smile, Some([0, 0])), table(None), table(Some([1, 1]))] {
        check(&basket(), &Vec::from_iter(ranges.iter().map(|&range| (range, target, expected))));
    }
}

#[test]
fn a_grid_is_read_either_way_round_in_any_units() {
    let in_percent = [
        "|80%|100%|120% / 6M|30|25|22 / 1Y|28|24|21.5",
        "|6M|1Y / 80%|30|28 / 100%|25|24 / 120%|22|21.5",
        "Expiry|80|100|120 / 0.5|0.3|0.25|0.22 / 1|0.28|0.24|0.215",
        "K/S|0.5|1 / 0.8|30%|28% / 1|25%|24% / 1.2|22%|21.5%",
        "Months|120%|ATM|80% / 12|21,5|24|28 / 6|22|25|30",
        "Alder vols / Spot|182.5 / ~ / |Tenor|Fwd|80%|100%|120% / |6M|184|30|25|22 / |1Y|186|28|24|21.5",
        "120%|100%|80%|Tenor / 22|25|30|6M / 21.5|24|28|1Y",
        "Tenor;80%;100%;120% / 6M;30;25;22 / 1Y;28;24;21,5",
        "80%|100%|120% / 6M|30|25|22 / 1Y|28|24|21.5",
        "|80%|100%|120% / |146|182.5|219 / 6M|30|25|22 / 1Y|28|24|21.5 / Average|29|24.5|21.75",
    ];
    check_everywhere(&in_percent, IN_PERCENT);
    let in_prices = [
        "|150|180|210 / 0.5|30|25|22 / 1|28|24|21.5",
        "Strike|0.5|1 / $150|30|28 / $180|25|24 / $210|22|21.5",
    ];
    check_everywhere(&in_prices, IN_PRICES);
}

#[test]
fn a_row_for_each_quote_is_read_with_or_without_headings() {
    let ranges = [
        "Expiry|Strike|Vol / 6M|150|30 / 6M|180|25 / 6M|210|22 / 1Y|150|28 / 1Y|180|24 / 1Y|210|21.5 / Total||150.5",
        "Strike|IV|Tenor / 210|0.22|6M / 180|0.25| / 150|0.3| / 150|0.28|1Y / 180|0.24| / 210|0.215|",
        "0.5|150|30 / 0.5|180|25 / 0.5|210|22 / 1|150|28 / 1|180|24 / 1|210|21.5",
        "150|6M|30 / 150|1Y|28 / 180|6M|25 / 180|1Y|24 / 210|6M|22 / 210|1Y|21.5",
        "Asset|Expiry|Strike|Bid|Ask|IV / Alder|6M|150|1.1|1.2|30 / Alder|6M|180|9|9.5|25 / Alder|6M|210|2|2.2|22 / \
         Birch|6M|400|9|10|40 / Alder|1Y|150|3|4|28 / Alder|1Y|180|14|15|24 / Alder|1Y|210|6|7|21.5",
        "Type|Expiry|Strike|Vol / C|6M|150|33 / P|6M|150|30 / P|6M|180|25 / P|6M|210|19 / C|6M|210|22 / \
         C|1Y|150|28 / C|1Y|180|24 / C|1Y|210|21.5",
    ];
    check_everywhere(&ranges, IN_PRICES);
}

#[test]
fn bids_and_asks_stand_around_their_volatility() {
    let cases = [
        (
            "Expiry|Strike|Bid vol|Ask vol / 1Y|150|0.27|0.29 / 1Y|180|0|0.25 / 1Y|210|0.21|0.22",
            "1 = 150:27/29 180:/25 210:21/22;",
        ),
        (
            "Expiry|Strike|Bid|Mid|Ask / 1Y|150|27|28|29 / 1Y|180||24| / 1Y|210|21|21.5|22",
            "1 = 150:27/28/29 180:24 210:21/21.5/22;",
        ),
        ("|150|180|210 / 1Y|0.27/0.29|0.24|0.21/0.215/0.22", "1 = 150:27/29 180:24 210:21/21.5/22;"),
    ];
    check(&basket(), &cases.map(|(range, expected)| (range, table(None), expected)));
}

#[test]
fn what_is_no_quote_is_left_out_and_named() {
    let range = "|70%|80%|100%|120% / 2026-12-18|50|40|30|20 / 2027-02-19|#N/A|-|25|22 / 2027-03-19||30|25|22 / \
        2027-06-18|31|28|24|0";
    let reading = pasted(range, at(Vols, 0), &basket(), &[]);
    assert_eq!(short(&reading), "2027-03-19 = 80%:30 100%:25 120%:22; 2027-06-18 = 70%:31 80%:28 100%:24;");
    assert!(reading.has_dates);
    let said = [reading.remarks, reading.hints].concat().join(" ");
    for words in [
        "Pasted 6 quotes at 2 expiries and 4 strikes",
        "3 quotes with no volatility",
        "4 quotes with an expiry on or before",
        "fewer than 3 quotes: \"2027-02-19\"",
    ] {
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn an_ambiguous_or_impossible_surface_is_refused() {
    let cases = [
        ("|80%|100%|120% / 30|30|25|22 / 365|28|24|21", "refused: may be in days"),
        ("|25D put|ATM|25D call / 6M|9|8|8.5 / 1Y|9|8|8.5", "refused: headed by deltas"),
        ("|10D|25D|ATM / 6M|9|8|8.5 / 1Y|9|8|8.5", "refused: headed by deltas"),
        ("Delta|25|50|75 / 6M|9|8|8.5 / 1Y|9|8|8.5", "refused: headed by deltas"),
        ("|-20%|ATM|+20% / 6M|30|25|22 / 1Y|28|24|21", "refused: the strike is \"-20%\""),
        ("|90%|110% / 6M|30|25 / 1Y|28|24", "refused: at 3 strikes"),
        ("|80%|100%|120% / 12M|30|25|22 / 1Y|28|24|21", "refused: has two volatilities"),
        ("|80%|100%|120% / 03/04/2027|30|25|22 / 05/06/2027|28|24|21", "refused: order of dates"),
    ];
    check(&basket(), &cases.map(|(range, expected)| (range, at(Vols, 0), expected)));
}

#[test]
fn each_decision_on_a_surface_can_be_corrected() {
    let grid = "|80|100|120 / 6|30|25|22 / 12|28|24|21.5";
    let rows = "Expiry|Strike|Vol|Last / 1|150|9|28 / 1|180|9|24 / 1|210|9|21.5";
    let cases = [
        (grid, &[("Expiries are in", "Months")][..], IN_PERCENT),
        (
            grid,
            &[("Expiries are in", "Years"), ("Strikes are", "Prices")],
            "6 = 80:30 100:25 120:22; 12 = 80:28 100:24 120:21.5;",
        ),
        ("|80|100|120 / 1|1.2|1.1|1", &[("Volatilities are", "In %")], "1 = 80%:1.2 100%:1.1 120%:1;"),
        (rows, &[("#4 28", "Volatility")], "1 = 150:28 180:24 210:21.5;"),
    ];
    for (range, answers, expected) in cases {
        assert_eq!(short(&pasted(range, table(None), &basket(), answers)), expected, "{answers:?}");
    }
}

#[test]
fn volatilities_alone_cover_the_table_from_their_cell() {
    check(
        &basket(),
        &[
            ("0.3|0.28 / |0.24", table(Some([2, 1])), "quotes 21=30 22=28 31= 32=24"),
            ("30 / #N/A / 22", table(Some([0, 0])), "quotes 00=30 10= 20=22"),
        ],
    );
}

#[test]
fn a_curve_of_yields_is_a_list() {
    let range = "Tenor|Yield / 1Y|0.025 / 6M|0.02";
    check(&basket(), &[(range, list(Dividends, Some([0, 0])), "dividend 0.5:2 1:2.5")]);
}
