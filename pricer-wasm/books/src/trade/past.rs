//! What a trade has done before the market's date, by the closes: its fixings, coupons, calls and touches.

use super::dates::Dates;
use super::schedule::Moment;
use crate::calendar::{Day, days_after};
use crate::market::{Lack, Lacks, NamedMarket};
use crate::plain::{items, text};
use pricer_core::contract::{Average, Averaged, Barrier, Contract, Knock, Note, Payout, Product};
use pricer_core::error::{ErrorKind::InvalidInput, Result};
use pricer_core::market::CorrelationForm;
use pricer_core::record::{Datum, Field, PerAsset, Quote, Record};
use std::sync::Arc;

/// The terms of a note that may be lists, with an entry for each observation.
const BY_OBSERVATION: [Field; 4] =
    [Field::CouponAmount, Field::CouponLevel, Field::CallLevel, Field::CallPremium];

/// The levels of one trade's basket on past days.
pub struct PastLevels<'a> {
    pub market: &'a NamedMarket,
    pub names: &'a [String],
    pub lacks: &'a mut Lacks,
    /// Whether the market has the closes of the trade's start. Without them no level is known.
    pub has_initial: bool,
}

impl PastLevels<'_> {
    /// The level of a `contract` on a `day`. Each close that is missing is recorded.
    fn on(&mut self, contract: &Contract, day: Day) -> Option<f64> {
        let close =
            |name: &String| self.lacks.need(self.market.close(name, day), || Lack::Close(name.clone(), day));
        let closes: Option<Vec<f64>> = Vec::from_iter(self.names.iter().map(close)).into_iter().collect();
        closes.filter(|_| self.has_initial).map(|closes| contract.level(&closes))
    }

    /// Whether every asset has a close on a `day`.
    fn has(&self, day: Day) -> bool {
        self.names.iter().all(|name| self.market.close(name, day).is_some())
    }
}

/// What the closes have decided.
#[derive(Default)]
pub struct Past {
    /// Each payment that has been decided: its years from the market's date, and its amount for one option.
    pub payments: Vec<[f64; 2]>,
    pub has_ended: bool,
    /// Whether the trade is known to have ended, whatever the closes that are missing.
    pub is_certain: bool,
    /// What the trade's result should say of its past.
    pub notes: Vec<String>,
}

/// The contract of a `record` on so many `assets`, as it was before the first of its `dates`.
fn whole_life(record: &Record, dates: &Dates, assets: usize) -> Result<Contract> {
    let mut whole = Record {
        spots: Some(vec![1.0; assets]),
        rate: Some(Quote::Flat(0.0)),
        vols: Some(PerAsset::All(0.0)),
        correlation: Some(CorrelationForm::Flat(0.0)),
        ..record.clone()
    };
    dates.write(&mut whole, dates.earliest())?;
    Ok(whole.validate()?.contract)
}

impl Past {
    /// The past of a trade whose last possible payment was before `since`, in years. Such a trade needs no close.
    pub fn of_settled(record: &Record, dates: &Dates, assets: usize, since: f64) -> Result<Option<Self>> {
        let Some(day) = dates.maturity.past_day() else { return Ok(None) };
        let lag = whole_life(record, dates, assets)?.product.note().map_or(0.0, |note| note.settlement);
        let ended =
            || Self { is_certain: true, ..Self::default() }.ended(format!("the trade matured on {day}"));
        Ok((dates.maturity.years + lag < since).then(ended))
    }

