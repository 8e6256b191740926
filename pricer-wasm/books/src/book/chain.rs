//! Quoted volatilities by asset, expiry and strike, and the smile that they give at any maturity.

use super::{Entry, Fault, Names};
use pricer_core::error::{ErrorKind::InvalidInput, Figure, Quoted, Result};
use pricer_core::market::{CorrelationForm, Smile};
use pricer_core::record::{PerAsset, Quote, Record, check_smile};
use std::sync::{Arc, Mutex, PoisonError};

/// A maturity this close to an expiry, a little under half a day, is that expiry.
const SAME_DAY: f64 = 0.4 / 365.0;

/// One row of a chain.
#[derive(Clone, Copy, Debug)]
pub struct ChainQuote {
    /// The quote's line in its file.
    pub line: usize,
    /// The strike, in the asset's own price.
    pub strike: f64,
    /// The implied volatility.
    pub vol: f64,
    /// 1 for a call and -1 for a put, if the file says which.
    pub sign: Option<f64>,
}

#[derive(Clone, Debug)]
struct Expiry {
    years: f64,
    /// The expiry's quotes, by rising strike, once the chain is checked.
    quotes: Vec<ChainQuote>,
    /// The smile that the expiry last gave, whose law serves every option with the same forward.
    last: Arc<Mutex<Smile>>,
}

/// An option chain.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    names: Names,
    /// Each name's expiries, from the first to the last.
    expiries: Vec<Vec<Expiry>>,
}

impl Chain {
    /// Adds a quote. A quote that expires today says nothing, and is passed over.
    pub fn add(&mut self, asset: &str, years: f64, quote: ChainQuote) {
        if years == 0.0 {
            return;
        }
        let place = self.names.place(asset);
        self.expiries.resize(self.names.list().len(), Vec::new());
        let expiries = &mut self.expiries[place];
        let at = expiries.partition_point(|earlier| earlier.years < years);
        if expiries.get(at).is_none_or(|expiry| expiry.years != years) {
            expiries.insert(at, Expiry { years, quotes: Vec::new(), last: Arc::default() });
        }
        expiries[at].quotes.push(quote);
    }

    /// The chain, unless it is empty or quotes one option in two ways.
    pub fn checked(mut self) -> std::result::Result<Self, Fault> {
        if self.expiries.is_empty() {
            return Err(InvalidInput
                .at("file", "there are no quotes below the header", "add a row for each")
                .into());
        }
        for Expiry { quotes, .. } in self.expiries.iter_mut().flatten() {
            quotes.sort_by(|a, b| {
                a.strike.total_cmp(&b.strike).then(a.sign.unwrap_or(0.0).total_cmp(&b.sign.unwrap_or(0.0)))
            });
            let clash = |pair: &&[ChainQuote]| {
                pair[0].strike == pair[1].strike
                    && pair[0].vol != pair[1].vol
                    && pair[0].sign.zip(pair[1].sign).is_none_or(|(a, b)| a == b)
            };
            if let Some([one, other]) = quotes.windows(2).find(clash) {
                let cause = format!(
                    "the strike {} has another volatility on line {}",
                    Figure(other.strike),
                    one.line
                );
                return Err(Fault::on_line(
                    other.line,
                    InvalidInput.at("vols", cause, "give one, or mark each as a call or a put"),
                ));
            }
        }
        Ok(self)
    }

