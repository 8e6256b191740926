//! Exposure by the network, against what the reference pricer would take at the same accuracy.

use anyhow::{Context, Result};
use pricer_books::book::{Book, Entry};
use pricer_books::risk::exposure::{Settings, Simulation};
use pricer_core::market::CorrelationForm;
use pricer_core::pricer::{Detail, Method, Pricer};
use pricer_core::record::{PerAsset, Quote, Record};
use pricer_core::reference::Effort;
use pricer_core::route::Trade;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use std::time::Instant;

const VOLS: [f64; 8] = [0.18, 0.22, 0.25, 0.28, 0.3, 0.33, 0.38, 0.45];
const WEIGHTS: [f64; 8] = [0.22, 0.18, 0.15, 0.12, 0.1, 0.09, 0.08, 0.06];
const CORRELATION: f64 = 0.5;
const RATE: f64 = 0.03;
const YEARS: f64 = 2.0;

/// The states of the market on which errors, and the reference's speed, are measured.
const SAMPLE: usize = 200;

/// A call at the money on a basket worth 100.
fn call(maturity: f64, spots: [f64; 8]) -> Record {
    Record {
        strike: Some(100.0),
        maturity: Some(maturity),
        rate: Some(Quote::Flat(RATE)),
        spots: Some(spots.into()),
        weights: Some(WEIGHTS.into()),
        vols: Some(PerAsset::Each(VOLS.into())),
        correlation: Some(CorrelationForm::Flat(CORRELATION)),
        ..Record::default()
    }
}

pub fn measure() -> Result<()> {
    let pricer = deep_basket::models::load("market")?;
    let one_core = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let (seconds, (repricings, by_reference)) = one_core.install(|| timed(|| simulate(&pricer)))?;
    let avoided = 100.0 * (1.0 - by_reference as f64 / repricings as f64);
    println!("exposure of an eight-asset call, 10,000 paths x 50 dates, one core");
    println!("  {seconds:.3} s for {repricings} repricings; {avoided:.3}% avoided the reference");

    let sample = sample()?;
    let prices = |pricer: &Pricer, method| -> Result<Vec<f64>> {
        sample.iter().map(|option| Ok(pricer.value(option, method, Detail::Price)?.price)).collect()
    };
    let reference = |tolerance, operations| {
        pricer.clone().with_effort(Effort { tolerance, operations, least_points: 32 })
    };
    let truth = prices(&reference(1e-8, 1e9), Method::Reference)?;
    let error = |prices: &[f64]| {
        (prices.iter().zip(&truth).map(|(price, truth)| (price - truth).powi(2)).sum::<f64>() / SAMPLE as f64)
            .sqrt()
    };
    let target = error(&prices(&pricer, Method::Auto)?);
    println!("  price error, RMS over {SAMPLE} of its states: {target:.1e}");

    // The reference gets the least effort that is as accurate: for each budget, the loosest tolerance.
    let mut cheapest: Option<(f64, f64)> = None;
    for operations in (0..10).map(|doublings| 1e6 * 2f64.powi(doublings)) {
        for tolerance in (-4..12).rev().map(|step| target / 100.0 * 1.15f64.powi(step)) {
            let (taken, found) = timed(|| prices(&reference(tolerance, operations), Method::Reference))?;
            if error(&found) <= target {
                let each = taken / SAMPLE as f64;
                cheapest = cheapest.filter(|best| best.0 < each).or(Some((each, error(&found))));
                break;
            }
        }
    }
    let (each, error) = cheapest.context("the reference did not reach the network's accuracy")?;
    // The last date has a closed form.
    let whole = each * 10_000.0 * 49.0;
    println!("  the reference, at RMS {error:.1e}: {:.0} us a price, so {whole:.0} s in all", 1e6 * each);
    println!("  speed-up: {:.0} times", whole / seconds);
    Ok(())
}

/// The repricings, and those of them by the reference.
fn simulate(pricer: &Pricer) -> Result<(u64, u64)> {
    let mut book = Book::default();
    book.add(Entry { record: call(YEARS, [100.0; 8]), ..Entry::default() })?;
    let mut simulation =
        Simulation::new(pricer, book, Settings { paths: 10_000, dates: 50, ..Settings::default() })?;
    (0..simulation.dates()).try_for_each(|_| simulation.step())?;
    Ok((simulation.outcome().repricings, simulation.outcome().by_reference))
}

/// The option as the simulation meets it, on dates before expiry.
fn sample() -> Result<Vec<Trade>> {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let mut normal = || random.sample::<f64, _>(StandardNormal);
    let state = |index: usize| {
        let (time, common) = (YEARS * (1 + index % 49) as f64 / 50.0, CORRELATION.sqrt() * normal());
        let spot = |vol: f64| {
            let shock = common + (1.0 - CORRELATION).sqrt() * normal();
            100.0 * ((RATE - 0.5 * vol * vol) * time + vol * time.sqrt() * shock).exp()
        };
        Ok(call(YEARS - time, VOLS.map(spot)).validate()?)
    };
    (0..SAMPLE).map(state).collect()
}

/// The seconds that `work` takes on this thread, and what it gives. Where Linux counts the thread's
/// own time that is used, so that other programs do not sway the result.
fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(f64, T)> {
    let start = Instant::now();
    let clock = || {
        // Yielding makes the kernel bring its count up to date.
        std::thread::yield_now();
        let counts = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
        let nanoseconds = counts.split(' ').next().and_then(|count| count.parse::<f64>().ok());
        nanoseconds.filter(|&count| count > 0.0).map_or(start.elapsed().as_secs_f64(), |count| 1e-9 * count)
    };
    let (before, result) = (clock(), work()?);
    Ok((clock() - before, result))
}
