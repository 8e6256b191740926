//! A barrier option on one asset with flat numbers, watched continuously, by the method of images.
//!
//! The density of the paths that touch no barrier is a sum of normal densities: the free one, less its reflections in
//! the barriers. One barrier gives the formulas of Merton (1973) and of Reiner and Rubinstein (1991), and two give the
//! series of Kunitomo and Ikeda (1992).

use crate::contract::{Payoff, Payout};
use crate::number::Float;
use crate::problem::Watched;

/// The most reflections to either side. A corridor that needs more has paths price it.
const MOST_REFLECTIONS: f64 = 2000.0;

/// The asset's log return until maturity, with the barriers on it.
struct Motion {
    mean: f64,
    deviation: f64,
    /// The lower barrier is below zero and the upper one above it. A side with no barrier is infinite.
    edges: [f64; 2],
}

/// The price, if the `option` is one that the images price.
pub fn barrier(option: &Watched) -> Option<f64> {
    let (barrier, [today, end]) = (option.barrier.as_ref()?, &option.dates[..]) else { return None };
    let (spot, deviation) = (today.forwards[0], end.deviations[0]);
    let is_one_lognormal =
        option.assets() == 1 && (option.payoff != Payoff::Geometric || option.powers[0] == 1.0);
    if !(is_one_lognormal
        && spot > 0.0
        && deviation > 1e-6
        && barrier.dates().is_none()
        && option.observations.is_empty())
    {
        return None;
    }
    let log = |level: f64| (level.max(0.0) / spot).ln();
    let motion = Motion {
        mean: log(end.forwards[0]) - 0.5 * deviation * deviation,
        deviation,
        edges: barrier.levels.map(log),
    };
    let images = motion.images().filter(|_| motion.edges[0] < 0.0 && 0.0 < motion.edges[1])?;
    // An option's payout is a straight line within its window.
    let value = |payout: &Payout, edges: [f64; 2], images: &[(f64, f64)]| {
        let range = [log(payout.window[0]).max(edges[0]), log(payout.window[1]).min(edges[1])];
        let slope = payout.participation + payout.gearing;
        let [chance, growth] = [0.0, 1.0].map(|power| motion.moment(power, range, images));
        (payout.base - slope * payout.strike) * chance + slope * spot * growth
    };
    let [untouched, touched] = &option.payouts;
    let touched = value(touched, [f64::NEG_INFINITY, f64::INFINITY], &[(0.0, 1.0)])
        - value(touched, motion.edges, &images);
    let rebate = if option.rebate == 0.0 {
        0.0
    } else {
        option.rebate * motion.paid_at_touch(-end.discount.ln(), &images)?
    };
    Some((option.discount * (value(untouched, motion.edges, &images) + touched) + rebate).max(0.0))
}

impl Motion {
    /// Each image's starting point, with its sign. The first is the motion's own.
    fn images(&self) -> Option<Vec<(f64, f64)>> {
        let ([lower, upper], mut images) = (self.edges, vec![(0.0, 1.0)]);
        images.extend(self.edges.iter().filter(|edge| edge.is_finite()).map(|edge| (2.0 * edge, -1.0)));
        let width = upper - lower;
        let rounds = if width.is_finite() { (5.0 * self.deviation / width).ceil() + 1.0 } else { 0.0 };
        for round in (1..=rounds.min(MOST_REFLECTIONS) as u32).map(|round| 2.0 * width * f64::from(round)) {
            images.extend([
                (round, 1.0),
                (-round, 1.0),
                (2.0 * upper + round, -1.0),
                (2.0 * lower - round, -1.0),
            ]);
        }
        (rounds <= MOST_REFLECTIONS).then_some(images)
    }

    /// The mean of `exp(power × log return)` over the log returns in a `range`, under the density of the `images`.
    fn moment(&self, power: f64, [from, to]: [f64; 2], images: &[(f64, f64)]) -> f64 {
        let variance = self.deviation * self.deviation;
        let of_image = |&(start, sign): &(f64, f64)| {
            let weight = start * self.mean / variance + power * (start + self.mean + 0.5 * power * variance);
            let [low, high] =
                [from, to].map(|end| (end - start - self.mean - power * variance) / self.deviation);
            // Each chance is taken in the tail where it is small, so that a large weight does not magnify rounding.
            let [near, far] = if low > 0.0 { [-low, -high] } else { [high, low] };
            sign * (weighted_cdf(weight, near) - weighted_cdf(weight, far))
        };
        if from < to { images.iter().map(of_image).sum() } else { 0.0 }
    }

    /// Today's value of one unit of money that is paid at the first touch. `interest` is the rate times the maturity.
    /// `None` where a negative rate leaves the formula with no real root.
    fn paid_at_touch(&self, interest: f64, images: &[(f64, f64)]) -> Option<f64> {
        let variance = self.deviation * self.deviation;
        let speed =
            Some((self.mean * self.mean + 2.0 * interest * variance).sqrt()).filter(|speed| *speed >= 0.0)?;
        let mut total = 0.0;
        for &edge in self.edges.iter().filter(|edge| edge.is_finite()) {
            // The flow through a barrier is half the sum of each image's, whose signs come from their sides.
            for &(start, sign) in images {
                let (distance, side) = ((edge - start).abs(), (edge - start).signum() * edge.signum());
                for way in [-1.0, 1.0] {
                    let weight = (self.mean * edge + way * distance * speed) / variance;
                    total +=
                        0.5 * sign * side * weighted_cdf(weight, (-way * speed - distance) / self.deviation);
                }
            }
        }
        Some(total)
    }
}

/// `exp(log_weight)` times the normal distribution function at `x`, also where either factor alone is out of range.
fn weighted_cdf(log_weight: f64, x: f64) -> f64 {
    if x > -30.0 {
        return (log_weight + x.normal_cdf().ln()).exp();
    }
    let inverse = 1.0 / (x * x);
    (log_weight - 0.5 * x * x).exp() * 0.0.normal_pdf() / -x
        * (1.0 - inverse * (1.0 - 3.0 * inverse * (1.0 - 5.0 * inverse)))
}
