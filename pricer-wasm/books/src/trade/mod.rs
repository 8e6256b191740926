//! Trades that name their assets and have real dates, and their way to the option record of one day.
//!
//! A trade's `dates` come from each `schedule`. What fell before the market's date is its `past`, which the closes decide.
//! The market gives the rest, so no pricing method hears of a date or a name.

mod dates;
mod past;
mod schedule;

use crate::book::{Currency, Entry, Fault, check_names};
use crate::calendar::{Day, years_between};
use crate::market::{Lack, Lacks, NamedMarket};
use crate::plain::{self, Keys, wrong};
use dates::Dates;
use past::{Past, PastLevels};
use pricer_core::contract::{Kind, Product};
use pricer_core::error::ErrorKind::{InvalidInput, Unsupported};
use pricer_core::error::{Error, Phrase, Quoted, Result};
use pricer_core::market::CorrelationForm;
use pricer_core::record::fields::BOOK_ENTRY;
use pricer_core::record::{Datum, Field, PerAsset, Quote, Record, check_assets};
use pricer_core::route::Trade;
use std::sync::{Arc, Mutex, PoisonError};

/// The fields of the record that a trade leaves to the market.
const MARKET_FIELDS: [Field; 5] =
    [Field::Rate, Field::Vols, Field::Dividends, Field::Correlation, Field::Quanto];

/// A payment that is fewer years than this from the market's date falls on that date.
const ROUNDING: f64 = 1e-9;

/// A trade as a reader found it.
#[derive(Clone, Debug)]
pub struct Form {
    /// The line on which the trade starts in its file, from 1; zero if it has no file.
    pub line: usize,
    /// The trade's fields, as an object.
    pub fields: Datum,
    /// What the trade's result should say of how its rows were read.
    pub notes: Vec<Phrase>,
}

impl Form {
    /// A trade that has no file.
    pub fn new(fields: Datum) -> Self {
        Self { line: 0, fields, notes: Vec::new() }
    }

    fn field(&self, name: &str) -> Option<&Datum> {
        let Datum::Object(fields) = &self.fields else { return None };
        fields.iter().find(|own| own.0 == name).map(|own| &own.1)
    }

    /// The trade's id, as text.
    pub fn id(&self) -> Option<String> {
        match self.field("id")? {
            Datum::Text(text) => Some(text.clone()),
            Datum::Number(number) => Some(number.to_string()),
            _ => None,
        }
    }

    /// The trade's start, if it gives a valid one.
    pub fn start(&self) -> Option<Day> {
        if let Datum::Text(text) = self.field("start")? { crate::calendar::day_in(text) } else { None }
    }

    /// The fault that puts an `error` at this trade.
    pub fn fault(&self, error: Error) -> Fault {
        Fault::on_line(self.line, error).of(self.id())
    }

    /// The entry of an option that carries its own market, and is priced without a named one.
    pub fn entry(&self) -> Result<Entry> {
        let (entry, mut keys) = self.holding()?;
        if self.field("spots").is_none()
            && entry.assets.is_some()
            && keys.left.iter().all(|own| own.0 != "vols")
        {
            return Err(crate::book::needs_market());
        }
        Ok(Entry { record: Record::read(std::mem::take(&mut keys.left))?, ..entry })
    }

    /// What a book adds to the record, and the fields that are left.
    fn holding(&self) -> Result<(Entry, Keys)> {
        let known = Vec::from_iter(BOOK_ENTRY.iter().map(|spec| spec.name).chain(["currency", "start"]));
        let mut keys = Keys::any("the trade", self.fields.clone())?.at_top();
        if let Some((key, _)) = keys.left.iter().find(|own| !known.contains(&&own.0[..])) {
            return Err(pricer_core::record::unknown_field(key, &known));
        }
        let entry = Entry {
            line: self.line,
            assets: keys.texts("assets")?,
            quantity: keys.number("quantity", Field::Quantity.spec().limits)?,
            price: keys.number("price", [f64::MIN, f64::MAX])?,
            currency: keys.text("currency")?.as_deref().map(Currency::new),
            notes: self.notes.clone(),
            ..Entry::default()
        };
        Ok((entry, keys))
    }
}

/// The currencies of a trade in a named market.
#[derive(Clone, Debug)]
pub struct Currencies {
    /// The currency of the trade's price.
    pub own: String,
    /// What one unit of that currency is worth in the market's.
    pub exchange_rate: f64,
    /// Whether the trade's currency is not the market's.
    pub is_foreign: bool,
    /// The currency of each of the trade's assets.
    pub of_assets: Vec<String>,
}

