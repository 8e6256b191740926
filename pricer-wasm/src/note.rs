//! What a caller should know of a result that is nonetheless given.

use crate::error::Figure;
use crate::record::Field;

/// A remark on a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Note {
    /// Only its rounding makes the correlation matrix invalid.
    RoundedMatrix,
    /// No method that was allowed met the tolerance.
    ToleranceMissed,
    /// A batch's `vols` could be one per asset or one per option.
    AmbiguousVols,
    /// Likewise its `dividends`.
    AmbiguousDividends,
    /// Its `correlation` could be one matrix or one number per option.
    AmbiguousCorrelation,
    /// No law meets all of an asset's quotes.
    SmileChanged {
        /// Its place among the spots.
        asset: usize,
        /// Of the quote that is changed most.
        strike: f64,
        /// In volatility.
        change: f64,
    },
}

impl Note {
    /// The note on a batch's list that fits two readings, if the field has two.
    pub fn ambiguous(field: Field) -> Option<Self> {
        match field {
            Field::Vols => Some(Self::AmbiguousVols),
            Field::Dividends => Some(Self::AmbiguousDividends),
            Field::Correlation => Some(Self::AmbiguousCorrelation),
            _ => None,
        }
    }

    /// The remark in words.
    pub fn text(self) -> String {
        let text = match self {
            Self::SmileChanged { asset, strike, change } => {
                return format!(
                    "the quotes in vols[{asset}] were fitted to remove a small arbitrage; the largest change in volatility is {}, at the strike {}",
                    Figure(change),
                    Figure(strike)
                );
            }
            Self::AmbiguousVols => {
                "vols was read as one number per asset, but would fit one per option too; give { perAsset } or { perOption }"
            }
            Self::AmbiguousDividends => {
                "dividends was read as one number per asset, but would fit one per option too; give { perAsset } or { perOption }"
            }
            Self::AmbiguousCorrelation => {
                "correlation was read as one matrix, but would fit one number per option too; give a list of rows, or { perOption }"
            }
            Self::RoundedMatrix => {
                "the correlation matrix is positive semi-definite only up to its rounding; it was priced as given"
            }
            Self::ToleranceMissed => {
                "the error bar is wider than the tolerance; the price is good only to that bar"
            }
        };
        text.into()
    }
}
