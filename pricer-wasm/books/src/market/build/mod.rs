//! Builds a market from the files that people download, and reports what it used, fitted and left out.
//!
//! A `chain` is read by its `columns`. `parity` gives each expiry's forward, and with that its `smile`; the quotes that are no
//! `outliers` make the asset's `surface`. Par yields give the `rates`. A history gives closes, and the `estimates` that no quote gave.

mod chain;
mod columns;
mod estimates;
mod outliers;
mod parity;
mod rates;
mod smile;
mod surface;

use super::{History, NamedMarket, VERSION};
use crate::book::sheet::Settings;
use crate::book::{Names, Source};
use crate::calendar::{Day, day_of};
use crate::plain::{self, Fields, Keys, number, text, texts, wrong};
use crate::report::{Report, Table};
use chain::Chain;
use estimates::Prices;
use pricer_core::contract::Exercise;
use pricer_core::error::{ErrorKind::InvalidInput, Figure, Naming, Phrase, Quoted, Result, Setting};
use pricer_core::phrase;
use pricer_core::record::{Datum, Field, Quote};
use surface::Known;

/// An asset whose last close is more days than this before the history's last has no spot.
const STALE_DAYS: i64 = 7;

/// The files from which a market is built.
#[derive(Default)]
pub struct Downloads {
    /// Option chains.
    pub chains: Vec<Source>,
    /// Par yields.
    pub rates: Option<Source>,
    /// Closing prices.
    pub history: Option<Source>,
    /// A market, as plain data, that gives what the other files do not.
    pub base: Option<Datum>,
}

/// What the files do not say.
pub struct Choices {
    /// The market's date.
    pub as_of: Day,
    /// The market's currency; by default that of the base market, or else USD.
    pub currency: Option<String>,
    /// One zero rate, in place of a file of yields.
    pub rate: Option<f64>,
    /// The coupons a year of the bonds whose par yields are given.
    pub coupons_per_year: u32,
    /// The assets that are wanted from a chain of several, or the names of the chains' own assets.
    pub assets: Vec<String>,
    /// The spot of each of the `assets`, or of the chains' only asset.
    pub spots: Vec<f64>,
    /// The expiry of a chain that gives none.
    pub expiry: Option<Day>,
    /// Whether the chains' options are American.
    pub is_american: Option<bool>,
    /// The number of the last returns from which volatilities and correlations are estimated.
    pub window: usize,
    /// How the files' numbers and dates are written, and what their columns hold.
    pub reading: Settings,
}

impl Choices {
    /// The default choices for a market of this date.
    pub fn new(as_of: Day) -> Self {
        let (assets, spots, reading) = Default::default();
        Self {
            as_of,
            currency: None,
            rate: None,
            coupons_per_year: 2,
            assets,
            spots,
            expiry: None,
            is_american: None,
            window: 250,
            reading,
        }
    }

    /// The choices in some `keys`, which a front end has named as it names its settings. The date is that of the `reading`.
    pub fn read(mut keys: Keys, reading: Settings, naming: Naming) -> Result<Self> {
        let no_date = || {
            InvalidInput.at(Setting::AsOf, phrase![Setting::AsOf, " is missing"], "give the market's date")
        };
        let usual = Self::new(day_of(Setting::AsOf, reading.as_of.as_deref().ok_or_else(no_date)?)?);
        let mut count = |key: &str| keys.count(key, 1_000_000_000);
        let (coupons, window) = (count(Setting::CouponsPerYear.name(naming))?, count("window")?);
        Ok(Self {
            currency: keys.text("currency")?,
            rate: keys.number("rate", Field::Rate.spec().limits)?,
            coupons_per_year: coupons.map_or(usual.coupons_per_year, |own| own as u32),
            assets: keys.texts("assets")?.unwrap_or_default(),
            spots: match keys.take("spots") {
                Some(Datum::List(spots)) => spots,
                other => {
                    other.map_or(Ok(Vec::new()), |other| Err(wrong("spots", &other, "a list of numbers")))?
                }
            },
            expiry: keys.day("expiry")?,
            is_american: keys
                .text("exercise")?
                .map(|word| word.parse::<Exercise>())
                .transpose()?
                .map(|own| own.is_early()),
            window: window.unwrap_or(usual.window),
            reading,
            ..usual
        })
    }

