//! Early exercise where the network does not answer: a grid, a lattice, or bounds by simulation.

use super::{EUROPEAN_SHARE, Kept, Question, SIMULATION_STEP};
use crate::depth::Refinement;
use crate::early::{self, Schedule, Stopped};
use crate::error::{ErrorKind::Unsupported, Result};
use crate::paths::ERRORS_IN_BAR;
use crate::pricer::{Detail, Method, Pricer, Source};
use crate::watched::{self, choose_scheme};

/// A grid is cheap, so it aims at this share of the option's size even if the tolerance is wider: at flat
/// volatilities, and under local volatility.
const GRID_TOLERANCE: [f64; 2] = [1e-5, 1e-4];

/// Under local volatility, a simulation halves the steps that the European option would for this share of the tolerance.
const STEPS_SHARE: f64 = 0.5;

impl Pricer {
    /// The quickest method that the question allows, for an option with this `european` price. The method `reference` takes a lattice only on two assets, where
    /// that leaves nothing out. The method `monte-carlo` checks a grid or such a lattice.
    pub(super) fn by_numerical_method(&self, question: Question, european: f64) -> Result<Kept> {
        let Question { trade, held, method, wanted, detail, depth } = question;
        let (events, size, n, greeks) =
            (trade.events(), trade.size(), trade.assets(), detail != Detail::Price);
        let schedule = Schedule {
            events: &events,
            is_american: trade.contract.product.exercise_times().is_none(),
            on: &|times| trade.stopping(times, None),
            depth,
        };
        let is_check = method == Method::MonteCarlo;
        if is_check && n > 2 && (schedule.on)(&events).on_one_holding().is_none() {
            return Err(Unsupported.at(
                "method",
                "method is \"monte-carlo\", but early exercise on three or more assets is checked by its bounds",
                "use \"reference\", whose error bar lies between a lower and an upper bound by simulation",
            ));
        }
        let of_grid = wanted.min(GRID_TOLERANCE[usize::from(trade.is_local())] * size);
        let (mut found, mut is_premium) = (None, false);
        if !is_check {
            let exact = trade.only_surface().filter(|_| trade.is_local()).map(|_| european);
            found = early::by_grid(&schedule, exact, of_grid, greeks);
            is_premium = found.is_some() && exact.is_some();
        }
        let has_flat_vols =
            !trade.is_local() && (0..n).all(|asset| trade.market.vol_curve(asset).times().is_empty());
        let takes_lattice = method == Method::Auto || method == Method::Reference && n == 2;
        if found.is_none()
            && has_flat_vols
            && takes_lattice
            && depth.least(Refinement::EarlyMethod) < SIMULATION_STEP
        {
            found = early::premium_by_lattice(
                &schedule,
                [european, (1.0 - EUROPEAN_SHARE) * wanted, size],
                greeks,
            );
            is_premium = found.is_some();
        }
        let Stopped { price, range, std_error, stops_today, has_rough_greeks, slopes } = found
            .unwrap_or_else(|| {
                depth.reach(Refinement::EarlyMethod, SIMULATION_STEP);
                if !trade.is_local() {
                    return early::by_simulation(&schedule, wanted, greeks);
                }
                let on = |times: &[f64], _| held.bumped(times, None);
                let aim = self.effort.with_fewest_points().aim(STEPS_SHARE * wanted / ERRORS_IN_BAR, depth);
                let (times, bias) =
                    choose_scheme(&watched::Schedule { events: &events, on: &on, depth }, aim).halved();
                let schedule = Schedule { events: &times, ..schedule };
                let found = early::by_simulation(&schedule, wanted - bias.min(0.5 * wanted), greeks);
                Stopped { range: [found.range[0] - bias, found.range[1] + bias], ..found }
            });
        let greeks = slopes.map(|slopes| trade.greeks_from(&slopes, detail == Detail::CrossGammas));
        Ok(Kept {
            source: Source::Reference,
            is_premium,
            price,
            range,
            std_error,
            stops_today,
            is_exercised: false,
            greeks,
            has_rough_greeks,
        })
    }
}
