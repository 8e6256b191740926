//! Dates as spreadsheets show them: `2027-03-04`, `4/3/27`, `4-Mar-2027`, `March 4, 2027`.

use pricer_core::error::{Error, ErrorKind::InvalidInput, Part as Subject, Quoted, Result, Setting};
use pricer_core::phrase;
use pricer_core::record::choose;
use std::str::FromStr;

const MONTHS: &str = "january february march april may june july august september october november december";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

/// The order of day, month and year in a date that does not show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// 03/04/27 is 3 April 2027.
    Dmy,
    /// 03/04/27 is 4 March 2027.
    Mdy,
    /// 03/04/27 is 27 April 2003.
    Ymd,
}

impl DateOrder {
    pub(crate) const ALL: [Self; 3] = [Self::Dmy, Self::Mdy, Self::Ymd];

    /// The `allowed` orders in which all the `dates` are real, or all that are allowed if there is no such order.
    /// One date such as 21/12/2027 shows the order of all. A date that is real in no order shows nothing.
    pub(crate) fn fitting(allowed: &[Self], dates: &[Date]) -> Vec<Self> {
        let is_real = |date: &&Date| allowed.iter().any(|&order| date.day(order).is_some());
        let fits = |order: &Self| dates.iter().filter(is_real).all(|date| date.day(*order).is_some());
        let orders = Vec::from_iter(allowed.iter().copied().filter(fits));
        if orders.is_empty() { allowed.to_vec() } else { orders }
    }
}

impl FromStr for DateOrder {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        choose(Setting::DateOrder, text, &["dmy", "mdy", "ymd"], &Self::ALL)
    }
}

#[derive(Clone, Copy)]
enum Part {
    /// One or two digits: a day, a month, or a year of this century.
    Short(i32),
    Year(i32),
    Month(i32),
}

/// The three parts of a date, as they were written.
#[derive(Clone, Copy)]
pub struct Date([Part; 3]);

