//! A model's family as files of format 2 hold it. The variants keep their order, and other inputs need a new variant.

use super::Family;
use super::paper::PaperModel;
use super::sums::{ErrorModel, Sums};
use serde::{Deserialize, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
pub enum StoredFamily {
    Market(ErrorModel),
    Paper(PaperModel),
    Spread(ErrorModel),
}

impl From<StoredFamily> for Family {
    fn from(stored: StoredFamily) -> Self {
        match stored {
            StoredFamily::Market(errors) => Self::Sums(Sums::Baskets, errors),
            StoredFamily::Paper(paper) => Self::Paper(paper),
            StoredFamily::Spread(errors) => Self::Sums(Sums::Spreads, errors),
        }
    }
}

impl StoredFamily {
    /// The `family` as it is stored, unless it needs format 3.
    pub fn of(family: Family) -> Option<Self> {
        match family {
            Family::Sums(Sums::Baskets, errors) => Some(Self::Market(errors)),
            Family::Paper(paper) => Some(Self::Paper(paper)),
            Family::Sums(Sums::Spreads, errors) => Some(Self::Spread(errors)),
            #[cfg(feature = "note-models")]
            Family::Note(_) => None,
            Family::American(_) => None,
        }
    }
}

impl Serialize for Family {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let needs_format_3 = || serde::ser::Error::custom("the family needs format 3");
        StoredFamily::of(self.clone()).ok_or_else(needs_format_3)?.serialize(serializer)
    }
}
