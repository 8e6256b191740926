//! One expiry's quotes in the units of the fit, and the knots that suit them.

use crate::formula::Black;
use crate::number::sorted;

/// The knots to either side of the forward, in the standard deviations there.
const INNER_KNOTS: [f64; 8] = [0.5, 1.0, 1.6, 2.3, 3.1, 4.0, 5.2, 6.6];

/// The knots beyond the last quote on each side, in the standard deviations there.
const OUTER_KNOTS: [f64; 6] = [0.6, 1.4, 2.5, 4.0, 6.0, 9.0];

/// A quote that is more than this many of its own standard deviations from the forward is worth too little to count.
const FARTHEST: f64 = 6.0;

/// The least and the greatest [`Guide::length`], in the deviations there.
const LENGTHS: [f64; 2] = [0.7, 4.0];

/// The quotes at one strike.
#[derive(Clone, Copy, Debug)]
pub struct Quote {
    /// `ln(strike / forward)`.
    pub k: f64,
    /// The value, the bid and the ask, as volatility × √years. Each is NaN if it is not given, but one is given.
    pub deviations: [f64; 3],
}

impl Quote {
    /// The value; or else the middle of the bid and the ask; or else the one of those that is given.
    pub fn centre(&self) -> f64 {
        let [value, bid, ask] = self.deviations;
        if value.is_nan() { 0.5 * (bid.max(ask) + bid.min(ask)) } else { value }
    }

    /// The prices of the option that is out of the money, at the value, the bid and the ask.
    pub fn prices(&self) -> [f64; 3] {
        self.deviations.map(|own| self.price_at(own))
    }

    /// The price of the option that is out of the money, at a `deviation`. Zero and NaN stay as they are.
    pub fn price_at(&self, deviation: f64) -> f64 {
        let sign = if self.k > 0.0 { 1.0 } else { -1.0 };
        if deviation > 0.0 { Black::new(sign, 1.0, self.k.exp(), self.k, deviation).price } else { deviation }
    }
}

impl PartialEq for Quote {
    fn eq(&self, other: &Self) -> bool {
        self.k == other.k && self.deviations.map(f64::to_bits) == other.deviations.map(f64::to_bits)
    }
}

/// A rough smile that no single quote can pull far. It sets the scale of the knots and of the smoothness.
pub struct Guide {
    /// Each quote's `k`, with the median of the deviations around it.
    points: Vec<[f64; 2]>,
    /// The deviation at the forward.
    pub at_forward: f64,
}

impl Guide {
    /// The guide for some `quotes`, of which there are three at least.
    pub fn new(quotes: &[Quote]) -> Self {
        let last = quotes.len() - 1;
        let median = |at: usize| {
            let [before, own, after] = [at - 1, at, at + 1].map(|at| quotes[at].centre());
            own.max(before.min(after)).min(before.max(after))
        };
        let point = |at: usize| {
            let near = median(at.clamp(1, last - 1));
            let is_end = at == 0 || at == last;
            [quotes[at].k, if is_end { quotes[at].centre().max(0.7 * near).min(2.0 * near) } else { near }]
        };
        let mut guide = Self { points: (0..=last).map(point).collect(), at_forward: 0.0 };
        guide.at_forward = guide.deviation(0.0);
        guide
    }

    /// The deviation at `k`: straight between the quotes, constant beyond them, and at least half that at the forward.
    pub fn deviation(&self, k: f64) -> f64 {
        let next = self.points.partition_point(|point| point[0] < k).clamp(1, self.points.len() - 1);
        let ([from, first], [to, second]) = (self.points[next - 1], self.points[next]);
        let share = if k < to { ((k - from) / (to - from)).max(0.0) } else { 1.0 };
        (first + share * (second - first)).max(0.5 * self.at_forward)
    }

    /// The change in `k` over which the distance from the forward, counted in the deviations at `k`, grows by one. The
    /// density changes over this length. A wing whose volatility rises has a longer one than its deviation.
    pub fn length(&self, k: f64) -> f64 {
        let (k, [first, last]) = (self.within(k), [0, self.points.len() - 1].map(|at| self.points[at][0]));
        let (deviation, distance) = (self.deviation(k), |k: f64| k / self.deviation(k));
        let (from, to) = ((k - 0.5 * deviation).max(first), (k + 0.5 * deviation).min(last));
        let steepness = deviation * (distance(to) - distance(from)) / (to - from);
        deviation / steepness.max(LENGTHS[1].recip()).min(LENGTHS[0].recip())
    }

    /// The logarithm of a density that has about the guide's smile.
    pub fn log_density(&self, k: f64) -> f64 {
        let (near, length) = (self.within(k), self.length(k));
        let distance = near / self.deviation(near) + 0.5 * self.deviation(near) + (k - near) / length;
        -0.5 * distance * distance - (length * std::f64::consts::TAU.sqrt()).ln()
    }

    /// The nearest `k` from the first quote to the last.
    pub fn within(&self, k: f64) -> f64 {
        k.max(self.points[0][0]).min(self.points[self.points.len() - 1][0])
    }

    /// The knots: the quotes, the middles between them, the `extra` ones, and enough others to hold the whole density.
    /// Each moves continuously with the quotes.
    pub fn knots(&self, extra: &[f64]) -> Vec<f64> {
        // With a large deviation the mass lies well below the forward, and the share of the forward well above it.
        let unit = |k: f64| self.deviation(k) * (1.0 + self.deviation(k) / 12.0);
        let mut knots = vec![0.0];
        for side in [-1.0, 1.0] {
            let farther =
                |edge: f64, point: &[f64; 2]| edge.max((side * point[0]).min(FARTHEST * unit(point[0])));
            let edge = side * self.points.iter().fold(0.0, farther);
            knots.extend(INNER_KNOTS.map(|steps| side * steps * unit(0.0)));
            knots
                .extend(OUTER_KNOTS.map(|steps| {
                    edge + side * steps * unit(edge) * self.length(edge) / self.deviation(edge)
                }));
        }
        let ends = knots.iter().fold([0.0; 2], |[low, high]: [f64; 2], &k| [low.min(k), high.max(k)]);
        knots.extend(self.points.iter().map(|point| point[0]));
        knots.extend(self.points.windows(2).map(|pair| 0.5 * (pair[0][0] + pair[1][0])));
        knots.extend(extra);
        knots.retain(|&k| ends[0] <= k && k <= ends[1]);
        knots = sorted(&knots);
        knots.dedup_by(|later, earlier| *later - *earlier < 1e-9 * self.at_forward);
        knots
    }
}
