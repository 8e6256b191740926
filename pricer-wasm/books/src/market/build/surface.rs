//! One asset's spot, dividends and surface, from its chain.

use super::chain::{Chain, Expiry};
use super::parity::{self, Basis, Strike};
use super::smile::Carry;
use super::{Findings, outliers};
use crate::calendar::Day;
use crate::market::fits::fitted_vols;
use crate::market::read::alone;
use crate::plain::{self, number, numbers, object, text};
use pricer_core::error::{ErrorKind::InvalidInput, Figure, Quoted, Result, Setting};
use pricer_core::market::{Market, Series, Shift, Smile, Surface};
use pricer_core::record::fields::{MAX_EXPIRIES, QUOTES};
use pricer_core::record::{Datum, Field, Quote};

/// The quotes that a fit misses most are left out, and the rest are fitted again, at most this many times.
const MOST_FITS: usize = 12;

const ARBITRAGE: &str = "the quotes make an arbitrage with the others, or all but do";

/// What an asset's entry in the market gets from its chain.
pub struct Built {
    pub spot: f64,
    /// Whether the spot came from the nearest forward.
    pub is_spot_implied: bool,
    pub vol: Datum,
    /// The yields that give the forwards, unless the asset has cash dividends of its own.
    pub dividend: Option<Datum>,
}

/// What is known of an asset besides its chain.
pub struct Known<'a> {
    pub spot: Option<f64>,
    pub rate: &'a Quote,
    pub cash: Option<&'a Series>,
    pub is_american: bool,
}

/// One expiry that has enough quotes.
struct Usable<'a> {
    expiry: &'a Expiry,
    basis: Basis,
    strikes: Vec<Strike>,
    smile: Smile,
}

/// The expiries of a `chain` that have quotes, with their prices in money, at the rates of a `market`.
fn usable<'a>(
    chain: &'a Chain,
    market: &Market,
    spot: Option<f64>,
    findings: &mut Findings,
) -> Vec<Usable<'a>> {
    let mut all = Vec::new();
    for expiry in &chain.expiries {
        match Basis::of(expiry).filter(|_| expiry.years <= Field::Maturity.spec().limits[1]) {
            Some(basis) => all.push(Usable {
                expiry,
                basis,
                strikes: Strike::all(expiry, basis),
                smile: Smile::default(),
            }),
            None => findings.leave_out(
                &chain.name,
                expiry.day,
                expiry.quotes.len(),
                "fewer than three options have a quote",
            ),
        }
    }
    let level = |own: &Usable| {
        own.expiry
            .underlying
            .or(spot)
            .or(parity::near_the_money(&own.strikes).first().map(|pair| pair.strike))
    };
    if all.iter().any(|own| {
        own.basis.is_price()
            && level(own).is_some_and(|level| parity::is_in_units_of_asset(&own.strikes, level))
    }) {
        findings.notes.push(format!("the prices of {} are in units of the asset, and are multiplied by each expiry's discounted forward", Quoted(&chain.name)));
        for own in all.iter_mut().filter(|own| own.basis.is_price()) {
            // In those units, parity is `call - put = 1 - strike / forward`.
            let pairs = parity::near_the_money(&own.strikes);
            let by_parity = super::chain::median(
                pairs.iter().filter_map(|pair| Some(pair.strike / (1.0 - pair.difference()?.0))),
            );
            let forward = own.expiry.underlying.or(by_parity).or(spot).unwrap_or(1.0);
            let factor = forward * market.log_discount(own.expiry.years, Shift::default()).value.exp();
            own.strikes
                .iter_mut()
                .flat_map(|own| own.call.iter_mut().chain(&mut own.put))
                .flatten()
                .for_each(|price| *price *= factor);
        }
    }
    all
}

/// The zero rates that parity gives for a European `chain`, each at least half as far again as the one before.
pub fn rates_by_parity(chain: &Chain) -> Series {
    let mut curve = Series::default();
    for expiry in chain.expiries.iter().filter(|own| own.years > 0.05) {
        let strikes =
            Strike::all(expiry, Basis::of(expiry).filter(|own| own.is_price()).unwrap_or(Basis::BidsAndAsks));
        let is_apart = curve.times.last().is_none_or(|last| expiry.years > 1.5 * last);
        if let Some(rate) = parity::zero_rate(&strikes, expiry.years).filter(|_| is_apart) {
            curve.times.push(expiry.years);
            curve.values.push((rate * 1e6).round() / 1e6);
        }
    }
    curve
}

