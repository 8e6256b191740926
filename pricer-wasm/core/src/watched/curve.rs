//! How a log price rises with the move along the direction, under local volatility.

use crate::number::Float;

/// A path is followed at a move of zero, and of this to either side. Those are Gauss and Hermite's three points.
pub const NODE: f64 = 1.732_050_807_568_877_2;

/// The greatest bend.
const MOST_BEND: f64 = 0.25;

/// A curve goes on as a straight line where its denominator would be below this.
const LEAST_DENOMINATOR: f64 = 0.3;

/// The rise after a move `z` is `slope × z / (1 - bend × z)`. Such a curve rises throughout, and its inverse is a curve of
/// the same kind.
#[derive(Clone, Copy)]
pub struct Curve<T> {
    pub slope: T,
    pub bend: T,
}

impl<T: Float> Curve<T> {
    /// The curve with these `rises`: from `-NODE` to zero, and from zero to `NODE`. Its slope is about `least` at least.
    #[inline(always)]
    pub fn through([below, above]: [T; 2], least: T) -> Self {
        let (below, above) = (below.times(1.0 / NODE).max(least), above.times(1.0 / NODE).max(least));
        let bend = ((above - below) / (above + below).times(NODE)).limit(-MOST_BEND, MOST_BEND);
        Self { slope: (above + below) * (bend * bend).times(-0.5 * NODE * NODE).plus(0.5), bend }
    }

    /// The rise after a move `z`, and the curve's slope there.
    #[inline(always)]
    pub fn at(self, z: T) -> [T; 2] {
        let share = (-self.bend * z).plus(1.0).max(z.constant(LEAST_DENOMINATOR)).inverse();
        [self.slope * share * z, self.slope * share * share]
    }
}

/// The move at which a curve with this `bend` has risen as far as its tangent at zero has at the move `straight`.
#[inline(always)]
pub fn unbent<T: Float>(straight: T, bend: T) -> T {
    straight / (bend * straight).plus(1.0).limit(0.01, 1.0 / LEAST_DENOMINATOR)
}
