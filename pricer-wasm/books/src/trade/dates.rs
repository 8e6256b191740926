//! All the dates of one trade, over its whole life.

use super::schedule::{Moment, Schedule};
use crate::calendar::Day;
use crate::market::NamedMarket;
use crate::plain::{self, Keys, numbers, object, wrong};
use pricer_core::contract::Exercise;
use pricer_core::error::{ErrorKind::InvalidInput, Result};
use pricer_core::record::{Datum, Field, Record};

/// A trade's dates. A list is absent if the trade has none, or gives it in a word that the record takes as it is.
pub struct Dates {
    pub start: Option<Day>,
    pub maturity: Moment,
    pub observations: Option<Vec<Moment>>,
    pub monitoring: Option<Vec<Moment>>,
    pub fixings: Option<Vec<Moment>>,
    pub exercise: Option<Vec<Moment>>,
    /// What the trade's result should say of its dates.
    pub notes: Vec<String>,
}

impl Dates {
    /// Takes every time out of the fields of a `trade`.
    pub fn take(trade: &mut Keys, market: &NamedMarket) -> Result<Self> {
        let (start, given) = (trade.day("start")?, trade.take("maturity"));
        let mut maturity = Moment::read("maturity", &trade.required("maturity", given)?, market)?;
        Field::Maturity.check(maturity.years.abs(), None)?;
        if let Some(start) = start
            .filter(|&start| !(0.0..=100.0).contains(&(maturity.years - Moment::on(start, market).years)))
        {
            return Err(wrong(
                "start",
                &plain::text(start),
                "a date that is at most 100 years before the maturity, and not after it",
            ));
        }
        let is_dated = maturity.day.is_some();
        let observations = take_schedule(Field::Observations, &mut trade.left, is_dated, market)?;
        let exercise = take_schedule(Field::Exercise, &mut trade.left, is_dated, market)?;
        let monitoring = match plain::get(&mut trade.left, "barrier") {
            Some(Datum::Object(barrier)) => take_schedule(Field::Monitoring, barrier, is_dated, market)?,
            _ => None,
        };
        let fixings = take_fixings(trade, market)?;
        let mut notes = Vec::new();
        for schedule in [&observations, &fixings, &exercise].into_iter().flatten() {
            if let (Schedule::Every { roll, .. }, Some(day)) = (schedule, maturity.day) {
                maturity = Moment::on(market.calendar.rolled(day, *roll), market);
            }
        }
        let all = [
            (Field::Observations, observations),
            (Field::Monitoring, monitoring),
            (Field::Average, fixings),
            (Field::Exercise, exercise),
        ];
        let [observations, monitoring, fixings, exercise] = all.map(|(field, schedule)| {
            let begins_today = matches!(
                schedule,
                Some(Schedule::Count { from: None, .. } | Schedule::Every { from: None, .. })
            );
            if begins_today
                && start.is_none()
                && is_dated
                && matches!(field, Field::Observations | Field::Average)
            {
                notes.push(format!(
                    "{} has no start, so its dates begin after the date of whichever market prices the trade",
                    field.name()
                ));
            }
            schedule.map(|own| own.moments(field, start, maturity, market)).transpose()
        });
        Ok(Self {
            start,
            maturity,
            observations: observations?,
            monitoring: monitoring?,
            fixings: fixings?,
            exercise: exercise?,
            notes,
        })
    }

    /// The years to the trade's first date, or zero if that is not past.
    pub fn earliest(&self) -> f64 {
        let lists =
            [&self.observations, &self.monitoring, &self.fixings, &self.exercise].into_iter().flatten();
        lists.flatten().chain([&self.maturity]).fold(0.0, |least, own| own.years.min(least))
    }

    /// Gives a `record` the dates that are not before `origin`, as years from that time.
    pub fn write(&self, record: &mut Record, origin: f64) -> Result<()> {
        let left = |list: &[Moment]| {
            Vec::from_iter(list.iter().filter(|own| own.years >= origin).map(|own| own.years - origin))
        };
        record.maturity = Some(self.maturity.years - origin);
        for (field, list) in
            [(Field::Observations, &self.observations), (Field::Monitoring, &self.monitoring)]
        {
            list.as_ref()
                .map_or(Ok(()), |list| record.set(field, object([("times", numbers(&left(list)))])))?;
        }
        if let (Some(average), Some(fixings)) = (&mut record.average, &self.fixings) {
            average.times = Some(left(fixings));
        }
        if let Some(times) = self.exercise.as_deref().map(left) {
            record.exercise = Exercise::Bermudan(times.into());
        }
        Ok(())
    }
}

/// Takes the schedule of a `field` out of the `fields` that hold it. Words that the record knows stay there, except for
/// `daily` in a trade that `is_dated`.
fn take_schedule(
    field: Field,
    fields: &mut plain::Fields,
    is_dated: bool,
    market: &NamedMarket,
) -> Result<Option<Schedule>> {
    let schedule = match plain::get(fields, field.key()) {
        Some(Datum::Text(text)) if !is_dated && text.eq_ignore_ascii_case("daily") => None,
        Some(Datum::Text(text)) if field == Field::Observations => {
            let wanted = "a frequency such as \"quarterly\", {\"times\": [...]} or {\"count\": 12}";
            Some(Schedule::in_words(text).ok_or_else(|| wrong(field.name(), &plain::text(&text), wanted))?)
        }
        Some(Datum::Text(text)) => Schedule::in_words(text),
        Some(given @ Datum::Object(_)) => {
            let schedule = Schedule::take(
                field,
                &mut Keys::known(field.name(), given.clone(), &Schedule::KEYS)?,
                market,
            )?;
            let no_dates = || {
                InvalidInput.at(
                    field.owner().name(),
                    format!("{} has no dates", field.name()),
                    "give \"times\", \"count\" or \"every\"",
                )
            };
            Some(schedule.ok_or_else(no_dates)?)
        }
        _ => None,
    };
    Ok(schedule.inspect(|_| drop(plain::take(fields, field.key()))))
}

/// Takes the schedule of the fixings out of a `trade`'s average.
fn take_fixings(trade: &mut Keys, market: &NamedMarket) -> Result<Option<Schedule>> {
    let Some(average) = plain::get(&mut trade.left, "average") else { return Ok(None) };
    match average {
        Datum::Text(text) => Ok(Schedule::in_words(text).inspect(|_| *average = Datum::Object(Vec::new()))),
        Datum::Object(_) => {
            let mut keys =
                Keys::known("average", average.clone(), &[&Schedule::KEYS[..], &["past", "of"]].concat())?;
            let schedule = Schedule::take(Field::Average, &mut keys, market)?;
            *average = Datum::Object(keys.left);
            Ok(schedule)
        }
        _ => Ok(None),
    }
}
