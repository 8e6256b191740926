//! The `market` model, against independent prices and against the reference pricer.

use super::*;
use deep_basket::measure::{self, Case, Miss};
use pricer_core::error::ErrorKind;
use pricer_core::pricer::Source;
use pricer_core::reference::Effort;
use rayon::prelude::*;

pub fn rms(values: impl Iterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.collect();
    (values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64).sqrt()
}

pub fn misses(cases: &[Case]) -> Vec<Miss> {
    cases.par_iter().map(|case| measure::miss(&MARKET, Method::Auto, case).unwrap().unwrap()).collect()
}

pub fn assert_accurate(name: &str, misses: &[Miss], by_network: f64, most_rms: f64, most: f64) {
    let share =
        misses.iter().filter(|miss| miss.source != Source::Reference).count() as f64 / misses.len() as f64;
    let (rms, max) = (
        rms(misses.iter().map(|miss| miss.price)),
        misses.iter().map(|miss| miss.price.abs()).fold(0.0, f64::max),
    );
    assert!(
        share >= by_network && rms <= most_rms && max <= most,
        "{name}: {share} by the network, RMS {rms}, max {max}"
    );
}

pub fn assert_greeks(misses: &[Miss]) {
    let greeks = [|miss: &Miss| miss.delta, |miss: &Miss| miss.gamma, |miss: &Miss| miss.vega];
    let errors = greeks.map(|greek| rms(misses.iter().filter_map(greek)));
    assert!(errors[0] <= 1e-4 && errors[1] <= 2e-5 && errors[2] <= 5e-4, "delta, gamma, vega: {errors:?}");
}

pub fn sample(name: &str) -> Vec<Case> {
    measure::read(&in_project(&format!("tests/fixtures/cases/{name}.jsonl.gz"))).unwrap()
}

#[test]
fn market_baskets() {
    let misses = misses(&sample("market"));
    assert_accurate("market", &misses, 0.99, 3e-4, 5e-3);
    assert_greeks(&misses);
}

#[test]
fn the_papers_domain() {
    assert_accurate("paper", &misses(&sample("paper")), 1.0, 1e-4, 1e-3);
}

#[test]
fn stressed_baskets() {
    assert_accurate("stress", &misses(&sample("stress")), 0.8, 1.5e-3, 0.01);
}

#[test]
fn other_kinds_of_basket() {
    // At its usual effort the reference is no more precise than the network on an index.
    let sharp = MARKET.clone().with_effort(Effort { operations: 1.5e10, ..Effort::default() });
    let styles = [Style::History, Style::Index, Style::Currency, Style::Crypto];
    let records: Vec<Record> = styles.into_iter().flat_map(|style| draws(style, 150, 200)).collect();
    let cases: Vec<Case> =
        records.into_par_iter().map(|record| measure::draw(&sharp, record).unwrap()).collect();
    assert_accurate("other kinds", &misses(&cases), 0.95, 4e-4, 5e-3);
}

#[test]
fn published_values() {
    // Choi (2018), set B1, after Krekel and others (2004); and Glau and Wunderlich's Table 1.
    let b1 = |strike| json!({"spots": [100, 100, 100, 100], "vols": 0.4, "correlation": 0.5, "maturity": 5, "rate": 0, "strike": strike});
    let table_1 = json!({"spots": vec![100; 8], "vols": 0.2, "correlation": 0, "rate": 0.02});
    assert_published(vec![
        (b1(50), 54.310_176, 1e-5, true),
        (b1(70), 41.522_519, 1e-5, true),
        (table_1, 3.91653, 1e-5, true),
    ]);
}

/// Each row is an option's fields, its price, the price's own tolerance, and whether it is exact. A bar holds 99
/// errors in 100, so one default price in each hundred, or part of a hundred, may be outside its bar.
pub fn assert_published(rows: Vec<(Value, f64, f64, bool)>) {
    let most_outside = rows.len().div_ceil(100);
    let is_outside = |(row, published, tolerance, exact): (Value, f64, f64, bool)| {
        let record = option(row).unwrap();
        let found = value(&record, Method::Auto, Detail::Price).unwrap();
        assert_near(found.price, published, tolerance + (2.0 * found.error_bar).min(0.02), &record);
        if exact {
            let sharp = value(&record, Method::Reference, Detail::Price).unwrap();
            assert_near(sharp.price, published, (tolerance + sharp.error_bar).min(1e-3), &record);
        }
        (found.price - published).abs() > tolerance + found.error_bar
    };
    let outside = rows.into_par_iter().map(is_outside).filter(|&is_outside| is_outside).count();
    assert!(outside <= most_outside, "{outside} prices are outside their bars");
}

#[test]
fn where_the_network_misses_the_tolerance_auto_falls_back_and_network_refuses() {
    let record = option(json!({"vols": [1.2, 0.1, 0.9], "maturity": 8, "correlation": 0})).unwrap();
    let found = value(&record, Method::Auto, Detail::Price).unwrap();
    assert!(found.source == Source::Reference && found.std_error.is_some());
    assert_eq!(value(&record, Method::Network, Detail::Price).unwrap_err().kind, ErrorKind::OutOfDomain);
}
