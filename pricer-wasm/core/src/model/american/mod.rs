//! The `american` family: a network that gives the exercise boundary of an American put.
//!
//! With a share `left` of the put's life to go, the boundary's logarithm is
//! `top - deviation × √left × exp(Σ output_k × basis_k(left))`. The put is worth the European one plus Kim's (1990)
//! integral of what exercise earns below that boundary. The network is trained so that this sum equals the payoff on
//! the boundary itself, which is where the pricing inequality turns into an equation.

mod network;

pub use network::{AmericanNetwork, Premium, Priced};

use crate::number::{Float, gauss_legendre};
use crate::problem::Put;
use serde::{Deserialize, Serialize};
use std::f64::consts::FRAC_PI_2;
use std::hint::black_box;

/// The number of the network's inputs.
pub const INPUTS: usize = 7;

/// The number of the network's outputs, each the weight of one function in the [`basis`].
pub const OUTPUTS: usize = 8;

/// The points in Kim's integral.
pub const NODES: usize = 15;

/// The least and the greatest deviation that the family covers.
pub const DEVIATIONS: [f64; 2] = [0.002, 2.0];

/// The least and the greatest interest that the family covers.
pub const INTERESTS: [f64; 2] = [1e-7, 0.8];

/// The least and the greatest dividends that the family covers.
pub const DIVIDENDS: [f64; 2] = [-0.15, 0.8];

/// The least and the greatest interest or dividends that the family covers, as multiples of the deviation.
pub const CARRIES: [f64; 2] = [-0.5, 2.0];

/// What a model file holds of an `american` model, beside its weights.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct AmericanModel {
    /// The logarithm of the error bar, in a [`Premium`]'s unit of error, is linear in the network's inputs. These are
    /// its slopes, and then its constant.
    pub error_bar: [f32; INPUTS + 1],
}

/// Whether the family covers a `put`. With no interest, a put that can gain by exercise may have two boundaries.
pub fn covers(put: &Put) -> bool {
    let is_within = |value: f64, [low, high]: [f64; 2]| low <= value && value <= high;
    is_within(put.deviation, DEVIATIONS)
        && is_within(put.interest, INTERESTS)
        && is_within(put.dividends, DIVIDENDS)
        && is_within(put.interest / put.deviation, CARRIES)
        && is_within(put.dividends / put.deviation, CARRIES)
        && put.log_spot.abs() < 30.0
}

/// Each node of Kim's integral as a share of the time that is left, with its weight. The integrand behaves as a square
/// root at both ends, so the rule is Gauss's in an angle whose squared sine is that share.
pub fn rule() -> Vec<(f64, f64)> {
    let node = |(place, weight): (f64, f64)| {
        // The sine is summed from its series, since the library's would add 2 KB to the download.
        let angle = FRAC_PI_2 * place;
        let sine = (1..10)
            .rfold(angle, |sum, term| angle - sum * angle * angle / f64::from(2 * term * (2 * term + 1)));
        let share = sine * sine;
        (share, weight * 2.0 * FRAC_PI_2 * (share - share * share).sqrt())
    };
    gauss_legendre(NODES).into_iter().map(node).collect()
}

/// Chebyshev's polynomials in the fourth root of the share of the life that is `left`.
pub fn basis(left: f64) -> [f64; OUTPUTS] {
    let (place, mut values) = (2.0 * left.sqrt().sqrt() - 1.0, [1.0; OUTPUTS]);
    values[1] = place;
    for order in 2..OUTPUTS {
        values[order] = 2.0 * place * values[order - 1] - values[order - 2];
    }
    values
}

/// The network's inputs for a `put`, and `top`: the boundary's logarithm just before expiry.
///
/// The boundary changes its shape where the dividends pass the interest, so three inputs say how near the two are.
#[inline(always)]
pub fn inputs<T: Float>(put: &Put<T>) -> ([T; INPUTS], T) {
    let Put { deviation, interest, dividends, .. } = *put;
    let (zero, per_deviation) = (deviation.constant(0.0), deviation.inverse());
    let drift = (interest - dividends) * per_deviation;
    let mut logs = [
        deviation,
        interest * per_deviation,
        dividends.max(zero.plus(1e-12)) / interest,
        drift.max(zero) + interest.times(0.3),
        (drift * drift).times(9.0).plus(1.0).sqrt() + drift.times(3.0),
        (dividends * per_deviation).times(3.0).plus(1.7),
    ];
    // A loop of unknown length is not unrolled, which keeps the download small.
    for value in black_box(&mut logs[..]) {
        *value = value.ln();
    }
    let lead = logs[2] * per_deviation;
    let inputs = [
        deviation.times(2.0).plus(-1.0),
        logs[0].times(0.5).plus(1.0),
        logs[1].times(0.3).plus(1.0),
        lead / (lead * lead).plus(4.0).sqrt(),
        logs[3].times(0.3).plus(1.0),
        logs[4],
        logs[5].times(2.0).plus(-1.5),
    ];
    (inputs, -logs[2].max(zero))
}
