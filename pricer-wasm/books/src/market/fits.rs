//! Each surface's fit beside its quotes, for a user to check.

use super::NamedMarket;
use crate::calendar::years_after;
use crate::plain::{number, numbers, object, text};
use pricer_core::error::{Quoted, Result};
use pricer_core::market::{Moved, Surface};
use pricer_core::record::{Datum, Quote};

/// The fitted volatility at each strike of each of a `surface`'s smiles.
pub(super) fn fitted_vols(surface: &Surface) -> Vec<Vec<f64>> {
    let fitted = surface.fitted();
    let smiles = surface.times.iter().zip(&surface.smiles);
    let vol =
        |time: f64, moneyness: f64| fitted.deviation(time, moneyness.ln(), Moved::default()) / time.sqrt();
    smiles
        .map(|(&time, smile)| smile.strikes.iter().map(|strike| vol(time, strike / smile.forward)).collect())
        .collect()
}

impl NamedMarket {
    /// One object for each expiry of each surface: its asset, its date, its forward, and by strike its quotes and their fit.
    pub fn fits(&self) -> Result<Vec<Datum>> {
        let mut fits = Vec::new();
        for (name, asset) in self.names.list().iter().zip(&self.assets) {
            let is_placed = asset.spot.is_some() && matches!(asset.vol, Some(Quote::Surface(_)));
            let Some((_, surface)) = asset.alone.surfaces().next().filter(|_| is_placed) else { continue };
            surface
                .check_fit("vol")
                .map_err(|error| error.after(format!("for the asset {}, ", Quoted(name))))?;
            for ((&time, smile), fit) in surface.times.iter().zip(&surface.smiles).zip(fitted_vols(surface)) {
                let expiry = years_after(self.date, time);
                let quotes = smile
                    .lists()
                    .map(|(key, vols)| (key, if vols.is_empty() { Datum::Null } else { numbers(vols) }));
                let head =
                    [("asset", text(name)), ("expiry", text(expiry)), ("forward", number(smile.forward))];
                fits.push(object(
                    head.into_iter()
                        .chain([("strikes", numbers(&smile.strikes)), ("fit", numbers(&fit))])
                        .chain(quotes),
                ));
            }
        }
        Ok(fits)
    }
}
