//! The shipped models of the `paper` family.

use super::*;
use deep_basket::draws::interest_point;
use deep_basket::measure::{self, Case, Miss};
use deep_basket::models::{load, names};
use pricer_core::error::ErrorKind::OutOfDomain;
use pricer_core::model::Family;
use pricer_core::model::paper::Mean;
use pricer_core::model::paper::PaperModel;
use pricer_core::pricer::{Source, Tolerance};
use pricer_core::remark::Remark;

#[test]
fn each_has_the_papers_accuracy() {
    assert_papers_accuracy(&accuracy::sample("paper"));
}

/// `priced` are options on the paper's domain, of every size that has a model.
pub fn assert_papers_accuracy(priced: &[Case]) {
    for name in names().filter(|name| name.starts_with("paper") || name.starts_with("geometric")) {
        let pricer = load(name).unwrap();
        let Family::Paper(PaperModel { domain, .. }) = &pricer.model().family else { panic!("{name}") };
        let draw = |index| {
            measure::draw(
                &pricer,
                domain.record(&interest_point(domain, &mut stream(Purpose::Evaluation, 9, index))),
            )
        };
        let cases: Vec<Case> = match domain.payoff {
            Mean::Arithmetic => {
                priced.iter().filter(|case| case.option.assets() == domain.assets).cloned().collect()
            }
            Mean::Geometric => (0..1000).map(|index| draw(index).unwrap()).collect(),
        };
        let misses: Vec<Miss> =
            cases.iter().map(|case| measure::miss(&pricer, Method::Auto, case).unwrap().unwrap()).collect();
        let (most_rms, most) =
            if matches!(name, "paper-1" | "paper-2") { (0.015, 0.08) } else { (0.05, 0.3) };
        let rms = (misses.iter().map(|miss| miss.price.powi(2)).sum::<f64>() / misses.len() as f64).sqrt();
        assert!(rms <= most_rms && misses.iter().all(|miss| miss.price.abs() <= most), "{name}: RMS {rms}");
        let (outside, bar) = (misses.iter().filter(|miss| miss.bars > 1.0).count(), misses[0].error_bar);
        assert!(50 * outside <= misses.len().max(50) && bar < 8.0 * rms, "{name}: {outside} outside {bar}");
        if domain.payoff == Mean::Arithmetic {
            let vols: Vec<f64> = misses.iter().filter_map(|miss| miss.implied_vol).collect();
            let close = vols.iter().filter(|&&error| error <= 0.05).count();
            assert!(
                !vols.is_empty() && vols.iter().all(|&error| error <= 0.15) && 10 * close >= 9 * vols.len(),
                "{name}: {vols:?}"
            );
        }
    }
}

fn covered(changes: Value) -> Record {
    let mut terms = json!({"rate": 0.2, "correlation": {"chain": [0.3, 0.6]}});
    terms.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    option(terms).unwrap()
}

#[test]
fn puts_other_strikes_and_deltas_follow() {
    let pricer = load("paper-3").unwrap();
    for changes in
        [json!({}), json!({"kind": "put", "strike": 130}), json!({"spots": [0.9, 1.05, 1.2], "strike": 1.1})]
    {
        let option = covered(changes.clone()).validate().unwrap();
        let [found, exact] = [Method::Auto, Method::Reference]
            .map(|method| pricer.value(&option, method, Detail::Greeks).unwrap());
        assert_near(found.price, exact.price, 1e-3 * option.contract.strike, &changes);
        assert!(found.greeks.is_none() && found.deltas.len() == 3);
        found
            .deltas
            .iter()
            .zip(exact.deltas)
            .for_each(|(&found, exact)| assert_near(found, exact, 5e-3, &changes));
    }
}

#[test]
fn its_network_answers_unless_a_given_tolerance_forbids_that() {
    let (pricer, option) = (load("paper-3").unwrap(), covered(json!({})).validate().unwrap());
    let by = |method, tolerance: Option<f64>| {
        let tolerance = tolerance.map(|share| Tolerance::new(share).unwrap());
        let found = pricer.value(&option, Request::new(method, tolerance), Detail::Price);
        found.map(|found| (found.source, found.notes)).map_err(|error| error.kind)
    };
    assert_eq!(by(Method::Network, None), Ok((Source::Network, vec![Remark::ToleranceMissed])));
    assert_eq!(by(Method::Auto, Some(1e-2)), Ok((Source::Network, vec![])));
    assert_eq!(by(Method::Auto, Some(1e-5)), Ok((Source::Reference, vec![])));
    assert_eq!(by(Method::Network, Some(1e-5)), Err(OutOfDomain));
}

#[test]
fn what_a_model_does_not_cover_is_refused_with_what_it_does() {
    let cases = [
        (json!({"spots": [90, 105], "vols": 0.2, "correlation": 0.5}), "spots"),
        (json!({"payoff": "geometric"}), "payoff"),
        (json!({"weights": [0.5, 0.25, 0.25]}), "weights"),
        (json!({"dividends": 0.01}), "dividends"),
        (json!({"correlation": 0.4}), "correlation"),
        (json!({"correlation": {"chain": [0.9, 0.5]}}), "correlation"),
        (json!({"rate": 0.03}), "rate"),
        (json!({"maturity": 0.1}), "maturity"),
        (json!({"vols": 0.5}), "vols"),
        (json!({"strike": 50}), "spots"),
        (json!({"strike": 0}), "spots"),
    ];
    let pricer = load("paper-3").unwrap();
    for (changes, field) in cases {
        let error =
            pricer.value(&covered(changes).validate().unwrap(), Method::Auto, Detail::Price).unwrap_err();
        assert!(
            error.kind == OutOfDomain
                && error.field == field
                && error.to_string().contains("covers arithmetic baskets of 3"),
            "{error:?}"
        );
    }
}

#[test]
fn a_price_below_the_bound_is_reported_as_it_is() {
    let mut model = load("paper-3").unwrap().model().clone();
    *model.weights.last_mut().unwrap() -= 1.0;
    let option = covered(json!({"spots": [30, 30, 30]})).validate().unwrap();
    let found = Pricer::new(model).unwrap().value(&option, Method::Auto, Detail::Price).unwrap();
    assert!(found.price < -0.5 && found.implied_vol.is_none(), "{found:?}");
}