/// The asset that a `chain` makes.
pub fn build(chain: &Chain, known: &Known, findings: &mut Findings) -> Result<Built> {
    let (name, zero) = (&chain.name, Quote::Flat(0.0));
    let carried = alone(
        known.spot.unwrap_or(1.0),
        known.rate,
        &zero,
        &known.cash.map_or(zero.clone(), |own| Quote::Dated(own.clone())),
    )?;
    let mut expiries = usable(chain, &carried, known.spot, findings);
    let carry = |spot: f64, years: f64, forward: f64| {
        let rate = carried.rate_curve().total(years, Shift::default()).value / years;
        Carry { spot, years, rate, forward, is_american: known.is_american, cash: known.cash }
    };
    let forward_of =
        |own: &Usable, carry: Carry| carry.forward_by_parity(&own.strikes).filter(|_| own.basis.is_price());
    let rough = Vec::from_iter(expiries.iter().filter_map(|own| {
        let european = Carry { is_american: false, ..carry(1.0, own.expiry.years, 1.0) };
        forward_of(own, european).map(|forward| Carry { forward, ..european })
    }));
    let (spot, is_spot_implied) = spot(name, known, &rough, findings)?;
    let by_parity = |own: &Usable| forward_of(own, carry(spot, own.expiry.years, spot));
    let forwards = match known.cash {
        Some(_) => expiries.iter().map(|own| Some(carried.forward(0, own.expiry.years))).collect(),
        None => Vec::from_iter(expiries.iter().map(by_parity)),
    };
    let yields = yields(&expiries, &forwards, &|years, forward| carry(spot, years, forward));
    if yields.times.is_empty() {
        findings.notes.push(format!(
            "no strike of {} has the prices of both a call and a put, so its forwards allow for no dividend",
            Quoted(name)
        ));
    }
    let dividend = match known.cash {
        Some(cash) => Quote::Dated(cash.clone()),
        None if yields.times.is_empty() => zero.clone(),
        None => Quote::Yields(yields),
    };
    let market = alone(spot, known.rate, &zero, &dividend)?;
    for own in &mut expiries {
        own.smile =
            carry(spot, own.expiry.years, market.forward(0, own.expiry.years)).smile(&own.strikes, own.basis);
        let has_quote = |at: &&Strike| if at.strike < own.smile.forward { at.put } else { at.call }.is_some();
        let unsolved = own.strikes.iter().filter(has_quote).count().saturating_sub(own.smile.strikes.len());
        findings.leave_out(name, own.expiry.day, unsolved, "no volatility gives the options' prices");
        let stale = outliers::stale(&own.smile, own.expiry.years);
        findings.leave_out(
            name,
            own.expiry.day,
            stale.len(),
            "the options cost more than those at the money",
        );
        drop_quotes(&mut own.smile, &stale);
        let unquoted = own.expiry.quotes.iter().filter(|quote| own.basis.band(quote).is_none()).count();
        findings.leave_out(
            name,
            own.expiry.day,
            unquoted,
            &format!("the options have no {}, or crossed ones", own.basis.name()),
        );
    }
    let surface = fitted(name, &mut expiries, findings)?;
    for (own, fit) in expiries.iter().zip(fitted_vols(&surface)) {
        report(name, own, &fit, carry(spot, own.expiry.years, own.smile.forward), findings);
    }
    let dated = |times: &[f64]| {
        let day = |years: &f64| chain.expiries.iter().find(|own| own.years == *years).and_then(|own| own.day);
        Datum::list(times.iter().map(|years| day(years).map_or(number(*years), text)).collect())
    };
    let mut vol = plain::quote(Field::Vols, &Quote::Surface(surface.clone()));
    if let Datum::Object(fields) = &mut vol {
        fields[0].1 = dated(&surface.times);
    }
    let yields = if let Quote::Yields(own) = &dividend {
        Some(object([("times", dated(&own.times)), ("values", numbers(&own.values))]))
    } else {
        None
    };
    Ok(Built { spot, is_spot_implied, vol, dividend: yields })
}

/// The asset's spot, and whether it came from the first of the `rough` forwards. That forward gives the spot if none is known,
/// or if no yield within the record's limits leads from the known one to the forwards.
fn spot(name: &str, known: &Known, rough: &[Carry], findings: &mut Findings) -> Result<(f64, bool)> {
    let implied = rough.first().map(|first| (first.forward * first.discount() * 1e6).round() / 1e6);
    let is_reached = |spot: f64| {
        rough.iter().all(|own| {
            Carry { spot, ..*own }.dividend_yield().abs() < 0.98 * Field::Dividends.spec().limits[1]
        })
    };
    match (known.spot, implied) {
        (Some(spot), Some(implied)) if (implied / spot).ln().abs() > 0.4 => {
            let cause = format!(
                "the spot of {} is {}, but the prices of its first expiry imply {}",
                Quoted(name),
                Figure(spot),
                Figure(implied)
            );
            Err(InvalidInput.at(Setting::Spot, cause, "give the spot in the units of the strikes"))
        }
        (Some(spot), Some(implied)) if !is_reached(spot) && known.cash.is_none() => {
            let (name, [spot, first]) = (Quoted(name), [spot, implied].map(Figure));
            findings.notes.push(format!("the spot of {name} is given as {spot}, but no dividend yield leads from that to the forwards, so the first forward's present value, {first}, takes its place"));
            Ok((implied, true))
        }
        (Some(spot), _) => Ok((spot, false)),
        (None, Some(implied)) if known.cash.is_none() => Ok((implied, true)),
        (None, _) => {
            let cause =
                format!("the chain of {} gives no spot, and none follows from its prices", Quoted(name));
            Err(InvalidInput.at(Setting::Spot, cause, pricer_core::phrase!["give it with ", Setting::Spot]))
        }
    }
}

