//! The functions of a state that the value of waiting is regressed on, and the hedges beside them.
//!
//! A hedge is a function of the state times an increment whose mean is zero. In the regression it takes
//! up noise (Potters, Bouchaud and Sestovic 2001). Along a path the fitted hedges sum to a control
//! variate, which leaves no bias however poor the fit is.
//!
//! A path's growths are those at flat volatilities. Under local volatility they give the shocks, and still serve as
//! hedges.

use crate::contract::Payoff;
use crate::number::dot;
use crate::paths::{LocalStep, grow};
use crate::problem::Stopping;

/// What lies ahead of one date.
pub struct Ahead {
    /// The covariance of the next step's growths, row after row.
    covariance: Vec<f64>,
    /// The variance until maturity, over that of the next step.
    steps: f64,
    /// The usual standard deviation of one asset's log return less another's, until maturity.
    pub dispersion: f64,
    /// The next step of each asset that has a local volatility, with the step's flat deviation.
    local: Vec<Option<(LocalStep, f32)>>,
}

impl Ahead {
    /// What lies ahead of each of the `option`'s dates but the last.
    pub fn of(option: &Stopping) -> Vec<Self> {
        let (n, mut variance, mut apart) = (option.assets(), 0.0, 0.0);
        let mut ahead = Vec::new();
        for (date, next) in option.dates.iter().enumerate().skip(1).rev() {
            let local = option.local.iter().zip(&next.deviations);
            let entry = |(at, correlation): (usize, &f64)| {
                correlation * next.deviations[at / n] * next.deviations[at % n]
            };
            let logs: Vec<f64> = option.correlation.iter().enumerate().map(entry).collect();
            let step = dot(&next.deviations, &next.deviations);
            variance += step;
            apart += 2.0 * (step - logs.iter().sum::<f64>() / n as f64) / (n - 1).max(1) as f64;
            ahead.push(Self {
                covariance: logs
                    .iter()
                    .map(|log| if log.abs() < 1e-8 { *log } else { log.exp() - 1.0 })
                    .collect(),
                steps: variance / step.max(1e-300),
                dispersion: apart.max(1e-6 * variance).max(1e-20).sqrt(),
                local: local
                    .map(|(own, &flat)| Some((LocalStep::new(own.as_ref()?, [date - 1, date]), flat as f32)))
                    .collect(),
            });
        }
        ahead.reverse();
        ahead
    }
}

/// One state on one date, as the regression sees it.
pub struct Terms<'a> {
    option: &'a Stopping,
    ahead: &'a [Ahead],
    date: usize,
    pub holdings: Vec<f64>,
    /// Each asset's `X` today, along with which its surface has moved.
    pub starts: Vec<f64>,
    /// The part of each holding that moves.
    risky: Vec<f64>,
    /// What exercise gains in this state: see [`Stopping::gain`].
    pub gain: f64,
    /// How the level moves with each asset's log return. For best-of and worst-of, the assets that are
    /// near the leader count too: by `shares` here, and by their cubes in `narrow`.
    exposures: Vec<f64>,
    shares: Vec<f64>,
    narrow: Vec<f64>,
    /// The variance of the level over the next step.
    variance: f64,
    /// The standard deviation of the level until maturity.
    pub deviation: f64,
    /// The gain in standard deviations of the level, mapped to between -1 and 1.
    moneyness: f64,
    /// The functions of the state; then the hedges, once they are added.
    pub values: Vec<f64>,
}

impl<'a> Terms<'a> {
    pub fn new(option: &'a Stopping, ahead: &'a [Ahead]) -> Self {
        let [holdings, risky, exposures, shares, narrow] = [(); 5].map(|()| vec![0.0; option.assets()]);
        let ([gain, variance, deviation, moneyness], values) = ([0.0; 4], Vec::new());
        Self {
            option,
            ahead,
            date: 0,
            holdings,
            starts: vec![1.0; option.assets()],
            risky,
            gain,
            exposures,
            shares,
            narrow,
            variance,
            deviation,
            moneyness,
            values,
        }
    }

    /// The factor by which an `asset`'s `X` grows from `state` over the step to a `date`, on a path with these `growths`.
    pub fn growth(&self, date: usize, asset: usize, state: f64, growths: &[f32]) -> f64 {
        let growth = growths[date * self.starts.len() + asset];
        match date.checked_sub(1).and_then(|before| self.ahead[before].local.get(asset)) {
            Some(Some((step, flat))) => step.growth_like(state / self.starts[asset], growth, *flat)[0],
            _ => growth.into(),
        }
    }

    /// Moves a `state` on to a `date` from the one before, on a path with these `growths`.
    pub fn advance(&self, date: usize, state: &mut [f64], growths: &[f32]) {
        if self.option.local.is_empty() {
            return grow(state, &growths[date * state.len()..]);
        }
        state.iter_mut().enumerate().for_each(|(asset, x)| *x *= self.growth(date, asset, *x, growths));
    }

