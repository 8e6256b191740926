//! The words of brokers and data vendors, in headings and in cells.

use super::heading::{Ranked, among, headed};
use super::term_sheet::Product;
use pricer_core::contract::{Exercise, Kind, Payoff};
use pricer_core::error::{ErrorKind::InvalidInput, Quoted, Result};
use pricer_core::record::Field;

/// The rank of vendors' headings, which count after those in the table of fields.
pub const VENDORS: usize = 100;

/// Vendors' headings for each field, as letters alone and without [`FILLERS`].
const HEADINGS: [(Field, &str); 17] = [
    (Field::Id, "tradeno dealno positionid contractid traderef tradereference"),
    (Field::Kind, "pc callorput putorcall porc cporp opttype flavor flavour"),
    (Field::Strike, "strikelevel strikepx strk"),
    (Field::Maturity, "term timetoexpiration yearstoexpiry yearstomaturity"),
    (Field::Expiry, "expdate exp expires"),
    (Field::Rate, "rf rfr discountrate zerorate"),
    (
        Field::Spots,
        "stockprice shareprice undprice underlyingpx underlyinglast underlyinglastprice underlyinglevel spotpx",
    ),
    (Field::Weights, "shares wt wgt wght weighting unit"),
    (Field::Vols, "implvol impvol ivol impliedvola implvolatility vola"),
    (Field::Dividends, "divyld dvdyld dvdyield dividendyld yld dy dividendrate divrate"),
    (
        Field::Exercise,
        "style exstyle exerstyle ae ea americaneuropean europeanamerican americanoreuropean amereuro",
    ),
    (
        Field::Assets,
        "underlyingsymbol underlyingticker underlyingname underlyingasset undsymbol und root rootsymbol constituent component",
    ),
    (Field::Quantity, "lots pos options positionqty positionsize"),
    (
        Field::Side,
        "buysell sellbuy bs buyorsell longshort shortlong ls longorshort boughtsold direction dir action",
    ),
    (
        Field::Multiplier,
        "mult multiple contractsize lotsize pointvalue pricemultiplier sharespercontract unitspercontract sharesperlot sizeofcontract contractunit tradingunit",
    ),
    (Field::Currency, "ccy cur curr crncy cncy fx denomination"),
    (Field::Level, "basketvalue indexlevel"),
];

/// Words that add nothing to a heading: `No. of contracts`, `cp_flag`.
pub const FILLERS: &str = "no of number num nbr the net signed open held current est estimated annual annualised annualized \
    ann pa continuous cont mid atm flag ind indicator code option opt contract trade position basket asset underlying in";

/// Words that mark a heading as that of a result or a description, and not of a field.
const DESCRIPTIVE: &str = "date time name id ref desc description comment comments note notes region country sector industry \
    exchange market mkt desk trader account rating value mv pnl pl profit delta gamma vega theta rho cega price px cost fee \
    commission outstanding float volume bid ask interest limit change chg return exposure margin frequency payout growth";

/// A heading that ends with one of these words is that of a label, which cannot change a value.
const LABELS: &str = "name id ref reference desc description comment comments note notes remark remarks memo tag tags label \
    isin cusip sedol figi ric ticker symbol";

/// A heading made of these words is that of a place, a party, a quote or a result, which cannot change a value.
const HARMLESS: &str = "region country sector industry exchange venue market mkt desk trader account book portfolio \
    strategy counterparty cpty broker client customer issuer owner rating source value mv pnl pl p l profit loss \
    delta gamma vega theta rho cega price px premium quote cost fee fees commission outstanding float volume oi bid ask \
    change chg return exposure margin row line";

/// Words that may go with the harmless ones. A heading of these words alone is not known to be harmless.
const QUALIFIERS: &str = "pct no of number num the and net total current last prev previous daily day today s ytd mid \
    unrealized unrealised realized realised option contract trade code basis usd eur gbp";

/// Whole headings, as letters alone, that cannot change a value.
const HARMLESS_HEADINGS: &str = "date time timestamp tradedate tradetime dealdate bookingdate entrydate lastupdated \
    updated created openinterest marketcap mktcap sharesoutstanding putcallratio peratio beta";

/// Words in a cell that tell of the position's side.
const BOUGHT: &str = "long buy bought bot buyer holder purchase purchased bto btc l b kauf achat";
pub const SOLD: &str = "short sell sold sld seller write written writer sale sto stc s ss verkauf vente";

/// Words that add nothing to a cell: `Sell to open`, `American style`.
pub const CELL_FILLERS: &str =
    "to open close cover option options style exercise vanilla plain basket position";

/// Each of these words marks a row that sums the others.
pub const TOTALS: &str = "total totals subtotal subtotals sum summe gesamt summary average avg mean";

/// These words may go with the word for a total. Alone, they mark a row as a total only if its numbers are sums.
const WHOLES: &str =
    "basket portfolio book all overall net grand sub weighted of for the option position positions";

