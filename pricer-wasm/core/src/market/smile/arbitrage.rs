//! How far some quotes are from being free of arbitrage. Both measures are continuous in the quotes.

use crate::number::sorted;

/// The range in which the price of the option that is out of the money at a `strike` should lie.
#[derive(Clone, Copy)]
pub struct Range {
    pub strike: f64,
    pub low: f64,
    pub high: f64,
}

/// The sizes of the arbitrages among some quotes, in price. All are zero if there is none.
pub struct Arbitrage {
    /// The size that many quotes have, as they do if prices are rounded to a tick. A few bad quotes do not raise it.
    pub usual: f64,
    /// For each range, how far its low price is above what the others' high prices allow.
    pub sizes: Vec<f64>,
}

/// The usual size is that of the butterfly with this rank, from the largest down, plus this share of the quotes.
const USUAL_RANK: (usize, usize) = (4, 20);

impl Arbitrage {
    /// The arbitrages among `ranges` that rise in strike. The first and the last must be those of worthless options.
    pub fn among(ranges: &[Range]) -> Self {
        // How far the `middle` price is above the chord of the two others. With the gain at expiry added, the prices
        // are those of calls, which must be convex in the strike.
        let excess = |left: &Range, (strike, price): (f64, f64), right: &Range| {
            let share = (strike - left.strike) / (right.strike - left.strike);
            let gain = |strike: f64| (1.0 - strike).max(0.0);
            let chord = |from: f64, to: f64| from + share * (to - from);
            price - chord(left.high, right.high)
                + (gain(strike) - chord(gain(left.strike), gain(right.strike)))
        };
        let butterfly =
            |three: &[Range]| excess(&three[0], (three[1].strike, three[1].low), &three[2]).max(0.0);
        let sizes = sorted(&Vec::from_iter(ranges.windows(3).map(butterfly)));
        let usual =
            sizes.iter().rev().nth(USUAL_RANK.0 + ranges.len() / USUAL_RANK.1).map_or(0.0, |&size| size);

        // The lower convex hull of the high prices, by Andrew's (1979) monotone chain.
        let mut hull: Vec<usize> = Vec::new();
        for (at, next) in ranges.iter().enumerate() {
            while let [.., left, middle] = hull[..]
                && excess(&ranges[left], (ranges[middle].strike, ranges[middle].high), next) >= 0.0
            {
                hull.pop();
            }
            hull.push(at);
        }
        let mut sizes = Vec::new();
        for ends in hull.windows(2) {
            for own in &ranges[ends[0]..ends[1]] {
                sizes.push(excess(&ranges[ends[0]], (own.strike, own.low), &ranges[ends[1]]).max(0.0));
            }
        }
        sizes.push(0.0);
        Self { usual, sizes }
    }
}
