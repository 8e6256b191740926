//! Credit exposure: what the counterparty of a netted book may come to owe.
//!
//! The assets are simulated jointly under the pricing measure (`joint`, `diffusion`), the book is
//! repriced on every path and date (`paths`, with the `histories` of its notes), and the positive part of its value is summarised
//! (`estimate`). With volatilities or the correlation drawn per path, this is the exposure under
//! uncertain parameters that Glau and Wunderlich give as a use of a parametric solver.

mod dated;
mod dates;
mod diffusion;
mod estimate;
mod histories;
mod joint;
mod paths;
mod settings;

pub use estimate::Estimate;
pub use settings::Settings;

use crate::book::{Book, Position};
use dates::Dates;
use diffusion::Diffusion;
use estimate::Sample;
use joint::JointMarket;
use paths::{Paths, Step};
use pricer_core::error::{Error, ErrorKind::Unsupported, Result};
use pricer_core::paths::on_every_core;
use pricer_core::pricer::Pricer;
use pricer_core::reference::Effort;
use pricer_core::route::Plan;

/// Paths are repriced in groups of whole scramblings, so any number of cores gives one result.
const GROUP: usize = 256;

/// The errors in different paths' prices mostly cancel in the average over paths, so each price takes little effort.
const EFFORT: Effort = Effort { tolerance: 1e-4, operations: 1e7, least_points: 64 };

/// A price that needs paths of its own takes the fewest: under local volatility, and where a note's network does not answer.
const LOCAL_EFFORT: Effort = Effort { operations: 1e4, least_points: 16, ..EFFORT };

const MISSED_TOLERANCE: &str =
    "on some paths the work allowed for one price ended with an error bar wider than the tolerance";

const EXERCISED_ON_DATES: &str = "an American option is exercised only on the exposure's own dates; with more dates it is exercised a little sooner";

const FIXED_EXCHANGE_RATES: &str = "exchange rates are not simulated, so a trade in another currency counts at today's rate on every path, and the potential exposure holds no currency risk";

/// The error for a note, or else a barrier option, that has no network of its own.
fn needs_model(is_note: bool) -> Error {
    let (field, what) = if is_note { ("kind", "a note") } else { ("barrier", "a barrier option") };
    let cause =
        format!("the exposure of {what} needs a network that was trained for its terms, and none is loaded");
    let remedy =
        "save the option as JSON, run `deep-basket train --note FILE --out PATH`, and load that model";
    Unsupported.at(field, cause, remedy)
}

/// The error for early exercise that the `american` network does not price.
fn needs_american_network() -> Error {
    let cause = "exposure takes early exercise only where the network prices it: an American call or put on long holdings, with a flat rate, volatilities and yields, by the method \"auto\"";
    Unsupported.at("exercise", cause, "leave the option out, or give it in that form")
}

/// The exposure on one date.
#[derive(Clone, Debug)]
pub struct Point {
    /// Years from today.
    pub time: f64,
    /// The mean of the book's value where that is positive.
    pub expected: Estimate,
    /// The expected exposure in today's money, with each option discounted at its own rate.
    pub discounted: Estimate,
    /// At each of [`Settings::quantiles`].
    pub potential: Vec<Estimate>,
    /// The expected discounted loss from a default up to this date, if there is a hazard rate.
    pub cva: Option<Estimate>,
}

/// A simulation's results.
#[derive(Clone, Debug)]
pub struct Outcome<'a> {
    /// From today on.
    pub profile: &'a [Point],
    /// The option prices that were worked out.
    pub repricings: u64,
    /// The option prices that came from the reference pricer.
    pub by_reference: u64,
    /// What the caller should know.
    pub notes: Vec<&'a str>,
}

/// A simulation under way. The caller steps it from date to date, and so can show progress.
pub struct Simulation {
    /// The pricer for most options, and that for options whose prices need paths of their own.
    pricers: [Pricer; 2],
    book: Book,
    /// The book's trades that have ended.
    ended: Vec<Position>,
    market: JointMarket,
    settings: Settings,
    dates: Dates,
    groups: Vec<Paths>,
    profile: Vec<Point>,
}

