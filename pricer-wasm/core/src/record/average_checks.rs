//! Checks an average, and works out its times.

use super::checks::check_sign_of_level;
use super::fields::MAX_AVERAGED_ASSETS;
use super::{AverageForm, Field};
use crate::contract::Average;
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::{Error, Phrase, Result};
use crate::fields::{check_length, check_until, past_maturity};

fn invalid(cause: Phrase, remedy: &str) -> Error {
    InvalidInput.at(Field::Average.name(), cause, remedy)
}

impl AverageForm {
    pub(super) fn validate(self, maturity: f64, weights: &[f64]) -> Result<Average> {
        let Self { times, count, start, past, of } = self;
        let mut times = match (times, count, start) {
            (None, Some(count), start) => even_times(count, start.unwrap_or(0.0), maturity)?,
            (times, None, None) => times.unwrap_or_default(),
            (_, Some(_), _) => return Err(invalid("average has both times and count".into(), "give one")),
            (_, None, Some(_)) => {
                return Err(invalid(
                    "average has a start but no count".into(),
                    "give a count, or times alone",
                ));
            }
        };
        check_length(Field::Average, times.len() + past.len())?;
        if times.is_empty() && past.is_empty() {
            return Err(invalid("average has no fixings".into(), "give their times, or their count"));
        }
        if count.is_none() {
            check_until(Field::Average, &mut times, maturity)?;
        }
        for (at, &level) in past.iter().enumerate() {
            let path = || format!("average.past[{at}]");
            Field::PastFixings.check_part(level, Field::Average, &path)?;
            check_sign_of_level(Field::Average, &path, level, weights)?;
        }
        if weights.len() > MAX_AVERAGED_ASSETS {
            let remedy = format!("the limit is {MAX_AVERAGED_ASSETS}, so group the smallest ones");
            return Err(Limit.at("average", format!("average is on {} assets", weights.len()), remedy));
        }
        Ok(Average { times, past: past.len(), past_total: past.iter().sum(), of })
    }
}

/// `count` even steps from `start` to `maturity`.
fn even_times(count: f64, start: f64, maturity: f64) -> Result<Vec<f64>> {
    if !(count >= 0.0 && count.fract() == 0.0) {
        return Err(invalid(
            Field::Quantity.stated("average.count", count),
            "give a whole number of fixings",
        ));
    }
    check_length(Field::Average, count as usize)?;
    Field::AverageStart.check_part(start, Field::Average, &|| "average.start".into())?;
    if start > maturity {
        return Err(invalid(past_maturity("average.start", start, maturity), "start before it"));
    }
    Ok((1..=count as usize).map(|step| maturity - (maturity - start) * (1.0 - step as f64 / count)).collect())
}
