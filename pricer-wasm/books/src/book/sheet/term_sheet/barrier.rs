//! The barrier of an option or of a note: its levels, its type and its monitoring.

use super::phrases::BarrierWords;
use super::reading::{Given, Reading};
use super::schedule::{Written, keyed};
use super::term::Term;
use crate::book::Fault;
use pricer_core::contract::Knock;
use pricer_core::error::{ErrorKind::Unsupported, Figure};
use pricer_core::record::{Datum, Field};

/// The terms that are a barrier's level, each with what its heading says of the barrier.
const LEVELS: [(Term, Option<Knock>, Option<Field>); 5] = [
    (Term::Lower, None, Some(Field::Lower)),
    (Term::Upper, None, Some(Field::Upper)),
    (Term::KnockIn, Some(Knock::In), None),
    (Term::KnockOut, Some(Knock::Out), None),
    (Term::Barrier, None, None),
];

impl<'a> Reading<'a> {
    /// Sets the barrier, if the rows give one.
    pub fn barrier(&mut self) -> Result<(), Fault> {
        let (mut said, dates) = self.barrier_words()?;
        let is_named = self.product.barrier.is_some() || said.knock.is_some() || said.side.is_some();
        let mut first = None;
        for (term, knock, side) in LEVELS {
            let Some((level, given)) = self.barrier_level(term, is_named)? else { continue };
            let Some(both) = said.and(BarrierWords { knock, ..BarrierWords::default() }) else {
                let fault = ", but the option's barrier is of the other type too";
                return Err(given.refusal(Unsupported, fault, "give a knock-in or a knock-out"));
            };
            said = both;
            let is_open =
                side.is_none() && !matches!(said.side, Some(Field::Lower | Field::Upper)) && !self.is_note();
            if is_open && self.group.reader.basis.is_some_and(|own| !own.has_start) {
                return given.refuse(
                    ", but no cell says whether it is up or down",
                    "give a barrier type such as down-and-in or up-and-out",
                );
            }
            let side = side.unwrap_or_else(|| self.side(level, said, &given));
            if self.record.terms.get(side).is_some_and(|known| *known != Datum::Number(level)) {
                return given
                    .refuse(", but another column gives another level", "give a lower and an upper barrier");
            }
            self.set(side, Datum::Number(level))?;
            first.get_or_insert(given);
        }
        let touched = self.flag(Term::Touched)?.map(|(flag, _)| flag);
        let rebate = self.amount(Term::Rebate, "of money")?.filter(|&(rebate, _)| rebate != 0.0);
        // An export may fill in the monitoring of every option, with a barrier or not.
        let is_watched =
            self.is_note() && said.monitoring.is_some_and(|word| word != "maturity") || dates.is_some();
        if first.is_none() && !is_named && !is_watched && rebate.is_none() && touched != Some(true) {
            return Ok(());
        }
        self.require(Field::Barrier)?;
        if let Some(given) = first {
            self.check_type(said, &given)?;
        }
        if let Some(knock) = said.knock {
            self.set(Field::Knock, Datum::Text(if knock == Knock::In { "in" } else { "out" }.into()))?;
        }
        if let Some((rebate, _)) = rebate {
            self.set(Field::Rebate, Datum::Number(rebate))?;
        }
        match touched {
            Some(true) => self.set(Field::Touched, Datum::Flag(true))?,
            None if self.is_note() && !self.is_new() && said.monitoring != Some("maturity") => self.doubt(
                "the note has begun, and its barrier is taken as untouched so far; give yes or no in a column \"touched\"",
            ),
            _ => {}
        }
        self.monitoring(said.monitoring, dates)
    }

