//! Best-of and worst-of.

use super::accuracy::assert_monte_carlo_agrees;
use super::greeks::assert_differences;
use super::*;
use crate::accuracy::{misses, rms, sample};
use deep_basket::measure::{self, Case, Miss};
use pricer_core::contract::{Kind, Payoff};
use pricer_core::market::CorrelationForm;
use pricer_core::pricer::Source;
use pricer_core::reference::Effort;
use pricer_core::remark::Remark;
use rayon::prelude::*;

pub fn assert_extremes_accurate(cases: &[Case]) {
    let misses = misses(cases);
    // The closed form for two assets has no bar, so all of its miss is the noise of the price that it is compared with.
    let (exact, sampled): (Vec<&Miss>, Vec<&Miss>) = misses.iter().partition(|miss| miss.error_bar == 0.0);
    exact.iter().for_each(|miss| assert_near(miss.price, 0.0, 5.0 * miss.noise + 1e-6, miss));
    let outside = sampled.iter().filter(|miss| miss.bars > 1.0).count();
    assert!(100 * outside <= sampled.len(), "{outside} of {} are outside their bars", sampled.len());
    for (case, miss) in cases.iter().zip(&misses) {
        let share = if case.option.contract.product.is_digital() { 1e-3 } else { 1e-4 };
        assert!(miss.error_bar <= share * case.option.size(), "{miss:?}: {case:?}");
    }
    let greeks =
        [|miss: &Miss| miss.delta, |miss: &Miss| miss.vega].map(|greek| rms(misses.iter().filter_map(greek)));
    assert!(greeks[0] <= 5e-4 && greeks[1] <= 2e-3, "delta and vega {greeks:?}");
}

#[test]
fn independent_prices() {
    assert_extremes_accurate(&sample("rainbow"));
}

#[test]
fn fresh_draws_are_within_their_bars() {
    let quick = MARKET.clone().with_effort(Effort { operations: 3e8, ..Effort::default() });
    let records: Vec<Record> = contracts(Draw::Rainbow, 300, 10).collect();
    let cases: Vec<Case> =
        records.into_par_iter().map(|record| measure::draw(&quick, record).unwrap()).collect();
    assert!(misses(&cases).iter().filter(|miss| miss.bars > 1.0).count() <= 3);
}

#[test]
fn the_integral_agrees_with_monte_carlo() {
    assert_monte_carlo_agrees(Method::Auto, contracts(Draw::Rainbow, 80, 20).collect());
}

#[test]
fn on_two_assets_the_best_and_the_worst_make_the_two_single_options() {
    for record in contracts(Draw::Rainbow, 300, 2) {
        let [best, worst] =
            [Payoff::BestOf, Payoff::WorstOf].map(|payoff| valued(&Record { payoff, ..record.clone() }));
        let [first, second] = [[100.0, 0.0], [0.0, 100.0]].map(|weights| {
            valued(&Record { payoff: Payoff::Arithmetic, weights: Some(weights.into()), ..record.clone() })
        });
        assert_eq!((best.source, best.error_bar, best.implied_vol), (Source::Formula, 0.0, None));
        let all = |one: &Valuation| [vec![one.price], one.flat_greeks()].concat();
        for (at, best) in all(&best).into_iter().enumerate() {
            let singles = all(&first)[at] + all(&second)[at];
            assert_near(best + all(&worst)[at], singles, 1e-9 * (1.0 + singles.abs()), (at, &record));
        }
    }
}

#[test]
fn a_call_on_the_mean_lies_between_those_on_the_worst_and_the_best() {
    for record in contracts(Draw::Rainbow, 100, 10) {
        let (record, n) = (Record { kind: Kind::Call, ..record.clone() }, record.spots.unwrap().len());
        let [worst, best] =
            [Payoff::WorstOf, Payoff::BestOf].map(|payoff| valued(&Record { payoff, ..record.clone() }));
        let mean = valued(&Record {
            payoff: Payoff::Arithmetic,
            weights: Some(vec![100.0 / n as f64; n]),
            ..record.clone()
        });
        for (low, high) in [(&worst, &mean), (&mean, &best)] {
            assert!(
                low.price <= high.price + low.error_bar + high.error_bar + 1e-11,
                "{low:?} {high:?}: {record:?}"
            );
        }
    }
}

