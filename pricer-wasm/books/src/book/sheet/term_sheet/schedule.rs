//! A note's observations, or the dates on which a barrier is watched: a count, a frequency or a list.

use super::phrases::period;
use super::reading::{Given, Reading};
use super::term::Term;
use super::units::parts;
use crate::book::Fault;
use crate::book::sheet::date::Date;
use pricer_core::error::Figure;
use pricer_core::record::fields::MAX_FIXINGS;
use pricer_core::record::{Datum, Field};

/// Two spans of time that differ by fewer years than this are one period, whose dates fall on business days.
pub const SLACK: f64 = 6.5 / 365.0;

/// A schedule as a cell gives it.
#[derive(Clone, PartialEq)]
pub enum Written {
    Count(f64),
    /// A frequency, as the years between two dates.
    Every(f64),
    /// Years from today, which are negative for past dates.
    Times(Vec<f64>),
}

/// A note's observations.
pub struct Schedule {
    /// The years to each observation that is still to come.
    pub times: Vec<f64>,
    /// The years to each listed observation that is past.
    pub past: Vec<f64>,
    /// The years between two observations, if a frequency gives them.
    pub period: Option<f64>,
}

impl Schedule {
    /// A `list` without its entries for past observations, if it has them.
    pub fn to_come<'l, T>(&self, list: &'l [T]) -> &'l [T] {
        if list.len() == self.past.len() + self.times.len() { &list[self.past.len()..] } else { list }
    }
}

/// A schedule as the record takes it.
pub fn keyed(key: &str, datum: Datum) -> Datum {
    Datum::Object(vec![(key.into(), datum)])
}

