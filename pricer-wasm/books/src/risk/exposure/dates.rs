//! The dates on which a book is repriced: today, the even steps, the expiries, and the notes' observations.
//!
//! The exposure on a date stands for the whole step before the date. An option that expires within a step is
//! settled by then, and CVA misses the option's value from the start of the step to its expiry. So each expiry
//! is a date too. Where a book has too many expiries, the dates are those with which CVA misses least.

use super::settings::{INSTANT, Settings};
use crate::book::Book;
use crate::risk::repricing::{check_work, most_repricings, plain_rows};
use pricer_core::error::{Figure, Result, Setting};
use pricer_core::phrase;
use pricer_core::pricer::{Detail, Pricer};

/// The most expiries that are dates, for each even step.
const EXPIRIES_PER_STEP: usize = 2;

/// A simulation's dates.
pub struct Dates {
    /// Years from today, rising.
    pub times: Vec<f64>,
    /// What to say if some expiries are not among the dates.
    pub note: Option<String>,
}

/// An expiry, and today's value of the position that expires then, whether long or short.
struct Expiry {
    time: f64,
    value: f64,
}

impl Dates {
    /// The dates for `book`. The `settings` must have been checked.
    pub fn new(pricer: &Pricer, book: &Book, settings: &Settings) -> Result<Self> {
        let maturities = || book.positions().iter().map(|held| held.trade.contract.maturity);
        let horizon = settings.horizon.unwrap_or(maturities().fold(0.0, f64::max));
        let steps = (0..=settings.dates).map(|step| horizon * (step as f64 / settings.dates as f64));
        let mut times = distinct(steps.clone().collect());
        let remedy = phrase!["lower ", Setting::Paths, " or ", Setting::Dates];
        let rows = plain_rows(book, settings.request.method.takes_network())?;
        check_work(settings.paths, times.len(), rows, remedy)?;
        let most =
            (times.len() + EXPIRIES_PER_STEP * settings.dates).min(most_repricings(settings.paths, rows));
        let all = distinct(steps.chain(maturities().filter(|&expiry| expiry <= horizon)).collect());
        // A note may end on any of its observations.
        let notes = book.positions().iter().filter_map(|held| held.trade.contract.product.note());
        let observations =
            notes.flat_map(|note| &note.observations).map(|own| own.time).filter(|&time| time <= horizon);
        let observed = distinct(all.iter().copied().chain(observations).collect());
        if observed.len() <= most {
            return Ok(Self { times: observed, note: None });
        }
        if all.len() <= most {
            let note = "the notes' observations fall between the dates, so the profile and CVA miss each payment's last days; \
                        more dates would miss less";
            return Ok(Self { times: all, note: Some(note.into()) });
        }

        let mut expiries = Vec::new();
        for held in book.positions() {
            let found = pricer.value(&held.trade, settings.request, Detail::Price);
            let price = found.map_err(|error| held.named_in(error))?.price;
            let time = held.trade.contract.maturity.min(horizon);
            expiries.push(Expiry { time, value: (held.weight() * price).abs() });
        }
        expiries.sort_by(|one, other| one.time.total_cmp(&other.time));
        while let Some(time) = (times.len() < most).then(|| best_date(&times, &expiries)).flatten() {
            times.insert(times.partition_point(|&earlier| earlier < time), time);
        }
        let (missed, total) = expiries.iter().fold((0.0, f64::MIN_POSITIVE), |(missed, total), expiry| {
            let unseen = (expiry.time - last_date(&times, expiry.time)).max(0.0);
            (missed + expiry.value * unseen, total + expiry.value * expiry.time)
        });
        let note = format!(
            "{} expiries fall between the dates, so the profile and CVA miss the last days of those options, which \
             hold {}% of the book's gross value over time; more dates would miss less",
            all.len() - times.len(),
            Figure((1e4 * missed / total).ceil() / 100.0)
        );
        Ok(Self { times, note: Some(note) })
    }
}

/// The expiry that, as one more date, brings the most value × time into the simulation. `expiries` must rise.
fn best_date(times: &[f64], expiries: &[Expiry]) -> Option<f64> {
    let (mut best, mut step_start, mut still_alive) = ((0.0, None), f64::NAN, 0.0);
    for expiry in expiries.iter().rev() {
        let start = last_date(times, expiry.time);
        still_alive = expiry.value + if start == step_start { still_alive } else { 0.0 };
        step_start = start;
        let gain = still_alive * (expiry.time - start);
        if gain >= best.0 && expiry.time - start >= INSTANT {
            best = (gain, Some(expiry.time));
        }
    }
    best.1
}

/// The last of the `times` on which an option that expires at `expiry` is still in the book.
fn last_date(times: &[f64], expiry: f64) -> f64 {
    times[times.partition_point(|&time| time < expiry + INSTANT) - 1]
}

fn distinct(mut times: Vec<f64>) -> Vec<f64> {
    times.sort_unstable_by(f64::total_cmp);
    // Of two times at one moment the later is kept, so that a date is never just before an observation.
    times.dedup_by(|later, earlier| {
        let is_same = *later - *earlier < INSTANT;
        if is_same && *earlier > 0.0 {
            *earlier = *later;
        }
        is_same
    });
    times
}
