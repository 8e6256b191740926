//! What a caller should know of a result that is nonetheless given.

/// A remark on a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    /// Only its rounding makes the correlation matrix invalid.
    RoundedMatrix,
    /// No method that was allowed met the tolerance.
    ToleranceMissed,
}

impl Note {
    /// Every note, in the order of the variants.
    pub const ALL: [Self; 2] = [Self::RoundedMatrix, Self::ToleranceMissed];

    /// The remark in words.
    pub fn text(self) -> &'static str {
        match self {
            Self::RoundedMatrix => {
                "the correlation matrix is positive semi-definite only up to its rounding; it was priced as given"
            }
            Self::ToleranceMissed => {
                "the error bar is wider than the tolerance; the price is good only to that bar"
            }
        }
    }
}
