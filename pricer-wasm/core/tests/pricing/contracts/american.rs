//! American options by the network and by the lattice, and their implied volatilities.

use super::*;
use crate::accuracy::rms;
use pricer_core::contract::Exercise;
use pricer_core::error::ErrorKind::{NoSolution, OutOfDomain};
use pricer_core::pricer::{Batch, Column, Source, Tolerance, implied_vol};
use pricer_core::record::Field;
use pricer_core::remark::Remark;
use rayon::prelude::*;

fn reference(record: &Record, tolerance: f64, detail: Detail) -> Valuation {
    value(record, Request::new(Method::Reference, Tolerance::new(tolerance).ok()), detail).unwrap()
}

/// A one-year American put on two spots of 100, with `changes`.
fn pair(changes: Value) -> Record {
    let mut case = json!({"kind": "put", "exercise": "american", "spots": [100, 100], "vols": [0.3, 0.25], "rate": 0.05});
    case.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    option(case).unwrap()
}

/// Asserts that each Greek is within a `share` of the largest of its kind, or within `least`.
#[track_caller]
fn assert_greeks_near(found: &Valuation, expected: &Valuation, [share, least]: [f64; 2]) {
    let kinds = |own: &Valuation| {
        let greeks = own.greeks.clone().unwrap();
        let cash = |gammas: &[f64]| Vec::from_iter(gammas.iter().map(|gamma| 1e3 * gamma));
        let deltas = own.deltas.iter().map(|delta| 100.0 * delta).collect();
        [
            deltas,
            cash(&greeks.gammas),
            cash(&own.cross_gammas),
            greeks.vegas,
            vec![greeks.theta],
            vec![greeks.rho],
            vec![greeks.cega],
        ]
    };
    for (own, exact) in kinds(found).into_iter().zip(kinds(expected)) {
        let largest = exact.iter().fold(0.0, |most, greek| greek.abs().max(most));
        assert_eq!(own.len(), exact.len());
        own.into_iter()
            .zip(exact)
            .for_each(|(own, exact)| assert_near(own, exact, share * largest + least, (found, expected)));
    }
}

#[test]
fn the_network_prices_one_asset_as_the_grid_does() {
    let records = Vec::from_iter(contracts(Draw::American, 300, 1));
    let both = |record: &Record| (valued(record), reference(record, 2e-6, Detail::Price));
    let found: Vec<_> = records.par_iter().map(both).collect();
    let outside = found
        .iter()
        .filter(|(own, exact)| (own.price - exact.price).abs() > own.error_bar + exact.error_bar + 1e-11);
    assert!(outside.clone().count() <= 3, "{:?}", Vec::from_iter(outside));
    assert!(found.iter().filter(|(own, _)| own.source == Source::Reference).count() <= 6);
    assert!(found.iter().filter(|(own, _)| own.source == Source::Network).count() >= 200);
    let error = rms(found.iter().map(|(own, exact)| own.price - exact.price));
    assert!(error < 3e-4, "{error}");
}

#[test]
fn the_networks_greeks_hold_up_to_the_boundary() {
    // The put is exercised below about 69, and the call above about 163.
    let cases = [("put", 0.0, [60, 70, 72, 85, 100, 140]), ("call", 0.06, [70, 100, 140, 155, 160, 180])];
    for (kind, dividends, spots) in cases {
        for spot in spots {
            let record = pair(json!({"kind": kind, "spots": [spot], "vols": 0.3, "dividends": dividends}));
            let (found, exact) = (valued(&record), reference(&record, 1e-6, Detail::Greeks));
            assert_eq!(
                (found.source, found.early.unwrap().exercise_now),
                (Source::Network, exact.early.unwrap().exercise_now)
            );
            assert_greeks_near(&found, &exact, [0.01, 0.12]);
        }
    }
}

