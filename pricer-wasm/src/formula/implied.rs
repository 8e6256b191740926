//! Black's formula inverted, by Jäckel's "Let's Be Rational" (2015).

use implied_vol::ImpliedBlackVolatilityNormalised;
use implied_vol::solver::Jaeckel;

/// The no-arbitrage bounds: the prices at no volatility and at infinite volatility.
///
/// `forward` and `strike` are both discounted; `sign` is 1 for a call and -1 for a put.
pub fn price_range(sign: f64, forward: f64, strike: f64) -> (f64, f64) {
    let gain = sign * (forward - strike);
    (if gain > 0.0 { gain } else { 0.0 }, if sign > 0.0 { forward } else { strike })
}

/// The volatility × √years that gives `price`, if that is strictly within [`price_range`].
pub fn implied_deviation(sign: f64, forward: f64, strike: f64, price: f64) -> Option<f64> {
    let (low, high) = price_range(sign, forward, strike);
    if !(low < price && price < high) {
        return None;
    }
    ImpliedBlackVolatilityNormalised::builder()
        .log_moneyness(-(forward / strike).ln().abs())
        .normalised_price((price - low) / (forward.sqrt() * strike.sqrt()))
        .build()?
        .calculate_with::<Jaeckel>()
        .filter(|deviation| deviation.is_finite())
}
