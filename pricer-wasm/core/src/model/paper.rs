//! The `paper` model, as Glau and Wunderlich published it: one network per basket size.
//!
//! The price of a call struck at [`STRIKE`] is a softplus of the forward's gain, plus the network.

use crate::contract::{Payoff, Pays, Product};
use crate::error::{ErrorKind::OutOfDomain, Figure, Result};
use crate::formula::Sensitivities;
use crate::market::CorrelationForm;
use crate::network::{Network, Pass};
use crate::number::{Real, Single, Taylor, sum};
use crate::record::{PerAsset, Quote, Record};
use crate::route::Trade;
use serde::{Deserialize, Serialize};
use std::iter::repeat_n;

/// The strike of every option in training; others follow by rescaling.
pub const STRIKE: f64 = 100.0;

/// The sharpness of the softplus, per unit of currency.
const LAMBDA: f64 = 0.1;

/// How far a weight or a correlation may be from the model's, as when it was typed to six places.
const MATCH: f64 = 2e-6;

/// The least and greatest value of one quantity.
pub type Range = [f64; 2];

/// The payoffs that the paper has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs, reason = "they are those of `Payoff`")]
pub enum Mean {
    Arithmetic,
    Geometric,
}

impl From<Mean> for Payoff {
    fn from(mean: Mean) -> Self {
        Self::ALL[mean as usize]
    }
}

/// The options that a model covers: equal weights, no dividends, and these ranges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PaperDomain {
    /// The basket's size.
    pub assets: usize,
    /// A geometric model has one volatility and one correlation for the whole basket.
    pub payoff: Mean,
    /// The spots that the model prices, for a strike of 100.
    pub spot: Range,
    /// The wider range of spots that the model is trained on.
    pub trained_spot: Range,
    /// The years to expiry that the model prices. Training starts from zero.
    pub maturity: Range,
    /// The rates. A range of one value fixes the rate.
    pub rate: Range,
    /// The volatilities. A range of one value fixes the volatility.
    pub vol: Range,
    /// The correlations: between neighbours in an arithmetic basket, and between all pairs in a geometric one.
    pub correlation: Range,
}

/// A trained model's domain, and its error there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PaperModel {
    /// The options that the model covers.
    pub domain: PaperDomain,
    /// The error bar for a strike of [`STRIKE`]. The bar holds 99 in 100 of the errors over the domain.
    pub error_bar: f32,
}

/// Where a model is evaluated: `t`, the log spots, the rate, the volatilities, the correlations.
#[derive(Clone, Debug)]
pub struct Point(pub Vec<f64>);

impl PaperDomain {
    /// The number of volatilities and of correlations among the parameters.
    fn parameters(&self) -> (usize, usize) {
        match self.payoff {
            Mean::Arithmetic => (self.assets, self.assets - 1),
            Mean::Geometric => (1, 1),
        }
    }

    /// The range in training of each coordinate of a [`Point`], which is scaled to ±1.
    pub fn ranges(&self) -> Vec<Range> {
        let (vols, correlations) = self.parameters();
        let mut ranges = vec![[0.0, self.maturity[1]]];
        ranges.extend(repeat_n(self.trained_spot.map(f64::ln), self.assets));
        ranges.push(self.rate);
        ranges.extend(repeat_n(self.vol, vols));
        ranges.extend(repeat_n(self.correlation, correlations));
        ranges
    }

