//! Solving for a term.

use super::*;
use pricer_core::error::ErrorKind::NoSolution;
use pricer_core::fields::Field;
use pricer_core::pricer::Solution;

fn solved(json: &Value, term: &str, price: f64) -> Result<Solution> {
    MARKET.solve_for(
        deep_basket::json::record(json)?,
        Field::solvable_named(term)?,
        price,
        Request::default(),
    )
}

/// The `contract` with `value` for a `term`.
fn set(contract: &Value, term: &str, value: Value) -> Value {
    with(contract, term.rsplit('.').fold(value, |inner, key| json!({key: inner})))
}

#[test]
fn a_term_is_found_again_from_its_price() {
    let note = phoenix(json!({"maturity": 1, "observations": {"count": 4}}));
    let call = json!({"spots": [100, 90], "vols": 0.3, "correlation": 0.5, "rate": 0.02, "maturity": 1, "strike": 95});
    let knock_out = with(&call, json!({"barrier": {"knock": "out", "lower": 80, "monitoring": "daily"}}));
    for (contract, term, value) in [
        (&note, "coupon.amount", 0.04),
        (&note, "barrier.lower", 0.75),
        (&note, "redemption.strike", 0.8),
        (&note, "funding", 0.02),
        (&note, "notional", 1e6),
        (&note, "vols", 0.4),
        (&call, "strike", 130.0),
        (&call, "maturity", 3.0),
        (&knock_out, "barrier.rebate", 4.0),
        (&knock_out, "barrier.lower", 91.0),
    ] {
        let price =
            valued(&set(contract, term, json!(value)), within(Method::Auto, 1e-4), Detail::Price).price;
        // The term may be missing, or may have another value.
        for given in [set(contract, term, json!("-")), contract.clone()] {
            let found = solved(&given, term, price).unwrap_or_else(|error| panic!("{term}: {error}"));
            assert_near(found.value, value, 1.1 * found.error_bar + 1e-6, term);
            assert!(found.error_bar < 0.1 * value, "{term}: {found:?}");
        }
    }
}

#[test]
fn a_price_near_the_top_of_a_hump_is_found() {
    let call = json!({"spots": [100], "vols": 0.25, "rate": 0.03, "maturity": 1, "strike": 100, "barrier": {"knock": "out", "upper": 130}});
    let vol = solved(&call, "vols", 5.05).unwrap().value;
    assert_near(priced(&set(&call, "vols", json!(vol))).price, 5.05, 1e-6, vol);
}

#[test]
fn a_price_that_cannot_be_reached_is_refused_with_the_range_that_can() {
    let note = phoenix(json!({"maturity": 1, "observations": {"count": 4}}));
    let lowest = priced(&set(&note, "coupon.amount", json!(0))).price;
    let error = solved(&note, "coupon.amount", 60.0).unwrap_err();
    assert_eq!(error.kind, NoSolution);
    let text = error.to_string();
    let from: f64 = text.split("run from ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    assert_near(from, lowest, 0.3, &text);
    assert_eq!(solved(&note, "barrier.lower", 150.0).unwrap_err().kind, NoSolution);
    assert!(
        solved(&with(&note, json!({"initial": "-"})), "spots", 80.0)
            .unwrap_err()
            .to_string()
            .contains("at any spots")
    );
    assert!(solved(&note, "coupon.memory", 98.0).unwrap_err().to_string().contains("coupon.amount"));
}
