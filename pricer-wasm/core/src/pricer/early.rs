//! American and Bermudan options: which method answers, and the Greeks from what it finds.

use super::request::not_by_network;
use super::valuation::Early;
use super::{Detail, Method, Pricer, Request, Source, Tolerance, Valuation};
use crate::contract::{Contract, Payoff, Pays, Product};
use crate::depth::Depth;
use crate::early::{self, Schedule, Slopes, Stopped};
use crate::error::{ErrorKind::Unsupported, Result};
use crate::number::merge;
use crate::remark::Remark;
use crate::route::{Greeks, Input, Trade};

/// A grid is cheap, so it aims at this share of the option's size even if the tolerance is wider.
const GRID_TOLERANCE: f64 = 1e-5;

/// The step of a difference in the rate, a volatility or the correlation.
const STEP: f64 = 1e-6;

/// The step of a difference in today's date, as a share of the time to the first date.
const TIME_STEP: f64 = 1e-3;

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
        let wanted = size * request.tolerance.unwrap_or(Tolerance::LOOSE).share();
        let mut bends = events.clone();
        merge(&mut bends, market.rate_curve().times());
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
            true => self.value_european(depth, &held, request, detail)?,
            false => self.value_european(depth, &held, self.quickest_method().into(), Detail::Price)?,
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
            let by_grid = || early::by_grid(&schedule, wanted.min(GRID_TOLERANCE * size), greeks);
            let Stopped { price, range, std_error, stops_today, slopes } =
                match (request.method != Method::MonteCarlo).then(by_grid).flatten() {
                    Some(stopped) => stopped,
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
                let slopes = if early.exercise_now { of_payoff(trade, slopes) } else { slopes };
                set_greeks(&mut valuation, trade, &slopes, detail);
            }
        }
        let missed = (valuation.error_bar > wanted).then_some(Remark::ToleranceMissed);
        let notes = market.correlation.note().into_iter().chain(missed).collect();
        Valuation { implied_vol: None, early: Some(early), notes, ..valuation }.checked()
    }
}

/// The slopes of an option that is exercised today.
fn of_payoff(trade: &Trade, found: Slopes) -> Slopes {
    let (option, n) = (trade.stopping(&found.times, None), trade.assets());
    let today = &option.dates[0];
    let holdings: Vec<f64> =
        today.forwards.iter().zip(&today.escrows).map(|(risky, escrow)| risky + escrow).collect();
    let mut cash_deltas = vec![0.0; n];
    option.payoff.write_slopes(&holdings, &option.powers, &mut cash_deltas);
    cash_deltas.iter_mut().zip(&today.forwards).for_each(|(slope, risky)| *slope *= option.sign * risky);
    // Only a geometric basket's level is curved.
    let gamma = |at: usize| match option.payoff == Payoff::Geometric {
        true => {
            cash_deltas[at / n]
                * (option.powers[at % n] - f64::from(at / n == at % n))
                * today.forwards[at % n]
                / holdings[at % n]
        }
        false => 0.0,
    };
    Slopes { cash_gammas: (0..n * n).map(gamma).collect(), cash_deltas, change: Box::new(|_| 0.0), ..found }
}

fn set_greeks(valuation: &mut Valuation, trade: &Trade, slopes: &Slopes, detail: Detail) {
    let n = trade.assets();
    let spots: Vec<f64> =
        (0..n).map(|asset| trade.market.risky_spot(asset, trade.contract.maturity)).collect();
    let slope = |input, step| (slopes.change)(&trade.stopping(&slopes.times, Some((input, step)))) / step;
    let gamma = |at: usize| slopes.cash_gammas[at] / spots[at / n] / spots[at % n];
    valuation.deltas =
        slopes.cash_deltas.iter().zip(&spots).map(|(cash_delta, spot)| cash_delta / spot).collect();
    valuation.cross_gammas = (0..n * n).filter(|_| detail == Detail::CrossGammas).map(gamma).collect();
    valuation.greeks = Some(Greeks {
        gammas: (0..n).map(|asset| gamma(asset * (n + 1))).collect(),
        vegas: (0..n).map(|asset| slope(Input::Vol(asset), STEP)).collect(),
        theta: slope(Input::Today, TIME_STEP * slopes.times[1]),
        rho: slope(Input::Rate, STEP),
        cega: if n > 1 { slope(Input::Correlation, STEP) } else { 0.0 },
    });
}
