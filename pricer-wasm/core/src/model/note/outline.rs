//! The market that a note's model was trained around, how far it may move, and where another market lies within that.

use super::quotes::{Quotes, ROUNDING, quotes_of_curve, quotes_of_vols, within};
use super::{Declined, MAX_ASSETS, PerAsset};
use crate::error::{ErrorKind::Unsupported, Result};
use crate::fields::Field;
use crate::market::{Market, positive_definite};
use crate::number::sorted;
use crate::route::Trade;
use serde::{Deserialize, Serialize};

/// The most expiries at which a network is told of a kink.
const MOST_EXPIRIES: usize = 12;

/// The least eigenvalue of a correlation matrix that a network takes.
pub const LEAST_EIGENVALUE: f64 = 0.01;

/// The number of terms in [`Asset::skew`].
pub const SKEW_TERMS: usize = 6;

/// How far each part of the market may move, to either side.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ranges {
    /// Each asset's volatility, or its whole curve or surface.
    pub vols: f64,
    /// The correlation of each pair.
    pub correlation: f64,
    /// The rate, or its whole curve; and the rate of each quanto asset's currency.
    pub rate: f64,
    /// Each asset's yield, or its whole curve.
    pub yields: f64,
    /// A note's funding spread.
    pub funding: f64,
}

/// One asset on the day of training.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Asset {
    /// The logarithm of the size of its holding: see [`crate::contract::Contract::units`].
    pub start: f64,
    /// Its volatility at the forward, until maturity.
    pub vol: f64,
    /// Its volatility, curve or surface.
    pub vols: Quotes,
    /// A smooth stand-in for its local volatility: the factors on [`super::skew_terms`]. Zeros if its volatility is flat.
    pub skew: [f64; SKEW_TERMS],
    /// Its yield, or its curve of yields.
    pub yields: Quotes,
    /// For a quanto asset: the rate of its currency, and the exchange rate's volatility times its correlation.
    pub quanto: Option<[f64; 2]>,
    /// Whether its price is that of a future.
    pub is_future: bool,
}

/// The market on the day of training, and its ranges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    /// The rate, or its curve.
    pub rate: Quotes,
    /// A note's funding spread.
    pub funding: f64,
    /// The correlations, row after row.
    pub correlation: Vec<f64>,
    /// In the order of the spots.
    pub assets: Vec<Asset>,
    /// How far the market may move.
    pub ranges: Ranges,
}

/// A market, by what has been added to each part of an [`Outline`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Offsets {
    /// To each asset's volatilities.
    pub vols: PerAsset<f64>,
    /// To each asset's rate less its yield.
    pub carries: PerAsset<f64>,
    /// To the rate at which payments are discounted.
    pub discount: f64,
    /// To the correlation of each pair of assets.
    pub correlation: PerAsset<PerAsset<f64>>,
}

fn quanto_of(market: &Market, asset: usize) -> Option<[f64; 2]> {
    market.asset_terms(asset)?.quanto.map(|own| [own.rate, own.correlation * own.vol])
}

fn has_cash(trade: &Trade, asset: usize) -> bool {
    let first = trade.market.asset_terms(asset).and_then(|terms| terms.cash.times.first());
    first.is_some_and(|&time| time <= trade.contract.maturity)
}

/// The logarithm of the size of an `asset`'s holding.
pub(super) fn log_holding(Trade { contract, market }: &Trade, asset: usize) -> f64 {
    (contract.units(asset) * market.spots[asset]).abs().ln()
}

impl Asset {
    /// Whether the asset's growth moves with the market's rate.
    pub fn follows_rate(&self) -> bool {
        self.quanto.is_none() && !self.is_future
    }

    /// Whether the asset has a surface.
    pub fn has_surface(&self) -> bool {
        self.vols.0.iter().any(|quote| quote.log_moneyness != 0.0)
    }
}

impl Outline {
    /// The market of a `trade`, or why no network can be trained in it. Each asset's skew is still to be fitted.
    pub fn of(trade: &Trade, ranges: Ranges) -> Result<Self> {
        let (market, maturity) = (&trade.market, trade.contract.maturity);
        if (0..trade.assets()).any(|asset| has_cash(trade, asset)) {
            return Err(Unsupported.at(
                "dividends",
                "no network is trained for cash dividends",
                "give yields",
            ));
        }
        if market.surfaces().any(|own| own.1.is_one_smile) {
            let cause = "no network is trained for a smile at one expiry";
            return Err(Unsupported.at("vols", cause, "give the asset a surface"));
        }
        let asset = |asset: usize| Asset {
            start: log_holding(trade, asset),
            vol: (market.vol_curve(asset).total(maturity, Default::default()).value / maturity).sqrt(),
            vols: Quotes(quotes_of_vols(market, asset).collect()),
            skew: [0.0; SKEW_TERMS],
            yields: Quotes(quotes_of_curve(market.yield_curve(asset)).collect()),
            quanto: quanto_of(market, asset),
            is_future: market.asset_terms(asset).is_some_and(|terms| terms.is_future),
        };
        let assets = Vec::from_iter((0..trade.assets()).map(asset));
        if assets.iter().any(|own| own.vol < 0.01) {
            let cause = "no network is trained for a volatility below 0.01";
            return Err(Unsupported.at("vols", cause, "price the note by paths"));
        }
        Ok(Self {
            rate: Quotes(quotes_of_curve(market.rate_curve()).collect()),
            funding: trade.contract.product.note().map_or(0.0, |note| note.funding),
            correlation: market.correlation.entries().to_vec(),
            assets,
            ranges,
        })
    }

