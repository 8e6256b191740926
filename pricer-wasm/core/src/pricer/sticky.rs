//! The deltas and gammas where each strike keeps its volatility as the spot moves.
//!
//! Every method gives the Greeks with the smiles moving along with the spots. To those are added the derivatives of
//! what it changes to hold the smiles at their strikes instead. That change is small and smooth beside the price.

use super::{Pricer, Request, Valuation};
use crate::error::{ErrorKind::Limit, Result};
use crate::market::{Shift, Sticky};
use crate::remark::Remark;
use crate::route::{Plan, Trade};

/// A spot moves by this share of its standard deviation, for a closed form and otherwise.
const STEPS: [f64; 2] = [0.03, 0.2];

/// The greatest share by which a spot moves.
const LONGEST_STEP: f64 = 0.02;

/// The most assets for which the gamma of each pair is found.
const MOST_FOR_PAIRS: usize = 10;

impl Pricer {
    /// Turns the Greeks in a `valuation` of the `trade` into those for `sticky: "strike"`.
    pub(super) fn hold_strikes(
        &self,
        trade: &Trade,
        request: Request,
        valuation: &mut Valuation,
    ) -> Result<()> {
        let (Trade { contract, market }, n) = (trade, trade.assets());
        let has_pairs = !valuation.cross_gammas.is_empty();
        if has_pairs && n > MOST_FOR_PAIRS {
            let cause = format!("sticky is \"strike\", and the gamma of each pair of {n} assets is wanted");
            return Err(Limit.at(
                "sticky",
                cause,
                format!("the limit is {MOST_FOR_PAIRS} assets, so use \"moneyness\""),
            ));
        }
        let spots_after = |moved: [usize; 2], steps: &[f64], way: f64| {
            let mut spots = market.spots.clone();
            moved.into_iter().for_each(|asset| spots[asset] = market.spots[asset] + way * steps[asset]);
            spots
        };
        let mut steps = vec![0.0; n];
        for asset in 0..n {
            let deviation = market.vol_curve(asset).total(contract.maturity, Shift::default()).value.sqrt();
            let share = (STEPS[usize::from(valuation.error_bar > 0.0)] * deviation).clamp(1e-6, LONGEST_STEP);
            steps[asset] = share * market.risky_spot(asset, contract.maturity);
            // The change has a kink where the spot crosses a barrier that is watched now.
            let barrier = contract.product.barrier().filter(|own| own.dates().is_none() && !own.touched);
            let touches = |way: f64, steps: &[f64]| {
                barrier.is_some_and(|own| {
                    own.is_touched_by(contract.level(&spots_after([asset; 2], steps, way)))
                })
            };
            while touches(-1.0, &steps) != touches(1.0, &steps)
                && steps[asset] > 1e-3 * share * market.spots[asset]
            {
                steps[asset] *= 0.5;
            }
        }
        // Each asset alone comes first, and then each pair.
        let mut moves = Vec::from_iter((0..n).map(|asset| [asset; 2]));
        moves.extend((0..n).flat_map(|i| (0..i).map(move |j| [i, j])).filter(|_| has_pairs));
        moves.retain(|moved| market.surfaces().any(|(asset, _)| moved.contains(&asset)));
        let variant = |row: usize| {
            let spots = spots_after(moves[row / 4], &steps, [-1.0, 1.0][row / 2 % 2]);
            let market = market.at_spots(spots, [Sticky::Moneyness, Sticky::Strike][row % 2]);
            Ok(Trade { contract: contract.clone(), market })
        };
        let mut found = self.alike(n, 4 * moves.len(), &variant, request, false);
        found.errors.pop().map_or(Ok(()), |(_, error)| Err(error))?;
        let mut bends = vec![0.0; n];
        for (&[i, j], prices) in moves.iter().zip(found.prices.chunks_exact(4)) {
            let (down, up) = (prices[1] - prices[0], prices[3] - prices[2]);
            let gamma = if i == j { up + down } else { 0.5 * (up + down - bends[i] - bends[j]) }
                / (steps[i] * steps[j]);
            if i == j {
                bends[i] = up + down;
                valuation.deltas[i] += (up - down) / (2.0 * steps[i]);
                valuation.greeks.iter_mut().for_each(|greeks| greeks.gammas[i] += gamma);
            }
            if has_pairs {
                let gamma = valuation.cross_gammas[i * n + j] + gamma;
                (valuation.cross_gammas[i * n + j], valuation.cross_gammas[j * n + i]) = (gamma, gamma);
            }
        }
        // Each moved market has an exercise rule of its own, whose noise does not cancel.
        if matches!(trade.plan(), Plan::Early) && n > 1 {
            valuation.notes.push(Remark::RoughGreeks);
        }
        Ok(())
    }
}
