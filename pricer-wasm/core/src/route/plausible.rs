//! Finds the inputs that are valid, but were more likely meant in another unit.

use super::Trade;
use crate::contract::{Contract, Note, Payoff};
use crate::fields::Field;
use crate::market::{Market, Series};
use crate::number::{Float, sum};
use crate::remark::Remark;

/// The dividend yields, the rates and the volatilities that get no note, each from its least to its greatest.
const YIELDS: [f64; 2] = [-0.15f64.next_down(), 0.15f64.next_down()];
const RATES: [f64; 2] = [-0.05, 0.25f64.next_down()];
const VOLS: [f64; 2] = [0.01, 2f64.next_down()];

/// A curve's yields up to these years get no note, since one dividend or a stale spot makes them large.
const SHORTEST_YIELD: f64 = 0.1;

/// A maturity above the first of these years gets a note if it is a whole number such as 12 or 18, which are
/// usual in months. Every maturity above the second gets one.
const YEARS: [f64; 2] = [10.0, 20.0];

/// A strike gets a note if it is this many times the basket's level, or that much smaller.
pub const FAR_STRIKE: f64 = 4.0;

/// A level in a barrier or a note gets a note if it is this many times the basket's level, or that much smaller.
const FAR_TERM: f64 = 15.0;

/// Weights whose sum is in this range were more likely meant as percentages.
const PERCENTAGES: [f64; 2] = [99.5, 100.5];

impl Trade {
    /// The notes on its inputs that a reader of its result should check.
    pub fn implausible_inputs(&self) -> Vec<Remark> {
        let mut notes = implausible_inputs(&self.contract, &self.market, 0);
        if self.contract.product.barrier().is_some() || self.contract.product.note().is_some() {
            notes.extend(self.implausible_terms());
        }
        notes
    }

    /// The notes on the terms of a barrier or a note: the first level that is far from the basket's, the first share of
    /// the notional that is too large, and a cap below the notional.
    fn implausible_terms(&self) -> impl Iterator<Item = Remark> {
        let (product, level) = (&self.contract.product, self.contract.level(&self.market.spots));
        let (mut levels, mut shares) = (Vec::new(), Vec::new());
        levels.extend(
            product
                .barrier()
                .into_iter()
                .flat_map(|own| [Field::Lower, Field::Upper].into_iter().zip(own.levels)),
        );
        if let Some(Note { observations, redemption, missed, bonus, .. }) = product.note() {
            for own in observations {
                levels.extend([(Field::CouponLevel, own.coupon_level), (Field::CallLevel, own.call_level)]);
                shares.extend([
                    (Field::CouponAmount, own.coupon, 0.45),
                    (Field::CallPremium, own.premium, 1.5),
                ]);
            }
            levels.push((Field::RedemptionStrike, redemption.strike));
            levels.extend((redemption.participation > 0.0).then_some((Field::Above, redemption.above)));
            shares.extend([
                (Field::Missed, *missed, 1.0),
                (Field::Bonus, *bonus, 1.5),
                (Field::Floor, redemption.floor, 2.0),
            ]);
            shares.extend([
                (Field::Participation, redemption.participation, 15.0),
                (Field::Gearing, redemption.gearing, 15.0),
            ]);
        }
        let is_far =
            |value: f64| value.is_normal() && !(1.0 / FAR_TERM..=FAR_TERM).contains(&(value / level));
        let far = levels.into_iter().find(|own| is_far(own.1) && !self.contract.is_spread());
        let start = product.note().map_or(1.0, |_| self.contract.level(&self.contract.initial));
        let large = shares.into_iter().find(|(_, value, most)| value > most);
        let notes = [
            far.map(|(term, value)| Remark::FarTerm { term, value, level }),
            product
                .note()
                .filter(|note| (0.3..=1.5).contains(&note.redemption.strike) && (start - 1.0).abs() > 0.005)
                .map(|_| Remark::StartNotOne(start)),
            product
                .note()
                .map(|note| note.funding)
                .filter(|spread| spread.abs() > YIELDS[1])
                .map(Remark::ImplausibleFunding),
            large.map(|(term, value, _)| Remark::LargeShare { term, value }),
            product.note().map(|note| note.redemption.cap).filter(|&cap| cap < 1.0).map(Remark::CapBelowPar),
        ];
        notes.into_iter().flatten()
    }
}

