//! What a barrier option or a note pays at maturity, as a function of the last level.

use super::Pays;
use crate::number::Float;
use serde::{Deserialize, Serialize};

/// With the last level `P`, the payment is `base + participation × max(P - above, 0) - gearing × max(strike - P, 0)`,
/// held between `floor` and `cap`. Nothing is paid outside the `window`. Model files store the fields by their order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the formula above has every field")]
pub struct Payout {
    pub base: f64,
    pub participation: f64,
    pub above: f64,
    pub gearing: f64,
    pub strike: f64,
    pub floor: f64,
    pub cap: f64,
    /// The level must be strictly between these two, either of which may be infinite.
    pub window: [f64; 2],
}

impl Payout {
    /// The same `amount` at every level.
    pub fn fixed(amount: f64) -> Self {
        let [floor, cap] = [f64::NEG_INFINITY, f64::INFINITY];
        Self {
            base: amount,
            participation: 0.0,
            above: 0.0,
            gearing: 0.0,
            strike: 0.0,
            floor,
            cap,
            window: [floor, cap],
        }
    }

    /// The payoff of a call, whose `sign` is 1, or of a put, whose sign is -1.
    pub fn of_option(sign: f64, strike: f64, pays: Pays) -> Self {
        let window = if sign > 0.0 { [strike, f64::INFINITY] } else { [f64::NEG_INFINITY, strike] };
        let (participation, gearing) = (sign.max(0.0), sign.min(0.0));
        match pays {
            Pays::One => Self { window, ..Self::fixed(1.0) },
            Pays::Gain => Self { participation, above: strike, gearing, strike, window, ..Self::fixed(0.0) },
        }
    }

    /// Whether the payment is the same throughout the window.
    pub fn is_fixed(&self) -> bool {
        self.participation == 0.0 && self.gearing == 0.0
    }

    /// The payment at a `level` that is within the window.
    #[inline(always)]
    pub fn within_window<T: Float>(&self, level: T) -> T {
        let zero = level.constant(0.0);
        let (excess, shortfall) = (level.plus(-self.above).max(zero), (-level).plus(self.strike).max(zero));
        (excess.times(self.participation) - shortfall.times(self.gearing))
            .plus(self.base)
            .limit(self.floor, self.cap)
    }

    /// The payment at any `level`.
    pub fn at(&self, level: f64) -> f64 {
        if self.window[0] < level && level < self.window[1] { self.within_window(level) } else { 0.0 }
    }

    /// The levels at which the payment may bend, jump or pass `amount`, in no order. Some may not be finite.
    pub fn breaks(&self, amount: f64) -> Vec<f64> {
        let mut breaks = vec![self.above, self.strike, self.window[0], self.window[1]];
        for (up, down) in [(self.participation, 0.0), (0.0, self.gearing), (self.participation, self.gearing)]
        {
            let at_zero = self.base - up * self.above - down * self.strike;
            breaks.extend([self.floor, self.cap, amount].map(|paid| (paid - at_zero) / (up + down)));
        }
        breaks
    }

    /// The same payout with levels counted in units of `level`, and money in units of `money`.
    pub fn in_units(&self, level: f64, money: f64) -> Self {
        let [base, floor, cap] = [self.base, self.floor, self.cap].map(|amount| amount / money);
        let [participation, gearing] = [self.participation, self.gearing].map(|slope| slope * level / money);
        let [above, strike, from, to] =
            [self.above, self.strike, self.window[0], self.window[1]].map(|own| own / level);
        Self { base, participation, above, gearing, strike, floor, cap, window: [from, to] }
    }
}