    /// What the kind, the barrier's type and the monitoring say; and the monitoring's cell, if it holds a schedule.
    fn barrier_words(&self) -> Result<(BarrierWords, Option<(Written, Given<'a>)>), Fault> {
        let mut said = self.product.barrier.unwrap_or_default();
        for given in self.cells(Term::BarrierType).chain(self.cells(Term::Monitoring)) {
            said = match BarrierWords::of(given.cell.text()).map(|words| said.and(words)) {
                Some(Some(both)) => both,
                Some(None) => return given.refuse(", but another cell says otherwise", "make them agree"),
                None if given.term == Term::Monitoring => said,
                None => return given.refuse("", "give a type such as down-and-in, up-and-out, KI or KO"),
            };
        }
        let schedule = |given: &Given| {
            BarrierWords::of(given.cell.text()).is_none().then(|| self.written(given)).transpose()
        };
        let dates = self.agreed(Term::Monitoring, schedule)?;
        Ok((said, dates.and_then(|(written, given)| Some((written?, given)))))
    }

    /// The level that a `term` gives. Zero stands for no barrier, unless a barrier `is_named` or is on a spread.
    fn barrier_level(&mut self, term: Term, is_named: bool) -> Result<Option<(f64, Given<'a>)>, Fault> {
        if self.is_note() {
            // A note's knock-out is its autocall.
            return if term == Term::KnockOut { Ok(None) } else { self.ratio(term) };
        }
        let is_spread = self.record.weights.iter().flatten().any(|&weight| weight < 0.0);
        let level = self.amount(term, "in the units of the option's strike")?;
        Ok(level.filter(|&(level, _)| level != 0.0 || is_spread || is_named && term == Term::Barrier))
    }

    /// The field of a `level` whose heading does not say whether it is the lower barrier or the upper one.
    fn side(&mut self, level: f64, said: BarrierWords, given: &Given) -> Field {
        match said.side {
            Some(side @ (Field::Lower | Field::Upper)) => side,
            _ if self.is_note() => Field::Lower,
            _ => {
                let today = self.level(self.record.initial.as_deref());
                let (side, word) = if level <= today { (Field::Lower, "down") } else { (Field::Upper, "up") };
                self.doubt(format!(
                    "{}, which is read as {word} from today's level of {}; a barrier type with up or down settles it",
                    given.stated(),
                    Figure(today)
                ));
                side
            }
        }
    }

    /// Refuses a barrier with no type, or with other levels than its type calls for. `given` is its first level.
    fn check_type(&self, said: BarrierWords, given: &Given) -> Result<(), Fault> {
        let has_own_levels = match (said.side, self.has(Field::Lower), self.has(Field::Upper)) {
            (Some(Field::Barrier), lower, upper) => lower && upper,
            (Some(Field::Lower), _, other) | (Some(Field::Upper), other, _) => !other,
            _ => true,
        };
        if said.knock.is_none() && !self.is_note() {
            let remedy = "give a column \"barrier type\", with a type such as down-and-in or up-and-out";
            given.refuse(", but no cell says whether it knocks in or out", remedy)
        } else if !has_own_levels {
            let remedy = "give a lower barrier for down, an upper barrier for up, and both for double";
            given.refuse(", but the barrier's type calls for other levels", remedy)
        } else {
            Ok(())
        }
    }

    fn monitoring(&mut self, word: Option<&str>, dates: Option<(Written, Given)>) -> Result<(), Fault> {
        let datum = match (word, dates) {
            (Some(word), Some((_, given))) => {
                return given.refuse(&format!(", but the barrier's type says {word}"), "make them agree");
            }
            (Some(word), None) => Datum::Text(word.into()),
            (None, Some((Written::Count(count), _))) => keyed("count", Datum::Number(count)),
            (None, Some((Written::Every(period), given))) if period < 2.0 / 365.0 => {
                return given.refuse("", "give \"daily\" for each business day");
            }
            (None, Some((Written::Every(period), given))) => {
                keyed("times", Datum::List(self.counted_back(period, &given)?))
            }
            (None, Some((Written::Times(mut times), _))) => {
                times.retain(|&time| time >= 0.0);
                keyed("times", Datum::List(times))
            }
            (None, None) => {
                self.doubt("the barrier is watched continuously; give continuous, daily or at maturity in a column \"monitoring\"");
                return Ok(());
            }
        };
        self.set(Field::Monitoring, datum)
    }
}