/// The notes on the inputs of the option in one `lane`.
pub fn implausible_inputs<T: Float, C>(
    contract: &Contract<T>,
    market: &Market<T, C>,
    lane: usize,
) -> Vec<Remark> {
    let (terms, own) = (market.terms.as_deref(), |value: &T| value.lane(lane));
    let assets = || terms.into_iter().flat_map(|terms| &terms.assets);
    let values = |curve: &Series| curve.values.clone();
    let is_outside = |value: &f64, [low, high]: [f64; 2]| !(low..=high).contains(value);
    let mut rates =
        terms.and_then(|terms| terms.rates.as_ref()).into_iter().flat_map(values).chain([own(&market.rate)]);
    let mut vols = assets().flat_map(|asset| &asset.vols).flat_map(values).chain(market.vols.iter().map(own));
    let later = |curve: &Series| curve.after(SHORTEST_YIELD).values;
    let mut yields =
        assets().flat_map(|asset| &asset.yields).flat_map(later).chain(market.dividends.iter().map(own));
    let years = own(&contract.maturity);
    let is_month_count = years > YEARS[0] && years.fract() == 0.0 && years % 5.0 != 0.0;
    let notes = [
        yields.find(|value| is_outside(value, YIELDS)).map(Remark::ImplausibleYield),
        rates.find(|rate| is_outside(rate, RATES)).map(Remark::ImplausibleRate),
        vols.find(|vol| *vol > 0.0 && is_outside(vol, VOLS)).map(Remark::ImplausibleVol),
        (years == 0.0 || years > YEARS[1] || is_month_count).then_some(Remark::ImplausibleMaturity(years)),
        of_level(contract, &market.spots, lane),
    ];
    notes.into_iter().flatten().collect()
}

/// The note on a basket with no short holding whose level is far from its strike, or whose weights sum to 100.
fn of_level<T: Float>(contract: &Contract<T>, spots: &[T], lane: usize) -> Option<Remark> {
    let (strike, weights) =
        (contract.strike.lane(lane), contract.weights.iter().map(|weight| weight.lane(lane)));
    if strike <= 0.0 || weights.clone().any(|weight| weight < 0.0) {
        return None;
    }
    let holdings = spots.iter().enumerate().map(|(asset, &spot)| (contract.units(asset) * spot).lane(lane));
    let level = match contract.payoff {
        Payoff::Arithmetic => holdings.sum(),
        payoff => payoff.level(&Vec::from_iter(holdings), &Vec::from_iter(weights.clone())),
    };
    let are_percentages = spots.len() > 1
        && contract.initial.is_empty()
        && !contract.payoff.is_extreme()
        && (PERCENTAGES[0]..=PERCENTAGES[1]).contains(&weights.sum());
    match are_percentages {
        true => Some(Remark::WeightsSumTo100 { level, strike }),
        false if (1.0 / FAR_STRIKE..=FAR_STRIKE).contains(&(level / strike)) => None,
        false => Some(Remark::FarStrike { level, strike }),
    }
}

/// Tells, for all the SIMD lanes of a batch at once, which rows may have a note. The rows must be on arithmetic
/// baskets in flat markets.
pub struct Screen {
    /// Whether the yields, the rate, the volatilities, the maturity, and the level or the strike differ by row.
    varying: [bool; 5],
    /// Whether a row has been looked at in full, with the numbers that all rows share.
    has_seen_shared: bool,
}

impl Screen {
    /// For a batch whose rows differ in the fields that `varies` names.
    pub fn new(varies: impl Fn(Field) -> bool) -> Self {
        let [yields, rate, vols, maturity] =
            [Field::Dividends, Field::Rate, Field::Vols, Field::Maturity].map(&varies);
        let level = Remark::LEVEL_FIELDS.iter().copied().any(varies);
        Self { varying: [yields, rate, vols, maturity, level], has_seen_shared: false }
    }

    /// The lanes among `priced` for which [`implausible_inputs`] must be asked. `spreads` are the lanes with a
    /// short holding.
    #[inline(always)]
    pub fn doubtful<T: Float, C>(
        &mut self,
        contract: &Contract<T>,
        market: &Market<T, C>,
        priced: u32,
        spreads: u32,
    ) -> u32 {
        use std::slice::from_ref;
        let lists =
            [&market.dividends[..], from_ref(&market.rate), &market.vols, from_ref(&contract.maturity)];
        let mut usual = priced;
        for ((values, [low, high]), varies) in
            lists.iter().zip([YIELDS, RATES, VOLS, [0.0, YEARS[0]]]).zip(self.varying)
        {
            if varies {
                let (mut least, mut most) = (values[0], values[0]);
                for &value in &values[1..] {
                    (least, most) = (least.min(value), most.max(value));
                }
                usual &= least.constant(low).at_most(least) & most.at_most(most.constant(high));
            }
        }
        if self.varying[4] {
            let near =
                (contract.larger_side(&market.spots) / contract.strike).within(1.0 / FAR_STRIKE, FAR_STRIKE);
            usual &= spreads | near & !sum(&contract.weights).within(PERCENTAGES[0], PERCENTAGES[1]);
        }
        let first = if self.has_seen_shared { 0 } else { priced & priced.wrapping_neg() };
        self.has_seen_shared |= first != 0;
        priced & !usual | first
    }
}
