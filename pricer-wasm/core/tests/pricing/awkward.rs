//! Edge cases that have a right answer, and bad input that has a right message.

use super::*;
use pricer_books::book::sheet::DateOrder;
use pricer_core::contract::{Kind, Payoff};
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::error::Naming;
use pricer_core::market::{CorrelationForm, nearest_correlation};
use pricer_core::pricer::Source;
use pricer_core::problem::LognormalSum;
use pricer_core::record::Field;
use pricer_core::reference::Effort;
use pricer_core::remark::Remark;
use rand::RngExt;
use rand::seq::IndexedRandom;

#[test]
fn edge_cases_have_their_values() {
    let pair = |correlation| json!({"spots": [100, 100], "maturity": 3, "rate": 0.05, "vols": 0.3, "correlation": correlation});
    let cases = [
        (pair(0.5), 24.499_221_275, 2e-3),
        (pair(1.0), 26.805_483_597, 1e-4),
        (json!({"spots": [100, 100], "rate": 0, "vols": 0.3, "correlation": -1}), 2.145_482_609, 1e-4),
        (json!({"maturity": 0}), 5.0, 1e-9),
        (json!({"vols": 0}), 7.955_446_645_149, 1e-9),
        (json!({"spots": [100, 100], "vols": [0.3, 0], "correlation": 0}), 7.381_270_572, 2e-3),
        (json!({"spots": [100, 70], "weights": [1, 0], "vols": [0.3, 0.5]}), 13.283_308_398, 1e-6),
        (json!({"strike": 0}), 105.0, 1e-9),
        (json!({"strike": 0, "kind": "put"}), 0.0, 0.0),
        (
            json!({"spots": [1e-6, 1e-6], "strike": 1e-6, "maturity": 3, "rate": 0.05, "vols": 0.3, "correlation": 0.5}),
            2.449_922_128e-7,
            2e-11,
        ),
        (json!({"rate": -0.0075, "kind": "put"}), 6.137_515_788, 2e-3),
        (json!({"maturity": 1e-12}), 5.0, 1e-6),
        (json!({"vols": 5, "maturity": 100}), 105.0, 1e-3),
    ];
    for (changes, expected, tolerance) in cases {
        for method in [Method::Auto, Method::Reference] {
            assert_near(price(&option(changes.clone()).unwrap(), method), expected, tolerance, &changes);
        }
    }
}

#[test]
fn gamma_carries_the_dividend_factor() {
    let changes = json!({"spots": [80], "strike": 110, "maturity": 3, "rate": 0.05, "vols": 0.25, "dividends": 0.03, "correlation": "-"});
    let found = value(&option(changes).unwrap(), Method::Auto, Detail::Greeks).unwrap();
    assert_eq!(found.source, Source::Formula);
    assert_near(found.greeks.unwrap().gammas[0], 0.009_790_757_324, 1e-11, "gamma");
}

