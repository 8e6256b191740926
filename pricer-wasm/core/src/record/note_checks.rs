//! Checks the terms of a note, and fills in their defaults.

use super::combination::unpriced_pair;
use super::term_sheet::invalid;
use super::{Field, TermSheet};
use crate::contract::{Average, Averaged, Knock, Note, Observation, Outcomes, Payout};
use crate::error::Mark::{Fraction, Path, Years};
use crate::error::{ErrorKind::InvalidInput, Result};
use crate::phrase;

/// Each term that has no effect without another, with that other term.
const NEEDS: [(Field, Field); 5] = [
    (Field::Coupon, Field::CouponAmount),
    (Field::Autocall, Field::CallLevel),
    (Field::Above, Field::Participation),
    (Field::Bonus, Field::Barrier),
    (Field::Missed, Field::Memory),
];

impl TermSheet {
    /// The note that has these terms, this `maturity` and this `average`.
    pub(super) fn note(&self, maturity: f64, weights: &[f64], average: Option<Average>) -> Result<Note> {
        let or = |term, usual| Ok(self.number(term)?.unwrap_or(usual));
        for (term, needed) in NEEDS {
            let is_idle = self.get(term).is_none() || self.number(term)? == Some(0.0);
            let is_met = if needed == Field::Memory { self.flag(needed) } else { self.get(needed).is_some() };
            if !is_idle && !is_met {
                let cause =
                    phrase!["without ", Path.on(needed.name()), ", ", Path.on(term.name()), " has no effect"];
                return Err(InvalidInput.at(term.owner().name(), cause, "give both, or neither"));
            }
        }
        let barrier = self.barrier(Some(Knock::In), maturity, weights)?;
        let unpriced = [
            (
                barrier.as_ref().is_some_and(|own| own.knock == Knock::Out),
                Field::Barrier,
                "a knock-out",
                "give a knock-in, or an autocall",
            ),
            (
                barrier.as_ref().is_some_and(|own| own.rebate != 0.0),
                Field::Barrier,
                "a rebate",
                "give the redemption a bonus",
            ),
            (
                average.as_ref().is_some_and(|own| own.of == Averaged::Strike),
                Field::Average,
                "an average strike",
                "give its mean in \"initial\"",
            ),
            (
                weights.iter().any(|&weight| weight < 0.0),
                Field::Weights,
                "a negative weight",
                "hold every asset long",
            ),
        ];
        if let Some(&(_, field, what, remedy)) = unpriced.iter().find(|unpriced| unpriced.0) {
            return Err(unpriced_pair("a note", (field, what), remedy));
        }
        Ok(Note {
            notional: or(Field::Notional, 100.0)?,
            observations: self.observations(maturity)?,
            memory: self.flag(Field::Memory),
            missed: or(Field::Missed, 0.0)?,
            barrier,
            redemption: self.redemption()?,
            bonus: or(Field::Bonus, 0.0)?,
            funding: or(Field::Funding, 0.0)?,
            settlement: or(Field::Settlement, 0.0)?,
            average,
            due: Vec::new(),
            decided: Outcomes::default(),
        })
    }

    fn observations(&self, maturity: f64) -> Result<Vec<Observation>> {
        let times = self.schedule(Field::Observations, maturity)?.unwrap_or_else(|| vec![maturity]);
        let (count, last) = (times.len(), times[times.len() - 1]);
        if last != maturity {
            let fault = phrase![
                "must end at the maturity, but the last is ",
                Years.figure(last),
                " and the maturity is ",
                Years.figure(maturity)
            ];
            return Err(invalid(Field::Observations, fault, "make the maturity the last observation"));
        }
        let (coupons, coupon_levels) =
            (self.each(Field::CouponAmount, count, 0.0)?, self.each(Field::CouponLevel, count, 0.0)?);
        let call_levels = self.each(Field::CallLevel, count, f64::INFINITY)?;
        let (premiums, has_memory) = (self.each(Field::CallPremium, count, 0.0)?, self.flag(Field::Memory));
        let observation = |at: usize| Observation {
            time: times[at],
            coupon: coupons[at],
            coupon_level: if coupons[at] > 0.0 || has_memory { coupon_levels[at] } else { f64::INFINITY },
            call_level: call_levels[at],
            premium: premiums[at],
        };
        Ok((0..count).map(observation).collect())
    }

    fn redemption(&self) -> Result<Payout> {
        let or = |term, usual| Ok(self.number(term)?.unwrap_or(usual));
        let (strike, floor, cap) =
            (or(Field::RedemptionStrike, 1.0)?, or(Field::Floor, 0.0)?, or(Field::Cap, f64::INFINITY)?);
        if floor > cap {
            let fault = phrase![
                "is ",
                Fraction.figure(cap),
                ", but ",
                Field::Floor.stated(Field::Floor.name(), floor)
            ];
            return Err(invalid(
                Field::Cap,
                fault,
                phrase![
                    "the cap is the whole redemption, so a gain of at most 20% is ",
                    Fraction.figure(1.2)
                ],
            ));
        }
        Ok(Payout {
            participation: or(Field::Participation, 0.0)?,
            above: or(Field::Above, 1.0)?,
            gearing: or(Field::Gearing, if strike > 0.0 { 1.0 / strike } else { 0.0 })?,
            strike,
            floor,
            cap,
            ..Payout::fixed(1.0)
        })
    }
}
