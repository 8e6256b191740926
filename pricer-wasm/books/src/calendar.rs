//! Dates, business days, and the rules that move a date to a business day.

use crate::book::sheet::date::{Date, DateOrder};
use chrono::{Datelike, Days, NaiveDate};
use pricer_core::error::{Error, ErrorKind::InvalidInput, Part, Quoted, Result};
use pricer_core::phrase;
use pricer_core::record::choose;
use std::collections::BTreeSet;
use std::str::FromStr;

/// A date of the Gregorian calendar. It prints as `2027-03-04`.
pub type Day = NaiveDate;

/// Times are counted Actual/365.
pub const DAYS_PER_YEAR: f64 = 365.0;

/// The date in `text`, if it is one date in whichever order it is read.
pub fn day_in(text: &str) -> Option<Day> {
    let date = Date::parse(text)?;
    let mut days = DateOrder::ALL.into_iter().filter_map(|order| date.civil(order));
    days.next().filter(|&day| days.all(|other| other == day))
}

/// The date in the `text` of a setting.
pub fn day_of(setting: impl Into<Part>, text: &str) -> Result<Day> {
    let setting = setting.into();
    let cause = || phrase![setting.clone(), format!(" is {}", Quoted(text))];
    day_in(text).ok_or_else(|| InvalidInput.at(setting.clone(), cause(), "give a date, such as 2027-03-04"))
}

/// The years from one date to another, which may be earlier.
pub fn years_between(from: Day, to: Day) -> f64 {
    (to - from).num_days() as f64 / DAYS_PER_YEAR
}

/// The date that is so many `days` after `day`, or before it if they are negative.
pub fn days_after(day: Day, days: i64) -> Day {
    let span = Days::new(days.unsigned_abs());
    if days < 0 {
        day.checked_sub_days(span).unwrap_or(Day::MIN)
    } else {
        day.checked_add_days(span).unwrap_or(Day::MAX)
    }
}

/// The date that is nearest to so many `years` after `day`.
pub fn years_after(day: Day, years: f64) -> Day {
    days_after(day, (years * DAYS_PER_YEAR).round() as i64)
}

/// Where a date of a schedule goes if it is no business day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Roll {
    /// To the next business day.
    #[default]
    Following,
    /// To the next business day, or to the one before if the next is in another month.
    ModifiedFollowing,
    /// To the business day before.
    Preceding,
    /// The date stays.
    None,
}

impl FromStr for Roll {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let rolls = [Self::Following, Self::ModifiedFollowing, Self::Preceding, Self::None];
        choose(
            "roll",
            &text.replace(' ', "-"),
            &["following", "modified-following", "preceding", "none"],
            &rolls,
        )
    }
}

/// The days on which a market is closed, besides Saturdays and Sundays.
#[derive(Clone, Debug, Default)]
pub struct Calendar {
    /// The market's holidays.
    pub holidays: BTreeSet<Day>,
}

impl Calendar {
    /// Whether the market is open on `day`.
    pub fn is_open(&self, day: Day) -> bool {
        day.weekday().number_from_monday() <= 5 && !self.holidays.contains(&day)
    }

    /// The business day to which `roll` moves `day`.
    pub fn rolled(&self, day: Day, roll: Roll) -> Day {
        let next = || day.iter_days().find(|&own| self.is_open(own)).unwrap_or(day);
        let earlier = || day.iter_days().rev().find(|&own| self.is_open(own)).unwrap_or(day);
        match roll {
            Roll::Following => next(),
            Roll::ModifiedFollowing => {
                Some(next()).filter(|own| own.month() == day.month()).unwrap_or_else(earlier)
            }
            Roll::Preceding => earlier(),
            Roll::None => day,
        }
    }

    /// The business days that come after `after`, up to and including `last`.
    pub fn business_days(&self, after: Day, last: Day) -> impl Iterator<Item = Day> {
        after.iter_days().skip(1).take_while(move |&day| day <= last).filter(|&day| self.is_open(day))
    }
}