    /// Whether a rate or a yield is a curve.
    pub fn has_carry_curves(&self) -> bool {
        self.rate.count() > 1 || self.assets.iter().any(|own| own.yields.count() > 1)
    }

    /// Whether any part of the market depends on the time since it was quoted.
    pub fn has_age(&self) -> bool {
        self.has_carry_curves() || self.assets.iter().any(|own| own.vols.count() > 1)
    }

    /// Zero, and each time before `maturity` at which a curve or a surface has quotes. Of many, only some are kept.
    pub(super) fn expiries(&self, maturity: f64) -> Vec<f64> {
        let quotes = self.assets.iter().flat_map(|own| [&own.vols, &own.yields]).chain([&self.rate]);
        let times =
            quotes.flat_map(|quotes| &quotes.0).map(|quote| quote.time).filter(|&time| time < maturity);
        let mut times = sorted(&Vec::from_iter(times.chain([0.0])));
        times.dedup_by(|later, earlier| *later - *earlier < 0.01 * maturity);
        times.iter().copied().step_by(times.len().div_ceil(MOST_EXPIRIES)).collect()
    }

    /// The least and the most that may be added to an `asset`'s volatilities. Its lowest keeps a third of itself.
    pub fn vol_range(&self, asset: usize) -> [f64; 2] {
        let lowest = self.assets[asset].vols.0.iter().map(|quote| quote.value).fold(f64::INFINITY, f64::min);
        [-self.ranges.vols.min(lowest / 1.5), self.ranges.vols]
    }

    /// An `asset`'s rate less its yield. For a curve, that is to its last time.
    pub fn carry(&self, asset: usize) -> f64 {
        let own = &self.assets[asset];
        if own.is_future {
            0.0
        } else {
            own.quanto.map_or(self.rate.last(), |[rate, _]| rate) - own.yields.last()
        }
    }

    /// Where the market of a `trade` lies, or why it is out of range. The trade must have the model's terms.
    pub(super) fn offsets_of(&self, trade: &Trade) -> Result<Offsets, Declined> {
        let (market, n, Ranges { correlation, rate, yields, funding, .. }) =
            (&trade.market, self.assets.len(), self.ranges);
        let rates = &mut quotes_of_curve(market.rate_curve());
        let rate_offset = self.rate.move_to(rates, [-rate, rate], (Field::Rate, None))?;
        let spread = trade.contract.product.note().map_or(0.0, |note| note.funding) - self.funding;
        let discount = rate_offset + within(spread, [-funding, funding], (Field::Funding, None))?;
        let (mut offsets, mut matrix) =
            (Offsets { discount, ..Offsets::default() }, [0.0; MAX_ASSETS * MAX_ASSETS]);
        for (asset, own) in self.assets.iter().enumerate() {
            let named = |field| (field, Some(asset));
            let other_shape = |field| Err(Declined::OtherShape { field, asset: Some(asset) });
            let vols = &mut quotes_of_vols(market, asset);
            offsets.vols[asset] = own.vols.move_to(vols, self.vol_range(asset), named(Field::Vols))?;
            let own_rate = match (own.quanto, quanto_of(market, asset)) {
                (None, None) => rate_offset,
                (Some(ours), Some(theirs)) if (ours[1] - theirs[1]).abs() <= ROUNDING => {
                    within(theirs[0] - ours[0], [-rate, rate], named(Field::Quanto))?
                }
                _ => return other_shape(Field::Quanto),
            };
            let is_future = market.asset_terms(asset).is_some_and(|terms| terms.is_future);
            if has_cash(trade, asset) || is_future != own.is_future {
                return other_shape(Field::Dividends);
            }
            let moved = &mut quotes_of_curve(market.yield_curve(asset));
            let own_yield = own.yields.move_to(moved, [-yields, yields], named(Field::Dividends))?;
            offsets.carries[asset] = if is_future { 0.0 } else { own_rate - own_yield };
            for other in 0..n {
                let at = asset * n + other;
                matrix[at] = market.correlation.entries()[at];
                let offset = matrix[at] - self.correlation[at];
                offsets.correlation[asset][other] =
                    within(offset, [-correlation, correlation], (Field::Correlation, None))?;
            }
        }
        match positive_definite(&mut matrix[..n * n], n, -LEAST_EIGENVALUE) {
            0 => Err(Declined::SingularCorrelation),
            _ => Ok(offsets),
        }
    }
}
