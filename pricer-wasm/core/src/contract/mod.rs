//! What the term sheet says. It knows nothing of prices or models.

mod average;
mod barrier;
mod exercise;
mod note;
mod payoff;
mod payout;
mod product;

pub use average::{Average, Averaged, Schedule};
pub use barrier::{Barrier, Knock, MOMENT, Monitoring};
pub use exercise::Exercise;
pub use note::{Note, Observation, Outcomes};
pub use payoff::Payoff;
pub use payout::Payout;
pub use product::{Pays, Product};

use crate::number::Float;

/// What the holder gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// The level's excess over the strike.
    #[default]
    Call,
    /// The level's shortfall below the strike.
    Put,
    /// One unit of money if the level ends above the strike.
    DigitalCall,
    /// One unit of money if the level ends below the strike.
    DigitalPut,
    /// A structured note's coupons and redemption.
    Note,
}

impl Kind {
    /// In the order of the variants, and of their words in the table of fields.
    pub const ALL: [Self; 5] = [Self::Call, Self::Put, Self::DigitalCall, Self::DigitalPut, Self::Note];

    /// The option pays if `sign × (level - strike)` is above zero.
    pub fn sign(self) -> f64 {
        self.code().signum()
    }

    /// Whether the option pays a fixed amount.
    pub fn is_digital(self) -> bool {
        self.code().abs() == 2.0
    }

    /// The kind's number in a batch's column: its sign, doubled for a digital. A note has a number of its own.
    pub const fn code(self) -> f64 {
        match self {
            Self::Call => 1.0,
            Self::Put => -1.0,
            Self::DigitalCall => 2.0,
            Self::DigitalPut => -2.0,
            Self::Note => 3.0,
        }
    }
}

/// An option on a basket, or one such option in each SIMD lane.
#[derive(Clone, Debug)]
pub struct Contract<T = f64> {
    /// See [`Kind::sign`].
    pub sign: T,
    /// The kind of term sheet, with the terms that only that kind has.
    pub product: Product,
    /// How the assets make up the basket.
    pub payoff: Payoff,
    /// Units held of each asset; negative if it is short.
    pub weights: Vec<T>,
    /// The level against which each spot is measured. Empty if the spots count as they are.
    pub initial: Vec<T>,
    /// In the basket's currency. Zero if an average takes its place.
    pub strike: T,
    /// Years to expiry.
    pub maturity: T,
}

impl<T: Float> Contract<T> {
    /// An asset's `spot` as the payoff sees it.
    #[inline(always)]
    pub fn performance(&self, asset: usize, spot: T) -> T {
        match self.initial.get(asset) {
            Some(&initial) => spot / initial,
            None => spot,
        }
    }

    /// How much of an asset's price is in the term that stands for it.
    #[inline(always)]
    pub fn units(&self, asset: usize) -> T {
        match self.payoff {
            Payoff::Geometric => self.performance(asset, self.sign.constant(1.0)),
            _ => self.performance(asset, self.weights[asset]),
        }
    }

    /// What the long holdings are worth at these `spots`, or the short ones if that is more.
    #[inline(always)]
    pub fn larger_side(&self, spots: &[T]) -> T {
        let zero = self.sign.constant(0.0);
        let (mut net, mut short) = (zero, zero);
        for (asset, &spot) in spots.iter().enumerate() {
            let holding = self.units(asset) * spot;
            (net, short) = (net + holding, short - holding.min(zero));
        }
        short + net.max(zero)
    }
}

impl Contract {
    /// The option's size at today's `spots`. A tolerance is a share of it.
    pub fn size(&self, spots: &[f64]) -> f64 {
        match self.payoff {
            _ if let Some(note) = self.product.note() => note.notional,
            _ if self.product.is_digital() => 1.0,
            Payoff::Arithmetic => self.larger_side(spots),
            _ => self.level(spots),
        }
    }

    /// Whether it is an option on a difference: of holdings, or of the basket and its own average.
    pub fn is_spread(&self) -> bool {
        self.weights.iter().any(|&weight| weight < 0.0)
            || self.product.average().is_some_and(|average| average.of == Averaged::Strike)
    }

    /// What keeps it from having an implied volatility, if anything does: a field, and what that makes it.
    pub fn without_implied_vol(&self) -> Option<(&'static str, &'static str)> {
        match self.product {
            Product::European(Pays::One) | Product::Asian(Pays::One, _) => Some(("kind", "a digital")),
            Product::Barrier(..) => Some(("barrier", "a barrier option")),
            Product::Note(_) => Some(("kind", "a note")),
            _ if self.payoff.is_extreme() => Some(("payoff", "best-of or worst-of")),
            Product::European(Pays::Gain)
            | Product::Asian(Pays::Gain, _)
            | Product::American
            | Product::Bermudan(_) => self.is_spread().then_some(("weights", "a spread")),
        }
    }

    /// What is left of the contract after `elapsed` years, in which the basket has the level that `level_at` gives
    /// for each time.
    pub fn after(&self, elapsed: f64, level_at: &dyn Fn(f64) -> f64) -> Self {
        Self {
            maturity: (self.maturity - elapsed).max(0.0),
            product: self.product.after(elapsed, self.maturity, level_at),
            ..self.clone()
        }
    }

    /// What it pays if the basket stays at `level` from now on.
    pub fn pays(&self, level: f64) -> f64 {
        let (share, strike) = match self.product.average() {
            Some(_) => {
                let Schedule { shares, strike, .. } = self.schedule();
                (shares.iter().sum(), strike)
            }
            None => (1.0, self.strike),
        };
        let gain = self.sign * (share * level - strike);
        if self.product.is_digital() { f64::from(gain > 0.0) } else { gain.max(0.0) }
    }
}
