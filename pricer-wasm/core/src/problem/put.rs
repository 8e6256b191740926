//! An American option on one lognormal asset, in the four numbers that its price depends on.

/// An American put with a strike of 1 and a life of 1; or one such put in each SIMD lane.
#[derive(Clone, Copy, Debug, Default)]
pub struct Put<T = f64> {
    /// `ln(spot / strike)`.
    pub log_spot: T,
    /// Volatility × √years.
    pub deviation: T,
    /// Rate × years.
    pub interest: T,
    /// Dividend yield × years.
    pub dividends: T,
}

impl Put {
    /// The put for a call (a `sign` of 1) or a put (-1), and the amount that the put's prices are shares of. `carry` holds
    /// the interest and the dividends.
    ///
    /// A call is the put with the spot and the strike, and the rate and the yield, exchanged (McDonald and Schroder 1998).
    pub fn of(sign: f64, [spot, strike]: [f64; 2], deviation: f64, mut carry: [f64; 2]) -> (Self, f64) {
        if sign > 0.0 {
            carry.reverse();
        }
        let ([interest, dividends], log_spot) = (carry, sign * (strike / spot).ln());
        (Self { log_spot, deviation, interest, dividends }, if sign > 0.0 { spot } else { strike })
    }

    /// Whether waiting is never worse than exercising.
    pub fn is_held_to_maturity(&self) -> bool {
        self.interest <= 0.0 && self.dividends >= 0.0
    }

    /// The most that exercise can earn in the put's life, which bounds the premium for early exercise.
    pub fn most_earned(&self) -> f64 {
        self.interest.max(0.0) - self.dividends.min(0.0)
    }

    /// Price of the same put with European exercise.
    pub fn european(&self) -> f64 {
        let (log_forward, strike) = (self.log_spot - self.dividends, (-self.interest).exp());
        let log_moneyness = -self.interest - log_forward;
        crate::formula::Black::new(-1.0, log_forward.exp(), strike, log_moneyness, self.deviation).price
    }
}
