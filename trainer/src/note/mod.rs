//! The note that a recipe's `[note]` table names: its markets, its random states, and the error of its network.

pub mod describe;
mod draws;
mod error_fit;
mod local_vols;
mod trades;

pub use draws::{Drawn, Spread};
pub use error_fit::measured;

use anyhow::{Context, Result, bail};
use local_vols::LocalVols;
use pricer_books::plain;
use pricer_books::trade::{Form, Resolver};
use pricer_core::model::note::{Layout, NoteModel, Outline, Ranges, Terms};
use pricer_core::record::Datum;
use pricer_core::route::Trade;
use serde_json::Value;
use std::path::PathBuf;

/// A note or a barrier option, with all that is worked out for it before its network trains.
#[derive(Debug)]
pub struct Note {
    /// The note in its market, on the day of training.
    pub trade: Trade,
    /// The note's model, with no error measured.
    pub layout: Layout,
    /// The number of the network's inputs.
    pub inputs: usize,
    /// The table of each asset whose volatility is a curve or a surface.
    local_vols: Vec<Option<LocalVols>>,
}

impl PartialEq for Note {
    fn eq(&self, other: &Self) -> bool {
        self.layout.model == other.layout.model
    }
}

/// The one option in a JSON `text`. It may stand alone, in a list, or under the key `option`.
pub fn option_in(text: &str) -> Result<Value> {
    let remedy = "give one option record in JSON, as the page's \"Download the term sheet\" writes it";
    let json: Value = serde_json::from_str(text).map_err(|cause| anyhow::anyhow!("{cause}; {remedy}"))?;
    let json = match json {
        Value::Array(mut options) if options.len() == 1 => options.remove(0),
        Value::Array(options) => bail!("there are {} options; {remedy}", options.len()),
        json => json,
    };
    Ok(json.get("option").cloned().unwrap_or(json))
}

/// The option record of a `trade` in the named market that some `files` hold.
pub fn in_market(trade: &Value, files: &[PathBuf]) -> Result<Value> {
    let (_, market) = crate::books::read_market(files, &Default::default())?;
    let entry = Resolver::new(&market).resolve(&Form::new(crate::json::datum(trade)))?;
    let record = entry.whole_record()?;
    Ok(serde_json::from_str(&plain::json::text(&Datum::Object(plain::record(&record))))?)
}

impl Note {
    /// The note in a JSON `text`, whose market may move within these `ranges`.
    pub fn new(text: &str, ranges: Ranges) -> Result<Self> {
        let mut trade = crate::json::record(&option_in(text)?)?.validate()?;
        let settled = trade.settled_today().contract;
        if settled.product.note().is_some_and(|note| !note.due.is_empty()) {
            bail!("observations has a time of 0; leave that observation out, since it has been made");
        }
        trade.contract.product = settled.product;
        let (terms, mut outline) = (Terms::of(&trade)?, Outline::of(&trade, ranges)?);
        if !terms.has_touches() && trade.contract.product.barrier().is_some_and(|barrier| barrier.touched) {
            bail!(
                "barrier.touched is true, but the barrier is watched only at maturity; leave the barrier out"
            );
        }
        let table = |asset: usize| {
            (outline.assets[asset].vols.count() > 1).then(|| LocalVols::new(&trade, &outline, asset))
        };
        let local_vols = Vec::from_iter((0..trade.assets()).map(table));
        for (asset, table) in outline.assets.iter_mut().zip(&local_vols) {
            table.iter().for_each(|table| asset.skew = table.skew(asset.vol));
        }
        let (error_bar, measured) = Default::default();
        let layout = Layout::new(NoteModel { terms, outline, error_bar, measured });
        let note = Self { trade, inputs: layout.inputs(), layout, local_vols };
        note.check_correlation().context("correlation")?;
        Ok(note)
    }

    /// The factor on the usual number of epochs. Errors add up from date to date, most of all for a long best-of or
    /// worst-of on three assets or more. Each surface adds a dimension.
    pub fn effort(&self) -> u32 {
        let (Trade { contract, market }, assets) = (&self.trade, self.trade.assets());
        let for_corners = if contract.payoff.is_extreme() && assets > 2 {
            contract.maturity.round().min(2.0) as u32
        } else {
            0
        };
        1 + (1 + for_corners) * u32::from(self.layout.periods.len() > 1)
            + u32::from(assets > 1 && market.has_surface())
    }

    /// An `asset`'s instantaneous volatility, at an `age` and a `moneyness`, with an `offset` added to its quotes.
    pub fn vol(&self, asset: usize, age: f64, moneyness: f64, offset: f64) -> f64 {
        match &self.local_vols[asset] {
            Some(table) => table.at(age, moneyness, offset),
            None => self.layout.model.outline.assets[asset].vol + offset,
        }
    }
}
