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

impl Serialize for Family {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = match self.clone() {
            Self::Sums(Sums::Baskets, errors) => StoredFamily::Market(errors),
            Self::Paper(paper) => StoredFamily::Paper(paper),
            Self::Sums(Sums::Spreads, errors) => StoredFamily::Spread(errors),
            #[cfg(feature = "note-models")]
            Self::Note(_) => return Err(serde::ser::Error::custom("a note needs format 3")),
        };
        stored.serialize(serializer)
    }
}