/// What a named market makes of a trade, beside its record.
#[derive(Clone, Debug)]
pub struct Resolved {
    /// The trade, checked. It also holds the payments that are decided but not yet made, which no record can.
    pub trade: Trade,
    /// The trade's currencies.
    pub currencies: Currencies,
    /// What one option has paid from the resolver's first day until the day before the market's date.
    pub paid: f64,
    /// Whether the trade has ended. Its record then stands for nothing.
    pub has_ended: bool,
}

/// Resolves trades against one market, and gathers all that the market lacks for them.
pub struct Resolver<'a> {
    /// The market.
    pub market: &'a NamedMarket,
    /// The first day whose payments are wanted.
    since: Day,
    lacks: Mutex<Lacks>,
}

impl<'a> Resolver<'a> {
    /// A resolver that wants no payment from before the `market`'s date.
    pub fn new(market: &'a NamedMarket) -> Self {
        Self::since(market, market.date)
    }

    /// A resolver that wants the payments from a day on.
    pub fn since(market: &'a NamedMarket, since: Day) -> Self {
        Self { market, since, lacks: Mutex::default() }
    }

    /// The error that names all that the market lacks for the trades so far.
    pub fn lacking(&self) -> Option<Error> {
        self.lacks.lock().unwrap_or_else(PoisonError::into_inner).error(self.market.date)
    }

    /// The trade as an option record of the market's date.
    pub fn resolve(&self, form: &Form) -> Result<Entry> {
        let ((mut entry, keys), mut lacks) = (form.holding()?, Lacks::default());
        let market = self.market;
        let currency =
            entry.currency.as_ref().map_or(market.currency.clone(), |own| market.currency_named(own.name()));
        let past = match form.field("spots") {
            Some(_) => own_market(&mut entry, keys)?,
            None => self.dated(&mut entry, keys, &currency, &mut lacks)?,
        };
        let is_spent = past.has_ended && past.payments.is_empty();
        let exchange_rate = market.exchange_rate(&currency, &mut lacks).or(is_spent.then_some(1.0));
        if let Some(error) = lacks.error(market.date).filter(|_| !(is_spent && past.is_certain)) {
            self.lacks.lock().unwrap_or_else(PoisonError::into_inner).extend(&lacks);
            return Err(error);
        }
        let names = entry.assets.clone().unwrap_or_default();
        let mut trade = match past.has_ended || form.field("spots").is_some() {
            true => entry.record.clone().validate()?,
            false => market.checked(&entry.record, &names).map_err(|error| with_names(error, &names))?,
        };
        let (paid, due): (Vec<_>, Vec<_>) = past.payments.iter().partition(|[time, _]| *time < -ROUNDING);
        if let Product::Note(note) = &mut trade.contract.product {
            let note = Arc::make_mut(note);
            note.due =
                due.iter().map(|[time, amount]: &[f64; 2]| [time.max(0.0), amount / note.notional]).collect();
            if past.has_ended {
                note.observations.clear();
            }
        }
        let currency_of = |asset: usize| match trade.market.asset_terms(asset).and_then(|terms| terms.quanto)
        {
            Some(_) => names.get(asset).map_or("", |name| market.currency_of(name)).into(),
            None => currency.clone(),
        };
        let currencies = Currencies {
            of_assets: (0..trade.assets()).map(currency_of).collect(),
            exchange_rate: exchange_rate.unwrap_or(1.0),
            is_foreign: currency != market.currency,
            own: currency,
        };
        entry.currency = Some(Currency::new(&currencies.own));
        let paid = paid.iter().map(|[_, amount]| amount).sum();
        entry.resolved = Some(Box::new(Resolved { trade, currencies, paid, has_ended: past.has_ended }));
        Ok(entry)
    }