/// The dividend yield at each of the `expiries` that has one of the `forwards`, or else the price of a future.
fn yields<'a>(
    expiries: &[Usable],
    forwards: &[Option<f64>],
    carry: &dyn Fn(f64, f64) -> Carry<'a>,
) -> Series {
    let are_futures = expiries.windows(2).any(|pair| pair[0].expiry.underlying != pair[1].expiry.underlying);
    let point = |(own, forward): (&Usable, &Option<f64>)| {
        let found = carry(own.expiry.years, forward.or(own.expiry.underlying.filter(|_| are_futures))?)
            .dividend_yield();
        Field::Dividends.check(found, None).ok().map(|found| (own.expiry.years, (found * 1e9).round() / 1e9))
    };
    let (times, values) = expiries.iter().zip(forwards).filter_map(point).unzip();
    Series { times, values }
}

fn drop_quotes(smile: &mut Smile, places: &[usize]) {
    for list in [&mut smile.strikes, &mut smile.vols, &mut smile.bids, &mut smile.asks] {
        *list = list.iter().enumerate().filter(|own| !places.contains(&own.0)).map(|own| *own.1).collect();
    }
}

/// The surface of the `expiries`, without the quotes that make an arbitrage with the rest.
fn fitted(name: &str, expiries: &mut Vec<Usable>, findings: &mut Findings) -> Result<Surface> {
    for own in expiries.drain(MAX_EXPIRIES.min(expiries.len())..) {
        findings.leave_out(
            name,
            own.expiry.day,
            own.strikes.len(),
            &format!("a surface has at most {MAX_EXPIRIES} expiries"),
        );
    }
    for round in 0.. {
        for own in expiries.extract_if(.., |own| own.smile.strikes.len() < QUOTES[0]) {
            findings.leave_out(
                name,
                own.expiry.day,
                own.strikes.len(),
                "fewer than three strikes are left with a volatility",
            );
        }
        let surface = Surface::new(
            expiries.iter().map(|own| own.expiry.years).collect(),
            expiries.iter().map(|own| own.smile.clone()).collect(),
        );
        let mut far = if expiries.is_empty() { break } else { surface.far_quotes() };
        let is_sound = surface.check_fit("vol").is_ok();
        if is_sound && far.iter().all(Vec::is_empty) {
            let fits = surface.smiles.iter().zip(fitted_vols(&surface));
            far = fits.map(|(smile, fit)| outliers::worst(smile, &fit)).collect();
        }
        if is_sound && (round >= MOST_FITS || far.iter().all(Vec::is_empty)) {
            return Ok(surface);
        }
        // A later expiry holds the earlier ones below it, so its own faults are mended first.
        let last = far.iter().rposition(|places| !places.is_empty());
        for (at, (own, places)) in expiries.iter_mut().zip(&far).enumerate() {
            let is_bad = 4 * places.len() > own.smile.strikes.len();
            if !is_bad || Some(at) == last {
                findings.leave_out(name, own.expiry.day, places.len(), ARBITRAGE);
                drop_quotes(&mut own.smile, places);
            }
        }
        if last.is_none() {
            let is_bad = |at: &usize| {
                Surface::new(vec![surface.times[*at]], vec![surface.smiles[*at].clone()])
                    .check_fit("vol")
                    .is_err()
            };
            expiries[(0..far.len()).find(is_bad).unwrap_or(0)].smile.strikes.clear();
        }
    }
    let cause = format!("no expiry of {} has three quotes that give a volatility", Quoted(name));
    Err(InvalidInput.at(
        Setting::Chain,
        cause,
        pricer_core::phrase!["check ", Setting::AsOf, " and the spot"],
    ))
}

/// Adds an expiry's line to the report. `fit` has the fitted volatility at each of its strikes.
fn report(name: &str, own: &Usable, fit: &[f64], carry: Carry, findings: &mut Findings) {
    let Smile { bids, strikes, .. } = &own.smile;
    let within = bids.len() - outliers::missed(&own.smile, fit).count();
    findings.expiries.push(vec![
        text(name),
        own.expiry.day.as_ref().map_or(number(carry.years), |day: &Day| text(day)),
        number(carry.forward),
        number(carry.dividend_yield()),
        number(own.smile.at_forward()),
        text(own.basis.name()),
        number(strikes.len() as f64),
        if bids.is_empty() { Datum::Null } else { number(within as f64) },
    ]);
}
