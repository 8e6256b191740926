//! An option's numbers, and the three things that an arithmetic basket's price depends on.

use crate::number::{Real, dot, zip_with};

/// The numbers of one option, or of one option per lane. See [`super::Record`] for the units.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "the fields are the record's")]
pub struct Terms<'a, T> {
    /// 1 for a call, -1 for a put.
    pub sign: T,
    pub strike: T,
    pub maturity: T,
    pub rate: T,
    pub spots: &'a [T],
    pub weights: &'a [T],
    pub vols: &'a [T],
    pub dividends: &'a [T],
    /// Row after row.
    pub correlation: &'a [T],
}

/// An option with its rate, dividends, weights and maturity folded in.
#[derive(Clone, Debug)]
pub struct Reduced<T = f64> {
    /// 1 for a call, -1 for a put.
    pub sign: T,
    /// `strike × exp(-rate × maturity)`.
    pub strike: T,
    /// Today's value of each holding at expiry: `weight × spot × exp(-dividend × maturity)`.
    pub amounts: Vec<T>,
    /// Of the log returns to expiry, `vol_i vol_j rho_ij × maturity`, row after row.
    pub covariance: Vec<T>,
}

impl<T: Real> Terms<'_, T> {
    /// The strike in today's money.
    #[inline(always)]
    pub fn discounted_strike(&self) -> T {
        self.strike * (-self.rate * self.maturity).exp()
    }

    /// Today's value of holding `asset` at expiry.
    #[inline(always)]
    pub fn amount(&self, asset: usize) -> T {
        self.weights[asset] * self.spots[asset] * (-self.dividends[asset] * self.maturity).exp()
    }

    /// What the holdings of an arithmetic basket are worth today.
    #[inline(always)]
    pub fn worth(&self) -> T {
        dot(self.weights, self.spots)
    }

    /// The reduced form.
    pub fn reduce(&self) -> Reduced<T> {
        let mut reduced = Reduced::filled(self.spots.len(), self.sign);
        self.reduce_into(&mut reduced);
        reduced
    }

    /// Overwrites `reduced`, which has the same number of assets.
    #[inline(always)]
    pub fn reduce_into(&self, reduced: &mut Reduced<T>) {
        let assets = self.spots.len();
        reduced.sign = self.sign;
        reduced.strike = self.discounted_strike();
        let rows = reduced.covariance.chunks_exact_mut(assets).zip(self.correlation.chunks_exact(assets));
        for (asset, (row, correlations)) in rows.enumerate() {
            reduced.amounts[asset] = self.amount(asset);
            let scale = self.vols[asset] * self.maturity;
            zip_with(
                row,
                correlations,
                self.vols,
                #[inline(always)]
                |correlation, vol| scale * vol * correlation,
            );
        }
    }
}

impl<T: Real> Reduced<T> {
    /// Room for `assets` assets.
    pub fn filled(assets: usize, value: T) -> Self {
        Self {
            sign: value,
            strike: value,
            amounts: vec![value; assets],
            covariance: vec![value; assets * assets],
        }
    }
}

impl Reduced {
    /// Today's value of the basket delivered at expiry.
    pub fn forward(&self) -> f64 {
        self.amounts.iter().sum()
    }

    /// Each asset's part of the forward.
    pub fn shares(&self) -> Vec<f64> {
        let forward = self.forward();
        self.amounts.iter().map(|amount| amount / forward).collect()
    }
}