#[test]
fn a_batch_gives_each_rows_own_result() {
    let rows = [
        [-1.0, 100.0, 1.0, 0.05, 0.3, 0.01],
        [1.0, 90.0, 2.0, 0.02, 0.2, 0.06],
        [1.0, 100.0, 1.0, 0.05, 0.3, 0.0],
        [-1.0, 200.0, 1.0, 0.05, 0.3, 0.0],
        [-1.0, 100.0, 1.0, -0.01, 0.2, -0.03],
        [-1.0, 100.0, 1.0, 0.05, 0.0, 0.0],
        [-1.0, 110.0, 0.0, 0.05, 0.3, 0.0],
        [-1.0, 0.0, 1.0, 0.05, 0.3, 0.0],
        [-1.0, 100.0, 1.0, 0.05, 0.3, 0.2],
        [-1.0, 100.0, -1.0, 0.05, 0.3, 0.0],
        [2.0, 100.0, 1.0, 0.05, 0.3, 0.0],
    ];
    let fields = [Field::Kind, Field::Strike, Field::Maturity, Field::Rate, Field::Vols, Field::Dividends];
    let shared = Record { exercise: Exercise::American, ..Record::default() };
    let correlation = pricer_core::market::Correlation::new(None, 1).ok();
    let batch = Batch::new([rows.len(), 1], &shared, correlation, &|field| match fields
        .iter()
        .position(|&own| own == field)
    {
        Some(at) => Some(Column::with_steps(&rows.as_flattened()[at..], (fields.len(), 0))),
        None => (field == Field::Spots).then_some(Column::constant(&100.0)),
    });
    // With Greeks, each row is priced by itself.
    let [quick, alone] = [false, true].map(|greeks| MARKET.batch(&batch, Method::Auto, greeks).unwrap());
    assert_eq!((&quick.sources, &quick.errors, &quick.notes), (&alone.sources, &alone.errors, &alone.notes));
    assert!(quick.errors.len() == 2 && !quick.notes.is_empty() && quick.implied_vols[0] == 0.3, "{quick:?}");
    let numbers =
        |own: pricer_core::pricer::BatchResult| [own.prices, own.error_bars, own.implied_vols].concat();
    for (own, expected) in numbers(quick).into_iter().zip(numbers(alone)) {
        assert!((own - expected).abs() < 1e-11 || own.is_nan() && expected.is_nan(), "{own}, {expected}");
    }
}

#[test]
fn a_quote_gives_back_its_volatility() {
    let cash = json!({"times": [0.3, 0.8], "amounts": [3, 4]});
    for changes in [
        json!({"strike": 120}),
        json!({"kind": "call", "dividends": 0.08, "strike": 80}),
        json!({"kind": "call"}),
        json!({"kind": "call", "dividends": cash}),
        json!({"exercise": {"times": [0.25, 0.5]}, "strike": 115}),
        json!({"rate": -0.01, "dividends": -0.04}),
        json!({"weights": [2], "initial": [190]}),
    ] {
        let record =
            Record { spots: Some(vec![100.0]), vols: Some(PerAsset::All(0.3)), ..pair(changes.clone()) };
        let record = if record.initial.is_some() { Record { strike: Some(1.0), ..record } } else { record };
        let exact = reference(&record, 1e-6, Detail::Price);
        assert_near(exact.implied_vol.unwrap(), 0.3, 1e-9, &changes);
        assert_near(implied_vol(Record { vols: None, ..record }, exact.price).unwrap(), 0.3, 3e-5, &changes);
    }
    let basket = pair(json!({"strike": 110, "dividends": [0.01, 0.03]}));
    let found = valued(&basket);
    let vol = found.implied_vol.unwrap();
    assert_near(implied_vol(basket.clone(), found.price).unwrap(), vol, 1e-5, &found);
    assert_near(
        vol,
        valued(&Record { exercise: Exercise::European, ..basket }).implied_vol.unwrap(),
        1e-3,
        &found,
    );
}

