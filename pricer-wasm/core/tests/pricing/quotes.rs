//! Implied volatility and implied correlation.

use super::*;
use pricer_core::error::ErrorKind::NoSolution;
use pricer_core::market::CorrelationForm;
use pricer_core::pricer::implied_vol;

#[test]
fn implied_vol_inverts_black_to_near_machine_precision() {
    for vol in [0.001, 0.05, 0.3, 1.0, 4.0] {
        for deviations in [-20.0, -5.0, -1.0, -1e-9, 0.0, 0.3, 3.0, 8.0, 20.0] {
            let (strike, kind) =
                (100.0 * f64::exp(deviations * vol), if deviations < 0.0 { "put" } else { "call" });
            let record =
                option(json!({"spots": [100], "vols": vol, "rate": 0, "strike": strike, "kind": kind}))
                    .unwrap();
            assert_near(
                implied_vol(record.clone(), price(&record, Method::Auto)).unwrap(),
                vol,
                1e-14 * (1.0 + vol),
                &record,
            );
        }
    }
}

#[test]
fn a_results_implied_vol_is_that_of_its_price() {
    let mut compared = 0;
    for record in draws(Style::Market, 60, 4) {
        for method in [Method::Auto, Method::Reference] {
            let found = value(&record, method, Detail::Price).unwrap();
            let bare = Record { vols: None, correlation: None, ..record.clone() };
            if let Some(vol) = found.implied_vol {
                assert_near(implied_vol(bare, found.price).unwrap(), vol, 1e-4 * vol, &record);
                compared += 1;
            }
        }
    }
    assert!(compared > 100, "only {compared} results had an implied volatility");
    assert_eq!(
        value(&option(json!({"maturity": 0})).unwrap(), Method::Auto, Detail::Price).unwrap().implied_vol,
        None
    );
}

#[test]
fn a_quote_at_intrinsic_value_implies_no_volatility() {
    let record =
        option(json!({"spots": [2076.65], "strike": 500, "maturity": 0.25, "rate": 0, "vols": "-"})).unwrap();
    assert_eq!(implied_vol(record, 1576.65), Ok(0.0));
}

#[test]
fn implied_correlation_finds_the_correlation_of_a_price() {
    let record = option(json!({"correlation": "-"})).unwrap();
    assert_near(
        MARKET.implied_correlation(record.clone(), 12.533_350_381, None).unwrap(),
        0.4,
        2e-3,
        "an independent quote",
    );
    for correlation in [-0.5, -0.45, -0.1, 0.0, 0.7, 1.0] {
        let quote = price(
            &Record { correlation: Some(CorrelationForm::Flat(correlation)), ..record.clone() },
            Method::Auto,
        );
        assert_near(
            MARKET.implied_correlation(record.clone(), quote, None).unwrap(),
            correlation,
            1e-4,
            quote,
        );
    }
}

#[test]
fn a_quote_that_nothing_explains_gets_the_range_of_prices() {
    let record = |changes| option(changes).unwrap();
    let deep = record(
        json!({"spots": [4127.83], "strike": 2600, "maturity": 19.0 / 36.0, "rate": 0.01, "vols": "-"}),
    );
    let cases = [
        (implied_vol(deep.clone(), 1529.75), "from 1541.5"),
        (implied_vol(deep, 4127.83), "to 4127.83"),
        (implied_vol(record(json!({"maturity": 0})), 6.0), "from 5 to 5"),
        (MARKET.implied_correlation(record(json!({})), 16.0, None), "to 14.59"),
        (MARKET.implied_correlation(record(json!({})), 7.0, None), "from 7.955"),
        (MARKET.implied_correlation(record(json!({"vols": [0.2, 0, 0]})), 8.0, None), "at any correlation"),
    ];
    for (result, mention) in cases {
        let error = result.unwrap_err();
        assert!(error.kind == NoSolution && error.to_string().contains(mention), "{error:?}");
    }
}
