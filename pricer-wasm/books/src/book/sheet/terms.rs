//! An option's average, curves, cash dividends and quanto data, from its rows.

use super::cells::Row;
use super::date::Date;
use super::group::Group;
use super::list::{entries, timed};
use super::words::is_future;
use crate::book::Fault;
use pricer_core::contract::{Averaged, Exercise};
use pricer_core::error::{Phrase, Quoted};
use pricer_core::market::{Quanto, Series, Smile};
use pricer_core::record::{AverageForm, Field, PerAsset, Quote};

/// A time in a list is read as a cell of this column is: as years, or as a date on either side of today.
const TIME: Field = Field::AverageStart;

impl Group<'_> {
    /// A row's rate, volatility or dividend, unless it is blank. A dividend that has gone ex is left out.
    /// A smile comes as a series, with its strikes for times.
    pub(super) fn quote(&self, row: &Row, field: Field) -> Result<Option<Quote>, Fault> {
        let Some(text) = self.reader.list(row, field) else {
            return Ok(self.reader.number(row, field)?.map(Quote::Flat));
        };
        let is_cash = matches!(field, Field::Dividends | Field::CashDividends);
        let (mut series, fault) = (Series::default(), |error| self.reader.fault(row, field, error));
        let (key, like, example) = match field {
            Field::Smile => ("strike", Field::Strike, "95: 24%"),
            _ => ("time", TIME, "2027-03-15: 0.96"),
        };
        for entry in entries(text) {
            let Some((time, value)) = timed(entry) else {
                let remedy = format!("write each as \"{example}\", with \";\" between them");
                let fault = format!("has {}, with no {key} before it", Quoted(entry));
                return self.reader.refuse(row, field, &fault, &remedy);
            };
            let years = self.reader.part(time, field, like).map_err(fault)?;
            let value = self
                .reader
                .part(value, field, if is_cash { Field::CashDividends } else { field })
                .map_err(fault)?;
            if !(is_cash && years <= 0.0 && Date::parse(time).is_some()) {
                series.times.push(years);
                series.values.push(value);
            }
        }
        Ok(Some(Quote::Dated(series)))
    }

    /// Each asset's volatility or smile. With an option chain, a blank volatility is NaN, for the chain to fill in.
    pub(super) fn vols(&self) -> Result<Option<PerAsset>, Fault> {
        let has_smile = |row: &&Row| self.reader.text(row, Field::Smile).is_some();
        if !self.reader.settings.has_chain
            && !self.rows.iter().any(has_smile)
            && !self.is_given(Field::Vols)?
        {
            return Ok(None);
        }
        let vol = |row: &&Row| match (self.quote(row, Field::Vols)?, self.quote(row, Field::Smile)?) {
            (Some(_), Some(_)) => {
                self.reader.refuse(row, Field::Smile, "is given as well as vol", "give one")
            }
            (None, Some(Quote::Dated(Series { times, values }))) => {
                Ok(Quote::Smile(Smile::new(times, values)))
            }
            (Some(given), None) => Ok(given),
            _ if self.reader.settings.has_chain => Ok(Quote::Flat(f64::NAN)),
            _ => self.reader.refuse(row, Field::Vols, "is blank", "give one on each of the option's rows"),
        };
        Ok(Some(per_asset(self.rows.iter().map(vol).collect::<Result<_, _>>()?)))
    }

    /// Each asset's dividends. Adds to `notes` where a row's type of underlying is not known.
    pub(super) fn dividends(&self, notes: &mut Vec<Phrase>) -> Result<PerAsset, Fault> {
        let kinds = || self.rows.iter().filter_map(|row| self.reader.text(row, Field::AssetType));
        notes.extend(kinds().find(|kind| is_future(kind).is_none()).map(|kind| {
            format!("the underlying type {} is not known, so its price is taken as a spot price, not as that of a future", Quoted(kind)).into()
        }));
        let dividend = |row: &&Row| {
            let says_future = |field| self.reader.text(row, field).and_then(is_future) == Some(true);
            let given = match says_future(Field::Dividends) {
                true => Some(Quote::Future),
                false => self.quote(row, Field::Dividends)?,
            };
            let given = match (given, self.quote(row, Field::CashDividends)?) {
                (None | Some(Quote::Flat(0.0)), Some(cash)) => cash,
                (Some(_), Some(_)) => {
                    return self.reader.refuse(
                        row,
                        Field::CashDividends,
                        "are given as well as dividend",
                        "give one",
                    );
                }
                (given, None) => given.unwrap_or(Quote::Flat(0.0)),
            };
            // A yield equal to the rate is the usual way to give a future.
            let is_rate =
                || self.agreed(Field::Rate, &|row| self.quote(row, Field::Rate)) == Ok(Some(given.clone()));
            match says_future(Field::AssetType) {
                false => Ok(given),
                true if matches!(given, Quote::Flat(0.0) | Quote::Future) || is_rate() => Ok(Quote::Future),
                true => self.reader.refuse(
                    row,
                    Field::AssetType,
                    "is a future, but the row has a dividend",
                    "leave the dividend blank",
                ),
            }
        };
        Ok(per_asset(self.rows.iter().map(dividend).collect::<Result<_, _>>()?))
    }

    pub(super) fn quanto(&self) -> Result<Option<Vec<Option<Quanto>>>, Fault> {
        const PARTS: [Field; 3] = [Field::QuantoRate, Field::QuantoVol, Field::QuantoCorrelation];
        let quanto = |row: &&Row| {
            let [rate, vol, correlation] = PARTS.map(|field| self.reader.number(row, field));
            match [rate?, vol?, correlation?] {
                [Some(rate), Some(vol), Some(correlation)] => Ok(Some(Quanto { rate, vol, correlation })),
                [None, None, None] => Ok(None),
                parts => {
                    let blank = PARTS[parts.iter().position(Option::is_none).unwrap_or(0)];
                    self.reader.refuse(
                        row,
                        blank,
                        "is blank",
                        "a quanto asset needs its rate, vol and correlation",
                    )
                }
            }
        };
        let each: Vec<_> = self.rows.iter().map(quanto).collect::<Result<_, _>>()?;
        Ok(each.iter().any(Option::is_some).then_some(each))
    }

    pub(super) fn average(&self) -> Result<Option<AverageForm>, Fault> {
        let (start, of) = (self.shared(Field::AverageStart)?, self.shared(Field::AverageOf)?);
        let past = self
            .agreed(Field::PastFixings, &|row| self.numbers(row, Field::PastFixings, Field::PastFixings))?;
        let fixings = self.agreed(Field::Average, &|row| {
            // The trade gets its frequency back once its other terms are read.
            if self.reader.frequency(row, Field::Average).is_some() {
                return Ok(Some((true, Vec::new())));
            }
            let is_list = self.reader.list(row, Field::Average).is_some();
            Ok(self.numbers(row, Field::Average, TIME)?.map(|numbers| (is_list, numbers)))
        })?;
        let is_given = start.is_some() || of.is_some() || past.is_some() || fixings.is_some();
        let of = Averaged::ALL[of.unwrap_or(0.0) as usize];
        let mut average = AverageForm { start, past: past.unwrap_or_default(), of, ..AverageForm::default() };
        match fixings {
            Some((false, count)) if count[0].fract() == 0.0 => average.count = Some(count[0]),
            Some((_, times)) => average.times = Some(self.still_to_come(times, average.past.len())?),
            None => {}
        }
        Ok(is_given.then_some(average))
    }

    /// The option's exercise, from a word or from a Bermudan option's times or dates. Dates before today are passed over.
    pub(super) fn exercise(&self) -> Result<Exercise, Fault> {
        let read = |row: &Row| {
            let Some(text) = self.reader.text(row, Field::Exercise) else { return Ok(None) };
            if self.reader.frequency(row, Field::Exercise).is_some() {
                return Ok(Some(Exercise::Bermudan([].into())));
            }
            if !text.contains(|c: char| c.is_ascii_digit()) {
                return super::words::exercise(text)
                    .map(Some)
                    .map_err(|error| self.reader.fault(row, Field::Exercise, error));
            }
            let mut times = self.numbers(row, Field::Exercise, TIME)?.unwrap_or_default();
            times.retain(|&time| time >= 0.0 || Date::parse(entries(text)[0]).is_none());
            Ok(Some(Exercise::Bermudan(times.into())))
        };
        Ok(self.agreed(Field::Exercise, &read)?.unwrap_or_default())
    }

    /// A whole schedule less its `past` fixings. Today's fixing is past if its level is given too.
    fn still_to_come(&self, mut times: Vec<f64>, past: usize) -> Result<Vec<f64>, Fault> {
        let earlier = times.iter().take_while(|&&time| time < 0.0).count();
        let has_today = times.get(earlier) == Some(&0.0);
        if earlier > 0 && past != earlier && !(has_today && past == earlier + 1) {
            let fault = format!("has {earlier} before today, but past fixings has {past} levels");
            return self.reader.refuse(
                self.rows[0],
                Field::Average,
                &fault,
                "give the basket's level at each of them",
            );
        }
        Ok(times.split_off(if earlier > 0 { past } else { 0 }))
    }

    /// The numbers in a row's list, each read as a cell of `like`; or the cell's one number.
    fn numbers(&self, row: &Row, field: Field, like: Field) -> Result<Option<Vec<f64>>, Fault> {
        let Some(text) = self.reader.list(row, field) else {
            return Ok(self.reader.number(row, field)?.map(|number| vec![number]));
        };
        let numbers = entries(text).into_iter().map(|entry| self.reader.part(entry, field, like));
        numbers.collect::<Result<_, _>>().map(Some).map_err(|error| self.reader.fault(row, field, error))
    }
}

/// The assets' quotes, as plain numbers if every one is flat.
fn per_asset(quotes: Vec<Quote>) -> PerAsset {
    let flat = |quote: &Quote| match quote {
        Quote::Flat(value) => Some(*value),
        _ => None,
    };
    quotes.iter().map(flat).collect::<Option<_>>().map_or(PerAsset::Mixed(quotes), PerAsset::Each)
}