    fn check(&self, files: &Downloads) -> Result<()> {
        let refuse = |setting: Setting, fault: String, remedy: Phrase| {
            Err(InvalidInput.at(setting, phrase![setting, fault], remedy))
        };
        self.rate.map(|rate| Field::Rate.check(rate, None)).transpose()?;
        self.spots.iter().try_for_each(|&spot| Field::Spots.check(spot, None).map(drop))?;
        if files.chains.is_empty() && files.history.is_none() && files.rates.is_none() && self.rate.is_none()
        {
            refuse(
                Setting::Chain,
                " is missing".into(),
                phrase!["give a chain, or ", Setting::History, ", or ", Setting::Rates],
            )
        } else if self.rate.is_some() && files.rates.is_some() {
            refuse(Setting::Rates, " is given as well as one rate".into(), "give either".into())
        } else if !self.spots.is_empty() && self.spots.len() != self.assets.len().max(1) {
            refuse(
                Setting::Spot,
                format!(" has {} numbers", self.spots.len()),
                phrase!["give one for each ", Setting::Asset],
            )
        } else if !(estimates::FEWEST_RETURNS..=100_000).contains(&self.window) {
            refuse(
                Setting::Window,
                format!(" is {}", self.window),
                format!("give from {} to 100000 returns", estimates::FEWEST_RETURNS).into(),
            )
        } else if !(1..=12).contains(&self.coupons_per_year) {
            refuse(
                Setting::CouponsPerYear,
                format!(" is {}", self.coupons_per_year),
                "give from 1 to 12".into(),
            )
        } else {
            Ok(())
        }
    }
}

/// The rows of the report, as they are found.
#[derive(Default)]
struct Findings {
    assets: Vec<Vec<Datum>>,
    expiries: Vec<Vec<Datum>>,
    rates: Vec<Vec<Datum>>,
    left_out: Vec<Vec<Datum>>,
    notes: Vec<String>,
    /// The keys of the user's choices of columns that some file has.
    used_columns: Vec<String>,
}

impl Findings {
    /// Records that so many of an `asset`'s `quotes` are not used.
    fn leave_out(&mut self, asset: &str, expiry: Option<Day>, quotes: usize, reason: &str) {
        let row =
            |quotes: f64| vec![text(asset), expiry.map_or(Datum::Null, text), number(quotes), text(reason)];
        match self
            .left_out
            .iter_mut()
            .find(|own| own[..2] == row(0.0)[..2] && own[3] == text(reason))
            .map(|own| &mut own[2])
        {
            Some(Datum::Number(earlier)) => *earlier += quotes as f64,
            _ => self.left_out.extend((quotes > 0).then(|| row(quotes as f64))),
        }
    }

    fn report(self) -> Report {
        let tables = [
            Table::new("assets", &["asset", "spot", "spot_from", "vol", "vol_from", "closes"], self.assets),
            Table::new("rates", &["years", "par_yield", "zero_rate"], self.rates),
            Table::new(
                "expiries",
                &[
                    "asset",
                    "expiry",
                    "forward",
                    "dividend_yield",
                    "vol_at_forward",
                    "quotes",
                    "strikes",
                    "fit_within_spread",
                ],
                self.expiries,
            ),
            Table::new("left_out", &["asset", "expiry", "count", "reason"], self.left_out),
        ];
        Report { tables: tables.into(), notes: self.notes }
    }
}

/// The market as plain data, while it is built.
struct Draft<'a> {
    choices: &'a Choices,
    fields: Fields,
    /// The base market on the new date, or a market with nothing in it.
    base: NamedMarket,
    /// The assets that a download has given a spot or a volatility.
    built: Names,
    findings: Findings,
}

/// The value under a `path` of keys. Each object on the way is made if it is absent.
fn at<'a>(fields: &'a mut Fields, path: &[&str]) -> &'a mut Datum {
    let place = fields.iter().position(|own| Names::are_one(&own.0, path[0])).unwrap_or_else(|| {
        fields.push((path[0].into(), Datum::Null));
        fields.len() - 1
    });
    match (&mut fields[place].1, &path[1..]) {
        (value, []) => value,
        (Datum::Object(inner), rest) => at(inner, rest),
        (value, rest) => {
            *value = Datum::Object(Vec::new());
            let Datum::Object(inner) = value else { unreachable!("an object has just been put there") };
            at(inner, rest)
        }
    }
}

