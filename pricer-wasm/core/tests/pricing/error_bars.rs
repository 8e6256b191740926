//! Error bars and tolerances: each method's bar holds its error, and the quickest that may answer does.

use super::*;
use deep_basket::draws::{log_uniform, normal};
use deep_basket::measure::{self, Case, Miss};
use pricer_core::error::ErrorKind::{InvalidInput, Limit, OutOfDomain};
use pricer_core::market::CorrelationForm;
use pricer_core::pricer::{Source, Tolerance};
use pricer_core::reference::Effort;
use pricer_core::remark::Remark;
use rand::RngExt;
use rayon::prelude::*;

fn within(method: Method, tolerance: f64) -> Request {
    Request::new(method, Some(Tolerance::new(tolerance).unwrap()))
}

fn cases(records: impl Iterator<Item = Record>) -> Vec<Case> {
    let pricer = MARKET.clone().with_effort(Effort { operations: 3e8, ..Effort::default() });
    records
        .collect::<Vec<_>>()
        .into_par_iter()
        .map(|record| measure::draw(&pricer, record).unwrap())
        .collect()
}

fn misses(cases: &[Case], request: Request) -> Vec<Miss> {
    cases.par_iter().map(|case| measure::miss(&MARKET, request, case).unwrap().unwrap()).collect()
}

#[track_caller]
pub fn assert_covered(misses: &[Miss], what: impl std::fmt::Debug) {
    let outside = misses.iter().filter(|miss| miss.bars > 1.0).count();
    let most = misses.iter().map(|miss| miss.bars).fold(0.0, f64::max);
    assert!(
        100 * outside <= misses.len() && most <= 3.0,
        "{what:?}: {outside} outside, by up to {most} bars"
    );
}

/// The network's own answer, however wide its bar.
fn unsplit(record: &Record) -> Valuation {
    value(record, within(Method::Network, 1.0), Detail::Price).unwrap()
}

#[test]
fn the_bar_holds_the_error_at_every_tolerance() {
    for style in [Style::Market, Style::History, Style::Currency, Style::Crypto, Style::Stress] {
        let cases = cases(draws(style, 300, 20));
        for request in [
            within(Method::Auto, 1.0),
            Method::Auto.into(),
            within(Method::Auto, 2e-5),
            within(Method::Reference, 1e-3),
        ] {
            assert_covered(&misses(&cases, request), (style, request));
        }
    }
}

#[test]
fn the_bar_is_sharp_on_market_baskets() {
    let mut bars: Vec<f64> =
        draws(Style::Market, 1001, 50).map(|record| unsplit(&record).error_bar).collect();
    bars.sort_by(f64::total_cmp);
    assert!(bars[500] <= 1e-3, "{}", bars[500]);
}

/// Baskets that neither the network nor its error model was fitted on.
fn unfamiliar(index: u64) -> Record {
    let random = &mut stream(Purpose::Evaluation, 1414, index);
    let n: usize = random.random_range(2..=12);
    let angles: Vec<f64> = (0..n).map(|_| random.random_range(0.0..4.0)).collect();
    let level: f64 = random.random();
    let between = |i: usize, j: usize| match index % 4 {
        _ if i == j => 1.0,
        // Two factors and nothing else.
        0 => (angles[i] - angles[j]).cos(),
        // As negative as one number for every pair can be.
        1 => -level.sqrt() / (n - 1) as f64,
        // Twins.
        2 => f64::from(i / 2 == j / 2),
        // A chain of alternating signs.
        _ => (-level).powi(i.abs_diff(j) as i32),
    };
    Record {
        strike: Some(100.0 * (0.4 * normal(random)).exp()),
        maturity: Some(log_uniform(random, 0.01, 30.0)),
        rate: Some(Quote::Flat(0.02)),
        spots: Some(vec![100.0; n]),
        weights: Some(deep_basket::draws::normalised((0..n).map(|_| log_uniform(random, 1e-3, 1.0)))),
        vols: Some(PerAsset::Each((0..n).map(|_| log_uniform(random, 0.01, 1.0)).collect())),
        correlation: Some(CorrelationForm::Matrix((0..n * n).map(|at| between(at / n, at % n)).collect())),
        ..Record::default()
    }
}

#[test]
fn the_bar_holds_on_baskets_unlike_any_it_was_fitted_on() {
    assert_covered(&misses(&cases((0..600).map(unfamiliar)), Method::Auto.into()), "unfamiliar");
}

#[test]
fn a_result_meets_its_tolerance_or_has_a_note() {
    let hurried = MARKET.clone().with_effort(Effort { operations: 2e7, ..Effort::default() });
    let (mut sources, mut noted) = (Vec::new(), 0);
    for (record, tolerance) in
        draws(Style::Market, 120, 10).zip([1e-3, 1e-5, 1e-7, 1e-13].into_iter().cycle())
    {
        let option = record.clone().validate().unwrap();
        let found = hurried.value(&option, within(Method::Auto, tolerance), Detail::Price).unwrap();
        let missed = found.error_bar > tolerance * option.size();
        assert_eq!(found.notes.contains(&Remark::ToleranceMissed), missed, "{record:?}");
        match hurried.value(&option, within(Method::Network, tolerance), Detail::Price) {
            Ok(quick) => assert!(!missed && quick.price == found.price, "{record:?}"),
            Err(error) => assert!(error.kind == OutOfDomain && (missed || found.source == Source::Reference)),
        }
        sources.push(found.source);
        noted += usize::from(missed);
    }
    assert!(sources.contains(&Source::Network) && sources.contains(&Source::Reference) && noted >= 30);
}

