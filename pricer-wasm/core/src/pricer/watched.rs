//! Chooses the method for a barrier option or a note: a bond and European options, a closed form, a grid, smoothed
//! paths, or plain Monte Carlo.

use super::request::not_by_network;
use super::{Detail, Method, Pricer, Request, Source, Tolerance, Valuation};
use crate::contract::{MOMENT, Outcomes};
use crate::depth::{Answer, Depth, Refinement};
use crate::error::Result;
use crate::exact;
use crate::number::{add_scaled, sum};
use crate::paths::{ERRORS_IN_BAR, SCRAMBLINGS};
use crate::problem::{Bumped, Watched};
use crate::reference::{PlainRun, extend_plain_paths};
use crate::remark::Remark;
use crate::route::{Bumps, Trade};
use crate::watched::{self, Control, ROUGH_GREEKS, Sampled, Schedule};

/// The factors on the usual steps for the Greeks, in a spot and in the other inputs: for a closed form, which has no
/// noise, for a grid, and for plain Monte Carlo, whose paths jump.
const EXACT_STEPS: [f64; 2] = [4e-3, 5e-4];
const GRID_STEPS: [f64; 2] = [0.3, 0.3];
const PLAIN_STEPS: [f64; 2] = [2.0, 5.0];

/// A grid is cheap, so it aims at this share of the option's size even if the tolerance is wider.
const GRID_TOLERANCE: f64 = 3e-4;

/// Smoothed paths may take this many times the pricer's effort: by default, and for a tolerance that the caller gives.
/// Plain Monte Carlo takes the effort itself by default, and at most the second multiple for a tolerance.
const MOST_WORK: [f64; 2] = [4.0, 120.0];

/// Under local volatility, the fewest and the most of Euler's steps that plain Monte Carlo takes.
const EULER_STEPS: [f64; 2] = [128.0, 1024.0];

/// The bias of those steps, times their number, is at most this share of the size times [`watched::unevenness`].
const EULER_BIAS: f64 = 0.3;

/// The dates of plain Monte Carlo for an `option` on its own dates, and their bias, for an error bar that is `wanted`.
fn plain_times(option: &Watched, wanted: f64) -> (Vec<f64>, f64) {
    if option.local.is_empty() {
        return (option.dates.iter().map(|date| date.time).collect(), 0.0);
    }
    let of_one_step = EULER_BIAS * watched::unevenness(option) * option.size;
    let steps = (of_one_step / (0.3 * wanted)).clamp(EULER_STEPS[0], EULER_STEPS[1]);
    (watched::with_steps(option, steps, 16), of_one_step / steps)
}

/// The remarks on the correlation and on a touch today, for a trade as it was `given` and once it is `settled`.
pub(super) fn remarks(given: &Trade, settled: &Trade) -> [Option<Remark>; 2] {
    let is_touched = |trade: &Trade| trade.contract.product.barrier().is_some_and(|barrier| barrier.touched);
    let touch = (is_touched(settled) && !is_touched(given))
        .then(|| Remark::TouchedToday(settled.contract.level(&settled.market.spots)));
    [settled.market.correlation.note(), touch]
}

impl Pricer {
    pub(super) fn value_watched(
        &self,
        depth: &Depth,
        given: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        let trade = &given.settled_today();
        #[cfg(feature = "note-models")]
        let declined = match self.by_note_network(depth, trade, request, detail)? {
            Ok(mut valuation) => {
                valuation.notes.extend(remarks(given, trade).into_iter().flatten());
                return valuation.checked();
            }
            Err(declined) => declined,
        };
        let wanted =
            trade.size() * request.tolerance.unwrap_or(Tolerance::usual(&trade.contract.product)).share();
        let has_ended = trade.contract.maturity <= MOMENT
            || trade.contract.product.note().is_some_and(|note| note.observations.is_empty());
        let replication =
            (request.method != Method::MonteCarlo || has_ended).then(|| trade.replication()).flatten();
        let mut valuation = match replication {
            Some(replication) => {
                self.value_replication(depth, trade, &replication, (request, wanted), detail)?
            }
            None => self.value_on_paths(depth, trade, (request, wanted), None, detail)?,
        };
        // The observations that today's level has decided come before the others.
        valuation.outcomes = valuation.outcomes.zip(trade.contract.product.note()).map(|(later, note)| {
            let Outcomes { autocall, coupon, loss, .. } = &note.decided;
            let (autocall, coupon) =
                ([&autocall[..], &later.autocall].concat(), [&coupon[..], &later.coupon].concat());
            Box::new(Outcomes { autocall, coupon, loss: loss + later.loss, life: later.life })
        });
        let [correlation, touch] = remarks(given, trade);
        let missed = (valuation.error_bar > wanted).then_some(Remark::ToleranceMissed);
        valuation.notes.extend([correlation, touch, missed].into_iter().flatten());
        #[cfg(feature = "note-models")]
        valuation.notes.extend(declined);
        valuation.checked()
    }

