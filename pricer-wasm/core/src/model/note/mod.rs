//! The family `note`: one network for one note or barrier option, over its whole life and a range of markets.
//!
//! A model file holds the `terms` and the `outline` of the market. The `layout` cuts the note's life into `periods`, and
//! places a trade among them or says why it is `declined`. The `localisation` gives the `network` its inputs, and turns
//! its outputs into a value, with the closed forms of `law` and `survival` in a `stand_in` for the market.

mod declined;
mod error_bar;
mod law;
mod layout;
mod localisation;
mod network;
mod outline;
mod periods;
mod quotes;
mod smooth;
mod spots;
mod stand_in;
mod survival;
mod terms;

pub use declined::Declined;
pub use error_bar::ErrorBar;
pub use layout::{Layout, Placed};
pub use localisation::{Localised, OUTPUTS, PART_OF_OUTPUT, PARTS, State};
pub use network::{Answer, NoteNetwork};
pub use outline::{Asset, LEAST_EIGENVALUE, Offsets, Outline, Ranges, SKEW_TERMS};
pub use periods::{Knot, Period};
pub use quotes::Quotes;
pub use smooth::Smooth;
pub use spots::{LikelySpots, lower_root};
pub use stand_in::skew_terms;
pub use terms::{Terms, Watch};

use serde::{Deserialize, Serialize};

/// The most assets in a note that has a network.
pub const MAX_ASSETS: usize = 5;

/// One entry for each asset. Entries past the last asset mean nothing.
pub type PerAsset<T> = [T; MAX_ASSETS];

/// The network's errors against paths, on states that its error bar was not fitted to. Errors are shares of the size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    /// The number of states. Zero while the network trains.
    pub states: u32,
    /// The root mean square of the errors, with the paths' own noise in it.
    pub rms: f64,
    /// The largest error.
    pub largest: f64,
    /// The root mean square of the paths' standard errors.
    pub noise: f64,
    /// The share of all states that the network answers at the default tolerance.
    pub answered: f64,
    /// The share of the errors that are within the error bar, allowing for the paths' noise.
    pub within_bar: f64,
}

/// What a model file holds of a note, beside the weights. Model files store these fields and theirs in this order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NoteModel {
    /// The term sheet.
    pub terms: Terms,
    /// The market, and its ranges.
    pub outline: Outline,
    /// How wrong the network may be.
    pub error_bar: ErrorBar,
    /// How wrong the network was found to be.
    pub measured: Measured,
}

impl NoteModel {
    /// Whether the parts fit together, so that a [`Layout`] can be made.
    pub fn is_sound(&self) -> bool {
        let n = self.terms.weights.len();
        self.terms.is_sound()
            && self.outline.assets.len() == n
            && self.outline.correlation.len() == n * n
            && self.error_bar.floor >= 0.0
    }
}