    /// Why no model can have this domain, if none can.
    pub fn fault(&self) -> Option<&'static str> {
        let inside = |[low, high]: Range, least, most| least <= low && low <= high && high <= most;
        let least_correlation = match self.payoff {
            Mean::Arithmetic => -1.0,
            Mean::Geometric => crate::market::Correlation::lowest_flat(self.assets),
        };
        let [least_spot, most_spot] = self.trained_spot;
        [
            ((1..=32).contains(&self.assets), "assets must be from 1 to 32"),
            (inside(self.trained_spot, 1e-3, 1e5), "trained_spot must rise, within 0.001 to 100000"),
            (least_spot < most_spot, "trained_spot must be more than one value"),
            (inside(self.spot, least_spot, most_spot), "spot must rise, within trained_spot"),
            (inside(self.maturity, 1e-6, 100.0), "maturity must rise, above 0 and up to 100"),
            (inside(self.rate, -1.0, 1.0), "rate must rise, within -1 to 1 (4% is 0.04)"),
            (inside(self.vol, 1e-6, 5.0), "vol must rise, above 0 and up to 5 (20% is 0.2)"),
            (
                inside(self.correlation, least_correlation, 1.0),
                "correlation must rise, and give valid matrices",
            ),
        ]
        .into_iter()
        .find_map(|(holds, fault)| (!holds).then_some(fault))
    }

    /// A point's rate, volatilities and correlations.
    pub fn split<'a>(&self, point: &'a Point) -> (f64, &'a [f64], &'a [f64]) {
        let (vols, correlations) = point.0[self.assets + 2..].split_at(self.parameters().0);
        (point.0[self.assets + 1], vols, correlations)
    }

    /// The call that a point stands for.
    pub fn record(&self, point: &Point) -> Record {
        let (rate, vols, correlations) = self.split(point);
        let (vols, correlation) = match self.payoff {
            Mean::Arithmetic => {
                (PerAsset::Each(vols.to_vec()), CorrelationForm::Chain(correlations.to_vec()))
            }
            Mean::Geometric => (PerAsset::All(vols[0]), CorrelationForm::Flat(correlations[0])),
        };
        Record {
            payoff: self.payoff.into(),
            strike: Some(STRIKE),
            maturity: Some(point.0[0]),
            rate: Some(Quote::Flat(rate)),
            spots: Some(point.0[1..=self.assets].iter().map(|x| x.exp()).collect()),
            vols: Some(vols),
            correlation: Some(correlation),
            ..Record::default()
        }
    }

    /// The discounted forward less the discounted strike, at time to expiry `t` and log spots `x`.
    pub fn gain<T: Real>(&self, point: &Point, t: T, x: &[T]) -> T {
        let (rate, vols, correlations) = self.split(point);
        let share = 1.0 / self.assets as f64;
        let forward = match self.payoff {
            Mean::Arithmetic => x.iter().fold(t.constant(0.0), |total, x| total + x.exp()).times(share),
            Mean::Geometric => {
                let drag = 0.5 * vols[0].powi(2) * (1.0 - share) * (1.0 - correlations[0]);
                (sum(x).times(share) - t.times(drag)).exp()
            }
        };
        forward - t.times(-rate).exp().times(STRIKE)
    }

    /// The point of an option, or why the model does not cover it.
    fn locate(&self, Trade { contract, market }: &Trade) -> Result<Point> {
        let (n, (vols, correlations)) = (self.assets, self.parameters());
        let require = |holds: bool, field: &str, fault: &str| match holds {
            true => Ok(()),
            false => Err(OutOfDomain.at(field, format!("{field} {fault}"), self.coverage())),
        };
        let all_near =
            |values: &[f64], target: f64| values.iter().all(|value| (value - target).abs() <= MATCH);
        match contract.product {
            Product::European(Pays::Gain) => {}
            Product::European(Pays::One) | Product::Asian(Pays::One, _) => {
                require(false, "kind", "is digital")?
            }
            Product::Asian(Pays::Gain, _) => require(false, "average", "is given")?,
            Product::American | Product::Bermudan(_) => require(false, "exercise", "is early")?,
            Product::Barrier(..) => require(false, "barrier", "is given")?,
            Product::Note(_) => require(false, "kind", "is a note")?,
        }
        require(contract.initial.is_empty(), "initial", "is given")?;
        require(market.rate_curve().times().is_empty(), "rate", "is a curve")?;
        for terms in (0..market.assets()).filter_map(|asset| market.asset_terms(asset)) {
            require(terms.vols.is_none(), "vols", "has a curve")?;
            require(terms.cash.times.is_empty(), "dividends", "has cash")?;
            require(terms.quanto.is_none(), "quanto", "is given")?;
        }
        require(market.assets() == n, "spots", "has another number of assets")?;
        require(contract.payoff == self.payoff.into(), "payoff", "is of another kind")?;
        require(all_near(&contract.weights, 1.0 / n as f64), "weights", "are not 1/assets each")?;
        require(market.dividends.iter().all(|&q| q == 0.0), "dividends", "are not zero")?;
        require(vols == n || all_near(&market.vols, market.vols[0]), "vols", "are not all equal")?;

        let matrix = market.correlation.entries();
        let link = |i: usize| if n == 1 { self.correlation[0] } else { matrix[i * n + i + 1] };
        let expected = |i: usize, j: usize| match self.payoff {
            Mean::Arithmetic => (i..j).map(link).product(),
            Mean::Geometric => link(0),
        };
        let fits = (0..n).all(|j| (0..j).all(|i| all_near(&[matrix[i * n + j]], expected(i, j))));
        require(fits, "correlation", "is not of this model's form")?;

        let spots: Vec<f64> = market.spots.iter().map(|spot| spot * STRIKE / contract.strike).collect();
        let links: Vec<f64> = (0..correlations).map(link).collect();
        let mut point = Vec::new();
        for (field, values, [low, high]) in [
            ("maturity", &[contract.maturity][..], self.maturity),
            ("spots", &spots, self.spot),
            ("rate", &[market.rate], self.rate),
            ("vols", &market.vols[..vols], self.vol),
            ("correlation", &links, self.correlation),
        ] {
            if let Some(&value) = values.iter().find(|value| !(low - 1e-9..=high + 1e-9).contains(*value)) {
                let unit = if field == "spots" { "% of the strike" } else { "" };
                require(false, field, &format!("is out of range at {}{unit}", Figure(value)))?;
            }
            point.extend(values.iter().map(|&value| if field == "spots" { value.ln() } else { value }));
        }
        Ok(Point(point))
    }

    /// What the model covers, in words.
    pub fn coverage(&self) -> String {
        let span = |[low, high]: Range| format!("{} to {}", Figure(low), Figure(high));
        let form = match self.payoff {
            Mean::Arithmetic => "vols {} and a correlation chain with links",
            Mean::Geometric => "one vol {} and one correlation",
        };
        format!(
            "this model covers {} baskets of {} equal weights with no dividends, spots {}% of the strike, \
             maturity {}, rate {}, {} {}; the market model has no such limits",
            Payoff::from(self.payoff).name(),
            self.assets,
            span(self.spot),
            span(self.maturity),
            span(self.rate),
            form.replace("{}", &span(self.vol)),
            span(self.correlation),
        )
    }
}

