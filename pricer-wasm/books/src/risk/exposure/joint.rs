//! The one market that all of a book's options must describe, if they are to be simulated together.

use super::settings::{Settings, check};
use crate::book::{Book, NamedMatrix, Position};
use crate::risk::moves::terms_mut;
use pricer_core::error::ErrorKind::{InvalidInput, Unsupported};
use pricer_core::error::{Error, Figure, Quoted, Result, Setting};
use pricer_core::market::{AssetTerms, Correlation, CorrelationForm, LocalVol, Market, Shift};
use pricer_core::number::divided;
use pricer_core::paths::{Loadings, LocalStep};
use pricer_core::phrase;
use pricer_core::record::Field;
use pricer_core::reference::Factors;
use pricer_core::route::Plan;

/// Past this variance of a log return, a few paths carry the mean and its error is underestimated.
const HEAVY_TAILED: f64 = 4.0;

/// Under local volatility no step is longer than the time to its end over the first number, nor than the horizon over the
/// second.
const LOCAL_STEPS: [f64; 2] = [4.0, 48.0];

/// One asset, under the pricing measure.
pub struct Asset {
    pub spot: f64,
    /// The rate less the dividend yield. A dated option puts its own forward in place of that growth.
    pub drift: f64,
    /// The least and the greatest volatility; equal if it is known.
    pub vols: [f64; 2],
    /// The first option that holds the asset, by its place in the book, and the asset's place in that option.
    pub first_held: (usize, usize),
}

/// How the assets move together.
pub enum Dependence {
    /// The assets move by the book's correlations.
    Known(Loadings),
    /// The assets have one correlation for every pair, which each path draws from this range.
    Drawn([f64; 2]),
}

pub struct JointMarket {
    /// The book's assets, in the order of [`Book::assets`].
    pub assets: Vec<Asset>,
    pub dependence: Dependence,
    /// The timeline. A step ends on each of the simulation's dates, at each fixing, observation and check of a barrier,
    /// and where a volatility changes. Local volatility adds more steps.
    pub steps: Vec<Interval>,
}

/// One step of the timeline.
pub struct Interval {
    /// Years from today to the step's end.
    pub end: f64,
    /// The step's length.
    pub years: f64,
    /// The standard deviation of each asset's log return, unless the asset's volatility is drawn.
    pub deviations: Vec<f32>,
    /// The step of each asset that has a surface.
    pub local: Vec<Option<LocalStep>>,
}

impl Asset {
    /// The market of the first option that holds the asset, and the asset's place there.
    fn quoted<'a>(&self, book: &'a Book) -> (&'a Market, usize) {
        (&book.positions()[self.first_held.0].trade.market, self.first_held.1)
    }

    /// The asset's local volatility on the `times`, if the asset has a surface.
    fn local_vol(&self, book: &Book, times: &[f64]) -> Option<LocalVol> {
        let trade = &book.positions()[self.first_held.0].trade;
        trade.is_local().then(|| trade.stopping(times, None).local.swap_remove(self.first_held.1))?
    }

    fn draw_vols(&mut self, book: &Book, range: [f64; 2]) -> Result<()> {
        let (market, index) = self.quoted(book);
        if market.asset_terms(index).is_some_and(|terms| terms.vols.is_some() || terms.quanto.is_some()) {
            let cause = phrase![
                Setting::VolRange,
                " is not simulated with a curve of volatilities, a surface or a quanto asset"
            ];
            return Err(Unsupported.at(
                Setting::VolRange,
                cause,
                "give ranges for the other assets, by name",
            ));
        }
        self.vols = range;
        Ok(())
    }
}

