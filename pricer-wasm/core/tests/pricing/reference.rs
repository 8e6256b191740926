//! The reference pricers against independent prices, and against each other.

use super::*;
use deep_basket::measure;
use pricer_core::problem::Copula;
use pricer_core::reference::{Effort, monte_carlo, smoothed};
use rayon::prelude::*;

#[test]
fn the_stated_error_covers_the_true_one() {
    let cases = ["market", "paper", "stress"].map(accuracy::sample).concat();
    let misses: Vec<_> = cases
        .par_iter()
        .map(|case| measure::miss(&MARKET, Method::Reference, case).unwrap().unwrap())
        .collect();
    let covered = misses.iter().filter(|miss| miss.standard_errors.unwrap() <= 4.0).count();
    assert!(covered * 100 >= cases.len() * 99, "{covered} of {}", cases.len());
}

#[test]
fn monte_carlo_agrees_on_singular_matrices_and_either_sign() {
    let singular = [
        json!({"correlation": -0.5}),
        json!({"correlation": 1}),
        json!({"correlation": {"chain": [-1, 0.3]}}),
        json!({"correlation": {"chain": [-1, -1]}, "kind": "put"}),
        json!({"spots": vec![100; 9], "vols": 0.3, "correlation": -0.125}),
        json!({"vols": [3, 0, 2], "maturity": 4, "correlation": -0.3}),
    ];
    let records: Vec<Record> = singular
        .into_iter()
        .map(|changes| option(changes).unwrap())
        .chain(draws(Style::Stress, 30, 8))
        .collect();
    records.into_par_iter().for_each(|record| {
        let reduced = record.clone().validate().unwrap().lognormal_sum().unwrap();
        let smooth =
            smoothed(&reduced, 0.0, Effort { tolerance: 1e-5, operations: 1e8, ..Effort::default() }, false);
        let plain = monte_carlo(&Copula::of_sum(&reduced), 0.0, 400_000, None).0;
        assert_near(
            smooth.value.price,
            plain.value.price,
            4.0 * (smooth.std_error + plain.std_error),
            &record,
        );
    });
}

#[test]
fn numerical_methods_repeat_exactly() {
    let record = draws(Style::Index, 1, 10).next().unwrap();
    for method in [Method::Reference, Method::MonteCarlo] {
        assert_eq!(price(&record, method), price(&record, method));
    }
}

#[test]
fn the_geometric_basket_has_the_papers_closed_form() {
    // Four equal assets are one asset with the variance vol² (1 + 3 rho) / 4, which is 0.15² here,
    // and half of the rest of vol² as its dividend.
    let basket =
        option(json!({"payoff": "geometric", "spots": [80, 125, 100, 100], "vols": 0.3, "correlation": 0}))
            .unwrap();
    let single = option(json!({"spots": [100], "vols": 0.15, "dividends": 0.03375})).unwrap();
    let found = value(&basket, Method::Auto, Detail::Price).unwrap();
    assert_near(found.price, price(&single, Method::Auto), 1e-12, "price");
    assert_near(found.implied_vol.unwrap(), 0.15, 1e-14, "implied volatility");
}
