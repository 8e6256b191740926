//! A note's coupon, which a term sheet gives for a year or for one observation.

use super::reading::{Given, Ratios, Reading};
use super::schedule::{SLACK, Schedule};
use super::term::Term;
use crate::book::Fault;
use pricer_core::error::{Figure, Quoted, Setting};
use pricer_core::phrase;
use pricer_core::record::{Datum, Field};

/// Coupons for each observation that add up to more than this in a year may be yearly ones.
const HIGHEST_YIELD: f64 = 0.3;

impl Reading<'_> {
    /// Sets the coupon's amount, its level and its memory.
    pub fn coupon(&mut self, schedule: &Schedule) -> Result<(), Fault> {
        self.coupon_amount(schedule)?;
        match self.ratios(Term::CouponLevel)? {
            Some((levels, given)) if levels.contains(&None) => {
                return given
                    .refuse("", "give a level for each observation, and 0 where the coupon is certain");
            }
            Some((levels, _)) if levels != [Some(0.0)] => {
                self.set_each(Field::CouponLevel, &levels, schedule)?
            }
            None if self.product.is_phoenix => {
                self.doubt("the Phoenix has no coupon barrier, so its coupons are paid at any level");
            }
            _ => {}
        }
        let has_memory = match self.flag(Term::Memory)? {
            Some((false, given)) if self.product.has_memory => {
                return given.refuse(", but the kind says that the note has memory", "make them agree");
            }
            Some((flag, _)) => flag,
            None if self.product.is_phoenix && !self.product.has_memory => {
                self.doubt("the Phoenix is priced without memory; give yes or no in a column \"memory\"");
                false
            }
            None => self.product.has_memory,
        };
        if has_memory {
            self.set(Field::Memory, Datum::Flag(true))?;
        }
        match self.ratio(Term::Missed)? {
            Some((0.0, _)) => {}
            Some((_, given)) if is_count(&given) => {
                return given.refuse(", which may be a count", "give what is owed as a share of the notional, as in 5%");
            }
            Some((missed, _)) => self.set(Field::Missed, Datum::Number(missed))?,
            None if has_memory && !self.is_new() => self.doubt(
                "the note has begun, and no coupon is taken to be owed; give what is owed, or 0, in a column \"missed coupons\"",
            ),
            None => {}
        }
        if self.product.has_coupon { self.require(Field::Coupon) } else { Ok(()) }
    }

    fn coupon_amount(&mut self, schedule: &Schedule) -> Result<(), Fault> {
        let mut found: Option<(Ratios, Given)> = None;
        for term in [Term::CouponAmount, Term::YearlyCoupon, Term::Coupon] {
            let Some((ratios, given)) = self.ratios(term)? else { continue };
            let amounts = match term {
                Term::CouponAmount => schedule.to_come(&ratios).to_vec(),
                _ if ratios == [Some(0.0)] => ratios,
                Term::YearlyCoupon => self.of_yearly(&ratios, schedule, &given)?,
                _ if self.periods(schedule).is_some_and(|periods| periods == [1.0]) => ratios,
                _ => {
                    let [yearly, each] = [Term::YearlyCoupon, Term::CouponAmount]
                        .map(|term| Quoted(&format!("{}={}", given.column.heading, term.name())).to_string());
                    let remedy = phrase![
                        "say which in the heading, or with ",
                        Setting::Column,
                        format!(" {yearly} or {each}")
                    ];
                    return given.refuse(", which may be for a year or for one observation", remedy);
                }
            };
            match &found {
                Some((known, first)) if !are_near(known, &amounts) => {
                    return given
                        .refuse(&format!(", but {}", first.stated()), "make them agree, or give one");
                }
                Some(_) => {}
                None => found = Some((amounts, given)),
            }
        }
        let Some((amounts, given)) = found else { return Ok(()) };
        if let (Term::CouponAmount, [Some(amount)], [.., before, last]) =
            (given.term, &amounts[..], &schedule.times[..])
            && amount / (last - before) > HIGHEST_YIELD
        {
            let yearly = Figure((100.0 * amount / (last - before)).round());
            self.doubt(format!("{}, which makes {yearly}% a year", given.stated()));
        }
        let is_uneven = self.periods(schedule).is_some_and(|periods| periods.len() > 1);
        if given.term == Term::YearlyCoupon && is_uneven && schedule.past.is_empty() {
            self.doubt(format!(
                "{}; the periods differ in length, and the first coupon runs from today",
                given.stated()
            ));
        }
        self.set_each(Field::CouponAmount, &amounts, schedule)
    }

    /// The coupons that yearly `rates` pay on the observations to come.
    fn of_yearly(&self, rates: &[Option<f64>], schedule: &Schedule, given: &Given) -> Result<Ratios, Fault> {
        let Some(periods) = self.periods(schedule) else {
            let remedy = "give a frequency and every date to come, or the last past date too, or a coupon per observation";
            return given
                .refuse(", but the observations do not show when the next coupon's period began", remedy);
        };
        let paid = |rate: &Option<f64>, period: &f64| rate.map(|rate| rate * period);
        match (schedule.to_come(rates), &periods[..]) {
            (rates, [period]) => Ok(rates.iter().map(|rate| paid(rate, period)).collect()),
            ([rate], _) => Ok(periods.iter().map(|period| paid(rate, period)).collect()),
            (rates, _) if rates.len() == periods.len() => {
                Ok(rates.iter().zip(&periods).map(|(rate, period)| paid(rate, period)).collect())
            }
            _ => given.refuse("", "give one number for all of the observations, or one for each"),
        }
    }

    /// The years for which each coupon to come is paid, or one number if they are all alike. The first period of a
    /// note that has begun started before today, and its whole coupon is still to be paid.
    fn periods(&self, schedule: &Schedule) -> Option<Vec<f64>> {
        let next = *schedule.times.first()?;
        let mut periods = Vec::from_iter(schedule.times.windows(2).map(|pair| in_months(pair[1] - pair[0])));
        let even =
            periods.first().copied().filter(|first| periods.iter().all(|own| (own - first).abs() < 1e-9));
        let first = match (schedule.period, schedule.past.last()) {
            (Some(period), _) => return (next <= period + SLACK).then(|| vec![period]),
            (_, Some(last)) => in_months(next - last),
            _ if self.is_new() => in_months(next),
            _ => even.filter(|&period| next <= period + SLACK)?,
        };
        periods.insert(0, first);
        Some(if periods.iter().all(|own| (own - first).abs() < 1e-9) { vec![first] } else { periods })
    }
}

/// The `years` as whole months, if they nearly are: a quarter's coupon is a quarter of the year's, whatever its days.
fn in_months(years: f64) -> f64 {
    let whole = (12.0 * years).round() / 12.0;
    if whole > 0.0 && (years - whole).abs() < SLACK { whole } else { years }
}

/// Whether a cell holds a whole number, with no percent sign in the cell or in its heading.
fn is_count(given: &Given) -> bool {
    !given.column.is_percent() && given.cell.text().bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether two lists of coupons agree to a hundredth of a percent, the digits that a term sheet shows.
fn are_near(one: &[Option<f64>], other: &[Option<f64>]) -> bool {
    let is_near =
        |(one, other): (&Option<f64>, &Option<f64>)| (one.unwrap_or(0.0) - other.unwrap_or(0.0)).abs() < 1e-4;
    one.len() == other.len() && one.iter().zip(other).all(is_near)
}