    /// Gives each of the option's assets that the chain quotes a smile, in place of a volatility. Returns a
    /// note if some assets have no quotes.
    pub fn apply(&self, entry: &mut Entry) -> Result<Option<String>> {
        let no_names = || {
            InvalidInput.at("assets", "the assets have no names to look up in the option chain", "name them")
        };
        let (names, record) = (entry.assets.as_ref().ok_or_else(no_names)?, &mut entry.record);
        let mut vols = match record.vols.take().unwrap_or(PerAsset::All(f64::NAN)) {
            PerAsset::All(vol) => vec![Quote::Flat(vol); names.len()],
            PerAsset::Shared(quote) => vec![quote; names.len()],
            PerAsset::Each(vols) => vols.into_iter().map(Quote::Flat).collect(),
            PerAsset::Mixed(quotes) => quotes,
        };
        let without_vols = Record {
            vols: Some(PerAsset::All(0.0)),
            correlation: Some(CorrelationForm::Flat(0.0)),
            ..record.clone()
        };
        let (trade, mut unquoted) = (without_vols.validate()?, Vec::new());
        for (asset, (name, vol)) in names.iter().zip(&mut vols).enumerate().take(trade.assets()) {
            let refuse = |fault: &str, remedy| {
                Err(InvalidInput.at(
                    "vols",
                    format!("asset {} {fault} the option chain", Quoted(name)),
                    remedy,
                ))
            };
            match (self.names.find(name), &*vol) {
                (Some(_), Quote::Smile(_)) => return refuse("has its own smile, and quotes in", "give one"),
                (None, Quote::Flat(vol)) if vol.is_nan() => {
                    return refuse("has no vol, and no quotes in", "give either");
                }
                (None, _) => unquoted.push(Quoted(name).to_string()),
                (Some(_), _) if trade.contract.maturity == 0.0 => *vol = Quote::Flat(0.0),
                (Some(place), _) => {
                    let forward = |years| trade.market.forward(asset, years);
                    *vol = Quote::Smile(smile_at(
                        &self.expiries[place],
                        name,
                        trade.contract.maturity,
                        &forward,
                    )?);
                }
            }
        }
        record.vols = Some(PerAsset::Mixed(vols));
        Ok((!unquoted.is_empty()).then(|| {
            format!("the option chain has no quotes for {}, so the book's vol was used", unquoted.join(", "))
        }))
    }
}

impl Expiry {
    /// The expiry's smile, checked. Of a call and a put at one strike, the one that is out of the money counts.
    fn smile(&self, asset: &str, forward: f64) -> Result<(Smile, String)> {
        let chosen =
            |alike: &[ChainQuote]| alike[if alike[0].strike < forward { 0 } else { alike.len() - 1 }];
        let (strikes, vols) = self
            .quotes
            .chunk_by(|a, b| a.strike == b.strike)
            .map(chosen)
            .map(|quote| (quote.strike, quote.vol))
            .unzip();
        let name = format!("the smile of {} at {} years", Quoted(asset), Figure(self.years));
        let mut smile = Smile::new(strikes, vols);
        smile.forward = forward;
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if (&*last, last.forward) != (&smile, forward) {
            *last = smile;
        }
        let smile = last.clone();
        drop(last);
        check_smile(&name, &smile)?;
        smile.fitted(self.years, &name)?;
        Ok((smile, name))
    }
}

/// The smile between two expiries. Total variance is linear in time at each `strike / forward`, from none today. The strikes are those of
/// the next expiry.
fn smile_at(expiries: &[Expiry], asset: &str, maturity: f64, forward: &dyn Fn(f64) -> f64) -> Result<Smile> {
    let next = expiries.partition_point(|expiry| expiry.years < maturity - SAME_DAY);
    let Some(later) = expiries.get(next) else {
        let last = Figure(expiries[next - 1].years);
        let cause = format!(
            "maturity is {}, but the quotes of {} end at {last} years",
            Figure(maturity),
            Quoted(asset)
        );
        return Err(InvalidInput.at("maturity", cause, "add a later expiry to the option chain"));
    };
    let (mut smile, _) = later.smile(asset, forward(later.years))?;
    if later.years - maturity <= SAME_DAY {
        return Ok(smile);
    }
    if let Some(earlier) = next.checked_sub(1).map(|before| &expiries[before]) {
        let (before, name) = earlier.smile(asset, forward(earlier.years))?;
        let (law, share) = (
            before.fitted(earlier.years, &name)?,
            (maturity - earlier.years) / (later.years - earlier.years),
        );
        let between = |(&strike, vol): (&f64, &f64)| {
            let totals =
                [law.vol_at((strike / smile.forward).ln())?.powi(2) * earlier.years, vol * vol * later.years];
            Some((strike, ((totals[0] + share * (totals[1] - totals[0])) / maturity).sqrt()))
        };
        (smile.strikes, smile.vols) = smile.strikes.iter().zip(&smile.vols).filter_map(between).unzip();
    }
    let scale = forward(maturity) / smile.forward;
    Ok(Smile::new(smile.strikes.iter().map(|strike| strike * scale).collect(), smile.vols))
}
