//! A market from plain data, checked once.

use super::{Asset, Correlations, ExchangeRate, History, NamedMarket, VERSION};
use crate::book::{Currency, NamedMatrix, Names};
use crate::calendar::{Calendar, Day, day_in, years_between};
use crate::plain::{self, Keys, items, wrong};
use pricer_core::error::{Error, ErrorKind::InvalidInput, Figure, Quoted, Result};
use pricer_core::market::Market;
use pricer_core::record::{Datum, Field, PerAsset, Quote, Record};
use std::collections::BTreeMap;

const KEYS: [&str; 9] =
    ["version", "date", "currency", "rates", "fx", "assets", "correlation", "closes", "holidays"];

const POSITIVE: [f64; 2] = [f64::MIN_POSITIVE, 1e100];
const CORRELATION: [f64; 2] = [-1.0, 1.0];

const A_DATE: &str = "a date, such as \"2027-03-04\"";

impl NamedMarket {
    /// The market in `datum`.
    pub fn read(datum: Datum) -> Result<Self> {
        check_version(&datum)?;
        let mut keys = Keys::known("the market", datum, &KEYS)?.at_top();
        let (date, currency) = (keys.day("date")?, keys.text("currency")?);
        let mut market = Self {
            date: keys.required("date", date)?,
            currency: code(&keys.required("currency", currency)?),
            calendar: calendar(keys.texts("holidays")?.unwrap_or_default())?,
            rates: BTreeMap::new(),
            fx: BTreeMap::new(),
            names: Names::default(),
            assets: Vec::new(),
            correlations: keys.take("correlation").map(correlations).transpose()?,
            history: history(&mut keys)?,
        };
        for (name, path, datum) in keys.named("rates")? {
            let rate = market.quote(Field::Rate, &path, datum)?;
            alone(1.0, &rate, &Quote::Flat(0.0), &Quote::Flat(0.0)).map_err(|error| within(&path, error))?;
            market.rates.insert(code(&name), rate).map_or(Ok(()), |_| Err(repeated("rates", &name)))?;
        }
        for (name, path, datum) in keys.named("fx")? {
            let rate = exchange_rate(&path, datum)?;
            if code(&name) == market.currency && rate.spot != Some(1.0) {
                let cause = format!("{path} is given, but {name} is the market's own currency");
                return Err(InvalidInput.at(
                    "fx",
                    cause,
                    "list only the other currencies, at their prices in that one",
                ));
            }
            market.fx.insert(code(&name), rate).map_or(Ok(()), |_| Err(repeated("fx", &name)))?;
        }
        market.fx.remove(&market.currency);
        for (name, path, datum) in keys.named("assets")? {
            if market.names.place(&name) < market.assets.len() {
                return Err(repeated("assets", &name));
            }
            market.assets.push(market.read_asset(&path, datum)?);
        }
        Ok(market)
    }

    fn read_asset(&self, path: &str, datum: Datum) -> Result<Asset> {
        let mut keys = Keys::known(path, datum, &["spot", "vol", "dividend", "currency", "fx_correlation"])?;
        let mut quote =
            |field, key| keys.take(key).map(|own| self.quote(field, &keys.path(key), own)).transpose();
        let (vol, dividend) = (quote(Field::Vols, "vol")?, quote(Field::Dividends, "dividend")?);
        let (spot, dividend) = (keys.number("spot", POSITIVE)?, dividend.unwrap_or(Quote::Flat(0.0)));
        let currency = keys.text("currency")?.map_or(self.currency.clone(), |name| code(&name));
        let (rate, stand_in) = (self.rates.get(&currency), Quote::Flat(0.0));
        let alone = alone(
            spot.unwrap_or(1.0),
            rate.unwrap_or(&stand_in),
            vol.as_ref().unwrap_or(&stand_in),
            &dividend,
        );
        Ok(Asset {
            alone: alone.map_err(|error| within(path, error))?,
            fx_correlations: self.fx_correlations(&mut keys, &currency)?,
            fit: Default::default(),
            spot,
            vol,
            dividend,
            currency,
        })
    }

