//! A model's family as files of format 2 hold it. The variants keep their order, and other inputs need a new variant.

use super::Family;
use super::paper::PaperModel;
use super::sums::{ErrorModel, Sums};
use serde::{Deserialize, Serialize};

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

impl From<Family> for StoredFamily {
    fn from(family: Family) -> Self {
        match family {
            Family::Sums(Sums::Baskets, errors) => Self::Market(errors),
            Family::Paper(paper) => Self::Paper(paper),
            Family::Sums(Sums::Spreads, errors) => Self::Spread(errors),
        }
    }
}
