//! How one trade's market moves: its volatilities, rates, dividends and correlations, and its curves with time.

use pricer_core::contract::Contract;
use pricer_core::error::Result;
use pricer_core::market::{AssetTerms, Correlation, CorrelationForm, Curve, Market, Series, Sticky, Terms};
use pricer_core::record::{Field, check_surface, check_variance};
use pricer_core::route::Trade;
use std::sync::Arc;

/// What becomes of a curve as time passes.
#[derive(Clone, Copy)]
pub enum Curves {
    /// Each date keeps its zero rate or its implied volatility, as for theta.
    Held,
    /// The forward rates and volatilities up to this time come true, as on a simulated path.
    Realised(f64),
}

/// The `market` with `shift` added to every volatility, if that is valid.
pub fn with_vols_shifted(market: &Market, shift: f64) -> Result<Market> {
    with_vols_shifted_by(market, &|_| shift)
}

/// The `market` with each asset's `shift` added to all of its volatilities, if that is valid.
pub fn with_vols_shifted_by(market: &Market, shift: &dyn Fn(usize) -> f64) -> Result<Market> {
    let mut moved = market.clone();
    moved.change_surfaces(&|asset, surface| {
        surface.smiles.iter_mut().for_each(|smile| smile.shift(shift(asset)))
    });
    moved.surfaces().try_for_each(|(asset, surface)| check_surface(&format!("vols[{asset}]"), surface))?;
    let has_surface = |asset: usize| market.asset_terms(asset).is_some_and(|terms| terms.surface.is_some());
    for (asset, vol) in moved.vols.iter_mut().enumerate().filter(|own| !has_surface(own.0)) {
        *vol = Field::Vols.check(*vol + shift(asset), Some(asset))?;
    }
    for (asset, terms) in
        moved.terms.iter_mut().flat_map(|terms| &mut Arc::make_mut(terms).assets).enumerate()
    {
        let Some(curve) = terms.vols.as_mut().filter(|_| !has_surface(asset)) else { continue };
        for vol in &mut curve.values {
            *vol = Field::Vols.check(*vol + shift(asset), Some(asset))?;
        }
        check_variance(&format!("vols[{asset}]"), curve)?;
    }
    Ok(moved)
}

/// The terms of a `market`, to be changed. A flat market gets terms that say nothing yet.
pub fn terms_mut(market: &mut Market) -> &mut Terms {
    let assets = market.assets();
    Arc::make_mut(
        market.terms.get_or_insert_with(|| {
            Arc::new(Terms { rates: None, assets: vec![AssetTerms::default(); assets] })
        }),
    )
}

/// Adds `shift` to every zero rate of a `market`, if that is valid.
pub fn shift_rates(market: &mut Market, shift: f64) -> Result<()> {
    market.rate = Field::Rate.check(market.rate + shift, None)?;
    if shift != 0.0 && !market.rate_curve().times().is_empty() {
        terms_mut(market).rates.iter_mut().flat_map(|own| &mut own.values).for_each(|rate| *rate += shift);
    }
    Ok(())
}

/// Adds `shift` to every dividend yield of an `asset`. An asset with cash dividends gets that yield beside them.
pub fn add_to_yields(market: &mut Market, asset: usize, shift: f64) {
    market.dividends[asset] += shift;
    if shift != 0.0 && !market.yield_curve(asset).times().is_empty() {
        terms_mut(market).assets[asset]
            .yields
            .iter_mut()
            .flat_map(|own| &mut own.values)
            .for_each(|own| *own += shift);
    }
}

/// Adds `shift` to every dividend yield of an `asset`, if that is valid.
pub fn shift_yields(market: &mut Market, asset: usize, shift: f64) -> Result<()> {
    add_to_yields(market, asset, shift);
    Field::Dividends.check(market.dividends[asset], Some(asset)).map(drop)
}

/// Adds `shift` to the rate of an `asset`'s own currency, if the asset is quanto.
pub fn shift_quanto_rate(market: &mut Market, asset: usize, shift: f64) {
    if shift != 0.0 && market.asset_terms(asset).is_some_and(|terms| terms.quanto.is_some()) {
        terms_mut(market).assets[asset].quanto.iter_mut().for_each(|quanto| quanto.rate += shift);
    }
}

/// The `correlation` with each pair's `shift` added, and then moved a `share` of the way to 1, if that is valid. A valid matrix
/// stays valid under the second move.
pub fn correlation_moved(
    correlation: &Correlation,
    shift: &dyn Fn(usize, usize) -> f64,
    share: f64,
) -> Result<Correlation> {
    let n = correlation.assets();
    let entry = |(at, own): (usize, &f64)| {
        if at % (n + 1) == 0 { 1.0 } else { (own + shift(at / n, at % n)) * (1.0 - share) + share }
    };
    Correlation::new(
        Some(CorrelationForm::Matrix(correlation.entries().iter().enumerate().map(entry).collect())),
        n,
    )
}

/// What is left of `contract` after `elapsed` years in which the spots of `market` fall by their cash dividends,
/// and do not move otherwise. Each surface holds what is `sticky`.
pub fn later(contract: &Contract, market: &Market, elapsed: f64, sticky: Sticky) -> Result<Trade> {
    let spots_after = |time: f64| spots_ex_dividends(market, time.min(contract.maturity));
    let spots = spots_after(elapsed);
    for (asset, &spot) in spots.iter().enumerate() {
        Field::Spots.check(spot, Some(asset))?;
    }
    let market = after(market, elapsed, Curves::Held).at_spots(spots, sticky);
    let moved =
        Trade { contract: contract.after(elapsed, &|time| contract.level(&spots_after(time))), market };
    moved.check_combination().map(|()| moved)
}

/// The spots once the cash dividends of the next `elapsed` years have been paid out of them.
pub fn spots_ex_dividends(market: &Market, elapsed: f64) -> Vec<f64> {
    let total = |cash: &Series| cash.values.iter().sum::<f64>();
    let paid = |asset| {
        market.asset_terms(asset).map_or(0.0, |own| total(&own.cash) - total(&own.cash.after(elapsed)))
    };
    market.spots.iter().enumerate().map(|(asset, spot)| spot - paid(asset)).collect()
}

/// The `market` after `elapsed` years, at the same spots. The dividends of that time are gone. On a simulated path, a
/// surface stays as it was quoted, and must be told how far the path has come.
pub fn after(market: &Market, elapsed: f64, curves: Curves) -> Market {
    let later = |series: &Option<Series>, curve: Curve| match curves {
        Curves::Held => Some(series.as_ref()?.after(elapsed)).filter(|left| !left.times.is_empty()),
        Curves::Realised(last) => series.as_ref().map(|_| curve.rolled(elapsed, last)),
    };
    let mut moved = market.clone();
    if let Some(terms) = moved.terms.as_mut().map(Arc::make_mut) {
        terms.rates = later(&terms.rates, market.rate_curve());
        for (asset, terms) in terms.assets.iter_mut().enumerate() {
            terms.vols = later(&terms.vols, market.vol_curve(asset));
            terms.yields = later(&terms.yields, market.yield_curve(asset));
            terms.cash = terms.cash.after(elapsed);
        }
    }
    if let Curves::Held = curves {
        moved.change_surfaces(&|_, surface| *surface = surface.after(elapsed));
    }
    moved
}
