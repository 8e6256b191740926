//! A move of the market by name, and a position's value after each of many such moves.
//!
//! Scenarios by name and value at risk are both this: move the market, and price again by the same method on the same points.

use super::moves;
use super::repricing::whole;
use crate::book::Position;
use crate::calendar::DAYS_PER_YEAR;
use pricer_core::contract::Payoff;
use pricer_core::depth::Depth;
use pricer_core::error::{Error, Result};
use pricer_core::market::{Correlation, CorrelationForm, Sticky};
use pricer_core::pricer::{Batch, BatchResult, Column, POOLING, Pricer, Request, Tolerance};
use pricer_core::record::Field;
use pricer_core::route::{Plan, Trade};

/// A number for all assets or all currencies, and numbers that take its place for some.
#[derive(Clone, Debug, Default)]
pub struct ByName<Name> {
    /// The number for every name that has none of its own.
    pub all: f64,
    /// The names with their own numbers, in rising order.
    pub each: Vec<(Name, f64)>,
}

impl<Name: Ord> ByName<Name> {
    fn of(&self, name: &Name) -> f64 {
        self.each.binary_search_by(|own| own.0.cmp(name)).map_or(self.all, |at| self.each[at].1)
    }

    /// Gives a `name` its own number. Returns whether it had one already.
    pub fn set(&mut self, name: Name, value: f64) -> bool {
        self.each
            .binary_search_by(|own| own.0.cmp(&name))
            .map_err(|at| self.each.insert(at, (name, value)))
            .is_ok()
    }

    fn is_zero(&self) -> bool {
        self.all == 0.0 && self.each.iter().all(|own| own.1 == 0.0)
    }
}

/// A move of the market. An asset is named by its place in the book, and a currency by its code.
#[derive(Clone, Debug, Default)]
pub struct Shock {
    /// Relative moves of the spots.
    pub spots: ByName<usize>,
    /// Added to every volatility of an asset.
    pub vols: ByName<usize>,
    /// Added to the dividend yields.
    pub dividends: ByName<usize>,
    /// Added to every zero rate of a currency.
    pub rates: ByName<String>,
    /// Relative moves of the other currencies' prices in the market's.
    pub fx: ByName<String>,
    /// Added to the correlation of a pair, whose lower place comes first.
    pub correlations: ByName<[usize; 2]>,
    /// The share of the way to 1 that each correlation then moves.
    pub correlation_to_one: f64,
    /// Days that pass, at 365 a year.
    pub days: f64,
}

impl Shock {
    fn moves_only_prices(&self) -> bool {
        let are_zero = [
            self.vols.is_zero(),
            self.dividends.is_zero(),
            self.rates.is_zero(),
            self.correlations.is_zero(),
        ];
        are_zero == [true; 4] && self.correlation_to_one == 0.0 && self.days == 0.0
    }

    /// What one option of a position counts for in the book's value, after this move.
    fn weight(&self, held: &Position) -> f64 {
        let foreign = held.currencies.as_ref().filter(|own| own.is_foreign);
        held.weight() * (1.0 + foreign.map_or(0.0, |own| self.fx.of(&own.own)))
    }

    /// The trade of a position after this move. Each surface holds what is `sticky`.
    pub fn applied(&self, held: &Position, sticky: Sticky) -> Result<Trade> {
        let (Trade { contract, market }, places) = (&held.trade, &held.assets);
        let rate_of = |currency: Option<&String>| currency.map_or(self.rates.all, |code| self.rates.of(code));
        let mut market = match held.has_ended || self.vols.is_zero() {
            true => market.clone(),
            false => moves::with_vols_shifted_by(market, &|asset| self.vols.of(&places[asset]))?,
        };
        moves::shift_rates(&mut market, rate_of(held.currencies.as_ref().map(|own| &own.own)))?;
        for (asset, place) in places.iter().enumerate().filter(|_| !held.has_ended) {
            market.spots[asset] *= 1.0 + self.spots.of(place);
            moves::shift_yields(&mut market, asset, self.dividends.of(place))?;
            moves::shift_quanto_rate(
                &mut market,
                asset,
                rate_of(held.currencies.as_ref().map(|own| &own.of_assets[asset])),
            );
        }
        if !(held.has_ended || self.correlations.is_zero() && self.correlation_to_one == 0.0) {
            let shift = |i: usize, j: usize| {
                self.correlations.of(&[places[i].min(places[j]), places[i].max(places[j])])
            };
            market.correlation =
                moves::correlation_moved(&market.correlation, &shift, self.correlation_to_one)?;
        }
        moves::later(contract, &market, self.days / DAYS_PER_YEAR, sticky)
    }
}

/// How a position has been priced, so that more shocks can be priced in the same way.
#[derive(Default)]
pub struct Way {
    depth: Depth,
    /// Whether the shocks were the rows of a batch. It is unknown until some have been priced.
    is_batch: Option<bool>,
}

