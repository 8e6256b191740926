//! The chance that up to five correlated normals are all above zero, for many such events in SIMD lanes.
//!
//! The first normal is parted from the others by scaling its correlations from zero up to their own values. By Plackett's
//! (1954) identity, the chance changes on the way by a sum of chances with two normals fewer (Genz 2004).

use crate::number::{Float, Kernel, Lanes, Real, gauss_legendre, widest};
use std::sync::OnceLock;

/// The most normals in an event.
pub const MOST_NORMALS: usize = 5;

/// The most nodes in a rule.
const MOST_NODES: usize = 20;

/// A rule has the first number of nodes, plus the second for each unit of its stretch.
const NODES: [f64; 2] = [1.5, 3.2];

/// So many standard deviations make an event certain.
const FAR: f64 = 40.0;

/// The event that some normals are all above zero.
#[derive(Clone, Copy, Default)]
pub struct Event {
    /// The number of normals.
    pub size: usize,
    pub means: [f64; MOST_NORMALS],
    pub covariance: [[f64; MOST_NORMALS]; MOST_NORMALS],
}

impl Event {
    /// The density of one of the normals at zero, and the event of the others there. The product of that density and that
    /// event's chance is the derivative of this event's chance in the normal's mean.
    pub fn given(&self, normal: usize) -> (f64, Self) {
        let (links, deviation) = (&self.covariance[normal], self.covariance[normal][normal].sqrt());
        let (above, mut rest) =
            ((self.means[normal] / deviation).clamp(-FAR, FAR), Self { size: self.size - 1, ..*self });
        for row in 0..rest.size {
            let i = row + usize::from(row >= normal);
            rest.means[row] = self.means[i] - links[i] * above / deviation;
            for column in 0..rest.size {
                let j = column + usize::from(column >= normal);
                rest.covariance[row][column] = self.covariance[i][j] - links[i] * links[j] / links[normal];
            }
        }
        (above.normal_pdf() / deviation, rest)
    }
}

/// The shares of the correlations at which the integrand is read, with their weights.
pub struct Rule(Vec<(f64, f64)>);

impl Rule {
    /// The rule for events in which the other normals leave each one at least this share of its variance `unexplained`.
    /// `None` if that share is too small.
    ///
    /// The integrand is singular where the scaled matrix is, just past the end. Gauss's rule is stretched by a hyperbolic
    /// tangent, which puts that point at infinity.
    pub fn new(unexplained: f64) -> Option<Self> {
        static GAUSS: [OnceLock<Vec<(f64, f64)>>; MOST_NODES + 1] =
            [const { OnceLock::new() }; MOST_NODES + 1];
        let end = (1.0 - unexplained.min(0.5)).sqrt();
        let stretch = 0.5 * ((1.0 + end) / (1.0 - end)).ln();
        let order = (NODES[0] + NODES[1] * stretch).ceil() as usize;
        let stretched = |&(place, weight): &(f64, f64)| {
            let tanh = 1.0 - 2.0 / (1.0 + (2.0 * stretch * place).exp());
            (tanh / end, weight * stretch * (1.0 - tanh * tanh) / end)
        };
        let gauss = GAUSS.get(order).filter(|_| unexplained > 0.0)?.get_or_init(|| gauss_legendre(order));
        Some(Self(gauss.iter().map(stretched).collect()))
    }

