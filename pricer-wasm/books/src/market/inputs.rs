//! The market's fields of an option record, for the assets and the currency of one trade.

use super::{Asset, Correlations, Lack, Lacks, NamedMarket};
use crate::risk::moves::terms_mut;
use pricer_core::contract::Kind;
use pricer_core::error::{ErrorKind::Unsupported, Phrase, Quoted, Result};
use pricer_core::market::{CorrelationForm, Curve, Quanto, Series, Shift};
use pricer_core::number::merge;
use pricer_core::record::{Field, PerAsset, Quote, Record};
use pricer_core::route::Trade;

/// A curve's zero rate or yield at a `time`.
fn value_at(curve: Curve, time: f64) -> f64 {
    match curve.times().first() {
        Some(&first) if time > first => curve.total(time, Shift::default()).value / time,
        _ => curve.values()[0],
    }
}

impl NamedMarket {
    /// What one unit of a `currency` is worth in the market's own.
    pub fn exchange_rate(&self, currency: &str, lacks: &mut Lacks) -> Option<f64> {
        let spot = if currency == self.currency {
            Some(1.0)
        } else {
            self.fx.get(currency).and_then(|own| own.spot)
        };
        lacks.need(spot, || Lack::ExchangeRate(currency.into()))
    }

    /// The zero rates of a `currency`.
    pub fn rate(&self, currency: &str, lacks: &mut Lacks) -> Option<Quote> {
        lacks.need(self.rates.get(currency).cloned(), || Lack::Rate(currency.into()))
    }

    /// The currency of the asset with this `name`.
    pub fn currency_of(&self, name: &str) -> &str {
        self.asset(name).map_or(&self.currency, |asset| &asset.currency)
    }

    /// Gives a `record` on the assets with these `names` its market, in this `currency`. Returns the notes on what had to
    /// be assumed. The record is not to be priced if anything has been added to `lacks`.
    pub fn fill(
        &self,
        record: &mut Record,
        names: &[String],
        currency: &str,
        lacks: &mut Lacks,
    ) -> Result<Vec<Phrase>> {
        let (mut spots, mut vols, mut dividends, mut quantos, mut notes) = Default::default();
        for name in names {
            let Some(asset) = lacks.need(self.asset(name), || Lack::Asset(name.clone())) else { continue };
            Vec::extend(&mut spots, lacks.need(asset.spot, || Lack::Spot(name.clone())));
            Vec::extend(&mut vols, lacks.need(asset.vol.clone(), || Lack::Vol(name.clone())));
            let years = record.maturity.unwrap_or(0.0);
            let quanto = self.quanto((name, asset), currency, years, lacks, &mut notes)?;
            let reads_many_dates = record.kind == Kind::Note
                || record.average.is_some()
                || record.exercise.is_early()
                || record.terms.get(Field::Barrier).is_some();
            let dividend = match quanto.filter(|_| reads_many_dates) {
                Some(quanto) => with_own_curve((name, asset), quanto.rate, &mut notes),
                None => asset.dividend.clone(),
            };
            Vec::push(&mut dividends, dividend);
            Vec::push(&mut quantos, quanto);
        }
        record.rate = self.rate(currency, lacks);
        record.correlation = self.correlation(names, lacks);
        (record.spots, record.quanto) = (Some(spots), quantos.iter().any(Option::is_some).then_some(quantos));
        (record.vols, record.dividends) = (Some(PerAsset::Mixed(vols)), Some(PerAsset::Mixed(dividends)));
        Ok(notes)
    }

    /// Checks a `record` that [`Self::fill`] has filled. Each surface keeps the forwards that it has in the market, so that
    /// one fit serves every trade.
    pub fn checked(&self, record: &Record, names: &[String]) -> Result<Trade> {
        let (mut flat, assets) =
            (record.clone(), Vec::from_iter(names.iter().filter_map(|name| self.asset(name))));
        if let Some(PerAsset::Mixed(vols)) = &mut flat.vols {
            vols.iter_mut()
                .filter(|vol| matches!(vol, Quote::Surface(_)))
                .for_each(|vol| *vol = Quote::Flat(0.0));
        }
        let mut trade = flat.validate()?;
        for (place, asset) in
            assets.iter().enumerate().filter(|own| matches!(own.1.vol, Some(Quote::Surface(_))))
        {
            let terms = terms_mut(&mut trade.market);
            for (_, surface) in asset.alone.surfaces() {
                // The last expiry's forward is the first to fail if cash dividends exceed the spot.
                if surface.smiles.iter().all(|smile| smile.forward > 0.0) {
                    asset.fit.get_or_init(|| surface.fitted());
                }
                terms.assets[place].surface = Some(surface.clone());
            }
        }
        trade.market.change_surfaces(&|_, _| {});
        trade.check_combination().map(|()| trade)
    }