/// A position's values in the book's currency.
pub struct Shocked {
    /// The value today, by the same method as the others.
    pub today: f64,
    /// The value after each shock.
    pub values: Vec<f64>,
    /// The error bar of each of those values, and then that of today's.
    pub error_bars: Vec<f64>,
}

impl Way {
    /// The values of a position after the `shocks`. An error comes with the place of its shock, if it has one.
    pub fn values(
        &mut self,
        pricer: &Pricer,
        request: Request,
        held: &Position,
        shocks: &[&Shock],
    ) -> Result<Shocked, (Option<usize>, Error)> {
        // Today's price comes the same way as the others, so that no shock gives exactly zero.
        let still = Shock::default();
        let all = Vec::from_iter(shocks.iter().copied().chain([&still]));
        let may_batch = self.is_batch != Some(false) && all.iter().all(|shock| shock.moves_only_prices());
        let in_batch = may_batch.then(|| in_batch(pricer, request, held, &all)).flatten();
        self.is_batch = Some(in_batch.is_some());
        let mut found = in_batch.unwrap_or_else(|| {
            let moved = |row: usize| all[row].applied(held, request.sticky);
            pricer.alike_from(&mut self.depth, [held.assets.len(), all.len()], &moved, request, false)
        });
        if let Some((row, error)) = found.errors.drain(..).next() {
            return Err(((row < shocks.len()).then_some(row), error));
        }
        for ((price, bar), shock) in found.prices.iter_mut().zip(&mut found.error_bars).zip(&all) {
            (*price, *bar) = (*price * shock.weight(held), *bar * shock.weight(held).abs());
        }
        Ok(Shocked {
            today: found.prices.pop().unwrap_or(f64::NAN),
            values: found.prices,
            error_bars: found.error_bars,
        })
    }
}

/// The prices of a European option or an average on a sum, as the rows of a batch, after `shocks` that move no other input
/// than the spots.
///
/// Such an option is one on a sum of lognormal terms, whatever its curves and its fixings. A move of a spot only scales that
/// asset's terms, so the trade is reduced once, and the terms take the SIMD lanes as a basket's assets do.
fn in_batch(pricer: &Pricer, request: Request, held: &Position, shocks: &[&Shock]) -> Option<BatchResult> {
    let (trade @ Trade { contract, market }, n) = (&held.trade, held.assets.len());
    if contract.payoff != Payoff::Arithmetic
        || contract.product.is_digital()
        || !request.method.takes_network()
    {
        return None;
    }
    let moves = || {
        shocks.iter().flat_map(|shock| {
            held.assets.iter().enumerate().map(|(asset, place)| (asset, shock.spots.of(place)))
        })
    };
    let priced = |batch: &Batch| whole(pricer.rows(batch, 0..shocks.len(), request, false)).ok();
    match trade.plan() {
        Plan::Flat => {
            let spots = Vec::from_iter(moves().map(|(asset, shift)| market.spots[asset] * (1.0 + shift)));
            priced(&Batch {
                spots: Column::with_steps(&spots, (n, 1)),
                ..Batch::repeating(trade, shocks.len())?
            })
        }
        Plan::Dated => {
            let reduced = trade
                .reduce(POOLING * request.tolerance.unwrap_or(Tolerance::DEFAULT).share() * trade.size());
            let (sum, risky) = (
                reduced.terms(),
                Vec::from_iter((0..n).map(|asset| market.risky_spot(asset, contract.maturity))),
            );
            let terms = sum.amounts.len();
            // Cash dividends do not move with the spot, so the rest of the spot takes the whole move.
            let factors = moves().map(|(asset, shift)| 1.0 + shift * market.spots[asset] / risky[asset]);
            let factors = Vec::from_iter(factors.flat_map(|factor| std::iter::repeat_n(factor, terms / n)));
            let vols = Vec::from_iter((0..terms).map(|at| sum.covariance[at * (terms + 1)].sqrt()));
            let entry = |(at, covariance): (usize, &f64)| match vols[at / terms] * vols[at % terms] {
                _ if at % (terms + 1) == 0 => 1.0,
                0.0 => 0.0,
                both => covariance / both,
            };
            let correlation = Correlation::new(
                Some(CorrelationForm::Matrix(sum.covariance.iter().enumerate().map(entry).collect())),
                terms,
            )
            .ok()?;
            let column = |field| match field {
                Field::Kind => Some(Column::constant(&sum.sign)),
                Field::Strike => Some(Column::constant(&sum.strike)),
                Field::Maturity => Some(Column::constant(&1.0)),
                Field::Spots => Some(Column::with_steps(&factors, (terms, 1))),
                Field::Weights => Some(Column::with_steps(&sum.amounts, (0, 1))),
                Field::Vols => Some(Column::with_steps(&vols, (0, 1))),
                _ => None,
            };
            let mut found =
                priced(&Batch::new([shocks.len(), terms], &Default::default(), Some(correlation), &column))?;
            found.error_bars.iter_mut().for_each(|bar| *bar += reduced.error_bar);
            Some(found)
        }
        Plan::Smiles | Plan::Local | Plan::Early | Plan::Watched => None,
    }
}
