//! Chooses the method for an American or a Bermudan option: the European price, the network, a grid, a lattice or a
//! simulation.

mod network;
mod numerical;
mod quotes;

pub(super) use quotes::implied_vol;

use super::request::not_by_network;
use super::valuation::{AllGreeks, Early};
use super::{Detail, Method, Pricer, Request, Source, Tolerance, Valuation};
use crate::contract::{Contract, Pays, Product};
use crate::depth::{Depth, Refinement};
use crate::error::Result;
use crate::number::merge;
use crate::remark::Remark;
use crate::route::Trade;

/// The steps of [`Refinement::EarlyMethod`] after the network's.
const LATTICE_STEP: usize = 1;
const SIMULATION_STEP: usize = 2;

/// The share of the tolerance that is left for the European price, where a method gives only what early exercise adds to it.
const EUROPEAN_SHARE: f64 = 0.1;

/// What a method finds of an option that may be exercised early.
struct Kept {
    source: Source,
    /// Whether the price, its range and the Greeks are what early exercise adds to the European option's.
    is_premium: bool,
    price: f64,
    /// The exact value lies in this range.
    range: [f64; 2],
    std_error: f64,
    /// Whether exercise today, if it is allowed, is worth more than waiting.
    stops_today: bool,
    /// Whether the option is so far inside its boundary that it is worth exactly its payoff.
    is_exercised: bool,
    greeks: Option<AllGreeks>,
    has_rough_greeks: bool,
}

/// An option with what is asked of it.
#[derive(Clone, Copy)]
struct Question<'a> {
    trade: &'a Trade,
    /// The same option with European exercise.
    held: &'a Trade,
    method: Method,
    /// The error bar that the method may have.
    wanted: f64,
    detail: Detail,
    depth: &'a Depth,
}

impl Trade {
    /// Whether waiting is never worse than exercising.
    fn is_held_to_maturity(&self) -> bool {
        let mut bends = self.events();
        merge(&mut bends, &self.market.changes_of_carry());
        bends.retain(|&time| time <= self.contract.maturity);
        let option = self.stopping(&bends, None);
        option.on_one_holding().map_or(option, |(line, _)| line).is_held_to_maturity()
    }
}

impl Pricer {
    pub(super) fn value_early(
        &self,
        depth: &Depth,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        let (Trade { contract, market }, method) = (trade, request.method);
        let share = request.tolerance.unwrap_or(Tolerance::usual(&contract.product)).share();
        let held = &Trade {
            contract: Contract { product: Product::European(Pays::Gain), ..contract.clone() },
            market: market.clone(),
        };
        let question = Question { trade, held, method, wanted: share * trade.size(), detail, depth };
        let by_network = self.premium_by_network(question);
        let is_held = by_network.is_none() && trade.is_held_to_maturity();
        if method == Method::Network && by_network.is_none() && !is_held {
            return Err(not_by_network("this option's early exercise within the tolerance"));
        }
        let mut valuation = if is_held {
            self.value_by_plan(depth, held, request, detail)?
        } else if trade.is_local() {
            // Paths need take the European price no further than the option's own tolerance. Only a closed form's Greeks are used.
            let request = Request::new(self.quickest_method(), Some(Tolerance::new(share)?));
            let detail = if trade.only_surface().is_some() { detail } else { Detail::Price };
            self.value_by_plan(depth, held, request, detail)?
        } else {
            let tolerance = (share < Tolerance::LOOSE.share())
                .then(|| Tolerance::new(EUROPEAN_SHARE * share))
                .transpose()?;
            self.value_by_plan(depth, held, Request::new(self.quickest_method(), tolerance), detail)?
        };

        let (european, european_bar) = (valuation.price, valuation.error_bar);
        let may_stop = contract.maturity == 0.0 || contract.product.may_exercise_at(0.0);
        let immediate = if may_stop { contract.pays(contract.level(&market.spots)) } else { 0.0 };
        let (mut exercise_now, mut is_rough) = (contract.maturity == 0.0 && immediate > 0.0, false);
        if !is_held {
            let kept = match by_network {
                Some(kept) => kept,
                None => {
                    depth.reach(Refinement::EarlyMethod, LATTICE_STEP);
                    self.by_numerical_method(question, european)?
                }
            };
            let (base, slack) = if kept.is_premium { (european, european_bar) } else { (0.0, 0.0) };
            exercise_now = kept.is_exercised || kept.stops_today && immediate > european;
            let [low, high] = [kept.range[0] - slack, kept.range[1] + slack]
                .map(|bound| (base + bound).max(immediate).max(european - european_bar));
            let price =
                if exercise_now { immediate } else { (base + kept.price).max(immediate).max(european) };
            let is_european_sampled = kept.is_premium && valuation.source == Source::Reference;
            valuation.source = if is_european_sampled { Source::Reference } else { kept.source };
            valuation.std_error = (valuation.source == Source::Reference).then_some(kept.std_error);
            valuation.price = price;
            valuation.error_bar = if kept.is_exercised { 0.0 } else { (price - low).max(high - price) };
            if let Some(mut greeks) = kept.greeks {
                if exercise_now {
                    let slopes = trade.stopping(&trade.events(), None).slopes_of_payoff();
                    greeks = trade.greeks_from(&slopes, detail == Detail::CrossGammas);
                }
                valuation.set_greeks(greeks, kept.is_premium && !exercise_now);
                is_rough = kept.has_rough_greeks;
            }
            valuation.implied_vol = (!exercise_now).then(|| self.vol_implied_by(trade, &valuation)).flatten();
        }
        // In a market that stays the same, an American option with less time is worth no more.
        let is_ageing = market.terms.is_none() && matches!(contract.product, Product::American);
        if let Some(greeks) = valuation.greeks.as_mut().filter(|greeks| is_ageing && greeks.theta > 0.0) {
            greeks.theta = 0.0;
        }
        let missed = (valuation.error_bar > question.wanted).then_some(Remark::ToleranceMissed);
        let notes = [market.correlation.note(), missed, is_rough.then_some(Remark::RoughEarlyGreeks)];
        let early = Some(Early { european, exercise_now });
        Valuation { early, notes: notes.into_iter().flatten().collect(), ..valuation }.checked()
    }
}
