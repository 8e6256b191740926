//! Black's formula inverted.

use super::Black;

/// The no-arbitrage bounds: the prices at no volatility and at infinite volatility.
///
/// `forward` and `strike` are both discounted; `sign` is 1 for a call and -1 for a put.
pub fn price_range(sign: f64, forward: f64, strike: f64) -> (f64, f64) {
    let gain = sign * (forward - strike);
    (if gain > 0.0 { gain } else { 0.0 }, if sign > 0.0 { forward } else { strike })
}

/// The volatility × √years that gives `price`, if that is strictly within [`price_range`].
///
/// Newton's method on the logarithm of the time value, which is concave, inside a bracket. It is
/// as precise as Black's formula itself. (The `implied-vol` crate would add 25 KB to the download.)
pub fn implied_deviation(sign: f64, forward: f64, strike: f64, price: f64) -> Option<f64> {
    implied_deviation_from(None, sign, forward, strike, price)
}

/// The implied volatility × √years, searched from a `guess` that is above zero, if there is one.
pub fn implied_deviation_from(
    guess: Option<f64>,
    sign: f64,
    forward: f64,
    strike: f64,
    price: f64,
) -> Option<f64> {
    let (intrinsic, ceiling) = price_range(sign, forward, strike);
    if !(intrinsic < price && price < ceiling) {
        return None;
    }
    // The time value is the price of a call on the smaller of the two, struck at the larger.
    let (smaller, larger) = (forward.min(strike), forward.max(strike));
    let (target, distance) = (price - intrinsic, (larger / smaller).ln());
    let mut deviation = guess
        .unwrap_or_else(|| (2.5 * target / smaller).max(distance / (2.0 * (larger / target).ln()).sqrt()));
    let (mut low, mut high) = (0.0, f64::INFINITY);
    for _ in 0..200 {
        let black = Black::new(1.0, smaller, larger, distance, deviation);
        *(if black.price < target { &mut low } else { &mut high }) = deviation;
        let step = (target / black.price).ln() * black.price / (2.0 * deviation * black.by_variance());
        // A step leaves an error of about its square.
        if step.abs() <= 1e-7 * deviation {
            return Some(deviation + step);
        }
        let next = deviation + step;
        deviation = if low < next && next < high { next } else { (0.5 * (low + high)).min(2.0 * deviation) };
    }
    (high - low <= 1e-9).then_some(deviation)
}
