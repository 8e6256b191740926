//! How far a gamma from bumped prices is from the true one, for each method: the table in `docs/accuracy.md`.
//!
//! Every spot moves up and down by one share. The second difference of the three default prices is compared with
//! that of a ladder by the reference pricer. An option counts if its true difference is at least a fifth of the
//! median for its kind, since a gamma near zero has no meaningful relative error.

use anyhow::Result;
use deep_basket::draws::{Draw, Purpose, stream};
use pricer_core::contract::{Exercise, Kind, Payoff};
use pricer_core::pricer::{Method, Pricer, Request, Rungs, Tolerance};
use pricer_core::record::Record;
use pricer_core::reference::Effort;
use rayon::prelude::*;

const OPTIONS: u64 = 200;
const MOST_ASSETS: usize = 8;
const BUMPS: [f64; 2] = [0.01, 0.05];

/// What a drawn option is changed into.
type Change = fn(Record) -> Record;

const CALL: Change = |record| Record { kind: Kind::Call, ..record };
const DIGITAL: Change = |record| Record { kind: Kind::DigitalCall, ..record };
const AMERICAN: Change = |record| {
    let assets = record.spots.as_ref().map_or(0, Vec::len);
    let (spots, strike) = (Some(vec![100.0; assets]), Some(100.0));
    let on_grid = Record { payoff: Payoff::Geometric, weights: None, spots, strike, ..record };
    Record { kind: Kind::Put, exercise: Exercise::American, ..on_grid }
};

const KINDS: [(&str, Draw, Change); 9] = [
    ("market call", Draw::Market, CALL),
    ("market digital", Draw::Market, DIGITAL),
    ("stress call", Draw::Stress, CALL),
    ("stress digital", Draw::Stress, DIGITAL),
    ("rainbow call", Draw::Rainbow, CALL),
    ("rainbow digital", Draw::Rainbow, DIGITAL),
    ("American put on the grid", Draw::Market, AMERICAN),
    ("smile call", Draw::Smile, CALL),
    ("smile digital", Draw::Smile, DIGITAL),
];

/// The second difference by the reference pricer, by three single calls, and by one ladder.
fn differences([usual, sharp]: [&Pricer; 2], record: Record, bump: f64) -> Option<[f64; 3]> {
    let fine = record.exercise.is_early().then(|| Tolerance::new(1e-6).ok()).flatten();
    let (trade, factors) = (record.validate().ok()?, [1.0 - bump, 1.0, 1.0 + bump]);
    let prices = |pricer: &Pricer, request: Request, factors: &[f64]| {
        pricer.ladder(&trade, Rungs::SpotFactors(factors), request, false).prices
    };
    let exact = prices(sharp, Request::new(Method::Reference, fine), &factors);
    let alone = factors.map(|factor| prices(usual, Request::default(), &[factor])[0]).to_vec();
    let together = prices(usual, Request::default(), &factors);
    Some([exact, alone, together].map(|prices| (prices[0] - 2.0 * prices[1] + prices[2]) / trade.size()))
}

fn quantile(mut values: Vec<f64>, level: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(level * (values.len() - 1) as f64) as usize]
}

/// An argument picks the kinds whose names have it.
fn main() -> Result<()> {
    let only = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let usual = deep_basket::models::load("market")?;
    let sharp = usual.clone().with_effort(Effort { operations: 4e8, ..Effort::default() });
    println!(
        "| options | bump | single calls: median, 95th percentile | a ladder: median, 95th percentile |"
    );
    for ((name, draw, change), bump) in KINDS
        .into_iter()
        .filter(|kind| kind.0.contains(&only))
        .flat_map(|kind| BUMPS.map(|bump| (kind, bump)))
    {
        let record = |index| change(draw.option(&mut stream(Purpose::Evaluation, 2031, index), MOST_ASSETS));
        let found = |index| differences([&usual, &sharp], record(index), bump);
        let mut found: Vec<[f64; 3]> = (0..OPTIONS).into_par_iter().filter_map(found).collect();
        let least = 0.2 * quantile(found.iter().map(|[exact, ..]| exact.abs()).collect(), 0.5);
        found.retain(|[exact, ..]| exact.abs() >= least);
        let [alone, together] = [1, 2].map(|way| {
            let errors = Vec::from_iter(found.iter().map(|each| 100.0 * (each[way] / each[0] - 1.0).abs()));
            format!("{:.2}%, {:.1}%", quantile(errors.clone(), 0.5), quantile(errors, 0.95))
        });
        println!("| {name} | {}% | {alone} | {together} |", 100.0 * bump);
    }
    Ok(())
}
