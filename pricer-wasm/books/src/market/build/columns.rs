//! What each column of a downloaded option chain holds, and what a contract's code says.

use crate::book::sheet::Settings;
use crate::book::sheet::cells::Row;
use crate::book::sheet::number::rough;
use crate::book::sheet::table::{Table, Vocabulary, look_up};
use crate::book::sheet::words::{has_any, words};
use crate::calendar::{Day, day_in};

const HEADINGS: Vocabulary = &[
    (
        "asset",
        "ticker underlyingsymbol underlyingticker underlyingname underlyingasset actsymbol underlying root symbol",
    ),
    ("contract", "contractsymbol instrumentname optionsymbol contractname instrument option"),
    (
        "expiry",
        "expiration expirationdate expirydate expiredate expdate expirydt maturitydate exp expires expirationtimestamp",
    ),
    ("maturity", "timetomaturity timetoexpiry timetoexpiration ttm tenor years t"),
    ("days", "dte daystoexpiry daystoexpiration daystomaturity"),
    ("strike", "strikeprice strikepr k"),
    ("kind", "optiontype opttype optiontyp putcall callput cpflag cp type right side"),
    ("bid", "bidprice bidpx bestbid bestbidprice"),
    ("ask", "askprice askpx offer offerprice bestask bestoffer bestaskprice"),
    (
        "price",
        "mark markprice mid midprice settle settlement settlementprice premium last lastprice lastsale ltp close",
    ),
    ("vol", "iv impliedvolatility impliedvol implvolatility markiv ivmark volatility"),
    ("bid vol", "bidiv ivbid"),
    ("ask vol", "askiv ivask"),
    ("spot", "spotprice spotref indexprice underlyinglast stockprice underlyingvalue underlyingclose"),
    ("forward", "underlyingprice forwardprice future futureprice"),
    (
        "date",
        "quotedate quotedatetime quotetime asof asofdate snapshotdate snapshottime datadate downloaddate timestamp",
    ),
    ("rate", "interestrate riskfreerate"),
    ("exercise", "exercisestyle style"),
];

/// What a row may say of a call or of a put, in the order of [`Side::columns`].
pub const QUOTES: [&str; 6] = ["bid", "ask", "price", "vol", "bid vol", "ask vol"];

/// The columns of one option's quotes.
#[derive(Clone, Copy)]
pub struct Side {
    /// 1 for calls and -1 for puts. There is none where each row says which it is.
    pub sign: Option<f64>,
    /// The column of each of the [`QUOTES`].
    pub columns: [Option<usize>; 6],
}

/// The sign of the options that a column's `name` speaks of, and the rest of that name. The `.1` that pandas adds to a
/// repeated heading does not count.
fn by_side(name: &str) -> (Option<f64>, String) {
    const SIDES: [(&str, f64); 2] = [("call calls c ce", 1.0), ("put puts p pe", -1.0)];
    let (mut all, is_side) = (words(name), |word: &String, side| has_any(std::slice::from_ref(word), side));
    all.retain(|word| word != "1");
    match SIDES.map(|(side, _)| has_any(&all, side)) {
        [true, true] | [false, false] => (None, all.concat()),
        [is_call, _] => {
            let (side, sign) = SIDES[usize::from(!is_call)];
            (Some(sign), all.into_iter().filter(|word| !is_side(word, side)).collect())
        }
    }
}

/// The chain in `rows`.
pub fn table<'a>(rows: &'a [Row<'a>], settings: &'a Settings) -> Option<Table<'a>> {
    let is_header = |table: &Table| {
        let has_quotes = sides(table).0.iter().any(|side| side.columns.iter().any(Option::is_some));
        has_quotes && (table.has(&["strike"]) || table.has(&["contract"]))
    };
    Table::find(rows, HEADINGS, settings, &is_header)
}

/// Whether a column's name is a quote's, with a side before it.
pub fn is_quote(name: &str) -> bool {
    look_up(HEADINGS, &by_side(name).1).is_some()
}

/// A column that may hold a quote: the rank of its name, its place, and the sign of any side that its name gives.
type Candidate = (usize, usize, Option<f64>);

