//! The one direction, among all the normals of a path, along which the payments are integrated exactly.
//!
//! Every holding rises along the direction, on every date. So the level rises too, and each event of a contract is
//! the direction's normal passing a threshold.

use crate::number::{add_scaled, dot};
use crate::problem::{Date, Watched};

/// Below this correlation between the direction and a holding, the assets are too opposed to have a common direction.
const LEAST_CORRELATION: f64 = 0.02;

/// Each step's share of the direction's variance falls as this power of the step's time. With a power of zero the
/// direction would be the last date's alone, and would hardly smooth what is decided soon.
const EARLINESS: f64 = 0.6;

/// The direction's normal is the sum, over steps and assets, of `steps × portfolio × shock`.
pub struct Direction {
    /// One weight for each step. Their squares sum to one.
    pub steps: Vec<f64>,
    /// One weight for each asset. All are zero if the assets have no common direction.
    pub portfolio: Vec<f64>,
    /// The correlation of each asset's shock with the portfolio's.
    pub correlations: Vec<f64>,
}

impl Direction {
    pub fn of(option: &Watched) -> Self {
        let step = |pair: &[Date]| {
            ((pair[1].time - pair[0].time) / (pair[1].time + pair[0].time).powf(EARLINESS)).sqrt()
        };
        let mut steps = Vec::from_iter(option.dates.windows(2).map(step));
        let length = dot(&steps, &steps).sqrt();
        steps.iter_mut().for_each(|step| *step /= length);
        let (portfolio, correlations) =
            least_risky(option).unwrap_or((vec![0.0; option.assets()], vec![0.0; option.assets()]));
        Self { steps, portfolio, correlations }
    }
}

/// The portfolio of the holdings' shocks, all held long, that has the least variance for its size; scaled to a variance
/// of one, and with its correlations. No other portfolio's least correlation with a holding is higher. It is found by
/// Gilbert's (1966) method.
fn least_risky(option: &Watched) -> Option<(Vec<f64>, Vec<f64>)> {
    let (n, sides) =
        (option.assets(), Vec::from_iter(option.dates[0].forwards.iter().map(|holding| holding.signum())));
    let held = Vec::from_iter((0..n).filter(|&asset| option.dates[0].forwards[asset] != 0.0));
    let (mut portfolio, mut pull) = (vec![0.0; n], vec![0.0; n]);
    let mut add = |asset: usize, amount: f64| {
        portfolio[asset] += amount * sides[asset];
        add_scaled(&mut pull, amount * sides[asset], &option.correlation[asset * n..][..n]);
        (
            dot(&portfolio, &pull),
            dot(&portfolio, &sides),
            held.iter().map(|&own| (sides[own] * pull[own], own)).min_by(|a, b| a.0.total_cmp(&b.0)),
        )
    };
    let mut state = held.iter().map(|&asset| add(asset, 1.0)).last()?;
    for _ in 0..40 * n {
        let (variance, size, (least, asset)) = (state.0, state.1, state.2?);
        if least * size >= 0.9 * variance {
            break;
        }
        state = add(asset, (variance - least * size) / (size - least));
    }
    let deviation = state.0.sqrt();
    portfolio.iter_mut().chain(&mut pull).for_each(|entry| *entry /= deviation);
    (state.2?.0 > LEAST_CORRELATION * deviation && deviation > 1e-3 * state.1).then_some((portfolio, pull))
}
