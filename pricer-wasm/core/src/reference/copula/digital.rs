//! What smiles add to a digital whose level rises with the first factor.
//!
//! Given the other factors, such a digital pays on one side of one value of the first factor, and the chance of that
//! side is a normal distribution function. So the sampled function has no jump: it needs fewer points, and the price
//! is smooth in the spots.

use crate::number::approximate::quick_exp;
use crate::number::{Float, Kernel, Lanes, Real};
use crate::paths::Points;
use crate::problem::Copula;
use crate::reference::Factors;
use std::ops::Range;

/// The first factor's value at the strike is sought within this many standard deviations.
const REACH: f64 = 7.0;

/// The bracket around the first factor's value is halved this many times, and then cut where its chord meets the
/// strike.
const HALVINGS: usize = 8;
const CHORDS: usize = 2;

/// The times that the level is worked out at each point, with the laws and without.
pub const LEVELS_PER_POINT: usize = 2 * (HALVINGS + CHORDS);

/// Gives the sum of the differences in the payment at some of one scrambling's points, and the number of the points.
pub struct Add<'a> {
    pub option: &'a Copula<'a>,
    /// No long term falls as the first factor rises, and no short term rises.
    pub factors: &'a Factors,
    /// The points, which have a dimension for each factor but the first.
    pub sequence: &'a Points,
    pub scrambling: usize,
    pub points: Range<usize>,
}

impl Kernel for Add<'_> {
    type Output = [f64; 2];

    fn run<L: Lanes>(self, lanes: L) -> [f64; 2] {
        let (terms, zero) = (self.option.terms, lanes.wide(0.0));
        let flat = Copula { laws: Vec::new(), deviations: self.option.deviations.clone(), ..*self.option };
        let mut normals = vec![lanes.narrow(0.0); (self.factors.rank() - 1).max(1)];
        let [mut returns, mut values] = [(); 2].map(|()| vec![zero; terms.amounts.len()]);
        let mut total = 0.0;
        for first in self.points.clone().step_by(L::COUNT) {
            self.sequence.draw(lanes, first, self.scrambling, &mut normals);
            returns.fill(zero);
            for (loadings, &normal) in self.factors.iter().skip(1).zip(&normals) {
                for (sum, &loading) in returns.iter_mut().zip(loadings) {
                    *sum = *sum + L::to_wide(normal).times(loading);
                }
            }
            for (option, side) in [(self.option, 1.0), (&flat, -1.0)] {
                let chance = chance(lanes, option, self.factors.loadings(), &returns, &mut values);
                total += side * L::total(chance);
            }
        }
        [total * terms.payment.unwrap_or(1.0), self.points.len() as f64]
    }
}

/// The chance that `option` pays, given the part of each normal log return that is in `returns`. The first factor
/// has these `loadings`, and `values` is room for the terms.
#[inline(never)]
fn chance<L: Lanes>(
    lanes: L,
    option: &Copula,
    loadings: &[f64],
    returns: &[L::Wide],
    values: &mut [L::Wide],
) -> L::Wide {
    lanes.vectorize(
        #[inline(always)]
        || {
            let (terms, zero) = (option.terms, lanes.wide(0.0));
            // The factor is turned round for a put, so that the gain rises with it. An end that has not been tried
            // has a huge gain, which puts the chord's crossing at the other end.
            let (mut low, mut high) =
                ([-REACH, -1e200].map(|x| lanes.wide(x)), [REACH, 1e200].map(|x| lanes.wide(x)));
            let mut factor = zero;
            for step in 1..=HALVINGS + CHORDS {
                for (term, value) in values.iter_mut().enumerate() {
                    let normal = returns[term] + factor.times(terms.sign * loadings[term]);
                    *value =
                        quick_exp::<L>(option.log_growth(lanes, term, normal)).times(terms.amounts[term]);
                }
                let gain = option.level(values).plus(-terms.strike).times(terms.sign);
                for (part, found) in [factor, gain].into_iter().enumerate() {
                    (low[part], high[part]) =
                        (zero.if_below(gain, low[part], found), zero.if_below(gain, found, high[part]));
                }
                let share = if step < HALVINGS { zero.plus(0.5) } else { low[1] / (low[1] - high[1]) };
                factor = (high[0] - low[0]).times_plus(share, low[0]);
            }
            (-factor).normal_cdf()
        },
    )
}
