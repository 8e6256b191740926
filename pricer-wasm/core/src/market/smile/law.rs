//! An asset's law at expiry, as a rising function from a standard normal `z` to `ln(price / forward)`.
//!
//! The function is straight on each of some even cells, so the law is lognormal on each, and its options
//! have a closed form. Any positive slopes give a positive density. The outer cells have no end, so all
//! moments are finite, and the wings keep Lee's (2004) bounds.

use crate::number::{Float, Kernel, Lanes, widest};

/// The cells cover this many standard deviations to either side.
pub(super) const REACH: f64 = 7.5;

/// A law whose mean is the forward.
#[derive(Clone, Debug)]
pub struct Law {
    /// Each cell's value at `z = 0`, and its slope.
    lines: Vec<[f64; 2]>,
    /// The shares of the forward that lie below and above each edge between cells, the two ends included.
    shares: Vec<[f64; 2]>,
    /// The width of a cell, in `z`.
    width: f64,
}

/// The chances that the price ends below a strike and above it.
pub struct Chances {
    /// The chances under the pricing measure.
    pub plain: [f64; 2],
    /// The chances with the asset as the unit of money.
    pub weighted: [f64; 2],
}

impl Chances {
    /// The price of a call (`sign` 1) or a put (-1) at the chances' `strike`, as shares of the forward.
    pub fn price(&self, sign: f64, strike: f64) -> f64 {
        let side = usize::from(sign > 0.0);
        (sign * (self.weighted[side] - strike * self.plain[side])).max(0.0)
    }
}

/// The mean of `exp(level + slope z)` over the standard normal `z` from `low` to `high`.
#[inline(always)]
fn mass<T: Float>([level, slope]: [T; 2], low: T, high: T) -> T {
    // In the upper tail the mirror image is taken, so that a small chance is not lost.
    let (zero, low, high) = (level.constant(0.0), low - slope, high - slope);
    let (from, to) = (zero.if_below(low, -high, low), zero.if_below(low, -low, high));
    slope.times_plus(slope.times(0.5), level).exp() * (to.normal_cdf() - from.normal_cdf())
}

/// Gives the [`mass`] of each of a law's cells.
struct Masses<'a>(&'a Law);

impl Kernel for Masses<'_> {
    type Output = Vec<f64>;

    fn run<L: Lanes>(self, lanes: L) -> Vec<f64> {
        let (law, mut masses) = (self.0, Vec::with_capacity(self.0.lines.len()));
        for (first, lines) in (0..).step_by(L::COUNT).zip(law.lines.chunks(L::COUNT)) {
            let column =
                |value: &dyn Fn(usize) -> f64| lanes.gather(|lane| value(first + lane.min(lines.len() - 1)));
            let line = [0, 1].map(|part| column(&|cell| law.lines[cell][part]));
            let [low, high] = [0, 1].map(|next| column(&|cell| law.edge(cell + next)));
            let own = lanes.vectorize(
                #[inline(always)]
                || mass(line, low, high),
            );
            masses.extend((0..lines.len()).map(|lane| own.lane(lane)));
        }
        masses
    }
}

impl Law {
    /// The law whose cells have these logarithms of their slopes.
    pub(super) fn new(log_slopes: &[f64]) -> Self {
        let cells = log_slopes.len();
        let (lines, shares) = (vec![[0.0; 2]; cells], vec![[0.0; 2]; cells + 1]);
        let mut law = Self { lines, shares, width: 2.0 * REACH / cells as f64 };
        for (cell, log_slope) in log_slopes.iter().enumerate() {
            let ([level, before], slope) = (law.lines[cell.max(1) - 1], log_slope.exp());
            law.lines[cell] =
                [if cell == 0 { 0.0 } else { level + (before - slope) * law.edge(cell) }, slope];
        }
        let masses = widest(Masses(&law));
        let mean: f64 = masses.iter().sum();
        let shift = mean.ln();
        for cell in 0..cells {
            law.lines[cell][0] -= shift;
            law.shares[cell + 1][0] = law.shares[cell][0] + masses[cell] / mean;
            law.shares[cells - 1 - cell][1] = law.shares[cells - cell][1] + masses[cells - 1 - cell] / mean;
        }
        law
    }

    /// `ln(price / forward)` at `z`, and its slope.
    #[inline(always)]
    pub fn at(&self, z: f64) -> [f64; 2] {
        let cell = ((z + REACH) * (self.lines.len() as f64 * (0.5 / REACH))) as usize;
        let [level, slope] = self.lines[cell.min(self.lines.len() - 1)];
        [level + slope * z, slope]
    }

    /// The chances to either side of the strike with this `ln(strike / forward)`.
    pub fn chances(&self, log_moneyness: f64) -> Chances {
        let (mut cell, mut past) = (0, self.lines.len());
        while cell + 1 < past {
            let middle = (cell + past) / 2;
            let [level, slope] = self.lines[middle];
            *(if level + slope * self.edge(middle) <= log_moneyness { &mut cell } else { &mut past }) =
                middle;
        }
        let z = (log_moneyness - self.lines[cell][0]) / self.lines[cell][1];
        Chances {
            plain: [z.normal_cdf(), (-z).normal_cdf()],
            weighted: [
                self.shares[cell][0] + mass(self.lines[cell], self.edge(cell), z),
                self.shares[cell + 1][1] + mass(self.lines[cell], z, self.edge(cell + 1)),
            ],
        }
    }

    /// `factor` times the derivative of the price at a `strike` in each cell's log slope. A steeper cell lifts
    /// all that is above it, and the whole law is then lowered to keep its mean.
    pub(super) fn price_slopes(&self, strike: &Chances, factor: f64) -> Vec<f64> {
        let scale = factor * self.width;
        let slope = |(edges, [_, slope]): (&[[f64; 2]], &[f64; 2])| {
            // The standard library's `min` would be a call in wasm.
            let share =
                |side: usize| Float::min(strike.weighted[side], 0.5 * (edges[0][side] + edges[1][side]));
            share(0) * share(1) * slope * scale
        };
        self.shares.windows(2).zip(&self.lines).map(slope).collect()
    }

    /// Where a cell begins.
    fn edge(&self, cell: usize) -> f64 {
        match cell {
            0 => f64::NEG_INFINITY,
            _ if cell == self.lines.len() => f64::INFINITY,
            _ => cell as f64 * self.width - REACH,
        }
    }
}
