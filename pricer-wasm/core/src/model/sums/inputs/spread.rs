//! The inputs for a spread: a basket's graphs, with a negative weight on each short node.
//!
//! Signed sums can cancel where the spread is far from lognormal, and say nothing of which side is the
//! less so. A `+` marks a graph whose central node has a positive weight on both sides; in today's
//! marked graphs, every node has.

use super::Gradient;
use super::edges::{Edges, Ends};
use super::factor::Factor;
use super::loops::Loops;
use super::scaling::{Scaling, TODAY, part};
use super::sides::{BySides, Sides};
use super::sides_tilt::{CHANGES, SidesTilt};
use super::stars::{self, Weights::Signed};

use crate::number::{Lanes, Real};

#[rustfmt::skip]
pub const INPUTS: [&str; 50] = [
    "distance to strike", "deviation", "size", "spread of betas",
    "+uu today", "+uuu today", "+u-C-u today", "uu today", "uuu today",
    "long growth at strike", "short growth at strike", "long loading at strike", "short loading at strike",
    "deviation at strike",
    "long growth midway", "short growth midway", "long loading midway", "short loading midway",
    "deviation midway",
    "uu", "uuu", "uuuu", "u-C-u", "uu-C-u", "C²", "u-C²", "uu-C²", "u-C²-u", "C³", "u-C³",
    "C² damped", "C³ damped", "u-C-C-u", "u-C-u-C-u", "u-C-C²", "C²-C²",
    "triangle", "u-triangle", "triangle with C²", "square",
    "+uu", "+uuu", "+uuuu", "+u-C-u", "+uu-C-u", "+C²", "+u-C²", "+C³", "+u-C-C-u", "+C²-C²",
];

// The places in `INPUTS`.
const SIGNED_TODAY: usize = 7;
const AT_STRIKE: usize = 9;
const MIDWAY: usize = 14;
const STARS: usize = 19;
const LOOPS: usize = 36;
const UNSIGNED: usize = 40;

/// The places among the stars of the inputs from [`UNSIGNED`] on.
const UNSIGNED_STARS: [usize; 10] = [0, 1, 2, 3, 4, 5, 6, 9, 13, 16];

pub struct SpreadInputs<L, T> {
    lanes: L,
    pub(super) sides: Vec<T>,
    pub(super) covariance: Vec<T>,
    pub(super) today: Sides<T>,
    /// The edges between today's unsigned nodes.
    today_edges: Edges<T>,
    today_sums: [T; 5],
    at_strike: SidesTilt<T>,
    midway: SidesTilt<T>,
    edges: Edges<T>,
    loops: Loops<T>,
    pub(super) scaling: Scaling<T, { INPUTS.len() }>,
    /// What the reverse pass needs beyond a [`Gradient`]; made when it first runs.
    by_sides: Option<(BySides<T>, Vec<Ends<T>>)>,
}

impl<L: Lanes, T: Real> SpreadInputs<L, T> {
    pub(super) fn new(lanes: L, terms: usize, zero: T) -> Self {
        Self {
            lanes,
            sides: vec![zero; terms],
            covariance: vec![zero; terms * terms],
            today: Sides::new(terms, zero),
            today_edges: Edges::new(terms, zero),
            today_sums: [zero; 5],
            at_strike: SidesTilt::new(1.0, terms, zero),
            midway: SidesTilt::new(0.6, terms, zero),
            edges: Edges::new(terms, zero),
            loops: Loops::new(Signed, terms, zero),
            scaling: Scaling::new(zero),
            by_sides: None,
        }
    }

