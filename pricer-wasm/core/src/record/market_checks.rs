//! Checks the fields of a record that make its market.

use super::checks::{check_count, each, required};
use super::{Field, PerAsset, Quote, Record, check_smile, check_surface};
use crate::error::Mark::{Fraction, Notation, Path, Years};
use crate::error::{ErrorKind::InvalidInput, Figure, Result};
use crate::fields::{check_length, check_times};
use crate::market::{AssetTerms, Correlation, Market, Quanto, Series, Surface, Terms};
use crate::number::merge;
use crate::phrase;
use std::sync::Arc;

impl Record {
    /// `shared`, which is already checked, takes the place of the record's correlation.
    pub(super) fn into_market(self, shared: Option<&Correlation>) -> Result<Market> {
        let (spots, maturity) = (self.spots.unwrap_or_default(), self.maturity.unwrap_or(0.0));
        let assets = spots.len();
        let (rate, rates) = match required(Field::Rate, self.rate)? {
            Quote::Flat(rate) => (Field::Rate.check(rate, None)?, None),
            quote => checked(Field::Rate, "rate", quote).map(|(flat, quote)| (flat, quote.into_series()))?,
        };
        let spots = each(Field::Spots, spots, assets)?;
        let (vols, curves) = quotes(Field::Vols, required(Field::Vols, self.vols)?, assets)?;
        let (dividends, cash) =
            quotes(Field::Dividends, self.dividends.unwrap_or(PerAsset::All(0.0)), assets)?;
        let correlation = match shared {
            Some(shared) if shared.assets() == assets => shared.clone(),
            _ => Correlation::new(self.correlation, assets)?,
        };
        let is_flat = rates.is_none() && curves.is_empty() && cash.is_empty() && self.quanto.is_none();
        let terms = if is_flat { None } else { terms(rates, [curves, cash], self.quanto, assets, maturity)? };
        Ok(Market { spots, rate, vols, dividends, correlation, terms })
    }
}

/// The quotes that are not one number, each with its asset.
type AssetSeries = Vec<(usize, Quote)>;

impl Quote {
    fn into_series(self) -> Option<Series> {
        if let Self::Dated(series) = self { Some(series) } else { None }
    }
}

/// The terms that the record's curves, surfaces, dividends and quanto data make. `None` if those say nothing.
fn terms(
    rates: Option<Series>,
    [curves, cash]: [AssetSeries; 2],
    quanto: Option<Vec<Option<Quanto>>>,
    assets: usize,
    maturity: f64,
) -> Result<Option<Arc<Terms>>> {
    check_count(Field::Quanto, quanto.as_ref().map_or(assets, Vec::len), "entries", assets)?;
    let (mut terms, mut times) = (Terms { rates, assets: vec![AssetTerms::default(); assets] }, Vec::new());
    for (asset, quote) in curves {
        match quote {
            Quote::Smile(smile) => {
                let surface = Surface::new(vec![maturity], vec![smile]);
                terms.assets[asset].surface = Some(Surface { is_one_smile: true, ..surface });
            }
            Quote::Surface(surface) => {
                merge(&mut times, &surface.times);
                terms.assets[asset].surface = Some(surface);
            }
            curve => terms.assets[asset].vols = curve.into_series(),
        }
        merge(&mut times, terms.assets[asset].vols.as_ref().map_or(&[], |curve| &curve.times));
        check_length(Field::Vols, times.len())?;
    }
    for (asset, dividends) in cash {
        match dividends {
            Quote::Future => terms.assets[asset].is_future = true,
            Quote::Yields(curve) => terms.assets[asset].yields = Some(curve),
            cash => terms.assets[asset].cash = cash.into_series().unwrap_or_default(),
        }
    }
    for (asset, quanto) in quanto.into_iter().flatten().enumerate() {
        let Some(Quanto { rate, vol, correlation }) = quanto else { continue };
        for (field, key, value) in [
            (Field::QuantoRate, "rate", rate),
            (Field::QuantoVol, "vol", vol),
            (Field::QuantoCorrelation, "correlation", correlation),
        ] {
            field.check_part(value, Field::Quanto, &|| format!("quanto[{asset}].{key}"))?;
        }
        terms.assets[asset].quanto = quanto;
    }
    let says_something =
        terms.rates.is_some() || terms.assets.iter().any(|asset| *asset != AssetTerms::default());
    Ok(says_something.then(|| Arc::new(terms)))
}