impl Date {
    /// `None` unless `text` has the shape of a date. A time of day after it is ignored.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        let is_digit = |c: char| c.is_ascii_digit();
        let mut rest = text.split_once(':').map_or(&text[..], |(date, _)| date.trim_end_matches(is_digit));
        let mut parts = Vec::new();
        while let Some(first) = rest.chars().next() {
            let alike = |c: char| c.is_ascii_alphanumeric() && is_digit(c) == is_digit(first);
            let length =
                if alike(first) { rest.chars().take_while(|&c| alike(c)).count() } else { first.len_utf8() };
            let word = &rest[..length];
            rest = &rest[length..];
            let named = |names: &str| names.split(' ').position(|name| length >= 3 && name.starts_with(word));
            match (word.parse::<i32>().ok(), length) {
                (Some(number), 1 | 2) => parts.push(Part::Short(number)),
                (Some(number), 4) => parts.push(Part::Year(number)),
                // After a decimal mark, eight digits are a fraction of a year.
                (Some(number), 8) if text.starts_with(word) => {
                    parts.extend([
                        Part::Year(number / 10000),
                        Part::Short(number / 100 % 100),
                        Part::Short(number % 100),
                    ]);
                }
                _ if !alike(first) || named(WEEKDAYS).is_some() => {}
                _ if matches!(word, "st" | "nd" | "rd" | "th" | "of" | "t") => {}
                _ => parts.push(Part::Month(named(MONTHS)? as i32 + 1)),
            }
        }
        parts.try_into().ok().map(Self)
    }

    /// Whether the date in `text` is followed by a time of day other than midnight.
    pub fn has_time_of_day(text: &str) -> bool {
        let Some((before, after)) = text.split_once(':') else { return false };
        let hours = &before[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
        let minutes = after.split(|c: char| !c.is_ascii_digit() && c != ':').next().unwrap_or_default();
        let is_twelve_at_night = hours == "12" && after.to_ascii_lowercase().contains("am");
        let is_zero = |digits: &str| digits.chars().all(|c| c == '0' || c == ':');
        !(is_zero(minutes) && (is_zero(hours) || is_twelve_at_night))
    }

    /// The date's day number if it is a real date in this `order`, which counts only where it shows none.
    pub fn day(self, order: DateOrder) -> Option<i32> {
        self.parts(order).map(|[year, month, day]| first_of(year, month) + day - 1)
    }

    /// The date, if it is a real one in this `order`.
    pub(crate) fn civil(self, order: DateOrder) -> Option<chrono::NaiveDate> {
        self.parts(order)
            .and_then(|[year, month, day]| chrono::NaiveDate::from_ymd_opt(year, month as u32, day as u32))
    }

    /// The number of the same day some `months` earlier, or of that month's last day if the month is too short.
    pub fn months_before(self, months: i32, order: DateOrder) -> Option<i32> {
        let [year, month, day] = self.parts(order)?;
        let count = 12 * year + month - 1 - months;
        let (year, month) = (count.div_euclid(12), count.rem_euclid(12) + 1);
        Some((first_of(year, month) + day).min(first_of(year, month + 1)) - 1)
    }

    /// The date as `2027-03-04`, if it is a real date in this `order`.
    pub fn iso(self, order: DateOrder) -> Option<String> {
        self.parts(order).map(|[year, month, day]| format!("{year:04}-{month:02}-{day:02}"))
    }

    /// Whether the date is a real one in some order.
    pub fn is_real(self) -> bool {
        DateOrder::ALL.into_iter().any(|order| self.day(order).is_some())
    }

    /// The year, the month and the day, if they make a real date in this `order`.
    fn parts(self, order: DateOrder) -> Option<[i32; 3]> {
        use Part::{Month, Short, Year};
        let (year, month, day) = match (self.0, order) {
            ([year @ Year(_), Short(month) | Month(month), Short(day)], _)
            | ([Short(day), Month(month), year] | [Month(month), Short(day), year], _)
            | ([Short(day), Short(month), year], DateOrder::Dmy)
            | ([Short(month), Short(day), year], DateOrder::Mdy)
            | ([year, Short(month), Short(day)], DateOrder::Ymd) => (year, month, day),
            _ => return None,
        };
        let year = match year {
            Year(year) => year,
            Short(year) => 2000 + year,
            Month(_) => return None,
        };
        let length = first_of(year, month + 1) - first_of(year, month);
        ((1..=12).contains(&month) && (1..=length).contains(&day)).then_some([year, month, day])
    }
}

/// The days from 1 March of the year 0 to the first of a month, in the Gregorian calendar.
fn first_of(year: i32, month: i32) -> i32 {
    // A year that starts in March has its leap day last.
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5
}

/// The day number of `text`, on which all the `orders` that can read it must agree.
pub fn day_number(field: Subject, text: &str, orders: &[DateOrder]) -> Result<i32> {
    let date = Date::parse(text);
    let mut days = orders.iter().filter_map(|&order| date?.day(order));
    match days.next() {
        Some(day) if days.all(|other| other == day) => Ok(day),
        Some(_) => Err(InvalidInput.at(
            Setting::DateOrder,
            format!("{} can be read as two dates", Quoted(text)),
            phrase!["say which with ", Setting::DateOrder, " dmy, mdy or ymd"],
        )),
        None => Err(InvalidInput.at(
            field.clone(),
            phrase![field, format!(" is {}", Quoted(text))],
            "give a date, such as 2027-03-04",
        )),
    }
}

/// The days from 1 January 1970 to the date in `text`, if it is one date in whichever order it is read.
pub fn days_since_1970(text: &str) -> Option<i32> {
    let date = Date::parse(text)?;
    let mut days = DateOrder::ALL.into_iter().filter_map(|order| date.day(order));
    days.next().filter(|&day| days.all(|other| other == day)).map(|day| day - first_of(1970, 1))
}
