//! American and Bermudan options.

use super::greeks::{assert_differences, with};
use super::*;
use pricer_core::contract::{Exercise, Kind, Payoff};
use pricer_core::pricer::{Source, Tolerance};
use pricer_core::route::Trade;
use rayon::prelude::*;

fn priced(record: &Record) -> Valuation {
    value(record, Method::Auto, Detail::Price).unwrap_or_else(|error| panic!("{error}: {record:?}"))
}

fn bermudan(record: &Record, dates: u32) -> Record {
    let times = (1..=dates).map(|date| record.maturity.unwrap() * f64::from(date) / f64::from(dates));
    Record { exercise: Exercise::Bermudan(times.collect()), ..record.clone() }
}

/// An American option on one lognormal, by a binomial tree whose steps are of equal chance.
fn by_tree(trade: &Trade, (spot, vol, growth): (f64, f64, f64), steps: usize) -> f64 {
    let (contract, step) = (&trade.contract, trade.contract.maturity / steps as f64);
    let (jump, discount) = (vol * step.sqrt(), (-trade.market.rate * step).exp());
    let drift = growth * step - jump.cosh().ln();
    let (mut values, ups) =
        (vec![0.0; steps + 2], Vec::from_iter((0..=steps).map(|up| (2.0 * jump * up as f64).exp())));
    for at in (0..=steps).rev() {
        let lowest = spot * (at as f64 * (drift - jump)).exp();
        for up in 0..=at {
            let kept = 0.5 * discount * (values[up] + values[up + 1]);
            values[up] = f64::max(kept, contract.sign * (lowest * ups[up] - contract.strike));
        }
    }
    values[0]
}

#[test]
fn one_asset_and_geometric_baskets_agree_with_a_fine_tree() {
    let records: Vec<Record> = draws(Style::Market, 12, 1).chain(draws(Style::Market, 6, 4)).collect();
    records.into_par_iter().for_each(|record| {
        let n = record.spots.as_ref().unwrap().len();
        let (spots, weights) = (Some(vec![100.0; n]), Some(vec![1.0 / n as f64; n]));
        let record =
            Record { payoff: Payoff::Geometric, exercise: Exercise::American, spots, weights, ..record };
        let trade = record.clone().validate().unwrap();
        let (reduced, maturity) = (trade.reduce(0.0), trade.contract.maturity);
        let pricer_core::problem::Problem::Product(product) = reduced.problem() else { unreachable!() };
        let growth = trade.market.rate + (product.forward / 100.0).ln() / maturity;
        let line = (100.0, (product.total_variance / maturity).sqrt(), growth);
        let found = priced(&record);
        assert!(found.error_bar <= 1e-3, "{found:?}");
        assert_near(
            found.price,
            0.5 * (by_tree(&trade, line, 20_000) + by_tree(&trade, line, 20_001)),
            6e-4,
            &record,
        );
    });
}

#[test]
fn the_grids_bar_holds_a_much_finer_grid() {
    let records: Vec<Record> = draws(Style::Stress, 20, 1)
        .chain(contracts(Draw::Terms, 30, 1))
        .filter(|record| record.average.is_none())
        .collect();
    records.into_par_iter().enumerate().for_each(|(at, record)| {
        let record = if at % 3 == 0 {
            bermudan(&record, 7)
        } else {
            Record { exercise: Exercise::American, ..record }
        };
        let fine = Request::new(Method::Auto, Some(Tolerance::new(2e-7).unwrap()));
        assert_agree(&priced(&record), &value(&record, fine, Detail::Price).unwrap(), &record);
    });
}

/// A geometric basket has both methods, and the simulation does not know that it is one lognormal.
#[test]
fn the_simulations_bounds_hold_the_grids_price() {
    let plain = json!({"payoff": "geometric", "kind": "put", "dividends": [0.01, 0, 0.02], "rate": 0.06});
    let cash = json!({"spots": [100], "vols": 0.3, "dividends": {"times": [0.3, 0.8], "amounts": [3, 4]}});
    let curves = with(
        json!({"payoff": "geometric", "kind": "put", "weights": [0.5, 0.5], "strike": 1, "dividends": 0}),
    );
    for (at, case) in [plain, cash, curves].into_iter().enumerate() {
        let record = option(case).unwrap();
        for record in [bermudan(&record, 6), Record { exercise: Exercise::American, ..record }] {
            let [exact, sampled] = [Method::Auto, Method::MonteCarlo]
                .map(|method| value(&record, method, Detail::Greeks).unwrap());
            assert_agree(&sampled, &exact, &record);
            assert!(
                exact.price > exact.early.unwrap().european + sampled.error_bar && sampled.notes.is_empty(),
                "{at}: {sampled:?}"
            );
            for (found, expected) in sampled.flat_greeks().into_iter().zip(exact.flat_greeks()) {
                assert_near(found, expected, 0.12 * expected.abs(), (&sampled, &exact));
            }
        }
    }
}