    #[inline(never)]
    pub(super) fn describe_today(&mut self) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                use stars::{CC, U_C_U, UU, UUU};
                let Self { today, today_edges, .. } = self;
                today.find(self.lanes, &self.sides, &self.covariance);
                today_edges.find(self.lanes, &today.unsigned, &today.centred);
                let unsigned = stars::sums(Signed, &today.unsigned, &today_edges.ends);
                let signed = stars::sums(Signed, &today.factor.nodes, &today_edges.ends);
                self.today_sums = [unsigned[UU], unsigned[UUU], unsigned[U_C_U], signed[UU], signed[UUU]];
                self.scaling.size = unsigned[UU] + unsigned[CC];
            },
        );
    }

    #[inline(never)]
    pub(super) fn describe(&mut self, log_moneyness: T, inputs: &mut [T]) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let Self { lanes, at_strike, midway, edges, scaling, .. } = self;
                let (lanes, today, spread) =
                    (*lanes, &self.today.factor, (&self.sides[..], &self.covariance[..]));
                let from = (today, scaling.find_distance(log_moneyness, today));
                let raw = &mut scaling.raw;
                *part(raw, TODAY) = self.today_sums;
                *part(raw, AT_STRIKE) = at_strike.find(lanes, from, spread);
                *part(raw, MIDWAY) = midway.find(lanes, from, spread);
                let Sides { factor: Factor { nodes, .. }, unsigned, centred, .. } = &midway.sides;
                edges.find(lanes, nodes, centred);
                *part(raw, STARS) = stars::sums(Signed, nodes, &edges.ends);
                *part(raw, LOOPS) = self.loops.find(lanes, nodes, edges);
                let sums = stars::sums(Signed, unsigned, &edges.ends);
                for (raw, star) in raw[UNSIGNED..].iter_mut().zip(UNSIGNED_STARS) {
                    *raw = sums[star];
                }
                scaling.write(today, inputs);
            },
        );
    }

    #[inline(never)]
    pub(super) fn reverse(&mut self, output: T, slopes: &[T], by: &mut Gradient<T>) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let (lanes, terms, zero) = (self.lanes, self.sides.len(), output.constant(0.0));
                let Self { today, at_strike, midway, edges, today_edges, scaling, .. } = self;
                let spread = (&self.sides[..], &self.covariance[..]);
                let (by_sides, spare) = (self.by_sides)
                    .get_or_insert_with(|| (BySides::new(terms, zero), vec![Ends::splat(zero); terms]));
                let (by_size, mut by_raw) = scaling.reverse(&today.factor, output, slopes);

                by.covariance.fill(zero);
                by.today.clear();
                let mut by_distance = zero;
                for (tilt, first) in [(&*midway, MIDWAY), (&*at_strike, AT_STRIKE)] {
                    by.tilted.clear();
                    if first == MIDWAY {
                        let (nodes, by_nodes) = (&tilt.sides.factor.nodes[..], &mut by.tilted.nodes[..]);
                        let seeds = part(&mut by_raw, LOOPS);
                        self.loops.reverse(lanes, (nodes, &edges.rest), seeds, (by_nodes, &mut by.rest));
                        let mut seeds = [zero; stars::COUNT];
                        for (&by_raw, star) in by_raw[UNSIGNED..].iter().zip(UNSIGNED_STARS) {
                            seeds[star] = by_raw;
                        }
                        let unsigned = (Signed, &tilt.sides.unsigned[..], &edges.ends[..]);
                        stars::reverse(lanes, unsigned, &seeds, (&mut by_sides.unsigned, spare));
                        let seeds = part(&mut by_raw, STARS);
                        stars::reverse(lanes, (Signed, nodes, &edges.ends), seeds, (by_nodes, &mut by.ends));
                        for (by_ends, &more) in by.ends.iter_mut().zip(&*spare) {
                            *by_ends = by_ends.plus(more);
                        }
                        edges.reverse(lanes, nodes, (&by.ends, &by.rest), by_nodes, &mut by_sides.centred);
                    }
                    let seeds: &[T; CHANGES] = part(&mut by_raw, first);
                    by.tilted.log_deviation = seeds[CHANGES - 1].times(0.5);
                    tilt.sides.reverse(lanes, spread, (&mut by.tilted, by_sides), &mut by.covariance);
                    let from = (&today.factor, scaling.distance(), spread.0);
                    by_distance = by_distance
                        + tilt.reverse(lanes, from, (seeds, &by.tilted.log_shares), &mut by.today);
                }
                scaling.reverse_distance(&today.factor, &by_raw, by_distance, by);

                // Today's signed sums read no edge.
                let seeds = stars::seeds(zero, &[by_raw[SIGNED_TODAY], by_raw[SIGNED_TODAY + 1], zero]);
                let signed = (Signed, &today.factor.nodes[..], &today_edges.ends[..]);
                stars::reverse(lanes, signed, &seeds, (&mut by.today.nodes, spare));
                let seeds = stars::seeds(by_size, part(&mut by_raw, TODAY));
                let (nodes, by_nodes) = (&today.unsigned[..], &mut by_sides.unsigned[..]);
                stars::reverse(lanes, (Signed, nodes, &today_edges.ends), &seeds, (by_nodes, &mut by.ends));
                by.rest.fill(zero);
                today_edges.reverse(lanes, nodes, (&by.ends, &by.rest), by_nodes, &mut by_sides.centred);
                today.reverse(lanes, spread, (&mut by.today, by_sides), &mut by.covariance);
            },
        );
    }
}
