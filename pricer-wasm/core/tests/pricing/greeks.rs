//! Analytic Greeks against differences of the reference price.

use super::*;
use pricer_core::contract::Payoff;
use pricer_core::market::CorrelationForm;
use pricer_core::reference::Effort;

fn three_assets(payoff: &str, kind: &str) -> Record {
    let terms = json!({"payoff": payoff, "kind": kind, "weights": [0.5, 0.3, 0.2], "dividends": [0.01, 0.04, 0], "maturity": 1.5});
    option(terms).unwrap()
}

#[test]
fn every_greek_is_the_derivative_of_the_price() {
    const H: f64 = 1e-3;
    let sharp = MARKET.clone().with_effort(Effort { tolerance: 1e-10, ..Effort::default() });
    for (payoff, kind) in
        [("arithmetic", "call"), ("arithmetic", "put"), ("geometric", "call"), ("geometric", "put")]
    {
        let record = three_assets(payoff, kind);
        let slope = |step: f64, change: &dyn Fn(&mut Record, f64), part: &dyn Fn(Valuation) -> f64| {
            let [up, down] = [step, -step].map(|step| {
                let mut record = record.clone();
                change(&mut record, step);
                part(sharp.value(&record.validate().unwrap(), Method::Reference, Detail::Greeks).unwrap())
            });
            (up - down) / (2.0 * step)
        };
        let by = |change: &dyn Fn(&mut Record, f64)| slope(H, change, &|found| found.price);
        let spot = |i: usize| move |record: &mut Record, step| record.spots.as_mut().unwrap()[i] += step;
        let cross = |at: usize| slope(H, &spot(at / 3), &|found| found.deltas[at % 3]);
        let mut expected: Vec<f64> = (0..3).map(|i| by(&spot(i))).chain([0, 4, 8].map(cross)).collect();
        expected.extend((0..3).map(|i| by(&|record, step| each(&mut record.vols)[i] += step)));
        expected.push(by(&|record, step| record.maturity = Some(1.5 - step)));
        expected.push(by(&|record, step| record.rate = Some(Quote::Flat(0.03 + step))));
        expected.push(by(&|record, step| record.correlation = Some(CorrelationForm::Flat(0.4 + step))));
        expected.extend((0..9).map(cross));

        let numerical = record.payoff == Payoff::Arithmetic;
        for (method, relative) in
            [(Method::Reference, 3e-5), (Method::Auto, 3e-3), (Method::MonteCarlo, 0.03)]
        {
            let found = value(&record, method, Detail::CrossGammas).unwrap();
            let found = [found.flat_greeks(), found.cross_gammas].concat();
            assert_eq!(found.len(), expected.len());
            for (at, (&found, &expected)) in found.iter().zip(&expected).enumerate() {
                let tolerance =
                    expected.abs() * if numerical || method == Method::MonteCarlo { relative } else { 3e-5 };
                assert_near(found, expected, tolerance, (payoff, kind, method, at));
            }
        }
    }
}

#[test]
fn a_very_small_asset_has_the_right_gamma() {
    for weight in [1e-2, 1e-4, 1e-8] {
        let record = Record { weights: Some(vec![0.5, weight, 0.5]), ..three_assets("arithmetic", "call") };
        let [network, reference] = [Method::Network, Method::Reference]
            .map(|method| value(&record, method, Detail::Greeks).unwrap().greeks.unwrap().gammas[1]);
        assert_near(network / reference, 1.0, 0.01, weight);
    }
}

#[test]
fn an_asset_that_is_not_held_has_no_greeks() {
    let record = Record { weights: Some(vec![0.5, 0.0, 0.5]), ..three_assets("arithmetic", "put") };
    for method in [Method::Network, Method::Reference] {
        let greeks = value(&record, method, Detail::Greeks).unwrap().flat_greeks();
        [1, 4, 7].into_iter().for_each(|at| assert_near(greeks[at], 0.0, 1e-200, (method, at)));
    }
}
