//! How a market's curves, surfaces and cash dividends move with its volatilities, and with time.

use pricer_core::error::Result;
use pricer_core::market::{Curve, Market, Series};
use pricer_core::record::{Field, check_surface, check_variance};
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
    let mut moved = market.clone();
    moved.change_surfaces(&|_, surface| surface.smiles.iter_mut().for_each(|smile| smile.shift(shift)));
    moved.surfaces().try_for_each(|(asset, surface)| check_surface(&format!("vols[{asset}]"), surface))?;
    let has_surface = |asset: usize| market.asset_terms(asset).is_some_and(|terms| terms.surface.is_some());
    for (asset, vol) in moved.vols.iter_mut().enumerate().filter(|own| !has_surface(own.0)) {
        *vol = Field::Vols.check(*vol + shift, Some(asset))?;
    }
    for (asset, terms) in
        moved.terms.iter_mut().flat_map(|terms| &mut Arc::make_mut(terms).assets).enumerate()
    {
        let Some(curve) = terms.vols.as_mut().filter(|_| !has_surface(asset)) else { continue };
        for vol in &mut curve.values {
            *vol = Field::Vols.check(*vol + shift, Some(asset))?;
        }
        check_variance(&format!("vols[{asset}]"), curve)?;
    }
    Ok(moved)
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