impl Reading<'_> {
    /// The schedule in a cell.
    pub fn written(&self, given: &Given) -> Result<Written, Fault> {
        let (text, reader) = (given.cell.text(), self.group.reader);
        if let Some(period) = period(text) {
            return Ok(Written::Every(period));
        }
        let lone = reader.decimal.read(given.cell, false).filter(|_| Date::parse(text).is_none());
        let times = parts(given.cell).into_iter().map(|part| reader.time(&part).ok());
        match (lone, times.collect::<Option<Vec<f64>>>()) {
            _ if given.term == Term::Frequency => {
                given.refuse("", "give a word or a tenor, such as quarterly or 3M")
            }
            (Some(count), _) if (1.0..=MAX_FIXINGS as f64).contains(&count) && count.fract() == 0.0 => {
                Ok(Written::Count(count))
            }
            (_, Some(times)) if !times.is_empty() && times.is_sorted_by(|early, late| early < late) => {
                Ok(Written::Times(times))
            }
            (_, Some(_)) => given.refuse("", "give each date once, with the earliest first"),
            _ => {
                let words =
                    if given.term == Term::Monitoring { "continuous, daily, at maturity, " } else { "" };
                let forms = "a count, a frequency such as quarterly or 3M, or dates with \";\" between them";
                given.refuse("", format!("give {words}{forms}"))
            }
        }
    }

    /// The times after today that are whole periods before the maturity. If the maturity is a date, then months are
    /// those of the calendar.
    pub fn counted_back(&self, period: f64, given: &Given) -> Result<Vec<f64>, Fault> {
        let (maturity, months) = (self.record.maturity.unwrap_or(0.0), 12.0 * period);
        if maturity / period > MAX_FIXINGS as f64 {
            return given.refuse(&format!(", which makes over {MAX_FIXINGS} dates"), "give a longer period");
        }
        let (reader, rows) = (self.group.reader, self.group.rows);
        let ends =
            rows.iter().flat_map(|row| [Field::Expiry, Field::Maturity].map(|end| reader.text(row, end)));
        let date = ends.flatten().next().filter(|_| (months - months.round()).abs() < 1e-9);
        let time = |steps: i32| {
            let by_calendar =
                date.and_then(|date| reader.years_to_months_before(date, steps * months.round() as i32));
            by_calendar.unwrap_or(maturity - f64::from(steps) * period)
        };
        let mut times = vec![maturity];
        times.extend((1..).map(time).take_while(|&time| time > 1e-9));
        times.reverse();
        Ok(times)
    }

    /// Sets the note's observations.
    pub fn observations(&mut self) -> Result<Schedule, Fault> {
        let maturity = self.record.maturity.unwrap_or(0.0);
        let listed = self.agreed(Term::Observations, |given| self.written(given))?;
        let frequency = self.agreed(Term::Frequency, |given| self.written(given))?;
        let every = [&frequency, &listed].into_iter().find_map(|written| match written {
            Some((Written::Every(period), given)) => Some((*period, *given)),
            _ => None,
        });
        let mut schedule =
            Schedule { times: vec![maturity], past: Vec::new(), period: every.map(|(period, _)| period) };
        match (listed, every) {
            (Some((Written::Times(mut times), given)), _) => {
                self.check_dates(&times, schedule.period, &given)?;
                schedule.times = times.split_off(times.partition_point(|&time| time < 0.0));
                schedule.past = times;
            }
            (Some((Written::Count(count), given)), None) => {
                if !self.is_new() {
                    self.doubt(format!(
                        "{}, which is read as even steps from today, though the note has begun; give their frequency or their dates",
                        given.stated()
                    ));
                }
                schedule.times = (1..=count as usize).map(|step| maturity * step as f64 / count).collect();
                return self
                    .set(Field::Observations, keyed("count", Datum::Number(count)))
                    .map(|()| schedule);
            }
            (listed, Some((period, given))) => {
                schedule.times = self.at_frequency(period, &given)?;
                let left = schedule.times.len() as f64;
                match listed {
                    // A note that has begun may give the count of its whole life.
                    Some((Written::Count(count), _)) if count == left || count > left && !self.is_new() => {}
                    Some((written, other)) if written != Written::Every(period) => {
                        let fault = format!(", but {}, which leaves {left} observations", given.stated());
                        return other.refuse(&fault, "make them agree");
                    }
                    _ => {}
                }
            }
            (_, None) => return Ok(schedule),
        }
        self.set(Field::Observations, keyed("times", Datum::List(schedule.times.clone()))).map(|()| schedule)
    }

    fn at_frequency(&mut self, period: f64, given: &Given) -> Result<Vec<f64>, Fault> {
        let times = self.counted_back(period, given)?;
        let first = format!(
            "counted back from the maturity, the first observation is in {} days",
            Figure((365.0 * times[0]).round())
        );
        if self.is_new() && times[0] < period / 2.0 {
            let remedy = "give the observations' dates, or the initial prices of a note that has begun";
            return given.refuse(&format!("; {first}, though the note starts today"), remedy);
        }
        if times[0] < period - SLACK {
            self.doubt(format!("{}; {first}, and counts as a whole period", given.stated()));
        }
        Ok(times)
    }

    fn check_dates(&self, times: &[f64], period: Option<f64>, given: &Given) -> Result<(), Fault> {
        let is_off = |pair: &[f64]| period.is_some_and(|period| (pair[1] - pair[0] - period).abs() > SLACK);
        if times[0] <= 0.0 && self.record.initial.is_none() {
            let remedy =
                "give the initial prices of a note that has begun; the day of issue is no observation";
            given.refuse(", which begins today or earlier, but the note has no initial prices", remedy)
        } else if times[0] == 0.0 && self.is_new() {
            given.refuse(", which begins on the day of issue", "leave out that date")
        } else if times.windows(2).any(is_off) {
            given.refuse(", which is not at the note's frequency", "coupons and calls must share their dates")
        } else {
            Ok(())
        }
    }

    /// Sets a `field` that has one number for all of the observations, or one for each. A list may begin with the
    /// entries of the past observations.
    pub fn set_each(
        &mut self,
        field: Field,
        ratios: &[Option<f64>],
        schedule: &Schedule,
    ) -> Result<(), Fault> {
        // Where a list has a dash, no call is made and nothing is paid.
        let absent = if field == Field::CallLevel { Datum::Null } else { Datum::Number(0.0) };
        let datum = |ratio: &Option<f64>| ratio.map_or(absent.clone(), Datum::Number);
        match ratios {
            [one] => self.set(field, datum(one)),
            _ => self.set(field, Datum::list(schedule.to_come(ratios).iter().map(datum).collect())),
        }
    }
}
