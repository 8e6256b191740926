//! An option with an average, a barrier, curves, surfaces, cash dividends or quanto assets, on a group of paths.

use super::diffusion::Diffusion;
use super::joint::JointMarket;
use super::settings::INSTANT;
use crate::book::Position;
use crate::risk::moves::{self, Curves};
use pricer_core::contract::Contract;
use pricer_core::error::Result;
use pricer_core::market::{Correlation, CorrelationForm, Market, Shift, Since};
use pricer_core::number::{dot, sum, variance_along};
use pricer_core::route::{Leg, Steps, Trade};

/// A position at one time. Each asset's price on a path is its simulated spot times a scale, which
/// gives it the option's own forward, plus the cash dividends that are still to come.
pub struct OnPaths<'a> {
    position: &'a Position,
    time: f64,
    /// Each asset's scale, and the value of its cash dividends that are still to come.
    carries: Vec<[f64; 2]>,
    /// For each asset, the simulated spot at which its price is the forward that its quotes have for this time.
    quoted_forwards: Vec<f64>,
}

impl<'a> OnPaths<'a> {
    pub fn new(position: &'a Position, joint: &JointMarket, time: f64) -> Self {
        let (Trade { contract, market }, steps) =
            (&position.trade, Steps::new(&position.trade.market, &[time]));
        let carry = |(index, &asset): (usize, &usize)| {
            let leg = Leg::new(market, index, (&[time], contract.maturity), &steps, Shift::default());
            let simulated = joint.assets[asset].spot * (joint.assets[asset].drift * time).exp();
            [leg.forwards[0].value / simulated, leg.escrows[0].value]
        };
        let carries = Vec::from_iter(position.assets.iter().enumerate().map(carry));
        let quoted_forward = |(index, [scale, _]): (usize, &[f64; 2])| {
            let growth = market.forward(index, time) / market.risky_spot(index, time);
            market.risky_spot(index, contract.maturity) * growth / scale
        };
        let quoted_forwards = carries.iter().enumerate().map(quoted_forward).collect();
        Self { position, time, carries, quoted_forwards }
    }

    /// The basket's level on the path that has these simulated `spots`.
    pub fn level(&self, spots: &[f64]) -> f64 {
        let prices = self
            .position
            .assets
            .iter()
            .zip(&self.carries)
            .map(|(&asset, [scale, cash])| spots[asset] * scale + cash);
        self.position.trade.contract.level(&prices.collect::<Vec<_>>())
    }

    /// The level's standard deviation over the last step of one of the `paths`.
    pub fn deviation(&self, paths: &Diffusion, path: usize) -> f64 {
        let (Trade { contract, market }, n) = (&self.position.trade, self.carries.len());
        let first = path * (paths.spots.len() / paths.paths.len());
        let risky =
            |i: usize| contract.units(i) * paths.spots[first + self.position.assets[i]] * self.carries[i][0];
        let holdings = Vec::from_iter((0..n).map(|i| risky(i) + contract.units(i) * self.carries[i][1]));
        let mut moves = vec![0.0; n];
        contract.payoff.write_slopes(&holdings, &contract.weights, &mut moves);
        (0..n).for_each(|i| moves[i] *= risky(i) * paths.deviations[first + self.position.assets[i]]);
        match paths.correlations.get(path) {
            Some(drawn) => (1.0 - drawn) * dot(&moves, &moves) + drawn * sum(&moves).powi(2),
            None => variance_along(market.correlation.entries(), &moves),
        }
        .max(0.0)
        .sqrt()
    }

    /// A function that gives what is left of an option on a path. `fixed` has each path's sum of fixings.
    pub fn contracts(&self, fixed: &'a [f64]) -> impl Fn(usize) -> Contract {
        let contract = &self.position.trade.contract;
        let fixings = contract.product.fixings().partition_point(|&time| time <= self.time);
        // An average needs only the mean of the levels at its fixings.
        move |path| contract.after(self.time, &|_| fixed[path] / fixings as f64)
    }

    /// A function that gives the position's market on one of the `paths`.
    pub fn markets(&self, paths: &'a Diffusion) -> impl Fn(usize) -> Result<Market> {
        let (Trade { contract, market }, n) = (&self.position.trade, paths.spots.len() / paths.paths.len());
        let later =
            moves::after(market, self.time, Curves::Realised(contract.maturity.max(self.time + INSTANT)));
        let left = contract.maturity - self.time;
        let cash: Vec<f64> =
            (0..later.assets()).map(|index| later.spots[index] - later.risky_spot(index, left)).collect();
        move |path| {
            let mut market = later.clone();
            for (index, &asset) in self.position.assets.iter().enumerate() {
                market.spots[index] = paths.spots[path * n + asset] * self.carries[index][0] + cash[index];
                market.vols[index] = paths.vols[path * n + asset];
            }
            market.go_on_from(&|index| {
                let spot = paths.spots[path * n + self.position.assets[index]];
                Since { elapsed: self.time, log_moneyness: (spot / self.quoted_forwards[index]).ln() }
            });
            if let Some(&drawn) = paths.correlations.get(path) {
                market.correlation = Correlation::new(Some(CorrelationForm::Flat(drawn)), market.assets())?;
            }
            Ok(market)
        }
    }
}
