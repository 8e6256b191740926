//! Identities between contracts.

use super::*;
use pricer_core::contract::Kind;
use pricer_core::market::{CorrelationForm, Series};
use pricer_core::pricer::{Rungs, Source};
use pricer_core::record::AverageForm;

#[test]
fn a_spreads_call_is_the_put_on_its_negative() {
    for record in contracts(Draw::Spread, 200, 20) {
        let call = Record { kind: Kind::Call, ..record.clone() };
        let weights = record.weights.as_ref().map(|weights| weights.iter().map(|weight| -weight).collect());
        let put = Record { kind: Kind::Put, weights, strike: record.strike.map(|strike| -strike), ..record };
        let [call, put] = [&call, &put].map(valued);
        assert_eq!((call.price, call.flat_greeks()), (put.price, put.flat_greeks()));
        assert_eq!(call.implied_vol, None);
    }
}

#[test]
fn calls_and_puts_keep_parity() {
    for record in [Draw::Spread, Draw::Asian, Draw::Terms].into_iter().flat_map(|draw| contracts(draw, 60, 8))
    {
        let kinds = [Kind::Call, Kind::Put, Kind::DigitalCall, Kind::DigitalPut];
        let [call, put, above, below] = kinds.map(|kind| valued(&Record { kind, ..record.clone() }));
        let trade = Record { kind: Kind::Call, ..record }.validate().unwrap();
        let sum = trade.lognormal_sum().unwrap();
        let rounding = if call.source == Source::Reference { call.error_bar } else { 1e-9 };
        assert_near(call.price - put.price, sum.sign * (sum.forward() - sum.strike), rounding, &trade);
        let discount = trade.market.log_discount(trade.contract.maturity, Default::default()).value.exp();
        assert_near(above.price + below.price, discount, 1e-9, &trade);
    }
}

#[test]
fn one_fixing_at_maturity_is_the_european_option() {
    for european in contracts(Draw::Market, 60, 8).chain(contracts(Draw::Spread, 60, 8)) {
        let average =
            AverageForm { times: european.maturity.map(|maturity| vec![maturity]), ..AverageForm::default() };
        assert_alike(&Record { average: Some(average), ..european.clone() }, &european);
    }
}

#[test]
fn a_flat_curve_is_its_number() {
    let curve = |value: f64| Quote::Dated(Series { times: vec![0.0, 0.3, 1.1, 2.0], values: vec![value; 4] });
    for mut flat in
        [Draw::Market, Draw::Spread, Draw::Asian].into_iter().flat_map(|draw| contracts(draw, 40, 8))
    {
        let Some(Quote::Flat(rate)) = flat.rate else { panic!("{flat:?}") };
        let vols = Some(PerAsset::Mixed(each(&mut flat.vols).iter().copied().map(curve).collect()));
        assert_alike(&Record { rate: Some(curve(rate)), vols, ..flat.clone() }, &flat);
    }
}

/// The same price and Greeks, up to the rounding of the network's `f32`.
#[track_caller]
fn assert_alike(one: &Record, other: &Record) {
    let [found, expected] = [one, other].map(valued);
    assert_near(found.price, expected.price, 1e-5 + 0.01 * expected.error_bar, one);
    for (found, expected) in found.flat_greeks().into_iter().zip(expected.flat_greeks()) {
        assert_near(found, expected, 1e-3 * (1.0 + expected.abs()), one);
    }
}

#[test]
fn a_digital_is_the_slope_in_the_strike() {
    for record in contracts(Draw::Digital, 120, 4).filter(|record| record.strike.is_some()) {
        let sum = Record { kind: Kind::Call, ..record.clone() }.validate().unwrap().lognormal_sum().unwrap();
        let step = 0.02 * pricer_core::number::variance_along(&sum.covariance, &sum.amounts).sqrt();
        let call = |step: f64| {
            valued(&Record {
                kind: Kind::Call,
                strike: record.strike.map(|strike| strike + step),
                ..record.clone()
            })
        };
        let digital = valued(&Record { kind: Kind::DigitalCall, ..record.clone() });
        assert_near(
            digital.price,
            (call(-step).price - call(step).price) / (2.0 * step),
            digital.error_bar + 2e-4,
            &record,
        );
        assert_eq!(digital.implied_vol, None);
    }
}

