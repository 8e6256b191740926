//! Random American options.

use super::{Random, Style, log_uniform, normal, pick};
use pricer_core::contract::{Exercise, Kind};
use pricer_core::model::american::covers;
use pricer_core::problem::Put;
use pricer_core::record::{PerAsset, Quote, Record};
use rand::RngExt;

/// A put that the `american` family covers. Most are like listed options, and the rest reach the family's limits.
pub fn american_put(random: &mut Random) -> Put {
    loop {
        let (years, vol, highest) = match random.random_bool(0.7) {
            true => (random.random_range(0.05..5f64.sqrt()).powi(2), random.random_range(0.05..0.8), 0.1),
            false => (log_uniform(random, 1e-3, 15.0), log_uniform(random, 0.02, 2.0), 0.2),
        };
        let rate = match random.random_bool(0.85) {
            true => random.random_range(0.0..highest),
            false => log_uniform(random, 1e-5, 0.02),
        };
        let deviation = vol * years.sqrt();
        // The boundary changes quickly where the yield is near the rate.
        let dividend = match random.random_range(0..10) {
            0 => 0.0,
            1 => rate * (normal(random) * deviation).exp(),
            _ => random.random_range(-0.2 * highest..highest),
        };
        let (interest, dividends) = (rate * years, dividend * years);
        let log_spot = deviation * (1.2 * normal(random) - 0.4).clamp(-3.5, 3.5);
        let put = Put { log_spot, deviation, interest, dividends };
        if covers(&put) {
            return put;
        }
    }
}

/// A `put` as an option with a strike of 100 and a life of one year.
pub fn as_record(put: &Put) -> Record {
    Record {
        kind: Kind::Put,
        exercise: Exercise::American,
        strike: Some(100.0),
        maturity: Some(1.0),
        spots: Some(vec![100.0 * put.log_spot.exp()]),
        vols: Some(PerAsset::All(put.deviation)),
        rate: Some(Quote::Flat(put.interest)),
        dividends: Some(PerAsset::All(put.dividends)),
        ..Record::default()
    }
}

/// An American call or put on one share, which has a volatility of up to 60% or, one time in five, up to 150%.
pub(super) fn share(random: &mut Random) -> Record {
    let style = pick(random, &[Style::Market, Style::Market, Style::Market, Style::Market, Style::Crypto]);
    Record { exercise: Exercise::American, ..style.option(random, 1) }
}

/// An American call or put of up to three years on a `market` basket of two to eight assets, and at most `most`.
pub(super) fn basket(random: &mut Random, most: usize) -> Record {
    let assets = random.random_range(2..=8).min(most);
    loop {
        let record = Style::Market.option(random, assets);
        if record.maturity.is_some_and(|years| years <= 3.0) {
            return Record { exercise: Exercise::American, ..record };
        }
    }
}
