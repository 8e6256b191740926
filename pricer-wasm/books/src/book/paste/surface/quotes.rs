//! Puts a range's quotes into the form's units, and in the order of their expiries and strikes.

use super::units::{self, is_at_the_money};
use crate::book::Fault;
use crate::book::paste::meaning::{Meaning, Unit};
use crate::book::paste::reading::{Change, Reading, counted, listed, refusal};
use crate::book::paste::values::Values;
use pricer_core::error::Quoted;
use pricer_core::record::Field;

/// The fewest strikes in a smile.
const FEWEST_STRIKES: usize = 3;

/// One quote, as the range has it.
pub struct Quote<'a> {
    /// The quote's row in the range, from 1.
    pub line: usize,
    pub expiry: &'a str,
    pub strike: &'a str,
    /// The bid, the volatility and the ask. Each may be blank.
    pub sides: [&'a str; 3],
    /// 1 for a call and -1 for a put, if the range says which.
    pub sign: Option<f64>,
}

/// A range's quotes, with the headings that may show their units.
pub struct Quotes<'a> {
    pub all: Vec<Quote<'a>>,
    pub expiry_heading: &'a str,
    pub strike_heading: &'a str,
    pub vol_heading: &'a str,
}

/// An expiry or a strike: the number by which it is ordered, and the form's text.
type Key = (f64, String);

/// One quote in the form's units.
struct Written<'a> {
    given: &'a Quote<'a>,
    expiry: Key,
    strike: Key,
    text: String,
}

impl Quotes<'_> {
    /// The surface of an asset at this `spot`, on the valuation date `as_of`.
    pub fn write(
        &self,
        values: &mut Values,
        spot: f64,
        as_of: &str,
        reading: &mut Reading,
    ) -> Result<Change, Fault> {
        let all = || self.all.iter();
        let times =
            units::of_expiries(all().map(|quote| quote.expiry), self.expiry_heading, values, reading)?;
        let strikes = Vec::from_iter(all().map(|quote| quote.strike));
        let strikes = units::of_strikes(&strikes, self.strike_heading, spot, values, reading);
        let vols = units::of_vols(all().flat_map(|quote| quote.sides), self.vol_heading, values, reading);
        let money = if strikes == Unit::Plain { spot } else { 100.0 };
        let mut write = |given| {
            let &Quote { expiry, strike, sides, .. } = given;
            let Some(text) = units::quote_text(sides, vols, values, reading)? else { return Ok(None) };
            let expiry = expiry_key(expiry, times, as_of, values, reading)?;
            let strike = if is_at_the_money(strike) {
                (money, "100%".into())
            } else {
                strike_key(strike, strikes, values, reading)?
            };
            Ok(Some(Written { given, expiry, strike, text }))
        };
        let mut written = Vec::new();
        for quote in all() {
            let place = |fault: Fault| fault.error.after(format!("in row {}, ", quote.line));
            written.extend(write(quote).map_err(place)?);
        }
        let mut leave_out = |count: usize, reason: &str| {
            reading
                .remarks
                .extend((count > 0).then(|| format!("Left out: {} {reason}.", counted(count, "quote"))));
        };
        leave_out(self.all.len() - written.len(), "with no volatility");
        let count = written.len();
        written.retain(|quote| quote.expiry.0 > 0.0);
        leave_out(count - written.len(), &format!("with an expiry on or before the valuation date, {as_of}"));
        written.sort_by(|a, b| a.expiry.0.total_cmp(&b.expiry.0).then(a.strike.0.total_cmp(&b.strike.0)));
        let change = arranged(&written, money, reading)?;
        if strikes != Unit::Plain {
            reading.remarks.push("The strikes are read as shares of the spot.".into());
        }
        Ok(change)
    }
}

fn expiry_key(
    given: &str,
    unit: Unit,
    as_of: &str,
    values: &mut Values,
    reading: &mut Reading,
) -> Result<Key, Fault> {
    let text = values.text(given, Meaning { field: Field::Maturity, unit }, reading)?;
    let no_time =
        || refusal(format!("the expiry is {}", Quoted(given)), "give years, a tenor such as 6M, or a date");
    Ok((Values::years(&text, as_of).ok_or_else(no_time)?, text))
}

