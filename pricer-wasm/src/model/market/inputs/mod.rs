//! How a basket of any size is described to the network.
//!
//! Split each asset's log return into a part along the basket's own factor and a rest. With `s`
//! the basket's deviation, asset `i` has the loading `s + u_i` on that factor, and the rests have
//! the covariance `C`. If `u` and `C` vanish, the basket is lognormal. The price's expansion in
//! them runs over small graphs: each node is a sum over assets weighted by `share / s`, each edge
//! a factor `C_ij`, and each leaf a factor `u_i`. The lowest of those sums are the inputs. None
//! changes when assets are reordered, or when one is split in two.
//!
//! No input reads the diagonal of `C` by itself. So each one's derivative in a covariance goes
//! with both assets' shares, as the true price's does, and small assets get the right gamma.
//!
//! Each part has its reverse pass beside it, in which `by_x` is the result's derivative in `x`.
//! A test holds them to the forward pass, run on Taylor series.

mod edges;
mod factor;
mod gradient;
mod loops;
mod rows;
mod sketch;
mod stars;
mod tilt;

pub use gradient::Gradient;
pub use sketch::MAX_EXACT_ASSETS;

use crate::number::{Lanes, Real};
use edges::Edges;
use factor::Factor;
use loops::Loops;
use tilt::Tilt;

/// The network's inputs. In `uu-C-u`, a node with two leaves and one with one are joined by an edge.
#[rustfmt::skip]
pub const INPUTS: [&str; 34] = [
    "distance to strike", "deviation", "size", "spread of betas",
    "uu today", "uuu today", "u-C-u today",
    "growth at strike", "loading at strike", "deviation at strike",
    "growth midway", "loading midway", "deviation midway",
    "uu", "uuu", "uuuu", "u-C-u", "uu-C-u", "C²", "u-C²", "uu-C²", "u-C²-u", "C³", "u-C³",
    "C² damped", "C³ damped", "u-C-C-u", "u-C-u-C-u", "u-C-C²", "C²-C²",
    "triangle", "u-triangle", "triangle with C²", "square",
];

// The places in `INPUTS`. Those from `TODAY` on are relative to the size.
const DISTANCE: usize = 0;
const DEVIATION: usize = 1;
const SIZE: usize = 2;
const SPREAD: usize = 3;
const TODAY: usize = 4;
const AT_STRIKE: usize = 7;
const MIDWAY: usize = 10;
const STARS: usize = 13;
const LOOPS: usize = 30;

const _: () = assert!((INPUTS.len() - SIZE).is_multiple_of(8), "asinh takes eight inputs at a time");

/// The distance to the strike levels off at this many deviations, where no time value is left.
const HORIZON: f64 = 6.0;

/// The working memory that describes baskets of one size, in numbers of type `T` on the lanes `L`.
pub struct Inputs<L, T> {
    lanes: L,
    covariance: Vec<T>,
    today: Factor<T>,
    today_edges: Edges<T>,
    /// Today's `uu`, `uuu` and `u-C-u`.
    today_sums: [T; 3],
    /// `uu + C²`, the two lowest graphs: how far the basket is from lognormal.
    size: T,
    /// What the horizon leaves of the distance to the strike, as a share of it.
    damping: T,
    at_strike: Tilt<T>,
    /// Most inputs are taken here: implied variance is an average of local variance along the way.
    midway: Tilt<T>,
    edges: Edges<T>,
    loops: Loops<T>,
    /// The inputs, before `asinh` squashes them.
    raw: [T; INPUTS.len()],
}

impl<L: Lanes, T: Real> Inputs<L, T> {
    /// Room for baskets of `assets`.
    pub fn new(lanes: L, assets: usize, zero: T) -> Self {
        Self {
            lanes,
            covariance: vec![zero; assets * assets],
            today: Factor::new(assets, zero),
            today_edges: Edges::new(assets, zero),
            today_sums: [zero; 3],
            size: zero,
            damping: zero,
            at_strike: Tilt::new(1.0, assets, zero),
            midway: Tilt::new(0.6, assets, zero),
            edges: Edges::new(assets, zero),
            loops: Loops::new(assets, zero),
            raw: [zero; INPUTS.len()],
        }
    }

