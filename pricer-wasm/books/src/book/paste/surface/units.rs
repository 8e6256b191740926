//! The one unit of a surface's expiries, that of its strikes and that of its volatilities.

use crate::book::Fault;
use crate::book::paste::list::strike_unit;
use crate::book::paste::meaning::{Meaning, Unit, largest_fraction};
use crate::book::paste::range::{is_number, is_time};
use crate::book::paste::reading::{Reading, refusal};
use crate::book::paste::values::Values;
use crate::book::sheet::column::Scale;
use crate::book::sheet::tenor;
use crate::book::sheet::words::{has_any, words};
use pricer_core::error::Figure;
use pricer_core::record::Field;

/// Whole numbers up to this are years. Larger ones could as well be days or months.
const MOST_PLAIN_YEARS: f64 = 10.0;

/// Whether `text` names the strike that equals the spot.
pub fn is_at_the_money(text: &str) -> bool {
    text.eq_ignore_ascii_case("atm")
}

/// A cell's bid, volatility and ask. Slashes stand between a bid and an ask, or between all three.
pub fn sides(text: &str) -> [&str; 3] {
    let parts = Vec::from_iter(text.split('/').map(str::trim));
    match parts[..] {
        _ if !parts.iter().all(|part| part.is_empty() || is_number(part)) => ["", text, ""],
        [bid, ask] => [bid, "", ask],
        [bid, vol, ask] => [bid, vol, ask],
        _ => ["", text, ""],
    }
}

/// The unit of the expiries that are plain numbers, under this `heading`. The user is asked if nothing shows it.
pub fn of_expiries<'a>(
    texts: impl Iterator<Item = &'a str>,
    heading: &str,
    values: &Values,
    reading: &mut Reading,
) -> Result<Unit, Fault> {
    let numbers = Vec::from_iter(texts.filter(|text| !is_time(text)).filter_map(|text| values.number(text)));
    let Some(largest) = numbers.iter().copied().reduce(f64::max) else { return Ok(Unit::Plain) };
    let named = words(heading).iter().filter(|word| word.len() > 1).find_map(|word| tenor::per_year(word));
    let are_years = largest <= MOST_PLAIN_YEARS || numbers.iter().any(|number| number.fract() != 0.0);
    let usual = named.map(|count| Unit::of_times(Scale::PerYear(count))).or(are_years.then_some(Unit::Plain));
    let units =
        [("Years", Unit::Plain), ("Months", Unit::Months), ("Weeks", Unit::Weeks), ("Days", Unit::Days)];
    reading.offer("Expiries are in", &units, usual).ok_or_else(|| {
        refusal(format!("the expiry {} may be in days, months or years", Figure(largest)), "choose the unit")
    })
}

/// The unit of the strikes, under this `heading`, for an asset at this `spot`.
pub fn of_strikes(texts: &[&str], heading: &str, spot: f64, values: &Values, reading: &mut Reading) -> Unit {
    let usual = strike_unit(texts, heading, spot, false, values);
    let without_spot = strike_unit(texts, heading, f64::NAN, false, values);
    let is_named = has_any(&words(heading), "strike strikes");
    if usual != without_spot && !is_named && spot != 100.0 && reading.answer("Strikes are").is_none() {
        reading.hints.push("The strikes are read as prices, but could be shares of the spot.".into());
    }
    let units =
        [("Prices", Unit::Plain), ("In % of spot", Unit::Percent), ("Divided by spot", Unit::Fraction)];
    reading.decide("Strikes are", &units, usual)
}

/// The unit of the volatilities that have no percent sign, under this `heading`.
pub fn of_vols<'a>(
    texts: impl Iterator<Item = &'a str>,
    heading: &str,
    values: &Values,
    reading: &mut Reading,
) -> Unit {
    let numbers =
        Vec::from_iter(texts.filter(|text| !text.contains('%')).filter_map(|text| values.number(text)));
    // The wings of a short expiry may pass 150%, so most of the quotes decide, and not the largest.
    let is_small = |number: &&f64| Some(**number) < largest_fraction(Field::Vols);
    let quoted = || numbers.iter().filter(|&&number| number > 0.0);
    let Some(&first) = quoted().next() else { return Unit::Percent };
    let are_small = 2 * quoted().filter(is_small).count() > quoted().count();
    let usual = if are_small && !heading.contains('%') { Unit::Fraction } else { Unit::Percent };
    let unit =
        reading.decide("Volatilities are", &[("In %", Unit::Percent), ("Fractions", Unit::Fraction)], usual);
    let [given, meant] = [first, 100.0 * first].map(Figure);
    if unit == Unit::Fraction {
        reading.remarks.push(format!("The volatilities are read as fractions: {given} is {meant}%."));
    } else if are_small {
        reading
            .hints
            .push(format!("The volatilities are read as percentages: {given} is {given}%, not {meant}%."));
    }
    unit
}

/// The form's text for a bid, a volatility and an ask, unless none is quoted. A spreadsheet marks a missing quote with
/// zero, a dash, a word or an error.
pub fn quote_text(
    sides: [&str; 3],
    unit: Unit,
    values: &mut Values,
    reading: &mut Reading,
) -> Result<Option<String>, Fault> {
    let mut texts = [const { String::new() }; 3];
    for (side, text) in sides.into_iter().zip(&mut texts) {
        if side.contains(|c: char| c.is_numeric() && c != '0') && !side.starts_with('#') {
            *text = values.text(side, Meaning { field: Field::Vols, unit }, reading)?;
        }
    }
    Ok(match texts.each_ref().map(String::as_str) {
        ["", "", ""] => None,
        ["", vol, ""] => Some(vol.into()),
        [bid, "", ask] => Some(format!("{bid}/{ask}")),
        all => Some(all.join("/")),
    })
}