fn strike_key(given: &str, unit: Unit, values: &mut Values, reading: &mut Reading) -> Result<Key, Fault> {
    let text = values.text(given, Meaning { field: Field::Strike, unit }, reading)?;
    let no_strike = || {
        refusal(format!("the strike is {}", Quoted(given)), "give a price or a share of the spot, above zero")
    };
    let strike = Values::plain(&text).filter(|&strike| strike > 0.0).ok_or_else(no_strike)?;
    Ok((strike, if unit == Unit::Plain { text } else { text + "%" }))
}

/// The one that counts of the quotes for an expiry and a strike: of a call and a put, that which is out of the `money`.
fn chosen<'a>(alike: &'a [Written<'a>], money: f64) -> Result<&'a Written<'a>, Fault> {
    let first = &alike[0];
    let sign = Some(if first.strike.0 < money { -1.0 } else { 1.0 });
    let best = alike.iter().find(|quote| quote.given.sign == sign).unwrap_or(first);
    let is_rival =
        |quote: &&Written| quote.text != best.text && (best.given.sign != sign || quote.given.sign == sign);
    let Some(rival) = alike.iter().find(is_rival) else { return Ok(best) };
    let [strike, expiry] = [rival.given.strike, rival.given.expiry].map(Quoted);
    Err(refusal(
        format!("the strike {strike} has two volatilities at the expiry {expiry}"),
        "give one, or mark each as a call or a put",
    ))
}

/// The table of quotes that are in order. An expiry with too few quotes for a smile is left out.
fn arranged(written: &[Written], money: f64, reading: &mut Reading) -> Result<Change, Fault> {
    let (mut smiles, mut short) = (Vec::new(), Vec::new());
    for expiry in written.chunk_by(|one, next| one.expiry.0 == next.expiry.0) {
        let strikes = expiry.chunk_by(|one, next| one.strike.0 == next.strike.0);
        let smile = strikes.map(|alike| chosen(alike, money)).collect::<Result<Vec<_>, _>>()?;
        if smile.len() < FEWEST_STRIKES {
            short.push(expiry[0].given.expiry);
        } else {
            smiles.push(smile);
        }
    }
    if smiles.is_empty() {
        let cause = format!("no expiry after the valuation date has quotes at {FEWEST_STRIKES} strikes");
        return Err(refusal(cause, "copy more strikes, with their expiries"));
    }
    if !short.is_empty() {
        reading.hints.push(format!("Left out, with fewer than {FEWEST_STRIKES} quotes: {}.", listed(&short)));
    }
    if written.iter().any(|quote| quote.given.sign == Some(-1.0))
        && written.iter().any(|quote| quote.given.sign == Some(1.0))
    {
        reading
            .remarks
            .push("Of a call and a put at one strike, the one that is out of the money is used.".into());
    }
    let mut strikes = Vec::from_iter(smiles.iter().flatten().map(|quote| &quote.strike));
    strikes.sort_by(|one, other| one.0.total_cmp(&other.0));
    strikes.dedup_by(|one, other| one.0 == other.0);
    let mut cells = Vec::new();
    for (column, smile) in smiles.iter().enumerate() {
        let row = |quote: &Written| strikes.partition_point(|strike| strike.0 < quote.strike.0);
        cells.extend(smile.iter().map(|quote| (row(quote), column, quote.text.clone())));
    }
    let expiries = if smiles.len() == 1 { "1 expiry".into() } else { format!("{} expiries", smiles.len()) };
    let size =
        format!("{} at {expiries} and {}", counted(cells.len(), "quote"), counted(strikes.len(), "strike"));
    reading.remarks.insert(0, format!("Pasted {size} as this asset's surface."));
    Ok(Change::Surface {
        expiries: smiles.iter().map(|smile| smile[0].expiry.1.clone()).collect(),
        strikes: strikes.into_iter().map(|strike| strike.1.clone()).collect(),
        cells,
    })
}
