//! A list of dates as a trade gives it: by its dates, by their count, or as a term sheet does, by their frequency.

use crate::book::sheet::term_sheet::period;
use crate::calendar::{DAYS_PER_YEAR, Day, Roll, day_in, days_after, years_between};
use crate::market::NamedMarket;
use crate::plain::{Keys, items, wrong};
use chrono::Months;
use pricer_core::error::{ErrorKind::InvalidInput, Result};
use pricer_core::record::{Datum, Field, check_length};

/// A time in a trade.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    /// Years from the market's date, which are negative in the past.
    pub years: f64,
    /// The day whose closes count, once the moment is past. A time that was given in years has none.
    pub day: Option<Day>,
}

impl Moment {
    /// The moment of a `day`.
    pub fn on(day: Day, market: &NamedMarket) -> Self {
        Self { years: years_between(market.date, day), day: Some(day) }
    }

    /// The date, or the years from the market's date, at `path`.
    pub fn read(path: &str, datum: &Datum, market: &NamedMarket) -> Result<Self> {
        match datum {
            &Datum::Number(years) if (0.0..=100.0).contains(&years) => Ok(Self { years, day: None }),
            Datum::Text(text) if let Some(day) = day_in(text) => Ok(Self::on(day, market)),
            other => Err(wrong(
                path,
                other,
                "a date such as \"2027-03-04\", or years from the market's date, from 0 to 100",
            )),
        }
    }

    /// The moment's day, if that is before the market's date.
    pub fn past_day(self) -> Option<Day> {
        self.day.filter(|_| self.years < 0.0)
    }
}

/// The step from one date of a schedule to the next.
#[derive(Clone, Copy)]
pub enum Period {
    BusinessDay,
    Days(i64),
    Months(u32),
}

impl Period {
    /// The period that `text` names: `daily`, `quarterly`, `3M` or `2W`.
    fn named(text: &str) -> Option<Self> {
        let is_whole = |count: f64| count >= 0.5 && (count - count.round()).abs() < 1e-9;
        match period(text).filter(|&years| years <= 100.0) {
            _ if text.eq_ignore_ascii_case("daily") => Some(Self::BusinessDay),
            Some(years) if is_whole(12.0 * years) => Some(Self::Months((12.0 * years).round() as u32)),
            Some(years) if (DAYS_PER_YEAR * years).round() == 1.0 => Some(Self::BusinessDay),
            Some(years) if is_whole(DAYS_PER_YEAR * years) => {
                Some(Self::Days((DAYS_PER_YEAR * years).round() as i64))
            }
            _ => None,
        }
    }

    /// The date that is so many `steps` after `day`, or before it if they are negative.
    fn after(self, day: Day, steps: i32) -> Day {
        match self {
            Self::BusinessDay => days_after(day, steps.into()),
            Self::Days(days) => days_after(day, days * i64::from(steps)),
            Self::Months(months) => {
                let span = Months::new(months * steps.unsigned_abs());
                let moved =
                    if steps < 0 { day.checked_sub_months(span) } else { day.checked_add_months(span) };
                moved.unwrap_or(day)
            }
        }
    }
}

/// How a trade gives a list of dates.
pub enum Schedule {
    /// Each date, which moves only if a roll is given.
    Listed(Vec<Moment>),
    /// So many even steps that end at the maturity.
    Count { count: usize, from: Option<Moment> },
    /// A date after each period, and the maturity.
    Every { period: Period, from: Option<Day>, roll: Roll },
}

impl Schedule {
    /// The keys of an object that give a schedule.
    pub const KEYS: [&str; 5] = ["times", "count", "every", "start", "roll"];

    /// The schedule in words such as `quarterly`, `3M from the start` or `monthly from 2027-01-29`.
    pub fn in_words(text: &str) -> Option<Self> {
        let text = text.trim().to_ascii_lowercase();
        let (every, from) = match text.split_once(" from ") {
            None => (&text[..], None),
            Some((every, "start" | "the start")) => (every, None),
            Some((every, date)) => (every, Some(day_in(date)?)),
        };
        let period = Period::named(every.strip_prefix("every ").unwrap_or(every))?;
        Some(Self::Every { period, from, roll: Roll::default() })
    }

    /// Takes a schedule's own keys out of the object of a `field`. There is none if the object has no such key.
    pub fn take(field: Field, keys: &mut Keys, market: &NamedMarket) -> Result<Option<Self>> {
        let roll = keys.text("roll")?.map(|word| word.parse::<Roll>()).transpose()?;
        let from =
            keys.take("start").map(|own| Moment::read(&keys.path("start"), &own, market)).transpose()?;
        let refuse = |fault: &str, remedy| {
            Err(InvalidInput.at(field.owner().name(), format!("{} {fault}", field.name()), remedy))
        };
        match (keys.take("times"), keys.number("count", [0.0, 1e6])?, keys.text("every")?) {
            (None, None, None) if roll.is_none() && from.is_none() => Ok(None),
            (Some(times), None, None) if from.is_none() => {
                listed(field, &keys.path("times"), times, roll, market).map(Some)
            }
            (None, Some(count), None) if count.fract() != 0.0 => {
                Err(wrong(&keys.path("count"), &Datum::Number(count), "a whole number"))
            }
            (None, Some(count), None) if roll.is_none() => check_length(field, count as usize)
                .map(|()| Some(Self::Count { count: count as usize, from })),
            (None, None, Some(_)) if from.is_some_and(|own| own.day.is_none()) => {
                refuse("has a frequency, and a start in years", "give the start as a date")
            }
            (None, None, Some(every)) => match Self::in_words(&every) {
                Some(Self::Every { period, from: said, .. }) => Ok(Some(Self::Every {
                    period,
                    from: from.and_then(|own| own.day).or(said),
                    roll: roll.unwrap_or_default(),
                })),
                _ => Err(wrong(
                    &keys.path("every"),
                    &Datum::Text(every),
                    "daily, weekly, monthly, quarterly, semi-annual, annual, or a tenor such as 3M",
                )),
            },
            _ => refuse(
                "has keys that do not go together",
                "give \"times\", perhaps with \"roll\"; or \"count\", perhaps with \"start\"; or \"every\", perhaps with both",
            ),
        }
    }