    fn correlation(&self, names: &[String], lacks: &mut Lacks) -> Option<CorrelationForm> {
        let mut entries = match &self.correlations {
            _ if names.len() == 1 => return None,
            Some(Correlations::Flat(value)) => return Some(CorrelationForm::Flat(*value)),
            Some(Correlations::Named(matrix)) => matrix.known_among(names),
            None => vec![f64::NAN; names.len().pow(2)],
        };
        // An asset that the market lacks altogether is named once, and not again in each of its pairs.
        let is_listed = Vec::from_iter(names.iter().map(|name| self.asset(name).is_some()));
        for (at, entry) in entries.iter_mut().enumerate() {
            let (i, j) = (at / names.len(), at % names.len());
            if i == j {
                *entry = 1.0;
            } else if names[i] < names[j] && is_listed[i] && is_listed[j] {
                lacks.need(Some(*entry).filter(|own| !own.is_nan()), || {
                    Lack::Correlation(names[i].clone(), names[j].clone())
                });
            }
        }
        Some(CorrelationForm::Matrix(entries))
    }

    /// The quanto data of an asset in a trade of this `currency` that has so many `years` left.
    fn quanto(
        &self,
        (name, asset): (&str, &Asset),
        currency: &str,
        years: f64,
        lacks: &mut Lacks,
        notes: &mut Vec<Phrase>,
    ) -> Result<Option<Quanto>> {
        // A record's exchange rate is the trade's currency per unit of the asset's, which may be the market's turned over.
        let (foreign, sign) = match &asset.currency[..] {
            own if own == currency => return Ok(None),
            own if currency == self.currency => (own, 1.0),
            own if own == self.currency => (currency, -1.0),
            own => {
                let (name, base) = (Quoted(name), &self.currency);
                let cause = format!(
                    "the trade is in {currency} and {name} is in {own}, but the market has exchange rates against {base} only"
                );
                return Err(Unsupported.at(
                    "currency",
                    cause,
                    format!("price the trade in a market whose currency is {currency}"),
                ));
            }
        };
        self.rate(&asset.currency, lacks);
        let vol = lacks
            .need(self.fx.get(foreign).and_then(|own| own.vol), || Lack::ExchangeRateVol(foreign.into()));
        let correlation = asset.fx_correlations.iter().find(|own| own.0 == foreign).map(|own| sign * own.1);
        if correlation.is_none() {
            notes.push(format!("{} is quanto, and the market gives it no fx_correlation with {foreign}, so that is taken as 0", Quoted(name)).into());
        }
        let rate = value_at(asset.alone.rate_curve(), years);
        Ok(Some(Quanto { rate, vol: vol.unwrap_or(0.0), correlation: correlation.unwrap_or(0.0) }))
    }
}

/// The dividends of a quanto asset whose record has one `rate` for its currency. The yields take up the difference between
/// that rate and the currency's curve, so that the asset has its own forward on every date.
fn with_own_curve((name, asset): (&str, &Asset), rate: f64, notes: &mut Vec<Phrase>) -> Quote {
    let (rates, yields) = (asset.alone.rate_curve(), asset.alone.yield_curve(0));
    match asset.dividend {
        Quote::Flat(_) | Quote::Yields(_) if rates.times().len() > 1 => {
            let mut times = rates.times().to_vec();
            merge(&mut times, yields.times());
            let values = times.iter().map(|&time| value_at(yields, time) + rate - value_at(rates, time)).collect();
            return Quote::Yields(Series { times, values });
        }
        Quote::Dated(_) if rates.times().len() > 1 => notes.push(
            format!("{} is quanto and pays cash dividends, so it grows at one rate of {}: the zero rate at the maturity", Quoted(name), asset.currency).into(),
        ),
        _ => {}
    }
    asset.dividend.clone()
}
