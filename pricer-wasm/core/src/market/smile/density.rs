//! The density of `k = ln(price / forward)` at one expiry. Its logarithm is a cubic spline, so the density is positive
//! and smooth, and no two of its options make an arbitrage. Prices are shares of the forward.

use crate::formula::implied_deviation_from;
use crate::number::Float;

/// Gauss and Legendre's four points within a cell of width 1, each with its weight.
const GAUSS: [[f64; 2]; 4] = [
    [0.069_431_844_202_973_71, 0.173_927_422_568_726_93],
    [0.330_009_478_207_571_87, 0.326_072_577_431_273_07],
    [0.669_990_521_792_428_1, 0.326_072_577_431_273_07],
    [0.930_568_155_797_026_3, 0.173_927_422_568_726_93],
];

/// An option has an implied volatility down to this share of the price of the option that is struck at the forward.
const LEAST_PRICE: f64 = 1e-11;

/// The largest cubic term, as a share of a cell's width, with which the first guess at a quantile is kept.
const NEARLY_EVEN: f64 = 0.01;

/// The chance of a range of prices, and the share of the forward that comes from that range.
pub type Mass = [f64; 2];

/// The points at which a range of `k` is integrated: each one's `k`, its weight, and `exp(k)`.
pub type Points = [[f64; 3]; 4];

/// The points for the range of `k` between `from` and `to`.
pub fn points(from: f64, to: f64) -> Points {
    GAUSS.map(|[share, weight]| {
        let k = from + share * (to - from);
        [k, weight * (to - from), k.exp()]
    })
}

/// A density. It is zero outside its knots.
#[derive(Debug, Default)]
pub struct Density {
    /// Rising values of `k`.
    pub knots: Vec<f64>,
    /// At each knot: the log density, its slope and its curvature.
    pub spline: Vec<[f64; 3]>,
    /// At each knot: the mass below it, and the mass above it.
    pub tails: Vec<[Mass; 2]>,
    /// The least and the greatest `k` whose option has an implied volatility of its own.
    pub reach: [f64; 2],
}

impl Density {
    /// The density at a `k` within a `cell`, and the derivatives of its logarithm: see [`super::sweep::Cell::moments`].
    #[inline(always)]
    fn at(&self, cell: usize, k: f64) -> (f64, [f64; 4]) {
        let ([value, slope, curvature], start) = (self.spline[cell], self.knots[cell]);
        let (distance, bend) = (k - start, self.spline[cell + 1][2] - curvature);
        let half_square = 0.5 * distance * distance;
        let cube = half_square * distance / (3.0 * (self.knots[cell + 1] - start));
        (
            (value + slope * distance + curvature * half_square + bend * cube).exp(),
            [1.0, distance, half_square, cube],
        )
    }

    /// The mass at some `points` within a `cell`, with its derivatives.
    pub fn moments(&self, cell: usize, points: &Points) -> [[f64; 4]; 2] {
        let mut moments = [[0.0; 4]; 2];
        for &[k, weight, growth] in points {
            let (density, basis) = self.at(cell, k);
            let chance = weight * density;
            for (at, factor) in basis.into_iter().enumerate() {
                moments[0][at] += chance * factor;
                moments[1][at] += chance * growth * factor;
            }
        }
        moments
    }

    /// Sums the tails, from the mass of each cell.
    pub fn sum_tails(&mut self, mass_of: &dyn Fn(usize) -> Mass) {
        let last = self.knots.len() - 1;
        self.tails.resize(last + 1, [[0.0; 2]; 2]);
        for cell in 0..last {
            let (lower, upper) = (mass_of(cell), mass_of(last - 1 - cell));
            for part in 0..2 {
                self.tails[cell + 1][0][part] = self.tails[cell][0][part] + lower[part];
                self.tails[last - 1 - cell][1][part] = self.tails[last - cell][1][part] + upper[part];
            }
        }
    }

