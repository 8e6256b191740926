//! What follows from a note's model once and for all, and where a trade lies within it.

use super::outline::log_holding;
use super::periods::Payouts;
use super::terms::SAME_DATE;
use super::{Declined, LikelySpots, MAX_ASSETS, NoteModel, PerAsset, Period, State};
use crate::contract::Barrier;
use crate::route::Trade;

/// The network does not answer this few years before a date: about three hours.
const LEAST_WAIT: f64 = 3.5e-4;

/// The network does not answer within this many of the level's yearly standard deviations of a barrier that is watched
/// always, nor within this many of those between two of the barrier's dates.
const LEAST_ROOM: [f64; 2] = [0.02, 2.5];

/// A note's model, with its periods and payouts worked out.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The model.
    pub model: NoteModel,
    /// The periods, in their order.
    pub periods: Vec<Period>,
    /// What is paid at maturity.
    pub payouts: Payouts,
    /// The spots that the network is trained on.
    pub spots: LikelySpots,
    /// See [`super::Terms::has_touches`].
    pub has_touches: bool,
    /// For a barrier that is watched always, the years between its dates.
    pub spacing: Option<f64>,
    /// The levels to which the network is told the distance at maturity.
    pub(super) marks: Vec<f64>,
    /// See [`super::Outline::expiries`].
    pub(super) expiries: Vec<f64>,
    /// About what a touch changes the value by.
    pub(super) touch_size: f64,
    /// The factor on each asset's log return that makes an input of it.
    pub(super) log_scales: PerAsset<f64>,
    /// The constant and the factor that make an input of the level.
    pub(super) level_scale: [f64; 2],
    /// Whether anything is paid after a touch. A knock-out pays nothing.
    pub(super) has_bond: bool,
    pub(super) has_calls: bool,
    pub(super) has_coupon_levels: bool,
    pub(super) has_carry_curves: bool,
    pub(super) has_age: bool,
}

/// A trade in the network's terms.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    /// The moment and the market.
    pub state: State,
    /// The weight of each part of the value: one, the coupons that are owed, and one if the barrier is untouched.
    pub weights: [f64; super::PARTS],
    /// The money that the network's unit stands for.
    pub money: f64,
}

impl Layout {
    /// The `model` must be [sound](NoteModel::is_sound).
    pub fn new(model: NoteModel) -> Self {
        let NoteModel { terms, outline, .. } = &model;
        let (periods, payouts) = (terms.periods(), terms.payouts_at_maturity());
        let size =
            |knot: &&super::Knot| (knot.jumps[0].abs() + 0.1 * (knot.bends[0] * knot.level).abs()).to_bits();
        let mut marks =
            Vec::from_iter(terms.barrier.iter().flat_map(|own| own.levels).filter(|own| own.is_finite()));
        let main = payouts.knots.iter().max_by_key(size).map(|knot| knot.level);
        marks.extend(main.filter(|level| marks.len() < 2 && !marks.contains(level)));

        let deviation =
            |i: usize| (outline.assets[i].vol + outline.ranges.vols) * terms.maturity.max(0.2).sqrt();
        let n = outline.assets.len();
        let level_of = |holdings: Vec<f64>| terms.payoff.level(&holdings, &terms.weights);
        let sizes = Vec::from_iter(outline.assets.iter().map(|asset| asset.start.exp()));
        let sign = |weight: f64| if terms.is_spread() { weight.signum() } else { 1.0 };
        let level =
            level_of(sizes.iter().zip(&terms.weights).map(|(size, &weight)| size * sign(weight)).collect());
        let per_level = 1.2 / (level_of(sizes) * (0..n).map(deviation).fold(0.0, f64::max));
        let gap_on =
            |level: f64| (terms.payouts[0].at(level) - terms.payouts[1].at(level)).abs() / terms.money;
        let gaps = terms.barrier.iter().flat_map(|own| {
            own.levels
                .into_iter()
                .filter(|own| own.is_finite())
                .map(|level| gap_on(level) + own.rebate / terms.money)
        });
        let has_slope = |knot: &super::Knot| knot.jumps[0] != 0.0 || knot.bends[0] != 0.0;
        Self {
            spots: LikelySpots::new(outline, terms.maturity),
            has_touches: terms.has_touches(),
            spacing: terms.spacing(),
            marks,
            expiries: outline.expiries(terms.maturity),
            touch_size: gaps.fold(0.0, f64::max),
            log_scales: std::array::from_fn(|i| if i < n { 0.9 / deviation(i) } else { 0.0 }),
            level_scale: [0.3 - level * per_level, per_level],
            has_bond: payouts.lines.iter().any(|line| line[0] != 0.0) || payouts.knots.iter().any(has_slope),
            has_calls: periods.iter().any(|own| own.call_level.is_finite()),
            has_coupon_levels: periods
                .iter()
                .any(|own| 0.0 < own.coupon_level && own.coupon_level.is_finite()),
            has_carry_curves: outline.has_carry_curves(),
            has_age: outline.has_age(),
            periods,
            payouts,
            model,
        }
    }