    /// The value by a closed form or a grid for a barrier, or else by paths, which may have a `control`.
    pub(super) fn value_on_paths(
        &self,
        depth: &Depth,
        trade: &Trade,
        (request, wanted): (Request, f64),
        control: Option<Control>,
        detail: Detail,
    ) -> Result<Valuation> {
        let (events, cross_gammas) = (trade.watched_events(), detail == Detail::CrossGammas);
        let bumps = |[spots, others]: [f64; 2]| {
            (detail != Detail::Price).then_some(Bumps { spots, others, cross_gammas })
        };
        let closed_form = || {
            exact::barrier(&Some(trade).filter(|_| !trade.is_local())?.watched(&events, None))?;
            let bumped = trade.bumped(&events, bumps(EXACT_STEPS));
            let prices = bumped.options.iter().map(exact::barrier).collect::<Option<Vec<_>>>()?;
            Some(Sampled::exact(prices[0], bumped.greeks(&prices)))
        };
        let on_grid = || {
            let on =
                |times: &[f64], is_moved: bool| trade.bumped(times, bumps(GRID_STEPS).filter(|_| is_moved));
            let schedule = Some(Schedule { events: &events, on: &on, depth }).filter(|_| trade.is_local())?;
            watched::by_grid(&schedule, wanted.min(GRID_TOLERANCE * trade.size()))
        };
        let (found, source) = match request.method {
            Method::MonteCarlo => {
                let (times, bias) = plain_times(&trade.watched(&events, None), wanted);
                let wanted = request.tolerance.map(|_| (wanted - bias).max(0.5 * wanted));
                let found = self.by_plain_paths(&trade.bumped(&times, bumps(PLAIN_STEPS)), wanted, depth);
                (Sampled { bias, ..found }, Source::Reference)
            }
            method if let Some(found) = closed_form() => {
                (found, if method.takes_network() { Source::Formula } else { Source::Reference })
            }
            Method::Network => return Err(not_by_network("a contract that needs paths")),
            _ if let Some(found) = on_grid() => (found, Source::Reference),
            Method::Auto | Method::Reference => {
                let on =
                    |times: &[f64], is_moved: bool| trade.bumped(times, bumps([1.0; 2]).filter(|_| is_moved));
                let mut aim = self.aim(request, wanted, self.effort.with_fewest_points(), depth);
                aim.operations *= if request.tolerance.is_some() { MOST_WORK[1] } else { MOST_WORK[0] };
                (
                    watched::by_smoothed_paths(&Schedule { events: &events, on: &on, depth }, aim, control),
                    Source::Reference,
                )
            }
        };
        let Sampled { answer: Answer { price, error }, bias, greeks, has_rough_greeks, outcomes } = found;
        let (deltas, greeks, cross_gammas) =
            if greeks.is_empty() { Default::default() } else { trade.bumped_greeks(&greeks, cross_gammas) };
        Ok(Valuation {
            price,
            error_bar: ERRORS_IN_BAR * error + bias,
            implied_vol: None,
            source,
            std_error: (source == Source::Reference).then_some(error),
            notes: Vec::from_iter(has_rough_greeks.then_some(Remark::RoughGreeks)),
            deltas,
            greeks,
            cross_gammas,
            early: None,
            outcomes: Some(Box::new(outcomes)),
        })
    }

    /// Takes the paths that the effort allows; or, for an error bar that is `wanted`, as many as that needs.
    fn by_plain_paths(&self, bumped: &Bumped, wanted: Option<f64>, depth: &Depth) -> Sampled {
        let (option, mut runs) = (&bumped.options[0], <[PlainRun; SCRAMBLINGS]>::default());
        let halvings = option
            .barrier
            .as_ref()
            .map_or(0, |barrier| barrier.dates().map_or(100, |dates| dates.len().min(30)));
        let cost =
            (SCRAMBLINGS * 150 * option.assets() * (option.dates.len() + halvings) * bumped.options.len())
                as f64;
        let most = ((self.effort.operations * wanted.map_or(1.0, |_| MOST_WORK[1]) / cost) as usize).max(256);
        let limits = [if wanted.is_some() { most.min(2048) } else { most }, most];
        let answer = depth.double(Refinement::WatchedPaths, limits, &mut |paths, may_stop| {
            extend_plain_paths(&bumped.options, &mut runs, paths);
            let count = (SCRAMBLINGS * paths) as f64;
            let [price, square] = [|run: &PlainRun| run.values[0], |run: &PlainRun| run.squares]
                .map(|part| sum(&runs.each_ref().map(part)) / count);
            // One path's worth is added, so that a sample in which nothing happens does not claim to be exact.
            let error =
                (((square - price * price).max(0.0) + (0.3 * option.size).powi(2) / count) / count).sqrt();
            (
                Answer { price, error },
                may_stop && wanted.is_some_and(|wanted| ERRORS_IN_BAR * error <= wanted),
            )
        });
        let means = runs
            .each_ref()
            .map(|run| Vec::from_iter(run.values.iter().map(|value| value / run.paths as f64)));
        let ((greeks, noise), mut chances) =
            (watched::greeks_and_noise(bumped, &means), vec![0.0; runs[0].outcomes.len()]);
        runs.iter()
            .for_each(|run| add_scaled(&mut chances, 1.0 / (SCRAMBLINGS * run.paths) as f64, &run.outcomes));
        let has_rough_greeks = noise > ROUGH_GREEKS * option.size;
        Sampled { answer, bias: 0.0, greeks, has_rough_greeks, outcomes: watched::outcomes(option, &chances) }
    }
}