    /// Makes the total chance and the mean exactly 1, and finds the reach.
    pub fn finish(&mut self) {
        let total = self.tails[0][1];
        let shift = (total[1] / total[0]).ln();
        for ((k, spline), tails) in self.knots.iter_mut().zip(&mut self.spline).zip(&mut self.tails) {
            (*k, spline[0]) = (*k - shift, spline[0] - total[0].ln());
            *tails = tails.map(|[chance, share]| [chance / total[0], share / total[1]]);
        }
        let least = LEAST_PRICE * self.price(0.0);
        self.reach = [0.0; 2];
        for &k in &self.knots {
            if self.price(k) > least * k.min(0.0).exp() {
                self.reach = [self.reach[0].min(k), k.max(0.0)];
            }
        }
    }

    /// The mass below `k` on `side` 0, or above `k` on side 1.
    pub fn tail(&self, k: f64, side: usize) -> Mass {
        let last = self.knots.len() - 1;
        let k = k.max(self.knots[0]).min(self.knots[last]);
        let cell = self.knots.partition_point(|&knot| knot <= k).clamp(1, last) - 1;
        let (edge, [chance, share]) = (self.knots[cell + side], self.tails[cell + side][side]);
        let within = self.moments(cell, &points(edge.min(k), edge.max(k)));
        [chance + within[0][0], share + within[1][0]]
    }

    /// The `k` that has this `chance` below it on `side` 0, or above it on side 1.
    pub fn quantile(&self, chance: f64, side: usize) -> f64 {
        let (way, last) = (if side == 0 { 1.0 } else { -1.0 }, self.knots.len() - 1);
        let cell = self.tails.partition_point(|own| way * own[side][0] < way * chance).clamp(1, last) - 1;
        let (mut low, mut high) = (self.knots[cell], self.knots[cell + 1]);
        // The first guess is a cubic in the logarithm of the chance, with the right slopes at the cell's ends.
        let (width, tails) =
            (high - low, [cell, cell + 1].map(|knot| self.tails[knot][side][0].max(1e-9 * chance)));
        let rise = (tails[1] / tails[0]).ln();
        let share = ((chance / tails[0]).ln() / rise).limit(0.0, 1.0);
        let [first, last] = [0, 1].map(|end| {
            (rise.abs() * tails[end] * (-self.spline[cell + end][0]).exp() / width).limit(0.0, 3.0) - 1.0
        });
        let mut k = low + width * share * (1.0 + (1.0 - share) * (first - share * (first + last)));
        // Where that cubic is nearly a parabola, it is near enough.
        if (first + last).abs() < NEARLY_EVEN {
            return k;
        }
        // Newton's method on the logarithm of the chance, inside a bracket.
        for _ in 0..60 {
            let edge = self.knots[cell + side];
            let within =
                GAUSS.iter().map(|[share, weight]| weight * self.at(cell, edge + share * (k - edge)).0);
            let found = self.tails[cell + side][side][0] + (k - edge).abs() * within.sum::<f64>();
            *(if way * (found - chance) < 0.0 { &mut low } else { &mut high }) = k;
            let next = k + way * (chance / found).ln() * found / self.at(cell, k).0;
            let is_inside = low <= next && next <= high;
            if is_inside && (next - k).abs() < 3e-3 * width {
                return next;
            }
            k = if is_inside { next } else { 0.5 * (low + high) };
        }
        k
    }

    /// The price of the option at `k` that is out of the money.
    pub fn price(&self, k: f64) -> f64 {
        out_of_the_money(self.tail(k, usize::from(k > 0.0)), k.exp())
    }

    /// The implied volatility × √years at `k`, searched from a `guess`. It is constant beyond the reach.
    pub fn deviation(&self, k: f64, guess: f64) -> f64 {
        let k = k.max(self.reach[0]).min(self.reach[1]);
        implied_deviation_from(Some(guess), if k > 0.0 { 1.0 } else { -1.0 }, 1.0, k.exp(), self.price(k))
            .unwrap_or(guess)
    }
}

/// The price of the option that pays on the `tail` beyond its `strike`.
pub fn out_of_the_money([chance, share]: Mass, strike: f64) -> f64 {
    (share - strike * chance).abs()
}
