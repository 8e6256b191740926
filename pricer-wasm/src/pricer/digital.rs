//! A digital by the network: the slope of its call or put in the strike.

use super::Source;
use super::valuation::Finding;
use crate::formula::Sensitivities;
use crate::model::market::{Evaluator, LEAST_BAR};
use crate::number::Single;
use crate::problem::LognormalSum;

/// The slope is taken from strikes one and two steps to either side, of this many standard deviations.
/// The network is smooth on that scale, and its rounding is not yet magnified.
const STEP: f64 = 0.05;

/// The network's error changes by up to this many of its bars in one standard deviation of the strike.
const BARS_PER_DEVIATION: f64 = 3.0;

/// The least bar, as a share of the payment. It holds the step's own error and the rounding.
const LEAST_DIGITAL_BAR: f64 = 2e-5;

/// `None` if the option's numbers are beyond the network's arithmetic.
pub fn by_slope(
    evaluator: &mut Evaluator<Single>,
    option: &LognormalSum,
    payment: f64,
    greeks: bool,
) -> Option<Finding> {
    let (deviation, terms) = (option.deviation(), option.amounts.len());
    let (mut moved, mut error_bar) = (option.clone(), 0f64);
    let (mut value, mut slope) =
        (Sensitivities::new(0.0, terms, greeks), Sensitivities::new(0.0, terms, greeks));
    for (at, (strike, quantity)) in option.digital_legs(payment, STEP * deviation).into_iter().enumerate() {
        moved.strike = strike;
        let estimate = evaluator.value(&moved, at > 0, &mut value);
        if estimate.defined == 0 {
            return None;
        }
        slope.add_scaled(quantity, &value);
        error_bar = error_bar.max(estimate.error_bar - LEAST_BAR * estimate.forward);
    }
    // The exact price lies within these bounds.
    let outside = (-slope.price).max(slope.price - payment);
    slope.price = slope.price.clamp(0.0, payment);
    let error_bar = payment * (LEAST_DIGITAL_BAR + BARS_PER_DEVIATION * error_bar / deviation);
    Some(Finding::new(Source::Network, slope, error_bar.max(outside)))
}