    /// The number of the network's inputs.
    pub fn inputs(&self) -> usize {
        let (logs, moneyness) = (self.spots.at(&[0.0; MAX_ASSETS], 0.0), [0.0; MAX_ASSETS]);
        let state = State { period: 0, wait: 1.0, age: 0.0, logs, moneyness, offsets: Default::default() };
        let mut inputs = Vec::new();
        self.localise(&state, &mut inputs);
        inputs.len()
    }

    /// The rate at which payments were discounted on the day of training. For a curve, that is to its last time.
    pub fn discount_rate(&self) -> f64 {
        self.model.outline.rate.last() + self.model.outline.funding
    }

    /// The least [`super::Localised::room`] at which the network answers before a touch.
    pub fn least_room(&self) -> f64 {
        LEAST_ROOM[0].max(LEAST_ROOM[1] * self.spacing.unwrap_or(0.0).sqrt())
    }

    /// Whether the contract of a `trade` is the model's, some time on.
    pub fn has_terms_of(&self, trade: &Trade) -> bool {
        self.model.terms.are_those_of(&trade.contract, self.spacing)
    }

    /// Where a `trade` lies, or why the network does not cover it. The trade must be [settled](Trade::settled_today).
    pub fn place(&self, trade: &Trade) -> Result<Placed, Declined> {
        let (product, terms) = (&trade.contract.product, &self.model.terms);
        let is_touched = product.barrier().is_some_and(|barrier| barrier.touched);
        if !self.has_terms_of(trade) || (is_touched && !self.has_touches) {
            return Err(Declined::OtherTerms);
        }
        let elapsed = terms.maturity - trade.contract.maturity;
        let observations = product.note().map_or(&[][..], |note| &note.observations);
        let watched = product.barrier().and_then(Barrier::dates).filter(|_| self.spacing.is_none());
        let first_read = observations.iter().find(|own| !terms.is_fixed(own)).map(|own| own.time);
        let firsts = [first_read, watched.and_then(|dates| dates.first().copied())];
        let wait = firsts.into_iter().flatten().fold(trade.contract.maturity, f64::min);
        if wait < LEAST_WAIT {
            return Err(Declined::NearDate);
        }
        let period = self.periods.iter().position(|own| (own.end - elapsed - wait).abs() <= 2.0 * SAME_DATE);
        let (period, offsets) = (period.ok_or(Declined::OtherTerms)?, self.model.outline.offsets_of(trade)?);
        let mut state =
            State { period, wait, age: 0.0, logs: [0.0; MAX_ASSETS], moneyness: [0.0; MAX_ASSETS], offsets };
        (0..trade.assets()).for_each(|asset| state.logs[asset] = log_holding(trade, asset));
        for (asset, since) in trade.market.surfaces().filter_map(|(asset, own)| Some((asset, own.since?))) {
            (state.age, state.moneyness[asset]) = (since.elapsed, since.log_moneyness);
        }
        if !(0.0..=1.0).contains(&self.spots.distance(&state.logs, elapsed)) {
            return Err(Declined::FarSpots);
        }
        let owed = self.periods[period].coupon + product.note().map_or(0.0, |note| note.missed);
        Ok(Placed {
            state,
            weights: [1.0, owed, f64::from(!is_touched)],
            money: product.note().map_or(terms.money, |note| note.notional),
        })
    }
}
