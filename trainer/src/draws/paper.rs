//! Uniform points on a `paper` model's domain.

use super::Random;
use pricer_core::model::paper::{PaperDomain, Point, Range};
use rand::RngExt;

fn uniform(random: &mut Random, [low, high]: Range) -> f64 {
    low + (high - low) * random.random::<f64>()
}

/// A point of the domain that the model is trained on, uniform in the log spots.
pub fn trained_point(domain: &PaperDomain, random: &mut Random) -> Point {
    Point(domain.ranges().into_iter().map(|range| uniform(random, range)).collect())
}

/// A point of the domain that the model prices, uniform in the spots.
pub fn interest_point(domain: &PaperDomain, random: &mut Random) -> Point {
    let mut point = trained_point(domain, random);
    point.0[0] = uniform(random, domain.maturity);
    point.0[1..=domain.assets].fill_with(|| uniform(random, domain.spot).ln());
    point
}
