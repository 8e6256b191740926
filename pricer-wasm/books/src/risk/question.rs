//! The reports that JS and Python ask for by name, on trades that are plain data.

use super::{Run, VarSettings, explain, named_scenarios, sensitivities, value_at_risk};
use crate::book::{Book, NamedMatrix};
use crate::market::{History, NamedMarket};
use crate::report::{self, Report};
use crate::trade::{Form, Resolver};
use pricer_core::error::{ErrorKind::InvalidInput, Result, Setting};
use pricer_core::phrase;
use pricer_core::record::Datum;

/// A book's trades, with the market that they are in.
pub struct Holdings<'a> {
    /// The trades, or the options that carry their own market.
    pub forms: &'a [Form],
    /// The named market, if there is one.
    pub market: Option<&'a NamedMarket>,
    /// Correlations by name, for options that carry the rest of their market.
    pub correlation: Option<NamedMatrix>,
}

/// A report on a book.
pub enum Question<'a> {
    /// Each trade's price and value.
    Prices,
    /// The Greeks by asset, tenor, currency and pair.
    Risk,
    /// The change in value from the book's market to this one.
    Explain(&'a NamedMarket),
    /// The value at risk over this history. The book's market gives the last day.
    ValueAtRisk(&'a History, VarSettings),
    /// The value in each of these scenarios.
    Scenarios(Vec<Datum>),
}

impl Holdings<'_> {
    /// The book, checked.
    pub fn book(&self) -> Result<Book> {
        match (self.market, &self.correlation) {
            (Some(_), Some(_)) => {
                let cause =
                    phrase!["the book has correlations of its own, and ", Setting::Market, " is given too"];
                Err(InvalidInput.at("correlation", cause, "put them into the market"))
            }
            (Some(market), None) => {
                Book::of_trades(&Resolver::new(market), self.forms).map_err(Book::one_error)
            }
            (None, correlation) => {
                Book::of_options(self.forms, correlation.clone()).map_err(|fault| fault.located())
            }
        }
    }

    /// The report that answers a `question`.
    pub fn answer(&self, run: &Run, question: Question) -> Result<Report> {
        let no_market = || {
            InvalidInput.at(
                Setting::Market,
                phrase![Setting::Market, " is missing"],
                "give the earlier market",
            )
        };
        match question {
            Question::Prices => report::prices(run, &self.book()?),
            Question::Risk => sensitivities(run, &self.book()?),
            Question::Explain(to) => explain(run, self.forms, self.market.ok_or_else(no_market)?, to),
            Question::ValueAtRisk(history, settings) => value_at_risk(
                run,
                &self.book()?,
                history,
                VarSettings { as_of: self.market.map(|own| own.date), ..settings },
            ),
            Question::Scenarios(scenarios) => named_scenarios(run, &self.book()?, self.market, scenarios),
        }
    }
}
