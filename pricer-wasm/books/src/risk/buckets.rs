//! One trade's Greeks, split by asset, currency, tenor and pair.
//!
//! The pricer gives the parallel Greeks. A European option depends on its curves only at its maturity, so the splits follow from
//! those Greeks. Any other trade is priced again with each part of its market moved, by one method on one set of points, and
//! the moves share out the parallel Greek. Either way the buckets sum to it.

use super::moves::{self, terms_mut};
use super::repricing::whole;
use crate::book::Position;
use pricer_core::contract::Product;
use pricer_core::error::Result;
use pricer_core::market::{Correlation, Curve, Series, Shift};
use pricer_core::number::merge;
use pricer_core::pricer::{Detail, Pricer, Request, Valuation};
use pricer_core::route::{Greeks, Plan, Steps, Trade};

/// The tenors of the buckets, each with its years.
pub const TENORS: [(&str, f64); 8] = [
    ("1M", 1.0 / 12.0),
    ("3M", 0.25),
    ("6M", 0.5),
    ("1Y", 1.0),
    ("2Y", 2.0),
    ("3Y", 3.0),
    ("5Y", 5.0),
    ("10Y", 10.0),
];

/// A number for each of the [`TENORS`].
pub type ByTenor = [f64; TENORS.len()];

/// The moves of a volatility, of a rate or a yield, and of a correlation.
const VOL_STEP: f64 = 0.0025;
const RATE_STEP: f64 = 0.001;
const CORRELATION_STEP: f64 = 0.01;

/// The derivatives of one option's price, each per 1.00 of its input.
pub struct Buckets {
    pub valuation: Valuation,
    pub greeks: Greeks,
    /// By asset.
    pub vegas: Vec<ByTenor>,
    /// In the rates of the trade's own currency.
    pub rho: ByTenor,
    /// By asset, in the rates of its currency if it is quanto.
    pub quanto_rhos: Vec<ByTenor>,
    /// By asset, in its dividend yield.
    pub dividends: Vec<f64>,
    /// By pair, in the order of [`pairs`].
    pub correlations: Vec<f64>,
    /// Whether all vega and rho are put at the maturity, though the trade may end before it.
    pub is_at_maturity: bool,
}

/// Each pair of so many `assets`, with the lower place first.
pub fn pairs(assets: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..assets).flat_map(move |i| (i + 1..assets).map(move |j| [i, j]))
}

/// How much a zero rate or an implied volatility at `time` moves with that of each tenor, where `rate × time` is linear between
/// the tenors. The weights sum to 1.
fn weights(time: f64) -> ByTenor {
    let (mut weights, next) = (ByTenor::default(), TENORS.partition_point(|own| own.1 < time));
    match (next.checked_sub(1), TENORS.get(next)) {
        (Some(before), Some(&(_, end))) => {
            weights[next] = (time - TENORS[before].1) / (end - TENORS[before].1) * end / time;
            weights[before] = 1.0 - weights[next];
        }
        (before, _) => weights[before.unwrap_or(0)] = 1.0,
    }
    weights
}

/// Makes some `parts` sum to a `total`, by sharing out the difference in proportion to their sizes. If they are all zero, the
/// `usual` shares count.
fn share_out(parts: &mut [f64], total: f64, usual: &[f64]) {
    let (gap, size) = (total - parts.iter().sum::<f64>(), parts.iter().map(|own| own.abs()).sum::<f64>());
    parts
        .iter_mut()
        .zip(usual)
        .for_each(|(part, usual)| *part += gap * if size > 0.0 { part.abs() / size } else { *usual });
}

/// One move of a trade's market.
#[derive(Clone, Copy)]
enum Bump {
    None,
    Vol {
        asset: usize,
        tenor: usize,
    },
    Rate {
        tenor: usize,
    },
    /// A rise in an asset's growth at one tenor, which a rise in the rates of its currency makes.
    Growth {
        asset: usize,
        tenor: usize,
    },
    Yield {
        asset: usize,
        step: f64,
    },
    QuantoRate {
        asset: usize,
        step: f64,
    },
    Pair([usize; 2]),
}

/// The `curve` with a point at each of the `knots` too, and with `step` added at one `tenor`.
fn with_knots(curve: Curve, is_vol: bool, knots: &[f64], (tenor, step): (usize, f64)) -> Series {
    let mut times = knots.to_vec();
    merge(&mut times, curve.times());
    times.retain(|&time| time > 0.0);
    let value = |&time: &f64| {
        let per_year = curve.total(time, Shift::default()).value / time;
        (if is_vol { per_year.sqrt() } else { per_year }) + step * weights(time)[tenor]
    };
    Series { values: times.iter().map(value).collect(), times }
}

/// The moves of one trade.
struct Mover<'a> {
    trade: &'a Trade,
    /// The tenors up to the first that is not before the maturity; or none, if the Greeks are not split by moving the curves.
    knots: Vec<f64>,
}