    /// Gives the `entry` the record of a trade that leaves its market's fields to the market.
    fn dated(&self, entry: &mut Entry, mut keys: Keys, currency: &str, lacks: &mut Lacks) -> Result<Past> {
        let market = self.market;
        let names = keys.required("assets", entry.assets.clone())?;
        check_assets("assets", names.len())?;
        check_names(&names, names.len())?;
        if let Some(field) = MARKET_FIELDS.into_iter().find(|field| keys.take(field.name()).is_some()) {
            let cause = format!("the trade gives {}, which is a field of the market", field.name());
            return Err(InvalidInput.at(
                field.name(),
                cause,
                "leave it out, or give the option its spots and all of its own market",
            ));
        }
        let dates = Dates::take(&mut keys, market)?;
        let mut record = Record::read(keys.left)?;
        for (field, list) in [(Field::Weights, &record.weights), (Field::Initial, &record.initial)] {
            if let Some(list) = list.as_ref().filter(|list| list.len() != names.len()) {
                let given = Datum::Other(format!("a list of {}, but assets has {}", list.len(), names.len()));
                return Err(wrong(field.name(), &given, "one number for each asset"));
            }
        }
        let since = years_between(market.date, self.since) - ROUNDING;
        let mut levels = PastLevels { market, names: &names, lacks, has_initial: true };
        let mut past = match Past::of_settled(&record, &dates, names.len(), since)? {
            Some(settled) => settled,
            None => {
                levels.has_initial =
                    self.fix_initial(&mut record, &dates, &names, levels.lacks, &mut entry.notes)?;
                Past::of(&mut record, &dates, &mut levels)?
            }
        };
        past.payments.retain(|&[time, amount]| time >= since && amount != 0.0);
        entry.notes.extend(dates.notes.into_iter().chain(past.notes.drain(..)).map(Phrase::from));
        if past.has_ended {
            entry.record = self.ended(record.id, &past, &names, currency, lacks);
        } else {
            entry.notes.extend(market.fill(&mut record, &names, currency, lacks)?);
            entry.record = record;
        }
        Ok(past)
    }

    /// Gives the `record` the closes of its start as its initial levels. Returns whether the market has them.
    fn fix_initial(
        &self,
        record: &mut Record,
        dates: &Dates,
        names: &[String],
        lacks: &mut Lacks,
        notes: &mut Vec<Phrase>,
    ) -> Result<bool> {
        let market = self.market;
        match dates.start {
            Some(start) if start > market.date => {
                let cause = format!(
                    "start is {start}, after the market's date of {}, and a forward start is not priced",
                    market.date
                );
                Err(Unsupported.at("start", cause, "price the trade in a market of that date or later"))
            }
            Some(start) if record.initial.is_none() => {
                let close = |name: &String| match market.close(name, start) {
                    // A market that lacks the spot is told so where the spot is needed.
                    None if start == market.date => market.spot(name),
                    close => lacks.need(close, || Lack::Close(name.clone(), start)),
                };
                record.initial = Vec::from_iter(names.iter().map(close)).into_iter().collect();
                Ok(record.initial.is_some())
            }
            None if record.initial.is_none() && record.kind == Kind::Note => {
                if dates.earliest() < 0.0 {
                    let cause = "the note has dates before the market's, but no start and no initial levels";
                    return Err(InvalidInput.at("start", cause, "give either"));
                }
                notes.push("the note has no start, so its initial levels are the spots of whichever market prices it".into());
                Ok(true)
            }
            _ => Ok(true),
        }
    }

    /// The record that stands in for a trade that has ended: a note that will hold nothing but the payments still due.
    fn ended(
        &self,
        id: Option<String>,
        past: &Past,
        names: &[String],
        currency: &str,
        lacks: &mut Lacks,
    ) -> Record {
        let last = past.payments.iter().map(|[time, _]| *time).fold(f64::NEG_INFINITY, f64::max);
        let rate = (last > 0.0).then(|| self.market.rate(currency, lacks)).flatten();
        Record {
            id,
            kind: Kind::Note,
            maturity: Some(last.max(0.0)),
            rate: rate.or(Some(Quote::Flat(0.0))),
            spots: Some(names.iter().map(|name| self.market.spot(name).unwrap_or(1.0)).collect()),
            vols: Some(PerAsset::All(0.0)),
            correlation: Some(CorrelationForm::Flat(0.0)),
            ..Record::default()
        }
    }
}

/// Gives the `entry` the record of an option that carries its own market.
fn own_market(entry: &mut Entry, mut keys: Keys) -> Result<Past> {
    let is_dated = matches!(plain::get(&mut keys.left, "maturity"), Some(Datum::Text(_)));
    if is_dated || keys.take("start").is_some() {
        let cause = "the trade has dates, but gives spots, which is a field of the market";
        return Err(InvalidInput.at("spots", cause, "leave spots out, so that the market gives them"));
    }
    entry.record = Record::read(keys.left)?;
    entry.complete(None)?;
    entry.notes.push(
        "the option has spots of its own, so the named market gives it nothing but an exchange rate".into(),
    );
    Ok(Past::default())
}

/// The `error` of a record, with the `names` of the assets whose places its message gives.
fn with_names(error: Error, names: &[String]) -> Error {
    let cause = error.cause.to_string();
    let is_named =
        |place: &usize| ["vols", "dividends"].iter().any(|list| cause.contains(&format!("{list}[{place}]")));
    match (0..names.len()).find(is_named) {
        Some(place) => error.after(format!("for the asset {}, ", Quoted(&names[place]))),
        None => error,
    }
}