#[test]
fn bad_input_is_refused_with_its_field_and_remedy() {
    let cases = [
        (
            json!({"spots": vec![100; 5], "vols": 0.2, "correlation": -0.5}),
            InvalidInput,
            "correlation",
            "-0.25",
        ),
        (
            json!({"correlation": [[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]]}),
            InvalidInput,
            "correlation",
            "semi-definite",
        ),
        (
            json!({"correlation": [[1, 0.2, 0], [0.3, 1, 0], [0, 0, 1]]}),
            InvalidInput,
            "correlation",
            "not symmetric",
        ),
        (
            json!({"correlation": [[1, 0, 0], [0, 0.9, 0], [0, 0, 1]]}),
            InvalidInput,
            "correlation",
            "diagonal",
        ),
        (json!({"correlation": [[1, 0], [0, 1]]}), InvalidInput, "correlation", "2 rows"),
        (json!({"correlation": [[1, 0, 0], [0, 1], [0, 0, 1]]}), InvalidInput, "correlation", "square"),
        (json!({"correlation": {"chain": [0.5]}}), InvalidInput, "correlation", "need 2"),
        (json!({"correlation": 40}), InvalidInput, "correlation", "written 0.4"),
        (json!({"correlation": "-"}), InvalidInput, "correlation", "missing"),
        (json!({"vols": 20}), Limit, "vols", "20% is written 0.2"),
        (json!({"rate": 4}), Limit, "rate", "written 0.04"),
        (json!({"maturity": 365}), Limit, "maturity", "years"),
        (json!({"maturity": -1}), InvalidInput, "maturity", "expired"),
        (json!({"dividend": 0.02}), InvalidInput, "dividend", "\"dividends\""),
        (json!({"volatility": 0.2}), InvalidInput, "volatility", "\"vols\""),
        (json!({"vols": [0.2, 0.3]}), InvalidInput, "vols", "one per asset"),
        (json!({"strike": -1}), InvalidInput, "strike", "unless a weight is negative"),
        (json!({"weights": [0, 0, 0]}), InvalidInput, "weights", "all zero"),
        (json!({"spots": [90, 0, 120]}), InvalidInput, "spots", "spots[1] is 0"),
        (json!({"spots": [90, "105", 120]}), InvalidInput, "spots", "item 1"),
        (json!({"spots": []}), InvalidInput, "spots", "empty"),
        (json!({"spots": vec![1; 1001]}), Limit, "spots", "1000"),
        (json!({"dividends": null}), InvalidInput, "dividends", "null"),
        (json!({"strike": "-"}), InvalidInput, "strike", "missing"),
        (json!({"kind": "straddle"}), InvalidInput, "kind", "call, put"),
        (json!({"payoff": "geometric", "weights": [500, 500, 500]}), Limit, "weights", "overflows"),
    ];
    for (changes, kind, field, mention) in cases {
        let error = option(changes.clone())
            .and_then(|record| value(&record, Method::Auto, Detail::Price))
            .unwrap_err();
        assert!(
            error.kind == kind && error.field == field && error.to_string().contains(mention),
            "{changes}: {error:?}"
        );
    }
}

#[test]
fn a_matrix_that_only_rounding_spoils_is_priced_with_a_note() {
    let mut noted = 0;
    for mut record in
        draws(Style::History, 120, 50).filter(|record| record.spots.as_ref().unwrap().len() >= 30)
    {
        let exact = price(&record, Method::Auto);
        let Some(CorrelationForm::Matrix(entries)) = &mut record.correlation else { unreachable!() };
        entries.iter_mut().for_each(|entry| *entry = (*entry * 1e3).round() / 1e3);
        for method in [Method::Auto, Method::Reference] {
            let found = value(&record, method, Detail::Price).unwrap();
            assert_near(found.price, exact, 0.01, method);
            noted += usize::from(found.notes.contains(&Remark::RoundedMatrix));
        }
    }
    assert!(noted >= 4, "only {noted} matrices were spoilt");
}

#[test]
fn the_nearest_matrix_is_highams() {
    let nearest = nearest_correlation(&[1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0]).unwrap();
    for (&found, expected) in
        nearest.iter().zip([1.0, 0.7607, 0.1573, 0.7607, 1.0, 0.7607, 0.1573, 0.7607, 1.0])
    {
        assert_near(found, expected, 5e-5, &nearest);
    }
    let record = Record { correlation: Some(CorrelationForm::Matrix(nearest)), ..option(json!({})).unwrap() };
    assert_eq!(value(&record, Method::Auto, Detail::Price).unwrap().notes, []);
}

#[test]
fn a_thousand_assets_are_priced_by_both_methods() {
    let record = Style::Index.option(&mut stream(Purpose::Evaluation, 1, 0), 1000);
    let [network, reference] =
        [Method::Network, Method::Reference].map(|method| value(&record, method, Detail::Greeks).unwrap());
    assert_near(network.price, reference.price, 5e-3 + 4.0 * reference.std_error.unwrap(), "price");
    assert_eq!(network.deltas.len(), 1000);
}