/// The options in each row of a `table`: one, or a call and a put side by side. Also tells whether the headings say which side
/// is which. If they do not, the calls are taken to come first.
pub fn sides(table: &Table) -> (Vec<Side>, bool) {
    // For each quote, its best named columns from left to right, with any side that their names give.
    let found = QUOTES.map(|quote| {
        let ranked = |at: usize| {
            let (sign, rest) = by_side(table.names[at]);
            let (_, rank) = look_up(HEADINGS, &rest).filter(|own| own.0 == quote)?;
            // `Vol` alone is as often a volume.
            Some((
                if table.is_chosen(at) {
                    0
                } else if rest == "vol" {
                    usize::MAX
                } else {
                    rank
                },
                at,
                sign,
            ))
        };
        let mut all = Vec::from_iter((0..table.names.len()).filter_map(ranked));
        all.sort_by_key(|own| own.0);
        all
    });
    let side = |sign, pick: &dyn Fn(&[Candidate]) -> Option<usize>| Side {
        sign,
        columns: found.each_ref().map(|all| pick(all)),
    };
    let is_pair = |all: &[Candidate]| matches!(all, [one, other, ..] if one.0 == other.0);
    if found.iter().flatten().any(|own| own.2.is_some()) {
        let named = [1.0, -1.0]
            .map(|sign| side(Some(sign), &|all| all.iter().find(|own| own.2 == Some(sign)).map(|own| own.1)));
        (named.to_vec(), true)
    } else if found.iter().any(|all| is_pair(all)) && !table.has(&["kind"]) {
        let placed = [(1.0, 0), (-1.0, 1)]
            .map(|(sign, place)| side(Some(sign), &|all| is_pair(all).then(|| all[place].1)));
        (placed.to_vec(), false)
    } else {
        (vec![side(None, &|all| all.first().map(|own| own.1))], true)
    }
}

/// The column of the assets' names. A column `underlying` may hold the asset's price instead.
pub fn asset_column(table: &Table) -> Option<usize> {
    table.columns("asset").into_iter().find(|&at| !holds_numbers(table, at) || table.is_chosen(at))
}

/// The column of the spot.
pub fn spot_column(table: &Table) -> Option<usize> {
    let is_price =
        |&at: &usize| table.names[at].eq_ignore_ascii_case("underlying") && holds_numbers(table, at);
    table.column("spot").or_else(|| table.columns("asset").into_iter().find(is_price))
}

fn holds_numbers(table: &Table, column: usize) -> bool {
    let mut cells = table.rows.iter().filter_map(|row| row.get(column)).take(20);
    table.names[column].eq_ignore_ascii_case("underlying") && cells.all(|cell| rough(cell, false).is_some())
}

/// What a listed option's code says of it.
pub struct Code<'a> {
    pub root: &'a str,
    pub expiry: Day,
    pub sign: f64,
    pub strike: f64,
}

impl<'a> Code<'a> {
    /// The code in `text`: `SPXW240105C01200000`, as the Options Clearing Corporation writes one, or `BTC-13MAR26-61000-C`.
    pub fn parse(text: &'a str) -> Option<Self> {
        let sign =
            |letter: &str| [("C", 1.0), ("P", -1.0)].into_iter().find(|own| own.0 == letter).map(|own| own.1);
        if let [root, date, strike, letter] = Vec::from_iter(text.splitn(4, '-'))[..] {
            let strike = crate::book::sheet::Decimal::Point.parse(&strike.replace('d', "."), 0)?;
            return Some(Self { root, expiry: day_in(date)?, sign: sign(letter)?, strike });
        }
        let (root, rest) =
            text.split_at_checked(text.len().checked_sub(15)?).filter(|own| own.1.is_ascii())?;
        let (expiry, thousandths) = (day_in(&format!("20{}", &rest[..6]))?, rest[7..].parse::<u32>().ok()?);
        Some(Self {
            root: root.trim(),
            expiry,
            sign: sign(&rest[6..7])?,
            strike: f64::from(thousandths) / 1000.0,
        })
    }

    /// The first code in a `row`.
    pub fn in_row(row: &'a Row) -> Option<Self> {
        row.filled()
            .filter(|(_, cell)| (14..40).contains(&cell.text().len()))
            .find_map(|(_, cell)| Self::parse(cell.text()))
    }
}
