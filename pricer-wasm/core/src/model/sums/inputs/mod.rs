//! How a basket or a spread of any size is described to the network.
//!
//! Split each asset's log return into a part along the basket's own factor and a rest. With `s`
//! the basket's deviation, asset `i` has the loading `s + u_i` on that factor, and the rests have
//! the covariance `C`. If `u` and `C` vanish, the basket is lognormal. The price's expansion in
//! them runs over small graphs: each node is a sum over assets weighted by `share / s`, each edge
//! a factor `C_ij`, and each leaf a factor `u_i`. The lowest of those sums are the inputs. None
//! changes when assets are reordered, or when one is split in two.
//!
//! No input reads the diagonal of `C` by itself. So each one's derivative in a covariance goes
//! with both assets' shares, as the true price's does, and small assets get the right gamma.
//!
//! Each part has its reverse pass beside it, in which `by_x` is the result's derivative in `x`.
//! A test holds them to the forward pass, run on Taylor series.

mod basket;
mod edges;
mod factor;
mod gradient;
mod loops;
mod rows;
mod scaling;
mod sides;
mod sides_tilt;
mod sketch;
mod spread;
mod stars;
mod tilt;

pub use gradient::Gradient;
pub use sketch::MAX_EXACT_ASSETS;

use crate::number::{Lanes, Real};
use basket::BasketInputs;
use factor::Factor;
use spread::SpreadInputs;

/// The sums that a network is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sums {
    /// Sums with no negative amount.
    Baskets,
    /// Sums with amounts of either sign.
    Spreads,
}

impl Sums {
    /// The names of the network's inputs.
    pub fn inputs(self) -> &'static [&'static str] {
        match self {
            Self::Baskets => &basket::INPUTS,
            Self::Spreads => &spread::INPUTS,
        }
    }
}

/// Where the caller puts the sum that is to be described.
pub struct Slots<'a, T> {
    /// Each term's part of its own side, negative on the short one.
    pub shares: &'a mut [T],
    /// 1 for a long term and -1 for a short one. Empty for a basket.
    pub sides: &'a mut [T],
    /// The covariance of the log returns to expiry, row after row.
    pub covariance: &'a mut [T],
}

/// The working memory that describes sums of one size, in numbers of type `T` on the lanes `L`.
pub enum Inputs<L, T> {
    /// The memory for [`Sums::Baskets`].
    Basket(Box<BasketInputs<L, T>>),
    /// The memory for [`Sums::Spreads`]. The strike is one more term, the last, with no variance.
    Spread(Box<SpreadInputs<L, T>>),
}

/// The same expression for either kind of [`Inputs`].
macro_rules! either {
    ($self:expr, $inputs:ident => $body:expr) => {
        match $self {
            Inputs::Basket($inputs) => $body,
            Inputs::Spread($inputs) => $body,
        }
    };
}

impl<L: Lanes, T: Real> Inputs<L, T> {
    /// Room for sums of `assets` lognormals.
    pub fn new(sums: Sums, lanes: L, assets: usize, zero: T) -> Self {
        match sums {
            Sums::Baskets => Self::Basket(Box::new(BasketInputs::new(lanes, assets, zero))),
            Sums::Spreads => Self::Spread(Box::new(SpreadInputs::new(lanes, assets + 1, zero))),
        }
    }

    /// The kind of sum and the number of assets that the memory was made for.
    #[inline(always)]
    pub fn made_for(&self) -> (Sums, usize) {
        match self {
            Self::Basket(_) => (Sums::Baskets, self.terms()),
            Self::Spread(_) => (Sums::Spreads, self.terms() - 1),
        }
    }

    /// The length of [`Slots::shares`].
    #[inline(always)]
    pub fn terms(&self) -> usize {
        self.today().shares.len()
    }

    /// Where the sum goes.
    #[inline(always)]
    pub fn slots(&mut self) -> Slots<'_, T> {
        let (today, sides, covariance) = match self {
            Self::Basket(basket) => (&mut basket.today, &mut [][..], &mut basket.covariance),
            Self::Spread(spread) => (&mut spread.today.factor, &mut spread.sides[..], &mut spread.covariance),
        };
        Slots { shares: &mut today.shares, sides, covariance }
    }

    /// Works out all that does not depend on the log-moneyness. Call it once the slots are filled.
    #[inline(always)]
    pub fn describe_today(&mut self) {
        either!(self, inputs => inputs.describe_today())
    }

    /// Writes the network's inputs for the sum in the slots, at `ln(short side / long side)`.
    #[inline(always)]
    pub fn describe(&mut self, log_moneyness: T, values: &mut [T]) {
        either!(self, inputs => inputs.describe(log_moneyness, values))
    }

    /// Overwrites `by` with the gradient of `amplitude × output` at the last [`Self::describe`],
    /// given the output's `slopes` in the inputs.
    #[inline(always)]
    pub fn reverse(&mut self, output: T, slopes: &[T], by: &mut Gradient<T>) {
        either!(self, inputs => inputs.reverse(output, slopes, by))
    }

    /// The sum's own factor today, which has the first-order total variance.
    #[inline(always)]
    pub fn today(&self) -> &Factor<T> {
        match self {
            Self::Basket(basket) => &basket.today,
            Self::Spread(spread) => &spread.today.factor,
        }
    }

    /// The unit of the error model's output, as a share of the forward.
    #[inline(always)]
    pub fn error_unit(&self) -> T {
        self.today().deviation * self.amplitude()
    }

    /// The scale of the network's correction: from 0 where each side is lognormal, towards 1.
    #[inline(always)]
    pub fn amplitude(&self) -> T {
        either!(self, inputs => inputs.scaling.amplitude())
    }
}
