//! The exposure of notes and barrier options, whose paths each carry their own past.

use crate::exposure::assert_estimates;
use crate::program::{assert_near, run};
use deep_basket::draws::{Purpose, normal, stream};
use rand::RngExt;
use serde_json::json;

const PHOENIX: &str = include_str!("../../../examples/books/phoenix.json");

/// For each of the Phoenix's observations, today's value of all that the note pays then and later. `market` draws each
/// path's volatilities and correlation from four uniform numbers.
fn still_to_pay(market: impl Fn([f64; 4]) -> ([f64; 3], f64)) -> [f64; 12] {
    let (random, paths, mut paid) = (&mut stream(Purpose::Evaluation, 2627, 0), 400_000, [0.0; 12]);
    for _ in 0..paths {
        let ((vols, correlation), mut logs, mut owed) = (market(random.random()), [0.0; 3], 0.0);
        for (date, paid) in (1..).zip(&mut paid) {
            let common = correlation.sqrt() * normal(random);
            for ((log, vol), dividend) in logs.iter_mut().zip(vols).zip([0.02, 0.03, 0.01]) {
                let shock = common + (1.0 - correlation).sqrt() * normal(random);
                *log += 0.25 * (0.035 - dividend - 0.5 * vol * vol) + 0.5 * vol * shock;
            }
            let worst = logs.into_iter().fold(f64::INFINITY, f64::min).exp();
            owed += 2.5;
            let coupon = if worst >= 0.7 { std::mem::take(&mut owed) } else { 0.0 };
            let has_ended = worst >= 1.0 || date == 12;
            let repaid = 100.0 * f64::from(has_ended) * if worst < 0.6 { worst } else { 1.0 };
            *paid += (coupon + repaid) * (-0.035 * 0.25 * f64::from(date)).exp() / f64::from(paths);
            if has_ended {
                break;
            }
        }
    }
    std::array::from_fn(|date| paid[date..].iter().sum())
}

#[test]
fn a_notes_discounted_exposure_is_what_it_has_still_to_pay() {
    let known = still_to_pay(|_| ([0.25, 0.3, 0.35], 0.55));
    let drawn = still_to_pay(|[a, b, c, rho]| ([a, b, c].map(|share| 0.26 + 0.08 * share), 0.4 + 0.3 * rho));
    for (flags, expected) in [("", known), ("--vol-range 0.26:0.34 --correlation-range 0.4:0.7", drawn)] {
        let ran = run(
            &format!("exposure - --model phoenix --dates 20 --paths 8192 {flags}"),
            PHOENIX.replace('\n', ""),
        );
        let (times, values, errors) =
            (ran.column("time"), ran.column("discounted_ee"), ran.column("discounted_ee_std_error"));
        // The 20 steps and the 12 observations share four dates.
        assert_eq!(times.len(), 29);
        for ((time, value), error) in times.into_iter().zip(values).zip(errors) {
            let next = ((4.0 * time - 1e-6).ceil() as usize).max(1) - 1;
            assert!(error < 0.5, "an error of {error} tests nothing");
            assert_near(value, expected[next], 4.0 * error + 0.2);
        }
    }
}

#[test]
fn a_barrier_options_discounted_exposure_is_its_price_on_every_date() {
    let barriers = [
        json!({"knock": "out", "lower": 90}),
        json!({"knock": "in", "lower": 90}),
        json!({"knock": "out", "upper": 140}),
        json!({"knock": "out", "lower": 97}),
        json!({"knock": "out", "lower": 90, "monitoring": "maturity"}),
    ];
    for barrier in barriers {
        let option = json!({"spots": [100], "vols": 0.3, "rate": 0.03, "maturity": 1, "strike": 85, "barrier": barrier});
        let price = run("price -", option.to_string()).column("price")[0];
        let ran = run("exposure - --method reference --dates 3 --paths 60000", option.to_string());
        (0..4).for_each(|date| assert_estimates(&ran, "discounted_ee", date, price));
    }
}

/// At maturity no pricer is asked, so the last date tests the paths' own touches.
#[test]
fn paths_touch_a_baskets_barrier_as_often_as_its_price_says() {
    for (payoff, monitoring) in [
        ("arithmetic", json!("continuous")),
        ("worst-of", json!("continuous")),
        ("worst-of", json!({"count": 5})),
    ] {
        let option = json!({
            "kind": "digital-put", "payoff": payoff, "spots": [100, 100], "vols": [0.2, 0.4], "correlation": 0.3, "rate": 0.03,
            "maturity": 1, "strike": 300, "barrier": {"knock": "in", "lower": 80, "monitoring": monitoring},
        });
        let price = run("price -", option.to_string()).column("price")[0];
        let ran = run("exposure - --method reference --dates 1 --paths 60000", option.to_string());
        assert_estimates(&ran, "discounted_ee", 1, price);
    }
}

#[test]
fn with_no_model_the_error_says_how_to_train_one() {
    let other = PHOENIX.replace('\n', "").replace("0.025", "0.03");
    run("exposure - --model phoenix", other).assert_refused(2, &["a note needs a network", "train --note"]);
}
