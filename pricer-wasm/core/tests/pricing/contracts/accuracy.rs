//! Against independent prices, the reference pricer and plain Monte Carlo.

use super::*;
use crate::accuracy::{assert_accurate, misses, rms, sample};
use deep_basket::measure::{self, Case, Miss};
use pricer_core::reference::{Effort, smoothed};
use rayon::prelude::*;

pub fn assert_contracts_accurate(name: &str, cases: &[Case]) {
    let misses = misses(cases);
    assert_accurate(name, &misses, 0.99, if name == "spread" { 8e-4 } else { 6e-4 }, 1e-2);
    let outside = misses.iter().filter(|miss| miss.bars > 1.0).count();
    assert!(100 * outside <= misses.len(), "{name}: {outside} of {} are outside their bars", misses.len());
    for (case, miss) in
        cases.iter().zip(&misses).filter(|(case, _)| case.option.contract.product.is_digital())
    {
        assert_near(miss.price, 0.0, 1e-3, case);
    }
}

pub fn assert_greeks_accurate(name: &str, cases: &[Case]) {
    let misses = misses(cases);
    let greeks =
        [|miss: &Miss| miss.delta, |miss: &Miss| miss.vega].map(|greek| rms(misses.iter().filter_map(greek)));
    assert!(greeks[0] <= 2e-4 && greeks[1] <= 1e-3, "{name}: delta and vega {greeks:?}");
}

#[test]
fn independent_prices() {
    for name in ["spread", "asian", "terms"] {
        assert_contracts_accurate(name, &sample(name));
        assert_greeks_accurate(name, &sample(name));
    }
}

#[test]
fn fresh_draws() {
    for draw in [Draw::Spread, Draw::Asian, Draw::Terms, Draw::Digital] {
        let records: Vec<Record> = contracts(draw, 200, 8).collect();
        let cases: Vec<Case> =
            records.into_par_iter().map(|record| measure::draw(&MARKET, record).unwrap()).collect();
        assert_contracts_accurate(&draw.name(), &cases);
        assert_greeks_accurate(&draw.name(), &cases);
    }
}

/// Stressed spreads cross zero several times along the first factor.
#[test]
fn the_reference_agrees_with_monte_carlo() {
    let records = [Draw::SpreadStress, Draw::Digital].into_iter().flat_map(|draw| contracts(draw, 60, 5));
    assert_monte_carlo_agrees(Method::Reference, records.collect());
}

pub fn assert_monte_carlo_agrees(method: Method, records: Vec<Record>) {
    let quick = MARKET.clone().with_effort(Effort { operations: 1e8, ..Effort::default() });
    records.into_par_iter().for_each(|record| {
        let trade = record.validate().unwrap();
        let [smoothed, sampled] =
            [method, Method::MonteCarlo].map(|method| quick.value(&trade, method, Detail::Price).unwrap());
        assert_near(
            smoothed.price,
            sampled.price,
            1.3 * (smoothed.error_bar + sampled.error_bar) + 1e-11,
            &trade,
        );
    });
}

#[test]
fn pooling_moves_the_price_by_less_than_its_bar() {
    let records: Vec<Record> =
        [Draw::Asian, Draw::Terms].into_iter().flat_map(|draw| contracts(draw, 60, 2)).collect();
    let effort = Effort { operations: 3e8, ..Effort::default() };
    let tested = records.into_par_iter().filter_map(|record| {
        let trade = record.validate().unwrap();
        let bar = trade.reduce(3e-4 * trade.size()).error_bar;
        let [pooled, fine] = [3e-4, 1e-8].map(|allowed| {
            let sum = trade
                .reduce(allowed * trade.size())
                .into_sum()
                .filter(|sum| bar > 0.0 && sum.scale() > 0.0)?;
            Some(smoothed(&sum, 0.0, effort, false))
        });
        let (pooled, fine) = (pooled?, fine?);
        assert_near(
            pooled.value.price,
            fine.value.price,
            bar + 3.5 * (pooled.std_error + fine.std_error),
            &trade,
        );
        Some(())
    });
    assert!(tested.count() > 50);
}

/// On these nearly hedged spreads the two sides touch along the first factor.
#[test]
fn the_references_digital_has_monte_carlos_vegas() {
    for index in [875, 1023, 1354, 2345] {
        let random = &mut stream(Purpose::Evaluation, 2028, (Draw::Digital as u64) << 32 | index);
        let record = Draw::Digital.option(random, usize::MAX);
        let [found, sampled] = [Method::Auto, Method::MonteCarlo]
            .map(|method| value(&record, method, Detail::Greeks).unwrap().greeks.unwrap().vegas);
        let largest = sampled.iter().fold(0.0, |most, vega| vega.abs().max(most));
        found
            .iter()
            .zip(&sampled)
            .for_each(|(&found, &sampled)| assert_near(found, sampled, 0.25 * largest, index));
    }
}

#[test]
fn a_digital_struck_far_below_a_wild_basket_is_within_its_bar() {
    for strike in [1e-2, 3e-4, 1e-5] {
        let case = json!({"kind": "digital-put", "strike": strike, "vols": [1.2, 1.6, 2], "maturity": 12});
        let record = option(case.clone()).unwrap();
        assert_agree(&valued(&record), &value(&record, Method::MonteCarlo, Detail::Price).unwrap(), &case);
    }
}

#[test]
fn greeks_beyond_the_networks_arithmetic_come_from_the_reference() {
    let found = changed(json!({
        "spots": [1e-6, 100, 1e-6], "weights": [-0.5, 1e-12, -1], "vols": [0, 0, 5], "strike": 1e-9, "maturity": 10, "rate": 0,
    }));
    assert!(
        found.price <= found.error_bar && found.deltas.iter().all(|delta| delta.abs() < 1e-6),
        "{found:?}"
    );
    assert_eq!(found.source, pricer_core::pricer::Source::Reference);
}