    /// The correlations with exchange rates of an asset in this `currency`. One number is for the rate of that currency;
    /// or, if that is the market's currency, for the market's only exchange rate.
    fn fx_correlations(&self, asset: &mut Keys, currency: &str) -> Result<Vec<(String, f64)>> {
        const KEY: &str = "fx_correlation";
        if let Some(Datum::Object(_)) = plain::get(&mut asset.left, KEY) {
            let mut each = Keys::any(&asset.path(KEY), asset.take(KEY).unwrap_or(Datum::Null))?;
            let names = Vec::from_iter(each.left.iter().map(|own| own.0.clone()));
            let entry = |name: &String| Ok(each.number(name, CORRELATION)?.map(|value| (code(name), value)));
            return names.iter().map(entry).filter_map(Result::transpose).collect();
        }
        match (asset.number(KEY, CORRELATION)?, &Vec::from_iter(self.fx.keys())[..]) {
            (Some(value), _) if currency != self.currency => Ok(vec![(currency.into(), value)]),
            (Some(value), [only]) => Ok(vec![((*only).clone(), value)]),
            (Some(value), [_, _, ..]) if value != 0.0 => Err(wrong(
                &asset.path(KEY),
                &Datum::Number(value),
                "one number for each currency, as in {\"EUR\": 0.2}, since the asset is in the market's currency",
            )),
            _ => Ok(Vec::new()),
        }
    }

    /// The rate, the volatility or the dividend at `path`, whose times may be dates.
    fn quote(&self, field: Field, path: &str, mut datum: Datum) -> Result<Quote> {
        if let Datum::Object(given) = &mut datum {
            in_years(given, self.date, path)?;
        }
        if field != Field::Rate && matches!(datum, Datum::List(_) | Datum::Rows(..) | Datum::Items(_)) {
            return Err(wrong(path, &datum, "one number, or an object with \"times\""));
        }
        let mut record = Record::default();
        record.set(field, datum).map_err(|error| within(path, error))?;
        Ok(match record.vols.or(record.dividends) {
            Some(PerAsset::All(value)) => Quote::Flat(value),
            Some(PerAsset::Shared(quote)) => quote,
            _ => record.rate.unwrap_or(Quote::Flat(0.0)),
        })
    }
}

fn check_version(market: &Datum) -> Result<()> {
    let Datum::Object(keys) = market else { return Ok(()) };
    match keys.iter().find(|own| own.0 == "version").map(|own| &own.1) {
        None | Some(&Datum::Number(VERSION)) => Ok(()),
        Some(&Datum::Number(version)) if version > VERSION => {
            let cause = format!(
                "the market has version {}, and this release reads version {VERSION}",
                Figure(version)
            );
            Err(InvalidInput.at("version", cause, "update deep-basket"))
        }
        Some(other) => Err(wrong("version", other, "1, or leave it out")),
    }
}

/// A currency's code, as the market keeps it.
fn code(name: &str) -> String {
    Currency::new(name.trim()).name().into()
}

fn repeated(field: &str, name: &str) -> Error {
    InvalidInput.at(field, format!("{field} has {} twice, in two spellings", Quoted(name)), "give it once")
}

/// The `error` of a record, said of the part of the market at `path`.
fn within(path: &str, error: Error) -> Error {
    Error { field: wrong(path, &Datum::Null, "").field, ..error.after(format!("in {path}, ")) }
}

/// The market of one asset, checked by the rules of the option record. A surface is not fitted yet.
pub(super) fn alone(spot: f64, rate: &Quote, vol: &Quote, dividend: &Quote) -> Result<Market> {
    let record = Record {
        strike: Some(spot),
        maturity: Some(0.0),
        spots: Some(vec![spot]),
        rate: Some(rate.clone()),
        vols: Some(PerAsset::Shared(vol.clone())),
        dividends: Some(PerAsset::Shared(dividend.clone())),
        ..Record::default()
    };
    Ok(record.validate()?.market)
}