    /// The size of the baskets that it has room for.
    pub fn assets(&self) -> usize {
        self.today.shares.len()
    }

    /// Where each asset's part of the forward goes, and the covariance of the log returns to expiry.
    #[inline(always)]
    pub fn basket(&mut self) -> (&mut [T], &mut [T]) {
        (&mut self.today.shares, &mut self.covariance)
    }

    /// Works out all that does not depend on the strike. Call it once [`Self::basket`] is filled.
    #[inline(never)]
    pub fn describe_basket(&mut self) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                self.today.find(self.lanes, &self.covariance);
                self.today_edges.find(self.lanes, &self.today.nodes, &self.covariance);
                let sums = stars::sums(&self.today.nodes, &self.today_edges.ends);
                self.today_sums = [sums[stars::UU], sums[stars::UUU], sums[stars::U_C_U]];
                self.size = sums[stars::UU] + sums[stars::CC];
            },
        );
    }

    /// Writes the network's `inputs` for that basket at `ln(strike / forward)`.
    #[inline(never)]
    pub fn describe(&mut self, log_moneyness: T, inputs: &mut [T]) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let (lanes, per_size) = (self.lanes, self.per_size());
                let Self { covariance, today, at_strike, midway, edges, raw, .. } = self;
                let deviations = log_moneyness * today.per_deviation;
                let squared = deviations * deviations;
                self.damping = (squared * squared).times(HORIZON.powi(-4)).plus(1.0).sqrt().sqrt().inverse();
                let distance = deviations * self.damping;

                raw[DISTANCE] = distance.times(0.5);
                raw[DEVIATION] = today.deviation.times(2.0).plus(-1.0);
                raw[SIZE] = self.size.times(4.0);
                raw[SPREAD] = (self.today_sums[0] * today.per_deviation).times(2.0);
                *part(raw, TODAY) = self.today_sums;
                *part(raw, AT_STRIKE) = at_strike.find(lanes, today, distance, covariance);
                *part(raw, MIDWAY) = midway.find(lanes, today, distance, covariance);
                let nodes = &midway.factor.nodes;
                edges.find(lanes, nodes, covariance);
                *part(raw, STARS) = stars::sums(nodes, &edges.ends);
                *part(raw, LOOPS) = self.loops.find(lanes, nodes, edges);
                for (input, sum) in inputs[TODAY..].iter_mut().zip(&mut raw[TODAY..]) {
                    *sum = *sum * per_size;
                    *input = *sum;
                }

                (inputs[SIZE], inputs[SPREAD]) = (raw[SIZE], raw[SPREAD]);
                T::asinh_each(inputs[SIZE..].as_chunks_mut().0);
                for unsquashed in [DISTANCE, DEVIATION, TODAY] {
                    inputs[unsquashed] = raw[unsquashed];
                }
            },
        );
    }

    /// The basket's first-order total variance.
    #[inline(always)]
    pub fn variance(&self) -> T {
        self.today.variance
    }

    /// Its root.
    #[inline(always)]
    pub fn deviation(&self) -> T {
        self.today.deviation
    }

    /// From 0 for a lognormal basket towards 1: the scale of the network's correction.
    #[inline(always)]
    pub fn amplitude(&self) -> T {
        self.size / self.size.plus(1.0)
    }

    #[inline(always)]
    fn per_size(&self) -> T {
        self.size.times(0.5).plus(1e-6).inverse()
    }
}

/// The `N` inputs from `first` on.
#[inline(always)]
fn part<T, const N: usize>(inputs: &mut [T; INPUTS.len()], first: usize) -> &mut [T; N] {
    &mut inputs[first..].as_chunks_mut().0[0]
}
