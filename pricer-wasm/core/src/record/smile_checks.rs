//! Checks a smile's quotes, and ties them to the asset's forward.

use super::Field;
use super::fields::QUOTES;
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::Mark::{Fraction, Notation, Path, Strike};
use crate::error::{Part, Result};
use crate::market::{Market, Smile};
use crate::phrase;
use std::sync::Arc;

/// Refuses the smile at `path` in `vols`, unless each of its quotes is valid by itself.
pub fn check_smile(path: &str, Smile { strikes, vols, .. }: &Smile) -> Result<()> {
    let ([least, most], count) = (QUOTES, strikes.len());
    if count != vols.len() || !(least..=most).contains(&count) {
        let cause = phrase![
            Path.on(path),
            format!(" has {count} strikes"),
            Notation.on(&format!(" and {} values", vols.len()))
        ];
        let kind = if count > most { Limit } else { InvalidInput };
        return Err(kind.at(
            "vols",
            cause,
            phrase!["give ", Notation.on("as many of each, "), format!("from {least} to {most}")],
        ));
    }
    for (at, (&strike, &vol)) in strikes.iter().zip(vols).enumerate() {
        let refuse = |key, value: Part, remedy| {
            Err(InvalidInput.at(
                "vols",
                phrase![Path.on(&format!("{path}.{key}[{at}]")), " is ", value],
                remedy,
            ))
        };
        if Field::Vols.check_part(vol, Field::Vols, &|| format!("{path}.values[{at}]"))? == 0.0 {
            return refuse(
                "values",
                Fraction.figure(vol),
                "a quote's volatility must be above zero, so leave it out",
            );
        }
        if Field::Spots.check(strike, None).is_err() || at > 0 && strike <= strikes[at - 1] {
            return refuse(
                "strikes",
                Strike.figure(strike),
                "give the strikes above zero and in rising order, each once",
            );
        }
    }
    Ok(())
}

impl Market {
    /// Gives each smile its asset's forward at `maturity`, and the asset the volatility there.
    pub(super) fn place_smiles(&mut self, maturity: f64) {
        let forwards: Vec<f64> = (0..self.assets()).map(|asset| self.forward(asset, maturity)).collect();
        for (asset, terms) in
            self.terms.iter_mut().flat_map(|terms| &mut Arc::make_mut(terms).assets).enumerate()
        {
            if let Some(smile) = &mut terms.smile {
                smile.forward = forwards[asset];
                self.vols[asset] = smile.at_forward();
            }
        }
    }
}
