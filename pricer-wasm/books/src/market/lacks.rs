//! What trades need and a market does not have, gathered for one message.

use crate::calendar::Day;
use pricer_core::error::{Error, ErrorKind::InvalidInput, Quoted, Setting};
use std::collections::{BTreeMap, BTreeSet};

/// A longer list of an asset's missing closes is given by its first dates, its last date and its length.
const MOST_DATES: usize = 12;

/// One thing that a market lacks. Each holds the name of an asset or of a currency.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each variant is named for the part of the market that is missing")]
pub enum Lack {
    Asset(String),
    Spot(String),
    Vol(String),
    Rate(String),
    ExchangeRate(String),
    ExchangeRateVol(String),
    Correlation(String, String),
    Close(String, Day),
}

/// All that a market lacks for one trade, or for a book.
#[derive(Clone, Debug, Default)]
pub struct Lacks(BTreeSet<Lack>);

impl Lacks {
    /// The `value` if the market has it. Otherwise the `lack` is recorded.
    pub fn need<T>(&mut self, value: Option<T>, lack: impl FnOnce() -> Lack) -> Option<T> {
        self.0.extend(value.is_none().then(lack));
        value
    }

    /// Adds the lacks of another trade.
    pub fn extend(&mut self, other: &Self) {
        self.0.extend(other.0.iter().cloned());
    }

    /// The error that names everything, unless nothing is lacking. `date` is the market's.
    pub fn error(&self, date: Day) -> Option<Error> {
        let (mut parts, mut closes) = (Vec::new(), BTreeMap::<&str, Vec<String>>::new());
        for lack in &self.0 {
            parts.push(match lack {
                Lack::Asset(name) => format!("the asset {}", Quoted(name)),
                Lack::Spot(name) => format!("the spot of {}", Quoted(name)),
                Lack::Vol(name) => format!("the vol of {}", Quoted(name)),
                Lack::Rate(code) => format!("the rates of {}", Quoted(code)),
                Lack::ExchangeRate(code) => format!("the fx spot of {}", Quoted(code)),
                Lack::ExchangeRateVol(code) => format!("the fx vol of {}", Quoted(code)),
                Lack::Correlation(one, other) => {
                    format!("the correlation of {} with {}", Quoted(one), Quoted(other))
                }
                Lack::Close(name, day) => {
                    closes.entry(name).or_default().push(day.to_string());
                    continue;
                }
            });
        }
        let remedy = match closes.is_empty() {
            true => "add what is named to the market",
            false => {
                "add what is named to the market, and list under its holidays any day on which it was closed"
            }
        };
        parts.extend(closes.into_iter().map(|(name, days)| match &days[..] {
            [day] => format!("the close of {} on {day}", Quoted(name)),
            [.., last] if days.len() > MOST_DATES => {
                let (first, more) = (days[..MOST_DATES].join(", "), days.len() - MOST_DATES);
                format!("the closes of {} on {first} and {more} more days up to {last}", Quoted(name))
            }
            _ => format!("the closes of {} on {}", Quoted(name), days.join(", ")),
        }));
        let cause = format!("the market of {date} lacks {}", parts.join("; "));
        (!parts.is_empty()).then(|| InvalidInput.at(Setting::Market, cause, remedy))
    }
}
