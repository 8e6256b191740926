//! A digital by the network: the slope of its call or put in the strike.

use super::{Evaluator, LEAST_BAR};
use crate::formula::Sensitivities;
use crate::number::{BySide, Single};
use crate::problem::LognormalSum;

/// The slope is taken from strikes one and two steps to either side, of this many standard deviations.
/// The network is smooth on that scale, and its rounding is not yet magnified.
const STEP: f64 = 0.05;

/// The network's error changes by up to this many of its bars in one standard deviation of the strike.
const BARS_PER_DEVIATION: f64 = 3.0;

/// The least bar, as a share of the payment. It holds the step's own error and the rounding.
const LEAST_DIGITAL_BAR: f64 = 2e-5;

/// The strikes and quantities of the calls or puts that make up `option`: itself, unless it is a digital.
pub(super) fn legs(option: &LognormalSum) -> Vec<(f64, f64)> {
    match option.payment {
        Some(payment) => option.digital_legs(payment, STEP * option.deviation()).into(),
        None => vec![(option.strike, 1.0)],
    }
}

/// The bar of `option`, if the widest of its [`legs`]' bars is this far above the least that they can be.
pub fn bar_from_excess(option: &LognormalSum, excess: f64) -> f64 {
    let BySide { long, short } = option.sides();
    match option.payment {
        None => LEAST_BAR * long + excess,
        // A leg's bar ends at its strike, so below the least bar it no longer shows the network's error.
        Some(payment) if short < 2.0 * LEAST_BAR * long => payment,
        Some(payment) => {
            payment * (LEAST_DIGITAL_BAR + BARS_PER_DEVIATION * excess.max(0.0) / option.deviation())
        }
    }
}

impl Evaluator<'_, Single> {
    /// A digital's value and its error bar. `None` if its numbers are beyond the network's arithmetic.
    pub fn digital(&mut self, option: &LognormalSum, greeks: bool) -> Option<(Sensitivities, f64)> {
        let (mut moved, mut excess) = (option.clone(), 0f64);
        let [mut value, mut slope] = [(); 2].map(|()| Sensitivities::new(0.0, option.amounts.len(), greeks));
        for (at, (strike, quantity)) in legs(option).into_iter().enumerate() {
            moved.strike = strike;
            let estimate = self.value(&moved, at > 0, &mut value);
            if estimate.defined == 0 {
                return None;
            }
            slope.add_scaled(quantity, &value);
            excess = excess.max(estimate.error_bar - LEAST_BAR * estimate.forward);
        }
        // The exact price lies within these bounds.
        let (low, high) = option.price_range();
        let outside = (low - slope.price).max(slope.price - high);
        slope.price = slope.price.max(low).min(high);
        Some((slope, bar_from_excess(option, excess).max(outside)))
    }
}