/// The market that the `files` make, as plain data that has been checked, and the report on it.
pub fn build(files: Downloads, choices: &Choices) -> Result<(Datum, Report)> {
    choices.check(&files)?;
    let mut draft = Draft::new(files.base, choices)?;
    let mut chains = Vec::new();
    for (place, source) in files.chains.iter().enumerate() {
        let own = match &choices.assets[..] {
            [only] => Some(only),
            each => each.get(place).filter(|_| each.len() == files.chains.len()),
        };
        for chain in chain::read(source, choices, own.map(String::as_str), &mut draft.findings)? {
            join(&mut chains, chain);
        }
    }
    let only = if let [only] = &choices.assets[..] { Some(&only[..]) } else { None };
    let history =
        files.history.as_ref().map(|source| History::read(source, &choices.reading, only)).transpose()?;
    let is_found = |name: &&String| {
        chains.iter().any(|own| own.name == **name)
            || history.as_ref().is_some_and(|own| own.closes(name).is_some())
    };
    if let Some(absent) = choices.assets.iter().find(|name| !is_found(name)) {
        let others = Vec::from_iter(draft.findings.left_out.iter().filter_map(|row| {
            if let Datum::Text(name) = &row[0] { Some(Quoted(name).to_string()) } else { None }
        }));
        let remedy = if others.is_empty() {
            "leave it out".into()
        } else {
            format!("the chains have {}", others.join(", "))
        };
        return Err(InvalidInput.at(
            Setting::Asset,
            format!("no file has the asset {}", Quoted(absent)),
            remedy,
        ));
    }
    let rate = draft.rates(files.rates.as_ref(), &chains)?;
    draft.add_chains(&chains, &rate, history.as_ref())?;
    history.map_or(Ok(()), |history| draft.add_history(&history))?;
    draft.finish()
}

/// Adds a `chain` to the others. Two files may hold different expiries of one asset.
fn join(chains: &mut Vec<Chain>, chain: Chain) {
    let Some(known) = chains.iter_mut().find(|own| Names::are_one(&own.name, &chain.name)) else {
        return chains.push(chain);
    };
    known.spot = known.spot.or(chain.spot);
    for expiry in chain.expiries {
        match known.expiries.binary_search_by(|own| own.years.total_cmp(&expiry.years)) {
            Ok(same) => known.expiries[same].quotes.extend(expiry.quotes),
            Err(next) => known.expiries.insert(next, expiry),
        }
    }
}

impl<'a> Draft<'a> {
    fn new(base: Option<Datum>, choices: &'a Choices) -> Result<Self> {
        let (mut fields, mut findings) =
            (vec![("version".into(), number(VERSION)), ("date".into(), Datum::Null)], Findings::default());
        if let Some(Datum::Object(given)) = base {
            findings.notes.push(
                "whatever no download gives is kept from the base market, with its exchange rates".into(),
            );
            given.into_iter().for_each(|(key, value)| *at(&mut fields, &[&key]) = value);
        }
        *at(&mut fields, &["date"]) = text(choices.as_of);
        match (at(&mut fields, &["currency"]), &choices.currency) {
            (own @ Datum::Null, given) => *own = text(given.as_deref().unwrap_or("USD").to_ascii_uppercase()),
            (Datum::Text(own), Some(given)) if !own.eq_ignore_ascii_case(given) => {
                return Err(InvalidInput.at(
                    "currency",
                    format!("the currency is given as {}, but the base market's is {own}", Quoted(given)),
                    "give one",
                ));
            }
            _ => {}
        }
        let base = NamedMarket::read(Datum::Object(fields.clone()))?;
        Ok(Self { choices, fields, base, built: Names::default(), findings })
    }

    /// Sets the zero rates of the market's currency, and returns them.
    fn rates(&mut self, file: Option<&Source>, chains: &[Chain]) -> Result<Quote> {
        let (currency, choices) = (self.base.currency.clone(), self.choices);
        let in_chain = chains.iter().find_map(|own| own.rate);
        let european = chains.iter().filter(|own| choices.is_american.or(own.is_american) != Some(true));
        let rate = match (file, choices.rate.map(Quote::Flat).or(self.base.rates.get(&currency).cloned())) {
            (Some(source), _) => Quote::Dated(rates::read(source, choices, &mut self.findings)?),
            (None, Some(rate)) if choices.rate.is_none() => return Ok(rate),
            (None, Some(rate)) => rate,
            _ if let Some(rate) = in_chain => {
                self.findings.notes.push(format!(
                    "no rates are given, so the chain's own rate of {}% is used",
                    Figure(100.0 * rate)
                ));
                Quote::Flat(rate)
            }
            _ if let Some(curve) =
                european.map(surface::rates_by_parity).find(|own| !own.times.is_empty()) =>
            {
                self.findings.notes.push("no rates are given, so they are taken from put-call parity".into());
                self.findings.rates.extend(
                    curve
                        .times
                        .iter()
                        .zip(&curve.values)
                        .map(|(&years, &zero)| vec![number(years), Datum::Null, number(zero)]),
                );
                Quote::Dated(curve)
            }
            _ if chains.is_empty() => {
                self.findings.notes.push(
                    "no rates are given, so the market has none, and prices nothing until they are added"
                        .into(),
                );
                return Ok(Quote::Flat(0.0));
            }
            _ => {
                self.findings.notes.push("no rates are given, and parity does not fix them, so the rate is 0; the forwards are right, but nothing is discounted".into());
                Quote::Flat(0.0)
            }
        };
        *at(&mut self.fields, &["rates", &currency]) = plain::quote(Field::Rate, &rate);
        Ok(rate)
    }

