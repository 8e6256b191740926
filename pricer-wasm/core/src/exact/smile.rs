//! A European option on one asset with a smile or a surface: Black's formula at the fitted volatility.

use crate::formula::{Black, Sensitivities};
use crate::market::{Fitted, Moved};
use crate::problem::{LognormalSum, slope_stencil};

/// The step of a difference in the strike or the forward, in standard deviations.
const STEP: f64 = 0.01;

/// The step of a difference in the volatility or in today's date, as a share of the volatility or of the time left.
const SMALL_STEP: f64 = 1e-4;

/// The option's value, as its smile moves with its forward.
pub struct OnSmile {
    /// The price, and its derivatives in the forward if the Greeks are wanted.
    pub value: Sensitivities,
    /// The derivatives in every implied volatility, and in today's date through the volatilities alone.
    pub by_surface: [f64; 2],
}

/// The value of an `option` on one positive term, which has this `surface` and expires after so many `years`.
pub fn on_smile(option: &LognormalSum, surface: &Fitted, years: f64, greeks: bool) -> OnSmile {
    let (&LognormalSum { sign, strike, payment, .. }, forward) = (option, option.amounts[0]);
    let deviation = surface.deviation(years, (strike / forward).ln(), Moved::default());
    let step = STEP * deviation.min(1.0);
    // The option that is out of the money has the smaller price, and so the smaller rounding.
    let side = if strike > forward { 1.0 } else { -1.0 };
    let price = |growth: f64, moved: Moved| {
        let at = |strike: f64| {
            let k = (strike / (growth * forward)).ln();
            Black::new(side, growth * forward, strike, k, surface.deviation(years, k, moved)).price
        };
        let Some(payment) = payment else { return at(strike) };
        let slope: f64 =
            slope_stencil(step * strike).iter().map(|&(change, weight)| weight * at(strike + change)).sum();
        payment * (-side * slope).clamp(0.0, 1.0)
    };
    // Parity gives the other side.
    let (factor, [constant, slope]) = match payment {
        _ if side == sign => (1.0, [0.0; 2]),
        Some(payment) => (-1.0, [payment, 0.0]),
        None => (1.0, [sign * (forward - strike), sign * forward]),
    };
    let unmoved = price(1.0, Moved::default());
    let mut value =
        Sensitivities { price: constant + factor * unmoved, ..Sensitivities::new(0.0, 1, greeks) };
    if !greeks {
        return OnSmile { value, by_surface: [0.0; 2] };
    }
    let [down, up] = [-step, step].map(|change| price(1.0 + change, Moved::default()));
    value.cash_deltas[0] = slope + factor * (up - down) / (2.0 * step);
    value.by_covariance[0] = 0.5 * factor * (up - 2.0 * unmoved + down) / (step * step);
    let (vol, today) =
        (SMALL_STEP * deviation / years.sqrt(), SMALL_STEP * years.min(surface.first_expiry()));
    let by_surface = [[vol, 0.0], [0.0, today]].map(|[vol, today]| {
        let [before, after] = [-1.0, 1.0].map(|way| price(1.0, Moved { vol: way * vol, today: way * today }));
        factor * (after - before) / (2.0 * (vol + today))
    });
    OnSmile { value, by_surface }
}