/// The field that has these letters among its headings, here or in the table of fields.
pub fn look_up(letters: &str) -> Option<Ranked> {
    let by_vendors =
        || HEADINGS.iter().find_map(|&(field, words)| Some((field, VENDORS + among(words, letters)?)));
    headed(letters).or_else(by_vendors)
}

/// The words of `text` in lower case. A capital after a small letter begins one, and `%` is `pct`.
pub fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ' ');
    for next in text.chars().take(200) {
        if next.is_uppercase() && before.is_lowercase() {
            spaced.push(' ');
        }
        match next {
            '%' => spaced += " pct ",
            _ => spaced.push(if next.is_alphanumeric() { next.to_ascii_lowercase() } else { ' ' }),
        }
        before = next;
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Whether one of `words` is among `known`.
pub fn has_any(words: &[String], known: &str) -> bool {
    words.iter().any(|word| among(known, word).is_some())
}

/// Whether a column with this `heading` is known to leave every value as it is.
pub fn is_harmless(heading: &[String]) -> bool {
    let is_known = |word: &String| among(HARMLESS, word).or(among(QUALIFIERS, word)).is_some();
    heading.last().is_some_and(|last| among(LABELS, last).is_some())
        || has_any(heading, HARMLESS) && heading.iter().all(is_known)
        || among(HARMLESS_HEADINGS, &heading.concat()).is_some()
}

pub fn is_descriptive(heading: &[String]) -> bool {
    has_any(heading, DESCRIPTIVE)
}

/// Whether `text` has only the words of a total's label.
pub fn is_total(text: &str) -> bool {
    text.len() > 2 && text.len() < 30 && is_label(&words(text), "") && has_any(&words(text), TOTALS)
}

/// Whether `label` has only the words of a total's label, and those of the option's `id`.
pub fn is_label(label: &[String], id: &str) -> bool {
    let is_known = |word: &String| among(TOTALS, word).or(among(WHOLES, word)).is_some();
    label.iter().any(is_known) && label.iter().all(|word| is_known(word) || words(id).contains(word))
}

/// A cell's words without the fillers, joined by hyphens.
fn essence(text: &str) -> String {
    let mut words = words(text);
    words.retain(|word| among(CELL_FILLERS, word).is_none());
    words.join("-")
}

/// The kind in a cell, which may be the name of a note or of a barrier option.
pub fn kind(text: &str) -> Result<Kind> {
    plain_kind(text).or_else(|error| Product::named(text).map(|product| product.kind).ok_or(error))
}

/// The kind in a cell that says nothing else.
pub fn plain_kind(text: &str) -> Result<Kind> {
    match &essence(text)[..] {
        "c" | "ce" | "calls" => Ok(Kind::Call),
        "p" | "pe" | "puts" => Ok(Kind::Put),
        other => other.replace("binary", "digital").parse().or_else(|_| text.parse()),
    }
}

pub fn payoff(text: &str) -> Result<Payoff> {
    match &essence(text)[..] {
        "worstof" | "worst" => Ok(Payoff::WorstOf),
        "bestof" | "best" => Ok(Payoff::BestOf),
        other => other.parse().or_else(|_| text.parse()),
    }
}

pub fn exercise(text: &str) -> Result<Exercise> {
    match &essence(text)[..] {
        "a" | "am" | "amer" | "us" => Ok(Exercise::American),
        "e" | "eu" | "eur" | "euro" => Ok(Exercise::European),
        other => other.parse().or_else(|_| text.parse()),
    }
}

/// Whether a type of underlying is a future. `None` if the words say neither that nor that its price is a spot.
pub fn is_future(text: &str) -> Option<bool> {
    let words = words(text);
    let is_future = has_any(&words, "future futures fut fop");
    let is_spot =
        has_any(&words, "stock stocks stk share shares equity equities common adr etf fund index ind spot");
    (is_future || is_spot).then_some(is_future)
}

/// 1 for a bought option, and -1 for a sold one.
pub fn side(text: &str) -> Result<f64> {
    match (text, &essence(text)[..]) {
        ("1" | "+1" | "+", _) => Ok(1.0),
        ("-1", _) | (_, "sell-short" | "short-sell" | "sold-short") => Ok(-1.0),
        (_, word) if among(BOUGHT, word).is_some() => Ok(1.0),
        (_, word) if among(SOLD, word).is_some() => Ok(-1.0),
        _ => Err(InvalidInput.at(
            "side",
            format!("side is {}", Quoted(text)),
            "give one of: buy, sell, long, short",
        )),
    }
}

/// Whether `text` is a value of `field`, if that takes words.
pub fn is_value_of(field: Field, text: &str) -> Option<bool> {
    match field {
        Field::Kind => Some(kind(text).is_ok()),
        Field::Payoff => Some(payoff(text).is_ok()),
        Field::Exercise => Some(exercise(text).is_ok()),
        Field::Side => Some(side(text).is_ok()),
        Field::Currency => {
            Some(crate::book::Currency::known(text).is_some() && text.len() > 1 || text == "$")
        }
        _ => None,
    }
}