    /// The past of a trade. Unless the trade has ended, its `record` is left as that of the market's date.
    pub fn of(record: &mut Record, dates: &Dates, levels: &mut PastLevels) -> Result<Self> {
        let mut past = Self::default();
        if dates.earliest() == 0.0 && dates.start.is_none_or(|start| start == levels.market.date) {
            let is_watched =
                record.terms.get(Field::Barrier).is_some() && record.terms.get(Field::Touched).is_none();
            let is_at_maturity = record.terms.get(Field::Monitoring) == Some(&text("maturity"));
            if is_watched && !is_at_maturity && dates.start.is_none() && dates.maturity.day.is_some() {
                past.notes.push(
                    "the trade has no start, so its barrier is taken as untouched before the market's date"
                        .into(),
                );
            }
            return dates.write(record, 0.0).map(|()| past);
        }
        let mut contract = whole_life(record, dates, levels.names.len())?;
        let mut note = contract.product.note().cloned();
        let observed = dates.observations.as_deref().unwrap_or(std::slice::from_ref(&dates.maturity));
        let (early, gone) =
            (&observed[..observed.len() - 1], observed.partition_point(|own| own.years < 0.0));
        if let Some(note) = &mut note {
            for (moment, day) in early.iter().filter_map(|own| Some((own, own.past_day()?))) {
                // A level that is not known pays nothing and calls nothing, so that the later closes are asked for too.
                past.observe(note, *moment, levels.on(&contract, day).unwrap_or(f64::NAN));
                if note.observations.is_empty() {
                    return Ok(past.ended(format!("the note was called on {day}")));
                }
            }
        }
        let touch =
            contract.product.barrier().and_then(|own| past.first_touch(&contract, own, dates, levels));
        if let (Some(day), Some(barrier)) =
            (touch, contract.product.barrier().filter(|own| own.knock == Knock::Out))
        {
            past.payments.push([Moment::on(day, levels.market).years, barrier.rebate]);
            return Ok(past.ended(format!("the option was knocked out on {day}")));
        }
        past.notes.extend(touch.map(|day| format!("the barrier was touched on {day}")));
        let fixed = fixings(record, &contract, dates, levels)?;
        if let Some(day) = dates.maturity.past_day() {
            let is_touched = touch.is_some() || contract.product.barrier().is_some_and(|own| own.touched);
            let needs_level =
                note.is_some() || contract.product.average().is_none_or(|own| own.of == Averaged::Strike);
            let level = needs_level.then(|| levels.on(&contract, day)).flatten().unwrap_or(0.0);
            past.mature(&mut contract, note, (dates.maturity, level), &fixed, is_touched);
            return Ok(past.ended(format!("the trade matured on {day}")));
        }
        dates.write(record, 0.0)?;
        record.average.iter_mut().for_each(|average| average.past.extend(&fixed));
        if let Some(note) = note.filter(|_| gone > 0) {
            keep_later_observations(record, gone, note.missed)?;
        }
        keep_barrier(record, dates, touch.is_some()).map(|()| past)
    }

    fn ended(mut self, how: String) -> Self {
        let is_owed = self.payments.iter().any(|&[time, amount]| time > -super::ROUNDING && amount != 0.0);
        self.notes.push(
            how + if is_owed {
                ", and is worth what it has still to pay"
            } else {
                ", and has nothing left to pay"
            },
        );
        Self { has_ended: true, ..self }
    }

    /// Makes a `note`'s next observation, at a `moment` on which its basket had this `level`.
    fn observe(&mut self, note: &mut Note, moment: Moment, level: f64) {
        note.observe(level);
        self.payments
            .extend(note.due.pop().map(|[_, share]| [moment.years + note.settlement, note.notional * share]));
    }

    /// Adds the last payment of a `contract`, or of its `note`, which matured at a `moment` with this `level`.
    fn mature(
        &mut self,
        contract: &mut Contract,
        note: Option<Note>,
        (moment, level): (Moment, f64),
        fixed: &[f64],
        is_touched: bool,
    ) {
        let fix = |average: &mut Average| {
            average.times.clear();
            (average.past, average.past_total) =
                (average.past + fixed.len(), average.past_total + fixed.iter().sum::<f64>());
        };
        if let Some(mut note) = note {
            note.barrier.iter_mut().for_each(|own| own.touched = is_touched);
            note.average.iter_mut().for_each(fix);
            return self.observe(&mut note, moment, level);
        }
        if let Product::Asian(_, average) = &mut contract.product {
            fix(Arc::make_mut(average));
        }
        let pays = contract.pays(level);
        let with_barrier =
            |own: &Barrier| own.payouts(Payout::fixed(pays)).0[usize::from(is_touched)].at(level);
        self.payments.push([moment.years, contract.product.barrier().map_or(pays, with_barrier)]);
    }

