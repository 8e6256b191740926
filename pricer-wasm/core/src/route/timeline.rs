//! The route for early exercise: the market on each of a list of dates, and how that moves.

use super::{Greeks, Leg, Steps, Trade};
use crate::market::{LocalVol, Moved, Shift};
use crate::number::{Real, Taylor, merge};
use crate::problem::{Date, Slopes, Stopping};

/// The last moment before an ex-date is this share of the maturity earlier.
const MOMENT: f64 = 1e-7;

/// The step of a difference in the rate, a volatility or the correlation.
const STEP: f64 = 1e-6;

/// The step of a difference in the rate, a volatility or the correlation under local volatility, whose tables hold `f32`s.
const LOCAL_STEP: f64 = 1e-3;

/// The step of a difference in today's date, as a share of the time to the first date.
const TIME_STEP: f64 = 1e-3;

/// What a Greek is the derivative in.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// The whole curve of rates.
    Rate,
    /// One asset's whole curve of volatilities.
    Vol(usize),
    /// Today's date.
    Today,
    /// Every correlation between two assets.
    Correlation,
}

impl Input {
    /// How the curves move when an input is `moved` by a step.
    pub(super) fn shift(moved: Option<(Self, f64)>) -> Shift {
        let speed = |input| moved.filter(|moved| moved.0 == input).map_or(0.0, |moved| moved.1);
        Shift { rate: speed(Self::Rate), vol: 0.0, today: speed(Self::Today) }
    }
}

impl Trade {
    /// The times, from today to maturity, that any list of dates must hold: those of a Bermudan option,
    /// those at which a volatility changes, and the side of each ex-date that suits an American holder.
    pub fn events(&self) -> Vec<f64> {
        let (Self { contract, market }, mut times) = (self, vec![0.0]);
        merge(&mut times, &[contract.maturity]);
        merge(&mut times, contract.product.exercise_times().unwrap_or_default());
        for asset in 0..self.assets() {
            merge(&mut times, market.vol_curve(asset).times());
            let ex_dates = market.asset_terms(asset).map_or(&[][..], |terms| &terms.cash.times);
            let earlier = if contract.sign * contract.weights[asset] > 0.0 { MOMENT } else { 0.0 };
            for &time in ex_dates.iter().filter(|&&time| 0.0 < time && time <= contract.maturity) {
                if contract.product.exercise_times().is_none() {
                    merge(&mut times, &[(time - earlier * contract.maturity).max(0.5 * time)]);
                }
            }
        }
        times.retain(|&time| time <= contract.maturity);
        times
    }

    /// The deltas, the other Greeks and, on request, every pair's gamma, from the `slopes` of the trade's problem.
    pub fn greeks_from(&self, slopes: &Slopes, cross_gammas: bool) -> (Vec<f64>, Option<Greeks>, Vec<f64>) {
        let n = self.assets();
        let spots = Vec::from_iter((0..n).map(|asset| self.market.risky_spot(asset, self.contract.maturity)));
        let step = if self.is_local() { LOCAL_STEP } else { STEP };
        let slope = |input, step| (slopes.change)(&self.stopping(&slopes.times, Some((input, step)))) / step;
        let gamma = |at: usize| slopes.cash_gammas[at] / spots[at / n] / spots[at % n];
        let greeks = Greeks {
            gammas: (0..n).map(|asset| gamma(asset * (n + 1))).collect(),
            vegas: (0..n).map(|asset| slope(Input::Vol(asset), step)).collect(),
            theta: slope(Input::Today, TIME_STEP * slopes.times[1]),
            rho: slope(Input::Rate, step),
            cega: if n > 1 { slope(Input::Correlation, step) } else { 0.0 },
        };
        let deltas = slopes.cash_deltas.iter().zip(&spots).map(|(cash_delta, spot)| cash_delta / spot);
        (deltas.collect(), Some(greeks), (0..n * n).filter(|_| cross_gammas).map(gamma).collect())
    }

    /// The trade's problem on `times`, which must hold its [`Self::events`]. If an input is `moved` by a small
    /// step, the problem follows it to first order.
    pub fn stopping(&self, times: &[f64], moved: Option<(Input, f64)>) -> Stopping {
        let (Self { contract, market }, n) = (self, self.assets());
        let speed = |input| moved.filter(|moved| moved.0 == input).map_or(0.0, |moved| moved.1);
        let shift = Input::shift(moved);
        let (steps, after) = (Steps::new(market, times), |number: Taylor<f64>| number.value + number.slope);
        let date = |&time: &f64| Date {
            time: after(shift.until(time)),
            may_exercise: time == contract.maturity || contract.product.may_exercise_at(time),
            discount: after(market.log_discount(time, shift).exp()),
            forwards: vec![0.0; n],
            escrows: vec![0.0; n],
            deviations: vec![0.0; n],
        };
        let mut dates: Vec<Date> = times.iter().map(date).collect();
        let mut local = vec![None; if self.is_local() { n } else { 0 }];
        for asset in 0..n {
            let shift = Shift { vol: speed(Input::Vol(asset)), ..shift };
            let leg = Leg::new(market, asset, (times, contract.maturity), &steps, shift);
            if let Some(local) = local.get_mut(asset) {
                *local = self.local_vol(asset, times, &leg, shift);
            }
            for (at, date) in dates.iter_mut().enumerate() {
                date.forwards[asset] = contract.units(asset) * after(leg.forwards[at]);
                date.escrows[asset] = contract.units(asset) * after(leg.escrows[at]);
                // A time of a curve may differ from one of the `times` by rounding, and then makes a step of no length.
                let (since, length) = (at.checked_sub(1).map_or(0, |at| steps.before[at]), |step| {
                    steps.length(step, shift).value
                });
                if let Some(step) = (since..steps.before[at]).max_by(|&a, &b| length(a).total_cmp(&length(b)))
                {
                    date.deviations[asset] = after(leg.vols[step][1] * steps.length(step, shift).sqrt());
                }
            }
        }
        let entry =
            |(at, entry): (usize, &f64)| entry + speed(Input::Correlation) * f64::from(at % (n + 1) != 0);
        Stopping {
            sign: contract.sign,
            strike: contract.strike,
            payoff: contract.payoff,
            powers: contract.weights.clone(),
            correlation: market.correlation.entries().iter().enumerate().map(entry).collect(),
            dates,
            local,
        }
    }

    /// The local volatility of an `asset` that has a surface, on the `times` of its `leg`, after a `shift`.
    fn local_vol(&self, asset: usize, times: &[f64], leg: &Leg, shift: Shift) -> Option<LocalVol> {
        let terms = self.market.asset_terms(asset)?;
        let (surface, after) = (terms.surface.as_ref()?, |number: Taylor<f64>| number.value + number.slope);
        let (quanto, since) =
            (terms.quanto.map_or(0.0, |own| own.correlation * own.vol), surface.since.unwrap_or_default());
        let date = |(&time, &forward): (&f64, &Taylor<f64>)| {
            // The leg's forward has the drift that a quanto asset would have at its flat volatilities.
            let own_growth = after(self.market.log_growth(asset, time, Taylor::fixed(0.0), shift));
            let drift =
                if quanto == 0.0 { 0.0 } else { own_growth - (after(forward) / after(leg.forwards[0])).ln() };
            [since.elapsed + if time > 0.0 { time } else { shift.today }, drift - since.log_moneyness]
        };
        let (moved, dates) = (
            Moved { vol: shift.vol, today: shift.today },
            times.iter().zip(&leg.forwards).map(date).collect(),
        );
        Some(LocalVol { surface: surface.fitted(), moved, quanto, dates })
    }
}
