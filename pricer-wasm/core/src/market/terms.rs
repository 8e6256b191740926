//! Curves, surfaces, cash dividends and quanto assets.

use super::{Curve, Market, Series, Shift, Surface};
use crate::number::{Real, Taylor, merge};

/// The currency of an asset whose price counts one for one in the option's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quanto {
    /// The interest rate of the asset's own currency, continuously compounded.
    pub rate: f64,
    /// Volatility of the exchange rate, which is the option's currency per unit of the other.
    pub vol: f64,
    /// The correlation between the exchange rate and the asset.
    pub correlation: f64,
}

/// One asset's curves and surface, its cash dividends and its quanto data.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AssetTerms {
    /// Implied volatilities by expiry.
    pub vols: Option<Series>,
    /// Implied volatilities by strike. The asset's flat volatility and its curve are then those at the forward.
    pub surface: Option<Surface>,
    /// Continuous yields by time, which are to the dividend yield as zero rates are to the rate.
    pub yields: Option<Series>,
    /// Cash dividends by ex-date.
    pub cash: Series,
    /// The asset's currency, if that is not the option's.
    pub quanto: Option<Quanto>,
    /// Whether the asset's price is that of a future, which has no drift at any rate.
    pub is_future: bool,
}

/// A market's curves, surfaces, cash dividends and quanto data.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Terms {
    /// Zero rates.
    pub rates: Option<Series>,
    /// The terms of each asset.
    pub assets: Vec<AssetTerms>,
}

impl Market {
    /// The market's zero rates.
    pub fn rate_curve(&self) -> Curve<'_> {
        Curve::new(self.terms.as_ref().and_then(|terms| terms.rates.as_ref()), &self.rate, false)
    }

    /// An asset's implied volatilities.
    pub fn vol_curve(&self, asset: usize) -> Curve<'_> {
        Curve::new(self.asset_terms(asset).and_then(|terms| terms.vols.as_ref()), &self.vols[asset], true)
    }

    /// An asset's curves and surface, cash dividends and quanto data, unless the market is flat.
    pub fn asset_terms(&self, asset: usize) -> Option<&AssetTerms> {
        self.terms.as_ref().map(|terms| &terms.assets[asset])
    }

    /// An asset's dividend yields.
    pub fn yield_curve(&self, asset: usize) -> Curve<'_> {
        let yields = self.asset_terms(asset).and_then(|terms| terms.yields.as_ref());
        Curve::new(yields, &self.dividends[asset], false)
    }

    /// The times at which the rate or a yield changes.
    pub fn changes_of_carry(&self) -> Vec<f64> {
        let mut times = self.rate_curve().times().to_vec();
        (0..self.assets()).for_each(|asset| merge(&mut times, self.yield_curve(asset).times()));
        times
    }

    /// An asset's mean price at `maturity`, in its own currency.
    pub fn forward(&self, asset: usize, maturity: f64) -> f64 {
        self.risky_spot(asset, maturity)
            * self.log_growth(asset, maturity, Taylor::fixed(0.0), Shift::default()).value.exp()
    }

    /// The logarithm of today's value of one unit of money paid at `time`.
    pub fn log_discount(&self, time: f64, shift: Shift) -> Taylor<f64> {
        -self.rate_curve().total(time, shift)
    }

    /// The ex-date and today's value of each of an asset's cash dividends up to `maturity`. They are paid in the
    /// asset's own currency, so those of a quanto asset are discounted at that currency's rate.
    pub fn cash_dividends(&self, asset: usize, maturity: f64, shift: Shift) -> Vec<(f64, Taylor<f64>)> {
        let Some(AssetTerms { cash, .. }) = self.asset_terms(asset) else { return Vec::new() };
        let worth = |(&time, &amount): (&f64, &f64)| {
            (time, (-self.own_interest(asset, time, shift)).exp().times(amount))
        };
        cash.times.iter().zip(&cash.values).take_while(|(time, _)| **time <= maturity).map(worth).collect()
    }

    /// The part of an asset's spot that its volatility applies to: all but its cash dividends up to `maturity`.
    pub fn risky_spot(&self, asset: usize, maturity: f64) -> f64 {
        let dividends = self.cash_dividends(asset, maturity, Shift::default());
        self.spots[asset] - dividends.iter().map(|(_, worth)| worth.value).sum::<f64>()
    }

    /// The logarithm of an asset's mean growth until `time`, before any cash dividend. `deviation` is
    /// the integral of its instantaneous volatility until then.
    pub fn log_growth(&self, asset: usize, time: f64, deviation: Taylor<f64>, shift: Shift) -> Taylor<f64> {
        let terms = self.asset_terms(asset);
        let carry = match terms.is_some_and(|terms| terms.is_future) {
            true => Taylor::fixed(0.0),
            false => {
                self.own_interest(asset, time, shift)
                    - self.yield_curve(asset).total(time, Shift { rate: 0.0, ..shift })
            }
        };
        let quanto = terms.and_then(|terms| terms.quanto);
        carry - deviation.times(quanto.map_or(0.0, |quanto| quanto.correlation * quanto.vol))
    }

    /// The logarithm of the growth of money until `time`, in an asset's own currency.
    pub fn own_interest(&self, asset: usize, time: f64, shift: Shift) -> Taylor<f64> {
        match self.asset_terms(asset).and_then(|terms| terms.quanto) {
            Some(quanto) => shift.until(time).times(quanto.rate),
            None => self.rate_curve().total(time, shift),
        }
    }
}