    /// The first past day on which the `barrier` of a `contract` was touched. Once there is one, no other close is needed.
    fn first_touch(
        &mut self,
        contract: &Contract,
        barrier: &Barrier,
        dates: &Dates,
        levels: &mut PastLevels,
    ) -> Option<Day> {
        let (market, is_continuous) = (levels.market, barrier.dates().is_none());
        let last = days_after(market.date, -1).min(dates.maturity.day.unwrap_or(Day::MAX));
        let days: Vec<Day> = match (&dates.monitoring, dates.start) {
            _ if barrier.touched => return None,
            (Some(moments), _) => moments.iter().filter_map(|own| own.past_day()).collect(),
            (None, _) if barrier.dates().is_some_and(|times| times.len() == 1) => {
                dates.maturity.past_day().into_iter().collect()
            }
            (None, Some(start)) => {
                let days = start.iter_days().skip(1).take_while(|&day| day <= last);
                days.filter(|&day| market.calendar.is_open(day) || levels.has(day)).collect()
            }
            (None, None) => Vec::new(),
        };
        if is_continuous && !days.is_empty() {
            self.notes.push("the barrier is watched continuously, but its past is judged by the closes, which miss a touch within a day".into());
        }
        let complete = Vec::from_iter(days.iter().copied().filter(|&day| levels.has(day)));
        let touch = complete
            .into_iter()
            .find(|&day| levels.on(contract, day).is_some_and(|level| barrier.is_touched_by(level)));
        for &day in days.iter().filter(|_| touch.is_none()) {
            levels.on(contract, day);
        }
        touch
    }
}

/// The level at each past fixing of a `contract`.
fn fixings(record: &Record, contract: &Contract, dates: &Dates, levels: &mut PastLevels) -> Result<Vec<f64>> {
    let days = Vec::from_iter(dates.fixings.iter().flatten().filter_map(|own| own.past_day()));
    if let Some(day) =
        days.first().filter(|_| record.average.as_ref().is_some_and(|own| !own.past.is_empty()))
    {
        let cause = format!(
            "average has the levels of past fixings, and also the past date {day}, whose level the closes give"
        );
        return Err(InvalidInput.at(
            "average",
            cause,
            "give each past fixing by its date, and leave \"past\" out",
        ));
    }
    Ok(days.into_iter().map(|day| levels.on(contract, day).unwrap_or(0.0)).collect())
}

/// Takes the entries of the observations that are `gone` out of a note's lists, and gives it what memory now `owes`.
fn keep_later_observations(record: &mut Record, gone: usize, owes: f64) -> Result<()> {
    for field in BY_OBSERVATION {
        if let Some(Ok(entries)) = record.terms.get(field).cloned().map(items) {
            record.set(field, Datum::list(entries[gone..].to_vec()))?;
        }
    }
    record.set(Field::Missed, if owes > 0.0 { Datum::Number(owes) } else { Datum::Null })
}

/// Gives the barrier of a `record` its touch. A barrier that has no dates left gets a level that cannot be reached, since a
/// record has no empty schedule.
fn keep_barrier(record: &mut Record, dates: &Dates, is_touched: bool) -> Result<()> {
    if is_touched {
        record.set(Field::Touched, Datum::Flag(true))?;
    }
    if dates.monitoring.as_ref().and_then(|moments| moments.last()).is_some_and(|last| last.years < 0.0) {
        let is_spread = record.weights.iter().flatten().any(|&weight| weight < 0.0);
        record.set(Field::Monitoring, text("maturity"))?;
        record.set(Field::Upper, Datum::Null)?;
        record
            .set(Field::Lower, Datum::Number(if is_spread { Field::Lower.spec().limits[0] } else { 0.0 }))?;
    }
    Ok(())
}