    /// The schedule's moments, for a trade with this `start` and this `maturity`.
    pub fn moments(
        self,
        field: Field,
        start: Option<Day>,
        maturity: Moment,
        market: &NamedMarket,
    ) -> Result<Vec<Moment>> {
        let moments = match self {
            Self::Listed(moments) => moments,
            Self::Count { count, from } => {
                let from = from.or(start.map(|day| Moment::on(day, market))).map_or(0.0, |own| own.years);
                (1..=count)
                    .map(|step| even_step(from, maturity, step as f64 / count as f64, market))
                    .collect()
            }
            Self::Every { period, from, roll } => {
                let in_years = || {
                    wrong(
                        "maturity",
                        &Datum::Number(maturity.years),
                        &format!("a date, since {} has a frequency", field.name()),
                    )
                };
                let days =
                    at_frequency(period, from.or(start), maturity.day.ok_or_else(in_years)?, roll, market);
                days.into_iter().map(|day| Moment::on(day, market)).collect()
            }
        };
        check_length(field, moments.len())?;
        let said = |own: &Moment| own.day.map_or(format!("{} years", own.years), |day| day.to_string());
        let refuse = |fault: String, remedy| {
            Err(InvalidInput.at(field.owner().name(), format!("{} {fault}", field.name()), remedy))
        };
        match (moments.windows(2).find(|pair| pair[1].years <= pair[0].years), moments.last()) {
            (Some([one, next]), _) => refuse(
                format!("has {} after {}", said(next), said(one)),
                "give each date once, with the earliest first",
            ),
            (_, Some(last)) if last.years > maturity.years + 1e-9 => refuse(
                format!("has {}, past the maturity of {}", said(last), said(&maturity)),
                "end the dates by then",
            ),
            (_, Some(last)) if field == Field::Observations && last.years < maturity.years - 1e-9 => refuse(
                format!("ends at {}, but the maturity is {}", said(last), said(&maturity)),
                "make the maturity the last observation",
            ),
            _ => Ok(moments),
        }
    }
}

fn listed(
    field: Field,
    path: &str,
    times: Datum,
    roll: Option<Roll>,
    market: &NamedMarket,
) -> Result<Schedule> {
    let times = items(times).map_err(|other| wrong(path, &other, "a list of dates"))?;
    check_length(field, times.len())?;
    let moment = |(at, time): (usize, &Datum)| {
        let moment = Moment::read(&format!("{path}[{at}]"), time, market)?;
        Ok(moment
            .day
            .zip(roll)
            .map_or(moment, |(day, roll)| Moment::on(market.calendar.rolled(day, roll), market)))
    };
    times.iter().enumerate().map(moment).collect::<Result<_>>().map(Schedule::Listed)
}

/// The moment that is a `share` of the way `from` some years to the `maturity`. It may fall within a day, and once it is past
/// it has the last close before it.
fn even_step(from: f64, maturity: Moment, share: f64, market: &NamedMarket) -> Moment {
    if share == 1.0 {
        return maturity;
    }
    let days = DAYS_PER_YEAR * (from + (maturity.years - from) * share);
    let days = if (days - days.round()).abs() < 1e-6 { days.round() } else { days };
    let day = market.calendar.rolled(days_after(market.date, days.floor() as i64), Roll::Preceding);
    Moment { years: days / DAYS_PER_YEAR, day: Some(day) }
}

/// The dates that are whole periods after `from`, and then the `maturity`. With no such date to count from, they are counted
/// back from the maturity, as far as the market's date.
fn at_frequency(
    period: Period,
    from: Option<Day>,
    maturity: Day,
    roll: Roll,
    market: &NamedMarket,
) -> Vec<Day> {
    let mut days = match (period, from) {
        (Period::BusinessDay, _) => {
            market.calendar.business_days(from.unwrap_or(market.date), maturity).collect()
        }
        (_, Some(from)) => {
            // A date within half a period of the maturity is the maturity itself, before or after its roll.
            let is_before_last = |&day: &Day| maturity - day >= (period.after(day, 1) - day) / 2;
            let days = (1..).map(|steps| period.after(from, steps)).take_while(is_before_last);
            Vec::from_iter(days.map(|day| market.calendar.rolled(day, roll)))
        }
        (_, None) => {
            let days = (1..).map(|steps| market.calendar.rolled(period.after(maturity, -steps), roll));
            Vec::from_iter(days.take_while(|&day| day > market.date)).into_iter().rev().collect()
        }
    };
    days.retain(|&day| day < maturity);
    days.push(maturity);
    days.dedup();
    days
}