#[test]
fn no_record_gives_a_panic_a_nan_or_an_arbitrage() {
    const WILD: [f64; 14] = [
        0.0,
        -0.0,
        -1.0,
        1.0,
        5.0,
        100.0,
        1e-300,
        1e-100,
        1e-17,
        1e-8,
        1e100,
        1e300,
        f64::NAN,
        f64::INFINITY,
    ];
    let pricer = MARKET.clone().with_effort(Effort { tolerance: 1e-4, operations: 1e5, least_points: 32 });
    let mut priced = 0;
    for index in 0..12_000 {
        let random = &mut stream(Purpose::Evaluation, 31, index);
        let n = random.random_range(1..5);
        let mut number = |usual: f64| {
            if random.random_bool(0.12) {
                *WILD.choose(random).unwrap()
            } else {
                usual * random.random::<f64>()
            }
        };
        let record = Record {
            kind: [Kind::Call, Kind::Put][index as usize % 2],
            payoff: if index % 7 == 0 { Payoff::Geometric } else { Payoff::Arithmetic },
            strike: Some(number(200.0)),
            maturity: Some(number(10.0)),
            rate: Some(Quote::Flat(number(0.1))),
            spots: Some((0..n).map(|_| number(200.0)).collect()),
            weights: Some((0..n).map(|_| number(1.0)).collect()),
            vols: Some(PerAsset::Each((0..n).map(|_| number(1.0)).collect())),
            dividends: Some(PerAsset::All(number(0.1))),
            correlation: Some(CorrelationForm::Chain((1..n).map(|_| -number(2.0) + 1.0).collect())),
            ..Record::default()
        };
        if let Ok(vol) = pricer_core::pricer::implied_vol(record.clone(), number(50.0)) {
            assert!(vol.is_finite(), "{record:?}");
        }
        let Ok(option) = record.clone().validate() else { continue };
        let method = [Method::Auto, Method::Reference, Method::MonteCarlo][index as usize % 3];
        match pricer.value(&option, method, Detail::CrossGammas) {
            Ok(found) => {
                let (forward, strike) = option.forward_and_strike();
                let (low, high) =
                    pricer_core::formula::price_range(option.reduce(0.0).problem().sign(), forward, strike);
                assert!(low <= found.price && found.price <= high * (1.0 + 1e-12), "{record:?}: {found:?}");
                assert!(found.flat_greeks().iter().all(|greek| greek.is_finite()), "{record:?}: {found:?}");
                priced += 1;
            }
            Err(error) => {
                let extreme = |values: &[f64]| {
                    values.iter().any(|&value| value != 0.0 && !(1e-20..1e20).contains(&value.abs()))
                };
                let may_overflow = option.contract.payoff == Payoff::Geometric
                    || [&option.market.spots[..], &option.contract.weights, &[option.contract.strike]]
                        .into_iter()
                        .any(extreme);
                assert!(error.kind == Limit && may_overflow, "{record:?} by {method:?}: {error:?}");
            }
        }
    }
    assert!(priced > 5000, "only {priced} records were valid");
}

#[test]
fn a_choices_words_are_in_the_order_of_its_variants() {
    let spelt = |field: Field| Vec::from_iter(field.choices().iter().map(|word| word.replace('-', "")));
    assert_eq!(Kind::ALL.map(|kind| format!("{kind:?}").to_lowercase()), spelt(Field::Kind)[..]);
    assert_eq!(Payoff::ALL.map(|payoff| format!("{payoff:?}").to_lowercase()), spelt(Field::Payoff)[..]);
}

#[test]
fn each_front_end_names_a_setting_in_its_own_terms_and_leaves_a_users_text_alone() {
    let error = "--as-of".parse::<DateOrder>().unwrap_err();
    assert_eq!(
        [Naming::Flags, Naming::Js].map(|naming| error.field.name(naming)),
        ["date-order", "dateOrder"]
    );
    assert!(error.message(Naming::Flags).starts_with("--date-order is \"--as-of\"; give"));
    assert!(error.message(Naming::Js).starts_with("dateOrder is \"--as-of\"; give"));
}

#[test]
fn terms_of_opposite_sign_do_not_take_the_formula_for_one() {
    let spread = LognormalSum {
        sign: 1.0,
        strike: 5.0,
        amounts: vec![100.0, -90.0],
        covariance: vec![0.04, 0.0, 0.0, 0.09],
        payment: None,
    };
    assert!(pricer_core::exact::value(&pricer_core::problem::Problem::Sum(&spread), false).is_none());
}
