//! Why a note's network does not answer.

use crate::error::Mark::{Fraction, Path};
use crate::error::{Figure, Phrase};
use crate::fields::Field;
use crate::phrase;

/// Why a note's network does not answer for a trade.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant's comment says what its fields are")]
pub enum Declined {
    /// The contract is not the model's, some time on.
    OtherTerms,
    /// A `field` of the market, perhaps of one `asset`, is not the model's moved in parallel.
    OtherShape { field: Field, asset: Option<usize> },
    /// A `field`, perhaps of one `asset`, has moved by an `offset` that is beyond its `limit`.
    OutOfRange { field: Field, asset: Option<usize>, offset: f64, limit: f64 },
    /// Some assets move almost as one.
    SingularCorrelation,
    /// The spots are beyond those that the note was likely to meet.
    FarSpots,
    /// The next date is only hours away.
    NearDate,
    /// The level is very near a barrier that is watched always.
    NearBarrier,
    /// The network's error bar would be this multiple of the tolerance.
    WideBar(f64),
    /// The network declined another row of the same ladder or grid of scenarios.
    OtherRow,
}

impl Declined {
    /// The field that is at fault.
    pub fn field(self) -> &'static str {
        match self {
            Self::OtherShape { field, .. } | Self::OutOfRange { field, .. } => field.name(),
            Self::OtherTerms | Self::OtherRow => "method",
            Self::SingularCorrelation => "correlation",
            Self::FarSpots | Self::NearBarrier => "spots",
            Self::NearDate => "maturity",
            Self::WideBar(_) => "tolerance",
        }
    }

    /// The reason in words.
    pub fn phrase(self) -> Phrase {
        let named = |field: Field, asset: Option<usize>| {
            Path.on(&format!("{}{}", field.name(), asset.map_or(String::new(), |asset| format!("[{asset}]"))))
        };
        let reason = match self {
            Self::OtherTerms => "it was trained for other terms".into(),
            Self::OtherShape { field, asset } => {
                let held = if field == Field::Vols {
                    ", at the same times and the same strikes over forwards"
                } else {
                    ""
                };
                phrase![named(field, asset), " is not what it was trained on, moved in parallel", held]
            }
            Self::OutOfRange { field, asset, offset, limit } => {
                let [offset, limit] = [offset, limit].map(|own| Fraction.figure((own * 1e5).round() / 1e5));
                phrase![
                    named(field, asset),
                    " has moved by ",
                    offset,
                    " since its training, which covers up to ",
                    limit
                ]
            }
            Self::SingularCorrelation => "the correlation matrix is nearly singular".into(),
            Self::FarSpots => "the spots are beyond those that it was trained on".into(),
            Self::NearDate => "the next date is within three hours".into(),
            Self::NearBarrier => "the level is very near the barrier".into(),
            Self::WideBar(times) => {
                format!("its error bar here is {} times the tolerance", Figure((times * 10.0).ceil() / 10.0))
                    .into()
            }
            Self::OtherRow => "it does not cover every row, and all rows are priced by one method".into(),
        };
        phrase!["the note's network did not answer, since ", reason]
    }
}
