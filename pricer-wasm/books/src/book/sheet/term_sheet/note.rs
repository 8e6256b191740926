//! A note's notional, autocall and redemption.

use super::reading::Reading;
use super::schedule::Schedule;
use super::term::Term;
use crate::book::Fault;
use crate::book::sheet::heading::letters;
use pricer_core::error::{Figure, Quoted};
use pricer_core::record::{Datum, Field};

/// The terms that are one ratio, each of which goes to its field as it is.
const RATIOS: [Term; 6] =
    [Term::Strike, Term::Participation, Term::Above, Term::Gearing, Term::Floor, Term::Funding];

/// Rounded weights may start a note's level this far from 1.
const START_SLACK: f64 = 1e-3;

impl Reading<'_> {
    /// Sets all of a note's terms.
    pub fn note(&mut self) -> Result<(), Fault> {
        if let Some((notional, given)) = self.amount(Term::Notional, "of money")? {
            self.set(Field::Notional, Datum::Number(notional))?;
            if self.group.shared(Field::Quantity)?.is_some_and(|quantity| quantity.abs() != 1.0) {
                self.doubt(format!(
                    "{}, which is read as that of one note, so the quantity multiplies it",
                    given.stated()
                ));
            }
        }
        let schedule = self.observations()?;
        self.coupon(&schedule)?;
        self.autocall(&schedule)?;
        self.barrier()?;
        self.redemption()?;
        let lag = self.agreed(Term::Settlement, |given| match self.group.reader.span(given.cell) {
            Ok(years) if years < 1.0 => Ok(years),
            _ => given.refuse("", "give a tenor such as 5D, or a part of a year"),
        })?;
        if let Some((years, _)) = lag {
            self.set(Field::Settlement, Datum::Number(years))?;
        }
        self.doubt_dates();
        let start = self.level(self.record.spots.as_deref());
        if (start - 1.0).abs() > START_SLACK {
            self.doubt(format!(
                "the weights make the note's level start at {}%, and not at 100%",
                Figure(100.0 * start)
            ));
        }
        let is_said = self.product.payoff.is_some() || self.group.shared(Field::Payoff)?.is_some();
        if self.group.rows.len() > 1 && !is_said && self.record.weights.is_none() {
            self.doubt("the note is priced on the mean of its assets; give worst-of or arithmetic in a column \"payoff\"");
        }
        Ok(())
    }

    fn autocall(&mut self, schedule: &Schedule) -> Result<(), Fault> {
        match (self.ratios(Term::CallLevel)?, self.ratios(Term::KnockOut)?) {
            (Some((levels, _)), Some((others, given))) if levels != others => {
                return given
                    .refuse(", but the note has another autocall trigger", "a note has no other knock-out");
            }
            (Some((levels, _)), _) => self.set_each(Field::CallLevel, &levels, schedule)?,
            (None, Some((levels, given))) => {
                self.doubt(format!(
                    "{}, which is read as the autocall trigger, on the observation dates only",
                    given.stated()
                ));
                self.set_each(Field::CallLevel, &levels, schedule)?;
            }
            (None, None) => {}
        }
        match self.ratios(Term::CallPremium)? {
            Some((premiums, given))
                if premiums.iter().flatten().next().is_some_and(|&first| first >= 1.0) =>
            {
                return given
                    .refuse(", which may include the notional", "give what is paid beyond it: 3% for 103%");
            }
            Some((premiums, given)) if premiums != [Some(0.0)] => {
                if premiums.len() == 1 && schedule.times.len() > 1 {
                    self.doubt(format!(
                        "{}, which every call pays alike; for a premium that grows, give a list",
                        given.stated()
                    ));
                }
                self.set_each(Field::CallPremium, &premiums, schedule)?;
            }
            _ => {}
        }
        if self.product.has_autocall { self.require(Field::Autocall) } else { Ok(()) }
    }

    fn redemption(&mut self) -> Result<(), Fault> {
        for term in RATIOS {
            let Some((ratio, given)) = self.ratio(term)? else { continue };
            if term == Term::Gearing
                && letters(given.column.heading).starts_with("gearing")
                && !given.column.is_chosen
            {
                self.doubt(format!(
                    "{} is read as the gearing of a loss, and not of a gain",
                    Quoted(given.column.heading)
                ));
            }
            self.set(term.field(), Datum::Number(ratio))?;
        }
        match self.ratio(Term::Bonus)? {
            Some((1.0.., given)) => {
                return given
                    .refuse(", which may include the notional", "give what is paid beyond it: 20% for 120%");
            }
            Some((bonus, _)) => self.set(Field::Bonus, Datum::Number(bonus))?,
            None => {}
        }
        let (cap, given) = match (self.ratio(Term::MaxRedemption)?, self.ratio(Term::Cap)?) {
            (Some(cap), _) | (None, Some(cap)) => cap,
            (None, None) => return Ok(()),
        };
        if cap < 1.0 {
            return given.refuse(
                ", which is less than the notional",
                "give the whole redemption: 130% for a gain of 30%",
            );
        }
        if let Some(other) = self.cells(Term::Cap).next().filter(|_| given.term != Term::Cap) {
            return other.refuse(&format!(", and {}", given.stated()), "give the max redemption alone");
        }
        let is_one = |field| self.record.terms.get(field).is_none_or(|own| *own == Datum::Number(1.0));
        if given.term == Term::Cap && !(is_one(Field::Participation) && is_one(Field::Above)) {
            self.doubt(format!(
                "{}, which is read as the greatest redemption and not as a level; the heading \"max redemption\" settles it",
                given.stated()
            ));
        }
        self.set(Field::Cap, Datum::Number(cap))
    }

    /// Notes coupons or calls whose dates the row does not give.
    fn doubt_dates(&mut self) {
        let given = self.cells(Term::Observations).chain(self.cells(Term::Frequency));
        let headings = Vec::from_iter(given.map(|given| letters(given.column.heading)));
        for (field, what, other) in
            [(Field::Coupon, "coupon", "autocall"), (Field::Autocall, "autocall", "coupon")]
        {
            if !self.has(field) {
                continue;
            }
            if headings.is_empty() {
                self.doubt(format!(
                    "the note has no observations, so its {what} is observed only at maturity"
                ));
            } else if headings.iter().all(|heading| heading.contains(other)) {
                self.doubt(format!("the note's {what} is observed on the dates of its {other}"));
            }
        }
    }
}