    /// The chance of each of the `events`, which have one size.
    pub fn chances(&self, events: &[Event]) -> Vec<f64> {
        struct InLanes<'a>(&'a Rule, &'a [Event]);

        impl Kernel for InLanes<'_> {
            type Output = Vec<f64>;

            fn run<L: Lanes>(self, lanes: L) -> Vec<f64> {
                let (Self(rule, events), mut found) = (self, Vec::new());
                let mut room = vec![[lanes.wide(0.0); MOST_NORMALS]; 2 * MOST_NORMALS];
                for events in events.chunks(L::COUNT) {
                    let size = events[0].size;
                    for (lane, Event { means, covariance, .. }) in events.iter().enumerate() {
                        let mut deviations = [0.0; MOST_NORMALS];
                        for (i, row) in room[..size].iter_mut().enumerate() {
                            deviations[i] = covariance[i][i].sqrt();
                            L::set(&mut row[i], lane, (means[i] / deviations[i]).clamp(-FAR, FAR));
                            for j in 0..i {
                                L::set(&mut row[j], lane, covariance[i][j] / (deviations[i] * deviations[j]));
                            }
                        }
                    }
                    let chances = rule.chance(lanes, size, &mut room);
                    found.extend((0..events.len()).map(|lane| chances.lane(lane)));
                }
                found
            }
        }

        widest(InLanes(self, events))
    }

    /// The chance that `size` standard normals are below their limits. The first rows of the `room` hold the limits on the
    /// diagonal, and the correlations below it.
    #[inline(never)]
    fn chance<L: Lanes>(&self, lanes: L, size: usize, room: &mut [[L::Wide; MOST_NORMALS]]) -> L::Wide {
        let (own, room) = room.split_at_mut(size);
        lanes.vectorize(
            #[inline(always)]
            || {
                let mut chance = lanes.wide(1.0);
                // Each normal in turn is joined to those before it.
                for (last, row) in own.iter().enumerate() {
                    chance = chance * row[last].normal_cdf();
                    for other in 0..last {
                        let (correlation, limit) = (row[other], own[other][other]);
                        for &(share, weight) in &self.0 {
                            let scaled = correlation.times(share);
                            let (gap, precision) =
                                (row[last] - scaled * limit, per_root(lanes, scaled, lanes.wide(0.0)));
                            let gap = gap * precision;
                            let mut term =
                                (gap * gap + limit * limit).times(-0.5).exp() * precision * correlation;
                            if last > 1 {
                                condition(lanes, &own[..=last], (other, share), [gap, precision], room);
                                term = term * self.chance(lanes, last - 1, room);
                            }
                            chance = chance + term.times(weight / std::f64::consts::TAU);
                        }
                    }
                }
                chance
            },
        )
    }
}

/// `1 / √(1 - one² - other²)`.
#[inline(always)]
fn per_root<L: Lanes>(lanes: L, one: L::Wide, other: L::Wide) -> L::Wide {
    (lanes.wide(1.0) - one * one - other * other).sqrt().inverse()
}

/// Writes to `rest` the standardised normals of `own`, given that the last one and an `other` are at their limits. The last
/// one's correlations are scaled by a `share`. Given the other, it is `gap` standard deviations from its limit, and has a
/// standard deviation of `1 / precision`.
#[inline(always)]
fn condition<L: Lanes>(
    lanes: L,
    own: &[[L::Wide; MOST_NORMALS]],
    (other, share): (usize, f64),
    [gap, precision]: [L::Wide; 2],
    rest: &mut [[L::Wide; MOST_NORMALS]],
) {
    let (last, mut loadings) = (own.len() - 1, [[gap; 3]; MOST_NORMALS - 2]);
    for (row, rest) in rest[..last - 1].iter_mut().enumerate() {
        let i = row + usize::from(row >= other);
        let on_other = own[i.max(other)][i.min(other)];
        let on_last = (own[last][i] - own[last][other] * on_other).times(share) * precision;
        let scale = per_root(lanes, on_other, on_last);
        rest[row] = (own[i][i] - on_other * own[other][other] - on_last * gap) * scale;
        for (column, &[its_other, its_last, its_scale]) in loadings[..row].iter().enumerate() {
            let j = column + usize::from(column >= other);
            rest[column] = (own[i][j] - on_other * its_other - on_last * its_last) * scale * its_scale;
        }
        loadings[row] = [on_other, on_last, scale];
    }
}
