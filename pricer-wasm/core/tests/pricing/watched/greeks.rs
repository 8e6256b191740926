//! The Greeks of barriers and notes against differences of finer prices.

use super::*;
use pricer_core::pricer::Rungs;

/// The `contract` with `change` added to the number at `pointer`.
fn moved(contract: &Value, pointer: &str, change: f64) -> Value {
    let mut moved = contract.clone();
    let number = moved.pointer_mut(pointer).unwrap();
    *number = json!(number.as_f64().unwrap() + change);
    moved
}

/// The contract `elapsed` years on, with its dates where they were.
fn later(contract: &Value, elapsed: f64) -> Value {
    let count = contract["observations"]["times"].as_array().map_or(0, Vec::len);
    let contract = moved(contract, "/maturity", -elapsed);
    (0..count).fold(contract, |own, at| moved(&own, &format!("/observations/times/{at}"), -elapsed))
}

#[test]
fn every_greek_is_a_difference_of_finer_prices() {
    let pair = json!({"spots": [95.0, 52.0], "initial": [100, 50], "vols": [0.25, 0.35], "dividends": 0.02, "maturity": 1, "observations": {"times": [0.25, 0.5, 0.75, 1]}, "funding": 0.01});
    let one = json!({"kind": "put", "spots": [100.0], "vols": [0.25], "rate": 0.04, "maturity": 1, "strike": 105, "correlation": 0, "barrier": {"knock": "out", "lower": 80, "upper": 140, "rebate": 2}});
    let bond_and_options =
        json!({"autocall": "-", "coupon": {"memory": false, "level": 0.9}, "settlement": 0.05});
    for contract in [
        phoenix(pair.clone()),
        with(
            &phoenix(pair.clone()),
            json!({"payoff": "arithmetic", "barrier": {"lower": 0.8, "monitoring": "continuous"}}),
        ),
        with(&phoenix(pair), bond_and_options),
        one,
    ] {
        let found = valued(&contract, Method::Auto, Detail::CrossGammas);
        let fine = |json: &Value| valued(json, within(Method::Auto, 1.5e-4), Detail::Price).price;
        let ends =
            |pointer: &str, step: f64| [-step, step].map(|change| fine(&moved(&contract, pointer, change)));
        let slope = |pointer: &str, step: f64| {
            ends(pointer, step)
                .into_iter()
                .zip([-0.5, 0.5])
                .map(|(price, weight)| weight * price / step)
                .sum::<f64>()
        };
        let (greeks, middle, case) = (found.greeks.as_ref().unwrap(), fine(&contract), contract.to_string());
        let spot = contract["spots"][0].as_f64().unwrap();
        assert_near(found.deltas[0] * spot, slope("/spots/0", 0.02 * spot) * spot, 1.5, &case);
        let curvature = (ends("/spots/0", 0.04 * spot).iter().sum::<f64>() - 2.0 * middle) / 0.04f64.powi(2);
        assert_near(greeks.gammas[0] * spot * spot, curvature, 15.0 + 0.1 * curvature.abs(), &case);
        assert_eq!(found.cross_gammas[0], greeks.gammas[0]);
        assert_near(greeks.vegas[0], slope("/vols/0", 0.02), 1.5, &case);
        assert_near(greeks.rho, slope("/rate", 0.01), 1.5, &case);
        assert_near(greeks.cega, slope("/correlation", 0.05), 0.5, &case);
        assert_near(
            greeks.theta,
            (fine(&later(&contract, 0.02)) - fine(&later(&contract, -0.02))) / 0.04,
            0.6,
            &case,
        );
        if found.deltas.len() == 2 {
            let delta = |change| {
                valued(&moved(&contract, "/spots/1", change), within(Method::Auto, 3e-4), Detail::Greeks)
                    .deltas[0]
            };
            assert_near(
                found.cross_gammas[1] * spot * 52.0,
                (delta(1.5) - delta(-1.5)) / 3.0 * spot * 52.0,
                20.0,
                &case,
            );
        }
    }
}

#[test]
fn deltas_are_smooth_across_a_level_on_the_day_before_an_observation() {
    let times = [1.0 / 365.0, 0.25, 0.5];
    let note = phoenix(
        json!({"maturity": 0.5, "observations": {"times": times}, "spots": [100, 60, 25], "coupon": {"amount": 0.05}}),
    );
    let trade = deep_basket::json::record(&note).unwrap().validate().unwrap();
    let factors = Vec::from_iter((-15..=15).map(|step| 1.0 + 0.002 * f64::from(step)));
    let ladder = MARKET.ladder(&trade, Rungs::SpotFactors(&factors), Method::Auto, true);
    let fine = MARKET.ladder(&trade, Rungs::SpotFactors(&factors), within(Method::Auto, 1e-4), false).prices;
    let slopes =
        Vec::from_iter(ladder.greeks.chunks(12).map(|row| 100.0 * row[0] + 60.0 * row[1] + 25.0 * row[2]));
    let steepest = slopes.iter().fold(0.0, |most, slope| slope.abs().max(most));
    assert!(steepest > 100.0, "the call is no jump: {slopes:?}");
    for at in 1..factors.len() - 1 {
        assert_near(slopes[at], (fine[at + 1] - fine[at - 1]) / 0.004, 0.02 * steepest, at);
        assert_near(slopes[at], 0.5 * (slopes[at - 1] + slopes[at + 1]), 0.02 * steepest, at);
    }
}

#[test]
fn beside_a_continuous_barrier_the_greeks_are_those_of_the_untouched_side() {
    let call = json!({"spots": [90.02], "vols": 0.3, "rate": 0.03, "maturity": 1, "strike": 95, "barrier": {"knock": "out", "lower": 90}});
    // A curve with a time before maturity keeps the closed form from answering.
    let by_paths = with(&call, json!({"vols": {"times": [0.5], "values": [0.3]}}));
    let [exact, sampled] = [call, by_paths].map(|json| valued(&json, Method::Auto, Detail::Greeks));
    assert_eq!((exact.source, sampled.source), (Source::Formula, Source::Reference));
    assert_near(sampled.deltas[0], exact.deltas[0], 0.03, &exact);
    assert!(exact.deltas[0] > 0.8, "{exact:?}");
}