impl Mover<'_> {
    /// The trade after a `bump`. Every moved trade has the same times in its curves, and so the same sample points.
    fn moved(&self, bump: Bump) -> Result<Trade> {
        let (given, mut market) = (&self.trade.market, self.trade.market.clone());
        if !self.knots.is_empty() {
            let step = if let Bump::Rate { tenor } = bump { (tenor, RATE_STEP) } else { (0, 0.0) };
            terms_mut(&mut market).rates = Some(with_knots(given.rate_curve(), false, &self.knots, step));
            for own in (0..given.assets()).filter(|&own| given.surfaces().all(|(quoted, _)| quoted != own)) {
                let step = if let Bump::Vol { asset, tenor } = bump
                    && asset == own
                {
                    (tenor, VOL_STEP)
                } else {
                    (0, 0.0)
                };
                terms_mut(&mut market).assets[own].vols =
                    Some(with_knots(given.vol_curve(own), true, &self.knots, step));
            }
        }
        match bump {
            Bump::None | Bump::Rate { .. } => {}
            Bump::Vol { asset, tenor } => market.change_surfaces(&|own, surface| {
                let smiles = surface.smiles.iter_mut().zip(&surface.times).filter(|_| own == asset);
                smiles.for_each(|(smile, &time)| smile.shift(VOL_STEP * weights(time)[tenor]));
            }),
            Bump::Growth { asset, tenor } => {
                terms_mut(&mut market).assets[asset].yields =
                    Some(with_knots(given.yield_curve(asset), false, &self.knots, (tenor, -RATE_STEP)));
            }
            Bump::Yield { asset, step } => moves::add_to_yields(&mut market, asset, step),
            Bump::QuantoRate { asset, step } => moves::shift_quanto_rate(&mut market, asset, step),
            Bump::Pair(pair) => {
                market.correlation = self.pair_moved(pair).map_or(market.correlation, |own| own.0)
            }
        }
        Ok(Trade { contract: self.trade.contract.clone(), market })
    }

    /// The correlations with one `pair` moved in whichever direction leaves them valid, and that move.
    fn pair_moved(&self, pair: [usize; 2]) -> Option<(Correlation, f64)> {
        let moved = |step: f64| {
            let shift = |i: usize, j: usize| if [i.min(j), i.max(j)] == pair { step } else { 0.0 };
            Some((
                moves::correlation_moved(&self.trade.market.correlation, &shift, 0.0)
                    .ok()
                    .filter(|own| own.note().is_none())?,
                step,
            ))
        };
        [1.0, -1.0, 0.1, -0.1].into_iter().find_map(|way| moved(way * CORRELATION_STEP))
    }

    /// Every move that the trade needs.
    fn bumps(&self) -> Vec<Bump> {
        let (Trade { contract, market }, tenors) = (self.trade, 0..self.knots.len());
        let mut bumps =
            Vec::from_iter([Bump::None].into_iter().chain(tenors.clone().map(|tenor| Bump::Rate { tenor })));
        for asset in 0..market.assets() {
            let terms = market.asset_terms(asset).cloned().unwrap_or_default();
            // A surface moves at its own expiries, and only those up to the first after the maturity count.
            let is_moved = |&tenor: &usize| match &terms.surface {
                Some(own) => own
                    .times
                    .iter()
                    .take(own.times.partition_point(|&time| time < contract.maturity) + 1)
                    .any(|&time| weights(time)[tenor] > 0.0),
                None => tenor < self.knots.len(),
            };
            bumps.extend(
                (0..TENORS.len())
                    .filter(is_moved)
                    .filter(|_| !self.knots.is_empty())
                    .map(|tenor| Bump::Vol { asset, tenor }),
            );
            for step in [RATE_STEP, -RATE_STEP].into_iter().filter(|_| !terms.is_future) {
                bumps.extend(
                    [Bump::Yield { asset, step }]
                        .into_iter()
                        .chain(terms.quanto.map(|_| Bump::QuantoRate { asset, step })),
                );
            }
            bumps.extend(
                tenors
                    .clone()
                    .filter(|_| terms.quanto.is_some() && !terms.is_future)
                    .map(|tenor| Bump::Growth { asset, tenor }),
            );
        }
        bumps.extend(pairs(market.assets()).filter(|_| market.assets() > 2).map(Bump::Pair));
        bumps
    }
}

/// About how many prices the buckets of a `trade` take.
pub fn repricings(trade: &Trade) -> usize {
    if is_european(trade) { 4 } else { Mover { trade, knots: knots(trade) }.bumps().len() }
}

/// Whether a trade reads its assets once, and has no smile.
fn is_european(trade: &Trade) -> bool {
    matches!(trade.contract.product, Product::European(_)) && !trade.market.has_surface()
}

/// With early exercise on several assets, a curve would take the price from the network to a simulation that is too noisy to
/// split a Greek. A European option on one surface needs no moved curves either.
fn knots(trade: &Trade) -> Vec<f64> {
    let is_slow = matches!(trade.plan(), Plan::Early) && trade.assets() > 1;
    let is_one_date =
        matches!(trade.contract.product, Product::European(_)) && (trade.assets() == 1 || !trade.is_local());
    let count = if is_slow || is_one_date {
        0
    } else {
        TENORS.partition_point(|own| own.1 < trade.contract.maturity) + 1
    };
    TENORS.iter().take(count).map(|own| own.1).collect()
}