    /// Looks at the `state` on a date, and returns what exercise gains in today's money.
    pub fn look(&mut self, date: usize, state: &[f64]) -> f64 {
        let today = &self.option.dates[date];
        for (asset, x) in state.iter().enumerate() {
            self.risky[asset] = today.forwards[asset] * x;
            self.holdings[asset] = self.risky[asset] + today.escrows[asset];
        }
        (self.date, self.gain) = (date, self.option.gain(&self.holdings));
        today.discount * self.gain
    }

    /// Sets `values` to the functions of the state that was last looked at, which is before maturity.
    pub fn describe(&mut self) {
        let (Stopping { payoff, powers, .. }, ahead) = (self.option, &self.ahead[self.date]);
        let rivals = match payoff.is_extreme() {
            true => self.find_rivals(*payoff, ahead.dispersion),
            false => {
                payoff.write_slopes(&self.holdings, powers, &mut self.shares);
                [0.0; 2]
            }
        };
        for (exposure, (share, risky)) in self.exposures.iter_mut().zip(self.shares.iter().zip(&self.risky)) {
            *exposure = share * risky;
        }
        // An asset whose local volatility is twice the flat one moves the level as twice the holding would.
        for (asset, own) in ahead.local.iter().enumerate().filter(|&(asset, _)| self.risky[asset] != 0.0) {
            let Some((step, flat)) = own else { continue };
            let state = self.risky[asset] / self.option.dates[self.date].forwards[asset];
            self.exposures[asset] *= step.growth_like(state, 1.0, *flat)[1] / f64::from(flat + 1e-30);
        }
        let rows = ahead.covariance.chunks_exact(self.exposures.len()).zip(&self.exposures);
        self.variance = rows
            .filter(|row| *row.1 != 0.0)
            .map(|(row, exposure)| exposure * dot(row, &self.exposures))
            .sum();
        let deviation = (self.variance * ahead.steps).max(1e-200).sqrt();
        let u = self.gain / (1.5 * deviation + self.gain.abs());
        (self.deviation, self.moneyness) = (deviation, u);

        let (values, [near, nearer]) = (&mut self.values, rivals);
        let (odd, square) = (deviation * u, u * u);
        values.clear();
        values.extend([
            1.0,
            self.gain,
            deviation,
            odd,
            odd * u,
            odd * square,
            odd * u * square,
            odd * square * square,
        ]);
        let assets = if payoff.is_extreme() { &self.narrow } else { &self.exposures };
        for &exposure in assets {
            values.extend([exposure, exposure * u]);
        }
        if payoff.is_extreme() {
            let level = self.option.sign * self.gain + self.option.strike;
            values.extend_from_slice(&self.exposures);
            let closeness = [
                near,
                near * near,
                near * u,
                near * square,
                nearer,
                nearer * nearer,
                nearer * u,
                near * nearer,
            ];
            values.extend(closeness.map(|term| level * term));
        }
    }

    /// Sets `shares` and `narrow`, and returns the share that the leader's rivals have in each.
    fn find_rivals(&mut self, payoff: Payoff, dispersion: f64) -> [f64; 2] {
        let (lead, mut totals) = (payoff.level(&self.holdings, &[]), [0.0; 2]);
        for (asset, &holding) in self.holdings.iter().enumerate() {
            let distance = 2.0 * (holding - lead).abs() / ((holding + lead) * dispersion);
            let close = (1.0 - 0.4 * distance).max(0.0).powi(4);
            (self.shares[asset], self.narrow[asset]) = (close, close.powi(3));
            totals = [totals[0] + close, totals[1] + self.narrow[asset]];
        }
        let [wide, narrow] = totals.map(|total| 1.0 / total);
        for (asset, risky) in self.risky.iter().enumerate() {
            self.shares[asset] *= wide;
            self.narrow[asset] *= narrow * risky;
        }
        [1.0 - wide, 1.0 - narrow]
    }

    /// Adds to `values` the hedges over the step that has these `growths`.
    pub fn add_hedges(&mut self, growths: &[f32]) {
        let (n, u) = (self.exposures.len(), self.moneyness);
        let (ahead, is_extreme) = (&self.ahead[self.date], self.option.payoff.is_extreme());
        let (mut moved, mut narrowly, mut scatter) = (0.0, 0.0, 0.0);
        for (asset, (&growth, exposure)) in growths.iter().zip(&self.exposures).enumerate() {
            let rise = f64::from(growth) - 1.0;
            moved += exposure * rise;
            if is_extreme {
                narrowly += self.narrow[asset] * rise;
                scatter += exposure * self.risky[asset] * (rise * rise - ahead.covariance[asset * (n + 1)]);
            }
        }
        let (squared, bell) = (moved * moved - self.variance, (1.0 - u.abs()).powi(2));
        let bent = squared * bell / self.deviation;
        self.values.extend([moved, moved * u, moved * u * u, moved * u * u * u, bent, bent * u, bent * bell]);
        if is_extreme {
            let apart = (scatter - squared) / (self.option.sign * self.gain + self.option.strike).max(1e-200);
            self.values.extend([narrowly, narrowly * u, apart, apart * u]);
        }
    }
}
