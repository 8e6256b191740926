//! Checks a number against its field's limits, and says what to do if it is outside them.

use super::{Field, MAX_ASSETS, MAX_FIXINGS, MAX_TIMES, Unit};
use crate::error::ErrorKind::{InvalidInput, Limit};
use crate::error::Mark::{self, Notation, Path, Years};
use crate::error::{Error, Figure, Part, Phrase, Result};
use crate::phrase;

impl Field {
    /// `value` if it is within the field's limits. `index` is its place in a list.
    #[inline]
    pub fn check(self, value: f64, index: Option<usize>) -> Result<f64> {
        let [low, high] = self.spec().limits;
        if (low..=high).contains(&value) { Ok(value) } else { Err(self.refuse(value, index)) }
    }

    /// Checks a number against this field's limits, where it is a part of the field `owner`, which a message calls
    /// `path`.
    pub(crate) fn check_part(self, value: f64, owner: Self, path: &dyn Fn() -> String) -> Result<f64> {
        let cause = || self.stated(&path(), value);
        self.check(value, None).map_err(|error| error.kind.at(owner.owner().name(), cause(), error.remedy))
    }

    /// Says that the number at `path`, which has this field's unit, is `value`.
    #[cold]
    pub(crate) fn stated(self, path: &str, value: f64) -> Phrase {
        phrase![Path.on(path), " is ", self.figure(value)]
    }

    /// A number in this field's unit, for a message.
    pub(crate) fn figure(self, value: f64) -> Part {
        match (self, self.spec().unit) {
            (Self::Rate | Self::Vols | Self::Dividends | Self::QuantoRate | Self::QuantoVol, _) => {
                Mark::Fraction.figure(value)
            }
            // An option's barrier is in the units of its strike.
            (_, Unit::Fraction)
                if self.owner() != self && self.owner() != Self::Barrier || self == Self::Funding =>
            {
                Mark::Fraction.figure(value)
            }
            (_, Unit::Years) => Years.figure(value),
            _ => Figure(value).to_string().into(),
        }
    }

    #[cold]
    fn refuse(self, value: f64, index: Option<usize>) -> Error {
        let [low, high] = self.spec().limits.map(Figure);
        let (kind, remedy): (_, Phrase) = match self {
            _ if !value.is_finite() => (InvalidInput, "give a finite number".into()),
            Self::Initial if value <= 0.0 => (InvalidInput, "an initial level must be above zero".into()),
            Self::Average if value < 0.0 => (
                InvalidInput,
                "times are years from today: give an earlier fixing's level in \"past\"".into(),
            ),
            Self::Spots if value <= 0.0 => (InvalidInput, "a spot must be above zero".into()),
            Self::Maturity if value < 0.0 => {
                (InvalidInput, "the option has expired: give zero or more years to expiry".into())
            }
            Self::Notional if value <= 0.0 => (InvalidInput, "a notional must be above zero".into()),
            _ if value < 0.0 && low.0 == 0.0 => (InvalidInput, "it must be zero or more".into()),
            Self::Settlement => {
                (Limit, format!("the limit is {high}: give years, so that a week is 0.02").into())
            }
            _ if self.spec().unit == Unit::Years => {
                (Limit, format!("the limit is {high}: give years to expiry, not days or a date").into())
            }
            Self::Quantity => (InvalidInput, format!("give a number within ±{high}").into()),
            _ if self.spec().unit == Unit::Fraction && self != Self::Weights => {
                let (percent, fraction) = (Figure(value), Figure(value / 100.0));
                let notation = Notation.on(&format!(": {percent}% is written {fraction}"));
                (
                    Limit,
                    phrase!["the limits are ", self.figure(low.0), " and ", self.figure(high.0), notation],
                )
            }
            _ => (Limit, format!("the limits are {low} and {high}: change the unit").into()),
        };
        let (name, place) = (self.name(), index.map_or(String::new(), |index| format!("[{index}]")));
        kind.at(self.owner().name(), self.stated(&format!("{name}{place}"), value), remedy)
    }
}

/// Refuses a basket that is empty or too large.
pub fn check_assets(field: &str, assets: usize) -> Result<()> {
    match assets {
        0 => Err(InvalidInput.at(field, format!("{field} is empty"), "give at least one asset")),
        1..=MAX_ASSETS => Ok(()),
        _ => Err(Limit.at(
            field,
            format!("{field} has {assets} assets"),
            format!("the limit is {MAX_ASSETS}, so group the smallest ones"),
        )),
    }
}

/// Refuses too long a list of fixings, or of the times in a curve or of cash dividends.
pub fn check_length(field: Field, length: usize) -> Result<()> {
    let (most, what) = match field.owner() {
        Field::Average => (MAX_FIXINGS, "fixings"),
        Field::Barrier => (MAX_FIXINGS, "times"),
        _ => (MAX_TIMES, "times"),
    };
    match length <= most {
        true => Ok(()),
        false => Err(Limit.at(
            field.owner().name(),
            format!("{} has {length} {what}", field.name()),
            format!("the limit is {most}, so give fewer"),
        )),
    }
}

/// Refuses `times` that are not years from today in rising order. They are at `path` in `field`.
pub(crate) fn check_times(field: Field, path: &str, times: &[f64]) -> Result<()> {
    check_length(field, times.len())?;
    for (at, &time) in times.iter().enumerate() {
        let place = |at: usize| format!("{path}.times[{at}]");
        let stated = |at: usize| Field::Average.stated(&place(at), times[at]);
        if time < 0.0 && field != Field::Average {
            let remedy = "times are years from today: leave out those that are past";
            return Err(InvalidInput.at(field.owner().name(), stated(at), remedy));
        }
        Field::Average.check_part(time, field, &|| place(at))?;
        if at > 0 && time <= times[at - 1] {
            let cause = phrase![stated(at), ", but ", stated(at - 1)];
            return Err(InvalidInput.at(
                field.owner().name(),
                cause,
                "give the times in rising order, each once",
            ));
        }
    }
    Ok(())
}

/// Checks the times of fixings or of exercise, which end by `maturity`. The last is put at
/// maturity if it differs only by rounding.
pub(crate) fn check_until(field: Field, times: &mut [f64], maturity: f64) -> Result<()> {
    if let Some(last) = times.last_mut().filter(|last| (**last - maturity).abs() <= 1e-9) {
        *last = maturity;
    }
    check_times(field, field.name(), times)?;
    let Some(at) = times.iter().position(|&time| time > maturity) else { return Ok(()) };
    let cause = past_maturity(&format!("{}.times[{at}]", field.name()), times[at], maturity);
    Err(InvalidInput.at(field.owner().name(), cause, "end them by then"))
}

/// Says that the `time` at `path` is after `maturity`.
pub(crate) fn past_maturity(path: &str, time: f64, maturity: f64) -> Phrase {
    phrase![Field::Average.stated(path, time), ", past the maturity of ", Years.figure(maturity)]
}
