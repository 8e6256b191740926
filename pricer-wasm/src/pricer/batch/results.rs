//! What a batch gives back.

use crate::error::Error;
use crate::note::Note;
use crate::pricer::{Source, Valuation};

/// A batch's results, row after row. NaN marks a value that is missing.
#[derive(Clone, Debug, Default)]
pub struct BatchResult {
    /// Present values.
    pub prices: Vec<f64>,
    /// See [`Valuation::error_bar`].
    pub error_bars: Vec<f64>,
    /// See [`Valuation::implied_vol`].
    pub implied_vols: Vec<f64>,
    /// Zero unless the reference pricer answered.
    pub std_errors: Vec<f64>,
    /// What answered; `None` for a row in `errors`.
    pub sources: Vec<Option<Source>>,
    /// If asked for, `3 × assets + 3` numbers per row: deltas, gammas, vegas, theta, rho, cega.
    pub greeks: Vec<f64>,
    /// The rows that were refused, and why.
    pub errors: Vec<(usize, Error)>,
    /// See [`Valuation::notes`]. A shared matrix's note is given for the first row alone.
    pub notes: Vec<(usize, Note)>,
}

impl BatchResult {
    pub(super) fn unpriced(rows: usize, greeks_per_row: usize) -> Self {
        Self {
            prices: vec![f64::NAN; rows],
            error_bars: vec![f64::NAN; rows],
            implied_vols: vec![f64::NAN; rows],
            std_errors: vec![0.0; rows],
            sources: vec![None; rows],
            greeks: vec![f64::NAN; rows * greeks_per_row],
            ..Self::default()
        }
    }

    pub(super) fn set(&mut self, at: usize, valuation: &Valuation) {
        self.prices[at] = valuation.price;
        self.error_bars[at] = valuation.error_bar;
        self.implied_vols[at] = valuation.implied_vol.unwrap_or(f64::NAN);
        self.std_errors[at] = valuation.std_error.unwrap_or(0.0);
        self.sources[at] = Some(valuation.source);
        let width = self.greeks.len() / self.prices.len();
        for (slot, value) in self.greeks[at * width..][..width].iter_mut().zip(valuation.flat_greeks()) {
            *slot = value;
        }
    }

    #[cfg(feature = "parallel")]
    pub(super) fn append(mut self, later: Self) -> Self {
        self.prices.extend(later.prices);
        self.error_bars.extend(later.error_bars);
        self.implied_vols.extend(later.implied_vols);
        self.std_errors.extend(later.std_errors);
        self.sources.extend(later.sources);
        self.greeks.extend(later.greeks);
        self.errors.extend(later.errors);
        self.notes.extend(later.notes);
        self
    }
}
