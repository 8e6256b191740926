//! Error bars where a sum is far from lognormal or has a tiny deviation, against an integral that shares no code
//! with the pricer.

use super::*;
use pricer_core::number::Float;
use pricer_core::pricer::Source;
use pricer_core::problem::LognormalSum;
use rayon::prelude::*;

/// The price of an option on two terms. Given the first term, the second is lognormal and has Black's formula.
/// The steps are fine enough for the steep integrand of a correlation of 0.99999.
fn integral(option: &LognormalSum) -> f64 {
    const STEPS: u32 = 400_000;
    let ([first, second], variances) = ([option.amounts[0], option.amounts[1]], option.variances());
    let (deviation, loading) = (variances[0].sqrt(), option.covariance[1] / variances[0].sqrt());
    let own = (variances[1] - loading * loading).sqrt();
    let (sign, width) = (option.sign * second.signum(), 24.0 / f64::from(STEPS));
    let given = |z: f64| {
        let forward = second.abs() * (loading * z - 0.5 * loading * loading).exp();
        let strike = second.signum() * (option.strike - first * (deviation * z - 0.5 * variances[0]).exp());
        let d2 = if strike > 0.0 { (forward / strike).ln() / own - 0.5 * own } else { f64::INFINITY };
        let [chance, weighted] = [d2, d2 + own].map(|d| (sign * d).clamp(-37.0, 37.0).normal_cdf());
        option.payment.map_or(sign * (forward * weighted - strike * chance), |payment| payment * chance)
    };
    let nodes = (0..STEPS).map(|step| width * (f64::from(step) + 0.5) - 12.0);
    nodes.map(|z| width * z.normal_pdf() * given(z)).sum()
}

/// The default price's error in error bars, and what answered.
fn bars(record: &Record) -> (f64, Source) {
    let found = value(record, Method::Auto, Detail::Price).unwrap();
    let exact = integral(&record.clone().validate().unwrap().lognormal_sum().unwrap());
    (((found.price - exact).abs() - 1e-9).max(0.0) / found.error_bar.max(1e-12), found.source)
}

#[test]
fn the_bar_holds_on_two_assets_at_every_edge() {
    for draw in [Draw::Hedged, Draw::Opposed, Draw::Expiring, Draw::Lopsided] {
        let found: Vec<_> = Vec::from_iter(contracts(draw, 200, 2)).par_iter().map(bars).collect();
        let outside = found.iter().filter(|(bars, _)| *bars > 1.0).count();
        let most = found.iter().map(|(bars, _)| *bars).fold(0.0, f64::max);
        let by_network = found.iter().filter(|(_, source)| *source == Source::Network).count();
        assert!(outside <= 2 && most <= 3.0, "{draw:?}: {outside} outside, by up to {most} bars");
        assert!(by_network >= 50, "{draw:?}: the network priced only {by_network}");
    }
}

#[test]
fn the_bar_holds_on_butterflies() {
    let cases = Vec::from_iter(contracts(Draw::Butterfly, 300, 4)).into_par_iter().map(|record| {
        let case = deep_basket::measure::draw(&MARKET, record).unwrap();
        deep_basket::measure::miss(&MARKET, Method::Auto, &case).unwrap().unwrap()
    });
    crate::error_bars::assert_covered(&cases.collect::<Vec<_>>(), "butterflies");
}

/// Coarse rules of quadrature agree by chance on the first two. On the others, a digital's slope in the strike
/// would cross a strike of zero, or be lost in rounding.
#[test]
fn the_bar_holds_on_hard_options() {
    let two = |changes: Value| {
        let mut json = json!({"spots": [100, 100], "rate": 0});
        json.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        option(json).unwrap()
    };
    for record in [
        two(
            json!({"weights": [0.9952, 0.0048], "vols": [0.17, 2.5634], "strike": 119.3, "correlation": 0.1}),
        ),
        two(json!({"weights": [0.46, 0.54], "vols": [0.491, 0.524], "strike": 120, "correlation": -0.99})),
        two(json!({"weights": [1, -1], "vols": [0.9, 0.3], "strike": 0.001, "kind": "digital-call"})),
        two(json!({"vols": [0.1, 0.12], "maturity": 1e-4, "strike": 100.02, "kind": "digital-put"})),
    ] {
        assert!(bars(&record).0 <= 1.0, "{:?}: {record:?}", bars(&record));
    }
}
