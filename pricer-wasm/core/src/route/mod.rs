//! From a contract in a market to a reduced problem, and from that problem's sensitivities back to
//! the user's Greeks.
//!
//! A contract with one fixing, in a market of flat numbers, takes [`flat_route`], alone or in a
//! batch's SIMD lanes. Averages, curves, cash dividends and quanto assets take the dated route,
//! and early exercise a timeline or, for the network, a stand-in. Barriers, notes and options under local volatility add their terms to a timeline
//! (`watched`), unless they are only a bond and European options (`replication`).

mod bumps;
mod dated;
mod greeks;
mod plan;
mod plausible;
mod reduced;
mod replication;
mod stand_in;
mod timeline;
mod watched;

pub use bumps::Bumps;
pub use dated::{Leg, Steps};
pub use greeks::Greeks;
pub use plan::Plan;
pub use plausible::FAR_STRIKE;
pub(crate) use plausible::{Screen, implausible_inputs};
pub use reduced::Reduced;
pub use replication::{Replica, Replication};
pub use stand_in::AmericanBasket;
pub use timeline::Input;

use crate::contract::{Contract, Payoff};
use crate::market::{Market, Surface};
use crate::number::Float;
use crate::problem::LognormalSum;

/// Fills `room` with one term for each asset. The contract must have no average, and the market no terms.
#[inline(always)]
pub fn flat_route<T: Float, C: AsRef<[T]>>(
    contract: &Contract<T>,
    market: &Market<T, C>,
    room: &mut LognormalSum<T>,
) {
    (room.sign, room.strike) = (contract.sign, contract.strike * market.discount(contract.maturity));
    market.write_covariance(contract.maturity, &mut room.covariance);
    for (asset, amount) in room.amounts.iter_mut().enumerate() {
        *amount = market.prepaid_forward(asset, contract.units(asset), contract.maturity);
    }
    room.orient();
}

/// A contract with the market that it is priced in. Every number has been checked.
#[derive(Clone, Debug)]
pub struct Trade {
    /// The term sheet.
    pub contract: Contract,
    /// With one asset for each of the contract's weights.
    pub market: Market,
}

impl Trade {
    /// The number of assets.
    pub fn assets(&self) -> usize {
        self.market.assets()
    }

    /// See [`Contract::size`].
    pub fn size(&self) -> f64 {
        self.contract.size(&self.market.spots)
    }

    /// The smile or the surface of the trade's one asset, if that gives the asset's law at every time with no paths.
    pub fn only_surface(&self) -> Option<&Surface> {
        let terms =
            self.market.asset_terms(0).filter(|terms| self.assets() == 1 && terms.quanto.is_none())?;
        terms.surface.as_ref().filter(|own| own.since.is_none() && self.contract.payoff != Payoff::Geometric)
    }

    /// The trade's problem, if that is an option on a sum. An average is pooled to within a millionth of its size.
    pub fn lognormal_sum(&self) -> Option<LognormalSum> {
        self.reduce(1e-6 * self.size()).into_sum()
    }

    /// Today's values of what its call receives and pays: for a basket, the forward and the strike.
    pub fn forward_and_strike(&self) -> (f64, f64) {
        let sides = self.reduce(f64::INFINITY).problem().sides();
        (sides.long, sides.short)
    }
}
