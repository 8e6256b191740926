//! Black's formula.

use crate::number::Float;

/// A European option on a lognormal asset, in today's money.
#[derive(Clone, Copy, Debug)]
pub struct Black<T> {
    /// Present value.
    pub price: T,
    /// `forward × dV/dforward`.
    pub cash_delta: T,
    forward: T,
    deviation: T,
    d1: T,
}

impl<T: Float> Black<T> {
    /// `forward` and `strike` are both discounted, and `log_moneyness` is `ln(strike / forward)`.
    /// `deviation` is volatility × √years, above zero; `sign` is 1 for a call and -1 for a put.
    #[inline(always)]
    pub fn new(sign: T, forward: T, strike: T, log_moneyness: T, deviation: T) -> Self {
        let d1 = deviation.times(0.5) - log_moneyness / deviation;
        let cash_delta = sign * forward * (sign * d1).normal_cdf();
        let price = cash_delta - sign * strike * (sign * (d1 - deviation)).normal_cdf();
        // Far from the money, rounding alone can put the difference below the intrinsic value.
        let intrinsic = sign.constant(0.0).max(sign * (forward - strike));
        Self { price: price.max(intrinsic), cash_delta, forward, deviation, d1 }
    }

    /// `dV/d(deviation²)`.
    #[inline(always)]
    pub fn by_variance(&self) -> T {
        self.forward * self.d1.normal_pdf() / self.deviation.times(2.0)
    }
}