    /// Adds the asset of each of the `chains`. One that cannot be built is left out, unless it was asked for or is the only one.
    fn add_chains(&mut self, chains: &[Chain], rate: &Quote, history: Option<&History>) -> Result<()> {
        if !self.choices.spots.is_empty() && self.choices.assets.is_empty() && chains.len() != 1 {
            let cause =
                phrase![Setting::Spot, format!(" is given, but the chains hold {} assets", chains.len())];
            return Err(InvalidInput.at(
                Setting::Spot,
                cause,
                phrase!["say whose it is with ", Setting::Asset],
            ));
        }
        let mut errors = Vec::new();
        for chain in chains {
            match self.add_chain(chain, rate, history) {
                Err(error) if self.choices.assets.contains(&chain.name) => return Err(error),
                Err(error) => {
                    self.findings.leave_out(
                        &chain.name,
                        None,
                        chain.expiries.iter().map(|own| own.quotes.len()).sum(),
                        &error.cause.to_string(),
                    );
                    errors.push(error);
                }
                Ok(()) => {}
            }
        }
        if chains.iter().any(|own| self.choices.is_american.or(own.is_american).is_none()) {
            self.findings.notes.push("the chain does not give its exercise, so its quotes are read as European; options on shares and funds are American".into());
        }
        if errors.len() == chains.len() { errors.pop().map_or(Ok(()), Err) } else { Ok(()) }
    }

    /// The spot that the user gave for the asset with this `name`.
    fn given_spot(&self, name: &str) -> Option<f64> {
        let place = self.choices.assets.iter().position(|own| Names::are_one(own, name));
        self.choices.spots.get(place.or(self.choices.assets.is_empty().then_some(0))?).copied()
    }

    fn add_chain(&mut self, chain: &Chain, rate: &Quote, history: Option<&History>) -> Result<()> {
        let (name, before) = (&chain.name, self.base.asset(&chain.name));
        let close = history.and_then(|own| own.closes(name)?.get(&self.choices.as_of).copied());
        let spots = [(self.given_spot(name), "given"), (chain.spot, "chain"), (close, "history")];
        let (spot, from) = spots.into_iter().find(|own| own.0.is_some()).unwrap_or_default();
        let foreign = before.map(|own| &own.currency).filter(|&own| *own != self.base.currency);
        let mut lacks = super::Lacks::default();
        let own_rate = foreign.and_then(|currency| self.base.rate(currency, &mut lacks));
        lacks.error(self.base.date).map_or(Ok(()), Err)?;
        let known = Known {
            spot,
            rate: own_rate.as_ref().unwrap_or(rate),
            cash: before
                .and_then(|own| if let Quote::Dated(cash) = &own.dividend { Some(cash) } else { None }),
            is_american: self.choices.is_american.or(chain.is_american).unwrap_or(false),
        };
        let built = surface::build(chain, &known, &mut self.findings)?;
        let from = if built.is_spot_implied { "first forward" } else { from };
        let closes = history
            .and_then(|own| own.closes(name))
            .map_or(0, |own| own.range(..=self.choices.as_of).count());
        self.findings.assets.push(vec![
            text(name),
            number(built.spot),
            text(from),
            Datum::Null,
            text("chain"),
            number(closes as f64),
        ]);
        for (key, value) in
            [("spot", Some(number(built.spot))), ("vol", Some(built.vol)), ("dividend", built.dividend)]
        {
            value.into_iter().for_each(|value| *at(&mut self.fields, &["assets", name, key]) = value);
        }
        self.built.place(name);
        Ok(())
    }