#[test]
fn a_quote_with_no_time_value_or_beyond_any_volatility_is_refused() {
    let put = pair(json!({"spots": [70], "vols": "-"}));
    for (quote, words) in
        [(30.0, "what exercise pays today"), (29.0, "run from 30"), (101.0, "no volatility")]
    {
        let error = implied_vol(put.clone(), quote).unwrap_err();
        assert!(error.kind == NoSolution && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn the_bars_of_two_assets_hold_the_lattices_price() {
    let styles = [Draw::Crypto, Draw::Opposed, Draw::Lopsided];
    let records =
        contracts(Draw::AmericanBasket, 60, 2).chain(styles.iter().flat_map(|&draw| contracts(draw, 16, 2)));
    let records = Vec::from_iter(records.filter(|record| !record.kind.is_digital()));
    let is_by_network = |record: &Record| {
        let record = Record { exercise: Exercise::American, ..record.clone() };
        let found = valued(&record);
        assert_agree(&found, &reference(&record, 2e-4, Detail::Price), &record);
        assert!(found.greeks.unwrap().theta <= 0.0, "{record:?}");
        found.source != Source::Reference
    };
    let answered: Vec<bool> = records.par_iter().map(is_by_network).collect();
    assert!(answered[..60].iter().filter(|&&own| own).count() >= 54, "{answered:?}");
}

/// The simulation shares no method with the network or the lattice.
#[test]
fn the_network_and_the_lattice_agree_with_the_simulation() {
    let five = |strike: f64| json!({"spots": vec![100; 5], "vols": [0.15, 0.2, 0.3, 0.4, 0.55], "correlation": 0.2, "maturity": 2.5, "rate": 0.07, "strike": strike});
    let cash = json!([{"times": [0.5], "amounts": [6]}, 0.02]);
    let cases = [
        (five(80.0), Source::Network),
        (five(112.0), Source::Reference),
        (
            json!({"kind": "call", "spots": [100, 100, 100], "vols": 0.3, "dividends": [0, 0.03, 0.12], "rate": 0.02, "strike": 90}),
            Source::Reference,
        ),
        (json!({"kind": "call", "weights": [1, -1], "strike": 0, "dividends": [0.08, 0]}), Source::Reference),
        (json!({"kind": "call", "dividends": cash, "strike": 85}), Source::Reference),
        (
            json!({"payoff": "worst-of", "rate": {"times": [0.5, 1], "values": [0.03, 0.07]}}),
            Source::Reference,
        ),
        (json!({"payoff": "best-of", "exercise": {"times": [0.25, 0.5, 0.75]}}), Source::Reference),
    ];
    cases.into_par_iter().for_each(|(changes, source)| {
        let record = pair(changes.clone());
        let check =
            if record.spots.as_ref().unwrap().len() > 2 { Method::Reference } else { Method::MonteCarlo };
        let [found, sampled] =
            [Method::Auto, check].map(|method| value(&record, method, Detail::Price).unwrap());
        assert!(found.source == source && found.std_error.unwrap_or(0.0) == 0.0, "{changes}: {found:?}");
        assert!(sampled.std_error.unwrap() > 0.0 && found.notes.is_empty(), "{changes}: {found:?}");
        assert!(found.price - found.early.unwrap().european > 0.1, "{changes} tests no premium");
        assert_agree(&found, &sampled, &changes);
    });
}

#[test]
fn the_networks_greeks_of_a_basket_are_the_lattices() {
    for changes in [
        json!({"strike": 90}),
        json!({"strike": 115}),
        json!({"kind": "call", "dividends": [0.07, 0.05], "strike": 85}),
    ] {
        let record = pair(changes);
        let found = value(&record, Method::Auto, Detail::CrossGammas).unwrap();
        assert_eq!(found.source, Source::Network);
        assert_greeks_near(&found, &reference(&record, 1e-4, Detail::CrossGammas), [0.02, 0.02]);
    }
}

/// The expected theta, vega and Bermudan gamma come from a separate implementation's lattice.
#[test]
fn near_the_boundary_the_greeks_are_right_or_have_a_note() {
    let american = pair(json!({"strike": 128}));
    let bermudan = pair(json!({"strike": 122, "exercise": {"times": [1.0 / 365.0, 0.25, 0.5, 0.75]}}));
    let found = value(&american, Method::Auto, Detail::CrossGammas).unwrap();
    let greeks = found.greeks.clone().unwrap();
    assert_near(greeks.theta, -0.22, 0.03, &found);
    assert_near(greeks.vegas[0], 2.10, 0.06, &found);
    // Where the option is kept, its gammas satisfy the PDE.
    let diffusion: f64 = [0.09, 0.03, 0.03, 0.0625]
        .iter()
        .zip(&found.cross_gammas)
        .map(|(own, gamma)| 5e3 * own * gamma)
        .sum();
    assert_near(
        diffusion,
        0.05 * (found.price - 100.0 * (found.deltas[0] + found.deltas[1])) - greeks.theta,
        0.02,
        &found,
    );
    assert_near(valued(&bermudan).greeks.unwrap().gammas[0], 0.0184, 8e-4, &bermudan);
    assert!(found.notes.is_empty());
    for (record, method) in
        [(&american, Method::MonteCarlo), (&bermudan, Method::MonteCarlo), (&american, Method::Network)]
    {
        assert_eq!(value(record, method, Detail::Greeks).unwrap().notes, [Remark::RoughEarlyGreeks]);
    }
}

/// The least move in a volatility or in a rate of zero makes these baskets uneven.
#[test]
fn the_lattices_greeks_are_the_derivatives_of_its_price() {
    let request = Request::new(Method::Auto, Tolerance::new(3e-4).ok());
    let price = |record: Record| value(&record, request, Detail::CrossGammas).unwrap();
    let times = json!({"times": [0.3, 0.6]});
    for mut case in [
        json!({"spots": [95, 105], "vols": [0.3, 0.25], "rate": 0.06, "dividends": [0.0, 0.02]}),
        json!({"spots": [100, 100, 100], "vols": [0.25, 0.25, 0.25], "rate": 0.06, "dividends": [0.0, 0.0, 0.0]}),
        json!({"spots": [100, 100, 100], "vols": [0.2, 0.25, 0.3], "rate": 0.0, "dividends": [-0.03, -0.03, -0.03]}),
    ] {
        (case["kind"], case["exercise"]) = (json!("put"), times.clone());
        let found = price(option(case.clone()).unwrap());
        assert!(found.std_error == Some(0.0) && found.notes.is_empty(), "{found:?}");
        super::greeks::assert_differences(&case, [0.03, 0.03], &price);
    }
}

#[test]
fn a_singular_correlation_gives_the_price_of_one_beside_it() {
    let three = |correlation: Value| {
        pair(
            json!({"spots": [100, 100, 100], "vols": [0.3, 0.25, 0.2], "strike": 110, "correlation": correlation}),
        )
    };
    let twins = |own: f64| json!([[1, own, 0.3], [own, 1, 0.3], [0.3, 0.3, 1]]);
    let two = |own: f64| pair(json!({"payoff": "worst-of", "correlation": own}));
    let cases = [
        (three(json!(1)), three(json!(0.999))),
        (three(twins(1.0)), three(twins(0.999))),
        (two(-1.0), two(-0.999)),
    ];
    cases.into_par_iter().for_each(|(singular, beside)| {
        let expected = valued(&beside);
        for method in [Method::Auto, Method::Reference] {
            let found = value(&singular, method, Detail::Greeks).unwrap();
            assert!(found.error_bar < 0.1, "{found:?}");
            assert_near(found.price, expected.price, 0.02, &found);
            let gammas = [&found, &expected].map(|own| own.greeks.as_ref().unwrap().gammas[0]);
            assert_near(gammas[0], gammas[1], 0.1 * gammas[1], &found);
        }
    });
}

#[test]
fn two_assets_with_daily_exercise_take_the_lattice() {
    let daily = Vec::from_iter((1..=756).map(|day| f64::from(day) / 252.0));
    let record = pair(json!({"payoff": "best-of", "maturity": 3, "exercise": {"times": daily}}));
    let found = value(&record, Method::Auto, Detail::Price).unwrap();
    assert!(found.std_error == Some(0.0) && found.notes.is_empty(), "{found:?}");
    assert_near(found.price, 7.77, 0.02, &found);
}

#[test]
fn the_method_network_refuses_what_the_network_does_not_cover() {
    for changes in [
        json!({"payoff": "best-of"}),
        json!({"exercise": {"times": [0.5]}}),
        json!({"rate": -0.01, "dividends": -0.03}),
    ] {
        assert_eq!(value(&pair(changes), Method::Network, Detail::Price).unwrap_err().kind, OutOfDomain);
    }
}