impl JointMarket {
    pub fn new(book: &Book, settings: &Settings, dates: &[f64]) -> Result<Self> {
        let mut assets = assets(book)?;
        // A range under an asset's name counts over the one for all.
        for named in [false, true] {
            for (name, range) in settings.vol_ranges.iter().filter(|(name, _)| name.is_some() == named) {
                check_range(Setting::VolRange, *range, Field::Vols.spec().limits)?;
                let Some(name) = name else {
                    assets.iter_mut().try_for_each(|asset| asset.draw_vols(book, *range))?;
                    continue;
                };
                let absent = || {
                    InvalidInput.at(
                        Setting::VolRange,
                        format!("the book has no asset {}", Quoted(name)),
                        "name one that it has",
                    )
                };
                assets[book.names().find(name).ok_or_else(absent)?].draw_vols(book, *range)?;
            }
        }
        let dependence = match (settings.correlation_range, settings.other_correlation) {
            (Some(_), Some(_)) => {
                return Err(InvalidInput.at(
                    Setting::OtherCorrelation,
                    phrase![Setting::CorrelationRange, " sets every pair"],
                    phrase!["leave out ", Setting::OtherCorrelation],
                ));
            }
            (Some(range), None) => {
                check_range(Setting::CorrelationRange, range, [Correlation::lowest_flat(assets.len()), 1.0])?;
                Dependence::Drawn(range)
            }
            (None, other) => Dependence::Known(factors(book, other)?),
        };
        let mut stops = dates.to_vec();
        for Position { trade, .. } in book.positions() {
            stops.extend(trade.contract.product.fixings());
            stops.extend(super::histories::stops(trade));
            stops.extend((0..trade.assets()).flat_map(|asset| trade.market.vol_curve(asset).times()));
        }
        stops.sort_unstable_by(f64::total_cmp);
        stops.dedup();
        stops.retain(|&stop| stop <= dates[dates.len() - 1]);
        if book.positions().iter().any(|held| held.trade.is_local()) {
            stops = divided(&stops, &|gap| {
                (stops[gap + 1] / LOCAL_STEPS[0]).min(stops[stops.len() - 1] / LOCAL_STEPS[1])
            });
        }
        let local_vols = Vec::from_iter(assets.iter().map(|asset| asset.local_vol(book, &stops)));
        let step = |(date, (&start, &end)): (usize, (&f64, &f64))| {
            let local = local_vols
                .iter()
                .map(|own| Some(LocalStep::new(own.as_ref().filter(|_| date > 0)?, [date - 1, date])));
            let deviation = |asset: &Asset| {
                let (quoted, index) = asset.quoted(book);
                let vol = match quoted.vol_curve(index).times() {
                    [] => asset.vols[0],
                    _ => quoted.vol_curve(index).forward_variance(end, Shift::default())[1].value,
                };
                (vol * (end - start).sqrt()) as f32
            };
            Interval {
                end,
                years: end - start,
                deviations: assets.iter().map(deviation).collect(),
                local: local.collect(),
            }
        };
        let steps = [0.0].iter().chain(&stops).zip(&stops).enumerate().map(step).collect();
        Ok(Self { assets, dependence, steps })
    }

    /// Whether every path has the same parameters.
    pub fn is_certain(&self) -> bool {
        let known = |asset: &Asset| asset.vols[0] == asset.vols[1];
        matches!(self.dependence, Dependence::Known(_)) && self.assets.iter().all(known)
    }

    /// What should be known of a simulation to `horizon`.
    pub fn notes(&self, horizon: f64) -> Vec<&'static str> {
        let heavy = self.assets.iter().any(|asset| asset.vols[1].powi(2) * horizon > HEAVY_TAILED);
        let note = "an asset's volatility² × years is above 4, so rare paths carry a call's expected exposure: \
                    the late dates' means and CVA, and their standard errors, may be too low";
        Vec::from_iter(heavy.then_some(note))
    }
}

fn check_range(name: Setting, [low, high]: [f64; 2], limits: [f64; 2]) -> Result<()> {
    check(name, low, limits)?;
    check(name, high, limits)?;
    match low <= high {
        true => Ok(()),
        false => Err(InvalidInput.at(name, phrase![name, " runs downwards"], "give its low end first")),
    }
}

/// An asset is simulated at its drift in the first trade that holds it. A trade in another currency has another drift, so it
/// must take the route that gives each option its own forwards.
pub fn give_own_forwards(book: &mut Book) {
    let mut first = vec![None; book.assets().len()];
    for held in book.positions_mut() {
        let Some(currency) = held.currencies.as_ref().map(|own| own.own.clone()) else { continue };
        let others = held
            .assets
            .iter()
            .filter(|&&place| *first[place].get_or_insert(currency.clone()) != currency)
            .count();
        if others > 0 && matches!(held.trade.plan(), Plan::Flat) {
            terms_mut(&mut held.trade.market);
        }
    }
}

/// Each asset's data, on which the options that hold it must agree.
fn assets(book: &Book) -> Result<Vec<Asset>> {
    let mut assets: Vec<Asset> = Vec::new();
    for (place, position) in book.positions().iter().enumerate() {
        let Market { spots, rate, vols, dividends, .. } = &position.trade.market;
        for (index, &asset) in position.assets.iter().enumerate() {
            let (drift, held) = (rate - dividends[index], (place, index));
            match assets.get(asset) {
                Some(known) => check_agreement(book, &book.assets()[asset], [known.first_held, held])?,
                None => {
                    assets.push(Asset { spot: spots[index], drift, vols: [vols[index]; 2], first_held: held })
                }
            }
        }
    }
    Ok(assets)
}

