//! Model files of format 1, which had a guard in place of an error model.

use super::paper::{PaperDomain, PaperModel, STRIKE};
use super::sums::{ErrorModel, Fit, Sums};
use super::{Family, Model, Progress, stored_text};
use crate::network::Shape;
use serde::Deserialize;

/// A `paper` model's bar for each unit of the mean error that its run logged. The factor is the largest
/// such ratio among the shipped models, rounded up.
const PAPER_BAR_PER_ERROR: f32 = 10.0;

#[derive(Deserialize)]
enum StoredFamily {
    Market { ranges: Vec<[f32; 2]>, slopes: Vec<f32>, trusted_error: f32 },
    Paper(PaperDomain),
}

#[derive(Deserialize)]
pub struct StoredModel {
    family: StoredFamily,
    shape: Shape,
    #[serde(deserialize_with = "stored_text")]
    recipe: String,
    seed: u64,
    history: Vec<Progress>,
    weights: Vec<f32>,
}

impl From<StoredModel> for Model {
    fn from(StoredModel { family, shape, recipe, seed, history, weights }: StoredModel) -> Self {
        let family = match family {
            StoredFamily::Market { ranges, slopes, trusted_error } => {
                let accepted_bar = ErrorModel::bar_for_mean_error(trusted_error.into());
                Family::Sums(Sums::Baskets, ErrorModel { ranges, fit: Fit::Guard(slopes), accepted_bar })
            }
            StoredFamily::Paper(domain) => {
                // The weights are those of the last epoch, or of the one with the lowest loss.
                let best = history.iter().min_by(|one, other| one.loss.total_cmp(&other.loss));
                let error = best.zip(history.last()).map(|(best, last)| best.error.max(last.error));
                let error_bar = error.map_or(STRIKE as f32, |error| PAPER_BAR_PER_ERROR * error);
                Family::Paper(PaperModel { domain, error_bar: error_bar.min(f32::MAX) })
            }
        };
        Self { family, shape, recipe, seed, history, weights }
    }
}