#[test]
fn a_closed_form_has_no_bar() {
    for changes in [json!({"payoff": "geometric"}), json!({"maturity": 0}), json!({"weights": [0, 1, 0]})] {
        for method in [Method::Auto, Method::Network, Method::Reference] {
            let found =
                value(&option(changes.clone()).unwrap(), within(method, 1e-15), Detail::Price).unwrap();
            assert!(
                found.error_bar == 0.0 && !found.notes.contains(&Remark::ToleranceMissed),
                "{changes}: {found:?}"
            );
        }
    }
}

#[test]
fn a_tolerance_is_a_share_of_the_size() {
    for (share, kind) in [(0.0, InvalidInput), (-1e-4, InvalidInput), (f64::NAN, InvalidInput), (5.0, Limit)]
    {
        let error = Tolerance::new(share).unwrap_err();
        assert!(
            error.kind == kind && error.field == "tolerance" && error.to_string().contains("0.0001"),
            "{error:?}"
        );
    }
}

/// Hard baskets, each with a tolerance that the network meets on its parts but not on the whole.
fn split_baskets() -> Vec<(Record, Request)> {
    let split = |record: Record| {
        let bar = unsplit(&record).error_bar;
        let request = within(Method::Network, 0.6 * bar / 100.0);
        (bar > 3e-3 && value(&record, request, Detail::Price).is_ok()).then_some((record, request))
    };
    let found: Vec<_> = draws(Style::Market, 4000, 4).filter_map(split).take(40).collect();
    assert_eq!(found.len(), 40);
    found
}

#[test]
fn a_baskets_parts_give_a_better_price_and_its_greeks() {
    let (mut whole, mut parts) = ([0.0; 4], [0.0; 4]);
    for (record, request) in split_baskets() {
        let case = measure::draw(&MARKET, record).unwrap();
        for (squares, request) in [(&mut whole, within(Method::Network, 1.0)), (&mut parts, request)] {
            let miss = measure::miss(&MARKET, request, &case).unwrap().unwrap();
            let errors = [miss.price, miss.delta.unwrap(), miss.gamma.unwrap(), miss.vega.unwrap()];
            squares.iter_mut().zip(errors).for_each(|(sum, error)| *sum += error * error);
        }
    }
    assert!(
        parts.iter().zip(whole).all(|(parts, whole)| *parts < 0.5 * whole),
        "{parts:?} against {whole:?}"
    );
}

#[test]
fn where_the_method_changes_the_price_steps_by_less_than_its_bar() {
    let mut changes = [0; 2];
    for record in draws(Style::History, 400, 6).filter(|record| unsplit(record).error_bar > 2e-3) {
        // The network's own bar is just within this tolerance here, and its parts' bar within the next.
        let first = unsplit(&record).error_bar;
        let second = value(&record, within(Method::Network, 0.00999 * first), Detail::Price)
            .map(|found| found.error_bar);
        for (tolerance, changes) in [Ok(first), second].into_iter().flatten().zip(&mut changes) {
            let at = |step: i32| {
                let mut record = record.clone();
                record.spots.as_mut().unwrap()[0] *= 1.0 + 1e-5 * f64::from(step);
                value(&record, within(Method::Auto, tolerance / 100.0), Detail::Greeks).unwrap()
            };
            let (below, above) = (at(-1), at(1));
            let slope = below.deltas[0] * 2e-5 * record.spots.as_ref().unwrap()[0];
            let step = (above.price - below.price - slope).abs();
            assert!(step < below.error_bar.min(above.error_bar), "{step}: {below:?}, {above:?}");
            *changes += usize::from(step > 1e-5);
        }
    }
    assert!(changes[0] >= 10 && changes[1] >= 3, "the method changed in only {changes:?} walks");
}

#[test]
fn two_assets_need_no_sobol_points_at_a_negative_correlation() {
    // With no operations to spend, Sobol points would leave an error a thousand times as large.
    let pricer = MARKET.clone().with_effort(Effort { operations: 0.0, ..Effort::default() });
    for correlation in [-0.5, -0.8, -0.95] {
        let terms =
            json!({"spots": [100, 100], "vols": [0.5, 0.6], "maturity": 5, "correlation": correlation});
        let found =
            pricer.value(&option(terms).unwrap().validate().unwrap(), Method::Reference, Detail::Price);
        assert!(found.as_ref().unwrap().std_error.unwrap() < 2e-5, "{correlation}: {found:?}");
    }
}