/// Refuses two options that differ in their data for the asset called `name`. `held` has each option's place in
/// the book, and the asset's place in that option.
fn check_agreement(book: &Book, name: &str, held: [(usize, usize); 2]) -> Result<()> {
    let (name, none) = (Quoted(name), AssetTerms::default());
    let [first, second] = held.map(|(place, _)| &book.positions()[place].label);
    let [(one, i), (other, j)] = held.map(|(place, index)| (&book.positions()[place].trade.market, index));
    let [a, b] = [one.asset_terms(i), other.asset_terms(j)].map(|terms| terms.unwrap_or(&none));
    let [rates, other_rates] =
        [one, other].map(|market| market.terms.as_ref().and_then(|terms| terms.rates.as_ref()));
    // In a named market, the trades' currencies decide an asset's rate and its quanto data.
    if book.base_currency().is_some()
        && (a.quanto.is_some() || b.quanto.is_some())
        && one.spots[i] == other.spots[j]
    {
        return Ok(());
    }
    let terms = [
        (Field::Vols, a.vols != b.vols || a.surface != b.surface),
        (Field::Dividends, a.cash != b.cash || a.yields != b.yields || a.is_future != b.is_future),
        (Field::Quanto, a.quanto != b.quanto),
        (Field::Rate, rates != other_rates),
    ];
    if let Some(field) = terms.into_iter().find_map(|(field, differs)| differs.then(|| field.name())) {
        let cause = format!("asset {name} differs in its {field} between {first} and {second}");
        return Err(InvalidInput.at(field, cause, "to be simulated it needs the same in both"));
    }
    for (field, known, given) in [
        (Field::Spots, one.spots[i], other.spots[j]),
        (Field::Vols, one.vols[i], other.vols[j]),
        (Field::Dividends, one.dividends[i], other.dividends[j]),
        (Field::Rate, one.rate, other.rate),
    ] {
        if (given - known).abs() > 1e-12 * known.abs() {
            let (what, known, given) = (field.heading(), Figure(known), Figure(given));
            let cause = format!("asset {name} has a {what} of {known} in {first}, but {given} in {second}");
            return Err(InvalidInput.at(field.name(), cause, "to be simulated it needs one"));
        }
    }
    Ok(())
}

/// The factors of the correlations that the options and the book's matrix give, with `other` for the rest.
fn factors(book: &Book, other: Option<f64>) -> Result<Loadings> {
    let (names, mut known) = (book.assets(), NamedMatrix::unknown(book.names().clone()));
    if let Some(matrix) = book.correlation() {
        known.merge(&Vec::from_iter(0..names.len()), &matrix.known_among(names))?;
    }
    for position in book.positions() {
        known
            .merge(&position.assets, position.trade.market.correlation.entries())
            .map_err(|e| position.named_in(e))?;
    }
    let filled = |(at, &entry): (usize, &f64)| match entry.is_nan() {
        true => other.ok_or_else(|| unknown_pair(&known, at)),
        false => Ok(entry),
    };
    let entries = known.entries().iter().enumerate().map(filled).collect::<Result<_>>()?;
    let joint = match book.positions() {
        [only] => Ok(only.trade.market.correlation.clone()),
        _ => Correlation::new(Some(CorrelationForm::Matrix(entries)), names.len()),
    };
    let joint = joint.map_err(|_| {
        let (field, remedy) = match other {
            Some(_) => (
                Setting::OtherCorrelation,
                phrase!["give another ", Setting::OtherCorrelation, ", or a whole matrix"],
            ),
            None => {
                (Setting::Correlation, "correct the correlations between different options' assets".into())
            }
        };
        InvalidInput.at(
            field,
            "the book's correlations are impossible together (not positive semi-definite)",
            remedy,
        )
    })?;
    Ok(Loadings::new(Factors::of(joint.entries(), joint.slack()).loadings(), names.len()))
}

fn unknown_pair(known: &NamedMatrix, at: usize) -> Error {
    let names = known.names().list();
    let (a, b) = (Quoted(&names[at / names.len()]), Quoted(&names[at % names.len()]));
    let pairs = known.entries().iter().filter(|entry| entry.is_nan()).count() / 2;
    let remedy = phrase![
        "give a matrix with ",
        Setting::Correlation,
        ", or one number for all such pairs with ",
        Setting::OtherCorrelation,
        ". Options share an asset only where they give it the same name"
    ];
    let cause = format!("the correlation between {a} and {b} is unknown (pairs missing: {pairs})");
    InvalidInput.at(Setting::OtherCorrelation, cause, remedy)
}
