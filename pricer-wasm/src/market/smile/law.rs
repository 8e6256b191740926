//! An asset's law at expiry, as a rising function from a standard normal `z` to `ln(price / forward)`.
//!
//! The function is straight on each of some even cells, so the law is lognormal on each, and its options
//! have a closed form. Any positive slopes give a positive density. The outer cells have no end, so all
//! moments are finite, and the wings keep Lee's (2004) bounds.

use crate::number::Float;

/// The cells cover this many standard deviations to either side.
pub(super) const REACH: f64 = 7.5;

/// A law whose mean is the forward.
#[derive(Clone, Debug)]
pub struct Law {
    /// Each cell's value at `z = 0`, and its slope.
    lines: Vec<[f64; 2]>,
    /// The shares of the forward that lie below and above each edge between cells, the two ends included.
    shares: Vec<[f64; 2]>,
}

/// The chances that the price ends below a strike and above it.
pub struct Chances {
    /// Under the pricing measure.
    pub plain: [f64; 2],
    /// With the asset as the unit of money.
    pub weighted: [f64; 2],
}

impl Chances {
    /// The price of a call (`sign` 1) or a put (-1) at that `strike`, as shares of the forward.
    pub fn price(&self, sign: f64, strike: f64) -> f64 {
        let side = usize::from(sign > 0.0);
        (sign * (self.weighted[side] - strike * self.plain[side])).max(0.0)
    }
}

/// The chance that a standard normal is between two points, without losing a small one in either tail.
fn between(low: f64, high: f64) -> f64 {
    if low > 0.0 { (-low).normal_cdf() - (-high).normal_cdf() } else { high.normal_cdf() - low.normal_cdf() }
}

impl Law {
    /// From the logarithm of each cell's slope.
    pub(super) fn new(log_slopes: &[f64]) -> Self {
        let cells = log_slopes.len();
        let mut law = Self { lines: vec![[0.0; 2]; cells], shares: vec![[0.0; 2]; cells + 1] };
        let mut masses = Vec::new();
        for (cell, log_slope) in log_slopes.iter().enumerate() {
            let ([level, before], slope) = (law.lines[cell.max(1) - 1], log_slope.exp());
            law.lines[cell] =
                [if cell == 0 { 0.0 } else { level + (before - slope) * law.edge(cell) }, slope];
            masses.push(law.mass(cell, law.edge(cell), law.edge(cell + 1)));
        }
        let mean: f64 = masses.iter().sum();
        let shift = mean.ln();
        for cell in 0..cells {
            law.lines[cell][0] -= shift;
            law.shares[cell + 1][0] = law.shares[cell][0] + masses[cell] / mean;
            law.shares[cells - 1 - cell][1] = law.shares[cells - cell][1] + masses[cells - 1 - cell] / mean;
        }
        law
    }

    /// Of a cell, in `z`.
    pub(super) fn width(&self) -> f64 {
        2.0 * REACH / self.lines.len() as f64
    }

    /// `ln(price / forward)` at `z`, and its slope.
    #[inline(always)]
    pub fn at(&self, z: f64) -> [f64; 2] {
        let cell = ((z + REACH) * (self.lines.len() as f64 * (0.5 / REACH))) as usize;
        let [level, slope] = self.lines[cell.min(self.lines.len() - 1)];
        [level + slope * z, slope]
    }

    /// At the strike with this `ln(strike / forward)`.
    pub fn chances(&self, log_moneyness: f64) -> Chances {
        let is_passed =
            |cell: &usize| self.lines[*cell][0] + self.lines[*cell][1] * self.edge(*cell) <= log_moneyness;
        let cell = (1..self.lines.len()).take_while(is_passed).count();
        let z = (log_moneyness - self.lines[cell][0]) / self.lines[cell][1];
        Chances {
            plain: [z.normal_cdf(), (-z).normal_cdf()],
            weighted: [
                self.shares[cell][0] + self.mass(cell, self.edge(cell), z),
                self.shares[cell + 1][1] + self.mass(cell, z, self.edge(cell + 1)),
            ],
        }
    }

    /// The derivative of the price at that strike in each cell's log slope. A steeper cell lifts all
    /// that is above it, and the whole law is then lowered to keep its mean.
    pub(super) fn price_slopes(&self, strike: &Chances) -> Vec<f64> {
        let slope = |(edges, [_, slope]): (&[[f64; 2]], &[f64; 2])| {
            let [below, above] =
                [0, 1].map(|side| strike.weighted[side].min(0.5 * (edges[0][side] + edges[1][side])));
            below * above * slope * self.width()
        };
        self.shares.windows(2).zip(&self.lines).map(slope).collect()
    }

    /// Where a cell begins.
    fn edge(&self, cell: usize) -> f64 {
        match cell {
            0 => f64::NEG_INFINITY,
            _ if cell == self.lines.len() => f64::INFINITY,
            _ => cell as f64 * self.width() - REACH,
        }
    }

    /// The mean of the price over a part of one cell.
    fn mass(&self, cell: usize, low: f64, high: f64) -> f64 {
        let [level, slope] = self.lines[cell];
        (level + 0.5 * slope * slope).exp() * between(low - slope, high - slope)
    }
}