/// Each asset's flat number, and the series of those that have one.
fn quotes(field: Field, given: PerAsset, assets: usize) -> Result<(Vec<f64>, AssetSeries)> {
    match given {
        PerAsset::All(value) => Ok((vec![field.check(value, None)?; assets], Vec::new())),
        PerAsset::Each(values) => Ok((each(field, values, assets)?, Vec::new())),
        PerAsset::Shared(series) => {
            let (flat, series) = checked(field, field.name(), series)?;
            Ok((vec![flat; assets], (0..assets).map(|asset| (asset, series.clone())).collect()))
        }
        PerAsset::Mixed(quotes) => {
            check_count(field, quotes.len(), "entries", assets)?;
            let (mut flats, mut dated) = (Vec::new(), Vec::new());
            for (asset, quote) in quotes.into_iter().enumerate() {
                flats.push(match quote {
                    Quote::Flat(value) => field.check(value, Some(asset))?,
                    series => {
                        let (flat, series) = checked(field, &format!("{}[{asset}]", field.name()), series)?;
                        dated.push((asset, series));
                        flat
                    }
                });
            }
            Ok((flats, dated))
        }
    }
}

/// The quote at `path` in `field`, and the flat number that goes with it: a curve's last value, or no
/// yield. A smile or a surface gets its number once the forward is known.
fn checked(field: Field, path: &str, quote: Quote) -> Result<(f64, Quote)> {
    let (is_yields, series) = match quote {
        Quote::Flat(value) => return Ok((field.check(value, None)?, quote)),
        Quote::Smile(ref smile) => return check_smile(path, smile).map(|()| (0.0, quote)),
        Quote::Surface(ref surface) => return check_surface(path, surface).map(|()| (0.0, quote)),
        Quote::Future => return Ok((0.0, quote)),
        Quote::Dated(series) => (false, series),
        Quote::Yields(series) => (true, series),
    };
    let (Series { times, values }, key) = (&series, if is_yields { "values" } else { field.values_key() });
    check_times(field, path, times)?;
    let is_cash = field == Field::Dividends && !is_yields;
    if times.len() != values.len() || times.is_empty() && !is_cash {
        let cause = format!("{path} has {} times and {} {key}", times.len(), values.len());
        return Err(InvalidInput.at(field.name(), cause, "give as many of each, and one at least"));
    }
    for (at, &value) in values.iter().enumerate() {
        if is_cash { Field::CashDividends } else { field }
            .check_part(value, field, &|| format!("{path}.{key}[{at}]"))?;
    }
    if field == Field::Vols {
        check_variance(path, &series)?;
    }
    Ok(match values.last() {
        // A curve's total is zero today whatever its value.
        Some(&last) if !is_cash => {
            let curve = if times.len() > 1 { series.after(f64::MIN_POSITIVE) } else { series };
            (last, if is_yields { Quote::Yields(curve) } else { Quote::Dated(curve) })
        }
        _ => (0.0, Quote::Dated(series)),
    })
}

/// Refuses a curve of volatilities whose total variance falls with time.
pub fn check_variance(path: &str, curve: &Series) -> Result<()> {
    let Some(at) = curve.falling_variance() else { return Ok(()) };
    let (Series { times, values }, before) = (curve, at - 1);
    let least = values[before] * (times[before] / times[at]).sqrt();
    let [early, late] =
        [before, at].map(|at| phrase![Fraction.figure(values[at]), " at ", Years.figure(times[at])]);
    let fault = " has a total variance (vol² × time) that falls from ";
    let cause = phrase![Path.on(path), fault, early, " to ", late, Notation.on(" years")];
    Err(InvalidInput.at(
        "vols",
        cause,
        phrase!["the later volatility must be at least ", Fraction.figure(least)],
    ))
}

impl Market {
    /// Refuses cash dividends that would leave an asset with nothing by `maturity`.
    pub(super) fn check_dividends(&self, maturity: f64) -> Result<()> {
        (0..self.assets())
            .filter(|_| self.terms.is_some())
            .try_for_each(|asset| self.check_dividends_of(asset, maturity))
    }

    /// Refuses cash dividends that would leave one `asset` with nothing by `maturity`.
    pub(super) fn check_dividends_of(&self, asset: usize, maturity: f64) -> Result<()> {
        if self.risky_spot(asset, maturity) > 0.0 {
            return Ok(());
        }
        let [spot, worth] =
            [self.spots[asset], self.spots[asset] - self.risky_spot(asset, maturity)].map(Figure);
        let fault = format!(" up to maturity are worth {worth} today, but the spot is {spot}");
        let cause = phrase![Path.on(&format!("dividends[{asset}]")), fault];
        Err(InvalidInput.at(
            "dividends",
            cause,
            "they must be worth less: give amounts per unit, in the spot's currency",
        ))
    }
}
