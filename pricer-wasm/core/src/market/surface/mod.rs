//! An asset's quoted volatilities at one expiry or at several, and what follows from them.
//!
//! `fitted` fits each expiry, once, and gives the implied variance at any time. `remarks` says how the fit stands to the
//! quotes. `local` is the local volatility.

mod fitted;
mod local;
mod remarks;

pub use fitted::{Fitted, Moved};
pub use local::{LocalVol, Profile};

use super::{AssetTerms, Market, Series, Smile};
use std::sync::Arc;

/// The curve of volatilities at the forward gains at least this share of its variance per year between two expiries.
const LEAST_GAIN: f64 = 0.01;

/// Smiles by expiry. Outside its times, a surface has the same volatility at the same `strike / forward`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surface {
    /// The years to each expiry, rising.
    pub times: Vec<f64>,
    /// The smile at each expiry.
    pub smiles: Vec<Smile>,
    /// Whether the user gave one smile, whose expiry is the option's maturity.
    pub is_one_smile: bool,
    /// On a simulated path, what has happened since the surface was quoted.
    pub since: Option<Since>,
}

/// How far a simulated path has come. The asset goes on from there under the local volatility of the quotes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Since {
    /// The years since the quotes.
    pub elapsed: f64,
    /// The logarithm of the asset's price over the forward that it had for this time.
    pub log_moneyness: f64,
}

/// What stays the same in a smile or a surface as the spot moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sticky {
    /// The volatility at each `strike / forward`.
    #[default]
    Moneyness,
    /// The volatility at each strike.
    Strike,
}

impl Surface {
    /// A surface that has not been checked, and has no forwards yet.
    pub fn new(times: Vec<f64>, smiles: Vec<Smile>) -> Self {
        Self { times, smiles, ..Self::default() }
    }

    /// What a message calls the smile at one `expiry`, where it calls the surface `name`.
    pub fn name_of(&self, expiry: usize, name: &str) -> String {
        if self.is_one_smile { name.into() } else { format!("{name}.smiles[{expiry}]") }
    }

    /// The surface after `elapsed` years, if each expiry keeps its volatilities. The last smile stays once all expire.
    pub fn after(&self, elapsed: f64) -> Self {
        let gone = self.times.partition_point(|&time| time <= elapsed).min(self.times.len() - 1);
        let left = |&time: &f64| if time > elapsed { time - elapsed } else { time };
        Self {
            times: self.times[gone..].iter().map(left).collect(),
            smiles: self.smiles[gone..].to_vec(),
            ..*self
        }
    }

    /// The volatility at each expiry's forward, with a total variance that rises.
    fn at_forwards(&self) -> Series {
        let (mut before, mut total) = (0.0, 0.0);
        let vol = |(&time, smile): (&f64, &Smile)| {
            let variance = smile.at_forward().powi(2);
            (total, before) = ((variance * time).max(total + LEAST_GAIN * variance * (time - before)), time);
            if time > 0.0 { total / time } else { variance }.sqrt()
        };
        Series { values: self.times.iter().zip(&self.smiles).map(vol).collect(), times: self.times.clone() }
    }
}

impl Market {
    /// Each asset that has a smile or a surface, with that.
    pub fn surfaces(&self) -> impl Iterator<Item = (usize, &Surface)> {
        let assets = self.terms.iter().flat_map(|terms| &terms.assets).enumerate();
        assets.filter_map(|(asset, terms)| Some((asset, terms.surface.as_ref()?)))
    }

    /// Whether any asset has a smile or a surface.
    pub fn has_surface(&self) -> bool {
        self.surfaces().next().is_some()
    }

    /// Changes each surface by `change`, which gets its asset, and takes the asset's flat volatilities from the result.
    pub fn change_surfaces(&mut self, change: &dyn Fn(usize, &mut Surface)) {
        let mut vols = self.vols.clone();
        self.for_each_surface(&mut |asset, terms| {
            let Some(surface) = &mut terms.surface else { return };
            change(asset, surface);
            let curve = surface.at_forwards();
            vols[asset] = curve.values[curve.values.len() - 1];
            terms.vols = (!surface.is_one_smile).then_some(curve);
        });
        self.vols = vols;
    }

    /// Tells each surface how far a simulated path has come. `since` gets the surface's asset.
    pub fn go_on_from(&mut self, since: &dyn Fn(usize) -> Since) {
        self.for_each_surface(&mut |asset, terms| {
            terms.surface.iter_mut().for_each(|own| own.since = Some(since(asset)))
        });
    }

    /// Calls `change` with the terms of each asset that has a surface.
    fn for_each_surface(&mut self, change: &mut dyn FnMut(usize, &mut AssetTerms)) {
        let has_surface = self.has_surface();
        let assets =
            self.terms.iter_mut().filter(|_| has_surface).flat_map(|terms| &mut Arc::make_mut(terms).assets);
        assets
            .enumerate()
            .filter(|own| own.1.surface.is_some())
            .for_each(|(asset, terms)| change(asset, terms));
    }

    /// The market with these `spots`, in which each surface holds what is `sticky`.
    pub fn at_spots(&self, spots: Vec<f64>, sticky: Sticky) -> Self {
        let mut moved = Self { spots, ..self.clone() };
        if sticky == Sticky::Strike {
            moved.place_surfaces();
        }
        moved
    }

    /// Gives each smile its asset's forward at the smile's expiry.
    pub(crate) fn place_surfaces(&mut self) {
        let market = self.clone();
        self.change_surfaces(&|asset, surface| {
            for (smile, &time) in surface.smiles.iter_mut().zip(&surface.times) {
                smile.forward = market.forward(asset, time);
            }
        });
    }

    /// The market with each surface replaced by its volatilities at the forward.
    pub fn without_surfaces(&self) -> Self {
        let mut flat = self.clone();
        flat.for_each_surface(&mut |_, terms| terms.surface = None);
        flat
    }
}