impl Buckets {
    /// The buckets of one option of a position.
    pub fn of(pricer: &Pricer, request: Request, held: &Position) -> Result<Self> {
        let (trade, n) = (&held.trade, held.assets.len());
        let mut valuation = held.value(
            pricer,
            request,
            if is_european(trade) && n > 2 { Detail::CrossGammas } else { Detail::Greeks },
        )?;
        let mut found = Self {
            greeks: valuation.greeks.take().ok_or_else(super::totals::no_greeks)?,
            valuation,
            vegas: vec![ByTenor::default(); n],
            rho: ByTenor::default(),
            quanto_rhos: vec![ByTenor::default(); n],
            dividends: vec![0.0; n],
            correlations: vec![0.0; n * (n - 1) / 2],
            is_at_maturity: matches!(trade.plan(), Plan::Early) && n > 1,
        };
        let mut quanto_rhos = vec![0.0; n];
        if is_european(trade) {
            found.take_from_greeks(trade, &mut quanto_rhos);
        } else if !held.has_ended && trade.contract.maturity > 0.0 {
            found.take_from_bumps(pricer, request, trade, &mut quanto_rhos)?;
        }
        let usual = weights(trade.contract.maturity);
        share_out(&mut found.rho, found.greeks.rho, &usual);
        for (asset, quanto_rho) in quanto_rhos.into_iter().enumerate() {
            share_out(&mut found.vegas[asset], found.greeks.vegas[asset], &usual);
            share_out(&mut found.quanto_rhos[asset], quanto_rho, &usual);
        }
        let evenly = vec![1.0 / found.correlations.len() as f64; found.correlations.len()];
        share_out(&mut found.correlations, found.greeks.cega, &evenly);
        Ok(found)
    }

    /// Splits the Greeks of a European option. By the Black-Scholes PDE, its derivative in the covariance of two assets' log
    /// returns is their cross gamma times both prices.
    fn take_from_greeks(&mut self, Trade { contract, market }: &Trade, quanto_rhos: &mut [f64]) {
        let (n, years, still) = (market.assets(), contract.maturity, Shift::default());
        let risky = Vec::from_iter((0..n).map(|asset| market.risky_spot(asset, years)));
        for (asset, delta) in self.valuation.deltas.iter().enumerate() {
            let terms = market.asset_terms(asset);
            if terms.is_none_or(|own| !own.is_future) {
                self.dividends[asset] = -years * delta * risky[asset];
            }
            if terms.is_some_and(|own| own.quanto.is_some()) {
                let of_cash = market
                    .cash_dividends(asset, years, still)
                    .iter()
                    .map(|(time, worth)| time * worth.value)
                    .sum::<f64>();
                quanto_rhos[asset] = delta * of_cash - self.dividends[asset];
            }
        }
        let steps = Steps::new(market, &[years]);
        let deviation = |asset: usize, step: usize| {
            market.vol_curve(asset).forward_variance(steps.ends[step], still)[1].value
                * steps.length(step, still).value.sqrt()
        };
        for (slope, [i, j]) in self.correlations.iter_mut().zip(pairs(n)).filter(|_| n > 2) {
            let overlap: f64 =
                (0..steps.ends.len()).map(|step| deviation(i, step) * deviation(j, step)).sum();
            *slope =
                self.valuation.cross_gammas.get(i * n + j).unwrap_or(&0.0) * risky[i] * risky[j] * overlap;
        }
    }

    /// Finds each bucket by pricing the `trade` again.
    fn take_from_bumps(
        &mut self,
        pricer: &Pricer,
        request: Request,
        trade: &Trade,
        quanto_rhos: &mut [f64],
    ) -> Result<()> {
        let mover = Mover { trade, knots: knots(trade) };
        let bumps = mover.bumps();
        let prices =
            whole(pricer.alike(trade.assets(), bumps.len(), &|row| mover.moved(bumps[row]), request, false))?
                .prices;
        let mut correlations = self.correlations.iter_mut();
        for (bump, change) in bumps.into_iter().zip(prices.iter().map(|price| price - prices[0])) {
            match bump {
                Bump::None => {}
                Bump::Vol { asset, tenor } => self.vegas[asset][tenor] = change / VOL_STEP,
                Bump::Rate { tenor } => self.rho[tenor] = change / RATE_STEP,
                Bump::Growth { asset, tenor } => self.quanto_rhos[asset][tenor] = change / RATE_STEP,
                Bump::Yield { asset, step } => self.dividends[asset] += 0.5 * change / step,
                Bump::QuantoRate { asset, step } => quanto_rhos[asset] += 0.5 * change / step,
                Bump::Pair(pair) => correlations
                    .next()
                    .into_iter()
                    .zip(mover.pair_moved(pair))
                    .for_each(|(own, (_, step))| *own = change / step),
            }
        }
        Ok(())
    }
}