impl PaperModel {
    /// The option's value, with each `spot × delta` if `deltas` are wanted, and its error bar. The price may lie
    /// below the no-arbitrage bound.
    pub fn value(&self, network: &Network, trade: &Trade, deltas: bool) -> Result<(Sensitivities, f64)> {
        let (point, ranges, n) = (self.domain.locate(trade)?, self.domain.ranges(), self.domain.assets);
        let mut pass = Pass::new(network, Single);
        for ((input, &value), &range) in pass.inputs().iter_mut().zip(&point.0).zip(&ranges) {
            *input = scaled(value, range) as f32;
        }
        // A put is the call less the forward's gain.
        let known_part = |moving: Option<usize>| {
            let x = (0..n).map(|i| Taylor::new(point.0[1 + i], f64::from(moving == Some(i)), 0.0));
            let gain = self.domain.gain(&point, Taylor::fixed(point.0[0]), &x.collect::<Vec<_>>());
            localisation(gain.times(trade.contract.sign))
        };
        let scale = trade.contract.strike / STRIKE;
        let price = scale * (known_part(None).value + f64::from(pass.forward()));
        let slopes = if deltas { &pass.reverse()[1..=n] } else { &[] };
        let cash_delta = |(i, &slope): (usize, &f32)| {
            scale * (known_part(Some(i)).slope + f64::from(slope) * scaled_slope(ranges[1]))
        };
        let cash_deltas = slopes.iter().enumerate().map(cash_delta).collect();
        Ok((
            Sensitivities { price, cash_deltas, by_covariance: Vec::new() },
            scale * f64::from(self.error_bar),
        ))
    }
}

/// The smooth stand-in for `max(gain, 0)`.
pub fn localisation<T: Real>(gain: T) -> T {
    // ln(1 + exp y), with a smooth bound on both exponents taken out so that neither overflows.
    let y = gain.times(LAMBDA);
    let larger = (y + (y * y).plus(1.0).sqrt()).times(0.5);
    (larger + ((-larger).exp() + (y - larger).exp()).ln()).times(1.0 / LAMBDA)
}

/// A coordinate as the network sees it: from -1 to 1 over its range, or zero if that is one value.
pub fn scaled(value: f64, range: Range) -> f64 {
    (value - 0.5 * (range[0] + range[1])) * scaled_slope(range)
}

/// The derivative of [`scaled`].
pub fn scaled_slope([low, high]: Range) -> f64 {
    if high > low { 2.0 / (high - low) } else { 0.0 }
}
