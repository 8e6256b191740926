//! What the screen says: spots, the rate, volatilities, dividends and correlations. It knows
//! nothing of contracts.

mod correlation;
mod curve;
mod nearest;
mod smile;
mod surface;
mod terms;

pub use correlation::{Correlation, CorrelationForm, positive_definite};
pub use curve::{Curve, Series, Shift};
pub use nearest::nearest_correlation;
pub use smile::{Law, Smile};
pub use surface::{Fitted, LocalVol, Moved, Profile, Since, Sticky, Surface};
pub use terms::{AssetTerms, Quanto, Terms};

use crate::number::{Real, zip_with};
use std::sync::Arc;

/// One market, or one in each SIMD lane. `C` holds the correlation matrix, row after row.
#[derive(Clone, Debug)]
pub struct Market<T = f64, C = Correlation> {
    /// Each asset's price today.
    pub spots: Vec<T>,
    /// The interest rate, continuously compounded, per year.
    pub rate: T,
    /// Each asset's volatility, per square root of a year.
    pub vols: Vec<T>,
    /// Continuous yields, per year.
    pub dividends: Vec<T>,
    /// The correlations between the assets' returns.
    pub correlation: C,
    /// Curves, surfaces, cash dividends and quanto data. Where there is a curve, the flat number is the curve's last
    /// value.
    pub terms: Option<Arc<Terms>>,
}

/// The answers of a market with no [`Terms`].
impl<T: Real, C: AsRef<[T]>> Market<T, C> {
    /// The number of assets.
    #[inline(always)]
    pub fn assets(&self) -> usize {
        self.spots.len()
    }

    /// Today's value of one unit of money paid in `years`.
    #[inline(always)]
    pub fn discount(&self, years: T) -> T {
        (-self.rate * years).exp()
    }

    /// Today's value of `units` of an asset delivered in `years`.
    #[inline(always)]
    pub fn prepaid_forward(&self, asset: usize, units: T, years: T) -> T {
        units * self.spots[asset] * (-self.dividends[asset] * years).exp()
    }

    /// Overwrites `covariance`, row after row, with that of the log returns over `years`.
    #[inline(always)]
    pub fn write_covariance(&self, years: T, covariance: &mut [T]) {
        let (n, vols) = (self.assets(), &self.vols[..]);
        let rows = covariance.chunks_exact_mut(n).zip(self.correlation.as_ref().chunks_exact(n));
        for ((row, correlations), &own) in rows.zip(vols) {
            let scale = own * years;
            zip_with(
                row,
                correlations,
                vols,
                #[inline(always)]
                |correlation, vol| scale * vol * correlation,
            );
        }
    }
}