    /// Adds the closes and the holidays, and the spots, volatilities and correlations that no chain gave.
    fn add_history(&mut self, history: &History) -> Result<()> {
        let (as_of, window) =
            (self.choices.as_of, estimates::window(history, self.choices.as_of, self.choices.window));
        let (Some(&first), Some(&last)) = (window.first(), window.last()) else {
            return Err(InvalidInput.at(
                Setting::History,
                format!("the history has no price of {as_of} or earlier"),
                phrase!["check ", Setting::AsOf],
            ));
        };
        self.findings.used_columns.extend(history.used_columns.clone());
        self.findings.notes.push(format!(
            "volatilities and correlations are estimated from the {} returns from {first} to {last}",
            window.len() - 1
        ));
        let is_currency = |name: &str| {
            self.base
                .fx
                .keys()
                .any(|code| crate::risk::exchange_rate_named(name, code, &self.base.currency).is_some())
        };
        let names = Vec::from_iter(history.names().iter().filter(|name| !is_currency(name)));
        let assets = Vec::from_iter(
            names.into_iter().map(|name| Prices::new(history, name, &window, &mut self.findings)),
        );
        let unquoted = Vec::from_iter(assets.iter().filter(|own| self.built.find(&own.name).is_none()));
        unquoted.iter().for_each(|prices| self.add_estimates(history, prices, last));
        if unquoted.iter().any(|own| self.base.asset(&own.name).is_none()) {
            self.findings.notes.push(
                "a history gives no dividends, so an asset that has no chain has none until they are added"
                    .into(),
            );
        }
        if let Some(matrix) = estimates::correlations(&assets, &mut self.findings)? {
            *at(&mut self.fields, &["correlation"]) = matrix.plain();
        }
        let mut closes = self.base.history.clone();
        history
            .names()
            .iter()
            .for_each(|name| closes.closes_mut(name).extend(history.closes(name).into_iter().flatten()));
        *at(&mut self.fields, &["closes"]) = closes.plain(as_of);
        let closed = estimates::holidays(history, as_of);
        if !closed.is_empty() {
            self.findings.notes.push(format!("no asset has a close on {} weekdays, which are listed as holidays; holidays to come must be added", closed.len()));
            *at(&mut self.fields, &["holidays"]) =
                texts(self.base.calendar.holidays.union(&closed.into_iter().collect()));
        }
        Ok(())
    }

    /// Gives an asset that has no chain its last close as its spot, and its estimated volatility. The history ends on `last`.
    fn add_estimates(&mut self, history: &History, prices: &Prices, last: Day) {
        let (name, mut closes) =
            (&prices.name, history.closes(&prices.name).into_iter().flat_map(|own| own.range(..=last)));
        let count = closes.clone().count();
        let Some((&day, &close)) = closes.next_back().filter(|own| (last - *own.0).num_days() <= STALE_DAYS)
        else {
            return self.findings.leave_out(
                name,
                None,
                count.max(1),
                &format!("the asset has no close in the week up to {last}, so it has no spot"),
            );
        };
        let given = self.given_spot(name).filter(|_| !self.choices.assets.is_empty());
        let (spot, from) = given.map_or((close, format!("close of {day}")), |spot| (spot, "given".into()));
        let vol = prices
            .vol()
            .map(|own| (own * 1e6).round() / 1e6)
            .filter(|&own| Field::Vols.check(own, None).is_ok());
        *at(&mut self.fields, &["assets", name, "spot"]) = number(spot);
        match vol {
            Some(vol) => *at(&mut self.fields, &["assets", name, "vol"]) = number(vol),
            None => self.findings.notes.push(format!(
                "the {} returns of {} give no volatility",
                prices.returns(),
                Quoted(name)
            )),
        }
        let vol_from = vol.map_or(Datum::Null, |_| text(format!("{} returns", prices.returns())));
        self.findings.assets.push(vec![
            text(name),
            number(spot),
            text(from),
            vol.map_or(Datum::Null, number),
            vol_from,
            number(count as f64),
        ]);
    }

    fn finish(self) -> Result<(Datum, Report)> {
        let is_unused = |key: &&String| !self.findings.used_columns.contains(key);
        if let Some(key) = self.choices.reading.columns.iter().map(|own| &own.0).find(is_unused) {
            let cause = phrase![Setting::Column, format!(" names {}, which heads no column", Quoted(key))];
            return Err(InvalidInput.at(
                Setting::Column,
                cause,
                "give a heading, or a column's number, as in #3",
            ));
        }
        let plain = Datum::Object(self.fields);
        NamedMarket::read(plain.clone())?;
        Ok((plain, self.findings.report()))
    }
}