#[test]
fn more_dates_are_worth_more_and_never_less_than_the_payoff() {
    let draws =
        [Draw::Market, Draw::Spread, Draw::Rainbow].into_iter().flat_map(|draw| contracts(draw, 5, 3));
    Vec::from_iter(draws.filter(|record| !record.kind.is_digital())).into_par_iter().for_each(|record| {
        let american = Record { exercise: Exercise::American, ..record.clone() };
        let found = [&record, &bermudan(&record, 4), &american].map(priced);
        for pair in found.windows(2) {
            assert!(
                pair[0].price <= pair[1].price + pair[0].error_bar + pair[1].error_bar,
                "{pair:?}: {record:?}"
            );
        }
        let Trade { contract, market } = american.validate().unwrap();
        assert!(found[2].price >= contract.pays(contract.level(&market.spots)), "{found:?}: {record:?}");
        assert_eq!(found[2].early.unwrap().european, found[0].price);
    });
}

/// Andersen and Broadie (2004) give 13.902 for two assets, by a lattice, and 26.109 to 26.292 for five.
#[test]
fn the_best_of_call_of_andersen_and_broadie() {
    for (assets, published, slack) in [(2, 13.902, 0.003), (5, 26.2, 0.09)] {
        let case = json!({"payoff": "best-of", "spots": vec![100; assets], "maturity": 3, "rate": 0.05, "vols": 0.2, "dividends": 0.1, "correlation": 0});
        let record = bermudan(&option(case).unwrap(), 9);
        let found = priced(&record);
        assert_near(found.price, published, slack + found.error_bar, &found);
        assert_eq!((&found.notes[..], priced(&record).price), (&[][..], found.price));
    }
}

#[test]
fn where_exercise_cannot_pay_the_answer_is_the_european_one() {
    for mut case in [
        json!({}),
        json!({"payoff": "best-of"}),
        json!({"kind": "put", "rate": -0.01, "dividends": 0.02}),
        json!({"weights": [1, -1, 0.2], "dividends": [0, 0.05, 0]}),
    ] {
        let european = changed(case.clone());
        case["exercise"] = json!("american");
        let found = changed(case);
        assert_eq!(
            (found.price, found.source, found.flat_greeks()),
            (european.price, european.source, european.flat_greeks())
        );
        assert!(!found.early.unwrap().exercise_now);
    }
    // This payoff is concave, so it is exercised early with no dividend.
    let worst = changed(json!({"payoff": "worst-of", "strike": 70, "exercise": {"times": [0.25, 0.5]}}));
    assert!(
        worst.source == Source::Reference && worst.price > worst.early.unwrap().european + 1.0,
        "{worst:?}"
    );
}

#[test]
fn far_in_the_money_it_is_exercised_now_if_that_is_allowed() {
    for spots in [json!([60]), json!([50, 60, 70])] {
        let put = |exercise: Value| {
            changed(json!({"kind": "put", "spots": spots, "vols": 0.2, "rate": 0.08, "exercise": exercise}))
        };
        for found in [put(json!("american")), put(json!({"times": [0, 0.5]}))] {
            let n = found.deltas.len();
            assert!(found.early.unwrap().exercise_now, "{found:?}");
            assert_near(found.price, 40.0, 1e-12, &found);
            for (at, greek) in found.flat_greeks().into_iter().enumerate() {
                assert_near(greek, if at < n { -1.0 / n as f64 } else { 0.0 }, 1e-12, &found);
            }
        }
        let later = put(json!({"times": [0.5]}));
        assert!(!later.early.unwrap().exercise_now && later.price < 37.0, "{later:?}");
    }
}

#[test]
fn the_greeks_are_the_derivatives_of_the_price() {
    let price = |record: Record| value(&record, Method::Auto, Detail::CrossGammas).unwrap();
    let alone = json!({"spots": [90], "weights": [100], "initial": [95], "vols": [0.3], "quanto": null, "dividends": [{"times": [0.4, 0.9], "amounts": [2, 3]}]});
    let geometric =
        json!({"payoff": "geometric", "weights": [0.7, 0.4], "strike": 1, "dividends": [0.04, 0.02]});
    for (mut case, kind) in [(with(alone.clone()), "put"), (with(alone), "call"), (with(geometric), "put")] {
        for exercise in [json!("american"), json!({"times": [0.35, 0.6]})] {
            (case["kind"], case["exercise"]) = (json!(kind), exercise);
            assert_differences(&case, [4e-3, 1e-2], &price);
        }
    }
    let simulated = with(
        json!({"payoff": "worst-of", "kind": "put", "weights": [100, 95], "rate": 0.08, "exercise": {"times": [0.35, 0.6]}}),
    );
    assert_differences(&simulated, [0.05, 0.1], &price);
}

#[test]
fn a_put_is_the_call_on_the_negative() {
    let put = option(json!({"kind": "put", "weights": [1, -0.5, 0.4], "strike": 90, "rate": 0.07})).unwrap();
    let call =
        Record { kind: Kind::Call, weights: Some(vec![-1.0, 0.5, -0.4]), strike: Some(-90.0), ..put.clone() };
    assert_agree(&priced(&bermudan(&put, 5)), &priced(&bermudan(&call, 5)), &put);
}
