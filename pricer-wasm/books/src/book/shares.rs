//! Weights that are shares of a basket's value, and the units that they come to.

/// Shares of value may miss their whole by this much, for their rounding and a fund's cash.
const MOST_MISSING: f64 = 0.02;

/// A percentage that is rounded to two decimals may be this far off.
const ROUNDING: f64 = 0.00005;

/// What the `shares` are parts of, if their long side or their sum is about 1 or about 100.
pub fn whole_of(shares: &[f64]) -> Option<f64> {
    let sums = [shares.iter().filter(|&&share| share > 0.0).sum(), shares.iter().sum::<f64>()];
    [1.0, 100.0].into_iter().find(|whole| sums.iter().any(|sum| (sum / whole - 1.0).abs() <= MOST_MISSING))
}

/// Whether `count` rounded fractions that add up to `total` make a whole, give or take their rounding.
pub fn make_a_whole(total: f64, count: usize) -> bool {
    (total - 1.0).abs() <= ROUNDING * count as f64
}

/// Turns `shares` of `whole` into the units held in a basket that is worth `level`. Without `spots`, each asset
/// counts by its performance, which starts at 1.
pub fn to_units(shares: &mut [f64], whole: f64, level: f64, spots: Option<&[f64]>) {
    for (asset, share) in shares.iter_mut().enumerate() {
        *share = *share / whole * level / spots.map_or(1.0, |spots| spots[asset]);
    }
}
