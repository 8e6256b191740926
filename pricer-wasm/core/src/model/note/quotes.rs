//! A flat number, a curve or a surface as a list of quotes, and the parallel move from one such list to another.

use super::Declined;
use crate::fields::Field;
use crate::market::{Curve, Market};
use serde::{Deserialize, Serialize};

/// Two quotes are at the same place if their times, and their logarithms of strike over forward, are this close.
const SAME_PLACE: f64 = 3e-4;

/// A curve or a surface has moved in parallel if the moves of its quotes differ by no more than this.
const SAME_MOVE: f64 = 3e-5;

/// A range is passed only by more than this, so that its ends are within it whatever the rounding.
pub(super) const ROUNDING: f64 = 1e-9;

/// One quoted number. A flat number has a time of zero.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Quote {
    pub time: f64,
    pub log_moneyness: f64,
    /// The place in [`crate::market::Smile::lists`] of a smile's quote.
    side: u8,
    pub value: f64,
}

/// A flat number, a curve or a surface, which may move only in parallel.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quotes(pub(super) Vec<Quote>);

/// The quotes of a `curve`, or its one flat number.
pub(super) fn quotes_of_curve(curve: Curve) -> impl Iterator<Item = Quote> {
    let times = curve.times().iter().chain([&0.0]);
    curve.values().iter().zip(times).map(|(&value, &time)| Quote { time, log_moneyness: 0.0, side: 0, value })
}

/// The quotes of an `asset`'s surface, or else those of its curve of volatilities.
pub(super) fn quotes_of_vols(market: &Market, asset: usize) -> impl Iterator<Item = Quote> {
    let surface = market.asset_terms(asset).and_then(|terms| terms.surface.as_ref());
    let mut quotes = Vec::new();
    for (smile, &time) in surface.iter().flat_map(|own| own.smiles.iter().zip(&own.times)) {
        for (strike, vols) in smile.quoted() {
            let log_moneyness = (strike / smile.forward).ln();
            let quoted = (0..).zip(vols).filter(|&(_, value)| value > 0.0);
            quotes.extend(quoted.map(|(side, value)| Quote { time, log_moneyness, side, value }));
        }
    }
    quotes_of_curve(market.vol_curve(asset)).filter(move |_| surface.is_none()).chain(quotes)
}

impl Quotes {
    /// The number of quotes.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The last quote's value.
    pub fn last(&self) -> f64 {
        self.0.last().map_or(0.0, |quote| quote.value)
    }

    /// The parallel move that makes these quotes the `moved` ones, if there is one and it is within a `range`.
    pub(super) fn move_to(
        &self,
        moved: &mut dyn Iterator<Item = Quote>,
        range: [f64; 2],
        (field, asset): (Field, Option<usize>),
    ) -> Result<f64, Declined> {
        let mut offset = None;
        let mut is_parallel = |ours: &Quote, theirs: Quote| {
            let own = theirs.value - ours.value;
            (ours.time - theirs.time).abs().max((ours.log_moneyness - theirs.log_moneyness).abs())
                <= SAME_PLACE
                && ours.side == theirs.side
                && (own - *offset.get_or_insert(own)).abs() <= SAME_MOVE
        };
        let has_shape =
            self.0.iter().all(|ours| moved.next().is_some_and(|theirs| is_parallel(ours, theirs)));
        match offset.filter(|_| has_shape && moved.next().is_none()) {
            Some(offset) => within(offset, range, (field, asset)),
            None => Err(Declined::OtherShape { field, asset }),
        }
    }
}

/// The `offset` of a `field`, if it is within a range.
pub(super) fn within(
    offset: f64,
    [low, high]: [f64; 2],
    (field, asset): (Field, Option<usize>),
) -> Result<f64, Declined> {
    match (low - ROUNDING..=high + ROUNDING).contains(&offset) {
        true => Ok(offset),
        false => Err(Declined::OutOfRange { field, asset, offset, limit: offset.min(high).max(low) }),
    }
}