/// Turns the dates among the `times` of a curve, a surface or cash dividends into years from `today`. An entry whose date
/// is not after today is left out of every list.
fn in_years(given: &mut plain::Fields, today: Day, path: &str) -> Result<()> {
    let Some(Datum::Items(times)) = plain::get(given, "times") else { return Ok(()) };
    let mut is_kept = Vec::new();
    for (at, time) in times.iter_mut().enumerate() {
        let Datum::Text(text) = time else {
            is_kept.push(true);
            continue;
        };
        let day = day_in(text)
            .ok_or_else(|| wrong(&format!("{path}.times[{at}]"), time, &format!("years, or {A_DATE}")))?;
        *time = Datum::Number(years_between(today, day));
        is_kept.push(day > today);
    }
    if !is_kept.contains(&true) && plain::get(given, "amounts").is_none() {
        let past = Datum::Other(format!("all on or before the market's date, {today}"));
        return Err(wrong(&format!("{path}.times"), &past, "a later one"));
    }
    for (_, list) in given {
        let Ok(entries) = items(list.clone()) else { continue };
        if entries.len() == is_kept.len() {
            *list = Datum::list(
                entries.into_iter().zip(&is_kept).filter(|own| *own.1).map(|own| own.0).collect(),
            );
        }
    }
    Ok(())
}

fn exchange_rate(path: &str, datum: Datum) -> Result<ExchangeRate> {
    let datum = if let Datum::Number(_) = datum { plain::object([("spot", datum)]) } else { datum };
    let mut keys = Keys::known(path, datum, &["spot", "vol"])?;
    Ok(ExchangeRate {
        spot: keys.number("spot", POSITIVE)?,
        vol: keys.number("vol", Field::QuantoVol.spec().limits)?,
    })
}

fn calendar(holidays: Vec<String>) -> Result<Calendar> {
    let day = |(at, text): (usize, &String)| {
        day_in(text).ok_or_else(|| wrong(&format!("holidays[{at}]"), &plain::text(text), A_DATE))
    };
    Ok(Calendar { holidays: holidays.iter().enumerate().map(day).collect::<Result<_>>()? })
}

fn history(market: &mut Keys) -> Result<History> {
    let mut history = History::default();
    for (name, path, datum) in market.named("closes")? {
        for (date, close) in Keys::any(&path, datum)?.left {
            let at = || format!("{path}[{}]", Quoted(&date));
            let day = day_in(&date)
                .ok_or_else(|| wrong(&format!("{path} has a key that"), &plain::text(&date), A_DATE))?;
            match close {
                Datum::Null => {}
                Datum::Number(close) if (POSITIVE[0]..=POSITIVE[1]).contains(&close) => {
                    history.add(&name, day, close)?
                }
                other => return Err(wrong(&at(), &other, "a price above zero")),
            }
        }
    }
    Ok(history)
}

fn correlations(datum: Datum) -> Result<Correlations> {
    match datum {
        Datum::Number(value) if value.abs() <= 1.0 => Ok(Correlations::Flat(value)),
        Datum::Object(_) => NamedMatrix::read(datum).map(Correlations::Named),
        other => Err(wrong(
            "correlation",
            &other,
            "{\"assets\": [...], \"matrix\": [...]}, or one number from -1 to 1",
        )),
    }
}

impl NamedMatrix {
    /// The correlations in an object with `assets` and `matrix`, in which null is unknown.
    pub fn read(datum: Datum) -> Result<Self> {
        let mut keys = Keys::known("correlation", datum, &["assets", "matrix"])?;
        let (names, given) = (keys.texts("assets")?, keys.take("matrix"));
        let (names, given) = (keys.required("assets", names)?, keys.required("matrix", given)?);
        let (mut matrix, n) = (Self::new(&names)?, names.len());
        let entry = |item| match item {
            Datum::Number(value) if !value.is_nan() => Some(value),
            Datum::Null => Some(f64::NAN),
            _ => None,
        };
        let row = |row| {
            items(row).ok().filter(|row| row.len() == n)?.into_iter().map(entry).collect::<Option<Vec<_>>>()
        };
        let rows = items(given.clone()).ok().filter(|rows| rows.len() == n);
        let rows = rows.and_then(|rows| rows.into_iter().map(row).collect::<Option<Vec<_>>>());
        let wanted = || format!("{n} rows of {n} numbers, with null for the unknown");
        let rows = rows.ok_or_else(|| wrong("correlation.matrix", &given, &wanted()))?;
        matrix.merge(&Vec::from_iter(0..n), &rows.concat()).map(|()| matrix)
    }

    /// The matrix as [`Self::read`] takes it.
    pub fn plain(&self) -> Datum {
        let rows = self.entries().chunks(self.names().list().len().max(1)).map(plain::numbers);
        plain::object([
            ("assets", plain::texts(self.names().list())),
            ("matrix", Datum::list(rows.collect())),
        ])
    }
}
