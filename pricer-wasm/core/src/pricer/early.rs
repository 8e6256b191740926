//! Chooses the method for an American or a Bermudan option: the European price, a grid, or a simulation.

use super::request::not_by_network;
use super::valuation::Early;
use super::{Detail, Method, Pricer, Request, Source, Tolerance, Valuation};
use crate::contract::{Contract, Pays, Product};
use crate::depth::Depth;
use crate::early::{self, Schedule, Stopped};
use crate::error::{ErrorKind::Unsupported, Result};
use crate::number::merge;
use crate::paths::ERRORS_IN_BAR;
use crate::remark::Remark;
use crate::route::Trade;
use crate::watched::{self, choose_scheme};

/// A grid is cheap, so it aims at this share of the option's size even if the tolerance is wider: at flat
/// volatilities, and under local volatility.
const GRID_TOLERANCE: [f64; 2] = [1e-5, 1e-4];

/// Under local volatility, a simulation halves the steps that the European option would for this share of the tolerance.
const STEPS_SHARE: f64 = 0.5;

impl Pricer {
    pub(super) fn value_early(
        &self,
        depth: &Depth,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        let Trade { contract, market } = trade;
        let (events, size) = (trade.events(), trade.size());
        let wanted = size * request.tolerance.unwrap_or(Tolerance::usual(&contract.product)).share();
        let mut bends = events.clone();
        merge(&mut bends, &market.changes_of_carry());
        bends.retain(|&time| time <= contract.maturity);
        let option = trade.stopping(&bends, None);
        let line = option.on_one_holding().map(|(line, _)| line);
        let is_held = line.as_ref().unwrap_or(&option).is_held_to_maturity();
        if request.method == Method::MonteCarlo && line.is_none() && !is_held {
            return Err(Unsupported.at(
                "method",
                "method is \"monte-carlo\", but early exercise on several assets has no second method to check it",
                "use \"auto\", whose error bar lies between a lower and an upper bound by simulation",
            ));
        }
        if request.method == Method::Network && !is_held {
            return Err(not_by_network("early exercise"));
        }

        let held = Trade {
            contract: Contract { product: Product::European(Pays::Gain), ..contract.clone() },
            market: market.clone(),
        };
        let european = match is_held {
            true => self.value_by_plan(depth, &held, request, detail)?,
            false => {
                // Paths need take the European price no further than the option's own tolerance.
                let tolerance = trade.is_local().then(|| Tolerance::new(wanted / size)).transpose()?;
                self.value_by_plan(
                    depth,
                    &held,
                    Request::new(self.quickest_method(), tolerance),
                    Detail::Price,
                )?
            }
        };
        let may_stop = contract.maturity == 0.0 || contract.product.may_exercise_at(0.0);
        let immediate = if may_stop { contract.pays(contract.level(&market.spots)) } else { 0.0 };
        let mut early =
            Early { european: european.price, exercise_now: contract.maturity == 0.0 && immediate > 0.0 };
        let mut valuation = european.clone();
        if !is_held {
            let schedule = Schedule {
                events: &events,
                is_american: contract.product.exercise_times().is_none(),
                on: &|times| trade.stopping(times, None),
                depth,
            };
            let greeks = detail != Detail::Price;
            let of_grid = wanted.min(GRID_TOLERANCE[usize::from(trade.is_local())] * size);
            let by_grid = || early::by_grid(&schedule, of_grid, greeks);
            let Stopped { price, range, std_error, stops_today, slopes } =
                match (request.method != Method::MonteCarlo).then(by_grid).flatten() {
                    Some(stopped) => stopped,
                    None if trade.is_local() => {
                        let on = |times: &[f64], _| held.bumped(times, None);
                        let aim =
                            self.effort.with_fewest_points().aim(STEPS_SHARE * wanted / ERRORS_IN_BAR, depth);
                        let (times, bias) =
                            choose_scheme(&watched::Schedule { events: &events, on: &on, depth }, aim)
                                .halved();
                        let found = early::by_simulation(
                            &Schedule { events: &times, ..schedule },
                            wanted - bias.min(0.5 * wanted),
                            greeks,
                        );
                        Stopped { range: [found.range[0] - bias, found.range[1] + bias], ..found }
                    }
                    None => early::by_simulation(&schedule, wanted, greeks),
                };
            early.exercise_now = stops_today && immediate > european.price;
            let [low, high] =
                range.map(|bound| bound.max(immediate).max(european.price - european.error_bar));
            valuation.price =
                if early.exercise_now { immediate } else { price.max(immediate).max(european.price) };
            valuation.error_bar = (valuation.price - low).max(high - valuation.price);
            (valuation.source, valuation.std_error) = (Source::Reference, Some(std_error));
            if let Some(slopes) = slopes {
                let slopes = if early.exercise_now { option.slopes_of_payoff() } else { slopes };
                (valuation.deltas, valuation.greeks, valuation.cross_gammas) =
                    trade.greeks_from(&slopes, detail == Detail::CrossGammas);
            }
        }
        let missed = (valuation.error_bar > wanted).then_some(Remark::ToleranceMissed);
        let notes = market.correlation.note().into_iter().chain(missed).collect();
        Valuation { implied_vol: None, early: Some(early), notes, ..valuation }.checked()
    }
}