#[test]
fn closed_forms_and_certain_outcomes_are_exact() {
    let discount = (-0.03f64).exp();
    let one = |average: Value, strike: Value| json!({"spots": [100], "vols": 0.2, "average": average, "strike": strike});
    for (changes, expected) in [
        // Margrabe's formula, as in Choi (2018), set S1.
        (
            json!({"spots": [100, 96], "weights": [1, -1], "vols": [0.2, 0.1], "dividends": 0.05, "correlation": 0.5, "strike": 0, "rate": 0.1}),
            8.513_225_2,
        ),
        // A forward-start call is a spot's worth of at-the-money calls.
        (
            one(json!({"times": [0.5], "of": "strike"}), json!("-")),
            changed(json!({"spots": [100], "vols": 0.2, "maturity": 0.5})).price,
        ),
        (one(json!({"past": [104, 110]}), json!(100)), 7.0 * discount),
        (
            one(json!({"times": [0.25, 0.5, 1], "past": [250, 260]}), json!(100)),
            discount * (2.0 + 20.0 * (0.0075f64.exp() + 0.015f64.exp() + 0.03f64.exp())),
        ),
        (one(json!({"count": 1, "of": "strike"}), json!("-")), 0.0),
        (json!({"kind": "digital-call", "average": {"count": 50, "past": [1e4]}}), discount),
        (json!({"kind": "put", "weights": [-1, -1, 0], "strike": 5}), 195.0 + 5.0 * discount),
    ] {
        let found = changed(changes.clone());
        assert_eq!((found.source, found.error_bar), (Source::Formula, 0.0), "{changes}");
        assert_near(found.price, expected, 1e-7, changes);
    }
}

#[test]
fn terms_are_changes_of_the_plain_fields() {
    let cash = 2.0 * (-0.03f64 * 0.5).exp();
    for (terms, plain) in [
        (json!({"initial": [100, 50, 200], "weights": [30, 20, 40]}), json!({"weights": [0.3, 0.4, 0.2]})),
        (
            json!({"dividends": [{"times": [0.5, 1.5], "amounts": [2, 9]}, 0, 0]}),
            json!({"spots": [90.0 - cash, 105, 120]}),
        ),
        (
            json!({"quanto": [null, {"rate": 0.05, "vol": 0.1, "correlation": 0.5}, null]}),
            json!({"dividends": [0, 0.03 - 0.05 + 0.5 * 0.1 * 0.3, 0]}),
        ),
        (json!({"rate": {"times": [0.5, 1.5], "values": [0.02, 0.04]}}), json!({"rate": 0.035})),
        (json!({"average": {"count": 2, "start": 0.5}}), json!({"average": {"times": [0.75, 1]}})),
        (json!({"average": {"times": [0, 1]}}), json!({"average": {"times": [1], "past": [105]}})),
    ] {
        assert_agree(&changed(terms.clone()), &changed(plain), terms);
    }
}

#[test]
fn a_ladder_gives_what_single_calls_do() {
    for record in
        [Draw::Spread, Draw::Terms, Draw::Digital].into_iter().flat_map(|draw| contracts(draw, 15, 5))
    {
        let Some(strike) = record.strike else { continue };
        let strikes: Vec<f64> =
            (0..20).map(|rung| strike + 0.01 * f64::from(rung - 10) * strike.abs().max(20.0)).collect();
        let ladder =
            MARKET.ladder(&record.clone().validate().unwrap(), Rungs::Strikes(&strikes), Method::Auto, true);
        for (rung, greeks) in ladder.greeks.chunks(ladder.greeks.len() / 20).enumerate() {
            let single = valued(&Record { strike: Some(strikes[rung]), ..record.clone() });
            assert_near(ladder.prices[rung], single.price, 1e-5 + 0.1 * single.error_bar, &record);
            assert_eq!(
                (ladder.sources[rung], ladder.implied_vols[rung].is_nan()),
                (Some(single.source), single.implied_vol.is_none())
            );
            greeks.iter().zip(single.flat_greeks()).for_each(|(&found, expected)| {
                assert_near(found, expected, 2e-3 * (1.0 + expected.abs()), &record)
            });
        }
    }
}

#[test]
fn a_spreads_quote_gives_back_its_correlation() {
    for (changes, correlation) in [
        (json!({"spots": [100, 90], "weights": [1, -1], "vols": [0.3, 0.25], "strike": 5}), 0.7),
        (json!({"spots": [100, 90], "weights": [1, -1], "vols": [0.3, 0.25], "strike": 5}), -0.6),
        (json!({"weights": [2, -1, -1], "strike": -40, "kind": "put"}), 0.85),
        (json!({"weights": [2, -1, -1], "strike": -40, "average": {"count": 12}}), -0.2),
    ] {
        let record =
            Record { correlation: Some(CorrelationForm::Flat(correlation)), ..option(changes).unwrap() };
        let found = MARKET.implied_correlation(record.clone(), valued(&record).price, None).unwrap();
        assert_near(found, correlation, 1e-4, &record);
    }
}
