//! `monte-carlo` is a check: it takes no price and no Greek from another method, and agrees with each.

use super::*;
use pricer_core::error::ErrorKind::Unsupported;

#[test]
fn it_samples_the_price_and_every_greek_of_each_contract() {
    let smile = |vol: f64| json!({"strikes": [70, 100, 140], "values": [vol + 0.05, vol, vol - 0.02]});
    let smiles = json!([smile(0.2), smile(0.3), 0.25]);
    for case in [
        json!({"spots": [100], "vols": 0.3}),
        json!({"spots": [100, 90], "vols": [0.3, 0.2], "weights": [1, -1], "strike": 0}),
        json!({"payoff": "geometric", "kind": "put"}),
        json!({"payoff": "geometric", "kind": "digital-call", "strike": 125}),
        json!({"payoff": "worst-of", "spots": [100, 110], "vols": [0.3, 0.2], "strike": 90}),
        json!({"payoff": "best-of", "kind": "put", "strike": 130}),
        json!({"vols": smiles}),
        json!({"vols": smiles, "payoff": "worst-of", "kind": "put", "strike": 85}),
    ] {
        let record = option(case.clone()).unwrap();
        let [sampled, exact] = [Method::MonteCarlo, Method::Reference]
            .map(|method| value(&record, method, Detail::Greeks).unwrap());
        assert!(sampled.std_error > Some(1e-5 * exact.price), "{case}: {sampled:?}");
        assert_agree(&sampled, &exact, &case);
        let lists = |found: &Valuation| {
            let greeks = found.greeks.clone().unwrap();
            [found.deltas.clone(), greeks.gammas, greeks.vegas, vec![greeks.theta, greeks.rho, greeks.cega]]
        };
        for (found, expected) in lists(&sampled).iter().zip(lists(&exact)) {
            let largest = expected.iter().fold(0.0, |most, greek| greek.abs().max(most));
            assert_ne!(*found, expected, "{case}");
            for (&found, &expected) in found.iter().zip(&expected) {
                assert_near(found, expected, 0.08 * largest, (&case, &sampled, &exact));
            }
        }
    }
}

#[test]
fn it_is_unsupported_where_it_would_only_repeat_the_default() {
    let american = option(json!({"kind": "put", "exercise": "american"})).unwrap();
    assert_eq!(value(&american, Method::MonteCarlo, Detail::Price).unwrap_err().kind, Unsupported);
}
