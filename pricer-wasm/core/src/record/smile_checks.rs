//! Checks the quotes of a smile or a surface, each by itself.

use super::Field;
use super::fields::{MAX_EXPIRIES, MAX_QUOTED_DEVIATION, QUOTES};
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::Mark::{Fraction, Notation, Path, Strike};
use crate::error::{Figure, Part, Result};
use crate::fields::check_times;
use crate::market::{Market, Smile, Surface};
use crate::phrase;

/// Refuses the smile at `path` in `vols`, unless each of its quotes is valid by itself.
pub fn check_smile(path: &str, smile: &Smile) -> Result<()> {
    let ([least, most], count) = (QUOTES, smile.strikes.len());
    let lists = smile.lists().map(|(key, list)| (key, list.len()));
    let uneven = lists.into_iter().find(|&(_, length)| length != count && length != 0);
    let quoted = smile.quoted().count();
    if uneven.is_some() || count > most || quoted < least {
        let (key, length) =
            uneven.unwrap_or(if smile.vols.len() == quoted { lists[0] } else { ("quotes", quoted) });
        let cause = phrase![
            Path.on(path),
            format!(" has {count} strikes"),
            Notation.on(&format!(" and {length} {key}"))
        ];
        let remedy = phrase!["give ", Notation.on("as many of each, "), format!("from {least} to {most}")];
        return Err(if count > most { Limit } else { InvalidInput }.at("vols", cause, remedy));
    }
    for (at, &strike) in smile.strikes.iter().enumerate() {
        let refuse = |key, value: Part, remedy| {
            Err(InvalidInput.at(
                "vols",
                phrase![Path.on(&format!("{path}.{key}[{at}]")), " is ", value],
                remedy,
            ))
        };
        for (key, list) in smile.lists() {
            let Some(&vol) = list.get(at).filter(|vol| !vol.is_nan()) else { continue };
            if Field::Vols.check_part(vol, Field::Vols, &|| format!("{path}.{key}[{at}]"))? == 0.0
                && key != "bids"
            {
                return refuse(
                    key,
                    Fraction.figure(vol),
                    "a quote's volatility must be above zero, so leave it out",
                );
            }
        }
        if Field::Spots.check(strike, None).is_err() || at > 0 && strike <= smile.strikes[at - 1] {
            return refuse(
                "strikes",
                Strike.figure(strike),
                "give the strikes above zero and in rising order, each once",
            );
        }
    }
    Ok(())
}

/// Refuses the surface at `path` in `vols`, unless its times are valid, and each of its quotes is valid by itself.
pub fn check_surface(path: &str, surface: &Surface) -> Result<()> {
    let Surface { times, smiles, .. } = surface;
    if times.len() != smiles.len() || !(1..=MAX_EXPIRIES).contains(&times.len()) {
        let cause = phrase![Path.on(path), format!(" has {} times and {} smiles", times.len(), smiles.len())];
        let kind = if times.len() > MAX_EXPIRIES { Limit } else { InvalidInput };
        return Err(kind.at("vols", cause, format!("give as many of each, from 1 to {MAX_EXPIRIES}")));
    }
    check_times(Field::Vols, path, times)?;
    if times[0] == 0.0 && !surface.is_one_smile {
        let cause = Field::Average.stated(&format!("{path}.times[0]"), 0.0);
        return Err(InvalidInput.at(
            "vols",
            cause,
            "a smile that expires today says nothing, so leave it out",
        ));
    }
    smiles.iter().enumerate().try_for_each(|(at, smile)| check_smile(&surface.name_of(at, path), smile))
}

impl Market {
    /// Refuses a surface that cannot be fitted. The option must not have expired.
    pub(super) fn check_surfaces(&self) -> Result<()> {
        for (asset, surface) in self.surfaces() {
            let name = format!("vols[{asset}]");
            for (at, (smile, &time)) in surface.smiles.iter().zip(&surface.times).enumerate() {
                let deviation = smile.quoted().flat_map(|own| own.1).fold(0.0, f64::max) * time.sqrt();
                if deviation > MAX_QUOTED_DEVIATION {
                    let fault = format!(" has a volatility × √years of {}", Figure(deviation));
                    let cause = phrase![Path.on(&surface.name_of(at, &name)), fault];
                    return Err(Limit.at(
                        "vols",
                        cause,
                        format!("the limit is {MAX_QUOTED_DEVIATION}, so check the units"),
                    ));
                }
            }
            self.check_dividends_of(asset, surface.times[surface.times.len() - 1])?;
            surface.check_fit(&name)?;
        }
        Ok(())
    }
}
