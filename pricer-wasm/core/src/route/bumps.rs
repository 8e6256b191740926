//! The moved markets whose prices give the Greeks of a barrier option or a note.
//!
//! The methods price every moved market on the same points, and their prices are continuous in the market.

use super::{Greeks, Input, Trade};
use crate::problem::{Bumped, Watched, place_of};

/// A spot moves by this share of the distance over which the price may bend.
const SPOT_STEP: f64 = 0.2;

/// The least and the greatest share by which a spot moves.
const SPOT_STEPS: [f64; 2] = [5e-4, 0.025];

/// The step in a volatility, in the correlation, and in the rate times the maturity.
const VOL_STEP: f64 = 2e-3;
const CORRELATION_STEP: f64 = 4e-3;
const RATE_STEP: f64 = 3e-4;

/// Today's date moves back by this share of the time to the first date, within these limits in years.
const TIME_STEP: (f64, [f64; 2]) = (0.03, [2e-4, 2e-3]);

/// Which Greeks are wanted, and how far the market moves for them.
#[derive(Clone, Copy)]
pub struct Bumps {
    /// The factor on the usual step in a spot, which suits sampled prices.
    pub spots: f64,
    /// The factor on the usual step in each other input.
    pub others: f64,
    /// Whether the gamma of each pair of assets is wanted.
    pub cross_gammas: bool,
}

impl Trade {
    /// The trade's problem on `times`: in today's market alone, or also in the markets that these `bumps` make.
    pub fn bumped(&self, times: &[f64], bumps: Option<Bumps>) -> Bumped {
        let (today, n) = (self.watched(times, None), self.assets());
        let (mut options, mut stencils) = (vec![today.clone()], Vec::new());
        let Some(bumps) = bumps else { return Bumped { options, stencils } };
        let mut add = |option: Watched| {
            options.push(option);
            options.len() - 1
        };
        let steps = Vec::from_iter((0..n).map(|asset| spot_steps(&today, asset, bumps.spots)));
        let places = Vec::from_iter(
            (0..n).map(|asset| steps[asset].map(|step| add(today.with_spots_moved(&[(asset, step)])))),
        );
        // The first and the second derivative of the parabola through today's price and two moved ones.
        for weights in [|[a, b]: [f64; 2]| [b / a, -a / b], |[a, b]: [f64; 2]| [-2.0 / a, 2.0 / b]] {
            let stencil = |(&[a, b], places): (&[f64; 2], &[usize; 2])| {
                Vec::from_iter(places.iter().copied().zip(weights([a, b]).map(|weight| weight / (b - a))))
            };
            stencils.extend(steps.iter().zip(&places).map(stencil));
        }
        let mut pairs = Vec::new();
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).filter(|_| bumps.cross_gammas) {
            let weight = 1.0 / (steps[i][0] * steps[j][0] + steps[i][1] * steps[j][1]);
            let corner = |side: usize| {
                let both = add(today.with_spots_moved(&[(i, steps[i][side]), (j, steps[j][side])]));
                [(both, weight), (places[i][side], -weight), (places[j][side], -weight)]
            };
            pairs.push([0, 1].map(corner).concat());
        }

        let back = (TIME_STEP.0 * times[1]).clamp(TIME_STEP.1[0], TIME_STEP.1[1]);
        // The correlations move towards zero, where the matrix stays valid.
        let towards_zero = CORRELATION_STEP.copysign(n as f64 - today.correlation.iter().sum::<f64>());
        let others = [
            (Input::Today, -back),
            (Input::Rate, RATE_STEP / self.contract.maturity.max(1.0)),
            (Input::Correlation, towards_zero),
        ];
        for (input, step) in (0..n).map(|asset| (Input::Vol(asset), VOL_STEP)).chain(others) {
            if input == Input::Correlation && n == 1 {
                stencils.push(Vec::new());
                continue;
            }
            let mut moved = self.watched(times, Some((input, bumps.others * step)));
            // A step's variance is linear in the step's length, however short the step is. Its root is not.
            let first_step = moved.dates[1].deviations.iter_mut().zip(&today.dates[1].deviations);
            for (deviation, unmoved) in first_step.filter(|_| input == Input::Today) {
                *deviation = (unmoved * (2.0 * *deviation - unmoved)).max(0.0).sqrt();
            }
            stencils.push(vec![(add(moved), 1.0 / (bumps.others * step))]);
        }
        stencils.append(&mut pairs);
        Bumped { options, stencils }
    }

    /// The deltas, the other Greeks and any cross gammas, from the numbers that [`Bumped::greeks`] gives.
    pub fn bumped_greeks(&self, found: &[f64], cross_gammas: bool) -> (Vec<f64>, Option<Greeks>, Vec<f64>) {
        let n = self.assets();
        let spots = Vec::from_iter((0..n).map(|asset| self.market.risky_spot(asset, self.contract.maturity)));
        let gamma = |i: usize, j: usize| {
            let (high, low) = (i.max(j), i.min(j));
            found[if i == j { n + i } else { 3 * n + 3 + high * (high - 1) / 2 + low }] / spots[i] / spots[j]
        };
        let [theta, rho, cega] = [0, 1, 2].map(|at| found[3 * n + at]);
        let greeks = Greeks {
            gammas: (0..n).map(|i| gamma(i, i)).collect(),
            vegas: found[2 * n..3 * n].to_vec(),
            theta,
            rho,
            cega,
        };
        let pairs = (0..n * n).filter(|_| cross_gammas).map(|at| gamma(at / n, at % n));
        ((0..n).map(|i| found[i] / spots[i]).collect(), Some(greeks), pairs.collect())
    }
}

/// The two shares by which an `asset`'s spot moves. They lie to either side of today's spot, unless one would then
/// touch a barrier that is watched continuously.
fn spot_steps(option: &Watched, asset: usize, factor: f64) -> [f64; 2] {
    let barrier = option.barrier.as_ref();
    let level = if option.payoff.is_extreme() { option.holdings()[asset] } else { option.level() };
    // The price bends over the asset's standard deviation until a level is read, unless that level is far away.
    let width = |date: usize, edge: f64| option.deviation(asset, date).max((edge / level).ln().abs() / 4.0);
    let mut least = option.deviation(asset, option.last());
    for observed in option.observations.iter().take(30) {
        least = least
            .min(width(observed.date, observed.coupon_level))
            .min(width(observed.date, observed.call_level));
    }
    if let Some((barrier, first)) =
        barrier.and_then(|own| Some((own, place_of(&option.dates, own.dates()?[0])?)))
    {
        least = barrier
            .levels
            .iter()
            .filter(|edge| edge.is_finite())
            .fold(least, |least, &edge| least.min(width(first, edge)));
    }
    let mut step = factor * (SPOT_STEP * least).clamp(SPOT_STEPS[0], SPOT_STEPS[1]);
    let is_clear = |share: f64| {
        let mut holdings = option.holdings();
        holdings[asset] += share * option.dates[0].forwards[asset];
        !barrier.is_some_and(|own| {
            own.dates().is_none() && own.is_touched_by(option.payoff.level(&holdings, &option.powers))
        })
    };
    loop {
        let sides = [[-step, step], [0.5 * step, step], [-step, -0.5 * step]];
        match sides.into_iter().find(|steps| steps.iter().all(|&share| is_clear(share)) || step < 1e-9) {
            Some(steps) => return steps,
            None => step *= 0.5,
        }
    }
}
