//! Quoted volatilities by asset, expiry and strike, and the smile or the surface that they give an option.

use super::{Entry, Fault, Names};
use pricer_core::contract::Product;
use pricer_core::error::{ErrorKind::InvalidInput, Figure, Quoted, Result};
use pricer_core::market::{CorrelationForm, Moved, Smile, Surface};
use pricer_core::record::fields::QUOTES;
use pricer_core::record::{PerAsset, Quote, Record, check_smile};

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
}

/// An option chain.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    names: Names,
    /// Each name's expiries, from the first to the last.
    expiries: Vec<Vec<Expiry>>,
    /// Whether European options get surfaces too, as they must if they are simulated together.
    pub gives_surfaces_to_all: bool,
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
            expiries.insert(at, Expiry { years, quotes: Vec::new() });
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

    /// Gives each of the option's assets that the chain quotes a smile, in place of a volatility; or a surface, unless the
    /// option is European and none of those assets is quanto. Returns a note if some assets have no quotes.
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
        let is_quanto = |(asset, name): (usize, &String)| {
            self.names.find(name).is_some()
                && trade.market.asset_terms(asset).is_some_and(|terms| terms.quanto.is_some())
        };
        let needs_surfaces = self.gives_surfaces_to_all
            || !matches!(trade.contract.product, Product::European(_))
            || names.iter().enumerate().take(trade.assets()).any(is_quanto);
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
                (Some(_), Quote::Surface(_)) => {
                    return refuse("has its own surface, and quotes in", "give one");
                }
                (None, Quote::Flat(vol)) if vol.is_nan() => {
                    return refuse("has no vol, and no quotes in", "give either");
                }
                (None, _) => unquoted.push(Quoted(name).to_string()),
                (Some(_), _) if trade.contract.maturity == 0.0 => *vol = Quote::Flat(0.0),
                (Some(place), _) => {
                    let forward = |years| trade.market.forward(asset, years);
                    let (expiries, maturity) = (&self.expiries[place], trade.contract.maturity);
                    let next = next_expiry(expiries, name, maturity)?;
                    *vol = match needs_surfaces {
                        true => Quote::Surface(surface(expiries, name, &forward)?),
                        false => Quote::Smile(smile_at(&expiries[..=next], name, maturity, &forward)?),
                    };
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
    /// The expiry's smile. Of a call and a put at one strike, the one that is out of the money counts.
    fn smile(&self, forward: f64) -> Smile {
        let chosen =
            |alike: &[ChainQuote]| alike[if alike[0].strike < forward { 0 } else { alike.len() - 1 }];
        let quotes = self.quotes.chunk_by(|a, b| a.strike == b.strike).map(chosen);
        let (strikes, vols) = quotes.map(|quote| (quote.strike, quote.vol)).unzip();
        Smile { forward, ..Smile::new(strikes, vols) }
    }

    /// The expiry's smile as a surface of its own, checked.
    fn checked(&self, asset: &str, forward: f64) -> Result<Surface> {
        let name = format!("the smile of {} at {} years", Quoted(asset), Figure(self.years));
        let alone =
            Surface { is_one_smile: true, ..Surface::new(vec![self.years], vec![self.smile(forward)]) };
        check_smile(&name, &alone.smiles[0])?;
        alone.check_fit(&name).map(|()| alone)
    }
}

/// The place of the first of an `asset`'s expiries that is not before `maturity`.
fn next_expiry(expiries: &[Expiry], asset: &str, maturity: f64) -> Result<usize> {
    let next = expiries.partition_point(|expiry| expiry.years < maturity - SAME_DAY);
    if next < expiries.len() {
        return Ok(next);
    }
    let [maturity, last] = [maturity, expiries[next - 1].years].map(Figure);
    let cause = format!("maturity is {maturity}, but the quotes of {} end at {last} years", Quoted(asset));
    Err(InvalidInput.at("maturity", cause, "add a later expiry to the option chain"))
}

/// The surface of all the expiries that have enough strikes for a smile. If none has, the last is refused.
fn surface(expiries: &[Expiry], asset: &str, forward: &dyn Fn(f64) -> f64) -> Result<Surface> {
    let last = &expiries[expiries.len() - 1];
    let smiles = expiries.iter().map(|expiry| (expiry.years, expiry.smile(forward(expiry.years))));
    let (times, smiles): (Vec<_>, _) = smiles.filter(|own| own.1.strikes.len() >= QUOTES[0]).unzip();
    if times.is_empty() {
        last.checked(asset, forward(last.years))?;
    }
    Ok(Surface::new(times, smiles))
}

/// The smile at a `maturity` that is between the last two `expiries`. Total variance is linear in time at each
/// `strike / forward`, from none today. The strikes are those of the last expiry.
fn smile_at(expiries: &[Expiry], asset: &str, maturity: f64, forward: &dyn Fn(f64) -> f64) -> Result<Smile> {
    let (later, earlier) = (&expiries[expiries.len() - 1], expiries.iter().nth_back(1));
    let mut smile = later.checked(asset, forward(later.years))?.smiles.remove(0);
    if later.years - maturity <= SAME_DAY {
        return Ok(smile);
    }
    if let Some(earlier) = earlier {
        let before = earlier.checked(asset, forward(earlier.years))?.fitted();
        let share = (maturity - earlier.years) / (later.years - earlier.years);
        for (strike, vol) in smile.strikes.iter().zip(&mut smile.vols) {
            let first =
                before.deviation(earlier.years, (strike / smile.forward).ln(), Moved::default()).powi(2);
            *vol = ((first + share * (*vol * *vol * later.years - first)) / maturity).sqrt();
        }
    }
    let scale = forward(maturity) / smile.forward;
    Ok(Smile::new(smile.strikes.iter().map(|strike| strike * scale).collect(), smile.vols))
}
