//! What a caller asks of the pricer.

use crate::contract::{Pays, Product};
use crate::error::ErrorKind::{InvalidInput, Limit, OutOfDomain};
use crate::error::{Error, Figure, Result};
use crate::market::Sticky;
use crate::record::choose;
use std::str::FromStr;

/// Which pricers may answer. Every method but Monte Carlo uses a closed form wherever there is one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// The quickest whose error bar is within the tolerance.
    #[default]
    Auto,
    /// The network, on the basket or on its parts, or else `out-of-domain`.
    Network,
    /// The smoothed payoff, by quadrature or Sobol points.
    Reference,
    /// Plain Monte Carlo, as an independent check.
    MonteCarlo,
}

impl Method {
    /// Every method.
    pub const ALL: [Self; 4] = [Self::Auto, Self::Network, Self::Reference, Self::MonteCarlo];
    /// The methods' names, in the order of [`Self::ALL`].
    pub const NAMES: [&str; 4] = ["auto", "network", "reference", "monte-carlo"];

    /// Whether the network may answer.
    pub fn takes_network(self) -> bool {
        matches!(self, Self::Auto | Self::Network)
    }
}

impl FromStr for Method {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        choose("method", text, &Self::NAMES, &Self::ALL)
    }
}

impl Sticky {
    /// Every choice.
    pub const ALL: [Self; 2] = [Self::Moneyness, Self::Strike];
    /// The choices' names, in the order of [`Self::ALL`].
    pub const NAMES: [&str; 2] = ["moneyness", "strike"];
}

impl FromStr for Sticky {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        choose("sticky", text, &Self::NAMES, &Self::ALL)
    }
}

/// The error for the method `network` on a `contract` that no network prices.
pub(super) fn not_by_network(contract: &str) -> Error {
    OutOfDomain.at(
        "method",
        format!("method is \"network\", but no network prices {contract}"),
        "use \"auto\"",
    )
}

/// The error that a caller accepts, as a share of the option's size: above 0, and up to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance(f64);

impl Tolerance {
    /// One basis point.
    pub const DEFAULT: Self = Self(1e-4);
    /// Ten basis points: the default for a digital, early exercise, a barrier and a note.
    pub const LOOSE: Self = Self(1e-3);

    /// The tolerance for a `product` where the caller gives none.
    pub fn usual(product: &Product) -> Self {
        match product {
            Product::European(Pays::Gain) | Product::Asian(Pays::Gain, _) => Self::DEFAULT,
            Product::European(Pays::One) | Product::Asian(Pays::One, _) => Self::LOOSE,
            Product::American | Product::Bermudan(_) | Product::Barrier(..) | Product::Note(_) => Self::LOOSE,
        }
    }

    /// Checks `share`.
    pub fn new(share: f64) -> Result<Self> {
        if share > 0.0 && share <= 1.0 {
            return Ok(Self(share));
        }
        let kind = if share > 1.0 && share.is_finite() { Limit } else { InvalidInput };
        let remedy = "give a share of the option's size, above 0 and up to 1: one basis point is 0.0001";
        Err(kind.at("tolerance", format!("tolerance is {}", Figure(share)), remedy))
    }

    /// The share.
    pub fn share(self) -> f64 {
        self.0
    }
}

/// How a price is to be found.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Request {
    /// Which pricers may answer.
    pub method: Method,
    /// If left out it is the contract's default, except that `reference` takes its full effort, and a
    /// model that was made to answer with a larger bar does so.
    pub tolerance: Option<Tolerance>,
    /// What a smile or a surface holds as the spot moves: for the deltas and gammas, in a ladder, and in scenarios.
    pub sticky: Sticky,
}

impl Request {
    /// A request whose smiles move with the spots.
    pub fn new(method: Method, tolerance: Option<Tolerance>) -> Self {
        Self { method, tolerance, sticky: Sticky::Moneyness }
    }

    /// Whether the reference pricer takes its full effort, and does not stop at a tolerance.
    pub(super) fn is_full_effort(self) -> bool {
        self.method == Method::Reference && self.tolerance.is_none()
    }
}

impl From<Method> for Request {
    fn from(method: Method) -> Self {
        Self::new(method, None)
    }
}

/// How much to work out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The price and the implied volatility.
    Price,
    /// The price, the implied volatility and the Greeks.
    Greeks,
    /// The price, the implied volatility, the Greeks and the whole matrix of gammas.
    CrossGammas,
}
