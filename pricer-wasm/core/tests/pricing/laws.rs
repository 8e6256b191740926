//! What holds of every basket option's price.

use super::*;
use pricer_core::contract::Kind;
use pricer_core::formula::price_range;
use pricer_core::market::CorrelationForm;

fn usual() -> impl Iterator<Item = Record> {
    [Style::Market, Style::History, Style::Currency, Style::Crypto]
        .into_iter()
        .flat_map(|style| draws(style, 40, 12))
}

/// The price, and how far from it the same option written in another way may be: the rounding of
/// `f32` for the network, and a few standard errors for the reference.
fn priced(record: &Record) -> (f64, f64) {
    let found = value(record, Method::Auto, Detail::Price).unwrap();
    (found.price, 2e-5 + 6.0 * found.std_error.unwrap_or(0.0))
}

/// The basket of the assets at `places`; an asset that stands there twice has its weight halved.
fn rearranged(record: &Record, places: &[usize]) -> Record {
    let mut record = record.clone();
    let n = record.spots.as_ref().unwrap().len();
    let pick = |values: &mut Vec<f64>| *values = places.iter().map(|&place| values[place]).collect();
    pick(record.spots.as_mut().unwrap());
    pick(record.weights.as_mut().unwrap());
    pick(each(&mut record.vols));
    pick(each(&mut record.dividends));
    for (weight, place) in record.weights.as_mut().unwrap().iter_mut().zip(places) {
        *weight /= places.iter().filter(|&other| other == place).count() as f64;
    }
    let Some(CorrelationForm::Matrix(entries)) = &mut record.correlation else { unreachable!() };
    *entries =
        places.iter().flat_map(|i| places.iter().map(move |j| i * n + j)).map(|at| entries[at]).collect();
    record
}

#[test]
fn prices_keep_to_the_bounds_and_to_parity() {
    for record in usual().chain(draws(Style::Stress, 40, 4)) {
        let option = record.clone().validate().unwrap();
        let (forward, strike) = option.forward_and_strike();
        let [call, put] = [Kind::Call, Kind::Put].map(|kind| {
            let (found, (low, high)) = (
                price(&Record { kind, ..record.clone() }, Method::Auto),
                price_range(kind.sign(), forward, strike),
            );
            assert!((low..=high).contains(&found), "{found}: {record:?}");
            found
        });
        assert_near(call - put, forward - strike, 1e-10, &record);
    }
}

#[test]
fn prices_scale_with_the_currency() {
    for (record, scale) in usual().zip([1e-9, 0.01, 137.0, 1e12].into_iter().cycle()) {
        let spots = record.spots.as_ref().map(|spots| spots.iter().map(|spot| spot * scale).collect());
        let scaled = Record { spots, strike: record.strike.map(|strike| strike * scale), ..record.clone() };
        let (expected, tolerance) = priced(&record);
        assert_near(priced(&scaled).0 / scale, expected, tolerance, &record);
    }
}

#[test]
fn reordering_or_splitting_assets_changes_nothing() {
    for record in usual() {
        let (n, (expected, tolerance)) = (record.spots.as_ref().unwrap().len(), priced(&record));
        for places in [(0..n).rev().collect::<Vec<_>>(), (0..n).chain([0]).collect()] {
            assert_near(priced(&rearranged(&record, &places)).0, expected, tolerance, (&places, &record));
        }
    }
}

#[test]
fn a_call_falls_and_is_convex_in_the_strike_to_within_the_stated_error() {
    for record in usual().step_by(2) {
        let call = |step: u8| {
            priced(&Record { kind: Kind::Call, strike: Some(40.0 + 4.0 * f64::from(step)), ..record.clone() })
        };
        for three in (0..45).map(call).collect::<Vec<_>>().windows(3) {
            let tolerance = three.iter().map(|priced| priced.1).sum::<f64>();
            assert!(three[1].0 <= three[0].0 + tolerance, "{three:?}: {record:?}");
            assert!(
                three[0].0 - 2.0 * three[1].0 + three[2].0 >= -4e-4 - 2.0 * tolerance,
                "{three:?}: {record:?}"
            );
        }
    }
}
