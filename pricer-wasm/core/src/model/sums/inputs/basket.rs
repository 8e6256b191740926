//! The inputs for a basket.

use super::Gradient;
use super::edges::Edges;
use super::factor::Factor;
use super::loops::Loops;
use super::scaling::{Scaling, TODAY, part};
use super::stars::{self, Weights::Positive};
use super::tilt::Tilt;

use crate::number::{Lanes, Real};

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

// The places in `INPUTS`.
const AT_STRIKE: usize = 7;
const MIDWAY: usize = 10;
const STARS: usize = 13;
pub const LOOPS: usize = 30;

pub struct BasketInputs<L, T> {
    lanes: L,
    pub(super) covariance: Vec<T>,
    pub(super) today: Factor<T>,
    today_edges: Edges<T>,
    /// Today's `uu`, `uuu` and `u-C-u`.
    today_sums: [T; 3],
    at_strike: Tilt<T>,
    /// Most inputs are taken here: implied variance is an average of local variance along the way.
    midway: Tilt<T>,
    edges: Edges<T>,
    pub(super) loops: Loops<T>,
    pub(super) scaling: Scaling<T, { INPUTS.len() }>,
}

impl<L: Lanes, T: Real> BasketInputs<L, T> {
    pub(super) fn new(lanes: L, assets: usize, zero: T) -> Self {
        Self {
            lanes,
            covariance: vec![zero; assets * assets],
            today: Factor::new(assets, zero),
            today_edges: Edges::new(assets, zero),
            today_sums: [zero; 3],
            at_strike: Tilt::new(1.0, assets, zero),
            midway: Tilt::new(0.6, assets, zero),
            edges: Edges::new(assets, zero),
            loops: Loops::new(Positive, assets, zero),
            scaling: Scaling::new(zero),
        }
    }

    #[inline(never)]
    pub(super) fn describe_today(&mut self) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                self.today.find(self.lanes, &self.covariance);
                self.today_edges.find(self.lanes, &self.today.nodes, &self.covariance);
                let sums = stars::sums(Positive, &self.today.nodes, &self.today_edges.ends);
                self.today_sums = [sums[stars::UU], sums[stars::UUU], sums[stars::U_C_U]];
                self.scaling.size = sums[stars::UU] + sums[stars::CC];
            },
        );
    }

    #[inline(never)]
    pub(super) fn describe(&mut self, log_moneyness: T, inputs: &mut [T]) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let Self { lanes, covariance, today, at_strike, midway, edges, scaling, .. } = self;
                let (lanes, distance) = (*lanes, scaling.find_distance(log_moneyness, today));
                let raw = &mut scaling.raw;
                *part(raw, TODAY) = self.today_sums;
                *part(raw, AT_STRIKE) = at_strike.find(lanes, today, distance, covariance);
                *part(raw, MIDWAY) = midway.find(lanes, today, distance, covariance);
                let nodes = &midway.factor.nodes;
                edges.find(lanes, nodes, covariance);
                *part(raw, STARS) = stars::sums(Positive, nodes, &edges.ends);
                *part(raw, LOOPS) = self.loops.find(lanes, nodes, edges);
                scaling.write(today, inputs);
            },
        );
    }

    #[inline(always)]
    pub(super) fn reverse(&mut self, output: T, slopes: &[T], by: &mut Gradient<T>) {
        let (lanes, zero) = (self.lanes, output.constant(0.0));
        let Self { covariance, today, at_strike, midway, edges, scaling, .. } = self;
        let (by_size, mut by_raw) = scaling.reverse(today, output, slopes);

        by.covariance.fill(zero);
        by.today.clear();
        let mut by_distance = zero;
        for (tilt, first) in [(&*midway, MIDWAY), (&*at_strike, AT_STRIKE)] {
            by.tilted.clear();
            if first == MIDWAY {
                let (nodes, by_nodes) = (&tilt.factor.nodes[..], &mut by.tilted.nodes[..]);
                let seeds = part(&mut by_raw, LOOPS);
                self.loops.reverse(lanes, (nodes, &edges.rest), seeds, (by_nodes, &mut by.rest));
                let seeds = part(&mut by_raw, STARS);
                stars::reverse(lanes, (Positive, nodes, &edges.ends), seeds, (by_nodes, &mut by.ends));
                edges.reverse(lanes, nodes, (&by.ends, &by.rest), by_nodes, &mut by.covariance);
            }
            let (from, seeds) = ((&*today, scaling.distance(), &covariance[..]), part(&mut by_raw, first));
            by_distance = by_distance
                + tilt.reverse(lanes, from, (seeds, &mut by.tilted), (&mut by.today, &mut by.covariance));
        }
        scaling.reverse_distance(today, &by_raw, by_distance, by);

        let by_sums = stars::seeds(by_size, part(&mut by_raw, TODAY));
        by.rest.fill(zero);
        let (nodes, by_nodes) = (&today.nodes[..], &mut by.today.nodes[..]);
        stars::reverse(lanes, (Positive, nodes, &self.today_edges.ends), &by_sums, (by_nodes, &mut by.ends));
        self.today_edges.reverse(lanes, nodes, (&by.ends, &by.rest), by_nodes, &mut by.covariance);
        today.reverse(lanes, covariance, &mut by.today, &mut by.covariance);
    }
}