/// An asset that never counts, or that is another one again, takes the integral where the formula is known.
#[test]
fn a_third_asset_that_adds_nothing_leaves_the_formula() {
    for (payoff, far) in [("worst-of", 1e9), ("best-of", 1e-5)] {
        for kind in ["call", "put", "digital-call", "digital-put"] {
            for (vols, maturity) in [([0.3, 0.2], 1), ([0.0, 0.25], 2), ([1.4, 0.9], 6)] {
                let common = json!({"payoff": payoff, "kind": kind, "maturity": maturity});
                let priced = |spots: Value, vols: Value, correlation: Value| {
                    let mut case = common.clone();
                    (case["spots"], case["vols"], case["correlation"]) = (spots, vols, correlation);
                    (changed(case.clone()), case)
                };
                let (exact, _) = priced(json!([95, 105]), json!(vols), json!(0.4));
                let twin = json!([[1, 0.4, 0.4], [0.4, 1, 1], [0.4, 1, 1]]);
                for (found, case) in [
                    priced(json!([95, 105, far]), json!([vols[0], vols[1], 0.2]), json!(0.4)),
                    priced(json!([95, 105, 105]), json!([vols[0], vols[1], vols[1]]), twin),
                ] {
                    assert_agree(&found, &exact, &case);
                    assert_near(found.deltas[0], exact.deltas[0], 0.03 * exact.deltas[0].abs() + 2e-3, &case);
                }
            }
        }
    }
}

#[test]
fn the_integrals_greeks_are_the_derivatives_of_its_price() {
    let sharp = MARKET.clone().with_effort(Effort { tolerance: 1e-9, operations: 5e7, ..Effort::default() });
    for payoff in ["best-of", "worst-of"] {
        for kind in ["call", "put", "digital-call"] {
            let case = json!({"payoff": payoff, "kind": kind, "dividends": [0.01, 0, 0.03]});
            assert_differences(&case, [4e-3, 5e-3], &|record| {
                sharp.value(&record.validate().unwrap(), Method::Reference, Detail::CrossGammas).unwrap()
            });
        }
    }
}

#[test]
fn the_greeks_are_smooth_in_the_spots_and_leave_the_price_as_it_is() {
    let at =
        |spot: f64| option(json!({"payoff": "worst-of", "kind": "put", "spots": [spot, 100, 101]})).unwrap();
    let found: Vec<Valuation> = (0..41).map(|step| valued(&at(99.0 + 0.05 * f64::from(step)))).collect();
    for pair in found.windows(2) {
        let gamma = pair[0].greeks.as_ref().unwrap().gammas[0];
        assert_near((pair[1].deltas[0] - pair[0].deltas[0]) / 0.05, gamma, 0.05 * gamma, &pair[0]);
    }
    assert_eq!(price(&at(99.0), Method::Auto), found[0].price);
}

#[test]
fn fifty_assets_meet_the_tolerance() {
    let random = &mut stream(Purpose::Evaluation, 50, 0);
    let record = Style::Market.option(random, 50);
    let record =
        Record { kind: Kind::Put, payoff: Payoff::WorstOf, ..deep_basket::draws::extreme(random, record) };
    for record in [record.clone(), Record { correlation: Some(CorrelationForm::Flat(0.5)), ..record }] {
        assert_eq!(valued(&record).notes, []);
    }
}

#[test]
fn a_digital_sees_only_which_side_of_the_strike_a_certain_asset_is_on() {
    for (payoff, far) in [("worst-of", 1e5), ("best-of", 1e-3)] {
        for (kind, sign) in [("digital-call", 1.0), ("digital-put", -1.0)] {
            let common = json!({"kind": kind, "strike": 100, "rate": 0, "dividends": 0, "correlation": 0});
            let priced = |payoff: &str, spots: &[f64], vols: &[f64]| {
                let mut case = common.clone();
                (case["payoff"], case["spots"], case["vols"]) = (json!(payoff), json!(spots), json!(vols));
                changed(case)
            };
            let alone = priced("arithmetic", &[100.0], &[0.2]).price;
            let needs_both = (payoff == "worst-of") == (sign > 0.0);
            for (spot, assets) in
                [100.0 - 1e-7, 100.0, 100.0 + 1e-7].into_iter().flat_map(|spot| [(spot, 2), (spot, 3)])
            {
                let pays = f64::from(sign * (spot - 100.0) > 0.0);
                let expected = if needs_both { pays * alone } else { pays.max(alone) };
                let found = priced(payoff, &[spot, 100.0, far][..assets], &[0.0, 0.2, 0.2][..assets]);
                assert_near(found.price, expected, found.error_bar + 1e-12, (payoff, kind, spot, assets));
                assert_near(found.deltas[0], 0.0, 1e-9, (payoff, kind, spot, assets));
            }
        }
    }
}

/// Each asset has an even chance of ending above the strike, and with correlations of a half all three do one time in four.
#[test]
fn a_digital_with_a_nearly_certain_asset_at_the_strike_is_within_its_bar() {
    for (vol, is_sharp) in [(1e-9, false), (1e-6, false), (2e-5, true), (1e-3, true)] {
        let vols = [vol, 0.2, 0.3];
        let found = changed(json!({
            "payoff": "worst-of", "kind": "digital-call", "strike": 100, "maturity": 1, "rate": 0, "correlation": 0.5,
            "vols": vols, "spots": vols.map(|vol: f64| 100.0 * (0.5 * vol * vol).exp()),
        }));
        assert_near(found.price, 0.25, found.error_bar, vol);
        assert_eq!(!found.notes.contains(&Remark::ToleranceMissed), is_sharp, "{found:?}");
    }
}
