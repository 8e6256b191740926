//! Futures, and cash dividends in another currency, against Black's formula.

use super::*;
use pricer_core::formula::Black;

fn black(forward: f64, strike: f64, vol: f64, years: f64, rate: f64) -> f64 {
    (-rate * years).exp()
        * Black::new(1.0, forward, strike, (strike / forward).ln(), vol * years.sqrt()).price
}

#[test]
fn a_quanto_assets_dividends_are_discounted_at_its_own_rate() {
    let found = changed(json!({
        "spots": [100], "vols": 0.25, "rate": 0.12, "maturity": 2,
        "dividends": {"times": [0.5, 1.5], "amounts": [6, 6]},
        "quanto": [{"rate": 0.01, "vol": 0.1, "correlation": 0.3}],
    }));
    let risky = 100.0 - 6.0 * ((-0.005f64).exp() + (-0.015f64).exp());
    let forward = risky * (2.0 * (0.01 - 0.3 * 0.1 * 0.25f64)).exp();
    assert_near(found.price, black(forward, 100.0, 0.25, 2.0, 0.12), 1e-12, &found);
    assert_near(found.greeks.unwrap().rho, -2.0 * found.price, 1e-10, "the rate only discounts");
}

/// The price before an ex-date holds the dividend, which is certain in its own currency and has no quanto drift.
#[test]
fn a_quanto_assets_fixing_before_an_ex_date_holds_the_dividend_at_its_own_rate() {
    let found = changed(json!({
        "spots": [100], "vols": 0.25, "rate": 0.12, "strike": 0, "average": {"times": [0.5]},
        "dividends": {"times": [0.9], "amounts": [10]}, "quanto": [{"rate": 0.01, "vol": 0.2, "correlation": 0.8}],
    }));
    let risky = (100.0 - 10.0 * (-0.009f64).exp()) * (0.5 * (0.01 - 0.8 * 0.2 * 0.25f64)).exp();
    assert_near(found.price, (-0.12f64).exp() * (risky + 10.0 * (-0.004f64).exp()), 1e-11, &found);
}

#[test]
fn a_future_has_no_drift_at_any_rate() {
    for rate in [json!(0.08), json!({"times": [0.5, 1], "values": [0.02, 0.08]})] {
        let found = changed(json!({"spots": [95], "vols": 0.3, "rate": rate, "dividends": "future"}));
        assert_near(found.price, black(95.0, 100.0, 0.3, 1.0, 0.08), 1e-12, &found);
        assert_near(found.greeks.unwrap().rho, -found.price, 1e-10, "the rate only discounts");
    }
    let mixed = changed(json!({"dividends": ["future", 0.01, "Future"]}));
    assert_agree(&mixed, &changed(json!({"dividends": [0.03, 0.01, 0.03]})), "a yield equal to the rate");
    let refused = option(json!({"dividends": "futures"})).unwrap_err().to_string();
    assert!(refused.contains("\"future\""), "{refused}");
}
