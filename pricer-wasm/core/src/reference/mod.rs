//! The reference pricers: slow, repeatable, and right on every valid option.
//!
//! [`smoothed`] integrates the Gaussian factor along the basket exactly, after Choi (2018), and the
//! others by Gauss-Hermite quadrature or scrambled Sobol points. [`monte_carlo`] is the
//! independent check. [`extreme`] prices best-of and worst-of, and [`with_smiles`] adds what smiles change.

mod blocks;
mod conditional;
mod control;
mod copula;
mod extreme;
mod factors;
mod numeraire;
mod plain_paths;
mod quadrature;
mod simulation;
mod sobol;

pub use copula::with_smiles;
pub use extreme::extreme;
pub use factors::Factors;
pub use plain_paths::{PlainRun, extend_plain_paths};
pub use simulation::monte_carlo;

use crate::depth::Depth;
use crate::formula::Sensitivities;
use crate::number::{Kernel, Lanes, widest};
use crate::paths::Aim;
use crate::problem::LognormalSum;
use conditional::Conditional;

/// How hard a numerical method tries.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The method stops once its error is below this share of [`LognormalSum::scale`].
    pub tolerance: f64,
    /// The method also stops before it would pass about this many floating-point operations.
    pub operations: f64,
    /// The method does not stop before each scrambling has this many Sobol points: a power of two, from 16.
    pub least_points: usize,
}

impl Default for Effort {
    /// An error of 0.0001 on a basket of 100, or under a second in a browser.
    fn default() -> Self {
        Self { tolerance: 1e-6, operations: 2.5e9, least_points: 512 }
    }
}

impl Effort {
    /// The least effort, within the same operations, that brings `option`'s standard error down to `error`.
    pub fn down_to(self, error: f64, option: &LognormalSum) -> Self {
        Self { tolerance: error / option.scale(), ..self.with_fewest_points() }
    }

    /// The same effort, but free to stop after few points.
    pub fn with_fewest_points(self) -> Self {
        Self { least_points: self.least_points.min(64), ..self }
    }

    /// The effort with the fewest points that an option on `terms` may take. A digital's tolerance is wide beside
    /// the change in its price from a bump. So a digital takes more points than its tolerance needs, and a bumped
    /// digital then nearly always stops at as many points.
    pub fn least_for(self, terms: &LognormalSum) -> Self {
        if terms.payment.is_some() { self } else { self.with_fewest_points() }
    }

    /// The aim of a standard `error`, within this effort.
    pub fn aim(self, error: f64, depth: &Depth) -> Aim<'_> {
        Aim::new(error, self.operations, self.least_points, depth)
    }

    /// The paths of plain Monte Carlo that the effort's operations allow.
    pub fn paths(self, option: &LognormalSum) -> u64 {
        let assets = option.amounts.len() as f64;
        (self.operations / (assets * (2.0 * assets + 100.0))) as u64
    }
}

/// The distance between the strikes of a digital's legs, in standard deviations.
const DIGITAL_STEP: f64 = 0.1;

/// A numerical value.
#[derive(Clone, Debug)]
pub struct Estimated {
    /// The price, and the sensitivities if they were asked for.
    pub value: Sensitivities,
    /// The price's estimated error.
    pub std_error: f64,
}

/// If Greeks were asked for: a value's derivatives in the covariance as the smiles' quotes move in parallel, and as
/// the quotes move in proportion.
pub type ByQuotes = Option<[Vec<f64>; 2]>;

/// Prices an option on a sum that has no empty side. `slack` is that of its correlation matrix.
pub fn smoothed(option: &LognormalSum, slack: f64, effort: Effort, greeks: bool) -> Estimated {
    smoothed_to(&Depth::default(), option, slack, effort, greeks)
}

/// Prices an option as [`smoothed`] does, with a rule at least as fine as `depth` requires.
pub fn smoothed_to(
    depth: &Depth,
    option: &LognormalSum,
    slack: f64,
    effort: Effort,
    greeks: bool,
) -> Estimated {
    struct Integrate<'a>(&'a LognormalSum, f64, Effort, bool, &'a Depth);

    impl Kernel for Integrate<'_> {
        type Output = Estimated;

        fn run<L: Lanes>(self, lanes: L) -> Estimated {
            let Self(option, slack, effort, greeks, depth) = self;
            let aim = effort.aim(effort.tolerance * option.scale(), depth).for_option(option);
            let own = Factors::along_basket(option, slack);
            let by_quadrature = |factors: &Factors, most_points: f64, is_smooth: bool, first_step| {
                let integrand = &mut Conditional::new(lanes, option, factors, slack, greeks);
                quadrature::integrate(integrand, aim, most_points as usize, is_smooth, first_step)
            };
            // Quadrature needs a smooth integrand. A spread's own factor usually gives one, and the tilt
            // that makes sure of it is steep. Sobol points do better on the own factor.
            let most_points = (0.05 / effort.tolerance).clamp(5e3, 8e4);
            let on_own = || by_quadrature(&own, 0.25 * most_points, own.has_one_root(&option.amounts), 0);
            let on_tilted =
                || by_quadrature(&Factors::all_rising(option, slack)?, most_points, true, quadrature::STEPS);
            let by_quadrature = match own.rank() - 1 {
                0 => by_quadrature(&own, 1.0, true, 0),
                1..=quadrature::MAX_FACTORS if option.strike == 0.0 => on_own().or_else(on_tilted),
                1..=quadrature::MAX_FACTORS => on_tilted(),
                _ => None,
            };
            by_quadrature.unwrap_or_else(|| {
                sobol::integrate(&mut Conditional::new(lanes, option, &own, slack, greeks), aim)
            })
        }
    }

    if !option.is_spread() && option.payment.is_none() {
        return within_bounds(option, widest(Integrate(option, slack, effort, greeks, depth)));
    }
    let (terms, step) = (numeraire::without_strike(option), DIGITAL_STEP * option.deviation());
    // Where the sides only touch, a digital's second derivatives have a pole that no sample can average.
    // A plain option's is weaker, so a digital that may have one takes its Greeks from those.
    let may_touch = || !Factors::along_basket(&terms, slack).has_one_root(&terms.amounts);
    let by_legs = option.payment.filter(|_| greeks && step > 1e-9 * option.sides().short && may_touch());
    let mut estimated = widest(Integrate(&terms, slack, effort, greeks && by_legs.is_none(), depth));
    numeraire::drop_strike(&mut estimated.value);
    if let Some(payment) = by_legs {
        let mut value = Sensitivities::new(0.0, option.amounts.len(), true);
        let effort =
            Effort { tolerance: effort.tolerance.min(1e-6), operations: 0.25 * effort.operations, ..effort };
        for (leg, quantity) in option.digital_legs(payment, step) {
            value.add_scaled(quantity, &smoothed(&leg, slack, effort, true).value);
        }
        estimated.value = Sensitivities { price: estimated.value.price, ..value };
    }
    within_bounds(option, estimated)
}

/// The true price lies within the no-arbitrage bounds, so moving an estimate onto them only
/// lessens its error. No estimate of the error is below what rounding and unseen tails allow.
fn within_bounds(option: &LognormalSum, mut estimated: Estimated) -> Estimated {
    let ((low, high), sides) = (option.price_range(), option.sides());
    estimated.value.price = estimated.value.price.max(low).min(high);
    estimated.std_error +=
        1e-9 * option.scale() + 1e-15 * option.payment.unwrap_or(sides.long.max(sides.short));
    estimated
}
