//! One expiry's prices by strike, and the forward and the discount factor that put-call parity gives for them.

use super::chain::{Expiry, Quote, median};
use pricer_core::record::fields::QUOTES;

/// The forward comes from this many strikes, those nearest to the money.
const NEAREST: usize = 11;

/// An expiry gives a zero rate only from at least this many strikes, and only with a standard error below this.
const FOR_RATE: (usize, f64) = (6, 0.002);

/// Two roots' quotes for one option are close if the gap between them is less than this share of the price.
const ROOTS_APART: f64 = 0.25;

/// A quote's bid and ask, or one number as both.
pub type Band = [f64; 2];

/// The middle of a `band`.
pub fn mid(band: Band) -> f64 {
    band[0].midpoint(band[1])
}

/// What an expiry's quotes are.
#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    BidsAndAsks,
    /// Marks, settlement prices or last prices.
    Prices,
    VolBidsAndAsks,
    Vols,
}

impl Basis {
    /// The first sort of quote that an `expiry` has at enough strikes for a smile.
    pub fn of(expiry: &Expiry) -> Option<Self> {
        let count = |basis: &Self| expiry.quotes.iter().filter(|quote| basis.band(quote).is_some()).count();
        [Self::BidsAndAsks, Self::Prices, Self::VolBidsAndAsks, Self::Vols]
            .into_iter()
            .find(|basis| count(basis) >= QUOTES[0])
    }

    /// Whether the quotes are prices, and not volatilities.
    pub fn is_price(self) -> bool {
        matches!(self, Self::BidsAndAsks | Self::Prices)
    }

    /// What a report calls the quotes.
    pub fn name(self) -> &'static str {
        ["bids and asks", "prices", "bid and ask volatilities", "volatilities"][self as usize]
    }

    /// A `quote` of this sort, unless it is missing or crossed.
    pub fn band(self, quote: &Quote) -> Option<Band> {
        let [low, high] = [[0, 1], [2, 2], [4, 5], [3, 3]][self as usize].map(|at| quote.numbers[at]);
        Some([low?, high?]).filter(|[low, high]| low <= high && (quote.sign.is_some() || !self.is_price()))
    }
}

/// The call and the put at one strike.
#[derive(Clone, Copy)]
pub struct Strike {
    pub strike: f64,
    pub call: Option<Band>,
    pub put: Option<Band>,
}

impl Strike {
    /// The strikes of an `expiry`, rising. Where two roots quote one option, the range that both allow counts. If they allow
    /// none, the higher of two close quotes, which is of the root that settles later in the day, counts; or else the narrower.
    pub fn all(expiry: &Expiry, basis: Basis) -> Vec<Self> {
        let mut quotes =
            Vec::from_iter(expiry.quotes.iter().filter_map(|quote| Some((quote, basis.band(quote)?))));
        quotes.sort_by(|a, b| a.0.strike.total_cmp(&b.0.strike));
        let both = |one: Band, other: Band| match [one[0].max(other[0]), one[1].min(other[1])] {
            [low, high] if low < high => [low, high],
            [low, high] if low - high < ROOTS_APART * low => [low, one[1].max(other[1])],
            _ if other[1] - other[0] < one[1] - one[0] => other,
            _ => one,
        };
        let strike = |alike: &[(&Quote, Band)]| {
            let side = |sign: f64| {
                alike.iter().filter(|own| own.0.sign != Some(-sign)).map(|own| own.1).reduce(both)
            };
            Self { strike: alike[0].0.strike, call: side(1.0), put: side(-1.0) }
        };
        quotes.chunk_by(|a, b| a.0.strike == b.0.strike).map(strike).collect()
    }

    /// The call's price less the put's, and the width of the range that their quotes allow for that.
    pub fn difference(&self) -> Option<(f64, f64)> {
        let (call, put) = (self.call?, self.put?);
        Some((mid(call) - mid(put), call[1] - call[0] + put[1] - put[0] + 1e-9 * self.strike))
    }
}

/// The strikes with both a call and a put whose prices are closest to each other. A stale pair far from the money does not
/// count among them.
pub fn near_the_money(strikes: &[Strike]) -> Vec<Strike> {
    let mut pairs = Vec::from_iter(strikes.iter().filter_map(|own| Some((own.difference()?.0.abs(), *own))));
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    pairs.into_iter().take(NEAREST).map(|own| own.1).collect()
}

/// The forward at which `call - put = discount × (forward - strike)` for European `pairs`: the weighted mean of the strikes'
/// own forwards, without those that their spreads keep away from the median.
pub fn forward(pairs: &[Strike], discount: f64) -> Option<f64> {
    let each = Vec::from_iter(
        pairs
            .iter()
            .filter_map(|own| own.difference().map(|(gap, width)| (own.strike + gap / discount, width))),
    );
    let middle = median(each.iter().map(|own| own.0))?;
    let usual = median(each.iter().map(|own| (own.0 - middle).abs()))?;
    let kept =
        each.iter().filter(|(forward, width)| (forward - middle).abs() <= (0.5 * width).max(2.0 * usual));
    let (total, weights) = kept.fold((0.0, 0.0), |(total, weights), (forward, width)| {
        (total + forward / width.powi(2), weights + width.powi(-2))
    });
    Some(total / weights).filter(|&forward| forward > 0.0)
}

/// The zero rate for an expiry in so many `years`, from the slope of `call - put` in the strike, if the quotes fix it well.
pub fn zero_rate(strikes: &[Strike], years: f64) -> Option<f64> {
    let mut points = Vec::from_iter(
        strikes.iter().filter_map(|own| own.difference().map(|(gap, width)| [own.strike, gap, width])),
    );
    let mut found = None;
    // The second pass is without the stale quotes that the first one shows.
    for _ in 0..2 {
        let sum = |term: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|[x, y, width]| term(*x, *y) / width.powi(2)).sum::<f64>()
        };
        let [x_mean, y_mean] = [sum(&|x, _| x), sum(&|_, y| y)].map(|total| total / sum(&|_, _| 1.0));
        let spread = sum(&|x, _| (x - x_mean).powi(2));
        let slope = sum(&|x, y| (x - x_mean) * (y - y_mean)) / spread;
        let miss = |x: f64, y: f64| y - y_mean - slope * (x - x_mean);
        let error = (sum(&|x, y| miss(x, y).powi(2)) / (points.len() as f64 - 2.0) / spread).sqrt() / years;
        found = Some(-(-slope).ln() / years)
            .filter(|rate| points.len() >= FOR_RATE.0 && error < FOR_RATE.1 && rate.abs() < 0.25);
        let usual = median(points.iter().map(|[x, y, width]| miss(*x, *y).abs() / width))?;
        points.retain(|[x, y, width]| miss(*x, *y).abs() / width <= (4.0 * usual).max(0.25));
    }
    found
}

/// Whether the `strikes` are priced in units of the asset, as options on coins are, and not in money. `level` is about the
/// forward. Such prices are far below the options' intrinsic values, and are about those once they are multiplied by it.
pub fn is_in_units_of_asset(strikes: &[Strike], level: f64) -> bool {
    let in_the_money = |own: &Strike| {
        let (band, gain) =
            if own.strike < level { (own.call?, level - own.strike) } else { (own.put?, own.strike - level) };
        (gain > 0.02 * level).then(|| mid(band) / gain)
    };
    median(strikes.iter().filter_map(in_the_money)).is_some_and(|share| share < 0.1 && share * level > 0.7)
}