impl Simulation {
    /// Checks the settings, and that the book describes one market.
    pub fn new(pricer: &Pricer, book: Book, settings: Settings) -> Result<Self> {
        let (mut book, ended) = book.without_ended();
        joint::give_own_forwards(&mut book);
        for held in book.positions() {
            let (field, what) = match held.trade.plan() {
                Plan::Early
                    if settings.request.method.takes_network()
                        && pricer.has_american_network(&held.trade) =>
                {
                    continue;
                }
                Plan::Early => return Err(held.named_in(needs_american_network())),
                Plan::Watched if held.trade.contract.product.average().is_some() => {
                    ("average", "an average in a note")
                }
                Plan::Watched
                    if settings.request.method.takes_network() && !pricer.has_note_network(&held.trade) =>
                {
                    return Err(held.named_in(needs_model(held.trade.contract.product.note().is_some())));
                }
                Plan::Smiles | Plan::Local | Plan::Watched
                    if held.trade.market.surfaces().any(|own| own.1.is_one_smile) =>
                {
                    let cause = "exposure is not worked out with a smile at one expiry";
                    return Err(held.named_in(Unsupported.at("vols", cause, "give the asset a surface")));
                }
                Plan::Flat | Plan::Dated | Plan::Smiles | Plan::Local | Plan::Watched => continue,
            };
            let cause = format!("exposure is not worked out with {what}");
            return Err(held.named_in(Unsupported.at(
                field,
                cause,
                "leave the option out, or give it without that",
            )));
        }
        settings.check(&book)?;
        let pricers = [EFFORT, LOCAL_EFFORT].map(|effort| pricer.clone().with_effort(effort));
        let dates = Dates::new(&pricers[0], &book, &settings)?;
        let market = JointMarket::new(&book, &settings, &dates.times)?;
        let group = |first: usize| {
            Paths::new(&book, Diffusion::new(&market, &settings, first..settings.paths.min(first + GROUP)))
        };
        let groups = (0..settings.paths).step_by(GROUP).map(group).collect();
        Ok(Self { pricers, book, ended, market, settings, dates, groups, profile: Vec::new() })
    }

    /// The number of dates, today among them.
    pub fn dates(&self) -> usize {
        self.dates.times.len()
    }

    /// Works out the next date, if there is one.
    pub fn step(&mut self) -> Result<()> {
        let done = self.profile.len();
        let Some(&time) = self.dates.times.get(done) else { return Ok(()) };
        let before = self.dates.times[done.saturating_sub(1)];
        let survival = |time: f64| (-self.settings.hazard_rate.unwrap_or(0.0) * time).exp();
        let step = Step {
            pricers: &self.pricers,
            settings: &self.settings,
            book: &self.book,
            ended: &self.ended,
            market: &self.market,
            time,
            loss_share: (1.0 - self.settings.recovery) * (survival(before) - survival(time)),
        };
        let mut groups = Vec::from_iter(self.groups.iter_mut().map(|paths| (paths, Ok(()))));
        on_every_core(&mut groups, &|_, (paths, outcome)| *outcome = paths.take(&step));
        groups.into_iter().try_for_each(|(_, outcome)| outcome)?;

        let sample = |part: fn(&Paths) -> &[f64]| {
            Sample::new(
                self.groups.iter().flat_map(part).copied().collect(),
                self.settings.paths_per_scrambling(),
            )
        };
        let exposures = sample(|paths| &paths.exposures);
        self.profile.push(Point {
            time,
            expected: exposures.mean()?,
            discounted: sample(|paths| &paths.discounted).mean()?,
            potential: exposures.quantiles(&self.settings.quantiles),
            cva: self.settings.hazard_rate.map(|_| sample(|paths| &paths.losses).mean()).transpose()?,
        });
        Ok(())
    }

    /// The results for the dates that have been worked out.
    pub fn outcome(&self) -> Outcome<'_> {
        let mut notes = self.market.notes(self.dates.times[self.dates() - 1]);
        notes.extend(self.dates.note.as_deref());
        notes.extend(self.groups.iter().any(|paths| paths.missed_tolerance).then_some(MISSED_TOLERANCE));
        let is_early = |held: &Position| matches!(held.trade.plan(), Plan::Early);
        notes.extend(self.book.positions().iter().any(is_early).then_some(EXERCISED_ON_DATES));
        let is_foreign = |held: &Position| held.currencies.as_ref().is_some_and(|own| own.is_foreign);
        notes.extend(self.book.positions().iter().any(is_foreign).then_some(FIXED_EXCHANGE_RATES));
        Outcome {
            profile: &self.profile,
            repricings: self.groups.iter().map(|paths| paths.repricings).sum(),
            by_reference: self.groups.iter().map(|paths| paths.by_reference).sum(),
            notes,
        }
    }
}
