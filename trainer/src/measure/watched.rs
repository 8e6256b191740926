//! The expected values of a barrier option, a note or an option under local volatility, for which no pricer is exact.
//!
//! Plain Monte Carlo gives the price and the chance of a call. It shares no method with the default pricer, but it is
//! too noisy for the Greeks, which are differences of the default pricer's own prices at a much finer tolerance.

use super::{Case, Expected, Finer};
use anyhow::{Result, bail};
use pricer_core::paths::ERRORS_IN_BAR;
use pricer_core::pricer::{Detail, Method, Pricer, Request, Tolerance, Valuation};
use pricer_core::route::Trade;
use std::sync::Arc;

/// The finer prices have this share of the tolerance that is measured.
const FINER: f64 = 0.2;

/// The deltas and the vegas of at most this many assets are measured, since each asset takes four finer prices.
const MOST_ASSETS: usize = 2;

/// The share by which a spot moves to either side, and the amount by which a volatility does.
const SPOT_STEP: f64 = 1e-3;
const VOL_STEP: f64 = 2e-3;

/// The tolerances of one measurement.
#[derive(Clone, Copy)]
pub struct Tolerances {
    /// The tolerance of the prices that are measured.
    pub measured: Tolerance,
    /// The tolerance to which plain Monte Carlo runs.
    pub monte_carlo: Tolerance,
}

/// The case for a barrier option or a note.
pub fn simulate(pricer: &Pricer, option: Trade, tolerances: Tolerances) -> Result<Case> {
    let plain = Request::new(Method::MonteCarlo, Some(tolerances.monte_carlo));
    let plain = pricer.value(&option, plain, Detail::Price)?;

    // Below the default tolerance, the finer prices for one option's Greeks would take minutes.
    let has_greeks = tolerances.measured.share() >= Tolerance::LOOSE.share();
    let mut variants = vec![option.clone()];
    for asset in (0..option.assets().min(MOST_ASSETS)).filter(|_| has_greeks) {
        variants.extend([SPOT_STEP, -SPOT_STEP].map(|share| with_spot_moved(&option, asset, share)));
        variants.extend([VOL_STEP, -VOL_STEP].map(|step| with_vol_moved(&option, asset, step)));
    }
    let tolerance = Some(Tolerance::new(FINER * tolerances.measured.share())?);
    let request = Request::new(Method::Auto, tolerance);
    let finer = pricer.alike(option.assets(), variants.len(), &|at| Ok(variants[at].clone()), request, false);
    if let Some((_, error)) = finer.errors.first() {
        bail!("a finer price failed: {error}");
    }
    let slopes = |(&[up, down, more, less], spot): (&[f64; 4], &f64)| {
        ((up - down) / (2.0 * SPOT_STEP * spot), (more - less) / (2.0 * VOL_STEP))
    };
    let (deltas, vegas) =
        finer.prices[1..].as_chunks().0.iter().zip(&option.market.spots).map(slopes).unzip();
    let expected = Expected {
        price: plain.price,
        std_error: plain.std_error.unwrap_or(0.0),
        chance_of_autocall: plain.outcomes.map(|outcomes| outcomes.autocall.iter().sum()),
        deltas,
        vegas,
        ..Expected::default()
    };
    let finer = Some(Finer { price: finer.prices[0], error_bar: finer.error_bars[0] });
    Ok(Case { option, expected, ju: None, finer })
}

/// The case for a note's own network, with which the smoothed paths share no method. They give its Greeks too.
pub fn by_paths(pricer: &Pricer, option: Trade, tolerance: Tolerance) -> Result<Case> {
    let request = Request::new(Method::Reference, Some(tolerance));
    let found = pricer.value(&option, request, Detail::Price)?;
    // The Greeks take many prices each, so they are found at a tolerance that is three times as wide.
    let rough = Request { tolerance: Some(Tolerance::new((3.0 * tolerance.share()).min(1.0))?), ..request };
    let Valuation { deltas, greeks, .. } = pricer.value(&option, rough, Detail::Greeks)?;
    let (gammas, vegas) = greeks.map(|own| (own.gammas, own.vegas)).unwrap_or_default();
    let std_error = found.error_bar / ERRORS_IN_BAR;
    let expected = Expected { price: found.price, std_error, deltas, gammas, vegas, ..Expected::default() };
    Ok(Case { option, expected, ju: None, finer: None })
}

fn with_spot_moved(option: &Trade, asset: usize, share: f64) -> Trade {
    let mut moved = option.clone();
    moved.market.spots[asset] *= 1.0 + share;
    moved
}

/// The `option` with `step` added to an `asset`'s volatility, at every time of its curve and every quote of its surface.
fn with_vol_moved(option: &Trade, asset: usize, step: f64) -> Trade {
    let mut moved = option.clone();
    if option.market.surfaces().any(|own| own.0 == asset) {
        let shift = |own: usize| if own == asset { step } else { 0.0 };
        moved.market.change_surfaces(&|own, surface| {
            surface.smiles.iter_mut().for_each(|smile| smile.shift(shift(own)))
        });
        return moved;
    }
    moved.market.vols[asset] += step;
    let own = moved.market.terms.as_mut().and_then(|terms| Arc::make_mut(terms).assets.get_mut(asset));
    for curve in own.into_iter().flat_map(|own| &mut own.vols) {
        curve.values.iter_mut().for_each(|vol| *vol += step);
    }
    moved
}
